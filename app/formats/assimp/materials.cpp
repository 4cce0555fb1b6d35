#include "formats/repair/materials.h"
#include "formats/assimp/import.h"
#include "formats/common/coordinate_sets.h"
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
        if (use(Map::emission, {aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR})) material_.emission = vec3(1);
        material_.may_have_heights =
            use(Map::normal, {aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA, aiTextureType_HEIGHT});
        read_surface();
        read_finish();
        // Assimp adds a material of its own for the meshes that have none.
        if (material_.name == AI_DEFAULT_MATERIAL_NAME || material_.name == "%%%DEFAULT")
            material_ = {.name = "default", .from_file = false};
        if (material_.name.empty()) material_.name = fmt::format("material {}", model_.materials.size() + 1);
        model_.materials.push_back(material_);
        return coordinates_.sets;
    }

private:
    /// The first that the material has. FBX has no place for most of a modern material, so Maya and 3ds Max each add
    /// properties of their own, which Assimp hands on with "$raw." before them.
    template <class T = float>
    [[nodiscard]] std::optional<T> first_of(std::initializer_list<const char*> keys) const {
        for (const char* key : keys)
            if (auto value = property<T>(*source_, key, 0, 0)) return value;
        return std::nullopt;
    }

    [[nodiscard]] float share_of(std::initializer_list<const char*> keys, float fallback) const {
        const float value = first_of(keys).value_or(fallback);
        return std::isfinite(value) ? std::clamp(value, 0.0F, 1.0F) : fallback;
    }

    void read_surface() {
        const bool modern = first_of({"$raw.Maya|specularRoughness", "$raw.Maya|roughness",
                                      "$raw.3dsMax|Parameters|roughness", "$raw.3dsMax|main|roughness"})
                                .has_value();
        // Blender's FBX keeps its roughness and its metal under older names.
        const bool disguised = is_from_blender(scene_) && first_of({"$raw.Shininess", "$raw.ShininessExponent"});
        const auto exponent = first_of({"$mat.shininess"});
        if (exponent > 1.0F) material_.roughness = roughness_of_exponent(*exponent);
        if (disguised && exponent >= 0.0F) material_.roughness = std::max(1 - std::sqrt(*exponent) / 10, 0.0F);
        material_.roughness = share_of({"$raw.Maya|specularRoughness", "$raw.Maya|roughness",
                                        "$raw.3dsMax|Parameters|roughness", "$raw.3dsMax|main|roughness"},
                                       material_.roughness);
        if (first_of<int>({"$raw.3dsMax|Parameters|roughness_inv"}) == 1 ||
            first_of<int>({"$raw.3dsMax|main|useGlossiness"}) == 1)
            material_.roughness = 1 - material_.roughness;
        material_.metal = use(Map::metal, {aiTextureType_METALNESS})
                              ? 1
                              : share_of({"$mat.metallicFactor", "$raw.Maya|metalness",
                                          "$raw.3dsMax|Parameters|metalness", "$raw.3dsMax|main|metalness"},
                                         disguised ? share_of({"$mat.reflectivity"}, 0) : 0);
        if (use_own(Map::roughness, "Maya|specularRoughness") ||
            use(Map::roughness, {aiTextureType_DIFFUSE_ROUGHNESS}) ||
            (disguised && use(Map::roughness, {aiTextureType_SHININESS})))
            material_.roughness = 1;
        else if (source_->GetTextureCount(aiTextureType_SHININESS) > 0)
            model_.warn("maps of glossiness are not shown; maps of roughness are");
        material_.physical = modern || material_.metal > 0 || material_.map(Map::roughness).image >= 0;
        material_.colour.a = std::min(material_.colour.a, share_of({"$mat.opacity"}, 1));
        use(Map::opacity, {aiTextureType_OPACITY});
        material_.opacity_unstated = true;
    }

    void read_finish() {
        Finish& finish = material_.finish;
        const auto ior = first_of({"$raw.Maya|specularIOR", "$raw.3dsMax|Parameters|trans_ior", "$mat.refracti"});
        if (ior > 1.0F && ior < 100.0F) finish.ior = *ior; // Assimp gives 1 where COLLADA says nothing
        finish.specular = share_of({"$raw.Maya|specular", "$raw.3dsMax|Parameters|reflectivity"}, 1);
        finish.coat =
            use_own(Map::coat, "Maya|coat") ? 1 : share_of({"$raw.Maya|coat", "$raw.3dsMax|Parameters|coating"}, 0);
        finish.coat_roughness = share_of({"$raw.Maya|coatRoughness", "$raw.3dsMax|Parameters|coat_roughness"}, 0);
        const auto tint = first_of<aiColor3D>({"$raw.Maya|sheenColor"}).value_or(aiColor3D(1));
        finish.sheen = vec3(colour_of({tint.r, tint.g, tint.b, 1})) *
                       share_of({"$raw.Maya|sheen", "$raw.3dsMax|Parameters|sheen"}, 0);
        finish.sheen_roughness = share_of({"$raw.Maya|sheenRoughness", "$raw.3dsMax|Parameters|sheen_roughness"}, 0);
        finish.transmission = share_of({"$raw.Maya|transmission", "$raw.3dsMax|Parameters|transparency"}, 0);
        if (finish.transmission > 0) material_.colour.a = 1; // the opacity only stood in for it
        use(Map::occlusion, {aiTextureType_AMBIENT_OCCLUSION});
        use(Map::specular_colour, {aiTextureType_SPECULAR});
    }

    /// For a map that Assimp has no type for.
    bool use_own(Map map, const std::string& name) {
        const auto file = property<aiString>(*source_, ("$raw." + name + "|file").c_str(), aiTextureType_UNKNOWN, 0);
        if (!file || !coordinates_.choose(0, material_.map(map), material_, model_)) return false;
        return (material_.map(map).image = image_named(file->C_Str(), map)) >= 0;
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
