#include "ui/widgets/controls.h"

#include "base/system.h"
#include "formats/text/json.h"

#include <imgui_internal.h>

#include <utility>

namespace frusta::ui {
namespace {

const Path& controls_file() {
    static const Path file = environment("FRUSTA_CONTROLS");
    return file;
}

Controls controls_so_far, finished_controls;

Rect place_of_item() {
    const ImVec2 corner = ImGui::GetItemRectMin(), size = ImGui::GetItemRectSize();
    const glm::ivec4 place(corner.x, corner.y, size.x, size.y);
    return {place[0], place[1], place[2], place[3]};
}

} // namespace

void name_item(std::string_view name) {
    if ((in_browser || !controls_file().empty()) && !name.empty() && ImGui::IsItemVisible())
        controls_so_far.named.emplace_back(name, place_of_item());
}

void note_text_box(TextBox box) {
    if (!in_browser || !ImGui::IsItemVisible()) return;
    box.place = place_of_item();
    box.id = ImGui::IsItemActive() ? ImGui::GetItemID() : 0;
    box.line_height = ImGui::GetFontSize();
    controls_so_far.text_boxes.push_back(std::move(box));
}

void finish_controls() {
    const Controls before = std::exchange(finished_controls, std::exchange(controls_so_far, {}));
    if (!controls_file().empty() && before.named != finished_controls.named)
        write_file(controls_file(), controls_text());
}

const Controls& last_controls() {
    return finished_controls;
}

std::string controls_text() {
    Json items = Json::array();
    for (const auto& [name, place] : finished_controls.named)
        items.push_back({{"name", name}, {"place", to_json(place)}});
    return one_line_text(items);
}

} // namespace frusta::ui
