#include "draw/materials.h"

namespace frusta {
namespace {

/// The gap between so many things that are spread over a model's surface, which is taken to be half its sphere's.
double gap_among(std::size_t count, const Model& model) {
    return model.extent.radius * std::sqrt(pi / static_cast<double>(std::max<std::size_t>(count, 1)));
}

} // namespace

/// The metals' colours are their reflectances head on, as sRGB. The rest is chosen by eye.
Material named_material(MaterialName name, double size) {
    const auto of = [name](Rgba8 colour, float metal, float roughness, const Finish& finish = {}) {
        return Material{.name = name_of(name),
                        .colour = vec4(colour) / 255.0F,
                        .metal = metal,
                        .roughness = roughness,
                        .physical = true,
                        .finish = finish};
    };
    switch (name) {
    case MaterialName::clay: return of({201, 178, 158, 255}, 0, 0.75F, {.specular = 0.5F});
    case MaterialName::plastic: return of({108, 160, 212, 255}, 0, 0.32F);
    case MaterialName::ceramic: return of({222, 219, 210, 255}, 0, 0.5F, {.coat = 1, .coat_roughness = 0.05F});
    case MaterialName::rubber: return of({72, 74, 80, 255}, 0, 0.6F);
    case MaterialName::velvet:
        return of({140, 30, 56, 255}, 0, 0.9F, {.sheen = {0.7F, 0.45F, 0.5F}, .sheen_roughness = 0.45F});
    case MaterialName::metal: return of({204, 206, 210, 255}, 1, 0.36F);
    case MaterialName::chrome: return of({196, 197, 196, 255}, 1, 0.06F);
    case MaterialName::gold: return of({255, 226, 155, 255}, 1, 0.28F);
    case MaterialName::copper: return of({250, 209, 194, 255}, 1, 0.32F);
    case MaterialName::glass:
        return of({232, 243, 245, 255}, 0, 0.04F, {.transmission = 1, .thickness = static_cast<float>(0.2 * size)});
    case MaterialName::matt:
    case MaterialName::own: break;
    }
    return of(plain_grey, 0, 1, {.specular = 0});
}

double sphere_radius_of(const Model& model, const Look& look) {
    const std::size_t count = look.shading == Shading::points ? model.totals.vertices : model.totals.points;
    return look.sphere_radius > 0 ? look.sphere_radius
                                  : std::min(0.55 * gap_among(count, model), model.extent.radius / 35);
}

double tube_radius_of(const Model& model, const Look& look) {
    const bool all_edges = look.edges || look.shading == Shading::wireframe;
    const std::size_t count = model.totals.lines + (all_edges ? model.totals.triangles : 0);
    return look.tube_radius > 0 ? look.tube_radius
                                : std::min(0.14 * gap_among(count, model), model.extent.radius / 150);
}

bool has_spheres(const Model& model, const Look& look) {
    return look.spheres && (model.totals.points > 0 || look.shading == Shading::points);
}

bool has_tubes(const Model& model, const Look& look) {
    return look.tubes && look.shading != Shading::outline &&
           (model.totals.lines > 0 || look.edges || look.creases || look.shading == Shading::wireframe);
}

double bulge_of(const Model& model, const Look& look) {
    return std::max(has_spheres(model, look) ? sphere_radius_of(model, look) : 0,
                    has_tubes(model, look) ? tube_radius_of(model, look) : 0);
}

} // namespace frusta
