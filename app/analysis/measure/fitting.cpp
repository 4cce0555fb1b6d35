#include "analysis/measure/fitting.h"

#include "base/least_squares.h"
#include "mesh/building/weld.h"

namespace frusta {
namespace {

using Points = std::span<const dvec3>;

double off_by(const Feature& shape, dvec3 point) {
    if (shape.kind == FeatureKind::face) return dot(point - shape.center, shape.direction);
    if (shape.kind == FeatureKind::sphere) return distance(point, shape.center) - shape.size / 2;
    return Circle{shape.center, shape.direction, shape.size / 2}.outside_by(point);
}

/// With its residual, which is infinite if the fit has failed.
Feature judged(Feature shape, Points points) {
    double sum = 0;
    for (const dvec3 point : points)
        sum += std::pow(off_by(shape, point), 2);
    shape.residual = std::isfinite(sum) ? std::sqrt(sum / static_cast<double>(points.size())) : infinity;
    return shape;
}

Feature as_feature(FeatureKind kind, const Circle& circle, Points points) {
    return judged({kind, circle.center, circle.normal, 2 * circle.radius}, points);
}

/// From the algebraic fit, which is linear, on to the one that counts.
Feature sphere_through(Points points, dvec3 mean) {
    const double scale = distance(points.back(), mean) + distance(points.front(), mean);
    LeastSquares<4> linear;
    for (const dvec3 point : points) {
        const dvec3 p = (point - mean) / scale;
        linear.add({2 * p.x, 2 * p.y, 2 * p.z, 1}, dot(p, p));
    }
    const auto [a, b, c, d] = linear.solve();
    Feature sphere{FeatureKind::sphere, mean + scale * dvec3(a, b, c), dvec3(0),
                   2 * scale * std::sqrt(d + a * a + b * b + c * c)};
    for (int round = 0; round < 8; ++round) {
        LeastSquares<4> step;
        for (const dvec3 point : points) {
            const dvec3 out = normalize(point - sphere.center);
            step.add({out.x, out.y, out.z, 1}, off_by(sphere, point));
        }
        const auto x = step.solve();
        sphere.center += dvec3(x[0], x[1], x[2]);
        sphere.size += 2 * x[3];
    }
    return judged(sphere, points);
}

Feature circle_across(Points points, dvec3 normal) {
    Circle circle = fit_circle(points, normal);
    const dvec3 u = perpendicular(normal), v = cross(normal, u);
    for (int round = 0; round < 8; ++round) {
        LeastSquares<3> step;
        for (const dvec3 point : points) {
            const dvec3 out = normalize(circle.spoke_to(point));
            step.add({dot(out, u), dot(out, v), 1}, circle.outside_by(point));
        }
        const auto x = step.solve();
        circle = {circle.center + x[0] * u + x[1] * v, normal, circle.radius + x[2]};
    }
    return as_feature(FeatureKind::circle, circle, points);
}

/// The axis of a patch lies in its plane, and that of a whole ring stands on it.
Feature cylinder_through(Points points, const dmat3& axes) {
    constexpr int directions = 24;
    std::vector<dvec3> few;
    for (std::size_t i = 0; i < points.size(); i += 1 + points.size() / 500)
        few.push_back(points[i]);
    Feature best{.residual = infinity};
    const auto polished = [](Circle cylinder, Points to, int rounds) {
        for (int round = 0; round < rounds; ++round)
            cylinder = improved(cylinder, to);
        return as_feature(FeatureKind::cylinder, cylinder, to);
    };
    for (int i = 0; i <= directions; ++i) {
        const double turn = pi * i / directions;
        const Feature tried = polished(
            fit_circle(few, i == directions ? axes[2] : axes * dvec3(std::cos(turn), std::sin(turn), 0)), few, 5);
        if (tried.residual < best.residual) best = tried;
    }
    return polished({best.center, best.direction, best.size / 2}, points, 4);
}

Feature least_squares_fit(FeatureKind kind, Points points, std::optional<dvec3> normal) {
    const dmat4 frame = principal_frame(points);
    if (kind == FeatureKind::sphere) return sphere_through(points, frame[3]);
    if (kind == FeatureKind::cylinder) return cylinder_through(points, dmat3(frame));
    if (kind == FeatureKind::circle) return circle_across(points, normal.value_or(frame[2]));
    return judged({FeatureKind::face, frame[3], frame[2]}, points);
}

/// A scatter that a few stray points do not widen: the median, scaled to the standard deviation.
double scatter_about(const Feature& shape, Points points) {
    std::vector<double> sizes(points.size());
    std::ranges::transform(points, sizes.begin(), [&](dvec3 point) { return std::abs(off_by(shape, point)); });
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::ranges::nth_element(sizes, middle);
    return 1.4826 * *middle;
}

std::vector<dvec3> shown_points_near(const Scene& scene, const ScenePick& picked, double radius) {
    const auto model = model_of(scene.models[picked.target].posed()).get();
    const dmat4 to_world = model_matrix(scene.transforms) * picked.move;
    const dvec3 middle = picked.in_file();
    std::vector<dvec3> near;
    for (const Placement& placement : model->placements) {
        if (distance(middle, clamp(middle, placement.box.min, placement.box.max)) > radius) continue;
        const Mesh& mesh = model->mesh_of(placement);
        std::vector<bool> seen(mesh.positions.size());
        for_each_kind(mesh, [&](const auto& elements) {
            for (std::size_t run = 0; run < elements.runs.size(); ++run) {
                if (placement.part + elements.runs[run].part != picked.part) continue;
                for (std::size_t i = std::size_t{elements.runs[run].first} * elements.corners;
                     i < elements.end_of_run(run) * elements.corners; ++i) {
                    if (seen[elements.indices[i]]) continue;
                    seen[elements.indices[i]] = true;
                    const dvec3 point = placement.placed(mesh.positions[elements.indices[i]]);
                    const auto keeps = [&](dvec4 plane) { return dot(plane, to_world * dvec4(point, 1)) >= 0; };
                    if (distance(point, middle) <= radius && std::ranges::all_of(scene.clip_planes, keeps))
                        near.push_back(point);
                }
            }
        });
    }
    return near;
}

std::optional<Feature> fit_within(const Scene& scene, const ScenePick& picked, FeatureKind kind, double radius) {
    const dvec3 seed = picked.in_file();
    std::vector<dvec3> points;
    std::optional<dvec3> normal;
    if (picked.cut && kind == FeatureKind::circle) {
        for (const Segment3& segment : outline_at(picked))
            if (distance(segment[0], seed) <= radius) points.push_back(segment[0]);
    } else {
        points = shown_points_near(scene, picked, radius);
        // A slab's circle lies in the slab.
        const dvec3 across =
            scene.clip_planes.empty() ? dvec3(0) : dvec3(scene.clip_planes.back() * model_matrix(scene.transforms));
        if (length(across) > 0) normal = normalize(across);
    }
    std::optional<Feature> shape = fit_feature(kind, std::move(points), seed, normal);
    if (shape && kind == FeatureKind::face && dot(shape->direction, picked.normal) < 0)
        shape->direction = -shape->direction;
    return shape;
}

} // namespace

std::optional<Feature> fit_feature(FeatureKind kind, std::vector<dvec3> points, dvec3 seed,
                                   std::optional<dvec3> normal) {
    constexpr std::size_t first_count = 40, most = 50'000;
    constexpr double widths = 3.5; // of the scatter, within which a point lies on the shape
    const std::size_t fewest = kind == FeatureKind::face       ? 4
                               : kind == FeatureKind::cylinder ? 8
                                                               : 5,
                      step = 1 + points.size() / most;
    for (std::size_t i = 0; i * step < points.size(); ++i)
        points[i] = points[i * step];
    points.resize((points.size() + step - 1) / step);
    std::ranges::sort(points, {}, [&](dvec3 point) { return std::pair(distance(point, seed), hash_of(point)); });
    points.erase(std::unique(points.begin(), points.end()), points.end());
    if (points.size() < fewest) return std::nullopt;

    const double size = distance(points.back(), seed);
    std::size_t reached = std::min(points.size(), std::max(first_count, points.size() / 50));
    std::vector<dvec3> used(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(reached));
    Feature shape = least_squares_fit(kind, used, normal);
    for (int at_rest = 0; at_rest < 4; at_rest += reached == points.size() ? 1 : 0) {
        reached = std::min(points.size(), reached * 3 / 2);
        const double band = std::max(widths * scatter_about(shape, used), 1e-5 * size);
        used.clear();
        std::ranges::copy_if(Points(points).first(reached), std::back_inserter(used),
                             [&](dvec3 point) { return std::abs(off_by(shape, point)) <= band; });
        if (used.size() < fewest) return std::nullopt;
        shape = least_squares_fit(kind, used, normal);
    }
    if (!(*shape.residual < infinity) || shape.size > 1000 * size || shape.size < 0) return std::nullopt;
    if (kind == FeatureKind::cylinder)
        shape.center += shape.direction * dot(middle_of(used) - shape.center, shape.direction);
    for (const dvec3 point : used)
        shape.reach = std::max(shape.reach, distance(point, shape.center));
    return shape;
}

std::optional<Feature> fit_around(const Scene& scene, const ScenePick& picked, FeatureKind kind, double radius) {
    constexpr double widest = 6; // patches, beyond which it is more likely a gentle curve than a hole
    const auto first = fit_within(scene, picked, kind, radius);
    if (!first || first->size < radius || first->size > widest * radius) return first;
    const auto whole = fit_within(scene, picked, kind, 1.1 * first->size);
    return whole && *whole->residual < 1.5 * *first->residual + 1e-6 * radius ? whole : first;
}

} // namespace frusta
