#pragma once

#include "base/error.h"
#include "base/watcher.h"
#include "lessons/board.h"
#include "lessons/calls.h"
#include "lessons/lesson.h"
#include "scene/camera_file.h"
#include "scene/history.h"
#include "scene/open.h"
#include "scene/picking.h"
#include "ui/file_dialog.h"
#include "ui/input.h"
#include "ui/job.h"
#include "ui/pane_view.h"
#include "ui/settings.h"
#include "ui/theme.h"
#include "ui/window.h"

#include <set>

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

enum class SideTab { camera, look, facts, parts, measure, section, capture, lesson };

/// What a click on the model does.
enum class Tool { select, distance, angle, radius, thickness };

struct CaptureChoices {
    std::optional<ivec2> size; ///< the view's own unless set
    int multiplier = 1;
    bool transparent = false, trim = false, with_scene = true;
};

/// What the window keeps for each pane.
struct PaneState {
    PaneView view;
    Trackball trackball;
    std::optional<Handle> held;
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
    std::vector<Path> opening;
    Path browsed; ///< the model that Next and Previous count from

    Job<ParsedScene>& loading;
    std::string loading_name;
    std::function<void(ParsedScene)> when_loaded;
    std::unique_ptr<Watcher> watcher;
    std::vector<Path> watched;
    bool reload_on_change = true;
    bool started = false; ///< the first scene has arrived

    bool panels;
    SideTab side_tab = SideTab::camera;
    bool help_open = false, about_open = false;
    std::optional<Rect> windowed; ///< where the window was before it filled the screen
    FileDialog file_dialog;
    std::map<PaneKind, PaneState> panes;
    Board board; ///< as last drawn
    ivec2 camera_pane_size{1280, 720};
    std::optional<Notice> notice;

    Job<bool> analysis, simplifying;
    std::weak_ptr<const LoadedModel> analysed, simplified; ///< the last that each was started on
    Tool tool = Tool::select;
    Measurement pending; ///< the points clicked so far
    std::optional<ScenePick> hovered, picked;
    dvec2 hover_position{0};
    std::string part_search;
    std::set<std::pair<std::size_t, Index>> folded_parts;
    bool reveal_selection = false;

    CaptureChoices capture;
    std::vector<ImportedCamera> imported_cameras;
    std::size_t imported_camera = 0;
    std::string view_name;

    std::optional<Lesson> lesson;
    Job<Lesson> lesson_loading;
    bool lesson_starts_afresh = false, teach_on_own_model = true;
    std::optional<Scene> before_lesson;
    Dialect dialect = Dialect::opengl;
    dvec3 eye_last_seen{0};
    bool refit = false; ///< the layout has changed under a fitted view
    float strip_height = 0, lesson_controls_top = 0;

    /// Set afresh in each frame. The parameter that was pointed at in the last one is lit.
    std::string mouse_help, pointed_parameter, lit_parameter;

    /// Brings `good`, `pipeline` and `camera_problem` up to date with the scene.
    void check_camera();

    /// A drag, an animation or a turn of the wheel is under way.
    [[nodiscard]] bool in_motion() const;
    double wheel_rest_time = 0;

    /// The scene to draw now.
    [[nodiscard]] Scene shown() const;

    /// Applies an edit, and moves to its result over a moment.
    void animate(const std::function<void(Scene&)>& edit, double seconds = 0.25);

    void move_from(const Scene& from, double seconds);

    /// Ends any drag, which would otherwise bring back the view that it began with.
    void let_go();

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

    /// Runs an action a few frames on, when a menu or dialog has closed and a new notice shows.
    void after_redraw(std::function<void()> action, int frames = 3);
};

} // namespace frusta::ui
