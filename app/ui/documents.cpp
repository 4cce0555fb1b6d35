#include "ui/documents.h"

#include "base/system.h"
#include "formats/load.h"
#include "lessons/slide.h"
#include "render/save_picture.h"
#include "ui/teaching.h"

#include <utility>

namespace frusta::ui {
namespace {

bool can_open(const Path& file) {
    return has_model_extension(file) || extension_of(file) == ".frusta";
}

Path current_folder(const App& app) {
    const auto& models = app.scene.models;
    return models.empty() || is_builtin(models[0].file) ? Path() : models[0].file.parent_path();
}

void add_models(App& app, const std::vector<Path>& files) {
    app.loading_name = files[0].filename().string();
    app.loading.start([files](Progress& progress) { return open_files(files, progress); });
    app.when_loaded = [&app](const ParsedScene& parsed) {
        app.animate([&](Scene& scene) {
            scene.models.insert(scene.models.end(), parsed.scene.models.begin(), parsed.scene.models.end());
            fit(scene);
        });
    };
}

void note_opened(App& app, const std::vector<Path>& files) {
    resume_lesson(app);
    app.before_lesson.reset();
    app.scene_file.clear();
    for (const Path& file : files) {
        if (extension_of(file) == ".frusta") app.scene_file = file;
        remember_file(app.settings, file);
    }
}

/// The first scene is the command line's, and its faults end the program as they would for any command.
void start_with(App& app, ParsedScene parsed) {
    if (!parsed.from_scene_file) {
        parsed.scene.look.grid = parsed.scene.look.axes = app.panels;
    }
    const bool lesson = !parsed.scene.classroom.lesson.empty() && parsed.scene.look.background == dark_background;
    if (app.settings.light_theme && (!parsed.from_scene_file || lesson))
        parsed.scene.look.background = light_background;
    if (!app.panels) parsed.scene.pane = PaneKind::camera;
    if (!parsed.scene.fixed_size) parsed.scene.size = app.camera_pane_size;
    app.adopt(app.options.configure(std::move(parsed)));
    app.started = true;
    note_opened(app, app.options.files);
    for (const std::string& warning : warnings_of(app.scene))
        print_message("warning: " + warning);
}

} // namespace

void open(App& app, const std::vector<Path>& files) {
    if (files.empty()) return;
    app.started = true;
    app.loading_name = files[0].filename().string();
    app.loading.start([files](Progress& progress) { return open_files(files, progress); });
    app.when_loaded = [&app, files](ParsedScene parsed) {
        Scene& scene = parsed.scene;
        if (!parsed.from_scene_file) {
            scene.look = app.before_lesson.value_or(app.scene).look;
            scene.pane = app.scene.pane;
        }
        if (!scene.fixed_size) scene = resized(scene, app.camera_pane_size);
        if (!parsed.has_camera) show_standard_view(scene, StandardView::three_quarter);
        try {
            std::ignore = pipeline_of(scene);
        } catch (const Error& error) {
            throw file_error(files[0], error.what());
        }
        app.adopt(scene);
        app.notice.reset();
        note_opened(app, files);
    };
}

void ask_to_open(App& app, bool add_to_scene) {
    app.file_dialog.ask(
        {.title = add_to_scene ? "Add a model" : "Open",
         .start = current_folder(app),
         .wanted = add_to_scene ? has_model_extension : can_open,
         .chosen = [&app, add_to_scene](const Path& file) { (add_to_scene ? add_models : open)(app, {file}); }});
}

void poll_loading(App& app, std::chrono::milliseconds patience) {
    if (!app.started) {
        if (auto parsed = app.loading.take(patience)) start_with(app, std::move(*parsed));
        return;
    }
    app.attempt([&] {
        if (auto parsed = app.loading.take(patience)) std::exchange(app.when_loaded, {})(std::move(*parsed));
    });
}

void save_scene_file(App& app, bool ask) {
    const auto save = [&app](const Path& file) {
        save_scene(app.good, file);
        app.scene_file = file;
        remember_file(app.settings, file);
        app.tell("Saved the scene as " + absolute(file).string());
    };
    if (!ask && !app.scene_file.empty()) return save(app.scene_file);
    app.file_dialog.ask(
        {.title = "Save the scene",
         .start = app.scene_file.empty() ? current_folder(app) / (stem_of(app.scene) + ".frusta") : app.scene_file,
         .saving = true,
         .wanted = [](const Path& file) { return extension_of(file) == ".frusta"; },
         .chosen = save});
}

void take_screenshot(App& app, bool transparent) {
    Scene scene = app.good;
    scene.look.transparent = scene.look.transparent || transparent;
    scene.classroom.captioned = false;
    OutputFile file(
        unused_path(is_writable(".") ? std::filesystem::current_path() : home_folder(), stem_of(scene), ".png"));
    save_picture(app.renderer, picture_of(scene), file);
    print_result(file.path().string());
    app.tell("Saved " + file.path().string());
}

} // namespace frusta::ui
