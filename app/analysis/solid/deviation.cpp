#include "analysis/solid/deviation.h"

#include <utility>

namespace frusta {
namespace {

using Probed = std::pair<double, Triangle>;

/// Splits the farthest cells again and again, which finds a greatest distance that lies inside a triangle.
double close_in(std::vector<Probed> cells, const Surface& to) {
    constexpr std::size_t kept = 32;
    constexpr int halvings = 24;
    double greatest = 0;
    for (int round = 0; round < halvings && !cells.empty(); ++round) {
        const auto end = cells.begin() + static_cast<std::ptrdiff_t>(std::min(kept, cells.size()));
        std::ranges::partial_sort(cells, end, std::greater(), &Probed::first);
        greatest = std::max(greatest, cells[0].first);
        std::vector<Probed> quarters;
        for (auto cell = cells.begin(); cell != end; ++cell) {
            const auto [a, b, c] = cell->second;
            const dvec3 p = a + (b - a) / 2.0, q = b + (c - b) / 2.0, r = c + (a - c) / 2.0;
            for (const Triangle& quarter : {Triangle{a, p, r}, {p, b, q}, {r, q, c}, {p, q, r}})
                quarters.emplace_back(to.nearest(centroid_of(quarter)).distance, quarter);
        }
        cells = std::move(quarters);
    }
    return greatest;
}

/// A vertex is given up as soon as anything is found to be nearer to it than the greatest distance so far (Taha and
/// Hanbury, "An efficient algorithm for calculating the exact Hausdorff distance", 2015).
double farthest_vertex(const Surface& from, const Surface& to, double known, Progress& progress) {
    constexpr double near_enough = 1 + 2e-4;
    struct Stretch {
        double greatest = 0;
        Facet hint;
    };
    std::vector<Array<Index>> visitors; // for each vertex, the one triangle that looks at it
    for (const Mesh& mesh : from.model.meshes) {
        Array<Index>& own = visitors.emplace_back(mesh.positions.size());
        const Array<Index>& corners = from.is_cloud() ? mesh.points.indices : mesh.triangles.indices;
        for (std::size_t i = 0; i < corners.size(); ++i)
            own[corners[i]] = static_cast<Index>(from.is_cloud() ? i : i / 3);
    }
    const auto look = [&](std::size_t begin, std::size_t end, Stretch& here) {
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            const Facet facet = from.facet_by_place(i);
            const std::array<Index, 3> vertices = from.vertices(facet);
            for (int k = 0; k < (from.is_cloud() ? 1 : 3); ++k) {
                if (visitors[from.model.placements[facet.placement].mesh][vertices[k]] != facet.triangle) continue;
                const double enough = std::max({known, here.greatest, 1e-8 * to.slack()}) * near_enough;
                const Surface::Nearest nearest = to.nearest(from.corners(facet)[k], here.hint, enough);
                here.hint = nearest.facet;
                if (nearest.distance > enough) here.greatest = nearest.distance;
            }
        }
    };
    double greatest = known;
    for (const Stretch& each : in_stretches<Stretch>(from.size(), progress, look))
        greatest = std::max(greatest, each.greatest);
    return greatest;
}

} // namespace

std::vector<Sample> samples_of(const Surface& surface, double count, Progress& progress) {
    const double size = cell_size_for(surface, count);
    // Where the triangles are smaller than that, one stands for those before it too.
    const double share = size > 0 ? size * size / 2 : static_cast<double>(surface.size()) / count;
    std::vector<Sample> samples;
    double passed = 0;
    for (std::size_t i = 0; i < surface.size(); ++i) {
        progress.check();
        for_each_cell(surface.corners(surface.facet_by_place(i)), size, [&](const Triangle& cell) {
            const double own = size > 0 ? area_of(cell) : 1;
            const bool large = size > 0 && longest_side(cell) > size / 2;
            if (large && own > 0) samples.push_back({cell, own});
            passed += large ? 0 : own;
            if (!large && passed >= share) samples.push_back({cell, std::exchange(passed, 0)});
        });
    }
    if (samples.empty()) samples.push_back({surface.corners(surface.facet(0)), 1});
    return samples;
}

Distances distances_between(const Surface& from, const Surface& to, Progress& progress) {
    // Far from a fine mesh, many triangles are almost equally near. Distances also vary slowly there, so fewer will do.
    constexpr double affordable_boxes = 6e6, most = 100'000, fewest = 5'000;
    constexpr std::size_t trials = 200;
    double work = 0;
    for (std::size_t i = 0; i < trials; ++i) {
        const Triangle trial = from.corners(from.facet(i * from.size() / trials));
        work += static_cast<double>(to.nearest(centroid_of(trial)).work);
    }
    const std::vector<Sample> samples =
        samples_of(from, std::clamp(affordable_boxes * trials / work, fewest, most), progress);

    std::vector<Probed> probed(samples.size());
    std::ignore = in_stretches<Facet>(samples.size(), progress, [&](std::size_t begin, std::size_t end, Facet& hint) {
        for (std::size_t i = begin; i < end; ++i) {
            const Surface::Nearest nearest = to.nearest(centroid_of(samples[i].cell), hint);
            probed[i] = {nearest.distance, samples[i].cell};
            hint = nearest.facet;
        }
    });
    dvec3 moments(0);
    for (std::size_t i = 0; i < samples.size(); ++i)
        moments += samples[i].weight * dvec3(1, probed[i].first, probed[i].first * probed[i].first);
    return {farthest_vertex(from, to, close_in(std::move(probed), to), progress), moments[1] / moments[0],
            std::sqrt(moments[2] / moments[0])};
}

} // namespace frusta
