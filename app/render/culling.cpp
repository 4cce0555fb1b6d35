#include "render/culling.h"

#include "base/parallel.h"
#include "render/lanes.h"

#include <algorithm>
#include <bit>

namespace frusta {
namespace {

/// In pixels. It covers the driver's snapping to 1/256 of a pixel, and as much again twice over for its floats and
/// ours.
constexpr float snap_margin = 3.0F / 256;

template <class Visit>
void for_each_shown(const Elements<1>& points, const PointFilter& filter, const Visit& visit) {
    for (std::size_t run = 0; run < points.runs.size(); ++run)
        if (const std::size_t first = points.runs[run].first; filter.shown(points.runs[run].part))
            in_parallel(points.end_of_run(run) - first, [&](std::size_t begin, std::size_t end) {
                for (std::size_t i = begin; i < end; ++i)
                    visit(first + i);
            });
}

/// The window is divided into cells of four samples: a pixel with antialiasing, and otherwise two by two. Positions
/// are in cells. In place of a depth they have a nearness, from 1 to 32,767 across the mesh.
class Culler {
public:
    Culler(const Mesh& mesh, const SampleGrid& grid)
        : mesh_(mesh), scale_(grid.offsets.size() == 1 ? 0.5F : 1), margin_(snap_margin * scale_), front_(grid.front) {
        for (int i = 0; i < 4; ++i) {
            const vec2 offset = scale_ < 1 ? (grid.offsets[0] + vec2(i & 1, i >> 1)) * scale_ : grid.offsets[i];
            x_[i] = offset.x;
            y_[i] = offset.y;
        }
        to_lines_ = 1 - 2 * Floats{x_[0], y_[0]};
        aim(mesh, grid);
        nearest_ = std::vector<std::atomic<std::uint64_t>>(front_ == 0 ? 0 : 1UL * cells_.x * cells_.y);
    }

    /// 1 for each triangle that is kept. Fronts go first, so that they can hide the others.
    Array<std::uint8_t> cull(const Elements<3>& triangles) {
        points_.resize(mesh_.positions.size());
        in_parallel(points_.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                points_[i] = projected(mesh_.positions[i]);
        });
        Array<std::uint8_t> kept(triangles.size());
        for (const Turn turn : {Turn::first, Turn::second})
            in_parallel(turn == Turn::second && front_ == 0 ? 0 : kept.size(), [&](std::size_t begin, std::size_t end) {
                for (std::size_t first = begin; first < end; first += block)
                    cull_block(&triangles.indices[3 * first], &kept[first], std::min(block, end - first), turn);
            });
        return kept;
    }

    /// Likewise for points that are so many pixels across. A few from all over go first, to hide most of the others at
    /// a glance. Those that are left in the end are tried again.
    Array<std::uint8_t> cull(const Elements<1>& points, double side, const PointFilter& filter) {
        Array<std::uint8_t> kept(points.size(), 0);
        // A round one has the pixels whose centres are within it.
        const float inner =
                        static_cast<float>(side < least_round_point ? side / 2 : side * 0.35 - 0.5) * scale_ - margin_,
                    outer = static_cast<float>(std::max(side, 1.0) / 2) * scale_ + margin_;
        for (const int turn : {0, 1, 2})
            for_each_shown(points, filter, [&](std::size_t i) {
                if (turn == 0 ? i % 13 != 0 : turn == 2 && kept[i] == 0) return;
                const dvec3& p = mesh_.positions[points.indices[i]];
                const bool uncut = std::ranges::all_of(filter.clip_planes, [&](const dvec4& plane) {
                    return row_times(plane, p) > 1e-5 * mesh_.extent.radius * length(dvec3(plane));
                });
                kept[i] = may_show(projected(p), uncut ? inner : -1, outer) ? 1 : 0;
            });
        return kept;
    }

private:
    enum class Turn : std::uint8_t { first = 1, second = 2 };
    static constexpr std::size_t block = 256;

    [[nodiscard]] static float area_of(Floats a, Floats b, Floats c) {
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    }

