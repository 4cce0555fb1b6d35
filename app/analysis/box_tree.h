#pragma once

#include "mesh/mesh.h"
#include "mesh/triangle.h"

#include <atomic>
#include <functional>
#include <span>

namespace frusta {

/// A box that may be turned.
struct TreeBox {
    dvec3 center, half;
    const dmat3* axes = nullptr; ///< orthonormal columns; without them, x, y and z

    /// A vector in the box's own axes.
    [[nodiscard]] dvec3 own(dvec3 vector) const { return axes == nullptr ? vector : vector * *axes; }
    [[nodiscard]] dvec3 axis(int which) const { return axes == nullptr ? unit_axis(which) : (*axes)[which]; }

    /// How far it goes from its centre along a direction, times the length of that.
    [[nodiscard]] double reach_along(dvec3 direction) const { return dot(abs(own(direction)), half); }

    /// The half size of the upright box around it.
    [[nodiscard]] dvec3 upright_half() const {
        return axes == nullptr ? half : dmat3(abs((*axes)[0]), abs((*axes)[1]), abs((*axes)[2])) * half;
    }
};

/// Orthonormal axes, of which the first lies along one vector and the second toward the other, as far as it can.
[[nodiscard]] dmat3 axes_along(dvec3 first, dvec3 second);

/// A bounding volume hierarchy over numbered items. Its boxes are floats about an origin of its own, rounded outward.
///
/// The upright boxes of long, tilted triangles all overlap, so that every search meets most of them. Where that is so,
/// boxes are turned to fit (Gottschalk, Lin and Manocha, "OBBTree", 1996).
class BoxTree {
public:
    using Boxes = std::function<Box(Index)>;
    using Triangles = std::function<Triangle(Index)>;

    BoxTree() = default;
    /// What it takes to turn a box about an item: its largest triangle, and its box in some axes, from an origin.
    struct Turning {
        Triangles largest;
        std::function<Box(Index, dvec3 origin, const dmat3& axes)> box_in;
    };

    /// Without a `turning`, no box is turned.
    BoxTree(std::size_t count, dvec3 origin, const Boxes& box_of_item, const Turning& turning = {});
    BoxTree(std::size_t count, dvec3 origin, const Triangles& triangle);

    /// Calls visit(item) in every leaf whose box has a cost(box) below the limit, going into the cheaper of two boxes
    /// first. Visiting may lower the limit.
    template <class Cost, class Visit>
    void search(const Cost& cost, const double& limit, const Visit& visit) const {
        if (!nodes_.empty() && cost_of(nodes_[0], cost) < limit) descend(nodes_[0], cost, limit, visit);
    }

    /// The items leaf by leaf, so that each lies near the one before.
    [[nodiscard]] Index item(std::size_t place) const { return items_[place]; }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(nodes_, items_, axes_); }

private:
    struct Node {
        vec3 center;
        Index first; ///< of its two children or, if it has a count, of its items
        vec3 half;
        Index count : 3;
        Index turn : 29; ///< the place of its axes, counted from 1; 0 if it is upright
    };
    struct Item {
        vec3 center, half;
        Index number;
    };
    class Builder;

    template <class Cost>
    [[nodiscard, gnu::always_inline]] double cost_of(const Node& node, const Cost& cost) const {
        return cost(TreeBox{origin_ + dvec3(node.center), node.half, node.turn == 0 ? nullptr : &axes_[node.turn - 1]});
    }

    template <class Cost, class Visit>
    void descend(const Node& node, const Cost& cost, const double& limit, const Visit& visit) const {
        for (Index i = 0; i < node.count; ++i)
            visit(items_[node.first + i]);
        if (node.count > 0) return;
        const std::array costs{cost_of(nodes_[node.first], cost), cost_of(nodes_[node.first + 1], cost)};
        const int cheaper = costs[1] < costs[0] ? 1 : 0;
        if (costs[cheaper] < limit) descend(nodes_[node.first + cheaper], cost, limit, visit);
        if (costs[1 - cheaper] < limit) descend(nodes_[node.first + 1 - cheaper], cost, limit, visit);
    }

    dvec3 origin_{0};
    Array<Node> nodes_;
    Array<Index> items_;
    std::vector<dmat3> axes_;
};

/// For a search: a distance that a box is at least from another.
[[nodiscard]] inline auto gap_to(const Box& other) {
    return [middle = other.center(), half = other.size() / 2.0](const TreeBox& box) {
        return length(max(abs(box.center - middle) - box.upright_half() - half, 0.0));
    };
}

/// The same from a triangle. It is below 0 if they may meet.
class GapToTriangle {
public:
    /// It stops looking once the gap is found to be `enough`.
    GapToTriangle(const Triangle& triangle, const double& enough)
        : triangle_(triangle), middle_(box_of(triangle).center()), half_(box_of(triangle).size() / 2.0),
          enough_(enough) {}

    [[gnu::always_inline]] double operator()(const TreeBox& box) const {
        const dvec3 gaps = abs(box.center - middle_) - box.upright_half() - half_;
        const double gap = std::max(gaps.x, std::max(gaps.y, gaps.z));
        const bool small = box.axes == nullptr && dot(half_, half_) < 4 * dot(box.half, box.half);
        return small || gap >= enough_ ? gap : std::max(gap, turned_gap(box));
    }

private:
    [[nodiscard]] double turned_gap(const TreeBox& box) const;

    Triangle triangle_;
    dvec3 middle_, half_;
    const double& enough_;
    mutable std::optional<dmat3> axes_;
};

} // namespace frusta
