#pragma once

#include "mesh/feature.h"
#include "mesh/mesh.h"
#include "mesh/triangle.h"

namespace frusta {

enum class MeasureKind { distance, angle, radius, feature, deviation, note };
[[nodiscard]] Spellings<MeasureKind> spellings_of(MeasureKind);

/// One feature may do.
[[nodiscard]] inline std::size_t points_needed(MeasureKind kind) {
    if (kind == MeasureKind::deviation || kind == MeasureKind::note) return 1;
    return kind == MeasureKind::distance || kind == MeasureKind::feature ? 2 : 3;
}

/// What a point belongs to, and goes with.
struct Anchor {
    Index model = 0;
    std::optional<Index> part;
    bool on_surface = false; ///< and not on a cut, or in the air
    bool operator==(const Anchor&) const = default;
};

/// Its points are in the file's coordinates, with the parts together, so its value depends on no view or transform.
/// An angle is at the second point.
struct Measurement {
    MeasureKind kind = MeasureKind::distance;
    std::vector<dvec3> points;
    std::vector<Feature> features; ///< one for each point, if it is of features
    std::vector<Anchor> anchors;   ///< one for each point, or none
    bool out_of_date = false;      ///< the model has changed under it
    std::string name;              ///< or a note's text
    std::optional<double> lower_limit, upper_limit;
    std::optional<double> deviation; ///< of that kind's point from the reference, where the transforms put it
    bool operator==(const Measurement&) const = default;
};

/// Throws a usage error if its lists have the wrong lengths.
void check_shape(const Measurement& measurement);

/// What lies between two features: the distance if they are parallel or have centres, and otherwise the angle.
struct Gap {
    double value;
    bool is_angle = false;
    Segment3 ends; ///< of a distance
};
[[nodiscard]] Gap gap_of(const Measurement& two_features);

/// A length, an area, or degrees; of a fitted plane, its residual. Nothing if the points do not define it.
[[nodiscard]] std::optional<double> value_of(const Measurement& measurement);

/// Nothing without limits. One that is out of date, or has no value, fails.
[[nodiscard]] std::optional<bool> passes(const Measurement& measurement);

/// "distance", "cylinder" and so on.
[[nodiscard]] const char* kind_of(const Measurement& measurement);

/// The value with its unit, or why there is none.
[[nodiscard]] std::string label_of(const Measurement& measurement, const std::string& unit);
[[nodiscard]] std::string label_of(const Feature& feature, const std::string& unit);

/// A distance's x, y and z parts, a circle's diameter and centre, or what the features are.
[[nodiscard]] std::string details_of(const Measurement& measurement, const std::string& unit);

/// That with its name and its verdict, as the picture has it.
[[nodiscard]] std::string caption_of(const Measurement& measurement, const std::string& unit);

/// A row of headings, and one for each measurement. Numbers stand alone, beside their unit.
using Table = std::vector<std::vector<std::string>>;
[[nodiscard]] Table table_of(std::span<const Measurement> measurements, const std::string& unit);

/// The same with tabs between the cells, for a spreadsheet, in which users' words stay text.
[[nodiscard]] std::string pasted_table_of(std::span<const Measurement> measurements, const std::string& unit);

} // namespace frusta
