#include "fuzz/targets.h"

#include "analysis/checks.h"
#include "analysis/section/cut.h"
#include "analysis/topology/edges.h"
#include "document/open.h"
#include "formats/assimp/import.h"
#include "formats/common/fields.h"
#include "formats/images/image_reader.h"
#include "formats/images/radiance.h"
#include "formats/load.h"
#include "formats/obj/mtl.h"
#include "formats/obj/obj.h"
#include "lessons/explain/explain.h"
#include "lessons/lesson.h"
#include "lessons/slides/slide.h"
#include "mesh/posing/deform.h"
#include "scene/files/colmap.h"
#include "scene/files/link.h"
#include "scene/files/nerf.h"
#include "support/samples.h"

#include <unistd.h>

#include <algorithm>
#include <ranges>

namespace frusta::test {
namespace {

void fuzz_model(const Path& name, std::string_view bytes, Progress& progress) {
    const auto model = std::make_shared<const Model>(read_model(name, bytes, progress));
    constexpr std::size_t quick = 100'000;
    if (model->totals.triangles + model->totals.vertices > quick) return;
    cut_of({model}, {1, 2, 3, -1}).get();
    batches_of(marks_of({model}, {Defect::components}, {}).get()).get();
    for (const Defect defect : solid_checks)
        if (model->totals.triangles < quick / 100) marks_of({model}, {defect, 1}, {}).get();
    creases_of({.model = model, .batches = batches_of(model).get()}).get();
    for (Index animation = 0; animation < std::min<std::size_t>(model->animations.size(), 2); ++animation)
        model_of({model, Moment{animation, model->animations[animation].duration / 3}}).get();
}

/// A fuzzer cannot keep an archive's checksums right, so this packs its input: a model part, and after a | the settings
/// of a slicer.
std::string packed_as_3mf(std::string_view bytes) {
    const std::size_t divide = std::min(bytes.find('|'), bytes.size());
    return zip_of({{"3D/3dmodel.model", std::string(bytes.substr(0, divide))},
                   {"Metadata/model_settings.config", std::string(bytes.substr(std::min(divide + 1, bytes.size())))}});
}

/// The parts of readers that need no whole model. False if the target is none of them.
bool fuzz_part(std::string_view target, const Path& name, std::string_view bytes, Progress& progress) {
    Budget budget(name);
    Disk disk(budget);
    Source source{name, bytes, bytes, progress, disk, budget};
    PolygonModel polygons;
    if (target == "obj")
        if (auto fast = scan_obj(source, 1)) std::ignore = finish(with_materials(std::move(*fast), source));
    if (target == "image") std::ignore = decode_image(name, bytes, budget);
    if (target == "hdr") std::ignore = decode_radiance(name, bytes);
    if (target == "dae") std::ignore = prepare_collada(source, polygons.model);
    if (target == "mtl") {
        const Path folder = std::filesystem::temp_directory_path() / ("frusta-fuzz-" + std::to_string(getpid()));
        create_directories(folder);
        write_file(folder / "a.mtl", bytes);
        source.path = folder / "a.obj";
        read_materials(polygons, source, std::array<std::string, 1>{"a.mtl"}, std::array<std::string, 1>{"paint"});
        remove_all(folder);
    }
    return target == "image" || target == "hdr" || target == "dae" || target == "mtl";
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
        if (fuzz_part(target, name, bytes, progress)) return;
        if (target == "model") return fuzz_model("/nonexistent/input.3mf", packed_as_3mf(bytes), progress);
        if (target == "scene") return fuzz_scene(name, bytes, progress);
        if (target == "lesson") {
            for (const Scene& step : parse_lesson(name, bytes, progress).steps)
                std::ignore = picture_of(step);
        } else if (target == "matrix") {
            for (const Reading& reading : explain(name, bytes))
                std::ignore = std::tuple(headline_of(reading), details_of(reading), view_by(reading, {}));
        } else if (target == "npy") {
            std::ignore = read_npy(name, bytes);
        } else if (target == "link") {
            std::ignore = parse_link(std::string(bytes));
        } else if (target == "camera") {
            Scene scene;
            look_through(scene, parse_camera_json(name, bytes).camera);
            std::ignore = camera_text(scene);
        } else if (target == "nerf") {
            std::ignore = parse_nerf(name, bytes, ivec2(64));
        } else if (target == "points3d") {
            std::ignore = parse_colmap_points(bytes.find('\0') < 8 ? "points3D.bin" : "points3D.txt", bytes, progress);
        } else if (target == "colmap") {
            const std::size_t divide = std::min(bytes.find('|'), bytes.size());
            std::ignore = (bytes.find('\0') < 8 ? parse_binary_colmap : parse_colmap)(
                name, bytes.substr(0, divide), bytes.substr(std::min(divide + 1, bytes.size())), true);
        } else {
            fuzz_model(name, bytes, progress);
        }
    } catch (const Error&) {
        // A refusal with a message is what bad input should get.
    }
}

} // namespace frusta::test
