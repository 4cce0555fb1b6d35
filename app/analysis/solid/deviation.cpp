#include "analysis/solid/deviation.h"

#include <utility>

namespace frusta {
namespace {

using Probed = std::pair<double, Triangle>;

std::array<Triangle, 4> quarters_of(const Triangle& triangle) {
    const auto [a, b, c] = triangle;
    const dvec3 p = a + (b - a) / 2.0, q = b + (c - b) / 2.0, r = c + (a - c) / 2.0;
    return {{{a, p, r}, {p, b, q}, {r, q, c}, {p, q, r}}};
}

/// Splits the cells that score most again and again, which finds a peak that lies inside a triangle.
Deviation close_in(std::vector<Probed> cells, const std::function<double(dvec3)>& score) {
    constexpr std::size_t kept = 32;
    constexpr int halvings = 24;
    Deviation peak{.value = -infinity};
    for (int round = 0; round < halvings && !cells.empty(); ++round) {
        const auto end = cells.begin() + static_cast<std::ptrdiff_t>(std::min(kept, cells.size()));
        std::ranges::partial_sort(cells, end, std::greater(), &Probed::first);
        if (cells[0].first > peak.value) peak = {centroid_of(cells[0].second), cells[0].first};
        std::vector<Probed> quarters;
        for (auto cell = cells.begin(); cell != end; ++cell)
            for (const Triangle& quarter : quarters_of(cell->second))
                quarters.emplace_back(score(centroid_of(quarter)), quarter);
        cells = std::move(quarters);
    }
    return peak;
}

/// Calls look(position, result) once for each vertex, in an order in which each lies near the last.
template <class Result, class Look>
std::vector<Result> survey_vertices(const Surface& surface, Progress& progress, const Look& look) {
    std::vector<Array<Index>> visitors; // for each vertex, the one triangle that looks at it
    for (const Mesh& mesh : surface.model.meshes) {
        Array<Index>& own = visitors.emplace_back(mesh.positions.size());
        const Array<Index>& corners = surface.is_cloud() ? mesh.points.indices : mesh.triangles.indices;
        for (std::size_t i = 0; i < corners.size(); ++i)
            own[corners[i]] = static_cast<Index>(surface.is_cloud() ? i : i / 3);
    }
    return in_stretches<Result>(surface.size(), progress, [&](std::size_t begin, std::size_t end, Result& result) {
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            const Facet facet = surface.facet_by_place(i);
            const std::array<Index, 3> vertices = surface.vertices(facet);
            for (int k = 0; k < (surface.is_cloud() ? 1 : 3); ++k)
                if (visitors[surface.model.placements[facet.placement].mesh][vertices[k]] == facet.triangle)
                    look(surface.corners(facet)[k], result);
        }
    });
}

/// A vertex is given up as soon as anything is found to be nearer to it than the greatest distance so far (Taha and
/// Hanbury, "An efficient algorithm for calculating the exact Hausdorff distance", 2015).
double farthest_vertex(const Surface& from, const Surface& to, double known, Progress& progress) {
    constexpr double near_enough = 1 + 2e-4;
    struct Stretch {
        double greatest = 0;
        Facet hint;
    };
    const auto look = [&](dvec3 vertex, Stretch& here) {
        const double enough = std::max({known, here.greatest, 1e-8 * to.slack()}) * near_enough;
        const Surface::Nearest nearest = to.nearest(vertex, here.hint, enough);
        here.hint = nearest.facet;
        if (nearest.distance > enough) here.greatest = nearest.distance;
    };
    double greatest = known;
    for (const Stretch& each : survey_vertices<Stretch>(from, progress, look))
        greatest = std::max(greatest, each.greatest);
    return greatest;
}

/// Far from a fine mesh, many triangles are almost equally near. Distances also vary slowly there, so fewer will do.
std::vector<Sample> affordable_samples(const Surface& from, const Surface& to, Progress& progress) {
    constexpr double affordable_boxes = 6e6, most = 100'000, fewest = 5'000;
    constexpr std::size_t trials = 200;
    double work = 0;
    for (std::size_t i = 0; i < trials; ++i) {
        const Triangle trial = from.corners(from.facet(i * from.size() / trials));
        work += static_cast<double>(to.nearest(centroid_of(trial)).work);
    }
    return samples_of(from, std::clamp(affordable_boxes * trials / work, fewest, most), progress);
}

std::vector<Probed> signed_distances(const std::vector<Sample>& samples, const Surface& to, Progress& progress) {
    std::vector<Probed> probed(samples.size());
    std::ignore = in_stretches<Facet>(samples.size(), progress, [&](std::size_t begin, std::size_t end, Facet& hint) {
        for (std::size_t i = begin; i < end; ++i) {
            const Surface::Nearest nearest = to.nearest(centroid_of(samples[i].cell), hint);
            probed[i] = {nearest.signed_distance(), samples[i].cell};
            hint = nearest.facet;
        }
    });
    return probed;
}

/// The cells that the band's edge may run through are quartered, for as long as those are few.
double share_within(std::vector<Sample> samples, std::vector<Probed> probed, const Surface& to, double limit,
                    Progress& progress) {
    constexpr std::size_t most_quartered = 50'000;
    dvec2 weights(0); // of all, and of those within
    for (int round = 0; !samples.empty(); ++round) {
        const auto doubtful = [&](const Probed& each) {
            return std::abs(std::abs(each.first) - limit) < 0.7 * longest_side(each.second);
        };
        const bool finer =
            round < 5 && static_cast<std::size_t>(std::ranges::count_if(probed, doubtful)) <= most_quartered;
        std::vector<Sample> quarters;
        for (std::size_t i = 0; i < samples.size(); ++i)
            if (!finer || !doubtful(probed[i]))
                weights += samples[i].weight * dvec2(1, std::abs(probed[i].first) <= limit ? 1 : 0);
            else
                for (const Triangle& quarter : quarters_of(samples[i].cell))
                    quarters.push_back({quarter, samples[i].weight / 4});
        samples = std::move(quarters);
        probed = signed_distances(samples, to, progress);
    }
    return weights.y / weights.x;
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
    const std::vector<Sample> samples = affordable_samples(from, to, progress);
    std::vector<Probed> probed = signed_distances(samples, to, progress);
    dvec3 moments(0);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double away = probed[i].first = std::abs(probed[i].first);
        moments += samples[i].weight * dvec3(1, away, away * away);
    }
    const double inside = close_in(std::move(probed), [&](dvec3 point) { return to.nearest(point).distance; }).value;
    return {farthest_vertex(from, to, inside, progress), moments[1] / moments[0], std::sqrt(moments[2] / moments[0])};
}

