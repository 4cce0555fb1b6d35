#include "base/job.h"
#include "base/system.h"
#include "capture/animation.h"
#include "capture/drawing_sheet.h"
#include "capture/still.h"
#include "cli/commands.h"
#include "cli/outputs.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "gl/headless.h"
#include "lessons/slides/handout.h"
#include "scene/files/camera_file.h"

#include <fmt/format.h>

#include <algorithm>

#include <list>
#include <utility>

namespace frusta::cli {
namespace {

struct Take {
    Scene scene;
    Placeholders names;
};

bool has_placeholder(const Arguments& arguments, const char* key) {
    return arguments.value("--output")->find(key) != std::string::npos;
}
bool is_animated(const Arguments& arguments) {
    return arguments.has("--turntable") || arguments.has("--animate");
}
bool wants_data(const Arguments& arguments) {
    return arguments.has("--depth") || arguments.has("--normals") || arguments.has("--mask");
}
int frame_rate(const Arguments& arguments) {
    return whole_number(arguments, "--fps", 1, 120).value_or(25);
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
           !arguments.has("--step") && !arguments.has("--exercise") && !is_animated(arguments) &&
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
    refuse_together(arguments, {"--sheet"}, {"--panels", "--inset"});
    refuse_together(arguments, {"--trim", "--sheet"}, {"--turntable", "--animate"});
    refuse_together(arguments, {"--sheet"}, {"--depth", "--normals", "--mask", "--camera-out", "--trim"});
    refuse_together(arguments, {"--paper", "--drawing-scale"},
                    {"--depth", "--normals", "--mask", "--camera-out", "--trim"});
    if (!is_animated(arguments) && (is_video(*output) || has_placeholder(arguments, "{frame}")))
        throw usage_error(*output +
                          " needs frames; add --turntable N, or --animate for a model that moves or a lesson");
    if (const auto warning = rate_warning(*output, frame_rate(arguments))) print_message("warning: " + *warning);
    if (*output == "-" && is_animated(arguments))
        throw usage_error("standard output takes one picture; give the frames a name such as 'frame-{frame}.png'");
    if (*output == "-" && results_go_to_terminal())
        throw usage_error("-o - would write a picture to the terminal; redirect it, or give a file's name");
}

/// The pictures that one set of input files gives: each named view, and each frame.
std::vector<Take> takes_of(const Arguments& arguments, const Placeholders& names) {
    Scene first = scene_from(arguments);
    if (const auto warning = paper_warning(first)) print_message("warning: " + *warning);
    if (const auto reason = why_blank(first)) print_message("warning: the camera shows nothing, because " + *reason);
    std::vector<Take> views;
    if (!has_placeholder(arguments, "{view}")) views.push_back({first, names});
    for (const NamedView& named : has_placeholder(arguments, "{view}") ? first.named_views : std::vector<NamedView>()) {
        Take& take = views.emplace_back(first, names);
        take.scene.view = named.view;
        std::string name = named.name;
        std::ranges::replace_if(
            name, [](char c) { return c == '/' || c == '\0'; }, '_');
        take.names["{view}"] = name.starts_with('.') ? '_' + name : name;
    }
    if (views.empty())
        throw usage_error("{view} stands for each named view, but the scene has none; name some in the window's Camera "
                          "tab, or with --name-view");
    if (!is_animated(arguments)) return views;

    std::vector<Take> takes;
    for (const Take& view : views) {
        const auto frames = arguments.has("--turntable")
                                ? turntable(view.scene, *whole_number(arguments, "--turntable", 1, most_frames))
                            : arguments.has("--lesson")
                                ? lesson_frames(configured_lesson(arguments).steps, frame_rate(arguments))
                                : animation_frames(view.scene, frame_rate(arguments));
        for (std::size_t i = 0; i < frames.size(); ++i)
            takes.emplace_back(frames[i], view.names).names["{frame}"] =
                fmt::format("{:0{}}", i, frames.size() > 10'000 ? 5 : 4);
    }
    return takes;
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
        std::optional<VideoWriter> video;
        for (const Take& take : takes) {
            if (is_video(*arguments_.value("--output"))) add_frame(video, take);
            make_files(take, !video);
            if (takes.size() > 1 && messages_go_to_terminal())
                show_status(fmt::format("picture {} of {}", &take - takes.data() + 1, takes.size()));
        }
        if (video) video->finish();
    }

private:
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
        std::list<OutputFile> files;
        const auto open = [&](const char* option) -> OutputFile* {
            const auto path = claim(option, take);
            return path ? &files.emplace_back(*path) : nullptr;
        };
        OutputFile* picture = with_picture ? open("--output") : nullptr;
        const DataFiles data{open("--depth"), open("--normals"), open("--mask")};
        OutputFile *camera = open("--camera-out"), *saved = open("--save-scene");
        if (take.scene.pane != PaneKind::camera && wants_data(arguments_))
            throw usage_error("depths, normals and masks are of the camera's view; add --pane camera");

        const Scene scene = arguments_.has("--trim") ? trimmed_to_model(renderer_, take.scene) : take.scene;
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
