#pragma once

#include "analysis/box_tree.h"
#include "mesh/posing/shape.h"

#include <map>
#include <mutex>

namespace frusta {

/// A tree of boxes over groups of a mesh's triangles, lines or points. With a box for each group, and not for each
/// element, it is built in a fraction of the time and the memory.
class ElementTree {
public:
    /// `chosen` lists the elements that it is over.
    ElementTree(const Mesh& mesh, std::span<const Index> indices, std::size_t corners, Array<Index> chosen,
                Progress& progress);

    [[nodiscard]] std::size_t bytes() const { return bytes_in(order_, starts_, groups_); }

    /// As BoxTree::search(), in the mesh's coordinates, with cost(centre, half size).
    template <class Cost, class Visit>
    void search(const Cost& cost, const double& limit, const Visit& visit) const {
        groups_.search([&](const TreeBox& box) { return cost(box.center, box.half); }, limit,
                       [&](Index group) {
                           for (Index i = starts_[group]; i < starts_[group + 1]; ++i)
                               visit(order_[i]);
                       });
    }

private:
    Array<Index> order_;        ///< the elements, group by group
    std::vector<Index> starts_; ///< of the groups, and the end of the last
    BoxTree groups_;
};

struct MeshTrees {
    ElementTree triangles, lines, points;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(triangles, lines, points); }
};

/// `outcodes` has some bits for each vertex, or is empty. An element is left out if all its corners share a bit.
[[nodiscard]] MeshTrees grow_trees(const Mesh& mesh, std::span<const std::uint8_t> outcodes, Progress& progress);

/// For each of its meshes.
[[nodiscard]] Task<std::vector<MeshTrees>> pick_trees_of(const Shape& shape);

} // namespace frusta
