#include "formats/load.h"
#include "support/fixture.h"

/// The files in cases/cad are a ball of radius 2 inches; a drum of radius 1 and height 3 centimetres, as loose
/// surfaces; and a fixture of two plates that touch and two pins, in one file and in several.
namespace frusta::test {
namespace {

const Path cad = source_folder / "tests/cases/cad";

class Cad : public InFolder {
public:
    Cad() { copy(cad, folder, std::filesystem::copy_options::recursive); }
};

TEST_F(Cad, AnAssemblyKeepsItsTreeColoursAndRepeatedParts) {
    for (const std::string file : {"fixture.step", "split/fixture.step"}) {
        const Json facts = json("info " + file);
        EXPECT_EQ(facts["unit"], "mm");
        EXPECT_EQ(facts["parts"], 4);
        EXPECT_EQ(facts["watertight"], true) << "solids that touch stay apart";
        EXPECT_NEAR(facts["volume"].get<double>(), 1 + 2 * pi * 0.04 * 0.25, 1e-3);
        EXPECT_EQ(facts["warnings"], Json::array());
        EXPECT_TRUE(near(colour_at(file, 0.75, 0.75), {255, 102, 0}, 1));
        EXPECT_EQ(colour_at(file + " --hide pin", 0.75, 0.75), dvec3(0, 255, 0)) << "the face's own colour";
        EXPECT_EQ(colour_at(file + " --rotate 180,1,1,0 --translate 0,0,0.25", 0.75, 0.75), dvec3(0, 0, 255));
    }
    const Model model = model_from("a.step", contents(cad / "fixture.step"));
    EXPECT_EQ(model.meshes.size(), 2U);
    EXPECT_EQ(model.parts.at(0).name, "fixture");
    EXPECT_EQ(model.parts.at(4).parent, 0U);
}

TEST_F(Cad, AMissingFileOfAnAssemblyIsNamed) {
    ASSERT_EQ(shell("rm split/pin*").status, 0);
    const Json facts = json("info split/fixture.step");
    EXPECT_EQ(facts["parts"], 2);
    EXPECT_CONTAINS(facts["warnings"].dump(), "pin.stp: was not found");
}

TEST_F(Cad, TrianglesKeepToTheToleranceAndHaveTrueNormals) {
    EXPECT_EQ(json("info ball.step")["unit"], "in");
    EXPECT_NEAR(json("info ball.step")["volume"].get<double>() / (32 * pi / 3), 1, 3e-3);
    for (const double tolerance : {0.1, 0.01, 0.001}) {
        Progress progress;
        const Mesh mesh = load_model(cad / "ball.step", progress, {.tolerance = tolerance}).meshes.at(0);
        double deepest = 0;
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
            const auto [a, b, c] = mesh.triangle(i);
            deepest = std::max({deepest, 2 - length(a + b + c) / 3, 2 - length(a + b) / 2, 2 - length(b + c) / 2,
                                2 - length(a + c) / 2});
        }
        EXPECT_LE(deepest, tolerance);
        EXPECT_GT(deepest, tolerance / 10);
        for (const Index vertex : mesh.triangles.indices)
            if (std::abs(mesh.positions[vertex].z) < 1.999) { // a pole's normal is made from its triangles
                ASSERT_TRUE(near(dvec3(mesh.normals[vertex]), mesh.positions[vertex] / 2.0, 1e-6));
            }
    }
    refuse("info ball.step --tolerance 0", 2, {"--tolerance"});
    refuse("info ball.step --tolerance 1e-9", 1, {"too large", "tolerance"});
}

TEST_F(Cad, LooseSurfacesAreSewnAndOnlyTheirBordersAreEdges) {
    const Json facts = json("info drum.iges");
    EXPECT_EQ(facts["format"], "iges");
    EXPECT_EQ(facts["unit"], "cm");
    EXPECT_NEAR(facts["volume"].get<double>(), 3 * pi, 0.03);

    const Mesh mesh = model_from("drum.txt", replaced(contents(cad / "drum.iges"), "\n", "\r\n")).meshes.at(0);
    double borders = 0;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
        for (int k = 0; k < 3; ++k)
            if ((mesh.diagonals[i] >> k & 1) == 0)
                borders += distance(mesh.triangle(i)[k], mesh.triangle(i)[(k + 1) % 3]);
    EXPECT_NEAR(borders, 2 * 2 * 2 * pi, 0.05) << "two rims, each from both its faces";
}

TEST_F(Cad, WithoutTheProgramFrustaSaysWhatIsMissing) {
    const Outcome outcome = shell("cp \"$(command -v frusta)\" alone && ./alone info builtin:cube ball.step");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_CONTAINS(outcome.out, "builtin:cube");
    EXPECT_CONTAINS(outcome.err, "OpenCASCADE");
    EXPECT_EQ(shell("ldd alone | grep -c libTK").out, "0\n") << "starting Frusta loads none of it";

    ASSERT_EQ(shell("printf '#!/bin/sh\\nkill -SEGV $$' >frusta-cad && chmod +x frusta-cad").status, 0);
    EXPECT_CONTAINS(shell("./alone info ball.step").err, "ball.step: the reader, OpenCASCADE, crashed");

    const Outcome forbidden = shell("chmod -x frusta-cad && ./alone info ball.step");
    EXPECT_CONTAINS(forbidden.err, "ball.step: its reader failed: ");
    EXPECT_CONTAINS(forbidden.err, "frusta-cad: cannot be started: Permission denied");
}

} // namespace
} // namespace frusta::test
