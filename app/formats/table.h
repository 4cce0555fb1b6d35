#pragma once

#include "base/names.h"
#include "formats/reader.h"

namespace frusta {

enum class Format {
    obj,
    stl,
    ply,
    off,
    xyz,
    gltf,
    glb,
    fbx,
    dae,
    three_ds,
    three_mf,
    amf,
    vrml,
    x3d,
    dxf,
    step,
    iges,
    las,
    laz,
    e57,
    pcd,
    ptx,
    vtk,
    vtp,
    vtu,
    msh,
    splat,
    spz,
    zip,
    gz
};
[[nodiscard]] Spellings<Format> spellings_of(Format);

/// The model is placed.
using Reader = Model (*)(const Source& source, Format format);

/// All that Frusta knows of a format, besides what its reader does.
struct FormatRow {
    Format format;
    const char* name;                  ///< also one of its extensions
    std::string_view other_extensions; ///< with a space between them
    std::string_view magic;            ///< bytes that settle it, if the file begins with them
    /// `start` is the first of the text, trimmed and in lower case. Formats that are plain rows of words have none, and
    /// are told apart in detect.cpp.
    bool (*recognises)(const Source& source, std::string_view start);
    /// Only reader_of() gives it, so that a program which reads nothing itself, as the browser's page, links no reader.
    Reader read;
    int rank; ///< of several copies in an archive, the lowest is shown: it keeps the materials, the parts and the unit
    bool side_files = false; ///< it may name other files
    bool exact = false;      ///< about what its colours mean; see repair/materials.h
};

[[nodiscard]] std::span<const FormatRow> format_table();
[[nodiscard]] const FormatRow& row_of(Format format);

/// Archives have none.
[[nodiscard]] Reader reader_of(Format format);

/// Checks a reader's nodes, and places its meshes.
[[nodiscard]] Model placed(Model model, const Source& source);

} // namespace frusta
