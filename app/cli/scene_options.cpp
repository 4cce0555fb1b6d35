#include "cli/scene_options.h"

#include "analysis/comparison.h"
#include "analysis/mending/mend.h"
#include "base/system.h"
#include "capture/still.h"
#include "cli/look_options.h"
#include "cli/model_options.h"
#include "cli/outputs.h"
#include "cli/progress_bar.h"
#include "cli/values.h"
#include "cli/view_options.h"
#include "document/following.h"
#include "lessons/lesson.h"
#include "lessons/slides/slide.h"
#include "scene/fields.h"
#include "scene/files/camera_file.h"
#include "ui/classroom/progress.h"

#include <algorithm>
#include <utility>

namespace frusta::cli {
namespace {

void apply_classroom(const Arguments& arguments, Scene& scene) {
    Classroom& classroom = scene.classroom;
    scene.pane = choice<PaneKind>(arguments, "--pane").value_or(scene.pane);
    if (arguments.has("--pane") && scene.pane == PaneKind::all && classroom.lesson.empty())
        classroom.panes = {PaneKind::world, PaneKind::camera, PaneKind::clip};
    classroom.morph = number(arguments, "--morph").value_or(classroom.morph);
    if (const auto point = vector(arguments, "--trace")) classroom.traced = point;
    if (arguments.has("--run-shader")) classroom.shader.agreed = true;
    if (classroom.shader.waiting() && arguments.command != window && arguments.command != page)
        print_message("warning: the scene has shader text of its own, which is left out; --run-shader runs it");
    if (const auto light = light_theme(arguments)) scene.look.background = *light ? light_background : dark_background;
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
    if (!own) scene = sized_for_still(scene, scene.classroom.slide_size);
}

void apply_paper(const Arguments& arguments, Scene& scene) {
    scene.contact_sheet = scene.contact_sheet || arguments.has("--sheet");
    if (!arguments.has("--paper") && !arguments.has("--drawing-scale")) return;
    Paper paper = scene.paper.value_or(Paper());
    paper.size = choice<PaperSize>(arguments, "--paper").value_or(paper.size);
    if (const auto text = arguments.value("--drawing-scale")) {
        paper.scale = parse_scale(*text);
        if (!paper.scale) throw bad_value("--drawing-scale", *text, "a ratio such as 1:2 or 5:1");
    }
    if (scene.contact_sheet && !scene.paper) scene.look.shading = Shading::outline;
    scene.paper = paper;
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

    apply_paper(arguments, scene);
    apply_look(arguments, scene.look);
    scene.unit = arguments.value("--unit").value_or(scene.unit);
    if (const auto defect = choice<Defect>(arguments, "--defects"))
        for (SceneModel& entry : scene.models) {
            entry.defect = *defect;
            entry.defect_place.reset();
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
    if (!transforms.empty()) {
        const auto fitting =
            std::span(scene.transforms).last(std::min(scene.classroom.fitting_transforms, scene.transforms.size()));
        transforms.insert(transforms.end(), fitting.begin(), fitting.end());
        scene.transforms = transforms;
    }
    if (!planes.empty()) scene.clip_planes = planes;
}

Lesson lesson_from(const Arguments& arguments, Progress& progress) {
    const auto models = arguments.files.empty()
                            ? std::vector<SceneModel>()
                            : open_files(arguments.files, progress, read_options(arguments)).scene.models;
    const auto student = arguments.value("--student");
    return load_lesson(*arguments.value("--lesson"), progress, models,
                       student                       ? printable(trimmed(*student))
                       : arguments.command == window ? ui::last_student()
                                                     : "",
                       convention_from(arguments));
}

Mending mending_from(const Arguments& arguments) {
    const auto triangles = whole_number(arguments, "--simplify", 1, 2'000'000'000);
    return {arguments.has("--repair"), arguments.has("--fill-holes"),
            triangles ? std::optional<Index>(*triangles) : std::nullopt};
}

/// The options take the place of the scene's own mending, so a model that has had any is read again.
void apply_mending(const Arguments& arguments, Scene& scene, Progress& progress) {
    const Mending mending = mending_from(arguments);
    if (mending == Mending()) return;
    std::size_t all = 0;
    for (const SceneModel& entry : scene.models)
        all += entry.model().totals.triangles;
    for (SceneModel& entry : scene.models) {
        const bool as_read = std::exchange(entry.mending, mending) == Mending();
        if (mending.triangles && all > 0)
            entry.mending.triangles =
                std::max<std::size_t>(*mending.triangles * entry.model().totals.triangles / all, 1);
        as_read ? mend(entry, progress) : entry.data.reset();
    }
    load_models(scene, progress, Decoding::together, Extras::optional);
    follow_surface(scene);
}

} // namespace

ParsedScene load_subject(const Arguments& arguments, Progress& progress, Decoding decoding) {
    const auto name = arguments.value("--lesson");
    for (const std::string option : {"--step", "--exercise", "--student"})
        if (!name && arguments.has(option)) throw usage_error(option + " needs a lesson; add --lesson NAME");
    refuse_together(arguments, {"--exercise"}, {"--step", "--animate"});
    if (const auto text = arguments.value("--scene")) {
        if (name || !arguments.files.empty())
            throw usage_error("--scene takes the place of FILE and --lesson; give only one of them");
        ParsedScene parsed = parse_scene("/--scene", *text);
        override_reading(parsed.scene, read_options(arguments));
        load_models(parsed.scene, progress, Decoding::together, Extras::optional);
        return parsed;
    }
    if (!name) {
        ReadOptions options = read_options(arguments);
        options.decoding = decoding;
        return open_files(arguments.files, progress, options);
    }
    const Lesson lesson = lesson_from(arguments, progress);
    if (arguments.has("--exercise") && lesson.exercises.empty()) throw usage_error("this lesson has no exercises");
    if (const auto number = whole_number(arguments, "--exercise", 1, static_cast<int>(lesson.exercises.size())))
        return {lesson.exercises[*number - 1].asked, true, true};
    const int step = whole_number(arguments, "--step", 1, static_cast<int>(lesson.steps.size())).value_or(1);
    return {lesson.steps[step - 1], true, true};
}

std::optional<bool> light_theme(const Arguments& arguments) {
    const auto place = choice_among(arguments, "--theme", theme_names);
    return place ? std::optional(*place == 1) : std::nullopt;
}

ReadOptions read_options(const Arguments& arguments) {
    ReadOptions options{arguments.value("--member").value_or(""), number(arguments, "--tolerance"),
                        arguments.value("--variant").value_or("")};
    if (options.tolerance && !(*options.tolerance >= 1e-12 && *options.tolerance <= 1e12))
        throw bad_value("--tolerance", *arguments.value("--tolerance"), "a length above 0, in the file's unit");
    return options;
}

void apply_pose(const Arguments& arguments, Scene& scene) {
    const auto wanted = arguments.value("--animation");
    const auto time = number(arguments, "--time");
    if (!wanted && !time && (!arguments.has("--animate") || arguments.has("--lesson"))) return;
    std::vector<std::string> names;
    std::vector<std::pair<SceneModel*, Index>> owners;
    for (SceneModel& entry : scene.models)
        for (Index i = 0; i < entry.model().animations.size(); ++i) {
            names.push_back(entry.model().animations[i].name);
            owners.emplace_back(&entry, i);
            if (!wanted) entry.animation = entry.animation.value_or(0);
            entry.time = time.value_or(entry.time);
        }
    if (time && names.empty()) print_message("warning: the model has no animation, so --time changes nothing");
    if (!wanted) return;
    // Every model that has an animation of that name takes it.
    const std::size_t chosen = place_of_name(names, *wanted, "animation");
    for (std::size_t i = names.size(); i-- > 0;)
        if (i == chosen || (names[i] == *wanted && owners[i].first != owners[chosen].first))
            owners[i].first->animation = owners[i].second;
}

ParsedScene load(const Arguments& arguments, Progress& progress, Decoding decoding) {
    return finish_loading(arguments, load_subject(arguments, progress, decoding), progress);
}

void keep_files(Scene& loaded, const Scene& configured, const Arguments& arguments) {
    if (arguments.has("--lighting")) loaded.look.lighting = configured.look.lighting;
    if (arguments.has("--field")) loaded.look.field = configured.look.field;
    if (arguments.has("--photo")) loaded.photograph = configured.photograph;
}

ParsedScene finish_loading(const Arguments& arguments, ParsedScene parsed, Progress& progress) {
    Scene& scene = parsed.scene;
    apply_mending(arguments, scene, progress);
    if (const auto file = arguments.value("--compare")) {
        scene.reference = read_reference(*file, progress, {.tolerance = read_options(arguments).tolerance});
        scene.look.shading = Shading::deviation;
    }
    // What an option replaces need not have been found.
    if (arguments.has("--photo")) scene.photograph.warning.clear();
    if (arguments.has("--lighting")) scene.look.lighting.warning.clear();
    if (arguments.has("--field")) scene.look.field = {};
    if (!scene.has_reference() &&
        (arguments.has("--align") || choice<Shading>(arguments, "--shading") == Shading::deviation))
        throw usage_error("--align and --shading deviation need a model to compare with; add --compare FILE");
    return parsed;
}

Scene configure(const Arguments& arguments, ParsedScene parsed) {
    Scene& scene = parsed.scene;
    if (const auto file = arguments.value("--photo"))
        put_behind(scene, scene.photograph.image && scene.photograph.file == *file && !parsed.from_scene_file
                              ? Photograph(scene.photograph)
                              : read_photograph(*file));
    if (const Convention wanted = convention_from(arguments, scene.convention); scene.classroom.exercise == 0)
        scene.convention = wanted;
    else if (wanted != scene.convention)
        print_message("warning: this exercise is asked only in the conventions of " + title_of(scene.convention));
    apply_picture(arguments, scene);
    apply_lists(arguments, scene);
    check_limits(scene);
    if (arguments.has("--lighting")) load_environment(scene.look.lighting);
    if (arguments.has("--field")) {
        load_field(scene.look.field);
        require_field(scene);
    }
    for (const char* option : {"--field-range", "--colour-map", "--isolines"})
        if (arguments.has(option) && scene.look.field.empty() && !is_colour_map(scene.look.shading))
            print_message(std::string("warning: ") + option + " changes nothing without --field");
    apply_pose(arguments, scene);
    apply_models(arguments, scene);
    if (arguments.has("--align")) scene.transforms = *alignment_of(scene).get(ProgressBar("Aligning").watched());
    update_deviations(scene);
    const bool chosen = choose_stored_camera(arguments, scene);
    apply_view(arguments, scene, parsed.has_camera || chosen);
    apply_insets(arguments, scene);
    if (const auto name = arguments.value("--name-view")) name_view(scene, *name);
    std::ignore = pipeline_of(scene);
    if (scene.pane == PaneKind::figure && scene.classroom.figure.empty() && !scene.classroom.target)
        throw usage_error("only a lesson has a figure pane; add --lesson NAME, or choose another --pane");
    return scene;
}

void check_values(const Arguments& arguments) {
    Scene scene;
    apply_picture(arguments, scene);
    apply_lists(arguments, scene);
    check_limits(scene);
    check_view_values(arguments);
    std::ignore = read_options(arguments);
    std::ignore = number(arguments, "--time");
    std::ignore = mending_from(arguments);
    if (const auto amount = number(arguments, "--explode")) require_within("--explode", *amount, 0, 100);
    if (number(arguments, "--thinner-than") == 0) throw bad_value("--thinner-than", "0", "a length above 0");
}

void tell_about(const Scene& loaded) {
    for (const std::string& warning : warnings_of(loaded))
        print_message("warning: " + warning);
    for (const SceneModel& entry : loaded.models)
        for (const std::string& change : entry.changes)
            print_message(printable(entry.file.filename().string() + ": " + change));
}

ParsedScene load_and_tell(const Arguments& arguments, Decoding decoding) {
    ParsedScene parsed =
        load(arguments,
             ProgressBar(arguments.files.empty() ? "Reading" : "Reading " + arguments.files[0].filename().string())
                 .watched(),
             decoding);
    tell_about(parsed.scene);
    return parsed;
}

Scene scene_from(const Arguments& arguments, Decoding decoding) {
    return configure(arguments, load_and_tell(arguments, decoding));
}

Lesson configured_lesson(const Arguments& arguments) {
    Progress progress;
    Lesson lesson = lesson_from(arguments, progress);
    for (Scene& step : lesson.steps)
        step = configure(arguments, {step, true, true});
    for (Exercise& exercise : lesson.exercises) {
        exercise.asked.classroom.slide_size = lesson.steps[0].classroom.slide_size;
        exercise.asked.look.background = lesson.steps[0].look.background;
    }
    return lesson;
}

void write_scene_and_camera(const Arguments& arguments, const Scene& scene, const Scene* to_save) {
    // The window may save over the scene that it opened, as Ctrl+S does.
    Arguments guarded = arguments;
    if (arguments.command == window)
        std::erase_if(guarded.files, [](const Path& file) { return extension_of(file) == ".frusta"; });
    OutputNames names(guarded);
    names.add_inputs(scene);
    const auto scene_file = names.claim("--save-scene"), camera_file = names.claim("--camera-out");
    if (scene_file && to_save != nullptr) save_scene(*to_save, *scene_file);
    if (camera_file && (to_save != nullptr || !scene.models.empty())) write_file(*camera_file, camera_text(scene));
}

} // namespace frusta::cli
