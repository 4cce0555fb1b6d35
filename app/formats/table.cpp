#include "formats/table.h"

#include "base/strings.h"
#include "formats/helper/helper.h"
#include "formats/obj/obj.h"
#include "formats/readers.h"
#include "formats/text/text.h"
#include "mesh/placing.h"

namespace frusta {
namespace {

using namespace std::string_view_literals;
using Start = std::string_view;

bool is_ply(const Source&, Start start) {
    return start.starts_with("ply\n") || start.starts_with("ply\r");
}
bool is_binary_off(const Source&, Start start) {
    const std::string_view line = start.substr(0, start.find('\n'));
    return line.size() < 40 && holds(line, "off binary");
}
bool is_gltf(const Source& source, Start start) {
    return start.starts_with('{') && holds(source.text, "\"asset\"");
}
bool is_fbx_text(const Source&, Start start) {
    return start.starts_with("; fbx") || holds(start, "fbxheaderextension");
}
bool is_collada(const Source&, Start start) {
    return start.starts_with('<') && holds(start, "<collada");
}
bool is_3ds(const Source& source, Start) {
    const std::string_view bytes = source.bytes;
    return bytes.size() > 8 && bytes.starts_with("MM") &&
           (bytes.substr(6, 2) == "\2\0"sv || bytes.substr(6, 2) == "==");
}
bool is_amf(const Source&, Start start) {
    return start.starts_with('<') && holds(start, "<amf");
}
bool is_vrml(const Source&, Start start) {
    return start.starts_with("#vrml");
}
bool is_x3d(const Source&, Start start) {
    return start.starts_with("#x3d") || (start.starts_with('<') && holds(start, "<x3d"));
}
bool is_dxf(const Source& source, Start) {
    TextReader text(source.path, source.text.substr(0, 4096));
    while (text.next_line() && text.peek() == "999") // a comment
        text.next_line();
    return text.word() == "0" && text.word_on_any_line() == "SECTION";
}
bool is_laz(const Source& source, Start) {
    return source.bytes.starts_with("LASF") && source.bytes.size() > 104 && (source.bytes[104] & 0xC0) != 0;
}
bool is_las(const Source& source, Start start) {
    return source.bytes.starts_with("LASF") && !is_laz(source, start);
}
bool is_pcd(const Source&, Start start) {
    return start.starts_with("# .pcd") ||
           (holds(start, "fields ") && holds(start, "\nwidth ") && holds(start, "\ndata "));
}
/// Its first lines have these many numbers.
bool is_ptx(const Source& source, Start) {
    TextReader text(source.path, source.text.substr(0, 4096));
    return std::ranges::all_of(std::array{1, 1, 3, 3, 3, 3, 4, 4, 4, 4}, [&](int numbers) {
        for (text.next_line(); parse_number(text.word());)
            --numbers;
        return numbers == 0;
    });
}
bool is_legacy_vtk(const Source&, Start start) {
    return start.starts_with("# vtk datafile");
}
bool is_vtp(const Source&, Start start) {
    return start.starts_with('<') && holds(start, "<vtkfile") && holds(start, "<polydata");
}
bool is_vtu(const Source& source, Start start) {
    return start.starts_with('<') && holds(start, "<vtkfile") && !is_vtp(source, start);
}
bool is_gmsh(const Source&, Start start) {
    return start.starts_with("$meshformat") || start.starts_with("$comments");
}
bool is_step(const Source&, Start start) {
    return start.starts_with("iso-10303-21") || (start.starts_with("/*") && holds(start, "iso-10303-21;"));
}
/// Its first line has the letter S in column 73, and the number 1 after it.
bool is_iges(const Source& source, Start) {
    return source.text.size() >= 80 && source.text[72] == 'S' && parse_integer(trimmed(source.text.substr(73, 7))) == 1;
}

template <PolygonModel (*Read)(const Source&)>
Model one_mesh(const Source& source, Format) {
    PolygonModel polygons = Read(source);
    source.done_with(source.bytes);
    source.progress.report(0.8);
    source.budget.spend_on_mesh(static_cast<double>(polygons.mesh.positions.size()),
                                static_cast<double>(polygons.face_count()));
    return finish(std::move(polygons));
}

template <Model (*Read)(const Source&)>
Model nodes(const Source& source, Format) {
    return placed(Read(source), source);
}

template <Model (*Read)(const Source&, Format)>
Model helped(const Source& source, Format format) {
    return placed(Read(source, format), source);
}

constexpr auto whole_rows() {
    using enum Format;
    return std::to_array<FormatRow>({
        {obj, "obj", "", "", nullptr, one_mesh<read_obj>, 3, true},
        {stl, "stl", "", "", nullptr, one_mesh<read_stl>, 11},
        {ply, "ply", "", "", is_ply, one_mesh<read_ply>, 10, true},
        {off, "off", ".coff .noff", "", is_binary_off, one_mesh<read_off>, 12},
        {xyz, "xyz", ".pts .xyzrgb .xyzn", "", nullptr, one_mesh<read_xyz>, 15},
        {gltf, "gltf", "", "", is_gltf, nodes<read_gltf>, 1, true, true},
        {glb, "glb", ".vrm", "glTF", nullptr, nodes<read_gltf>, 0, true, true},
        {fbx, "fbx", "", "Kaydara FBX Binary", is_fbx_text, helped<read_through_assimp>, 4, true},
        {dae, "dae", "", "", is_collada, helped<read_through_assimp>, 5, true},
        {three_ds, "3ds", "", "", is_3ds, helped<read_through_assimp>, 9, true},
        {three_mf, "3mf", "", "", nullptr, nullptr, 2, false, true},
        {amf, "amf", "", "", is_amf, nodes<read_amf>, 7},
        {vrml, "vrml", ".wrl .wrz", "", is_vrml, nodes<read_vrml>, 8, true},
        {x3d, "x3d", ".x3dv .x3dz .x3dvz", "", is_x3d, nodes<read_vrml>, 8, true},
        {dxf, "dxf", "", "AutoCAD Binary DXF", is_dxf, nodes<read_dxf>, 13},
        {las, "las", "", "", is_las, one_mesh<read_las>, 14},
        {laz, "laz", "", "", is_laz, one_mesh<read_las>, 14},
        {e57, "e57", "", "ASTM-E57", nullptr, nodes<read_e57>, 14},
        {pcd, "pcd", "", "", is_pcd, nodes<read_pcd>, 14},
        {ptx, "ptx", "", "", is_ptx, nodes<read_ptx>, 14},
        {vtk, "vtk", "", "", is_legacy_vtk, nodes<read_legacy_vtk>, 12},
        {vtp, "vtp", "", "", is_vtp, nodes<read_xml_vtk>, 12},
        {vtu, "vtu", ".vts .vtr .vti", "", is_vtu, nodes<read_xml_vtk>, 12},
        {msh, "msh", "", "", is_gmsh, nodes<read_gmsh>, 12},
        {splat, "splat", "", "", nullptr, one_mesh<read_splat>, 14},
        {spz, "spz", "", "NGSP", nullptr, one_mesh<read_spz>, 14},
        {step, "step", ".stp .p21 .stpz", "", is_step, helped<read_through_cad_program>, 6, true},
        {iges, "iges", ".igs", "", is_iges, helped<read_through_cad_program>, 13},
        {zip, "zip", ".zae", "", nullptr, nullptr, 16},
        {gz, "gz", "", "", nullptr, nullptr, 16, true},
    });
}

} // namespace

std::span<const FormatRow> format_table() {
    static constexpr auto rows = [] {
        auto all = whole_rows();
        for (FormatRow& row : all)
            row.read = nullptr;
        return all;
    }();
    return rows;
}

Reader reader_of(Format format) {
    static constexpr auto rows = whole_rows();
    return std::ranges::find(rows, format, &FormatRow::format)->read;
}

const FormatRow& row_of(Format format) {
    return *std::ranges::find(format_table(), format, &FormatRow::format);
}

Spellings<Format> spellings_of(Format) {
    static const auto names = [] {
        std::vector<Named<Format>> all;
        for (const FormatRow& row : format_table())
            all.push_back({row.format, row.name});
        return all;
    }();
    return names;
}

Model placed(Model model, const Source& source) {
    source.done_with(source.bytes);
    check_placing(model, source.path);
    place_meshes(model);
    return model;
}

} // namespace frusta
