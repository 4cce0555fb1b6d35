#pragma once

#include "formats/obj/obj_names.h"
#include "formats/reader.h"

namespace frusta {

[[nodiscard]] PolygonModel read_obj(const Source& source);

/// An OBJ file's geometry, before its materials are looked up.
struct ObjContent {
    PolygonModel polygons;
    ObjNames names;
    ColourList colours;
    bool may_have_polypaint = true;
};

/// Reads any OBJ file, through tinyobjloader.
[[nodiscard]] ObjContent parse_obj(const Source& source);

/// The fast way for a large file, on several threads. It gives the same content as parse_obj() or, for a file with
/// anything unusual or wrong in it, nothing.
[[nodiscard]] std::optional<ObjContent> scan_obj(const Source& source, std::size_t threads);

/// Turns the content into a model, with the materials from its libraries.
[[nodiscard]] PolygonModel with_materials(ObjContent content, const Source& source);

} // namespace frusta
