#include "ui/facts/clash_panel.h"

#include "base/strings.h"
#include "ui/shell/visiting.h"
#include "ui/widgets/widgets.h"

#include <numeric>

namespace frusta::ui {
namespace {

/// Two parts that have triangles, if those are all that is selected.
std::vector<PartOf> selected_pair(const Scene& scene) {
    std::vector<PartOf> chosen;
    for (Index i = 0; i < scene.models.size(); ++i)
        for (const Index part : scene.models[i].selected_parts)
            if (chosen.size() < 3 && !part_boxes_of(scene.models[i].data).get()->at(part).empty())
                chosen.push_back({i, part});
    return chosen.size() == 2 ? chosen : std::vector<PartOf>();
}

} // namespace

ClashPanel::ClashPanel(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] {
        asked_ = false;
        visit_.reset();
    });
}

Edit ClashPanel::leaving() const {
    return [left = visit_](Scene& scene) {
        if (!left) return;
        std::erase(scene.measurements, left->mark); // unless the user has made it their own
        for (std::size_t i = 0; i < std::min(scene.models.size(), left->see_through_parts.size()); ++i)
            scene.models[i].see_through_parts = left->see_through_parts[i];
    };
}

void ClashPanel::show(const PartPair& pair, bool clash) {
    const Edit leave = leaving();
    Scene before = ui.scene();
    leave(before);
    visit_ = {{.points = {pair.ends[0], pair.ends[1]},
               .anchors = {{pair.parts[0].shape, pair.parts[0].part}, {pair.parts[1].shape, pair.parts[1].part}},
               .name = (clash ? "Clash of " : "Clearance of ") + pair.title()}};
    for (const SceneModel& entry : before.models)
        visit_->see_through_parts.push_back(entry.see_through_parts);
    Box box;
    for (int k = 0; k < 2; ++k)
        box.add(transformed(before.models[pair.parts[k].shape].shown().move_of(pair.parts[k].part), pair.ends[k]));
    const double room = world_extent(before.models, dmat4(1)).radius / 10;
    ui.animate(
        [leave, pair, clash, mark = visit_->mark, go = visit(ui, {}, {box.min - room, box.max + room})](Scene& scene) {
            leave(scene);
            for (SceneModel& entry : scene.models)
                entry.see_through_parts = all_parts(entry.model());
            for (int k = 0; k < (clash ? 1 : 2); ++k)
                set_listed(scene.models.at(pair.parts[k].shape).see_through_parts, {pair.parts[k].part}, false);
            scene.measurements.push_back(mark);
            go(scene);
        });
}

void ClashPanel::draw_pair(const PartPair& pair, bool clash) {
    const std::string line = quantity(pair.size(), unit_of(ui.scene())) + (clash ? " deep: " : ": ") + pair.title();
    ui.theme.will_show(line);
    ImGui::PushID(&pair);
    ImGui::PushStyleColor(ImGuiCol_Text, im(clash ? ui.palette().gold : ui.palette().text));
    if (selectable_text(line, visit_ && visit_->mark.points == std::vector(pair.ends.begin(), pair.ends.end())))
        ui.later([=, this] { show(pair, clash); });
    ImGui::PopStyleColor();
    hint(ui, "Click to see the place");
    ImGui::PopID();
}

void ClashPanel::draw() {
    if (!is_assembly(ui.scene()) || !section(ui, "Does it fit?")) return;
    if (!asked_) {
        asked_ = button("Look for clashes", -FLT_MIN);
        if (asked_) ui.requests.resume();
        return hint(ui, "Parts that reach into one another, and the smallest clearance");
    }
    const std::vector<Shape> shapes = inspected_shapes(ui.scene());
    const auto found = ui.requests.ask(clashes_of(shapes));
    if (!found) return faint_text("Looking for clashes…");
    wrapped_text((found->clashes.empty() ? "✓ No parts clash"
                                         : counted(found->clashes.size(), "pair") + " of parts in one another") +
                     (found->touching == 0 ? "" : "; " + counted(found->touching, "pair") + " only touching"),
                 found->clashes.empty() ? ui.palette().green() : ui.palette().gold);
    ImGuiListClipper rows;
    for (rows.Begin(static_cast<int>(found->clashes.size())); rows.Step();)
        for (int i = rows.DisplayStart; i < rows.DisplayEnd; ++i)
            draw_pair(found->clashes[i], true);
    if (found->clearance) {
        faint_text("The smallest clearance");
        draw_pair(*found->clearance, false);
    }
    const std::vector<PartOf> two = selected_pair(ui.scene());
    faint_text(two.empty() ? "Select two parts for the clearance between them." : "Between the selected parts");
    if (const auto own = two.empty() ? nullptr : ui.requests.ask(clashes_of(shapes, two)))
        own->clearance          ? draw_pair(*own->clearance, false)
        : !own->clashes.empty() ? draw_pair(own->clashes[0], true)
                                : text(own->touching > 0 ? "They touch" : "One is hidden");
    if (!visit_ || !button("Show the whole again", -FLT_MIN)) return;
    ui.animate([leave = leaving()](Scene& scene) {
        leave(scene);
        fit(scene);
    });
    visit_.reset();
}

Actions ClashPanel::actions() {
    const auto look = [this] {
        asked_ = ui.layout.panels = true;
        ui.requests.resume();
        ui.show_tab(SideTab::facts);
    };
    return {{"Inspect", "Look for clashes between parts", "", look, {}, [this] { return is_assembly(ui.scene()); }}};
}

} // namespace frusta::ui
