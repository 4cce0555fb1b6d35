#pragma once

#include "base/array.h"
#include "base/math.h"

#include <array>

namespace frusta {

/// A Gaussian about a vertex, as in Kerbl and others (2023).
struct Splat {
    vec3 colour; ///< its mean over all directions. It is blended as stored, and may be past 1
    float opacity;
    std::array<float, 6> spread; ///< the covariance: xx, xy, xz, yy, yz and zz

    [[nodiscard]] dmat3 covariance() const {
        const auto [xx, xy, xz, yy, yz, zz] = spread;
        return {xx, xy, xz, xy, yy, yz, xz, yz, zz};
    }
    void set_covariance(const dmat3& matrix) {
        const glm::mat3 m(matrix);
        spread = {m[0][0], m[0][1], m[0][2], m[1][1], m[1][2], m[2][2]};
    }
};

struct Splats {
    static constexpr double harmonic_unit = 1.0 / 4096;

    Array<Splat> each; ///< one for every vertex of the mesh
    /// For each of them, the spherical harmonics past the first, each as red, green and blue in that unit.
    Array<std::int16_t> harmonics;

    [[nodiscard]] bool empty() const { return each.empty(); }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(each, harmonics); }
    /// 0, 9, 24 or 45.
    [[nodiscard]] std::size_t numbers_of_harmonics() const { return empty() ? 0 : harmonics.size() / each.size(); }
};

} // namespace frusta
