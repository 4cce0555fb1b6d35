#include "mesh/simplify.h"

#include <meshoptimizer.h>

#include <algorithm>

namespace frusta {
namespace {

/// The mesh is simplified as a whole, so that its parts stay joined. A new triangle then takes the part and
/// material of its first vertex.
Elements<3> fewer_triangles(const Elements<3>& from, const Array<vec3>& positions, std::size_t most) {
    if (from.size() <= most) return from;

    // Numbering the vertices afresh keeps the cost in proportion to what is left of the mesh.
    Array<Index> local(positions.size(), no_index), global, run_of_vertex, indices(from.indices.size());
    Array<vec3> used;
    for (std::size_t run = 0; run < from.runs.size(); ++run)
        for (std::size_t i = 3 * std::size_t{from.runs[run].first}, end = 3 * from.end_of_run(run); i < end; ++i) {
            const Index vertex = from.indices[i];
            if (local[vertex] == no_index) {
                local[vertex] = static_cast<Index>(global.size());
                global.push_back(vertex);
                used.push_back(positions[vertex]);
                run_of_vertex.push_back(static_cast<Index>(run));
            }
            indices[i] = local[vertex];
        }
    Array<Index> kept(indices.size());
    std::size_t size = 0;
    // Asked for very few, it may find no way but to leave none.
    for (std::size_t wanted = 3 * most; size == 0 && wanted < indices.size(); wanted *= 2)
        size = meshopt_simplifySloppy(kept.data(), indices.data(), indices.size(), &used[0].x, used.size(),
                                      sizeof(vec3), wanted, 1, nullptr);
    if (size == 0) return from;
    kept.resize(size);
    meshopt_optimizeVertexCacheFifo(kept.data(), kept.data(), kept.size(), used.size(), 16);

    Elements<3> result;
    for (std::size_t i = 0; i < kept.size(); ++i) {
        const Run& run = from.runs[run_of_vertex[kept[i]]];
        if (i % 3 == 0) continue_run(result.runs, i / 3, run.part, run.material);
        result.indices.push_back(global[kept[i]]);
    }
    return result;
}

/// The golden ratio spreads the choice evenly, without falling into step with a scanner's rows.
Elements<1> fewer_points(const Elements<1>& from, std::size_t most) {
    if (from.size() <= most) return from;
    const auto threshold = static_cast<std::uint32_t>((std::uint64_t{most} << 32) / from.size());
    Elements<1> result;
    for (std::size_t run = 0; run < from.runs.size(); ++run)
        for (Index i = from.runs[run].first, end = from.end_of_run(run); i < end; ++i) {
            if (i * 0x9E3779B9U >= threshold) continue;
            continue_run(result.runs, result.size(), from.runs[run].part, from.runs[run].material);
            result.indices.push_back(from.indices[i]);
        }
    return result;
}

/// Adds a mesh to each level, of whose size it gets a `share`. A mesh that is small enough already is copied.
void add_simplified(Simplified& all, const Mesh& mesh, double share, Progress& progress) {
    Array<vec3> positions(mesh.triangles.empty() ? 0 : mesh.positions.size());
    std::ranges::transform(std::span(mesh.positions).first(positions.size()), positions.begin(),
                           [center = mesh.extent.box.center()](dvec3 p) { return p - center; });
    const Coarse* finer = nullptr;
    for (std::size_t level = 0; level < coarse_sizes.size(); ++level) {
        constexpr std::size_t fewest = 24; // with less, a box would vanish
        const auto most = std::max(static_cast<std::size_t>(share * static_cast<double>(coarse_sizes[level])), fewest);
        progress.check();
        finer = &all.levels[level].emplace_back(
            Coarse{fewer_triangles(finer != nullptr ? finer->triangles : mesh.triangles, positions, most),
                   fewer_points(finer != nullptr ? finer->points : mesh.points, most)});
    }
}

} // namespace

Task<Simplified> simplified(const std::shared_ptr<const Model>& model) {
    return {Key("simplified", model), {"Simplifying"}, [model](Progress& progress) {
                constexpr std::size_t many_calls = 100;
                Simplified all{batches_of(model).get(progress)};
                if (all.batches->size() > many_calls) all.batches = batches_of(model, true).get(progress);
                // Every batch is thinned by the same factor.
                const auto elements = static_cast<double>(model->totals.triangles + model->totals.points + 1);
                for (const Batch& batch : *all.batches)
                    add_simplified(all, *batch.mesh,
                                   static_cast<double>(batch.mesh->triangles.size() + batch.mesh->points.size() + 1) /
                                       elements,
                                   progress);
                return all;
            }};
}

} // namespace frusta
