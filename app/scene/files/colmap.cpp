#include "scene/files/colmap.h"

#include "base/strings.h"
#include "formats/reader.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"

#include <cstring>
#include <fmt/format.h>
#include <map>

namespace frusta {
namespace {

/// Its numbers are the focal lengths, the principal point, and then the distortion.
struct LensModel {
    const char* name;
    std::size_t focal_lengths, numbers;
    LensKind kind = LensKind::opencv; ///< whose coefficients begin as its own do
};

/// By their numbers in the binary form. The last has only the picture's size.
constexpr std::array<LensModel, 18> lens_models{
    {{"simple_pinhole", 1, 3},
     {"pinhole", 2, 4},
     {"simple_radial", 1, 4},
     {"radial", 1, 5},
     {"opencv", 2, 8},
     {"opencv_fisheye", 2, 8, LensKind::fisheye},
     {"full_opencv", 2, 12},
     {"fov", 2, 5, LensKind::fov},
     {"simple_radial_fisheye", 1, 4, LensKind::fisheye},
     {"radial_fisheye", 1, 5, LensKind::fisheye},
     {"thin_prism_fisheye", 2, 12, LensKind::thin_prism_fisheye},
     {"rad_tan_thin_prism_fisheye", 2, 16, LensKind::rad_tan_thin_prism_fisheye},
     {"simple_division", 1, 4, LensKind::division},
     {"division", 2, 5, LensKind::division},
     {"simple_fisheye", 1, 3, LensKind::fisheye},
     {"fisheye", 2, 4, LensKind::fisheye},
     {"eucm", 2, 6, LensKind::eucm},
     {"equirectangular", 0, 2}}};

/// `place` is a reader, which says where a fault is.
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
    if (focals > 0)
        lens.camera.lens = {model.kind, {numbers.begin() + static_cast<std::ptrdiff_t>(focals + 2), numbers.end()}};
    if (const auto fault = focals > 0 ? fault_of(lens.camera.lens)
                                      : "an equirectangular camera sees all round, which Frusta does not draw")
        lens.lens_fault = place.error(*fault).what();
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

class ImageList {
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

