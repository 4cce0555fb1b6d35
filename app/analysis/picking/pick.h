#pragma once

#include "analysis/picking/element_tree.h"

#include <span>

namespace frusta {

struct PickTarget {
    std::shared_ptr<const Model> model;
    std::shared_ptr<const std::vector<MeshTrees>> trees; ///< without them, it takes one pass over the model
    std::span<const Index> hidden_parts;                 ///< sorted
    bool has_corners = true;                             ///< false if its triangles' corners are not worth snapping to
    bool without_splats = false; ///< they are drawn as Gaussians, for which there is pick_splat()
};

struct PickQuery {
    Pipeline pipeline;
    dvec2 window; ///< where the pointer is
    std::span<const dvec4> clip_planes;
    double reach = 8;  ///< in pixels: how near the pointer must be to a vertex, a point or a line
    bool snap = false; ///< prefer a visible vertex within reach
    bool cull_back_faces = false;
    bool two_sided = false; ///< single-sided materials show their backs too
};

/// In the file's own coordinates.
struct Hit {
    std::size_t target;
    dvec3 point;
    dvec3 normal{0}; ///< the triangle's; zero on a point or a line
    Index placement = 0;
    Index triangle = no_index; ///< of the placement's mesh
    int corners = 3;           ///< of the element, which may also be a line or a point
    Index element = 0;
    Index part = 0, material = 0;
    bool on_vertex = false;
    double depth = 0;
};

/// The nearest thing that is drawn under the pointer.
[[nodiscard]] std::optional<Hit> pick(std::span<const PickTarget> targets, const PickQuery& query);

} // namespace frusta
