#include "base/strings.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta::ui {
namespace {

/// A line of the tree. A file's own line has no part.
struct Row {
    std::size_t model;
    Index part;
    int depth;
    bool has_children;
};

/// The rows that are not folded away or, during a search, those that match it.
std::vector<Row> rows_of(const App& app) {
    const std::string wanted = lower_case(trimmed(app.part_search));
    std::vector<Row> rows;
    for (std::size_t model = 0; model < app.scene.models.size(); ++model) {
        const std::vector<Part>& parts = app.scene.models[model].model().parts;
        rows.push_back({model, no_index, 0, true});
        std::vector<int> depths(parts.size()); // 0 where folded away
        for (Index part = 0; part < parts.size(); ++part) {
            const Index parent = parts[part].parent;
            const int above = parent == no_index ? 0 : depths[parent];
            depths[part] =
                app.folded_parts.contains({model, parent}) || (parent != no_index && above == 0) ? 0 : above + 1;
            if (wanted.empty() ? depths[part] > 0 : lower_case(parts[part].name).find(wanted) != std::string::npos)
                rows.push_back({model, part, wanted.empty() ? depths[part] : 1,
                                wanted.empty() && part + 1 < parts.size() && parts[part + 1].parent == part});
        }
    }
    return rows;
}

std::vector<Index> parts_in(const Model& model, const Row& row) {
    if (row.part != no_index) return family_of(model, row.part);
    std::vector<Index> all(model.parts.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

bool is_selected(const App& app, const Row& row) {
    const SceneModel& entry = app.scene.models[row.model];
    return std::ranges::binary_search(entry.selected_parts, row.part);
}

void draw_row(App& app, const Row& row) {
    SceneModel& entry = app.scene.models[row.model];
    const Model& model = entry.model();
    bool shown = row.part == no_index ? entry.hidden_parts.size() < model.parts.size() : entry.shows(row.part);
    if (ImGui::Checkbox("##shown", &shown)) set_hidden(entry, parts_in(model, row), !shown);
    hint(app, "Show or hide it");
    ImGui::SameLine(points(22 + 12 * static_cast<float>(std::min(row.depth, 12))));
    const std::pair key(row.model, row.part);
    ImGui::PushStyleColor(ImGuiCol_Button, 0);
    if (!row.has_children)
        ImGui::Dummy({ImGui::GetFrameHeight(), 1});
    else if (ImGui::ArrowButton("fold", app.folded_parts.contains(key) ? ImGuiDir_Right : ImGuiDir_Down) &&
             app.folded_parts.erase(key) == 0)
        app.folded_parts.insert(key);
    ImGui::PopStyleColor();
    ImGui::SameLine(0, points(3));

    const std::string name =
        row.part == no_index ? printable(entry.file.filename().string()) : model.parts[row.part].name;
    app.theme.will_show(name);
    if (selectable_text(name, is_selected(app, row))) {
        select_part(app, 0, no_index);
        entry.selected_parts = parts_in(model, row);
    }
    hint(app, name);
}

void draw_tree(App& app) {
    if (app.reveal_selection)
        for (std::size_t model = 0; model < app.scene.models.size(); ++model) {
            const SceneModel& entry = app.scene.models[model];
            for (Index part = entry.selected_parts.empty() ? no_index : entry.selected_parts[0]; part != no_index;)
                app.folded_parts.erase({model, part = entry.model().parts.at(part).parent});
        }
    const std::vector<Row> rows = rows_of(app);
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, 0});
    const float height = ImGui::GetFrameHeightWithSpacing();
    if (std::exchange(app.reveal_selection, false))
        if (const auto row = std::ranges::find_if(rows, [&](const Row& each) { return is_selected(app, each); });
            row != rows.end())
            ImGui::SetScrollY(
                std::max(static_cast<float>(row - rows.begin()) * height - ImGui::GetWindowHeight() / 2, 0.0F));
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(rows.size()), height);
    while (clipper.Step())
        for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
            ImGui::PushID(i);
            draw_row(app, rows[i]);
            ImGui::PopID();
        }
    ImGui::PopStyleVar();
}

void draw_material(App& app, const Material& material) {
    ImGui::ColorButton("##colour", im(Colour(vec3(material.colour), 1)), ImGuiColorEditFlags_NoTooltip,
                       {points(16), points(16)});
    ImGui::SameLine();
    app.theme.will_show(material.name);
    text(elided(material.name, ImGui::GetContentRegionAvail().x));
    std::string details = fmt::format("{}, metal {:.2g}, roughness {:.2g}", colour_text(to_rgba8(material.colour)),
                                      material.metal, material.roughness);
    if (material.opacity != Opacity::opaque)
        details +=
            material.opacity == Opacity::cut_out ? ", cut out" : fmt::format(", opacity {:.2g}", material.colour.a);
    constexpr std::array maps{"colour", "opacity", "normal", "roughness", "metal", "emission", "decal"};
    for (int map = 0; map < map_count; ++map)
        if (material.maps[map].image >= 0) details += fmt::format(", {} map", maps[map]);
    wrapped_text(details, app.theme.palette().faint);
}

void draw_selection(App& app) {
    if (!has_selection(app))
        return wrapped_text("Nothing is selected. Click a part, here or on the model.", app.theme.palette().faint);
    for (const SceneModel& entry : app.scene.models) {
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
            draw_material(app, model.materials[*material]);
            ImGui::PopID();
        }
        if (std::ssize(materials) > listed) faint_text(fmt::format("and {} more", materials.size() - listed));
    }
}

} // namespace

void draw_parts_panel(App& app) {
    ImGui::Spacing();
    ImGui::SetNextItemWidth(-FLT_MIN);
    ImGui::InputTextWithHint("##search", "Search the parts", &app.part_search);
    app.theme.will_show(app.part_search);
    ImGui::BeginChild("tree", {0, std::max(ImGui::GetContentRegionAvail().y - points(150), points(80))}, true);
    draw_tree(app);
    ImGui::EndChild();

    const float width = (ImGui::GetContentRegionAvail().x - points(6)) / 4;
    ImGui::BeginDisabled(!has_selection(app));
    for (const auto& [label, run] :
         {std::pair("Hide", &hide_selection), {"Isolate", isolate_selection}, {"Fit", fit_selection}}) {
        if (ImGui::Button(label, {width, 0})) app.later([&app, run = run] { run(app); });
        ImGui::SameLine(0, points(2));
    }
    ImGui::EndDisabled();
    if (ImGui::Button("Show all", {width, 0})) show_all_parts(app);
    draw_selection(app);
}

} // namespace frusta::ui
