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

/// The turn and shift that best lay one surface on another. The first may be only a part of the second.
[[nodiscard]] dmat4 best_fit(const Surface& moving, const Surface& fixed, Progress& progress);

/// About `count` points spread evenly over a surface, each the centroid of a cell, with the area that it stands for.
struct Sample {
    Triangle cell;
    double weight;
};
[[nodiscard]] std::vector<Sample> samples_of(const Surface& surface, double count, Progress& progress);

} // namespace frusta
