#include "ui/widgets/prose.h"

#include "base/strings.h"
#include "lessons/slides/tex.h"
#include "ui/widgets/lettering.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {

void prose(Workspace& ui, const std::string& source, Colour colour, float margin) {
    const std::string content = printable(source);
    if (!has_formulas(content) && is_plain(content) && margin == 0) {
        ui.theme.will_show(content);
        return wrapped_text(content, colour);
    }
    const double size = letter_size(), room = ImGui::GetContentRegionAvail().x - margin;
    const TypeBox box = typeset(
        content, [&](const std::string& text) { return width_of(text) / size; }, room / size,
        is_plain(content) ? 1.2 : 1.45);
    const double left = margin > 0 || prose_reads_from_right(content) ? std::max(room - box.width * size, 0.0) : 0;
    const dvec2 origin = vec(ImGui::GetCursorScreenPos()) + dvec2(left, (box.above + 0.2) * size), scale(size, -size);
    for (const auto& [pen, text, share] : box.runs)
        put_letters(origin + pen * scale, text, packed(colour), share);
    for (const auto& [from, to] : box.rules)
        ImGui::GetWindowDrawList()->AddLine(im(floor(origin + from * scale)), im(floor(origin + to * scale)),
                                            packed(colour), points(1));
    ImGui::Dummy(im(dvec2(box.width, box.above + box.below + 0.2) * size + dvec2(left, 0)));
    name_item(box.plain);
}

} // namespace frusta::ui
