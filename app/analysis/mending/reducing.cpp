#include "analysis/mending/reducing.h"

#include "analysis/mending/facing.h"

#include <map>
#include <meshoptimizer.h>
#include <numeric>

namespace frusta {
namespace {

/// The library keeps a seam wherever vertices share a position. So it gets one for each run and place in the texture,
/// and none for a normal, since those are made afresh.
void reduce_mesh(Mesh& mesh, std::size_t wanted) {
    Facing facing(mesh);
    struct Kept {
        Index vertex, source, next;
    };
    std::vector<Kept> kept;
    std::vector<vec3> positions;
    std::vector<Index> indices, first(mesh.positions.size(), no_index);
    const auto alike = [&](const Kept& known, Index vertex, const Run& run) {
        const Run& theirs = run_of(mesh.triangles.runs, known.source);
        return theirs.part == run.part && theirs.material == run.material &&
               (mesh.texcoords.empty() || mesh.texcoords[known.vertex] == mesh.texcoords[vertex]);
    };
    for (const Facing::Face& face : facing.faces)
        for (const Index vertex : face.corners) {
            Index& head = first[facing.joined[vertex]];
            Index place = head;
            while (place != no_index && !alike(kept[place], vertex, run_of(mesh.triangles.runs, face.source)))
                place = kept[place].next;
            if (place == no_index) {
                kept.push_back({vertex, face.source, head});
                positions.emplace_back((mesh.positions[vertex] - mesh.extent.box.center()) / mesh.extent.radius);
                place = head = static_cast<Index>(kept.size() - 1);
            }
            indices.push_back(place);
        }
    std::vector<Index> fewer(indices.size());
    fewer.resize(meshopt_simplify(fewer.data(), indices.data(), indices.size(), &positions[0].x, positions.size(),
                                  sizeof(vec3), 3 * wanted, 1, 0, nullptr));
    if (fewer.empty()) return;
    facing.faces.clear();
    for (std::size_t i = 0; i < fewer.size(); i += 3)
        facing.faces.push_back(
            {{kept[fewer[i]].vertex, kept[fewer[i + 1]].vertex, kept[fewer[i + 2]].vertex}, kept[fewer[i]].source});
    mesh.curved_faces = false;
    mesh.diagonals.clear();
    facing.commit();
}

} // namespace

void reduce_triangles(Model& model, std::size_t wanted, Progress& progress) {
    constexpr std::size_t fewest = 12; // so that a small part does not vanish
    std::vector<std::size_t> places(model.meshes.size()), order(model.meshes.size());
    for (const Placement& placement : model.placements)
        ++places[placement.mesh];
    // The small ones come first, so that the large ones make up for what those cannot give.
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return model.meshes[i].triangles.size(); });
    std::size_t left = model.totals.triangles;
    for (const std::size_t i : order) {
        progress.check();
        Mesh& mesh = model.meshes[i];
        const std::size_t had = mesh.triangles.size();
        if (had * places[i] == 0) continue;
        if (const std::size_t share = std::max(had * wanted / left, fewest); share < had && mesh.extent.radius > 0)
            reduce_mesh(mesh, share);
        left -= had * places[i];
        wanted -= std::min(wanted, mesh.triangles.size() * places[i]);
    }
}

} // namespace frusta
