#pragma once

#include "base/progress.h"
#include "mesh/model.h"
#include "mesh/solid/box_tree.h"

#include <map>
#include <mutex>

namespace frusta {

/// A tree of boxes over groups of a mesh's triangles, lines or points. With a box for each group, and not for each
/// element, it is built in a fraction of the time and the memory.
class ElementTree {
public:
    template <int Corners>
    ElementTree(const Mesh& mesh, const Elements<Corners>& elements, Progress& progress)
        : ElementTree(mesh, elements.indices, Corners, progress) {}

    /// As BoxTree::search(), in the mesh's coordinates.
    template <class Cost, class Visit>
    void search(const Cost& cost, const double& limit, const Visit& visit) const {
        groups_.search(cost, limit, [&](Index group) {
            for (Index i = starts_[group]; i < starts_[group + 1]; ++i)
                visit(order_[i]);
        });
    }

private:
    ElementTree(const Mesh& mesh, std::span<const Index> indices, std::size_t corners, Progress& progress);

    Array<Index> order_;        ///< the elements, group by group
    std::vector<Index> starts_; ///< of the groups, and the end of the last
    BoxTree groups_;
};

struct MeshTrees {
    ElementTree triangles, lines, points;
};

/// The trees of a model's meshes, each grown when it is first wanted. Any thread may use it.
class PickTrees {
public:
    explicit PickTrees(const Model& of_model) : model(of_model) {}

    const Model& model;

    const MeshTrees& of(Index mesh, Progress& progress) const;
    void grow_all(Progress& progress) const;

private:
    mutable std::mutex mutex_;
    mutable std::map<Index, MeshTrees> grown_;
};

} // namespace frusta
