#include "ui/files/files.h"

#include "base/strings.h"
#include "base/system.h"
#include "document/following.h"
#include "document/reconstructions.h"
#include "formats/detect.h"
#include "formats/load.h"
#include "scene/fields.h"
#include "scene/files/link.h"
#include "scene/first_look.h"
#include "ui/shell/reading.h"
#include "ui/widgets/widgets.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace frusta::ui {
namespace {

bool is_scene_file(const Path& file) {
    return extension_of(file) == ".frusta";
}

std::vector<std::string> all_extensions() {
    std::vector<std::string> all = model_extensions();
    all.insert(all.end(), {".frusta", ".png", ".hdr", ".exr"});
    return all;
}

SceneFile scene_file_among(const std::vector<Path>& files, const ParsedScene& parsed) {
    const auto found = std::ranges::find_if(files, is_scene_file);
    return found == files.end() ? SceneFile() : SceneFile{*found, parsed.fingerprint};
}

/// The warnings of models are many and slight, and only counted in the status bar. These are worth a notice.
void warn_about_restoring(Workspace& ui) {
    const std::vector<std::string> warnings = warnings_about_restoring(ui.scene());
    if (!warnings.empty()) ui.refuse(fmt::format("{}", fmt::join(warnings, "\n")));
}

Path first_model_of(const Scene& scene) {
    return scene.models.empty() || is_builtin(scene.models[0].file) ? Path() : scene.models[0].file;
}

/// A picture that is wider than the pane would lose its sides, so it is shown whole, in its own shape.
void keep_wide_picture_whole(ParsedScene& parsed, ivec2 pane_size) {
    if (parsed.from_picture && parsed.scene.pane == PaneKind::camera &&
        whole(parsed.scene.size).aspect() > 1.01 * whole(pane_size).aspect())
        parsed.scene.fixed_size = true;
}

} // namespace

Path folder_of(const Scene& scene) {
    return first_model_of(scene).parent_path();
}

Files::Files(Workspace& workspace, const WindowOptions& options) : ui(workspace) {
    const auto start_empty = [this, &options](const std::exception& error) {
        if (!options.stay_open) return;
        start_with({}, {.configure = [](const ParsedScene& parsed) { return parsed.scene; }});
        if (!options.files.empty()) browse_from(options.files[0]);
        ask_if_moved(error, options.files, false);
    };
    ui.loader.expect({[this, &options](ParsedScene parsed) { start_with(std::move(parsed), options); }, start_empty,
                      !options.stay_open});
}

void Files::start_with(ParsedScene parsed, const WindowOptions& options) {
    Scene& scene = parsed.scene;
    if (!parsed.from_scene_file) scene.look.grid = scene.look.axes = ui.layout.panels;
    if (!parsed.from_scene_file || !scene.classroom.lesson.empty()) ui.match_theme(scene.look);
    if (!ui.layout.panels) scene.pane = PaneKind::camera;
    keep_wide_picture_whole(parsed, ui.layout.pane_size);
    if (parsed.from_scene_file && scene.pane == PaneKind::camera) ui.layout.saved_size = scene.size;
    if (!scene.fixed_size) scene.size = ui.layout.pane_size;
    look_came_with_scene_ = parsed.from_scene_file && !scene.look.lighting.is_file();
    const SceneFile file = scene_file_among(options.files, parsed);
    ui.open(options.configure(std::move(parsed)), file);
    note_opened(options.files);
    for (const std::string& warning : warnings_of(ui.scene()))
        print_message("warning: " + warning);
}

void Files::note_opened(const std::vector<Path>& files) {
    warn_about_restoring(ui);
    ui.layout.place_in_folder.clear();
    browse_from(first_model_of(ui.scene()));
    for (const Path& file : files)
        remember_file(ui.preferences, file);
}

