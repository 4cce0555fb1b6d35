#include "scene/files/colmap.h"

#include "base/strings.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <cstring>
#include <map>

namespace frusta {
namespace {

/// Its numbers are the focal lengths, the principal point, and then the distortion.
struct LensModel {
    const char* name;
    std::size_t focal_lengths, numbers;
};

/// By their numbers in the binary form. The last has only the picture's size.
constexpr std::array<LensModel, 18> lens_models{{{"simple_pinhole", 1, 3},
                                                 {"pinhole", 2, 4},
                                                 {"simple_radial", 1, 4},
                                                 {"radial", 1, 5},
                                                 {"opencv", 2, 8},
                                                 {"opencv_fisheye", 2, 8},
                                                 {"full_opencv", 2, 12},
                                                 {"fov", 2, 5},
                                                 {"simple_radial_fisheye", 1, 4},
                                                 {"radial_fisheye", 1, 5},
                                                 {"thin_prism_fisheye", 2, 12},
                                                 {"rad_tan_thin_prism_fisheye", 2, 16},
                                                 {"simple_division", 1, 4},
                                                 {"division", 2, 5},
                                                 {"simple_fisheye", 1, 3},
                                                 {"fisheye", 2, 4},
                                                 {"eucm", 2, 6},
                                                 {"equirectangular", 0, 2}}};

/// The pinhole that agrees with the lens at the picture's middle. `place` is a reader, which says where a fault is.
ImportedCamera lens_from(const LensModel& model, dvec2 size, const std::vector<double>& numbers, const auto& place) {
    const std::size_t focals = model.focal_lengths;
    if (focals > 0 && numbers.size() < focals + 2) throw place.error("expected a focal length and the principal point");
    const dvec2 focal = focals > 0 ? dvec2(numbers[0], numbers[focals - 1]) : size / dvec2(2 * pi, pi);
    // COLMAP has the first pixel's centre at (0.5, 0.5), and OpenCV at (0, 0).
    const dvec2 principal = (focals > 0 ? dvec2(numbers[focals], numbers[focals + 1]) : size / 2.0) - 0.5;
    ImportedCamera lens{
        .camera = {clamp(size, 0.0, 1e6), dmat3(focal.x, 0, 0, 0, focal.y, 0, principal.x, principal.y, 1)},
        .distorted =
            focals == 0 || std::string_view(model.name).ends_with("fisheye") ||
            std::ranges::any_of(std::span(numbers).subspan(focals + 2), [](double value) { return value != 0; })};
    if (const char* fault = fault_of(lens.camera)) throw place.error(fault);
    return lens;
}

std::array<Path, 4> model_folders(const Path& folder) {
    return {folder, folder / "0", folder / "sparse", folder / "sparse/0"};
}

Path find_photograph(const Path& folder, const std::string& name) {
    std::error_code ignored;
    for (const char* place : {"images", "../images", "../../images", "."})
        if (is_regular_file(folder / place / name, ignored)) return folder / place / name;
    return {};
}

class Reconstruction {
public:
    std::map<std::int64_t, ImportedCamera> lenses;

    void add_image(std::int64_t lens, dquat turn, dvec3 move, std::string_view name, const auto& place) {
        if (!lenses.contains(lens)) throw place.error("its camera is not in the file of cameras");
        if (!(length(turn) > 0) || !std::isfinite(length(turn)))
            throw place.error("its quaternion has no usable length");
        ImportedCamera& image = images_.emplace_back(lenses[lens]);
        image.name = name_in_utf8(name);
        image.camera.R = mat3_cast(normalize(turn));
        image.camera.t = move;
    }

    std::vector<ImportedCamera> finish(const Path& file) {
        if (images_.empty()) throw file_error(file, "lists no images");
        for (ImportedCamera& image : images_)
            image.photograph = find_photograph(file.parent_path(), image.name);
        std::ranges::stable_sort(images_, {}, &ImportedCamera::name);
        return std::move(images_);
    }

private:
    std::vector<ImportedCamera> images_;
};

/// COLMAP writes little-endian numbers, one straight after another.
struct ColmapBytes {
    Path file;
    std::string_view bytes;
    std::size_t at = 0;

    [[nodiscard]] Error error(const std::string& cause) const { return byte_error(file, at, cause); }

