#pragma once

#include "formats/detect.h"

#include <functional>

/// Assimp and OpenCASCADE can hang or crash, so each runs in a process of its own. It asks Frusta for the bytes of
/// the model and of its side files, wherever they lie, and sends back meshes and nodes.
namespace frusta {

/// The argument that starts a helper. Frusta's own executable is Assimp's.
inline constexpr const char* helper_word = "--internal-import";

[[nodiscard]] Model read_through_assimp(const Source& source, Format format);

/// Through the program frusta-cad. Throws if that has not been built.
[[nodiscard]] Model read_through_cad_program(const Source& source, Format format);

/// Throws if a STEP or IGES file lacks its last words. OpenCASCADE would read what is there, and say nothing.
void check_cad_is_whole(const Path& file, std::string_view text, Format format);

/// The whole life of a helper process. Gives its exit status.
int serve_as_helper(const std::function<Model(const Source&, Format)>& read);

} // namespace frusta
