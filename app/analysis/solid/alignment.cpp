#include "analysis/measure/round.h"
#include "analysis/solid/deviation.h"
#include "base/least_squares.h"

namespace frusta {
namespace {

/// Points drawn by their weights, in no order, so that any first few of them stand for the whole.
std::vector<dvec3> scattered_over(const Surface& surface, std::size_t count, Progress& progress) {
    const std::vector<Sample> samples = samples_of(surface, 20'000, progress);
    std::vector<double> sums;
    sums.reserve(samples.size());
    for (const Sample& sample : samples)
        sums.push_back((sums.empty() ? 0 : sums.back()) + sample.weight);
    constexpr double golden = 0.6180339887498949; // its multiples fill 0 to 1 evenly at every count
    std::vector<dvec3> points(count);
    for (std::size_t i = 0; i < count; ++i) {
        const double share = std::fmod(0.5 + golden * static_cast<double>(i), 1);
        points[i] = centroid_of(samples[std::ranges::lower_bound(sums, share * sums.back()) - sums.begin()].cell);
    }
    return points;
}

/// Where the search starts: as it lies, with the middles together, and with the principal axes together in all 24 ways.
std::vector<dmat4> starts_for(const dmat4& own, const dmat4& theirs) {
    std::vector<dmat4> starts{dmat4(1), translation(dvec3(theirs[3] - own[3]))};
    for (int x = 0; x < 6; ++x)
        for (int y = 0; y < 6; ++y) {
            if (x / 2 == y / 2) continue;
            const dvec3 a = unit_axis(x / 2) * (x % 2 == 0 ? 1.0 : -1.0),
                        b = unit_axis(y / 2) * (y % 2 == 0 ? 1.0 : -1.0);
            starts.push_back(theirs * dmat4(dmat3(a, b, cross(a, b))) * inverse(own));
        }
    return starts;
}

struct Fit {
    dmat4 matrix;
    double error = infinity; ///< the mean distance
};

/// Iterative closest points, from point to plane (Chen and Medioni, "Object modelling by registration of multiple range
/// images", 1992). Far points weigh less, by Cauchy's function, so that a bump does not pull the rest askew.
Fit converged(Fit fit, std::span<const dvec3> points, const Surface& fixed, int rounds, Progress& progress) {
    const double radius = length(fixed.box().size()) / 2 + fixed.slack();
    std::vector<Surface::Nearest> found(points.size());
    for (int round = 0; round < rounds; ++round) {
        progress.check();
        fit.error = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            found[i] = fixed.nearest(transformed(fit.matrix, points[i]), found[i].facet);
            fit.error += found[i].distance / static_cast<double>(points.size());
        }
        if (fit.error < 1e-12 * radius) break;
        const dvec3 pivot = transformed(fit.matrix, middle_of(points));
        LeastSquares<6> step;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const dvec3 point = transformed(fit.matrix, points[i]), gap = found[i].point - point;
            const auto pull_along = [&](dvec3 n) {
                const dvec3 turn = cross(point - pivot, n) / radius;
                step.add({turn.x, turn.y, turn.z, n.x, n.y, n.z}, dot(gap, n),
                         1 / (1 + std::pow(found[i].distance / (3 * fit.error), 2)));
            };
            if (fixed.is_cloud())
                for (int axis = 0; axis < 3; ++axis)
                    pull_along(unit_axis(axis));
            else
                pull_along(found[i].distance > fixed.slack() ? normalize(gap)
                                                             : normal_of(fixed.corners(found[i].facet)));
        }
        const auto x = step.solve(std::min(1e-2, fit.error / radius));
        const dvec3 turn = dvec3(x[0], x[1], x[2]) / radius, shift(x[3], x[4], x[5]);
        fit.matrix =
            translation(pivot + shift) * mat4_cast(normalize(dquat(1, turn / 2.0))) * translation(-pivot) * fit.matrix;
        if (length(turn) + length(shift) / radius < 1e-10) break;
    }
    return fit;
}

} // namespace

dmat4 best_fit(const Surface& moving, const Surface& fixed, Progress& progress) {
    constexpr std::size_t few = 150, many = 4000;
    const std::vector<dvec3> points = scattered_over(moving, 5 * many, progress);
    const std::vector<dmat4> starts =
        starts_for(principal_frame(points), principal_frame(scattered_over(fixed, 5 * many, progress)));
    std::vector<Fit> fits = in_stretches<Fit>(starts.size(), progress, [&](std::size_t i, std::size_t, Fit& fit) {
        fit = converged({starts[i]}, std::span(points).first(few), fixed, 15, progress);
    });
    // A nearly symmetric part fits several ways until more points are asked. Of those that are as good, the first moves
    // least.
    const auto good = [&](double factor) {
        const double least = std::ranges::min(fits, {}, &Fit::error).error;
        std::erase_if(fits, [&](const Fit& fit) { return fit.error > factor * least + 10 * fixed.slack(); });
    };
    good(3);
    fits = in_stretches<Fit>(fits.size(), progress, [&](std::size_t i, std::size_t, Fit& fit) {
        fit = converged(fits[i], std::span(points).first(many / 4), fixed, 6, progress);
    });
    good(1.05);
    return converged(fits[0], std::span(points).first(many), fixed, 40, progress).matrix;
}

} // namespace frusta