    std::string_view take(std::uint64_t count, std::size_t size) {
        if (count > (bytes.size() - at) / size) throw error("the file ends too soon");
        at += count * size;
        return bytes.substr(at - count * size, count * size);
    }
    template <class Number>
    Number next() {
        Number value{};
        std::memcpy(&value, take(1, sizeof value).data(), sizeof value);
        return value;
    }
    std::vector<double> numbers(std::size_t count) {
        std::vector<double> values(count);
        for (double& value : values) {
            value = next<double>();
            if (!std::isfinite(value)) throw error("a number is not finite");
        }
        return values;
    }
};

} // namespace

std::vector<ImportedCamera> parse_colmap(const Path& folder, std::string_view cameras_text,
                                         std::string_view images_text) {
    Reconstruction all;
    std::string storage;
    for (TextReader text(folder / "cameras.txt", decode_text(cameras_text, storage)); text.next_line();) {
        const std::int64_t number = text.integer("the camera's number");
        const std::string name = lower_case(text.word());
        const auto model = std::ranges::find(lens_models, name, &LensModel::name);
        if (model == lens_models.end()) throw text.expected("a camera model such as PINHOLE", name);
        const auto width = text.integer("the picture's size"), height = text.integer("the picture's size");
        std::vector<double> numbers;
        while (!text.line_ended())
            numbers.push_back(text.finite_number("a number of the lens"));
        all.lenses[number] = lens_from(*model, {width, height}, numbers, text);
    }
    TextReader text(folder / "images.txt", decode_text(images_text, storage));
    for (std::size_t line_of_points = 0; text.next_line();) {
        // Each image has a second line, which may be blank, for the features seen in it.
        if (text.line_number() == line_of_points && parse_number(split(TextReader(text).rest(), ' ').back())) continue;
        line_of_points = text.line_number() + 1;
        std::ignore = text.integer("the image's number");
        const double w = text.finite_number("a quaternion");
        const dquat turn(w, text.position());
        const dvec3 move = text.position();
        const std::int64_t lens = text.integer("the camera's number");
        all.add_image(lens, turn, move, text.rest(), text);
    }
    return all.finish(folder / "images.txt");
}

std::vector<ImportedCamera> parse_binary_colmap(const Path& folder, std::string_view cameras, std::string_view images) {
    Reconstruction all;
    ColmapBytes in{folder / "cameras.bin", cameras};
    for (auto count = in.next<std::uint64_t>(); count > 0; --count) {
        const auto number = in.next<std::uint32_t>(), model = in.next<std::uint32_t>();
        if (model >= lens_models.size())
            throw in.error("camera model " + std::to_string(model) + " is none that this Frusta knows");
        const auto width = in.next<std::uint64_t>(), height = in.next<std::uint64_t>();
        all.lenses[number] = lens_from(lens_models[model], {width, height}, in.numbers(lens_models[model].numbers), in);
    }
    in = {folder / "images.bin", images};
    for (auto count = in.next<std::uint64_t>(); count > 0; --count) {
        in.next<std::uint32_t>();
        const std::vector<double> v = in.numbers(7);
        const auto lens = in.next<std::uint32_t>();
        const std::string_view name = in.take(images.find('\0', in.at) - in.at, 1);
        all.add_image(lens, {v[0], v[1], v[2], v[3]}, {v[4], v[5], v[6]}, name, in);
        in.take(1, 1);
        constexpr std::size_t feature_bytes = 24;
        in.take(in.next<std::uint64_t>(), feature_bytes);
    }
    return all.finish(in.file);
}

std::vector<ImportedCamera> read_colmap(const Path& folder, const std::string& extension) {
    std::error_code ignored;
    for (const Path& place : model_folders(folder))
        for (const auto& [kind, parse] :
             {std::pair<std::string, decltype(&parse_colmap)>(".bin", parse_binary_colmap), {".txt", parse_colmap}})
            if ((extension.empty() || extension == kind) && exists(place / ("cameras" + kind), ignored))
                return parse(place, InputFile(place / ("cameras" + kind)).bytes(),
                             InputFile(place / ("images" + kind)).bytes());
    throw file_error(folder.empty() ? "." : folder,
                     "holds no COLMAP model, which is cameras.txt and images.txt, or the same as .bin");
}

std::vector<Path> colmap_files(const Path& folder) {
    std::vector<Path> files;
    for (const Path& place : model_folders(folder))
        for (const std::string name : {"cameras", "images", "points3D", "rigs", "frames"})
            files.insert(files.end(), {place / (name + ".txt"), place / (name + ".bin")});
    return files;
}

} // namespace frusta
