#include "base/strings.h"
#include "convert/writers.h"
#include "mesh/triangle.h"

namespace frusta {

void write_stl(const Target& target) {
    const Model& model = target.model;
    if (const double rounding = 6e-8 * length(max(abs(model.bounds.min), abs(model.bounds.max)));
        rounding > 1e-5 * model.extent.radius)
        target.say("STL holds floats, which so far from the origin are rounded by up to " + short_number(rounding, 2));
    Spool out(target.file, target.progress);
    out.print("{:80}", "Binary STL, written by Frusta");
    out.put(static_cast<std::uint32_t>(model.totals.triangles));
    for (const Placement& placement : model.placements)
        for (std::size_t i = 0; i < model.mesh_of(placement).triangles.size(); ++i) {
            const Triangle triangle = placement.triangle(model.mesh_of(placement), i);
            out.put(std::array<vec3, 4>{normal_of(triangle), triangle[0], triangle[1], triangle[2]});
            out.put(std::uint16_t{0});
        }
    out.flush();
}

} // namespace frusta
