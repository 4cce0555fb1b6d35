// The costs of a frame that a GPU does not remove, and of a pick, as JSON. tools/bench.py runs it on a model.
#include "analysis/picking/scene_pick.h"
#include "base/system.h"
#include "document/open.h"
#include "formats/text/json.h"
#include "gl/headless.h"
#include "pane/camera_pane.h"
#include "prepare/prepare.h"
#include "render/renderer.h"
#include "support/counting.h"

#include <chrono>
#include <iostream>

namespace frusta::test {
namespace {

template <class Work>
double milliseconds_of(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
}

double at_share(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

/// Frusta then takes the path that it takes on a GPU, and the driver's own drawing is not timed.
void pass_for_a_gpu() {
    set_environment("FRUSTA_DRIVER", "hardware");
    glDrawElementsInstanced = [](GLenum, GLsizei, GLenum, const void*, GLsizei) {};
    glClear = [](GLbitfield) {};
    glBlitFramebuffer = [](GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLint, GLbitfield, GLenum) {};
}

/// While the eye goes round the model, at a share of its fitted distance.
Json frames(Renderer& renderer, Scene scene, double nearness) {
    const CallCounter counter;
    gl::Target target;
    Requests requests(renderer.progress());
    Camera& camera = scene.view.camera;
    camera.eye = mix(camera.center, camera.eye, nearness);
    std::vector<double> times;
    Calls last;
    for (int frame = 0; frame < 30; ++frame) {
        camera.eye = camera.center + glm::angleAxis(0.01, normalize(camera.up)) * (camera.eye - camera.center);
        times.push_back(milliseconds_of([&] { renderer.draw(prepare(camera_pane(scene, 1), requests), target); }));
        last = CallCounter::take();
    }
    return {{"milliseconds", at_share(times, 0.5)},
            {"draws", last.draws},
            {"indices", last.indices},
            {"uploaded", last.bytes}};
}

/// As the measuring tool does under the pointer, all over the picture. Only the picks that find something count.
Json picks(const Scene& scene) {
    Progress progress;
    const double growing = milliseconds_of([&] { pick_trees_of(scene.models[0].posed()).get(progress); });
    const Pipeline pipeline = pipeline_of(scene);
    std::vector<double> times, feature_times;
    FeaturePicker features;
    for (int y = 0; y < scene.size.y; y += 17)
        for (int x = 0; x < scene.size.x; x += 17) {
            std::optional<ScenePick> hit;
            const double time = milliseconds_of([&] {
                hit = pick_in_scene(scene, pipeline, {x + 0.5, y + 0.5}, 9, true);
            });
            if (!hit) continue;
            times.push_back(time);
            feature_times.push_back(
                milliseconds_of([&] { std::ignore = features.at(scene, *hit, 6 * pixel_size(pipeline, hit->depth)); }));
        }
    return {{"tree", growing},
            {"feature", at_share(feature_times, 0.5)},
            {"median", at_share(times, 0.5)},
            {"slowest_hundredth", at_share(times, 0.99)}};
}

Json costs_of(const Path& file) {
    Progress progress;
    Scene scene = open_files({&file, 1}, progress).scene;
    scene.size = {1280, 720};
    fit(scene);
    Json costs{{"pick", picks(scene)}};
    const gl::HeadlessContext context;
    Renderer renderer;
    renderer.make_studio();
    pass_for_a_gpu();
    costs["whole"] = frames(renderer, scene, 1);
    costs["close"] = frames(renderer, scene, 0.1);
    return costs;
}

} // namespace
} // namespace frusta::test

int main(int count, char** arguments) try {
    if (count != 2) throw std::invalid_argument("usage: frusta_frame_costs MODEL");
    std::cout << frusta::test::costs_of(arguments[1]) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
