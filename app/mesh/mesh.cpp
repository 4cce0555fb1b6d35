#include "mesh/mesh.h"

#include "base/parallel.h"

#include <algorithm>
#include <mutex>

namespace frusta {

void continue_run(std::vector<Run>& runs, std::size_t first, Index part, Index material) {
    if (!runs.empty() && runs.back().first == first) runs.pop_back();
    if (runs.empty() || runs.back().part != part || runs.back().material != material)
        runs.push_back({static_cast<Index>(first), part, material});
}

const Run& run_of(const std::vector<Run>& runs, std::size_t element) {
    return *(std::ranges::upper_bound(runs, element, {}, &Run::first) - 1);
}

Index Mesh::duplicate_vertex(Index vertex) {
    const auto repeat = [vertex](auto& values) {
        if (!values.empty()) values.push_back(values[vertex]);
    };
    numbering.copied_from.push_back(vertex_in_file(vertex));
    repeat(positions);
    repeat(normals);
    repeat(texcoords);
    repeat(second_texcoords);
    repeat(colours);
    repeat(tangents);
    repeat(rig.sources);
    const std::size_t harmonics = splats.numbers_of_harmonics();
    for (std::size_t k = 0; k < harmonics; ++k)
        splats.harmonics.push_back(splats.harmonics[vertex * harmonics + k]);
    repeat(splats.each);
    return static_cast<Index>(positions.size() - 1);
}

Array<std::uint8_t> used_vertices(const Mesh& mesh) {
    Array<std::uint8_t> flags(mesh.positions.size(), 0);
    std::uint8_t* const used = flags.data();
    for (const auto* indices : {&mesh.triangles.indices, &mesh.lines.indices, &mesh.points.indices})
        for (const Index vertex : *indices)
            used[vertex] = 1;
    return flags;
}

Extent measure_extent(const Mesh& mesh) {
    const Array<std::uint8_t> used = used_vertices(mesh);
    std::mutex mutex;
    Box box;
    in_parallel(used.size(), [&](std::size_t begin, std::size_t end) {
        Box share;
        for (std::size_t i = begin; i < end; ++i)
            if (used[i] != 0) share.add(mesh.positions[i]);
        const std::lock_guard lock(mutex);
        box.add(share);
    });

    double squared_radius = 0;
    in_parallel(used.size(), [&, center = box.center()](std::size_t begin, std::size_t end) {
        double share = 0;
        for (std::size_t i = begin; i < end; ++i)
            if (used[i] != 0) share = std::max(share, dot(mesh.positions[i] - center, mesh.positions[i] - center));
        const std::lock_guard lock(mutex);
        squared_radius = std::max(squared_radius, share);
    });
    return {box, std::sqrt(squared_radius)};
}

} // namespace frusta
