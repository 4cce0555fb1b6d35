#include "lessons/calls.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

/// One call in the three dialects. "{0}", "{1}"... take the arguments.
using Spellings = std::array<const char*, 3>;

constexpr Spellings viewport_call{"glViewport({0});", "glViewport({0});", "renderer.setViewport({0});"};
constexpr std::array<Spellings, 3> projections{
    {{"gluPerspective($fovy$, $aspect$, $near$, $far$);",
      "P = glm::perspective(glm::radians($fovy$), $aspect$, $near$, $far$);",
      "camera = new THREE.PerspectiveCamera($fovy$, $aspect$, $near$, $far$);"},
     {"glFrustum($left$, $right$, $bottom$, $top$, $near$, $far$);",
      "P = glm::frustum($left$, $right$, $bottom$, $top$, $near$, $far$);",
      "camera.projectionMatrix.makePerspective($left$, $right$, $top$, $bottom$, $near$, $far$);"},
     {"glOrtho($left$, $right$, $bottom$, $top$, $near$, $far$);",
      "P = glm::ortho($left$, $right$, $bottom$, $top$, $near$, $far$);",
      "camera = new THREE.OrthographicCamera($left$, $right$, $top$, $bottom$, $near$, $far$);"}}};
constexpr Spellings oblique_numbers{"const double L = $length$, a = $angle$ * M_PI / 180;",
                                    "const double L = $length$, a = glm::radians($angle$);",
                                    "const L = $length$, a = $angle$ * Math.PI / 180;"};
constexpr Spellings times_projection{"{{ const GLdouble m[] = {{{0}}}; glMultMatrixd(m); }}", "P *= glm::dmat4({0});",
                                     "camera.projectionMatrix.multiply(new THREE.Matrix4().fromArray([{0}]));"};
constexpr Spellings look_at_call{"gluLookAt({0},  {1},  {2});", "V = glm::lookAt(dvec3({0}), dvec3({1}), dvec3({2}));",
                                 "camera.position.set({0}); camera.up.set({2}); camera.lookAt({1});"};
constexpr std::array<Spellings, 4> transform_calls{
    {{"glTranslated({0});", "M = glm::translate(M, dvec3({0}));",
      "M.multiply(new THREE.Matrix4().makeTranslation({0}));"},
     {"glRotated({1}, {0});", "M = glm::rotate(M, glm::radians({1}), dvec3({0}));",
      "M.multiply(new THREE.Matrix4().makeRotationAxis(new THREE.Vector3({0}).normalize(), {1} * Math.PI / 180));"},
     {"glScaled({0});", "M = glm::scale(M, dvec3({0}));", "M.multiply(new THREE.Matrix4().makeScale({0}));"},
     {times_projection[0], "M *= glm::dmat4({0});", "M.multiply(new THREE.Matrix4().fromArray([{0}]));"}}};

constexpr Spellings opening{"glMatrixMode(GL_PROJECTION);\nglLoadIdentity();",
                            "using glm::dvec3;\nglm::dmat4 P, V, M(1);", "let camera = new THREE.Camera();"};
constexpr Spellings before_model_view{"glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();", "",
                                      "model.matrixAutoUpdate = false;\nconst M = model.matrix.identity();"};

std::string xyz(const std::string& name) {
    return fmt::format("${0}.x$, ${0}.y$, ${0}.z$", name);
}

} // namespace

Names names_of(Dialect) {
    static constexpr std::array names{"OpenGL", "GLM", "three.js"};
    return names;
}

std::vector<Call> calls_of(const Scene& scene, Dialect dialect) {
    std::vector<Call> calls;
    const auto add = [&](const Spellings& spellings, bool boilerplate, const auto&... arguments) {
        calls.push_back({fmt::format(fmt::runtime(spellings[static_cast<int>(dialect)]), arguments...), boilerplate});
    };
    const Projection& projection = scene.view.projection;
    add(opening, true);
    add(viewport_call, !scene.viewport, "$viewport.x$, $viewport.y$, $viewport.width$, $viewport.height$");
    add(projections[std::min(static_cast<int>(projection.kind), 2)], false);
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
        add(transform_calls[static_cast<int>(kind)], false, numbers, fmt::format("${}.angle$", name));
    }
    return calls;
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
