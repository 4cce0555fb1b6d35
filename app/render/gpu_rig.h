#pragma once

#include "gl/handle.h"
#include "mesh/posing/deform.h"

namespace frusta {

/// A mesh's rig and pose as the two tables that shaders/pose.glsl reads, so a vertex may have any number of joints and
/// morph targets.
///
/// The pose has three texels for each joint, the rows of its matrix, and then one for each target, its weight. The rig
/// has a texel for each influence, (place in the pose, weight), and two for each offset, (position, place in the pose)
/// and (normal).
class GpuRig {
public:
    /// Gives the bound vertex array the attribute with each vertex's ranges. Positions are relative to `center`.
    GpuRig(const Rig& rig, dvec3 center);

    void pose(const Pose& pose);
    void bind() const;
    [[nodiscard]] glm::ivec4 ranges_of(std::size_t vertex) const { return ranges_[vertex]; }

private:
    const Rig& rig_;
    dvec3 center_;
    std::size_t targets_ = 0;
    std::vector<glm::ivec4> ranges_;
    gl::Buffer attribute_;
    gl::Texture rig_table_, pose_table_;
};

} // namespace frusta
