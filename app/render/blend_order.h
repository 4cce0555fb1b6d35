#pragma once

#include "draw/styles.h"
#include "render/gpu_model.h"

namespace frusta {

/// A model's blended triangles from the farthest to the nearest, by their middles. It is the quick way, for what
/// depth peeling has no time for.
struct BlendOrder {
    struct Step {
        Index batch, placement, material;
        Index part;               ///< counted from the placement's
        std::size_t first, count; ///< in `indices`. A count of 0 stands for all that is blended in the placement
    };
    Array<Index> indices;
    std::vector<Step> steps;
};

/// `blends` has an entry for each material. Where placements multiply the triangles past what can be sorted for each
/// picture, only the placements are put in order.
[[nodiscard]] BlendOrder blend_order(const Geometry& geometry, const Styles& styles,
                                     const std::vector<GpuBatch>& batches, const std::vector<bool>& blends,
                                     const dmat4& model_view);

} // namespace frusta
