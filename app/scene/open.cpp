#include "scene/open.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/encoding.h"
#include "formats/load.h"

namespace frusta {
namespace {

/// The scene in a file, or nothing if the file is a model.
std::optional<ParsedScene> scene_in(const Path& file) {
    if (is_builtin(file) || has_model_extension(file)) return std::nullopt;
    const InputFile input(file);
    std::string storage;
    const std::string_view start = trimmed(decode_text(input.bytes().substr(0, 4096), storage));
    const bool looks_like_scene = start.starts_with('{') && start.find("\"models\"") != std::string_view::npos;
    if (extension_of(file) != ".frusta" && !looks_like_scene) return std::nullopt;
    return parse_scene(file, input.bytes());
}

} // namespace

void load_models(Scene& scene, Progress& progress) {
    for (SceneModel& entry : scene.models) {
        if (!entry.data) entry.data = std::make_shared<const LoadedModel>(load_model(entry.file, progress));
        // The file may have fewer parts than when the scene was saved.
        for (auto* parts : {&entry.hidden_parts, &entry.selected_parts})
            std::erase_if(*parts, [&](Index part) { return part >= entry.model().parts.size(); });
    }
}

ParsedScene open_files(std::span<const Path> files, Progress& progress) {
    std::optional<ParsedScene> saved;
    std::vector<SceneModel> models;
    for (const Path& file : files) {
        auto parsed = scene_in(file);
        if (parsed && saved) throw usage_error(file.string() + " is a second scene; open one scene at a time");
        if (parsed)
            saved = std::move(parsed);
        else
            models.push_back({file});
    }
    ParsedScene result = saved.value_or(ParsedScene());
    Scene& scene = result.scene;
    scene.models.insert(scene.models.end(), models.begin(), models.end());
    if (files.empty()) scene.models.push_back({"builtin:knot"});
    load_models(scene, progress);
    if (!saved) scene.up_axis = scene.models[0].model().up_axis.value_or(UpAxis::y);
    return result;
}

std::vector<std::string> warnings_of(const Scene& scene) {
    std::vector<std::string> warnings;
    for (const SceneModel& entry : scene.models)
        for (const std::string& warning : entry.model().warnings)
            warnings.push_back(printable(entry.file.filename().string() + ": " + warning));
    return warnings;
}

} // namespace frusta
