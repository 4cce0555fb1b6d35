#include "fuzz/targets.h"

#include "formats/detect.h"
#include "formats/load.h"
#include "formats/obj/mtl.h"
#include "formats/obj/obj.h"
#include "formats/text/encoding.h"
#include "lessons/lesson.h"
#include "lessons/slide.h"
#include "scene/camera_file.h"
#include "scene/open.h"

#include <unistd.h>

#include <algorithm>

namespace frusta::test {
namespace {

void fuzz_model(const Path& name, std::string_view bytes, Progress& progress) {
    if (name.extension() == ".obj")
        if (auto fast = scan_obj({name, bytes, bytes, progress}, 1))
            std::ignore = finish(with_materials(std::move(*fast), name));
    // The formats that Assimp reads would start another process.
    std::string storage;
    if (detect_format({name, bytes, decode_text(bytes, storage), progress}) >= Format::gltf) return;
    const LoadedModel loaded(read_model(name, bytes, progress));
    std::ignore = loaded.cut({1, 2, 3, -1}, {});
}

void fuzz_library(std::string_view bytes) {
    const Path folder = std::filesystem::temp_directory_path() / ("frusta-fuzz-" + std::to_string(getpid()));
    create_directories(folder);
    write_file(folder / "a.mtl", bytes);
    Model model;
    read_materials(model, folder / "a.obj", std::array<std::string, 1>{"a.mtl"}, std::array<std::string, 1>{"paint"});
    remove_all(folder);
}

void fuzz_scene(const Path& name, std::string_view bytes, Progress& progress) {
    Scene scene = parse_scene(name, bytes).scene;
    std::erase_if(scene.models, [](const SceneModel& entry) { return !is_builtin(entry.file); });
    scene.photograph = {};
    load_models(scene, progress);
    std::ignore = picture_of(scene);
    std::ignore = parse_scene(name, scene_text(scene, name.parent_path()));
}

} // namespace

void fuzz_one(std::string_view target, std::string_view bytes) {
    const Path name = "/nonexistent/input." + std::string(target);
    Progress progress;
    try {
        if (target == "mtl") return fuzz_library(bytes);
        if (target == "scene") return fuzz_scene(name, bytes, progress);
        if (target == "lesson") {
            for (const Scene& step : parse_lesson(name, bytes, progress).steps)
                std::ignore = picture_of(step);
        } else if (target == "camera") {
            Scene scene;
            look_through(scene, parse_camera_json(name, bytes).camera);
            std::ignore = camera_text(scene);
        } else if (target == "colmap") {
            const std::size_t divide = std::min(bytes.find('|'), bytes.size());
            std::ignore = parse_colmap(name, bytes.substr(0, divide), bytes.substr(std::min(divide + 1, bytes.size())));
        } else {
            fuzz_model(name, bytes, progress);
        }
    } catch (const Error&) {
        // A refusal with a message is what bad input should get.
    }
}

} // namespace frusta::test
