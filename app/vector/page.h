#pragma once

#include "base/files.h"
#include "draw/drawing.h"

#include <functional>
#include <optional>

/// A figure as SVG and PDF both have it. Positions are a picture's pixels, from the bottom left.
namespace frusta {

using Polyline = std::vector<dvec2>;

struct Ink {
    std::vector<Polyline> paths; ///< filled ones all run counter-clockwise
    Colour colour;
    double width = 0; ///< of lines, or of a rim around what is filled
    bool filled = false;
    double dash = 0; ///< the length of a dash. Gaps are two thirds of it
};

/// It fills its panel.
struct Bitmap {
    Image image;
};

/// What it holds is measured from its corner, and cut off at its edges.
struct Panel {
    Rect area;
    Colour background{0};
    std::vector<std::variant<Ink, Letters, Bitmap>> items;

    /// Joins lines that follow one another, and triangles of one colour.
    void add(const Stroke& stroke);
    void add(const Fill& fill);
    void add(const Letters& letters);
};

struct Page {
    ivec2 size;
    Colour background{0};
    std::vector<Panel> panels;
    std::optional<dvec2> paper; ///< in millimetres. The picture is fitted to it; without it a pixel is a unit
};

void write_svg(const Page& page, OutputFile& file);

/// `next` gives the pages, and then nothing.
void write_pdf(const std::function<std::optional<Page>()>& next, OutputFile& file);

} // namespace frusta
