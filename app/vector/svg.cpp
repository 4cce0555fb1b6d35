#include "base/strings.h"
#include "draw/look.h"
#include "formats/images/image_writer.h"
#include "formats/text/base64.h"
#include "vector/page.h"

#include <fmt/format.h>

/// Cairo's SVG has the outlines of letters in the place of text, so this is written here.
namespace frusta {
namespace {

std::string svg_number(double value) {
    return fmt::format("{}", std::round(value * 1000) / 1000 + 0.0);
}

std::string svg_paint(const char* what, Colour colour) {
    return fmt::format(R"( {}="{}")", what, colour_text(to_rgba8(colour))) +
           (colour.a < 1 ? fmt::format(R"( {}-opacity="{}")", what, svg_number(colour.a)) : "");
}

class SvgPanel {
public:
    SvgPanel(const Panel& panel, int page_height)
        : left_(panel.area.x), bottom_(page_height - panel.area.y), size_(panel.area.size()) {}

    [[nodiscard]] std::string place() const {
        return fmt::format(R"( x="{}" y="{}" width="{}" height="{}")", left_, bottom_ - size_.y, size_.x, size_.y);
    }

    std::string operator()(const Ink& ink) const {
        std::string data;
        for (const Polyline& path : ink.paths) {
            for (const dvec2& point : path)
                data += fmt::format("{}{} {}", &point == path.data() ? 'M' : 'L', svg_number(left_ + point.x),
                                    svg_number(bottom_ - point.y));
            if (ink.filled) data += 'Z';
        }
        return fmt::format("<path{}{}{} d=\"{}\"/>\n", ink.filled ? svg_paint("fill", ink.colour) : R"( fill="none")",
                           ink.width > 0 ? svg_paint("stroke", ink.colour) +
                                               fmt::format(R"( stroke-width="{}")", svg_number(ink.width))
                                         : "",
                           ink.dash > 0 ? fmt::format(R"( stroke-dasharray="{} {}")", svg_number(ink.dash),
                                                      svg_number(ink.dash * 2 / 3))
                                        : "",
                           data);
    }

    /// It is held by its anchor, so that it stays in place in another font.
    std::string operator()(const Letters& letters) const {
        const TextStyle& style = letters.style;
        // Marks in the text give its direction, since the attribute would also exchange its start and its end.
        const std::string text =
            reads_from_right(letters.text) ? fmt::format("\u202B{}\u202C", letters.text) : letters.text;
        const double share = std::round(2 * std::clamp(style.anchor.x, 0.0, 1.0)) / 2;
        const dvec2 at = letters.pen() + dvec2(share * letters.extent().x, 0);
        return fmt::format(
            R"(<text x="{}" y="{}" font-size="{}" font-family="{}"{}{}{} xml:space="preserve">{}</text>{})",
            svg_number(left_ + at.x), svg_number(bottom_ - at.y), svg_number(style.size),
            style.face == Typeface::mono ? "DejaVu Sans Mono, Menlo, Consolas, monospace"
                                         : "Inter, Arial, Helvetica, sans-serif",
            style.face == Typeface::bold ? R"( font-weight="600")" : "",
            share == 0   ? ""
            : share == 1 ? R"( text-anchor="end")"
                         : R"( text-anchor="middle")",
            svg_paint("fill", style.colour), as_markup_text(text), '\n');
    }

    std::string operator()(const Bitmap& bitmap) const {
        return fmt::format("<image{} preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{}\"/>\n", place(),
                           to_base64(png_bytes(bitmap.image), Base64::usual));
    }

private:
    int left_, bottom_;
    ivec2 size_;
};

} // namespace

void write_svg(const Page& page, OutputFile& file) {
    const dvec2 outer = page.paper.value_or(page.size);
    file.write(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}{2}" height="{1}{2}" viewBox="0 0 {3} {4}" stroke-linecap="round" stroke-linejoin="round">
)",
                           outer.x, outer.y, page.paper ? "mm" : "", page.size.x, page.size.y));
    if (page.background.a > 0)
        file.write(fmt::format("<rect width=\"{}\" height=\"{}\"{}/>\n", page.size.x, page.size.y,
                               svg_paint("fill", page.background)));
    for (const Panel& panel : page.panels) {
        const SvgPanel writer(panel, page.size.y);
        const bool part = panel.area != whole(page.size);
        if (part)
            file.write(fmt::format("<clipPath id=\"pane{0}\"><rect{1}/></clipPath>\n<g clip-path=\"url(#pane{0})\">\n",
                                   &panel - page.panels.data(), writer.place()));
        if (panel.background != page.background || (part && panel.background.a > 0))
            file.write(fmt::format("<rect{}{}/>\n", writer.place(), svg_paint("fill", panel.background)));
        for (const auto& item : panel.items)
            file.write(std::visit(writer, item));
        if (part) file.write("</g>\n");
    }
    file.write("</svg>\n");
}

} // namespace frusta
