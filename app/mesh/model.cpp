#include "mesh/model.h"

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

void Model::warn(const std::string& warning) {
    constexpr std::size_t most_warnings = 200;
    if (warnings.size() > most_warnings || std::ranges::find(warnings, warning) != warnings.end()) return;
    warnings.push_back(warnings.size() < most_warnings ? warning : "further warnings are not listed");
}

Index Model::duplicate_vertex(Index vertex) {
    const auto repeat = [vertex](auto& values) {
        if (!values.empty()) values.push_back(values[vertex]);
    };
    repeat(positions);
    repeat(normals);
    repeat(texcoords);
    repeat(colours);
    return static_cast<Index>(positions.size() - 1);
}

Extent measure_extent(const Model& model) {
    Array<std::uint8_t> flags(model.positions.size(), 0);
    std::uint8_t* const used = flags.data();
    for (const auto* indices : {&model.triangles.indices, &model.lines.indices, &model.points.indices})
        for (const Index vertex : *indices)
            used[vertex] = 1;

    std::mutex mutex;
    Box box;
    in_parallel(flags.size(), [&](std::size_t begin, std::size_t end) {
        Box share;
        for (std::size_t i = begin; i < end; ++i)
            if (used[i] != 0) share.add(model.positions[i]);
        const std::lock_guard lock(mutex);
        box.add(share);
    });

    double squared_radius = 0;
    in_parallel(flags.size(), [&, center = box.center()](std::size_t begin, std::size_t end) {
        double share = 0;
        for (std::size_t i = begin; i < end; ++i)
            if (used[i] != 0) share = std::max(share, dot(model.positions[i] - center, model.positions[i] - center));
        const std::lock_guard lock(mutex);
        squared_radius = std::max(squared_radius, share);
    });
    return {box, std::sqrt(squared_radius)};
}

std::vector<Index> family_of(const Model& model, Index part) {
    std::vector<Index> family{part};
    for (Index next = part + 1;
         next < model.parts.size() && model.parts[next].parent != no_index && model.parts[next].parent >= part; ++next)
        family.push_back(next);
    return family;
}

} // namespace frusta
