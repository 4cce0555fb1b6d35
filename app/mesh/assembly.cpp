#include "mesh/assembly.h"

#include "mesh/placing.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// The values at some places, of which any may be `no_index`.
Field taken_from(const Field& field, const std::vector<Index>& places) {
    Field own{field.name, field.on, field.type, {}, field.scale, field.offset, field.no_data};
    const std::size_t step = size_of(field.type), count = field.size();
    if (std::ranges::any_of(places, [&](Index place) { return place >= count; })) {
        own = {field.name, field.on, NumberType::float64};
        for (const Index place : places)
            own.push_back(field[place]);
        return own;
    }
    own.resize(places.size());
    for (std::size_t i = 0; i < places.size(); ++i)
        std::memcpy(&own.packed[i * step], &field.packed[places[i] * step], step);
    return own;
}

/// Fills in a mesh whose elements still have the whole one's vertices. `copies` is all `no_index`, and is left so.
void take_vertices(Mesh& own, const Mesh& whole, const std::vector<Index>& faces, Array<Index>& copies) {
    std::vector<Index> vertices;
    for_each_kind(own, [&](auto& elements) {
        for (const Index vertex : elements.indices)
            if (std::exchange(copies[vertex], 0) == no_index) vertices.push_back(vertex);
    });
    if (!std::ranges::is_sorted(vertices)) std::ranges::sort(vertices);
    for (Index i = 0; i < vertices.size(); ++i)
        copies[vertices[i]] = i;
    for_each_kind(own, [&](auto& elements) {
        for (Index& vertex : elements.indices)
            vertex = copies[vertex];
    });
    const auto take = [&](auto member) {
        (own.*member).resize((whole.*member).empty() ? 0 : vertices.size());
        for (std::size_t i = 0; i < (own.*member).size(); ++i)
            (own.*member)[i] = (whole.*member)[vertices[i]];
    };
    take(&Mesh::positions);
    take(&Mesh::normals);
    take(&Mesh::texcoords);
    take(&Mesh::second_texcoords);
    take(&Mesh::colours);
    take(&Mesh::tangents);
    for (Index& vertex : vertices) {
        copies[vertex] = no_index;
        vertex = whole.vertex_in_file(vertex);
    }
    for (const Field& field : whole.fields)
        own.fields.push_back(taken_from(field, field.on == FieldOn::vertex ? vertices : faces));
    own.curved_faces = whole.curved_faces;
    own.extent = measure_extent(own);
}

void add_shape(Model& all, const Shape& shape, Progress& progress) {
    const auto posed = model_of({shape.source, shape.moment}).get(progress);
    const auto first_material = static_cast<Index>(all.materials.size());
    for (Material material : shape.source->materials) {
        for (TextureUse& use : material.maps)
            use.image += use.image < 0 ? 0 : static_cast<int>(all.images.size());
        all.materials.push_back(std::move(material));
    }
    all.images.insert(all.images.end(), shape.source->images.begin(), shape.source->images.end());

    const std::vector<Part>& parts = shape.source->parts;
    std::vector<std::vector<Node>> shown(parts.size());
    std::vector<Index> first_piece(posed->meshes.size(), no_index);
    for (const Placement& placement : posed->placements) {
        progress.check();
        const Mesh& mesh = posed->mesh_of(placement);
        const std::size_t pieces = std::max<std::size_t>(mesh.pieces.size(), 1);
        if (first_piece[placement.mesh] == no_index) {
            first_piece[placement.mesh] = static_cast<Index>(all.meshes.size());
            for (Mesh& piece : split_mesh(mesh, pieces, [](const Run& run) { return run.part; }))
                for_each_kind(all.meshes.emplace_back(std::move(piece)), [&](auto& elements) {
                    for (Run& run : elements.runs)
                        run.material += first_material;
                });
        }
        for (Index piece = 0, part = placement.part; piece < pieces; ++piece, ++part)
            if (!std::ranges::binary_search(shape.hidden_parts, part))
                shown[part].push_back({.transform = shape.move_of(part) * placement.matrix,
                                       .mesh = first_piece[placement.mesh] + piece,
                                       .listing = Listing::never});
    }
    std::vector<Index> nodes;
    for (const Part& part : parts) {
        nodes.push_back(static_cast<Index>(all.nodes.size()));
        all.nodes.push_back({.name = part.name,
                             .parent = part.parent == no_index ? no_index : nodes[part.parent],
                             .listing = Listing::always,
                             .apart = true});
        for (const Node& node : shown[nodes.size() - 1])
            all.nodes.emplace_back(node).parent = nodes.back();
    }
}

} // namespace

std::vector<Mesh> split_mesh(const Mesh& mesh, std::size_t keys, const std::function<Index(const Run&)>& key_of) {
    std::vector<Mesh> meshes(keys);
    std::vector<std::vector<Index>> faces(keys);
    const auto share = [&](auto member) {
        const auto& from = mesh.*member;
        for (std::size_t run = 0; run < from.runs.size(); ++run) {
            const Index key = key_of(from.runs[run]);
            if (key == no_index) continue;
            auto& to = meshes[key].*member;
            const std::size_t first = from.runs[run].first, end = from.end_of_run(run);
            if (first < end) continue_run(to.runs, to.size(), 0, from.runs[run].material);
            to.indices.insert(to.indices.end(), from.indices.data() + first * from.corners,
                              from.indices.data() + end * from.corners);
            for (std::size_t i = first; from.corners == 3 && !mesh.fields.empty() && i < end; ++i)
                faces[key].push_back(mesh.face_in_file(3, i));
        }
    };
    share(&Mesh::triangles);
    share(&Mesh::lines);
    share(&Mesh::points);
    Array<Index> copies(mesh.positions.size(), no_index);
    for (std::size_t key = 0; key < keys; ++key)
        if (!meshes[key].empty()) take_vertices(meshes[key], mesh, faces[key], copies);
    return meshes;
}

Model assembled(std::span<const Shape> shapes, Progress& progress) {
    Model all;
    for (const Shape& shape : shapes)
        add_shape(all, shape, progress);
    if (std::ranges::any_of(all.nodes,
                            [&](const Node& node) { return node.mesh != no_index && !all.meshes[node.mesh].empty(); }))
        place_meshes(all);
    return all;
}

} // namespace frusta
