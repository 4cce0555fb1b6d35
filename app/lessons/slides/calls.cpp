#include "lessons/slides/calls.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// One call in the three dialects. "{0}", "{1}"... take the arguments.
struct CallForms {
    const char *opengl, *glm, *three_js;
};

constexpr CallForms viewport_call{"glViewport({0});", "glViewport({0});", "renderer.setViewport({0});"};
constexpr CallForms perspective_call{"gluPerspective($fovy$, $aspect$, $near$, $far$);",
                                     "P = glm::perspective(glm::radians($fovy$), $aspect$, $near$, $far$);",
                                     "camera = new THREE.PerspectiveCamera($fovy$, $aspect$, $near$, $far$);"};
constexpr CallForms frustum_call{
    "glFrustum($left$, $right$, $bottom$, $top$, $near$, $far$);",
    "P = glm::frustum($left$, $right$, $bottom$, $top$, $near$, $far$);",
    "camera.projectionMatrix.makePerspective($left$, $right$, $top$, $bottom$, $near$, $far$);"};
constexpr CallForms ortho_call{
    "glOrtho($left$, $right$, $bottom$, $top$, $near$, $far$);",
    "P = glm::ortho($left$, $right$, $bottom$, $top$, $near$, $far$);",
    "camera = new THREE.OrthographicCamera($left$, $right$, $top$, $bottom$, $near$, $far$);"};
constexpr CallForms oblique_numbers{"const double L = $length$, a = $angle$ * M_PI / 180;",
                                    "const double L = $length$, a = glm::radians($angle$);",
                                    "const L = $length$, a = $angle$ * Math.PI / 180;"};
constexpr CallForms times_projection{"{{ const GLdouble m[] = {{{0}}}; glMultMatrixd(m); }}", "P *= glm::dmat4({0});",
                                     "camera.projectionMatrix.multiply(new THREE.Matrix4().fromArray([{0}]));"};
constexpr CallForms look_at_call{"gluLookAt({0},  {1},  {2});", "V = glm::lookAt(dvec3({0}), dvec3({1}), dvec3({2}));",
                                 "camera.position.set({0}); camera.up.set({2}); camera.lookAt({1});"};

CallForms call_for(TransformKind kind) {
    switch (kind) {
    case TransformKind::translate:
        return {"glTranslated({0});", "M = glm::translate(M, dvec3({0}));",
                "M.multiply(new THREE.Matrix4().makeTranslation({0}));"};
    case TransformKind::rotate:
        return {"glRotated({1}, {0});", "M = glm::rotate(M, glm::radians({1}), dvec3({0}));",
                "M.multiply(new THREE.Matrix4().makeRotationAxis(new THREE.Vector3({0}).normalize(), {1} * Math.PI / "
                "180));"};
    case TransformKind::scale:
        return {"glScaled({0});", "M = glm::scale(M, dvec3({0}));", "M.multiply(new THREE.Matrix4().makeScale({0}));"};
    case TransformKind::shear: break;
    }
    return {times_projection.opengl, "M *= glm::dmat4({0});", "M.multiply(new THREE.Matrix4().fromArray([{0}]));"};
}

constexpr CallForms opening{"glMatrixMode(GL_PROJECTION);\nglLoadIdentity();",
                            "using glm::dvec3;\nglm::dmat4 P, V, M(1);", "let camera = new THREE.Camera();"};
constexpr CallForms before_model_view{"glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();", "",
                                      "model.matrixAutoUpdate = false;\nconst M = model.matrix.identity();"};

std::string xyz(const std::string& name) {
    return fmt::format("${0}.x$, ${0}.y$, ${0}.z$", name);
}

} // namespace

Spellings<Dialect> spellings_of(Dialect) {
    using enum Dialect;
    static constexpr auto names =
        std::to_array<Named<Dialect>>({{opengl, "OpenGL"}, {glm, "GLM"}, {three_js, "three.js"}});
    return names;
}

std::vector<Call> calls_of(const Scene& scene, Dialect dialect) {
    std::vector<Call> calls;
    const auto add = [&](const CallForms& forms, bool boilerplate, const auto&... arguments) {
        const char* form = dialect == Dialect::opengl ? forms.opengl
                           : dialect == Dialect::glm  ? forms.glm
                                                      : forms.three_js;
        calls.push_back({fmt::format(fmt::runtime(form), arguments...), boilerplate});
    };
    const Projection& projection = scene.view.projection;
    add(opening, true);
    add(viewport_call, !scene.viewport, "$viewport.x$, $viewport.y$, $viewport.width$, $viewport.height$");
    add(is_parallel(projection.kind)  ? ortho_call
        : has_window(projection.kind) ? frustum_call
                                      : perspective_call,
        false);
    if (projection.kind == ProjectionKind::oblique) {
        add(oblique_numbers, false);
        add(times_projection, true,
            fmt::format("1, 0, 0, 0, 0, 1, 0, 0, -L * {0}cos(a), -L * {0}sin(a), 1, 0, -L * {0}cos(a) * {1}, -L * "
                        "{0}sin(a) * {1}, 0, 1",
                        dialect == Dialect::three_js ? "Math." : "", scene.view.camera.distance()));
    }
    if (projection.kind == ProjectionKind::frustum && projection.skew != 0)
        add(times_projection, false, "1,0,0,0, $skew$,1,0,0, 0,0,1,0, 0,0,0,1");
    add(before_model_view, true);
    add(look_at_call, false, xyz("eye"), xyz("center"), xyz("up"));
    for (std::size_t i = 0; i < scene.transforms.size(); ++i) {
        const TransformKind kind = scene.transforms[i].kind;
        const std::string name = fmt::format("transform{}", i + 1);
        const std::string numbers =
            kind == TransformKind::shear
                ? fmt::format("1,${0}.yx$,${0}.zx$,0, ${0}.xy$,1,${0}.zy$,0, ${0}.xz$,${0}.yz$,1,0, 0,0,0,1", name)
                : xyz(name);
        add(call_for(kind), false, numbers, fmt::format("${}.angle$", name));
    }
    return calls;
}

std::vector<std::string> calls_in_brief(const Scene& scene) {
    const std::vector<Parameter> parameters = all_parameters(scene, pipeline_of(scene));
    std::vector<std::string> lines;
    for (Call call : calls_of(scene, Dialect::opengl)) {
        for (const Parameter& parameter : parameters)
            call.text = with_replaced(call.text, '$' + parameter.id + '$', short_number(parameter.value, 3));
        if (!call.boilerplate) lines.push_back(call.text);
    }
    return lines;
}

std::string program_of(const Scene& scene, Dialect dialect) {
    const std::vector<Parameter> parameters = all_parameters(scene, pipeline_of(scene));
    std::string program;
    for (const Call& call : calls_of(scene, dialect)) {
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
        }
        if (!call.text.empty()) program += '\n';
    }
    return program;
}

} // namespace frusta
