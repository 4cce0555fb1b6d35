#include "draw/font.h"

#include "base/embedded.h"
#include "base/strings.h"

#include <stb_truetype.h>

namespace frusta {
namespace {

const stbtt_fontinfo& font_for(char32_t character, Typeface face) {
    const auto open = [](Typeface which) {
        stbtt_fontinfo font{};
        stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(font_file(which).data()), 0);
        return font;
    };
    static const stbtt_fontinfo regular = open(Typeface::regular), bold = open(Typeface::bold),
                                mono = open(Typeface::mono);
    const stbtt_fontinfo& wanted = face == Typeface::mono ? mono : face == Typeface::bold ? bold : regular;
    if (character < 0x80 || stbtt_FindGlyphIndex(&wanted, static_cast<int>(character)) != 0) return wanted;
    return face == Typeface::mono ? regular : mono;
}

} // namespace

std::string_view font_file(Typeface face) {
    return embedded(face == Typeface::mono ? "fonts/mono" : face == Typeface::bold ? "fonts/bold" : "fonts/regular");
}

double advance_of(char32_t character, Typeface face, double size) {
    const stbtt_fontinfo& font = font_for(character, face);
    int advance = 0;
    stbtt_GetCodepointHMetrics(&font, static_cast<int>(character), &advance, nullptr);
    return advance * stbtt_ScaleForMappingEmToPixels(&font, static_cast<float>(size));
}

double text_width(std::string_view text, Typeface face, double size) {
    double width = 0;
    while (!text.empty())
        width += advance_of(take_code_point(text), face, size);
    return width;
}

std::vector<std::string> wrapped(std::string_view text, Typeface face, double size, double width) {
    std::vector<std::string> lines;
    for (const std::string_view paragraph : split(text, '\n')) {
        lines.emplace_back();
        for (const std::string_view word : split(paragraph, ' ')) {
            if (!lines.back().empty() && text_width(lines.back() + std::string(word), face, size) > width)
                lines.emplace_back();
            lines.back().append(word) += ' ';
        }
    }
    for (std::string& line : lines)
        if (!line.empty()) line.pop_back();
    return lines;
}

Glyph rasterize(char32_t character, Typeface face, double size, double shift) {
    const stbtt_fontinfo& font = font_for(character, face);
    const float scale = stbtt_ScaleForMappingEmToPixels(&font, static_cast<float>(size));
    const auto code = static_cast<int>(character);
    ivec2 low, high;
    stbtt_GetCodepointBitmapBoxSubpixel(&font, code, scale, scale, static_cast<float>(shift), 0, &low.x, &low.y,
                                        &high.x, &high.y);
    Glyph glyph{high - low, low};
    glyph.coverage.resize(static_cast<std::size_t>(glyph.size.x) * glyph.size.y);
    stbtt_MakeCodepointBitmapSubpixel(&font, glyph.coverage.data(), glyph.size.x, glyph.size.y, glyph.size.x, scale,
                                      scale, static_cast<float>(shift), 0, code);
    return glyph;
}

} // namespace frusta
