#include "ui/panes/background.h"

#include "base/system.h"

#include <algorithm>

namespace frusta::ui {
namespace {

/// Starts the work on the first model that needs it, unless that is the one it was last started on.
void keep_busy(Workspace& ui, Job<bool>& job, std::weak_ptr<const LoadedModel>& last, bool (*needs)(const LoadedModel&),
               void (*work)(const LoadedModel&, Progress&)) {
    ui.attempt([&] { job.take(); });
    const auto next =
        std::ranges::find_if(ui.scene().models, [&](const SceneModel& entry) { return needs(*entry.data); });
    if (next == ui.scene().models.end() || last.lock() == next->data) return;
    last = next->data;
    job.start([data = next->data, work](Progress& progress) {
        work(*data, progress);
        return true;
    });
}

} // namespace

void Background::work(Workspace& ui, bool slow) {
    if (slow)
        keep_busy(
            ui, simplifying_, simplified_, [](const LoadedModel& data) { return !data.has_coarse(); },
            [](const LoadedModel& data, Progress& progress) { data.make_coarse(progress); });
    keep_busy(
        ui, analysis_, analysed_, [](const LoadedModel& data) { return data.analysis_if_ready() == nullptr; },
        [](const LoadedModel& data, Progress& progress) {
            give_way_to_other_threads();
            data.analysis(progress);
        });
}

void leave_out_unready(Scene& scene) {
    if (std::ranges::all_of(scene.models,
                            [](const SceneModel& entry) { return entry.data->analysis_if_ready() != nullptr; }))
        return;
    if (!scene.clip_planes.empty()) scene.look.caps = false;
    for (SceneModel& entry : scene.models)
        entry.defect = Defect::none;
}

} // namespace frusta::ui
