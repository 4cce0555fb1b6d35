#include "scene/reconstruction.h"

namespace frusta {
namespace {

const SceneModel* reconstructed_in(const Scene& scene) {
    const auto found =
        std::ranges::find_if(scene.models, [](const SceneModel& entry) { return entry.reconstruction != nullptr; });
    return found == scene.models.end() ? nullptr : &*found;
}

dmat4 to_world_of(const Scene& scene, const SceneModel& entry) {
    return model_matrix(scene.transforms) * entry.placement.matrix();
}

/// A matrix that does not keep shapes is taken for one that does.
CalibratedCamera moved_by(CalibratedCamera camera, const dmat4& matrix) {
    if (matrix == dmat4(1)) return camera;
    const dvec3 eye = transformed(matrix, eye_of(camera));
    const dmat3 axes = dmat3(matrix) * transpose(camera.R);
    const dvec3 ahead = normalize(axes[2]), right = normalize(cross(axes[1], ahead));
    camera.R = transpose(dmat3(right, cross(ahead, right), ahead));
    camera.t = -(camera.R * eye);
    return camera;
}

} // namespace

std::vector<SceneModel> frusta_shown_by(const Scene& scene) {
    std::vector<SceneModel> models;
    for (const SceneModel& entry : scene.models)
        if (entry.reconstruction && scene.look.cameras && camera_in_use(scene) == nullptr)
            models.push_back({.data = entry.reconstruction->frusta, .placement = entry.placement});
    return models;
}

std::vector<ImportedCamera> reconstructed_cameras(const Scene& scene) {
    const SceneModel* entry = reconstructed_in(scene);
    std::vector<ImportedCamera> cameras;
    for (const ImportedCamera& own :
         entry != nullptr ? entry->reconstruction->cameras : std::span<const ImportedCamera>())
        cameras.push_back({own.name, moved_by(own.camera, to_world_of(scene, *entry)), own.distorted, own.lens_fault,
                           own.photograph});
    return cameras;
}

const ImportedCamera* camera_in_use(const Scene& scene) {
    const SceneModel* entry = reconstructed_in(scene);
    if (entry == nullptr || is_parallel(scene.view.projection.kind)) return nullptr;
    const dmat4 to_file = inverse(to_world_of(scene, *entry));
    const Camera& camera = scene.view.camera;
    const dvec3 eye = transformed(to_file, camera.eye),
                ahead = normalize(dmat3(to_file) * (camera.center - camera.eye)),
                up = normalize(dmat3(to_file) * camera.up);
    for (const ImportedCamera& each : entry->reconstruction->cameras)
        if (distance(eye_of(each.camera), eye) < 1e-6 * entry->reconstruction->depth &&
            distance(each.camera.R * ahead, unit_axis(2)) + distance(each.camera.R * up, -unit_axis(1)) < 1e-4)
            return &each;
    return nullptr;
}

std::array<dvec3, 4> picture_corners(const CalibratedCamera& camera, double depth) {
    std::array<dvec3, 4> corners{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
    for (dvec3& corner : corners)
        corner = (inverse(camera.K) * dvec3(dvec2(corner) * dvec2(camera.size) - 0.5, 1) * depth - camera.t) * camera.R;
    return corners;
}

std::optional<std::size_t> camera_at(const Scene& scene, const Pipeline& pipeline, dvec2 window) {
    const SceneModel* entry = reconstructed_in(scene);
    if (frusta_shown_by(scene).empty()) return std::nullopt;
    const dmat4 to_world = to_world_of(scene, *entry);
    const std::vector<ImportedCamera>& cameras = entry->reconstruction->cameras;
    std::optional<std::size_t> found;
    double nearest = infinity;
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        const auto drawn = [&](dvec3 point) {
            const dvec4 clip = pipeline.world_to_clip() * to_world * dvec4(point, 1);
            return clip.w > 0
                       ? through_lens(pipeline, transformed(viewport_matrix(pipeline.viewport), dvec3(clip) / clip.w)) -
                             window
                       : dvec2(missing_value);
        };
        const auto corners = picture_corners(cameras[i].camera, entry->reconstruction->depth);
        const dvec2 eye = drawn(eye_of(cameras[i].camera));
        const auto holds = [](dvec2 a, dvec2 b, dvec2 c) {
            const dvec3 sides(a.x * b.y - a.y * b.x, b.x * c.y - b.y * c.x, c.x * a.y - c.y * a.x);
            return all(greaterThanEqual(sides, dvec3(0))) || all(lessThanEqual(sides, dvec3(0)));
        };
        bool hit = length(eye) < 6;
        for (int k = 0; k < 4; ++k)
            hit = hit || holds(eye, drawn(corners[k]), drawn(corners[(k + 1) % 4]));
        if (const double away = length(drawn((corners[0] + corners[2]) / 2.0)); hit && away < nearest)
            std::tie(found, nearest) = std::pair(i, away);
    }
    return found;
}

Camera overlooking(const Scene& scene, const Camera& usual) {
    const std::vector<ImportedCamera> cameras = reconstructed_cameras(scene);
    if (cameras.empty()) return usual;
    dvec3 up(0), back(0);
    for (const ImportedCamera& each : cameras) {
        up -= transpose(each.camera.R)[1];
        back -= transpose(each.camera.R)[2];
    }
    const auto count = static_cast<double>(cameras.size());
    up = length(up) > 0.1 * count ? normalize(up) : usual.up;
    if (length(cross(back, up)) < 0.1 * count) back = perpendicular(up);
    const dvec3 side = normalize(cross(up, back));
    return {usual.center + normalize(cross(side, up) + 0.45 * side + 0.4 * up) * usual.distance(), usual.center, up};
}

} // namespace frusta
