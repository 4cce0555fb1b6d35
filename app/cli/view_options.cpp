#include "cli/view_options.h"

#include "base/system.h"
#include "cli/values.h"
#include "formats/text/text.h"
#include "scene/camera_file.h"
#include "scene/subject.h"

namespace frusta::cli {
namespace {

std::optional<dvec2> oblique_of(const Arguments& arguments) {
    const auto text = arguments.value("--oblique");
    if (!text) return std::nullopt;
    if (*text == "cavalier" || *text == "cabinet") return dvec2(*text == "cavalier" ? 1 : 0.5, 45);
    const auto v = numbers_in({"--oblique", *text}, 2, 2);
    return dvec2(v[0], v[1]);
}

std::optional<ProjectionKind> wanted_kind(const Arguments& arguments) {
    refuse_together(arguments, {"--frustum"}, {"--ortho", "--orthographic", "--oblique", "--fovy", "--aspect"});
    refuse_together(arguments, {"--ortho"}, {"--fovy", "--aspect"});
    refuse_together(arguments, {"--fovy"}, {"--orthographic", "--oblique"});
    if (arguments.has("--oblique")) return ProjectionKind::oblique;
    if (arguments.has("--ortho") || arguments.has("--orthographic")) return ProjectionKind::orthographic;
    if (arguments.has("--frustum")) return ProjectionKind::frustum;
    return arguments.has("--fovy") ? std::optional(ProjectionKind::perspective) : std::nullopt;
}

/// Sets the numbers that are given. True if they include the window.
bool apply_projection(const Arguments& arguments, Projection& projection) {
    const auto box = arguments.has("--ortho") ? numbers(arguments, "--ortho", 6) : numbers(arguments, "--frustum", 6);
    if (box) {
        const auto& v = *box;
        projection = {.kind = projection.kind,
                      .near_distance = v[4],
                      .far_distance = v[5],
                      .left = v[0],
                      .right = v[1],
                      .bottom = v[2],
                      .top = v[3],
                      .automatic_width = false,
                      .oblique_length = projection.oblique_length,
                      .oblique_angle = projection.oblique_angle};
    }
    if (const auto oblique = oblique_of(arguments)) {
        projection.oblique_length = oblique->x;
        projection.oblique_angle = oblique->y;
    }
    projection.fovy = number(arguments, "--fovy").value_or(projection.fovy);
    if (const auto aspect = number(arguments, "--aspect")) {
        projection.aspect = aspect;
        if (projection.kind != ProjectionKind::perspective) {
            if (!(*aspect > 0)) throw bad_value("--aspect", *arguments.value("--aspect"), "a number greater than 0");
            const double middle = (projection.left + projection.right) / 2,
                         half = *aspect * (projection.top - projection.bottom) / 2;
            projection.left = middle - half;
            projection.right = middle + half;
            projection.automatic_width = false;
        }
    }
    if (const auto near = number(arguments, "--near")) {
        if (!projection.near_distance) set_near_keeping_angle(projection, near);
        projection.near_distance = near;
    }
    if (const auto far = number(arguments, "--far")) projection.far_distance = far;
    return box.has_value();
}

/// By name, or counted from 1.
template <class Named>
Named choose(const std::vector<Named>& candidates, const std::string& wanted, const std::string& kind) {
    std::vector<std::string> names;
    for (const Named& each : candidates) {
        if (each.name == wanted) return each;
        if (names.size() < 20) names.push_back(each.name);
    }
    if (const auto number = parse_integer(wanted); number && *number >= 1 && *number <= std::ssize(candidates))
        return candidates[*number - 1];
    throw usage_error("there is no " + kind + ' ' + excerpt(wanted) +
                      (names.empty() ? ", nor any other" : "; it may be " + listed(names)));
}

} // namespace

bool choose_stored_camera(const Arguments& arguments, Scene& scene) {
    if (const auto name = arguments.value("--file-camera"))
        scene.view = choose(file_cameras(scene), *name, "camera").view;
    if (const auto name = arguments.value("--named-view"))
        scene.view = choose(scene.named_views, *name, "named view").view;
    if (const auto file = arguments.value("--camera-in")) {
        const std::vector<ImportedCamera> cameras = read_cameras(*file);
        const auto name = arguments.value("--image");
        const ImportedCamera imported = name ? choose(cameras, *name, "image") : cameras[0];
        if (imported.distorted) print_message("warning: " + *file + ": " + distortion_warning);
        look_through(scene, imported.camera);
        if (const auto size = picture_size(arguments); size && arguments.command != window) scene.size = *size;
    }
    return arguments.has("--file-camera") || arguments.has("--named-view") || arguments.has("--camera-in");
}

void apply_view(const Arguments& arguments, Scene& scene, bool has_camera) {
    const auto eye = vector(arguments, "--eye"), center = vector(arguments, "--center"), up = vector(arguments, "--up");
    const auto standard = choice<StandardView>(arguments, "--view");
    const auto up_axis = choice<UpAxis>(arguments, "--up-axis");
    const auto kind = wanted_kind(arguments);
    const bool fitting = !has_camera || standard || (up_axis && up_axis != scene.up_axis && !eye);
    scene.up_axis = up_axis.value_or(scene.up_axis);
    const Subject subject = subject_of(scene);
    const Extent& extent = subject.extent;

    View& view = scene.view;
    if (kind && is_parallel(*kind) && has_camera && !arguments.has("--ortho") && !arguments.has("--frustum"))
        view = with_projection(view, pipeline_of(scene), *kind);
    view.projection.kind = kind.value_or(view.projection.kind);
    const bool window_given = apply_projection(arguments, view.projection);

    Camera& camera = view.camera;
    if (fitting) {
        // An oblique drawing shows the front in its true shape.
        const StandardView usual =
            view.projection.kind == ProjectionKind::oblique ? StandardView::front : StandardView::three_quarter;
        const dvec3 middle = center.value_or(extent.box.center());
        camera = turned_to({middle + dvec3(0, 0, extent.radius), middle}, standard.value_or(usual), scene.up_axis);
    }
    if (center) camera.pivot.reset();
    camera.center = center.value_or(camera.center);
    camera.eye = eye.value_or(camera.eye);
    if (eye && fitting && !standard) camera.up = upright(scene.up_axis)[1];
    if (camera.distance() > 0 && (eye || center)) camera.up = usable_up(camera.eye - camera.center, camera.up);
    camera.up = up.value_or(camera.up);

    if (!fitting) return;
    view = framed(view, scene.viewport_rect().aspect(), subject, window_given);
    camera.eye = eye.value_or(camera.eye);
}

void check_view_values(const Arguments& arguments) {
    refuse_together(arguments, {"--camera-in"}, {"--file-camera", "--named-view", "--viewport"});
    if (arguments.has("--image") && !arguments.has("--camera-in"))
        throw usage_error("--image needs a COLMAP model; add --camera-in FOLDER");
    Projection scratch;
    std::ignore = wanted_kind(arguments);
    apply_projection(arguments, scratch);
    for (const char* name : {"--eye", "--center", "--up"})
        std::ignore = vector(arguments, name);
    std::ignore = choice<StandardView>(arguments, "--view");
    std::ignore = choice<UpAxis>(arguments, "--up-axis");
}

} // namespace frusta::cli
