#include "render/visibility.h"

#include "base/parallel.h"

#include <algorithm>

namespace frusta {
namespace {

/// Corners are snapped to 1/256 of a pixel, as llvmpipe and GPUs snap them, and counted in those steps. Floats hold
/// such whole numbers exactly, so two triangles that share an edge never both take a sample on it, and never both miss
/// it.
constexpr int subpixel_bits = 8;
constexpr double subpixels = 1 << subpixel_bits, farthest_pixel = 30'000, depth_steps = 1 << 24;

using Doubles = double __attribute__((vector_size(32)));

/// Rounds what is less than 2^51 to a whole number, without a call.
double rounded_quickly(double value) {
    constexpr double shift = 0x1.8p52;
    return (value + shift) - shift;
}

} // namespace

std::optional<Box> Sampling::bounds() const {
    Box box;
    for (const Copy& copy : copies)
        for (const dvec3 corner : mesh.extent.box.corners()) {
            const dvec4 place = to_window * (copy.to_eye * dvec4(corner, 1));
            if (!(std::isnormal(determinant(dmat3(copy.to_eye))) && place.w > 0 &&
                  std::max(std::abs(place.x), std::abs(place.y)) < farthest_pixel * place.w &&
                  std::abs(place.z) < 16 * place.w))
                return std::nullopt;
            box.add(dvec3(place) / place.w);
        }
    return box;
}

/// A corner is x and y in subpixels from the area's corner, and a nearness, which grows toward the eye. Each thread
/// sorts some triangles into bands of rows, and then fills in one band at a time, under its lock. Of equal depths the
/// later triangle's wins, as with GL_LEQUAL, so the order of the threads does not matter.
class VisibilityBuffer::Rasterizer {
public:
    Rasterizer(VisibilityBuffer& buffer, const Sampling& sampling, const Box& bounds)
        : buffer_(buffer), sampling_(sampling), shift_(subpixel_bits + static_cast<int>(buffer.single_)),
          end_{static_cast<float>((buffer.size_.x << shift_) - 1), static_cast<float>((buffer.size_.y << shift_) - 1)},
          locks_(buffer.size_.y / band_height + 1) {
        for (int i = 0; i < 4; ++i) {
            const dvec2 offset = buffer.single_ ? sampling.offsets[0] + vec2(i & 1, i >> 1) : sampling.offsets[i];
            x_[i] = static_cast<float>(std::round(offset.x * subpixels));
            y_[i] = static_cast<float>(std::round(offset.y * subpixels));
        }
        const bool stretched = sampling.exact_depths && bounds.size().z > 0;
        const double steps = depth_steps / (stretched ? bounds.size().z : 1), far_end = stretched ? bounds.max.z : 1;
        to_corner_ = scaling({subpixels, subpixels, -steps}) * translation(-dvec3(buffer.area_.origin(), far_end)) *
                     sampling.to_window;
        nearest_ = static_cast<float>(steps * far_end);
        farthest_ = static_cast<float>(steps * (far_end - 1));
    }

    void draw_copy(std::size_t number) {
        constexpr std::size_t stretch = 4096;
        const Sampling::Copy& copy = sampling_.copies[number];
        const Array<dvec3>& positions = sampling_.mesh.positions;
        Array<Floats> corners(positions.size());
        in_parallel(corners.size(),
                    [&, rows = transpose(to_corner_ * copy.to_eye)](std::size_t begin, std::size_t end) {
                        for (std::size_t i = begin; i < end; ++i) {
                            const dvec3& p = positions[i];
                            const double inverse = 1 / row_times(rows[3], p);
                            corners[i] = Floats{static_cast<float>(rounded_quickly(row_times(rows[0], p) * inverse)),
                                                static_cast<float>(rounded_quickly(row_times(rows[1], p) * inverse)),
                                                static_cast<float>(row_times(rows[2], p) * inverse)};
                        }
                    });
        const std::size_t count = sampling_.triangles.size();
        const auto draw_some = [&](std::size_t begin, std::size_t end) {
            draw_triangles(gather(corners.data(), begin, end, number * count + 1), copy.mirrored ? -1 : 1);
        };
        share_out((count + stretch - 1) / stretch, sampling_.copies.size() < most_threads() ? most_threads() : 1,
                  [&](std::size_t i) { run_inlined(draw_some, i * stretch, std::min(count, (i + 1) * stretch)); });
    }

private:
    static constexpr int band_height = 16; // cells

