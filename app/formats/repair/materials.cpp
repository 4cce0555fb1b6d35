#include "formats/repair/materials.h"

#include "base/strings.h"
#include "formats/images/image_reader.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

bool is_black(const Material& material) {
    return vec3(material.colour) == vec3(0) && material.emission == vec3(0);
}

bool all_clear(std::span<const Rgba8> colours) {
    return !colours.empty() && std::ranges::all_of(colours, [](Rgba8 colour) { return colour.a == 0; });
}

void make_opaque(Array<Rgba8>& colours) {
    for (Rgba8& colour : colours)
        colour.a = 255;
}

/// What the meshes that use a material have to offer it.
struct Use {
    bool any = false, texcoords = false, colours = false, vertex_alpha = false;
};

std::vector<Use> uses_of_materials(const Model& model) {
    std::vector<Use> uses(model.materials.size());
    for (const Mesh& mesh : model.meshes) {
        const bool alpha = std::ranges::any_of(mesh.colours, [](Rgba8 colour) { return colour.a < 255; });
        for_each_kind(mesh, [&](const auto& elements) {
            for (const Run& run : elements.runs) {
                Use& use = uses[run.material];
                use = {true, use.texcoords || !mesh.texcoords.empty(), use.colours || !mesh.colours.empty(),
                       use.vertex_alpha || alpha};
            }
        });
    }
    return uses;
}

void repair_vertex_colours(Model& model, bool exact) {
    const auto all_meshes = [&](const auto& test) {
        return std::ranges::any_of(model.meshes, [](const Mesh& mesh) { return !mesh.colours.empty(); }) &&
               std::ranges::all_of(model.meshes, [&](const Mesh& mesh) {
                   return mesh.colours.empty() ? !exact : std::ranges::all_of(mesh.colours, test);
               });
    };
    if (std::ranges::any_of(model.materials, [](const Material& material) { return !material.layers.empty(); })) return;
    if (all_meshes([](Rgba8 colour) { return colour.a == 0; })) {
        model.warn("every vertex colour has alpha 0; the model is shown opaque");
        for (Mesh& mesh : model.meshes)
            make_opaque(mesh.colours);
    }
    if (all_meshes([](Rgba8 c) { return c.r == 0 && c.g == 0 && c.b == 0; })) {
        model.warn("every vertex colour is black; the colours are left out");
        for (Mesh& mesh : model.meshes)
            mesh.colours = {};
        for (Material& material : model.materials)
            if (!material.from_file) material.colour = Material().colour;
    }
}

void warn_of(const Material& material, Model& model, const char* what) {
    model.warn(fmt::format("material {} {}", excerpt(material.name), what));
}

/// None while the materials are only being guessed at.
std::span<const Rgba8> pixels_of(const Material& material, Map map, const Model& model) {
    const int image = material.map(map).image;
    return image < 0 || model.provisional ? std::span<const Rgba8>() : model.images[image]->image()->pixels;
}

/// Opaque, cut out or blended, judging by the alpha that is there.
void infer_opacity(Material& material, const Model& model) {
    if (material.map(Map::opacity).image == material.map(Map::colour).image) material.map(Map::opacity) = {};
    std::size_t clear = 0, between = 0;
    for (const Map map : {Map::colour, Map::opacity}) {
        for (const Rgba8 pixel : pixels_of(material, map, model)) {
            const int alpha = map == Map::colour ? pixel.a : std::min(pixel.a, pixel.g);
            clear += alpha < 8 ? 1 : 0;
            between += alpha >= 8 && alpha < 248 ? 1 : 0;
        }
    }
    // A cut-out has a thin rim of partial alpha around its holes.
    if (material.colour.a < 1 || between * 4 > clear)
        material.opacity = Opacity::blended;
    else
        material.opacity = clear > 0 ? Opacity::cut_out : Opacity::opaque;
}

/// Exporters put both height maps and normal maps under "bump". A normal map is mostly blue.
void drop_height_map(Material& material, Model& model) {
    std::uint64_t red = 0, green = 0, blue = 0;
    for (const Rgba8 pixel : pixels_of(material, Map::normal, model)) {
        red += pixel.r;
        green += pixel.g;
        blue += pixel.b;
    }
    if (5 * blue > 6 * std::max(red, green)) return;
    material.map(Map::normal) = {};
    model.warn("bump maps that hold heights are not shown; normal maps are");
}

