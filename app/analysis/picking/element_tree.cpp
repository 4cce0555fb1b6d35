#include "analysis/picking/element_tree.h"

#include "base/parallel.h"

#include <numeric>

namespace frusta {
namespace {

constexpr std::size_t largest_group = 96;

/// Sorts elements into groups by the cells of a grid that their first corners lie in, and crowded cells likewise.
struct Grouping {
    std::span<const dvec3> positions;
    std::span<const Index> indices;
    std::size_t corners;
    Array<Index>& order;

    struct Cell {
        std::size_t first, count;
        dvec3 low;
        double width;
    };

    /// The elements of a cell may lie anywhere in the file, and waiting for them would be nearly all of the time.
    [[gnu::always_inline]] void prefetch_after(std::size_t place, std::size_t end) const {
        __builtin_prefetch(&indices[corners * order[std::min(place + 32, end - 1)]]);
        __builtin_prefetch(&positions[indices[corners * order[std::min(place + 16, end - 1)]]]);
    }

    /// A counting sort. A surface passes through a few times side × side cells.
    [[nodiscard, gnu::flatten]] std::vector<Cell> divide(const Cell& whole) const {
        const int side = std::clamp(static_cast<int>(std::sqrt(whole.count / largest_group)), 2, 16);
        const std::span<Index> elements = std::span(order).subspan(whole.first, whole.count);
        Array<std::uint16_t> homes(whole.count);
        const double scale = whole.width > 1e-300 ? side / whole.width : 0;
        for (std::size_t i = 0; i < whole.count; ++i) {
            prefetch_after(whole.first + i, whole.first + whole.count);
            const glm::ivec3 at =
                clamp((positions[indices[corners * elements[i]]] - whole.low) * scale, 0.0, side - 1.0);
            homes[i] = static_cast<std::uint16_t>((at.z * side + at.y) * side + at.x);
        }
        std::vector<std::size_t> places(1UL * side * side * side);
        for (const std::uint16_t home : homes)
            ++places[home];
        std::vector<Cell> cells;
        std::size_t first = whole.first;
        for (int home = 0; home < std::ssize(places); ++home) {
            const glm::ivec3 at(home % side, home / side % side, home / side / side);
            if (places[home] > 0)
                cells.push_back(
                    {first, places[home], whole.low + dvec3(at) * (whole.width / side), whole.width / side});
            first += std::exchange(places[home], first);
        }
        const Array<Index> before(elements.begin(), elements.end());
        for (std::size_t i = 0; i < whole.count; ++i)
            order[places[homes[i]]++] = before[i];
        return cells;
    }

    void add_groups(const Cell& cell, int depth, std::vector<Index>& starts) const {
        constexpr int deepest = 8; // elements that are still together may all start at one point
        if (cell.count > largest_group && depth < deepest)
            for (const Cell& inner : divide(cell))
                add_groups(inner, depth + 1, starts);
        else
            for (std::size_t done = 0; done < cell.count; done += largest_group)
                starts.push_back(static_cast<Index>(cell.first + done));
    }

    [[nodiscard, gnu::flatten]] Box box_of(std::size_t first, std::size_t end) const {
        Box box;
        for (std::size_t i = first; i < end; ++i) {
            prefetch_after(i, order.size());
            for (std::size_t k = 0; k < corners; ++k)
                box.add(positions[indices[corners * order[i] + k]]);
        }
        return box;
    }
};

} // namespace

ElementTree::ElementTree(const Mesh& mesh, std::span<const Index> indices, std::size_t corners, Array<Index> chosen,
                         Progress& progress)
    : order_(std::move(chosen)) {
    if (order_.empty()) return;

    const Grouping grouping{mesh.positions, indices, corners, order_};
    const dvec3 size = mesh.extent.box.size();
    std::vector<Grouping::Cell> cells{{0, order_.size(), mesh.extent.box.min, std::max({size.x, size.y, size.z})}};
    const std::size_t threads = threads_for(order_.size());
    if (threads > 1) cells = grouping.divide(cells[0]);
    std::vector<std::vector<Index>> found(cells.size());
    share_out(cells.size(), threads, [&](std::size_t i) {
        progress.check();
        grouping.add_groups(cells[i], 0, found[i]);
    });
    for (const std::vector<Index>& starts : found)
        starts_.insert(starts_.end(), starts.begin(), starts.end());
    starts_.push_back(static_cast<Index>(order_.size()));
    groups_ = BoxTree(starts_.size() - 1, mesh.extent.box.center(),
                      [&](Index group) { return grouping.box_of(starts_[group], starts_[group + 1]); });
}

MeshTrees grow_trees(const Mesh& mesh, std::span<const std::uint8_t> outcodes, Progress& progress) {
    const auto tree_over = [&]<int Corners>(const Elements<Corners>& elements) {
        Array<Index> chosen;
        chosen.reserve(outcodes.empty() ? elements.size() : 0);
        for (std::size_t i = 0; i < elements.size(); ++i) {
            unsigned shared = outcodes.empty() ? 0 : 0xFF;
            for (std::size_t k = 0; k < Corners && !outcodes.empty(); ++k)
                shared &= outcodes[elements.indices[Corners * i + k]];
            if (shared == 0) chosen.push_back(static_cast<Index>(i));
        }
        return ElementTree(mesh, elements.indices, Corners, std::move(chosen), progress);
    };
    return {tree_over(mesh.triangles), tree_over(mesh.lines), tree_over(mesh.points)};
}

Task<std::vector<MeshTrees>> pick_trees_of(const Shape& shape) {
    return {Key("pick trees", shape), {.title = "Sorting the triangles", .kept = 2}, [shape](Progress& progress) {
                const auto model = model_of(shape).get(progress);
                std::vector<MeshTrees> trees;
                for (const Mesh& mesh : model->meshes)
                    trees.push_back(grow_trees(mesh, {}, progress));
                return trees;
            }};
}

} // namespace frusta
