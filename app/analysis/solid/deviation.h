#pragma once

#include "analysis/solid/surface.h"

namespace frusta {

/// Of the distance from a point of one surface to the nearest point of another, weighted by area. The points of a cloud
/// weigh alike.
struct Distances {
    double max = 0, mean = 0, rms = 0;
};

/// The mean and the root mean square come from up to about 150,000 evenly spread points. The greatest is sought at
/// every vertex as well, and then closed in on about the farthest of those points.
[[nodiscard]] Distances distances_between(const Surface& from, const Surface& to, Progress& progress);

/// A point, and its distance from a surface, which is negative behind that.
struct Deviation {
    dvec3 point{0};
    double value = 0;
};

struct Tolerance {
    double within = 0; ///< the share of the area, or of a cloud's points
    Deviation lowest, highest;

    [[nodiscard]] const Deviation& worst() const { return -lowest.value > highest.value ? lowest : highest; }
};

/// How much of one surface is within a distance of another, whose winding gives the signs.
[[nodiscard]] Tolerance tolerance_between(const Surface& from, const Surface& to, double limit, Progress& progress);

/// The turn and shift that best lay one surface on another. The first may be only a part of the second.
[[nodiscard]] dmat4 best_fit(const Surface& moving, const Surface& fixed, Progress& progress);

/// About `count` points spread evenly over a surface, each the centroid of a cell, with the area that it stands for.
struct Sample {
    Triangle cell;
    double weight;
};
[[nodiscard]] std::vector<Sample> samples_of(const Surface& surface, double count, Progress& progress);

} // namespace frusta
