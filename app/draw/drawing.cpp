#include "draw/drawing.h"

#include <algorithm>

namespace frusta {
namespace {

std::array<dvec2, 4> corners_of(dvec2 low, dvec2 high) {
    return {low, {high.x, low.y}, high, {low.x, high.y}};
}

} // namespace

Stroke Letters::plate() const {
    const dvec3 middle(corner() + extent() / 2.0, 0), reach(extent().x / 2 - 0.25 * style.size, 0, 0);
    return {middle - reach, middle + reach, style.plate, style.plate, 1.5 * style.size};
}

void Drawing::line(dvec3 from, dvec3 to, const Pen& pen) {
    if (!finite(from) || !finite(to)) return;
    const int dashes =
        pen.dashed ? static_cast<int>(std::clamp(length(dvec2(to - from)) / (9 * pixel_ratio), 1.0, 2000.0)) : 1;
    const double length = pen.dashed ? 0.5 : 1;
    for (int i = 0; i < dashes; ++i)
        marks.emplace_back(Stroke{mix(from, to, static_cast<double>(i) / dashes), mix(from, to, (i + length) / dashes),
                                  pen.colour, pen.colour, pen.width * pixel_ratio});
}

void Drawing::arrow(dvec2 from, dvec2 to, const Pen& pen) {
    const double size = length(to - from);
    if (!(size > 1)) return;
    const dvec2 back = (from - to) / size * std::min((5 + 2.5 * pen.width) * pixel_ratio, size / 2);
    const dvec2 side = dvec2(-back.y, back.x) * 0.36;
    const std::array head{to, to + back + side, to + back - side};
    line(from, to + back, pen);
    fill(head, pen.colour);
    outline(head, {pen.colour, 1});
}

void Drawing::outline(std::span<const dvec2> corners, const Pen& pen) {
    for (std::size_t i = 0; i < corners.size(); ++i)
        line(corners[i], corners[(i + 1) % corners.size()], pen);
}

void Drawing::rectangle(dvec2 low, dvec2 high, const Pen& pen) {
    outline(corners_of(low, high), pen);
}

void Drawing::circle(dvec2 center, double radius_pixels, const Pen& pen) {
    constexpr int sides = 72;
    const auto at = [&](int i) {
        return center + radius_pixels * dvec2(std::cos(2 * pi * i / sides), std::sin(2 * pi * i / sides));
    };
    for (int i = 0; i < sides; i += pen.dashed ? 2 : 1)
        line(at(i), at(i + 1), {pen.colour, pen.width});
}

void Drawing::dot(dvec2 center, double radius, Colour colour) {
    line(center, center, {colour, 2 * radius});
}

void Drawing::fill(std::span<const dvec2> corners, Colour colour) {
    for (std::size_t i = 2; i < corners.size(); ++i)
        marks.emplace_back(
            Fill{{dvec3(corners[0], 0), {corners[i - 1], 0}, {corners[i], 0}}, {colour, colour, colour}});
}

void Drawing::fill_rectangle(dvec2 low, dvec2 high, Colour colour) {
    fill(corners_of(low, high), colour);
}

double Drawing::text(dvec2 position, std::string text, const TextStyle& style) {
    if (!finite(position) || text.empty()) return 0;
    Letters letters{position, std::move(text), style};
    letters.style.size *= pixel_ratio;
    marks.emplace_back(letters);
    return letters.extent().x;
}

void Drawing::add(const Drawing& other, dvec2 offset, double scale) {
    const auto place = [&](dvec3& point) { point = {offset + dvec2(point) * scale, point.z}; };
    for (auto mark : other.marks) {
        if (auto* stroke = std::get_if<Stroke>(&mark)) {
            place(stroke->from);
            place(stroke->to);
            stroke->width *= scale;
        } else if (auto* letters = std::get_if<Letters>(&mark)) {
            letters->position = offset + letters->position * scale;
            letters->style.size *= scale;
        } else {
            std::ranges::for_each(std::get<Fill>(mark).corners, place);
        }
        marks.push_back(std::move(mark));
    }
}

} // namespace frusta
