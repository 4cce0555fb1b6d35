#include "viewing/notation.h"

#include "base/strings.h"
#include "viewing/clipping.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {

std::string entry_text(const dmat4& matrix, int row, int column) {
    const double value = matrix[column][row], size = std::abs(value);
    const double others = length(dvec3(transpose(matrix)[row]));
    // A translation can be truly small beside the rest of its row, so less of it counts as noise.
    const double noise = column < 3 ? 1e-12 : 1e-14;
    if (size <= noise * others) return "0";
    if (size < 0.005 || size >= 1e5) return fmt::format("{:.2g}", value);
    if (std::abs(value - std::round(value)) < 1e-9 || size >= 1000) return fmt::format("{:.0f}", value);
    return fmt::format("{:.{}f}", value, size < 0.1 ? 3 : size < 10 ? 2 : 1);
}

std::string tuple_text(std::span<const double> numbers, int digits) {
    double largest = 0;
    for (const double number : numbers)
        if (std::isfinite(number)) largest = std::max(largest, std::abs(number));
    std::string text;
    for (const double number : numbers)
        text += (text.empty() ? "(" : ", ") + short_number(std::abs(number) < 1e-13 * largest ? 0 : number, digits);
    return text + ')';
}

std::string verdict_on(const Trace& trace) {
    if (trace.inside) return "inside the viewing volume";
    if (trace.clip.w == 0) return "outside, with w = 0";
    if (trace.clip.w < 0)
        return trace.behind ? "outside, behind the eye" : "outside: it is in front of the eye, but its w is negative";
    std::string planes;

    for (int i = 0; i < 6; ++i)
        if ((trace.beyond >> i & 1) != 0)
            planes += (planes.empty() ? "" : " and ") + std::string(clip_cube_plane_names[i]);
    return "outside, beyond " + planes;
}

} // namespace frusta
