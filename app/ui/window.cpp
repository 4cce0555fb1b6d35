#include "ui/window.h"

#include "base/system.h"
#include "ui/features.h"
#include "ui/platform/platform.h"

#include <GLFW/glfw3.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <utility>

namespace frusta::ui {
namespace {

void draw_frame(Features& features, const Platform& platform) {
    Workspace& ui = features.ui;
    ImGui_ImplOpenGL3_NewFrame(); // first, so that the font texture which the theme replaces exists

    // The interface is never so large that the window has no room left for the picture.
    const vec2 room = vec2(platform.size()) / vec2(560, 320);
    const float wanted = platform.monitor_scale() * static_cast<float>(ui.preferences.interface_scale);
    ui.theme.apply(ui.preferences.light_theme,
                   std::min(wanted, std::max(std::floor(4 * std::min(room.x, room.y)) / 4, 0.75F)), platform.density());

    ImGui_ImplGlfw_NewFrame();
    ui.input.feed();
    ImGui::NewFrame();
    features.draw();
    ImGui::Render();

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_interface(ui.palette().background);
    ui.attempt([] { gl::check_errors("drawing the panels"); });
}

/// Sleeps until there is an event or something on screen is due to change.
void wait_for_news(const Features& features) {
    const Workspace& ui = features.ui;
    const double now = glfwGetTime();
    double due = ui.notice ? ui.notice->expiry : infinity;
    for (const double time : {ui.input.last_motion_time + tooltip_delay, features.panes.wheel_rest_time()})
        if (time > now) due = std::min(due, time);
    if (ui.watching || ui.loader.running() ||
        std::ranges::count(ui.requests.pending(), false, &Requests::Pending::stopped) > 0)
        due = std::min(due, now + 0.1);
    if (std::isinf(due))
        glfwWaitEvents();
    else
        glfwWaitEventsTimeout(std::max(due - now, 0.0) + 0.005);
}

/// `saved` is what this window last read from the settings files, or wrote.
void keep_preferences(Workspace& ui, Preferences& saved) {
    try {
        if (saved != ui.preferences) save_preferences(std::exchange(saved, ui.preferences), ui.preferences);
    } catch (const std::exception& error) {
        ui.report("the settings were not saved: " + message_of(error));
    }
}

void run_loop(Features& features, Platform& platform, Preferences& saved) {
    // Dear ImGui settles its layout a frame or two after a change.
    constexpr int frames_to_settle = 3;
    int frames_left = frames_to_settle;
    Workspace& ui = features.ui;
    // While a window is resized, Windows and macOS do not return from handling events, and only ask for frames.
    static std::function<void()> draw_on_demand;
#ifndef FRUSTA_LINUX
    glfwSetWindowRefreshCallback(ui.window, [](GLFWwindow*) {
        if (const auto draw = std::exchange(draw_on_demand, {})) {
            draw();
            draw_on_demand = draw;
        }
    });
#endif
    const auto with_frames_on_demand = [&](const auto& handle_events) {
        draw_on_demand = [&] {
            ui.attempt([&] { draw_frame(features, platform); });
            platform.show_frame();
        };
        handle_events();
        draw_on_demand = {};
    };
    while (true) {
        if (glfwWindowShouldClose(ui.window) == GLFW_TRUE) {
            if (features.saving.may_quit()) break;
            glfwSetWindowShouldClose(ui.window, GLFW_FALSE);
            if (glfwGetWindowAttrib(ui.window, GLFW_ICONIFIED) != 0) glfwRestoreWindow(ui.window);
            frames_left = frames_to_settle;
        }
        ui.input.note_polling();
        with_frames_on_demand(glfwPollEvents);
        if (take_wake_up() || ui.wants_frames() || glfwWindowShouldClose(ui.window) == GLFW_TRUE)
            frames_left = frames_to_settle;
        if (frames_left == 0 || glfwGetWindowAttrib(ui.window, GLFW_ICONIFIED) != 0) {
            with_frames_on_demand([&] { wait_for_news(features); });
            frames_left = frames_to_settle;
        }
        if (glfwGetWindowAttrib(ui.window, GLFW_ICONIFIED) != 0) continue;
        --frames_left;
        features.files.poll();
        features.teaching.poll();
        draw_frame(features, platform);
        platform.show_frame();
        features.panes.work_in_background();
        ui.finish_frame();
        features.saving.poll();
        keep_preferences(ui, saved);
    }
}

} // namespace

void run_window(const WindowOptions& options) {
    Loader loader;
    loader.start(options.files.empty() ? "" : options.files[0].filename().string(), options.load,
                 {[&](ParsedScene parsed) { std::ignore = options.configure(std::move(parsed)); }});
    std::vector<std::string> warnings;
    Preferences preferences = load_preferences(warnings);
    std::optional<Platform> platform;
    try {
        platform.emplace(options.size, preferences.window_size);
    } catch (const Error&) {
        loader.poll(0.5); // a fault in the files or options is the one to tell first
        throw;
    }

    if (const std::string renderer = gl::renderer_name(); !options.renderer.empty() && renderer != options.renderer)
        print_message("warning: the desktop gave the window " + renderer + " in place of " + options.renderer);

    Workspace ui(platform->window(), loader, preferences);
    ui.layout.panels = options.panels;
    ui.layout.browsing = options.browsing;
    ui.preferences.orbit = options.orbit.value_or(preferences.orbit);
    ui.preferences.light_theme = options.light_theme.value_or(preferences.light_theme);
    Features features(ui, options);
    draw_frame(features, *platform); // unseen: it tells the camera's pane its size
    features.files.poll(0.3);
    for (const std::string& warning : warnings)
        ui.report("warning: " + warning);
    glfwShowWindow(ui.window);
    run_loop(features, *platform, preferences);
    if (!options.size && !features.window_menu.full_screen()) ui.preferences.window_size = platform->size();
    keep_preferences(ui, preferences);
    features.saving.close();
}

} // namespace frusta::ui
