#include "ui/widgets/controls.h"

#include "base/system.h"
#include "formats/text/json.h"

#include <imgui.h>

#include <utility>

namespace frusta::ui {
namespace {

const Path& controls_file() {
    static const Path file = environment("FRUSTA_CONTROLS");
    return file;
}

Json named_items = Json::array(), written_items;

} // namespace

void name_item(std::string_view name) {
    if (controls_file().empty() || name.empty() || !ImGui::IsItemVisible()) return;
    const ImVec2 corner = ImGui::GetItemRectMin(), size = ImGui::GetItemRectSize();
    named_items.push_back({{"name", name}, {"place", to_json(glm::ivec4(corner.x, corner.y, size.x, size.y))}});
}

void write_controls() {
    if (controls_file().empty()) return;
    const Json items = std::exchange(named_items, Json::array());
    if (std::exchange(written_items, items) != items) write_file(controls_file(), one_line_text(items));
}

} // namespace frusta::ui
