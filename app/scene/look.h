#pragma once

#include "base/names.h"
#include "mesh/material.h"

#include <optional>

namespace frusta {

enum class Shading { lit, flat, unlit, wireframe, points, normals, depth, checker };
[[nodiscard]] Spellings<Shading> spellings_of(Shading);

inline constexpr Rgba8 dark_background{36, 39, 46, 255};
inline constexpr Rgba8 light_background{244, 245, 247, 255};

/// How a scene is drawn.
struct Look {
#define SETTING(type, name, initial, ...) type name = initial; // NOLINT(bugprone-macro-parentheses): a declaration
#include "scene/look_table.h"
#undef SETTING

    [[nodiscard]] bool shows_all_backs() const {
        return two_sided || tint_back_faces;
    }
    bool operator==(const Look&) const = default;
};

/// "#rrggbb" or "#rgb"; the '#' may be left out.
[[nodiscard]] std::optional<Rgba8> parse_colour(std::string_view text);
[[nodiscard]] std::string colour_text(Rgba8 colour);

} // namespace frusta
