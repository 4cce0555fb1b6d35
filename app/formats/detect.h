#pragma once

#include "base/names.h"
#include "formats/reader.h"

namespace frusta {

/// Those from glTF on are read through Assimp.
enum class Format { obj, stl, ply, off, xyz, gltf, glb, fbx, dae, three_ds, three_mf };

/// Each name is also the format's usual extension.
[[nodiscard]] Names names_of(Format);

[[nodiscard]] std::optional<Format> format_by_extension(const Path& file);

/// The content decides, and the extension only where the content does not. Throws for a file that is empty, or is
/// plainly something else saved under a model's name.
[[nodiscard]] Format detect_format(const Source& source);

} // namespace frusta
