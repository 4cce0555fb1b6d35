#pragma once

#include "analysis/solid/surface.h"
#include "draw/colour_map.h"
#include "mesh/model_fields.h"

/// A field's value at a place on a model.
namespace frusta {

/// A field that is given at vertices or on faces: a stored one, or the height.
class GivenValues {
public:
    /// The model and the query must outlive it.
    GivenValues(const Model& source, const FieldQuery& query);

    [[nodiscard]] bool is_on_faces(Index placement) const { return share_of(placement).on == FieldOn::face; }

    /// At a vertex of one of the file's faces or cells. `position` is where that is in the file's coordinates.
    [[nodiscard]] double at(Index placement, Index face, Index vertex, dvec3 position) const;

    /// Of all that are stored, with those inside a volume.
    [[nodiscard]] ValueRange stored_range() const;

private:
    [[nodiscard]] FieldShare share_of(Index placement) const {
        return shares_.empty() ? FieldShare() : shares_[source_.placements[placement].mesh];
    }

    const Model& source_;
    std::optional<dvec3> up_;
    std::vector<FieldShare> shares_;
};

/// Gives a field that is measured, for a small piece of a surface. `hint` lasts from one call to the next.
using Meter = std::function<double(const Triangle& cell, Facet& hint)>;

/// The surface must outlive it.
[[nodiscard]] Meter meter_for(const Surface& surface, const FieldQuery& query, Progress& progress);

} // namespace frusta
