#pragma once

#include "scene/scene.h"

#include <functional>

namespace frusta {

/// Undo and redo: a list of scenes and a place in it.
class History {
public:
    void restart(const Scene& scene);

    /// Adds a step if the scene differs from the last one by an edit.
    void record(const Scene& scene);

    /// While an animation plays, the passing of time is not an edit.
    void set_playing(bool playing) { playing_ = playing; }

    /// Changes every step.
    void rewrite(const std::function<void(Scene&)>& change) { std::ranges::for_each(steps_, change); }

    [[nodiscard]] bool can_undo() const { return place_ > 0; }
    [[nodiscard]] bool can_redo() const { return place_ + 1 < steps_.size(); }
    void undo(Scene& scene);
    void redo(Scene& scene);

private:
    std::vector<Scene> steps_;
    std::size_t place_ = 0;
    bool playing_ = false;
};

} // namespace frusta
