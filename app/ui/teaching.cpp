#include "ui/teaching.h"

#include "formats/load.h"

namespace frusta::ui {

namespace {

bool is_fitted(Scene scene) {
    const Camera before = scene.view.camera;
    fit(scene);
    return distance(scene.view.camera.eye, before.eye) < 1e-6 * before.distance();
}

} // namespace

void show_classroom(App& app, bool shown) {
    app.refit = app.scene.view == app.initial.view && !app.lesson && is_fitted(app.good);
    if (app.scene.viewport == std::nullopt && !app.lesson && app.scene.view.projection.kind != ProjectionKind::frustum)
        app.scene.fixed_size = false;
    app.scene.pane = shown ? PaneKind::all : PaneKind::camera;
    app.side_tab = shown && app.lesson ? SideTab::lesson : SideTab::camera;
    if (!app.lesson) app.scene.classroom.observer.reset();
}

void toggle_pane(App& app, PaneKind kind) {
    std::vector<PaneKind>& panes = app.scene.classroom.panes;
    if (app.scene.pane != PaneKind::all) panes = {app.scene.pane};
    if (std::erase(panes, kind) == 0 || panes.empty())
        panes.insert(kind == PaneKind::world ? panes.begin() : panes.end(), kind);
    app.scene.pane = PaneKind::all;
    app.scene.classroom.observer.reset();
}

void open_lesson(App& app, const Path& name) {
    if (app.scene.classroom.lesson.empty()) app.before_lesson = app.scene;
    std::vector<SceneModel> own;
    if (app.before_lesson && app.teach_on_own_model) own = app.before_lesson->models;
    std::erase_if(own, [](const SceneModel& entry) { return is_builtin(entry.file); });
    app.lesson_starts_afresh = true;
    app.lesson_loading.start([name, own](Progress& progress) {
        const Lesson lesson = load_lesson(name, progress);
        return lesson.any_model && !own.empty() ? load_lesson(name, progress, own) : lesson;
    });
}

void resume_lesson(App& app) {
    const Classroom& classroom = app.scene.classroom;
    app.lesson.reset();
    app.lesson_loading.cancel();
    app.side_tab = classroom.lesson.empty() ? app.side_tab : SideTab::lesson;
    app.lesson_starts_afresh = false;
    if (classroom.lesson.empty()) return;
    app.lesson_loading.start([name = classroom.lesson,
                              own = classroom.fitting_transforms > 0 ? app.scene.models : std::vector<SceneModel>()](
                                 Progress& progress) { return load_lesson(name, progress, own); });
}

void poll_lesson(App& app) {
    app.attempt([&] {
        auto lesson = app.lesson_loading.take();
        if (!lesson) return;
        app.lesson = std::move(lesson);
        if (app.lesson_starts_afresh) go_to_step(app, 1);
    });
}

void go_to_step(App& app, int step) {
    if (!app.lesson || step < 1 || step > static_cast<int>(app.lesson->steps.size())) return;
    Scene next = app.lesson->steps[step - 1];
    if (next.look.background == dark_background && app.settings.light_theme) next.look.background = light_background;
    const Scene from = app.shown();
    app.adopt(next);
    app.move_from(from, 0.8);
    app.side_tab = SideTab::lesson;
    app.scene_file.clear();
}

void leave_lesson(App& app) {
    Scene scene = app.before_lesson.value_or(app.scene);
    scene.classroom = {};
    scene.pane = app.scene.pane;
    app.lesson.reset();
    app.before_lesson.reset();
    app.adopt(scene);
}

} // namespace frusta::ui