    /// Whose turn it is cannot be foreseen, so it is worked out without a branch, and they are listed.
    void cull_block(const Index* corners, std::uint8_t* marks, std::size_t count, Turn turn) {
        for (std::size_t i = 0; i < count && turn == Turn::first; ++i) {
            const Floats a = points_[corners[3 * i]], b = points_[corners[3 * i + 1]], c = points_[corners[3 * i + 2]];
            // Which column and row of samples each end of its box comes after.
            const Masks same_line =
                __builtin_convertvector(2 * least(a, least(b, c)) + (to_lines_ - snap_margin), Masks) ==
                __builtin_convertvector(2 * most(a, most(b, c)) + (to_lines_ + snap_margin), Masks);
            const float area = area_of(a, b, c);
            const int between =
                static_cast<int>(scale_ < 1) & static_cast<int>(!std::isnan(area)) & (same_line[0] | same_line[1]);
            marks[i] = (1 - between) << static_cast<int>(area * front_ < 0);
        }
        std::array<std::uint8_t, block + 1> due;
        std::size_t listed = 0;
        for (std::size_t i = 0; i < count; ++i) {
            due[listed] = static_cast<std::uint8_t>(i);
            listed += static_cast<std::size_t>(marks[i] == static_cast<std::uint8_t>(turn));
        }
        for (std::size_t k = 0; k < listed; ++k) {
            const Index *corner = corners + 3 * std::size_t{due[k]},
                        *later = corners + 3 * std::size_t{due[std::min(k + 8, listed - 1)]};
            __builtin_prefetch(&points_[later[0]]);
            __builtin_prefetch(&points_[later[1]]);
            __builtin_prefetch(&points_[later[2]]);
            marks[due[k]] = may_show(points_[corner[0]], points_[corner[1]], points_[corner[2]]) ? 1 : 0;
        }
    }

