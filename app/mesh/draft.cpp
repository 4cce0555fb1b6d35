#include "mesh/draft.h"

#include "mesh/normals.h"
#include "mesh/triangulate.h"

#include <algorithm>

namespace frusta {
namespace {

/// Splits vertices until all the corners of each agree on one value, and stores that value with the vertex.
template <class Value>
void move_to_vertices(Draft& draft, CornerValues<Value> source, Array<Value>& per_vertex, Value fallback) {
    if (source.indices.empty()) return;
    Model& model = draft.model;
    source.indices.resize(draft.corners.size(), no_index);
    per_vertex.resize(model.positions.size(), fallback);

    constexpr int most_copies_searched = 16; // past these, one more copy is cheaper than finding a match
    std::vector<bool> claimed(model.positions.size());
    Array<Index> next_copy(model.positions.size(), no_index);
    for (std::size_t corner = 0; corner < draft.corners.size(); ++corner) {
        const Index original = draft.corners[corner];
        const Value value = source.indices[corner] == no_index ? fallback : source.values[source.indices[corner]];
        if (!claimed[original]) {
            claimed[original] = true;
            per_vertex[original] = value;
            continue;
        }
        Index vertex = original;
        for (int searched = 0; vertex != no_index && per_vertex[vertex] != value; ++searched)
            vertex = searched < most_copies_searched ? next_copy[vertex] : no_index;
        if (vertex == no_index) {
            vertex = model.duplicate_vertex(original);
            per_vertex[vertex] = value;
            next_copy.push_back(next_copy[original]);
            next_copy[original] = vertex;
            draft.positions_distinct = false;
        }
        draft.corners[corner] = vertex;
    }
}

void triangulate_faces(Draft& draft) {
    Model& model = draft.model;
    Elements<3>& triangles = model.triangles;
    if (draft.face_sizes.empty()) {
        triangles = {std::move(draft.corners), std::move(draft.face_runs)};
        return;
    }
    const std::size_t count = draft.corners.size() - 2 * draft.face_sizes.size();
    triangles.indices.reserve(3 * count);
    model.diagonals.reserve(count);

    std::vector<dvec3> polygon;
    std::vector<Index> cut;
    const Index* face = draft.corners.data();
    auto run = draft.face_runs.begin();
    for (std::size_t number = 0; number < draft.face_sizes.size(); face += draft.face_sizes[number++]) {
        for (; run != draft.face_runs.end() && run->first == number; ++run)
            continue_run(triangles.runs, triangles.size(), run->part, run->material);
        const Index size = draft.face_sizes[number];
        polygon.clear();
        cut.clear();
        for (Index k = 0; k < size; ++k)
            polygon.push_back(model.positions[face[k]]);
        triangulate(polygon, cut);
        for (std::size_t first = 0; first < cut.size(); first += 3) {
            std::uint8_t diagonals = 0;
            for (int k = 0; k < 3; ++k) {
                triangles.indices.push_back(face[cut[first + k]]);
                if ((cut[first + k] + 1) % size != cut[first + (k + 1) % 3]) diagonals |= 1 << k;
            }
            model.diagonals.push_back(diagonals);
        }
    }
    draft.corners = Array<Index>();
}

template <int Corners>
void complete_runs(Model& model, Elements<Corners>& elements, Index& default_material) {
    std::vector<Run>& runs = elements.runs;
    std::erase_if(runs, [&](const Run& run) { return run.first >= elements.size(); });
    if (!elements.empty() && (runs.empty() || runs[0].first > 0)) runs.insert(runs.begin(), {0, 0, no_index});
    for (Run& run : runs) {
        if (run.material != no_index) continue;
        if (default_material == no_index) {
            default_material = static_cast<Index>(model.materials.size());
            model.materials.push_back({.name = "default", .from_file = false});
            if (!model.colours.empty()) model.materials.back().colour = vec4(1);
        }
        run.material = default_material;
    }
}

} // namespace

Model finish(Draft draft) {
    Model& model = draft.model;
    move_to_vertices(draft, std::move(draft.texcoords), model.texcoords, vec2(0));
    move_to_vertices(draft, std::move(draft.normals), model.normals, vec3(0));
    move_to_vertices(draft, std::move(draft.colours), model.colours, to_rgba8(Material().colour));
    triangulate_faces(draft);

    if (model.parts.empty()) model.parts.push_back({"default"});
    Index default_material = no_index;
    complete_runs(model, model.triangles, default_material);
    complete_runs(model, model.lines, default_material);
    complete_runs(model, model.points, default_material);

    model.extent = measure_extent(model);
    complete_normals(model, draft.positions_distinct);
    return std::move(model);
}

} // namespace frusta
