#pragma once

#include "draw/font.h"
#include "draw/palette.h"
#include "render/glyph_atlas.h"

#include <imgui.h>

#include <map>

namespace frusta::ui {

[[nodiscard]] inline ImVec2 im(dvec2 v) {
    return {static_cast<float>(v.x), static_cast<float>(v.y)};
}
[[nodiscard]] inline ImVec4 im(Colour c) {
    return {c.r, c.g, c.b, c.a};
}
[[nodiscard]] inline ImTextureID im_texture(unsigned name) {
    return (ImTextureID)(std::uintptr_t)name; // NOLINT(performance-no-int-to-ptr): Dear ImGui's way
}
[[nodiscard]] inline dvec2 vec(ImVec2 v) {
    return {v.x, v.y};
}
[[nodiscard]] inline ImU32 packed(Colour colour) {
    return ImGui::ColorConvertFloat4ToU32(im(colour));
}

inline constexpr float body_font_size = 16; ///< in points

/// A length in points, as window units.
[[nodiscard]] float points(float length);

/// The colours, sizes and fonts of the panels.
class Theme {
public:
    /// The one that was applied last.
    [[nodiscard]] static Theme& in_use();

    /// Call it between frames. `scale` is window units to a point, and `density` pixels to a window unit.
    void apply(bool light, float scale, float density);

    /// Makes sure that the fonts hold the characters of a user's text from the next frame on.
    void will_show(std::string_view text);

    /// `large` is for a lesson's text, and for a matrix that is presented.
    [[nodiscard]] ImFont* font(Typeface face, bool large = false) const { return fonts_.at({face, large}); }
    [[nodiscard]] Typeface current_face() const;
    [[nodiscard]] float scale() const { return scale_; }
    [[nodiscard]] const Palette& palette() const { return palette_; }

    GlyphAtlas glyphs{GL_RGBA8}; ///< for ui/widgets/lettering

private:
    void build_fonts();
    void set_style() const;

    bool light_ = false;
    float scale_ = 0, density_ = 0;
    Palette palette_{};
    std::map<std::pair<Typeface, bool>, ImFont*> fonts_;
    ImFontGlyphRangesBuilder characters_;
    ImVector<ImWchar> ranges_;
    std::vector<const Font*> installed_; ///< for names in boxes and menus, which are Dear ImGui's to draw
    bool characters_added_ = false;
};

} // namespace frusta::ui
