#include "formats/repair.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

bool is_black(const Material& material) {
    return vec3(material.colour) == vec3(0) && material.emission == vec3(0);
}

bool all_clear(const Array<Rgba8>& colours) {
    return !colours.empty() && std::ranges::all_of(colours, [](Rgba8 colour) { return colour.a == 0; });
}

void make_opaque(Array<Rgba8>& colours) {
    for (Rgba8& colour : colours)
        colour.a = 255;
}

void repair_vertex_colours(Model& model) {
    if (model.colours.empty()) return;
    if (all_clear(model.colours)) {
        model.warn("every vertex colour has alpha 0; the model is shown opaque");
        make_opaque(model.colours);
    }
    if (std::ranges::all_of(model.colours, [](Rgba8 c) { return c.r == 0 && c.g == 0 && c.b == 0; })) {
        model.warn("every vertex colour is black; the colours are left out");
        model.colours = {};
        for (Material& material : model.materials)
            if (!material.from_file) material.colour = Material().colour;
    }
    // Of the formats with vertex alpha, only glTF, whose colours are linear, says whether it counts.
    if (std::ranges::any_of(model.colours, [](Rgba8 colour) { return colour.a < 255; }))
        for (Material& material : model.materials)
            if (!material.linear) material.opacity = Opacity::blended;
}

void repair(Material& material, Model& model) {
    const auto warn = [&](const char* what) {
        model.warn(fmt::format("material {} {}", excerpt(material.name), what));
    };
    if (model.texcoords.empty() && std::ranges::any_of(material.maps, [](const auto& map) { return map.image >= 0; })) {
        warn("has a texture, but the model has no texture coordinates");
        material.maps = {};
    }
    const int image = material.map(Map::colour).image;
    if (is_black(material) && (image >= 0 || !model.colours.empty())) {
        warn("is black, which would hide its texture or vertex colours; white is used");
        material.colour = vec4(1, 1, 1, material.colour.a);
    }
    if (material.opacity == Opacity::opaque) return;
    if (material.colour.a == 0) {
        warn("is wholly transparent; it is shown opaque");
        material.colour.a = 1;
        infer_opacity(material, model);
    }
    if (image >= 0 && all_clear(model.images[image].pixels)) {
        warn("has a wholly transparent texture; it is shown opaque");
        make_opaque(model.images[image].pixels);
    }
}

} // namespace

void infer_opacity(Material& material, const Model& model) {
    if (material.map(Map::opacity).image == material.map(Map::colour).image) material.map(Map::opacity) = {};
    std::size_t clear = 0, between = 0;
    for (const Map map : {Map::colour, Map::opacity}) {
        if (material.map(map).image < 0) continue;
        for (const Rgba8 pixel : model.images[material.map(map).image].pixels) {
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

bool is_normal_map(const Image& image) {
    dvec3 sum(0);
    for (const Rgba8 pixel : image.pixels)
        sum += dvec3(pixel);
    return sum.b > 1.2 * sum.r && sum.b > 1.2 * sum.g;
}

float roughness_of_exponent(double exponent) {
    return static_cast<float>(std::pow(2 / (std::max(exponent, 0.0) + 2), 0.25));
}

void repair_materials(Model& model) {
    repair_vertex_colours(model);
    for (Material& material : model.materials)
        repair(material, model);
    const auto all_black = [&](const std::vector<Run>& runs) {
        return std::ranges::all_of(runs, [&](const Run& run) { return is_black(model.materials[run.material]); });
    };
    if (all_black(model.triangles.runs) && all_black(model.lines.runs) && all_black(model.points.runs)) {
        model.warn("every material is black; grey is used so that the shape shows");
        for (Material& material : model.materials)
            material.colour = vec4(vec3(Material().colour), material.colour.a);
    }
}

} // namespace frusta
