#include "analysis/measure/faces.h"

#include <set>
#include <unordered_set>

namespace frusta {
namespace {

constexpr double flat_degrees = 0.1;

std::vector<dvec3> corners_of(const std::vector<const Face*>& flats) {
    std::vector<dvec3> points;
    for (const Face* flat : flats)
        for (const Face::Side& side : flat->border)
            points.push_back(side.ends[0]);
    return points;
}

/// In radians, counter-clockwise about an axis.
double turn_between(dvec3 from, dvec3 to, dvec3 axis) {
    return std::atan2(dot(cross(from, to), axis), dot(from, to) - dot(from, axis) * dot(to, axis));
}

} // namespace

Faces::Faces(const Mesh& mesh, const Placement& placement, std::shared_ptr<const Array<Index>> neighbours)
    : mesh_(mesh), placement_(placement), neighbours_(std::move(neighbours)) {
    // Text files often have six digits.
    const double radius = length(placement.box.size()) / 2;
    slack_ = 5e-6 * radius + std::min(2e-6 * length(placement.box.center()), 5e-5 * radius);
}

Triangle Faces::corners(Index triangle) const {
    const auto [a, b, c] = mesh_.triangle(triangle);
    return {placement_.placed(a), placement_.placed(b), placement_.placed(c)};
}

dvec3 Faces::outward(Index triangle) const {
    return area_vector(corners(triangle)) * (placement_.mirrored ? -1.0 : 1.0);
}

void Faces::find_border(Face& face) const {
    const std::unordered_set<Index> inside(face.triangles.begin(), face.triangles.end());
    const dvec3 origin = corners(face.triangles[0])[0];
    dvec3 moment(0), vector(0);
    for (const Index triangle : face.triangles) {
        const Triangle t = corners(triangle);
        face.area += area_of(t);
        moment += area_of(t) * (centroid_of(t) - origin);
        vector += outward(triangle);
        for (int k = 0; k < 3; ++k)
            if (const Index beyond = (*neighbours_)[3 * std::size_t{triangle} + k]; !inside.contains(beyond))
                face.border.push_back({{t[k], t[(k + 1) % 3]}, beyond});
    }
    face.center = face.area > 0 ? origin + moment / face.area : origin;
    face.normal = length(vector) > 0 ? normalize(vector) : vector;
}

const Face& Faces::flat_at(Index triangle) {
    if (const auto known = flats_.find(triangle); known != flats_.end()) return *known->second;
    Face& face = faces_.emplace_back(Face{{triangle}});
    flats_[triangle] = &face;
    // Rounding tilts a triangle the more, the narrower it is.
    const auto doubt_in = [&](Index each) {
        const Triangle t = corners(each);
        return glm::degrees(slack_ * longest_side(t) / (2 * area_of(t)));
    };
    dvec3 vector = outward(triangle);
    double doubt = doubt_in(triangle);
    for (std::size_t i = 0; i < face.triangles.size() && doubt < coarsest_facet_degrees / 4; ++i)
        for (int k = 0; k < 3; ++k) {
            const Index next = (*neighbours_)[3 * std::size_t{face.triangles[i]} + k];
            if (next == no_index || flats_.contains(next)) continue;
            const double own_doubt = doubt_in(next);
            if (angle_between(vector, outward(next)) > flat_degrees + doubt + own_doubt) continue;
            flats_[next] = &face;
            face.triangles.push_back(next);
            vector += outward(next);
            doubt = std::min(doubt, own_doubt);
        }
    find_border(face);
    return face;
}

std::vector<const Face*> Faces::gently_beside(const Face& flat) {
    std::vector<std::pair<const Face*, double>> shared;
    for (const Face::Side& side : flat.border) {
        if (side.beyond == no_index || angle_between(flat.normal, outward(side.beyond)) > coarsest_facet_degrees)
            continue;
        const Face* other = &flat_at(side.beyond);
        if (other->area == 0) continue;
        if (shared.empty() || shared.back().first != other) shared.emplace_back(other, 0);
        shared.back().second += distance(side.ends[0], side.ends[1]);
    }
    std::ranges::stable_sort(shared, std::greater(), [](const auto& each) { return each.second; });
    std::vector<const Face*> faces(shared.size());
    std::ranges::transform(shared, faces.begin(), [](const auto& each) { return each.first; });
    return faces;
}

bool Faces::is_facet(const Face& face) const {
    constexpr double smooth_degrees = 25;
    constexpr std::size_t most_in_a_facet = 4;
    double balance = 0;
    for (const Face::Side& side : face.border) {
        const bool smooth =
            side.beyond != no_index && angle_between(face.normal, outward(side.beyond)) < smooth_degrees;
        // A face with rounded edges is far larger than the facets beside it.
        const bool alike = smooth && area_of(corners(side.beyond)) > face.area / 12;
        balance += distance(side.ends[0], side.ends[1]) * (alike ? 1 : -1);
    }
    return face.area == 0 || (!face.cylinder && face.triangles.size() <= most_in_a_facet && balance > 0);
}

/// The seed and the next few facets on one side of it. The other side may run out into a plane.
std::vector<const Face*> Faces::turning_from(const Face& seed, const Face& next, dvec3 axis) {
    constexpr double tilt = 0.15; // the sine of how far a facet may face along the axis
    constexpr std::size_t enough_corners = 12;
    std::vector<const Face*> run{&seed, &next};
    for (std::size_t i = 1; i < run.size() && (run.size() < 3 || corners_of(run).size() < enough_corners); ++i)
        for (const Face* other : gently_beside(*run[i]))
            if (std::abs(dot(other->normal, axis)) < tilt && turn_between(seed.normal, other->normal, axis) > 0 &&
                std::ranges::count(run, other) == 0) {
                run.push_back(other);
                break;
            }
    return run;
}

bool Faces::lies_on(const Circle& cylinder, const Face& flat) const {
    const dvec3 facing = flat.normal * glm::sign(dot(flat.normal, cylinder.spoke_to(flat.center)));
    double first = infinity, last = -infinity, deepest = 0, farthest = -infinity;
    for (const Face::Side& side : flat.border) {
        const double turn = turn_between(facing, cylinder.spoke_to(side.ends[0]), cylinder.normal);
        first = std::min(first, turn);
        last = std::max(last, turn);
        deepest = std::min(deepest, cylinder.outside_by(side.ends[0]));
        farthest = std::max(farthest, cylinder.outside_by(side.ends[0]));
    }
    // A chord faces its own middle, and sinks below the circle by its sagitta.
    const double allowed = 3 * slack_ + 1e-3 * cylinder.radius, span = last - first;
    const double widest = 2 * std::max(-first, last), askew = 0.01 + span / 2;
    return span <= glm::radians(coarsest_facet_degrees) && first <= askew && last >= -askew && farthest <= allowed &&
           deepest >= -allowed - cylinder.radius * (1 - std::cos(widest / 2)) &&
           std::abs(dot(facing, cylinder.normal)) < 0.3;
}

std::vector<const Face*> Faces::lying_on(const Circle& cylinder, const Face& seed) {
    if (!lies_on(cylinder, seed)) return {};
    std::vector<const Face*> facets{&seed};
    std::unordered_set<const Face*> seen{&seed};
    for (std::size_t i = 0; i < facets.size(); ++i)
        for (const Face* other : gently_beside(*facets[i]))
            if (seen.insert(other).second && lies_on(cylinder, *other)) facets.push_back(other);
    return facets;
}

/// Two facets give a guess at the axis. Then the cylinder is fitted and its facets are gathered, by turns.
std::optional<Face> Faces::cylinder_through(const Face& seed, const Face& next) {
    constexpr std::size_t fewest_facets = 4; // three lie on a circle whenever they are symmetric
    constexpr double least_degrees = 20;
    constexpr int most_rounds = 12;
    Circle cylinder{.normal = normalize(cross(seed.normal, next.normal))};
    if (!finite(cylinder.normal)) return std::nullopt;
    std::vector<const Face*> facets = turning_from(seed, next, cylinder.normal);
    for (int round = 0; round < most_rounds && facets.size() >= 3; ++round) {
        cylinder = fit_cylinder(corners_of(facets), cylinder.normal, slack_);
        const std::size_t before = facets.size();
        facets = lying_on(cylinder, seed);
        if (facets.size() <= before && round > 0) break;
    }
    Face face{.cylinder = cylinder};
    double first = 0, last = 0;
    std::set<long> directions;
    for (const Face* facet : facets) {
        const double turn = glm::degrees(turn_between(seed.normal, facet->normal, cylinder.normal));
        first = std::min(first, turn);
        last = std::max(last, turn);
        directions.insert(std::lround(turn));
        face.triangles.insert(face.triangles.end(), facet->triangles.begin(), facet->triangles.end());
    }
    if (directions.size() < fewest_facets || last - first < least_degrees) return std::nullopt;
    // On a free-form surface, some strip lies near any cylinder. Its corners do not lie on it.
    const std::vector<dvec3> points = corners_of(facets);
    const auto on_it = [&](dvec3 point) {
        return std::abs(cylinder.outside_by(point)) <= 2 * slack_ + 1e-4 * cylinder.radius;
    };
    if (std::ranges::count_if(points, on_it) < std::ssize(points) * 2 / 3) return std::nullopt;
    find_border(face);
    return face;
}

const Face& Faces::face_at(Index triangle) {
    if (const auto known = found_.find(triangle); known != found_.end()) return *known->second;
    constexpr std::size_t most_guesses = 4;
    const Face& flat = flat_at(triangle);
    const std::vector<const Face*> beside = gently_beside(flat);
    std::optional<Face> best;
    for (const Face* next : std::span(beside).first(std::min(beside.size(), most_guesses)))
        if (auto face = cylinder_through(flat, *next); face && (!best || face->area > best->area))
            best = std::move(face);
    const Face& face = best ? faces_.emplace_back(std::move(*best)) : flat;
    for (const Index each : face.triangles)
        found_[each] = &face;
    return face;
}

} // namespace frusta
