#include "formats/common/unfold.h"

#include "base/strings.h"

#include <fmt/format.h>

namespace frusta {
namespace {

class Counter {
public:
    struct Size {
        double nodes = 0, bytes = 0;
        int depth = 0;
    };

    Counter(const std::vector<Prototype>& prototypes, const Path& file)
        : prototypes_(prototypes), file_(file), sizes_(prototypes.size()) {}

    Size size_of(std::span<const Prototype::Use> uses, int depth) {
        Size sum;
        for (const Prototype::Use& use : uses) {
            const Size size = size_of(use.prototype, depth);
            sum = {sum.nodes + size.nodes, sum.bytes + size.bytes + 2.0 * static_cast<double>(use.name.size()),
                   std::max(sum.depth, size.depth)};
        }
        return sum;
    }

private:
    Size size_of(Index index, int depth) {
        constexpr double bytes_of_node = 1000; // with its part, its placement and their share of the analysis
        const Prototype& prototype = prototypes_[index];
        if (sizes_[index].depth < 0)
            throw file_error(file_, fmt::format("{} contains itself", excerpt(prototype.node.name)));
        if (depth + sizes_[index].depth > deepest_nesting)
            throw too_large(file_, fmt::format("its nodes nest deeper than the limit of {}", grouped(deepest_nesting)));
        if (sizes_[index].depth > 0) return sizes_[index];
        sizes_[index].depth = -1;
        const Size below = size_of(prototype.children, depth + 1);
        return sizes_[index] = {below.nodes + 1,
                                below.bytes + bytes_of_node + 2.0 * static_cast<double>(prototype.node.name.size()),
                                below.depth + 1};
    }

    const std::vector<Prototype>& prototypes_;
    const Path& file_;
    std::vector<Size> sizes_; ///< depth 0 until it is known, and -1 while it is being worked out
};

void add_nodes(const std::vector<Prototype>& prototypes, std::span<const Prototype::Use> uses, Index parent,
               Model& model) {
    for (const Prototype::Use& use : uses) {
        const Prototype& prototype = prototypes[use.prototype];
        Node& node = model.nodes.emplace_back(prototype.node);
        node.parent = parent;
        node.transform = use.transform * node.transform;
        if (!use.name.empty()) node.name = use.name;
        add_nodes(prototypes, prototype.children, static_cast<Index>(model.nodes.size() - 1), model);
    }
}

} // namespace

void unfold(const std::vector<Prototype>& prototypes, std::span<const Prototype::Use> roots, const Path& file,
            Budget& budget, Model& model) {
    const Counter::Size size = Counter(prototypes, file).size_of(roots, 0);
    if (size.nodes > most_nodes)
        throw too_large(file, fmt::format("it unfolds to more than the limit of {} nodes", grouped(most_nodes)));
    budget.spend(size.bytes);
    model.nodes.reserve(static_cast<std::size_t>(size.nodes));
    add_nodes(prototypes, roots, no_index, model);
}

} // namespace frusta
