#include "ui/app.h"

#include "base/strings.h"
#include "base/system.h"
#include "scene/blend.h"

#include <GLFW/glfw3.h>

#include <algorithm>

namespace frusta::ui {

App::App(GLFWwindow* glfw_window, const WindowOptions& window_options, Job<ParsedScene>& loading_job, Settings saved)
    : window(glfw_window), options(window_options), settings(std::move(saved)), loading(loading_job),
      panels(window_options.panels) {
    input.attach(window);
    check_camera();
}

void App::check_camera() {
    try {
        check_limits(scene);
        pipeline = pipeline_of(scene);
        good = scene;
        camera_problem.clear();
    } catch (const Error& error) {
        camera_problem = error.what();
    }
}

bool App::in_motion() const {
    return transition || ImGui::IsAnyMouseDown() || glfwGetTime() < wheel_rest_time;
}

Scene App::shown() const {
    if (!transition) return good;
    const double t = std::clamp((glfwGetTime() - transition->start) / transition->duration, 0.0, 1.0);
    return blend(transition->from, good, glm::smoothstep(0.0, 1.0, t));
}

void App::animate(const std::function<void(Scene&)>& edit, double seconds) {
    const Scene from = shown();
    edit(scene);
    move_from(from, seconds);
}

void App::move_from(const Scene& from, double seconds) {
    check_camera();
    let_go();
    transition = {from, glfwGetTime(), seconds};
}

void App::let_go() {
    for (auto& [kind, pane] : panes) {
        pane.trackball.let_go();
        pane.held.reset();
    }
}

void App::adopt(Scene fresh) {
    fresh.contact_sheet = false;
    fresh.classroom.captioned = false; // the side panel has the words, and a screenshot has no panels
    capture.transparent = capture.transparent || fresh.look.transparent;
    scene = initial = std::move(fresh);
    check_camera();
    history.restart(scene);
    transition.reset();
    let_go();
    pending.points.clear();
    picked.reset();
    hovered.reset();
    folded_parts.clear();
    eye_last_seen = scene.view.camera.eye;
    const std::string name = scene.models.empty() ? "" : printable(scene.models[0].file.filename().string());
    glfwSetWindowTitle(window, (name.empty() || stem_of(scene) == "frusta" ? "Frusta" : name + " - Frusta").c_str());
    theme.will_show(name);
}

void App::tell(const std::string& text) {
    notice = {printable(text), false, glfwGetTime() + 5};
    theme.will_show(text);
}

void App::report(const std::string& error) {
    print_message(error);
    notice = {printable(error), true, infinity};
    theme.will_show(error);
}

void App::copy(const std::string& text, const char* what) {
    glfwSetClipboardString(window, text.c_str());
    tell(std::string("Copied ") + what);
}

bool App::pressed(int key) const {
    return std::ranges::find(input.keys, key, &KeyPress::key) != input.keys.end();
}

void App::after_redraw(std::function<void()> action, int frames) {
    if (frames == 0) return action();
    later([this, action = std::move(action), frames] { after_redraw(action, frames - 1); });
}

void App::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& error) {
        report(message_of(error));
    }
}

} // namespace frusta::ui
