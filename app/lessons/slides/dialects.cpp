#include "lessons/slides/dialects.h"

namespace frusta {
namespace {

constexpr CallForms opengl_forms{.opening = "glMatrixMode(GL_PROJECTION);\nglLoadIdentity();",
                                 .viewport = "glViewport({0}, {1}, {3});",
                                 .perspective = "gluPerspective($fovy$, $aspect$, {0});",
                                 .frustum = "glFrustum($left$, $right$, $bottom$, $top$, {0});",
                                 .ortho = "glOrtho($left$, $right$, $bottom$, $top$, {0});",
                                 .set_projection = "{{ const GLdouble m[] = {{{0}}}; glLoadMatrixd(m); }}",
                                 .times_projection = "{{ const GLdouble m[] = {{{0}}}; glMultMatrixd(m); }}",
                                 .times_model = "{{ const GLdouble m[] = {{{0}}}; glMultMatrixd(m); }}",
                                 .oblique_numbers = "const double L = $length$, a = $angle$ * M_PI / 180;",
                                 .before_model_view = "glMatrixMode(GL_MODELVIEW);\nglLoadIdentity();",
                                 .look_at = "gluLookAt({0},  {1},  {2});",
                                 .translate = "glTranslated({0});",
                                 .rotate = "glRotated({1}, {0});",
                                 .scale = "glScaled({0});"};

constexpr CallForms glm_forms{.opening = "using glm::dvec3;\nglm::dmat4 P, V, M(1);",
                              .viewport = "glViewport({0}, {1}, {3});",
                              .perspective = "P = glm::perspective{1}(glm::radians($fovy$), $aspect$, {0});",
                              .frustum = "P = glm::frustum{1}($left$, $right$, $bottom$, $top$, {0});",
                              .ortho = "P = glm::ortho{1}($left$, $right$, $bottom$, $top$, {0});",
                              .set_projection = "P = glm::dmat4({0});",
                              .times_projection = "P *= glm::dmat4({0});",
                              .times_model = "M *= glm::dmat4({0});",
                              .oblique_numbers = "const double L = $length$, a = glm::radians($angle$);",
                              .look_at = "V = glm::lookAt(dvec3({0}), dvec3({1}), dvec3({2}));",
                              .translate = "M = glm::translate(M, dvec3({0}));",
                              .rotate = "M = glm::rotate(M, glm::radians({1}), dvec3({0}));",
                              .scale = "M = glm::scale(M, dvec3({0}));"};

/// Vulkan has no matrices of its own.
constexpr CallForms vulkan_forms = [] {
    CallForms forms = glm_forms;
    forms.viewport = "const VkViewport viewport{{{0}, {2}, {3}, 0, 1}};";
    return forms;
}();

constexpr CallForms webgpu_forms{
    .opening = "import {{mat4}} from 'wgpu-matrix'; // its depths run from 0 to 1, which gl-matrix's do not\n"
               "let P, V, M = mat4.identity();",
    .viewport = "pass.setViewport({0}, {2}, {3}, 0, 1);",
    .perspective = "P = mat4.perspective($fovy$ * Math.PI / 180, $aspect$, {0});",
    .frustum = "P = mat4.frustum($left$, $right$, $bottom$, $top$, {0});",
    .ortho = "P = mat4.ortho($left$, $right$, $bottom$, $top$, {0});",
    .set_projection = "P = mat4.create({0});",
    .times_model = "M = mat4.multiply(M, mat4.create({0}));",
    .look_at = "V = mat4.lookAt([{0}], [{1}], [{2}]);",
    .translate = "M = mat4.translate(M, [{0}]);",
    .rotate = "M = mat4.axisRotate(M, [{0}], {1} * Math.PI / 180);",
    .scale = "M = mat4.scale(M, [{0}]);"};

constexpr CallForms direct3d_forms{
    .opening = "using namespace DirectX;\n"
               "// Vectors are rows, so a point is multiplied as p * M * V * P, and each matrix is the transpose of "
               "Frusta's.\nXMMATRIX P, V, M = XMMatrixIdentity();",
    .viewport = "const D3D12_VIEWPORT viewport{{{0}, {2}, {3}, 0, 1}};",
    .perspective = "P = XMMatrixPerspectiveFovLH(XMConvertToRadians($fovy$), $aspect$, {0});",
    .frustum = "P = XMMatrixPerspectiveOffCenterLH($left$, $right$, $bottom$, $top$, {0});",
    .ortho = "P = XMMatrixOrthographicOffCenterLH($left$, $right$, $bottom$, $top$, {0});",
    .set_projection = "P = XMMATRIX({0});",
    .times_model = "M = XMMATRIX({0}) * M;",
    .before_model_view = "// The model is right-handed, and XMMatrixLookAtLH alone would mirror it. So z is turned "
                         "round afterwards.",
    .look_at = "V = XMMatrixLookAtRH(XMVectorSet({0}, 1), XMVectorSet({1}, 1), XMVectorSet({2}, 0)) * "
               "XMMatrixScaling(1, 1, -1);",
    .translate = "M = XMMatrixTranslation({0}) * M;",
    .rotate = "M = XMMatrixRotationAxis(XMVectorSet({0}, 0), XMConvertToRadians({1})) * M;",
    .scale = "M = XMMatrixScaling({0}) * M;",
    .number_suffix = "f"};

constexpr CallForms three_js_forms{
    .opening = "let camera = new THREE.PerspectiveCamera();",
    .viewport = "renderer.setViewport({0}, {1}, {3});",
    .perspective = "camera = new THREE.PerspectiveCamera($fovy$, $aspect$, {0});",
    .frustum = "camera.projectionMatrix.makePerspective($left$, $right$, $top$, $bottom$, {0});",
    .ortho = "camera = new THREE.OrthographicCamera($left$, $right$, $top$, $bottom$, {0});",
    .set_projection = "camera.projectionMatrix.fromArray([{0}]);",
    .times_model = "M.multiply(new THREE.Matrix4().fromArray([{0}]));",
    .before_model_view = "camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert();\n"
                         "model.matrixAutoUpdate = false;\nconst M = model.matrix.identity();",
    .look_at = "camera.position.set({0}); camera.up.set({2}); camera.lookAt({1});",
    .translate = "M.multiply(new THREE.Matrix4().makeTranslation({0}));",
    .rotate = "M.multiply(new THREE.Matrix4().makeRotationAxis(new THREE.Vector3({0}).normalize(), {1} * Math.PI / "
              "180));",
    .scale = "M.multiply(new THREE.Matrix4().makeScale({0}));"};

constexpr CallForms unity_forms{
    .opening = "// Unity's world is left-handed, and its importers negate x. So does U.\n"
               "// Its projection matrices are OpenGL's on every system.\n"
               "Vector3 U(float x, float y, float z) => new Vector3(-x, y, z);\n"
               "Matrix4x4 Columns(params float[] n) {{ var m = new Matrix4x4(); for (int i = 0; i < 16; ++i) m[i] = "
               "n[i]; return m; }}\nMatrix4x4 M = Matrix4x4.identity;",
    .viewport = "camera.pixelRect = new Rect({0}, {1}, {3});",
    .perspective = "camera.projectionMatrix = Matrix4x4.Perspective($fovy$, $aspect$, {0});",
    .frustum = "camera.projectionMatrix = Matrix4x4.Frustum($left$, $right$, $bottom$, $top$, {0});",
    .ortho = "camera.projectionMatrix = Matrix4x4.Ortho($left$, $right$, $bottom$, $top$, {0});",
    .set_projection = "camera.projectionMatrix = Columns({0});",
    .times_model = "M *= Columns({0});",
    .look_at = "camera.transform.position = U({0}); camera.transform.LookAt(U({1}), U({2}));",
    .translate = "M *= Matrix4x4.Translate(new Vector3({0}));",
    .rotate = "M *= Matrix4x4.Rotate(Quaternion.AngleAxis({1}, new Vector3({0})));",
    .scale = "M *= Matrix4x4.Scale(new Vector3({0}));",
    .closing = "M = Matrix4x4.Scale(U(1, 1, 1)) * M * Matrix4x4.Scale(U(1, 1, 1)); // for Graphics.DrawMesh",
    .number_suffix = "f"};

constexpr CallForms blender_forms{
    .opening = "import bpy\nfrom math import radians, tan\nfrom mathutils import Matrix, Vector\n"
               "# Import the model with Y forward and Z up, which leaves its coordinates as they are.\n"
               "scene = bpy.context.scene\ncamera, render, M = scene.camera, scene.render, Matrix.Identity(4)\n"
               "def window(kind, left, right, bottom, top, near, far):\n"
               "    lens, height = camera.data, top - bottom\n"
               "    lens.type, lens.sensor_fit, lens.clip_start, lens.clip_end = kind, 'VERTICAL', near, far\n"
               "    lens.lens, lens.ortho_scale = lens.sensor_height * abs(near) / height, height\n"
               "    lens.shift_x, lens.shift_y = (left + right) / 2 / height, (bottom + top) / 2 / height\n"
               "    stretch = (right - left) / height * render.resolution_y / render.resolution_x\n"
               "    render.pixel_aspect_x, render.pixel_aspect_y = max(stretch, 1), max(1 / stretch, 1)\n"
               "def perspective(fovy, aspect, near, far):\n"
               "    top = near * tan(radians(fovy) / 2)\n"
               "    window('PERSP', -top * aspect, top * aspect, -top, top, near, far)\n"
               "def look_at(eye, center, up):\n"
               "    n = (Vector(eye) - Vector(center)).normalized()\n"
               "    u = Vector(up).cross(n).normalized()\n"
               "    camera.matrix_world = Matrix.Translation(eye) @ Matrix((u, n.cross(u), n)).transposed().to_4x4()",
    .viewport = "render.resolution_x, render.resolution_y = {3}",
    .perspective = "perspective($fovy$, $aspect$, {0})",
    .frustum = "window('PERSP', $left$, $right$, $bottom$, $top$, {0})",
    .ortho = "window('ORTHO', $left$, $right$, $bottom$, $top$, {0})",
    .times_model = "M @= Matrix(list(zip(*[iter([{0}])] * 4))).transposed()  # an object keeps no shear: use "
                   "mesh.transform",
    .look_at = "look_at(({0}), ({1}), ({2}))",
    .translate = "M @= Matrix.Translation(({0}))",
    .rotate = "M @= Matrix.Rotation(radians({1}), 4, Vector(({0})).normalized())",
    .scale = "M @= Matrix.Diagonal(({0}, 1))",
    .closing = "# For the model: model.matrix_world = M",
    .comment = "#"};

} // namespace

Spellings<Dialect> spellings_of(Dialect) {
    using enum Dialect;
    static constexpr auto names = std::to_array<Named<Dialect>>({{opengl, "OpenGL"},
                                                                 {glm, "GLM"},
                                                                 {vulkan, "Vulkan"},
                                                                 {webgpu, "WebGPU"},
                                                                 {direct3d, "Direct3D"},
                                                                 {three_js, "three.js"},
                                                                 {unity, "Unity"},
                                                                 {blender, "Blender"},
                                                                 {opencv, "OpenCV"}});
    return names;
}

const CallForms& forms_of(Dialect dialect) {
    switch (dialect) {
    case Dialect::glm: return glm_forms;
    case Dialect::vulkan: return vulkan_forms;
    case Dialect::webgpu: return webgpu_forms;
    case Dialect::direct3d: return direct3d_forms;
    case Dialect::three_js: return three_js_forms;
    case Dialect::unity: return unity_forms;
    case Dialect::blender: return blender_forms;
    case Dialect::opengl:
    case Dialect::opencv: break; // it has matrices, and no calls
    }
    return opengl_forms;
}

} // namespace frusta
