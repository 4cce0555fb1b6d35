#pragma once

#include "base/math.h"

#include <functional>
#include <optional>
#include <string>
#include <vector>

/// A lesson's words, with formulas in TeX: between dollar signs or \( and \), or a lone P_{33} or x^{2}.
namespace frusta {

[[nodiscard]] bool has_formulas(std::string_view text);

/// Nothing leaves a name as it is. It is not `certain` to be one in "10^{power}", which may be mere TeX.
using PlaceholderValue = std::function<std::optional<std::string>(const std::string& name, bool certain)>;

/// Replaces each "{name}", and inside a formula, whose braces are TeX's, each "\val{name}".
[[nodiscard]] std::string with_placeholders(std::string_view text, const PlaceholderValue& value_of);

/// Set type. Lengths are in text sizes, with y up from the first baseline.
struct TypeBox {
    struct Run {
        dvec2 pen;
        std::string text;
        double size;
    };
    struct Rule {
        dvec2 from, to;
    };
    std::vector<Run> runs;
    std::vector<Rule> rules;
    double width = 0, above = 0.75, below = 0.25;
    std::string plain; ///< the same on one line, as it would be read out
};

/// `width_of` measures text of size 1. Lines are broken between words, and `leading` apart unless a formula needs more.
[[nodiscard]] TypeBox typeset(std::string_view text, const std::function<double(const std::string&)>& width_of,
                              double width = infinity, double leading = 1.4);

[[nodiscard]] std::string without_tex(std::string_view text);

/// Its formulas have no say in that.
[[nodiscard]] bool prose_reads_from_right(std::string_view text);

} // namespace frusta
