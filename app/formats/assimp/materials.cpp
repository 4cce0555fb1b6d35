#include "formats/assimp/import.h"
#include "formats/common/coordinate_sets.h"
#include "formats/common/repair.h"
#include "formats/images/image_reader.h"
#include "formats/text/encoding.h"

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

class MaterialImporter {
public:
    MaterialImporter(const aiScene& scene, const Source& file, Model& model)
        : scene_(scene), folder_(file.folder()), model_(model), textures_(model, file) {}

    /// Gives the sets of texture coordinates.
    std::array<unsigned, 2> add(const aiMaterial& source) {
        source_ = &source;
        coordinates_ = {};
        material_ = {.name = name_in_utf8(property<aiString>(source, AI_MATKEY_NAME).value_or(aiString()).C_Str())};
        const auto base = property<aiColor4D>(source, AI_MATKEY_BASE_COLOR),
                   diffuse = property<aiColor4D>(source, AI_MATKEY_COLOR_DIFFUSE);
        if (diffuse || base) material_.colour = colour_of(diffuse ? *diffuse : *base);
        // A texture takes the place of the colour.
        if (use(Map::colour, {aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR})) material_.colour = vec4(1);
        material_.emission = colour_of(property<aiColor4D>(source, AI_MATKEY_COLOR_EMISSIVE).value_or(aiColor4D()));
        if (use(Map::emission, {aiTextureType_EMISSIVE})) material_.emission = vec3(1);
        material_.may_have_heights = use(Map::normal, {aiTextureType_NORMALS, aiTextureType_HEIGHT});
        read_finish();

        // Assimp adds a material of its own for the meshes that have none.
        if (material_.name == AI_DEFAULT_MATERIAL_NAME || material_.name == "%%%DEFAULT")
            material_ = {.name = "default", .from_file = false};
        if (material_.name.empty()) material_.name = fmt::format("material {}", model_.materials.size() + 1);
        model_.materials.push_back(material_);
        return coordinates_.sets;
    }

private:
    [[nodiscard]] float share(const char* key, unsigned type, unsigned index, float fallback) const {
        const float value = property<float>(*source_, key, type, index).value_or(fallback);
        return std::isfinite(value) ? std::clamp(value, 0.0F, 1.0F) : fallback;
    }

    void read_finish() {
        if (const auto exponent = property<float>(*source_, AI_MATKEY_SHININESS); exponent > 1.0F)
            material_.roughness = roughness_of_exponent(*exponent);
        material_.metal = use(Map::metal, {aiTextureType_METALNESS}) ? 1 : share(AI_MATKEY_METALLIC_FACTOR, 0);
        if (use(Map::roughness, {aiTextureType_DIFFUSE_ROUGHNESS})) material_.roughness = 1;
        material_.physical = material_.metal > 0 || material_.map(Map::roughness).image >= 0;
        material_.colour.a = std::min(material_.colour.a, share(AI_MATKEY_OPACITY, 1));
        use(Map::opacity, {aiTextureType_OPACITY});
        material_.opacity_unstated = true;
    }

    int image_named(const char* name, Map map) {
        const aiTexture* embedded = scene_.GetEmbeddedTexture(name);
        if (embedded == nullptr) return textures_.from_file(folder_, name, map);
        if (embedded->mHeight == 0)
            return textures_.from_bytes(
                name,
                [&] {
                    return Bytes{{reinterpret_cast<const char*>(embedded->pcData), embedded->mWidth}};
                },
                map);
        Image image{ivec2(embedded->mWidth, embedded->mHeight)};
        for (const aiTexel& texel : std::span(embedded->pcData, std::size_t{embedded->mWidth} * embedded->mHeight))
            image.pixels.emplace_back(texel.r, texel.g, texel.b, texel.a);
        model_.images.push_back(std::make_shared<Texture>(std::move(image)));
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
        TextureUse& texture = material_.map(map);
        if (!coordinates_.choose(coordinates, texture, material_, model_)) return false;
        texture.image = image_named(name.C_Str(), map);
        for (int i = 0; i < 2; ++i)
            texture.wrap[i] = modes[i] == aiTextureMapMode_Wrap     ? Wrap::repeat
                              : modes[i] == aiTextureMapMode_Mirror ? Wrap::mirror
                                                                    : Wrap::clamp;
        if (const auto transform = property<aiUVTransform>(*source_, AI_MATKEY_UVTRANSFORM(*type, 0)))
            texture.transform = glm::dmat3x2({transform->mScaling.x, 0}, {0, transform->mScaling.y},
                                             {transform->mTranslation.x, transform->mTranslation.y});
        return texture.image >= 0;
    }

    const aiScene& scene_;
    Path folder_;
    Model& model_;
    TextureLoader textures_;
    const aiMaterial* source_ = nullptr;
    Material material_;
    CoordinateSets coordinates_;
};

} // namespace

std::vector<std::array<unsigned, 2>> import_materials(const aiScene& scene, const Source& source, Model& model) {
    MaterialImporter importer(scene, source, model);
    std::vector<std::array<unsigned, 2>> coordinates;
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials))
        coordinates.push_back(importer.add(*material));
    return coordinates;
}

} // namespace frusta
