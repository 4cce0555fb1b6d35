#include "vector/occluders.h"

#include "analysis/section/cut.h"
#include "base/error.h"
#include "draw/styles.h"

namespace frusta {
namespace {

/// Adds to intervals that are in order and more than a gap apart, and keeps them so.
void unite(std::vector<Interval>& intervals, Interval added, double gap) {
    const auto first = std::ranges::lower_bound(intervals, added.enter - gap, {}, &Interval::leave);
    auto last = first;
    for (; last != intervals.end() && last->enter <= added.leave + gap; ++last)
        added = {std::min(added.enter, last->enter), std::max(added.leave, last->leave)};
    intervals.insert(intervals.erase(first, last), added);
}

} // namespace

std::vector<dvec4> Occluders::volume_planes() const {
    std::vector<dvec4> planes(clip_cube_planes().begin(), clip_cube_planes().end());
    for (dvec4& plane : planes)
        plane = plane * pipeline.projection;
    return planes;
}

std::vector<dvec4> Occluders::cutting_planes(const Shot& shot) const {
    std::vector<dvec4> planes = shot.clip_planes;
    for (dvec4& plane : planes) // a face that lies in one is kept
        plane = plane / length(dvec3(plane)) * inverse(pipeline.view) + dvec4(0, 0, 0, slack_ / 4);
    return planes;
}

Occluders::Occluders(const std::vector<const Shot*>& shots, Progress& progress)
    : pipeline(shots[0]->pipeline), eye_to_window_(viewport_matrix(pipeline.viewport) * pipeline.projection),
      viewer_(pipeline.projection) {
    double count = 0;
    for (const Shot* shot : shots) {
        for (const DrawnModel& entry : shot->models)
            count += static_cast<double>(entry.model().totals.triangles);
        if (count > 30e6)
            throw usage_error(
                "hidden lines can be worked out for up to 30 million triangles; make a shaded PNG of this model");
        const Extent extent = shot->extent();
        slack_ = std::max(slack_, 2e-6 * extent.radius + 1e-14 * length(extent.box.center()));
    }
    for (const Shot* shot : shots) {
        if (shot->look.shading == Shading::wireframe || shot->look.shading == Shading::points) continue;
        std::vector<dvec4> planes = cutting_planes(*shot);
        std::ranges::copy(volume_planes(), std::back_inserter(planes));
        for (const DrawnModel& entry : shot->models) {
            progress.check();
            add(*shot, entry, *model_of(entry.shape.whole()).get(progress), planes, false);
            for (std::size_t i = 0; i < shot->clip_planes.size() && shot->look.caps; ++i)
                add(*shot, entry,
                    *cut_of(entry.shape, shot->clip_planes[i] * shot->pipeline.model).get(progress)->model, planes,
                    true);
        }
    }
    tree_ = {triangles.size(), dvec3(0), [&](Index i) {
                 const auto [a, b, c] = triangles[i];
                 return Triangle{in_tree(a), in_tree(b), in_tree(c)};
             }};
}

dvec3 Occluders::in_tree(dvec3 eye) const {
    return to_window(eye) * dvec3(1, 1, pipeline.viewport.height);
}

void Occluders::add(const Shot& shot, const DrawnModel& entry, const Model& model, std::span<const dvec4> planes,
                    bool cap) {
    const Styles styles(shot, entry);
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        const dmat4 to_eye = pipeline.view * shot.pipeline.model * placement.matrix;
        const double handedness = determinant(dmat3(to_eye));
        Array<dvec3> points(mesh.positions.size());
        Array<std::uint16_t> codes(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i] = to_eye * dvec4(mesh.positions[i], 1);
            codes[i] = outcode(dvec4(points[i], 1), planes);
        }
        for (std::size_t run = 0; run < mesh.triangles.runs.size(); ++run) {
            const auto [first, part, material] = mesh.triangles.runs[run];
            const PartStyle style = styles.of(placement.part + part);
            const Material& paint = model.materials[material];
            const bool outline = shot.look.shading == Shading::outline;
            if (!style.shown || style.see_through || (!outline && !cap && paint.opacity == Opacity::blended)) continue;
            const bool no_backs =
                !cap && (shot.look.cull_back_faces || (!outline && paint.single_sided && !shot.look.shows_all_backs()));
            for (std::size_t i = first; i < mesh.triangles.end_of_run(run); ++i) {
                const Index* corner = &mesh.triangles.indices[3 * i];
                const Triangle triangle{points[corner[0]], points[corner[1]], points[corner[2]]};
                if ((codes[corner[0]] & codes[corner[1]] & codes[corner[2]]) != 0) continue;
                if (no_backs && handedness * dot(area_vector(triangle), toward_viewer(triangle[0])) <= 0) continue;
                if ((codes[corner[0]] | codes[corner[1]] | codes[corner[2]]) == 0) {
                    triangles.push_back(triangle);
                    continue;
                }
                Polygon3 piece(triangle.begin(), triangle.end());
                for (const dvec4 plane : planes)
                    piece = clip_polygon(piece, plane);
                for (std::size_t k = 2; k < piece.size(); ++k)
                    triangles.push_back({piece[0], piece[k - 1], piece[k]});
            }
        }
    }
}

