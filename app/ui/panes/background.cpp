#include "ui/panes/background.h"

#include "analysis/picking/element_tree.h"
#include "analysis/topology/analysis.h"
#include "base/system.h"

#include <algorithm>
#include <utility>

namespace frusta::ui {
void Background::fetch_textures(Workspace& ui) {
    if (const auto whole = decoding_.take()) {
        const auto before = decoded_.lock();
        ui.document.edit_throughout([=](Scene& scene) {
            if (before && std::ranges::count(scene.models, before, &SceneModel::data) > 0) replace_model(scene, *whole);
        });
        for (const std::string& warning : warnings_of({.models = {*whole}}))
            if (before && std::ranges::none_of(before->warnings,
                                               [&](const std::string& told) { return warning.ends_with(told); }))
                print_message("warning: " + warning);
    }
    const auto& models = ui.scene().models;
    const auto waiting =
        std::ranges::find_if(models, [](const SceneModel& entry) { return entry.model().provisional.has_value(); });
    if (waiting == models.end()) {
        decoded_.reset();
        return decoding_.cancel();
    }
    if (std::exchange(decoded_, waiting->data).lock() != waiting->data)
        decoding_.start([entry = *waiting](Progress& progress) { return with_images_decoded(entry, progress); });
    ui.watching = ui.watching || decoding_.running();
}

void Background::work(Workspace& ui) {
    ui.attempt([&] { fetch_textures(ui); });
    // One at a time, so that a scene of many files does not start them all at once.
    for (const SceneModel& entry : ui.scene().models) {
        if (entry.model().provisional) continue;
        if (!ui.requests.prefetch(pick_trees_of(entry.shown().whole())) ||
            !ui.requests.prefetch(analysis_of(entry.posed())))
            break;
    }
}

} // namespace frusta::ui
