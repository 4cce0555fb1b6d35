#include "capture/dimensions.h"

#include "base/strings.h"
#include "formats/text/text.h"
#include "viewing/clipping.h"

namespace frusta {
namespace {

constexpr double note_size = 10, note_row = 6.5 * millimetre, thin_line = 0.6;
constexpr std::size_t most_rows = 5; // of each kind, beside one view
constexpr double in_line = 1e-4;     // the sine of an angle that counts as none

double note_width(const std::string& text) {
    return text_width(text, Typeface::regular, note_size * paper_ratio) + 4 * millimetre;
}

bool is_along(dvec3 a, dvec3 b) {
    return length(cross(a, b)) < in_line * length(a) * length(b);
}

dvec2 on_page(const Pipeline& pipeline, dvec3 world) {
    return transformed(viewport_matrix(pipeline.viewport) * pipeline.world_to_clip(), world);
}

ViewNotes* view_along(std::span<ViewNotes> views, dvec3 direction) {
    const auto found =
        std::ranges::find_if(views, [&](const ViewNotes& view) { return is_along(view.axes.n, direction); });
    return found == views.end() ? nullptr : &*found;
}

/// False if no view shows it in its true length.
bool add_length(std::span<ViewNotes> views, const ViewNotes::Length& wanted) {
    const dvec3 way = wanted.to - wanted.from;
    for (ViewNotes& view : views.first(views.size() - 1)) {
        auto& list = is_along(way, view.axes.u)   ? view.across
                     : is_along(way, view.axes.v) ? view.upright
                                                  : view.slanted;
        if (!(std::abs(dot(way, view.axes.n)) < in_line * length(way)) || list.size() == most_rows) continue;
        // The shorter stand nearer, so that no extension line crosses a dimension line.
        list.insert(std::ranges::upper_bound(list, length(way), {},
                                             [](const auto& each) { return distance(each.from, each.to); }),
                    wanted);
        return true;
    }
    return false;
}

void add_measurement(const Scene& scene, const Measurement& measurement, std::span<ViewNotes> views) {
    const std::vector<dmat4> moves = moves_of(scene, measurement);
    if (moves.empty()) return;
    const dmat4 matrix = model_matrix(scene.transforms);
    const auto world = [&](std::size_t i, dvec3 point) { return transformed(matrix * moves[i], point); };
    std::vector<dvec3> points = measurement.points;
    for (std::size_t i = 0; i < points.size(); ++i)
        points[i] = world(i, points[i]);
    const std::string text = caption_of(measurement, "");
    const auto add_circle = [&](const Circle& circle) {
        ViewNotes* view = view_along(views, circle.normal);
        if (view == nullptr || view->callouts.size() == most_rows) return false;
        view->callouts.push_back({circle.center, circle.radius, text});
        return true;
    };

    ViewNotes* other = &views.back();
    if (measurement.features.size() == 1) {
        const Feature feature = moved(measurement.features[0], matrix * moves[0]);
        const dvec3 half = feature.direction * feature.reach;
        if (feature.kind == FeatureKind::edge &&
            add_length(views, {feature.center - half, feature.center + half, text}))
            return;
        if (feature.is_round() && add_circle({feature.center, feature.direction, feature.size / 2})) return;
        if (feature.kind == FeatureKind::sphere && add_circle({feature.center, views[0].axes.n, feature.size / 2}))
            return;
    } else if (measurement.features.size() == 2) {
        const Gap gap = gap_of(measurement);
        if (!gap.is_angle && add_length(views, {world(0, gap.ends[0]), world(1, gap.ends[1]), text})) return;
    } else if (points.size() == 2 && measurement.kind == MeasureKind::distance) {
        if (add_length(views, {points[0], points[1], text})) return;
    } else if (const auto circle =
                   points.size() == 3 ? circle_through(points[0], points[1], points[2]) : std::nullopt) {
        if (measurement.kind == MeasureKind::radius && add_circle(*circle)) return;
        if (ViewNotes* facing = view_along(views, circle->normal)) other = facing;
    }
    other->others.push_back(measurement);
}

/// Holes of one size that face one way have one callout. Sizes for which there is no row are listed in the last.
void add_holes(std::span<const Cylinder> cylinders, std::span<ViewNotes> views) {
    std::map<std::pair<ViewNotes*, double>, std::vector<const Cylinder*>> alike;
    for (const Cylinder& each : cylinders) {
        ViewNotes* facing = view_along(views, each.ends[1] - each.ends[0]);
        if (each.hole)
            alike[{facing != nullptr ? facing : &views.back(),
                   parse_number(short_number(each.diameter, 4)).value_or(0)}]
                .push_back(&each);
    }
    for (const auto& [key, holes] : alike) {
        ViewNotes& view = *key.first;
        const std::string text =
            (holes.size() > 1 ? std::to_string(holes.size()) + "× Ø" : "Ø") + short_number(key.second, 4);
        const auto nearer_end = [&](const Cylinder* hole) {
            return hole->ends[dot(hole->ends[1] - hole->ends[0], view.axes.n) > 0 ? 1 : 0];
        };
        const Cylinder* marked = std::ranges::max(holes, {}, [&](const Cylinder* hole) {
            return dot(nearer_end(hole), view.axes.v - 0.1 * view.axes.u + 0.01 * view.axes.n);
        });
        if (view.callouts.size() < most_rows)
            view.callouts.push_back(
                {nearer_end(marked),
                 is_along(view.axes.n, marked->ends[1] - marked->ends[0]) ? marked->diameter / 2 : 0, text});
        else if (std::string& last = view.callouts.back().text; !last.ends_with("…"))
            last += last.size() > 60 ? ", …" : ", " + text;
    }
}

/// Long dashes with a dot between each two. It begins and ends with a dash.
void draw_chain_line(Drawing& drawing, dvec2 from, dvec2 to, const Pen& pen) {
    constexpr double period = 9 * millimetre, gap = 2 * millimetre;
    const double all = distance(from, to), count = std::max(std::round(all / period), 1.0), step = (all + gap) / count;
    const auto at = [&](double along) { return mix(from, to, along / all); };
    for (int i = 0; i < count; ++i) {
        drawing.line(at(i * step), at((i + 1) * step - gap), pen);
        if (i > 0) drawing.line(at(i * step - 0.6 * gap), at(i * step - 0.4 * gap), pen);
    }
}

} // namespace

dvec2 ViewNotes::room() const {
    double width = 0;
    for (const Length& each : upright)
        width += note_width(each.text);
    return {width > 0 ? width + 4 * millimetre : 0, static_cast<double>(across.size() + callouts.size()) * note_row};
}

std::vector<Cylinder> cylinders_to_mark(const Scene& scene) {
    std::vector<Cylinder> all;
    for (const SceneModel& entry : scene.look.centre_lines ? scene.models : std::span<const SceneModel>())
        for (Cylinder each : cylinders_of(entry.shown(), model_matrix(scene.transforms))) {
            std::vector<dvec4> planes = scene.clip_planes;
            const dvec3 axis = normalize(each.ends[1] - each.ends[0]);
            for (dvec4& plane : planes)
                plane.w += length(cross(dvec3(plane), axis)) * each.diameter / 4; // so a hole that is cut along stays
            const Interval kept = liang_barsky({each.ends[0], 1}, {each.ends[1], 1}, planes);
            each.ends = {mix(each.ends[0], each.ends[1], kept.enter), mix(each.ends[0], each.ends[1], kept.leave)};
            if (kept.enter < kept.leave) all.push_back(each);
        }
    return all;
}

void share_out(const Scene& scene, std::span<const Cylinder> cylinders, std::span<ViewNotes> views) {
    for (const Measurement& measurement : scene.measurements)
        add_measurement(scene, measurement, views);
    add_holes(cylinders, views);
    // Text runs to the right of its leader, so the rightmost takes the lowest row.
    for (ViewNotes& view : views)
        std::ranges::stable_sort(view.callouts, std::greater(),
                                 [&](const ViewNotes::Callout& each) { return dot(each.center, view.axes.u); });
}

void draw_dimension(Drawing& drawing, dvec2 from, dvec2 to, dvec2 out, double clearance, const std::string& text,
                    Colour colour) {
    const Pen pen{colour, thin_line};
    const double level = std::max(dot(from, out), dot(to, out)) + clearance;
    const dvec2 a = from + out * (level - dot(from, out)), b = to + out * (level - dot(to, out)),
                middle = (a + b) / 2.0;
    drawing.line(from + out * (1.5 * millimetre), a + out * (2 * millimetre), pen);
    drawing.line(to + out * (1.5 * millimetre), b + out * (2 * millimetre), pen);
    drawing.arrow(middle, a, pen);
    drawing.arrow(middle, b, pen);
    drawing.text(middle + out * millimetre, text,
                 {colour, 0.5 - out / std::max(std::abs(out.x), std::abs(out.y)) / 2.0, note_size});
}

void draw_notes(Drawing& drawing, const ViewNotes& notes, const Pipeline& pipeline, dvec2 corner, Colour colour) {
    const Pen pen{colour, thin_line};
    dvec2 next = corner + dvec2(6, 5) * millimetre;
    for (const int axis : {0, 1})
        for (const auto& [from, to, text] : axis == 0 ? notes.upright : notes.across) {
            const dvec2 a = on_page(pipeline, from), b = on_page(pipeline, to);
            draw_dimension(drawing, a, b, unit_axis(axis), next[axis] - std::max(a[axis], b[axis]), text, colour);
            next[axis] += axis == 0 ? note_width(text) : note_row;
        }
    for (const auto& [from, to, text] : notes.slanted) {
        const dvec2 a = on_page(pipeline, from), b = on_page(pipeline, to), along = normalize(b - a);
        draw_dimension(drawing, a, b, dvec2(-along.y, along.x) * (along.x < 0 ? -1.0 : 1.0), 6 * millimetre, text,
                       colour);
    }
    for (const auto& [center, radius, text] : notes.callouts) {
        const dvec2 way = normalize(dvec2(0.35, 1)), middle = on_page(pipeline, center),
                    knee = middle + way * ((next.y - middle.y) / way.y);
        drawing.arrow(knee, middle + way * (radius / pixel_size(pipeline, 0)), pen);
        const double width = drawing.text(knee + dvec2(1, 0.5) * millimetre, text, {colour, {0, 0}, note_size});
        drawing.line(knee, knee + dvec2(width + 1.5 * millimetre, 0), pen);
        next.y += note_row;
    }
}

void draw_centre_lines(Drawing& drawing, std::span<const Cylinder> cylinders, const Pipeline& pipeline, Colour colour) {
    constexpr double beyond = 2 * millimetre, smallest = 0.8 * millimetre; // a radius
    // The stretches that lie on one line, by its direction and its distance from the origin.
    std::map<std::pair<long, long>, std::vector<std::array<dvec2, 2>>> lines;
    const auto add = [&](dvec2 from, dvec2 to) {
        if (dot(to - from, dvec2(0.9, 0.37)) < 0) std::swap(from, to);
        const dvec2 way = normalize(to - from);
        lines[{std::lround(std::atan2(way.y, way.x) * 500), std::lround(way.x * from.y - way.y * from.x + 0.137)}]
            .push_back({from - way * beyond, to + way * beyond});
    };
    for (const Cylinder& each : cylinders) {
        const dvec2 from = on_page(pipeline, each.ends[0]), to = on_page(pipeline, each.ends[1]);
        const double radius = each.diameter / 2 / pixel_size(pipeline, 0);
        if (radius < smallest) continue;
        if (distance(from, to) > 0.5) add(from, to);
        for (const dvec2 arm : {dvec2(radius, 0), {0, radius}})
            if (distance(from, to) <= 0.5) add(from - arm, from + arm);
    }
    for (auto& [line, stretches] : lines) {
        const auto along = [way = stretches[0][1] - stretches[0][0]](dvec2 point) { return dot(point, way); };
        std::ranges::sort(stretches, {}, [&](const auto& each) { return along(each[0]); });
        for (auto next = stretches.begin(); next != stretches.end();) {
            auto [from, to] = *next;
            for (++next; next != stretches.end() && along((*next)[0]) <= along(to); ++next)
                to = along((*next)[1]) > along(to) ? (*next)[1] : to;
            draw_chain_line(drawing, from, to, {colour, 0.5});
        }
    }
}

} // namespace frusta
