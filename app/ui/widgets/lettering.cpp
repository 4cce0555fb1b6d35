#include "ui/widgets/lettering.h"

#include "draw/paragraph.h"
#include "ui/platform/platform.h"

#include <imgui_internal.h>

namespace frusta::ui {
namespace {

// Dear ImGui's size is a whole line's height, of which the letters' own size and their baseline are a share.
constexpr double em_share = 0.83, baseline_share = 0.8;

} // namespace

double letter_size() {
    return em_share * ImGui::GetFontSize();
}

double width_of(std::string_view line) {
    return text_width(line, Theme::in_use().current_face(), letter_size());
}

void put_letters(dvec2 pen, std::string_view line, ImU32 colour, double share) {
    Theme& theme = Theme::in_use();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const double density = display().density, size = share * letter_size() * density;
    if (pen.y - 2 * size > list.GetClipRectMax().y || pen.y + size < list.GetClipRectMin().y) return;
    glActiveTexture(GL_TEXTURE0);
    const ImTextureID texture = im_texture(theme.glyphs.bind());
    for (const PlacedGlyph& glyph : shaped(line, theme.current_face(), size).glyphs) {
        // What this frame has taken from a full atlas is wrong, so another follows.
        const GlyphAtlas::Entry entry = theme.glyphs.find(glyph.name, size, pen.x * density + glyph.pen.x, wake_window);
        const dvec2 corner = dvec2(entry.corner) + dvec2(0, std::round(pen.y * density) - std::round(glyph.pen.y));
        const double side = GlyphAtlas::side;
        list.AddImage(texture, im(corner / density), im((corner + dvec2(entry.size)) / density),
                      im(dvec2(entry.place) / side), im(dvec2(entry.place + entry.size) / side), colour);
    }
}

void put_line(dvec2 corner, std::string_view line, ImU32 colour) {
    if (is_plain(line))
        ImGui::GetWindowDrawList()->AddText(im(corner), colour, line.data(), line.data() + line.size());
    else
        put_letters(corner + dvec2(0, baseline_share * ImGui::GetFontSize()), line, colour);
}

void shaped_lines(std::string_view content, double width) {
    const double leading = 1.2 * ImGui::GetFontSize(); // such scripts reach higher and lower than Latin
    const dvec2 corner =
        vec(ImGui::GetCursorScreenPos()) + dvec2(0, ImGui::GetCurrentWindowRead()->DC.CurrLineTextBaseOffset);
    dvec2 extent(0);
    for (const std::string& line : wrapped(content, Theme::in_use().current_face(), letter_size(), width)) {
        const double own = width_of(line),
                     left = std::isfinite(width) && reads_from_right(line) ? std::max(width - own, 0.0) : 0;
        put_letters(corner + dvec2(left, extent.y + baseline_share * ImGui::GetFontSize()), line,
                    ImGui::GetColorU32(ImGuiCol_Text));
        extent = {std::max(extent.x, left + own), extent.y + leading};
    }
    ImGui::Dummy(im(extent - dvec2(0, leading - ImGui::GetFontSize())));
}

} // namespace frusta::ui
