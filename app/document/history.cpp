#include "document/history.h"

namespace frusta {
namespace {

/// The window's size and layout, and looking around in the classroom, are not edits.
Scene in_window_of(Scene step, const Scene& current) {
    step.pane = current.pane;
    step.frame = current.frame;
    step.classroom.slide_size = current.classroom.slide_size;
    step.classroom.observer = current.classroom.observer;
    step.classroom.clip_observer = current.classroom.clip_observer;
    if (!step.fixed_size && !current.fixed_size) step.size = current.size;
    return step;
}

} // namespace

void History::restart(const Scene& scene) {
    steps_ = {scene};
    place_ = 0;
}

void History::record(const Scene& scene) {
    constexpr std::size_t most_steps = 1000;
    if (steps_.empty()) return restart(scene);
    Scene last = in_window_of(steps_[place_], scene);
    for (std::size_t i = 0; i < std::min(last.models.size(), scene.models.size()); ++i) {
        last.models[i].selected_parts = scene.models[i].selected_parts; // nor is selecting
        if (playing_) last.models[i].time = scene.models[i].time;
    }
    if (last == scene) return;
    steps_.resize(place_ + 1);
    steps_.push_back(scene);
    if (steps_.size() > most_steps) steps_.erase(steps_.begin());
    place_ = steps_.size() - 1;
}

void History::undo(Scene& scene) {
    record(scene);
    if (can_undo()) scene = in_window_of(steps_[--place_], scene);
}

void History::redo(Scene& scene) {
    record(scene);
    if (can_redo()) scene = in_window_of(steps_[++place_], scene);
}

} // namespace frusta
