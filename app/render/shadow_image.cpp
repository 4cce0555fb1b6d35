#include "render/shadow_image.h"

#include <algorithm>

namespace frusta {
namespace {

/// Three box blurs each way come close to a Gaussian.
void blur(std::vector<double>& values, int radius) {
    std::vector<double> turned(values.size());
    for (int pass = 0; pass < 6; ++pass) {
        for (int y = 0; y < shadow_side; ++y)
            for (int x = 0; x < shadow_side; ++x) {
                double sum = 0;
                for (int i = std::max(x - radius, 0); i <= std::min(x + radius, shadow_side - 1); ++i)
                    sum += values[y * shadow_side + i];
                turned[x * shadow_side + y] = sum / (2 * radius + 1);
            }
        std::swap(values, turned);
    }
}

} // namespace

std::vector<Rgba8> shadow_image(const Shot& shot, std::span<const vec4> data) {
    const double radius = shot.pipeline.volume.top / shadow_reach_in_radii;
    std::vector<double> contact(data.size()), broad(data.size());
    for (std::size_t i = 0; i < data.size(); ++i) {
        if (data[i].w <= 0) continue;
        contact[i] = std::exp(-data[i].w / (0.1 * radius));
        broad[i] = std::exp(-data[i].w / (1.5 * radius));
    }
    blur(contact, 2);
    blur(broad, 9);
    std::vector<Rgba8> image(data.size());
    std::ranges::transform(contact, broad, image.begin(), [](double a, double b) {
        return to_rgba8({0, 0, 0, 1 - (1 - 0.6 * a) * (1 - 0.62 * b)});
    });
    return image;
}

} // namespace frusta
