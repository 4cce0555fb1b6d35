#include "base/strings.h"
#include "scene/files/colmap.h"
#include "support/window.h"
#include "viewing/resection.h"

namespace frusta::test {
namespace {

using Solve = InFolder;
using SolveWindow = InWindow;

/// By GLM's own camera, with pixels counted as OpenCV counts them.
dvec2 photographed(dvec3 point, const dmat4& view, double fovy, dvec2 size) {
    const dvec3 window =
        project(point, view, glm::perspective(glm::radians(fovy), size.x / size.y, 0.1, 100.0), dvec4(0, 0, size));
    return {window.x - 0.5, size.y - window.y - 0.5};
}

TEST_F(Solve, TheSolvedCameraFitsNoisyPairsAtLeastAsWellAsTheTrueOne) {
    Random random(16);
    const ivec2 size(3000, 2000);
    for (int trial = 0; trial < 240; ++trial) {
        const bool planar = trial % 2 == 0, lens_known = trial % 5 == 0;
        const dvec3 origin = trial % 3 == 0 ? dvec3(512345, 5412345, 300) : dvec3(0);
        const double fovy = random.between(8, 100), noise = trial % 7 == 0 ? 0 : 2;
        const dvec3 toward = normalize(dvec3(normalize(dvec2(random.vector(1))), random.between(0.4, 1.5)));
        const dmat4 view = lookAt(origin + toward * (2 + 1.5 / std::tan(glm::radians(fovy) / 2)),
                                  origin + random.vector(0.3), random.vector(1));
        std::vector<Sighting> pairs;
        double true_misfit = 0;
        for (int i = 0, count = (planar ? 4 : 6) + trial % 11 / 4 * 7; i < count; ++i) {
            const dvec3 point = origin + random.vector(i < 4 ? 0.4 : 1) * dvec3(1, 1, planar ? 0 : 1) +
                                (i < 4 ? dvec3(i % 2 - 0.5, i < 2 ? -0.5 : 0.5, 0) * 1.4 : dvec3(0));
            const dvec2 error = random.vector(noise);
            pairs.push_back({point, photographed(point, view, fovy, size) + error});
            true_misfit += dot(error, error);
        }
        SCOPED_TRACE(trial);
        const Resection found = resect(pairs, size, lens_known ? std::optional(fovy) : std::nullopt);
        double misfit = 0;
        for (const auto& [point, pixel] : pairs) {
            const dvec3 seen = found.camera.K * (found.camera.R * point + found.camera.t);
            EXPECT_GT(seen.z, 0);
            misfit += std::pow(distance(dvec2(seen) / seen.z, pixel), 2);
        }
        EXPECT_LE(misfit, true_misfit + 1e-6);
        EXPECT_TRUE((noise > 0 && !lens_known) || std::abs(found.fovy() - fovy) < 1e-3);
    }
}

TEST_F(Solve, TheCommandGivesACameraThatDrawsThePhotograph) {
    const dmat4 view = lookAt(dvec3(2, 1.5, 3), dvec3(0), unit_axis(1));
    std::string rows = "\xEF\xBB\xBFX,Y,Z,u,v\r\n";
    for (const dvec3 corner : Box{dvec3(-0.5), dvec3(0.5)}.corners())
        rows += fmt::format("{}, {}\r\n", option(corner), option(photographed(corner, view, 35, {320, 240})));
    write("pairs.csv", rows);
    const Json result = json("solve pairs.csv --size 320x240 --camera-out camera.json");
    EXPECT_TRUE(near(as<dvec3>(result["eye"]), {2, 1.5, 3}, 1e-6));
    EXPECT_EQ(result["errors"].size(), 8U);
    EXPECT_LT(differing_pixels(render("builtin:cube --camera-in camera.json"),
                               render("builtin:cube --eye 2,1.5,3 --center 0,0,0 --fovy 35 --size 320x240"), 3),
              5);
    EXPECT_CONTAINS(run("solve pairs.csv --size 320x240 --fovy 35").out, "   8  0.000");
    write("mirrored.csv", with_replaced(with_replaced(with_replaced(rows, "\n-", "\n+"), "\n0", "\n-0"), "\n+", "\n"));
    refuse("solve mirrored.csv --size 320x240", 1, {"mirror image"});
    write("pairs.csv", rows + "0,0,0,10,10\n");
    EXPECT_CONTAINS(run("solve pairs.csv --size 320x240").err, "mismatched");
}

TEST_F(Solve, PairsThatCannotDecideSayWhatToAdd) {
    const auto refused = [&](const std::string& rows, const std::vector<std::string>& phrases) {
        write("a.csv", rows);
        refuse("solve a.csv --size 400x400", 1, phrases);
    };
    const std::string square = "0,0,0,100,300\n1,0,0,300,300\n1,1,0,300,100\n0,1,0,100,100\n";
    refused("0,0,0,1,1\n1,0,0,9,1\n0,1,0,1,9\n0,1,0,1,9\n",
            {"a.csv", "3 different points", "add 1 more on the same plane"});
    refused(square + "0,0,1,50,50\n", {"not on one plane", "add 1 more"});
    refused("0,0,0,1,1\n1,1,1,20,20\n2,2,2,30,30\n3,3,3,35,35\n4,4,4,38,38\n5,5,5,40,40\n", {"one line", "off it"});
    refused(square + "1,2,3,4\n", {"line 5", "five numbers"});
    refused(square + "1,2,x,4,5\n", {"line 5", "'x'"});
    refused(square, {"faces the camera", "fovy"});
    EXPECT_NEAR(json("solve a.csv --size 400x400 --fovy 90")["eye"][2].get<double>(), 1, 1e-6);
    refuse("solve a.csv", 2, {"--size"});
    refuse("solve a.csv --size 400x400 --fovy 90 --camera-out a.csv", 2, {"a.csv"});
}

TEST_F(Solve, ColmapsBinaryFormIsItsTextForm) {
    // COLMAP 3.8 converted the one to the other.
    const Path model = cases / "colmap-lenses";
    const auto text = read_cameras(model / "images.txt"), binary = read_cameras(model);
    ASSERT_EQ(binary.size(), 11U);
    for (std::size_t i = 0; i < binary.size(); ++i) {
        const auto numbers = [](const ImportedCamera& each) {
            return std::tie(each.name, each.distorted, each.camera.size, each.camera.K, each.camera.t);
        };
        EXPECT_TRUE(numbers(binary[i]) == numbers(text.at(i))) << i;
        EXPECT_TRUE(near(dmat4(binary[i].camera.R), dmat4(text[i].camera.R), 1e-14));
        EXPECT_EQ(binary[i].camera.K[2], dvec3(319.5, 239.5, 1));
    }
    const std::string lenses = contents(model / "cameras.bin"), images = contents(model / "images.bin");
    for (std::size_t size = 0; size < images.size(); size += 7)
        EXPECT_CONTAINS(error_from([&] { std::ignore = parse_binary_colmap("m", lenses, images.substr(0, size)); }),
                        "images.bin");
    for (const char* later : {"RAD_TAN_THIN_PRISM_FISHEYE 640 480 500 510 320 240 0 0 0 0 0 0 0 0 0 0 0 0",
                              "SIMPLE_DIVISION 640 480 500 320 240 0.1", "DIVISION 640 480 500 510 320 240 0.1",
                              "SIMPLE_FISHEYE 640 480 500 320 240", "FISHEYE 640 480 500 510 320 240",
                              "EUCM 640 480 500 510 320 240 0.5 1", "EQUIRECTANGULAR 640 480 640 480"}) {
        const ImportedCamera image = parse_colmap("m", std::string("1 ") + later, "1 1 0 0 0 0 0 5 1 a.jpg\n\n")[0];
        EXPECT_TRUE(image.distorted && image.camera.K[2] == dvec3(319.5, 239.5, 1)) << later;
    }
}

TEST_F(SolveWindow, SixPairsOfClicksLayTheModelOverItsPhotograph) {
    const dvec3 eye(2.2, 1.2, 1.8);
    succeed("render builtin:cube --center 0,0.1,0 --fovy 50 --size 910x666 --no-scene -o photo.png --save-scene "
            "true.frusta --eye " +
            option(eye));
    const Scene truth = open_scene(folder / "true.frusta");
    const std::string arguments = "builtin:cube --photo photo.png --size 1280x720";
    open(arguments);
    const Scene start = close();
    open(arguments);
    send("key ctrl+p");
    settle();
    click({1000, 129});
    for (const dvec3 corner : {dvec3(-1, -1, 1), {1, -1, 1}, {1, -1, -1}, {-1, 1, 1}, {1, 1, -1}, {-1, 1, -1}}) {
        for (const dvec2 at : {on_screen(start, corner * 0.497, {0, 28}), on_screen(truth, corner * 0.5, {0, 28})}) {
            click(at - 0.5);
            settle();
        }
    }
    const Scene solved = close();
    ASSERT_EQ(solved.photograph.pairs.size(), 6U);
    EXPECT_TRUE(near(solved.view.camera.eye, eye, 0.06));

    copy_file(folder / "last.frusta", folder / "pairs.frusta");
    open("pairs.frusta --size 1280x720");
    send("key ctrl+p");
    settle();
    const ivec2 ring = solved.photograph.pairs[1].pixel + dvec2(0.5, 28.5);
    drag(ring, ring + ivec2(30, 0));
    settle();
    click({1253, 180});
    settle();
    const Scene moved = close();
    ASSERT_EQ(moved.photograph.pairs.size(), 5U);
    EXPECT_TRUE(near(moved.photograph.pairs[0].pixel, solved.photograph.pairs[1].pixel + dvec2(30, 0), 0.01));
    EXPECT_FALSE(near(moved.view.camera.eye, solved.view.camera.eye, 0.02));
}

TEST_F(SolveWindow, AClickOnAFrustumLooksThroughIt) {
    succeed("render --views 1 --size 160x120 --shading unlit --background '#00c800' -o 'set/{frame}.png' --poses-out "
            "set/transforms.json");
    open("set/transforms.json --size 900x600");
    const Image shown = screen({0, 0, 400, 300});
    std::vector<ivec2> green;
    for (int i = 0; i < 400 * 300; ++i)
        if (const glm::ivec4 seen = shown.pixels[i]; seen.g > 150 && seen.r + seen.b < 40)
            green.emplace_back(i % 400, i / 400);
    ASSERT_GT(green.size(), 50U);
    click(green[green.size() / 2]);
    settle();
    const Scene scene = close();
    EXPECT_EQ(scene.photograph.file.filename(), "0000.png");
    EXPECT_EQ(scene.size, ivec2(160, 120));
}

} // namespace
} // namespace frusta::test
