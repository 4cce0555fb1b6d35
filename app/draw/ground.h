#pragma once

#include "draw/look.h"
#include "viewing/camera.h"

#include <span>

namespace frusta {

/// The plane that takes the models' shadow and is not itself seen. The shadow fades out between two polygons.
struct Ground {
    static constexpr int sides = 24;

    dvec3 origin{0};
    dmat3 axes{1};                     ///< y is up
    std::array<dvec2, sides> bounds{}; ///< how far the two reach from the origin, each way

    [[nodiscard]] dvec3 way(int side) const;

    /// The corners of a polygon between the inner one, at 0, and the outer, at 1.
    [[nodiscard]] std::vector<dvec3> outline(double share) const;
    bool operator==(const Ground&) const = default;
};

/// Under some points, for light that comes mostly from one direction. Each point's shadow spreads by `spread` times its
/// height, and then by `margin`.
[[nodiscard]] Ground ground_under(std::span<const dvec3> points, dvec3 origin, UpAxis up, dvec3 toward_light,
                                  double spread, double margin);

[[nodiscard]] dvec3 toward_lamp(const KeyLamp& lamp, UpAxis up);

/// From the environment's own coordinates to the world's.
[[nodiscard]] dmat3 environment_to_world(const Look& look, UpAxis up);

/// Where most of the light on the ground comes from, in world coordinates.
[[nodiscard]] dvec3 toward_main_light(const Look& look, bool environment, UpAxis up, const CameraAxes& camera);

} // namespace frusta
