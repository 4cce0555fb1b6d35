#include "mesh/pick.h"

#include "base/parallel.h"

#include <algorithm>
#include <mutex>
#include <utility>

namespace frusta {
namespace {

double cross2(dvec2 a, dvec2 b) {
    return a.x * b.y - a.y * b.x;
}

class Picker {
public:
    Picker(std::span<const PickTarget> targets, const PickQuery& query)
        : targets_(targets), query_(query), model_view_(query.pipeline.view * query.pipeline.model),
          to_pointer_(translation({-query.window, 0}) * viewport_matrix(query.pipeline.viewport) *
                      query.pipeline.projection * model_view_) {
        for (std::size_t target = 0; target < targets.size(); ++target)
            for (Index placement = 0; placement < targets[target].model->placements.size(); ++placement)
                gather(target, placement);
    }

    [[nodiscard]] std::optional<Hit> result() {
        std::ranges::stable_sort(nearby_, {}, [&](const Hit& hit) {
            return std::pair(query_.snap && !hit.on_vertex, length(pixels_from_pointer(hit.point)));
        });
        // Where triangles are far smaller than pixels there is no telling vertices apart, so the search is bounded.
        std::size_t tries = 2'000'000 / (triangles_.size() + 1) + 4;
        for (auto candidate = nearby_.begin(); candidate != nearby_.end() && tries > 0; ++candidate, --tries) {
            const auto blocker = cast(pixels_from_pointer(candidate->point));
            if (!blocker || blocker->depth >= candidate->depth - pixel_size(query_.pipeline, candidate->depth) / 2)
                return frontmost_near(*candidate);
        }
        return cast({0, 0});
    }

private:
    /// x and y are pixels from the pointer, times w: linear in the point, and so right behind the eye too.
    [[nodiscard]] dvec4 homogeneous(dvec3 point) const { return to_pointer_ * dvec4(point, 1); }
    [[nodiscard]] dvec2 pixels_from_pointer(dvec3 point) const { return transformed(to_pointer_, point); }

    /// Fills in the depth, and says whether the point survives clipping.
    [[nodiscard]] bool drawn(Hit& hit) const {
        hit.depth = -transformed(model_view_, hit.point).z;
        const auto [nearest, farthest] =
            std::minmax(query_.pipeline.volume.near_distance, query_.pipeline.volume.far_distance);
        const dvec4 world = query_.pipeline.model * dvec4(hit.point, 1);
        const double slack = pixel_size(query_.pipeline, hit.depth) / 1000;
        return hit.depth >= nearest - slack && hit.depth <= farthest + slack &&
               std::ranges::all_of(query_.clip_planes,
                                   [&](dvec4 plane) { return dot(plane, world) >= -slack * length(dvec3(plane)); });
    }

    void offer(Hit hit) {
        if (drawn(hit) && length(pixels_from_pointer(hit.point)) <= query_.reach) nearby_.push_back(hit);
    }

    /// The shown elements that are not wholly to one side of a small square about the pointer.
    template <int Corners>
    std::vector<Hit> near_pointer(std::size_t target, Index placement, const Elements<Corners>& elements,
                                  const Array<std::uint8_t>& codes) const {
        const Index first_part = targets_[target].model->placements[placement].part;
        std::vector<Hit> found;
        std::mutex mutex;
        in_parallel(elements.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                unsigned common = 0xF;
                for (int k = 0; k < Corners; ++k)
                    common &= codes[elements.indices[Corners * i + k]];
                if (common != 0) continue;
                const Run& run = run_of(elements.runs, i);
                if (std::ranges::binary_search(targets_[target].hidden_parts, first_part + run.part)) continue;
                const std::lock_guard lock(mutex);
                found.push_back({.target = target,
                                 .placement = placement,
                                 .triangle = static_cast<Index>(i),
                                 .part = first_part + run.part,
                                 .material = run.material});
            }
        });
        std::ranges::sort(found, {}, &Hit::triangle);
        return found;
    }

    /// A bit for each side of the square about the pointer that a point lies beyond.
    [[nodiscard]] std::uint8_t outcode(dvec4 p) const {
        const double reach = query_.reach * p.w;
        return (p.x < -reach ? 1 : 0) | (p.x > reach ? 2 : 0) | (p.y < -reach ? 4 : 0) | (p.y > reach ? 8 : 0);
    }

    [[nodiscard]] std::array<dvec3, 3> corners_of(const Hit& hit) const {
        const Model& model = *targets_[hit.target].model;
        const Placement& placement = model.placements[hit.placement];
        return placement.triangle(model.mesh_of(placement), hit.triangle);
    }

