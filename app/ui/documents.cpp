#include "ui/documents.h"

#include "base/strings.h"
#include "base/system.h"
#include "formats/load.h"
#include "ui/capturing.h"
#include "ui/teaching.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

bool can_open(const Path& file) {
    return has_model_extension(file) || extension_of(file) == ".frusta" || extension_of(file) == ".png";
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
    app.browsed = app.scene.models.empty() || is_builtin(app.scene.models[0].file) ? Path() : app.scene.models[0].file;
    app.scene_file.clear();
    for (const Path& file : files) {
        if (extension_of(file) == ".frusta") app.scene_file = file;
        remember_file(app.settings, file);
    }
}

/// So that the picture which a scene was saved as can be made again from the Capture tab.
void offer_same_size(App& app, ParsedScene& parsed) {
    if (!parsed.from_scene_file || parsed.scene.pane != PaneKind::camera) return;
    app.capture.size = parsed.scene.size;
    app.capture.multiplier = 1;
    // A picture that is wider than the pane would lose its sides, so it is shown whole, in its own shape.
    if (parsed.from_picture && whole(parsed.scene.size).aspect() > 1.01 * whole(app.camera_pane_size).aspect())
        parsed.scene.fixed_size = true;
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
    offer_same_size(app, parsed);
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
    app.opening = files;
    app.browsed = files[0];
    app.loading_name = files[0].filename().string();
    app.loading.start([files](Progress& progress) { return open_files(files, progress); });
    app.when_loaded = [&app, files](ParsedScene parsed) {
        Scene& scene = parsed.scene;
        if (!parsed.from_scene_file) {
            scene.look = app.before_lesson.value_or(app.scene).look;
            scene.pane = app.scene.pane;
        }
        offer_same_size(app, parsed);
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
        {.title = add_to_scene ? "Add a model" : "Open a model, a scene or a screenshot",
         .start = current_folder(app),
         .wanted = add_to_scene ? has_model_extension : can_open,
         .chosen = [&app, add_to_scene](const Path& file) { (add_to_scene ? add_models : open)(app, {file}); }});
}

void open_neighbour(App& app, int step) {
    // From the last one tried, so that a file which fails to open is not a dead end.
    const Path folder = app.browsed.has_parent_path() ? app.browsed.parent_path() : ".";
    const auto order = [](const Path& file) {
        return std::pair(lower_case(file.filename().string()), file.filename());
    };
    std::vector<Path> files;
    std::error_code error, ignored;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        if (has_model_extension(entry->path()) && entry->is_regular_file(ignored) &&
            entry->path().filename() != app.browsed.filename())
            files.push_back(entry->path());
    if (files.empty()) return app.tell("There is no other model in " + absolute(folder).string());
    std::ranges::sort(files, {}, order);
    const auto place =
        std::ranges::lower_bound(files, order(app.browsed), {}, order) - files.begin() + (step < 0 ? step : step - 1);
    open(app, {files[(place + std::ssize(files)) % std::ssize(files)]});
}

void reload(App& app) {
    if (app.scene.models.empty()) return;
    Scene unread{.models = app.scene.models};
    for (SceneModel& entry : unread.models)
        entry.data.reset();
    app.loading_name = unread.models[0].file.filename().string();
    app.loading.start([unread](Progress& progress) mutable {
        load_models(unread, progress);
        return ParsedScene{unread};
    });
    app.when_loaded = [&app](const ParsedScene& parsed) {
        for (const SceneModel& fresh : parsed.scene.models) {
            replace_model(app.scene, fresh);
            replace_model(app.initial, fresh);
            app.history.replace_model(fresh);
        }
        app.tell("Reloaded " + app.loading_name);
    };
}

void read_again(App& app, std::size_t model, const ReadOptions& reading) {
    const SceneModel before = app.scene.models.at(model);
    const bool same_shapes = reading.member == before.reading.member;
    Scene unread{.models = {same_shapes ? before : SceneModel{before.file}}};
    unread.models[0].reading = reading;
    unread.models[0].data.reset();
    app.loading_name = before.file.filename().string();
    app.loading.start([unread](Progress& progress) mutable {
        load_models(unread, progress);
        return ParsedScene{unread};
    });
    app.when_loaded = [&app, old = before.data, same_shapes](const ParsedScene& parsed) {
        std::ranges::replace(app.scene.models, old, parsed.scene.models[0], &SceneModel::data);
        if (!same_shapes) fit(app.scene);
    };
}

void reload_if_changed(App& app) {
    const std::vector<Path> files = app.reload_on_change ? inputs_of(app.scene) : std::vector<Path>();
    if (std::exchange(app.watched, files) != files)
        app.watcher = files.empty() ? nullptr : std::make_unique<Watcher>(files, wake_window);
    if (app.watcher && !app.loading.running() && app.watcher->take_change()) reload(app);
}

void poll_loading(App& app, std::chrono::milliseconds patience) {
    if (!app.started) {
        if (auto parsed = app.loading.take(patience)) start_with(app, std::move(*parsed));
        return;
    }
    app.attempt([&] {
        try {
            if (auto parsed = app.loading.take(patience)) std::exchange(app.when_loaded, {})(std::move(*parsed));
        } catch (const MovedModel&) {
            app.file_dialog.ask({.title = "The scene's model has moved. Where is it now?",
                                 .start = app.opening[0].parent_path(),
                                 .wanted = has_model_extension,
                                 .chosen = [&app, files = app.opening](const Path& model) mutable {
                                     files.push_back(model);
                                     open(app, files);
                                 }});
            throw;
        }
    });
}

void save_scene_file(App& app, bool ask) {
    const auto save = [&app](const Path& file) {
        refuse_to_overwrite_input(app, file);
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

} // namespace frusta::ui
