#pragma once

#include "base/math.h"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct stbtt_fontinfo;

namespace frusta {

enum class Typeface { regular, bold, mono };

/// The compiled-in font file. The monospaced one also supplies the symbols that the others lack.
[[nodiscard]] std::string_view font_file(Typeface face);

/// One face of a font file. Each lasts as long as the program.
class Font {
public:
    explicit Font(std::string_view file, int face = 0);
    ~Font();

    [[nodiscard]] std::string_view file() const { return file_; }
    [[nodiscard]] int face() const { return face_; }

    /// 0 if the font lacks the character, or has no outlines that can be read.
    [[nodiscard]] unsigned glyph_for(char32_t character) const;

    /// Sizes are the em, in pixels.
    [[nodiscard]] double advance_of(unsigned glyph, double size) const;
    [[nodiscard]] const stbtt_fontinfo& outlines() const { return *outlines_; }

private:
    std::string_view file_;
    int face_;
    std::unique_ptr<stbtt_fontinfo> outlines_;
};

/// The face itself, or the other one where that lacks the character.
[[nodiscard]] const Font& compiled_in_font(char32_t character, Typeface face);

/// Plain characters are in the compiled-in fonts, and stand one after another from the left. Others need shaping.
[[nodiscard]] bool is_plain(char32_t character);
[[nodiscard]] bool is_plain(std::string_view text);

/// Without a font, it is a word that a browser draws.
struct GlyphName {
    const Font* font;
    unsigned number;
    auto operator<=>(const GlyphName&) const = default;
};

struct Glyph {
    ivec2 size;
    ivec2 offset;                       ///< of the top left corner from the pen, with y down
    std::vector<std::uint8_t> coverage; ///< top row first
};

/// `shift` is the pen's place within its pixel, from 0 to 1.
[[nodiscard]] Glyph rasterize(GlyphName name, double size, double shift);

} // namespace frusta
