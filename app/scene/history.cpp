#include "scene/history.h"

namespace frusta {
namespace {

Scene at_size_of(Scene step, const Scene& current) {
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
    if (at_size_of(steps_[place_], scene) == scene) return;
    steps_.resize(place_ + 1);
    steps_.push_back(scene);
    if (steps_.size() > most_steps) steps_.erase(steps_.begin());
    place_ = steps_.size() - 1;
}

void History::undo(Scene& scene) {
    record(scene);
    if (can_undo()) scene = at_size_of(steps_[--place_], scene);
}

void History::redo(Scene& scene) {
    record(scene);
    if (can_redo()) scene = at_size_of(steps_[++place_], scene);
}

} // namespace frusta
