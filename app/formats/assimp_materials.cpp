#include "formats/assimp_import.h"
#include "formats/encoding.h"
#include "formats/image_reader.h"
#include "formats/repair.h"

#include <assimp/GltfMaterial.h>
#include <assimp/scene.h>
#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

template <class T>
std::optional<T> property(const aiMaterial& material, const char* key, unsigned type, unsigned index) {
    T value{};
    return material.Get(key, type, index, value) == aiReturn_SUCCESS ? std::optional(value) : std::nullopt;
}

vec4 colour_of(aiColor4D colour) {
    return clamp(finite_or_zero(dvec4(colour.r, colour.g, colour.b, colour.a)), 0.0F, 1.0F);
}

/// Assimp restates glTF's texture transform as a turn about the image's centre. This recovers the file's offset and
/// applies KHR_texture_transform as it is specified, between two flips of v.
glm::mat3x2 transform_of(const aiUVTransform& t, bool gltf) {
    const dvec2 scale(t.mScaling.x, t.mScaling.y), shift(t.mTranslation.x, t.mTranslation.y);
    if (!gltf) return glm::dmat3x2({scale.x, 0}, {0, scale.y}, shift);
    const double c = std::cos(-t.mRotation), s = std::sin(-t.mRotation);
    const dvec2 offset(shift.x - scale.x * (1 + s - c) / 2, scale.y * (s + c - 1) / 2 + 1 - scale.y - shift.y);
    const dmat3 flip({1, 0, 0}, {0, -1, 0}, {0, 1, 1});
    return glm::dmat3x2(flip * dmat3({c * scale.x, -s * scale.x, 0}, {s * scale.y, c * scale.y, 0}, {offset, 1}) *
                        flip);
}

class MaterialImporter {
public:
    MaterialImporter(const aiScene& scene, const Path& file, Format format, Model& model)
        : scene_(scene), folder_(file.parent_path()), gltf_(format == Format::gltf || format == Format::glb),
          model_(model), textures_(model, folder_) {}

    /// Gives the set of texture coordinates.
    unsigned add(const aiMaterial& source) {
        source_ = &source;
        coordinates_.reset();
        material_ = {.name = name_in_utf8(property<aiString>(source, AI_MATKEY_NAME).value_or(aiString()).C_Str()),
                     .linear = gltf_};
        const auto base = property<aiColor4D>(source, AI_MATKEY_BASE_COLOR),
                   diffuse = property<aiColor4D>(source, AI_MATKEY_COLOR_DIFFUSE);
        if (diffuse || base) material_.colour = colour_of(diffuse ? *diffuse : *base);
        // Outside glTF, a texture takes the place of the colour.
        if (use(Map::colour, {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR}) && !gltf_) material_.colour = vec4(1);
        material_.emission = colour_of(property<aiColor4D>(source, AI_MATKEY_COLOR_EMISSIVE).value_or(aiColor4D()));
        if (use(Map::emission, {aiTextureType_EMISSIVE}) && !gltf_) material_.emission = vec3(1);
        if (use(Map::normal, {aiTextureType_NORMALS, aiTextureType_HEIGHT}) && !gltf_ &&
            !is_normal_map(model_.images[material_.map(Map::normal).image]))
            material_.map(Map::normal) = {};
        gltf_ ? read_gltf_finish() : read_classic_finish();

        // Assimp adds a material of its own for the meshes that have none.
        const bool last = &source == scene_.mMaterials[scene_.mNumMaterials - 1];
        material_.from_file =
            material_.name != AI_DEFAULT_MATERIAL_NAME && material_.name != "%%%DEFAULT" && !(gltf_ && last);
        if (!material_.from_file) material_ = {.name = "default", .from_file = false};
        if (material_.name.empty()) material_.name = fmt::format("material {}", model_.materials.size() + 1);
        model_.materials.push_back(material_);
        return coordinates_.value_or(0);
    }

private:
    [[nodiscard]] float share(const char* key, unsigned type, unsigned index, float fallback) const {
        const float value = property<float>(*source_, key, type, index).value_or(fallback);
        return std::isfinite(value) ? std::clamp(value, 0.0F, 1.0F) : fallback;
    }

