#include "mesh/building/polygon_mesh.h"

#include "mesh/building/triangulate.h"
#include "mesh/building/weld.h"
#include "mesh/placing.h"

#include <algorithm>

namespace frusta {
namespace {

constexpr int most_copies_searched = 16; // past these, one more copy is cheaper than finding a match

/// Splits vertices until all the corners of each agree on one value, and stores that value with the vertex.
template <class Value>
void move_to_vertices(PolygonMesh& polygons, CornerValues<Value> source, Array<Value>& per_vertex, Value fallback) {
    if (source.indices.empty()) return;
    Mesh& mesh = polygons.mesh;
    source.indices.resize(polygons.corners.size(), no_index);
    per_vertex.resize(mesh.positions.size(), fallback);

    std::vector<bool> claimed(mesh.positions.size());
    Array<Index> next_copy(mesh.positions.size(), no_index);
    for (std::size_t corner = 0; corner < polygons.corners.size(); ++corner) {
        const Index original = polygons.corners[corner];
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
            polygons.positions_distinct = false;
        }
        polygons.corners[corner] = vertex;
    }
}

void triangulate_faces(PolygonMesh& polygons) {
    Mesh& mesh = polygons.mesh;
    Elements<3>& triangles = mesh.triangles;
    const Array<Index> numbers = std::move(mesh.numbering.face_of_triangle);
    if (mesh.numbering.faces == 0) mesh.numbering.faces = static_cast<Index>(polygons.face_count());
    mesh.numbering.face_of_triangle = polygons.face_sizes.empty() ? numbers : Array<Index>();
    if (polygons.face_sizes.empty()) {
        triangles = {std::move(polygons.corners), std::move(polygons.face_runs)};
        return;
    }
    const std::size_t count = polygons.corners.size() - 2 * polygons.face_sizes.size();
    triangles.indices.reserve(3 * count);
    mesh.diagonals.reserve(count);

    std::vector<dvec3> polygon;
    std::vector<Index> holes;
    std::vector<FaceTriangle> cut;
    const Index* face = polygons.corners.data();
    auto run = polygons.face_runs.begin();
    auto hole = polygons.hole_starts.begin();
    for (std::size_t number = 0; number < polygons.face_sizes.size(); face += polygons.face_sizes[number++]) {
        for (; run != polygons.face_runs.end() && run->first == number; ++run)
            continue_run(triangles.runs, triangles.size(), run->part, run->material);
        const Index size = polygons.face_sizes[number];
        polygon.clear();
        cut.clear();
        for (Index k = 0; k < size; ++k)
            polygon.push_back(mesh.positions[face[k]]);
        holes.clear();
        for (const std::size_t start = face - polygons.corners.data();
             hole != polygons.hole_starts.end() && *hole < start + size; ++hole)
            holes.push_back(static_cast<Index>(*hole - start));
        triangulate(polygon, holes, cut);
        for (const auto& [corners, diagonals] : cut) {
            for (const Index corner : corners)
                triangles.indices.push_back(face[corner]);
            mesh.diagonals.push_back(diagonals);
            mesh.numbering.face_of_triangle.push_back(numbers.empty() ? static_cast<Index>(number) : numbers[number]);
        }
    }
    polygons.corners = Array<Index>();
}

/// Gives the corners that lack a normal the mean of the faces that share both their vertex and their smoothing group.
void apply_smoothing_groups(PolygonMesh& polygons) {
    // Past this the facets are too small to see, and a normal for each would triple the vertices.
    constexpr std::size_t most_flat_faces = 500'000;
    const std::size_t faces = polygons.face_count();
    Array<Index>& chosen = polygons.normals.indices;
    if (polygons.smoothing.empty()) return;
    chosen.resize(polygons.corners.size(), no_index);
    if (std::ranges::find(chosen, no_index) == chosen.end()) return;

    const Array<dvec3>& positions = polygons.mesh.positions;
    const Array<Index> site = weld(positions);
    struct Sum {
        dvec3 normal;
        Index group, next; ///< the next of the same vertex
    };
    Array<Sum> sums;
    Array<Index> latest(positions.size(), no_index);
    const auto first_value = static_cast<Index>(polygons.normals.values.size());
    auto change = polygons.smoothing.begin();
    std::optional<Index> group;
    for (std::size_t face = 0, first = 0, size = 0; face < faces; ++face, first += size) {
        size = polygons.face_sizes.empty() ? 3 : polygons.face_sizes[face];
        for (; change != polygons.smoothing.end() && change->first_face <= face; ++change)
            group = change->group;
        if (!group || (group == 0U && faces > most_flat_faces)) continue;
        const auto arm = [&](std::size_t k) {
            return positions[polygons.corners[first + k]] - positions[polygons.corners[first]];
        };
        dvec3 normal(0);
        for (std::size_t k = 2; k < size; ++k)
            normal += cross(arm(k - 1), arm(k));
        if (group == 0U) sums.push_back({normal, 0, no_index});
        for (std::size_t corner = first; corner < first + size; ++corner) {
            if (chosen[corner] != no_index) continue;
            Index sum = static_cast<Index>(sums.size()) - 1;
            if (group != 0U) {
                Index& head = latest[site[polygons.corners[corner]]];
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
        polygons.normals.values.emplace_back(length(sum.normal) > 0 ? normalize(sum.normal) : dvec3(0));
}

} // namespace

void PolygonMesh::add_face_with_holes(const std::vector<std::vector<Index>>& loops) {
    const std::size_t first = corners.size();
    for (const std::vector<Index>& loop : loops) {
        if (loop.size() < 3) continue;
        if (corners.size() > first) hole_starts.push_back(corners.size());
        corners.insert(corners.end(), loop.begin(), loop.end());
    }
    end_face(corners.size() - first);
}

Mesh finish_mesh(PolygonMesh polygons) {
    Mesh& mesh = polygons.mesh;
    apply_smoothing_groups(polygons);
    move_to_vertices(polygons, std::move(polygons.texcoords), mesh.texcoords, vec2(0));
    move_to_vertices(polygons, std::move(polygons.second_texcoords), mesh.second_texcoords, vec2(0));
    move_to_vertices(polygons, std::move(polygons.normals), mesh.normals, vec3(0));
    move_to_vertices(polygons, std::move(polygons.colours), mesh.colours, polygons.missing_colour);
    triangulate_faces(polygons);
    for_each_kind(mesh, [](auto& elements) {
        std::vector<Run>& runs = elements.runs;
        std::erase_if(runs, [&](const Run& run) { return run.first >= elements.size(); });
        if (!elements.empty() && (runs.empty() || runs[0].first > 0)) runs.insert(runs.begin(), {0, 0, no_index});
    });
    mesh.extent = measure_extent(mesh);
    if (!polygons.flat)
        complete_normals(mesh, polygons.positions_distinct, polygons.crease);
    else if (!mesh.triangles.empty() && !(mesh.normals.empty() && mesh.points.empty()))
        mesh.normals.resize(mesh.positions.size(), vec3(0));
    return std::move(mesh);
}

Model finish(PolygonModel polygons) {
    Model model = std::move(polygons.model);
    if (polygons.mesh.pieces.empty()) polygons.mesh.pieces = {"default"};
    model.meshes.push_back(finish_mesh(std::move(polygons)));
    model.nodes = {{.mesh = 0, .listing = Listing::never}};
    place_meshes(model);
    return model;
}

} // namespace frusta
