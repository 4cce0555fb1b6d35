#pragma once

#include "scene/scene.h"
#include "scene/studies.h"
#include "ui/shell/job.h"

namespace frusta::ui {

/// Long work whose result is kept elsewhere, such as a check of a model. In each frame, features say what they are
/// still waiting for. The first of that is done on another thread, and work that nobody waits for gives way to it.
class Errands {
public:
    /// What tells one piece of work from another.
    struct Label {
        const char* title; ///< for the status bar
        std::vector<std::shared_ptr<const LoadedModel>> subjects;
        Check check;
        dmat4 matrix{1};
        bool operator==(const Label&) const = default;
    };

    void want(Label label, std::function<void(Progress&)> work);

    /// How many places a check has found, if it is done. Otherwise it is wanted.
    std::optional<std::size_t> places_of(const std::shared_ptr<const LoadedModel>& shape, const Check& check);

    /// Call it after each frame. It throws what the work threw, and stops.
    void attend();

    /// Nothing more is started until resume().
    void stop();
    void resume() { stopped_ = false; }

    /// Whether something is wanted, but the user has stopped the work.
    [[nodiscard]] bool held_up() const { return stopped_ && waiting_; }
    [[nodiscard]] bool stopped() const { return stopped_; }
    [[nodiscard]] const char* title() const { return job_.running() ? current_.title : nullptr; }
    [[nodiscard]] double fraction() const { return job_.fraction(); }

private:
    std::vector<std::pair<Label, std::function<void(Progress&)>>> wanted_;
    Label current_{};
    Job<bool> job_;
    bool stopped_ = false, waiting_ = false;
};

} // namespace frusta::ui
