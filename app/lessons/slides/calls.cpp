#include "lessons/slides/calls.h"

#include "base/strings.h"
#include "viewing/conventions.h"

#include <fmt/format.h>

#include <algorithm>
#include <fmt/ranges.h>

namespace frusta {
namespace {

std::string xyz(const std::string& name) {
    return fmt::format("${0}.x$, ${0}.y$, ${0}.z$", name);
}

/// Column by column.
template <int Columns, int Rows>
std::string numbers_of(const glm::mat<Columns, Rows, double>& matrix, const char* suffix = "") {
    std::vector<std::string> numbers(std::size_t{Columns} * Rows);
    for (int i = 0; i < Columns * Rows; ++i) {
        numbers[i] = fmt::format("{:.12g}", matrix[i / Rows][i % Rows] + 0.0);
        if (numbers[i].find_first_of(".e") != std::string::npos) numbers[i] += suffix;
    }
    return fmt::format("{}", fmt::join(numbers, ", "));
}

/// GLM serves every API. The engines see to the depth buffer themselves.
Convention convention_of(Dialect dialect, Convention chosen) {
    switch (dialect) {
    case Dialect::opengl: return {Api::opengl, chosen.reversed_z};
    case Dialect::glm: return chosen;
    case Dialect::vulkan: return {Api::vulkan, chosen.reversed_z};
    case Dialect::webgpu: return {Api::webgpu, chosen.reversed_z};
    case Dialect::direct3d: return {Api::direct3d, chosen.reversed_z};
    default: return {};
    }
}

std::vector<Call> opencv_calls(const Scene& scene, const Pipeline& pipeline) {
    if (pipeline.parallel) return {{"# OpenCV has no parallel camera."}};
    const CalibratedCamera camera = calibrated_camera(pipeline, scene.size);
    const auto array = [](const char* name, const std::string& numbers, const char* shape) {
        return fmt::format("{} = np.array([{}], float).reshape({})", name, numbers, shape);
    };
    return {
        {"import numpy as np\n# The eye looks down +z, y points down, and the top left pixel's centre is (0, 0).",
         true},
        {array("K", numbers_of(transpose(camera.K)), "3, 3")},
        {array("R", numbers_of(transpose(camera.R)), "3, 3")},
        {array("t", fmt::format("{:.12g}", fmt::join(&camera.t.x, &camera.t.x + 3, ", ")), "3")},
        {array("M", numbers_of(transpose(pipeline.model)), "4, 4"), scene.transforms.empty()},
        {"# For world points: cv2.projectPoints(points, cv2.Rodrigues(R)[0], t, K, None). It ignores K's skew.", true}};
}

class CallWriter {
public:
    CallWriter(const Scene& scene, const Pipeline& pipeline, Dialect dialect)
        : scene_(scene), forms_(forms_of(dialect)), convention_(convention_of(dialect, scene.convention)),
          glm_(dialect == Dialect::glm || dialect == Dialect::vulkan) {
        add(forms_.opening, true);
        const Rect viewport = scene.viewport_rect();
        if (dialect != Dialect::glm || convention_.api == Api::opengl)
            add(forms_.viewport, !scene.viewport, "$viewport.x$", "$viewport.y$",
                scene.size.y - viewport.y - viewport.height, "$viewport.width$, $viewport.height$");
        if (convention_.reversed_z) note("Reversed z: clear the depth to 0, and let the greater depth pass.", true);
        add_projection(pipeline);
        add(forms_.before_model_view, true);
        add(forms_.look_at, false, xyz("eye"), xyz("center"), xyz("up"));
        if (glm_ && convention_.left_handed())
            add("V = glm::scale(glm::dmat4(1), dvec3(1, 1, -1)) * V; // lookAtLH alone would mirror the model", false);
        for (std::size_t i = 0; i < scene.transforms.size(); ++i)
            add_transform(scene.transforms[i].kind, fmt::format("transform{}", i + 1));
        add(forms_.closing, true);
    }

    std::vector<Call> calls;

private:
    void add(const char* form, bool boilerplate, const auto&... arguments) {
        if (form != nullptr) calls.push_back({fmt::format(fmt::runtime(form), arguments...), boilerplate});
    }
    void note(const char* words, bool boilerplate) { add("{} {}", boilerplate, forms_.comment, words); }

