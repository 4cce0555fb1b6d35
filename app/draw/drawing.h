#pragma once

#include "draw/palette.h"
#include "draw/paragraph.h"

#include <span>
#include <variant>

namespace frusta {

/// Positions are window coordinates: pixels from the bottom left, and a depth from 0 to 1.
struct Stroke {
    dvec3 from, to;
    Colour from_colour, to_colour;
    double width;
    bool operator==(const Stroke&) const = default;
};

struct Fill {
    std::array<dvec3, 3> corners;
    std::array<Colour, 3> colours;
    bool operator==(const Fill&) const = default;
};

/// What becomes of text that is in the way when labels are arranged.
enum class Yield { never, moves, vanishes };

struct TextStyle {
    Colour colour;
    dvec2 anchor{0.5, 0.5}; ///< the point of the text's box that lies at the position: (0, 0) is its bottom left
    double size = 13;
    Typeface face = Typeface::regular;
    Colour plate{0}; ///< drawn behind the text
    Yield yield = Yield::moves;
    bool operator==(const TextStyle&) const = default;
};

struct Letters {
    dvec2 position;
    std::string text;
    TextStyle style; ///< its size is in pixels

    [[nodiscard]] dvec2 extent() const { return {text_width(text, style.face, style.size), 1.25 * style.size}; }
    [[nodiscard]] dvec2 corner() const { return position - style.anchor * extent(); }

    /// The left end of the baseline.
    [[nodiscard]] dvec2 pen() const { return corner() + dvec2(0, 0.27 * style.size); }
    [[nodiscard]] Stroke plate() const;
    bool operator==(const Letters&) const = default;
};

struct Pen {
    Colour colour;
    double width = 1.5;
    bool dashed = false;
};

/// Lines, shapes and text as a plain list, painted in order. Widths and sizes are given in points, and `pixel_ratio` is
/// the number of pixels to a point, so that they grow with the picture.
class Drawing {
public:
    double pixel_ratio = 1;
    std::vector<std::variant<Stroke, Fill, Letters>> marks;

    void line(dvec3 from, dvec3 to, const Pen& pen);
    void line(dvec2 from, dvec2 to, const Pen& pen) { line(dvec3(from, 0), dvec3(to, 0), pen); }
    void arrow(dvec2 from, dvec2 to, const Pen& pen);
    void outline(std::span<const dvec2> corners, const Pen& pen);
    void rectangle(dvec2 low, dvec2 high, const Pen& pen);
    void circle(dvec2 center, double radius_pixels, const Pen& pen);
    void dot(dvec2 center, double radius, Colour colour);

    /// The polygon must be convex.
    void fill(std::span<const dvec2> corners, Colour colour);
    void fill_rectangle(dvec2 low, dvec2 high, Colour colour);

    /// Gives the text's width in pixels.
    double text(dvec2 position, std::string text, const TextStyle& style);

    /// Appends another drawing, scaled about its origin and then moved.
    void add(const Drawing& other, dvec2 offset, double scale);

    [[nodiscard]] std::size_t bytes() const { return marks.size() * sizeof marks[0]; }
    bool operator==(const Drawing&) const = default;
};

} // namespace frusta
