#include "ui/shell/workspace.h"

#include "base/strings.h"
#include "base/system.h"
#include "scene/blend.h"
#include "ui/widgets/controls.h"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

namespace frusta::ui {

Workspace::Workspace(GLFWwindow* glfw_window, Loader& files_loader, Preferences saved)
    : window(glfw_window), loader(files_loader), preferences(std::move(saved)) {
    input.attach(window);
}

void Workspace::open(Scene fresh, const SceneFile& file, std::optional<int> resumed) {
    layout.saved_sheet = std::exchange(fresh.contact_sheet, false);
    layout.saved_paper = std::exchange(fresh.paper, {});
    fresh.classroom.captioned = false; // the side panel has the words, and a screenshot has no panels
    document.open(std::move(fresh), file, resumed);
    stop_moving();
    requests.resume();
    if (!scene().classroom.lesson.empty()) layout.size_locked = false; // its sliders must do what its words say
    for (const auto& call : on_open)
        call();
}

Scene Workspace::shown() const {
    if (!transition_) return good();
    const double t = std::clamp((glfwGetTime() - transition_->start) / transition_->duration, 0.0, 1.0);
    return blend(transition_->from, good(), glm::smoothstep(0.0, 1.0, t));
}

void Workspace::animate(Edit change, double seconds) {
    move_from(shown(), seconds);
    edit(std::move(change));
}

void Workspace::move_from(Scene from, double seconds) {
    transition_ = {std::move(from), glfwGetTime(), seconds};
}

void Workspace::show_tab(SideTab tab) {
    edit([](Scene& changed) { changed.pane = PaneKind::camera; });
    layout.tab = tab;
}

void Workspace::match_theme(Look& look) const {
    if (preferences.light_theme && look.background == dark_background) look.background = light_background;
}

void Workspace::finish_frame() {
    attempt(write_controls);
    for (const auto& action : std::exchange(deferred_, {}))
        attempt(action);
    attempt([this] { requests.end_frame(); });
    if (transition_ && glfwGetTime() > transition_->start + transition_->duration) stop_moving();
    // Nothing is recorded while a control is held, so a whole drag is one step.
    if (!ImGui::IsAnyItemActive()) document.end_step();
}

void Workspace::tell(const std::string& text, const Path& folder) {
    notice = {printable(text), false, glfwGetTime() + 5, folder};
    theme.will_show(text);
}

void Workspace::refuse(const std::string& reason) {
    notice = {printable(reason), true, glfwGetTime() + 10};
    theme.will_show(reason);
}

void Workspace::report(const std::string& error) {
    print_message(error);
    notice = {printable(error), true, infinity};
    theme.will_show(error);
}

void Workspace::copy(const std::string& text, const char* what) {
    glfwSetClipboardString(window, text.c_str());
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
