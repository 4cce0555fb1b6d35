#include "analysis/fields/values.h"

#include "analysis/solid/patches.h"
#include "analysis/solid/shells.h"
#include "analysis/solid/thickness.h"
#include "viewing/transform.h"

#include <utility>

namespace frusta {

GivenValues::GivenValues(const Model& source, const FieldQuery& query) : source_(source) {
    if (query.kind == FieldKind::height) up_ = upright(query.up)[1];
    if (query.kind == FieldKind::stored)
        shares_ = query.given ? shares_of(source, *query.given) : shares_of(source, query.name);
}

double GivenValues::at(Index placement, Index face, Index vertex, dvec3 position) const {
    if (up_) return dot(*up_, position);
    const FieldShare share = share_of(placement);
    return share[share.on == FieldOn::face ? face
                                           : source_.mesh_of(source_.placements[placement]).vertex_in_file(vertex)];
}

ValueRange GivenValues::stored_range() const {
    ValueRange range;
    const Field* last = nullptr;
    for (const FieldShare& share : shares_)
        if (share.field != nullptr && std::exchange(last, share.field) != share.field)
            range.add(range_of(*share.field));
    return range;
}

Meter meter_for(const Surface& surface, const FieldQuery& query, Progress& progress) {
    if (query.kind == FieldKind::deviation)
        return [reference = surface_of({query.reference}).get(progress), matrix = query.matrix](const Triangle& cell,
                                                                                                Facet& hint) {
            const Surface::Nearest nearest = reference->nearest(transformed(matrix, centroid_of(cell)), hint);
            hint = nearest.facet;
            return nearest.signed_distance();
        };
    if (query.kind == FieldKind::thickness)
        return [&surface](const Triangle& cell, Facet&) {
            if (area_of(cell) == 0) return infinity;
            const dvec3 point = centroid_of(cell), inward = -normal_of(cell);
            return is_on_sheet(surface, point, inward) ? 0 : thickness_from(surface, point, inward, infinity);
        };
    const dvec3 up = upright(query.up)[1];
    return [&surface, up, floor = floor_of(surface, up)](const Triangle& cell, Facet&) {
        const double degrees = overhang_of(cell, up, floor);
        return degrees > 0 && is_buried(surface, centroid_of(cell), normal_of(cell)) ? 0 : degrees;
    };
}

} // namespace frusta
