#pragma once

#include "mesh/model.h"

/// How far a model's placed vertices reach. Only the placements that could matter have their vertices looked at.
namespace frusta {

/// A few thousand of them, evenly picked, or all if there are no more.
[[nodiscard]] std::vector<dvec3> vertex_sample(const Model& model);

[[nodiscard]] Extent exact_extent(const Model& model);

/// The extent of the bulk of a model, if a few points far away from it would shrink it to a dot. It needs `bounds`.
[[nodiscard]] std::optional<Extent> extent_without_strays(const Model& model);

/// The vertices of a model's shown parts, or of all of them if `hidden_parts` is empty.
class ShownVertices {
public:
    /// The model must outlive it.
    ShownVertices(const Model& model, std::span<const Index> hidden_parts);

    [[nodiscard]] bool empty() const { return shown_.empty(); }

    /// The greatest value of direction · (vertex - origin), leaving out any vertex that lies outside `within`.
    [[nodiscard]] double reach(dvec3 direction, dvec3 origin, const std::optional<Box>& within = {}) const;

    /// The greatest distance from a point.
    [[nodiscard]] double radius(dvec3 center) const;

private:
    struct Shown {
        const Placement* placement;
        std::size_t mask; ///< into masks_
    };

    template <class Bound, class Value>
    [[nodiscard]] double greatest(const Bound& bound, const Value& value) const;

    const Model& model_;
    std::vector<Shown> shown_;
    std::vector<Array<std::uint8_t>> masks_; ///< which vertices count
};

/// Around some extents, once a matrix has moved them.
[[nodiscard]] Extent extent_around(std::span<const Extent> extents, const dmat4& matrix);

} // namespace frusta
