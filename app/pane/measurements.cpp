#include "pane/measurements.h"

#include <algorithm>

namespace frusta {
namespace {

std::vector<dvec3> ring_of(const Circle& circle, int sides = 96) {
    std::vector<dvec3> ring(sides + 1);
    for (int i = 0; i <= sides; ++i)
        ring[i] =
            circle.center + angleAxis(2 * pi * i / sides, circle.normal) * perpendicular(circle.normal) * circle.radius;
    return ring;
}

/// Draws one measurement, given in the file's coordinates, and notes what its label must stay off.
class Dimensioner {
public:
    Dimensioner(Sketch& overlay, const dmat4& model_matrix, Colour colour)
        : pen{colour, 2}, overlay_(overlay), matrix_(model_matrix) {}

    const Pen pen;

    /// It gives the point that the label belongs to, in world coordinates. `moves` move each point to where its part
    /// is.
    dvec3 draw(const Measurement& measurement, const std::vector<dmat4>& moves) {
        std::vector<dvec3> p = measurement.points;
        for (std::size_t i = 0; i < p.size(); ++i)
            p[i] = transformed(moves[i], p[i]);
        dvec3 anchor = p[0];
        if (measurement.kind == MeasureKind::feature) {
            anchor = draw_features(measurement, p, moves);
        } else if (p.size() < points_needed(measurement.kind)) {
            stroke(p, pen);
        } else if (measurement.kind == MeasureKind::distance) {
            anchor = draw_distance(p);
        } else if (measurement.kind == MeasureKind::angle) {
            anchor = draw_angle(p);
        } else if (const auto circle = p.size() == 3 ? circle_through(p[0], p[1], p[2]) : std::nullopt) {
            stroke(ring_of(*circle), pen);
            stroke({circle->center, p[0]}, thin());
            anchor = (circle->center + p[0]) / 2.0;
        }
        if (measurement.kind != MeasureKind::feature) std::ranges::for_each(p, [this](dvec3 point) { mark(point); });
        return transformed(matrix_, anchor);
    }

private:
    [[nodiscard]] Pen thin() const { return {pen.colour, 1.2, true}; }
    void mark(dvec3 point) { overlay_.marker(transformed(matrix_, point), pen.colour); }

    std::vector<dvec3> keep_clear(std::vector<dvec3> points) {
        for (dvec3& point : points)
            point = transformed(matrix_, point);
        overlay_.keep_clear(points);
        return points;
    }

    void stroke(const std::vector<dvec3>& points, const Pen& with) {
        const std::vector<dvec3> world = keep_clear(points);
        if (!with.dashed) overlay_.path(world, {faded(overlay_.palette.background, 0.7), with.width + 2.5});
        overlay_.path(world, with);
    }

    dvec3 draw_distance(const std::vector<dvec3>& p) {
        dvec3 corner = p[0];
        for (int axis = 0; axis < 3; ++axis) {
            const dvec3 from = corner;
            corner[axis] = p[1][axis];
            overlay_.line(transformed(matrix_, from), transformed(matrix_, corner),
                          {overlay_.palette.axis[axis], 1.2, true});
        }
        stroke(p, pen);
        return (p[0] + p[1]) / 2.0;
    }

    dvec3 draw_angle(const std::vector<dvec3>& p) {
        stroke(p, pen);
        const double reach = 0.35 * std::min(distance(p[0], p[1]), distance(p[2], p[1]));
        if (reach == 0) return p[1];
        const std::vector<dvec3> curve = arc(p[1], normalize(p[0] - p[1]) * reach, normalize(p[2] - p[1]) * reach);
        stroke(curve, {pen.colour});
        return curve[curve.size() / 2];
    }

    void draw_feature(const Feature& feature, dvec3 point, bool alone) {
        const dvec3 center = feature.center, along = feature.direction;
        if (feature.kind == FeatureKind::edge)
            stroke({center - along * feature.reach, center + along * feature.reach}, pen);
        if (feature.is_round()) {
            const dvec3 middle = center + along * dot(point - center, along);
            stroke(ring_of({middle, along, feature.size / 2}), pen);
            stroke({point, alone ? 2.0 * middle - point : middle}, thin());
        }
        for (int axis = 0; axis < 3 && feature.kind == FeatureKind::sphere; ++axis)
            stroke(ring_of({center, unit_axis(axis), feature.size / 2}), thin());
        if (feature.kind == FeatureKind::face && feature.residual)
            stroke(ring_of({center, along, feature.reach}), thin());
        if (alone && (feature.is_round() || feature.kind == FeatureKind::face))
            for (const dvec3 rim : ring_of({center, along, feature.reach}, 64))
                keep_clear({center, rim});
        mark(point);
    }

    dvec3 draw_features(const Measurement& measurement, const std::vector<dvec3>& points,
                        const std::vector<dmat4>& moves) {
        const std::vector<Feature>& features = measurement.features;
        for (std::size_t i = 0; i < features.size(); ++i)
            draw_feature(moved(features[i], moves[i]), points[i], features.size() == 1);
        if (features.size() == 1) return points[0];
        const Gap gap = gap_of(measurement);
        const std::vector ends{transformed(moves[0], gap.ends[0]), transformed(moves[1], gap.ends[1])};
        stroke(ends, gap.is_angle ? thin() : pen);
        // As on a drawing, a face or a line is carried on to where the distance is taken.
        for (std::size_t i = 0; i < 2 && !gap.is_angle; ++i) {
            if (!features[i].is_round()) stroke({points[i], ends[i]}, thin());
            mark(ends[i]);
        }
        return (ends[0] + ends[1]) / 2.0;
    }

    Sketch& overlay_;
    dmat4 matrix_;
};

} // namespace

Colour colour_of(const Measurement& measurement, const Palette& palette) {
    const auto verdict = passes(measurement);
    if (measurement.out_of_date) return palette.faint;
    return measurement.kind == MeasureKind::note ? palette.accent
           : !verdict                            ? palette.gold
           : *verdict                            ? palette.green()
                                                 : palette.red();
}

void draw_measurements(Sketch& overlay, const Scene& scene, std::span<const Measurement> measurements) {
    const dmat4 matrix = model_matrix(scene.transforms);
    std::vector<std::tuple<dvec3, std::string, Colour>> labels;
    for (const Measurement& measurement : measurements) {
        const auto moves = moves_of(scene, measurement);
        if (moves.empty()) continue;
        Dimensioner dimensioner(overlay, matrix, colour_of(measurement, overlay.palette));
        const dvec3 anchor = dimensioner.draw(measurement, moves);
        if (!measurement.features.empty() || measurement.points.size() == points_needed(measurement.kind))
            labels.emplace_back(anchor, caption_of(measurement, unit_of(scene)), dimensioner.pen.colour);
    }
    for (const auto& [anchor, text, colour] : labels)
        overlay.label_in_the_clear(anchor, text, colour);
}

} // namespace frusta
