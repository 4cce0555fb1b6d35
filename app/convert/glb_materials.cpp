#include "base/strings.h"
#include "convert/glb_file.h"
#include "formats/images/image_writer.h"

#include <glm/gtc/color_space.hpp>

namespace frusta {
namespace {

template <int Size>
Json factors_of(glm::vec<Size, float> vector) {
    vector = clamp(vector, 0.0F, 1.0F);
    return std::vector<float>(&vector.x, &vector.x + Size);
}

float factor_of(float value) {
    return std::clamp(value, 0.0F, 1.0F);
}

class MaterialWriter {
public:
    MaterialWriter(GlbFile& file, const Target& target) : file_(file), target_(target) {}

    GlbMaterial add(const Material& material) {
        material_ = &material;
        sets_.clear();
        const vec3 glow = material.linear ? material.emission : convertSRGBToLinear(material.emission);
        const float strength = std::max({glow.r, glow.g, glow.b, 1.0F});
        Json json{{"name", printable(material.name)},
                  {"doubleSided", !material.single_sided},
                  {"emissiveFactor", factors_of(glow / strength)}};
        if (material.opacity != Opacity::opaque)
            json["alphaMode"] = material.opacity == Opacity::cut_out ? "MASK" : "BLEND";
        if (material.opacity == Opacity::cut_out) json["alphaCutoff"] = std::max(material.cutoff, 0.0F);
        Json base{
            {"baseColorFactor", factors_of(material.linear ? material.colour : convertSRGBToLinear(material.colour))},
            {"metallicFactor", factor_of(material.metal)},
            {"roughnessFactor", factor_of(material.roughness)}};
        add_map(base, "baseColorTexture", Map::colour, Map::opacity);
        add_map(base, "metallicRoughnessTexture", Map::roughness, Map::metal);
        json["pbrMetallicRoughness"] = base;
        add_map(json, "emissiveTexture", Map::emission);
        if (add_map(json, "normalTexture", Map::normal)) json["normalTexture"]["scale"] = material.finish.normal_scale;
        if (add_map(json, "occlusionTexture", Map::occlusion))
            json["occlusionTexture"]["strength"] = factor_of(material.finish.occlusion_strength);
        if (strength > 1) extension(json, "emissive_strength")["emissiveStrength"] = strength;
        if (material.unlit)
            extension(json, "unlit");
        else
            add_finish(json, material.finish);
        if (!material.layers.empty()) target_.say("not kept in GLB: layers of paint, which are multiplied");
        return {file_.add("materials", json), sets_};
    }

private:
    Json& extension(Json& json, const char* name) {
        const std::string full = std::string("KHR_materials_") + name;
        if (Json& used = file_.json["extensionsUsed"]; std::count(used.begin(), used.end(), full) == 0)
            used.push_back(full);
        return json["extensions"][full] = Json::object();
    }

    void add_finish(Json& json, const Finish& finish) {
        if (finish.ior != Finish().ior && finish.ior >= 1) extension(json, "ior")["ior"] = finish.ior;
        if (finish.transmission > 0)
            add_map(extension(json, "transmission") = {{"transmissionFactor", factor_of(finish.transmission)}},
                    "transmissionTexture", Map::transmission);
        if (finish.thickness > 0 && finish.transmission > 0) {
            Json& volume = extension(json, "volume") = {{"thicknessFactor", finish.thickness}};
            if (const float most = std::max({finish.absorption.r, finish.absorption.g, finish.absorption.b});
                most > 0 && most < infinity)
                volume.update({{"attenuationDistance", 1 / most},
                               {"attenuationColor", factors_of(exp(-finish.absorption / most))}});
            add_map(volume, "thicknessTexture", Map::thickness);
        }
        if (finish.coat > 0) {
            Json& coat =
                extension(json, "clearcoat") = {{"clearcoatFactor", factor_of(finish.coat)},
                                                {"clearcoatRoughnessFactor", factor_of(finish.coat_roughness)}};
            add_map(coat, "clearcoatTexture", Map::coat);
            add_map(coat, "clearcoatRoughnessTexture", Map::coat_roughness);
            if (add_map(coat, "clearcoatNormalTexture", Map::coat_normal))
                coat["clearcoatNormalTexture"]["scale"] = finish.coat_normal_scale;
        }
        if (finish.sheen != vec3(0)) {
            Json& sheen = extension(json, "sheen") = {{"sheenColorFactor", factors_of(finish.sheen)},
                                                      {"sheenRoughnessFactor", factor_of(finish.sheen_roughness)}};
            add_map(sheen, "sheenColorTexture", Map::sheen);
            add_map(sheen, "sheenRoughnessTexture", Map::sheen_roughness);
        }
        if (finish.specular != 1 || finish.specular_colour != vec3(1) || material_->map(Map::specular).image >= 0 ||
            material_->map(Map::specular_colour).image >= 0) {
            const vec3 tint = max(finish.specular_colour, 0.0F);
            Json& specular = extension(json, "specular") = {{"specularFactor", factor_of(finish.specular)},
                                                            {"specularColorFactor", {tint.r, tint.g, tint.b}}};
            add_map(specular, "specularTexture", Map::specular);
            add_map(specular, "specularColorTexture", Map::specular_colour);
        }
    }