void Files::open(const std::vector<Path>& files, bool walking) {
    if (files.size() == 1 && is_environment_file(files[0])) return light_by(ui, files[0]);
    if (std::error_code ignored; files.size() == 1 && is_directory(files[0], ignored) && !is_reconstruction(files[0])) {
        open({first_model_in(files[0])});
        ui.layout.browsing = !in_browser; // thumbnails are drawn by another process
        return;
    }
    browse_from(files[0]);
    // Walking back finds a model as it was left. Opening it by name does too, unless that was saved.
    auto kept = files.size() == 1 ? ui.document.find_work_on({.models = {{files[0]}}}) : std::nullopt;
    if (kept && !walking && kept->unsaved().empty()) kept.reset();
    const auto resumed = std::make_shared<std::optional<int>>();
    const auto read = [files, kept, resumed](Progress& progress) {
        try {
            if (kept) {
                ParsedScene parsed = loading_of(unloaded(kept->scene), Extras::optional)(progress);
                *resumed = kept->id;
                return parsed;
            }
        } catch (const Error&) {
            // Another of its files may be gone. The work stays kept, and this file opens on its own.
        }
        return open_files(files, progress, {.decoding = Decoding::later});
    };
    ui.loader.start(is_link(files[0].string()) ? "the link" : files[0].filename().string(), read,
                    {[=, this](ParsedScene parsed) { show(std::move(parsed), files, *resumed); },
                     [=, this](const std::exception& error) { ask_if_moved(error, files, false); }});
}

void Files::open_scene(ParsedScene unread) {
    const auto read = [unread = std::move(unread)](Progress& progress) mutable {
        load_models(unread.scene, progress, Decoding::together, Extras::optional);
        return unread;
    };
    ui.loader.start("the scene", read, {[this](ParsedScene parsed) { show(std::move(parsed), {}, {}); }});
}

void Files::resume(const OpenedScene& kept) {
    ui.loader.start(kept.name(), loading_of(kept.scene, Extras::optional),
                    {[this, id = kept.id](ParsedScene parsed) { show(std::move(parsed), {}, id); }});
}

void Files::show(ParsedScene parsed, const std::vector<Path>& files, std::optional<int> resumed) {
    Scene& scene = parsed.scene;
    if (!parsed.from_scene_file && scene.classroom.lesson.empty()) {
        scene.look = ui.document.before_lesson().value_or(ui.scene()).look;
        // The headlight of a lesson or of an old scene was not the user's choice for other models.
        if (scene.look.lighting == ui.document.initial().look.lighting && look_came_with_scene_)
            scene.look.lighting = {};
        if (scene.look.shading == Shading::deviation) scene.look.shading = Shading::lit; // the reference stays behind
        if (!has_field(scene))
            std::tie(scene.look.field, scene.look.field_range) = std::pair(FieldChoice(), FieldRange());
        suit_look(scene, ui.scene());
        if (look_came_with_scene_) scene.look.gaussians = true;
        scene.pane = ui.scene().pane;
    }
    keep_wide_picture_whole(parsed, ui.layout.pane_size);
    const ivec2 own_size = scene.size;
    if (!scene.fixed_size) scene = resized(scene, ui.layout.pane_size);
    scene.frame = ui.scene().frame;
    const KeptView kept = ui.layout.kept_view;
    if (kept != KeptView::none && !parsed.from_scene_file && !files.empty() && !ui.good().models.empty() &&
        ui.good().classroom.lesson.empty())
        take_view(scene, ui.good(), kept == KeptView::refitted);
    else if (!parsed.has_camera)
        show_standard_view(scene, StandardView::three_quarter);
    try {
        std::ignore = pipeline_of(scene);
    } catch (const Error& error) {
        throw files.empty() ? error : file_error(is_link(files[0].string()) ? "the link" : files[0], error.what());
    }
    if (parsed.from_scene_file && scene.pane == PaneKind::camera) ui.layout.saved_size = own_size;
    look_came_with_scene_ = parsed.from_scene_file && !scene.look.lighting.is_file();
    ui.notice.reset();
    ui.open(scene, scene_file_among(files, parsed), resumed);
    if (parsed.from_scene_file) ui.layout.own_size = own_size;
    note_opened(files);
}

