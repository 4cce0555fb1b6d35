#include "scene/files/camera_file.h"

#include "base/strings.h"
#include "formats/text/json.h"
#include "scene/files/colmap.h"
#include "scene/files/nerf.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

bool any_nonzero(const Json& json) {
    return json.is_number() ? json != 0 : json.is_structured() && std::ranges::any_of(json, any_nonzero);
}

/// OpenCV writes a matrix as one list, and a vector as a column, just as often.
Json reshaped(const Json& json, std::size_t row_length) {
    const Json flat = json.is_array() ? json.flatten() : Json();
    if (flat.size() != 3 * row_length) return json;
    Json rows = Json::array();
    for (const Json& value : flat) {
        if (row_length > 1 && (rows.empty() || rows.back().size() == row_length)) rows.push_back(Json::array());
        (row_length > 1 ? rows.back() : rows).push_back(value);
    }
    return rows;
}

/// Under any of the names that OpenCV's users give it.
void read_lens(const Json& json, const JsonPlace& place, ImportedCamera& result) {
    Distortion& lens = result.camera.lens;
    try {
        if (json.contains("k1"))
            lens.coefficients = named_coefficients(json, json.value("lens", Json()) == "fisheye", place);
        for (const auto& item : json.items()) {
            const std::string key = lower_case(item.key());
            if (key == "k1" || key == "d" || key.starts_with("dist"))
                result.distorted = result.distorted || any_nonzero(item.value());
            if (key == "distortion_model" && (item.value() == "fisheye" || item.value() == "equidistant"))
                lens.kind = LensKind::fisheye;
            if ((key != "d" && !key.starts_with("dist")) || !item.value().is_array() || item.value().empty()) continue;
            Json numbers = Json::array();
            for (const Json& value : item.value().flatten())
                numbers.push_back(value);
            from_json(numbers, lens.coefficients, place / item.key());
        }
        if (json.contains("lens")) from_json(json["lens"], lens.kind, place / "lens");
        if (const auto fault = fault_of(lens)) throw file_error(*place.file, *fault);
        if (result.distorted && !lens.bends())
            throw file_error(*place.file, "its distortion is not a list of numbers, in OpenCV's order");
    } catch (const Error& error) {
        result.lens_fault = error.what();
    }
    result.distorted = result.distorted || lens.bends();
}

std::optional<Path> colmap_folder(const Path& file) {
    std::error_code ignored;
    if (is_directory(file, ignored)) return file;
    const bool colmap_name = (file.stem() == "cameras" || file.stem() == "images" || file.stem() == "points3D") &&
                             extension_of(file) != ".json";
    return colmap_name ? std::optional(file.parent_path()) : std::nullopt;
}

} // namespace

const char* fault_of(const CalibratedCamera& c) {
    if (any(lessThan(c.size, ivec2(1))) || any(greaterThan(c.size, ivec2(largest_picture_side))))
        return "width and height must be from 1 to 65500";
    if (c.K[0][1] != 0 || c.K[0][2] != 0 || c.K[1][2] != 0 || c.K[2][2] != 1)
        return "K must be written as rows: [[fx, skew, cx], [0, fy, cy], [0, 0, 1]]";
    if (c.K[0][0] == 0 || c.K[1][1] == 0) return "K has a focal length of 0";
    const dmat3 error = c.R * transpose(c.R) - dmat3(1);
    if (!(length(error[0]) + length(error[1]) + length(error[2]) < 0.01) || determinant(c.R) < 0)
        return "R is not a rotation";
    return nullptr;
}

std::string camera_text(const Scene& scene) {
    const Pipeline pipeline = pipeline_of(scene);
    return camera_text(calibrated_camera(pipeline, scene.size), pipeline.model);
}

