#include "support/window.h"

namespace frusta::test {
namespace {

using CommandLine = InFolder;

TEST_F(CommandLine, TraceGivesTheWorkedExample) {
    const std::string command = std::string("trace ") + worked_example + "--point 0,0,0 --point 5,0,0 --point 0,4,0";
    const Json points = json(command)["points"];
    const std::array<dvec4, 3> eye{
        {{2.121320, -1.107823, -5.222330, 1}, {0.353553, 3.463920, -6.209328, 1}, {4.570810, 0.435239, -2.462084, 1}}};
    const std::array<dvec4, 3> clip{{{-3.101009, 0.263679, 4.160625, 5.222330},
                                     {-5.855774, 6.688335, 5.366956, 6.209328},
                                     {2.108726, 1.401013, 0.786991, 2.462084}}};
    const std::array<dvec3, 3> window{
        {{40.465144, 155.049062, 0.898350}, {14.270431, 257.714323, 0.932169}, {149.236034, 206.903559, 0.659822}}};
    for (int i = 0; i < 3; ++i) {
        EXPECT_TRUE(near(as<dvec4>(points[i]["eye"]), eye[i], 1e-6));
        EXPECT_TRUE(near(as<dvec4>(points[i]["clip"]), clip[i], 1e-6));
        EXPECT_TRUE(near(as<dvec3>(points[i]["window"]), window[i], 1e-6));
        EXPECT_EQ(points[i]["inside"], i != 1);
    }
    const std::string table = run(command).out;
    EXPECT_CONTAINS(table, "257.714323");
    EXPECT_CONTAINS(table, "outside, beyond top");
}

TEST_F(CommandLine, TransformsMultiplyInTheOrderWritten) {
    const auto world = [&](const std::string& options) {
        return as<dvec4>(json("trace --point 1,2,3 " + options)["points"][0]["world"]);
    };
    EXPECT_TRUE(near(world("--translate -1,0,0 --scale 2,2,2 --translate 0,1,0"), {1, 6, 6, 1}, 0));
    EXPECT_TRUE(near(world("--shear 1,10,100,1000,-1,-10"), {33, 3102, -18, 1}, 0));
}

TEST_F(CommandLine, WhatIsGivenIsUsedExactly) {
    const Json result = json("trace --ortho -4,4,-2,2,-1,9 --eye 0,3,0 --center 0,0,0 --point 0,3,0");
    EXPECT_TRUE(near(as<dmat4>(result["projection"]), glm::ortho(-4.0, 4.0, -2.0, 2.0, -1.0, 9.0), 1e-15));
    EXPECT_TRUE(near(as<dvec3>(result["up"]), {0, 0, -1}, 0)) << "an up that was not given is chosen so that it works";
    EXPECT_TRUE(json("trace --eye 0,0,1 --center 0,0,0 --point 1,0,1")["points"][0]["ndc"].is_null());
}

TEST_F(CommandLine, StandardViewsLookAlongTheAxes) {
    const auto direction = [&](const std::string& options) {
        const Json result = json("trace " + options);
        return normalize(as<dvec3>(result["eye"]) - as<dvec3>(result["center"]));
    };
    EXPECT_TRUE(near(direction("--view front"), {0, 0, 1}, 1e-12));
    EXPECT_TRUE(near(direction("--view left"), {-1, 0, 0}, 1e-12));
    EXPECT_TRUE(near(direction("--view front --up-axis z"), {0, -1, 0}, 1e-12));
    EXPECT_TRUE(near(direction("--view top --up-axis z"), {0, 0, 1}, 1e-12));
    EXPECT_TRUE(near(direction("--view isometric"), dvec3(1 / std::sqrt(3)), 1e-12));
}

TEST_F(CommandLine, ImpossibleCamerasAreExplained) {
    for (const std::string command : {"trace --point 0,0,0 ", "render -o out.png "}) {
        refuse(command + "--near 0", 2, {"near is 0", "greater than 0"});
        refuse(command + "--near 2 --far 2", 2, {"near and far"});
        refuse(command + "--far -1", 2, {"far is -1"});
        refuse(command + "--ortho 1,1,0,1,0,1", 2, {"left and right"});
        refuse(command + "--frustum 0,1,1,1,1,2", 2, {"bottom and top"});
        refuse(command + "--eye 1,2,3 --center 1,2,3", 2, {"eye and center"});
        refuse(command + "--eye 0,5,0 --center 0,0,0 --up 0,1,0", 2, {"up is parallel"});
        refuse(command + "--fovy 180", 2, {"fovy is 180"});
        refuse(command + "--rotate 30,0,0,0", 2, {"axis"});
        refuse(command + "--eye 1e300,0,0", 2, {"too large"});
    }
    EXPECT_FALSE(exists(folder / "out.png"));
}

TEST_F(CommandLine, APossibleCameraThatShowsNothingSaysWhy) {
    EXPECT_CONTAINS(run("render --size 8x8 -o a.png --eye 0,0,9 --center 0,0,20").err, "behind the eye");
    EXPECT_CONTAINS(run("render --size 8x8 -o a.png --eye 0,0,9 --far 2").err, "beyond the far plane");
}

TEST_F(CommandLine, WrongUsageNamesTheWayOut) {
    refuse("render --fov 30 -o a.png", 2, {"did you mean --fovy"});
    refuse("render --eye 1,2 -o a.png", 2, {"--eye", "X,Y,Z"});
    refuse("render --eye nan,0,0 -o a.png", 2, {"--eye"});
    refuse("render --size 0x10 -o a.png", 2, {"--size", "WxH"});
    refuse("render --shading shiny -o a.png", 2, {"wireframe"});
    refuse("render --fovy 30 --ortho 0,1,0,1,0,1 -o a.png", 2, {"only one"});
    refuse("render", 2, {"-o"});
    refuse("render -o", 2, {"--output"});
    refuse("rendr", 2, {"frusta render"});
    refuse("-o a.png", 2, {"frusta render"});
}

TEST_F(CommandLine, FailedFilesAndDriversExitWithOne) {
    refuse("render gone.obj -o a.png", 1, {"gone.obj", "no such file"});
    refuse("render . -o a.png", 1, {"folder"});
    refuse("render -o nowhere/a.png", 1, {"nowhere/a.png", "cannot be written"});
    refuse("", 1, {"no display", "frusta render"});
    write("mesa.json", R"({"file_format_version": "1.0.0", "ICD": {"library_path": "libEGL_mesa.so.0"}})");
    const Outcome old = shell("__EGL_VENDOR_LIBRARY_FILENAMES=mesa.json MESA_GL_VERSION_OVERRIDE=3.3 "
                              "LIBGL_ALWAYS_SOFTWARE=1 frusta render -o a.png");
    EXPECT_EQ(old.status, 1);
    EXPECT_CONTAINS(old.err, "OpenGL 4.1");
}

TEST_F(CommandLine, HelpHasExamplesAndVersionHasANumber) {
    EXPECT_CONTAINS(run("--help").out, "Examples:");
    EXPECT_CONTAINS(run("render -h").out, "--output");
    EXPECT_EQ(run("--version").out, "frusta " FRUSTA_VERSION "\n");
}

TEST_F(CommandLine, ASavedSceneMovesWithItsModelAndYieldsToOptions) {
    write("old/box.obj", box_obj(dvec3(0), dvec3(1)));
    const Image first =
        render("old/box.obj --size 200x100 --oblique cabinet --rotate 20,0,1,0 --edges --save-scene old/view.frusta");
    rename(folder / "old", folder / "new");
    EXPECT_EQ(differing_pixels(render("new/view.frusta"), first), 0);
    EXPECT_TRUE(near(as<dvec3>(json("trace new/view.frusta --eye 9,9,9")["eye"]), dvec3(9), 0));
}

TEST_F(CommandLine, BrokenScenesNameTheFieldOrTheLine) {
    write("a.frusta", R"({"version": 1, "camera": {"eye": [1, 2]}})");
    refuse("trace a.frusta", 1, {"a.frusta", "camera.eye", "3 numbers"});
    write("b.frusta", "{\"version\": 1,\n\n\"size\": oops}");
    refuse("trace b.frusta", 1, {"b.frusta", "line 3"});
    write("c.frusta", R"({"version": 99, "novelty": 1})");
    refuse("trace c.frusta", 1, {"c.frusta", "newer"});
}

} // namespace
} // namespace frusta::test
