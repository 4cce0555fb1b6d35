#include "analysis/measure/round.h"

#include "base/least_squares.h"

#include <algorithm>
#include <vector>

namespace frusta {
namespace {

/// The direction that a symmetric matrix stretches most, by squaring it until nothing else is left.
dvec3 leading_direction(dmat3 matrix) {
    for (int i = 0; i < 24; ++i) {
        matrix /= matrix[0][0] + matrix[1][1] + matrix[2][2];
        matrix *= matrix;
    }
    const dvec3 leading = matrix * dvec3(0.8, 0.5, 0.33);
    return length(leading) > 0 ? normalize(leading) : unit_axis(0);
}

} // namespace

dvec3 middle_of(std::span<const dvec3> points) {
    dvec3 sum(0);
    for (const dvec3 point : points)
        sum += point - points[0];
    return points[0] + sum / static_cast<double>(points.size());
}

dmat4 principal_frame(std::span<const dvec3> points) {
    const dvec3 mean = middle_of(points);
    dmat3 spread(0);
    for (const dvec3 point : points)
        spread += outerProduct(point - mean, point - mean);
    const dvec3 first = leading_direction(spread);
    const dmat3 across = dmat3(1) - outerProduct(first, first);
    dvec3 second = across * leading_direction(across * spread * across);
    second = length(second) > 0.5 ? normalize(second) : perpendicular(first);
    return translation(mean) * dmat4(dmat3(first, second, cross(first, second)));
}

Circle improved(const Circle& cylinder, std::span<const dvec3> points) {
    const dvec3 u = perpendicular(cylinder.normal), v = cross(cylinder.normal, u);
    LeastSquares<5> step;
    for (const dvec3 point : points) {
        const dvec3 out = normalize(cylinder.spoke_to(point));
        const double height = dot(point - cylinder.center, cylinder.normal) / cylinder.radius;
        step.add({dot(out, u), dot(out, v), height * dot(out, u), height * dot(out, v), 1}, cylinder.outside_by(point));
    }
    const auto x = step.solve();
    return {cylinder.center + x[0] * u + x[1] * v, normalize(cylinder.normal + (x[2] * u + x[3] * v) / cylinder.radius),
            cylinder.radius + x[4]};
}

/// x² + y² = 2ax + 2by + c is linear in the unknowns (Kåsa, "A circle fitting procedure and its error analysis", 1976).
Circle fit_circle(std::span<const dvec3> points, dvec3 normal) {
    const dvec3 u = perpendicular(normal), v = cross(normal, u);
    dvec3 mean = points[0];
    double scale = 0;
    for (const dvec3 point : points) {
        mean += (point - points[0]) / static_cast<double>(points.size());
        scale = std::max(scale, length(cross(point - points[0], normal)));
    }
    LeastSquares<3> fit;
    for (const dvec3 point : points) {
        const dvec2 p = dvec2(dot(point - mean, u), dot(point - mean, v)) / scale;
        fit.add({2 * p.x, 2 * p.y, 1}, dot(p, p));
    }
    const auto [a, b, c] = fit.solve();
    return {mean + scale * (a * u + b * v), normal, scale * std::sqrt(c + a * a + b * b)};
}

Circle fit_cylinder(std::span<const dvec3> points, dvec3 axis, double slack) {
    constexpr int rounds = 8;
    constexpr std::size_t fewest = 8;
    Circle cylinder = improved(fit_circle(points, axis), points);
    std::vector<dvec3> outer(points.begin(), points.end());
    for (int round = 0; round < rounds; ++round) {
        cylinder = improved(cylinder, outer);
        double deepest = 0;
        for (const dvec3 point : outer)
            deepest = std::min(deepest, cylinder.outside_by(point));
        const auto inside = [&](dvec3 point) { return cylinder.outside_by(point) < std::min(deepest / 2, -slack); };
        if (round + 1 < rounds && outer.size() - std::ranges::count_if(outer, inside) >= fewest)
            std::erase_if(outer, inside);
    }
    return cylinder;
}

} // namespace frusta
