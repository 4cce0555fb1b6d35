#include "viewing/distortion.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// 1 + a r² + b r⁴ + …, by Horner's rule.
double even_series(double r2, std::initializer_list<double> terms) {
    double sum = 0;
    for (auto term = std::rbegin(terms); term != std::rend(terms); ++term)
        sum = (sum + *term) * r2;
    return 1 + sum;
}

/// What a lens that is not quite centred adds (Brown, "Decentering distortion of lenses", 1966).
dvec2 tangential(dvec2 p, double p1, double p2) {
    const double r2 = dot(p, p);
    return {2 * p1 * p.x * p.y + p2 * (r2 + 2 * p.x * p.x), p1 * (r2 + 2 * p.y * p.y) + 2 * p2 * p.x * p.y};
}

/// A pinhole puts a ray at tan θ from the middle, and a fisheye at θ itself.
dvec2 by_angle(dvec2 p) {
    return p == dvec2(0) ? p : p * (std::atan(length(p)) / length(p));
}

dvec2 by_tangent(dvec2 angles) {
    return angles == dvec2(0) ? angles : angles * (std::tan(length(angles)) / length(angles));
}

/// The ray meets a sensor that is turned about x and then y (Louhichi et al., "Self-calibration of Scheimpflug
/// cameras", 2007).
dvec2 on_tilted_sensor(dvec2 p, double about_x, double about_y) {
    if (about_x == 0 && about_y == 0) return p;
    const dmat3 turn = mat3_cast(angleAxis(-about_y, unit_axis(1)) * angleAxis(-about_x, unit_axis(0)));
    const dvec3 ray = turn * dvec3(p, 1), axis = turn[2];
    return dvec2(ray) * axis.z / ray.z - dvec2(axis);
}

} // namespace

Spellings<LensKind> spellings_of(LensKind) {
    using enum LensKind;
    static constexpr auto names =
        std::to_array<Named<LensKind>>({{opencv, "opencv"},
                                        {fisheye, "fisheye"},
                                        {fov, "fov"},
                                        {thin_prism_fisheye, "thin-prism-fisheye"},
                                        {rad_tan_thin_prism_fisheye, "rad-tan-thin-prism-fisheye"},
                                        {division, "division"},
                                        {eucm, "eucm"}});
    return names;
}

bool Distortion::bends() const {
    using enum LensKind;
    return kind == fisheye || kind == thin_prism_fisheye || kind == rad_tan_thin_prism_fisheye ||
           std::ranges::any_of(coefficients, [](double value) { return value != 0; });
}

std::optional<std::string> fault_of(const Distortion& lens) {
    using enum LensKind;
    const LensKind kind = lens.kind;
    const std::size_t most = kind == opencv                       ? 14
                             : kind == fisheye                    ? 4
                             : kind == thin_prism_fisheye         ? 8
                             : kind == rad_tan_thin_prism_fisheye ? 12
                             : kind == eucm                       ? 2
                                                                  : 1;
    if (lens.coefficients.size() > most)
        return fmt::format("the {} lens has at most {} coefficients of distortion, not {}", name_of(kind), most,
                           lens.coefficients.size());
    if (std::ranges::any_of(lens.coefficients, [](double value) { return !(std::abs(value) < 1e9); }))
        return "a coefficient of distortion is not a usable number";
    return std::nullopt;
}

dvec2 distorted(const Distortion& lens, dvec2 point) {
    std::array<double, 14> c{};
    std::copy_n(lens.coefficients.begin(), std::min(lens.coefficients.size(), c.size()), c.begin());
    const double r2 = dot(point, point);
    switch (lens.kind) {
    case LensKind::opencv: { // k1, k2, p1, p2, k3, k4, k5, k6, s1 to s4, and the sensor's tilt
        const double radial = even_series(r2, {c[0], c[1], c[4]}) / even_series(r2, {c[5], c[6], c[7]});
        const dvec2 prism = r2 * dvec2(c[8] + c[9] * r2, c[10] + c[11] * r2);
        return on_tilted_sensor(point * radial + tangential(point, c[2], c[3]) + prism, c[12], c[13]);
    }
    case LensKind::fisheye: { // Kannala and Brandt 2006
        const dvec2 p = by_angle(point);
        return p * even_series(dot(p, p), {c[0], c[1], c[2], c[3]});
    }
    case LensKind::thin_prism_fisheye: {
        const dvec2 p = by_angle(point);
        return p * even_series(dot(p, p), {c[0], c[1], c[4], c[5]}) + tangential(p, c[2], c[3]) +
               dot(p, p) * dvec2(c[6], c[7]);
    }
    case LensKind::rad_tan_thin_prism_fisheye: {
        const dvec2 angles = by_angle(point),
                    p = angles * even_series(dot(angles, angles), {c[0], c[1], c[2], c[3], c[4], c[5]});
        return p + tangential(p, c[7], c[6]) + dot(p, p) * dvec2(c[8] + c[9] * dot(p, p), c[10] + c[11] * dot(p, p));
    }
    case LensKind::fov: // Devernay and Faugeras 2001
        return c[0] == 0 ? point : by_angle(point * (2 * std::tan(c[0] / 2))) / c[0];
    case LensKind::division: // Fitzgibbon 2001: the way back divides by 1 + k r², and this solves that
        return point * (2 / (1 + std::sqrt(1 - 4 * c[0] * r2)));
    case LensKind::eucm: break; // Khomutenko, Garcia and Martinet 2016
    }
    return point / (c[0] * std::sqrt(c[1] * r2 + 1) + 1 - c[0]);
}

Undistorter::Undistorter(Distortion lens) : lens_(std::move(lens)), widest_(glm::radians(89.5)) {
    constexpr double step = pi / 720;
    for (int way = 0; way < 8; ++way) {
        const dvec2 outward(std::cos(way * pi / 4), std::sin(way * pi / 4));
        double reached = 0;
        for (int i = 1; i * step < widest_; ++i)
            if (const double next = dot(distorted(lens_, outward * std::tan(i * step)), outward); next > reached)
                reached = next;
            else
                widest_ = std::max(i - 1, 1) * step;
    }
}

/// Newton's method on the ray's angles, which stay small where a pinhole's coordinates would not.
std::optional<dvec2> Undistorter::operator()(dvec2 point) const {
    constexpr int most_steps = 40;
    constexpr double nudge = 1e-7, close_enough = 1e-11;
    const auto miss_at = [&](dvec2 angles) { return distorted(lens_, by_tangent(angles)) - point; };
    dvec2 angles = by_angle(point);
    if (length(angles) > 0.7 * widest_) angles *= 0.7 * widest_ / length(angles);
    for (int i = 0; i < most_steps; ++i) {
        const dvec2 miss = miss_at(angles);
        if (length(miss) < close_enough) return by_tangent(angles);
        const glm::dmat2 slopes((miss_at(angles + dvec2(nudge, 0)) - miss) / nudge,
                                (miss_at(angles + dvec2(0, nudge)) - miss) / nudge);
        const dvec2 next = angles - inverse(slopes) * miss;
        angles = length(next) < widest_ ? next : normalize(next) * (length(angles) + widest_) / 2.0;
    }
    return std::nullopt;
}

} // namespace frusta
