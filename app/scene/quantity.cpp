#include "scene/quantity.h"

#include "base/strings.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {

std::string quantity(double value, const std::string& unit, int power) {
    // A length keeps its millimetres on a map. An area or a volume has no use for so many digits.
    std::string number = power == 1 || value < 1000     ? short_number(value, 6)
                         : value >= 1e5 && value < 1e15 ? grouped(std::llround(value))
                                                        : fmt::format("{:.6g}", value);
    if (power > 1 && value >= 1e4 && value < 1e5) number.insert(std::min(number.find('.'), number.size()) - 3, ",");
    if (unit.empty()) return number;
    const bool compound = unit.find(' ') != std::string::npos && power > 1;
    return fmt::format("{} {}{}", number, compound ? '(' + unit + ')' : unit, power == 1 ? "" : power == 2 ? "²" : "³");
}

std::string size_text(const Box& box, const std::string& unit, int digits) {
    const auto side = [&](int axis) { return short_number(box.size()[axis], digits); };
    return std::string(trimmed(fmt::format("{} × {} × {} {}", side(0), side(1), side(2), unit)));
}

std::string position_text(dvec3 point, const Box& model) {
    return tuple_text(mix(point, dvec3(0), lessThan(abs(point), dvec3(1e-9 * length(model.size())))), 6);
}

} // namespace frusta
