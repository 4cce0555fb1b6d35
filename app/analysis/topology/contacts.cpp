#include "analysis/topology/contacts.h"

#include "analysis/topology/disjoint_sets.h"
#include "mesh/building/weld.h"

#include <algorithm>

namespace frusta {
namespace {

bool lies_in(const Box& inner, const Box& outer) {
    return all(greaterThanEqual(inner.min, outer.min)) && all(lessThanEqual(inner.max, outer.max));
}

/// For each placement, the part of its box that others reach into. The boxes are swept along the model's longest side.
std::vector<Box> overlaps_of(const Model& model, const std::function<bool(Index)>& faces_inward, DisjointSets& sets) {
    struct Item {
        Index group, placement;
        Box box;
    };
    const dvec3 size = model.bounds.size();
    const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
    const double rounding = 1e-14 * (length(model.bounds.min) + length(model.bounds.max));
    std::vector<Item> items;
    items.reserve(model.placements.size());
    for (const Placement& placement : model.placements)
        items.push_back({placement.group,
                         static_cast<Index>(items.size()),
                         {placement.box.min - rounding, placement.box.max + rounding}});
    std::ranges::sort(items, {}, [&](const Item& item) { return std::pair(item.group, item.box.min[axis]); });

    std::vector<Box> overlaps(items.size());
    std::size_t budget = 100'000'000;
    for (auto a = items.begin(); a != items.end(); ++a) {
        if (budget == 0) overlaps[a->placement] = a->box;
        for (auto b = a + 1; b != items.end() && b->group == a->group && b->box.min[axis] <= a->box.max[axis]; ++b) {
            if (budget == 0 || --budget == 0) {
                overlaps[a->placement] = a->box;
                break;
            }
            const Box common{max(a->box.min, b->box.min), min(a->box.max, b->box.max)};
            if (any(greaterThan(common.min, common.max))) continue;
            overlaps[a->placement].add(common);
            overlaps[b->placement].add(common);
            if ((lies_in(a->box, b->box) || lies_in(b->box, a->box)) &&
                (faces_inward(model.placements[a->placement].mesh) ||
                 faces_inward(model.placements[b->placement].mesh)))
                sets.join(a->placement, b->placement);
        }
    }
    return overlaps;
}

/// Equal hashes are taken for equal positions. If they are not, two placements are merged needlessly, and no more.
bool join_at_vertices(const Model& model, const std::vector<Box>& overlaps, DisjointSets& sets, Progress& progress) {
    constexpr std::size_t most_compared = 20'000'000, most_placed = 200'000'000;
    struct Vertex {
        std::uint64_t hash;
        Index placement;
    };
    Array<Vertex> vertices;
    std::size_t placed = 0;
    Index next = 0;
    for (; next < overlaps.size(); ++next) {
        if (overlaps[next].empty()) continue;
        if (vertices.size() > most_compared || placed > most_placed) break;
        progress.check();
        const Placement& placement = model.placements[next];
        placed += model.mesh_of(placement).positions.size();
        for (const dvec3 position : model.mesh_of(placement).positions)
            if (const dvec3 point = placement.placed(position); lies_in({point, point}, overlaps[next]))
                vertices.push_back({hash_of(point) + placement.group, next});
    }
    const std::size_t slots = std::bit_ceil(2 * vertices.size() + 2);
    const int shift = 64 - std::countr_zero(slots);
    Array<Index> table(slots, no_index);
    for (Index i = 0; i < vertices.size(); ++i) {
        std::size_t slot = vertices[i].hash * 0x9E3779B97F4A7C15 >> shift;
        while (table[slot] != no_index && vertices[table[slot]].hash != vertices[i].hash)
            slot = (slot + 1) & (slots - 1);
        if (table[slot] == no_index) table[slot] = i;
        sets.join(vertices[table[slot]].placement, vertices[i].placement);
    }
    return next == overlaps.size();
}

} // namespace

Contacts find_contacts(const Model& model, const std::function<bool(Index mesh)>& faces_inward, Progress& progress) {
    DisjointSets sets(model.placements.size());
    Contacts contacts{.complete = join_at_vertices(model, overlaps_of(model, faces_inward, sets), sets, progress)};
    std::vector<std::size_t> cluster_of(model.placements.size());
    for (Index i = 0; i < cluster_of.size(); ++i) {
        const Index root = sets.find(i).root;
        if (root == i) {
            cluster_of[i] = contacts.clusters.size();
            contacts.clusters.emplace_back();
        }
        contacts.clusters[cluster_of[root]].push_back(i);
    }
    return contacts;
}

} // namespace frusta
