#include "mesh/posing/animation.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

dquat quaternion_in(std::span<const double> xyzw) {
    return normalize(dquat(xyzw[3], xyzw[0], xyzw[1], xyzw[2]));
}

/// Parents may come in any order. A circle, which only nodes outside the scene can be in, is cut where it closes.
std::vector<dmat4> world_matrices(std::span<const Bone> bones, const std::vector<dmat4>& local) {
    std::vector<dmat4> world(bones.size(), dmat4(1));
    std::vector<bool> reached(bones.size());
    std::vector<Index> line;
    for (Index first = 0; first < bones.size(); ++first) {
        for (Index bone = first; bone != no_index && !reached[bone]; bone = bones[bone].parent) {
            reached[bone] = true;
            line.push_back(bone);
        }
        for (; !line.empty(); line.pop_back()) {
            const Index bone = line.back(), parent = bones[bone].parent;
            world[bone] = parent == no_index ? local[bone] : world[parent] * local[bone];
        }
    }
    return world;
}

} // namespace

dmat4 composed(dvec3 move, dquat turn, dvec3 scale) {
    return translation(move) * mat4_cast(normalize(turn)) * scaling(scale);
}

/// By appendix C of the glTF specification.
std::vector<double> value_at(const Track& track, double time) {
    const std::vector<double>& times = track.times;
    const bool cubic = track.interpolation == Track::Interpolation::cubic;
    const std::size_t stride = track.values.size() / times.size(), width = stride / (cubic ? 3 : 1);
    const auto key = [&](std::size_t i, int part = 1) {
        return std::span(track.values).subspan(i * stride + (cubic ? part * width : 0), width);
    };

    const std::size_t next = std::ranges::upper_bound(times, time) - times.begin(), last = next == 0 ? 0 : next - 1;
    std::vector<double> value(key(last).begin(), key(last).end());
    if (next == 0 || next == times.size() || track.interpolation == Track::Interpolation::step) return value;

    const double gap = times[next] - times[last], t = (time - times[last]) / gap;
    if (track.property == Track::Property::rotation && !cubic) {
        const dquat turn = slerp(quaternion_in(key(last)), quaternion_in(key(next)), t);
        return {turn.x, turn.y, turn.z, turn.w};
    }
    for (std::size_t k = 0; k < width; ++k) {
        value[k] = std::lerp(value[k], key(next)[k], cubic ? t * t * (3 - 2 * t) : t);
        if (cubic) value[k] += gap * t * (1 - t) * ((1 - t) * key(last, 2)[k] - t * key(next, 0)[k]);
    }
    return value;
}

Pose pose_of(std::span<const Bone> bones, const Animation* animation, double time) {
    Pose pose;
    for (const Bone& bone : bones) {
        pose.local.push_back(bone.matrix);
        pose.weights.push_back(bone.weights);
    }
    std::map<Index, Bone> moved;
    for (const Track& track : animation != nullptr ? std::span(animation->tracks) : std::span<const Track>()) {
        const std::vector<double> v = value_at(track, time);
        const auto bone = [&]() -> Bone& { return moved.try_emplace(track.bone, bones[track.bone]).first->second; };
        switch (track.property) {
        case Track::Property::translation: bone().translation = {v[0], v[1], v[2]}; break;
        case Track::Property::rotation: bone().rotation = quaternion_in(v); break;
        case Track::Property::scale: bone().scale = {v[0], v[1], v[2]}; break;
        case Track::Property::weights: pose.weights[track.bone] = v; break;
        }
    }
    for (const auto& [index, bone] : moved)
        pose.local[index] = composed(bone.translation, bone.rotation, bone.scale);
    pose.world = world_matrices(bones, pose.local);
    return pose;
}

} // namespace frusta
