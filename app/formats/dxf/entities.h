#pragma once

#include "formats/dxf/records.h"

namespace frusta::dxf {

/// To the world, from the plane in which a flat entity or an insert is drawn.
[[nodiscard]] dmat4 plane_of(const Record& entity);

/// Adds an entity's faces, lines or points. A POLYLINE's vertices follow it among the records. False if its type is not
/// read.
bool add_entity(PolygonMesh& polygons, const Record& entity, Records& records, Budget& budget);

} // namespace frusta::dxf
