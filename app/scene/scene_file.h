#pragma once

#include "scene/scene.h"

#include <nlohmann/json_fwd.hpp>

namespace frusta {

struct JsonPlace;

inline constexpr int scene_version = 2;

/// The text of a scene file. Paths are written relative to `folder`, so the text gives away no home folder and
/// stays right when the folder moves.
[[nodiscard]] std::string scene_text(Scene scene, const Path& folder);
void save_scene(const Scene& scene, const Path& file);

struct ParsedScene {
    Scene scene; ///< its models are not yet read
    bool has_camera = false;
    bool from_scene_file = false;
    bool from_picture = false;
};

/// `file` names the text in errors, and paths are taken from its folder.
[[nodiscard]] ParsedScene parse_scene(const Path& file, std::string_view text);

/// Makes what version 1 of scenes or lessons said mean what it did then. `json` is what the scene was edited by.
void migrate_from_version_1(Scene& scene, const nlohmann::ordered_json& json);

/// Changes the fields that the JSON gives and leaves the rest.
void edit_scene(Scene& scene, const nlohmann::ordered_json& json, const JsonPlace& place);

} // namespace frusta
