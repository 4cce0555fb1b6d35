#include "ui/parts/parts_panel.h"

#include "base/strings.h"
#include "mesh/placing.h"
#include "ui/shell/widgets.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta::ui {
namespace {

std::vector<Index> parts_in(const Model& model, Index part) {
    if (part != no_index) return family_of(model, part);
    std::vector<Index> all(model.parts.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

Edit selecting(std::size_t model, std::vector<Index> parts) {
    return [model, parts = std::move(parts)](Scene& scene) {
        for (std::size_t i = 0; i < scene.models.size(); ++i)
            scene.models[i].selected_parts = i == model ? parts : std::vector<Index>();
    };
}

bool has_selection(const Scene& scene) {
    return std::ranges::any_of(scene.models, [](const SceneModel& entry) { return !entry.selected_parts.empty(); });
}

void hide_selection(Scene& scene) {
    for (SceneModel& entry : scene.models)
        set_hidden(entry, entry.selected_parts, true);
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
        entry.hidden_parts.clear();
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

void draw_selection(Workspace& ui) {
    if (!has_selection(ui.scene()))
        return wrapped_text("Nothing is selected. Click a part, here or on the model.", ui.palette().faint);
    for (const SceneModel& entry : ui.scene().models) {
        if (entry.selected_parts.empty()) continue;
        const Model& model = entry.model();
        std::set<Index> materials;
        const auto count = [&](const Placement& placement, const auto& elements) {
            std::size_t total = 0;
            for (std::size_t run = 0; run < elements.runs.size(); ++run) {
                if (!std::ranges::binary_search(entry.selected_parts, placement.part + elements.runs[run].part))
                    continue;
                total += elements.end_of_run(run) - elements.runs[run].first;
                materials.insert(elements.runs[run].material);
            }
            return total;
        };
        std::size_t triangles = 0, others = 0;
        for (const Placement& placement : model.placements) {
            const Mesh& mesh = model.mesh_of(placement);
            triangles += count(placement, mesh.triangles);
            others += count(placement, mesh.lines) + count(placement, mesh.points);
        }
        text(counted(triangles, "triangle") + (others > 0 ? " and " + grouped(others) + " lines or points" : ""));
        constexpr int most_listed = 20;
        int listed = 0;
        for (auto material = materials.begin(); material != materials.end() && listed < most_listed;
             ++material, ++listed) {
            ImGui::PushID(listed);
            draw_material(ui, model.materials[*material]);
            ImGui::PopID();
        }
        if (std::ssize(materials) > listed) faint_text(fmt::format("and {} more", materials.size() - listed));
    }
}

} // namespace

PartsPanel::PartsPanel(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] { folded_.clear(); });
}

std::vector<PartsPanel::Row> PartsPanel::visible_rows() const {
    const std::string wanted = lower_case(trimmed(search_));
    std::vector<Row> rows;
    for (std::size_t model = 0; model < ui.scene().models.size(); ++model) {
        const std::vector<Part>& parts = ui.scene().models[model].model().parts;
        rows.push_back({model, no_index, 0, true});
        std::vector<int> depths(parts.size()); // 0 where folded away
        for (Index part = 0; part < parts.size(); ++part) {
            const Index parent = parts[part].parent;
            const int above = parent == no_index ? 0 : depths[parent];
            depths[part] = folded_.contains({model, parent}) || (parent != no_index && above == 0) ? 0 : above + 1;
            if (wanted.empty() ? depths[part] > 0 : lower_case(parts[part].name).find(wanted) != std::string::npos)
                rows.push_back({model, part, wanted.empty() ? depths[part] : 1,
                                wanted.empty() && part + 1 < parts.size() && parts[part + 1].parent == part});
        }
    }
    return rows;
}

bool PartsPanel::is_selected(const Row& row) const {
    const SceneModel& entry = ui.scene().models[row.model];
    return std::ranges::binary_search(entry.selected_parts, row.part);
}

void PartsPanel::draw_row(const Row& row) {
    const SceneModel& entry = ui.scene().models[row.model];
    const Model& model = entry.model();
    bool shown = row.part == no_index ? entry.hidden_parts.size() < model.parts.size() : entry.shows(row.part);
    if (ImGui::Checkbox("##shown", &shown))
        ui.edit([row, shown, parts = parts_in(model, row.part)](Scene& scene) {
            set_hidden(scene.models.at(row.model), parts, !shown);
        });
    hint(ui, "Show or hide it");
    ImGui::SameLine(points(22 + 12 * static_cast<float>(std::min(row.depth, 12))));
    const std::pair key(row.model, row.part);
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    if (!row.has_children)
        ImGui::Dummy({ImGui::GetFrameHeight(), 1});
    else if (ImGui::ArrowButton("fold", folded_.contains(key) ? ImGuiDir_Right : ImGuiDir_Down) &&
             folded_.erase(key) == 0)
        folded_.insert(key);
    ImGui::PopStyleColor();
    ImGui::SameLine(0, points(3));

    const std::string name =
        row.part == no_index ? printable(entry.file.filename().string()) : model.parts[row.part].name;
    ui.theme.will_show(name);
    if (selectable_text(name, is_selected(row))) ui.edit(selecting(row.model, parts_in(model, row.part)));
    hint(ui, name);
}

void PartsPanel::draw_tree() {
    if (reveal_selection_)
        for (std::size_t model = 0; model < ui.scene().models.size(); ++model) {
            const SceneModel& entry = ui.scene().models[model];
            for (Index part = entry.selected_parts.empty() ? no_index : entry.selected_parts[0]; part != no_index;)
                folded_.erase({model, part = entry.model().parts.at(part).parent});
        }
    const std::vector<Row> rows = visible_rows();
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    const float height = ImGui::GetFrameHeightWithSpacing();
    if (std::exchange(reveal_selection_, false))
        if (const auto row = std::ranges::find_if(rows, [&](const Row& each) { return is_selected(each); });
            row != rows.end())
            ImGui::SetScrollY(
                std::max(static_cast<float>(row - rows.begin()) * height - ImGui::GetWindowHeight() / 2, 0.0F));
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows.size()), height);
    while (clipper.Step())
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            ImGui::PushID(i);
            draw_row(rows[i]);
            ImGui::PopID();
        }
    ImGui::PopStyleVar();
}

