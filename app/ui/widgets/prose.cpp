#include "ui/widgets/prose.h"

#include "base/strings.h"
#include "lessons/slides/tex.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

void prose(Workspace& ui, const std::string& source, Colour colour) {
    const std::string content = printable(source);
    ui.theme.will_show(without_tex(content));
    if (!has_formulas(content)) return wrapped_text(content, colour);

    // Dear ImGui's size is a whole line's height, of which the letters' own size and their baseline are a share.
    constexpr double size_share = 0.83, baseline_share = 0.8;
    const double height = ImGui::GetFontSize(), size = size_share * height;
    const TypeBox box = typeset(
        content, [&](const std::string& text) { return ImGui::CalcTextSize(text.c_str()).x / size; },
        ImGui::GetContentRegionAvail().x / size, 1 / size_share);
    const dvec2 origin = vec(ImGui::GetCursorScreenPos()) + dvec2(0, (box.above + 0.2) * size), scale(size, -size);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const auto& [pen, text, share] : box.runs)
        list.AddText(nullptr, static_cast<float>(share * height),
                     im(origin + pen * scale - dvec2(0, baseline_share * share * height)), packed(colour),
                     text.c_str());
    for (const auto& [from, to] : box.rules)
        list.AddLine(im(floor(origin + from * scale)), im(floor(origin + to * scale)), packed(colour), points(1));
    ImGui::Dummy(im(dvec2(box.width, box.above + box.below + 0.2) * size));
    name_item(box.plain);
}

} // namespace frusta::ui
