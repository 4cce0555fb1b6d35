#pragma once

#include "mesh/mesh.h"

#include <span>

namespace frusta {

/// Where the rasterizer will take its samples.
struct SampleGrid {
    dmat4 model_view, projection;
    ivec2 size;                    ///< of the viewport
    std::span<const vec2> offsets; ///< of the samples within a pixel
    double detour = 0;             ///< in eye space, how far from the mesh the shader's floats take it on the way
};

/// Small-primitive culling: the triangles that may cover a sample, in their order. Most of a large scan's triangles
/// fall between samples, and a software driver spends far longer finding that out than this does. Whatever is in doubt
/// is kept, so the picture is the same.
[[nodiscard]] Elements<3> without_small_triangles(const Mesh& mesh, const Elements<3>& triangles,
                                                  const SampleGrid& grid);

} // namespace frusta
