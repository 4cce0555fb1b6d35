#include "mesh/draft.h"

#include "mesh/placing.h"
#include "mesh/triangulate.h"
#include "mesh/weld.h"

#include <algorithm>

namespace frusta {
namespace {

constexpr int most_copies_searched = 16; // past these, one more copy is cheaper than finding a match

/// Splits vertices until all the corners of each agree on one value, and stores that value with the vertex.
template <class Value>
void move_to_vertices(MeshDraft& draft, CornerValues<Value> source, Array<Value>& per_vertex, Value fallback) {
    if (source.indices.empty()) return;
    Mesh& mesh = draft.mesh;
    source.indices.resize(draft.corners.size(), no_index);
    per_vertex.resize(mesh.positions.size(), fallback);

    std::vector<bool> claimed(mesh.positions.size());
    Array<Index> next_copy(mesh.positions.size(), no_index);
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
            vertex = mesh.duplicate_vertex(original);
            per_vertex[vertex] = value;
            next_copy.push_back(next_copy[original]);
            next_copy[original] = vertex;
            draft.positions_distinct = false;
        }
        draft.corners[corner] = vertex;
    }
}

void triangulate_faces(MeshDraft& draft) {
    Mesh& mesh = draft.mesh;
    Elements<3>& triangles = mesh.triangles;
    if (draft.face_sizes.empty()) {
        triangles = {std::move(draft.corners), std::move(draft.face_runs)};
        return;
    }
    const std::size_t count = draft.corners.size() - 2 * draft.face_sizes.size();
    triangles.indices.reserve(3 * count);
    mesh.diagonals.reserve(count);

    std::vector<dvec3> polygon;
    std::vector<Index> cut;
    const Index* face = draft.corners.data();
    auto run = draft.face_runs.begin();
    auto bridge = draft.bridges.begin();
    for (std::size_t number = 0; number < draft.face_sizes.size(); face += draft.face_sizes[number++]) {
        for (; run != draft.face_runs.end() && run->first == number; ++run)
            continue_run(triangles.runs, triangles.size(), run->part, run->material);
        const Index size = draft.face_sizes[number];
        polygon.clear();
        cut.clear();
        for (Index k = 0; k < size; ++k)
            polygon.push_back(mesh.positions[face[k]]);
        triangulate(polygon, cut);
        const std::size_t start = face - draft.corners.data();
        const auto bridges_end = std::lower_bound(bridge, draft.bridges.end(), start + size);
        for (std::size_t first = 0; first < cut.size(); first += 3) {
            std::uint8_t diagonals = 0;
            for (int k = 0; k < 3; ++k) {
                triangles.indices.push_back(face[cut[first + k]]);
                if ((cut[first + k] + 1) % size != cut[first + (k + 1) % 3] ||
                    std::binary_search(bridge, bridges_end, start + cut[first + k]))
                    diagonals |= 1 << k;
            }
            mesh.diagonals.push_back(diagonals);
        }
        bridge = bridges_end;
    }
    draft.corners = Array<Index>();
}

/// Gives the corners that lack a normal the mean of the faces that share both their vertex and their smoothing group.
void apply_smoothing_groups(MeshDraft& draft) {
    // Past this the facets are too small to see, and a normal for each would triple the vertices.
    constexpr std::size_t most_flat_faces = 500'000;
    const std::size_t faces = draft.face_count();
    Array<Index>& chosen = draft.normals.indices;
    if (draft.smoothing.empty()) return;
    chosen.resize(draft.corners.size(), no_index);
    if (std::ranges::find(chosen, no_index) == chosen.end()) return;

    const Array<dvec3>& positions = draft.mesh.positions;
    const Array<Index> site = weld(positions);
    struct Sum {
        dvec3 normal;
        Index group, next; ///< the next of the same vertex
    };
    Array<Sum> sums;
    Array<Index> latest(positions.size(), no_index);
    const auto first_value = static_cast<Index>(draft.normals.values.size());
    auto change = draft.smoothing.begin();
    std::optional<Index> group;
    for (std::size_t face = 0, first = 0, size = 0; face < faces; ++face, first += size) {
        size = draft.face_sizes.empty() ? 3 : draft.face_sizes[face];
        for (; change != draft.smoothing.end() && change->first_face <= face; ++change)
            group = change->group;
        if (!group || (group == 0U && faces > most_flat_faces)) continue;
        const auto arm = [&](std::size_t k) {
            return positions[draft.corners[first + k]] - positions[draft.corners[first]];
        };
        dvec3 normal(0);
        for (std::size_t k = 2; k < size; ++k)
            normal += cross(arm(k - 1), arm(k));
        if (group == 0U) sums.push_back({normal, 0, no_index});
        for (std::size_t corner = first; corner < first + size; ++corner) {
            if (chosen[corner] != no_index) continue;
            Index sum = static_cast<Index>(sums.size()) - 1;
            if (group != 0U) {
                Index& head = latest[site[draft.corners[corner]]];
                sum = head;
                for (int searched = 0; sum != no_index && sums[sum].group != group; ++searched)
                    sum = searched < most_copies_searched ? sums[sum].next : no_index;
                if (sum == no_index) {
                    sums.push_back({dvec3(0), *group, head});
                    sum = head = static_cast<Index>(sums.size() - 1);
                }
                sums[sum].normal += normal;
            }
            chosen[corner] = first_value + sum;
        }
    }
    for (const Sum& sum : sums)
        draft.normals.values.emplace_back(length(sum.normal) > 0 ? normalize(sum.normal) : dvec3(0));
}

} // namespace

void MeshDraft::add_face_with_holes(const std::vector<std::vector<Index>>& loops) {
    std::vector<std::vector<dvec3>> shapes(loops.size());
    for (std::size_t i = 0; i < loops.size(); ++i)
        for (const Index vertex : loops[i])
            shapes[i].push_back(mesh.positions[vertex]);
    const std::vector<LoopCorner> outline = bridge_holes(shapes);
    for (std::size_t i = 0; i < outline.size(); ++i) {
        if (outline[i].loop != outline[(i + 1) % outline.size()].loop) bridges.push_back(corners.size());
        corners.push_back(loops[outline[i].loop][outline[i].corner]);
    }
    end_face(outline.size());
}

Mesh finish_mesh(MeshDraft draft) {
    Mesh& mesh = draft.mesh;
    apply_smoothing_groups(draft);
    move_to_vertices(draft, std::move(draft.texcoords), mesh.texcoords, vec2(0));
    move_to_vertices(draft, std::move(draft.second_texcoords), mesh.second_texcoords, vec2(0));
    move_to_vertices(draft, std::move(draft.normals), mesh.normals, vec3(0));
    move_to_vertices(draft, std::move(draft.colours), mesh.colours, draft.missing_colour);
    triangulate_faces(draft);
    for_each_kind(mesh, [](auto& elements) {
        std::vector<Run>& runs = elements.runs;
        std::erase_if(runs, [&](const Run& run) { return run.first >= elements.size(); });
        if (!elements.empty() && (runs.empty() || runs[0].first > 0)) runs.insert(runs.begin(), {0, 0, no_index});
    });
    mesh.extent = measure_extent(mesh);
    complete_normals(mesh, draft.positions_distinct, draft.crease);
    return std::move(mesh);
}

Model finish(Draft draft) {
    Model model = std::move(draft.model);
    if (draft.mesh.pieces.empty()) draft.mesh.pieces = {"default"};
    model.meshes.push_back(finish_mesh(std::move(draft)));
    model.nodes = {{.mesh = 0, .listing = Listing::never}};
    place_meshes(model);
    return model;
}

} // namespace frusta
