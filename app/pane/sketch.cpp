#include "pane/sketch.h"

#include <algorithm>

namespace frusta {

Sketch::Sketch(Drawing& target, const Pipeline& pipeline, const Palette& colours)
    : drawing(target), palette(colours), to_clip_(pipeline.world_to_clip()), viewport_(pipeline.viewport) {
    if (!pipeline.lens.bends()) return;
    bending_ = pipeline;
    Box seen; // in normalized coordinates
    for (const dvec3 ray : rays_into(pipeline, viewport_).corners())
        seen.add(transformed(pipeline.projection, {ray.x, -ray.y, -1}));
    planes_ = {{1, 0, 0, -seen.min.x}, {-1, 0, 0, seen.max.x}, {0, 1, 0, -seen.min.y}, {0, -1, 0, seen.max.y}};
}

dvec3 Sketch::to_window(dvec4 clip) const {
    const dvec3 window = transformed(viewport_matrix(viewport_), dvec3(clip) / clip.w);
    return bending_ ? dvec3(through_lens(*bending_, window), window.z) : window;
}

/// A straight line, as a lens bends it.
void Sketch::curve(dvec3 from, dvec3 to, Colour from_colour, Colour to_colour, const Pen& pen) {
    constexpr double pieces = 32;
    for (int i = 0; i < pieces; i += pen.dashed ? 2 : 1)
        if (const auto ends = project(mix(from, to, i / pieces), mix(from, to, (i + 1) / pieces)))
            drawing.line(ends->first, ends->second, {mix(from_colour, to_colour, (i + 0.5) / pieces), pen.width});
}

void Sketch::clip_by(const Projection& projection) {
    if (projection.near_distance) planes_.push_back(clip_cube_planes()[4]);
    if (projection.far_distance) planes_.push_back(clip_cube_planes()[5]);
}

std::optional<dvec3> Sketch::project(dvec3 point) const {
    const dvec4 clip = to_clip_ * dvec4(point, 1);
    if (!(clip.w > 0) || outcode(clip * dvec4(1, 1, 1, 1 + 1e-9), planes_) != 0) return std::nullopt;
    return to_window(clip);
}

std::optional<std::pair<dvec3, dvec3>> Sketch::project(dvec3 from, dvec3 to) const {
    const dvec4 a = to_clip_ * dvec4(from, 1), b = to_clip_ * dvec4(to, 1);
    const Interval kept = liang_barsky(a, b, planes_);
    if (kept.empty()) return std::nullopt;
    return std::pair(to_window(mix(a, b, kept.enter)), to_window(mix(a, b, kept.leave)));
}

void Sketch::line(dvec3 from, dvec3 to, const Pen& pen) {
    if (bending_) return curve(from, to, pen.colour, pen.colour, pen);
    if (const auto ends = project(from, to)) drawing.line(ends->first, ends->second, pen);
}

void Sketch::fading_line(dvec3 from, dvec3 to, Colour from_colour, Colour to_colour, double width) {
    if (bending_) return curve(from, to, from_colour, to_colour, {.width = width});
    if (const auto ends = project(from, to); ends && finite(ends->first) && finite(ends->second))
        drawing.marks.emplace_back(
            Stroke{ends->first, ends->second, from_colour, to_colour, width * drawing.pixel_ratio});
}

void Sketch::arrow(dvec3 from, dvec3 to, const Pen& pen, const std::string& name) {
    const auto ends = project(from, to);
    if (!ends || !project(to)) return line(from, to, pen);
    drawing.arrow(ends->first, ends->second, pen);
    const dvec2 along = ends->second - ends->first;
    if (!name.empty()) label(to, name, pen.colour, length(along) > 0 ? normalize(along) * 11.0 : dvec2(0, 11));
}

void Sketch::path(std::span<const dvec3> points, const Pen& pen) {
    for (std::size_t i = 1; i < points.size(); ++i)
        line(points[i - 1], points[i], pen);
}

void Sketch::outline(std::span<const dvec3> corners, const Pen& pen) {
    path(corners, pen);
    line(corners.back(), corners.front(), pen);
}

void Sketch::circle(dvec3 center, dvec3 normal, double radius, const Pen& pen) {
    const dvec3 u = perpendicular(normalize(normal)), v = cross(normalize(normal), u);
    std::array<dvec3, 64> corners{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const double angle = 2 * pi * static_cast<double>(i) / corners.size();
        corners[i] = center + radius * (u * std::cos(angle) + v * std::sin(angle));
    }
    outline(corners, pen);
}

void Sketch::box(const std::array<dvec3, 8>& corners, const Pen& pen) {
    for (int corner = 0; corner < 8; ++corner)
        for (const int bit : {1, 2, 4})
            if ((corner & bit) == 0) line(corners[corner], corners[corner | bit], pen);
}

void Sketch::fill(std::span<const dvec3> corners, Colour colour) {
    std::vector<ClipVertex> polygon;
    for (const dvec3 corner : corners)
        polygon.push_back({to_clip_ * dvec4(corner, 1)});
    polygon = clip_polygon(polygon, planes_);
    for (std::size_t i = 2; i < polygon.size(); ++i)
        drawing.marks.emplace_back(
            Fill{{to_window(polygon[0].position), to_window(polygon[i - 1].position), to_window(polygon[i].position)},
                 {colour, colour, colour}});
}

void Sketch::marker(dvec3 point, Colour colour, const std::string& name) {
    const auto at = project(point);
    if (!at) return;
    drawing.dot(*at, 5.5, palette.background);
    drawing.dot(*at, 4, colour);
    if (!name.empty()) label(point, name, colour, {10, 10});
}

dvec2 Sketch::half_size_of(const std::string& text) const {
    return dvec2(text_width(text, TextStyle().face, TextStyle().size) / 2 + 5, 9.5) * drawing.pixel_ratio;
}

bool Sketch::covers_label(dvec2 center, dvec2 half) const {
    return std::ranges::any_of(labels_, [&](const auto& other) {
        return all(lessThan(abs(center - other.first), (half + other.second) * 0.9));
    });
}

void Sketch::put_label(dvec2 center, const std::string& text, Colour colour) {
    labels_.emplace_back(center, half_size_of(text));
    drawing.text(center, text, {.colour = colour, .plate = faded(palette.background, 0.8)});
}

void Sketch::label(dvec3 point, const std::string& text, Colour colour, dvec2 offset) {
    const auto at = project(point);
    if (!at) return;
    const dvec2 half = half_size_of(text);
    const dvec2 low = dvec2(viewport_.origin()) + half, high = low + dvec2(viewport_.size()) - 2.0 * half;
    const double sideways = std::clamp(offset.x / 10, -1.0, 1.0) * std::max(half.x - 9 * drawing.pixel_ratio, 0.0);
    const dvec2 wanted = dvec2(*at) + offset * drawing.pixel_ratio + dvec2(sideways, 0);
    dvec2 center;
    for (const double rows : {0, 1, -1, 2, -2, 0}) {
        center = max(low, min(wanted + dvec2(0, rows * 2 * half.y), high));
        if (!covers_label(center, half)) break;
    }
    put_label(center, text, colour);
}

void Sketch::keep_clear(std::span<const dvec3> path) {
    for (std::size_t i = 1; i < path.size(); ++i)
        if (const auto ends = project(path[i - 1], path[i])) clear_.emplace_back(ends->first, ends->second);
}

void Sketch::label_in_the_clear(dvec3 point, const std::string& text, Colour colour) {
    const auto seen = project(point);
    if (!seen) return;
    const dvec2 at = *seen, half = half_size_of(text), room = half + 3 * drawing.pixel_ratio;
    const dvec2 low = dvec2(viewport_.origin()) + half, high = low + dvec2(viewport_.size()) - 2.0 * half;
    const auto crosses = [&](dvec2 center) {
        return std::ranges::any_of(clear_, [&](const auto& ends) {
            return !liang_barsky({(ends.first - center) / room, 0, 1}, {(ends.second - center) / room, 0, 1},
                                 side_planes())
                        .empty();
        });
    };
    for (const double gap : {5.5, 14.0, 26.0, 42.0, 62.0, 88.0, 120.0, 160.0, 210.0, 270.0, 340.0})
        for (const dvec2 way : {dvec2(0, 1), {1, 0}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}) {
            const dvec2 edge = at + normalize(way) * gap * drawing.pixel_ratio, center = edge + way * half;
            if (center != min(max(center, low), high) || covers_label(center, half) || crosses(center)) continue;
            if (gap > 20) drawing.line(at, edge + way * half.y / 2.0, {colour, 1});
            return put_label(center, text, colour);
        }
    label(point, text, colour, {0, 15});
}

std::vector<dvec3> arc(dvec3 center, dvec3 from, dvec3 to) {
    constexpr int pieces = 24;
    const dvec3 axis = cross(from, to);
    std::vector<dvec3> points{center + from};
    if (length(axis) > 0)
        for (int i = 1; i <= pieces; ++i)
            points.push_back(center +
                             angleAxis(glm::radians(angle_between(from, to)) * i / pieces, normalize(axis)) * from);
    return points;
}

} // namespace frusta
