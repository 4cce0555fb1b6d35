#include "cli/view_options.h"

#include "base/system.h"
#include "cli/values.h"
#include "document/reconstructions.h"
#include "formats/detect.h"
#include "formats/text/text.h"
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

/// By its name, or else by that without its folders or its extension.
ImportedCamera image_called(const std::vector<ImportedCamera>& cameras, const std::optional<std::string>& name) {
    if (!name) return cameras[0];
    const auto is_it = [&](const ImportedCamera& each) {
        return "./" + each.name == name || path_from(each.name).filename() == *name ||
               (path_from(each.name).stem() == *name && !parse_number(*name));
    };
    if (std::ranges::count(cameras, *name, &ImportedCamera::name) == 0 && std::ranges::count_if(cameras, is_it) == 1)
        return *std::ranges::find_if(cameras, is_it);
    return choose(cameras, *name, "image");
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

std::vector<ImportedCamera> cameras_from(const Arguments& arguments, const Scene& scene) {
    const auto file = arguments.value("--camera-in");
    std::vector<ImportedCamera> cameras =
        file ? read_cameras(*file, picture_size(arguments)) : reconstructed_cameras(scene);
    if (cameras.empty())
        throw usage_error("--image needs a COLMAP model or NeRF's file; add --camera-in FOLDER, or open one");
    return cameras;
}

bool choose_stored_camera(const Arguments& arguments, Scene& scene) {
    const auto file = arguments.value("--camera-in");
    auto image = arguments.value("--image");
    if (const auto name = arguments.value("--file-camera")) {
        const FileCamera chosen = choose(file_cameras(scene), *name, "camera");
        scene.view = chosen.view;
        if (const auto own = reconstructed_cameras(scene);
            std::ranges::count(own, chosen.name, &ImportedCamera::name) > 0)
            image = chosen.name;
    }
    if (const auto name = arguments.value("--named-view"))
        scene.view = choose(scene.named_views, *name, "named view").view;
    if (!file && !image && !arguments.camera) return arguments.has("--file-camera") || arguments.has("--named-view");

    const ImportedCamera imported =
        arguments.camera ? *arguments.camera : image_called(cameras_from(arguments, scene), image);
    if (image && !file) {
        const Photograph given = scene.photograph;
        look_through_reconstruction(scene, imported);
        if (arguments.has("--photo")) scene.photograph = given;
        if (!arguments.camera) load_photograph(scene);
    } else {
        const bool bent = !file || arguments.has("--distortion");
        for (const std::string& warning :
             arguments.camera ? std::vector<std::string>() : warnings_about(imported, scene, bent))
            print_message("warning: " + *file + ": " + warning);
        look_through(scene, camera_of(imported, bent));
    }
    if (const auto size = picture_size(arguments); size && arguments.command != window) scene.size = *size;
    return true;
}

void apply_view(const Arguments& arguments, Scene& scene, bool has_camera) {
    const auto eye = vector(arguments, "--eye"), center = vector(arguments, "--center"), up = vector(arguments, "--up");
    const auto standard = choice<StandardView>(arguments, "--view");
    const auto up_axis = choice<UpAxis>(arguments, "--up-axis");
    const auto kind = wanted_kind(arguments);
    const bool fitting = !has_camera || standard ||
                         (arguments.has("--arrange") && !arguments.has("--camera-in") && !arguments.camera &&
                          !arguments.has("--named-view")) ||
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
        const dvec3 middle =
            center.value_or((frusta_shown_by(scene).empty() ? extent : world_extent(scene)).box.center());
        camera = turned_to({middle + dvec3(0, 0, extent.radius), middle}, standard.value_or(usual), scene.up_axis);
        if (!standard && !eye) camera = overlooking(scene, camera);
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
    if (arguments.has("--image") && !arguments.has("--camera-in") &&
        std::ranges::all_of(arguments.files, has_model_extension))
        throw usage_error("--image needs a COLMAP model or NeRF's file; add --camera-in FOLDER, or open one");
    if (arguments.has("--distortion") && !arguments.has("--camera-in") && !arguments.has("--image") &&
        !arguments.camera)
        throw usage_error("--distortion is that of a camera file; add --camera-in FILE");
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
