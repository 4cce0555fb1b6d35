#pragma once

#include "formats/detect.h"
#include "formats/gltf_rewrite.h"

struct aiScene;

namespace frusta {

/// Only for the process of assimp_process.h: it may hang or crash, and it sets that process's time limit.
[[nodiscard]] Model import_with_assimp(const Path& file, Format format);

/// Appends the scene's materials to the model's, and gives for each the set of texture coordinates that it uses.
std::vector<unsigned> import_materials(const aiScene& scene, const Path& file, Format format, Model& model);

/// Flattens the scene's nodes into the draft: each instance is a copy, placed by its node. `gltf` is empty for
/// the other formats.
void import_nodes(const aiScene& scene, const Path& file, Format format, const PlainGltf& gltf, Draft& draft);

} // namespace frusta
