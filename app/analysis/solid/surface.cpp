#include "analysis/solid/surface.h"

#include "mesh/placing.h"

#include <utility>

namespace frusta {
namespace {

/// For a search: where a ray enters a box, if it is still inside beyond `from`.
auto entry_of(dvec3 origin, dvec3 direction, double from) {
    const auto inverse_of = [](dvec3 vector) {
        return 1.0 / mix(vector, dvec3(1e-100), lessThan(abs(vector), dvec3(1e-100)));
    };
    return [ =, upright = inverse_of(direction) ](const TreeBox& box) __attribute__((always_inline)) {
        const dvec3 per_unit = box.axes == nullptr ? upright : inverse_of(box.own(direction));
        const dvec3 middle = box.own(box.center - origin) * per_unit, reach = box.half * abs(per_unit);
        const dvec3 in = middle - reach, out = middle + reach;
        const double enter = std::max({from, in.x, in.y, in.z});
        return enter <= std::min({out.x, out.y, out.z}) ? enter : infinity;
    };
}

/// Takes a box's half size, through a matrix, to that of the box with these axes around its image.
dmat3 spread_of(const dmat3& matrix, const dmat3& axes) {
    return {abs(matrix[0] * axes), abs(matrix[1] * axes), abs(matrix[2] * axes)};
}

const Analysis& no_analysis() {
    static const Analysis none{};
    return none;
}

} // namespace

Surface::Surface(const Model& source, const dmat4& matrix) : Surface(source, no_analysis(), matrix) {}

Surface::Surface(const Model& source, const Analysis& analysed, const dmat4& matrix)
    : model(source), analysis(analysed), trees_(model.meshes.size()) {
    std::vector<Box> boxes;
    std::vector<bool> planted(trees_.size());
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        const dmat4 both = matrix * placement.matrix;
        const dmat3 linear(both), turned = axes_along(linear[0], linear[1]);
        const bool upright = dot(dvec3(1), spread_of(turned, dmat3(1)) * dvec3(1)) < 3 + 1e-9;
        const dmat3 axes = upright ? dmat3(1) : turned;
        placed_.push_back({placement.mesh, both, axes, spread_of(linear, axes), upright, both == dmat4(1),
                           determinant(linear) < 0,
                           !analysis.bodies.empty() &&
                               !analysis.bodies[analysis.body_of[placed_.size()]].topology->wrongly_wound.empty()});
        const std::size_t count = is_cloud() ? mesh.points.size() : mesh.triangles.size();
        starts_.push_back(starts_.back() + count);
        box_.add(boxes.emplace_back(box_around(mesh.extent.box, both)));
        if (planted[placement.mesh]) continue;
        planted[placement.mesh] = true;
        const auto point = [&](Index i) {
            return Box{mesh.positions[mesh.points.indices[i]], mesh.positions[mesh.points.indices[i]]};
        };
        trees_[placement.mesh] =
            is_cloud() ? BoxTree(count, mesh.extent.box.center(), point)
                       : BoxTree(count, mesh.extent.box.center(), [&](Index i) { return mesh.triangle(i); });
    }
    top_ = {boxes.size(), box_.center(), [&](Index i) { return boxes[i]; },
            is_cloud() ? BoxTree::Turning() : turning_of_placements()};
    slack_ = 1e-5 * model.extent.radius * greatest_stretch(matrix) + 1e-14 * length(box_.center());
}

/// Tilted plates and rods have few vertices. Of a mesh with many, its box will do.
BoxTree::Turning Surface::turning_of_placements() const {
    static constexpr std::size_t few = 256;
    const auto largest = [this](Index number) {
        Triangle best{};
        for (Index i = 0; i < std::min(few, model.meshes[placed_[number].mesh].triangles.size()); ++i)
            if (const Triangle own = corners({number, i}); area_of(own) > area_of(best)) best = own;
        return best;
    };
    const auto box_in = [this](Index number, dvec3 origin, const dmat3& axes) {
        const Mesh& mesh = model.meshes[placed_[number].mesh];
        const std::array ends = mesh.extent.box.corners();
        Box box;
        for (const dvec3 point : mesh.positions.size() <= few ? std::span<const dvec3>(mesh.positions) : ends)
            box.add((placed_[number].matrix * dvec4(point, 1) - origin) * axes);
        return box;
    };
    return {largest, box_in};
}

TreeBox Surface::Placed::around_turned(const TreeBox& box, dmat3& room) const {
    const dmat3 images = dmat3(matrix) * *box.axes;
    room = axes_along(images[0], images[1]);
    return {matrix * dvec4(box.center, 1), spread_of(images, room) * box.half, &room};
}

Facet Surface::facet(std::size_t number) const {
    const auto start = std::ranges::upper_bound(starts_, number) - 1;
    return {static_cast<Index>(start - starts_.begin()), static_cast<Index>(number - *start)};
}

Facet Surface::facet_by_place(std::size_t number) const {
    const auto [placement, place] = facet(number);
    return {placement, trees_[placed_[placement].mesh].item(place)};
}

std::array<Index, 3> Surface::vertices(Facet facet) const {
    const Placed& placed = placed_[facet.placement];
    const Mesh& mesh = model.meshes[placed.mesh];
    if (is_cloud()) {
        const Index point = mesh.points.indices[facet.triangle];
        return {point, point, point};
    }
    const Index* corner = &mesh.triangles.indices[3 * std::size_t{facet.triangle}];
    const bool reversed =
        placed.mirrored != (placed.any_wrongly_wound && analysis.is_wrongly_wound(facet.placement, facet.triangle));
    return {corner[reversed ? 2 : 0], corner[1], corner[reversed ? 0 : 2]};
}

