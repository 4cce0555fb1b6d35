#include "viewing/resection.h"

#include "base/error.h"
#include "base/least_squares.h"
#include "base/strings.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// The points about their own middle and within a radius of 1, so that map coordinates cost nothing; and the pixels
/// about the principal point, in the picture's heights.
using Sightings = std::span<const Sighting>;

/// A point q = turn · X is drawn at scale · (q.xy + shift) / (1 + nearness · q.z). So nearness is 1 over the distance
/// of the points' middle, and scale is the focal length times that. Unlike those two, these stay apart for a long lens.
struct Guess {
    dmat3 turn{1};
    dvec2 shift{0};
    double scale = 1, nearness = 0;

    [[nodiscard]] dvec2 drawn(dvec3 point) const {
        const dvec3 q = turn * point;
        return 1 + nearness * q.z > 0 ? scale * (dvec2(q) + shift) / (1 + nearness * q.z) : dvec2(infinity);
    }
};

double misfit(const Guess& guess, Sightings seen) {
    double sum = 0;
    for (const auto& [point, pixel] : seen)
        sum += dot(guess.drawn(point) - pixel, guess.drawn(point) - pixel);
    return std::isfinite(sum) ? sum : infinity;
}

/// How each pixel moves with a small turn about x, y and z, with the shift, and with the logarithms of the scale and
/// the nearness. With the focal length known, those two are one.
LeastSquares<7> linearized(const Guess& guess, Sightings seen, bool lens_known) {
    LeastSquares<7> system;
    for (const auto& [point, pixel] : seen) {
        const dvec3 q = guess.turn * point;
        const dvec2 at = guess.drawn(point);
        const double w = 1 + guess.nearness * q.z;
        for (int axis = 0; axis < 2; ++axis) {
            const dvec3 by_q = (unit_axis(axis) * guess.scale - unit_axis(2) * (at[axis] * guess.nearness)) / w;
            const dvec3 by_turn = cross(q, by_q);
            const double by_scale = at[axis], by_nearness = -at[axis] * guess.nearness * q.z / w;
            system.add({by_turn.x, by_turn.y, by_turn.z, by_q.x, by_q.y, by_scale + (lens_known ? by_nearness : 0),
                        lens_known ? 0 : by_nearness},
                       pixel[axis] - at[axis]);
        }
    }
    return system;
}

/// Levenberg's method: Gauss and Newton's steps, damped more whenever one fails.
Guess refined(Guess guess, Sightings seen, bool lens_known, int most_steps) {
    constexpr double least_nearness = 1e-6;
    double damping = 1e-2, cost = misfit(guess, seen);
    for (int step = 0; step < most_steps && damping < 1e8 && cost < infinity; ++step) {
        const auto x = linearized(guess, seen, lens_known).solve(damping);
        const dvec3 turn(x[0], x[1], x[2]);
        const Guess next{dmat3(normalize(dquat(1, turn / 2.0))) * guess.turn, guess.shift + dvec2(x[3], x[4]),
                         guess.scale * std::exp(x[5]),
                         lens_known ? guess.nearness * std::exp(x[5])
                                    : std::max(guess.nearness * std::exp(std::clamp(x[6], -2.0, 2.0)), least_nearness)};
        const double next_cost = misfit(next, seen);
        damping = next_cost < cost ? std::max(damping / 8, 1e-15) : damping * 10;
        if (!(next_cost < cost)) continue;
        guess = next;
        if (std::exchange(cost, next_cost) - next_cost < 1e-13 * next_cost) break;
    }
    return guess;
}

/// The misfit has several valleys, a plane's mirrored tilt among them, so the search starts from attitudes all round.
Guess best_guess(Sightings seen, std::optional<double> focal) {
    constexpr std::size_t sample_size = 30, polished = 6;
    constexpr int attitudes = 72;
    std::vector<Sighting> sample;
    dvec2 middle(0);
    for (std::size_t i = 0; i < std::min(seen.size(), sample_size); ++i)
        middle += sample.emplace_back(seen[i * seen.size() / std::min(seen.size(), sample_size)]).pixel;
    middle /= static_cast<double>(sample.size());
    double spread = 1e-12;
    for (const Sighting& each : sample)
        spread = std::max(spread, distance(each.pixel, middle));

    std::vector<std::pair<double, Guess>> found;
    for (int i = 0; i < attitudes; ++i)
        for (const double nearness : {0.1, 0.6}) {
            // Alexa's "super-Fibonacci" spiral (2022) spreads unit quaternions evenly.
            const double s = i + 0.5, r = std::sqrt(s / attitudes), a = 2 * pi * s / std::sqrt(2.0),
                         b = 2 * pi * s / 1.533751168755204;
            const dquat turn(r * std::sin(a), r * std::cos(a), std::sqrt(1 - r * r) * std::sin(b),
                             std::sqrt(1 - r * r) * std::cos(b));
            const double scale = focal ? std::min(spread, (nearness + 0.3) * *focal) : spread;
            const Guess guess = refined({dmat3(turn), middle / scale, scale, focal ? scale / *focal : nearness}, sample,
                                        focal.has_value(), 40);
            found.emplace_back(misfit(guess, seen), guess);
        }
    std::ranges::sort(found, {}, &std::pair<double, Guess>::first);
    found.resize(polished);
    for (auto& [cost, guess] : found)
        cost = misfit(guess = refined(guess, seen, focal.has_value(), 1000), seen);
    return std::ranges::min(found, {}, &std::pair<double, Guess>::first).second;
}

