#include "lessons/lesson.h"

#include "base/embedded.h"
#include "base/strings.h"
#include "document/open.h"
#include "formats/text/json.h"
#include "lessons/exercises/exercise_file.h"
#include "lessons/figures/figure.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {

void fields(auto& visit, LessonLabels& labels) {
    visit("try", labels.task);
    visit("step", labels.step);
    visit("exercise", labels.exercise);
    visit("answers", labels.answers);
    visit("right", labels.right);
    visit("wrong", labels.wrong);
}

namespace {

struct StepText {
    Caption caption;
    std::optional<std::string> figure;
    std::optional<std::vector<PaneKind>> panes;
    std::map<std::string, double> knobs;
    Json scene = Json::object();
};

void fields(auto& visit, StepText& step) {
    visit("title", step.caption.title);
    visit("text", step.caption.text);
    visit("try", step.caption.task);
    visit("controls", step.caption.controls);
    visit("figure", step.figure);
    visit("panes", step.panes);
    visit("knobs", step.knobs);
    visit("scene", step.scene);
}

struct LessonText {
    int version = 0;
    std::string title, language;
    LessonLabels labels;
    bool any_model = false;
    Json scene = Json::object();
    std::vector<Json> steps, exercises;
};

void fields(auto& visit, LessonText& lesson) {
    visit("version", lesson.version);
    visit("title", lesson.title);
    visit("language", lesson.language);
    visit("labels", lesson.labels);
    visit("any_model", lesson.any_model);
    visit("scene", lesson.scene);
    visit("steps", lesson.steps);
    visit("exercises", lesson.exercises);
}

constexpr std::string_view bundled_folder = "assets/lessons/";

/// Bundled files are named "07-projection.json", which keeps them in teaching order.
std::string bundled_name(const EmbeddedFile& file) {
    return file.name.starts_with(bundled_folder) ? Path(file.name).stem().string().substr(3) : "";
}

void substitute(Scene& scene, const std::vector<SceneModel>& models) {
    const Extent wanted = world_extent(scene.models, dmat4(1)), given = world_extent(models, dmat4(1));
    const double scale = wanted.radius / given.radius;
    const dvec3 move = wanted.box.center() - scale * given.box.center();
    scene.models = models;
    scene.transforms.push_back({TransformKind::translate, {move.x, move.y, move.z}});
    scene.transforms.push_back({TransformKind::scale, {scale, scale, scale}});
    scene.classroom.fitting_transforms = 2;
}

/// Every name that the step uses must be there to be found.
void check_names(const Scene& scene, const JsonPlace& place) {
    const Classroom& classroom = scene.classroom;
    if (!classroom.figure.empty() && find_figure(classroom.figure) == nullptr) {
        std::vector<const char*> names(figures().size());
        std::ranges::transform(figures(), names.begin(), &Figure::name);
        throw(place / "figure")
            .error(fmt::format("there is no figure {}; it may be {}", excerpt(classroom.figure), listed(names)));
    }
    const Composition composition = compose_classroom(scene, {460, 460}, 1);
    std::vector<std::string> known;
    known.reserve(composition.parameters.size());
    for (const Parameter& parameter : composition.parameters)
        known.push_back(parameter.id);
    const auto require = [&](const char* field, const std::string& name) {
        if (parameters_named(composition, name).empty())
            throw(place / field)
                .error(fmt::format("this step has no number called {}; it has {}", excerpt(name), listed(known)));
    };
    for (const std::string& control : classroom.caption.controls)
        if (control != "shader") require("controls", control);
    for (const auto& knob : classroom.knobs)
        require("knobs", knob.first);
    for (const Readout& readout : composition.readouts)
        known.push_back(readout.name);
    for (const auto& [field, text] : {std::pair("title", &classroom.caption.title),
                                      {"text", &classroom.caption.text},
                                      {"try", &classroom.caption.task}}) {
        std::vector<std::string> unknown;
        std::ignore = with_figures(*text, composition, &unknown);
        for (const std::string& name : unknown)
            require(field, name);
    }
}

Scene scene_of_step(Scene scene, const Json& json, int version, bool has_camera, const JsonPlace& place,
                    Progress& progress) {
    StepText step;
    from_json(json, step, place);
    if (step.caption.text.empty()) throw(place / "text").error("is missing; every step needs a short text");
    edit_scene(scene, step.scene, place / "scene");
    migrate(scene, step.scene, version);
    Classroom& classroom = scene.classroom;
    classroom.caption = step.caption;
    classroom.figure = step.figure.value_or(classroom.figure);
    classroom.panes = step.panes.value_or(classroom.panes);
    step.knobs.merge(classroom.knobs);
    classroom.knobs = step.knobs;

    const char* field = "panes";
    try {
        check_limits(scene);
        field = "scene.models";
        load_models(scene, progress);
        field = "scene";
        if (!has_camera && !step.scene.contains("camera")) place_camera(scene);
        std::ignore = pipeline_of(scene);
    } catch (const Error& error) {
        throw(place / field).error(error.what());
    }
    check_names(scene, place);
    return scene;
}

Lesson lesson_for(const Assignment& assignment, const Path& name, Progress& progress, const std::string& student,
                  Convention convention) {
    const Json cover{
        {"version", scene_version()},
        {"title", "Assignment"},
        {"steps", Json::array({Json{{"text", "Give your name, work each exercise, and then hand in the answers."}}})}};
    Lesson lesson = parse_lesson(name, one_line_text(cover), progress, {}, student, convention);
    Caption& caption = lesson.steps[0].classroom.caption;
    caption.title = assignment.title;
    if (!assignment.text.empty()) caption.text = assignment.text;
    lesson.assignment = assignment;
    return lesson;
}

void require_lesson_file(const Path& name) {
    std::error_code ignored;
    if (!name.has_extension() && !name.has_parent_path() && !exists(name, ignored))
        throw usage_error(fmt::format("there is no lesson called {}; {} lists them", excerpt(name.string()),
                                      in_browser ? "the Lessons menu" : "'frusta lessons'"));
}

} // namespace

