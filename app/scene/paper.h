#pragma once

#include "base/math.h"
#include "base/names.h"

#include <optional>

namespace frusta {

enum class PaperSize { a4, a3, letter };
[[nodiscard]] Spellings<PaperSize> spellings_of(PaperSize);

struct Paper {
    PaperSize size = PaperSize::a4;
    std::optional<double>
        scale; ///< a length on the page over the true one; unless set, the largest usual one that fits

    /// It lies on its long side.
    [[nodiscard]] dvec2 millimetres() const;
    bool operator==(const Paper&) const = default;
};

/// "1:2" is 0.5.
[[nodiscard]] std::optional<double> parse_scale(std::string_view text);
[[nodiscard]] std::string scale_text(double scale);

/// Nothing for a name that is no known unit of length.
[[nodiscard]] std::optional<double> millimetres_in(std::string_view unit);

} // namespace frusta