    /// In the last image. A feature that is of no point has the number -1.
    void add_sighting(dvec2 pixel, std::int64_t point) {
        if (point < 0) return;
        images_.back().sightings.push_back({{}, pixel - 0.5});
        images_.back().sighted.push_back(point);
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
                                         std::string_view images_text, bool with_sightings) {
    ImageList all;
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
        if (text.line_number() == line_of_points && parse_number(split(TextReader(text).rest(), ' ').back())) {
            while (with_sightings && !text.line_ended()) {
                const double x = text.finite_number("a feature's place"), y = text.finite_number("a feature's place");
                all.add_sighting({x, y}, text.integer("a point's number"));
            }
            continue;
        }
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

std::vector<ImportedCamera> parse_binary_colmap(const Path& folder, std::string_view cameras, std::string_view images,
                                                bool with_sightings) {
    ImageList all;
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
        for (std::string_view features = in.take(in.next<std::uint64_t>(), feature_bytes);
             with_sightings && !features.empty(); features.remove_prefix(feature_bytes))
            all.add_sighting(stored_at<dvec2>(features.data()),
                             stored_at<std::int64_t>(features.data() + sizeof(dvec2)));
    }
    return all.finish(in.file);
}

std::vector<ColmapPoint> parse_colmap_points(const Path& file, std::string_view bytes, Progress& progress) {
    std::vector<ColmapPoint> points;
    const auto add = [&](const ColmapPoint& point, const auto& place) {
        if (!(length(point.position) < largest_coordinate)) throw place.error("a point's position is not usable");
        points.push_back(point);
        progress.check();
    };
    if (extension_of(file) == ".bin") {
        ColmapBytes in{file, bytes};
        for (auto count = in.next<std::uint64_t>(); count > 0; --count) {
            ColmapPoint point{in.next<std::int64_t>(),
                              in.next<dvec3>(),
                              {in.next<glm::u8vec3>(), 255},
                              in.next<double>(),
                              static_cast<std::size_t>(in.next<std::uint64_t>())};
            in.take(point.track, 8);
            add(point, in);
        }
        return points;
    }
    std::string storage;
    for (TextReader text(file, decode_text(bytes, storage)); text.next_line();) {
        ColmapPoint point{text.integer("the point's number"), text.position(), to_rgba8({text.position() / 255.0, 1}),
                          text.number("its error"), 0};
        for (; !text.word().empty(); ++point.track)
            std::ignore = text.integer("the number of a feature");
        add(point, text);
    }
    return points;
}

std::optional<Path> colmap_model_in(const Path& folder, const std::string& extension) {
    std::error_code ignored;
    for (const Path& place : model_folders(folder))
        for (const std::string kind : {".bin", ".txt"})
            if ((extension.empty() || extension == kind) && exists(place / ("cameras" + kind), ignored))
                return place / ("cameras" + kind);
    return std::nullopt;
}

std::vector<ImportedCamera> read_colmap(const Path& folder, const std::string& extension, bool with_sightings) {
    const auto file = colmap_model_in(folder, extension);
    if (!file)
        throw file_error(folder.empty() ? "." : folder,
                         "holds no COLMAP model, which is cameras.txt and images.txt, or the same as .bin");
    const Path place = file->parent_path();
    return (extension_of(*file) == ".bin" ? parse_binary_colmap : parse_colmap)(
        place, InputFile(*file).bytes(), InputFile(place / ("images" + extension_of(*file))).bytes(), with_sightings);
}

void write_colmap(const std::vector<ImportedCamera>& cameras, const Path& folder) {
    // An image is named from the folder that holds them all.
    Path common = absolute(cameras.at(0).photograph).lexically_normal().parent_path();
    const auto name_from_there = [&](const ImportedCamera& each) {
        return absolute(each.photograph).lexically_normal().lexically_relative(common).generic_string();
    };
    for (const ImportedCamera& each : cameras)
        while (name_from_there(each).starts_with("../"))
            common = common.parent_path();

    std::map<std::string, std::size_t> numbers;
    std::string lenses = "# CAMERA_ID, MODEL, WIDTH, HEIGHT, PARAMS[]\n",
                images = "# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME; and a line of POINTS2D[]\n";
    for (const ImportedCamera& each : cameras) {
        const CalibratedCamera& camera = each.camera;
        std::vector<double> bending = camera.lens.coefficients;
        while (!bending.empty() && bending.back() == 0)
            bending.pop_back();
        const auto model = std::ranges::find_if(lens_models, [&](const LensModel& row) {
            return row.focal_lengths == 2 && row.kind == camera.lens.kind && row.numbers >= 4 + bending.size();
        });
        if (model == lens_models.end() || std::abs(camera.K[1][0]) > 1e-9 * std::abs(camera.K[0][0]))
            throw usage_error(
                "COLMAP has no camera with skew, a thin prism or a tilted sensor; write each with --camera-out");
        bending.resize(model->numbers - 4);
        // Twelve digits, so that rounding does not make a lens for each image.
        std::string lens =
            fmt::format("{} {} {} {:.12g} {:.12g} {:.12g} {:.12g}", upper_case(model->name), camera.size.x,
                        camera.size.y, camera.K[0][0], camera.K[1][1], camera.K[2][0] + 0.5, camera.K[2][1] + 0.5);
        for (const double value : bending)
            lens += fmt::format(" {}", value);
        const auto [number, fresh] = numbers.try_emplace(lens, numbers.size() + 1);
        if (fresh) lenses += fmt::format("{} {}\n", number->second, lens);
        const dquat turn = quat_cast(camera.R);
        if (name_from_there(each).find_first_of(" \n") != std::string::npos)
            throw usage_error("COLMAP's text cannot hold a space in an image's name, as in " +
                              excerpt(name_from_there(each)));
        images += fmt::format("{} {} {} {} {} {} {} {} {} {}\n\n", &each - cameras.data() + 1, turn.w, turn.x, turn.y,
                              turn.z, camera.t.x, camera.t.y, camera.t.z, number->second, name_from_there(each));
    }
    std::error_code ignored;
    if (exists(folder / "cameras.bin", ignored))
        throw file_error(
            folder, "holds a binary COLMAP model, which would be read in place of this one; choose another folder");
    create_directories(folder, ignored);
    std::array<OutputFile, 3> files{OutputFile(folder / "cameras.txt"), OutputFile(folder / "images.txt"),
                                    OutputFile(folder / "points3D.txt")};
    files[0].write(lenses);
    files[1].write(images);
    for (OutputFile& file : files)
        file.commit();
}

std::vector<Path> colmap_files(const Path& folder) {
    std::vector<Path> files;
    for (const Path& place : model_folders(folder))
        for (const std::string name : {"cameras", "images", "points3D", "rigs", "frames"})
            files.insert(files.end(), {place / (name + ".txt"), place / (name + ".bin")});
    return files;
}

} // namespace frusta