void PartsPanel::draw() {
    ImGui::Spacing();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##search", "Search the parts", &search_);
    ui.theme.will_show(search_);
    ImGui::BeginChild("tree", {0, std::max(ImGui::GetContentRegionAvail().y - points(150), points(80))}, true);
    draw_tree();
    ImGui::EndChild();

    const float width = (ImGui::GetContentRegionAvail().x - points(6)) / 4;
    ImGui::BeginDisabled(!has_selection(ui.scene()));
    for (const auto& [label, change] :
         {std::pair("Hide", &hide_selection), {"Isolate", isolate_selection}, {"Fit", fit_selection}}) {
        if (ImGui::Button(label, {width, 0})) ui.animate(change);
        ImGui::SameLine(0, points(2));
    }
    ImGui::EndDisabled();
    if (ImGui::Button("Show all", {width, 0})) ui.edit(show_all_parts);
    draw_selection(ui);
}

void PartsPanel::select(const std::optional<ScenePick>& picked) {
    const bool any = picked && picked->part != no_index;
    ui.edit(any ? selecting(picked->target, family_of(ui.good().models.at(picked->target).model(), picked->part))
                : selecting(0, {}));
    reveal_selection_ = true;
}

Actions PartsPanel::actions() {
    const auto show = [this] {
        ui.layout.panels = true;
        ui.show_tab(SideTab::parts);
    };
    const auto any = [this] { return has_selection(ui.scene()); };
    return {
        {"Inspect"},
        {"Inspect", "Parts", "Shift+P", show},
        {"Inspect", "Hide the selection", "Delete", [this] { ui.edit(hide_selection); }, {}, any},
        {"Inspect", "Isolate the selection", "Shift+I", [this] { ui.edit(isolate_selection); }, {}, any},
        {"Inspect", "Fit the selection", "F", [this] { ui.animate(fit_selection); }, {}, any},
        {"Inspect", "Show all parts", "Shift+A", [this] { ui.edit(show_all_parts); }},
    };
}

} // namespace frusta::ui
