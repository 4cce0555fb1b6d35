#include "formats/unread.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

using namespace std::string_view_literals;

struct Unread {
    const char* what;
    std::string_view extensions; ///< with a space between them
    std::string_view magic;      ///< what the content may begin with, with a | between the choices
    const char* instead;
};

constexpr const char* export_mesh = "export it as glTF, FBX or OBJ";
constexpr const char* export_solid = "export it as STEP";
constexpr const char* export_grid = "convert it to VTU";
constexpr const char* unpack = "unpack it first; only zip and gzip are read in place";

constexpr std::array unread{
    Unread{"a Blender file", ".blend .blend1", "BLENDER", export_mesh},
    Unread{"a USD file", ".usd .usda .usdc .usdz", "PXR-USDC|#usda", "export it as glTF"},
    Unread{"a SolidWorks file", ".sldprt .sldasm .slddrw", "", export_solid},
    Unread{"an OpenCASCADE BREP file", ".brep .brp", "DBRep_DrawableShape|CASCADE Topology|Open CASCADE Topology",
           export_solid},
    Unread{"an Inventor file", ".ipt .iam", "", export_solid},
    Unread{"a CATIA file", ".catpart .catproduct .3dxml", "V5_CFV2", export_solid},
    Unread{"a Fusion 360 file", ".f3d .f3z", "", export_solid},
    Unread{"a FreeCAD file", ".fcstd", "", export_solid},
    Unread{"an NX or Creo file", ".prt", "#UGC:|SPLMSSTR", export_solid},
    Unread{"a Parasolid file", ".x_t .x_b", "**ABCDEFGHIJKLMNOPQRSTUVWXYZ", export_solid},
    Unread{"an ACIS file", ".sat .sab", "ACIS BinaryFile", export_solid},
    Unread{"a JT file", ".jt", "", export_solid},
    Unread{"a Rhino file", ".3dm", "3D Geometry File Format", "export it as STEP or glTF"},
    Unread{"an AutoCAD drawing", ".dwg", "AC10", "export it as DXF, STEP or STL"},
    Unread{"an IFC building model", ".ifc", "", "convert it to glTF"},
    Unread{"a SketchUp file", ".skp", "\xFF\xFE\xFF\x0ES\0k\0e\0t\0c\0h"sv, "export it as COLLADA or glTF"},
    Unread{"a 3ds Max file", ".max", "", export_mesh},
    Unread{"a Maya file", ".ma .mb", "//Maya ASCII", export_mesh},
    Unread{"a Cinema 4D file", ".c4d", "", export_mesh},
    Unread{"a ZBrush file", ".ztl .zpr", "", export_mesh},
    Unread{"an Alembic file", ".abc", "Ogawa", export_mesh},
    Unread{"a binary X3D file", ".x3db", "", "export it as plain X3D"},
    Unread{"a VRML 1 or Open Inventor file", ".iv", "#VRML V1|#Inventor", "export it as VRML 2"},
    Unread{"an OpenSCAD program", ".scad", "", "export it as 3MF or STL"},
    Unread{"a printer's G-code", ".gcode .bgcode", "GCDE", "open the model that it was sliced from"},
    Unread{"a bare Draco stream", ".drc", "DRACO", "convert it to glTF or PLY"},
    Unread{"a scanner's own file", ".fls .zfs .rxp .rcp .rcs .lgs .ptg", "", "export it as E57 or LAS"},
    Unread{"a packed Gaussian splat file", ".ksplat .sog", "", "export it as PLY or SPZ"},
    Unread{"a list of VTK files", ".pvd .vtm .pvtu .pvtp", "", "open the files that it lists"},
    Unread{"an HDF5 or NetCDF file", ".h5 .hdf5 .vtkhdf .med .cgns .exo .nc .xdmf", "\x89HDF|CDF\x01|CDF\x02",
           export_grid},
    Unread{"an Abaqus file", ".inp .odb", "*Heading|*HEADING", export_grid},
    Unread{"a Nastran file", ".bdf .nas .op2", "", export_grid},
    Unread{"an Ansys or Fluent file", ".cdb .cas", "", export_grid},
    Unread{"a Medit mesh", ".meshb", "MeshVersionFormatted", export_grid},
    Unread{"an I-DEAS universal file", ".unv", "", export_grid},
    Unread{"a Tecplot file", ".plt .szplt", "#!TDV", export_grid},
    Unread{"a RAR archive", ".rar", "Rar!\x1A", unpack},
    Unread{"a 7-Zip archive", ".7z", "7z\xBC\xAF", unpack},
    Unread{"a tar archive", ".tar .tgz", "", unpack},
    Unread{"an xz archive", ".xz",
           "\xFD"
           "7zXZ",
           unpack}};

std::string advice(const Unread& kind) {
    return fmt::format("this is {}, which is not read; {}", kind.what, kind.instead);
}

} // namespace

std::optional<std::string> unread_kind_of(const Path& file) {
    const std::string extension = extension_of(file);
    for (const Unread& kind : unread)
        if (std::ranges::count(split(kind.extensions, ' '), extension) > 0) return advice(kind);
    return std::nullopt;
}

std::optional<std::string> unread_kind_in(std::string_view bytes) {
    const std::string_view start = trimmed(bytes.substr(0, 256));
    for (const Unread& kind : unread)
        for (const std::string_view magic : split(kind.magic, '|'))
            if (!magic.empty() && start.starts_with(magic)) return advice(kind);
    if (bytes.size() > 262 && bytes.substr(257, 5) == "ustar") return unread_kind_of("a.tar");
    return std::nullopt;
}

} // namespace frusta
