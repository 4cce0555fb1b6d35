#include "formats/reader.h"

#include <algorithm>
#include <numeric>

namespace frusta {

void ColourList::add(dvec3 colour, double alpha) {
    const bool usable = finite(colour) && std::isfinite(alpha);
    values_.emplace_back(usable ? dvec4(clamp(colour, 0.0, 1e9), std::clamp(alpha, -1.0, 1e9)) : dvec4(-1));
}

Array<Rgba8> ColourList::resolved(std::optional<float> full) const {
    vec4 largest(0);
    for (const vec4 value : values_) {
        largest = max(largest, value);
        if (vec3(value) != floor(vec3(value))) full.reset(); // the type says bytes, but the text has fractions
    }
    // A little over 1 is an exporter's rounding or a bright colour, not a very dark one out of 255.
    const auto guess = [](float value) { return value < 2 ? 1.0F : value < 256 ? 255.0F : 65535.0F; };
    const vec4 scale(vec3(full.value_or(guess(std::max({largest.r, largest.g, largest.b})))), guess(largest.a));

    Array<Rgba8> colours(values_.size());
    std::ranges::transform(values_, colours.begin(), [&](vec4 value) {
        if (value.r < 0) return to_rgba8(Material().colour);
        return to_rgba8(vec4(vec3(value / scale), value.a < 0 ? 1 : value.a / scale.a));
    });
    return colours;
}

void use_vertices_as_points(Mesh& mesh) {
    mesh.points.indices.resize(mesh.positions.size());
    std::iota(mesh.points.indices.begin(), mesh.points.indices.end(), 0);
}

} // namespace frusta
