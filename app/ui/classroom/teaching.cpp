#include "ui/classroom/teaching.h"

#include "formats/load.h"
#include "lessons/slides/slide.h"
#include "lessons/slides/tex.h"
#include "ui/widgets/sliders.h"

#include <fmt/format.h>
#include <utility>

namespace frusta::ui {
namespace {

Edit toggling(PaneKind kind) {
    return [kind](Scene& scene) {
        std::vector<PaneKind>& panes = scene.classroom.panes;
        if (scene.pane != PaneKind::all) panes = {scene.pane};
        if (std::erase(panes, kind) == 0 || panes.empty())
            panes.insert(kind == PaneKind::world ? panes.begin() : panes.end(), kind);
        scene.pane = PaneKind::all;
        scene.classroom.observer.reset();
    };
}

bool shows(const Scene& scene, PaneKind kind) {
    return std::ranges::count(shown_panes(scene), kind) > 0;
}

} // namespace

Teaching::Teaching(Workspace& workspace, ShaderPanel& shader) : ui(workspace), shader_(shader) {
    ui.on_open.emplace_back([this] {
        if (!ui.scene().classroom.lesson.empty()) ui.layout.tab = SideTab::lesson;
        last_seen_ = ui.scene().convention;
        if (std::exchange(stepping_, false)) return;
        if (last_seen_ != Convention() || ui.scene().classroom.lesson.empty()) ui.layout.convention = last_seen_;
        lesson_.reset();
        if (const Classroom& room = ui.scene().classroom; room.exercise > 0 || !room.student.empty())
            exercises_.set_student(room.student);
        fetch_lesson(Arrival::stay);
    });
    ui.on_reload.emplace_back([this] { fetch_lesson(Arrival::refresh); });
}

void Teaching::show_classroom(bool shown) {
    const bool in_lesson = lesson_.has_value();
    ui.layout.refit = ui.scene().view == ui.document.initial().view && !in_lesson && is_fitted(ui.good());
    ui.layout.tab = shown && in_lesson ? SideTab::lesson : SideTab::camera;
    ui.edit([=](Scene& scene) {
        scene.pane = shown ? PaneKind::all : PaneKind::camera;
        if (!shown) undo_shader_edits(scene);
        if (in_lesson) return;
        if (!scene.viewport && scene.view.projection.kind != ProjectionKind::frustum) scene.fixed_size = false;
        scene.classroom.observer.reset();
    });
}

void Teaching::draw_pane_choice() {
    if (!section(ui, "Panes")) return;
    const float width = (ImGui::GetContentRegionAvail().x - points(4)) / 3;
    for (const auto& [kind, label] : {std::pair(PaneKind::world, "World view"),
                                      {PaneKind::camera, "Camera's view"},
                                      {PaneKind::clip, "Clip view"}}) {
        if (kind != PaneKind::world) ImGui::SameLine(0, points(2));
        if (toggle_button(label, shows(ui.scene(), kind), width)) ui.edit(toggling(kind));
    }
    if (shows(ui.scene(), PaneKind::clip)) slider_rows(ui, parameters_named(ui.composition, "morph"));
}

void Teaching::open_lesson(const Path& name, int step, int exercise_number) {
    std::tie(wanted_step_, wanted_exercise_) = std::pair(step, exercise_number);
    const auto before = ui.scene().classroom.lesson.empty() ? ui.scene() : ui.document.before_lesson();
    std::vector<SceneModel> own;
    if (before && on_own_model_) own = before->models;
    std::erase_if(own, [](const SceneModel& entry) { return is_builtin(entry.file); });
    arrival_ = Arrival::begin;
    loading_.start(
        [name, own, student = exercises_.record().student, convention = ui.layout.convention](Progress& progress) {
            const Lesson lesson = load_lesson(name, progress, {}, student, convention);
            return lesson.any_model && !own.empty() ? load_lesson(name, progress, own, student, convention) : lesson;
        });
}

void Teaching::fetch_lesson(Arrival arrival) {
    const Classroom& classroom = ui.scene().classroom;
    loading_.cancel();
    if (classroom.lesson.empty()) return;
    arrival_ = arrival;
    const Scene& step = lesson_ && classroom.exercise > 0 ? lesson_->steps[0] : ui.scene();
    loading_.start([name = classroom.lesson, convention = ui.layout.convention, student = exercises_.record().student,
                    own = step.classroom.fitting_transforms > 0 ? step.models : std::vector<SceneModel>()](
                       Progress& progress) { return load_lesson(name, progress, own, student, convention); });
}

void Teaching::begin(Lesson lesson) {
    const auto steps = static_cast<int>(lesson.steps.size()), exercises = static_cast<int>(lesson.exercises.size());
    if (wanted_exercise_ > exercises)
        throw usage_error(fmt::format("the lesson has no exercise {}; it has {}", wanted_exercise_, exercises));
    if (wanted_exercise_ == 0 && wanted_step_ > steps)
        throw usage_error(fmt::format("the lesson has no step {}; it has {}", wanted_step_, steps));
    lesson_ = std::move(lesson);
    go_to_step(wanted_exercise_ > 0 ? steps + wanted_exercise_ : wanted_step_);
}

void Teaching::answer(std::vector<std::string> typed, std::optional<Cause> cause) {
    if (const Exercise* current = exercise();
        current != nullptr && exercises_.answer(*current, std::move(typed), cause) && !current->questions.empty())
        go_to_step(place());
}

std::optional<Transcript> Teaching::transcript() {
    const Classroom& room = ui.scene().classroom;
    if (room.lesson.empty()) return std::nullopt;
    Transcript words{lesson_ ? lesson_->title : "", room.caption, place(), places()};
    if (lesson_) std::tie(words.language, words.labels) = std::pair(lesson_->language, lesson_->labels);
    words.from_right = prose_reads_from_right(room.caption.text);
    for (std::string* text : {&words.caption.title, &words.caption.text, &words.caption.task})
        *text = without_tex(with_figures(*text, ui.composition));
    const Exercise* current = exercise();
    if (current != nullptr) words.questions = exercises_.questions_of(*current);
    for (std::size_t i = 0; current != nullptr && i < current->choices.size(); ++i)
        words.caption.text += fmt::format(" ({}) {}", i + 1, without_tex(current->choices[i]));
    if (room.exercise == 0 || (current != nullptr && exercises_.is_solved(*current)))
        words.readouts = ui.composition.readouts;
    return words;
}

void Teaching::follow_convention() {
    const Convention chosen = ui.scene().convention;
    if (std::exchange(last_seen_, chosen) == chosen) return;
    ui.layout.convention = chosen;
    if (lesson_) fetch_lesson(ui.scene().classroom.exercise > 0 ? Arrival::again : Arrival::stay);
}

bool Teaching::withholds_solution() const {
    const Classroom& room = ui.scene().classroom;
    return assignment_ && !assignment_->solutions && assignment_->find(room.lesson, room.exercise) != nullptr;
}

void Teaching::poll() {
    follow_convention();
    ui.attempt([this] {
        auto arrived = loading_.take();
        if (!arrived) return;
        if (arrived->assignment) {
            assignment_ = arrived->assignment;
            assignment_file_ = arrived->steps[0].classroom.lesson;
        }
        if (arrival_ == Arrival::begin) return begin(std::move(*arrived));
        const std::optional<Lesson> old = std::exchange(lesson_, std::move(arrived));
        if (arrival_ == Arrival::refresh) refresh(old);
        const Exercise* current = exercise();
        const bool unrevealed = arrival_ == Arrival::stay && current != nullptr && exercises_.is_solved(*current);
        if (arrival_ == Arrival::again || unrevealed) go_to_step(place());
    });
}

/// The step begins afresh only if it has changed itself, so sliders stay where they are while others are edited.
void Teaching::refresh(const std::optional<Lesson>& old) {
    const Classroom classroom = ui.scene().classroom;
    const PaneKind pane = ui.scene().pane;
    const auto step =
        static_cast<std::size_t>(std::clamp<int>(classroom.step, 1, static_cast<int>(lesson_->steps.size())));
    if (classroom.exercise > 0) {
        go_to_step(std::min(place(), places()));
    } else if (!old || classroom.step != static_cast<int>(step) || step > old->steps.size() ||
               unloaded(old->steps[step - 1]) != unloaded(lesson_->steps[step - 1])) {
        go_to_step(static_cast<int>(step));
        ui.document.edit_throughout([pane](Scene& scene) { scene.pane = pane; });
    }
    if (classroom.lesson_is_file()) ui.tell("Reloaded " + classroom.lesson.filename().string());
}

void Teaching::return_to(const Scene& scene) {
    const auto kept = ui.document.find_work_on(scene);
    ui.open(scene, {}, kept ? std::optional(kept->id) : std::nullopt);
}

int Teaching::place() const {
    const Classroom& room = ui.scene().classroom;
    return (lesson_ && room.exercise > 0 ? static_cast<int>(lesson_->steps.size()) : room.step) + room.exercise;
}

int Teaching::places() const {
    return lesson_ ? static_cast<int>(lesson_->steps.size() + lesson_->exercises.size()) : 0;
}

const Exercise* Teaching::exercise() const {
    const int number = ui.scene().classroom.exercise;
    return lesson_ && number > 0 && number <= std::ssize(lesson_->exercises) ? &lesson_->exercises[number - 1]
                                                                             : nullptr;
}

void Teaching::go_to_step(int place) {
    if (place < 1 || place > places()) return;
    const auto steps = static_cast<int>(lesson_->steps.size());
    Scene next =
        place <= steps ? lesson_->steps[place - 1] : exercises_.scene_of(lesson_->exercises[place - steps - 1]);
    ui.match_theme(next.look);
    const Scene from = ui.shown();
    stepping_ = true;
    return_to(next);
    if (!from.models.empty()) ui.move_from(from, 0.8);
}

void Teaching::advance(int by) {
    const Classroom& room = ui.scene().classroom;
    if (room.exercise == 0 && std::ranges::count(room.caption.controls, "line") > 0)
        for (const Parameter& line : parameters_named(ui.composition, "line"))
            if (const double next = line.value + by; next >= line.least && next <= line.most && !line.choices.empty())
                return ui.edit([set = line.set, next](Scene& scene) { set(scene, next); });
    go_to_step(place() + by);
}

void Teaching::leave_lesson() {
    const bool had_own = ui.document.before_lesson().has_value();
    Scene scene = ui.document.before_lesson().value_or(ui.scene());
    scene.classroom = {};
    scene.pane = ui.scene().pane;
    if (had_own && ui.document.find_work_on(scene)) return return_to(scene);
    // With no scene to go back to, the step stays as the user's own, and so does the work on it.
    ui.open(scene, {}, had_own ? std::nullopt : std::optional(ui.document.id()));
}

Actions Teaching::actions() {
    const auto in_classroom = [this] { return ui.in_classroom(); };
    const auto in_lesson = [this] { return !ui.scene().classroom.lesson.empty(); };
    const auto shows_strip = [this] { return ui.scene().classroom.matrices != MatrixStrip::none; };
    const auto toggle_strip = [=, this] {
        ui.edit([strip = shows_strip() ? MatrixStrip::none : MatrixStrip::product](Scene& scene) {
            scene.classroom.matrices = strip;
        });
    };
    const auto pane_switch = [this](const char* label, const char* key, PaneKind kind) {
        return Action{"Classroom", label, key, [=, this] { ui.edit(toggling(kind)); },
                      [=, this] { return shows(ui.scene(), kind); }};
    };
    const auto toggle_presenting = [this] {
        ui.layout.presenting = !(ui.layout.presenting && ui.in_classroom());
        if (!ui.in_classroom()) show_classroom(true);
        if (ui.layout.presenting) ui.tell("Shift+Z brings the panels back");
    };
    const auto ask = [this] {
        ui.file_dialog.ask(
            {.title = "Open a lesson", .kinds = {".json"}, .chosen = [this](const Path& file) { open_lesson(file); }});
    };
    const auto list_lessons = [this] {
        for (const LessonEntry& entry : bundled_lessons()) {
            if (ImGui::MenuItem(entry.title.c_str(), is_narrow() ? "" : entry.name.c_str(),
                                ui.scene().classroom.lesson == entry.name))
                open_lesson(entry.name);
            name_item(entry.title);
        }
    };
    return {
        {"Classroom", "Classroom layout", "C", [this] { show_classroom(!ui.in_classroom()); }, in_classroom},
        pane_switch("World view", "W", PaneKind::world),
        pane_switch("Clip view", "N", PaneKind::clip),
        {"Classroom", "Presenting layout", "Shift+Z", toggle_presenting,
         [this] { return ui.layout.presenting && ui.in_classroom(); }},
        {"Classroom", "Calls and matrices", "Q", toggle_strip, shows_strip, in_classroom},
        {"Classroom"},
        {"Classroom", "Next step", "Page Down", [this] { advance(1); }, {}, in_lesson},
        {"Classroom", "Previous step", "Page Up", [this] { advance(-1); }, {}, in_lesson},
        {"Classroom", "Leave the lesson", "Shift+L", [this] { leave_lesson(); }, {}, in_lesson},
        {"Classroom", "Open a lesson file…", "Ctrl+L", ask},
        {"Classroom", "Hand in the answers…", "Ctrl+H", [this] { exercises_.hand_in(); }},
        {.menu = "Lessons", .draw = list_lessons},
    };
}

} // namespace frusta::ui
