#include "ui/panes/background.h"

#include "base/system.h"

#include <algorithm>

namespace frusta::ui {
namespace {

/// Starts the work on a model, unless that is the one it was last started on.
void keep_busy(Job<bool>& job, std::weak_ptr<const LoadedModel>& last, const std::shared_ptr<const LoadedModel>& data,
               void (*work)(const LoadedModel&, Progress&)) {
    if (last.lock() == data) return;
    last = data;
    job.start([data, work](Progress& progress) {
        work(*data, progress);
        return true;
    });
}

} // namespace

void Background::work(Workspace& ui, bool slow) {
    ui.attempt([this] { simplifying_.take(); });
    ui.attempt([this] { analysis_.take(); });
    const auto& models = ui.scene().models;
    const auto fine = std::ranges::find_if(models, [](const SceneModel& entry) { return !entry.data->has_coarse(); });
    if (slow && fine != models.end())
        keep_busy(simplifying_, simplified_, fine->data,
                  [](const LoadedModel& data, Progress& progress) { data.make_coarse(progress); });
    // A pose that is about to pass is not worth analysing.
    const auto unknown = std::ranges::find_if(models, [&](const SceneModel& entry) {
        return entry.analysis_if_ready() == nullptr && !(entry.animation && (ui.playing || ImGui::IsAnyItemActive()));
    });
    if (unknown != models.end())
        keep_busy(analysis_, analysed_, unknown->posed(), [](const LoadedModel& data, Progress& progress) {
            give_way_to_other_threads();
            data.analysis(progress);
        });
}

void leave_out_unready(Scene& scene) {
    constexpr std::size_t quick = 30'000; // triangles that can be analysed afresh for each frame of an animation
    if (std::ranges::all_of(scene.models, [](const SceneModel& entry) {
            return entry.analysis_if_ready() != nullptr || (entry.animation && entry.model().totals.triangles <= quick);
        }))
        return;
    if (!scene.clip_planes.empty()) scene.look.caps = false;
    for (SceneModel& entry : scene.models)
        entry.defect = Defect::none;
}

} // namespace frusta::ui
