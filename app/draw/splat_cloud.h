#pragma once

#include "mesh/posing/shape.h"
#include "mesh/simplify.h"

namespace frusta {

/// The splats that some models show, as one list, since they are blended in one order.
struct SplatCloud {
    /// It is good for as long as its model lives.
    struct Piece {
        const Mesh* mesh;
        dmat4 matrix; ///< to the file's coordinates
        std::size_t model;
        Index placement, part;
    };
    std::vector<Piece> pieces; ///< each has a splat for each of its mesh's points

    dvec3 origin{0};
    Array<vec3> centers;         ///< from the origin
    Array<std::uint8_t> reaches; ///< the last level of coarseness at which each is drawn

    [[nodiscard]] std::size_t bytes() const { return bytes_in(centers, reaches); }
};
[[nodiscard]] Task<SplatCloud> splats_of(const std::vector<Shape>& shapes);

/// From the back: all of them, and then those of each level of coarseness.
using SplatOrder = std::array<Array<Index>, 1 + coarse_sizes.size()>;

/// The row of view · model that gives the depth. Only its direction counts, so a pan or a zoom changes no order.
[[nodiscard]] vec3 toward_eye(const Pipeline& pipeline);

[[nodiscard]] SplatOrder sorted_splats(const SplatCloud& cloud, vec3 toward_eye, Progress& progress);
[[nodiscard]] Task<SplatOrder> order_of(const std::shared_ptr<const SplatCloud>& cloud, vec3 toward_eye);

} // namespace frusta
