#include "scene/files/nerf.h"

#include "formats/images/image_reader.h"
#include "formats/text/text.h"

#include <fmt/format.h>

namespace frusta {
namespace {

constexpr std::array usual_coefficients{"k1", "k2", "p1", "p2", "k3", "k4", "k5", "k6"};
constexpr std::array fisheye_coefficients{"k1", "k2", "k3", "k4"};

Names coefficient_names(bool fisheye) {
    return fisheye ? Names(fisheye_coefficients) : Names(usual_coefficients);
}

/// The first sets leave the extension out.
Path image_called(const Path& file) {
    std::error_code ignored;
    for (const char* ending : {"", ".png", ".jpg", ".jpeg"})
        if (Path image = Path(file) += ending; is_regular_file(image, ignored)) return image;
    return {};
}

/// `json` has the frame's members over the file's.
void read_intrinsics(const Json& json, const JsonPlace& place, ImportedCamera& image) {
    const auto number = [&](const char* key) {
        std::optional<double> value;
        if (json.contains(key)) from_json(json[key], value, place / key);
        return value;
    };
    CalibratedCamera& camera = image.camera;
    const auto focal_length = [&](const char* key, const char* angle, int side) {
        return number(key) || !number(angle) ? number(key) : side / 2.0 / std::tan(*number(angle) / 2);
    };
    const auto fx = focal_length("fl_x", "camera_angle_x", camera.size.x),
               fy = focal_length("fl_y", "camera_angle_y", camera.size.y);
    if (!fx && !fy) throw place.error("has no focal length; it needs fl_x or camera_angle_x");
    camera.K = dmat3(fx ? *fx : *fy, 0, 0, 0, fy ? *fy : *fx, 0, number("cx").value_or(camera.size.x / 2.0) - 0.5,
                     number("cy").value_or(camera.size.y / 2.0) - 0.5, 1);
    if (!finite(dmat4(camera.K))) throw place.error("its focal length is not finite");

    const Json model = json.value("camera_model", Json("OPENCV"));
    const bool fisheye = model == "OPENCV_FISHEYE" || json.value("is_fisheye", Json()) == true;
    camera.lens = {fisheye ? LensKind::fisheye : LensKind::opencv, named_coefficients(json, fisheye, place)};
    if (const auto fault = fault_of(camera.lens)) throw place.error(*fault);
    constexpr std::array known{"OPENCV",         "OPENCV_FISHEYE", "FULL_OPENCV", "PINHOLE",
                               "SIMPLE_PINHOLE", "SIMPLE_RADIAL",  "RADIAL"};
    if (std::ranges::none_of(known, [&](const char* name) { return model == name; }))
        image.lens_fault = (place / "camera_model").error("is a lens that Frusta does not draw").what();
    image.distorted = camera.lens.bends() || !image.lens_fault.empty();
}

void read_pose(Json rows, const JsonPlace& place, CalibratedCamera& camera) {
    if (rows.is_array() && rows.size() == 3) rows.push_back({0, 0, 0, 1});
    dmat4 to_world;
    from_json(rows, to_world, place);
    camera.R =
        transpose(dmat3(normalize(dvec3(to_world[0])), -normalize(dvec3(to_world[1])), -normalize(dvec3(to_world[2]))));
    camera.t = -(camera.R * dvec3(to_world[3]));
    if (!(length(camera.t) < largest_coordinate)) throw place.error("is no usable pose");
}

Json intrinsics_json(const CalibratedCamera& camera) {
    const auto rounded = [](double value) { return *parse_number(fmt::format("{:.13g}", value)); };
    const bool fisheye = camera.lens.kind == LensKind::fisheye;
    const Names names = coefficient_names(fisheye);
    const std::vector<double>& bending = camera.lens.coefficients;
    if ((!fisheye && camera.lens.kind != LensKind::opencv) ||
        std::abs(camera.K[1][0]) > 1e-9 * std::abs(camera.K[0][0]) ||
        std::any_of(bending.begin() + std::min(std::ssize(bending), std::ssize(names)), bending.end(),
                    [](double value) { return value != 0; }))
        throw usage_error("NeRF's file has no place for this camera's skew or lens; write each with --camera-out");
    Json json{{"camera_model", fisheye ? "OPENCV_FISHEYE" : "OPENCV"},
              {"camera_angle_x", rounded(2 * std::atan(camera.size.x / 2.0 / camera.K[0][0]))},
              {"fl_x", rounded(camera.K[0][0])},
              {"fl_y", rounded(camera.K[1][1])},
              {"cx", rounded(camera.K[2][0] + 0.5)},
              {"cy", rounded(camera.K[2][1] + 0.5)},
              {"w", camera.size.x},
              {"h", camera.size.y}};
    for (std::size_t i = 0; i < std::min(names.size(), bending.size()); ++i)
        json[names[i]] = bending[i];
    return json;
}

} // namespace

std::vector<double> named_coefficients(const Json& json, bool fisheye, const JsonPlace& place) {
    std::vector<double> values;
    const Names names = coefficient_names(fisheye);
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (!json.contains(names[i])) continue;
        values.resize(i + 1);
        from_json(json[names[i]], values[i], place / names[i]);
    }
    return values;
}

