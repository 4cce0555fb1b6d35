#include "cli/takes.h"

#include "base/system.h"
#include "capture/animation.h"
#include "capture/drawing_sheet.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "cli/view_options.h"
#include "pane/shot.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

std::string as_file_name(std::string name) {
    std::ranges::replace_if(
        name, [](char c) { return c == '/' || c == '\0'; }, '_');
    return name.starts_with('.') ? '_' + name : name;
}

/// Each image's name without its folders and its extension, or with as much of those as tells them apart.
std::vector<std::string> image_names(const std::vector<ImportedCamera>& cameras) {
    std::vector<std::string> names(cameras.size());
    for (int kept = 0; kept < 4 && (kept == 0 || std::set(names.begin(), names.end()).size() < names.size()); ++kept)
        for (std::size_t i = 0; i < cameras.size(); ++i) {
            Path name = path_from(cameras[i].name);
            names[i] = as_file_name((kept == 0   ? name.stem()
                                     : kept == 1 ? name.replace_extension()
                                                 : name)
                                        .generic_string()) +
                       (kept == 3 ? fmt::format("-{}", i + 1) : "");
        }
    return names;
}

std::vector<Take> image_takes(Arguments arguments, ParsedScene loaded, const Placeholders& names) {
    Arguments without_camera = arguments;
    std::erase_if(without_camera.options, [](const Arguments::Given& option) {
        return option.name == "--image" || option.name == "--camera-in";
    });
    const Scene first = configure(without_camera, loaded);
    keep_files(loaded.scene, first, arguments);
    const std::vector<ImportedCamera> cameras = cameras_from(arguments, first);
    if (std::ranges::count(cameras, "all", &ImportedCamera::name) > 0) return {{configure(arguments, loaded), names}};

    const std::vector<std::string> images = image_names(cameras);
    std::set<std::string> warnings;
    std::vector<Take> takes;
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        arguments.camera = std::make_shared<const ImportedCamera>(cameras[i]);
        takes.emplace_back(configure(arguments, loaded), names).names["{image}"] = images[i];
        const auto file = arguments.value("--camera-in");
        if (!file) continue; // a reconstruction's own cameras move with it, and always have their lens
        for (const std::string& warning : warnings_about(cameras[i], first, arguments.has("--distortion")))
            if (warnings.insert(warning).second) print_message("warning: " + *file + ": " + warning);
    }
    return takes;
}

/// Each carries only its own view, or a thousand pictures would each hold a thousand.
std::vector<Take> named_takes(Scene scene, const Placeholders& names) {
    std::vector<Take> takes;
    for (const NamedView& named : std::exchange(scene.named_views, {})) {
        Take& take = takes.emplace_back(scene, names);
        take.scene.view = named.view;
        take.scene.named_views = {named};
        take.names["{view}"] = as_file_name(named.name);
    }
    if (takes.empty())
        throw usage_error("{view} stands for each named view, but the scene has none; name some in the window's Camera "
                          "tab, or with --name-view");
    return takes;
}

std::vector<Scene> frames_of(const Arguments& arguments, const Scene& scene) {
    if (const auto count = whole_number(arguments, "--turntable", 1, most_frames)) return turntable(scene, *count);
    if (const auto count = whole_number(arguments, "--views", 1, most_frames))
        return views_around(scene, *count, arguments.has("--views-above"),
                            !arguments.has("--eye") && !arguments.has("--ortho"));
    return arguments.has("--lesson") ? lesson_frames(configured_lesson(arguments).steps, frame_rate(arguments))
                                     : animation_frames(scene, frame_rate(arguments));
}

void warn_of_headlight(const Scene& scene) {
    const Shot shot = camera_shot_of(scene);
    const bool lit = shot.look.shading == Shading::lit || shot.look.shading == Shading::flat;
    if (lit && !shot.lit_by_environment() &&
        std::ranges::any_of(scene.models, [](const SceneModel& entry) { return entry.model().totals.triangles > 0; }))
        print_message("warning: the headlight moves with the camera, so a surface has another colour in each view, "
                      "which spoils a set for reconstruction; add --lighting studio, or --shading unlit");
}

} // namespace

bool has_placeholder(const Arguments& arguments, const char* key) {
    return arguments.value("--output")->find(key) != std::string::npos;
}

bool has_frames(const Arguments& arguments) {
    return arguments.has("--turntable") || arguments.has("--animate") || arguments.has("--views");
}

int frame_rate(const Arguments& arguments) {
    return whole_number(arguments, "--fps", 1, 120).value_or(25);
}

std::vector<Take> takes_of(const Arguments& arguments, const Placeholders& names) {
    const bool all_images = arguments.value("--image") == "all";
    std::vector<Take> views = all_images ? image_takes(arguments, load_and_tell(arguments), names)
                                         : std::vector<Take>{{scene_from(arguments), names}};
    const Scene& first = views[0].scene;
    if (const auto warning = paper_warning(first)) print_message("warning: " + *warning);
    if (const auto reason = why_blank(first)) print_message("warning: the camera shows nothing, because " + *reason);
    if (all_images || arguments.has("--views") ||
        (arguments.has("--poses-out") && (has_frames(arguments) || has_placeholder(arguments, "{view}"))))
        warn_of_headlight(first);
    if (has_placeholder(arguments, "{view}") && !all_images) views = named_takes(first, names);
    if (!has_frames(arguments)) return views;

    std::vector<Take> takes;
    for (const Take& view : views) {
        std::vector<Scene> frames = frames_of(arguments, view.scene);
        for (std::size_t i = 0; i < frames.size(); ++i)
            takes.emplace_back(std::move(frames[i]), view.names).names["{frame}"] =
                fmt::format("{:0{}}", i, frames.size() > 10'000 ? 5 : 4);
    }
    return takes;
}

} // namespace frusta::cli
