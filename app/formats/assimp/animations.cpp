#include "base/strings.h"
#include "formats/assimp/import.h"
#include "formats/text/encoding.h"

#include <assimp/scene.h>
#include <fmt/format.h>

namespace frusta {
namespace {

std::vector<double> numbers_of(const aiVectorKey& key) {
    return {key.mValue.x, key.mValue.y, key.mValue.z};
}

std::vector<double> numbers_of(const aiQuatKey& key) {
    return {key.mValue.x, key.mValue.y, key.mValue.z, key.mValue.w};
}

/// Assimp counts time in ticks, and has already turned curves into straight steps.
class ClipImporter {
public:
    ClipImporter(const aiAnimation& source, const std::multimap<std::string, Index>& bones, const Model& model)
        : source_(source), bones_(bones), model_(model),
          rate_(source.mTicksPerSecond > 0 ? source.mTicksPerSecond : 25) {}

    Animation run() {
        const auto plain = [](const auto& key) { return numbers_of(key); };
        for (const aiNodeAnim* node : std::span(source_.mChannels, source_.mNumChannels))
            // A COLLADA node that is used in several places moves in them all.
            for (auto [each, last] = bones_.equal_range(node->mNodeName.C_Str()); each != last; ++each) {
                const Index bone = each->second;
                add(bone, Track::Property::translation, std::span(node->mPositionKeys, node->mNumPositionKeys), plain);
                add(bone, Track::Property::rotation, std::span(node->mRotationKeys, node->mNumRotationKeys), plain);
                add(bone, Track::Property::scale, std::span(node->mScalingKeys, node->mNumScalingKeys), plain);
            }
        for (const aiMeshMorphAnim* morph : std::span(source_.mMorphMeshChannels, source_.mNumMorphMeshChannels))
            add_morph(*morph);
        return std::move(animation_);
    }

private:
    [[nodiscard]] Index bone_named(const std::string& name) const {
        return bones_.contains(name) ? bones_.lower_bound(name)->second : no_index;
    }

    void add(Index bone, Track::Property property, const auto& keys, const auto& numbers) {
        Track track{bone, property};
        for (const auto& key : keys) {
            const double time = key.mTime / rate_;
            const std::vector<double> values = numbers(key);
            const auto usable = [](double value) { return std::abs(value) < largest_coordinate; };
            if (!usable(time) || !std::ranges::all_of(values, usable) ||
                (!track.times.empty() && time < track.times.back()))
                continue;
            track.times.push_back(time);
            track.values.insert(track.values.end(), values.begin(), values.end());
        }
        if (bone == no_index || track.values.empty()) return;
        animation_.duration = std::max(animation_.duration, track.times.back());
        animation_.tracks.push_back(std::move(track));
    }

    /// In FBX its name is the node's, a star and a number. A key need not have every target: each has its own curve.
    void add_morph(const aiMeshMorphAnim& morph) {
        const std::string name = morph.mName.C_Str();
        const Index bone = bones_.contains(name) ? bone_named(name) : bone_named(name.substr(0, name.rfind('*')));
        if (bone == no_index) return;
        const std::span keys(morph.mKeys, morph.mNumKeys);
        std::vector<Track> curves(model_.bones[bone].weights.size());
        for (const aiMeshMorphKey& key : keys)
            for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
                if (key.mValues[i] >= curves.size()) continue;
                curves[key.mValues[i]].times.push_back(key.mTime);
                curves[key.mValues[i]].values.push_back(key.mWeights[i]);
            }
        add(bone, Track::Property::weights, keys, [&](const aiMeshMorphKey& key) {
            std::vector<double> weights(curves.size());
            std::ranges::transform(curves, weights.begin(), [&](const Track& curve) {
                return curve.times.empty() ? 0 : value_at(curve, key.mTime)[0];
            });
            return weights;
        });
    }

    const aiAnimation& source_;
    const std::multimap<std::string, Index>& bones_;
    const Model& model_;
    double rate_;
    Animation animation_;
};

} // namespace

void import_animations(const aiScene& scene, const std::multimap<std::string, Index>& bones, Model& model) {
    for (const aiAnimation* source : std::span(scene.mAnimations, scene.mNumAnimations)) {
        Animation animation = ClipImporter(*source, bones, model).run();
        animation.name = name_in_utf8(source->mName.C_Str());
        if (animation.name.empty()) animation.name = fmt::format("animation {}", model.animations.size() + 1);
        if (!animation.tracks.empty()) model.animations.push_back(std::move(animation));
    }
}

} // namespace frusta
