#include "analysis/solid/predicates.h"

namespace frusta {
namespace {

using Signs = std::array<int, 3>;

bool straddles(const Signs& signs) {
    return std::ranges::min(signs) < 0 && std::ranges::max(signs) > 0;
}

/// A quick look, which may say yes wrongly.
bool may_straddle(const Triangle& triangle, const Triangle& plane) {
    const dvec3 normal = cross(plane[1] - plane[0], plane[2] - plane[0]);
    bool in_front = false, behind = false;
    for (const dvec3 corner : triangle) {
        if (corner == plane[1] || corner == plane[2]) continue;
        const double height = dot(normal, corner - plane[0]);
        in_front = in_front || height > 0;
        behind = behind || height < 0;
    }
    return in_front && behind;
}

/// Turns a triangle so that its first corner is alone on its side, and gives that side.
int put_lone_corner_first(Triangle& triangle, const Signs& signs) {
    const int side = std::ranges::count(signs, 1) == 1 ? 1 : -1;
    std::ranges::rotate(triangle, triangle.begin() + (std::ranges::find(signs, side) - signs.begin()));
    return side;
}

/// Between the lines, if the nearest point of the first lies inside its segment.
std::optional<Segment3> nearest_across(const Segment3& a, const Segment3& b) {
    const dvec3 p = a[1] - a[0], q = b[1] - b[0], normal = cross(p, q);
    const double share = dot(cross(b[0] - a[0], q), normal) / dot(normal, normal);
    if (!(share > 0 && share < 1)) return std::nullopt;
    const dvec3 point = a[0] + share * p;
    return Segment3{point, nearest_on(b, point)};
}

/// It ends as soon as two points are within `enough`.
Segment3 near_points(const Triangle& a, const Triangle& b, double enough) {
    Segment3 best{a[0], b[0]};
    double least = infinity;
    const auto offer = [&](const Segment3& ends) {
        if (const double apart = distance(ends[0], ends[1]); apart < least)
            std::tie(best, least) = std::pair(ends, apart);
    };
    for (int i = 0; i < 3 && least > enough; ++i) {
        offer({a[i], nearest_on(b, a[i])});
        offer({nearest_on(a, b[i]), b[i]});
        for (int j = 0; j < 3 && least > enough; ++j)
            if (const auto ends = nearest_across({a[i], a[(i + 1) % 3]}, {b[j], b[(j + 1) % 3]})) offer(*ends);
    }
    return best;
}

} // namespace

Rounding rounding_of(const Model& model) {
    const bool floats = std::ranges::all_of(model.meshes, [](const Mesh& mesh) {
        return std::ranges::all_of(mesh.positions, [](dvec3 p) {
            return p.x == static_cast<float>(p.x) && p.y == static_cast<float>(p.y) && p.z == static_cast<float>(p.z);
        });
    });
    // Whole numbers on a map are floats too, without having been rounded to them; hence the limit.
    Rounding rounding{.relative = floats ? 6e-8 : 0, .limit = 1e-6 * model.extent.radius};
    // A matrix mixes the errors of a vertex's coordinates, and adds its own.
    if (std::ranges::any_of(model.placements, [](const Placement& each) { return each.matrix != dmat4(1); })) {
        const dvec3 errors = rounding.of(dvec3(length(model.extent.box.center()) + model.extent.radius));
        rounding.absolute = 2 * errors.x;
    }
    return rounding;
}

/// The determinant is six times the tetrahedron's volume, and its gradient at a corner is twice the area vector of the
/// face opposite. The bound on the arithmetic is that of Shewchuk's first stage ("Adaptive precision floating-point
/// arithmetic and fast robust geometric predicates", 1997).
int side_of(const Triangle& plane, dvec3 point, const Rounding& rounding) {
    const dvec3 b = plane[1] - plane[0], c = plane[2] - plane[0], d = point - plane[0];
    const dvec3 at_b = cross(c, d), at_c = cross(d, b), at_d = cross(b, c);
    const dvec3 p = abs(b), q = abs(c);
    const double arithmetic =
        8e-16 * dot(abs(d), {p.y * q.z + p.z * q.y, p.z * q.x + p.x * q.z, p.x * q.y + p.y * q.x});
    const double doubt = arithmetic + dot(abs(at_b + at_c + at_d), rounding.of(plane[0])) +
                         dot(abs(at_b), rounding.of(plane[1])) + dot(abs(at_c), rounding.of(plane[2])) +
                         dot(abs(at_d), rounding.of(point));
    const double determinant = dot(at_d, d);
    return determinant > doubt ? 1 : determinant < -doubt ? -1 : 0;
}

/// Each triangle meets the other's plane in a stretch of one line, and two more signs tell whether those overlap
/// (Guigue and Devillers, "Fast and robust triangle-triangle overlap test using orientation predicates", 2003).
bool triangles_cross(Triangle a, Triangle b, const Rounding& rounding) {
    if (!may_straddle(a, b) || !may_straddle(b, a)) return false;
    const auto sides = [&](const Triangle& corners, const Triangle& plane) {
        return Signs{side_of(plane, corners[0], rounding), side_of(plane, corners[1], rounding),
                     side_of(plane, corners[2], rounding)};
    };
    const Signs of_a = sides(a, b);
    if (!straddles(of_a)) return false;
    const Signs of_b = sides(b, a);
    if (!straddles(of_b)) return false;
    const int a_side = put_lone_corner_first(a, of_a), b_side = put_lone_corner_first(b, of_b);
    if (a_side < 0) std::swap(b[1], b[2]);
    if (b_side < 0) std::swap(a[1], a[2]);
    return side_of({a[0], a[1], b[0]}, b[1], rounding) < 0 && side_of({a[0], a[2], b[2]}, b[0], rounding) < 0;
}

Segment3 nearest_between(const Triangle& a, const Triangle& b) {
    return near_points(a, b, 0);
}

bool triangles_touch(const Triangle& a, const Triangle& b, double slack) {
    const auto [from, to] = near_points(a, b, slack);
    return distance(from, to) <= slack;
}

} // namespace frusta