    void add_projection(const Pipeline& pipeline) {
        const Projection& projection = scene_.view.projection;
        const bool frustum = projection.kind == ProjectionKind::frustum, skewed = frustum && projection.skew != 0,
                   oblique = projection.kind == ProjectionKind::oblique;
        // Swapping a frustum's planes would move its window. Before version 1.0, GLM's frustumLH is wrong off centre.
        const bool beyond_calls =
            projection.endless() || (frustum && (convention_.reversed_z || (glm_ && convention_.left_handed()))) ||
            ((skewed || oblique) && (forms_.times_projection == nullptr || convention_.left_handed()));
        if (beyond_calls && forms_.set_projection != nullptr)
            return add(forms_.set_projection, false,
                       numbers_of(convention_.projection(pipeline.projection), forms_.number_suffix));

        add(is_parallel(projection.kind) ? forms_.ortho
            : frustum                    ? forms_.frustum
                                         : forms_.perspective,
            false,
            projection.endless()     ? "$near$, 1e9"
            : convention_.reversed_z ? "$far$, $near$"
                                     : "$near$, $far$",
            convention_.left_handed()       ? "LH_ZO"
            : convention_.depth_from_zero() ? "RH_ZO"
                                            : "");
        if (beyond_calls) return note("This camera has no shear, and no far plane at infinity.", false);
        if (oblique) {
            add(forms_.oblique_numbers, false);
            add(forms_.times_projection, true,
                fmt::format("1, 0, 0, 0, 0, 1, 0, 0, -L * cos(a), -L * sin(a), 1, 0, -L * cos(a) * {0}, -L * sin(a) * "
                            "{0}, 0, 1",
                            scene_.view.camera.distance()));
        }
        if (skewed) add(forms_.times_projection, false, "1,0,0,0, $skew$,1,0,0, 0,0,1,0, 0,0,0,1");
        if (convention_.y_down())
            add("P = glm::scale(glm::dmat4(1), dvec3(1, -1, 1)) * P; // clip y points down", false);
    }

    void add_transform(TransformKind kind, const std::string& name) {
        if (kind == TransformKind::shear)
            return add(
                forms_.times_model, false,
                fmt::format("1,${0}.yx$,${0}.zx$,0, ${0}.xy$,1,${0}.zy$,0, ${0}.xz$,${0}.yz$,1,0, 0,0,0,1", name));
        add(kind == TransformKind::translate ? forms_.translate
            : kind == TransformKind::rotate  ? forms_.rotate
                                             : forms_.scale,
            false, xyz(name), fmt::format("${}.angle$", name));
    }

    const Scene& scene_;
    const CallForms& forms_;
    Convention convention_;
    bool glm_;
};

} // namespace

Dialect dialect_for(Convention convention) {
    switch (convention.api) {
    case Api::vulkan: return Dialect::vulkan;
    case Api::metal: return Dialect::glm;
    case Api::webgpu: return Dialect::webgpu;
    case Api::direct3d: return Dialect::direct3d;
    case Api::opengl: break;
    }
    return Dialect::opengl;
}

std::vector<Call> calls_of(const Scene& scene, const Pipeline& pipeline, Dialect dialect) {
    return dialect == Dialect::opencv ? opencv_calls(scene, pipeline) : CallWriter(scene, pipeline, dialect).calls;
}

std::vector<std::string> calls_in_brief(const Scene& scene) {
    const std::vector<Parameter> parameters = all_parameters(scene, pipeline_of(scene));
    std::vector<std::string> lines;
    for (Call call : calls_of(scene, pipeline_of(scene), dialect_for(scene.convention))) {
        for (const Parameter& parameter : parameters)
            call.text = with_replaced(call.text, '$' + parameter.id + '$', short_number(parameter.value, 3));
        if (!call.boilerplate) lines.push_back(call.text);
    }
    return lines;
}

std::string program_of(const Scene& scene, Dialect dialect) {
    const std::vector<Parameter> parameters = all_parameters(scene, pipeline_of(scene));
    std::string program;
    for (const Call& call : calls_of(scene, pipeline_of(scene), dialect)) {
        bool is_name = true;
        for (const std::string_view piece : split(call.text, '$')) {
            is_name = !is_name;
            if (!is_name) {
                program += piece;
                continue;
            }
            const Parameter& parameter = *std::ranges::find(parameters, piece, &Parameter::id);
            const std::string number = fmt::format("{}", parameter.value + 0.0);
            program += number + (parameter.whole || number.find_first_of(".e") != std::string::npos ? "" : ".0");
            if (!parameter.whole) program += forms_of(dialect).number_suffix;
        }
        if (!call.text.empty()) program += '\n';
    }
    return program;
}

} // namespace frusta
