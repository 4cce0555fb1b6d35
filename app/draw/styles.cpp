#include "draw/styles.h"

#include "draw/materials.h"

#include <glm/gtc/color_space.hpp>

namespace frusta {
namespace {

/// Hues a golden angle apart, so that neighbours in the list differ most.
Rgba8 colour_of_part(std::size_t number) {
    const double hue = 0.56 + 0.381966 * static_cast<double>(number);
    const dvec3 pure = clamp(abs(fract(hue + dvec3(0, 2, 1) / 3.0) * 6.0 - 3.0) - 1.0, 0.0, 1.0);
    return to_rgba8(dvec4(mix(dvec3(1), pure, number % 2 == 0 ? 0.62 : 0.48) * (number % 3 == 2 ? 0.72 : 0.9), 1));
}

/// A material that stands in for none is white under vertex colours.
bool has_no_colour(const Material& material) {
    return !material.from_file && vec3(material.colour) != vec3(1);
}

vec3 mean_colour(const Image& image) {
    constexpr std::size_t looks = 101;
    vec3 sum(0);
    for (std::size_t i = 0; i < looks; ++i)
        sum += vec3(image.pixels[(i * image.pixels.size() / looks + i * 7) % image.pixels.size()]);
    return sum / (255.0F * looks);
}

} // namespace

Styles::Styles(const Shot& shot, const DrawnModel& entry)
    : shot_(shot), entry_(entry),
      any_see_through_(!entry.see_through_parts.empty() || shot.look.material == MaterialName::glass ||
                       std::ranges::count(entry.part_materials, MaterialName::glass, &PartMaterial::material) > 0) {}

PartStyle Styles::of(Index part) const {
    const bool selected = std::ranges::binary_search(entry_.selected_parts, part);
    PartStyle style{.shown = !std::ranges::binary_search(entry_.shape.hidden_parts, part) &&
                             (selected || !shot_.selection_only),
                    .selected = selected && shows_selection(shot_, entry_),
                    .see_through = std::ranges::binary_search(entry_.see_through_parts, part),
                    .offset = part < entry_.offsets.size() ? entry_.offsets[part] : dvec3(0)};
    if (shot_.look.part_colours) style.colour = colour_of_part(entry_.parts_before + part);
    const auto chosen = std::ranges::lower_bound(entry_.part_colours, part, {}, &PartColour::part);
    if (chosen != entry_.part_colours.end() && chosen->part == part) style.colour = chosen->colour;
    if (entry_.colour) style.colour = entry_.colour;
    const auto named = std::ranges::lower_bound(entry_.part_materials, part, {}, &PartMaterial::part);
    style.material =
        named != entry_.part_materials.end() && named->part == part ? named->material : shot_.look.material;
    if (part < entry_.labels.size()) style.label = entry_.labels[part];
    return style;
}

bool Styles::all_alike() const {
    return entry_.shape.hidden_parts.empty() && entry_.selected_parts.empty() && entry_.part_colours.empty() &&
           !shot_.look.part_colours && entry_.part_materials.empty() && entry_.see_through_parts.empty() &&
           entry_.labels.empty() && !exploded();
}

Paint Styles::paint(const Material& material, const PartStyle& style) const {
    constexpr float see_through_opacity = 0.2F;
    Paint paint{material};
    if (style.material != MaterialName::own) {
        paint = {named_material(style.material, entry_.model().extent.radius), true, shot_.colour_map.has_value()};
        if (style.colour || shot_.look.model_colour != plain_grey)
            paint.colour = vec4(style.colour.value_or(shot_.look.model_colour)) / 255.0F;
    } else if (shot_.colour_map)
        paint.by_value = true;
    else if (style.colour)
        paint = {{.colour = vec4(*style.colour) / 255.0F, .single_sided = material.single_sided}, true};
    else if (has_no_colour(material) && shot_.look.model_colour != plain_grey)
        paint.colour = vec4(shot_.look.model_colour) / 255.0F;
    if (style.see_through) {
        paint.colour.a *= see_through_opacity;
        paint.opacity = Opacity::blended;
        paint.finish.transmission = 0;
    }
    return paint;
}

Paint Styles::cap_paint(const Material& material, Index part, dvec3 normal) const {
    const PartStyle style = of(part);
    const Look& look = shot_.look;
    Paint cap{{.colour = vec4(plain_cap_colour, 1), .roughness = 0.9F}, true};
    if (look.plain_caps && look.shading != Shading::outline) return cap;
    // Stripes tell what has been cut from what lies behind it, and neighbours lean opposite ways.
    constexpr double stripes_to_a_radius = 55;
    const dvec3 across = perpendicular(normal);
    if (!shot_.without_lines &&
        (look.shading == Shading::lit || look.shading == Shading::flat || look.shading == Shading::outline))
        cap.hatch = normalize(across + cross(normal, across) * (part % 2 == 0 ? 1.0 : -1.0)) * stripes_to_a_radius /
                    entry_.model().extent.radius;
    if (shot_.colour_map) cap.colour = vec4(0.55F, 0.55F, 0.55F, 1);
    if (shot_.colour_map || (has_no_colour(material) && !style.colour && look.model_colour == plain_grey &&
                             style.material == MaterialName::own))
        return cap;
    const Paint own = paint(material, style);
    cap.colour = vec4(vec3(own.colour), 1);
    cap.linear = own.linear;
    cap.plain = own.plain;
    if (const int image = own.map(Map::colour).image; image >= 0 && !entry_.model().provisional) {
        const vec3 mean = mean_colour(*entry_.model().images[image]->image());
        cap.colour *= vec4(own.linear ? convertSRGBToLinear(mean) : mean, 1);
    }
    return cap;
}

bool shows_selection(const Shot& shot, const DrawnModel& entry) {
    return !entry.selected_parts.empty() &&
           (shot.models.size() > 1 || shot.among || entry.selected_parts.size() < entry.model().parts.size());
}

} // namespace frusta
