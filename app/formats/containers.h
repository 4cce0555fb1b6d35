#pragma once

#include "formats/detect.h"

/// What Frusta reads for itself in the files that it hands to Assimp.
namespace frusta {

inline constexpr int deepest_node_nesting = 1000;

/// Throws, with the place, if the file is cut short. Assimp would give no place, or read half a model, or hang.
void check_container(const Source& source, Format format);

/// Sets the up axis and the unit that the file or its format states. Assimp does not pass these on.
void read_axis_and_unit(const Path& file, std::string_view text, Format format, Model& model);

/// The name of a unit that is this many metres long.
[[nodiscard]] std::string unit_name(double metres);

} // namespace frusta
