#pragma once

#include "base/math.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace frusta {

enum class Typeface { regular, bold, mono };

/// The compiled-in font file. The monospaced one also supplies the symbols that the others lack.
[[nodiscard]] std::string_view font_file(Typeface face);

/// Sizes are the em, in pixels.
[[nodiscard]] double advance_of(char32_t character, Typeface face, double size);
[[nodiscard]] double text_width(std::string_view text, Typeface face, double size);

/// Breaks text at spaces and line ends into lines no wider than `width`.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view text, Typeface face, double size, double width);

struct Glyph {
    ivec2 size;
    ivec2 offset;                       ///< of the top left corner from the pen, with y down
    std::vector<std::uint8_t> coverage; ///< top row first
};

/// `shift` is the pen's place within its pixel, from 0 to 1.
[[nodiscard]] Glyph rasterize(char32_t character, Typeface face, double size, double shift);

} // namespace frusta
