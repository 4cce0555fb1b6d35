#include "draw/font.h"

#include "base/browser.h"
#include "base/embedded.h"
#include "base/strings.h"
#include "draw/shaper.h"

#include <stb_truetype.h>

#include <algorithm>

namespace frusta {

std::string_view font_file(Typeface face) {
    return embedded(face == Typeface::mono ? "fonts/mono" : face == Typeface::bold ? "fonts/bold" : "fonts/regular");
}

Font::Font(std::string_view file, int face) : file_(file), face_(face), outlines_(new stbtt_fontinfo{}) {
    constexpr std::size_t shortest = 256;
    const auto* bytes = reinterpret_cast<const unsigned char*>(file.data());
    const int start = file.size() < shortest ? -1 : stbtt_GetFontOffsetForIndex(bytes, face);
    if (start < 0 || stbtt_InitFont(outlines_.get(), bytes, start) == 0) outlines_.reset();
}

Font::~Font() = default;

unsigned Font::glyph_for(char32_t character) const {
    return outlines_ ? stbtt_FindGlyphIndex(outlines_.get(), static_cast<int>(character)) : 0;
}

double Font::advance_of(unsigned glyph, double size) const {
    int advance = 0;
    stbtt_GetGlyphHMetrics(outlines_.get(), static_cast<int>(glyph), &advance, nullptr);
    return advance * stbtt_ScaleForMappingEmToPixels(outlines_.get(), static_cast<float>(size));
}

const Font& compiled_in_font(char32_t character, Typeface face) {
    static const auto &regular = *new Font(font_file(Typeface::regular)), &bold = *new Font(font_file(Typeface::bold)),
                      &mono = *new Font(font_file(Typeface::mono));
    const Font& wanted = face == Typeface::mono ? mono : face == Typeface::bold ? bold : regular;
    if (character < 0x80 || wanted.glyph_for(character) != 0) return wanted;
    return face == Typeface::mono ? regular : mono;
}

bool is_plain(char32_t character) {
    // Combining marks; the scripts from Hebrew to those of South East Asia; joiners and marks of direction.
    constexpr std::array<std::pair<char32_t, char32_t>, 8> shaped{{{0x300, 0x36F},
                                                                   {0x483, 0x489},
                                                                   {0x590, 0x1CFF},
                                                                   {0x200B, 0x200F},
                                                                   {0x202A, 0x202E},
                                                                   {0x2060, 0x206F},
                                                                   {0x20D0, 0x20FF},
                                                                   {0xFB1D, 0xFFFC}}};
    if (character < shaped[0].first) return true;
    return std::ranges::none_of(
               shaped, [&](const auto& range) { return character >= range.first && character <= range.second; }) &&
           compiled_in_font(character, Typeface::regular).glyph_for(character) != 0;
}

bool is_plain(std::string_view text) {
    while (!text.empty())
        if (!is_plain(take_code_point(text))) return false;
    return true;
}

Glyph rasterize(GlyphName name, double size, double shift) {
    if constexpr (in_browser)
        if (name.font == nullptr) return rasterize_in_page(name.number, size, shift);
    const stbtt_fontinfo& font = name.font->outlines();
    const float scale = stbtt_ScaleForMappingEmToPixels(&font, static_cast<float>(size));
    const auto number = static_cast<int>(name.number);
    ivec2 low, high;
    stbtt_GetGlyphBitmapBoxSubpixel(&font, number, scale, scale, static_cast<float>(shift), 0, &low.x, &low.y, &high.x,
                                    &high.y);
    Glyph glyph{high - low, low};
    glyph.coverage.resize(static_cast<std::size_t>(glyph.size.x) * glyph.size.y);
    stbtt_MakeGlyphBitmapSubpixel(&font, glyph.coverage.data(), glyph.size.x, glyph.size.y, glyph.size.x, scale, scale,
                                  static_cast<float>(shift), 0, number);
    return glyph;
}

} // namespace frusta
