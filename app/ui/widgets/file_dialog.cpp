#include "ui/widgets/file_dialog.h"

#include "base/strings.h"
#include "base/system.h"
#include "formats/detect.h"
#include "formats/text/encoding.h"
#include "ui/shell/workspace.h"
#include "ui/widgets/widgets.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {

namespace fs = std::filesystem;

void FileDialog::ask(Request request) {
    request_ = std::move(request);
    if constexpr (in_browser) {
        folder_ = download_folder(request_.start.parent_path());
        name_ = request_.start.filename().string();
        problem_.clear();
        open_ = focus_name_ = request_.format_by_name;
        if (saving() && !open_) request_.chosen(folder_ / name_);
        if (!saving())
            choose_files(request_.kinds, request_.choosing == Choosing::folder,
                         [asked = request_](const std::vector<Path>& files) {
                             asked.chosen_together ? asked.chosen_together(files) : asked.chosen(files.at(0));
                         });
        return;
    }
    std::error_code ignored;
    const Path start = fs::absolute(request_.start.empty() ? "." : request_.start, ignored);
    const bool folder = fs::is_directory(start, ignored);
    name_ = folder || !saving() ? "" : start.filename().string();
    enter(folder ? start : start.parent_path());
    open_ = true;
    if (has_file_dialog())
        system_.start([question = FileQuestion{request_.title, folder_, name_, request_.choosing, request_.kinds}](
                          Progress& progress) { return ask_for_file(question, progress); });
}

void FileDialog::enter(const Path& folder) {
    std::error_code error, ignored;
    folder_ = fs::weakly_canonical(folder, ignored);
    entries_.clear();
    for (fs::directory_iterator entry(folder_, error), end; !error && entry != end; entry.increment(error)) {
        const std::string name = name_in_utf8(entry->path().filename().string());
        const bool is_folder = entry->is_directory(ignored);
        const bool wanted = std::ranges::count(request_.kinds, extension_of(entry->path())) > 0;
        if (show_all_ || (name[0] != '.' && (is_folder || wanted)))
            entries_.push_back({entry->path(), name, is_folder});
    }
    std::ranges::sort(entries_, [](const Entry& a, const Entry& b) {
        return a.folder != b.folder ? a.folder : naturally_before(a.name, b.name);
    });
    problem_ = error ? "This folder cannot be read: " + error.message() : "";
    to_replace_.clear();
    selected_.clear();
    focus_name_ = true;
}

void FileDialog::accept(Workspace& ui) {
    focus_name_ = true;
    const bool folder_wanted = request_.choosing == Choosing::folder;
    if (name_.empty() && !folder_wanted) return;
    Path path = name_.starts_with("~/") ? home_folder() / name_.substr(2) : folder_ / name_;
    if (name_in_utf8(selected_.filename().string()) == name_) path = selected_;
    std::error_code ignored;
    if (folder_wanted && !fs::is_directory(path, ignored)) {
        problem_ = "There is no such folder.";
        return;
    }
    if (fs::is_directory(path, ignored) && !folder_wanted) {
        name_ = saving() ? request_.start.filename().string() : "";
        return enter(path);
    }
    if (saving() && !path.has_extension()) path += request_.start.extension();
    try {
        if (saving()) refuse_foreign_extension(path, request_.kinds);
    } catch (const Error&) {
        problem_ = "End the name in " + listed(request_.kinds) + '.';
        return;
    }
    if (saving() && !in_browser && fs::exists(path, ignored) && std::exchange(to_replace_, path) != path) {
        problem_ = "That file exists. Press Replace to write over it.";
        return;
    }
    if (saving() && !in_browser) ui.preferences.save_folders[request_.kinds[0]] = path.parent_path();
    open_ = false;
    ui.later([chosen = request_.chosen, path] { chosen(path); });
}

