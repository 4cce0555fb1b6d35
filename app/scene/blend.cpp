#include "scene/blend.h"

#include "base/error.h"
#include "viewing/framing.h"

#include <algorithm>

namespace frusta {
namespace {

Transform between(const Transform& from, Transform to, double t) {
    for (std::size_t i = 0; i < to.values.size(); ++i)
        to.values[i] = std::lerp(from.values[i], to.values[i], t);
    return to;
}

/// `strength` 0 changes nothing and 1 is the transform itself.
Transform weakened(const Transform& transform, double strength) {
    Transform nothing = neutral(transform.kind);
    if (transform.kind == TransformKind::rotate) std::copy_n(&transform.values[1], 3, &nothing.values[1]);
    return between(nothing, transform, strength);
}

/// The scene's view, with a number for each automatic plane that the other scene has a number for.
View with_planes_like(const Scene& scene, const Scene& other) {
    View view = scene.view;
    const ViewVolume volume = pipeline_of(scene).volume;
    if (other.view.projection.near_distance) set_near_keeping_angle(view.projection, volume.near_distance);
    if (other.view.projection.far_distance && !view.projection.endless())
        view.projection.far_distance = volume.far_distance;
    return view;
}

} // namespace

std::vector<Transform> blend(const std::vector<Transform>& from, const std::vector<Transform>& to, double t) {
    std::vector<Transform> result;
    if (std::ranges::equal(from, to, {}, &Transform::kind, &Transform::kind)) {
        for (std::size_t i = 0; i < to.size(); ++i)
            result.push_back(between(from[i], to[i], t));
        return result;
    }
    for (const Transform& transform : to)
        result.push_back(weakened(transform, t));
    for (const Transform& transform : from)
        result.push_back(weakened(transform, 1 - t));
    return result;
}

Scene blend(const Scene& from, const Scene& to, double t) {
    if (t >= 1 || !std::ranges::equal(from.models, to.models, {}, &SceneModel::file, &SceneModel::file)) return to;
    try {
        Scene scene = to;
        scene.view = blend(with_planes_like(from, to), with_planes_like(to, from), t);
        scene.transforms = blend(from.transforms, to.transforms, t);
        if (from.viewport && to.viewport && from.size == to.size) {
            const auto numbers = [](Rect rect) { return dvec4(rect.origin(), rect.size()); };
            const glm::ivec4 rect = round(mix(numbers(*from.viewport), numbers(*to.viewport), t));
            scene.viewport = {rect[0], rect[1], rect[2], rect[3]};
        }
        for (std::size_t i = 0; i < scene.models.size(); ++i) {
            const Explosion &before = from.models[i].explosion, &after = to.models[i].explosion;
            if (before != after)
                scene.models[i].explosion = {std::lerp(before.amount, after.amount, t),
                                             (after.amount > 0 ? after : before).center};
        }
        Classroom& classroom = scene.classroom;
        classroom.morph = std::lerp(from.classroom.morph, classroom.morph, t);
        if (from.classroom.observer && classroom.observer)
            classroom.observer = blend(*from.classroom.observer, *classroom.observer, t);
        for (auto& [name, value] : classroom.knobs)
            if (from.classroom.knobs.contains(name)) value = std::lerp(from.classroom.knobs.at(name), value, t);
        std::ignore = pipeline_of(scene);
        return scene;
    } catch (const Error&) {
        return to;
    }
}

} // namespace frusta
