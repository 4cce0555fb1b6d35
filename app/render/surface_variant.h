#pragma once

#include "draw/styles.h"
#include "render/gpu_model.h"
#include "render/shade.h"

namespace frusta {

/// What a pass writes into its target.
enum class Output {
    colour,
    data, ///< the world normal, and in alpha the distance along the view axis
    depth ///< nothing but the depth buffer
};

inline constexpr double largest_spaced_point = 24; // in points

/// What is drawn, which decides the primitive and the colour.
enum class Role { faces, edges, wires, lines, points, marked_faces, marked_edges, marked_points };

[[nodiscard]] GLenum primitive_of(Role role);

[[nodiscard]] inline bool is_mark(Role role) {
    return role == Role::marked_faces || role == Role::marked_edges || role == Role::marked_points;
}

/// A shot as one pass draws it.
struct Drawn {
    const Shot& shot;
    Output output = Output::colour;
    bool environment = output == Output::colour && shot.lit_by_environment();

    bool exploded = std::ranges::any_of(shot.models, [](const DrawnModel& entry) { return !entry.offsets.empty(); });

    const Shade* shade = nullptr; ///< if that has been worked out

    /// Whether lines and points are drawn as they are in the picture, and wires in place of faces.
    [[nodiscard]] bool as_pictured() const { return output == Output::colour || shot.least_opacity; }
    [[nodiscard]] bool is_glass(const Material& material) const;

    /// Whether its faces are drawn after the opaque ones, from the back.
    [[nodiscard]] bool is_translucent(const Material& material, bool see_through = false) const;
};

/// The mesh of shaders/capsule.glsl.
struct Capsule {
    int ends = 0;             ///< 1 for a sphere, 2 for a tube, and 0 where there is neither
    int sides = 0, steps = 0; ///< round it, and from a pole to the equator
};

/// They are the coarser, the more there are.
[[nodiscard]] Capsule capsule_for(const Drawn& drawn, const Model& model, Role role);

/// The switches of surface.vert and surface.frag for one kind of element in one material.
struct Variant {
    std::string defines;
    bool has_normals = false;
    bool linear = false; ///< it takes colours as linear light
    bool finish = false; ///< it shows what glTF adds to metal and roughness
    bool tangents = false, glass = false, colours = false;
    bool local = false; ///< a fragment needs only its place, normal and colour, and nothing of its neighbours
    std::vector<Map> maps;
};

/// All of a batch that its variants depend on.
using VertexKind = std::array<bool, 7>;
[[nodiscard]] VertexKind vertex_kind_of(const GpuBatch& batch);

[[nodiscard]] Variant variant_for(const Drawn& drawn, const GpuBatch& batch, const Paint& material, Role role,
                                  const Capsule& capsule, double pixel_ratio, std::size_t lights);

} // namespace frusta
