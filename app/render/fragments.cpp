#include "render/fragments.h"

#include <glm/gtc/color_space.hpp>

#include <algorithm>

namespace frusta {
namespace {

/// The samples of one pixel that one triangle has.
struct Fragment {
    int triangle;
    std::uint16_t column, samples; ///< a bit for each
};

/// Four values that are linear across the window.
struct Planes {
    Floats here, per_x, per_y;

    [[nodiscard]] Floats at(vec2 offset) const { return here + offset.x * per_x + offset.y * per_y; }
};

/// A triangle's values, each times the same divisor, which makes them linear in perspective too.
struct Gradients {
    int triangle = 0;
    ivec2 pixel{}; ///< that offsets are from
    float nearest = 0, farthest = 0;
    Planes normal{};   ///< in eye space
    Planes distance{}; ///< beyond the nearest, and then the divisor
    Planes colour{};
    Floats face{}; ///< toward the eye
};

float dot_of(Floats a, Floats b) {
    const Floats products = a * b;
    return products[0] + products[1] + products[2];
}

vec4 as_interpolated(Rgba8 colour, bool linear) {
    static const auto lights = [] {
        std::array<float, 256> table{};
        for (int i = 0; i < 256; ++i)
            table[i] = convertSRGBToLinear(vec3(static_cast<float>(i) / 255)).x;
        return table;
    }();
    return linear ? vec4(lights[colour.r], lights[colour.g], lights[colour.b], static_cast<float>(colour.a) / 255)
                  : vec4(colour) / 255.0F;
}

class Interpolator {
public:
    Interpolator(const VisibilityBuffer& buffer, const Sampling& sampling, const Varyings& varyings)
        : buffer_(buffer), sampling_(sampling), mesh_(sampling.mesh), varyings_(varyings),
          samples_(static_cast<int>(sampling.offsets.size())), count_(static_cast<Index>(sampling.triangles.size())) {
        for (int i = 0; i < samples_; ++i) {
            x_[i] = sampling.offsets[i].x - 0.5F;
            y_[i] = sampling.offsets[i].y - 0.5F;
        }
    }

