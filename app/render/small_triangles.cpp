#include "render/small_triangles.h"

#include "base/parallel.h"

#include <algorithm>

namespace frusta {
namespace {

/// In pixels. It covers the driver's snapping to 1/256 of a pixel, and as much again twice over for its floats and
/// ours.
constexpr float margin = 3.0F / 256;

/// Window positions; NaN where the driver's floats cannot be trusted to come within the margin.
Array<vec2> project(const Mesh& mesh, const SampleGrid& grid) {
    const dmat4 to_window = viewport_matrix(whole(grid.size)) * grid.projection;
    const dmat4 rows = transpose(to_window * grid.model_view), lens = transpose(to_window);
    const dmat3 linear(grid.model_view);
    const double reach = grid.detour + length(transformed(grid.model_view, mesh.extent.box.center())) +
                         mesh.extent.radius * std::max({length(linear[0]), length(linear[1]), length(linear[2])});
    const double rounding = 3e-7 * (reach * std::max(length(dvec3(lens[0])), length(dvec3(lens[1]))) +
                                    std::abs(lens[0].w) + std::abs(lens[1].w));

    Array<vec2> points(mesh.positions.size());
    in_parallel(points.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const dvec4 p(mesh.positions[i], 1);
            const double w = dot(rows[3], p);
            const vec2 point = dvec2(dot(rows[0], p), dot(rows[1], p)) / w;
            points[i] =
                w > 256 * rounding && std::max(std::abs(point.x), std::abs(point.y)) < 32768 ? point : vec2(NAN);
        }
    });
    return points;
}

/// Whether a sample is within the margin of the inside of all three sides.
bool near_inside(vec2 a, vec2 b, vec2 c) {
    const auto side = [](vec2 p, vec2 q) {
        const float area = p.x * q.y - p.y * q.x, slack = margin * (std::abs(p.x - q.x) + std::abs(p.y - q.y) + margin);
        return (area >= -slack ? 1 : 0) | (area <= slack ? 2 : 0);
    };
    return (side(a, b) & side(b, c) & side(c, a)) != 0;
}

bool may_cover(vec2 a, vec2 b, vec2 c, const SampleGrid& grid) {
    if (std::isnan(a.x + b.x + c.x)) return true;
    // Adding one first makes truncation round down wherever it matters.
    const vec2 low = max(min(a, min(b, c)) - margin + 1.0F, 0.0F),
               high = min(max(a, max(b, c)) + margin, vec2(grid.size)) + 1.0F;
    if (high.x - low.x > 3 || high.y - low.y > 3) return low.x < high.x && low.y < high.y;
    for (const vec2 offset : grid.offsets) {
        const ivec2 first = low - offset, last = ivec2(high - offset) - 1;
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x)
                if (const vec2 sample = vec2(x, y) + offset; near_inside(a - sample, b - sample, c - sample))
                    return true;
    }
    return false;
}

} // namespace

Elements<3> without_small_triangles(const Mesh& mesh, const Elements<3>& triangles, const SampleGrid& grid) {
    const Array<vec2> points = project(mesh, grid);
    Array<std::uint8_t> kept(triangles.size());
    in_parallel(kept.size(), [&](std::size_t begin, std::size_t end) {
        constexpr std::size_t ahead = 24;
        for (std::size_t i = begin; i < end; ++i) {
            const Index* corner = &triangles.indices[3 * i];
            for (std::size_t k = 0; k < 3 && i + ahead < end; ++k)
                __builtin_prefetch(&points[corner[3 * ahead + k]]);
            kept[i] = may_cover(points[corner[0]], points[corner[1]], points[corner[2]], grid) ? 1 : 0;
        }
    });

    Elements<3> result;
    result.indices.resize(3 * (std::ranges::count(kept, 1) + 1));
    std::size_t count = 0;
    for (std::size_t run = 0; run < triangles.runs.size(); ++run) {
        continue_run(result.runs, count, triangles.runs[run].part, triangles.runs[run].material);
        for (std::size_t i = triangles.runs[run].first, end = triangles.end_of_run(run); i < end; count += kept[i++])
            std::copy_n(&triangles.indices[3 * i], 3, &result.indices[3 * count]);
    }
    result.indices.resize(3 * count);
    return result;
}

} // namespace frusta
