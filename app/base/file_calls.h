#pragma once

#include "base/error.h"
#include "base/files.h"

#include <vector>

/// What files.cpp shares with the files of the same name in posix and windows. A call that fails sets errno.
namespace frusta {

/// A mapped file that another program shortens raises SIGBUS, so mapping is kept for the files where it pays.
inline constexpr std::size_t smallest_mapped_file = 16 << 20;

[[nodiscard]] std::string last_system_error();
[[nodiscard]] Error open_error(const Path& path);

/// No child inherits it. If it is to be `fresh`, a file that exists is a failure.
[[nodiscard]] std::FILE* open_to_write(const Path& path, bool fresh);
[[nodiscard]] bool wait_for_disk(std::FILE* stream);
[[nodiscard]] bool move_over(const Path& from, const Path& to);

/// In some fine unit. MinGW's last_write_time knows only whole seconds.
[[nodiscard]] std::int64_t time_written(const Path& file);

/// Safe in a signal handler, and while the file is open.
void remove_at_once(const Path::value_type* name);

[[nodiscard]] std::vector<int> interrupting_signals();

} // namespace frusta
