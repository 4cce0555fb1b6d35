#include "analysis/picking/pick.h"

#include "base/parallel.h"
#include "mesh/triangle.h"

#include <algorithm>
#include <list>
#include <utility>

namespace frusta {
namespace {

double cross2(dvec2 a, dvec2 b) {
    return a.x * b.y - a.y * b.x;
}

/// Bounds on how boxes are seen from one spot in the window.
struct Sight {
    dvec4 x, y, w; ///< rows that give the pixels from the spot times w, and w
    dvec4 depth;

    [[nodiscard]] Sight through(const dmat4& matrix) const {
        return {x * matrix, y * matrix, w * matrix, depth * matrix};
    }
    [[nodiscard]] Sight moved(dvec2 by) const { return {x - by.x * w, y - by.y * w, w, depth}; }

    [[nodiscard]] static double spread(const dvec4& row, const dvec3& half) {
        return std::abs(row.x) * half.x + std::abs(row.y) * half.y + std::abs(row.z) * half.z;
    }

    /// A bit for each side on which a point lies more than `radius` pixels from the spot.
    [[nodiscard]] unsigned outcode(const dvec3& point, double radius) const {
        const double across = row_times(x, point), up = row_times(y, point), most = radius * row_times(w, point);
        return (across < -most ? 1 : 0) | (across > most ? 2 : 0) | (up < -most ? 4 : 0) | (up > most ? 8 : 0);
    }

    /// In pixels. It errs a little on the low side, for rounding.
    [[nodiscard]] double least_distance(const dvec3& center, const dvec3& half) const {
        const double across = std::max(std::abs(row_times(x, center)) - spread(x, half), 0.0),
                     up = std::max(std::abs(row_times(y, center)) - spread(y, half), 0.0),
                     most_w = row_times(w, center) + spread(w, half);
        return most_w > 0 ? std::sqrt(across * across + up * up) / most_w - 1e-4 : infinity;
    }

    /// Infinite if the box is more than `radius` pixels away.
    [[nodiscard]] double least_depth(const dvec3& center, const dvec3& half, double radius) const {
        return least_distance(center, half) <= radius ? row_times(depth, center) - spread(depth, half) : infinity;
    }
};

class Picker {
public:
    Picker(std::span<const PickTarget> targets, const PickQuery& query)
        : targets_(targets), query_(query), model_view_(query.pipeline.view * query.pipeline.model),
          to_pointer_(translation({-query.window, 0}) * viewport_matrix(query.pipeline.viewport) *
                      query.pipeline.projection * model_view_),
          handedness_(determinant(dmat3(model_view_))) {
        const dmat4 rows = transpose(to_pointer_);
        const Sight sight{rows[0], rows[1], rows[3], -transpose(model_view_)[2]};
        for (std::size_t target = 0; target < targets.size(); ++target)
            gather(target, sight);
        std::ranges::stable_sort(sites_, {}, &Site::least_depth);
    }

    [[nodiscard]] std::optional<Hit> result() {
        std::optional<Hit> found = nearest_visible({.corners = query_.snap, .points = true, .feet = !query_.snap});
        if (!found && query_.snap) found = nearest_visible({.feet = true});
        return found ? frontmost_near(*found) : cast({0, 0});
    }

private:
    /// A placement whose box is within reach.
    struct Site {
        std::size_t target;
        Index index;
        const Placement* placement;
        const Mesh* mesh;
        const MeshTrees* trees;
        Sight sight; ///< in the mesh's coordinates
        double least_depth;
    };

    /// What may be snapped to: the corners of triangles and lines, lone points, and the nearest point on each line.
    struct Kinds {
        bool corners = false, points = false, feet = false;
    };

    [[gnu::flatten]] void gather(std::size_t target, const Sight& sight) {
        const Model& model = *targets_[target].model;
        const auto& trees = targets_[target].trees;
        for (Index i = 0; i < model.placements.size(); ++i) {
            const Placement& placement = model.placements[i];
            const double depth = sight.least_depth(placement.box.center(), placement.box.size() / 2.0, query_.reach);
            if (depth == infinity) continue;
            const Sight own = sight.through(placement.matrix);
            const Mesh& mesh = model.mesh_of(placement);
            if (targets_[target].without_splats && !mesh.splats.empty()) continue;
            sites_.push_back({target, i, &placement, &mesh,
                              trees ? &(*trees)[placement.mesh] : &trees_within_reach(mesh, own), own, depth});
        }
    }

    [[gnu::noinline]] const MeshTrees& trees_within_reach(const Mesh& mesh, const Sight& sight) {
        Array<std::uint8_t> outcodes(mesh.positions.size());
        in_parallel(outcodes.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                outcodes[i] = sight.outcode(mesh.positions[i], query_.reach + 2);
        });
        Progress unwatched;
        return own_trees_.emplace_back(grow_trees(mesh, outcodes, unwatched));
    }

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

