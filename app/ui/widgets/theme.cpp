#include "ui/widgets/theme.h"

#include "base/strings.h"
#include "draw/look.h"
#include "draw/shaper.h"
#include "ui/platform/platform.h"

#include <imgui_impl_opengl3.h>

#include <algorithm>

namespace frusta::ui {
namespace {

// From 1.92, Dear ImGui makes each letter when it is first drawn, and for the display's density.
constexpr bool fonts_follow_density = IMGUI_VERSION_NUM >= 19200;

float units_to_a_point = 1;

} // namespace

float points(float length) {
    return length * units_to_a_point;
}

Theme& Theme::in_use() {
    return *static_cast<Theme*>(ImGui::GetIO().UserData);
}

Typeface Theme::current_face() const {
    const auto found = std::ranges::find_if(fonts_, [](const auto& each) { return each.second == ImGui::GetFont(); });
    return found == fonts_.end() ? Typeface::regular : found->first.first;
}

void Theme::apply(bool light, float scale, float density) {
    ImGui::GetIO().UserData = this;
    const bool resized = scale != scale_ || density != density_;
    if (!resized && light == light_ && !characters_added_) return;
    light_ = light;
    scale_ = scale;
    density_ = density;
    palette_ = palette_on(light ? Rgba8(233, 235, 239, 255) : Rgba8(26, 28, 34, 255));
    if (resized || characters_added_) build_fonts();
    set_style();
}

void Theme::will_show(std::string_view text) {
    while (!text.empty()) {
        const char32_t character = take_code_point(text);
        if (character < 0x100 || character > 0xFFFF || characters_.GetBit(character)) continue;
        characters_.SetBit(character);
        characters_added_ = true;
        if (compiled_in_font(character, Typeface::regular).glyph_for(character) != 0) continue;
        const Font* font = installed_font(character, Typeface::regular);
        if (font != nullptr && std::ranges::count(installed_, font) == 0) installed_.push_back(font);
    }
}

void Theme::build_fonts() {
    ImGuiIO& io = ImGui::GetIO();
    characters_.AddRanges(io.Fonts->GetGlyphRangesDefault());
    characters_.AddText("−–—…→←↑↓▲▼◀▶•∞≥≤≠≈⁻ᵀ₀₁₂₃αβθπΔ√✓Ø‘’“”′\uFFFD");
    ranges_.clear();
    characters_.BuildRanges(&ranges_);
    characters_added_ = false;

    io.Fonts->Clear();
    const float font_scale = fonts_follow_density ? scale_ : scale_ * density_;
    units_to_a_point = std::round(body_font_size * font_scale) / body_font_size / (fonts_follow_density ? 1 : density_);
    ImFontConfig config;
    config.OversampleH = 2;
    config.FontDataOwnedByAtlas = false;
    const auto add = [&](std::string_view file, int face, float size, bool merge) {
        config.FontNo = face;
        config.MergeMode = merge;
        return io.Fonts->AddFontFromMemoryTTF(const_cast<char*>(file.data()), static_cast<int>(file.size()),
                                              std::round(size * font_scale), &config, ranges_.Data);
    };
    for (const auto& [face, large, size] : {std::tuple(Typeface::regular, false, body_font_size),
                                            {Typeface::bold, false, body_font_size},
                                            {Typeface::mono, false, 14},
                                            {Typeface::mono, true, 24},
                                            {Typeface::regular, true, 18},
                                            {Typeface::bold, true, 22}}) {
        fonts_[{face, large}] = add(font_file(face), 0, size, false);
        add(font_file(face == Typeface::mono ? Typeface::regular : Typeface::mono), 0, size, true);
        for (const Font* font : installed_)
            if (!large) add(font->file(), font->face(), size + 2, true);
    }
#if IMGUI_VERSION_NUM < 19200
    io.FontGlobalScale = 1 / density_;
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
#endif
}

void Theme::set_style() const {
    ImGuiStyle& style = ImGui::GetStyle();
    style = {};
    style.WindowPadding = {12, 10};
    style.FramePadding = {7, display().fingers ? 6.0F : 3.0F};
    style.ItemSpacing = {6, 5};
    style.ItemInnerSpacing = {6, 4};
    style.CellPadding = {4, 2};
    style.IndentSpacing = 14;
    style.ScrollbarSize = 10;
    style.WindowBorderSize = 0;
    style.FrameRounding = style.GrabRounding = style.TabRounding = 4;
    style.PopupRounding = style.ScrollbarRounding = 6;
    style.ScaleAllSizes(scale_);

    const Palette& p = palette_;
    const auto set = [&](Colour colour, std::initializer_list<ImGuiCol> slots) {
        for (const ImGuiCol slot : slots)
            style.Colors[slot] = im(colour);
    };
    const auto raised = [&](float amount) { return mix(p.background, p.text, amount); };
    const auto accented = [&](float amount) { return mix(p.background, p.accent, amount); };
    set(p.text, {ImGuiCol_Text});
    set(p.faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    set(p.background, {ImGuiCol_WindowBg, ImGuiCol_MenuBarBg, ImGuiCol_ScrollbarBg, ImGuiCol_Tab});
    set(light_ ? p.background : raised(0.06F), {ImGuiCol_PopupBg});
    set(light_ ? vec4(1) : raised(0.1F), {ImGuiCol_FrameBg});
    set(raised(0.11F), {ImGuiCol_Button, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive, ImGuiCol_TableHeaderBg});
    set(raised(0.17F), {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
                        ImGuiCol_TabHovered, ImGuiCol_TableBorderLight, ImGuiCol_TableBorderStrong});
    set(raised(light_ ? 0.06F : 0.17F), {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    set(raised(0.28F), {ImGuiCol_ScrollbarGrab, ImGuiCol_ScrollbarGrabHovered});
    set(accented(0.32F), {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_ButtonActive, ImGuiCol_TabActive});
    set(p.accent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram,
                   ImGuiCol_NavHighlight});
    set(faded(p.accent, 0.35), {ImGuiCol_TextSelectedBg});
    set({0, 0, 0, 0.45F}, {ImGuiCol_ModalWindowDimBg});
}

} // namespace frusta::ui