void Files::add(const std::vector<Path>& files) {
    const auto done = [this](const ParsedScene& parsed) {
        ui.animate([added = parsed.scene.models](Scene& scene) {
            scene.models.insert(scene.models.end(), added.begin(), added.end());
            fit(scene);
        });
    };
    ui.loader.start(files[0].filename().string(), [files](Progress& progress) { return open_files(files, progress); },
                    {done, [=, this](const std::exception& error) { ask_if_moved(error, files, true); }});
}

void Files::ask_if_moved(const std::exception& error, const std::vector<Path>& files, bool adding) {
    if (in_browser || dynamic_cast<const MovedModel*>(&error) == nullptr) return;
    ui.file_dialog.ask({.title = "The scene's model has moved. Where is it now?",
                        .start = files[0].parent_path(),
                        .kinds = model_extensions(),
                        .chosen = [this, all = files, adding](const Path& model) mutable {
                            all.push_back(model);
                            adding ? add(all) : open(all);
                        }});
}

void Files::ask_to_open(bool adding) {
    ui.file_dialog.ask(
        {.title = adding ? "Add a model" : "Open a model, a scene or a screenshot",
         .start = browsed_.parent_path(),
         .kinds = adding ? model_extensions() : all_extensions(),
         .chosen = [this, adding](const Path& file) { adding ? add({file}) : open({file}); },
         .chosen_together = [this, adding](const std::vector<Path>& files) { adding ? add(files) : open(files); }});
}

void Files::open_neighbour(int step) {
    // From the last one tried, so that a file which fails to open is not a dead end.
    browse_from(browsed_);
    std::vector<Path> files = neighbours_;
    std::erase_if(files, [&](const Path& file) { return file.filename() == browsed_.filename(); });
    if (files.empty())
        return ui.tell("There is no other model in " +
                       absolute(browsed_.parent_path() / ".").lexically_normal().string());
    const auto name = [](const Path& file) { return file.filename().string(); };
    const auto place = std::ranges::lower_bound(files, name(browsed_), naturally_before, name) - files.begin() +
                       (step < 0 ? step : step - 1);
    open({files[(place + std::ssize(files)) % std::ssize(files)]}, true);
}

void Files::browse_from(const Path& file) {
    browsed_ = file;
    neighbours_ = models_in(file.has_parent_path() ? file.parent_path() : ".");
    const auto found = std::ranges::find(neighbours_, file.filename(), &Path::filename);
    const bool shown = found != neighbours_.end() && file == first_model_of(ui.scene());
    if (shown && neighbours_.size() > 1)
        ui.layout.place_in_folder = fmt::format("{} of {}", found - neighbours_.begin() + 1, neighbours_.size());
}

void Files::draw_strip(Area area) {
    if (const auto file = strip_.draw(area, neighbours_, browsed_)) ui.later([this, file] { open({*file}, true); });
}

void Files::reload() {
    const Scene& scene = ui.scene();
    std::vector<std::string> names;
    if (!scene.models.empty()) names.push_back(scene.models[0].file.filename().string());
    if (scene.models.size() > 1) names.push_back(counted(scene.models.size() - 1, "other model"));
    if (scene.photograph.image) names.push_back(scene.photograph.file.filename().string());
    if (scene.look.lighting.map) names.push_back(scene.look.lighting.source.filename().string());
    if (names.empty()) return;

    const auto pass_on = [this] {
        for (const auto& call : ui.on_reload)
            call();
    };
    const auto done = [=, this](const ParsedScene& parsed) {
        if (!browsed_.empty())
            strip_.forget((browsed_.has_parent_path() ? browsed_.parent_path() : ".") / browsed_.filename());
        ui.document.edit_throughout(
            [fresh = parsed.scene, follow = measurements_after_reload(scene, parsed.scene)](Scene& each) {
                follow(each);
                if (fresh.has_reference()) replace_model(each, *fresh.reference);
                for (const SceneModel& entry : fresh.models)
                    replace_model(each, entry);
                // What cannot be read now stays as it was.
                if (each.look.lighting.source == fresh.look.lighting.source && fresh.look.lighting.map)
                    each.look.lighting = fresh.look.lighting;
                if (each.photograph.file == fresh.photograph.file && fresh.photograph.image) {
                    each.photograph.image = fresh.photograph.image;
                    each.photograph.warning.clear();
                }
            });
        // A lesson file has yet to be read, and says so itself.
        if (!ui.scene().classroom.lesson_is_file()) ui.tell("Reloaded " + listed(names, "and"));
        if (const auto warnings = warnings_about_restoring(parsed.scene);
            warnings.size() > warnings_about_restoring(scene).size())
            ui.report(fmt::format("warning: {}", fmt::join(warnings, "\n")));
        pass_on();
    };
    ui.loader.start(names[0], loading_of(unloaded(scene), Extras::optional),
                    {done, [=](const std::exception&) { pass_on(); }});
}

