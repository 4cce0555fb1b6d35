#pragma once

#include "draw/shaper.h"

#include <span>

/// Text in any script: which way it reads, where its lines may end, and its glyphs.
namespace frusta {

inline constexpr std::string_view right_to_left_mark = "\u200F";

/// Stands for something in a paragraph that is no text, such as a formula.
inline constexpr std::string_view object_mark = "\uFFFC";

/// By a mark of direction at its start, or else by most of its words, since many begin with a name such as fovy.
[[nodiscard]] bool reads_from_right(std::string_view paragraph);

/// A space, or as much of a word as has one direction.
struct TextSegment {
    std::string_view text;
    int level = 0;            ///< of Unicode's bidirectional algorithm: odd ones read from the right
    bool starts_word = false; ///< a line may end before it

    [[nodiscard]] bool is_space() const { return text == " "; }
    [[nodiscard]] bool from_right() const { return level % 2 == 1; }
};

/// In the order of reading. Plain text has words only between spaces, so that "0.5" and "x/y" stay whole.
[[nodiscard]] std::vector<TextSegment> segments_of(std::string_view paragraph);

/// Which of a line's segments comes first from the left, which second, and so on.
[[nodiscard]] std::vector<std::size_t> order_from_left(std::span<const TextSegment> line);

/// Where each line ends, as a count of segments. A line that is broken ends in its spaces, which may overhang.
[[nodiscard]] std::vector<std::size_t> line_ends(std::span<const TextSegment> segments, std::span<const double> widths,
                                                 double width);

/// Breaks text into lines no wider than `width`. Each keeps the direction of its paragraph.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view text, Typeface face, double size, double width);

/// Sizes are the em, in pixels.
[[nodiscard]] ShapedText shaped(std::string_view line, Typeface face, double size);
[[nodiscard]] double text_width(std::string_view line, Typeface face, double size);

} // namespace frusta
