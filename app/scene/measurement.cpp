#include "scene/measurement.h"

#include "base/error.h"
#include "base/strings.h"
#include "scene/quantity.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta {
namespace {

/// A circle stands for its centre, and a cylinder for its axis.
int dimensions_of(const Feature& feature) {
    return feature.kind == FeatureKind::face                                            ? 2
           : feature.kind == FeatureKind::edge || feature.kind == FeatureKind::cylinder ? 1
                                                                                        : 0;
}

/// In its whole line or plane.
dvec3 nearest_in(const Feature& feature, dvec3 point) {
    const dvec3 along = feature.direction * dot(point - feature.center, feature.direction);
    return dimensions_of(feature) == 2   ? point - along
           : dimensions_of(feature) == 1 ? feature.center + along
                                         : feature.center;
}

/// To five digits. The sixth of a fitted figure is the file's rounding.
double fitted(double value, int digits = 5) {
    const double step = value > 0 ? std::pow(10.0, std::floor(std::log10(value)) - digits + 1) : 0;
    return step > 0 ? std::round(value / step) * step : 0;
}

std::string figure_of(const Measurement& measurement, const std::string& unit) {
    const auto value = value_of(measurement);
    if (measurement.kind == MeasureKind::note) return "";
    if (measurement.kind == MeasureKind::deviation)
        return !value ? "nothing to compare with"
                      : (*value > 0   ? "+"
                         : *value < 0 ? "−"
                                      : "") +
                            quantity(fitted(std::abs(*value)), unit);
    if (measurement.features.size() == 1) return label_of(measurement.features[0], unit);
    if (measurement.kind == MeasureKind::feature) {
        if (gap_of(measurement).is_angle) return short_number(*value, 4) + "°";
        return quantity(*value < 1e-5 * measurement.features[0].reach ? 0 : fitted(*value), unit);
    }
    if (measurement.kind == MeasureKind::angle)
        return value ? short_number(*value, 5) + "°" : "no angle: two points are the same";
    if (measurement.kind == MeasureKind::radius)
        return value ? "R " + quantity(*value, unit) : "no radius: the points are in a line";
    return quantity(*value, unit);
}

std::string unit_for(const Measurement& measurement, const std::string& unit) {
    const std::string_view kind = kind_of(measurement);
    return kind == "angle" ? "°" : kind == "note" || unit.empty() ? "" : kind == "face" ? unit + "²" : unit;
}

} // namespace

Spellings<MeasureKind> spellings_of(MeasureKind) {
    using enum MeasureKind;
    static constexpr auto names = std::to_array<Named<MeasureKind>>({{distance, "distance"},
                                                                     {angle, "angle"},
                                                                     {radius, "radius"},
                                                                     {feature, "feature"},
                                                                     {deviation, "deviation"},
                                                                     {note, "note"}});
    return names;
}

void check_shape(const Measurement& measurement) {
    const std::size_t count = measurement.points.size(), needed = points_needed(measurement.kind);
    const bool of_features = measurement.kind == MeasureKind::feature;
    if (count != needed && !(of_features && count == 1))
        throw usage_error(fmt::format("a measurement of {} needs {} points", name_of(measurement.kind), needed));
    if (measurement.features.size() != (of_features ? count : 0) ||
        (!measurement.anchors.empty() && measurement.anchors.size() != count))
        throw usage_error("a measurement's features and anchors must be as many as its points");
    for (const Feature& feature : measurement.features)
        if (feature.has_direction() && std::abs(length(feature.direction) - 1) > 1e-6)
            throw usage_error("a feature's direction must have the length 1");
}

Gap gap_of(const Measurement& two_features) {
    constexpr double parallel_degrees = 0.1;
    const bool swapped = dimensions_of(two_features.features[0]) > dimensions_of(two_features.features[1]);
    const Feature &lower = two_features.features[swapped ? 1 : 0], &higher = two_features.features[swapped ? 0 : 1];
    const dvec3 own_point = two_features.points[swapped ? 1 : 0], other_point = two_features.points[swapped ? 0 : 1];
    const dvec3 start = nearest_in(lower, own_point), end = nearest_in(higher, start);
    const Gap apart{distance(start, end), false, {swapped ? end : start, swapped ? start : end}};
    if (dimensions_of(lower) == 0) return apart;

    double degrees = angle_between(lower.direction, higher.direction);
    if (dimensions_of(lower) == 2) degrees = 180 - degrees; // as a protractor has it, in the material or out of it
    if (dimensions_of(lower) != dimensions_of(higher)) degrees = std::abs(90 - degrees);
    if (degrees < parallel_degrees || degrees > 180 - parallel_degrees) return apart;
    if (dimensions_of(higher) == 1) {
        // Each line is taken from where they come nearest toward where it was clicked.
        const dvec3 across = cross(cross(lower.direction, higher.direction), higher.direction);
        const dvec3 corner = start + lower.direction * (dot(end - start, across) / dot(lower.direction, across));
        const double turned = dot(own_point - corner, lower.direction) * dot(other_point - corner, higher.direction);
        degrees = lower.is_round() || higher.is_round() ? std::min(degrees, 180 - degrees)
                  : turned < 0                          ? 180 - degrees
                                                        : degrees;
    }
    return {degrees, true, {two_features.points[0], two_features.points[1]}};
}

