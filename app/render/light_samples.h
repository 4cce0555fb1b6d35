#pragma once

#include "base/math.h"

#include <span>
#include <vector>

/// Lights as so many directions.
namespace frusta {

struct LightSample {
    dvec3 toward;
    dvec3 colour; ///< what it makes of a white surface that faces it
};

/// Of a table from Environment::table(). They crowd where the light is bright, and above the horizon.
[[nodiscard]] std::vector<LightSample> sample_sky(std::span<const vec4> table, ivec2 size, const dmat3& to_world,
                                                  int count);

/// Together they make 1 of a white surface that faces the disc.
[[nodiscard]] std::vector<LightSample> sample_disc(dvec3 toward, double width_degrees, int count);

/// Points that cover the unit square evenly, however many are taken (Roberts, "The unreasonable effectiveness of
/// quasirandom sequences", 2018).
[[nodiscard]] inline dvec2 even_point(std::size_t number) {
    return fract(0.5 + static_cast<double>(number) * dvec2(0.7548776662466927, 0.5698402909980532));
}

} // namespace frusta
