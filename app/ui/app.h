#pragma once

#include "base/error.h"
#include "scene/history.h"
#include "scene/open.h"
#include "ui/file_dialog.h"
#include "ui/input.h"
#include "ui/job.h"
#include "ui/pane_view.h"
#include "ui/settings.h"
#include "ui/theme.h"
#include "ui/window.h"

namespace frusta::ui {

inline constexpr double tooltip_delay = 0.5; ///< seconds

struct Notice {
    std::string text;
    bool error = false;
    double expiry = 0; ///< an error stays until it is dismissed
};

/// A move from one scene to the current one, which only changes what is drawn.
struct Transition {
    Scene from;
    double start, duration;
};

/// Everything that the window holds. Panels are functions of it.
struct App {
    App(GLFWwindow* glfw_window, const WindowOptions& window_options, Job<ParsedScene>& loading_job, Settings saved);

    GLFWwindow* window;
    const WindowOptions& options;
    Settings settings;
    Input input;
    Theme theme;
    Renderer renderer;

    Scene scene;       ///< what the user is editing; its camera may be impossible
    Scene good;        ///< the last scene whose camera was possible
    Pipeline pipeline; ///< of `good`
    std::string camera_problem;
    Scene initial; ///< what Reset returns to
    History history;
    std::optional<Transition> transition;
    Path scene_file;

    Job<ParsedScene>& loading;
    std::string loading_name;
    std::function<void(ParsedScene)> when_loaded;
    bool started = false; ///< the first scene has arrived

    bool panels;
    int side_tab = 0;
    bool help_open = false, about_open = false;
    std::optional<Rect> windowed; ///< where the window was before it filled the screen
    FileDialog file_dialog;
    PaneView camera_view;
    Trackball trackball;
    ivec2 camera_pane_size{1280, 720};
    std::optional<Notice> notice;

    /// Set afresh in each frame.
    std::string mouse_help, pointed_parameter;

    /// Brings `good`, `pipeline` and `camera_problem` up to date with the scene.
    void check_camera();

    /// The scene to draw now.
    [[nodiscard]] Scene shown() const;

    /// Applies an edit, and moves to its result over a moment.
    void animate(const std::function<void(Scene&)>& edit, double seconds = 0.25);

    /// Replaces the scene, and starts the undo history afresh.
    void adopt(Scene fresh);

    void tell(const std::string& text);
    void report(const std::string& error);
    void copy(const std::string& text, const char* what);
    [[nodiscard]] bool pressed(int key) const;

    /// Runs an action, and reports its failure instead of passing it on.
    void attempt(const std::function<void()>& action);

    /// Runs an action once the current frame is drawn, when nothing refers to the scene's parts.
    void later(std::function<void()> action) { deferred.push_back(std::move(action)); }
    std::vector<std::function<void()>> deferred;
};

} // namespace frusta::ui
