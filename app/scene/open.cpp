#include "scene/open.h"

#include "base/error.h"
#include "base/strings.h"
#include "formats/images/image_reader.h"
#include "formats/images/png_text.h"
#include "formats/images/radiance.h"
#include "formats/load.h"
#include "formats/text/encoding.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// The scene in a file, or nothing if the file is a model.
std::optional<ParsedScene> scene_in(const Path& file) {
    if (is_builtin(file) || has_model_extension(file)) return std::nullopt;
    const InputFile input(file);
    if (is_png(input.bytes())) {
        if (const auto text = scene_text_in_png(file, input.bytes())) {
            ParsedScene parsed = parse_scene(file, *text);
            parsed.from_picture = true;
            return parsed;
        }
        throw file_error(
            file,
            "this PNG carries no scene: Frusta did not write it, or wrote it without one, or an editor has removed it");
    }
    std::string storage;
    const std::string_view start = trimmed(decode_text(input.bytes().substr(0, 4096), storage));
    const bool looks_like_scene = start.starts_with('{') && start.find("\"models\"") != std::string_view::npos;
    if (extension_of(file) != ".frusta" && !looks_like_scene) return std::nullopt;
    return parse_scene(file, input.bytes());
}

/// Models that were named beside the scene stand in for those that are not where it says.
void find_models(Scene& scene, const Path& scene_file, std::vector<SceneModel>& named) {
    std::error_code ignored;
    for (SceneModel& entry : scene.models) {
        if (is_builtin(entry.file)) continue;
        const bool present = exists(entry.file, ignored);
        auto stand_in = std::ranges::find_if(named, [&](const SceneModel& other) {
            return present ? equivalent(other.file, entry.file, ignored)
                           : other.file.filename() == entry.file.filename();
        });
        if (!present && stand_in == named.end()) stand_in = named.begin();
        if (stand_in != named.end()) {
            entry.file = stand_in->file;
            named.erase(stand_in);
        } else if (!present) {
            throw MovedModel(scene_file, entry.file);
        }
    }
}

void renumber_parts(SceneModel& entry) {
    const std::vector<Part>& parts = entry.model().parts;
    for (auto* list : {&entry.hidden_parts, &entry.selected_parts}) {
        const std::vector<Index> old_numbers = std::exchange(*list, {});
        Index old_number = no_index;
        for (Index part = 0; part < parts.size(); ++part) {
            if (!parts[part].divides_node) ++old_number;
            if (std::ranges::binary_search(old_numbers, old_number)) list->push_back(part);
        }
    }
}

} // namespace

MovedModel::MovedModel(const Path& scene_file, const Path& model)
    : Error(file_error(scene_file, "its model " + model.lexically_normal().string() +
                                       " has moved or is missing; name the model after the scene: " +
                                       scene_file.filename().string() + " PATH/" + model.filename().string())) {}

void override_reading(Scene& scene, const ReadOptions& options) {
    for (SceneModel& entry : scene.models) {
        if (options.tolerance) entry.reading.tolerance = options.tolerance;
        if (!options.variant.empty()) entry.reading.variant = options.variant;
        if (options.member.empty() || options.member == entry.reading.member) continue;
        entry.reading.member = options.member;
        entry.hidden_parts = entry.selected_parts = {};
    }
}

void load_environment(Lighting& lighting) {
    if (!lighting.is_file() || lighting.map) return;
    std::error_code ignored;
    if (!lighting.source.has_extension() && !lighting.source.has_parent_path() && !exists(lighting.source, ignored))
        throw usage_error("there is no lighting called " + excerpt(lighting.source.string()) +
                          "; it may be auto, headlight, studio, or an .hdr or .exr file");
    lighting.map =
        std::make_shared<const RadianceMap>(decode_radiance(lighting.source, InputFile(lighting.source).bytes()));
}

void load_models(Scene& scene, Progress& progress) {
    load_environment(scene.look.lighting);
    Photograph& photograph = scene.photograph;
    if (!photograph.file.empty() && !photograph.image) photograph.image = read_photograph(photograph.file).image;
    for (SceneModel& entry : scene.models) {
        if (!entry.data)
            entry.data = std::make_shared<const LoadedModel>(load_model(entry.file, progress, entry.reading));
        if (std::exchange(entry.parts_as_in_version_1, false)) renumber_parts(entry);
        if (entry.animation >= entry.model().animations.size()) entry.animation.reset();
        // The file may have fewer parts than when the scene was saved.
        for (auto* parts : {&entry.hidden_parts, &entry.selected_parts})
            std::erase_if(*parts, [&](Index part) { return part >= entry.model().parts.size(); });
    }
}

ParsedScene open_files(std::span<const Path> files, Progress& progress, const ReadOptions& options) {
    std::optional<ParsedScene> saved;
    Path scene_file;
    std::vector<SceneModel> models;
    for (const Path& file : files) {
        auto parsed = scene_in(file);
        if (parsed && saved) throw usage_error(file.string() + " is a second scene; open one scene at a time");
        if (parsed) {
            saved = std::move(parsed);
            scene_file = file;
        } else {
            models.push_back({file});
        }
    }
    ParsedScene result = saved.value_or(ParsedScene());
    Scene& scene = result.scene;
    find_models(scene, scene_file, models);
    scene.models.insert(scene.models.end(), models.begin(), models.end());
    if (files.empty()) scene.models.push_back({"builtin:knot"});
    override_reading(scene, options);
    load_models(scene, progress);
    if (!saved) scene.up_axis = scene.models[0].model().up_axis.value_or(UpAxis::y);
    return result;
}

Photograph read_photograph(const Path& file) {
    return {file, 0, std::make_shared<const Image>(read_image(file))};
}

void put_behind(Scene& scene, const Photograph& photograph) {
    scene.photograph = photograph;
    if (!scene.fixed_size) scene = resized(scene, photograph.image->size);
    scene.fixed_size = true;
}

Scene unloaded(Scene scene) {
    for (SceneModel& entry : scene.models)
        entry.data.reset();
    scene.photograph.image.reset();
    scene.look.lighting.map.reset();
    return scene;
}

std::vector<std::string> warnings_of(const Scene& scene) {
    std::vector<std::string> warnings;
    for (const SceneModel& entry : scene.models)
        for (const std::string& warning : entry.model().warnings)
            warnings.push_back(printable(entry.file.filename().string() + ": " + warning));
    return warnings;
}

std::vector<Path> inputs_of(const Scene& scene) {
    std::vector<Path> files;
    if (!scene.photograph.file.empty()) files.push_back(scene.photograph.file);
    if (scene.look.lighting.is_file()) files.push_back(scene.look.lighting.source);
    if (scene.classroom.lesson_is_file()) files.push_back(scene.classroom.lesson);
    for (const SceneModel& entry : scene.models) {
        if (is_builtin(entry.file)) continue;
        files.push_back(entry.file);
        if (entry.data) files.insert(files.end(), entry.model().side_files.begin(), entry.model().side_files.end());
    }
    return files;
}

void refuse_to_overwrite_input(const Scene& scene, const Path& file) {
    std::error_code ignored;
    for (const Path& input : inputs_of(scene))
        if (equivalent(input, file, ignored))
            throw file_error(file, "is part of the open scene, and would be overwritten; choose another name");
}

} // namespace frusta
