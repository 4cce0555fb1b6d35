#include "draw/ground.h"

#include "base/task.h"

namespace frusta {
namespace {

dvec3 direction_at(double azimuth, double elevation) {
    return {std::sin(azimuth) * std::cos(elevation), std::sin(elevation), std::cos(azimuth) * std::cos(elevation)};
}

/// The directions of the upper half, each weighted by the light that it puts on the ground.
dvec3 mean_direction(const RadianceMap& map) {
    dvec3 sum(0, 1e-30, 0);
    std::vector<dvec3> around(map.size.x);
    for (int x = 0; x < map.size.x; ++x)
        around[x] = direction_at(1.5 * pi - 2 * pi * (x + 0.5) / map.size.x, 0);
    for (int y = 0; y < map.size.y / 2; ++y) {
        const double elevation = pi / 2 - pi * (y + 0.5) / map.size.y, up = std::sin(elevation),
                     out = std::cos(elevation);
        for (int x = 0; x < map.size.x; ++x)
            sum += (around[x] * out + dvec3(0, up, 0)) *
                   (up * out * map.pixels[static_cast<std::size_t>(y) * map.size.x + x].g);
    }
    return normalize(sum);
}

} // namespace

dvec3 Ground::way(int side) const {
    return axes * direction_at(2 * pi * side / sides, 0);
}

std::vector<dvec3> Ground::outline(double share) const {
    std::vector<dvec3> corners(sides);
    for (int i = 0; i < sides; ++i) {
        const int next = (i + 1) % sides;
        const double a = std::lerp(bounds[i].x, bounds[i].y, share),
                     b = std::lerp(bounds[next].x, bounds[next].y, share);
        const double cosine = dot(way(i), way(next));
        corners[i] = origin + ((a - b * cosine) * way(i) + (b - a * cosine) * way(next)) / (1 - cosine * cosine);
    }
    return corners;
}

Ground ground_under(std::span<const dvec3> points, dvec3 origin, UpAxis up, dvec3 toward_light, double spread,
                    double margin) {
    constexpr double longest = 3; // shadow, in heights
    Ground ground{origin, upright(up)};
    const double rise = dot(toward_light, ground.axes[1]);
    const dvec3 level = toward_light - rise * ground.axes[1];
    const dvec3 slant = rise > 0 ? -level / std::max(rise, length(level) / longest) : dvec3(0);
    for (int i = 0; i < Ground::sides; ++i) {
        const dvec3 way = ground.way(i);
        const double lean = std::max(dot(way, slant), 0.0);
        dvec2 reach(0);
        for (const dvec3 point : points)
            reach =
                max(reach, dot(way, point - origin) + dot(ground.axes[1], point - origin) * dvec2(lean, lean + spread));
        ground.bounds[i] = {reach.x, std::max(reach.x, reach.y) + margin};
    }
    return ground;
}

dvec3 toward_lamp(const KeyLamp& lamp, UpAxis up) {
    return upright(up) * direction_at(glm::radians(lamp.azimuth), glm::radians(lamp.elevation));
}

dmat3 environment_to_world(const Look& look, UpAxis up) {
    return upright(up) * mat3_cast(angleAxis(glm::radians(look.environment_turn), unit_axis(1)));
}

dvec3 toward_main_light(const Look& look, bool environment, UpAxis up, const CameraAxes& camera) {
    // Between the key of shaders/lighting.glsl, or of studio.glsl, and the rest of their light.
    constexpr dvec3 of_headlight(-0.33, 0.8, 0.5), of_studio(-0.2, 0.84, 0.5);
    if (look.key_light) return toward_lamp(*look.key_light, up);
    if (!environment) return dmat3(camera.u, camera.v, camera.n) * of_headlight;
    const auto map = look.lighting.map;
    if (!map) return environment_to_world(look, up) * of_studio;
    return environment_to_world(look, up) * *Task<dvec3>(Key("main light", map), {"Finding the light"}, [&](Progress&) {
                                                 return mean_direction(*map);
                                             }).get();
}

} // namespace frusta
