#include "formats/obj/obj.h"

#include "base/parallel.h"
#include "base/strings.h"
#include "formats/obj/mtl.h"

#include <fmt/format.h>

#include <charconv>
#include <utility>

namespace frusta {
namespace {

/// ZBrush puts its vertex colours in comments: "#MRGB ", then eight hexadecimal digits a vertex, of which the first two
/// are a mask.
void read_polypaint(std::string_view text, PolygonModel& polygons) {
    constexpr std::string_view mark = "#MRGB ";
    Array<Rgba8> colours;
    for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at)) {
        std::uint32_t value = 0;
        for (at += mark.size();
             text.size() - at >= 8 && std::from_chars(&text[at], &text[at] + 8, value, 16).ptr == &text[at] + 8;
             at += 8)
            colours.emplace_back(value >> 16 & 255, value >> 8 & 255, value & 255, 255);
    }
    if (colours.empty()) return;
    if (colours.size() != polygons.mesh.positions.size())
        polygons.model.warn(fmt::format("ZBrush's paint has {} for {} vertices", counted(colours.size(), "colour"),
                                        grouped(polygons.mesh.positions.size())));
    colours.resize(polygons.mesh.positions.size(), to_rgba8(Material().colour));
    polygons.mesh.colours = std::move(colours);
}

} // namespace

PolygonModel with_materials(ObjContent content, const Source& source) {
    PolygonModel& polygons = content.polygons;
    Mesh& mesh = polygons.mesh;
    if (content.colours.empty() && content.may_have_polypaint) read_polypaint(source.text, polygons);
    if (!content.colours.empty()) {
        content.colours.pad_to(mesh.positions.size());
        mesh.colours = content.colours.resolved();
    }
    if (polygons.normals.values.empty()) polygons.normals = {};
    if (polygons.texcoords.values.empty()) polygons.texcoords = {};
    if (polygons.corners.empty()) {
        if (mesh.lines.empty() && mesh.points.empty()) use_vertices_as_points(mesh);
        if (polygons.normals.values.size() == mesh.positions.size()) mesh.normals = std::move(polygons.normals.values);
    }
    mesh.pieces = std::move(content.names.parts);
    read_materials(polygons, source, content.names.libraries, content.names.materials);
    return std::move(polygons);
}

PolygonModel read_obj(const Source& source) {
    constexpr std::size_t large = 256 << 10;
    auto content = source.text.size() >= large ? scan_obj(source, threads_for(source.text.size() / 32)) : std::nullopt;
    return with_materials(content ? std::move(*content) : parse_obj(source), source);
}

} // namespace frusta