void Files::watch() {
    if (std::exchange(watched_revision_, ui.document.revision()) != ui.document.revision()) {
        const std::vector<Path> files = reload_on_change_ ? inputs_of(ui.scene()) : std::vector<Path>();
        if (std::exchange(watched_, files) != files)
            watcher_ = files.empty() ? nullptr : std::make_unique<Watcher>(files, wake_window);
    }
    if (watcher_ && !ui.loader.running() && watcher_->take_change()) reload();
}

void Files::poll(double patience) {
    if (ui.loader.fault_ends_program())
        ui.loader.poll(patience);
    else
        ui.attempt([&] { ui.loader.poll(patience); });
    if (!ui.input.dropped.empty()) ui.attempt([this] { open(std::exchange(ui.input.dropped, {})); });
    watch();
}

void Files::draw_recent_files() {
    if (!begin_menu("Open recent", !ui.preferences.recent_files.empty())) return;
    ImGui::Dummy({points(300), 0});
    for (const Path& file : ui.preferences.recent_files) {
        ui.theme.will_show(file.string());
        ImGui::PushID(&file);
        if (selectable_text(printable(file.filename().string()), false)) ui.later([this, file] { open({file}); });
        hint(ui, printable(file.string()));
        ImGui::PopID();
    }
    end_menu();
}

void Files::draw_kept_view_menu() {
    if (!begin_menu("Keep the view for the next")) return;
    for (const auto& [kept, label] : {std::pair(KeptView::none, "No: each model has its own"),
                                      {KeptView::refitted, "The direction and the lens, refitted"},
                                      {KeptView::exact, "Exactly"}}) {
        if (ImGui::MenuItem(label, "", ui.layout.kept_view == kept)) ui.layout.kept_view = kept;
        name_item(label);
    }
    end_menu();
}

Actions Files::actions() {
    const auto toggle_watching = [this] {
        reload_on_change_ = !reload_on_change_;
        watched_revision_ = -1;
    };
    const auto ask_for_folder = [this] {
        ui.file_dialog.ask({.choosing = Choosing::folder,
                            .kinds = all_extensions(),
                            .chosen_together = [this](const std::vector<Path>& files) { open(files); }});
    };
    const auto toggle_strip = [this] {
        ui.layout.browsing = !ui.layout.browsing;
        ui.layout.refit = is_fitted(ui.good());
    };
    const auto outside_lesson = [this] { return ui.scene().classroom.lesson.empty(); };
    return {
        {"File", "Open…", "Ctrl+O", [this] { ask_to_open(false); }},
        only_if(in_browser, {"File", "Open a folder…", "", ask_for_folder}),
        only_if(!in_browser, {.menu = "File", .draw = [this] { draw_recent_files(); }}),
        {"File", "Add a model…", "Ctrl+Shift+O", [this] { ask_to_open(true); }},
        {"File", "Next in the folder", "→", [this] { open_neighbour(1); }, {}, outside_lesson},
        {"File", "Previous in the folder", "←", [this] { open_neighbour(-1); }, {}, outside_lesson},
        {.menu = "File", .draw = [this] { draw_kept_view_menu(); }},
        only_if(!in_browser,
                {"File", "Thumbnails of the folder", "Shift+D", toggle_strip, [this] { return ui.layout.browsing; }}),
        {"File", "Reload", "F5", [this] { reload(); }},
        only_if(!in_browser, {"File", "Reload when the file changes", "Ctrl+F5", toggle_watching,
                              [this] { return reload_on_change_; }}),
    };
}

} // namespace frusta::ui
