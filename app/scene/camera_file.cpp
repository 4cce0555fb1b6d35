#include "scene/camera_file.h"

#include "base/strings.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"
#include "scene/json.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// What is wrong with a camera, or nothing.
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

std::map<std::int64_t, ImportedCamera> colmap_lenses(const Path& file, std::string_view bytes) {
    static const std::map<std::string, int> focal_lengths{{"simple_pinhole", 1},
                                                          {"simple_radial", 1},
                                                          {"radial", 1},
                                                          {"simple_radial_fisheye", 1},
                                                          {"radial_fisheye", 1},
                                                          {"pinhole", 2},
                                                          {"opencv", 2},
                                                          {"opencv_fisheye", 2},
                                                          {"full_opencv", 2},
                                                          {"fov", 2},
                                                          {"thin_prism_fisheye", 2}};
    std::string storage;
    TextReader text(file, decode_text(bytes, storage));
    std::map<std::int64_t, ImportedCamera> lenses;
    while (text.next_line()) {
        ImportedCamera& lens = lenses[text.integer("the camera's number")];
        const std::string model = lower_case(text.word());
        if (!focal_lengths.contains(model)) throw text.expected("a camera model such as PINHOLE", model);
        for (int i = 0; i < 2; ++i)
            lens.camera.size[i] =
                static_cast<int>(std::clamp<std::int64_t>(text.integer("the picture's size"), 0, 1 << 20));
        dmat3& k = lens.camera.K;
        k[0][0] = text.finite_number("a focal length");
        k[1][1] = focal_lengths.at(model) == 2 ? text.finite_number("a focal length") : k[0][0];
        // COLMAP has the first pixel's centre at (0.5, 0.5), and OpenCV at (0, 0).
        for (int i = 0; i < 2; ++i)
            k[2][i] = text.finite_number("the principal point") - 0.5;
        lens.distorted = model.find("fisheye") != std::string::npos;
        while (!text.line_ended())
            lens.distorted = text.finite_number("a distortion") != 0 || lens.distorted;
        if (const char* fault = fault_of(lens.camera)) throw text.error(fault);
    }
    return lenses;
}

Path find_photograph(const Path& folder, const std::string& name) {
    std::error_code ignored;
    for (const char* place : {"images", "../images", "../../images", "."})
        if (is_regular_file(folder / place / name, ignored)) return folder / place / name;
    return {};
}

} // namespace

std::string camera_text(const Scene& scene) {
    const Pipeline pipeline = pipeline_of(scene);
    const CalibratedCamera camera = calibrated_camera(pipeline, scene.size);
    return pretty_text({{"version", camera_file_version},
                        {"width", camera.size.x},
                        {"height", camera.size.y},
                        {"K", to_json(camera.K)},
                        {"R", to_json(camera.R)},
                        {"t", to_json(camera.t)},
                        {"model", to_json(pipeline.model)}});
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
    if (const char* fault = fault_of(camera)) throw file_error(file, fault);
    for (const auto& item : json.items())
        if (const std::string key = lower_case(item.key()); key.starts_with("dist") || key == "d" || key == "k1")
            result.distorted = result.distorted || any_nonzero(item.value());
    return result;
}

std::vector<ImportedCamera> parse_colmap(const Path& folder, std::string_view cameras_text,
                                         std::string_view images_text) {
    const auto lenses = colmap_lenses(folder / "cameras.txt", cameras_text);
    std::string storage;
    TextReader text(folder / "images.txt", decode_text(images_text, storage));
    std::vector<ImportedCamera> cameras;
    for (std::size_t line_of_points = 0; text.next_line();) {
        // Each image has a second line, which may be blank, for the features seen in it.
        if (text.line_number() == line_of_points && parse_number(split(TextReader(text).rest(), ' ').back())) continue;
        line_of_points = text.line_number() + 1;
        std::ignore = text.integer("the image's number");
        const double w = text.finite_number("a quaternion");
        const dquat turn(w, text.position());
        const dvec3 move = text.position();
        const auto lens = lenses.find(text.integer("the camera's number"));
        if (lens == lenses.end()) throw text.error("its camera is not in cameras.txt");
        if (!(length(turn) > 0) || !std::isfinite(length(turn)))
            throw text.error("its quaternion has no usable length");
        ImportedCamera& image = cameras.emplace_back(lens->second);
        image.name = name_in_utf8(text.rest());
        image.camera.R = mat3_cast(normalize(turn));
        image.camera.t = move;
        image.photograph = find_photograph(folder, image.name);
    }
    if (cameras.empty()) throw file_error(folder / "images.txt", "lists no images");
    std::ranges::stable_sort(cameras, {}, &ImportedCamera::name);
    return cameras;
}

std::vector<ImportedCamera> read_cameras(const Path& file) {
    std::error_code ignored;
    const bool is_folder = is_directory(file, ignored);
    const bool colmap_name = (file.stem() == "cameras" || file.stem() == "images") && extension_of(file) != ".json";
    if (!is_folder && !colmap_name) return {parse_camera_json(file, InputFile(file).bytes())};
    const Path folder = is_folder ? file : file.parent_path();
    if (!exists(folder / "cameras.txt", ignored) && exists(folder / "cameras.bin", ignored))
        throw file_error(file,
                         "this COLMAP model is binary; convert it with 'colmap model_converter --output_type TXT'");
    return parse_colmap(folder, InputFile(folder / "cameras.txt").bytes(), InputFile(folder / "images.txt").bytes());
}

void look_through(Scene& scene, const CalibratedCamera& camera) {
    const Extent extent = world_extent(scene);
    scene.view = view_from(camera, std::max((camera.R * extent.box.center() + camera.t).z, extent.radius));
    scene.size = camera.size;
    scene.fixed_size = true;
    scene.viewport.reset();
}

} // namespace frusta
