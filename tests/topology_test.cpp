#include "analysis/section/section.h"
#include "support/fixture.h"

namespace frusta::test {
namespace {

struct Solid {
    explicit Solid(const std::string& obj) : model(model_from("a.obj", obj)) {
        Progress progress;
        topology = *analysis_of({std::make_shared<const Model>(model)}).get(progress);
    }

    /// The area and the perimeter; the area is -1 where there is none.
    [[nodiscard]] dvec2 cut(dvec4 plane) const {
        const Section section = section_of(model, topology, plane);
        double tiled = 0;
        for (const auto& [a, b, c, d] : section.cap)
            tiled += length(cross(c - a, d - b)) / 2;
        EXPECT_NEAR(tiled, section.area.value_or(tiled), 1e-8);
        return {section.area.value_or(-1), section.perimeter};
    }

    Model model;
    Analysis topology;
};

const std::string box = box_obj(dvec3(0), {2, 3, 4});

std::string without_last_face(const std::string& obj) {
    return obj.substr(0, obj.rfind("f "));
}

TEST(ClosedForms, Box) {
    for (const dvec3 origin : {dvec3(0), dvec3(500000.51, 5400000.27, 298.53)}) {
        const Solid solid(box_obj(origin, origin + dvec3(2, 3, 4)));
        EXPECT_NEAR(solid.topology.area, 52, 1e-7);
        EXPECT_NEAR(solid.topology.volume.value(), 24, 1e-7);
        EXPECT_EQ(solid.topology.vertices, 8U);
        for (const double z : {0.0, 1.0, 4.0})
            for (const double sign : {1.0, -3.0})
                EXPECT_TRUE(near(solid.cut(sign * dvec4(0, 0, 1, -origin.z - z)), {6, 10}, 1e-7)) << z;
        EXPECT_TRUE(near(solid.cut({0, 0, 1, -origin.z - 5}), {0, 0}, 0));
    }
}

TEST(ClosedForms, PlanesThroughVerticesAndEdges) {
    const Solid cube(box_obj(dvec3(0), dvec3(1)));
    EXPECT_TRUE(near(cube.cut({1, -1, 0, 0}), {std::sqrt(2), 2 + 2 * std::sqrt(2)}, 1e-12));
    EXPECT_TRUE(near(cube.cut({1, 1, 1, -1}), {std::sqrt(3) / 2, 3 * std::sqrt(2)}, 1e-12));
    EXPECT_TRUE(near(cube.cut({1, 1, 1, -1.5}), {3 * std::sqrt(3) / 4, 3 * std::sqrt(2)}, 1e-12));
    EXPECT_TRUE(near(cube.cut({1, 1, 0, 0}), {0, 0}, 1e-12));
    EXPECT_TRUE(near(cube.cut({1, 1, 1, 0}), {0, 0}, 1e-12));
}

TEST(ClosedForms, Sphere) {
    const Solid ball(torus_obj(0, 2, 160));
    EXPECT_NEAR(ball.topology.area / (16 * pi), 1, 1e-3);
    EXPECT_NEAR(ball.topology.volume.value() / (32 * pi / 3), 1, 1e-3);
    Random random(9);
    for (int i = 0; i < 20; ++i) {
        const double height = i == 0 ? 0 : random.between(-1.5, 1.5), radius = std::sqrt(4 - height * height);
        EXPECT_TRUE(near(ball.cut({i == 0 ? dvec3(0, 0, 1) : normalize(random.vector(1)), height}),
                         {pi * radius * radius, 2 * pi * radius}, 0.01));
    }
}

TEST(ClosedForms, TorusKeepsItsHole) {
    const Solid ring(torus_obj(3, 1, 160));
    EXPECT_NEAR(ring.topology.area / (12 * pi * pi), 1, 1e-3);
    EXPECT_NEAR(ring.topology.volume.value() / (6 * pi * pi), 1, 1e-3);
    EXPECT_TRUE(near(ring.cut({0, 0, 1, 0}), {12 * pi, 12 * pi}, 0.02));
    EXPECT_TRUE(near(ring.cut({1, 0, 0, 0}), {2 * pi, 4 * pi}, 0.01));
}

TEST(Shells, CavitiesSubtractAndInvertedSolidsDoNot) {
    const Solid hollow(box + box_obj(dvec3(0.5), dvec3(1.5), true));
    EXPECT_NEAR(hollow.topology.volume.value(), 23, 1e-12);
    EXPECT_TRUE(hollow.topology.wrongly_wound == 0);
    EXPECT_TRUE(near(hollow.cut({0, 0, 1, -1}), {5, 14}, 1e-12));

    const Solid apart(box + box_obj(dvec3(5), dvec3(6), true));
    EXPECT_NEAR(apart.topology.volume.value(), 25, 1e-12);
    EXPECT_EQ(apart.topology.wrongly_wound, 12U);
    EXPECT_EQ(apart.topology.components, 2U);

    EXPECT_NEAR(Solid(box_obj(dvec3(0), dvec3(3), true) + box_obj(dvec3(1), dvec3(2))).topology.volume.value(), 26,
                1e-12);
}

TEST(Shells, OverlappingSolidsAreCutAsTheirUnion) {
    const Solid pair(box_obj(dvec3(0), dvec3(2)) + box_obj({1, 1, 0.5}, dvec3(3)));
    EXPECT_TRUE(near(pair.cut({0, 0, 1, -1}), {7, 12}, 1e-12));
    const Solid cross("v 0 -1 0\nv 1 0 0\nv 0 1 0\nv -1 0 0\nv 0 0 1\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\nf 4 3 2 1\n" +
                      box_obj(dvec3(-0.75), dvec3(0.75)));
    EXPECT_NEAR(cross.cut({0, 0, 1, 0}).x, 2.25 + 4 * 0.0625, 1e-12);
}

TEST(Defects, EachKindIsCounted) {
    const Solid open(without_last_face(box));
    EXPECT_FALSE(open.topology.watertight);
    EXPECT_FALSE(open.topology.volume);
    EXPECT_EQ(open.topology.boundary_edges, 4U);
    EXPECT_EQ(open.topology.holes, 1U);
    EXPECT_TRUE(near(open.cut({0, 0, 1, -1}), {-1, 7}, 1e-12));
    EXPECT_TRUE(near(open.cut({1, 0, 0, -1}), {12, 14}, 1e-12));

    const Solid flipped(without_last_face(box) + "f 6 8 4 2\n");
    EXPECT_EQ(flipped.topology.bodies[0].topology->wrongly_wound, (std::vector<Index>{10, 11}));
    EXPECT_NEAR(flipped.topology.volume.value(), 24, 1e-12);
    EXPECT_TRUE(near(flipped.cut({0, 0, 1, -1}), {6, 10}, 1e-12));

    EXPECT_EQ(Solid(box + "v 1 -1 -1\nf 1 2 9\n").topology.non_manifold_edges, 1U);
    EXPECT_EQ(Solid(box + "v 0.1 0.1 0.1\nv 0.2 0.2 0.2\nv 0.3 0.3 0.3\nf 9 10 11\nf 1 1 2\n").topology.degenerate, 2U);
}

using Info = InFolder;

TEST_F(Info, ExplainsWhereAFigureDoesNotApply) {
    write("open.obj", without_last_face(box));
    write("cloud.xyz", "0 0 0\n1 1 1\n");
    EXPECT_TRUE(json("info open.obj")["volume"].is_null());
    EXPECT_TRUE(json("info open.obj --section 0,0,1,-1")["section"]["area"].is_null());
    EXPECT_CONTAINS(run("info open.obj --section 0,0,1,-1").out, "the outline is open");
    EXPECT_CONTAINS(run("info open.obj").out, "not watertight");
    EXPECT_CONTAINS(run("info cloud.xyz").out, "have no surface");
    EXPECT_EQ(json("info cloud.xyz")["watertight"], false);
}

} // namespace
} // namespace frusta::test
