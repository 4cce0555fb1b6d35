#include "support/fixture.h"

namespace frusta::test {
namespace {

using Vrml = InFolder;

const std::string header = "#VRML V2.0 utf8\n";

TEST_F(Vrml, ATransformScalesThenTurnsAboutItsCentre) {
    const Model model =
        model_from("a.wrl", header + "Transform{translation 10 0 0 center 1 0 0 rotation 0 0 1 1.5707963267949 scale "
                                     "2,1,1 children Shape{geometry Box{size 2 4 6}}}");
    EXPECT_TRUE(near(model.bounds.min, {9, -4, -3}, 1e-9));
    EXPECT_TRUE(near(model.bounds.max, {13, 0, 3}, 1e-9));
}

TEST_F(Vrml, PrimitivesAreClosedAndFaceOutward) {
    for (const auto& [shape, volume] : {std::pair("Box{}", 8.0),
                                        {"Sphere{radius 2}", 32 * pi / 3},
                                        {"Cylinder{height 3}", 3 * pi},
                                        {"Cone{}", 2 * pi / 3}}) {
        write("a.wrl", header + "Shape{geometry " + shape + '}');
        const Json facts = json("info a.wrl");
        EXPECT_NEAR(facts["volume"].get<double>() / volume, 1, 0.01) << shape;
        EXPECT_EQ(facts["wrongly_wound_triangles"], 0) << shape;
    }
}

TEST_F(Vrml, FacesChooseTheirColoursAndFilesAreInlined) {
    write("parts/square.wrl",
          header + R"(Shape { geometry IndexedFaceSet { coord Coordinate { point [0 0 0, 1 0 0, 1 1 0, 0 1 0] }
        coordIndex [0 2 1 -1, 0 3 2] ccw FALSE color Color { color [1 0 0, 0 1 0] } colorPerVertex FALSE colorIndex [1 0] } })");
    write(
        "a.wrl",
        header +
            R"(Switch { whichChoice 1 choice [ Shape { geometry Box {} } Inline { url ["gone.wrl" "parts/square.wrl"] } ] })");
    EXPECT_EQ(colour_at("a.wrl --cull", 0.8, 0.2), dvec3(0, 255, 0));
    EXPECT_EQ(colour_at("a.wrl --cull", 0.2, 0.8), dvec3(255, 0, 0));
    write("loop.wrl", header + R"(Inline { url "loop.wrl" })");
    refuse("info loop.wrl", 1, {"contains itself"});
}

TEST_F(Vrml, WhatIsNotReadOrIsWrongIsNamed) {
    EXPECT_CONTAINS(
        model_from("a.wrl", header + "Shape{geometry Box{}} Shape{geometry Text{string \"}\"}}").warnings.at(0),
        "'Text' nodes are not read");
    EXPECT_CONTAINS(fault_in("a.wrl", header + "\nShape{geometry IndexedFaceSet{coordIndex[0 1 2]}}"),
                    "line 3: in this IndexedFaceSet, vertex index 0");
    EXPECT_CONTAINS(fault_in("a.wrl", header + "Shape{geometry Box{size 1 2x 3}}"),
                    "line 2: expected a finite number, found '2x'");
}

} // namespace
} // namespace frusta::test
