#include "ui/parts/parts_panel.h"

#include "base/strings.h"
#include "ui/parts/selection.h"
#include "ui/widgets/sliders.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta::ui {
namespace {

std::vector<Index> parts_in(const Model& model, Index part) {
    return part != no_index ? family_of(model, part) : all_parts(model);
}

void draw_explosion(Workspace& ui) {
    const Parameter amount{.id = "explode",
                           .label = "explode",
                           .explanation = "How far the parts move apart. Measurements stay those of the parts together",
                           .value = ui.scene().models.empty() ? 0 : ui.scene().models[0].explosion.amount,
                           .most = 3,
                           .bounded = true,
                           .set = [](Scene& scene, double v) {
                               keeping_fit([v](Scene& own) { set_explosion(own, std::clamp(v, 0.0, 100.0)); })(scene);
                           }};
    slider_rows(ui, {&amount, 1});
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

void PartsPanel::select_rows(std::span<const Row> rows, std::size_t clicked) {
    const ImGuiIO& io = ImGui::GetIO();
    if (!io.KeyShift || last_clicked_ >= rows.size()) last_clicked_ = clicked;
    if (!io.KeyShift)
        return ui.edit(selecting(rows[clicked].model,
                                 parts_in(ui.scene().models[rows[clicked].model].model(), rows[clicked].part),
                                 ui.input.ctrl()));
    const auto [first, last] = std::minmax(last_clicked_, clicked);
    ui.edit([span = std::vector(&rows[first], &rows[last] + 1)](Scene& scene) {
        selecting(0, {})(scene);
        for (const Row& row : span)
            set_listed(scene.models.at(row.model).selected_parts, parts_in(scene.models[row.model].model(), row.part),
                       true);
    });
}

bool PartsPanel::draw_row(const Row& row) {
    const SceneModel& entry = ui.scene().models[row.model];
    const Model& model = entry.model();
    bool shown = row.part == no_index ? entry.hidden_parts.size() < model.parts.size() : entry.shows(row.part);
    if (checkbox("##shown", shown))
        ui.edit([row, shown, parts = parts_in(model, row.part)](Scene& scene) {
            set_listed(scene.models.at(row.model).hidden_parts, parts, !shown);
        });
    hint(ui, "Show or hide it");
    ImGui::SameLine(points(30 + 12 * static_cast<float>(std::min(row.depth, 12))));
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
    const bool clicked = selectable_text(name, is_selected(row));
    const bool right = ImGui::IsItemHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Right);
    open_menu_ = open_menu_ || right;
    hint(ui, name);
    return clicked || (right && !is_selected(row));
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
            if (draw_row(rows[i])) select_rows(rows, i);
            ImGui::PopID();
        }
    ImGui::PopStyleVar();
}

void PartsPanel::draw() {
    ImGui::Spacing();
    ImGui::SetNextItemWidth(-FLT_MIN);
    text_box("##search", "Search the parts", search_);
    ui.theme.will_show(search_);
    ImGui::BeginChild("tree", {0, std::max(ImGui::GetContentRegionAvail().y - points(290), points(120))}, true);
    draw_tree();
    ImGui::EndChild();

    draw_selection_buttons(ui);
    draw_explosion(ui);
    setting_rows(ui, "Parts");
    if (section(ui, "Selection")) draw_selection_facts(ui);
}

void PartsPanel::draw_menu() {
    if (std::exchange(open_menu_, false)) ImGui::OpenPopup("parts menu");
    if (!ImGui::BeginPopup("parts menu")) return;
    if (ui.input.escaped()) ImGui::CloseCurrentPopup();
    draw_selection_menu(ui);
    ImGui::EndPopup();
}

void PartsPanel::click(const std::optional<ScenePick>& picked, bool right) {
    open_menu_ = right;
    reveal_selection_ = true;
    const bool adding = !right && ui.input.ctrl();
    if (!picked || picked->part == no_index) return adding || right ? void() : ui.edit(selecting(0, {}));
    const SceneModel& entry = ui.good().models.at(picked->target);
    if (!right || !std::ranges::binary_search(entry.selected_parts, picked->part))
        ui.edit(selecting(picked->target, family_of(entry.model(), picked->part), adding));
}

Actions PartsPanel::actions() {
    const auto show = [this] {
        ui.layout.panels = true;
        ui.show_tab(SideTab::parts);
    };
    const auto exploded = [this] { return !ui.scene().models.empty() && ui.scene().models[0].explosion.amount > 0; };
    const auto toggle = [=, this] {
        ui.animate(
            [amount = exploded() ? 0 : 1](Scene& scene) {
                set_explosion(scene, amount);
                fit(scene);
            },
            0.5);
    };
    Actions all{
        {"Inspect"}, {"Inspect", "Parts", "Shift+P", show}, {"Inspect", "Exploded view", "Shift+X", toggle, exploded}};
    std::ranges::move(selection_actions(ui), std::back_inserter(all));
    return all;
}

} // namespace frusta::ui
