#include "analysis/box_tree.h"

#include "base/parallel.h"

namespace frusta {
namespace {

/// A centre and a half size, as floats that hold the whole box.
std::pair<vec3, vec3> rounded_outward(dvec3 low, dvec3 high) {
    const vec3 center = (low + high) / 2.0;
    return {center, max(high - dvec3(center), dvec3(center) - low) * (1 + 2e-7) + 1e-37};
}

} // namespace

BoxTree::BoxTree(std::size_t count, dvec3 origin, const std::function<Box(Index)>& box_of_item)
    : origin_(origin), nodes_(2 * count), items_(count) {
    if (count == 0) return;
    Array<Item> items(count);
    in_parallel(count, [&](std::size_t begin, std::size_t end) {
        for (auto i = static_cast<Index>(begin); i < end; ++i) {
            const Box box = box_of_item(i);
            const auto [center, half] = rounded_outward(box.min - origin, box.max - origin);
            items[i] = {center, half, i};
        }
    });
    std::atomic<Index> used = 1;
    build(0, items, 0, used, threads_for(count));
}

/// The items are parted at the middle of the longest side of their centres' box.
void BoxTree::build(Index node, std::span<Item> items, Index first, std::atomic<Index>& used, std::size_t threads) {
    constexpr std::size_t leaf_size = 4;
    Box box;
    const auto hold = [&](const auto& part) {
        box.add(Box{dvec3(part.center) - dvec3(part.half), dvec3(part.center) + dvec3(part.half)});
    };
    Node& made = nodes_[node];
    if (items.size() <= leaf_size) {
        made = {.first = first, .count = static_cast<Index>(items.size())};
        std::ranges::transform(items, &items_[first], &Item::number);
        std::ranges::for_each(items, hold);
    } else {
        vec3 low = items[0].center, high = low;
        for (const Item& item : items) {
            low = min(low, item.center);
            high = max(high, item.center);
        }
        const vec3 size = high - low;
        const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
        const float middle = low[axis] + size[axis] / 2;
        std::size_t split =
            std::partition(items.begin(), items.end(), [&](const Item& item) { return item.center[axis] < middle; }) -
            items.begin();
        if (split == 0 || split == items.size()) split = items.size() / 2;

        made = {.first = used.fetch_add(2), .count = 0};
        const auto build_child = [&](std::size_t side) {
            build(made.first + static_cast<Index>(side), side == 0 ? items.first(split) : items.subspan(split),
                  first + static_cast<Index>(side * split), used, threads / 2);
        };
        if (threads > 1) on_threads(2, build_child);
        for (const std::size_t side : {0, 1}) {
            if (threads <= 1) build_child(side);
            hold(nodes_[made.first + side]);
        }
    }
    std::tie(made.center, made.half) = rounded_outward(box.min, box.max);
}

} // namespace frusta
