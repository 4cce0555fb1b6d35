#include "ui/parts/selection.h"

#include "analysis/facts.h"
#include "base/strings.h"
#include "ui/widgets/widgets.h"

#include <fmt/format.h>

#include <set>

namespace frusta::ui {
namespace {

bool has_selection(const Scene& scene) {
    return std::ranges::any_of(scene.models, [](const SceneModel& entry) { return !entry.selected_parts.empty(); });
}

void hide_selection(Scene& scene) {
    for (SceneModel& entry : scene.models)
        set_listed(entry.hidden_parts, std::exchange(entry.selected_parts, {}), true);
}

void isolate_selection(Scene& scene) {
    for (SceneModel& entry : scene.models)
        entry.hidden_parts = other_parts(entry);
}

void fit_selection(Scene& scene) {
    Scene alone = scene;
    isolate_selection(alone);
    fit(alone);
    scene.view = alone.view;
}

void show_all_parts(Scene& scene) {
    for (SceneModel& entry : scene.models)
        entry.hidden_parts = entry.see_through_parts = {};
}

bool all_see_through(const Scene& scene) {
    return has_selection(scene) && std::ranges::all_of(scene.models, [](const SceneModel& entry) {
               return std::ranges::includes(entry.see_through_parts, entry.selected_parts);
           });
}

void toggle_see_through(Scene& scene) {
    const bool on = !all_see_through(scene);
    for (SceneModel& entry : scene.models)
        set_listed(entry.see_through_parts, entry.selected_parts, on);
}

Edit colouring(std::optional<Rgba8> colour) {
    return [colour](Scene& scene) {
        for (SceneModel& entry : scene.models)
            set_colour(entry, entry.selected_parts, colour);
    };
}

void draw_swatches(Workspace& ui) {
    constexpr std::array<Rgba8, 8> colours{{{217, 72, 60, 255},
                                            {240, 150, 50, 255},
                                            {240, 210, 70, 255},
                                            {90, 180, 90, 255},
                                            {70, 140, 230, 255},
                                            {160, 110, 220, 255},
                                            {235, 235, 235, 255},
                                            {70, 72, 78, 255}}};
    const auto choose = [&](std::optional<Rgba8> colour) {
        ui.edit(colouring(colour));
        ImGui::CloseCurrentPopup();
    };
    for (const Rgba8 colour : colours) {
        if (ImGui::ColorButton(colour_text(colour).c_str(), im(Colour(colour) / 255.0F),
                               ImGuiColorEditFlags_NoTooltip | ImGuiColorEditFlags_NoDragDrop))
            choose(colour);
        ImGui::SameLine(0, points(3));
    }
    if (button("Its own")) choose(std::nullopt);
}

void draw_material_menu(Workspace& ui) {
    int chosen = 0;
    for (const SceneModel& entry : ui.scene().models)
        for (const auto& [part, material] : entry.part_materials)
            if (std::ranges::binary_search(entry.selected_parts, part)) chosen = static_cast<int>(place_of(material));
    row_label("material");
    if (!choice_menu("part's material", names_of(MaterialName{}), chosen)) return;
    ui.edit([material = spellings_of(MaterialName{})[chosen].value](Scene& scene) {
        for (SceneModel& entry : scene.models)
            set_material(entry, entry.selected_parts,
                         material == MaterialName::own ? std::nullopt : std::optional(material));
    });
}

void draw_material(Workspace& ui, const Material& material) {
    ImGui::ColorButton("##colour", im(Colour(vec3(material.colour), 1)), ImGuiColorEditFlags_NoTooltip,
                       {points(16), points(16)});
    ImGui::SameLine();
    ui.theme.will_show(material.name);
    text(elided(material.name, ImGui::GetContentRegionAvail().x));
    std::string details = fmt::format("{}, metal {:.2g}, roughness {:.2g}", colour_text(to_rgba8(material.colour)),
                                      material.metal, material.roughness);
    if (material.opacity != Opacity::opaque)
        details +=
            material.opacity == Opacity::cut_out ? ", cut out" : fmt::format(", opacity {:.2g}", material.colour.a);
    for (const auto [map, name] : map_names)
        if (material.map(map).image >= 0) details += fmt::format(", {} map", name);
    wrapped_text(details, ui.palette().faint);
}

void draw_materials(Workspace& ui, const Model& model) {
    constexpr int most_listed = 20;
    std::set<Index> materials;
    for (const Mesh& mesh : model.meshes)
        for_each_kind(mesh, [&](const auto& elements) {
            for (const Run& run : elements.runs)
                materials.insert(run.material);
        });
    int listed = 0;
    for (auto material = materials.begin(); material != materials.end() && listed < most_listed; ++material, ++listed) {
        ImGui::PushID(listed);
        draw_material(ui, model.materials[*material]);
        ImGui::PopID();
    }
    if (std::ssize(materials) > listed) faint_text(fmt::format("and {} more", materials.size() - listed));
}

} // namespace

Edit selecting(std::size_t model, std::vector<Index> parts, bool toggling) {
    return [=, parts = std::move(parts)](Scene& scene) {
        for (SceneModel& entry : scene.models)
            if (!toggling) entry.selected_parts.clear();
        if (parts.empty()) return;
        std::vector<Index>& selected = scene.models.at(model).selected_parts;
        set_listed(selected, parts, !std::ranges::includes(selected, parts));
    };
}

Actions selection_actions(Workspace& ui) {
    const auto any = [&ui] { return has_selection(ui.scene()); };
    return {
        {"Inspect", "Hide the selection", "Delete", [&ui] { ui.edit(hide_selection); }, {}, any},
        {"Inspect", "Isolate the selection", "Shift+I", [&ui] { ui.edit(isolate_selection); }, {}, any},
        {"Inspect", "See through the selection", "Shift+T", [&ui] { ui.edit(toggle_see_through); },
         [&ui] { return all_see_through(ui.scene()); }, any},
        {"Inspect", "Fit the selection", "F", [&ui] { ui.animate(fit_selection); }, {}, any},
        {"Inspect", "Select nothing", "Esc", [&ui] { ui.edit(selecting(0, {})); }, {}, any},
        {"Inspect", "Show all parts", "Shift+A", [&ui] { ui.edit(show_all_parts); }},
    };
}

void draw_selection_menu(Workspace& ui) {
    for (const Action& action : selection_actions(ui))
        if (ImGui::MenuItem(action.label.c_str(), action.shortcut, action.checked && action.checked(),
                            !action.enabled || action.enabled()))
            ui.later(action.run);
    if (!has_selection(ui.scene())) return;
    ImGui::Separator();
    draw_swatches(ui);
}

void draw_selection_buttons(Workspace& ui) {
    using Change = void (*)(Scene&);
    if (const auto change = pick_button<Change>({{hide_selection, "Hide"},
                                                 {isolate_selection, "Isolate"},
                                                 {toggle_see_through, "See through"},
                                                 {fit_selection, "Fit"},
                                                 {show_all_parts, "Show all"}}))
        has_selection(ui.scene()) || *change == show_all_parts ? ui.animate(*change) : ui.tell("Select a part first");
}

void draw_selection_facts(Workspace& ui) {
    if (!has_selection(ui.scene()))
        return wrapped_text(
            keyed("Click a part, here or on the model. Ctrl+click adds another, and a right click has a menu."),
            ui.palette().faint);
    draw_swatches(ui);
    draw_material_menu(ui);
    for (const SceneModel& entry : ui.scene().models) {
        if (entry.selected_parts.empty() || (entry.animation && ui.playing)) continue;
        const Shape shape{entry.data, entry.posed().moment, {}, other_parts(entry)};
        const auto model = ui.requests.ask(model_of(shape));
        if (!model || model->placements.empty()) continue;
        ImGui::PushID(&entry);
        const auto analysis = ui.requests.ask(analysis_of(shape));
        constexpr std::array wanted{"Size", "Parts", "Triangles", "Lines", "Points", "Area", "Volume", "Centroid"};
        for (const Fact& fact : facts_of(*model, analysis.get(), unit_of(ui.scene())))
            if (std::ranges::count(wanted, fact.name) > 0) value_row(ui, fact.name, fact.value);
        draw_materials(ui, *model);
        ImGui::PopID();
    }
}

} // namespace frusta::ui