Tolerance tolerance_between(const Surface& from, const Surface& to, double limit, Progress& progress) {
    const double band = limit + std::min(to.slack() / 50, 1e-4 * limit); // what is just at the limit passes
    const std::vector<Sample> samples = affordable_samples(from, to, progress);
    const std::vector<Probed> probed = signed_distances(samples, to, progress);
    const auto extreme = [&](double sign) {
        std::vector<Probed> cells = probed;
        for (Probed& cell : cells)
            cell.first *= sign;
        const Deviation peak = close_in(cells, [&](dvec3 point) { return sign * to.nearest(point).signed_distance(); });
        return Deviation{peak.point, sign * peak.value + 0.0};
    };
    Tolerance all{0, extreme(-1), extreme(1)};
    const auto note = [](Tolerance& so_far, const Deviation& deviation) {
        if (deviation.value < so_far.lowest.value) so_far.lowest = deviation;
        if (deviation.value > so_far.highest.value) so_far.highest = deviation;
    };

    // Every point of a cloud is counted.
    struct Stretch {
        Tolerance found{0, {.value = infinity}, {.value = -infinity}};
        Facet hint;
        double count = 0;
    };
    const double enough =
        std::max(0.0, std::min({-all.lowest.value, all.highest.value, from.is_cloud() ? band : infinity}));
    const auto look = [&](dvec3 vertex, Stretch& here) {
        const Surface::Nearest nearest = to.nearest(vertex, here.hint, enough);
        here.hint = nearest.facet;
        here.count += 1;
        here.found.within += nearest.distance <= band ? 1 : 0;
        note(here.found, {vertex, nearest.signed_distance()});
    };
    double count = 0;
    for (const Stretch& each : survey_vertices<Stretch>(from, progress, look)) {
        if (each.count == 0) continue;
        count += each.count;
        all.within += each.found.within;
        note(all, each.found.lowest);
        note(all, each.found.highest);
    }
    all.within = from.is_cloud() ? all.within / count : share_within(samples, probed, to, band, progress);
    return all;
}

} // namespace frusta
