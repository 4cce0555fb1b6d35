#include "formats/assimp/import.h"
#include "formats/common/units.h"

#include <assimp/scene.h>
#include <fmt/format.h>

namespace frusta {
namespace {

/// What its colour is multiplied by, to give candela or lux over the file's units.
double strength_of(const aiLight& light, bool from_blender, double distance_to_model, const Model& model) {
    const bool directional = light.mType == aiLightSource_DIRECTIONAL;
    // Blender writes a lamp's watts, and a sun's irradiance, into the colour.
    if (from_blender) return directional ? 1 : 1 / (4 * pi * std::pow(metres_in(model.unit).value_or(1), 2));
    // Others mean that a white light shows a white face as white, less what its distance takes. That is kept at the
    // model's middle, since all of Frusta's lamps fall off with the square.
    const double d = distance_to_model,
                 loss = light.mAttenuationConstant + d * (light.mAttenuationLinear + d * light.mAttenuationQuadratic);
    return directional ? pi : pi * d * d / (loss > 0 ? std::max(loss, 1.0) : 1);
}

} // namespace

void import_lights(const aiScene& scene, const std::multimap<std::string, Index>& bones, const Box& box, Model& model) {
    const Pose stored = pose_of(model.bones);
    for (const aiLight* light : std::span(scene.mLights, scene.mNumLights)) {
        const bool spot = light->mType == aiLightSource_SPOT, directional = light->mType == aiLightSource_DIRECTIONAL;
        const auto [node, last] = bones.equal_range(light->mName.C_Str());
        if (node == last || light->mType == aiLightSource_AMBIENT) continue; // the environment stands for that
        if (!spot && !directional && light->mType != aiLightSource_POINT) {
            model.warn("area lights are left out");
            continue;
        }
        if (model.lights.size() == most_lights)
            return model.warn(fmt::format("only its first {} lights are used", most_lights));

        const dvec3 along(light->mDirection.x, light->mDirection.y, light->mDirection.z);
        const dvec3 back = length(along) > 0 ? -normalize(along) : unit_axis(2), side = perpendicular(back);
        const dmat3 turn(side, cross(back, side), back);
        const double away =
            std::max(distance(dvec3(stored.world[node->second][3]), box.center()), length(box.size()) / 2);
        const dvec3 colour(light->mColorDiffuse.r, light->mColorDiffuse.g, light->mColorDiffuse.b);
        Light& added = model.lights.emplace_back(
            Light{static_cast<Index>(model.bones.size()), directional,
                  max(finite_or_zero(colour * strength_of(*light, is_from_blender(scene), away, model)), 0.0F)});
        model.bones.push_back({node->second, dmat4(turn), dvec3(0), dvec3(1), quat_cast(turn)});
        if (!spot || !(light->mAngleOuterCone > 0)) continue;
        // Assimp's angles are across the whole cone.
        added.outer_cosine = std::cos(std::min<double>(light->mAngleOuterCone / 2, pi / 2));
        added.inner_cosine = std::max<double>(std::cos(light->mAngleInnerCone / 2), added.outer_cosine);
    }
}

} // namespace frusta