void FileDialog::draw_entries(Workspace& ui) {
    ImGui::BeginChild("entries", {0, -2 * ImGui::GetFrameHeightWithSpacing()}, true);
    bool confirmed = false;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(entries_.size()));
    while (clipper.Step())
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            ui.theme.will_show(entry.name);
            ImGui::PushID(i);
            ImGui::PushStyleColor(ImGuiCol_Text, im(entry.folder ? ui.palette().accent : ui.palette().text));
            selectable_text(entry.name + (entry.folder ? "/" : ""), entry.path == selected_);
            ImGui::PopStyleColor();
            ImGui::PopID();
            if (!ImGui::IsItemClicked()) continue;
            confirmed = ui.input.double_click;
            selected_ = entry.path;
            name_ = entry.name;
        }
    if (entries_.empty())
        faint_text(request_.choosing == Choosing::folder ? "This folder has no others in it."
                   : saving()                            ? "No file of this kind is here yet."
                                                         : "Nothing here can be opened.");
    ImGui::EndChild();
    if (confirmed && request_.choosing == Choosing::folder) {
        name_.clear();
        enter(Path(selected_));
    } else if (confirmed) {
        accept(ui);
    }
}

void FileDialog::await_system(Workspace& ui) {
    wrapped_text("Choose the file in the system's dialog.");
    const auto answer = system_.take();
    if (!answer || !*answer) return;
    const Path path = (*answer)->has_filename() ? **answer : (*answer)->parent_path();
    open_ = !path.empty();
    if (!open_) return;
    // The system has asked about replacing this name, but not about the one that an added extension makes.
    enter(path.parent_path());
    selected_ = to_replace_ = folder_ / path.filename();
    name_ = name_in_utf8(path.filename().string());
    accept(ui);
}

void FileDialog::draw(Workspace& ui) {
    if (begin_dialog(ui, request_.title, open_, system_.running() || in_browser ? dvec2(480, 0) : dvec2(640, 460))) {
        in_browser ? draw_download(ui) : system_.running() ? await_system(ui) : draw_own(ui);
        if (!open_) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (!open_) system_.cancel();
}

void FileDialog::draw_download(Workspace& ui) {
    ui.theme.will_show(name_);
    if (std::exchange(focus_name_, false)) give_keyboard_to_next();
    ImGui::SetNextItemWidth(-points(100));
    const bool entered = text_box("##name", "A name", name_, ImGuiInputTextFlags_EnterReturnsTrue);
    ImGui::SameLine();
    std::ranges::replace(name_, '/', '-');
    if (toggle_button("Download", true, -FLT_MIN) || entered) accept(ui);
    if (!problem_.empty()) text(problem_, ui.palette().gold);
}

void FileDialog::draw_own(Workspace& ui) {
    if (button("↑ Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (button("Home")) enter(home_folder());
    ImGui::SameLine();
    const std::string folder = name_in_utf8(folder_.string());
    ui.theme.will_show(folder + name_);
    text(elided(folder, ImGui::GetContentRegionAvail().x));
    hint(ui, folder);
    draw_entries(ui);

    const float width = points(80);
    if (std::exchange(focus_name_, false)) give_keyboard_to_next();
    ImGui::SetNextItemWidth(-2 * (width + ImGui::GetStyle().ItemSpacing.x));
    bool confirmed = text_box("##name", "A name or a whole path", name_, ImGuiInputTextFlags_EnterReturnsTrue);
    if (ImGui::IsItemEdited()) to_replace_.clear();
    ImGui::SameLine();
    confirmed |= toggle_button(request_.choosing == Choosing::folder ? "Choose"
                               : !saving()                           ? "Open"
                               : to_replace_.empty()                 ? "Save"
                                                                     : "Replace",
                               true, width);
    ImGui::SameLine();
    if (button("Cancel", width)) open_ = false;
    if (checkbox("Show all files", show_all_)) enter(folder_);
    ImGui::SameLine();
    text(problem_, ui.palette().gold);
    if (confirmed) accept(ui);
}

Path download_folder(const Path& wanted) {
    return wanted.string().starts_with(handed_folder) ? wanted : "/downloads";
}

Path last_save_folder(const Workspace& ui, const std::string& kind, const Path& usual) {
    const auto last = ui.preferences.save_folders.find(kind);
    std::error_code ignored;
    return last != ui.preferences.save_folders.end() && fs::is_directory(last->second, ignored) ? last->second : usual;
}

} // namespace frusta::ui
