#include "vector/page.h"

#include "viewing/raster.h"

namespace frusta {
namespace {

/// Neither format shades from corner to corner in a way that all programs draw, so that is done in steps.
int steps_between(Colour a, Colour b) {
    constexpr float finest = 0.04F;
    const vec3 difference = abs(vec3(a - b));
    return 1 + static_cast<int>(std::max({difference.r, difference.g, difference.b}) / finest);
}

Ink& ink_like(Panel& panel, const Ink& wanted) {
    Ink* last = panel.items.empty() ? nullptr : std::get_if<Ink>(&panel.items.back());
    if (last != nullptr && std::tie(last->colour, last->width, last->filled, last->dash) ==
                               std::tie(wanted.colour, wanted.width, wanted.filled, wanted.dash))
        return *last;
    return std::get<Ink>(panel.items.emplace_back(wanted));
}

} // namespace

void Panel::add(const Stroke& stroke) {
    const int steps = steps_between(stroke.from_colour, stroke.to_colour);
    for (int i = 0; i < steps; ++i) {
        const Colour colour = mix(stroke.from_colour, stroke.to_colour, (i + 0.5) / steps);
        const dvec2 from = mix(stroke.from, stroke.to, 1.0 * i / steps),
                    to = mix(stroke.from, stroke.to, (i + 1.0) / steps);
        if (colour.a < 0.004F) continue;
        std::vector<Polyline>& paths = ink_like(*this, {{}, colour, stroke.width}).paths;
        if (paths.empty() || paths.back().back() != from) paths.push_back({from});
        paths.back().push_back(to);
    }
}

void Panel::add(const Fill& fill) {
    const auto [first, second, third] = fill.colours;
    const int steps =
        std::max({steps_between(first, second), steps_between(second, third), steps_between(third, first)});
    const auto put = [&](std::array<dvec2, 3> shares) {
        Polyline path;
        Colour colour(0);
        for (const dvec2 share : shares) {
            const dvec3 weights = dvec3(steps - share.x - share.y, share) / (1.0 * steps);
            path.emplace_back(dmat3(fill.corners[0], fill.corners[1], fill.corners[2]) * weights);
            colour += glm::mat3x4(first, second, third) * vec3(weights) / 3.0F;
        }
        if (edge_function(path[0], path[1], path[2]) < 0) std::swap(path[1], path[2]);
        ink_like(*this, {{}, steps == 1 ? first : colour, steps > 1 && first.a == 1 ? 0.6 : 0, true})
            .paths.push_back(path);
    };
    for (int i = 0; i < steps; ++i)
        for (int j = 0; i + j < steps; ++j) {
            put({{{i, j}, {i + 1, j}, {i, j + 1}}});
            if (i + j + 1 < steps) put({{{i + 1, j}, {i + 1, j + 1}, {i, j + 1}}});
        }
}

void Panel::add(const Letters& letters) {
    if (letters.style.plate.a > 0) add(letters.plate());
    items.emplace_back(letters);
}

} // namespace frusta