    void read_gltf_finish() {
        const auto glossiness = property<float>(*source_, AI_MATKEY_GLOSSINESS_FACTOR);
        material_.metal = glossiness ? 0 : share(AI_MATKEY_METALLIC_FACTOR, 1);
        material_.roughness =
            glossiness ? 1 - share(AI_MATKEY_GLOSSINESS_FACTOR, 0) : share(AI_MATKEY_ROUGHNESS_FACTOR, 1);
        use(Map::roughness, {aiTextureType_DIFFUSE_ROUGHNESS, aiTextureType_UNKNOWN});
        material_.map(Map::metal) = material_.map(Map::roughness);
        const std::string mode = property<aiString>(*source_, AI_MATKEY_GLTF_ALPHAMODE).value_or(aiString()).C_Str();
        material_.opacity = mode == "BLEND" ? Opacity::blended : mode == "MASK" ? Opacity::cut_out : Opacity::opaque;
        material_.cutoff = share(AI_MATKEY_GLTF_ALPHACUTOFF, 0.5F);
    }

    void read_classic_finish() {
        if (const auto exponent = property<float>(*source_, AI_MATKEY_SHININESS); exponent > 1.0F)
            material_.roughness = roughness_of_exponent(*exponent);
        material_.metal = use(Map::metal, {aiTextureType_METALNESS}) ? 1 : share(AI_MATKEY_METALLIC_FACTOR, 0);
        if (use(Map::roughness, {aiTextureType_DIFFUSE_ROUGHNESS})) material_.roughness = 1;
        material_.colour.a = std::min(material_.colour.a, share(AI_MATKEY_OPACITY, 1));
        use(Map::opacity, {aiTextureType_OPACITY});
        infer_opacity(material_, model_);
    }

    int image_named(const char* name) {
        const aiTexture* embedded = scene_.GetEmbeddedTexture(name);
        if (embedded == nullptr) return textures_.from_file(folder_, name);
        if (embedded->mHeight == 0)
            return textures_.from_bytes(name, {reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth});
        Image& image = model_.images.emplace_back(ivec2(embedded->mWidth, embedded->mHeight));
        for (const aiTexel& texel : std::span(embedded->pcData, std::size_t{embedded->mWidth} * embedded->mHeight))
            image.pixels.emplace_back(texel.r, texel.g, texel.b, texel.a);
        return static_cast<int>(model_.images.size() - 1);
    }

    /// Takes the first of the types that the material has.
    bool use(Map map, std::initializer_list<aiTextureType> types) {
        const auto* type =
            std::ranges::find_if(types, [&](aiTextureType each) { return source_->GetTextureCount(each) > 0; });
        aiString name;
        unsigned coordinates = 0;
        std::array<aiTextureMapMode, 3> modes{};
        if (type == types.end() || source_->GetTexture(*type, 0, &name, nullptr, &coordinates, nullptr, nullptr,
                                                       modes.data()) != aiReturn_SUCCESS)
            return false;
        if (coordinates != coordinates_.value_or(coordinates)) {
            model_.warn(fmt::format(
                "material '{}' uses more than one set of texture coordinates; only the maps on its first are shown",
                material_.name));
            return false;
        }
        coordinates_ = coordinates;
        TextureUse& texture = material_.map(map);
        texture.image = image_named(name.C_Str());
        for (int i = 0; i < 2; ++i)
            texture.wrap[i] = modes[i] == aiTextureMapMode_Wrap     ? Wrap::repeat
                              : modes[i] == aiTextureMapMode_Mirror ? Wrap::mirror
                                                                    : Wrap::clamp;
        if (const auto transform = property<aiUVTransform>(*source_, AI_MATKEY_UVTRANSFORM(*type, 0)))
            texture.transform = transform_of(*transform, gltf_);
        constexpr int gltf_nearest = 9728;
        texture.nearest = property<int>(*source_, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(*type, 0)) == gltf_nearest;
        return texture.image >= 0;
    }

    const aiScene& scene_;
    Path folder_;
    bool gltf_;
    Model& model_;
    TextureLoader textures_;
    const aiMaterial* source_ = nullptr;
    Material material_;
    std::optional<unsigned> coordinates_;
};

} // namespace

std::vector<unsigned> import_materials(const aiScene& scene, const Path& file, Format format, Model& model) {
    MaterialImporter importer(scene, file, format, model);
    std::vector<unsigned> coordinates;
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials))
        coordinates.push_back(importer.add(*material));
    return coordinates;
}

} // namespace frusta
