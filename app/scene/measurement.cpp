#include "scene/measurement.h"

#include "base/strings.h"
#include "scene/facts.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {

Spellings<MeasureKind> spellings_of(MeasureKind) {
    using enum MeasureKind;
    static constexpr auto names =
        std::to_array<Named<MeasureKind>>({{distance, "distance"}, {angle, "angle"}, {radius, "radius"}});
    return names;
}

std::optional<Circle> circle_through(dvec3 a, dvec3 b, dvec3 c) {
    const dvec3 p = b - a, q = c - a, normal = cross(p, q);
    if (!(length(normal) > 1e-9 * length(p) * length(q))) return std::nullopt;
    const dvec3 to_center = (cross(normal, p) * dot(q, q) + cross(q, normal) * dot(p, p)) / (2 * dot(normal, normal));
    return Circle{a + to_center, normalize(normal), length(to_center)};
}

std::optional<double> value_of(const Measurement& measurement) {
    const std::vector<dvec3>& p = measurement.points;
    if (measurement.kind == MeasureKind::distance) return distance(p[0], p[1]);
    if (measurement.kind == MeasureKind::angle)
        return p[0] == p[1] || p[2] == p[1] ? std::nullopt : std::optional(angle_between(p[0] - p[1], p[2] - p[1]));
    const auto circle = circle_through(p[0], p[1], p[2]);
    return circle ? std::optional(circle->radius) : std::nullopt;
}

std::string label_of(const Measurement& measurement, const std::string& unit) {
    const auto value = value_of(measurement);
    if (measurement.kind == MeasureKind::angle)
        return value ? short_number(*value, 5) + "°" : "no angle: two points are the same";
    if (measurement.kind == MeasureKind::radius)
        return value ? "R " + quantity(*value, unit) : "no radius: the points are in a line";
    return quantity(*value, unit);
}

std::string details_of(const Measurement& measurement, const std::string& unit) {
    const std::vector<dvec3>& p = measurement.points;
    if (measurement.kind == MeasureKind::distance) {
        const dvec3 parts = abs(p[1] - p[0]);
        const auto part = [&](int axis) {
            return short_number(parts[axis] < 1e-9 * length(parts) ? 0 : parts[axis], 5);
        };
        return fmt::format("Δx {}   Δy {}   Δz {}", part(0), part(1), part(2));
    }
    const auto circle = measurement.kind == MeasureKind::radius ? circle_through(p[0], p[1], p[2]) : std::nullopt;
    return circle ? fmt::format("Ø {} about {}", quantity(2 * circle->radius, unit), tuple_text(circle->center, 5))
                  : "";
}

} // namespace frusta
