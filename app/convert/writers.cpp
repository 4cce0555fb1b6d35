#include "convert/writers.h"

#include "mesh/building/weld.h"

#include <glm/gtc/color_space.hpp>
#include <set>
#include <utility>

namespace frusta {

std::string Target::plain_stem() const {
    std::string stem = file.path().stem().string();
    std::ranges::replace_if(
        stem, [](unsigned char c) { return c <= ' ' || c == '#' || c == '\\' || c == '"'; }, '_');
    return stem.starts_with('-') ? '_' + stem : stem;
}

void Spool::flush() {
    progress_.check();
    take_(bytes_);
    bytes_.clear();
}

JoinedVertices::JoinedVertices(const Mesh& mesh, const std::function<bool(Index, Index)>& alike)
    : number_of(weld(mesh.positions)) {
    std::vector<Index> next; // for each that is kept, another at its position
    for (Index vertex = 0; vertex < number_of.size(); ++vertex) {
        const Index first = number_of[vertex] == vertex ? no_index : number_of[number_of[vertex]];
        Index place = first;
        while (place != no_index && !alike(kept[place], vertex))
            place = next[place];
        if (place == no_index) {
            place = static_cast<Index>(kept.size());
            kept.push_back(vertex);
            next.push_back(first == no_index ? no_index : std::exchange(next[first], place));
        }
        number_of[vertex] = place;
    }
}

Rgba8 plain_colour(const Material& material, Rgba8 vertex) {
    const vec4 own = vec4(vertex) / 255.0F;
    const vec4 colour = !material.layers.empty() && vertex != Rgba8(255) ? own
                        : material.linear ? convertLinearToSRGB(material.colour * convertSRGBToLinear(own))
                                          : material.colour * own;
    return to_rgba8({dvec3(colour), material.opacity == Opacity::opaque ? 1 : colour.a});
}

vec2 place_in(const TextureUse& use, const Mesh& mesh, Index vertex) {
    const Array<vec2>& set = use.second_set && !mesh.second_texcoords.empty() ? mesh.second_texcoords : mesh.texcoords;
    const vec2 place = use.transform * vec3(set.empty() ? vec2(0) : set[vertex], 1);
    return finite(place) ? place : vec2(0);
}

vec3 placed_normal(const Mesh& mesh, Index vertex, const dmat3& for_normals) {
    const dvec3 normal = mesh.normals.empty() ? dvec3(0) : for_normals * dvec3(mesh.normals[vertex]);
    return length(normal) > 0 ? normalize(normal) : dvec3(0);
}

const Image& image_of(const Model& model, const TextureUse& use) {
    return *model.images[use.image]->image();
}

std::vector<Index> materials_in_use(const Model& model) {
    std::set<Index> used;
    for (const Placement& placement : model.placements)
        for_each_kind(model.mesh_of(placement), [&](const auto& elements) {
            for (const Run& run : elements.runs)
                used.insert(run.material);
        });
    return {used.begin(), used.end()};
}

} // namespace frusta
