#include "cli/scene_options.h"

#include "base/system.h"
#include "cli/progress_bar.h"
#include "cli/values.h"
#include "lessons/lesson.h"
#include "lessons/slide.h"
#include "scene/subject.h"

#include <algorithm>

namespace frusta::cli {
namespace {

void apply_classroom(const Arguments& arguments, Scene& scene) {
    Classroom& classroom = scene.classroom;
    scene.pane = choice<PaneKind>(arguments, "--pane").value_or(scene.pane);
    if (arguments.has("--pane") && scene.pane == PaneKind::all && classroom.lesson.empty())
        classroom.panes = {PaneKind::world, PaneKind::camera, PaneKind::clip};
    classroom.morph = number(arguments, "--morph").value_or(classroom.morph);
    if (const auto point = vector(arguments, "--trace")) classroom.traced = point;
}

/// --size is the window's or a slide's, and the camera's own only where its picture is the whole.
void apply_size(const Arguments& arguments, Scene& scene) {
    const auto size = picture_size(arguments);
    const bool own = arguments.has("--viewport") ||
                     (arguments.command != window && (scene.pane == PaneKind::camera || arguments.command == trace));
    if (size && own) scene = resized(scene, *size);
    if (arguments.command != render) return;
    if (!size && own && arguments.has("--lesson") && !scene.fixed_size) scene.size = Scene().size;
    if (scene.pane == PaneKind::camera) return;
    scene.classroom.slide_size = size.value_or(scene.classroom.slide_size);
    if (!own && !scene.fixed_size) scene = resized(scene, slide_cell_size(scene));
}

void apply_picture(const Arguments& arguments, Scene& scene) {
    apply_classroom(arguments, scene);
    apply_size(arguments, scene);
    if (const auto v = numbers(arguments, "--viewport", 4)) {
        if (std::ranges::any_of(*v, [](double x) { return x != std::floor(x) || std::abs(x) > 1e6; }))
            throw bad_value("--viewport", *arguments.value("--viewport"), "X,Y,W,H in whole pixels");
        const glm::ivec4 rect((*v)[0], (*v)[1], (*v)[2], (*v)[3]);
        scene.viewport = {rect[0], rect[1], rect[2], rect[3]};
        scene.fixed_size = true;
    }

    Look& look = scene.look;
    look.shading = choice<Shading>(arguments, "--shading").value_or(look.shading);
    look.samples = whole_number(arguments, "--samples", 1, most_samples).value_or(look.samples);
    look.point_size = number(arguments, "--point-size").value_or(look.point_size);
    for (const auto& [name, flag] : {std::pair("--edges", &look.edges),
                                     {"--grid", &look.grid},
                                     {"--axes", &look.axes},
                                     {"--cull", &look.cull_back_faces},
                                     {"--occlusion", &look.occlusion},
                                     {"--shadow", &look.shadow},
                                     {"--box", &look.bounding_box},
                                     {"--show-normals", &look.normals},
                                     {"--tint-back-faces", &look.tint_back_faces}})
        *flag = *flag || arguments.has(name);
    look.caps = look.caps && !arguments.has("--no-caps");
    scene.unit = arguments.value("--unit").value_or(scene.unit);
    if (const auto defect = choice<Defect>(arguments, "--defects"))
        for (SceneModel& entry : scene.models) {
            entry.defect = *defect;
            entry.defect_place.reset();
        }
    if (const auto background = arguments.value("--background")) {
        look.transparent = equal_ignoring_case(*background, "transparent");
        const auto colour = look.transparent ? look.background : parse_colour(*background);
        if (!colour) throw bad_value("--background", *background, "'#rrggbb' (in quotes) or transparent");
        look.background = *colour;
    }
}

/// Transforms and clip planes on the command line take the place of the scene's own.
void apply_lists(const Arguments& arguments, Scene& scene) {
    std::vector<Transform> transforms;
    std::vector<dvec4> planes;
    for (const Arguments::Given& option : arguments.options) {
        if (const auto kind = named<TransformKind>(option.name.substr(2))) {
            const std::size_t count = value_names(*kind).size();
            std::ranges::copy(numbers_in(option, count, count), transforms.emplace_back(*kind).values.begin());
        } else if (option.name == "--clip-plane") {
            const auto v = numbers_in(option, 4, 4);
            planes.emplace_back(v[0], v[1], v[2], v[3]);
        }
    }
    if (!transforms.empty()) scene.transforms = transforms;
    if (!planes.empty()) scene.clip_planes = planes;
}

void hide_parts(const Arguments& arguments, Scene& scene) {
    for (const Arguments::Given& option : arguments.options) {
        if (option.name != "--hide") continue;
        bool found = false;
        for (SceneModel& entry : scene.models)
            for (Index part = 0; part < entry.model().parts.size(); ++part) {
                if (entry.model().parts[part].name != option.value) continue;
                set_hidden(entry, family_of(entry.model(), part), true);
                found = true;
            }
        if (!found)
            throw usage_error("there is no part called " + excerpt(option.value) +
                              "; the window's Parts tab lists them");
    }
}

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

View file_camera_named(const Scene& scene, const std::string& name) {
    std::vector<std::string> names;
    for (const FileCamera& camera : file_cameras(scene)) {
        names.push_back(camera.name);
        if (camera.name == name || std::to_string(names.size()) == name) return camera.view;
    }
    throw usage_error("there is no camera " + excerpt(name) +
                      (names.empty() ? ": the model has none" : "; the model has " + listed(names)));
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
    if (kind && has_camera && !arguments.has("--ortho") && !arguments.has("--frustum"))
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

} // namespace

ParsedScene load(const Arguments& arguments, Progress& progress) {
    const auto name = arguments.value("--lesson");
    if (!name && arguments.has("--step")) throw usage_error("--step needs a lesson; add --lesson NAME");
    if (!name) return open_files(arguments.files, progress);
    const auto models =
        arguments.files.empty() ? std::vector<SceneModel>() : open_files(arguments.files, progress).scene.models;
    const Lesson lesson = load_lesson(*name, progress, models);
    const int step = whole_number(arguments, "--step", 1, static_cast<int>(lesson.steps.size())).value_or(1);
    return {lesson.steps[step - 1], true, true};
}

Scene configure(const Arguments& arguments, ParsedScene parsed) {
    Scene& scene = parsed.scene;
    apply_picture(arguments, scene);
    apply_lists(arguments, scene);
    check_limits(scene);
    hide_parts(arguments, scene);
    if (const auto name = arguments.value("--file-camera")) scene.view = file_camera_named(scene, *name);
    apply_view(arguments, scene, parsed.has_camera || arguments.has("--file-camera"));
    std::ignore = pipeline_of(scene);
    if (scene.pane == PaneKind::figure && scene.classroom.figure.empty())
        throw usage_error("only a lesson has a figure pane; add --lesson NAME, or choose another --pane");
    return scene;
}

void check_values(const Arguments& arguments) {
    Scene scene;
    apply_picture(arguments, scene);
    apply_lists(arguments, scene);
    check_limits(scene);
    std::ignore = wanted_kind(arguments);
    apply_projection(arguments, scene.view.projection);
    for (const char* name : {"--eye", "--center", "--up"})
        std::ignore = vector(arguments, name);
    std::ignore = choice<StandardView>(arguments, "--view");
    std::ignore = choice<UpAxis>(arguments, "--up-axis");
}

Scene scene_from(const Arguments& arguments) {
    ParsedScene parsed =
        load(arguments,
             ProgressBar(arguments.files.empty() ? "Reading" : "Reading " + arguments.files[0].filename().string())
                 .watched());
    for (const std::string& warning : warnings_of(parsed.scene))
        print_message("warning: " + warning);
    return configure(arguments, std::move(parsed));
}

void save_scene_if_asked(const Arguments& arguments, const Scene& scene) {
    if (const auto file = arguments.value("--save-scene")) save_scene(scene, *file);
}

} // namespace frusta::cli
