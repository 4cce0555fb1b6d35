#include "base/job.h"
#include "base/system.h"
#include "capture/animation.h"
#include "capture/data.h"
#include "capture/drawing_sheet.h"
#include "capture/still.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/scene_options.h"
#include "cli/takes.h"
#include "cli/values.h"
#include "document/reconstructions.h"
#include "formats/images/png_text.h"
#include "formats/text/text.h"
#include "gl/headless.h"
#include "lessons/slides/handout.h"
#include "scene/files/camera_file.h"
#include "scene/files/colmap.h"
#include "scene/files/nerf.h"

#include <fmt/format.h>

#include <algorithm>

#include <list>
#include <utility>

namespace frusta::cli {
namespace {

bool wants_data(const Arguments& arguments) {
    return arguments.has("--depth") || arguments.has("--normals") || arguments.has("--mask") ||
           arguments.has("--labels");
}
/// Which of so many jobs this is, from 0.
std::pair<std::size_t, std::size_t> shard_of(const Arguments& arguments) {
    const std::string text = arguments.value("--shard").value_or("1/1");
    const auto sides = split(text, '/');
    const auto own = parse_integer(sides[0]), all = sides.size() == 2 ? parse_integer(sides[1]) : std::nullopt;
    if (!(own >= 1 && own <= all))
        throw bad_value("--shard", text, "a job's number from 1 and how many there are, such as 3/8");
    return {*own - 1, *all};
}

StillOptions still_options(const Arguments& arguments) {
    const Path output = *arguments.value("--output");
    const auto format = choice<ImageFormat>(arguments, "--format");
    return {format             ? *format
            : is_video(output) ? ImageFormat::png
                               : image_format_of(output),
            whole_number(arguments, "--quality", 1, 100).value_or(StillOptions().quality),
            !arguments.has("--no-scene")};
}

bool wants_handout(const Arguments& arguments) {
    return still_options(arguments).format == ImageFormat::pdf && arguments.has("--lesson") &&
           !arguments.has("--step") && !arguments.has("--exercise") && !has_frames(arguments) &&
           !has_placeholder(arguments, "{name}");
}

/// Finds what is wrong with the outputs before any work is done.
void check_outputs(const Arguments& arguments) {
    const auto output = arguments.value("--output");
    if (!output) throw usage_error("render needs a file to write; add -o picture.png");
    std::ignore = still_options(arguments);
    std::ignore = frame_rate(arguments);
    std::ignore = whole_number(arguments, "--turntable", 1, most_frames);
    refuse_together(arguments, {"--turntable"}, {"--animate"});
    refuse_together(arguments, {"--views"}, {"--turntable", "--animate", "--sheet"});
    refuse_together(arguments, {"--poses-out"}, {"--trim"});
    std::ignore = whole_number(arguments, "--views", 1, most_frames);
    std::ignore = shard_of(arguments);
    if (arguments.has("--views-above") && !arguments.has("--views"))
        throw usage_error("--views-above needs a number of views; add --views N");
    if (has_placeholder(arguments, "{image}") && arguments.value("--image") != "all")
        throw usage_error("{image} stands for each image's name; add --image all");
    for (const std::string option : {"--poses-out", "--resume", "--shard"})
        if (arguments.has(option) && (is_video(*output) || *output == "-"))
            throw usage_error(option + " is for pictures in files of their own, such as 'images/{frame}.png'");
    if (*output == "-" && arguments.value("--image") == "all")
        throw usage_error("standard output takes one picture; give the images a name such as '{image}.png'");
    refuse_together(arguments, {"--sheet"}, {"--panels", "--inset"});
    refuse_together(arguments, {"--trim", "--sheet"}, {"--turntable", "--animate"});
    refuse_together(arguments, {"--sheet"},
                    {"--depth", "--normals", "--mask", "--labels", "--camera-out", "--poses-out", "--trim"});
    refuse_together(arguments, {"--paper", "--drawing-scale"},
                    {"--depth", "--normals", "--mask", "--labels", "--camera-out", "--poses-out", "--trim"});
    if (!has_frames(arguments) && (is_video(*output) || has_placeholder(arguments, "{frame}")))
        throw usage_error(*output +
                          " needs frames; add --turntable N, or --animate for a model that moves or a lesson");
    if (const auto warning = rate_warning(*output, frame_rate(arguments))) print_message("warning: " + *warning);
    if (*output == "-" && has_frames(arguments))
        throw usage_error("standard output takes one picture; give the frames a name such as 'frame-{frame}.png'");
    if (*output == "-" && results_go_to_terminal())
        throw usage_error("-o - would write a picture to the terminal; redirect it, or give a file's name");
}

class Outputs {
public:
    explicit Outputs(const Arguments& arguments) : arguments_(arguments), names_(arguments) {
        if (has_placeholder(arguments, "{name}")) names_.expect_inputs(std::span(arguments.files).subspan(1));
    }