const std::vector<LessonEntry>& bundled_lessons() {
    static const std::vector<LessonEntry> entries = [] {
        std::vector<LessonEntry> list;
        for (const EmbeddedFile& file : embedded_files())
            if (const std::string name = bundled_name(file); !name.empty()) {
                const Json json = parse_json(file.name, file.bytes);
                list.push_back({name, json.at("title"), json.at("exercises").size()});
            }
        return list;
    }();
    return entries;
}

std::vector<std::string> bundled_lesson_names() {
    std::vector<std::string> names;
    for (const EmbeddedFile& file : embedded_files())
        if (const std::string name = bundled_name(file); !name.empty()) names.push_back(name);
    return names;
}

Lesson parse_lesson(const Path& name, std::string_view text, Progress& progress, const std::vector<SceneModel>& models,
                    const std::string& student, Convention convention) {
    constexpr std::size_t most_steps = 200;
    const Json json = parse_json(name, text);
    if (is_assignment(json)) return lesson_for(parse_assignment(name, json), name, progress, student, convention);
    check_version(name, json, "lesson", scene_version());
    const JsonPlace place{name};
    LessonText source;
    from_json(json, source, place);
    if (source.title.empty()) throw(place / "title").error("is missing");
    if (source.steps.empty() || source.steps.size() > most_steps)
        throw(place / "steps").error(fmt::format("a lesson needs from 1 to {} steps", most_steps));

    Scene base{.models = {{"builtin:house"}}, .size = {460, 460}, .pane = PaneKind::all};
    base.look.lighting.source = "headlight";
    base.convention = convention;
    edit_scene(base, source.scene, place / "scene");
    migrate(base, source.scene, source.version);
    try {
        load_models(base, progress);
    } catch (const Error& error) {
        throw(place / "scene.models").error(error.what());
    }
    Lesson lesson{source.title, source.any_model, source.language, source.labels};
    for (const Json& step : source.steps) {
        const int number = static_cast<int>(lesson.steps.size()) + 1;
        Scene scene = scene_of_step(base, step, source.version, source.scene.contains("camera"),
                                    {name, fmt::format("step {}: ", number)}, progress);
        scene.classroom.lesson = name;
        scene.classroom.step = number;
        scene.classroom.student = student;
        if (!models.empty()) substitute(scene, models);
        lesson.steps.push_back(scene);
    }

    if (source.exercises.size() > most_steps)
        throw(place / "exercises").error(fmt::format("a lesson has at most {} exercises", most_steps));
    base.fixed_size = true; // so that no answer depends on the window's shape
    for (const Json& exercise : source.exercises) {
        const int number = static_cast<int>(lesson.exercises.size()) + 1;
        const JsonPlace here{name, fmt::format("exercise {}: ", number)};
        const std::string seed = fmt::format("{}\n{}", lower_case(student), number);
        lesson.exercises.push_back(read_exercise(exercise, seed, here, [&](const Json& step) {
            Scene scene = scene_of_step(base, step, source.version, source.scene.contains("camera"), here, progress);
            Classroom& classroom = scene.classroom;
            std::tie(classroom.lesson, classroom.student) = std::pair(name, student);
            std::tie(classroom.step, classroom.exercise) = std::pair(lesson.steps.size(), number);
            return scene;
        }));
        lesson.exercises.back().right = source.labels.right;
        lesson.exercises.back().wrong = source.labels.wrong;
    }
    return lesson;
}

Lesson load_lesson(const Path& name, Progress& progress, const std::vector<SceneModel>& models,
                   const std::string& student, Convention convention) {
    for (const EmbeddedFile& file : embedded_files()) {
        if (name.empty() || bundled_name(file) != name) continue;
        Lesson lesson = parse_lesson(name, file.bytes, progress, models, student, convention);
        for (Scene& step : lesson.steps)
            step.classroom.shader.agreed = true; // it is part of the program
        return lesson;
    }
    require_lesson_file(name);
    return parse_lesson(name, InputFile(name).bytes(), progress, models, student, convention);
}

int exercises_in(const Path& name) {
    if (const auto bundled = std::ranges::find(bundled_lessons(), name.string(), &LessonEntry::name);
        bundled != bundled_lessons().end())
        return static_cast<int>(bundled->exercises);
    require_lesson_file(name);
    const Json json = parse_json(name, InputFile(name).bytes());
    if (!json.contains("steps")) throw file_error(name, "is no lesson");
    return static_cast<int>(json.value("exercises", Json::array()).size());
}

} // namespace frusta
