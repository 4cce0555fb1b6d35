#include "analysis/section/cut.h"

#include "draw/drawn_model.h"
#include "mesh/placing.h"

namespace frusta {
namespace {

Model cap_model(const Section& section, dvec3 normal, const Model& whole) {
    Model model{.meshes = {{}}, .nodes = {{.name = "cut", .mesh = 0}}, .materials = whole.materials};
    const vec4 outline = section.cap.empty() ? vec4(plain_cap_colour, 1) : vec4(0.5F, 0.14F, 0.05F, 1);
    model.materials.push_back({.name = "outline", .colour = outline});
    Mesh& shape = model.meshes[0];
    for (std::size_t i = 0; i < section.cap.size(); ++i) {
        const auto first = static_cast<Index>(shape.positions.size());
        const Origin& origin = section.cap_origins[i];
        continue_run(shape.triangles.runs, shape.triangles.size(), origin.part, origin.material);
        shape.positions.insert(shape.positions.end(), section.cap[i].begin(), section.cap[i].end());
        shape.colours.resize(shape.positions.size(), origin.colour);
        shape.triangles.indices.insert(shape.triangles.indices.end(),
                                       {first, first + 2, first + 1, first, first + 3, first + 2});
    }
    for (const auto& ends : section.outline)
        for (const dvec3 end : ends) {
            shape.lines.indices.push_back(static_cast<Index>(shape.positions.size()));
            shape.positions.push_back(end);
        }
    shape.colours.resize(shape.positions.size(), Rgba8(255));
    shape.normals.assign(shape.positions.size(), -normalize(normal));
    if (!shape.lines.empty()) shape.lines.runs = {{0, 0, static_cast<Index>(whole.materials.size())}};
    shape.extent = measure_extent(shape);
    place_meshes(model);
    return model;
}

} // namespace

Task<Cut> cut_of(const Shape& shape, dvec4 plane) {
    const Task<Analysis> analysis = analysis_of({shape.source, shape.moment});
    const bool quick = shape.is_small() || (shape.is_small(1'000'000) && analysis.known());
    return {Key("cut", shape, plane), {"Cutting", quick, 12}, [=](Progress& progress) {
                Section section;
                if (length(dvec3(plane)) >
                    0) // a model matrix that flattens the model can leave the plane with no normal
                    section = section_of(*model_of(shape.whole()).get(progress), *analysis.get(progress), plane,
                                         shape.hidden_parts);
                auto model = std::make_shared<const Model>(cap_model(section, plane, *shape.source));
                return Cut{std::move(section), std::move(model)};
            }};
}

} // namespace frusta
