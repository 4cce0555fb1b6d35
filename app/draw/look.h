#pragma once

#include "base/files.h"
#include "base/names.h"
#include "mesh/field.h"
#include "mesh/material.h"

#include <memory>
#include <optional>

namespace frusta {

enum class Shading {
    lit,
    flat,
    unlit,
    wireframe,
    points,
    normals,
    depth,
    checker,
    outline,
    // Each of these colours the surface by a figure, and has a legend.
    thickness,
    overhang,
    deviation,
    // Each of these shows one channel of the material.
    base_colour,
    opacity,
    metal,
    roughness,
    normal_map,
    occlusion,
    emission,
    specular,
    clearcoat,
    sheen,
    transmission,
    volume
};
[[nodiscard]] Spellings<Shading> spellings_of(Shading);

[[nodiscard]] inline bool is_colour_map(Shading shading) {
    return shading == Shading::thickness || shading == Shading::overhang || shading == Shading::deviation;
}

/// What can be lit up on a model.
enum class Defect {
    none,
    holes,
    boundary_edges,
    non_manifold_edges,
    degenerate_triangles,
    wrongly_wound,
    components,
    // The analysis does not find these. Each takes a check of its own.
    crossings,
    thin_walls,
    overhangs,
    floating_shells
};
[[nodiscard]] Spellings<Defect> spellings_of(Defect);

enum class HiddenLines { omit, dashed };
[[nodiscard]] Spellings<HiddenLines> spellings_of(HiddenLines);

/// `automatic` is Khronos PBR Neutral under an environment, and none under the headlight.
enum class ToneMap { automatic, neutral, none };
[[nodiscard]] Spellings<ToneMap> spellings_of(ToneMap);

/// `automatic` is viridis, but the shadings thickness, overhang and deviation have colours that mark their limits.
enum class Colouring { automatic, viridis, plasma, inferno, magma, cividis, turbo, grey, coolwarm, rdbu, categories };
[[nodiscard]] Spellings<Colouring> spellings_of(Colouring);

/// `own` is whatever the model's file says.
enum class MaterialName { own, matt, clay, plastic, ceramic, rubber, velvet, metal, chrome, gold, copper, glass };
[[nodiscard]] Spellings<MaterialName> spellings_of(MaterialName);

/// A distant lamp. All three are degrees.
struct KeyLamp {
    double azimuth = -40; ///< from the front toward the right
    double elevation = 50, width = 15;
    bool operator==(const KeyLamp&) const = default;
};
using KeyLight = std::optional<KeyLamp>;

/// Unless it is set, one that suits.
using ChosenColour = std::optional<Rgba8>;

/// The field to colour by: a name, or a NumPy file, or neither.
struct FieldChoice {
    std::string name;
    Path file;
    std::shared_ptr<const Field> values; ///< empty until the file has been read
    std::string warning;                 ///< why it could not be

    /// A file is told by its extension.
    [[nodiscard]] static FieldChoice from_text(const std::string& text);
    [[nodiscard]] bool empty() const { return name.empty() && file.empty(); }
    bool operator==(const FieldChoice&) const = default;
};

/// Where the colours begin and end, unless that follows from the values.
using FieldRange = std::optional<dvec2>;

struct Lighting {
    static constexpr std::array built_in{"auto", "headlight", "studio"};

    Path source = "auto";                   ///< one of those, or the file of an environment
    std::shared_ptr<const RadianceMap> map; ///< empty until the file has been read
    std::string warning;                    ///< why it could not be

    [[nodiscard]] bool is_file() const { return std::ranges::count(built_in, source.string()) == 0; }
    bool operator==(const Lighting&) const = default;
};

inline constexpr Rgba8 plain_grey{199, 196, 191, 255}; ///< that of a Material which says nothing
inline constexpr Rgba8 dark_background{36, 39, 46, 255};
inline constexpr Rgba8 light_background{244, 245, 247, 255};

/// How a scene is drawn.
struct Look {
#define SETTING(type, name, initial, ...) type name = initial; // NOLINT(bugprone-macro-parentheses): a declaration
#include "draw/look_table.h"
#undef SETTING

    [[nodiscard]] bool shows_all_backs() const {
        return two_sided || tint_back_faces;
    }
    /// In points.
    [[nodiscard]] double line_width_or(double usual) const {
        return line_width > 0 ? line_width : usual;
    }
    [[nodiscard]] vec4 line_colour_or(vec4 usual) const {
        return line_colour ? vec4(*line_colour) / 255.0F : usual;
    }
    bool operator==(const Look&) const = default;
};

/// "#rrggbb", "#rgb", "white" or "black"; the '#' may be left out.
[[nodiscard]] std::optional<Rgba8> parse_colour(std::string_view text);
[[nodiscard]] std::string colour_text(Rgba8 colour);

} // namespace frusta
