#include "ui/figures/figure_panel.h"

#include "base/strings.h"
#include "scene/arranging.h"
#include "scene/panels.h"
#include "ui/figures/handles.h"
#include "ui/widgets/sliders.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

Edit arranging(std::optional<Formation> formation) {
    return [formation](Scene& scene) {
        for (SceneModel& entry : formation ? std::span<SceneModel>() : scene.models)
            entry.placement = {};
        if (formation) arrange(scene, *formation);
        if (formation && !scene.has_panels()) scene.view.camera = facing_arrangement(scene.view.camera, scene.up_axis);
        fit(scene);
    };
}

Edit panelling(int columns) {
    return keeping_fit([columns](Scene& scene) {
        // The window's guides would stand in every panel, at the size of print.
        if (scene.look.panels == 0 && columns > 0) scene.look.grid = scene.look.axes = false;
        scene.look.panels = columns;
    });
}

void add_inset(Scene& scene) {
    if (scene.insets.size() < most_insets)
        scene.insets.emplace_back(0.42, 0.55 - 0.15 * static_cast<double>(scene.insets.size()), 0.12, 0.12);
}

void draw_placement(Workspace& ui, std::size_t model) {
    const SceneModel& entry = ui.scene().models[model];
    const double reach = 8 * ui.scene().models[0].model().extent.radius + length(entry.model().extent.box.center());
    std::vector<Parameter> all;
    all.reserve(7);
    for (int axis = 0; axis < 3; ++axis)
        all.push_back({.id = fmt::format("place.{}", "xyz"[axis]),
                       .label = "move",
                       .explanation = "Where the model's origin stands, before the model matrix",
                       .value = entry.placement.translate[axis],
                       .least = -reach,
                       .most = reach,
                       .axis = axis,
                       .set = [=](Scene& scene, double v) {
                           scene.models.at(model).placement.translate[axis] = std::clamp(v, -1e15, 1e15);
                       }});
    const auto about_middle = [model](const std::function<void(ModelPlacement&, double)>& change) {
        return [=](Scene& scene, double v) {
            ModelPlacement placement = scene.models.at(model).placement;
            change(placement, v);
            place_about_middle(scene.models[model], placement);
        };
    };
    for (int axis = 0; axis < 3; ++axis)
        all.push_back(
            {.id = fmt::format("turn.{}", "xyz"[axis]),
             .label = "turn",
             .explanation = "Degrees about x, then y, then z",
             .value = entry.placement.rotate[axis],
             .least = -180,
             .most = 180,
             .axis = axis,
             .set = about_middle([axis](ModelPlacement& placement, double v) { placement.rotate[axis] = v; })});
    all.push_back({.id = "size",
                   .label = "scale",
                   .explanation = "Measurements stay those of the file",
                   .value = entry.placement.scale,
                   .least = 0.01,
                   .most = 100,
                   .logarithmic = true,
                   .set = about_middle(
                       [](ModelPlacement& placement, double v) { placement.scale = std::clamp(v, 1e-12, 1e12); })});
    slider_rows(ui, all);
}

void draw_inset(Workspace& ui, std::size_t i) {
    std::vector<Parameter> all;
    all.reserve(4);
    for (int k = 0; k < 4; ++k)
        all.push_back({.id = fmt::format("inset.{}", "xywh"[k]),
                       .explanation = "x, y, width and height, as shares of the view from its bottom left",
                       .value = ui.scene().insets[i][k],
                       .bounded = true,
                       .set = [=](Scene& scene, double v) {
                           scene.insets.at(i)[k] = v;
                           scene.insets[i] = inside_view(scene.insets[i]);
                       }});
    ImGui::PushID(static_cast<int>(i));
    remove_button(ui, &Scene::insets, i);
    for (const Parameter& each : all) {
        ImGui::SameLine(0, points(3));
        slider(ui, each,
               (ImGui::GetContentRegionAvail().x + points(3)) / static_cast<float>(&all.back() - &each + 1) -
                   points(3));
    }
    ImGui::PopID();
}

} // namespace

