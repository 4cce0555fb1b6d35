#include "render/gpu_rig.h"

#include "base/error.h"
#include "render/environment.h"

namespace frusta {
namespace {

void send_table(const std::vector<vec4>& texels, gl::Buffer& buffer, gl::Texture& texture) {
    if (std::ssize(texels) > gl::limit(GL_MAX_TEXTURE_BUFFER_SIZE))
        throw driver_error("the model's skin and morph targets are more than the graphics driver can hold");
    buffer = gl::Buffer("rig");
    glBufferData(GL_ARRAY_BUFFER, texels.size() * sizeof(vec4), texels.data(), GL_STATIC_DRAW);
    texture = gl::Texture("rig", GL_TEXTURE_BUFFER);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, buffer.name());
}

} // namespace

GpuRig::GpuRig(const Rig& rig, dvec3 center) : rig_(rig), center_(center) {
    std::vector<vec4> texels;
    std::vector<glm::ivec4> own(rig.positions.size()), ranges;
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
    send_table(texels, rig_table_, rig_texture_);

    constexpr int location = 14;
    std::ranges::transform(rig.sources, std::back_inserter(ranges), [&](Index source) { return own[source]; });
    ranges_ = gl::Buffer("rig ranges");
    glBufferData(GL_ARRAY_BUFFER, ranges.size() * sizeof(glm::ivec4), ranges.data(), GL_STATIC_DRAW);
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
    send_table(texels, pose_table_, pose_texture_);
}

void GpuRig::bind() const {
    gl::bind_to_unit(rig_unit, rig_texture_.name(), GL_TEXTURE_BUFFER);
    gl::bind_to_unit(pose_unit, pose_texture_.name(), GL_TEXTURE_BUFFER);
}

} // namespace frusta