    /// Before the files have been read, their names are all there is to go by.
    void warm_up() {
        const std::string lighting = arguments_.value("--lighting").value_or("auto");
        const bool gltf = std::ranges::any_of(arguments_.files, [](const Path& file) {
            return extension_of(file) == ".glb" || extension_of(file) == ".gltf";
        });
        frusta::warm_up(renderer_,
                        lighting == "studio" || (lighting == "auto" && gltf && !arguments_.has("--shading")));
    }

    void make(const std::vector<Take>& takes) {
        for (const Take& take : takes)
            names_.add_inputs(take.scene);
        const auto poses = names_.name_for("--poses-out", batch_name_in(takes[0].names));
        const std::vector<ImportedCamera> cameras = poses ? cameras_of(takes, *poses) : std::vector<ImportedCamera>();
        const auto [own, jobs] = shard_of(arguments_);
        std::optional<VideoWriter> video;
        for (const Take& take : takes) {
            if (made_++ % jobs != own) continue;
            if (is_video(*arguments_.value("--output"))) add_frame(video, take);
            make_files(take, !video);
            if (takes.size() > 1 && messages_go_to_terminal())
                show_status(fmt::format("picture {} of {}", &take - takes.data() + 1, takes.size()));
        }
        if (video) video->finish();
        if (!poses) return;
        // Every job writes all of them, and the same bytes.
        if (extension_of(*poses) != ".json") return write_colmap(cameras, *poses);
        std::error_code ignored;
        create_directories(poses->parent_path(), ignored);
        write_file(*poses, nerf_text(cameras, poses->parent_path()));
    }

private:
    static Placeholders batch_name_in(Placeholders names) {
        std::erase_if(names, [](const auto& each) { return each.first != "{name}"; });
        return names;
    }

    /// What stands in the way of writing them is found before any picture is drawn.
    std::vector<ImportedCamera> cameras_of(const std::vector<Take>& takes, const Path& poses) {
        std::vector<ImportedCamera> cameras;
        for (const Take& take : takes) {
            if (take.scene.pane != PaneKind::camera || take.scene.has_panels())
                throw usage_error("--poses-out is for pictures of the camera's view alone");
            cameras.push_back({.camera = calibrated_camera(pipeline_of(take.scene), take.scene.size),
                               .photograph = *names_.name_for("--output", take.names)});
        }
        if (extension_of(poses) == ".json") {
            names_.claim_file("--poses-out", poses.string());
            std::ignore = nerf_text(cameras, poses.parent_path());
        } else {
            for (const char* name : {"cameras.txt", "images.txt", "points3D.txt"})
                names_.claim_file("--poses-out", (poses / name).string());
        }
        return cameras;
    }

    /// Files appear whole, so one that is there is finished. A PNG that carries another scene is of another run.
    [[nodiscard]] bool is_finished(const Take& take) const {
        std::error_code ignored;
        for (const char* option :
             {"--output", "--depth", "--normals", "--mask", "--labels", "--camera-out", "--save-scene"})
            if (const auto path = names_.name_for(option, take.names); path && !is_regular_file(*path, ignored))
                return false;
        const Path picture = *names_.name_for("--output", take.names);
        if (still_options(arguments_).format != ImageFormat::png || arguments_.has("--no-scene") ||
            arguments_.has("--trim"))
            return true;
        try {
            return scene_text_in_png(picture, InputFile(picture).bytes()) ==
                   scene_text(take.scene, real_folder_of(picture));
        } catch (const Error&) {
            return false;
        }
    }
    /// A name that is made from placeholders gets its folder made too.
    std::optional<Path> claim(const char* option, const Take& take) {
        auto path = names_.claim(option, take.names);
        std::error_code ignored;
        if (path && !take.names.empty()) create_directories(path->parent_path(), ignored);
        return path;
    }

