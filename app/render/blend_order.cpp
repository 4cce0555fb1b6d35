#include "render/blend_order.h"

#include "mesh/triangle.h"
#include "viewing/viewer.h"

#include <algorithm>

namespace frusta {
namespace {

struct Item {
    double z;
    Index batch, placement, run, triangle;
};

class Sorter {
public:
    Sorter(const Geometry& geometry, const Styles& styles, const std::vector<GpuBatch>& batches,
           const std::vector<bool>& blends, const Pipeline& pipeline)
        : geometry_(geometry), styles_(styles), batches_(batches), blends_(blends),
          toward_eye_(transpose(pipeline.view * pipeline.model)[2]),
          viewer_(pipeline.world_to_clip() * pipeline.model) {}

    BlendOrder run(Sorting sorting) {
        constexpr std::size_t most_repeated = 2'000'000;
        std::size_t repeated = 0;
        for (Index batch = 0; batch < batches_.size(); ++batch)
            repeated += blended_in(batch) * (batches_[batch].placements.size() - 1);
        for (Index batch = 0; batch < batches_.size(); ++batch) {
            const std::size_t count = blended_in(batch) > 0 ? batches_[batch].placements.size() : 0;
            for (Index placement = 0; placement < count; ++placement)
                add(batch, placement, repeated > most_repeated && count > 1);
        }
        if (sorting == Sorting::by_planes)
            return repeated <= most_repeated && order_by_planes() ? steps() : BlendOrder();
        std::ranges::stable_sort(items_, {}, &Item::z);

        // Where paints or placements interleave finely, each slice of the depth is grouped, to bound the draw calls.
        constexpr std::size_t most_slices = 256;
        const auto slice = static_cast<std::ptrdiff_t>(repeated > most_repeated ? 1 : items_.size() / most_slices + 1);
        for (auto first = items_.begin(); first != items_.end();) {
            const auto last = first + std::min(slice, items_.end() - first);
            std::ranges::stable_sort(first, last, {}, [&](const Item& item) {
                return std::tuple(item.batch, item.placement, run_of(item).material,
                                  styles_.all_alike() ? 0 : run_of(item).part);
            });
            first = last;
        }
        return steps();
    }

private:
    [[nodiscard]] const Run& run_of(const Item& item) const { return geometry_.triangles(item.batch).runs[item.run]; }

    [[nodiscard]] Triangle corners_of(const Item& item) const {
        const GpuBatch& batch = batches_[item.batch];
        return batch.placements[item.placement].triangle(batch.mesh, item.triangle);
    }

    /// Notes in each item's `z` whether it is behind the plane of one of them, in it, or before it. False if it cuts
    /// one.
    bool part(std::span<Item> items, const Item& by) {
        const Triangle own = corners_of(by);
        const dvec3 normal = normal_of(own) * std::copysign(1.0, dot(normal_of(own), viewer_.direction_from(own[0])));
        const double slack = 2e-6 * geometry_.model->extent.radius;
        for (Item& item : items) {
            ++work_;
            const auto [a, b, c] = corners_of(item);
            const auto [low, high] =
                std::minmax({dot(normal, a - own[0]), dot(normal, b - own[0]), dot(normal, c - own[0])});
            if (low < -slack && high > slack) return false;
            item.z = low < -slack ? -1 : high > slack ? 1 : 0;
        }
        return true;
    }

    /// A binary space partition (Fuchs, Kedem and Naylor 1980), of which only the order is kept.
    bool order_by_planes() {
        constexpr std::size_t tries = 16, most_work_each = 100;
        std::erase_if(items_, [&](const Item& item) { return !(area_of(corners_of(item)) > 0); });
        for (std::vector<std::span<Item>> due{items_}; !due.empty();) {
            const std::span<Item> items = due.back();
            due.pop_back();
            if (items.size() < 2) continue;
            std::size_t tried = 0;
            while (tried < tries && !part(items, items[(items.size() / 2 + tried) % items.size()]))
                ++tried;
            if (tried == tries || work_ > most_work_each * items_.size()) return false;
            std::ranges::stable_sort(items, {}, &Item::z);
            const auto within = std::ranges::equal_range(items, 0.0, {}, &Item::z);
            due.insert(due.end(), {{items.begin(), within.begin()}, {within.end(), items.end()}});
        }
        return true;
    }

    [[nodiscard]] std::size_t blended_in(Index batch) const {
        const Elements<3>& triangles = geometry_.triangles(batch);
        std::size_t count = 0;
        for (std::size_t run = 0; run < triangles.runs.size(); ++run)
            if (blends_[triangles.runs[run].material]) count += triangles.end_of_run(run) - triangles.runs[run].first;
        return count;
    }

    void add(Index batch, Index index, bool as_a_whole) {
        const Placement& placement = batches_[batch].placements[index];
        if (as_a_whole)
            return items_.push_back({dot(toward_eye_, dvec4(placement.box.center(), 1)), batch, index, 0, no_index});
        const Elements<3>& triangles = geometry_.triangles(batch);
        const Array<dvec3>& positions = batches_[batch].mesh.positions;
        const dvec4 direction = toward_eye_ * placement.matrix;
        for (Index run = 0; run < triangles.runs.size(); ++run) {
            const PartStyle style = styles_.of(placement.part + triangles.runs[run].part);
            if (!blends_[triangles.runs[run].material] || !style.shown) continue;
            const double moved = dot(dvec3(toward_eye_), style.offset);
            for (Index triangle = triangles.runs[run].first; triangle < triangles.end_of_run(run); ++triangle) {
                const Index* corner = &triangles.indices[3 * std::size_t{triangle}];
                const dvec3 middle = (positions[corner[0]] + positions[corner[1]] + positions[corner[2]]) / 3.0;
                items_.push_back({dot(direction, dvec4(middle, 1)) + moved, batch, index, run, triangle});
            }
        }
    }

    [[nodiscard]] BlendOrder steps() const {
        BlendOrder order;
        for (const Item& item : items_) {
            const Run& run = run_of(item);
            const BlendOrder::Step step{item.batch, item.placement, run.material, run.part, order.indices.size(), 0};
            const auto key = [&](const BlendOrder::Step& each) {
                return std::tuple(each.batch, each.placement, each.material, styles_.all_alike() ? 0 : each.part);
            };
            if (order.steps.empty() || key(order.steps.back()) != key(step)) order.steps.push_back(step);
            if (item.triangle == no_index) continue;
            const Index* corner = &geometry_.triangles(item.batch).indices[3 * std::size_t{item.triangle}];
            order.indices.insert(order.indices.end(), corner, corner + 3);
            order.steps.back().count += 3;
        }
        return order;
    }

    const Geometry& geometry_;
    const Styles& styles_;
    const std::vector<GpuBatch>& batches_;

    const std::vector<bool>& blends_;
    dvec4 toward_eye_;
    Viewer viewer_;
    std::size_t work_ = 0;
    std::vector<Item> items_;
};

} // namespace

BlendOrder blend_order(const Geometry& geometry, const Styles& styles, const std::vector<GpuBatch>& batches,
                       const std::vector<bool>& blends, const Pipeline& pipeline, Sorting sorting) {
    return Sorter(geometry, styles, batches, blends, pipeline).run(sorting);
}

} // namespace frusta