    /// All but the point. Nothing if the element's part is hidden.
    template <int Corners>
    [[nodiscard]] std::optional<Hit> hit_on(const Site& site, const Elements<Corners>& elements, Index i) const {
        const Run& run = run_of(elements.runs, i);
        Hit hit{.target = site.target,
                .placement = site.index,
                .corners = Corners,
                .element = i,
                .part = site.placement->part + run.part,
                .material = run.material};
        if (std::ranges::binary_search(targets_[site.target].hidden_parts, hit.part)) return std::nullopt;
        if (Corners < 3) return hit;
        hit.triangle = i;
        hit.normal = normal_of(site.placement->triangle(*site.mesh, i));
        return hit;
    }

    /// Of two hits that are otherwise as good, the first in the files wins.
    [[nodiscard]] static auto place_in_files(const Hit& hit) {
        return std::tuple(hit.target, hit.placement, hit.triangle);
    }

    /// Calls found(hit, pixels from the spot) for the corners that are drawn from `nearest` to `farthest` pixels away.
    template <int Corners, class Found>
    void corners_of(const Site& site, const Sight& sight, const Elements<Corners>& elements, Index i, double nearest,
                    double farthest, const Found& found) const {
        for (std::size_t k = 0; k < Corners; ++k) {
            const dvec3& position = site.mesh->positions[elements.indices[Corners * std::size_t{i} + k]];
            const double x = row_times(sight.x, position), y = row_times(sight.y, position),
                         w = row_times(sight.w, position);
            if (!(w > 0 && x * x + y * y <= farthest * farthest * w * w)) continue;
            const double pixels = std::sqrt(x * x + y * y) / w;
            std::optional<Hit> hit = pixels > nearest ? hit_on(site, elements, i) : std::nullopt;
            if (!hit) continue;
            hit->point = site.placement->placed(position);
            hit->on_vertex = true;
            if (drawn(*hit)) found(*hit, pixels);
        }
    }

    [[nodiscard]] std::optional<Hit> foot_on_line(const Site& site, Index line) const {
        std::optional<Hit> hit = hit_on(site, site.mesh->lines, line);
        if (!hit) return hit;
        const Index* ends = &site.mesh->lines.indices[2 * std::size_t{line}];
        const dvec3 from = site.placement->placed(site.mesh->positions[ends[0]]),
                    to = site.placement->placed(site.mesh->positions[ends[1]]);
        const dvec2 a = homogeneous(from), b = homogeneous(to);
        hit->point = a == b ? from : mix(from, to, std::clamp(dot(a, a - b) / dot(a - b, a - b), 0.0, 1.0));
        return drawn(*hit) ? hit : std::nullopt;
    }

    /// The nearest candidate past `done` pixels from the pointer, and those up to `width` farther, in that order.
    [[nodiscard]] std::vector<std::pair<double, Hit>> ring(Kinds kinds, double done, double width) const {
        std::vector<std::pair<double, Hit>> found;
        double limit = query_.reach;
        const auto keep = [&](const Hit& hit, double pixels) {
            if (pixels <= done || pixels > limit) return;
            limit = std::min(limit, pixels + width);
            found.emplace_back(pixels, hit);
        };
        for (const Site& site : sites_) {
            const auto cost = [&](const dvec3& center, const dvec3& half) {
                return site.sight.least_distance(center, half);
            };
            const auto corners_in = [&](const ElementTree& tree, const auto& elements) {
                tree.search(cost, limit,
                            [&](Index i) { corners_of(site, site.sight, elements, i, done, limit, keep); });
            };
            if (kinds.corners && targets_[site.target].has_corners)
                corners_in(site.trees->triangles, site.mesh->triangles);
            if (kinds.points) corners_in(site.trees->points, site.mesh->points);
            if (kinds.corners) corners_in(site.trees->lines, site.mesh->lines);
            if (kinds.feet)
                site.trees->lines.search(cost, limit, [&](Index line) {
                    if (const auto hit = foot_on_line(site, line)) keep(*hit, length(pixels_from_pointer(hit->point)));
                });
        }
        std::erase_if(found, [&](const auto& each) { return each.first > limit; });
        std::ranges::sort(found, {},
                          [](const auto& each) { return std::pair(each.first, place_in_files(each.second)); });
        return found;
    }

