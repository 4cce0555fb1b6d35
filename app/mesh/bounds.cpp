#include "mesh/bounds.h"

#include "base/parallel.h"
#include "mesh/placing.h"

#include <algorithm>
#include <map>
#include <mutex>

namespace frusta {
namespace {

bool holds(const Box& box, dvec3 point) {
    return all(greaterThanEqual(point, box.min)) && all(lessThanEqual(point, box.max));
}

bool keeps_axes(const dmat4& matrix) {
    const dmat3 m(matrix);
    return std::count(&m[0].x, &m[0].x + 9, 0.0) >= 6 && determinant(m) != 0;
}

/// The box around the middle nine tenths of a sample of the vertices, along each axis.
Box bulk_of(const Model& model) {
    std::array<std::vector<double>, 3> values;
    for (const dvec3 point : vertex_sample(model))
        for (int axis = 0; axis < 3; ++axis)
            values[axis].push_back(point[axis]);
    Box box;
    for (int axis = 0; axis < 3; ++axis) {
        std::ranges::sort(values[axis]);
        const std::size_t trimmed = values[axis].size() / 20;
        box.min[axis] = values[axis][trimmed];
        box.max[axis] = values[axis][values[axis].size() - 1 - trimmed];
    }
    return box;
}

} // namespace

ShownVertices::ShownVertices(const Model& model, std::span<const Index> hidden_parts) : model_(model) {
    std::map<Index, std::size_t> whole_masks;
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        const auto first_hidden = std::ranges::lower_bound(hidden_parts, placement.part);
        if (first_hidden == hidden_parts.end() ||
            *first_hidden >= placement.part + std::max<std::size_t>(mesh.pieces.size(), 1)) {
            const auto [known, fresh] = whole_masks.try_emplace(placement.mesh, masks_.size());
            if (fresh) masks_.push_back(used_vertices(mesh));
            shown_.push_back({&placement, known->second});
            continue;
        }
        Array<std::uint8_t> mask;
        for_each_kind(mesh, [&](const auto& elements) {
            for (std::size_t run = 0; run < elements.runs.size(); ++run) {
                if (std::ranges::binary_search(hidden_parts, placement.part + elements.runs[run].part)) continue;
                mask.resize(mesh.positions.size(), 0);
                for (std::size_t i = elements.corners * std::size_t{elements.runs[run].first};
                     i < elements.corners * elements.end_of_run(run); ++i)
                    mask[elements.indices[i]] = 1;
            }
        });
        if (mask.empty()) continue;
        shown_.push_back({&placement, masks_.size()});
        masks_.push_back(std::move(mask));
    }
}

/// Branch and bound: placements are tried in the order of what they could give at best.
template <class Bound, class Value>
double ShownVertices::greatest(const Bound& bound, const Value& value) const {
    std::vector<std::pair<double, const Shown*>> order;
    order.reserve(shown_.size());
    for (const Shown& shown : shown_)
        if (const double most = bound(*shown.placement); !std::isnan(most)) order.emplace_back(most, &shown);
    std::ranges::make_heap(order);
    double best = -infinity;
    std::mutex mutex;
    for (; !order.empty() && order[0].first > best; order.pop_back()) {
        std::ranges::pop_heap(order);
        const Placement& placement = *order.back().second->placement;
        const Array<dvec3>& positions = model_.mesh_of(placement).positions;
        const Array<std::uint8_t>& mask = masks_[order.back().second->mask];
        const bool moved = placement.matrix != dmat4(1);
        in_parallel(positions.size(), [&](std::size_t begin, std::size_t end) {
            double share = -infinity;
            for (std::size_t i = begin; i < end; ++i)
                if (mask[i] != 0) share = std::max(share, value(moved ? placement.placed(positions[i]) : positions[i]));
            const std::lock_guard lock(mutex);
            best = std::max(best, share);
        });
    }
    return best;
}

double ShownVertices::reach(dvec3 direction, dvec3 origin, const std::optional<Box>& within) const {
    return greatest(
        [&](const Placement& placement) {
            const Box& box = placement.box;
            return dot(direction, mix(box.min, box.max, greaterThan(direction, dvec3(0))) - origin);
        },
        [&](dvec3 point) { return !within || holds(*within, point) ? dot(direction, point - origin) : -infinity; });
}

