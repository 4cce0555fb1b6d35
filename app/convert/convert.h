#pragma once

#include "scene/scene.h"

/// Writing what a scene shows as a model or a section, with the model transforms applied.
namespace frusta {

inline constexpr std::array model_kinds{".stl", ".obj", ".ply", ".3mf", ".glb"};
inline constexpr std::array section_kinds{".dxf", ".svg"};

struct Conversion {
    Path file;                    ///< its extension gives the format
    std::string unit;             ///< to convert to, unless it is empty
    std::optional<dvec4> section; ///< in world coordinates
    bool up_axis_given = false;   ///< the scene's is the user's word, and no guess
    bool overwrite_inputs = false;
};

/// Throws a usage error for a format or a unit that cannot be written.
void check_conversion(const Conversion& conversion);

/// The files appear whole and together, or not at all. It gives what was changed on the way, and what the format could
/// not hold.
[[nodiscard]] std::vector<std::string> convert_scene(const Scene& scene, const Conversion& conversion,
                                                     Progress& progress);

} // namespace frusta