    /// glTF has opacity in the colours' alpha, and metal in the blue of the map of roughness.
    [[nodiscard]] Image packed_together(const TextureUse& first, const TextureUse& second, Map which) const {
        const Image& other = image_of(target_.model, second);
        Image image = first.image >= 0 ? image_of(target_.model, first)
                                       : Image{other.size, Array<Rgba8>(other.pixels.size(), Rgba8(255))};
        for (std::size_t i = 0; i < image.pixels.size(); ++i) {
            const std::size_t x = i % image.size.x * other.size.x / image.size.x,
                              y = i / image.size.x * other.size.y / image.size.y;
            const Rgba8 theirs = other.pixels[y * other.size.x + x];
            Rgba8& own = image.pixels[i];
            if (which == Map::metal)
                own.b = theirs.b;
            else
                own.a = static_cast<std::uint8_t>(own.a * std::min(theirs.g, theirs.a) / 255);
        }
        return image;
    }

    bool add_map(Json& json, const char* key, Map map, std::optional<Map> with = {}) {
        const TextureUse &first = material_->map(map), second = with ? material_->map(*with) : TextureUse(),
                         &use = first.image >= 0 ? first : second;
        if (use.image < 0) return false;
        const bool as_it_is = second.image < 0 || (with == Map::metal && second.image == first.image);
        const bool lacks_metal = with == Map::metal && second.image < 0;
        const auto [image, fresh] = images_.try_emplace({first.image, lacks_metal ? -2 : as_it_is ? -1 : second.image});
        if (fresh) {
            Image pixels = as_it_is ? image_of(target_.model, first) : packed_together(first, second, *with);
            for (Rgba8& pixel : pixels.pixels)
                pixel.b = lacks_metal ? 255 : pixel.b;
            target_.progress.check();
            image->second =
                file_.add("images", {{"mimeType", "image/png"}, {"bufferView", file_.add_view(png_bytes(pixels), 0)}});
        }
        constexpr int nearest = 9728, linear = 9729, mipmapped = 9987, repeat = 10497, mirror = 33648, clamp = 33071;
        const auto wrap = [&](int axis) {
            return use.wrap[axis] == Wrap::repeat ? repeat : use.wrap[axis] == Wrap::mirror ? mirror : clamp;
        };
        const std::size_t sampler = file_.add("samplers", {{"magFilter", use.nearest ? nearest : linear},
                                                           {"minFilter", mipmapped},
                                                           {"wrapS", wrap(0)},
                                                           {"wrapT", wrap(1)}});
        const auto set =
            std::ranges::find_if(sets_,
                                 [&](const TextureUse& each) {
                                     return each.second_set == use.second_set && each.transform == use.transform;
                                 }) -
            sets_.begin();
        if (set == std::ssize(sets_)) sets_.push_back(use);
        json[key] = {{"index", file_.add("textures", {{"source", image->second}, {"sampler", sampler}})},
                     {"texCoord", set}};
        return true;
    }

    GlbFile& file_;
    const Target& target_;
    const Material* material_ = nullptr;
    std::vector<TextureUse> sets_;
    std::map<std::pair<int, int>, std::size_t> images_;
};

} // namespace

std::map<Index, GlbMaterial> add_materials(GlbFile& file, const Target& target) {
    MaterialWriter writer(file, target);
    std::map<Index, GlbMaterial> materials;
    for (const Index used : materials_in_use(target.model))
        materials.emplace(used, writer.add(target.model.materials[used]));
    return materials;
}

} // namespace frusta