double ShownVertices::radius(dvec3 center) const {
    return std::sqrt(greatest(
        [&](const Placement& placement) {
            const dvec3 corner = max(abs(placement.box.min - center), abs(placement.box.max - center));
            return dot(corner, corner);
        },
        [&](dvec3 point) { return dot(point - center, point - center); }));
}

std::vector<dvec3> vertex_sample(const Model& model) {
    constexpr std::size_t sample_size = 4000;
    const std::size_t stride = model.totals.vertices / sample_size + 1;
    std::vector<dvec3> points;
    std::size_t next = 0;
    for (const Placement& placement : model.placements) {
        const Array<dvec3>& positions = model.mesh_of(placement).positions;
        for (; next < positions.size(); next += stride)
            points.push_back(placement.placed(positions[next]));
        next -= positions.size();
    }
    return points;
}

Extent exact_extent(const Model& model) {
    if (model.placements.empty()) return {{}, 0};
    if (model.placements.size() == 1 && model.placements[0].matrix == dmat4(1))
        return model.mesh_of(model.placements[0]).extent;
    const ShownVertices vertices(model, {});
    Box box;
    if (std::ranges::all_of(model.placements, keeps_axes, &Placement::matrix)) {
        for (const Placement& placement : model.placements)
            box.add(placement.box);
    } else {
        for (int axis = 0; axis < 3; ++axis) {
            box.min[axis] = 0 - vertices.reach(-unit_axis(axis), dvec3(0));
            box.max[axis] = vertices.reach(unit_axis(axis), dvec3(0));
        }
    }
    return {box, vertices.radius(box.center())};
}

std::optional<Extent> extent_without_strays(const Model& model) {
    constexpr std::size_t fewest_vertices = 20, most_vertices = 100'000'000;
    constexpr double far_off = 5; // in diagonals of the bulk
    if (model.totals.vertices < fewest_vertices || model.totals.vertices > most_vertices ||
        !std::isfinite(length(model.bounds.size())))
        return std::nullopt;
    const Box bulk = bulk_of(model);
    const double margin = far_off * length(bulk.size());
    const Box near{bulk.min - margin, bulk.max + margin};
    if (!(margin > 0) || (holds(near, model.bounds.min) && holds(near, model.bounds.max))) return std::nullopt;

    // A floor or a wire has few vertices too, but is no stray: it has area or length of its own.
    Box core;
    std::size_t strays = 0, kept = 0;
    double stray_area = 0, area = 0;
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        const auto is_near = [&](Index vertex) { return holds(near, placement.placed(mesh.positions[vertex])); };
        if (!std::ranges::all_of(mesh.lines.indices, is_near)) return std::nullopt;
        const Array<std::uint8_t> used = used_vertices(mesh);
        for (Index vertex = 0; vertex < used.size(); ++vertex) {
            if (used[vertex] == 0) continue;
            ++(is_near(vertex) ? kept : strays);
            if (is_near(vertex)) core.add(placement.placed(mesh.positions[vertex]));
        }
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            const auto [a, b, c] = placement.triangle(mesh, i);
            (holds(near, a) && holds(near, b) && holds(near, c) ? area : stray_area) += length(cross(b - a, c - a));
        }
    }
    if (strays == 0 || 19 * strays > kept || stray_area > area / 100 || core.min == core.max) return std::nullopt;
    return extent_of(core);
}

Extent extent_around(std::span<const Extent> extents, const dmat4& matrix) {
    Box box;
    for (const Extent& own : extents)
        for (const dvec3 corner : own.box.corners())
            box.add(transformed(matrix, corner));
    double radius = 0;
    for (const Extent& own : extents)
        radius = std::max(radius, length(transformed(matrix, own.box.center()) - box.center()) +
                                      own.radius * greatest_stretch(matrix));
    Extent extent = extent_of(box);
    if (radius > 0) extent.radius = std::min(extent.radius, radius);
    return extent;
}

} // namespace frusta
