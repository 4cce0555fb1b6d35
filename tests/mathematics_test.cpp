#include "support/fixture.h"
#include "viewing/clipping.h"
#include "viewing/conventions.h"
#include "viewing/factors.h"
#include "viewing/projective.h"

namespace frusta::test {
namespace {

Pipeline example() {
    const View view{{{2, 7, 2}, {6, 6, 6}},
                    {.kind = ProjectionKind::frustum,
                     .near_distance = 1,
                     .far_distance = 10,
                     .left = 0,
                     .right = 2,
                     .bottom = -1,
                     .top = 0.5,
                     .automatic_width = false}};
    return make_pipeline(rotate(translation({4, 5, 7}), pi / 3, {0, 0, 1}), view, {10, 50, 150, 200}, {});
}

TEST(Depth, MatchesTheTable) {
    const std::vector<std::array<double, 5>> table{{0.001, 1000, 0.999502, 0.999602, 14.29},
                                                   {0.001, 10, 0.9997, 0.9998, 14.29},
                                                   {1, 10, 0.666667, 0.777778, 4.17},
                                                   {1, 1000, 0.501502, 0.601602, 4.32}};
    for (const auto& [n, f, at_four, at_five, bits] : table) {
        EXPECT_NEAR(ndc_depth(4, n, f), at_four, 1e-6);
        EXPECT_NEAR(ndc_depth(5, n, f), at_five, 1e-6);
        EXPECT_NEAR(bits_lost(4, 5, n, f), bits, 0.005);
        EXPECT_NEAR((ndc_depth(4 + depth_resolution(4, n, f, 24), n, f) - ndc_depth(4, n, f)) / 2 * (1 << 24), 1, 1e-3);
    }
}

TEST(Clipping, CutsTheWorkedExampleWithTheRightColours) {
    const Pipeline pipeline = example();
    const auto corner = [&](dvec3 point, dvec3 colour) { return ClipVertex{trace(pipeline, {point, 1}).clip, colour}; };
    const auto polygon = clip_polygon(
        {corner({0, 0, 0}, {1, 0, 0}), corner({5, 0, 0}, {0, 1, 0}), corner({0, 4, 0}, {0, 0, 1})}, clip_cube_planes());
    ASSERT_EQ(polygon.size(), 4U);
    const auto window = [&](int i) {
        return dvec2(viewport_matrix(pipeline.viewport) * (polygon[i].position / polygon[i].position.w));
    };
    EXPECT_TRUE(near(window(1), {16.239, 250}, 1e-3));
    EXPECT_TRUE(near(polygon[1].colour, {0.0881, 0.9119, 0}, 1e-4));
    EXPECT_TRUE(near(window(2), {34.761, 250}, 1e-3));
    EXPECT_TRUE(near(polygon[2].colour, {0, 0.6890, 0.3110}, 1e-4));
}

TEST(Clipping, TheThreeClippersAgree) {
    Random random(6);
    int kept = 0;
    for (int i = 0; i < 5000; ++i) {
        const dvec4 a(random.vector(2), random.between(-1, 3)), b(random.vector(2), random.between(-1, 3));
        const auto by_codes = cohen_sutherland({a, b}, clip_cube_planes());
        const Interval by_parameters = liang_barsky(a, b, clip_cube_planes());
        const auto as_polygon = clip_polygon({{a, dvec3(0)}, {b, dvec3(1)}}, clip_cube_planes());
        ASSERT_EQ(by_codes.has_value(), !by_parameters.empty());
        ASSERT_EQ(by_codes.has_value(), !as_polygon.empty());
        if (!by_codes) continue;
        ++kept;
        EXPECT_TRUE(near(by_codes->from, mix(a, b, by_parameters.enter), 1e-9));
        EXPECT_TRUE(near(by_codes->to, mix(a, b, by_parameters.leave), 1e-9));
        const auto [first, last] = std::ranges::minmax(as_polygon, {}, [](const ClipVertex& v) { return v.colour.x; });
        EXPECT_TRUE(near(dvec2(first.colour.x, last.colour.x), {by_parameters.enter, by_parameters.leave}, 1e-9));
    }
    EXPECT_GT(kept, 1000);
}

TEST(Oblique, DepthIsDrawnAtItsLengthAndAngle) {
    for (const auto& [length, angle] : {std::pair(1.0, 45.0), {0.5, 45.0}, {0.7, 120.0}}) {
        const View view{{},
                        {.kind = ProjectionKind::oblique,
                         .automatic_width = false,
                         .oblique_length = length,
                         .oblique_angle = angle}};
        const Pipeline pipeline = make_pipeline(dmat4(1), view, {0, 0, 100, 100}, {});
        EXPECT_TRUE(near(dvec2(*trace(pipeline, {0.25, 0.5, 0, 1}).ndc), {0.25, 0.5}, 1e-15));
        EXPECT_TRUE(near(dvec2(*trace(pipeline, {0, 0, -2, 1}).ndc),
                         2 * length * dvec2(std::cos(angle * pi / 180), std::sin(angle * pi / 180)), 1e-14));
    }
}

TEST(Perspective, KeepsTheCrossRatioAndMakesParallelsMeet) {
    Random random(7);
    const Pipeline pipeline = example();
    const auto drawn = [&](dvec3 world) {
        return dvec3(dvec2(transformed(viewport_matrix(pipeline.viewport) * pipeline.world_to_clip(), world)), 0);
    };
    for (int i = 0; i < 100; ++i) {
        const dvec3 start = dvec3(6) + random.vector(1), along = random.vector(0.3);
        EXPECT_NEAR(
            cross_ratio(drawn(start), drawn(start + along), drawn(start + 2.0 * along), drawn(start + 5.0 * along)),
            1.6, 1e-8);
        const dvec3 meeting(vanishing_point(pipeline, along).value(), 0);
        EXPECT_NEAR(cross(normalize(drawn(start + along) - drawn(start)), normalize(meeting - drawn(start))).z, 0,
                    1e-8);
    }
    EXPECT_FALSE(vanishing_point(pipeline, {1, 0, -1}));
}

TEST(Factors, MultiplyToTheWhole) {
    for (int kind = 0; kind < 4; ++kind) {
        const View view{{{2, 7, 2}, {6, 6, 6}},
                        {.kind = spellings_of(ProjectionKind{})[kind].value,
                         .left = -0.2,
                         .top = 3,
                         .automatic_width = false,
                         .skew = 0.1}};
        const Pipeline pipeline = make_pipeline(dmat4(1), view, {0, 0, 300, 200}, {});
        const auto product = [](const std::vector<Factor>& factors) {
            dmat4 result(1);
            for (const Factor& factor : factors)
                result *= factor.matrix;
            return result;
        };
        EXPECT_TRUE(near(product(factors_of_projection(view, pipeline)), pipeline.projection, 1e-9));
        EXPECT_TRUE(near(product(factors_of_view(view.camera)), pipeline.view, 1e-12));
    }
}

TEST(Conventions, AgreeWithGlmAndWithEachOther) {
    const dmat4 opengl = glm::perspective(1.0, 1.5, 1.0, 10.0);
    EXPECT_TRUE(near(Convention{Api::direct3d}.projection(opengl), glm::perspectiveLH_ZO(1.0, 1.5, 1.0, 10.0), 1e-14));
    EXPECT_TRUE(near(Convention{Api::vulkan}.projection(opengl),
                     scaling({1, -1, 1}) * glm::perspectiveRH_ZO(1.0, 1.5, 1.0, 10.0), 1e-14));

    const Pipeline pipeline = example();
    const Trace point = trace(pipeline, {0, 0, 0, 1});
    const auto [viewport, orthographic, perspective] = shirley_matrices(pipeline.volume, {150, 200});
    EXPECT_TRUE(near(transformed(viewport * orthographic * perspective, point.eye),
                     {40.465144 - 10.5, 155.049062 - 50.5, -point.ndc->z}, 1e-6));
    const CalibratedCamera camera = calibrated_camera(pipeline, {300, 300});
    const dvec3 image = camera.K * (camera.R * dvec3(point.world) + camera.t);
    EXPECT_TRUE(near(dvec2(image) / image.z, {40.465144 - 0.5, 299.5 - 155.049062}, 1e-6));
}

} // namespace
} // namespace frusta::test
