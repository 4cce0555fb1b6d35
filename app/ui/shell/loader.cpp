#include "ui/shell/loader.h"

namespace frusta::ui {

void Loader::start(std::string name, std::function<ParsedScene(Progress&)> work, Outcomes outcomes) {
    name_ = std::move(name);
    outcomes_ = std::move(outcomes);
    job_.start([work = std::move(work)](Progress& progress) {
        ParsedScene parsed = work(progress);
        for (const SceneModel& entry : parsed.scene.models) // so that the first frame need not wait for these
            if (entry.data) batches_of(entry.data).get(progress);
        return parsed;
    });
}

void Loader::poll(double patience) {
    if (!running()) return;
    const Outcomes outcomes = outcomes_; // they may start another request
    try {
        if (auto parsed = job_.take(patience)) outcomes.done(std::move(*parsed));
    } catch (const std::exception& error) {
        if (outcomes.failed) outcomes.failed(error);
        throw;
    }
}

std::function<ParsedScene(Progress&)> loading_of(Scene scene, Extras extras) {
    return [extras, scene = std::move(scene)](Progress& progress) mutable {
        load_models(scene, progress, Decoding::together, extras);
        return ParsedScene{scene, true};
    };
}

} // namespace frusta::ui