void FigurePanel::draw_models() {
    const std::vector<SceneModel>& models = ui.scene().models;
    if (int way = -1; choice_buttons(std::array{"In a row", "In a grid", "As in their files"}, way))
        ui.edit(arranging(way == 2 ? std::nullopt : std::optional(way == 0 ? Formation::row : Formation::grid)));

    std::vector<std::string> names(models.size());
    std::ranges::transform(models, names.begin(),
                           [](const SceneModel& entry) { return printable(entry.file.filename().string()); });
    chosen_ = std::min(chosen_, models.size() - 1);
    row_label("model");
    chosen_ = text_menu(ui, "##model", names[chosen_], names).value_or(chosen_);
    draw_placement(ui, chosen_);
    for (const Setting& setting : look_settings())
        if (setting.per_model && setting.label != nullptr) setting_row(ui, setting, chosen_);
    if (!models[chosen_].look.names.empty() && button("Look like the others", -FLT_MIN))
        ui.edit([model = chosen_](Scene& scene) { scene.models.at(model).look = {}; });
}

void FigurePanel::draw_panels() {
    const Scene& scene = ui.scene();
    row_label("columns");
    if (const auto columns = pick_button<int>({{0, "None"}, {1, "1"}, {2, "2"}, {3, "3"}, {4, "4"}, {5, "5"}, {6, "6"}},
                                              scene.look.panels))
        ui.edit(panelling(*columns));
    if (scene.has_panels()) {
        const Parameter width{.id = "column_width",
                              .label = "print, mm",
                              .explanation = "How wide the figure is in print",
                              .value = panel_layout(scene).millimetres.x,
                              .least = 40,
                              .most = 300,
                              .whole = true,
                              .set = [](Scene& own, double v) { own.look.column_width = std::clamp(v, 10.0, 2000.0); },
                              .make_automatic = [](Scene& own) { own.look.column_width = 0; },
                              .automatic = scene.look.column_width == 0};
        slider_rows(ui, {&width, 1});
        setting_rows(ui, "Panels");
    }
    for (std::size_t i = 0; i < scene.models.size() && scene.has_panels(); ++i) {
        std::string caption = caption_of(scene.models[i]);
        ui.theme.will_show(caption);
        ImGui::PushID(static_cast<int>(i));
        row_label(fmt::format("caption {}", i + 1));
        ImGui::SetNextItemWidth(-FLT_MIN);
        if (text_box("##caption", "", caption))
            ui.edit([i, caption](Scene& own) { own.models.at(i).caption = caption; });
        ImGui::PopID();
    }
    for (std::size_t i = 0; i < scene.insets.size(); ++i)
        draw_inset(ui, i);
    if (scene.insets.size() < most_insets && button("Add a magnified inset", -FLT_MIN)) ui.edit(add_inset);
}

void FigurePanel::draw() {
    if (ui.scene().models.empty() || ui.in_classroom()) return;
    ImGui::PushID("figure");
    models_shown_ = ui.scene().models.size() > 1 && section(ui, "Each model", false);
    if (models_shown_) draw_models();
    ImGui::PopID();
    panels_shown_ = section(ui, "Panels and insets", false);
    if (panels_shown_) draw_panels();
}

void FigurePanel::add_handles(Sketch& sketch, Composition::Entry& camera) {
    if (std::exchange(panels_shown_, false)) add_inset_handles(ui.good(), sketch, camera);
    if (std::exchange(models_shown_, false) && !ui.good().has_panels() && chosen_ < ui.good().models.size())
        add_placement_handles(ui.good(), chosen_, sketch, camera);
}

Actions FigurePanel::actions() {
    const auto several = [this] { return ui.scene().models.size() > 1; };
    const auto toggle = [this] {
        const auto count = static_cast<double>(ui.scene().models.size());
        ui.edit(panelling(ui.scene().look.panels > 0
                              ? 0
                              : static_cast<int>(std::min(count < 4 ? count : std::ceil(std::sqrt(count)), 16.0))));
    };
    return {{"Show"},
            {"Show", "Cast shadows", "",
             [this] { ui.edit(keeping_fit([](Scene& scene) { scene.look.cast_shadows = !scene.look.cast_shadows; })); },
             [this] { return ui.scene().look.cast_shadows; }},
            {"Show", "The models in a row", "", [this] { ui.edit(arranging(Formation::row)); }, {}, several},
            {"Show", "A panel for each model", "", toggle, [this] { return ui.scene().look.panels > 0; }, several}};
}

} // namespace frusta::ui
