#include "render/light_samples.h"

#include <algorithm>
#include <numbers>

namespace frusta {
namespace {

/// Fibonacci's lattice, in an order in which every beginning covers the square too.
std::vector<dvec2> lattice(int count) {
    std::vector<dvec2> points(count);
    for (int i = 0; i < count; ++i)
        points[i] = {(i + 0.5) / count, glm::fract(i * std::numbers::phi)};
    std::ranges::sort(points, {}, [count](dvec2 point) { return glm::fract(point.x * count * std::numbers::sqrt2); });
    return points;
}

/// Where a running sum, which starts at 0, reaches a share of its end.
double place_in(std::span<const double> sums, double share) {
    const double wanted = share * sums.back();
    const auto after = std::upper_bound(sums.begin() + 1, sums.end() - 1, wanted);
    return static_cast<double>(after - sums.begin() - 1) +
           std::min((wanted - after[-1]) / (after[0] - after[-1]), 1 - 1e-9);
}

} // namespace

/// A row is chosen by its share of all, and then a cell by its share of the row (Pharr, Jakob and Humphreys,
/// "Physically based rendering", 2023, section A.5.5).
std::vector<LightSample> sample_sky(std::span<const vec4> table, ivec2 size, const dmat3& to_world, int count) {
    constexpr double even_share = 0.25, below_horizon = 0.3;
    const auto light_in = [&](int x, int y) {
        const dvec3 light = table[static_cast<std::size_t>(y) * size.x + x];
        return finite(light) ? max(light, 0.0) : dvec3(0);
    };
    double mean = 1e-30;
    for (int i = 0; i < size.x * size.y; ++i)
        mean += length(light_in(i % size.x, i / size.x)) / (size.x * size.y);
    std::vector<std::vector<double>> cells(size.y, {0});
    std::vector<double> rows{0};
    for (int y = 0; y < size.y; ++y) {
        const double favour = std::lerp(below_horizon, 1.0, glm::smoothstep(0.35, 0.55, (y + 0.5) / size.y));
        for (int x = 0; x < size.x; ++x)
            cells[y].push_back(cells[y].back() + favour * std::lerp(length(light_in(x, y)) / mean, 1.0, even_share));
        rows.push_back(rows.back() + cells[y].back());
    }
    std::vector<LightSample> samples;
    for (const dvec2 point : lattice(count)) {
        const double row = place_in(rows, point.x);
        const std::vector<double>& sums = cells[static_cast<int>(row)];
        const ivec2 cell(place_in(sums, point.y), row);
        const double y = 2 * row / size.y - 1, turn = 2 * pi * place_in(sums, point.y) / size.x,
                     ring = std::sqrt(1 - y * y);
        const double solid_angle = 4 * pi / (size.x * size.y) * rows.back() / (sums[cell.x + 1] - sums[cell.x]) / count;
        samples.push_back({to_world * dvec3(ring * std::sin(turn), y, ring * std::cos(turn)),
                           light_in(cell.x, cell.y) * solid_angle / pi});
    }
    return samples;
}

std::vector<LightSample> sample_disc(dvec3 toward, double width_degrees, int count) {
    const double rim = std::cos(glm::radians(width_degrees / 2));
    const dvec3 u = perpendicular(toward), v = cross(toward, u);
    std::vector<LightSample> samples;
    for (const dvec2 point : lattice(count)) {
        const double cosine = std::lerp(1.0, rim, point.x), turn = 2 * pi * point.y;
        samples.push_back({toward * cosine + std::sqrt(1 - cosine * cosine) * (u * std::cos(turn) + v * std::sin(turn)),
                           dvec3(2 / (1 + rim) / count)});
    }
    return samples;
}

} // namespace frusta
