#pragma once

#include "base/error.h"
#include "base/requests.h"
#include "document/document.h"
#include "lessons/composition.h"
#include "render/renderer.h"
#include "ui/platform/input.h"
#include "ui/platform/platform.h"
#include "ui/shell/loader.h"
#include "ui/shell/preferences.h"
#include "ui/widgets/file_dialog.h"
#include "ui/widgets/number_box.h"
#include "ui/widgets/theme.h"

namespace frusta::ui {

inline constexpr double tooltip_delay = 0.5; ///< seconds

/// A rectangle in window units, from the top left.
struct Area {
    dvec2 position, size;
};

enum class SideTab { camera, look, facts, parts, measure, section, capture, lesson, shader, explain };

/// What a model that is opened takes from the view before it.
enum class KeptView { none, refitted, exact };

struct Layout {
    bool panels = true;
    bool embedded = false; ///< in another page: there are no menus, and only the classroom has panels
    bool gliding = true;   ///< the picture moves from one view to the next, unless the user has asked for less motion
    Area panes{};
    SideTab tab = SideTab::camera;
    ivec2 pane_size{1280, 720};
    std::optional<ivec2> saved_size;  ///< of the scene that is being opened, if it was saved with one
    std::optional<Paper> saved_paper; ///< and its paper, with whether it was a drawing of four views
    bool saved_sheet = false;
    std::optional<ivec2> own_size; ///< the size that the open scene states, which the window has changed to its own
    bool own_caption = true, observer_is_automatic = false;
    bool refit = false;          ///< the layout has changed under a fitted view
    bool browsing = false;       ///< the folder's strip is up
    std::string place_in_folder; ///< such as "3 of 8"
    KeptView kept_view = KeptView::none;
    bool presenting = false;         ///< only the panes, the step's sliders and its matrix show, and larger
    std::optional<PaneKind> filling; ///< the one pane that shows
    Convention convention;           ///< the user's choice, in which lessons are read
    bool size_locked = false;        ///< fovy and the distance change each other
};

/// What the pointer is over. It is set afresh in each frame.
struct Pointing {
    std::string help;          ///< for the status bar
    std::string parameter;     ///< the ID of a slider
    std::string lit_parameter; ///< that of the frame before, whose effect the matrices show
};

struct Notice {
    std::string text;
    bool error = false;
    double expiry = 0; ///< an error stays until it is dismissed
    Path folder;       ///< which it offers to show
};

/// What every feature of the window sees: the document, and the services that they share. A feature keeps its own
/// state, and knows no other.
class Workspace {
public:
    Workspace(Loader& files_loader, Preferences saved) : loader(files_loader), preferences(std::move(saved)) {}

    Document document;
    Loader& loader;
    Preferences preferences;
    Input input;
    Theme theme;
    Renderer renderer;
    Requests requests{wake_window};
    FileDialog file_dialog;
    NumberBoxes number_boxes;
    Layout layout;
    Pointing pointing;
    bool playing = false;  ///< an animation, so every frame differs
    bool watching = false; ///< a progress bar is up in this frame
    std::optional<Notice> notice;
    Composition composition; ///< the panes as last drawn

    /// Called when the OpenGL context has been lost, and there is a new one.
    std::vector<std::function<void()>> on_new_context;

    /// Called when another scene has been opened, and when the scene's files have been read again.
    std::vector<std::function<void()>> on_open, on_reload;

    /// Takes pasted text that is no view, as a matrix or a call.
    std::function<void(const std::string&)> explain;

    [[nodiscard]] const Scene& scene() const { return document.scene(); }
    [[nodiscard]] const Scene& good() const { return document.good(); }
    [[nodiscard]] const Pipeline& pipeline() const { return document.pipeline(); }
    [[nodiscard]] const Palette& palette() const { return theme.palette(); }
    [[nodiscard]] bool in_classroom() const { return scene().pane != PaneKind::camera; }

    /// See Document::edit() and Document::open().
    void edit(Edit change) { document.edit(std::move(change)); }
    void open(Scene fresh, const SceneFile& file = {}, std::optional<int> resumed = {});

    /// An edit whose result the picture moves to over a moment.
    void animate(Edit change, double seconds = 0.25);
    void move_from(Scene from, double seconds);
    void stop_moving() { transition_.reset(); }
    [[nodiscard]] bool moving() const { return transition_.has_value(); }

    /// The scene to draw now.
    [[nodiscard]] Scene shown() const;

    /// The last good scene, with what the window has changed for its own sake put back.
    [[nodiscard]] Scene as_stated() const;

    /// Shows one of the Inspect layout's tabs.
    void show_tab(SideTab tab);

    /// Under the light theme, makes the usual dark background light.
    void match_theme(Look& look) const;

    /// For a few seconds. With `folder`, it offers to show that.
    void tell(const std::string& text, const Path& folder = {});

    /// That a file has been written, or in a browser downloaded.
    void tell_saved(const Path& file, const std::string& what = "");

    /// The same, for something that the user asked for and did not get.
    void refuse(const std::string& reason);

    /// Until it is dismissed, and on the terminal too.
    void report(const std::string& error);
    void copy(const std::string& text, const char* what);

    /// Runs an action, and reports its failure instead of passing it on.
    void attempt(const std::function<void()>& action);

    /// Runs an action once the current frame is drawn.
    void later(std::function<void()> action) { deferred_.push_back(std::move(action)); }

    /// Runs an action a few frames on, when a menu or dialog has closed and a new notice shows.
    void after_redraw(std::function<void()> action, int frames = 3);

    void finish_frame();
    [[nodiscard]] bool wants_frames() const {
        return playing || moving() || !deferred_.empty() || input.pending() || requests.wants_frames();
    }

private:
    /// A move from one scene to the current one, which only changes what is drawn.
    struct Transition {
        Scene from;
        double start, duration;
    };
    std::optional<Transition> transition_;
    std::vector<std::function<void()>> deferred_;
};

} // namespace frusta::ui