/// The standard deviation of the focal length's logarithm, for errors of 1. One more equation, which asks for that to
/// change by 1, is met by the share v / (1 + v), where v is the variance.
double doubt_about_lens(Guess guess, Sightings seen, double unit) {
    std::vector<Sighting> exact(seen.begin(), seen.end());
    for (Sighting& each : exact)
        each.pixel = guess.drawn(each.world);
    LeastSquares<7> system = linearized(guess, exact, false);
    system.add({0, 0, 0, 0, 0, 1, -1}, 1, 1 / (unit * unit));
    const auto x = system.solve(1e-16);
    const double share = x[5] - x[6];
    return share < 1 ? std::sqrt(std::abs(share / (1 - share))) : infinity;
}

bool fits_mirrored(std::vector<Sighting> seen, std::optional<double> focal, double unmirrored) {
    for (Sighting& each : seen)
        each.pixel.y = -each.pixel.y;
    return misfit(best_guess(seen, focal), seen) < unmirrored / 25;
}

bool fits_badly(const Resection& found) {
    return found.rms > std::max(3.0, 0.003 * length(dvec2(found.camera.size)));
}

void require_enough(Sightings seen, bool lens_known) {
    constexpr double flat = 1e-3; // of their size
    std::size_t count = 0;
    for (const Sighting& each : seen) {
        const auto same = [&](const Sighting& other) { return distance(other.world, each.world) < 1e-9; };
        count += count >= 6 || std::any_of(seen.data(), &each, same) ? 0 : 1;
    }
    const auto farthest = [&](const auto& measure) {
        return std::ranges::max(seen, {}, [&](const Sighting& each) { return std::abs(measure(each.world)); }).world;
    };
    const std::string there_are =
        count == 1 ? "there is 1 point" : "there are " + std::to_string(count) + " different points";
    if (count < 4)
        throw usage_error(there_are + "; add " + std::to_string(4 - count) + " more" +
                          (lens_known ? "" : " on the same plane, or " + std::to_string(6 - count) + " more anywhere"));
    const dvec3 along = normalize(farthest([](dvec3 point) { return length(point); }));
    const dvec3 normal = cross(along, farthest([&](dvec3 point) { return length(cross(along, point)); }));
    if (length(normal) < flat)
        throw usage_error("the points all lie on one line, about which the camera could turn; add two that are off it");
    const auto height = [&](dvec3 point) { return dot(point, normalize(normal)); };
    if (count < 6 && !lens_known && std::abs(height(farthest(height))) > 10 * flat)
        throw usage_error(there_are + ", which are not on one plane; add " + std::to_string(6 - count) + " more");
}

} // namespace

Resection resect(std::span<const Sighting> sightings, ivec2 size, std::optional<double> fovy) {
    const dvec2 principal = (dvec2(size) - 1.0) / 2.0;
    const double unit = size.y;
    dvec3 middle = sightings.empty() ? dvec3(0) : sightings[0].world;
    for (const Sighting& each : sightings)
        middle += (each.world - sightings[0].world) / static_cast<double>(sightings.size());
    double radius = 1e-300;
    Box pixels;
    for (const Sighting& each : sightings) {
        radius = std::max(radius, distance(each.world, middle));
        pixels.add({each.pixel, 0});
    }
    std::vector<Sighting> seen(sightings.begin(), sightings.end());
    for (auto& [point, pixel] : seen)
        std::tie(point, pixel) = std::pair((point - middle) / radius, (pixel - principal) / unit);
    require_enough(seen, fovy.has_value());
    if (!(length(pixels.size()) > 1))
        throw usage_error("the points all have the same pixel; give each its own place in the photograph");

    const auto known = fovy ? std::optional(0.5 / std::tan(glm::radians(*fovy) / 2)) : std::nullopt;
    const Guess best = best_guess(seen, known);
    const double focal = best.scale / best.nearness * unit;
    Resection result{{size, dmat3(focal, 0, 0, 0, focal, 0, principal.x, principal.y, 1), best.turn,
                      dvec3(best.shift, 1 / best.nearness) * radius - best.turn * middle}};
    for (const auto& [point, pixel] : seen)
        result.errors.push_back(distance(best.drawn(point), pixel) * unit);
    result.rms = std::sqrt(misfit(best, seen) / static_cast<double>(seen.size())) * unit;
    if (!std::isfinite(result.rms))
        throw usage_error("no camera has all of these points in front of it; check the pairs");
    if (result.rms > 2 && seen.size() >= 6 && fits_mirrored(seen, known, misfit(best, seen)))
        throw usage_error("the pairs fit a mirror image far better; v must count down from the top, and the axes must "
                          "be right-handed");
    result.focal_doubt = fovy ? 0 : doubt_about_lens(best, seen, unit);
    if (!(result.focal_doubt < 3) && fits_badly(result)) throw usage_error(*doubt_about(result));
    if (!(result.focal_doubt < 3))
        throw usage_error(
            "these points show no perspective, as on a plane that faces the camera, so a long lens from afar fits as "
            "well as a short one from close by; add points that are nearer or farther, or give fovy");
    return result;
}

std::optional<std::string> doubt_about(const Resection& found) {
    if (fits_badly(found))
        return "no camera fits these pairs well; look for one that is mismatched, beginning with pair " +
               std::to_string(std::ranges::max_element(found.errors) - found.errors.begin() + 1);
    if (found.focal_doubt < 0.1) return std::nullopt;
    return "an error of one pixel would change the focal length by about " + short_number(100 * found.focal_doubt, 2) +
           "%; add points that are nearer or farther";
}

} // namespace frusta
