#include "lessons/lesson.h"
#include "lessons/slides/slide.h"
#include "support/fixture.h"
#include "viewing/projective.h"
#include "viewing/raster.h"

/// The mathematics of the lessons that follow the viewport.
namespace frusta::test {
namespace {

using Raster = InFolder;

std::string figure_says(const char* lesson, int step, const std::string& words,
                        const std::map<std::string, double>& knobs = {}) {
    Progress progress;
    Scene scene = load_lesson(lesson, progress).steps[step - 1];
    for (const auto& [name, value] : knobs)
        scene.classroom.knobs[name] = value;
    return with_figures(words, compose_classroom(scene, {460, 460}, 1));
}

TEST_F(Raster, CoverageAndWeightsAreOpenGLs) {
    // Red, green and blue corners at depths 2, 4 and 8, under a camera that puts (x, y, -d) at (x / d, y / d).
    const std::array<dvec3, 3> corners{{{-1.53, -1.41, -2}, {3.3, -1.9, -4}, {0.7, 6.9, -8}}};
    write("a.obj",
          fmt::format("v {} 1 0 0\nv {} 0 1 0\nv {} 0 0 1\nf 1 2 3\n", fmt::join(&corners[0].x, &corners[0].x + 3, " "),
                      fmt::join(&corners[1].x, &corners[1].x + 3, " "),
                      fmt::join(&corners[2].x, &corners[2].x + 3, " ")));
    const Image image = render("a.obj --eye 0,0,0 --center 0,0,-1 --fovy 90 --size 32x32 --samples 1 --shading unlit "
                               "--background transparent");
    Corners2 window{};
    std::ranges::transform(corners, window.begin(), [](dvec3 c) { return (dvec2(c) / -c.z + 1.0) * 16.0; });
    for (int y = 0; y < 32; ++y)
        for (int x = 0; x < 32; ++x) {
            const dvec2 center(x + 0.5, y + 0.5);
            ASSERT_EQ(covers(window, center), pixel(image, x, y).a > 0) << x << ' ' << y;
            const dvec3 weights = perspective_correct(barycentric(window, center), {2, 4, 8});
            EXPECT_TRUE(!covers(window, center) || near(dvec3(pixel(image, x, y)), 255.0 * weights, 1.5));
        }
}

TEST_F(Raster, ASharedEdgeBelongsToOneTriangle) {
    for (const auto& [rule, counts] : {std::pair(0, "0 0"), {1, "10 0"}})
        EXPECT_EQ(figure_says("rasterization", 4, "{drawn twice} {left out}", {{"on an edge", rule}}), counts);
    EXPECT_NE(figure_says("rasterization", 4, "{left out}", {{"on an edge", 2}}), "0");
}

TEST_F(Raster, ReversedFloatsResolveAShareOfTheDistance) {
    using enum DepthFormat;
    for (const double distance : {1.0, 30.0, 1e3, 5e4}) {
        EXPECT_NEAR(stored_depth(fixed_24, distance, 0.1, 1e5), (ndc_depth(distance, 0.1, 1e5) + 1) / 2, 6e-8);
        EXPECT_NEAR(depth_step(float_32, distance, 0.1, 1e5) / depth_resolution(distance, 0.1, 1e5, 24), 1, 1e-9);
        EXPECT_NEAR(depth_step(reversed_float_32, distance, 0.1, infinity) / distance, 0.9e-7, 0.31e-7);
    }
}

TEST_F(Raster, BothEyesAgreeOnTheScreen) {
    const ViewVolume both{-0.6, 0.6, -0.4, 0.4, 1, 20};
    for (const double offset : {-0.2, 0.2})
        EXPECT_TRUE(near(transformed(frustum_matrix(eye_volume(both, offset, 3)), {0.7 - offset, 0.3, -3}),
                         transformed(frustum_matrix(both), {0.7, 0.3, -3}), 1e-15));
    EXPECT_EQ(figure_says("stereo", 4, "{corners differ in height by}", {{"cameras", 0}}), "0.0 pixels");
}

TEST_F(Raster, FiguresGiveTheirClosedForms) {
    EXPECT_EQ(figure_says("matrix-stack", 1, "{origin now at}", {{"shoulder", 90}, {"elbow", -90}, {"wrist", 0}}),
              "(2.1, 2)");
    EXPECT_EQ(figure_says("matrix-stack", 3, "{matrices stacked}"), "4");
    EXPECT_EQ(figure_says("clipping-3d", 2, "{kept}"), "t from 0.00 to 0.44"); // from z = -3 to 1.5, cut at -1
    EXPECT_EQ(figure_says("picking", 1, "{in front of the eye}"), "1.895");    // the harmonic mean of 1.2 and 4.5
    EXPECT_EQ(figure_says("picking", 3, "{the ray meets}", {{"pixel.x", -0.9}}), "nothing");
    EXPECT_EQ(figure_says("shadow-map", 2, "{so it is}"), "in shadow");
    EXPECT_EQ(figure_says("shadow-map", 2, "{so it is}", {{"point.x", -0.1}, {"point.y", -0.45}}), "lit");
    EXPECT_EQ(figure_says("shadow-map", 4, "{wrongly dark}"), "50%");
    EXPECT_EQ(figure_says("shadow-map", 4, "{wrongly dark} {wrongly lit}", {{"bias", 0.16}}), "0% 0%");
    EXPECT_EQ(figure_says("depth-buffer", 1, "{wrong pixels}", {{"order", 1}}), "0");
}

} // namespace
} // namespace frusta::test
