#include "document/open.h"

#include "analysis/mending/mend.h"
#include "base/error.h"
#include "base/strings.h"
#include "document/following.h"
#include "document/reconstructions.h"
#include "formats/common/fields.h"
#include "formats/detect.h"
#include "formats/images/image_reader.h"
#include "formats/images/png_text.h"
#include "formats/images/radiance.h"
#include "formats/load.h"
#include "formats/repair/materials.h"
#include "formats/text/encoding.h"
#include "scene/fields.h"
#include "scene/files/link.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include <fmt/format.h>

namespace frusta {
namespace {

/// The scene in a file, or nothing if the file is a model.
std::optional<ParsedScene> scene_in(const Path& file) {
    if (is_link(file.string())) return parse_link(file.string());
    if (is_builtin(file) || has_model_extension(file) || is_reconstruction(file)) return std::nullopt;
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

/// For a file that is not where a scene says: the same name beside the scene, with as many of its folders as can be.
/// That finds it when both have been moved to a new place.
void look_beside(const Path& scene_file, Path& file) {
    std::error_code ignored;
    if (scene_file.empty() || is_remote(file) || exists(file, ignored)) return;
    const Path tail = file.lexically_normal().relative_path();
    for (auto first = tail.begin(); first != tail.end(); ++first) {
        const Path rest = std::accumulate(first, tail.end(), Path(), std::divides());
        for (const Path& folder : {real_folder_of(scene_file), scene_file.parent_path()})
            if (*first != ".." && is_regular_file(folder / rest, ignored) && !same_file(folder / rest, scene_file)) {
                file = folder / rest;
                return;
            }
    }
}

/// Reads something that a scene can do without. It gives a warning if that fails.
std::string warning_from(const char* what, const std::function<void()>& read) {
    try {
        read();
        return {};
    } catch (const Error& error) {
        return printable(fmt::format("the scene's {} is left out: {}", what, error.what()));
    }
}

/// Models that were named beside the scene stand in for those that are not where it says.
void find_models(Scene& scene, const Path& scene_file, std::vector<SceneModel>& named) {
    std::error_code ignored;
    for (SceneModel& entry : scene.models) {
        if (is_builtin(entry.file)) continue;
        const bool present = is_remote(entry.file) || exists(entry.file, ignored);
        auto stand_in = std::ranges::find_if(named, [&](const SceneModel& other) {
            return present ? equivalent(other.file, entry.file, ignored)
                           : other.file.filename() == entry.file.filename();
        });
        if (!present && stand_in == named.end()) stand_in = named.begin();
        if (stand_in != named.end()) {
            entry.file = stand_in->file;
            named.erase(stand_in);
        } else if (!present) {
            const Path stated = entry.file;
            look_beside(scene_file, entry.file);
            if (entry.file == stated) throw MovedModel(scene_file, stated);
            entry.warnings.push_back("the scene expected it at " + stated.lexically_normal().string() +
                                     "; the one beside the scene is used");
        }
    }
    for_each_path(scene, [&](Path& file) { look_beside(scene_file, file); });
}

void read_data(SceneModel& entry, Progress& progress, Decoding decoding) {
    ReadOptions options = entry.reading;
    options.decoding = decoding;
    if (is_reconstruction(entry.file))
        read_reconstruction(entry, progress);
    else
        entry.data = std::make_shared<const Model>(load_model(entry.file, progress, options));
    mend(entry, progress);
}

void renumber_from_version_1(SceneModel& entry) {
    const std::vector<Part>& parts = entry.model().parts;
    std::vector<std::vector<Index>> now(1);
    for (Index part = 0; part < parts.size(); ++part)
        (parts[part].divides_node || part == 0 ? now.back() : now.emplace_back()).push_back(part);
    renumber_parts(entry, [&](Index part) { return part < now.size() ? now[part] : std::vector<Index>(); });
}

} // namespace

MovedModel::MovedModel(const Path& scene_file, const Path& model)
    : Error(
          file_error(scene_file, "its model " + known_as(model.lexically_normal()) + " has moved or is missing; " +
                                     (in_browser ? "open the scene and the model together"
                                                 : "name the model after the scene: " + scene_file.filename().string() +
                                                       " PATH/" + model.filename().string()))) {}

void override_reading(Scene& scene, const ReadOptions& options) {
    for (SceneModel& entry : scene.models) {
        if (options.tolerance) entry.reading.tolerance = options.tolerance;
        if (!options.variant.empty()) entry.reading.variant = options.variant;
        if (options.member.empty() || options.member == entry.reading.member) continue;
        entry.reading.member = options.member;
        entry.part_names.clear();
        renumber_parts(entry, [](Index) { return std::vector<Index>(); });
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

void load_field(FieldChoice& field) {
    if (!field.file.empty() && !field.values)
        field.values = std::make_shared<const Field>(read_npy(field.file, InputFile(field.file).bytes()));
}

SceneModel read_reference(const Path& file, Progress& progress, const ReadOptions& options) {
    SceneModel entry{.file = file, .reading = options};
    read_data(entry, progress, options.decoding);
    if (entry.model().totals.triangles + entry.model().totals.points == 0)
        throw file_error(file, "has only lines, so there is no surface to compare");
    return entry;
}

void load_models(Scene& scene, Progress& progress, Decoding decoding, Extras extras) {
    const auto read_extra = [extras](const char* what, const std::function<void()>& read) {
        if (extras == Extras::optional) return warning_from(what, read);
        read();
        return std::string();
    };
    Lighting& lighting = scene.look.lighting;
    lighting.warning = read_extra("environment", [&] { load_environment(lighting); });
    if (Photograph& photograph = scene.photograph; !photograph.file.empty() && !photograph.image)
        photograph.warning =
            read_extra("photograph", [&] { photograph.image = read_photograph(photograph.file).image; });

    const bool fresh = std::ranges::any_of(scene.models, [](const SceneModel& entry) { return !entry.data; });
    for (Index model = 0; model < scene.models.size(); ++model) {
        SceneModel& entry = scene.models[model];
        if (!entry.data) read_data(entry, progress, decoding);
        if (std::exchange(entry.parts_as_in_version_1, false)) renumber_from_version_1(entry);
        if (entry.animation >= entry.model().animations.size()) entry.animation.reset();
        follow_part_names(entry, model, scene.measurements);
    }
    if (auto& other = scene.reference; other && !other->data) {
        const std::string warning =
            read_extra("reference model", [&] { *other = read_reference(other->file, progress, other->reading); });
        if (!warning.empty()) other->warnings = {warning};
    }
    scene.look.field.warning = read_extra("field", [&] {
        load_field(scene.look.field);
        require_field(scene);
    });
    if (fresh) follow_surface(scene);
}

SceneModel with_images_decoded(SceneModel entry, Progress& progress) {
    if (!entry.model().provisional) return entry;
    try {
        Model model = entry.model();
        resolve_materials(model, progress);
        entry.data = std::make_shared<const Model>(std::move(model));
    } catch (const DamagedTexture&) {
        read_data(entry, progress, Decoding::in_turn);
    }
    return entry;
}

Scene with_images_decoded(Scene scene, Progress& progress) {
    for (const SceneModel& entry : scene.models)
        if (entry.model().provisional) replace_model(scene, with_images_decoded(entry, progress));
    return scene;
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
    load_models(scene, progress, options.decoding, Extras::optional);
    if (!saved) scene.up_axis = scene.models[0].model().up_axis.value_or(UpAxis::y);
    return result;
}

std::vector<Path> models_in(const Path& folder) {
    std::vector<Path> files;
    std::error_code error, ignored;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
        if (has_model_extension(entry->path()) && entry->is_regular_file(ignored) &&
            !entry->path().filename().string().starts_with('.'))
            files.push_back(entry->path());
    std::ranges::sort(files, naturally_before, [](const Path& file) { return file.filename().string(); });
    return files;
}

Path first_model_in(const Path& folder) {
    const std::vector<Path> files = models_in(folder);
    if (files.empty()) throw file_error(folder, "is a folder with no model in it; its subfolders are not searched");
    return files[0];
}

Photograph read_photograph(const Path& file) {
    return {file, 0, std::make_shared<const Image>(read_image(file))};
}

void put_behind(Scene& scene, const Photograph& photograph) {
    // One that could not be found is likely to be this one, under another name.
    if (Photograph& old = scene.photograph; !old.file.empty() && !old.image)
        old = {photograph.file, old.over_model, photograph.image, old.pairs};
    else
        old = photograph;
    if (!scene.fixed_size) scene = resized(scene, photograph.image->size);
    scene.fixed_size = true;
}

Scene unloaded(Scene scene) {
    name_parts(scene);
    for (SceneModel& entry : scene.models) {
        entry.data.reset();
        entry.reconstruction.reset();
    }
    if (scene.reference) scene.reference->data.reset();
    scene.photograph.image.reset();
    scene.look.lighting.map.reset();
    scene.look.field.values.reset();
    scene.classroom.shader.agreed = false;
    return scene;
}

std::vector<std::string> warnings_about_restoring(const Scene& scene) {
    std::vector<std::string> warnings{scene.photograph.warning, scene.look.lighting.warning, scene.look.field.warning};
    std::erase(warnings, "");
    for (const SceneModel& entry : scene.models)
        for (const std::string& warning : entry.warnings)
            warnings.push_back(printable(entry.file.filename().string() + ": " + warning));
    if (scene.reference) std::ranges::copy(scene.reference->warnings, std::back_inserter(warnings));
    return warnings;
}

std::vector<std::string> warnings_of(const Scene& scene) {
    std::vector<std::string> warnings = warnings_about_restoring(scene);
    for (const SceneModel& entry : scene.models)
        for (const std::string& warning : entry.model().warnings)
            warnings.push_back(printable(entry.file.filename().string() + ": " + warning));
    if (const auto& other = scene.reference; other && other->data && !scene.models.empty()) {
        for (const std::string& warning : other->model().warnings)
            warnings.push_back(printable(other->file.filename().string() + ": " + warning));
        const std::string &own = scene.models[0].model().unit, &theirs = other->model().unit;
        if (!own.empty() && !theirs.empty() && own != theirs)
            warnings.push_back(printable("the model is in " + own + " and the one it is compared with in " + theirs +
                                         "; nothing is converted"));
    }
    return warnings;
}

std::vector<Path> inputs_of(const Scene& scene) {
    std::vector<Path> files;
    if (!scene.photograph.file.empty()) files.push_back(scene.photograph.file);
    if (scene.look.lighting.is_file()) files.push_back(scene.look.lighting.source);
    if (!scene.look.field.file.empty()) files.push_back(scene.look.field.file);
    if (scene.classroom.lesson_is_file()) files.push_back(scene.classroom.lesson);
    const auto add = [&](const SceneModel& entry) {
        if (is_builtin(entry.file)) return;
        files.push_back(entry.file);
        if (entry.data) files.insert(files.end(), entry.model().side_files.begin(), entry.model().side_files.end());
    };
    std::ranges::for_each(scene.models, add);
    if (scene.reference) add(*scene.reference);
    return files;
}

void refuse_to_overwrite_input(const Scene& scene, const Path& file) {
    for (const Path& input : inputs_of(scene))
        if (same_file(input, file))
            throw file_error(file, "is part of the open scene, and would be overwritten; choose another name");
}

} // namespace frusta
