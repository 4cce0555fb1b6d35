#pragma once

#include "base/names.h"
#include "mesh/material.h"

#include <optional>

namespace frusta {

enum class Shading { lit, flat, unlit, wireframe, points, normals, depth, checker };
[[nodiscard]] Names names_of(Shading);

inline constexpr Rgba8 dark_background{36, 39, 46, 255};
inline constexpr Rgba8 light_background{244, 245, 247, 255};
inline constexpr int most_samples = 64;

/// How a scene is drawn.
struct Look {
    Shading shading = Shading::lit;
    bool edges = false, grid = false, axes = false;
    Rgba8 background = dark_background;
    bool transparent = false; ///< the background then only decides whether lines and labels are light or dark
    int samples = 4;
    double point_size = 3;
    int depth_bits = 24;
    bool cull_back_faces = false, tint_back_faces = false;
    bool two_sided = false; ///< draw the backs of materials that their file calls single-sided
    bool normals = false, bounding_box = false;
    bool occlusion = false, shadow = false;
    bool caps = true; ///< fill and outline what clip planes cut

    [[nodiscard]] bool shows_all_backs() const { return two_sided || tint_back_faces; }
    bool operator==(const Look&) const = default;
};

/// The command line's flag for each switch. It sets the switch to what it is not by default.
inline constexpr std::array<std::pair<const char*, bool Look::*>, 11> look_flags{
    {{"--edges", &Look::edges},
     {"--grid", &Look::grid},
     {"--axes", &Look::axes},
     {"--cull", &Look::cull_back_faces},
     {"--two-sided", &Look::two_sided},
     {"--occlusion", &Look::occlusion},
     {"--shadow", &Look::shadow},
     {"--box", &Look::bounding_box},
     {"--show-normals", &Look::normals},
     {"--tint-back-faces", &Look::tint_back_faces},
     {"--no-caps", &Look::caps}}};

/// "#rrggbb" or "#rgb"; the '#' may be left out.
[[nodiscard]] std::optional<Rgba8> parse_colour(std::string_view text);
[[nodiscard]] std::string colour_text(Rgba8 colour);

} // namespace frusta
