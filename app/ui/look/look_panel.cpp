#include "ui/look/look_panel.h"

#include "draw/materials.h"
#include "ui/shell/reading.h"
#include "ui/widgets/sliders.h"

namespace frusta::ui {
namespace {

/// The switch for spheres or tubes, and their radius.
void draw_solid(Workspace& ui, const char* setting, bool Look::*on, double Look::*radius,
                double (*usual)(const Model&, const Look&)) {
    const Scene& scene = ui.scene();
    setting_row(ui, look_setting(setting));
    if (!(scene.look.*on) || scene.models.empty()) return;
    const Model& model = scene.models[0].model();
    const Parameter size{.id = std::string(setting) + " radius",
                         .label = "radius",
                         .explanation = "In the file's unit",
                         .value = usual(model, scene.look),
                         .least = model.extent.radius / 2000,
                         .most = model.extent.radius / 8,
                         .logarithmic = true,
                         .set = [radius](Scene& own, double v) { own.look.*radius = std::clamp(v, 0.0, 1e12); },
                         .make_automatic = [radius](Scene& own) { own.look.*radius = 0; },
                         .automatic = scene.look.*radius == 0};
    slider_rows(ui, {&size, 1});
}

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
        if (ui.scene().models[0].reconstruction) setting_rows(ui, "Reconstruction");
        setting_rows(ui, "Points");
        draw_solid(ui, "spheres", &Look::spheres, &Look::sphere_radius, sphere_radius_of);
    }
    if (section(ui, "Surface")) {
        draw_variants(ui);
        setting_rows(ui, "Surface");
        if (ui.scene().look.shading == Shading::outline) setting_rows(ui, "Outline");
        if (ui.scene().look.shading == Shading::points && !has(&Totals::points))
            draw_solid(ui, "spheres", &Look::spheres, &Look::sphere_radius, sphere_radius_of);
    }
    const Look& look = ui.scene().look;
    if ((has(&Totals::lines) || look.edges || look.creases || look.shading == Shading::wireframe ||
         look.shading == Shading::outline) &&
        section(ui, "Lines", false)) {
        setting_rows(ui, "Lines");
        draw_solid(ui, "tubes", &Look::tubes, &Look::tube_radius, tube_radius_of);
    }
    if (section(ui, "Light")) {
        setting_rows(ui, "Light");
        if (look.cast_shadows) setting_rows(ui, "Shadows");
        if (lit_by_environment(ui.scene())) setting_rows(ui, "Environment");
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