bool is_nerf(std::string_view text) {
    return holds(text, "\"frames\"") && !holds(text, "\"asset\"") && !holds(text, "\"K\"") &&
           !holds(text, "\"models\"");
}

NerfFile parse_nerf(const Path& file, std::string_view text, std::optional<ivec2> size) {
    Json shared = parse_json(file, text);
    const JsonPlace top{file};
    top.expect(shared.is_object(), "an object in { }", shared);
    const Json frames = std::exchange(shared["frames"], {});
    (top / "frames").expect(frames.is_array() && !frames.empty(), "a list of frames", frames);
    NerfFile result;
    if (shared.contains("ply_file_path")) {
        from_json(shared["ply_file_path"], result.points, top / "ply_file_path");
        result.points = file.parent_path() / result.points;
    }
    std::optional<ivec2> of_images;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const JsonPlace place = (top / "frames")[i];
        place.expect(frames[i].is_object() && frames[i].contains("transform_matrix"), "a frame with a transform_matrix",
                     frames[i]);
        Json json = shared;
        json.update(frames[i]);
        ImportedCamera& image = result.cameras.emplace_back(ImportedCamera{std::to_string(i + 1)});
        if (json.contains("file_path")) from_json(json["file_path"], image.name, place / "file_path");
        std::ranges::replace(image.name, '\\', '/');
        if (image.name.starts_with("./")) image.name.erase(0, 2);
        image.photograph = image_called(file.parent_path() / path_from(image.name));

        if (json.contains("w") && json.contains("h")) {
            from_json(Json{json["w"], json["h"]}, image.camera.size, place / "w and h");
        } else {
            if (!of_images && !image.photograph.empty()) of_images = read_image(image.photograph).size;
            if (!of_images && !size)
                throw place.error("has no w and h, and its image is not found; give the pictures' size with --size");
            image.camera.size = of_images ? *of_images : *size;
        }
        read_intrinsics(json, place, image);
        read_pose(json["transform_matrix"], place / "transform_matrix", image.camera);
        if (const char* fault = fault_of(image.camera)) throw place.error(fault);
    }
    return result;
}

std::string nerf_text(const std::vector<ImportedCamera>& cameras, const Path& folder) {
    const Json first = intrinsics_json(cameras.at(0).camera);
    const bool alike =
        std::ranges::all_of(cameras, [&](const ImportedCamera& each) { return intrinsics_json(each.camera) == first; });
    Json json = alike ? first : Json::object();
    for (const ImportedCamera& each : cameras) {
        const dmat4 to_world = inverse(scaling({1, -1, -1}) * translation(each.camera.t) * dmat4(each.camera.R));
        Json frame{{"file_path", proximate(absolute(each.photograph).parent_path(), absolute(folder / "."))
                                     .append(each.photograph.filename().native())
                                     .lexically_normal()
                                     .generic_string()},
                   {"transform_matrix", to_json(to_world)}};
        if (!alike) frame.update(intrinsics_json(each.camera));
        json["frames"].push_back(std::move(frame));
    }
    return pretty_text(json);
}

} // namespace frusta