std::string label_of(const Feature& feature, const std::string& unit) {
    if (feature.kind == FeatureKind::point) return tuple_text(feature.center, 6);
    if (feature.residual && feature.kind == FeatureKind::face)
        return "flat to " + quantity(fitted(*feature.residual, 3), unit) + " RMS";
    return (feature.is_round()                    ? "Ø "
            : feature.kind == FeatureKind::sphere ? "SØ "
                                                  : "") +
           quantity(fitted(feature.size), unit, feature.kind == FeatureKind::face ? 2 : 1);
}

std::optional<double> value_of(const Measurement& measurement) {
    const std::vector<dvec3>& p = measurement.points;
    if (points_needed(measurement.kind) == 1) return measurement.deviation;
    if (measurement.kind == MeasureKind::feature && p.size() == 2) return gap_of(measurement).value;
    if (measurement.kind == MeasureKind::feature) {
        const Feature& feature = measurement.features[0];
        return feature.kind == FeatureKind::face ? feature.residual.value_or(feature.size) : feature.size;
    }
    if (measurement.kind == MeasureKind::distance) return distance(p[0], p[1]);
    if (measurement.kind == MeasureKind::angle)
        return p[0] == p[1] || p[2] == p[1] ? std::nullopt : std::optional(angle_between(p[0] - p[1], p[2] - p[1]));
    const auto circle = circle_through(p[0], p[1], p[2]);
    return circle ? std::optional(circle->radius) : std::nullopt;
}

std::optional<bool> passes(const Measurement& measurement) {
    if (!measurement.lower_limit && !measurement.upper_limit) return std::nullopt;
    const auto value = value_of(measurement);
    if (!value || measurement.out_of_date) return false;
    const double rounding = 1e-6 * std::abs(*value); // of a file's floats
    return *value + rounding >= measurement.lower_limit.value_or(-infinity) &&
           *value - rounding <= measurement.upper_limit.value_or(infinity);
}

const char* kind_of(const Measurement& measurement) {
    if (measurement.features.empty()) return name_of(measurement.kind);
    if (measurement.features.size() == 2) return gap_of(measurement).is_angle ? "angle" : "distance";
    const Feature& feature = measurement.features[0];
    return feature.kind == FeatureKind::face && feature.residual ? "plane" : name_of(feature.kind);
}

std::string label_of(const Measurement& measurement, const std::string& unit) {
    return figure_of(measurement, unit) + (measurement.out_of_date ? ", out of date" : "");
}

std::string details_of(const Measurement& measurement, const std::string& unit) {
    const std::vector<dvec3>& p = measurement.points;
    if (measurement.kind == MeasureKind::feature) {
        const std::vector<Feature>& features = measurement.features;
        const auto named = [&](const Feature& each) {
            return fmt::format("{} {}", name_of(each.kind), label_of(each, unit));
        };
        if (features.size() == 2) return "from " + named(features[0]) + " to " + named(features[1]);
        if (features[0].kind == FeatureKind::face && features[0].residual)
            return "normal " + tuple_text(features[0].direction);
        if (!features[0].is_round() && !features[0].residual) return "";
        return "about " + tuple_text(features[0].center, 5) +
               (features[0].residual ? ", fitted to " + quantity(fitted(*features[0].residual, 3), unit) + " RMS" : "");
    }
    if (points_needed(measurement.kind) == 1) return "at " + tuple_text(p[0], 5);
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

std::string caption_of(const Measurement& measurement, const std::string& unit) {
    const std::string name = printable(measurement.name), label = label_of(measurement, unit);
    if (measurement.kind == MeasureKind::note) return (name.empty() ? "Note" : name) + label;
    const auto verdict = passes(measurement);
    return (name.empty() ? "" : name + ": ") + label + (!verdict ? "" : *verdict ? "  pass" : "  FAIL");
}

Table table_of(std::span<const Measurement> measurements, const std::string& unit) {
    const auto number = [](std::optional<double> value) { return value ? short_number(*value, 6) : ""; };
    Table table{{"Name", "Kind", "Value", "Unit", "Lower limit", "Upper limit", "Verdict", "Details"}};
    for (const Measurement& each : measurements) {
        const auto verdict = passes(each);
        table.push_back({printable(each.name), kind_of(each), number(value_of(each)), printable(unit_for(each, unit)),
                         number(each.lower_limit), number(each.upper_limit),
                         each.out_of_date ? "out of date"
                         : !verdict       ? ""
                         : *verdict       ? "pass"
                                          : "FAIL",
                         printable(details_of(each, unit))});
    }
    return table;
}

std::string pasted_table_of(std::span<const Measurement> measurements, const std::string& unit) {
    std::string text;
    for (std::vector<std::string>& row : table_of(measurements, unit)) {
        for (const int words : {0, 3, 7})
            row[words] = spreadsheet_cell(row[words], "\"");
        text += fmt::format("{}\n", fmt::join(row, "\t"));
    }
    return text;
}

} // namespace frusta
