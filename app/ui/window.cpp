#include "ui/window.h"

#include "base/system.h"
#include "ui/features.h"
#include "ui/platform/desktop/window.h"

#include <GLFW/glfw3.h>

#include <utility>

namespace frusta::ui {
namespace {

/// Sleeps until there is an event or something on screen is due to change.
void wait_for_news(const Features& features) {
    const double due = features.next_due();
    if (std::isinf(due))
        glfwWaitEvents();
    else
        glfwWaitEventsTimeout(std::max(due - clock_time(), 0.0) + 0.005);
}

void run_loop(Features& features, DesktopWindow& platform) {
    int frames_left = frames_to_settle;
    Workspace& ui = features.ui;
    GLFWwindow* window = glfw_window();
    // While a window is resized, Windows and macOS do not return from handling events, and only ask for frames.
    static std::function<void()> draw_on_demand;
#ifndef FRUSTA_LINUX
    glfwSetWindowRefreshCallback(window, [](GLFWwindow*) {
        if (const auto draw = std::exchange(draw_on_demand, {})) {
            draw();
            draw_on_demand = draw;
        }
    });
#endif
    const auto with_frames_on_demand = [&](const auto& handle_events) {
        draw_on_demand = [&] {
            ui.attempt([&] { features.draw_frame(); });
            platform.show_frame();
        };
        handle_events();
        draw_on_demand = {};
    };
    while (true) {
        if (glfwWindowShouldClose(window) == GLFW_TRUE) {
            if (features.saving.may_quit()) break;
            glfwSetWindowShouldClose(window, GLFW_FALSE);
            if (glfwGetWindowAttrib(window, GLFW_ICONIFIED) != 0) glfwRestoreWindow(window);
            frames_left = frames_to_settle;
        }
        ui.input.note_polling();
        with_frames_on_demand(glfwPollEvents);
        if (take_wake_up() || ui.wants_frames() || glfwWindowShouldClose(window) == GLFW_TRUE)
            frames_left = frames_to_settle;
        if (frames_left == 0 || glfwGetWindowAttrib(window, GLFW_ICONIFIED) != 0) {
            with_frames_on_demand([&] { wait_for_news(features); });
            frames_left = frames_to_settle;
        }
        if (glfwGetWindowAttrib(window, GLFW_ICONIFIED) != 0) continue;
        --frames_left;
        features.run_frame([&] { platform.show_frame(); });
    }
}

} // namespace

void run_window(const WindowOptions& options) {
    Loader loader;
    loader.start(options.files.empty() ? "" : options.files[0].filename().string(), options.load,
                 {[&](ParsedScene parsed) { std::ignore = options.configure(std::move(parsed)); }});
    std::vector<std::string> warnings;
    Preferences preferences = load_preferences(warnings);
    std::optional<DesktopWindow> platform;
    try {
        platform.emplace(options.size, preferences.window_size);
    } catch (const Error&) {
        loader.poll(0.5); // a fault in the files or options is the one to tell first
        throw;
    }

    if (const std::string renderer = gl::renderer_name(); !options.renderer.empty() && renderer != options.renderer)
        print_message("warning: the desktop gave the window " + renderer + " in place of " + options.renderer);

    Workspace ui(loader, preferences);
    send_events_to(ui.input);
    ui.layout.panels = options.panels;
    ui.layout.browsing = options.browsing;
    ui.preferences.orbit = options.orbit.value_or(preferences.orbit);
    ui.preferences.light_theme = options.light_theme.value_or(preferences.light_theme);
    Features features(ui, options, preferences);
    features.draw_frame(); // unseen: it tells the camera's pane its size
    features.files.poll(0.3);
    for (const std::string& warning : warnings)
        ui.report("warning: " + warning);
    glfwShowWindow(glfw_window());
    run_loop(features, *platform);
    if (!options.size && !is_full_screen()) ui.preferences.window_size = display().size;
    features.keep_preferences();
    glfwHideWindow(glfw_window()); // pictures may still be under way
    features.saving.close();
}

} // namespace frusta::ui
