#include "ui/shell/workspace.h"

#include "base/strings.h"
#include "base/system.h"
#include "scene/blend.h"
#include "ui/widgets/controls.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {

void Workspace::open(Scene fresh, const SceneFile& file, std::optional<int> resumed) {
    layout.saved_sheet = std::exchange(fresh.contact_sheet, false);
    layout.saved_paper = std::exchange(fresh.paper, {});
    layout.observer_is_automatic = false;
    layout.own_size = fresh.classroom.lesson.empty() ? std::nullopt : std::optional(fresh.size);
    layout.own_caption =
        std::exchange(fresh.classroom.captioned, false); // the side panel has the words, and a screenshot has no panels
    document.open(std::move(fresh), file, resumed);
    stop_moving();
    requests.resume();
    if (!scene().classroom.lesson.empty()) layout.size_locked = false; // its sliders must do what its words say
    for (const auto& call : on_open)
        call();
}

Scene Workspace::shown() const {
    if (!transition_) return good();
    const double t = std::clamp((clock_time() - transition_->start) / transition_->duration, 0.0, 1.0);
    return blend(transition_->from, good(), glm::smoothstep(0.0, 1.0, t));
}

Scene Workspace::as_stated() const {
    Scene stated = good();
    if (layout.own_size && !stated.fixed_size) stated = resized(stated, *layout.own_size);
    if (layout.observer_is_automatic) stated.classroom.observer.reset();
    stated.classroom.captioned = layout.own_caption;
    stated.contact_sheet = layout.saved_sheet;
    stated.paper = layout.saved_paper;
    return stated;
}

void Workspace::animate(Edit change, double seconds) {
    move_from(shown(), seconds);
    edit(std::move(change));
}

void Workspace::move_from(Scene from, double seconds) {
    if (layout.gliding) transition_ = {std::move(from), clock_time(), seconds};
}

void Workspace::show_tab(SideTab tab) {
    edit([](Scene& changed) { changed.pane = PaneKind::camera; });
    layout.tab = tab;
}

void Workspace::match_theme(Look& look) const {
    if (preferences.light_theme && look.background == dark_background) look.background = light_background;
}

void Workspace::finish_frame() {
    attempt(finish_controls);
    for (const auto& action : std::exchange(deferred_, {}))
        attempt(action);
    attempt([this] { requests.end_frame(); });
    if (transition_ && clock_time() > transition_->start + transition_->duration) stop_moving();
    // Nothing is recorded while a control is held, so a whole drag is one step.
    if (!ImGui::IsAnyItemActive()) document.end_step();
}

void Workspace::tell(const std::string& text, const Path& folder) {
    notice = {printable(text), false, clock_time() + 5, folder};
    theme.will_show(text);
}

void Workspace::tell_saved(const Path& file, const std::string& what) {
    if (in_browser)
        tell("Downloaded " + what + file.filename().string());
    else
        tell("Saved " + what + absolute(file).string(), what.empty() ? absolute(file).parent_path() : Path());
}

void Workspace::refuse(const std::string& reason) {
    notice = {printable(reason), true, clock_time() + 10};
    theme.will_show(reason);
}

void Workspace::report(const std::string& error) {
    print_message(error);
    notice = {printable(error), true, infinity};
    theme.will_show(error);
}

void Workspace::copy(const std::string& text, const char* what) {
    copy_text(text);
    tell(std::string("Copied ") + what);
}

void Workspace::after_redraw(std::function<void()> action, int frames) {
    if (frames == 0) return action();
    later([this, action = std::move(action), frames] { after_redraw(action, frames - 1); });
}

void Workspace::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        report(message_of(error));
    }
}

} // namespace frusta::ui