bool has_clear_texture(const Material& material, const Model& model) {
    return all_clear(pixels_of(material, Map::colour, model));
}

void make_visible(Material& material, Model& model) {
    if (material.opacity == Opacity::opaque) return;
    if (material.colour.a == 0) {
        warn_of(material, model, "is wholly transparent; it is shown opaque");
        material.colour.a = 1;
        infer_opacity(material, model);
    }
    if (has_clear_texture(material, model)) {
        warn_of(material, model, "has a wholly transparent texture; it is shown opaque");
        std::shared_ptr<Texture>& texture = model.images[material.map(Map::colour).image];
        Image image = *texture->image();
        make_opaque(image.pixels);
        texture = std::make_shared<Texture>(std::move(image));
    }
}

/// A factor that was meant to be multiplied by a texture is often white, and alone would leave a white silhouette.
void make_up_for_missing_textures(Material& material) {
    const auto missing = [&](Map map) { return material.map(map).image == missing_image; };
    const bool bare = material.map(Map::colour).image < 0 && (missing(Map::colour) || missing(Map::emission));
    if (bare && (all(greaterThan(vec3(material.colour), vec3(0.8F))) || is_black(material))) {
        constexpr float grey = 0.62F, linear_grey = 0.34F;
        material.colour = vec4(vec3(material.linear ? linear_grey : grey), material.colour.a);
    }
    if (bare) material.unlit = false;
    if (missing(Map::emission) || (bare && material.map(Map::emission).image < 0)) material.emission = vec3(0);
    if (missing(Map::metal)) material.metal = 0;
    for (TextureUse& use : material.maps)
        if (use.image == missing_image) use = {};
}

void repair_materials(Model& model, bool exact) {
    for (Material& material : model.materials) {
        if (material.may_have_heights) drop_height_map(material, model);
        if (material.opacity_unstated) infer_opacity(material, model);
        make_up_for_missing_textures(material);
    }
    const std::vector<Use> uses = uses_of_materials(model);
    const auto all_used = [&](const auto& test) {
        for (std::size_t i = 0; i < uses.size(); ++i)
            if (uses[i].any && !test(model.materials[i])) return false;
        return true;
    };
    const bool invisible = all_used([&](const Material& material) {
        return material.opacity != Opacity::opaque && (material.colour.a == 0 || has_clear_texture(material, model));
    });
    const auto black_throughout = [](const Material& material) {
        return is_black(material) && material.layers.empty();
    };
    const bool black = all_used(black_throughout);

    for (std::size_t i = 0; i < uses.size(); ++i) {
        Material& material = model.materials[i];
        if (!uses[i].any) continue;
        // Of the formats with vertex alpha, only the exact ones say whether it counts.
        if (!exact && uses[i].vertex_alpha) material.opacity = Opacity::blended;
        if (!uses[i].texcoords && std::ranges::any_of(material.maps, [](const auto& map) { return map.image >= 0; })) {
            warn_of(material, model, "has a texture, but the model has no texture coordinates");
            material.maps = {};
        }
        if ((!exact || black) && is_black(material) && (material.map(Map::colour).image >= 0 || uses[i].colours)) {
            warn_of(material, model, "is black, which would hide its texture or vertex colours; white is used");
            material.colour = vec4(1, 1, 1, material.colour.a);
        }
        if (!exact || invisible) make_visible(material, model);
    }
    // Under an environment, black shows its shape by what it mirrors.
    if (all_used([&](const Material& each) { return black_throughout(each) && !(each.physical && !each.unlit); })) {
        model.warn("every material is black; grey is used so that the shape shows");
        for (Material& material : model.materials)
            material.colour = vec4(vec3(Material().colour), material.colour.a);
    }
}

} // namespace

float roughness_of_exponent(double exponent) {
    return static_cast<float>(std::pow(2 / (std::max(exponent, 0.0) + 2), 0.25));
}

void begin_repairs(Model& model, bool exact) {
    repair_vertex_colours(model, exact);
    model.provisional = {model.materials, exact};
}

void guess_materials(Model& model) {
    const std::size_t warnings = model.warnings.size();
    repair_materials(model, model.provisional->exact);
    model.warnings.resize(warnings);
}

void resolve_materials(Model& model, Progress& progress) {
    if (!model.provisional) return;
    decode_images(model, progress);
    const bool exact = model.provisional->exact;
    model.materials = std::move(model.provisional->materials);
    model.provisional.reset();
    repair_materials(model, exact);
}

} // namespace frusta