    void add_frame(std::optional<VideoWriter>& video, Take take) {
        const bool first = std::stoi(take.names["{frame}"]) == 0;
        take.names.erase("{frame}");
        if (extension_of(*arguments_.value("--output")) == ".mp4") take.scene.look.transparent = false;
        const Picture picture = still_of(take.scene);
        if (first && video) video->finish();
        if (first) video.emplace(*claim("--output", take), picture.size, frame_rate(arguments_));
        video->add(renderer_, picture);
    }

    /// A picture and its data appear together, once all of them have been written.
    void make_files(const Take& take, bool with_picture) {
        if (arguments_.has("--resume") && is_finished(take)) return;
        std::list<OutputFile> files;
        const auto open = [&](const char* option) -> OutputFile* {
            const auto path = claim(option, take);
            return path ? &files.emplace_back(*path) : nullptr;
        };
        OutputFile* picture = with_picture ? open("--output") : nullptr;
        const DataFiles data{open("--depth"), open("--normals"), open("--mask"), open("--labels")};
        OutputFile *camera = open("--camera-out"), *saved = open("--save-scene");
        if (take.scene.pane != PaneKind::camera && wants_data(arguments_))
            throw usage_error("depths, normals and masks are of the camera's view; add --pane camera");

        Scene scene = arguments_.has("--trim") ? trimmed_to_model(renderer_, take.scene) : take.scene;
        load_photograph(scene);
        if (camera != nullptr) camera->write(camera_text(scene));
        if (saved != nullptr) saved->write(scene_text(scene, real_folder_of(saved->path())));
        if (picture != nullptr && wants_handout(arguments_))
            write_pages(renderer_, handout_of(configured_lesson(arguments_), !arguments_.has("--no-answers")),
                        scene.paper, *picture);
        else if (picture != nullptr)
            write_still(renderer_, scene, *picture, still_options(arguments_));
        if (wants_data(arguments_)) write_data(renderer_, scene, data);
        for (OutputFile& file : files)
            file.commit();
    }

    const Arguments& arguments_;
    OutputNames names_;
    gl::HeadlessContext context_{arguments_.value("--gpu")};
    Renderer renderer_;
    std::size_t made_ = 0; ///< by all the jobs
};

/// Its name without the extension or, if another file of the batch shares that, with it and then with its number.
std::string name_in_batch(const std::vector<Path>& files, std::size_t i) {
    const auto shared = [&](Path (Path::*part)() const) {
        return std::ranges::count(files, (files[i].*part)(), part) > 1;
    };
    if (!shared(&Path::stem)) return files[i].stem().string();
    return shared(&Path::filename) ? fmt::format("{}-{}", files[i].stem().string(), i + 1)
                                   : files[i].filename().string();
}

int render_batch(const Arguments& arguments) {
    const std::vector<Path>& files = arguments.files;
    if (files.empty()) throw usage_error("{name} stands for each file's name, but no file is given");
    std::array<Job<std::vector<Take>>, 2> reading; // the next file is read while one is drawn
    const auto start_reading = [&](std::size_t i) {
        Arguments one = arguments;
        one.files = {files[i]};
        reading[i % 2].start([one, name = name_in_batch(files, i)](Progress&) {
            return takes_of(one, {{"{name}", name}});
        });
    };
    start_reading(0);
    Outputs outputs(arguments);
    std::size_t failed = 0;
    for (std::size_t i = 0; i < files.size(); ++i) {
        Job<std::vector<Take>>& current = reading[i % 2];
        wait_until([&] { return current.ended(); }, infinity);
        if (i + 1 < files.size()) start_reading(i + 1);
        print_message(fmt::format("[{}/{}] {}", i + 1, files.size(), files[i].string()));
        try {
            outputs.make(current.wait());
        } catch (const std::exception& error) {
            print_message(message_of(error));
            ++failed;
        }
    }
    if (failed > 0) throw Error(Fault::file_or_driver, fmt::format("{} of {} files failed", failed, files.size()));
    return 0;
}

} // namespace

int run_render(const Arguments& arguments) {
    check_outputs(arguments);
    if (has_placeholder(arguments, "{name}")) return render_batch(arguments);

    // The files are read while the driver starts and prepares the likely light.
    Job<std::vector<Take>> reading;
    reading.start([&](Progress&) { return takes_of(arguments, {}); });
    std::optional<Outputs> outputs;
    try {
        outputs.emplace(arguments);
    } catch (const Error&) {
        reading.wait(); // a fault in the files or options is the one to tell first
        throw;
    }
    if (has_threads() && !reading.ended()) outputs->warm_up();
    outputs->make(reading.wait());
    return 0;
}

} // namespace frusta::cli
