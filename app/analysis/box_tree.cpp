#include "analysis/box_tree.h"

#include "base/parallel.h"

#include <mutex>

namespace frusta {
namespace {

/// A centre and a half size, as floats that hold the whole box.
std::pair<vec3, vec3> rounded_outward(dvec3 low, dvec3 high) {
    const vec3 center = (low + high) / 2.0;
    return {center, max(high - dvec3(center), dvec3(center) - low) * (1 + 2e-7) + 1e-37};
}

/// In proportion to the area of a box.
double skin_of(dvec3 size) {
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

/// Along its longest side, across it, and along its normal.
dmat3 axes_of(const Triangle& triangle) {
    const auto [a, b, c] = longest_side_first(triangle);
    return axes_along(b - a, c - a);
}

} // namespace

dmat3 axes_along(dvec3 first, dvec3 second) {
    const dvec3 x = length(first) > 0 ? normalize(first) : unit_axis(0), across = cross(x, second);
    const dvec3 z = length(across) > 1e-9 * length(second) ? normalize(across - x * dot(x, across)) : perpendicular(x);
    return {x, cross(z, x), z};
}

class BoxTree::Builder {
public:
    Builder(BoxTree& tree, const Turning& turning) : tree_(tree), turning_(turning) {}

    /// The items are parted at the middle of the longest side of their centres' box. It gives the upright box.
    Box build(Index node, std::span<Item> items, Index first, std::size_t threads, bool crowded) {
        constexpr std::size_t leaf_size = 4;
        Box box;
        Node& made = tree_.nodes_[node];
        if (items.size() <= leaf_size) {
            made = {.first = first, .count = static_cast<Index>(items.size() & 7)};
            std::ranges::transform(items, &tree_.items_[first], &Item::number);
            for (const Item& item : items)
                box.add(Box{dvec3(item.center) - dvec3(item.half), dvec3(item.center) + dvec3(item.half)});
        } else {
            vec3 low = items[0].center, high = low, halves(0);
            for (const Item& item : items) {
                low = min(low, item.center);
                high = max(high, item.center);
                halves += item.half;
            }
            const vec3 size = high - low;
            crowded = crowded || (turning_.largest && is_crowded(size, dvec3(halves), items.size()));
            const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
            const float middle = low[axis] + size[axis] / 2;
            std::size_t split = std::partition(items.begin(), items.end(),
                                               [&](const Item& item) { return item.center[axis] < middle; }) -
                                items.begin();
            if (split == 0 || split == items.size()) split = items.size() / 2;

            made = {.first = used_.fetch_add(2)};
            std::array<Box, 2> children;
            const auto build_child = [&](std::size_t side) {
                children[side] =
                    build(made.first + static_cast<Index>(side), side == 0 ? items.first(split) : items.subspan(split),
                          first + static_cast<Index>(side * split), threads / 2, crowded);
            };
            if (threads > 1) on_threads(2, build_child);
            for (const std::size_t side : {0, 1}) {
                if (threads <= 1) build_child(side);
                box.add(children[side]);
            }
        }
        std::tie(made.center, made.half) = rounded_outward(box.min, box.max);
        if (crowded) turn_to_fit(made, items);
        return box;
    }

private:
    /// Whether the items' boxes lie many deep.
    static bool is_crowded(dvec3 spread, dvec3 sum_of_halves, std::size_t count) {
        constexpr double layers = 8;
        const dvec3 usual = 2.0 * sum_of_halves / static_cast<double>(count);
        return static_cast<double>(count) * skin_of(usual) > layers * skin_of(spread + usual);
    }

    /// It takes the axes of the largest triangle, if they give a box that is much smaller, or far thinner.
    void turn_to_fit(Node& node, std::span<const Item> items) {
        const Item largest = std::ranges::max(items, {}, [](const Item& item) { return dot(item.half, item.half); });
        if (16 * length(largest.half) < length(node.half)) return; // so large a box is not crowded by them
        const dmat3 axes = axes_of(turning_.largest(largest.number));
        const auto volume_of = [](dvec3 half) { return half.x * half.y * half.z; };
        Box own;
        for (const std::size_t step : {items.size() / 8 + 1, std::size_t{1}}) { // a few may show that it is no use
            for (std::size_t i = 0; i < items.size(); i += step)
                own.add(turning_.box_in(items[i].number, tree_.origin_, axes));
            const dvec3 half = own.size() / 2.0;
            if (!(skin_of(half) < (volume_of(half) < volume_of(node.half) / 4 ? 2.5 : 0.7) * skin_of(node.half)))
                return;
            if (step == 1) break;
        }
        node.center = axes * own.center();
        const dvec3 center = dvec3(node.center) * axes;
        node.half = max(own.max - center, center - own.min) * (1 + 2e-7) +
                    1e-14 * length(abs(tree_.origin_) + abs(center) + own.size());
        const std::lock_guard lock(mutex_);
        tree_.axes_.push_back(axes);
        node.turn = tree_.axes_.size() & 0x1FFF'FFFF;
    }

    BoxTree& tree_;
    const Turning& turning_;
    std::atomic<Index> used_ = 1;
    std::mutex mutex_;
};

BoxTree::BoxTree(std::size_t count, dvec3 origin, const Triangles& triangle)
    : BoxTree(count, origin, [&](Index i) { return box_of(triangle(i)); },
              {triangle, [&](Index i, dvec3 from, const dmat3& axes) {
                   const auto [a, b, c] = triangle(i);
                   return box_of({(a - from) * axes, (b - from) * axes, (c - from) * axes});
               }}) {}

BoxTree::BoxTree(std::size_t count, dvec3 origin, const Boxes& box_of_item, const Turning& turning)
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
    Builder(*this, turning).build(0, items, 0, threads_for(count), false);
}

/// It tries the axes of both, and the one across their long sides.
double GapToTriangle::turned_gap(const TreeBox& box) const {
    if (!axes_) axes_ = axes_of(triangle_);
    const dmat3 corners(box.own(triangle_[0] - box.center), box.own(triangle_[1] - box.center),
                        box.own(triangle_[2] - box.center));
    const dvec3 gaps =
        max(min(corners[0], min(corners[1], corners[2])), -max(corners[0], max(corners[1], corners[2]))) - box.half;
    double gap = std::max({gaps.x, gaps.y, gaps.z});
    const auto try_axis = [&](dvec3 axis) {
        const dvec3 along = axis * corners;
        gap = std::max(gap, std::max(std::min({along.x, along.y, along.z}), -std::max({along.x, along.y, along.z})) -
                                dot(abs(axis), box.half));
    };
    for (int k = 2; k > 0 && gap < enough_; --k)
        try_axis(box.own((*axes_)[k]));
    if (gap >= enough_) return gap;
    if (const dvec3 across = cross(box.own((*axes_)[0]), unit_axis(0)); length(across) > 1e-6)
        try_axis(normalize(across));
    return gap;
}

} // namespace frusta