std::string camera_text(const CalibratedCamera& camera, const dmat4& model) {
    Json json{{"version", camera.lens.bends() ? camera_file_version : 1},
              {"width", camera.size.x},
              {"height", camera.size.y},
              {"K", to_json(camera.K)},
              {"R", to_json(camera.R)},
              {"t", to_json(camera.t)},
              {"model", to_json(model)}};
    if (camera.lens.bends())
        json.update({{"lens", to_json(camera.lens.kind)}, {"distortion", camera.lens.coefficients}});
    return pretty_text(json);
}

ImportedCamera parse_camera_json(const Path& file, std::string_view text) {
    const Json json = parse_json(file, text);
    const JsonPlace place{file};
    for (const char* key : {"width", "height", "K", "R", "t"})
        if (!json.is_object() || !json.contains(key))
            throw(place / key).error("is missing; a camera needs width, height, K, R and t");
    if (json.contains("version") && json["version"].is_number())
        check_version(file, json, "camera", camera_file_version);
    ImportedCamera result{file.filename().string()};
    CalibratedCamera& camera = result.camera;
    from_json(json["width"], camera.size.x, place / "width");
    from_json(json["height"], camera.size.y, place / "height");
    from_json(reshaped(json["K"], 3), camera.K, place / "K");
    from_json(reshaped(json["R"], 3), camera.R, place / "R");
    from_json(reshaped(json["t"], 1), camera.t, place / "t");
    try {
        if (json.contains("model")) from_json(json["model"], result.model, place / "model");
    } catch (const Error&) {
        result.model.reset(); // other programs name the kind of lens there
    }
    if (const char* fault = fault_of(camera)) throw file_error(file, fault);
    read_lens(json, place, result);
    return result;
}

std::vector<ImportedCamera> read_cameras(const Path& file, std::optional<ivec2> size) {
    if (std::error_code ignored;
        is_directory(file, ignored) && !colmap_model_in(file) && exists(file / nerf_name, ignored))
        return read_cameras(file / nerf_name, size);
    if (const auto folder = colmap_folder(file)) return read_colmap(*folder, *folder == file ? "" : extension_of(file));
    const InputFile input(file);
    if (is_nerf(input.bytes())) return parse_nerf(file, input.bytes(), size).cameras;
    return {parse_camera_json(file, input.bytes())};
}

CalibratedCamera camera_of(const ImportedCamera& imported, bool with_distortion) {
    if (with_distortion && !imported.lens_fault.empty()) throw Error(Fault::file_or_driver, imported.lens_fault);
    CalibratedCamera camera = imported.camera;
    if (!with_distortion) camera.lens = {};
    return camera;
}

std::vector<Path> camera_files(const Path& file) {
    const auto folder = colmap_folder(file);
    return folder ? colmap_files(*folder) : std::vector{file};
}

std::vector<std::string> warnings_about(const ImportedCamera& imported, const Scene& scene, bool with_distortion) {
    std::vector<std::string> warnings;
    if (imported.distorted && !with_distortion)
        warnings.emplace_back("lens distortion is ignored, so the match is exact only with an undistorted image; "
                              "--distortion applies it");
    const dmat4 given = imported.model.value_or(dmat4(1)), own = model_matrix(scene.transforms);
    bool same = true;
    for (int column = 0; column < 4; ++column)
        same = same && distance(given[column], own[column]) <= 1e-9 * length(given[column]);
    if (!same && given != dmat4(1))
        warnings.emplace_back("its model matrix is not applied, and differs from the scene's; give the same model "
                              "transforms again, or open the scene that it was written from");
    return warnings;
}

void look_through(Scene& scene, const CalibratedCamera& camera) {
    const Extent extent = world_extent(scene);
    scene.view = view_from(camera, std::max((camera.R * extent.box.center() + camera.t).z, extent.radius));
    scene.lens = camera.lens.bends() ? camera.lens : Distortion();
    scene.size = camera.size;
    scene.fixed_size = true;
    scene.viewport.reset();
}

} // namespace frusta
