#pragma once

#include "formats/reader.h"

/// The readers that need no more than one declaration. Each is in a file of its format's name.
namespace frusta {

[[nodiscard]] Draft read_stl(const Source& source);
[[nodiscard]] Draft read_ply(const Source& source);
[[nodiscard]] Draft read_off(const Source& source);
[[nodiscard]] Draft read_xyz(const Source& source);

/// Whether the size is just what the count in a binary STL's header calls for.
[[nodiscard]] bool has_binary_stl_size(std::string_view bytes);

} // namespace frusta
