#pragma once

#include "formats/vrml/parser.h"

namespace frusta::vrml {

/// The mesh of a geometry node, without its material. Nothing if its type is not read.
[[nodiscard]] std::optional<PolygonMesh> draft_of(const Element& geometry, bool textured, Budget& budget);

} // namespace frusta::vrml