/// A triangle hides what is behind its plane and within the three planes through its sides and the viewer. Along a
/// segment each of the four distances is linear, so this is Liang and Barsky's clipping.
Interval Occluders::hidden_by(const Triangle& triangle, const Segment3& segment) const {
    constexpr Interval nothing{1, 0};
    const dvec3 normal = normal_of(triangle), toward = toward_viewer(triangle[0]);
    const double facing = dot(normal, toward);
    if (!(std::abs(facing) > 1e-12 * length(toward))) return nothing;
    const double turn = facing > 0 ? 1 : -1;
    const auto snapped = [this](double distance) { return std::abs(distance) < slack_ ? 0 : distance; };

    Interval inside;
    for (int k = 0; k < 3; ++k) {
        const dvec3 from = triangle[k],
                    inward = turn * normalize(cross(toward_viewer(from), triangle[(k + 1) % 3] - from));
        const double a = snapped(dot(inward, segment[0] - from)), b = snapped(dot(inward, segment[1] - from));
        if (!(a >= 0 || b >= 0)) return nothing;
        if (a < 0) inside.enter = std::max(inside.enter, a / (a - b));
        if (b < 0) inside.leave = std::min(inside.leave, a / (a - b));
    }
    if (!(inside.enter < inside.leave)) return nothing;

    // Depths are taken within the triangle, where its plane is known best. What lies on it is not hidden by it.
    const auto depth_at = [&](double t) {
        return snapped(turn * dot(normal, triangle[0] - mix(segment[0], segment[1], t)));
    };
    const double a = depth_at(inside.enter), b = depth_at(inside.leave);
    if (a <= 0 && b <= 0) return nothing;
    if (a < 0 || b < 0) (a < 0 ? inside.enter : inside.leave) = std::lerp(inside.enter, inside.leave, a / (a - b));
    return inside;
}

std::vector<Interval> Occluders::hidden_on(const Segment3& segment) const {
    constexpr double margin = 0.01;                         // pixels
    dvec3 a = in_tree(segment[0]), b = in_tree(segment[1]); // the ends of what may still show
    const dvec2 across(a.y - b.y, b.x - a.x);
    const auto cost = [&](const TreeBox& box) {
        const dvec3 half = box.upright_half();
        const dvec2 off = box.center - (a + b) / 2.0, reach = abs(dvec2(b - a)) / 2.0 + margin;
        // Whether the box lies wholly farther along a direction than the segment, and all that is in front of that.
        const auto beyond = [&](dvec3 direction) {
            return std::min(dot(box.center - a, direction), dot(box.center - b, direction)) >
                   box.reach_along(direction) + margin * (std::abs(direction.x) + std::abs(direction.y));
        };
        const auto beside = [&](dvec2 direction) { return beyond({direction, 0}) || beyond({-direction, 0}); };
        bool apart = any(greaterThan(abs(off), reach + dvec2(half))) || box.center.z - half.z > std::max(a.z, b.z) ||
                     beside(across);
        for (int k = 0; k < 3 && box.axes != nullptr && !apart; ++k) {
            const dvec3 axis = box.axis(k);
            apart = beyond(axis.z < 0 ? -axis : axis) || beside({-axis.y, axis.x});
        }
        return apart ? infinity : box.center.z - half.z;
    };
    // A gap too narrow to see is where two triangles meet.
    const double gap = margin / std::max(length(across), 1.0);
    std::vector<Interval> hidden;
    double limit = infinity;
    tree_.search(cost, limit, [&](Index i) {
        const Interval found = limit > 0 ? hidden_by(triangles[i], segment) : Interval{1, 0};
        if (found.empty()) return;
        unite(hidden, {found.enter < gap ? 0 : found.enter, found.leave > 1 - gap ? 1 : found.leave}, gap);
        if (hidden.front().enter == 0 && hidden.front().leave == 1) limit = -infinity;
        if (hidden.front().enter == 0) a = in_tree(mix(segment[0], segment[1], hidden.front().leave));
        if (hidden.back().leave == 1) b = in_tree(mix(segment[0], segment[1], hidden.back().enter));
    });
    return hidden;
}

std::vector<std::vector<const Shot*>> shots_by_camera(const Pane& pane) {
    std::vector<std::vector<const Shot*>> groups;
    for (const Shot& shot : pane.shots) {
        if (!shot.vertex_lines.empty()) continue;
        const auto group = std::ranges::find_if(
            groups, [&](const std::vector<const Shot*>& each) { return each[0]->shares_camera_with(shot); });
        (group == groups.end() ? groups.emplace_back() : *group).push_back(&shot);
    }
    return groups;
}

} // namespace frusta
