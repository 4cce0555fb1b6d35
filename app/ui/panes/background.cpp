#include "ui/panes/background.h"

#include "base/system.h"
#include "pane/styles.h"
#include "scene/comparison.h"

#include <algorithm>
#include <utility>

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

void Background::fetch_textures(Workspace& ui) {
    if (const auto whole = settling_.take()) {
        const auto before = settled_.lock();
        ui.document.edit_throughout([=](Scene& scene) {
            if (before && std::ranges::count(scene.models, before, &SceneModel::data) > 0) replace_model(scene, *whole);
        });
        for (const std::string& warning : warnings_of({.models = {*whole}}))
            if (before && std::ranges::none_of(before->model.warnings,
                                               [&](const std::string& told) { return warning.ends_with(told); }))
                print_message("warning: " + warning);
    }
    const auto& models = ui.scene().models;
    const auto waiting =
        std::ranges::find_if(models, [](const SceneModel& entry) { return entry.model().unsettled.has_value(); });
    if (waiting == models.end()) {
        settled_.reset();
        return settling_.cancel();
    }
    if (std::exchange(settled_, waiting->data).lock() != waiting->data)
        settling_.start([entry = *waiting](Progress& progress) { return settled(entry, progress); });
    ui.watching = ui.watching || settling_.running();
}

void Background::work(Workspace& ui, bool slow) {
    ui.attempt([&] { fetch_textures(ui); });
    ui.attempt([this] { simplifying_.take(); });
    ui.attempt([this] { analysis_.take(); });
    const auto& models = ui.scene().models;
    std::shared_ptr<const LoadedModel> fine;
    for (const Shot& shot : ui.composition.panes[PaneKind::camera].pane.shots)
        for (const SceneModel& entry : shot.models)
            if (const auto drawn = drawn_for(shot, entry).data; !fine && !drawn->has_coarse()) fine = drawn;
    if (slow && fine)
        keep_busy(simplifying_, simplified_, fine,
                  [](const LoadedModel& data, Progress& progress) { data.make_coarse(progress); });
    // A pose that is about to pass is not worth analysing.
    const auto unknown = std::ranges::find_if(models, [&](const SceneModel& entry) {
        return !entry.model().unsettled && entry.analysis_if_ready() == nullptr &&
               !(entry.animation && (ui.playing || ImGui::IsAnyItemActive()));
    });
    if (unknown != models.end())
        keep_busy(analysis_, analysed_, unknown->posed(), [](const LoadedModel& data, Progress& progress) {
            give_way_to_other_threads();
            data.pick_trees.grow_all(progress);
            data.analysis(progress);
        });
}

void leave_out_unready(Workspace& ui, Scene& scene) {
    constexpr std::size_t quick = 30'000; // triangles that can be analysed afresh for each frame of an animation
    const std::optional<Gauge> gauge = gauge_of(scene);
    for (SceneModel& entry : scene.models) {
        const bool moving = entry.animation && (ui.playing || ImGui::IsAnyItemActive());
        if (entry.animation && entry.model().totals.triangles <= quick && !gauge) continue;
        if (!scene.clip_planes.empty() && entry.analysis_if_ready() == nullptr) scene.look.caps = false;
        if (entry.defect != Defect::none &&
            (moving || !ui.errands.places_of(entry.inspected(),
                                             check_for(entry.defect, scene.look, scene.up_axis, entry.model()))))
            entry.defect = Defect::none;
        const auto shape = gauge && !moving ? entry.inspected() : nullptr;
        if (!gauge || (shape && shape->studies->fields.known(*gauge))) continue;
        scene.look.shading = Shading::lit;
        // While the model is on its way to a new place, the deviations are not worth finding.
        if (shape && gauge == gauge_of(ui.good()))
            ui.errands.want({"Making the map",
                             {shape, gauge->reference},
                             {.limit = static_cast<double>(place_of(gauge->shading)), .up = gauge->up},
                             gauge->matrix},
                            [=](Progress& progress) { field_of(*shape, *gauge, progress); });
    }
}

} // namespace frusta::ui
