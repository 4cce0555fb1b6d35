#include "formats/common/units.h"

#include "base/strings.h"

#include <array>
#include <cmath>

namespace frusta {
namespace {

struct Unit {
    double metres;
    const char* symbol;
    const char* names; ///< with a space after each
};

constexpr std::array units{Unit{1, "m", "meter metre "},
                           Unit{0.1, "dm", "decimeter decimetre "},
                           Unit{0.01, "cm", "centimeter centimetre "},
                           Unit{0.001, "mm", "millimeter millimetre "},
                           Unit{1e-6, "µm", "micron micrometer micrometre um "},
                           Unit{1000, "km", "kilometer kilometre "},
                           Unit{0.0254, "in", "inch inches "},
                           Unit{0.3048, "ft", "foot feet "}};

} // namespace

std::string unit_name(double metres) {
    for (const Unit& unit : units)
        if (std::abs(metres / unit.metres - 1) < 1e-4) return unit.symbol;
    return metres > 0 ? "× " + short_number(metres) + " m" : "";
}

std::optional<double> metres_in(std::string_view unit) {
    const std::string word = lower_case(trimmed(unit));
    for (const Unit& known : units)
        for (const std::string_view name : split(trimmed(known.names), ' '))
            if (word == known.symbol || word == name || word == std::string(name) + 's') return known.metres;
    return std::nullopt;
}

} // namespace frusta
