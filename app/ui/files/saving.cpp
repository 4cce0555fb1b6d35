#include "ui/files/saving.h"

#include "base/strings.h"
#include "base/system.h"
#include "formats/load.h"
#include "ui/widgets/widgets.h"

#include <utility>

namespace frusta::ui {
namespace {

std::string line_for(const OpenedScene& each) {
    return summary_of(each.unsaved()) + " on " + each.name();
}

void list_work(Workspace& ui, const std::vector<OpenedScene>& scenes) {
    constexpr std::size_t most_lines = 8;
    for (const OpenedScene& each : std::span(scenes).first(std::min(scenes.size(), most_lines))) {
        ui.theme.will_show(each.name());
        text(elided(line_for(each), points(430)), ui.palette().gold);
    }
    if (scenes.size() > most_lines) faint_text("and work on " + counted(scenes.size() - most_lines, "other model"));
}

std::string title_of(const Document& document, const std::vector<OpenedScene>& unsaved, const std::string& place) {
    const auto& models = document.scene().models;
    const bool own = !unsaved.empty() && unsaved[0].id == document.id();
    std::string title = own ? "*" : "";
    if (!models.empty() && !is_builtin(models[0].file))
        title += printable(models[0].file.filename().string()) + (place.empty() ? "" : ", " + place) + " - ";
    title += "Frusta";
    if (const std::size_t others = unsaved.size() - (own ? 1 : 0); others > 0)
        title += " (*unsaved work on " + (others == 1 ? unsaved.back().name() : counted(others, "other model")) + ')';
    return title;
}

} // namespace

Saving::Saving(Workspace& workspace, Files& files, const WindowOptions& options)
    : ui(workspace), files_(files), options_(options),
      recovery_(state_folder() / "unsaved", [this](const std::string& warning) { ui.report(warning); }) {
    ui.on_open.emplace_back([this] {
        const auto left = ui.document.find(std::exchange(last_id_, ui.document.id()));
        if (left && left->id != last_id_ && !left->unsaved().empty())
            ui.tell("Kept " + line_for(*left) + ". Go back to it, or see Unsaved work in the File menu");
    });
}

void Saving::poll() {
    if (ImGui::IsAnyMouseDown() || std::exchange(revision_, ui.document.revision()) == ui.document.revision()) return;
    const std::vector<OpenedScene> unsaved = ui.document.with_unsaved_work();
    if (!in_browser) recovery_.keep(unsaved);
    if (const std::string title = title_of(ui.document, unsaved, ui.layout.browsing ? ui.layout.place_in_folder : "");
        std::exchange(title_, title) != title) {
        set_title(title);
        ui.theme.will_show(title);
    }
}

void Saving::write(int id, const Path& file, const std::function<void()>& then) {
    const auto opened = ui.document.find(id);
    if (!opened) return;
    refuse_to_overwrite_input(opened->scene, file);
    ui.document.note_saved(*opened, {file, save_scene(opened->scene, file)});
    remember_file(ui.preferences, file);
    ui.tell_saved(file, "the scene as ");
    if (then) then();
}

void Saving::save(int id, bool ask, const std::function<void()>& then) {
    const OpenedScene opened = ui.document.find(id).value();
    const Path own = in_browser ? Path() : opened.file.path;
    if (!ask && !own.empty()) {
        conflict_ = {id, then};
        in_conflict_ = opened.file.changed();
        return in_conflict_ ? void() : write(id, own, then);
    }
    ui.file_dialog.ask(
        {.title = "Save the scene",
         .start = own.empty()
                      ? last_save_folder(ui, ".frusta", folder_of(opened.scene)) / (stem_of(opened.scene) + ".frusta")
                  : opened.file.changed() ? unused_path(own.parent_path(), own.stem().string(), ".frusta")
                                          : own,
         .choosing = Choosing::file_to_save,
         .kinds = {".frusta", ".json"},
         .chosen = [this, id, then](const Path& file) { write(id, file, then); }});
}

/// A file that a scene was opened from takes only that scene, whatever is on show by then. Any other takes the last.
std::optional<OpenedScene> Saving::scene_for_output() const {
    const Path& output = options_.scene_output;
    if (output.empty()) return std::nullopt;
    const std::vector<OpenedScene> all = ui.document.opened();
    const auto own =
        std::ranges::find_if(all, [&](const OpenedScene& each) { return same_file(each.file.path, output); });
    if (own != all.end()) return *own;
    const bool was_opened =
        std::ranges::any_of(options_.files, [&](const Path& file) { return same_file(file, output); });
    return was_opened || all[0].scene.models.empty() ? std::nullopt : std::optional(all[0]);
}

bool Saving::may_quit() {
    if (options_.scene_output.empty()) {
        asking_ = !given_up_ && !ui.document.with_unsaved_work().empty();
        return !asking_;
    }
    const auto due = scene_for_output();
    if (output_decided_ || !due || !same_file(due->file.path, options_.scene_output) || !due->file.changed())
        return true;
    conflict_ = {due->id,
                 [this] {
                     output_decided_ = true;
                     ask_to_close();
                 },
                 true};
    in_conflict_ = true;
    return false;
}

void Saving::save_all_and_quit() {
    const std::vector<OpenedScene> unsaved = ui.document.with_unsaved_work();
    if (unsaved.empty()) return ask_to_close();
    save(unsaved[0].id, false, [this] { save_all_and_quit(); });
}

void Saving::close() {
    // Until the scene is written, and for work on other models that a script's window never asks about, the copies
    // stay.
    recovery_.keep(given_up_ ? std::vector<OpenedScene>() : ui.document.with_unsaved_work());
    const auto due = output_decided_ ? std::nullopt : scene_for_output();
    if (!due && !output_decided_ && !options_.scene_output.empty())
        print_message("warning: " + options_.scene_output.string() + " is left as it is, since its scene is not open");
    options_.on_close(ui.document.opened().front().scene, due ? &due->scene : nullptr);
    if (!due) return;
    ui.document.note_saved(*due, {});
    recovery_.keep(ui.document.with_unsaved_work());
}

bool Saving::draw_conflict() {
    if (!begin_dialog(ui, "The scene's file has changed", in_conflict_, {500, 0})) return false;
    const Path file = ui.document.find(conflict_.id).value().file.path;
    ui.theme.will_show(file.filename().string());
    wrapped_text(
        printable(file.filename().string()) +
        " has been saved by another window or program since this one read it. Replacing it loses those changes.");
    ImGui::Spacing();
    const bool anew = toggle_button("Save as… (Enter)", true) || ui.input.key == "Enter";
    ImGui::SameLine();
    const bool replacing = button("Replace (R)") || ui.input.key == "R";
    if (conflict_.on_quitting) ImGui::SameLine();
    const bool leaving = conflict_.on_quitting && (button("Don't save (D)") || ui.input.key == "D");
    ImGui::SameLine();
    if (button("Cancel (Esc)") || anew || replacing || leaving) {
        in_conflict_ = false;
        ImGui::CloseCurrentPopup();
    }
    if (anew) ui.after_redraw([this, asked = conflict_] { save(asked.id, true, asked.then); });
    if (replacing) ui.after_redraw([this, file, asked = conflict_] { write(asked.id, file, asked.then); });
    if (leaving) conflict_.then();
    ImGui::EndPopup();
    return true;
}

bool Saving::draw_question() {
    if (draw_conflict()) return true;
    if (!begin_dialog(ui, "Save your work before quitting?", asking_, {460, 0})) return false;
    text("Unless you save, this will be lost:");
    list_work(ui, ui.document.with_unsaved_work());
    ImGui::Spacing();
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    const bool saving = toggle_button("Save (Enter)", true, width) || ui.input.key == "Enter";
    ImGui::SameLine();
    given_up_ = button("Don't save (D)", width) || ui.input.key == "D";
    ImGui::SameLine();
    if (button("Cancel (Esc)", width) || saving || given_up_) {
        asking_ = false;
        ImGui::CloseCurrentPopup();
    }
    if (saving) ui.after_redraw([this] { save_all_and_quit(); });
    if (given_up_) ask_to_close();
    ImGui::EndPopup();
    return true;
}

void Saving::restore() {
    int latest = 0;
    for (const OpenedScene& each : recovery_.left_behind())
        latest = ui.document.keep(each.scene);
    if (recovery_.keep(ui.document.with_unsaved_work())) recovery_.discard_left_behind();
    offering_ = false;
    const auto on_this_model = ui.document.find_work_on(ui.scene());
    files_.resume(on_this_model && on_this_model->id != ui.document.id() ? *on_this_model
                                                                         : ui.document.find(latest).value());
}

void Saving::draw_offer(Area area) {
    if (!offering_ || recovery_.left_behind().empty()) return;
    card("left behind", area, 0, ui.palette().gold, true, [&] {
        text("Frusta ended before this was saved:");
        list_work(ui, recovery_.left_behind());
        if (toggle_button(keyed("Restore (Ctrl+R)").c_str(), true)) ui.later([this] { restore(); });
        ImGui::SameLine();
        if (button("Later")) offering_ = false;
        ImGui::SameLine();
        if (button("Discard")) ui.later([this] { recovery_.discard_left_behind(); });
    });
}

void Saving::draw_kept() {
    std::vector<OpenedScene> kept = ui.document.with_unsaved_work();
    std::erase_if(kept, [this](const OpenedScene& each) { return each.id == ui.document.id(); });
    if (!begin_menu("Unsaved work", !kept.empty())) return;
    ImGui::Dummy({points(380), 0});
    for (const OpenedScene& each : kept) {
        ImGui::PushID(each.id);
        ui.theme.will_show(each.name());
        if (selectable_text(line_for(each), false)) ui.later([this, each] { files_.resume(each); });
        ImGui::PopID();
    }
    end_menu();
}

Actions Saving::actions() {
    return {
        {"File"},
        {"File", in_browser ? "Download the scene" : "Save scene", "Ctrl+S", [this] { save(ui.document.id(), false); }},
        only_if(!in_browser, {"File", "Save scene as…", "Ctrl+Shift+S", [this] { save(ui.document.id(), true); }}),
        {.menu = "File", .draw = [this] { draw_kept(); }},
        only_if(!in_browser, {"File",
                              "Restore work after a crash",
                              "Ctrl+R",
                              [this] { restore(); },
                              {},
                              [this] { return !recovery_.left_behind().empty(); }}),
    };
}

} // namespace frusta::ui