    void aim(const Mesh& mesh, const SampleGrid& grid) {
        const dmat4 to_window = viewport_matrix(whole(grid.size)) * grid.projection;
        const dmat4 to_cells = scaling({scale_, scale_, 1}) * to_window * grid.model_view, lens = transpose(to_window);
        const dmat3 linear(grid.model_view);
        const double reach = grid.detour + length(transformed(grid.model_view, mesh.extent.box.center())) +
                             mesh.extent.radius * std::max({length(linear[0]), length(linear[1]), length(linear[2])});
        const auto rounding_in = [&](int row) {
            return 3e-7 * (reach * length(dvec3(lens[row])) + std::abs(lens[row].w));
        };
        least_w_ = 256 * (std::max(rounding_in(0), rounding_in(1)));

        Box box;
        double nearest_w = infinity;
        for (const dvec3 corner : mesh.extent.box.corners()) {
            box.add(transformed(to_cells, corner));
            nearest_w = std::min(nearest_w, (to_cells * dvec4(corner, 1)).w);
        }
        const dvec2 all = dvec2(grid.size) * double{scale_};
        const bool bounded = nearest_w > least_w_ && finite(box.size());
        const dvec2 low =
            bounded ? clamp(floor(dvec2(box.min)) - largest_culled_point, dvec2(0), floor(all)) : dvec2(0);
        cells_ = ceil(bounded ? clamp(dvec2(box.max) + largest_culled_point, low, all) : all) - low;
        viewport_ = {-low, all - low};
        if (!bounded || !(box.size().z > 0)) front_ = 0;
        const double steps = front_ == 0 ? 0 : 32'000 / box.size().z;
        // The driver's depths are rounded in its floats, and again in its buffer.
        if (front_ != 0)
            rounding_ = static_cast<float>(2 + steps * (1e-6 + 2 * (rounding_in(2) + rounding_in(3)) / nearest_w));
        nearest_drawn_ = static_cast<float>(std::min(100 + steps * box.max.z, 32'767.0)) - rounding_;
        farthest_drawn_ = static_cast<float>(std::max(100 + steps * (box.max.z - 1), 0.0)) + rounding_;

        rows_ = transpose(translation({-low, 100}) * scaling({1, 1, -steps}) *
                          translation({0, 0, front_ == 0 ? 0 : -box.max.z}) * to_cells);
    }

    /// NaN where the driver's floats cannot be trusted to come within the margin.
    [[nodiscard]] Floats projected(const dvec3& p) const {
        const double w = row_times(rows_[3], p), inverse = 1 / w, x = row_times(rows_[0], p) * inverse,
                     y = row_times(rows_[1], p) * inverse;
        const bool trusted = w > least_w_ && std::max(std::abs(x), std::abs(y)) < 32768 * scale_;
        return trusted ? Floats{static_cast<float>(x), static_cast<float>(y),
                                static_cast<float>(row_times(rows_[2], p) * inverse)}
                       : Floats{NAN, NAN, NAN};
    }

    /// Whether a cell's `covered` samples may be as far as `at_most`. Those `inside` are noted to be as near as
    /// `at_least`. Threads may overwrite each other's notes, which only hides less.
    bool meets(ivec2 place, Masks covered, Masks inside, std::int16_t at_least, std::int16_t at_most) {
        if (front_ == 0) return lanes_of(covered) != 0;
        std::atomic<std::uint64_t>& cell = nearest_[1UL * place.y * cells_.x + place.x];
        const auto before = std::bit_cast<Shorts>(cell.load(std::memory_order_relaxed));
        const Shorts nearer = __builtin_convertvector(inside, Shorts) & (before < at_least);
        if (at_least > 0) cell.store(bits_of((nearer & at_least) | (~nearer & before)), std::memory_order_relaxed);
        return bits_of(__builtin_convertvector(covered, Shorts) & (before <= at_most)) != 0;
    }

    [[nodiscard]] bool is_hidden(ivec2 first, ivec2 last, std::int16_t at_most) const {
        Shorts open{};
        for (int row = first.y; row <= last.y; ++row)
            for (int column = first.x; column <= last.x; ++column)
                open |= std::bit_cast<Shorts>(
                            nearest_[1UL * row * cells_.x + column].load(std::memory_order_relaxed)) <= at_most;
        return bits_of(open) == 0;
    }

    /// A point surely covers what is within `inner` of it, if its centre is not clipped, and nothing beyond `outer`.
    bool may_show(Floats p, float inner, float outer) {
        if (std::isnan(p[0])) return true;
        const vec2 centre(p[0], p[1]);
        const ivec2 first = max(centre - outer, 0.0F), last = min(ivec2(centre + outer), cells_ - 1);
        const bool hides = inner > 0 && p[2] < nearest_drawn_ && p[2] > farthest_drawn_ &&
                           all(greaterThan(centre - margin_, viewport_[0])) &&
                           all(lessThan(centre + margin_, viewport_[1]));
        const auto at_most = static_cast<std::int16_t>(std::clamp(p[2] + rounding_, 0.0F, 32'767.0F)),
                   at_least = static_cast<std::int16_t>(hides ? std::max(p[2] - rounding_, 0.0F) : 0);
        if (front_ != 0 && is_hidden(first, last, at_most)) return false;
        bool shown = false;
        for (int row = first.y; row <= last.y; ++row)
            for (int column = first.x; column <= last.x; ++column) {
                const Floats x = x_ + (static_cast<float>(column) - p[0]), y = y_ + (static_cast<float>(row) - p[1]);
                const Floats away = most(most(x, -x), most(y, -y));
                shown |= meets({column, row}, away <= outer, away < inner, at_least, at_most);
            }
        return shown;
    }

    /// It also notes what the triangle is sure to hide.
    bool may_show(Floats a, Floats b, Floats c) {
        constexpr int widest = 8; // cells; a larger triangle is worth the driver's time
        const float area = area_of(a, b, c);
        if (std::isnan(area)) return true;
        const Floats low = least(a, least(b, c)), high = most(a, most(b, c));
        const vec2 from = vec2(low[0], low[1]) - margin_, to = vec2(high[0], high[1]) + margin_;
        if (to.x < 0 || to.y < 0) return false;
        const ivec2 first = max(from, 0.0F), last = min(ivec2(to), cells_ - 1);
        if (last.x < first.x || last.y < first.y) return false;
        if (to.x - from.x > widest || to.y - from.y > widest) return true;

        const auto slack_of = [&](Floats p, Floats q) {
            return margin_ * (std::abs(p[0] - q[0]) + std::abs(p[1] - q[1]) + margin_);
        };
        const float slack_a = slack_of(b, c), slack_b = slack_of(c, a), slack_c = slack_of(a, b);
        const float sign = area < 0 ? -1 : 1, blur = 2 * (high[2] - low[2]) + rounding_;
        // A sliver's depth may be anything, and it may face either way.
        const bool sliver = std::abs(area) <= slack_a + slack_b + slack_c;
        const bool hides = area * front_ > 0 && high[2] < nearest_drawn_ && low[2] > farthest_drawn_;
        const auto at_most = static_cast<std::int16_t>(sliver ? 32'767 : std::clamp(high[2] + blur, 0.0F, 32'767.0F)),
                   at_least = static_cast<std::int16_t>(hides ? std::max(low[2] - blur, 0.0F) : 0);

        bool shown = false;
        for (int row = first.y; row <= last.y; ++row)
            for (int column = first.x; column <= last.x; ++column) {
                const Floats x = x_ + static_cast<float>(column), y = y_ + static_cast<float>(row);
                const auto side = [&](Floats p, Floats q) {
                    return (x - p[0]) * (sign * (p[1] - q[1])) + (y - p[1]) * (sign * (q[0] - p[0]));
                };
                const Floats u = side(b, c), v = side(c, a), w = side(a, b);
                Masks near = (u >= -slack_a) & (v >= -slack_b) & (w >= -slack_c);
                if (sliver) near |= (u <= slack_a) & (v <= slack_b) & (w <= slack_c);
                near &= (x >= from.x) & (x <= to.x) & (y >= from.y) & (y <= to.y);
                shown |= meets({column, row}, near, (u > slack_a) & (v > slack_b) & (w > slack_c), at_least, at_most);
            }
        return shown;
    }

    const Mesh& mesh_;
    float scale_, margin_, front_;
    float rounding_ = 0, nearest_drawn_ = 0, farthest_drawn_ = 0; ///< in nearness
    Floats x_{}, y_{};                                            ///< of the samples within a cell
    Floats to_lines_{};                                           ///< without antialiasing
    dmat4 rows_{};
    double least_w_ = 0;
    std::array<vec2, 2> viewport_{}; ///< its corners
    ivec2 cells_{};
    Array<Floats> points_;
    std::vector<std::atomic<std::uint64_t>> nearest_; ///< for each cell, how near something is sure to be
};

template <int Corners>
Elements<Corners> only_kept(const Elements<Corners>& elements, const Array<std::uint8_t>& kept) {
    Elements<Corners> result;
    result.indices.resize(Corners * (std::ranges::count(kept, 1) + 1));
    std::size_t count = 0;
    for (std::size_t run = 0; run < elements.runs.size(); ++run) {
        continue_run(result.runs, count, elements.runs[run].part, elements.runs[run].material);
        for (std::size_t i = elements.runs[run].first, end = elements.end_of_run(run); i < end; count += kept[i++])
            for (std::size_t k = 0; k < Corners; ++k)
                result.indices[Corners * count + k] = elements.indices[Corners * i + k];
    }
    result.indices.resize(Corners * count);
    if (!result.runs.empty() && result.runs.back().first == count) result.runs.pop_back();
    return result;
}

} // namespace

Elements<3> triangles_that_may_show(const Mesh& mesh, const Elements<3>& triangles, const SampleGrid& grid) {
    if (grid.offsets.size() != 1 && grid.offsets.size() != 4) return triangles;
    const Array<std::uint8_t> kept = Culler(mesh, grid).cull(triangles);
    return only_kept(triangles, kept);
}

Elements<1> points_that_may_show(const Mesh& mesh, const Elements<1>& points, double side, const SampleGrid& grid,
                                 const PointFilter& filter) {
    if (grid.offsets.size() != 1 && grid.offsets.size() != 4) return points;
    return only_kept(points, Culler(mesh, grid).cull(points, side, filter));
}

Elements<1> nearest_points(const Mesh& mesh, const Elements<1>& points, const SampleGrid& grid,
                           const PointFilter& filter) {
    const dmat4 rows = transpose(viewport_matrix(whole(grid.size)) * grid.projection * grid.model_view);
    // The nearness is above the point's number, so that the greatest is the nearest.
    std::vector<std::atomic<std::uint64_t>> nearest(1UL * grid.size.x * grid.size.y);
    const auto note = [&](std::size_t i) {
        const dvec3& p = mesh.positions[points.indices[i]];
        const double inverse = 1 / row_times(rows[3], p), x = row_times(rows[0], p) * inverse,
                     y = row_times(rows[1], p) * inverse, z = row_times(rows[2], p) * inverse;
        if (!(inverse > 0 && x >= 0 && x < grid.size.x && y >= 0 && y < grid.size.y && z >= 0 && z <= 1)) return;
        for (const dvec4& plane : filter.clip_planes)
            if (row_times(plane, p) < 0) return;
        const std::uint64_t mine = static_cast<std::uint64_t>(static_cast<std::int64_t>((1 - z) * 4e9) + 1) << 32 | i;
        std::atomic<std::uint64_t>& pixel = nearest[1UL * static_cast<int>(y) * grid.size.x + static_cast<int>(x)];
        for (std::uint64_t best = pixel.load(std::memory_order_relaxed); best < mine;)
            if (pixel.compare_exchange_weak(best, mine, std::memory_order_relaxed)) break;
    };
    for_each_shown(points, filter, note);

    Array<std::uint8_t> kept(points.size(), 0);
    for (const std::atomic<std::uint64_t>& pixel : nearest)
        if (pixel != 0) kept[static_cast<Index>(pixel)] = 1;
    return only_kept(points, kept);
}

} // namespace frusta
