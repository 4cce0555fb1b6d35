#pragma once

#include "draw/font.h"

/// What becomes of text that is not plain. On a desktop HarfBuzz shapes it, in fonts that are installed. A browser has
/// both of its own, so that the site carries neither.
namespace frusta {

struct PlacedGlyph {
    GlyphName name;
    dvec2 pen;        ///< from the left end of the baseline, with y up
    std::string text; ///< what it stands for; empty if that is told by the glyph before
};

struct ShapedText {
    std::vector<PlacedGlyph> glyphs; ///< from the left
    double width = 0;
};

/// Part of a word, all of one direction.
struct TextRun {
    std::string text;
    Typeface face = Typeface::regular;
    bool from_right = false;
    std::string_view language; ///< "ja" or "ko" where that is known, for their forms of Chinese characters
    auto operator<=>(const TextRun&) const = default;
};

/// At a size of 1.
[[nodiscard]] ShapedText shape_run(const TextRun& run);

/// Null if no font has the character, and in a browser.
[[nodiscard]] const Font* installed_font(char32_t character, Typeface face, std::string_view language = {});

/// Only a browser defines it.
[[nodiscard]] Glyph rasterize_in_page(unsigned word, double size, double shift);

} // namespace frusta
