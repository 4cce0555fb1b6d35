#pragma once

#include "mesh/mesh.h"

#include <atomic>
#include <functional>
#include <span>

namespace frusta {

/// A bounding volume hierarchy over numbered items. Its boxes are floats about an origin of its own, rounded outward.
class BoxTree {
public:
    BoxTree() = default;
    BoxTree(std::size_t count, dvec3 origin, const std::function<Box(Index)>& box_of_item);

    /// Calls visit(item) in every leaf whose box has a cost(centre, half size) below the limit, going into the cheaper
    /// of two boxes first. Visiting may lower the limit.
    template <class Cost, class Visit>
    void search(const Cost& cost, const double& limit, const Visit& visit) const {
        if (!nodes_.empty() && cost_of(nodes_[0], cost) < limit) descend(nodes_[0], cost, limit, visit);
    }

    /// The items leaf by leaf, so that each lies near the one before.
    [[nodiscard]] Index item(std::size_t place) const { return items_[place]; }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(nodes_, items_); }

private:
    struct Node {
        vec3 center;
        Index first; ///< of its two children or, if it has a count, of its items
        vec3 half;
        Index count;
    };
    struct Item {
        vec3 center, half;
        Index number;
    };

    void build(Index node, std::span<Item> items, Index first, std::atomic<Index>& used, std::size_t threads);

    template <class Cost>
    [[nodiscard, gnu::always_inline]] double cost_of(const Node& node, const Cost& cost) const {
        return cost(origin_ + dvec3(node.center), dvec3(node.half));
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
};

} // namespace frusta
