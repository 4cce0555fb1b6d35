#include "support/fixture.h"
#include "viewing/framing.h"
#include "viewing/trackball.h"

#include <GL/glu.h>
#include <glm/gtc/type_ptr.hpp>

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <cstring>

namespace frusta::test {
namespace {

/// A compatibility context, whose matrix stacks GLU works on.
class Glu : public testing::Test {
public:
    void SetUp() override {
        display_ = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr);
        ASSERT_TRUE(eglInitialize(display_, nullptr, nullptr));
        eglBindAPI(EGL_OPENGL_API);
        context_ = eglCreateContext(display_, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr);
        ASSERT_TRUE(eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, context_));
    }
    void TearDown() override {
        EXPECT_EQ(glGetError(), GLenum{GL_NO_ERROR});
        eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display_, context_);
    }

    static dmat4 matrix_from(const std::function<void()>& calls) {
        glLoadIdentity();
        calls();
        dmat4 matrix;
        glGetDoublev(GL_MODELVIEW_MATRIX, value_ptr(matrix));
        return matrix;
    }

private:
    EGLDisplay display_ = nullptr;
    EGLContext context_ = nullptr;
};

View random_view(Random& random, ProjectionKind kind) {
    const double near = random.between(0.2, 2);
    return {{random.vector(8), random.vector(2), random.vector(1)},
            {.kind = kind,
             .near_distance = near,
             .far_distance = near + random.between(1, 30),
             .fovy = random.between(10, 150),
             .aspect = random.between(0.3, 3),
             .left = random.between(-2, -0.1),
             .right = random.between(0.1, 2),
             .bottom = random.between(-2, -0.1),
             .top = random.between(0.1, 2),
             .automatic_width = false}};
}

constexpr std::array all_kinds{ProjectionKind::perspective, ProjectionKind::frustum, ProjectionKind::orthographic,
                               ProjectionKind::oblique};
constexpr Rect viewport{0, 0, 800, 600};

Pipeline pipeline_for(const View& view) {
    return make_pipeline(dmat4(1), view, viewport, {});
}

dvec2 drawn_at(const View& view, dvec3 point) {
    return *trace(pipeline_for(view), {point, 1}).window;
}

TEST_F(Glu, RandomCamerasAgree) {
    Random random(1);
    // NVIDIA's glRotated is less exact than Mesa's.
    const bool is_mesa = std::strstr(reinterpret_cast<const char*>(glGetString(GL_VERSION)), "Mesa") != nullptr;
    for (int i = 0; i < 600; ++i) {
        const View view = random_view(random, all_kinds[i % 3]);
        const dvec3 move = random.vector(3), axis = random.vector(1), size = random.vector(2);
        const double angle = random.between(-360, 360);
        const std::vector<Transform> transforms{{TransformKind::translate, {move.x, move.y, move.z}},
                                                {TransformKind::rotate, {angle, axis.x, axis.y, axis.z}},
                                                {TransformKind::scale, {size.x, size.y, size.z}}};
        const std::array rect{random.below(50), random.below(50), 1 + random.below(900), 1 + random.below(900)};
        const Pipeline ours = make_pipeline(model_matrix(transforms), view, {rect[0], rect[1], rect[2], rect[3]}, {});

        const Camera& c = view.camera;
        const Projection& p = view.projection;
        EXPECT_TRUE(near(ours.model, matrix_from([&] {
                             glTranslated(move.x, move.y, move.z);
                             glRotated(angle, axis.x, axis.y, axis.z);
                             glScaled(size.x, size.y, size.z);
                         }),
                         is_mesa ? 1e-5 : 1e-4));
        EXPECT_TRUE(near(ours.view, matrix_from([&] {
                             gluLookAt(c.eye.x, c.eye.y, c.eye.z, c.center.x, c.center.y, c.center.z, c.up.x, c.up.y,
                                       c.up.z);
                         }),
                         1e-4));
        EXPECT_TRUE(near(ours.projection, matrix_from([&] {
                             if (p.kind == ProjectionKind::perspective)
                                 return gluPerspective(p.fovy, *p.aspect, *p.near_distance, *p.far_distance);
                             (p.kind == ProjectionKind::frustum ? glFrustum : glOrtho)(
                                 p.left, p.right, p.bottom, p.top, *p.near_distance, *p.far_distance);
                         }),
                         1e-4));

        const dvec3 point = random.vector(2);
        const dmat4 model_view = ours.view * ours.model;
        dvec3 theirs;
        gluProject(point.x, point.y, point.z, value_ptr(model_view), value_ptr(ours.projection), rect.data(), &theirs.x,
                   &theirs.y, &theirs.z);
        EXPECT_TRUE(near(*trace(ours, {point, 1}).window, theirs, 1e-9 * (1 + length(theirs))));
    }
}

