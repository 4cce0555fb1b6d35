#include "analysis/spacing.h"

#include "base/parallel.h"

#include <utility>

namespace frusta {
namespace {

/// Puts two zeros after each of 21 bits.
std::uint64_t spread_bits(std::uint64_t bits) {
    for (const auto& [shift, mask] : {std::pair<int, std::uint64_t>(32, 0x1F00000000FFFF),
                                      {16, 0x1F0000FF0000FF},
                                      {8, 0x100F00F00F00F00F},
                                      {4, 0x10C30C30C30C30C3},
                                      {2, 0x1249249249249249}})
        bits = (bits | bits << shift) & mask;
    return bits;
}

/// Along Morton's curve, on which most of a point's neighbours in space are near it.
Array<Index> points_along_curve(const Mesh& mesh, Progress& progress) {
    struct Placed {
        std::uint64_t code;
        Index vertex;
    };
    Array<Placed> all(mesh.points.size());
    const Box& box = mesh.extent.box;
    const double scale = 2'097'151 / std::max({box.size().x, box.size().y, box.size().z, 1e-300});
    in_parallel(all.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Index vertex = mesh.points.indices[i];
            const glm::uvec3 cell((mesh.positions[vertex] - box.min) * scale);
            all[i] = {spread_bits(cell.x) | spread_bits(cell.y) << 1 | spread_bits(cell.z) << 2, vertex};
        }
    });
    progress.report(0.1);
    std::ranges::sort(
        all, [](const Placed& a, const Placed& b) { return a.code != b.code ? a.code < b.code : a.vertex < b.vertex; });
    Array<Index> order(all.size());
    std::ranges::transform(all, order.begin(), &Placed::vertex);
    return order;
}

/// The distance to the fourth nearest, as on a square grid, among those beside it on the curve.
Array<float> measure_spacings(const Mesh& mesh, Progress& progress) {
    constexpr std::size_t beside = 12;
    if (mesh.points.size() < 2) return {};
    const Array<Index> order = points_along_curve(mesh, progress);
    progress.report(0.6);
    Array<float> spacings(mesh.positions.size(), 0);
    in_parallel(order.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            std::array<double, 5> nearest{infinity, infinity, infinity, infinity, infinity}; // the first is its own
            for (std::size_t j = i - std::min(i, beside); j < std::min(i + beside + 1, order.size()); ++j) {
                const dvec3 step = mesh.positions[order[j]] - mesh.positions[order[i]];
                for (double square = dot(step, step); double& kept : nearest)
                    square = std::max(square, std::exchange(kept, std::min(kept, square)));
            }
            spacings[order[i]] = static_cast<float>(std::sqrt(nearest[std::min(nearest.size(), order.size()) - 1]));
        }
    });
    // A stray point has no surface to close.
    std::vector<float> some;
    for (std::size_t i = 0; i < order.size(); i += order.size() / 5000 + 1)
        some.push_back(spacings[order[i]]);
    std::ranges::sort(some);
    for (const float most = some[some.size() * 9 / 10]; float& spacing : spacings)
        spacing = std::min(spacing, most);
    return spacings;
}

} // namespace

Task<std::vector<Array<float>>> spacings_of(const Geometry& geometry) {
    return {Key("spacings", geometry.batches),
            {"Measuring the points' spacing", geometry.model->totals.points < 200'000},
            [model = geometry.model, batches = geometry.batches](Progress& progress) {
                std::vector<Array<float>> all;
                for (const Batch& batch : *batches)
                    all.push_back(measure_spacings(*batch.mesh, progress));
                return all;
            }};
}

} // namespace frusta
