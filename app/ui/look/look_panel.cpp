#include "ui/look/look_panel.h"

#include "ui/shell/reading.h"
#include "ui/widgets/sliders.h"

namespace frusta::ui {
namespace {

void draw_variants(Workspace& ui) {
    for (const SceneModel& entry : ui.scene().models) {
        if (entry.model().variants.empty()) continue;
        ReadOptions reading = entry.reading;
        ImGui::PushID(static_cast<int>(&entry - ui.scene().models.data()));
        name_menu(ui, "variant", "The file's default", entry.model().variants, reading.variant);
        ImGui::PopID();
        if (reading != entry.reading) read_again(ui, entry, reading, entry.mending);
    }
}

} // namespace

void draw_look_panel(Workspace& ui) {
    const auto has = [&](std::size_t Totals::*count) {
        return std::ranges::any_of(ui.scene().models,
                                   [&](const SceneModel& entry) { return entry.model().totals.*count > 0; });
    };
    if (has(&Totals::points) && section(ui, "Points")) {
        if (has(&Totals::splats)) setting_rows(ui, "Splats");
        setting_rows(ui, "Points");
    }
    if (section(ui, "Surface")) {
        draw_variants(ui);
        setting_rows(ui, "Surface");
        if (ui.scene().look.shading == Shading::outline) setting_rows(ui, "Outline");
    }
    if (section(ui, "Light")) {
        setting_rows(ui, "Light");
        if (Shot{drawn_models(ui.scene()), ui.scene().look}.lit_by_environment()) setting_rows(ui, "Environment");
    }
    if (section(ui, "Surroundings")) {
        if (const auto axis = pick_button<UpAxis>({{UpAxis::y, "Y is up"}, {UpAxis::z, "Z is up"}}, ui.scene().up_axis))
            ui.animate([axis](Scene& scene) { set_up_axis(scene, *axis); });
        setting_rows(ui, "Surroundings");
    }
    if (section(ui, "Picture")) setting_rows(ui, "Picture");
}

Actions look_actions(Workspace& ui) {
    Actions actions;
    for (const Setting& setting : look_settings()) {
        if (setting.key == nullptr) continue;
        if (const auto* choice = std::get_if<Choice>(&setting.member)) {
            const auto next = [choice, count = setting.cycle > 0 ? setting.cycle : choice->names.size()](Scene& scene) {
                choice->set(scene.look, std::min(choice->get(scene.look) + 1, count) % count);
            };
            actions.push_back(
                {"Show", std::string("Next ") + setting.label, setting.key, [&ui, next] { ui.edit(next); }});
        } else {
            const auto on = std::get<bool Look::*>(setting.member);
            actions.push_back({"Show", setting.label, setting.key,
                               [&ui, on] { ui.edit([on](Scene& scene) { scene.look.*on = !(scene.look.*on); }); },
                               [&ui, on] { return ui.scene().look.*on; }});
        }
    }
    return actions;
}

} // namespace frusta::ui
