#pragma once

#include "base/math.h"
#include "base/names.h"

#include <optional>
#include <string>
#include <vector>

/// A real lens bends straight lines. It acts between the divide and K, on the point (X / Z, Y / Z) of OpenCV's camera
/// coordinates.
namespace frusta {

/// OpenCV's two models, and those that COLMAP adds.
enum class LensKind { opencv, fisheye, fov, thin_prism_fisheye, rad_tan_thin_prism_fisheye, division, eucm };
[[nodiscard]] Spellings<LensKind> spellings_of(LensKind);

struct Distortion {
    LensKind kind = LensKind::opencv;
    std::vector<double> coefficients; ///< in the order of its source; any that are left off are 0

    [[nodiscard]] bool bends() const;
    bool operator==(const Distortion&) const = default;
};

/// What is wrong with it, if anything.
[[nodiscard]] std::optional<std::string> fault_of(const Distortion& lens);

[[nodiscard]] dvec2 distorted(const Distortion& lens, dvec2 point);

/// A pinhole's picture grows without end toward 90° from the axis, so nothing farther out than this is drawn.
inline constexpr double widest_lens_degrees = 85;

/// The way back, which has no formula.
class Undistorter {
public:
    explicit Undistorter(Distortion lens);

    /// A polynomial turns back at some angle, and no ray reaches the pixels past that. They get nothing.
    [[nodiscard]] std::optional<dvec2> operator()(dvec2 point) const;

    /// That angle, in radians.
    [[nodiscard]] double widest() const { return widest_; }

private:
    Distortion lens_;
    double widest_;
};

} // namespace frusta
