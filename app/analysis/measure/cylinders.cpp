#include "analysis/measure/cylinders.h"

#include "analysis/measure/faces.h"
#include "analysis/topology/analysis.h"
#include "analysis/topology/edges.h"
#include "mesh/triangle.h"

#include <set>

namespace frusta {
namespace {

/// A cylinder has facets that are long or end at a rim, which spares trying all of a scan's.
bool may_be_on_cylinder(const Mesh& mesh, const Array<Index>& neighbours, Index triangle) {
    const Triangle own = mesh.triangle(triangle);
    bool bends = false, telling = std::pow(longest_side(own), 2) > 12 * area_of(own);
    for (int k = 0; k < 3; ++k) {
        const Index other = neighbours[3 * std::size_t{triangle} + k];
        const double degrees =
            other == no_index ? 90 : angle_between(area_vector(own), area_vector(mesh.triangle(other)));
        bends = bends || (degrees > 0.5 && degrees <= coarsest_facet_degrees);
        telling = telling || degrees > sharp_degrees;
    }
    return bends && telling;
}

/// Whether the surface goes smoothly on all round it.
bool is_belt(const Mesh& mesh, const Face& face) {
    return std::ranges::all_of(face.border, [&](const Face::Side& side) {
        return side.beyond != no_index &&
               std::abs(dot(normal_of(mesh.triangle(side.beyond)), face.cylinder->normal)) < 0.5;
    });
}

std::vector<Cylinder> cylinders_in(const Mesh& mesh, const std::shared_ptr<const Array<Index>>& neighbours) {
    constexpr double most_lopsided = 0.25; // three quarters of a turn are 0.3
    Faces faces(mesh, {.box = mesh.extent.box}, neighbours);
    std::set<const Face*> seen;
    std::vector<Cylinder> found;
    for (Index triangle = 0; triangle < mesh.triangles.size(); ++triangle) {
        if (!may_be_on_cylinder(mesh, *neighbours, triangle)) continue;
        const Face& face = faces.face_at(triangle);
        if (!face.cylinder || !seen.insert(&face).second) continue;
        const Circle& round = *face.cylinder;
        dvec3 sum(0);
        double outward = 0, low = infinity, high = -infinity;
        for (const Index each : face.triangles) {
            const Triangle corners = mesh.triangle(each);
            const dvec3 spoke = normalize(round.spoke_to(centroid_of(corners)));
            sum += spoke * area_of(corners);
            outward += dot(spoke, area_vector(corners));
            for (const dvec3 corner : corners) {
                low = std::min(low, dot(corner - round.center, round.normal));
                high = std::max(high, dot(corner - round.center, round.normal));
            }
        }
        // A belt of a sphere or of a fillet is as narrow as its facets.
        if (length(sum) < most_lopsided * face.area && (high - low > round.radius / 2 || !is_belt(mesh, face)))
            found.push_back({{round.center + low * round.normal, round.center + high * round.normal},
                             2 * round.radius,
                             outward < 0});
    }
    return found;
}

} // namespace

std::vector<Cylinder> cylinders_of(const Shape& shape, const dmat4& matrix) {
    const auto model = model_of(shape).get();
    std::map<Index, std::vector<Cylinder>> by_mesh;
    std::vector<Cylinder> all;
    for (const Placement& placement : model->placements) {
        const Mesh& mesh = model->mesh_of(placement);
        if (!by_mesh.contains(placement.mesh) && !mesh.triangles.empty())
            by_mesh[placement.mesh] = cylinders_in(mesh, neighbours_of(shape, placement.mesh).get());
        const dmat4 to_world = matrix * placement.matrix;
        for (const Cylinder& own : by_mesh[placement.mesh]) {
            const dvec3 axis = normalize(own.ends[1] - own.ends[0]), u = dmat3(to_world) * perpendicular(axis),
                        v = dmat3(to_world) * cross(axis, perpendicular(axis));
            if (std::abs(length(u) - length(v)) + std::abs(dot(normalize(u), v)) < 1e-4 * length(u))
                all.push_back({{transformed(to_world, own.ends[0]), transformed(to_world, own.ends[1])},
                               own.diameter * length(u),
                               own.hole});
        }
    }
    return all;
}

} // namespace frusta
