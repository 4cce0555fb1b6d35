#include "lessons/exercises/slips.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

enum class Blunder { none, radians, whole_angle, order, divide, transposed, inverted, opengl };

Pipeline pipeline_with(Blunder blunder, Scene scene) {
    if (blunder == Blunder::opengl) scene.convention = {};
    Pipeline pipeline = called_pipeline_of(scene);
    if (blunder == Blunder::order) std::ranges::reverse(scene.transforms);
    for (Transform& transform : scene.transforms)
        if (blunder == Blunder::radians && transform.kind == TransformKind::rotate)
            transform.values[0] = glm::degrees(transform.values[0]);
    pipeline.model = model_matrix(scene.transforms);

    const double fovy = scene.view.projection.fovy;
    if (scene.view.projection.kind == ProjectionKind::perspective &&
        (blunder == Blunder::radians || blunder == Blunder::whole_angle)) {
        const double factor =
            std::tan(glm::radians(fovy / 2)) / std::tan(blunder == Blunder::radians ? fovy / 2 : glm::radians(fovy));
        pipeline.projection = scaling({factor, factor, 1}) * pipeline.projection;
    }
    for (dmat4* matrix : {&pipeline.model, &pipeline.view, &pipeline.projection})
        if (blunder == Blunder::transposed) *matrix = transpose(*matrix);
    if (blunder == Blunder::inverted) pipeline.view = inverse(pipeline.view);
    return pipeline;
}

Values values_with(Blunder blunder, const Scene& scene, Values values) {
    for (const Parameter& parameter : all_parameters(scene, pipeline_of(scene)))
        values.emplace(parameter.id, parameter.value);
    Pipeline pipeline = pipeline_with(blunder, scene);
    const dmat4 normals(blunder == Blunder::inverted ? dmat3(pipeline.model)
                                                     : transpose(inverse(dmat3(pipeline.model))));
    for (const char matrix : {'M', 'V', 'P', 'N'})
        for (const MatrixEntry& entry : entries_of(matrix))
            values.emplace(entry.name(), matrix == 'N' ? normals[entry.column][entry.row] : entry.in(pipeline));
    if (!scene.classroom.traced) return values;

    const Trace t = trace(pipeline, {*scene.classroom.traced, 1});
    const dvec3 ndc = dvec3(t.clip) / (blunder == Blunder::divide ? 1 : t.clip.w);
    const dvec3 window = completed({.clip = {ndc, 1}}, pipeline).window.value_or(dvec3(infinity));
    for (const auto& [stage, point] : {std::pair("world", t.world),
                                       {"eye", t.eye},
                                       {"clip", t.clip},
                                       {"ndc", dvec4(ndc, 1)},
                                       {"window", dvec4(window, 1)}})
        for (int i = 0; i < 4; ++i)
            values.emplace(fmt::format("in_{}.{}", stage, "xyzw"[i]), point[i]);
    return values;
}

} // namespace

Values values_of(const Scene& scene, Values given) {
    return values_with(Blunder::none, scene, std::move(given));
}

std::vector<Slip> usual_slips(const std::string& formula, const Scene& scene, const Values& given) {
    using enum Blunder;
    std::vector<Slip> slips;
    for (const auto& [blunder, hint] :
         {std::pair(opengl, "That is OpenGL's answer, and the question is in another API's conventions."),
          {radians, "Degrees and radians are mixed up. The angles here are in degrees."},
          {order, "That comes of the other order. The transform written last acts first."},
          {divide, "The divide is missing: clip coordinates must be divided by w."},
          {whole_angle, "The tangent is that of half of fovy."},
          {transposed, "Rows and columns have changed places. The point is a column, on the matrix's right."},
          {inverted, formula.starts_with('N') ? "That is M's own entry. Normals go by the inverse transpose."
                                              : "That places the camera in the world. V does the opposite."}}) {
        const double value = evaluate(formula, values_with(blunder, scene, given),
                                      blunder == radians ? Angles::radians : Angles::degrees);
        // Too many ways lead to nothing at all for it to point to one.
        if (std::abs(value) > 1e-9) slips.push_back({value, hint});
    }
    const double right = evaluate(formula, values_of(scene, given));
    slips.insert(slips.end(), {{-right, "The size is right, but not the sign."},
                               {1 / right, "That is its reciprocal: a fraction is upside down."},
                               {2 * right, "That is twice too much."},
                               {right / 2, "That is half of it."}});
    std::erase_if(slips,
                  [&](const Slip& slip) { return !std::isfinite(slip.value) || std::abs(slip.value - right) < 1e-9; });
    return slips;
}

} // namespace frusta
