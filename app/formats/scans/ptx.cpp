#include "base/strings.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/text/text.h"

#include <fmt/format.h>

/// Leica's scans. Each has its columns and rows, the scanner's place and axes, the same as a matrix, and then a line
/// for every direction: x, y, z, an intensity, and perhaps a colour and a normal. Where nothing was seen, the position
/// is 0.
namespace frusta {
namespace {

dmat4 read_ptx_pose(TextReader& text) {
    dmat4 pose(1);
    for (int line = 0; line < 8; ++line) {
        if (!text.next_line()) throw text.expected("the scanner's pose", "");
        const dvec3 row = text.position();
        if (line >= 4) pose[line - 4] = {row, line == 7 ? 1 : 0};
    }
    if (determinant(pose) == 0) throw text.error("the scan's matrix, which ends here, flattens it");
    return pose;
}

PolygonMesh read_ptx_points(TextReader& text, std::size_t count) {
    PolygonMesh polygons;
    Mesh& mesh = polygons.mesh;
    Field intensity{"intensity"};
    ColourList colours;
    for (std::size_t i = 0; i < count; ++i) {
        if (!text.next_line())
            throw text.error(fmt::format("the file is truncated: the scan promises {} points, but holds {}",
                                         grouped(count), grouped(i)));
        const auto triple = [&](const char* what) {
            return dvec3{text.number(what), text.number(what), text.number(what)};
        };
        const dvec3 position = triple("a coordinate");
        if (position == dvec3(0) || !finite(position)) continue;
        intensity.push_back(text.line_ended() ? missing_value : text.number("an intensity"));
        if (!text.line_ended()) {
            colours.pad_to(mesh.positions.size());
            colours.add(triple("a colour"));
        }
        if (!text.line_ended()) {
            mesh.normals.resize(mesh.positions.size(), vec3(0));
            mesh.normals.push_back(finite_or_zero(triple("a normal")));
        }
        mesh.positions.push_back(position);
    }
    if (!colours.empty()) colours.pad_to(mesh.positions.size());
    if (!mesh.normals.empty()) mesh.normals.resize(mesh.positions.size(), vec3(0));
    mesh.colours = colours.resolved(255);
    // A scanner without a camera writes black.
    if (std::ranges::all_of(mesh.colours, [](Rgba8 colour) { return colour == Rgba8(0, 0, 0, 255); }))
        mesh.colours = Array<Rgba8>();
    if (!range_of(intensity).empty()) mesh.fields.push_back(std::move(intensity));
    use_vertices_as_points(mesh);
    return polygons;
}

} // namespace

Model read_ptx(const Source& source) {
    TextReader text(source.path, source.text, &source.progress);
    Model model{.up_axis = UpAxis::z};
    while (text.next_line()) {
        const auto columns = static_cast<double>(text.integer("a scan's number of columns"));
        if (!text.line_ended())
            throw text.error("a scan should begin here, but the one before has more points than it counts");
        text.next_line();
        const auto rows = static_cast<double>(text.integer("a scan's number of rows"));
        constexpr std::size_t shortest_line = 6;
        if (const std::size_t room = text.unread().size() / shortest_line;
            std::min(columns, rows) < 0 || columns * rows > static_cast<double>(room))
            throw text.error(
                fmt::format("the file is truncated: the scan promises {} points, but there is room for at most {}",
                            columns * rows, grouped(room)));
        source.budget.spend_on_mesh(columns * rows, columns * rows);
        const dmat4 pose = read_ptx_pose(text);
        add_part(model, read_ptx_points(text, static_cast<std::size_t>(columns * rows)),
                 fmt::format("scan {}", model.nodes.size() + 1), pose);
    }
    return model;
}

} // namespace frusta
