#pragma once

#include "formats/detect.h"

#include <map>

struct aiScene;

/// FBX, COLLADA and 3DS, through Assimp.
namespace frusta {

/// Only for a helper process: it may hang or crash, and it sets that process's time limit.
[[nodiscard]] Model import_with_assimp(const Source& source, Format format);

/// Throws, with the place, if an FBX or 3DS file is cut short or too old. Assimp would give no place, or read half a
/// model, or hang.
void check_container(const Source& source, Format format);

/// What Assimp is given of a COLLADA file.
struct Collada {
    std::string text;

    /// Assimp refuses a polygon with holes. In the text, each has become one long polygon, in which every hole is
    /// announced by the first corner twice over.
    bool has_holes = false;
    /// Assimp ties animations to nodes by name. A node that has none of its own is given one, and this has what it
    /// stands for.
    std::map<std::string, std::string> names;
};

/// Also checks the file, counts what its nodes unfold to, and sets the model's up axis and unit, which Assimp drops.
[[nodiscard]] Collada prepare_collada(const Source& source, Model& model);

/// Appends the scene's materials to the model's, and gives for each the two sets of texture coordinates that it uses.
std::vector<std::array<unsigned, 2>> import_materials(const aiScene& scene, const Source& source, Model& model);

/// The model's bones are the scene's nodes. `bones` has their numbers by name.
void import_animations(const aiScene& scene, const std::multimap<std::string, Index>& bones, Model& model);

/// Each light gets a bone of its own, below its node's. `box` is around the meshes.
void import_lights(const aiScene& scene, const std::multimap<std::string, Index>& bones, const Box& box, Model& model);

[[nodiscard]] bool is_from_blender(const aiScene& scene);

/// Gives the model the scene's meshes, nodes, cameras and lights.
void import_nodes(const aiScene& scene, const Source& source, Format format, const Collada& collada, Model& model);

} // namespace frusta
