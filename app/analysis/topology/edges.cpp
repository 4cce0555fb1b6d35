#include "analysis/topology/edges.h"

#include "analysis/topology/topology.h"
#include "mesh/triangle.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

/// A bit for each side that is a border or a crease. Each edge is marked once.
Array<std::uint8_t> sharp_sides(std::span<const dvec3> positions, const Elements<3>& triangles) {
    const Array<Index> neighbours = find_neighbours(positions, triangles);
    Array<vec3> normals(triangles.size());
    for (std::size_t i = 0; i < normals.size(); ++i) {
        const Index* corner = &triangles.indices[3 * i];
        const Triangle triangle{positions[corner[0]], positions[corner[1]], positions[corner[2]]};
        // A needle's normal is all rounding.
        normals[i] = area_of(triangle) > 1e-6 * std::pow(longest_side(triangle), 2) ? normal_of(triangle) : dvec3(0);
    }
    const double least_cosine = std::cos(glm::radians(sharp_degrees));
    Array<std::uint8_t> sides(normals.size(), 0);
    for (std::size_t side = 0; side < neighbours.size(); ++side) {
        const Index other = neighbours[side];
        const vec3 own = normals[side / 3];
        if (own != vec3(0) && (other == no_index || (other > side / 3 && normals[other] != vec3(0) &&
                                                     dot(own, normals[other]) < least_cosine)))
            sides[side / 3] |= 1 << side % 3;
    }
    return sides;
}

/// For each batch, chosen(mesh, triangles) has a bit for each side or corner that is wanted.
template <int Corners>
Task<std::vector<Elements<Corners>>>
picked_from_triangles(const char* kind, const Geometry& geometry,
                      const std::function<Array<std::uint8_t>(const Mesh&, const Elements<3>&)>& chosen) {
    const auto pick_from = [chosen](const Mesh& mesh, const Elements<3>& triangles, Progress& progress) {
        const Array<std::uint8_t> bits = chosen(mesh, triangles);
        std::map<std::pair<Index, Index>, Array<std::uint64_t>> groups; // by material and part
        for (std::size_t run = 0; run < triangles.runs.size(); ++run) {
            auto& keys = groups[{triangles.runs[run].material, triangles.runs[run].part}];
            for (std::size_t i = triangles.runs[run].first; i < triangles.end_of_run(run); ++i)
                for (std::size_t k = 0; k < 3; ++k) {
                    const Index from = triangles.indices[3 * i + k], to = triangles.indices[3 * i + (k + 1) % 3];
                    if ((bits[i] >> k & 1) != 0)
                        keys.push_back(Corners == 1 ? from
                                                    : std::uint64_t{std::min(from, to)} << 32 | std::max(from, to));
                }
        }
        Elements<Corners> elements;
        for (auto& [group, keys] : groups) {
            progress.check();
            std::ranges::sort(keys);
            keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
            if (!keys.empty()) continue_run(elements.runs, elements.size(), group.second, group.first);
            for (const std::uint64_t key : keys) {
                std::array ends{static_cast<Index>(key), static_cast<Index>(key >> 32)};
                // Copies of an edge, as between faces of two colours, must run one way, or their depths would fight.
                const auto place = [&](Index end) {
                    const dvec3& position = mesh.positions[end];
                    return std::tuple(position.x, position.y, position.z);
                };
                if (Corners == 2 && place(ends[1]) < place(ends[0])) std::swap(ends[0], ends[1]);
                elements.indices.insert(elements.indices.end(), ends.begin(), ends.begin() + Corners);
            }
        }
        return elements;
    };
    return {Key(kind, geometry.batches, geometry.coarse),
            {"Finding the edges", Shape{geometry.model}.is_small(100'000)},
            [=](Progress& progress) {
                std::vector<Elements<Corners>> all;
                for (const Batch& batch : *geometry.batches)
                    all.push_back(pick_from(*batch.mesh, geometry.triangles(all.size()), progress));
                return all;
            }};
}

} // namespace

Task<std::vector<Elements<2>>> edges_of(const Geometry& geometry, bool wires) {
    return picked_from_triangles<2>(wires ? "wires" : "edges", geometry,
                                    [wires](const Mesh& mesh, const Elements<3>& triangles) {
                                        Array<std::uint8_t> sides(triangles.size(), 7);
                                        if (&triangles == &mesh.triangles && !(wires && mesh.curved_faces))
                                            std::ranges::transform(mesh.diagonals, sides.begin(), std::bit_not());
                                        return sides;
                                    });
}

Task<std::vector<Elements<2>>> creases_of(const Geometry& geometry) {
    return picked_from_triangles<2>("creases", geometry, [](const Mesh& mesh, const Elements<3>& triangles) {
        return sharp_sides(mesh.positions, triangles);
    });
}

Task<std::vector<Elements<1>>> corners_of(const Geometry& geometry) {
    return picked_from_triangles<1>("corners", geometry, [](const Mesh&, const Elements<3>& triangles) {
        return Array<std::uint8_t>(triangles.size(), 7);
    });
}

} // namespace frusta
