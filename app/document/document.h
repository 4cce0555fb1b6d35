#pragma once

#include "document/history.h"
#include "document/work.h"

#include <deque>
#include <functional>

namespace frusta {

using Edit = std::function<void(Scene&)>;

/// The file that a scene came from or was saved as.
struct SceneFile {
    Path path;                   ///< empty if there is none
    std::size_t fingerprint = 0; ///< of what it held then

    /// Whether something else has written it since.
    [[nodiscard]] bool changed() const;
};

/// A scene that is or was open, with its saved state.
struct OpenedScene {
    int id = 0;
    Scene scene;
    SceneFile file;
    Work saved; ///< what it had when it was opened or last saved

    [[nodiscard]] Work unsaved() const { return without(work_in(scene), saved); }

    /// Its model's name, or its lesson's.
    [[nodiscard]] std::string name() const;
};

/// Owns the scene in the window, its history and its saved state. Nothing changes the scene but an edit.
class Document {
public:
    Document() { check_camera(); }

    /// What the user is editing. Its camera may be impossible.
    [[nodiscard]] const Scene& scene() const { return current_.scene; }

    /// The last scene whose camera was possible, and its pipeline.
    [[nodiscard]] const Scene& good() const { return good_; }
    [[nodiscard]] const Pipeline& pipeline() const { return pipeline_; }
    [[nodiscard]] const std::string& camera_problem() const { return camera_problem_; }

    /// As it was opened.
    [[nodiscard]] const Scene& initial() const { return initial_; }

    /// The user's own scene, while a lesson has taken its place.
    [[nodiscard]] const std::optional<Scene>& before_lesson() const { return before_lesson_; }

    /// It grows with every change of a scene or of what is saved.
    [[nodiscard]] long revision() const { return revision_; }

    /// Applies a change and checks the camera. If the change throws, the scene stays as it was.
    void edit(Edit change);

    /// Between these two, edits wait their turn, so a panel sees one scene while it is drawn. An edit that may wait
    /// must capture by value.
    void hold_edits() { holding_ = true; }
    void release_edits();

    /// For a change that undo and reset are not to take back, such as a file that has been read again.
    void edit_throughout(const Edit& change);
    void take_view_as_initial() { initial_.view = scene().view; }

    /// All edits since the last call are one step of the history.
    void end_step() { history_.record(scene()); }
    [[nodiscard]] const History& history() const { return history_; }
    void set_playing(bool playing) { history_.set_playing(playing); }
    void undo();
    void redo();

    /// Replaces the scene and starts the history afresh. The old one is kept if it has work or a file. The new one
    /// takes over the work and the saved state of the scene with the ID `resumed`.
    void open(Scene fresh, const SceneFile& file = {}, std::optional<int> resumed = {});

    [[nodiscard]] int id() const { return current_.id; }

    /// The current scene, then the kept ones from the latest back. Those have nothing of their files in memory.
    [[nodiscard]] std::vector<OpenedScene> opened() const;
    [[nodiscard]] std::vector<OpenedScene> with_unsaved_work() const;
    [[nodiscard]] std::optional<OpenedScene> find(int id) const;

    /// The latest that has work or a file, on the same first model or in the same step of a lesson.
    [[nodiscard]] std::optional<OpenedScene> find_work_on(const Scene& like) const;

    /// Keeps a scene whose work is all unsaved, and gives its ID.
    int keep(const Scene& scene);
    void note_saved(const OpenedScene& written, const SceneFile& file);

private:
    void check_camera();
    [[nodiscard]] OpenedScene snapshot() const;

    OpenedScene current_;
    Scene good_, initial_;
    Pipeline pipeline_;
    std::string camera_problem_;
    std::optional<Scene> before_lesson_;
    History history_;
    std::vector<OpenedScene> kept_;
    std::deque<Edit> waiting_;
    bool holding_ = false;
    long revision_ = 0;
    int last_id_ = 0;
};

} // namespace frusta