    struct Triangle {
        Floats p, q, r;
        std::int16_t left, bottom, right, top; ///< the cells of its box
        int number;
        bool small;
    };

    /// The function of the edge opposite each corner is a (x - x0) + b (y - y0), and is positive inside. A sample is
    /// inside if all three are above `outside`, which is -1 for a left or a bottom edge and 0 for others.
    struct Setup {
        Floats a, b, x0, y0, outside;
        vec3 nearness; ///< at the first corner, and for each unit of the other two's functions
        int number;
    };

    /// Those whose box holds a row and a column of samples. That cannot be foreseen, so it takes no branch.
    [[nodiscard]] Array<Triangle> gather(const Floats* corners, std::size_t begin, std::size_t end,
                                         std::size_t first_number) const {
        constexpr std::size_t ahead = 16;
        constexpr float widest_in_floats = 2048; // subpixels; products stay under 2^24
        const Index* const indices = sampling_.triangles.indices.data();
        const Masks offset = buffer_.single_ ? __builtin_convertvector(Floats{x_[0], y_[0]}, Masks) : Masks{};
        const int round_up = buffer_.single_ ? (1 << subpixel_bits) - 1 : 0;
        Array<Triangle> triangles(end - begin + 1);
        std::size_t kept = 0;
        for (std::size_t i = begin; i < end; ++i) {
            const Index *own = indices + 3 * i, *later = indices + 3 * std::min(i + ahead, end - 1);
            __builtin_prefetch(corners + later[0]);
            __builtin_prefetch(corners + later[1]);
            __builtin_prefetch(corners + later[2]);
            const Floats p = corners[own[0]], q = corners[own[1]], r = corners[own[2]];
            const Floats low = least(p, least(q, r)), high = most(p, most(q, r));
            const Masks from =
                            (__builtin_convertvector(most(low, Floats{}), Masks) - offset + round_up) >> subpixel_bits,
                        to = (__builtin_convertvector(least(high, end_), Masks) - offset) >> subpixel_bits;
            const Shorts first = __builtin_convertvector(from >> (shift_ - subpixel_bits), Shorts),
                         last = __builtin_convertvector(to >> (shift_ - subpixel_bits), Shorts);
            triangles[kept] = {p,
                               q,
                               r,
                               first[0],
                               first[1],
                               last[0],
                               last[1],
                               static_cast<int>(first_number + i),
                               (lanes_of(high - low <= widest_in_floats) & 3) == 3};
            kept += static_cast<std::size_t>((lanes_of(from <= to) & 3) == 3);
        }
        triangles.resize(kept);
        return triangles;
    }

    void draw_triangles(const Array<Triangle>& triangles, float front) {
        std::vector<std::vector<std::uint16_t>> bands(locks_.size());
        for (std::size_t i = 0; i < triangles.size(); ++i)
            for (int band = triangles[i].bottom / band_height; band <= triangles[i].top / band_height; ++band)
                bands[band].push_back(static_cast<std::uint16_t>(i));
        for (int band = 0; band < std::ssize(bands); ++band) {
            if (bands[band].empty()) continue;
            const std::lock_guard lock(locks_[band]);
            for (const std::uint16_t i : bands[band])
                fill(triangles[i], std::max<int>(triangles[i].bottom, band * band_height),
                     std::min<int>(triangles[i].top, (band + 1) * band_height - 1), front);
        }
    }

