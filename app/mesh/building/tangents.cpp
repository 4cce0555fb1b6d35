#include "mesh/building/tangents.h"

#include "mesh/building/weld.h"

#include <algorithm>
#include <numeric>

namespace frusta {
namespace {

dvec3 unit_across(dvec3 vector, dvec3 normal) {
    vector -= normal * dot(normal, vector);
    return length(vector) > 0 ? normalize(vector) : vector;
}

/// For each vertex, the first that is equal to it.
Array<Index> first_equals(const Mesh& mesh) {
    const Array<Index> sites = weld(mesh.positions);
    const auto key = [&](Index v) {
        const vec3 n = mesh.normals[v];
        const vec2 uv = mesh.texcoords[v];
        return std::tuple(sites[v], n.x, n.y, n.z, uv.x, uv.y);
    };
    Array<Index> order(sites.size()), firsts(sites.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, key);
    for (std::size_t i = 0; i < order.size(); ++i)
        firsts[order[i]] = i > 0 && key(order[i]) == key(order[i - 1]) ? firsts[order[i - 1]] : order[i];
    return firsts;
}

} // namespace

Array<Tangents> tangents_of(std::span<const dvec3> positions, std::span<const vec3> normals, const Mesh& mesh,
                            std::span<const Material> materials) {
    Array<Tangents> sums(positions.size(), {{0, 0, 0, 1}, {0, 0, 0, -1}});
    if (mesh.texcoords.empty() || mesh.normals.empty()) return sums;
    const Array<Index> firsts = first_equals(mesh);
    for (std::size_t run = 0; run < mesh.triangles.runs.size(); ++run) {
        const bool second =
            materials[mesh.triangles.runs[run].material].map(Map::normal).second_set && !mesh.second_texcoords.empty();
        const Array<vec2>& uv = second ? mesh.second_texcoords : mesh.texcoords;
        for (std::size_t i = mesh.triangles.runs[run].first; i < mesh.triangles.end_of_run(run); ++i) {
            const Index* v = &mesh.triangles.indices[3 * i];
            const dvec2 s = uv[v[1]] - uv[v[0]], t = uv[v[2]] - uv[v[0]];
            const double area = s.x * t.y - s.y * t.x;
            if (area == 0) continue;
            const dvec3 along_u =
                (t.y * (positions[v[1]] - positions[v[0]]) - s.y * (positions[v[2]] - positions[v[0]])) / area;
            for (int k = 0; k < 3; ++k) {
                const dvec3 n = normals[v[k]], p = positions[v[k]];
                const double angle = angle_between(unit_across(positions[v[(k + 1) % 3]] - p, n),
                                                   unit_across(positions[v[(k + 2) % 3]] - p, n));
                Tangents& sum = sums[firsts[v[k]]];
                (area > 0 ? sum.plain : sum.mirrored) += vec4(unit_across(along_u, n) * angle, 0);
            }
        }
    }
    Array<Tangents> tangents(sums.size());
    std::ranges::transform(firsts, tangents.begin(), [&](Index first) { return sums[first]; });
    return tangents;
}

} // namespace frusta
