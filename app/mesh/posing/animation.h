#pragma once

#include "mesh/posing/rig.h"

#include <span>
#include <string>

namespace frusta {

/// One of a file's nodes, as far as it can move.
struct Bone {
    Index parent = no_index;
    dmat4 matrix{1}; ///< to its parent, as stored

    /// The same in the three parts that an animation replaces.
    dvec3 translation{0}, scale{1};
    dquat rotation{1, 0, 0, 0};

    std::vector<double> weights; ///< of its mesh's morph targets
};

/// The keys of one property of one bone.
struct Track {
    enum class Property { translation, rotation, scale, weights };
    enum class Interpolation { step, linear, cubic };

    Index bone = 0;
    Property property = Property::translation;
    Interpolation interpolation = Interpolation::linear;
    std::vector<double> times; ///< at least one, and none before the one before it

    /// As many numbers for each key; a rotation is x, y, z, w. A cubic key is the slope in, the value and the slope
    /// out.
    std::vector<double> values;
};

struct Animation {
    std::string name;
    double duration = 0; ///< the time of its last key, in seconds
    std::vector<Track> tracks;
};

/// Before the first key and after the last, the value is that key's.
[[nodiscard]] std::vector<double> value_at(const Track& track, double time);

/// Where every bone is.
struct Pose {
    std::vector<dmat4> local, world; ///< to its parent's coordinates, and to the file's
    std::vector<std::vector<double>> weights;
};

/// Without an animation, it is the stored pose.
[[nodiscard]] Pose pose_of(std::span<const Bone> bones, const Animation* animation = nullptr, double time = 0);

/// Scales, then turns, then moves.
[[nodiscard]] dmat4 composed(dvec3 move, dquat turn, dvec3 scale);

} // namespace frusta
