#include "mesh/posing/shape.h"

#include "mesh/bounds.h"
#include "mesh/parts.h"
#include "mesh/posing/deform.h"
#include "viewing/transform.h"

#include <algorithm>

namespace frusta {
namespace {

dvec3 offset_under(const Explosion& explosion, const Box& part) {
    return part.empty() ? dvec3(0) : explosion.amount * (part.center() - explosion.center);
}

/// It takes the last step, from a shape that lacks it.
Model make_model(const Shape& shape, Progress& progress) {
    if (!shape.hidden_parts.empty())
        return rearranged(*model_of(shape.whole()).get(progress), [&](Index part) {
            return std::ranges::binary_search(shape.hidden_parts, part) ? std::nullopt : std::optional(dvec3(0));
        });
    if (shape.explosion.amount != 0 || shape.placement.moves())
        return rearranged(
            *model_of({shape.source, shape.moment}).get(progress),
            [offsets = shape.offsets()](Index part) { return offsets.empty() ? dvec3(0) : offsets[part]; },
            shape.placement.matrix());
    return posed_model(*shape.source, pose_at(*shape.source, shape.moment));
}

Sweep make_sweep(const Model& model, Index animation) {
    constexpr double allowance = 1.08; // for what lies between the points and the moments
    Sweep sweep{outermost_points(model, model.animations.at(animation))};
    Box box;
    for (const dvec3 point : sweep.points)
        box.add(point);
    sweep.extent = extent_of(box);
    double radius = 0;
    for (const dvec3 point : sweep.points)
        radius = std::max(radius, allowance * distance(point, box.center()));
    if (radius > 0) sweep.extent.radius = std::min(sweep.extent.radius, radius);
    return sweep;
}

} // namespace

Pose pose_at(const Model& model, const std::optional<Moment>& moment) {
    return pose_of(model.bones, moment ? &model.animations.at(moment->animation) : nullptr, moment ? moment->time : 0);
}

std::vector<dvec3> Shape::offsets() const {
    std::vector<dvec3> all;
    if (explosion.amount == 0) return all;
    const auto boxes = part_boxes_of(source).get();
    for (const Box& box : *boxes)
        all.push_back(offset_under(explosion, box));
    return all;
}

dmat4 ModelPlacement::matrix() const {
    dmat4 product = scaling(dvec3(scale));
    for (int axis = 0; axis < 3; ++axis)
        if (rotate[axis] != 0)
            product = matrix_of({TransformKind::rotate,
                                 {rotate[axis], unit_axis(axis).x, unit_axis(axis).y, unit_axis(axis).z}}) *
                      product;
    return translation(translate) * product;
}

dmat4 Shape::move_of(Index part) const {
    if (explosion.amount == 0 || part >= source->parts.size()) return placement.matrix();
    return placement.matrix() * translation(offset_under(explosion, part_boxes_of(source).get()->at(part)));
}

Extent Shape::extent() const {
    if (placement.moves())
        return extent_around(std::array{Shape{source, moment, explosion}.extent()}, placement.matrix());
    const Extent together = moment ? sweep_of(source, moment->animation).get()->extent : source->extent;
    if (explosion.amount == 0) return together;
    const auto boxes = part_boxes_of(source).get();
    Box all;
    for (const Box& own : *boxes) {
        const Box& box = moment ? together.box : own;
        const dvec3 offset = offset_under(explosion, own);
        if (!own.empty()) all.add(Box{box.min + offset, box.max + offset});
    }
    return extent_of(all);
}

Task<Model> model_of(const Shape& shape) {
    if (shape == Shape{shape.source}) return Task<Model>(shape.source);
    return {Key("model", shape), {"Posing", shape.is_small(300'000)}, [shape](Progress& progress) {
                return make_model(shape, progress);
            }};
}

Task<std::vector<Box>> part_boxes_of(const std::shared_ptr<const Model>& model) {
    return {Key("part boxes", model), {"Measuring the parts"}, [model](Progress&) { return measure_parts(*model); }};
}

Task<Sweep> sweep_of(const std::shared_ptr<const Model>& model, Index animation) {
    return {Key("sweep", model, animation), {.title = "Following the animation", .kept = 100}, [=](Progress&) {
                return make_sweep(*model, animation);
            }};
}

} // namespace frusta
