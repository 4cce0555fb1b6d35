#include "formats/gltf/materials.h"

#include <fmt/format.h>

namespace frusta::gltf {
namespace {

float share(const Value& value, double fallback) {
    return static_cast<float>(std::clamp(value.number(fallback), 0.0, 1.0));
}

/// KHR_texture_transform, between two flips of v, since glTF counts that from the top of the image.
glm::mat3x2 transform_of(const Value& transform) {
    const dvec2 offset = transform["offset"].vector(dvec2(0)), scale = transform["scale"].vector(dvec2(1));
    const double c = std::cos(transform["rotation"].number(0)), s = std::sin(transform["rotation"].number(0));
    const dmat3 flip({1, 0, 0}, {0, -1, 0}, {0, 1, 1});
    return glm::dmat3x2(flip * dmat3({c * scale.x, -s * scale.x, 0}, {s * scale.y, c * scale.y, 0}, {offset, 1}) *
                        flip);
}

Wrap wrap_of(const Value& mode) {
    constexpr std::size_t clamp_to_edge = 33071, mirrored_repeat = 33648;
    return mode.whole(0) == clamp_to_edge     ? Wrap::clamp
           : mode.whole(0) == mirrored_repeat ? Wrap::mirror
                                              : Wrap::repeat;
}

} // namespace

Materials::Materials(Document& document) : document_(document), textures_(document.model, document.source) {
    std::vector<std::string>& names = document.model.variants;
    for (const Value& variant : document["extensions"]["KHR_materials_variants"]["variants"].items()) {
        names.push_back(variant.name().value_or(fmt::format("variant {}", names.size() + 1)));
        if (!variant_ && names.back() == document.source.options.variant) variant_ = names.size() - 1;
    }
}

Materials::Chosen Materials::choose(const Value& primitive, bool has_vertex_colours) {
    Value reference = primitive["material"];
    for (const Value& mapping :
         variant_ ? primitive.extension("KHR_materials_variants")["mappings"].items() : std::vector<Value>())
        for (const Value& variant : mapping["variants"].items())
            if (variant.whole() == variant_) reference = mapping["material"];
    // Some exporters write -1 for none.
    const bool given = reference && reference.number() != -1;
    const std::int64_t key = given ? static_cast<std::int64_t>(document_.index_in("materials", reference))
                             : has_vertex_colours ? -2
                                                  : -1;
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    CoordinateSets sets;
    Material material{.name = "default", .from_file = false};
    if (given) material = read(document_["materials"].at(key), sets);
    if (!given && has_vertex_colours)
        material = {.name = "default", .colour = vec4(1), .linear = true, .from_file = false};
    document_.model.materials.push_back(std::move(material));
    return known_[key] = {static_cast<Index>(document_.model.materials.size() - 1), sets.sets};
}

Material Materials::read(const Value& entry, CoordinateSets& sets) {
    Material material{.name = entry.name().value_or(""), .linear = true};
    if (material.name.empty()) material.name = fmt::format("material {}", document_.model.materials.size() + 1);
    if (const Value glossy = entry.extension("KHR_materials_pbrSpecularGlossiness")) {
        material.colour = clamp(glossy["diffuseFactor"].vector(dvec4(1)), 0.0, 1.0);
        material.roughness = 1 - share(glossy["glossinessFactor"], 1);
        use(material, Map::colour, glossy["diffuseTexture"], sets);
        document_.model.warn("the extension KHR_materials_pbrSpecularGlossiness is shown without its specular colours");
    } else {
        const Value pbr = entry["pbrMetallicRoughness"];
        material.colour = clamp(pbr["baseColorFactor"].vector(dvec4(1)), 0.0, 1.0);
        material.metal = share(pbr["metallicFactor"], 1);
        material.roughness = share(pbr["roughnessFactor"], 1);
        use(material, Map::colour, pbr["baseColorTexture"], sets);
        use(material, Map::roughness, pbr["metallicRoughnessTexture"], sets);
        material.map(Map::metal) = material.map(Map::roughness);
    }
    const double strength = entry.extension("KHR_materials_emissive_strength")["emissiveStrength"].number(1);
    material.emission = clamp(entry["emissiveFactor"].vector(dvec3(0)), 0.0, 1.0) * std::clamp(strength, 0.0, 1e6);
    use(material, Map::emission, entry["emissiveTexture"], sets);
    if (entry["emissiveTexture"] && material.map(Map::emission).image < 0)
        material.emission = vec3(0); // or all would glow
    use(material, Map::normal, entry["normalTexture"], sets);

    const std::string_view mode = entry["alphaMode"].text("OPAQUE");
    material.opacity = mode == "BLEND" ? Opacity::blended : mode == "MASK" ? Opacity::cut_out : Opacity::opaque;
    material.cutoff = static_cast<float>(std::clamp(entry["alphaCutoff"].number(0.5), 0.0, 2.0));
    material.single_sided = !entry["doubleSided"].flag();
    material.unlit = static_cast<bool>(entry.extension("KHR_materials_unlit"));
    material.physical = !material.unlit;
    read_finish(material, entry, sets);
    return material;
}

void Materials::read_finish(Material& material, const Value& entry, CoordinateSets& sets) {
    constexpr double largest = 1e6;
    const auto amount = [&](const Value& value, double fallback, double least = 0) {
        return static_cast<float>(std::clamp(value.number(fallback), least, largest));
    };
    Finish& finish = material.finish;
    finish.normal_scale = amount(entry["normalTexture"]["scale"], 1, -largest);
    finish.occlusion_strength = share(entry["occlusionTexture"]["strength"], 1);
    use(material, Map::occlusion, entry["occlusionTexture"], sets);

    // An index of 0 stands for one so high that everything is mirrored.
    const float ior = amount(entry.extension("KHR_materials_ior")["ior"], 1.5);
    finish.ior = ior == 0 ? static_cast<float>(largest) : std::max(ior, 1.0F);

    const Value specular = entry.extension("KHR_materials_specular");
    finish.specular = share(specular["specularFactor"], 1);
    finish.specular_colour = clamp(specular["specularColorFactor"].vector(dvec3(1)), 0.0, largest);
    use(material, Map::specular, specular["specularTexture"], sets);
    use(material, Map::specular_colour, specular["specularColorTexture"], sets);

    const Value coat = entry.extension("KHR_materials_clearcoat");
    finish.coat = share(coat["clearcoatFactor"], 0);
    finish.coat_roughness = share(coat["clearcoatRoughnessFactor"], 0);
    finish.coat_normal_scale = amount(coat["clearcoatNormalTexture"]["scale"], 1, -largest);
    use(material, Map::coat, coat["clearcoatTexture"], sets);
    use(material, Map::coat_roughness, coat["clearcoatRoughnessTexture"], sets);
    use(material, Map::coat_normal, coat["clearcoatNormalTexture"], sets);

    const Value sheen = entry.extension("KHR_materials_sheen");
    finish.sheen = clamp(sheen["sheenColorFactor"].vector(dvec3(0)), 0.0, 1.0);
    finish.sheen_roughness = share(sheen["sheenRoughnessFactor"], 0);
    use(material, Map::sheen, sheen["sheenColorTexture"], sets);
    use(material, Map::sheen_roughness, sheen["sheenRoughnessTexture"], sets);

    const Value transmission = entry.extension("KHR_materials_transmission"),
                volume = entry.extension("KHR_materials_volume");
    finish.transmission = share(transmission["transmissionFactor"], 0);
    finish.thickness = amount(volume["thicknessFactor"], 0);
    if (volume["attenuationDistance"])
        finish.absorption = -log(clamp(volume["attenuationColor"].vector(dvec3(1)), 1 / largest, 1.0)) /
                            std::max(volume["attenuationDistance"].number(), 1e-12);
    use(material, Map::transmission, transmission["transmissionTexture"], sets);
    use(material, Map::thickness, volume["thicknessTexture"], sets);
}

void Materials::use(Material& material, Map map, const Value& info, CoordinateSets& sets) {
    if (!info) return;
    const Value transform = info.extension("KHR_texture_transform"),
                texture = document_.entry("textures", info["index"]);
    TextureUse& use = material.map(map);
    const auto set = static_cast<unsigned>(transform["texCoord"].whole(info["texCoord"].whole(0)));
    if (!sets.choose(set, use, material, document_.model)) return;
    use.image = image_of(texture, map);
    if (transform) use.transform = transform_of(transform);
    if (!texture["sampler"]) return;
    constexpr std::size_t nearest = 9728;
    const Value sampler = document_.entry("samplers", texture["sampler"]);
    use.wrap = {wrap_of(sampler["wrapS"]), wrap_of(sampler["wrapT"])};
    use.nearest = sampler["magFilter"].whole(0) == nearest;
}

int Materials::image_of(const Value& texture, Map map) {
    bool any = false;
    // The last two are only tried so that the warning says what they are.
    for (const Value& holder : {texture.extension("EXT_texture_webp"), texture, texture.extension("KHR_texture_basisu"),
                                texture.extension("EXT_texture_avif")}) {
        if (!holder["source"]) continue;
        any = true;
        const Value image = document_.entry("images", holder["source"]), uri = image["uri"];
        const int index =
            uri && !uri.text().starts_with("data:")
                ? textures_.from_file(document_.source.folder(), uri.text(), map)
                : textures_.from_bytes(
                      image.place(), [&] { return uri ? data_in(uri) : Bytes{document_.view(image["bufferView"])}; },
                      map);
        if (index >= 0) return index;
    }
    if (!any) document_.model.warn(texture.place() + " has no image that is read");
    return missing_image;
}

} // namespace frusta::gltf
