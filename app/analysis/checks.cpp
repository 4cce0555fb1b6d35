#include "analysis/checks.h"

#include "analysis/marks.h"
#include "analysis/solid/shells.h"
#include "analysis/solid/thickness.h"
#include "formats/common/units.h"

namespace frusta {
namespace {

const char* title_of(const Check& check) {
    return check.defect == Defect::thin_walls  ? "Checking the walls"
           : check.defect == Defect::overhangs ? "Looking for overhangs"
           : check.is_of_solid()               ? "Looking for crossings"
                                               : "Analysing";
}

Finding run_check(const Shape& shape, const Check& check, Progress& progress) {
    if (model_of(shape).get(progress)->totals.triangles == 0) return {};
    const auto surface = surface_of(shape).get(progress);
    const dvec3 up = upright(check.up)[1];
    if (check.defect == Defect::thin_walls) return find_thin_walls(*surface, check.limit, progress);
    if (check.defect == Defect::overhangs) return find_overhangs(*surface, up, check.limit, progress);
    const auto met = Task<Intersections>(Key("intersections", shape), {title_of(check)}, [&](Progress& inner) {
                         return find_intersections(*surface, inner);
                     }).get(progress);
    return check.defect == Defect::crossings ? met->crossing : find_floating(*surface, *met, up);
}

} // namespace

bool Check::is_of_solid() const {
    return std::ranges::count(solid_checks, defect) > 0;
}

double thin_limit(const Look& look, const Model& model) {
    if (look.thinner_than > 0) return look.thinner_than;
    // Two lines of a common nozzle. A file without a unit is taken to be in millimetres, as slicers take it.
    const double two_lines = 0.8 * (0.001 / metres_in(model.unit).value_or(0.001));
    const dvec3 size = model.extent.box.size();
    const double longest = std::max({size.x, size.y, size.z, 1e-30});
    return std::clamp(two_lines, round_step(longest / 10'000),
                      longest < 10 * two_lines ? round_step(longest / 50) : infinity);
}

Check check_for(Defect defect, const Look& look, UpAxis up, const Model& model) {
    if (defect == Defect::thin_walls) return {defect, thin_limit(look, model)};
    if (defect == Defect::overhangs) return {defect, look.overhang, up};
    return {defect, 0, defect == Defect::floating_shells ? up : UpAxis::y};
}

Task<Finding> finding_of(const Shape& shape, const Check& check) {
    return {Key("finding", shape, check), {title_of(check), shape.is_small(2000), 8}, [=](Progress& progress) {
                return run_check(shape, check, progress);
            }};
}

std::optional<std::size_t> places_if_known(const Shape& shape, const Check& check) {
    if (check.is_of_solid()) {
        const auto finding = finding_of(shape, check).known();
        return finding ? std::optional(finding->places) : std::nullopt;
    }
    const auto analysis = analysis_of(shape).known();
    return analysis ? std::optional(places_of(*analysis, check.defect)) : std::nullopt;
}

Task<Model> marks_of(const Shape& shape, const Check& check, std::optional<Index> place) {
    const bool quick = shape.is_small(places_if_known(shape, check) ? 300'000 : check.is_of_solid() ? 2000 : 30'000);
    return {Key("marks", shape, check, place), {title_of(check), quick, 2}, [=](Progress& progress) {
                // The model or a limit may have changed since the place was chosen.
                const auto place_among = [&](std::size_t places) { return place < places ? place : std::nullopt; };
                const auto model = model_of(shape).get(progress);
                if (check.is_of_solid()) {
                    const auto finding = finding_of(shape, check).get(progress);
                    return make_marks(*model, *finding, place_among(finding->places));
                }
                const auto analysis = analysis_of(shape).get(progress);
                return make_marks(*model, *analysis, check.defect, place_among(places_of(*analysis, check.defect)));
            }};
}

} // namespace frusta
