#include "ui/shell/errands.h"

#include "base/system.h"

namespace frusta::ui {

void Errands::want(Label label, std::function<void(Progress&)> work) {
    wanted_.emplace_back(std::move(label), std::move(work));
}

std::optional<std::size_t> Errands::places_of(const std::shared_ptr<const LoadedModel>& shape, const Check& check) {
    const auto places = places_if_known(*shape, check);
    const char* title = check.defect == Defect::thin_walls  ? "Checking the walls"
                        : check.defect == Defect::overhangs ? "Looking for overhangs"
                        : check.defect == Defect::crossings || check.defect == Defect::floating_shells
                            ? "Looking for crossings"
                            : "Analysing";
    if (!places) want({title, {shape}, check}, [=](Progress& progress) { work_out(*shape, check, progress); });
    return places;
}

void Errands::attend() {
    auto wanted = std::exchange(wanted_, {});
    waiting_ = !wanted.empty();
    try {
        if (job_.take()) { // what was wanted in this frame may be what has just been done
            current_ = {};
            return wake_window();
        }
    } catch (const std::exception&) {
        stop();
        throw;
    }
    if (stopped_ || wanted.empty() ||
        (job_.running() && std::ranges::any_of(wanted, [&](const auto& each) { return each.first == current_; })))
        return;
    current_ = wanted[0].first;
    job_.start([work = std::move(wanted[0].second)](Progress& progress) {
        give_way_to_other_threads();
        work(progress);
        return true;
    });
}

void Errands::stop() {
    job_.cancel();
    current_ = {};
    stopped_ = true;
}

} // namespace frusta::ui
