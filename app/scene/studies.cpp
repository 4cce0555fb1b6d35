#include "scene/studies.h"

#include "formats/common/units.h"
#include "mesh/solid/thickness.h"
#include "scene/defects.h"

namespace frusta {
namespace {

bool is_solid_check(const Check& check) {
    return std::ranges::count(solid_checks, check.defect) > 0;
}

} // namespace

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

const Surface& surface_of(const LoadedModel& shape, Progress& progress) {
    return *shape.studies->surface.get(0, [&] { return Surface(shape.model, shape.analysis(progress)); });
}

std::shared_ptr<const Finding> finding_of(const LoadedModel& shape, const Check& check, Progress& progress) {
    return shape.studies->findings.get(check, [&]() -> Finding {
        if (shape.model.totals.triangles == 0) return {};
        const Surface& surface = surface_of(shape, progress);
        const dvec3 up = upright(check.up)[1];
        if (check.defect == Defect::thin_walls) return find_thin_walls(surface, check.limit, progress);
        if (check.defect == Defect::overhangs) return find_overhangs(surface, up, check.limit, progress);
        const auto meetings = shape.studies->meetings.get(0, [&] { return find_meetings(surface, progress); });
        return check.defect == Defect::crossings ? meetings->crossing : find_floating(surface, *meetings, up);
    });
}

std::optional<std::size_t> places_if_known(const LoadedModel& shape, const Check& check) {
    if (is_solid_check(check)) {
        const auto finding = shape.studies->findings.known(check);
        return finding ? std::optional(finding->places) : std::nullopt;
    }
    const Analysis* analysis = shape.analysis_if_ready();
    return analysis != nullptr ? std::optional(places_of(*analysis, check.defect)) : std::nullopt;
}

void work_out(const LoadedModel& shape, const Check& check, Progress& progress) {
    shape.analysis(progress);
    if (is_solid_check(check)) finding_of(shape, check, progress);
}

std::shared_ptr<const LoadedModel> marks_of(const LoadedModel& shape, const Check& check, std::optional<Index> place) {
    return shape.studies->marks.get({check, place}, [&] {
        Progress unwatched;
        work_out(shape, check, unwatched);
        if (place >= places_if_known(shape, check)) place.reset(); // the model or a limit has changed since
        if (!is_solid_check(check)) return marks_of(shape.model, shape.analysis(), check.defect, place);
        return marks_of(shape.model, *finding_of(shape, check, unwatched), place);
    });
}

std::shared_ptr<const Field> field_of(const LoadedModel& shape, const Gauge& gauge, Progress& progress) {
    return shape.studies->fields.get(gauge, [&] { return measure_field(shape, gauge, progress); });
}

} // namespace frusta
