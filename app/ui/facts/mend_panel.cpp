#include "ui/facts/mend_panel.h"

#include "base/strings.h"
#include "ui/shell/reading.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

void repair(Workspace& ui, const SceneModel& entry) {
    read_again(ui, entry, entry.reading, {true, false, entry.mending.triangles});
}

void draw_mending(Workspace& ui, const SceneModel& entry) {
    Mending wanted = entry.mending;
    const float third = (ImGui::GetContentRegionAvail().x - points(4)) / 3;
    if (toggle_button("Repair", wanted.repair, third)) wanted = {!wanted.repair, false, wanted.triangles};
    hint(ui,
         "Close cracks, drop degenerate and doubled faces, turn faces outward and fill holes. The file is not touched");
    ImGui::SameLine(0, points(2));
    if (toggle_button("Fill holes", wanted.fill_holes, third)) wanted = {false, !wanted.fill_holes, wanted.triangles};
    ImGui::SameLine(0, points(2));
    const auto count = static_cast<double>(entry.model().totals.triangles);
    const auto keep = [&](double triangles) { wanted.triangles = static_cast<Index>(std::clamp(triangles, 4.0, 2e9)); };
    if (toggle_button("Simplify", wanted.triangles.has_value(), third))
        wanted.triangles ? wanted.triangles.reset() : keep(count / 2);
    hint(ui, "Keep fewer triangles, and tell how far the surface has moved");
    if (const auto most = entry.mending.triangles) {
        row_label("triangles");
        if (const auto typed = ui.number_boxes.draw(ui, {"triangles", 1.0 * *most, std::to_string(*most), points(110)}))
            keep(*typed);
        ImGui::SameLine();
        if (const auto factor = pick_button<double>({{0.5, "Fewer"}, {2, "More"}})) keep(*factor * *most);
    }
    for (const std::string& change : entry.changes)
        wrapped_text(capitalized(printable(change)) + '.', ui.palette().accent);
    if (wanted != entry.mending) read_again(ui, entry, entry.reading, wanted);
}

} // namespace frusta::ui