TEST(Pipeline, NormalsStayPerpendicularAndOutward) {
    Random random(2);
    for (int i = 0; i < 200; ++i) {
        const dmat4 matrix(dmat3(random.vector(2), random.vector(2), random.vector(2)));
        const dvec3 normal = normalize(random.vector(1));
        EXPECT_TRUE(near(normalize(normal_matrix(matrix) * normal),
                         normalize(transpose(inverse(dmat3(matrix))) * normal), 1e-9));
    }
    EXPECT_TRUE(near(normal_matrix(scaling({1, 0, 1})) * dvec3(0, 1, 0), {0, 1, 0}, 0));
}

TEST(Pipeline, SwitchingTheProjectionKeepsWhatIsAtThePivot) {
    Random random(3);
    for (const ProjectionKind from : all_kinds)
        for (const ProjectionKind to : all_kinds)
            for (int i = 0; i < 20; ++i) {
                View view = random_view(random, from);
                if (i % 2 == 0) view.projection = {.kind = from};
                const auto [u, v, n] = axes_of(view.camera);
                const dvec3 point = view.camera.center + u * random.between(-1, 1) + v * random.between(-1, 1);
                EXPECT_TRUE(
                    near(drawn_at(with_projection(view, pipeline_for(view), to), point), drawn_at(view, point), 1e-6))
                    << name_of(from) << " to " << name_of(to);
            }
}

TEST(Trackball, TurnsByTheAngleBetweenTheLiftedPoints) {
    const View view;
    const View turned = rotated(view, pipeline_for(view), {400, 300}, {550, 300});
    EXPECT_TRUE(near(turned.camera.eye, {-2.5, 0, 5 * std::cos(pi / 6)}, 1e-12));
    EXPECT_EQ(rotated(view, pipeline_for(view), {10, 20}, {10, 20}), view);
}

TEST(Trackball, NothingJumpsAtTheRim) {
    for (int x = 400; x < 1200; ++x)
        EXPECT_LT(distance(lift_to_sphere({x, 300}, viewport), lift_to_sphere({x + 1, 300}, viewport)), 0.005);
}

TEST(Trackball, PassesThroughThePoles) {
    View view;
    for (int i = 0; i < 12; ++i)
        view = rotated(view, pipeline_for(view), {400, 300}, {400, 450});
    EXPECT_TRUE(near(view_matrix(view.camera), view_matrix({}), 1e-9));
}

TEST(Trackball, PanAndWheelHoldThePointUnderThePointer) {
    Random random(4);
    for (int i = 0; i < 200; ++i) {
        View view = random_view(random, all_kinds[i % 4]);
        view.camera.pivot = view.camera.center + random.vector(0.1);
        const dvec3 pivot = *view.camera.pivot;
        const dvec2 at = drawn_at(view, pivot), move = random.vector(200);
        const Pipeline pipeline = pipeline_for(view);
        EXPECT_TRUE(near(drawn_at(panned(view, pipeline, {100, 100}, 100.0 + move), pivot), at + move, 1e-6));
        EXPECT_TRUE(near(drawn_at(zoomed(view, pipeline, random.between(0.5, 2), at), pivot), at, 1e-6));
        EXPECT_TRUE(near(drawn_at(rotated(view, pipeline, {400, 300}, dvec2(400, 300) + move), pivot), at, 1e-6));
    }
}

} // namespace
} // namespace frusta::test
