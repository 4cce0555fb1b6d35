#include "formats/three_mf/painter.h"

#include <fmt/format.h>

namespace frusta::three_mf {
namespace {

using Kind = PropertyGroup::Kind;

constexpr int most_textures = 2;

Index choice_in(const std::vector<Index>& choices, std::size_t layer) {
    return layer < choices.size() ? choices[layer] : 0;
}

template <class Value>
void give_next_corner(const PolygonMesh& polygons, CornerValues<Value>& values, Value value) {
    if (values.values.empty() || values.values.back() != value) values.values.push_back(value);
    values.choose(polygons.corners.size(), static_cast<Index>(values.values.size() - 1));
}

} // namespace

const PropertyGroup& Painter::group(Index id) const {
    const auto found = document_.groups.find(id);
    if (found == document_.groups.end())
        throw line_error(document_.path, object_->line,
                         fmt::format("this object uses the property group {}, which is not there", id));
    return found->second;
}

Index Painter::checked(Index entry, std::size_t count) const {
    if (entry < count) return entry;
    throw line_error(
        document_.path, object_->line,
        fmt::format("this object's property index {} is out of range: there are {}, numbered from 0", entry, count));
}

Material Painter::base_material(const PropertyGroup& materials, Index entry) const {
    Material material{.colour = vec4(materials.colours[checked(entry, materials.colours.size())]) / 255.0F};
    material.name = entry < materials.names.size() ? materials.names[entry] : fmt::format("composite {}", entry + 1);
    if (material.colour.a == 0) material.colour.a = 1; // from writers that never set it
    if (material.colour.a < 1) material.opacity = Opacity::blended;
    return material;
}

TextureUse Painter::texture_of(const PropertyGroup& texcoords) {
    const auto found = document_.textures.find(texcoords.texture);
    const auto file = found == document_.textures.end() ? std::nullopt : package_.member(found->second.path);
    if (!file) {
        model_.warn(fmt::format("texture {}: is not in the package", found == document_.textures.end()
                                                                         ? std::to_string(texcoords.texture)
                                                                         : found->second.path));
        return {};
    }
    return {.image = textures_.from_bytes(package_.name_of(*file), [&] { return package_.read(*file); }),
            .wrap = found->second.wrap,
            .nearest = found->second.nearest};
}

Material Painter::layered_material(const PropertyGroup& layered, Index base_entry) {
    Material material{.name = "layers"};
    bool on_material = false, has_colours = false;
    int textures = 0;
    for (std::size_t i = 0; i < layered.layers.size(); ++i) {
        const PropertyGroup& layer = group(layered.layers[i]);
        if (i == 0 && layer.kind == Kind::materials) {
            material = base_material(layer, base_entry);
            on_material = true;
            continue;
        }
        const Layer::Blend blend = material.layers.empty() ? (on_material ? Layer::Blend::mix : Layer::Blend::cover)
                                   : i <= layered.multiplies.size() && layered.multiplies[i - 1]
                                       ? Layer::Blend::multiply
                                       : Layer::Blend::mix;
        if (layer.kind == Kind::colours && !has_colours) {
            has_colours = true;
            material.layers.push_back({Layer::Source::vertex_colours, blend});
        } else if (layer.kind == Kind::texcoords && textures < most_textures) {
            const bool second = ++textures == 2;
            TextureUse& use = material.map(second ? Map::decal : Map::colour) = texture_of(layer);
            use.second_set = second;
            if (use.image >= 0)
                material.layers.push_back({second ? Layer::Source::decal_map : Layer::Source::colour_map, blend});
        } else {
            model_.warn("of a multiproperty's layers, only a material, a group of colours and two textures are shown");
        }
    }
    return material;
}

Index Painter::material_for(const Paint& paint) {
    const PropertyGroup* properties = paint.group == no_index ? nullptr : &group(paint.group);
    const Kind kind = properties == nullptr ? Kind::unread : properties->kind;
    Index entry = kind == Kind::materials ? paint.entries[0] : 0;
    if (kind == Kind::layered && !properties->layers.empty() && group(properties->layers[0]).kind == Kind::materials)
        entry = choice_in(properties->choices[checked(paint.entries[0], properties->choices.size())], 0);
    const auto [known, fresh] =
        materials_.try_emplace({paint.group, entry}, static_cast<Index>(model_.materials.size()));
    if (!fresh) return known->second;

    Material material{.name = "default", .from_file = false};
    if (kind == Kind::materials) material = base_material(*properties, entry);
    if (kind == Kind::colours) material = {.name = fmt::format("colours {}", paint.group), .colour = vec4(1)};
    if (kind == Kind::layered) material = layered_material(*properties, entry);
    if (kind == Kind::unread && properties != nullptr)
        model_.warn("some properties are of a kind that is not read; grey is used");
    if (kind == Kind::texcoords) {
        material = {.name = fmt::format("texture {}", properties->texture)};
        const TextureUse& use = material.map(Map::colour) = texture_of(*properties);
        if (use.image >= 0 && (use.wrap[0] == Wrap::none || use.wrap[1] == Wrap::none))
            material.layers = {{Layer::Source::colour_map, Layer::Blend::mix}};
        else if (use.image >= 0)
            material.colour = vec4(1);
    }
    model_.materials.push_back(std::move(material));
    return known->second;
}

void Painter::paint_corner(PolygonMesh& polygons, const PropertyGroup& properties, Index entry,
                           int& textures_so_far) const {
    if (properties.kind == Kind::colours && polygons.colours.indices.size() <= polygons.corners.size())
        give_next_corner(polygons, polygons.colours, properties.colours[checked(entry, properties.colours.size())]);
    if (properties.kind == Kind::texcoords && textures_so_far < most_textures)
        give_next_corner(polygons, textures_so_far++ == 0 ? polygons.texcoords : polygons.second_texcoords,
                         properties.texcoords[checked(entry, properties.texcoords.size())]);
}

void Painter::add_triangle(PolygonMesh& polygons, std::array<Index, 3> corners, const Paint& paint, Index piece,
                           const Object& object) {
    object_ = &object;
    polygons.missing_colour = Rgba8(255);
    continue_run(polygons.face_runs, polygons.face_count(), piece, material_for(paint));
    for (int k = 0; k < 3; ++k) {
        int textures = 0;
        if (paint.group != no_index) {
            const PropertyGroup& properties = group(paint.group);
            paint_corner(polygons, properties, paint.entries[k], textures);
            for (std::size_t i = 0; i < properties.layers.size(); ++i)
                paint_corner(polygons, group(properties.layers[i]),
                             choice_in(properties.choices[checked(paint.entries[k], properties.choices.size())], i),
                             textures);
        }
        polygons.corners.push_back(corners[k]);
    }
}

void Painter::add_triangles(PolygonMesh& polygons, std::size_t first, std::size_t end, Index piece,
                            const Object& object) {
    const Index* corners = object.corners.data();
    for (std::size_t i = first; i < end; ++i) {
        const bool own = i < object.paints.size();
        add_triangle(polygons, {corners[3 * i], corners[3 * i + 1], corners[3 * i + 2]},
                     own ? object.paints[i] : object.paint, piece, object);
        if (own || (object.paint.group != no_index && group(object.paint.group).kind != Kind::materials)) continue;
        // The rest have this one's material, and nothing at their corners.
        polygons.corners.insert(polygons.corners.end(), corners + 3 * (i + 1), corners + 3 * end);
        return;
    }
}

} // namespace frusta::three_mf
