#include "cli/view_options.h"

#include "base/system.h"
#include "cli/values.h"
#include "scene/arranging.h"
#include "scene/files/camera_file.h"
#include "scene/settings/settings.h"
#include "scene/subject.h"

namespace frusta::cli {
namespace {

std::optional<ProjectionKind> wanted_kind(const Arguments& arguments) {
    std::optional<ProjectionKind> kind;
    for (const ProjectionOption& row : projection_options()) {
        if (row.takes_volume) refuse_together(arguments, {row.option}, {"--aspect"});
        for (const ProjectionOption& earlier : std::span(projection_options().data(), &row))
            if (!is_parallel(row.kind) || !is_parallel(earlier.kind))
                refuse_together(arguments, {row.option}, {earlier.option});
        if (arguments.has(row.option)) kind = row.kind;
    }
    return kind;
}

bool gives_volume(const Arguments& arguments) {
    return std::ranges::any_of(projection_options(), [&](const ProjectionOption& row) {
        return row.takes_volume && arguments.has(row.option);
    });
}

void apply_row(const ProjectionOption& row, std::string text, Projection& projection) {
    for (const auto& [numbers, name] : row.presets)
        if (text == name) text = numbers;
    const std::size_t count = row.takes_volume ? 6 : row.numbers.size();
    if (count == 0) return;
    const std::vector<double> v = numbers_in({row.option, text}, count, count);
    for (std::size_t i = 0; i < row.numbers.size(); ++i)
        projection.*row.numbers[i].member = row.takes_volume ? Projection().*row.numbers[i].member : v[i];
    if (row.takes_volume) set_volume(projection, {v[0], v[1], v[2], v[3], v[4], v[5]});
}

void apply_projection(const Arguments& arguments, Projection& projection) {
    for (const ProjectionOption& row : projection_options())
        if (const auto text = arguments.value(row.option)) apply_row(row, *text, projection);
    if (const auto aspect = number(arguments, "--aspect")) {
        projection.aspect = aspect;
        if (has_window(projection.kind)) {
            if (!(*aspect > 0)) throw bad_value("--aspect", *arguments.value("--aspect"), "a number greater than 0");
            const double middle = (projection.left + projection.right) / 2,
                         half = *aspect * (projection.top - projection.bottom) / 2;
            projection.left = middle - half;
            projection.right = middle + half;
            projection.automatic_width = false;
        }
    }
    if (arguments.value("--near") == "auto") {
        set_near_keeping_angle(projection, std::nullopt);
    } else if (const auto near = number(arguments, "--near")) {
        if (!projection.near_distance) set_near_keeping_angle(projection, near);
        projection.near_distance = near;
    }
    if (const auto far = arguments.value("--far"))
        projection.far_distance = far == "auto"       ? std::nullopt
                                  : far == "infinite" ? infinity
                                                      : number(arguments, "--far");
}

} // namespace

Convention convention_from(const Arguments& arguments, Convention usual) {
    return {choice<Api>(arguments, "--api").value_or(usual.api), usual.reversed_z || arguments.has("--reversed-z")};
}

bool choose_stored_camera(const Arguments& arguments, Scene& scene) {
    if (const auto name = arguments.value("--file-camera"))
        scene.view = choose(file_cameras(scene), *name, "camera").view;
    if (const auto name = arguments.value("--named-view"))
        scene.view = choose(scene.named_views, *name, "named view").view;
    if (const auto file = arguments.value("--camera-in")) {
        const std::vector<ImportedCamera> cameras = read_cameras(*file);
        const auto name = arguments.value("--image");
        const ImportedCamera imported = name ? choose(cameras, *name, "image") : cameras[0];
        for (const std::string& warning : warnings_about(imported, scene))
            print_message("warning: " + *file + ": " + warning);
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
    const bool fitting =
        !has_camera || standard ||
        (arguments.has("--arrange") && !arguments.has("--camera-in") && !arguments.has("--named-view")) ||
        (up_axis && up_axis != scene.up_axis && !eye);
    scene.up_axis = up_axis.value_or(scene.up_axis);
    const Subject subject = subject_of(scene);
    const Extent& extent = subject.extent;

    View& view = scene.view;
    if (kind && is_parallel(*kind) && has_camera && !gives_volume(arguments))
        view = with_projection(view, pipeline_of(scene), *kind);
    view.projection.kind = kind.value_or(view.projection.kind);
    apply_projection(arguments, view.projection);

    Camera& camera = view.camera;
    if (fitting) {
        // An oblique drawing shows the front in its true shape.
        const StandardView usual =
            view.projection.kind == ProjectionKind::oblique ? StandardView::front : StandardView::three_quarter;
        const dvec3 middle = center.value_or(extent.box.center());
        camera = turned_to({middle + dvec3(0, 0, extent.radius), middle}, standard.value_or(usual), scene.up_axis);
        if (arguments.has("--arrange") && !standard && !scene.has_panels() && usual != StandardView::front)
            camera = facing_arrangement(camera, scene.up_axis);
    }
    if (center) camera.pivot.reset();
    camera.center = center.value_or(camera.center);
    camera.eye = eye.value_or(camera.eye);
    if (eye && fitting && !standard) camera.up = upright(scene.up_axis)[1];
    if (camera.distance() > 0 && (eye || center)) camera.up = usable_up(camera.eye - camera.center, camera.up);
    camera.up = up.value_or(camera.up);

    if (!fitting) return;
    view = framed(view, scene.viewport_rect().aspect(), subject_to_fit(scene), gives_volume(arguments));
    camera.eye = eye.value_or(camera.eye);
}

void check_view_values(const Arguments& arguments) {
    refuse_together(arguments, {"--camera-in"}, {"--file-camera", "--named-view", "--viewport"});
    if (arguments.has("--image") && !arguments.has("--camera-in"))
        throw usage_error("--image needs a COLMAP model; add --camera-in FOLDER");
    Projection scratch;
    std::ignore = wanted_kind(arguments);
    std::ignore = convention_from(arguments);
    apply_projection(arguments, scratch);
    for (const char* name : {"--eye", "--center", "--up"})
        std::ignore = vector(arguments, name);
    std::ignore = choice<StandardView>(arguments, "--view");
    std::ignore = choice<UpAxis>(arguments, "--up-axis");
}

} // namespace frusta::cli
