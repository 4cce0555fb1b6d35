#pragma once

#include "scene/scene.h"
#include "scene/settings/settings.h"

#include <nlohmann/json_fwd.hpp>

#include <functional>

namespace frusta {

struct JsonPlace;

[[nodiscard]] nlohmann::ordered_json arrangement_json(const Arrangement& arrangement);
[[nodiscard]] Arrangement parse_arrangement(const nlohmann::ordered_json& json, const JsonPlace& place);

/// The text of a scene file. Paths are written relative to `folder`, so the text gives away no home folder and
/// stays right when the folder moves.
[[nodiscard]] std::string scene_text(const Scene& scene, const Path& folder);
/// It gives the fingerprint of what it wrote.
std::size_t save_scene(const Scene& scene, const Path& file);

/// The scene's models, photograph and lesson, as far as they are files.
void for_each_path(Scene& scene, const std::function<void(Path&)>& change);

/// Where a file is that a scene or a lesson in `scene_file` names.
[[nodiscard]] Path usable_path(Path file, const Path& scene_file);

/// On one line, with paths from the root, as --scene takes it.
[[nodiscard]] std::string scene_line(const Scene& scene);

/// JSON with the camera, the projection and the model transforms, to be pasted elsewhere.
[[nodiscard]] std::string view_text(const Scene& scene);

/// Takes the view from that text, or from the text of a whole scene. Throws if it is neither or is impossible.
[[nodiscard]] Scene with_view_text(Scene scene, std::string_view text);

struct ParsedScene {
    Scene scene; ///< its models are not yet read
    bool has_camera = false;
    bool from_scene_file = false;
    bool from_picture = false;
    std::size_t fingerprint = 0; ///< of the text, to tell whether its file has changed since
};

/// `file` names the text in errors, and paths are taken from its folder.
[[nodiscard]] ParsedScene parse_scene(const Path& file, std::string_view text);

/// Makes what an older version of scenes or lessons said mean what it did then. `json` is what the scene was edited by.
void migrate(Scene& scene, const nlohmann::ordered_json& json, int version);

/// Changes the fields that the JSON gives and leaves the rest.
void edit_scene(Scene& scene, const nlohmann::ordered_json& json, const JsonPlace& place);

[[nodiscard]] std::size_t fingerprint_of(std::string_view text);

} // namespace frusta
