#pragma once

#include "draw/styles.h"
#include "render/gpu_model.h"

namespace frusta {

/// A model's blended triangles from the farthest to the nearest. It is the quick way, for what depth peeling has no
/// time for.
struct BlendOrder {
    struct Step {
        Index batch, placement, material;
        Index part;               ///< counted from the placement's
        std::size_t first, count; ///< in `indices`. A count of 0 stands for all that is blended in the placement
    };
    Array<Index> indices;
    std::vector<Step> steps;
};

/// Sorting by middles always gives an order. Sorting by planes gives the true one, or none if it finds no way of
/// parting the triangles by their own planes that cuts none of them. There is one for a stack of plates.
enum class Sorting { by_middles, by_planes };

/// `blends` has an entry for each material. Where placements multiply the triangles past what can be sorted for each
/// picture, only the placements are put in order.
[[nodiscard]] BlendOrder blend_order(const Geometry& geometry, const Styles& styles,
                                     const std::vector<GpuBatch>& batches, const std::vector<bool>& blends,
                                     const Pipeline& pipeline, Sorting sorting);

} // namespace frusta