    void fill(const Triangle& triangle, int bottom, int top, float front) {
        const Floats p = triangle.p, q = triangle.q, r = triangle.r;
        const Floats x0{q[0], r[0], p[0]}, y0{q[1], r[1], p[1]}, x1{r[0], p[0], q[0]}, y1{r[1], p[1], q[1]};
        const auto area = static_cast<float>(double{q[0] - p[0]} * (r[1] - p[1]) - double{q[1] - p[1]} * (r[0] - p[0]));
        const float sign = std::copysign(1.0F, area), inverse = sign / area;
        if (area == 0 || (sampling_.backs == Sampling::Backs::left_out && sign != front)) return;
        const Floats a = sign * (y0 - y1), b = sign * (x1 - x0);
        Setup setup{a,
                    b,
                    x0,
                    y0,
                    __builtin_convertvector((a > 0) | ((a == 0) & (b > 0)), Floats),
                    {p[2], (q[2] - p[2]) * inverse, (r[2] - p[2]) * inverse},
                    triangle.number};
        if (sampling_.backs == Sampling::Backs::a_hair_behind && sign != front)
            setup.nearness.x -= 4 + (std::abs(q[2] - p[2]) + std::abs(r[2] - p[2])) / 64;

        for (int row = bottom; row <= top; ++row) {
            Cell* const cells = &buffer_.cells_[buffer_.place_of({0, row})];
            if (!triangle.small) {
                fill_long_row(setup, cells, row, triangle.left, triangle.right);
                continue;
            }
            const Floats y = y_ + static_cast<float>(row << shift_);
            for (int column = triangle.left; column <= triangle.right; ++column) {
                const Floats x = x_ + static_cast<float>(column << shift_);
                const auto side = [&](int i) { return a[i] * (x - x0[i]) + b[i] * (y - y0[i]); };
                take(cells[column], setup, side(0), side(1), side(2));
            }
        }
    }

    /// In doubles, and only along the stretch that the triangle reaches, since it may be long, thin and tilted.
    [[gnu::noinline]] void fill_long_row(Setup setup, Cell* cells, int row, double left, double right) const {
        const double pitch = 1 << shift_;
        const Doubles x = __builtin_convertvector(x_, Doubles), y = __builtin_convertvector(y_, Doubles);
        std::array<Doubles, 3> sides;
        for (int i = 0; i < 3; ++i) {
            const double a = setup.a[i], b = setup.b[i];
            sides[i] = a * (x - double{setup.x0[i]}) + b * (y + (row * pitch - setup.y0[i]));
            const double best = std::max({sides[i][0], sides[i][1], sides[i][2], sides[i][3]});
            if (a > 0) left = std::max(left, -best / (a * pitch));
            if (a < 0) right = std::min(right, -best / (a * pitch));
        }
        for (int column = static_cast<int>(std::min(left, 1e6)); column <= right; ++column) {
            const auto side = [&](int i) {
                return __builtin_convertvector(sides[i] + setup.a[i] * pitch * column, Floats);
            };
            take(cells[column], setup, side(0), side(1), side(2));
        }
    }

    void take(Cell& cell, const Setup& setup, Floats u, Floats v, Floats w) const {
        const Floats exact = setup.nearness.x + (v * setup.nearness.y + w * setup.nearness.z);
        const Floats here = __builtin_convertvector(__builtin_convertvector(exact + 0.5F, Masks), Floats);
        const Masks wins = (u > setup.outside[0]) & (v > setup.outside[1]) & (w > setup.outside[2]) &
                           (exact <= nearest_) & (exact >= farthest_) &
                           ((here > cell.nearness) | ((here == cell.nearness) & (setup.number > cell.triangles)));
        cell.nearness =
            std::bit_cast<Floats>((wins & std::bit_cast<Masks>(here)) | (~wins & std::bit_cast<Masks>(cell.nearness)));
        cell.triangles = (wins & setup.number) | (~wins & cell.triangles);
    }

    VisibilityBuffer& buffer_;
    const Sampling& sampling_;
    int shift_;        ///< from subpixels to cells
    Floats end_;       ///< the last subpixel
    Floats x_{}, y_{}; ///< of the samples within a cell
    dmat4 to_corner_;
    float nearest_, farthest_; ///< the nearness of the two planes
    std::vector<std::mutex> locks_;
};

VisibilityBuffer::VisibilityBuffer(const Sampling& sampling, const Box& bounds, Rect area)
    : area_(area), single_(sampling.offsets.size() == 1), size_(single_ ? (area.size() + 1) / 2 : area.size()),
      cells_(place_of({0, size_.y})) {
    in_parallel(cells_.size(), [&](std::size_t begin, std::size_t end) {
        std::fill_n(&cells_[begin], end - begin, Cell{Floats{} - std::numeric_limits<float>::max()});
    });
    Rasterizer rasterizer(*this, sampling, bounds);
    share_out(sampling.copies.size(), most_threads(), [&](std::size_t i) { rasterizer.draw_copy(i); });
}

} // namespace frusta
