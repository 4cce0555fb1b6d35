#include "lessons/exercises/blank_screen.h"

#include "base/strings.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {

Spellings<Cause> spellings_of(Cause) {
    using enum Cause;
    static constexpr auto names = std::to_array<Named<Cause>>({{near_plane, "near"},
                                                               {far_plane, "far"},
                                                               {behind, "behind"},
                                                               {aside, "aside"},
                                                               {viewport, "viewport"},
                                                               {tiny, "tiny"}});
    return names;
}

const char* words_for(Cause cause) {
    switch (cause) {
    case Cause::near_plane: return "The near plane is past the model";
    case Cause::far_plane: return "The far plane is short of the model";
    case Cause::behind: return "The model is behind the eye";
    case Cause::aside: return "The model is off to one side";
    case Cause::viewport: return "The viewport is outside the picture";
    case Cause::tiny: break;
    }
    return "The model is smaller than a pixel";
}

Scene with_fault(Scene scene, Cause cause, double chance) {
    const Pipeline pipeline = pipeline_of(scene);
    const Extent extent = world_extent(scene);
    const auto [nearest, farthest] = depth_range(pipeline.view, extent);
    const double unit = round_step(extent.radius / 5);
    const auto rounded = [unit](auto value) { return glm::round(value / unit) * unit; };
    Camera& camera = scene.view.camera;
    // Both planes are held, with room to spare, so that neither follows the fault or gives it away.
    double near = round_step(std::max(nearest, unit) / 2), far = rounded(farthest * (3 + chance));
    if (cause == Cause::near_plane) near = rounded(farthest * (1.15 + chance));
    if (cause == Cause::far_plane) far = std::max(rounded(nearest * (0.6 + 0.3 * chance)), 1.1 * near);
    set_near_keeping_angle(scene.view.projection, near);
    scene.view.projection.far_distance = far;

    if (cause == Cause::behind) camera.center = 2.0 * camera.eye - camera.center;
    if (cause == Cause::viewport)
        scene.viewport = {scene.size.x + static_cast<int>(20 * chance) * 10, 0, scene.size.x, scene.size.y};
    if (cause == Cause::tiny) scene.transforms.push_back({TransformKind::scale, {1e-4, 1e-4, 1e-4}});
    if (cause == Cause::aside) {
        const double reach = pixel_size(pipeline, farthest) * pipeline.viewport.width + (2 + chance) * extent.radius;
        const dvec3 move = rounded(axes_of(camera).u * (chance < 0.5 ? reach : -reach));
        scene.transforms.insert(scene.transforms.begin(), {TransformKind::translate, {move.x, move.y, move.z}});
    }
    return scene;
}

std::string evidence_about(Cause cause, const Scene& scene) {
    const Pipeline pipeline = pipeline_of(scene);
    const Extent extent = world_extent(scene);
    const dvec3 middle = transformed(pipeline.view, extent.box.center());
    const std::string place =
        middle.z < 0 ? fmt::format("The model's middle is {} in front of the eye", short_number(-middle.z, 3))
                     : fmt::format("In eye coordinates the model's z is +{}", short_number(middle.z, 3));
    switch (cause) {
    case Cause::near_plane:
        return fmt::format("{}, and near is {}.", place, short_number(pipeline.volume.near_distance, 3));
    case Cause::far_plane:
        return fmt::format("{}, and far is {}.", place, short_number(pipeline.volume.far_distance, 3));
    case Cause::behind: return place + ", and the camera looks down −z.";
    case Cause::aside:
        return fmt::format("In eye coordinates the model's middle is at {}.",
                           tuple_text(glm::round(middle * 100.0) / 100.0, 3));
    case Cause::viewport:
        return fmt::format("The viewport begins at x = {}, in a picture {} wide.", pipeline.viewport.x, scene.size.x);
    case Cause::tiny: break;
    }
    return fmt::format("After M the model is {} across.", short_number(2 * extent.radius, 2));
}

bool shows_models(const Scene& scene) {
    const Pipeline pipeline = pipeline_of(scene);
    Box drawn;
    for (const dvec3 corner : world_extent(scene.models, dmat4(1)).box.corners()) {
        const Trace traced = trace(pipeline, {corner, 1});
        if (!traced.window || !(std::abs(traced.clip.z) <= traced.clip.w)) return false;
        drawn.add(*traced.window);
    }
    const Rect visible = intersection(pipeline.viewport, whole(scene.size));
    const dvec2 middle = dvec2(drawn.center()) - dvec2(visible.origin());
    return middle == clamp(middle, dvec2(0), dvec2(visible.size())) && !visible.empty() &&
           length(dvec2(drawn.size())) > 0.1 * scene.size.y;
}

} // namespace frusta
