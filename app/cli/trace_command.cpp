#include "base/system.h"
#include "capture/trace_json.h"
#include "cli/commands.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "formats/text/json.h"
#include "gl/headless.h"
#include "render/feedback.h"
#include "scene/settings/entries.h"
#include "viewing/notation.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {
namespace {

template <int Size>
std::string row(const char* name, glm::vec<Size, double> values) {
    std::string text = fmt::format("  {:8}", name);
    for (int i = 0; i < Size; ++i) {
        const double size = std::abs(values[i]);
        text += size > 1e-13 && size < 1e-4 ? fmt::format(" {:15.5e}", values[i])
                                            : fmt::format(" {:15.6f}", size < 1e-4 ? 0 : values[i]);
    }
    return text + '\n';
}

std::string as_table(const Scene& scene, const Pipeline& pipeline, const std::vector<Trace>& traces) {
    const Camera& camera = scene.view.camera;
    const Rect viewport = pipeline.viewport;
    std::string text = "Camera\n" + row("eye", camera.eye) + row("center", camera.center) + row("up", camera.up);
    text += fmt::format("\nViewport: {} by {} pixels from ({}, {})\n", viewport.width, viewport.height, viewport.x,
                        viewport.y);
    if (scene.convention != Convention())
        text += fmt::format("\n{}: {}\n", title_of(scene.convention), rules_of(scene.convention));
    for (const auto& [name, matrix] :
         {std::pair("Model", pipeline.model), {"View", pipeline.view}, {"Projection", pipeline.projection}}) {
        text += fmt::format("\n{} matrix\n", name);
        for (int i = 0; i < 4; ++i)
            text += row("", transpose(matrix)[i]);
    }
    for (const Trace& t : traces) {
        text += fmt::format("\nPoint {}: {}\n", tuple_text(dvec3(t.object), 9), verdict_on(t));
        text += row("object", t.object) + row("world", t.world) + row("eye", t.eye) + row("clip", t.clip);
        text += t.ndc ? row("ndc", *t.ndc) + row("window", *t.window) : "  w is 0, so the divide has no result\n";
    }
    text.pop_back();
    return text;
}

} // namespace

std::vector<Trace> traces_of(const Scene& scene, std::span<const dvec4> points, Feedback* feedback) {
    const Pipeline pipeline = stated_pipeline_of(scene);
    std::vector<Trace> traces(points.size());
    std::ranges::transform(points, traces.begin(), [&](dvec4 point) {
        return feedback != nullptr ? feedback->trace(pipeline, scene.classroom.shader.in_use(), point)
                                   : frusta::trace(pipeline, point);
    });
    return traces;
}

int run_trace(const Arguments& arguments) {
    std::vector<dvec4> points;
    for (const Arguments::Given& option : arguments.options) {
        if (option.name != "--point") continue;
        const auto v = numbers_in(option, 3, 4);
        points.emplace_back(v[0], v[1], v[2], v.size() == 4 ? v[3] : 1);
    }
    const Scene scene = scene_from(arguments);
    const Pipeline pipeline = stated_pipeline_of(scene);
    std::vector<Trace> traces;
    if (scene.classroom.shader.runs() || arguments.has("--feedback")) {
        const gl::HeadlessContext context(arguments.value("--gpu"));
        Feedback feedback;
        traces = traces_of(scene, points, &feedback);
    } else {
        traces = traces_of(scene, points, nullptr);
    }
    print_result(arguments.has("--json") ? one_line_text(trace_json(scene, pipeline, traces))
                                         : as_table(scene, pipeline, traces));
    write_scene_and_camera(arguments, scene, &scene);
    return 0;
}

} // namespace frusta::cli