Triangle Surface::corners(Facet facet) const {
    const Placed& placed = placed_[facet.placement];
    const Array<dvec3>& positions = model.meshes[placed.mesh].positions;
    const auto [a, b, c] = vertices(facet);
    Triangle triangle{positions[a], positions[b], positions[c]};
    if (!placed.as_stored)
        for (dvec3& corner : triangle)
            corner = placed.matrix * dvec4(corner, 1);
    return triangle;
}

Surface::Nearest Surface::nearest(dvec3 point, Facet hint, double enough, Among among) const {
    constexpr double tie = 1 + 1e-9;
    Nearest best;
    double limit = infinity, square = infinity, lean = 0;
    const auto box_cost = [&](const TreeBox& box) __attribute__((always_inline)) {
        ++best.work;
        const dvec3 gap = max(abs(box.own(point - box.center)) - box.half, 0.0);
        return dot(gap, gap);
    };
    const auto visit = [&](Facet facet) {
        if (limit < 0) return;
        const Triangle triangle = corners(facet);
        const Box box = box_of(triangle);
        if (const dvec3 gap = point - clamp(point, box.min, box.max); dot(gap, gap) > limit) return;
        const dvec3 foot = nearest_on(triangle, point), offset = point - foot;
        const double own = dot(offset, offset);
        if (own > limit) return;
        // Facets that meet at the nearest point may disagree about the side. The one that faces most squarely is right.
        const double own_lean = dot(normal_of(triangle), offset);
        if (own * tie >= square && std::abs(own_lean) <= std::abs(lean)) return;
        best.facet = facet;
        best.point = foot;
        square = own;
        lean = own_lean;
        limit = square <= enough * enough ? -1 : square * tie;
    };
    if (hint.placement != no_index) visit(hint);
    search(box_cost, limit, visit, among);
    best.distance = std::sqrt(square);
    best.side = lean < 0 ? -1 : 1;
    return best;
}

double Surface::first_exit(dvec3 origin, dvec3 direction, double from, double to, Among among) const {
    double limit = to;
    search(
        entry_of(origin, direction, from), limit,
        [&](Facet facet) {
            const Triangle triangle = corners(facet);
            if (dot(area_vector(triangle), direction) <= 0) return;
            if (const double along = distance_along(origin, direction, triangle); along > from)
                limit = std::min(limit, along);
        },
        among);
    return limit < to ? limit : infinity;
}

bool Surface::is_clear(dvec3 origin, dvec3 direction, const std::function<bool(dvec3)>& counts) const {
    double limit = infinity;
    search(entry_of(origin, direction, slack_), limit, [&](Facet facet) {
        const double along = distance_along(origin, direction, corners(facet));
        if (along > slack_ && along < infinity && counts(origin + along * direction)) limit = -infinity;
    });
    return limit > 0;
}

bool Surface::leaves_first(dvec3 origin, dvec3 direction) const {
    double limit = infinity;
    bool leaves = false;
    search(entry_of(origin, direction, slack_), limit, [&](Facet facet) {
        const Triangle triangle = corners(facet);
        const double along = distance_along(origin, direction, triangle);
        if (!(along > slack_ && along < limit)) return;
        // Where two solids touch, the way out of the first counts.
        const bool exit = dot(area_vector(triangle), direction) > 0;
        if (leaves && !exit && along > limit - slack_) return;
        leaves = exit;
        limit = exit ? along : along + slack_;
    });
    return leaves;
}

int Surface::winding_at(dvec3 point, const std::function<bool(Facet, int)>& counts) const {
    if (!analysis.volume || analysis.bodies.size() < placed_.size()) return winding_along(point, odd_direction, counts);
    // Each placement is a solid by itself, and a ray leaves those that it did not start in as often as it enters them.
    std::vector<Index> near;
    top_.search(
        [&](const TreeBox& box) {
            const dvec3 gaps = abs(box.own(point - box.center)) - box.half;
            return std::max({gaps.x, gaps.y, gaps.z});
        },
        slack_, [&](Index placement) { near.push_back(placement); });
    return near.empty() ? 0 : winding_along(point, odd_direction, counts, near);
}

int Surface::winding_along(dvec3 point, dvec3 direction, const std::function<bool(Facet, int)>& counts,
                           Among among) const {
    int winding = 0;
    search(
        entry_of(point, direction, 0), infinity,
        [&](Facet facet) {
            const Triangle triangle = corners(facet);
            const double along = distance_along(point, direction, triangle);
            const int own = dot(area_vector(triangle), direction) > 0 ? 1 : -1;
            if (along > 0 && along < infinity && (!counts || counts(facet, own))) winding += own;
        },
        among);
    return winding;
}

Task<Surface> surface_of(const Shape& shape) {
    return {Key("surface", shape), {.title = "Sorting the triangles", .kept = 2}, [shape](Progress& progress) {
                const auto model = model_of(shape).get(progress);
                const auto analysis = analysis_of(shape).get(progress);
                Surface surface(*model, *analysis);
                surface.kept_alive = {analysis, model == shape.source ? nullptr : model};
                return surface;
            }};
}

double cell_size_for(const Surface& surface, double cells) {
    Progress unwatched;
    struct Sums {
        double area = 0, length = 0;
    };
    Sums all;
    for (const Sums& part : surface.survey<Sums>(unwatched, [](Facet, const Triangle&triangle, Sums&sums) {
             sums.area += area_of(triangle);
             sums.length += longest_side(triangle);
         }))
        all = {all.area + part.area, all.length + part.length};
    return std::max(std::sqrt(2 * all.area / cells),
                    2 * all.length / (cells + 2 * static_cast<double>(surface.size())));
}

} // namespace frusta
