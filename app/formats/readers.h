#pragma once

#include "formats/reader.h"

/// The readers that need no more than one declaration. Each is in a file or a folder of its format's name, or of its
/// kind. A model that they give has meshes and nodes, and has yet to be placed.
namespace frusta {

class Zip;

[[nodiscard]] PolygonModel read_stl(const Source& source);
[[nodiscard]] PolygonModel read_ply(const Source& source);
[[nodiscard]] PolygonModel read_off(const Source& source);
[[nodiscard]] PolygonModel read_xyz(const Source& source);
[[nodiscard]] PolygonModel read_las(const Source& source);
[[nodiscard]] PolygonModel read_splat(const Source& source);
[[nodiscard]] PolygonModel read_spz(const Source& source);
[[nodiscard]] Model read_e57(const Source& source);
[[nodiscard]] Model read_pcd(const Source& source);
[[nodiscard]] Model read_ptx(const Source& source);
[[nodiscard]] Model read_legacy_vtk(const Source& source);
[[nodiscard]] Model read_xml_vtk(const Source& source);
[[nodiscard]] Model read_gmsh(const Source& source);
[[nodiscard]] Model read_dxf(const Source& source);
[[nodiscard]] Model read_gltf(const Source& source);
[[nodiscard]] Model read_amf(const Source& source);
[[nodiscard]] Model read_vrml(const Source& source);
[[nodiscard]] Model read_3mf(const Source& source, Zip& package);

[[nodiscard]] bool is_3mf(const Zip& archive);

/// Whether the size is just what the count in a binary STL's header calls for, in either byte order.
[[nodiscard]] bool has_binary_stl_size(std::string_view bytes);

} // namespace frusta
