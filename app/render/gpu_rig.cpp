#include "render/gpu_rig.h"

#include "render/environment.h"

namespace frusta {

GpuRig::GpuRig(const Rig& rig, dvec3 center) : rig_(rig), center_(center) {
    std::vector<vec4> texels;
    std::vector<glm::ivec4> own(rig.positions.size());
    auto influence = rig.influences.begin();
    auto offset = rig.offsets.begin();
    for (Index i = 0; i < own.size(); ++i) {
        own[i].x = static_cast<int>(texels.size());
        for (; influence != rig.influences.end() && influence->vertex == i; ++influence)
            texels.emplace_back(3 * influence->joint, influence->weight, 0, 0);
        own[i].y = own[i].z = static_cast<int>(texels.size());
        for (; offset != rig.offsets.end() && offset->vertex == i; ++offset) {
            texels.emplace_back(offset->position, 3 * rig.joints.size() + offset->target);
            texels.emplace_back(offset->normal, 0);
            targets_ = std::max<std::size_t>(targets_, offset->target + 1);
        }
        own[i].w = static_cast<int>(texels.size());
    }
    rig_table_ = gl::upload_table("skin and morph targets", rig_unit, GL_RGBA32F, texels.size(), texels.data());

    constexpr int location = 14;
    std::ranges::transform(rig.sources, std::back_inserter(ranges_), [&](Index source) { return own[source]; });
    attribute_ = gl::Buffer("rig ranges");
    glBufferData(GL_ARRAY_BUFFER, ranges_.size() * sizeof(glm::ivec4), ranges_.data(), GL_STATIC_DRAW);
    glVertexAttribIPointer(location, 4, GL_INT, 0, nullptr);
    glEnableVertexAttribArray(location);
}

void GpuRig::pose(const Pose& pose) {
    std::vector<vec4> texels;
    for (const dmat4& joint : joint_matrices(rig_, pose)) {
        const dmat4 rows = transpose(translation(-center_) * joint * translation(center_));
        texels.insert(texels.end(), {vec4(rows[0]), vec4(rows[1]), vec4(rows[2])});
    }
    const std::vector<double>& weights = pose.weights[rig_.bone];
    for (std::size_t target = 0; target < targets_; ++target)
        texels.emplace_back(target < weights.size() ? weights[target] : 0);
    pose_table_ = gl::upload_table("joints", pose_unit, GL_RGBA32F, texels.size(), texels.data());
}

void GpuRig::bind() const {
    gl::bind_to_unit(rig_unit, rig_table_.name());
    gl::bind_to_unit(pose_unit, pose_table_.name());
}

} // namespace frusta