    [[nodiscard]] bool culls_back(const Hit& hit) const {
        const PickTarget& target = targets_[hit.target];
        return target.has_corners &&
               (query_.cull_back_faces || (target.model->materials[hit.material].single_sided && !query_.two_sided));
    }

    void gather(std::size_t target, Index index) {
        const Placement& placement = targets_[target].model->placements[index];
        unsigned common = 0xF;
        for (const dvec3 corner : placement.box.corners())
            common &= outcode(homogeneous(corner));
        if (common != 0) return;

        const Mesh& mesh = targets_[target].model->mesh_of(placement);
        Array<std::uint8_t> codes(mesh.positions.size());
        in_parallel(codes.size(), [&, matrix = to_pointer_ * placement.matrix](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                codes[i] = outcode(matrix * dvec4(mesh.positions[i], 1));
        });
        const auto offer_vertex = [&](Hit hit, dvec3 point) {
            hit.point = point;
            hit.on_vertex = true;
            offer(hit);
        };

        for (Hit hit : near_pointer(target, index, mesh.triangles, codes)) {
            const auto corners = corners_of(hit);
            const dvec3 normal = cross(corners[1] - corners[0], corners[2] - corners[0]);
            hit.normal = length(normal) > 0 ? normalize(normal) : normal;
            triangles_.push_back(hit);
            if (query_.snap && targets_[target].has_corners)
                for (const dvec3 corner : corners)
                    offer_vertex(hit, corner);
        }
        for (Hit hit : near_pointer(target, index, mesh.points, codes)) {
            const Index vertex = mesh.points.indices[std::exchange(hit.triangle, no_index)];
            offer_vertex(hit, placement.placed(mesh.positions[vertex]));
        }
        for (Hit hit : near_pointer(target, index, mesh.lines, codes)) {
            const Index* ends = &mesh.lines.indices[2 * std::size_t{std::exchange(hit.triangle, no_index)}];
            const dvec3 from = placement.placed(mesh.positions[ends[0]]),
                        to = placement.placed(mesh.positions[ends[1]]);
            const dvec2 a = homogeneous(from), b = homogeneous(to);
            hit.point = a == b ? from : mix(from, to, std::clamp(dot(a, a - b) / dot(a - b, a - b), 0.0, 1.0));
            offer(hit);
            if (!query_.snap) continue;
            offer_vertex(hit, from);
            offer_vertex(hit, to);
        }
    }

    /// The nearest triangle at an offset from the pointer.
    [[nodiscard]] std::optional<Hit> cast(dvec2 offset) const {
        std::optional<Hit> best;
        const double handedness = determinant(dmat3(model_view_));
        for (Hit hit : triangles_) {
            const auto corners = corners_of(hit);
            std::array<dvec2, 3> p{};
            for (int k = 0; k < 3; ++k) {
                const dvec4 corner = homogeneous(corners[k]);
                p[k] = dvec2(corner) - offset * corner.w;
            }
            const dvec3 areas(cross2(p[1], p[2]), cross2(p[2], p[0]), cross2(p[0], p[1]));
            const double total = areas.x + areas.y + areas.z;
            const dvec3 weights = areas / total;
            if (!all(greaterThanEqual(weights, dvec3(-1e-9))) || (culls_back(hit) && total * handedness < 0)) continue;
            hit.point = corners[0] + weights[1] * (corners[1] - corners[0]) + weights[2] * (corners[2] - corners[0]);
            if (drawn(hit) && (!best || hit.depth < best->depth)) best = hit;
        }
        return best;
    }

    /// Points hide one another too: of those drawn on the same spot, the nearest is the one that shows.
    [[nodiscard]] Hit frontmost_near(Hit chosen) const {
        const dvec2 spot = pixels_from_pointer(chosen.point);
        if (chosen.triangle == no_index)
            for (const Hit& other : nearby_)
                if (other.triangle == no_index && other.on_vertex && chosen.on_vertex && other.depth < chosen.depth &&
                    distance(pixels_from_pointer(other.point), spot) < 1.5)
                    chosen = other;
        return chosen;
    }

    std::span<const PickTarget> targets_;
    const PickQuery& query_;
    dmat4 model_view_, to_pointer_;
    std::vector<Hit> triangles_, nearby_;
};

} // namespace

std::optional<Hit> pick(std::span<const PickTarget> targets, const PickQuery& query) {
    return Picker(targets, query).result();
}

} // namespace frusta
