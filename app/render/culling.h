#pragma once

#include "mesh/mesh.h"

#include <functional>

/// A software driver sets up every triangle and point on one thread, and most of a large scan's are never seen. These
/// find that out far sooner.
namespace frusta {

/// Where the rasterizer will take its samples.
struct SampleGrid {
    dmat4 model_view, projection;
    ivec2 size;                ///< of the viewport
    std::vector<vec2> offsets; ///< of the samples within a pixel
    double detour = 0;         ///< in eye space, how far from the mesh the shader's floats take it on the way

    /// Triangles that run counter-clockwise hide what is behind them if it is 1, and the others if it is -1.
    float front = 0;
};

/// Leaves out the triangles that fall between the samples, or that are hidden at every sample they cover. The rest keep
/// their order. Whatever is in doubt is kept, so the picture is the same.
[[nodiscard]] Elements<3> triangles_that_may_show(const Mesh& mesh, const Elements<3>& triangles,
                                                  const SampleGrid& grid);

struct PointFilter {
    std::vector<dvec4> clip_planes; ///< in the mesh's coordinates
    std::function<bool(Index part)> shown;
};

inline constexpr double least_round_point = 4, largest_culled_point = 12; // pixels across

/// The same for points that are all of one size.
[[nodiscard]] Elements<1> points_that_may_show(const Mesh& mesh, const Elements<1>& points, double side,
                                               const SampleGrid& grid, const PointFilter& filter);

/// The nearest point in each pixel. The picture is almost the same.
[[nodiscard]] Elements<1> nearest_points(const Mesh& mesh, const Elements<1>& points, const SampleGrid& grid,
                                         const PointFilter& filter);

} // namespace frusta
