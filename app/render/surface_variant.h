#pragma once

#include "draw/styles.h"
#include "render/gpu_model.h"

namespace frusta {

/// What a pass writes into its target.
enum class Output {
    colour,
    data ///< the world normal, and in alpha the distance along the view axis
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

    [[nodiscard]] bool is_glass(const Material& material) const;

    /// Whether its faces are drawn after the opaque ones, from the back.
    [[nodiscard]] bool is_translucent(const Material& material, bool see_through = false) const;
};

/// The switches of surface.vert and surface.frag for one kind of element in one material.
struct Variant {
    std::string defines;
    bool has_normals = false;
    bool linear = false; ///< it takes colours as linear light
    bool finish = false; ///< it shows what glTF adds to metal and roughness
    bool tangents = false, glass = false;
    std::vector<Map> maps;
};

/// All of a batch that its variants depend on.
using VertexKind = std::array<bool, 7>;
[[nodiscard]] VertexKind vertex_kind_of(const GpuBatch& batch);

[[nodiscard]] Variant variant_for(const Drawn& drawn, const GpuBatch& batch, const Paint& material, Role role,
                                  double pixel_ratio, std::size_t lights);

} // namespace frusta
