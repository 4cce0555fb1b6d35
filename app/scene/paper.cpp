#include "scene/paper.h"

#include "base/strings.h"
#include "formats/text/text.h"

namespace frusta {

Spellings<PaperSize> spellings_of(PaperSize) {
    using enum PaperSize;
    static constexpr auto names = std::to_array<Named<PaperSize>>({{a4, "a4"}, {a3, "a3"}, {letter, "letter"}});
    return names;
}

dvec2 Paper::millimetres() const {
    return size == PaperSize::a4 ? dvec2(297, 210) : size == PaperSize::a3 ? dvec2(420, 297) : dvec2(279.4, 215.9);
}

std::optional<double> parse_scale(std::string_view text) {
    const auto sides = split(text, ':');
    if (sides.size() != 2) return std::nullopt;
    const auto page = parse_number(trimmed(sides[0])), real = parse_number(trimmed(sides[1]));
    if (!(page > 0 && real > 0 && *page / *real > 1e-12 && *page / *real < 1e12)) return std::nullopt;
    return *page / *real;
}

std::string scale_text(double scale) {
    return scale >= 1 ? short_number(scale, 6) + ":1" : "1:" + short_number(1 / scale, 6);
}

std::optional<double> millimetres_in(std::string_view unit) {
    for (const auto& [names, length] : {std::pair("µm μm um micron micrometer micrometre", 1e-3),
                                        {"mm millimeter millimetre", 1},
                                        {"cm centimeter centimetre", 10},
                                        {"dm", 100},
                                        {"m meter metre", 1e3},
                                        {"km", 1e6},
                                        {"mil", 0.0254},
                                        {"in inch inches \"", 25.4},
                                        {"ft foot feet", 304.8},
                                        {"yd yard", 914.4},
                                        {"mi mile", 1609344}})
        for (const std::string_view name : split(names, ' '))
            if (equal_ignoring_case(unit, name) ||
                (name.size() > 3 && equal_ignoring_case(unit, std::string(name) + 's')))
                return length;
    return std::nullopt;
}

} // namespace frusta
