#include "mesh/model.h"

#include <algorithm>

namespace frusta {

void Model::warn(const std::string& warning) {
    constexpr std::size_t most_warnings = 200;
    if (warnings.size() > most_warnings || std::ranges::find(warnings, warning) != warnings.end()) return;
    warnings.push_back(warnings.size() < most_warnings ? warning : "further warnings are not listed");
}

std::vector<Index> family_of(const Model& model, Index part) {
    std::vector<Index> family{part};
    for (Index next = part + 1;
         next < model.parts.size() && model.parts[next].parent != no_index && model.parts[next].parent >= part; ++next)
        family.push_back(next);
    return family;
}

void graft(Model& model, Model other, Node top) {
    const auto top_index = static_cast<Index>(model.nodes.size());
    model.nodes.push_back(std::move(top));
    for (Node& node : other.nodes) {
        node.parent = node.parent == no_index ? top_index : top_index + 1 + node.parent;
        if (node.mesh != no_index) node.mesh += static_cast<Index>(model.meshes.size());
    }
    for (Mesh& mesh : other.meshes)
        for_each_kind(mesh, [&](auto& elements) {
            for (Run& run : elements.runs)
                run.material += static_cast<Index>(model.materials.size());
        });
    for (Material& material : other.materials)
        for (TextureUse& use : material.maps)
            if (use.image >= 0) use.image += static_cast<int>(model.images.size());
    const auto shift = [first = static_cast<Index>(model.bones.size())](Index& bone) {
        if (bone != no_index) bone += first;
    };
    for (Node& node : other.nodes)
        shift(node.bone);
    for (Bone& bone : other.bones)
        shift(bone.parent);
    for (Light& light : other.lights)
        shift(light.bone);
    for (Mesh& mesh : other.meshes) {
        shift(mesh.rig.bone);
        for (Rig::Joint& joint : mesh.rig.joints)
            shift(joint.bone);
    }
    for (Animation& animation : other.animations)
        for (Track& track : animation.tracks)
            shift(track.bone);
    for (const std::string& variant : other.variants)
        if (std::ranges::count(model.variants, variant) == 0) model.variants.push_back(variant);
    const auto take = [](auto& to, auto& from) { std::ranges::move(from, std::back_inserter(to)); };
    take(model.nodes, other.nodes);
    take(model.meshes, other.meshes);
    take(model.materials, other.materials);
    take(model.images, other.images);
    take(model.cameras, other.cameras);
    take(model.bones, other.bones);
    take(model.animations, other.animations);
    take(model.lights, other.lights);
}

std::size_t images_ready(const Model& model) {
    return std::ranges::count_if(model.images, [](const auto& texture) { return texture->image() != nullptr; });
}

} // namespace frusta
