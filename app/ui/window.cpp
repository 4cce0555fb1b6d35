#include "ui/window.h"

#include "ui/actions.h"
#include "ui/background.h"
#include "ui/documents.h"
#include "ui/panels.h"
#include "ui/platform.h"
#include "ui/teaching.h"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <utility>

namespace frusta::ui {
namespace {

void draw_frame(App& app, const Platform& platform) {
    ImGui_ImplOpenGL3_NewFrame(); // first, so that the font texture which the theme replaces exists

    // The interface is never so large that the window has no room left for the picture.
    const vec2 room = vec2(platform.size()) / vec2(560, 320);
    const float wanted = platform.monitor_scale() * static_cast<float>(app.settings.interface_scale);
    app.theme.apply(app.settings.light_theme,
                    std::min(wanted, std::max(std::floor(4 * std::min(room.x, room.y)) / 4, 0.75F)),
                    platform.density());

    ImGui_ImplGlfw_NewFrame();
    app.input.feed();
    ImGui::NewFrame();
    run_shortcuts(app);
    open(app, app.input.dropped);
    draw_layout(app);
    ImGui::Render();

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    const Colour paper = app.theme.palette().paper;
    glClearColor(paper.r, paper.g, paper.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    app.attempt([] { gl::check_errors("drawing the panels"); });
}

void finish_frame(App& app) {
    for (const auto& action : std::exchange(app.deferred, {}))
        app.attempt(action);

    app.check_camera();
    if (app.transition && glfwGetTime() > app.transition->start + app.transition->duration) app.transition.reset();
    // Nothing is recorded while a control is held, so a whole drag is one step.
    if (!ImGui::IsAnyItemActive()) app.history.record(app.scene);
}

/// Sleeps until there is an event or something on screen is due to change.
void wait_for_news(const App& app) {
    const double now = glfwGetTime();
    double due = app.notice ? app.notice->expiry : infinity;
    for (const double time : {app.input.last_motion_time + tooltip_delay, app.wheel_rest_time})
        if (time > now) due = std::min(due, time);
    if (app.loading.running()) due = std::min(due, now + 0.1);
    if (std::isinf(due))
        glfwWaitEvents();
    else
        glfwWaitEventsTimeout(std::max(due - now, 0.0) + 0.005);
}

void run_loop(App& app, const Platform& platform) {
    // Dear ImGui settles its layout a frame or two after a change.
    constexpr int frames_to_settle = 3;
    int frames_left = frames_to_settle;
    Settings saved = app.settings;
    while (glfwWindowShouldClose(app.window) == GLFW_FALSE) {
        glfwPollEvents();
        if (app.input.pending() || app.transition || !app.deferred.empty()) frames_left = frames_to_settle;
        if (frames_left == 0 || glfwGetWindowAttrib(app.window, GLFW_ICONIFIED) != 0) {
            if (std::exchange(saved, app.settings) != app.settings) save_settings(app.settings);
            wait_for_news(app);
            frames_left = frames_to_settle;
        }
        if (glfwGetWindowAttrib(app.window, GLFW_ICONIFIED) != 0) continue;
        --frames_left;
        poll_loading(app);
        poll_lesson(app);
        reload_if_changed(app);
        draw_frame(app, platform);
        glfwSwapBuffers(app.window);
        finish_frame(app);
        work_in_background(app);
    }
    if (!app.options.size && !app.windowed) app.settings.window_size = platform.size();
    if (saved != app.settings) save_settings(app.settings);
}

} // namespace

Scene run_window(const WindowOptions& options) {
    Job<ParsedScene> loading;
    loading.start(options.load);
    const Settings settings = load_settings();
    std::optional<Platform> platform;
    try {
        platform.emplace(options.size, settings.window_size);
    } catch (const Error&) {
        // A fault in the files or options is the one to tell first.
        if (auto parsed = loading.take(std::chrono::milliseconds(500)))
            std::ignore = options.configure(std::move(*parsed));
        throw;
    }

    App app(platform->window(), options, loading, settings);
    if (!options.files.empty()) app.loading_name = options.files[0].filename().string();
    draw_frame(app, *platform); // unseen: it tells the camera's pane its size
    poll_loading(app, std::chrono::milliseconds(300));
    glfwShowWindow(app.window);
    run_loop(app, *platform);
    return app.good;
}

} // namespace frusta::ui
