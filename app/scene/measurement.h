#pragma once

#include "base/math.h"
#include "base/names.h"

#include <vector>

namespace frusta {

enum class MeasureKind { distance, angle, radius };
[[nodiscard]] Spellings<MeasureKind> spellings_of(MeasureKind);

[[nodiscard]] inline std::size_t points_needed(MeasureKind kind) {
    return kind == MeasureKind::distance ? 2 : 3;
}

/// Its points are in the file's coordinates, so it follows the model and its value does not depend on the view.
/// An angle is at the second point.
struct Measurement {
    MeasureKind kind = MeasureKind::distance;
    std::vector<dvec3> points;
    bool operator==(const Measurement&) const = default;
};

struct Circle {
    dvec3 center, normal;
    double radius;
};

/// Nothing if the points are in a line.
[[nodiscard]] std::optional<Circle> circle_through(dvec3 a, dvec3 b, dvec3 c);

/// A length, or degrees. Nothing if the points do not define it.
[[nodiscard]] std::optional<double> value_of(const Measurement& measurement);

/// The value with its unit, or why there is none.
[[nodiscard]] std::string label_of(const Measurement& measurement, const std::string& unit);

/// A distance's x, y and z parts, or a circle's diameter and centre.
[[nodiscard]] std::string details_of(const Measurement& measurement, const std::string& unit);

} // namespace frusta
