#pragma once

#include "base/error.h"
#include "base/files.h"

#include <vector>

/// What files.cpp shares with the files of the same name in posix and windows. A call that fails sets errno.
namespace frusta {

inline constexpr std::size_t smallest_mapped_file = 16 << 20;

/// A mapped file changes under its reader when another program writes it, and on Windows keeps that program from doing
/// so. Mapping is kept for large files that have not been written since this program started.
[[nodiscard]] bool is_worth_mapping(const Path& path, std::size_t size);

[[nodiscard]] std::string last_system_error();
[[nodiscard]] Error open_error(const Path& path);

/// No child inherits it. If it is to be `fresh`, a file that exists is a failure.
[[nodiscard]] std::FILE* open_to_write(const Path& path, bool fresh);
[[nodiscard]] bool wait_for_disk(std::FILE* stream);
[[nodiscard]] bool move_over(const Path& from, const Path& to);

/// In some fine unit. MinGW's last_write_time knows only whole seconds.
[[nodiscard]] std::int64_t time_written(const Path& file);

/// Whether some program has it open for writing. Only Linux tells, and only of the user's own files.
[[nodiscard]] bool is_being_written(const Path& file);

/// Safe in a signal handler, and while the file is open.
void remove_at_once(const Path::value_type* name);

[[nodiscard]] std::vector<int> interrupting_signals();

} // namespace frusta