    [[gnu::flatten]] void fill_row(Patch& patch, int row) {
        list_fragments(patch.area.origin() - buffer_.area().origin() + ivec2(0, row), patch.area.width);
        // Waiting for memory would be most of the work, so what later fragments need is sent for, in two steps.
        const auto later = [&](std::size_t i) { return fragments_[std::min(i, fragments_.size() - 1)].triangle; };
        for (std::size_t i = 0; i < fragments_.size(); ++i) {
            if (distant_) {
                __builtin_prefetch(corners_of(later(i + 16)));
                const Index* const corners = corners_of(later(i + 8));
                __builtin_prefetch(&mesh_.positions[corners[0]]);
                __builtin_prefetch(&mesh_.positions[corners[1]]);
                __builtin_prefetch(&mesh_.positions[corners[2]]);
                if (varyings_.smooth) {
                    __builtin_prefetch(&mesh_.normals[corners[0]]);
                    __builtin_prefetch(&mesh_.normals[corners[1]]);
                    __builtin_prefetch(&mesh_.normals[corners[2]]);
                }
            }
            const Fragment fragment = fragments_[i];
            Gradients& known =
                recent_[static_cast<std::uint32_t>(fragment.triangle) * 2'654'435'761U >> (32 - recent_bits)];
            if (known.triangle != fragment.triangle) set_up(known, fragment.triangle);
            interpolate(known, fragment, patch, row);
        }
    }

private:
    static constexpr int recent_bits = 10;

    [[nodiscard]] const Index* corners_of(int triangle) const {
        return &sampling_.triangles.indices[3 * std::size_t{static_cast<Index>(triangle - 1) % count_}];
    }

    /// There is no telling how many triangles a pixel has, so they are listed without a branch.
    void list_fragments(ivec2 start, int width) {
        fragments_.resize(static_cast<std::size_t>(width) * samples_ + 1);
        std::size_t count = 0;
        for (int column = 0; column < width; ++column) {
            const Masks seen = buffer_.at(start + ivec2(column, 0));
            unsigned listed = lanes_of(seen == 0);
            for (int i = 0; i < samples_; ++i) {
                const unsigned same = lanes_of(seen == seen[i]);
                fragments_[count] = {seen[i], static_cast<std::uint16_t>(column), static_cast<std::uint16_t>(same)};
                count += ~listed >> i & 1;
                listed |= same;
            }
        }
        fragments_.resize(count);
    }

    /// The corners' weights come from their homogeneous window coordinates (Olano and Greer, 1997).
    void set_up(Gradients& result, int triangle) {
        const Index copy = static_cast<Index>(triangle - 1) / count_, *corners = corners_of(triangle);
        const dmat4& to_eye = sampling_.copies[copy].to_eye;
        if (std::exchange(copy_, copy) != copy) {
            rows_ = transpose(sampling_.to_window * to_eye);
            rows_[2] = -transpose(to_eye)[2];
            const dmat4 back = inverse(to_eye);
            const dmat3 turn = transpose(dmat3(back));
            for (int i = 0; i < 3; ++i)
                for_normals_[i] =
                    std::bit_cast<Floats>(vec4(turn[i] / (length(turn[0]) + length(turn[1]) + length(turn[2])), 0));
            eye_ = back * varyings_.centre_of_projection;
        }
        const dvec3 &a = mesh_.positions[corners[0]], &b = mesh_.positions[corners[1]],
                    &c = mesh_.positions[corners[2]];
        const auto at_corners = [&](int row) {
            return dvec3(row_times(rows_[row], a), row_times(rows_[row], b), row_times(rows_[row], c));
        };
        dvec3 x = at_corners(0), y = at_corners(1);
        const dvec3 distances = at_corners(2), w = at_corners(3);
        result.triangle = triangle;
        result.pixel = dvec2(x.x, y.x) / w.x;
        x -= (result.pixel.x + 0.5) * w;
        y -= (result.pixel.y + 0.5) * w;
        const double scale = 1 / (w.x * w.x), nearest = std::min({distances.x, distances.y, distances.z});
        const vec3 here = cross(x, y) * scale, per_x = cross(y, w) * scale, per_y = cross(w, x) * scale;
        const auto planes_of = [&](const auto& value) {
            const Floats p = value(0), q = value(1), r = value(2);
            const auto sum = [&](vec3 weights) { return weights.x * p + weights.y * q + weights.z * r; };
            return Planes{sum(here), sum(per_x), sum(per_y)};
        };
        const auto turned = [&](vec3 n) {
            return for_normals_[0] * n.x + for_normals_[1] * n.y + for_normals_[2] * n.z;
        };

        result.nearest = static_cast<float>(nearest);
        result.farthest = static_cast<float>(std::max({distances.x, distances.y, distances.z}));
        result.distance = planes_of([&](int i) { return Floats{static_cast<float>(distances[i] - nearest), 1}; });
        const dvec3 face = cross(b - a, c - a);
        result.face = turned(face * std::copysign(1 / (std::abs(face.x) + std::abs(face.y) + std::abs(face.z)),
                                                  dot(face, dvec3(eye_) - a * eye_.w)));
        if (varyings_.smooth) result.normal = planes_of([&](int i) { return turned(mesh_.normals[corners[i]]); });
        if (varyings_.colours)
            result.colour = planes_of([&](int i) {
                return std::bit_cast<Floats>(as_interpolated(mesh_.colours[corners[i]], varyings_.linear));
            });
    }

    [[nodiscard]] Floats normal_at(const Gradients& of, vec2 offset) const {
        Floats normal = varyings_.smooth ? of.normal.at(offset) : of.face;
        if (!(dot_of(normal, normal) > 0)) normal = dot_of(of.face, of.face) > 0 ? of.face : Floats{0, 0, 1};
        return normal * std::copysign(1 / std::sqrt(dot_of(normal, normal)), dot_of(normal, of.face));
    }

    void interpolate(const Gradients& of, Fragment fragment, Patch& patch, int row) const {
        const ivec2 pixel = patch.area.origin() + ivec2(fragment.column, row);
        const vec2 offset = pixel - of.pixel;
        Floats texel = normal_at(of, offset);
        if (varyings_.smooth && varyings_.turning) {
            const vec2 partner =
                offset + vec2(1 - 2 * (pixel & 1)); // OpenGL takes differences within blocks of two by two
            const Floats across = normal_at(of, {partner.x, offset.y}) - texel,
                         upward = normal_at(of, {offset.x, partner.y}) - texel;
            const Floats turn = most(most(across, -across), most(upward, -upward));
            texel *= 1 + std::max({turn[0], turn[1], turn[2]});
        }
        const Planes& planes = of.distance;
        const Floats centre = planes.at(offset);
        const auto at_samples = [&](int i) { return centre[i] + planes.per_x[i] * x_ + planes.per_y[i] * y_; };
        const Floats distances =
            least(of.nearest + most(at_samples(0) / at_samples(1), Floats{}), Floats{} + of.farthest);

        const std::size_t picture = static_cast<std::size_t>(patch.area.width) * patch.area.height;
        Floats* const texels = &patch.texels[static_cast<std::size_t>(row) * patch.area.width + fragment.column];
        const Floats colour = varyings_.colours && centre[1] != 0 ? of.colour.at(offset) / centre[1] : Floats{};
        for (unsigned left = fragment.samples; left != 0; left &= left - 1) {
            const int i = std::countr_zero(left);
            texel[3] = distances[i];
            texels[i * picture] = texel;
            if (varyings_.colours) texels[(samples_ + i) * picture] = colour;
        }
    }

    const VisibilityBuffer& buffer_;
    const Sampling& sampling_;
    const Mesh& mesh_;
    const Varyings& varyings_;
    const int samples_;
    const Index count_;                     ///< of one copy's triangles
    const bool distant_ = count_ > 200'000; ///< the mesh does not fit in the processor's cache
    Floats x_{}, y_{};                      ///< of the samples, from the pixel's centre
    Array<Fragment> fragments_;
    std::vector<Gradients> recent_ = std::vector<Gradients>(1 << recent_bits);

    Index copy_ = no_index; ///< that the rest are for
    dmat4 rows_{};          ///< give x, y, the distance and w
    dvec4 eye_{};           ///< in the mesh's coordinates
    std::array<Floats, 3> for_normals_{};
};

bool shows_anything(const VisibilityBuffer& buffer, Rect area) {
    for (int y = area.y; y < area.y + area.height; ++y) {
        Masks seen{};
        for (int x = area.x; x < area.x + area.width; ++x)
            seen |= buffer.at({x, y});
        if (lanes_of(seen != 0) != 0) return true;
    }
    return false;
}

} // namespace

std::vector<Patch> patches_of(const VisibilityBuffer& buffer, int first_row, const Sampling& sampling,
                              const Varyings& varyings) {
    constexpr int step = 8;
    const int samples = static_cast<int>(sampling.offsets.size());
    std::vector<Patch> patches;
    for (int x = 0; x < buffer.area().width; x += step) {
        const Rect block = intersection({x, first_row, step, patch_height}, whole(buffer.area().size()));
        if (!shows_anything(buffer, block)) continue;
        const ivec2 corner = buffer.area().origin() + block.origin();
        if (patches.empty() || patches.back().area.x + patches.back().area.width < corner.x)
            patches.push_back({{corner.x, corner.y, 0, block.height}});
        patches.back().area.width += block.width;
    }
    Interpolator interpolator(buffer, sampling, varyings);
    for (Patch& patch : patches) {
        patch.texels.assign(static_cast<std::size_t>(patch.area.width) * patch.area.height * samples *
                                (varyings.colours ? 2 : 1),
                            Floats{});
        for (int row = 0; row < patch.area.height; ++row)
            interpolator.fill_row(patch, row);
    }
    return patches;
}

} // namespace frusta