    [[nodiscard]] std::optional<Hit> nearest_visible(Kinds kinds) const {
        // Where triangles are far smaller than pixels there is no telling vertices apart, so the search is bounded.
        int tries = 300;
        std::optional<Hit> blocker;
        std::optional<dvec3> last;
        double done = -1;
        for (int round = 0; tries > 0; ++round) {
            const auto candidates = ring(kinds, done, std::ldexp(1.0 / 64, 2 * round));
            if (candidates.empty()) break;
            for (const auto& [pixels, hit] : candidates) {
                done = pixels;
                if (std::exchange(last, hit.point) == hit.point) continue;
                const dvec2 spot = pixels_from_pointer(hit.point);
                const double hiding = hit.depth - pixel_size(query_.pipeline, hit.depth) / 2;
                // What hid the last one is likely to hide this one too.
                if (blocker && meets(*blocker, spot) && blocker->depth < hiding) continue;
                blocker = cast(spot);
                if (!blocker || blocker->depth >= hiding) return hit;
                if (--tries == 0) break;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool culls_back(const Hit& hit) const {
        const PickTarget& target = targets_[hit.target];
        return target.has_corners &&
               (query_.cull_back_faces || (target.model->materials[hit.material].single_sided && !query_.two_sided));
    }

    /// Whether a hit's triangle is drawn at an offset from the pointer. If so, the hit is moved there.
    [[nodiscard]] bool meets(Hit& hit, dvec2 offset) const {
        const Model& model = *targets_[hit.target].model;
        const Placement& placement = model.placements[hit.placement];
        const Triangle corners = placement.triangle(model.mesh_of(placement), hit.triangle);
        std::array<dvec2, 3> p{};
        for (int k = 0; k < 3; ++k) {
            const dvec4 corner = homogeneous(corners[k]);
            p[k] = dvec2(corner) - offset * corner.w;
        }
        const dvec3 areas(cross2(p[1], p[2]), cross2(p[2], p[0]), cross2(p[0], p[1]));
        const double total = areas.x + areas.y + areas.z;
        const dvec3 weights = areas / total;
        if (!all(greaterThanEqual(weights, dvec3(-1e-9))) || (culls_back(hit) && total * handedness_ < 0)) return false;
        hit.point = corners[0] + weights[1] * (corners[1] - corners[0]) + weights[2] * (corners[2] - corners[0]);
        return drawn(hit);
    }

    /// Keeps the nearer hit, and lowers a search's limit to just behind it.
    void keep_nearer(std::optional<Hit>& best, const Hit& hit, double& limit) const {
        if (best && std::pair(best->depth, place_in_files(*best)) <= std::pair(hit.depth, place_in_files(hit))) return;
        best = hit;
        limit = hit.depth + std::abs(pixel_size(query_.pipeline, hit.depth)) / 1000;
    }

    /// The nearest triangle at an offset from the pointer.
    [[nodiscard]] std::optional<Hit> cast(dvec2 offset) const {
        std::optional<Hit> best;
        double limit = infinity;
        for (const Site& site : sites_) {
            const Sight sight = site.sight.moved(offset);
            site.trees->triangles.search(
                [&](const dvec3& center, const dvec3& half) { return sight.least_depth(center, half, 0); }, limit,
                [&](Index i) {
                    unsigned beside = 0xF;
                    for (const dvec3& corner : site.mesh->triangle(i))
                        beside &= sight.outcode(corner, 1e-4);
                    std::optional<Hit> hit = beside == 0 ? hit_on(site, site.mesh->triangles, i) : std::nullopt;
                    if (hit && meets(*hit, offset)) keep_nearer(best, *hit, limit);
                });
        }
        return best;
    }

    /// Points hide one another too: of those drawn on the same spot, the nearest is the one that shows.
    [[nodiscard]] Hit frontmost_near(const Hit& chosen) const {
        constexpr double radius = 1.5; // pixels
        if (chosen.triangle != no_index || !chosen.on_vertex) return chosen;
        std::optional<Hit> best = chosen;
        double limit = chosen.depth;
        for (const Site& site : sites_) {
            const Sight sight = site.sight.moved(pixels_from_pointer(chosen.point));
            const auto corners_in = [&](const ElementTree& tree, const auto& elements) {
                tree.search(
                    [&](const dvec3& center, const dvec3& half) { return sight.least_depth(center, half, radius); },
                    limit,
                    [&](Index i) {
                        corners_of(site, sight, elements, i, -1, radius, [&](const Hit& hit, double) {
                            if (hit.depth < chosen.depth && length(pixels_from_pointer(hit.point)) <= query_.reach)
                                keep_nearer(best, hit, limit);
                        });
                    });
            };
            corners_in(site.trees->points, site.mesh->points);
            if (query_.snap) corners_in(site.trees->lines, site.mesh->lines);
        }
        return *best;
    }

    std::span<const PickTarget> targets_;
    const PickQuery& query_;
    dmat4 model_view_, to_pointer_;
    double handedness_;
    std::list<MeshTrees> own_trees_;
    std::vector<Site> sites_; ///< the nearest first
};

} // namespace

std::optional<Hit> pick(std::span<const PickTarget> targets, const PickQuery& query) {
    return Picker(targets, query).result();
}

} // namespace frusta
