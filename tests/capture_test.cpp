#include "base/strings.h"
#include "capture/still.h"
#include "gl/headless.h"
#include "support/samples.h"
#include "support/window.h"

#include <csignal>

namespace frusta::test {
namespace {

using Capture = InFolder;
using CaptureWindow = InWindow;

std::vector<float> floats_in(const Path& file, const std::string& shape) {
    const std::string bytes = contents(file);
    EXPECT_EQ(bytes.substr(0, 10), std::string("\x93NUMPY\1\0\x76\0", 10));
    EXPECT_CONTAINS(bytes.substr(10, 118), "'descr': '<f4', 'fortran_order': False, 'shape': " + shape);
    std::vector<float> values((bytes.size() - 128) / 4);
    std::memcpy(values.data(), bytes.data() + 128, bytes.size() - 128);
    return values;
}

TEST_F(Capture, ATiledPictureMatchesTheUntiledOne) {
    const gl::HeadlessContext context;
    Renderer renderer;
    for (const char* options : {"--grid --axes --box --occlusion --shadow --clip-plane 1,0,0,0.2 --samples 16",
                                "--edges --viewport 20,-30,250,260",
                                "--shading points --point-size 9 --background transparent", "--lesson projection"}) {
        succeed(std::string("render -o /dev/null --save-scene a.frusta --size 300x220 ") + "builtin:house " + options);
        const Picture picture = still_of(open_scene(folder / "a.frusta"));
        const Image tiled = capture_image(renderer, picture, 74), single = capture_image(renderer, picture);
        // A sub-frustum rounds differently, which can move a sample across an edge. A seam would be whole rows.
        EXPECT_LT(differing_pixels(tiled, single, 3), 150) << options;
        EXPECT_LT(differing_pixels(tiled, single, 70), 12) << options;
    }
}

TEST_F(Capture, TwentyThousandSquareFitsInAGigabyte) {
    const Outcome outcome =
        shell("exec frusta render builtin:cube --size 20000x20000 --samples 1 --shading unlit --axes -o huge.png");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(contents(folder / "huge.png").substr(16, 8), std::string("\0\0\x4E\x20\0\0\x4E\x20", 8));
#ifndef FRUSTA_SANITIZED // the sanitizers keep freed memory
    EXPECT_LT(outcome.peak_kilobytes, 1'000'000);
#endif
    refuse("render --size 100000x10 -o a.png", 2, {"limit"});
}

TEST_F(Capture, TransparentEdgesKeepTheirColourAndMoreSamplesGiveMoreLevels) {
    write("a.obj", "v 0 0 0 1 0.5 0\nv 1 0.2 0 1 0.5 0\nv 0.3 1 0 1 0.5 0\nf 1 2 3\n");
    for (const std::size_t samples : {4, 16}) {
        std::set<int> levels;
        for (const Rgba8 p :
             render(fmt::format("a.obj --size 200x200 --shading unlit --background transparent --samples {}", samples))
                 .pixels) {
            levels.insert(p.a);
            EXPECT_TRUE(p.a == 0 || near(dvec3(p), {255, 128, 0}, 3));
        }
        EXPECT_GT(levels.size(), samples / 2 + 1);
    }
}

TEST_F(Capture, APictureRemembersItsSceneAndFindsAMovedModel) {
    write("home/me/box.obj", box_obj(dvec3(0), dvec3(1)));
    ASSERT_EQ(shell("HOME=$PWD/home/me frusta render $PWD/home/me/box.obj --rotate 25,1,1,0 --trim --edges -o shot.png")
                  .status,
              0);
    EXPECT_EQ(contents(folder / "shot.png").find("home/me"), std::string::npos);
    ASSERT_EQ(shell("HOME=$PWD/home/me frusta render shot.png -o - >again.png").status, 0);
    EXPECT_EQ(contents(folder / "again.png"), contents(folder / "shot.png"));

    rename(folder / "home/me/box.obj", folder / "crate.obj");
    refuse("render shot.png -o a.png", 1, {"shot.png", "box.obj", "moved"});
    EXPECT_EQ(differing_pixels(render("shot.png crate.obj"), picture("shot.png")), 0);
    succeed("render --no-scene --size 8x8 -o bare.png");
    refuse("render bare.png -o a.png", 1, {"bare.png", "no scene"});

    for (const std::string options : {"--lesson barn --step 2", "--sheet"}) {
        succeed("render --size 400x200 -o kept.png " + options);
        EXPECT_EQ(differing_pixels(render("kept.png"), picture("kept.png")), 0) << options;
    }
}

TEST_F(Capture, WhiteAndBlackGoByTheirNames) {
    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    const Image image = render("a.obj --size 32x32 --shading unlit --background white --model-colour black");
    EXPECT_EQ(pixel(image, 0, 0), glm::ivec4(255));
    EXPECT_EQ(pixel(image, 16, 16), glm::ivec4(0, 0, 0, 255));
    refuse("render -o a.png --background mauve", 2, {"#rrggbb", "white"});
}

TEST_F(Capture, TrimmingLeavesJustTheModel) {
    const std::string options = "builtin:cube --size 300x200 --background transparent ";
    EXPECT_EQ(dvec2(render(options + "--trim").size), dvec2(coverage(render(options)).box.size()));
    succeed("render builtin:cube --size 300x200 -o a.jpg");
    EXPECT_LT(differing_pixels(picture("a.jpg"), render("builtin:cube --size 300x200"), 25), 30);
    refuse("render -o a.jpg --background transparent", 2, {"JPEG"});
    refuse("render -o a.tiff", 2, {".png"});
}

TEST_F(Capture, DepthsAndTheExportedCameraMatchThePixels) {
    // Every covered pixel's ray, by K, R and t alone, must meet the plane z = x/2 at its depth, inside the square.
    write("a.obj", "v -1 -1 -0.5\nv 1 -1 0.5\nv 1 1 0.5\nv -1 1 -0.5\nf 1 2 3 4\n");
    for (const char* lens :
         {"--fovy 45 --near 1e-7 --far 1e6", "--frustum -0.3,0.6,-0.5,0.3,1,20 --viewport 10,5,140,110"}) {
        succeed(std::string("render a.obj --eye 1,2,4 --center 0,0,0 --size 160x120 -o a.png --depth d.npy --normals "
                            "n.npy --mask m.png --camera-out c.json ") +
                lens);
        const Json camera = Json::parse(contents(folder / "c.json"));
        const auto k = as<dmat3>(camera["K"]), r = as<dmat3>(camera["R"]);
        const dvec3 eye = -(transpose(r) * as<dvec3>(camera["t"]));
        const auto depths = floats_in(folder / "d.npy", "(120, 160)"),
                   normals = floats_in(folder / "n.npy", "(120, 160, 3)");
        const Image mask = picture("m.png");
        int covered = 0;
        for (std::size_t i = 0; i < depths.size(); ++i) {
            const std::size_t row = i / 160;
            const dvec3 ray = transpose(r) * inverse(k) * dvec3(i % 160, row, 1);
            const double depth = (eye.x / 2 - eye.z) / (ray.z - ray.x / 2);
            const dvec3 hit = eye + ray * depth;
            const double outside = std::max(std::abs(hit.x), std::abs(hit.y)) - 1;
            if (std::abs(outside) < 0.001) continue;
            ASSERT_EQ(mask.pixels[i].r, outside < 0 ? 255 : 0) << i;
            ASSERT_NEAR(depths[i], outside < 0 ? depth : 0, 1e-4 * depth);
            ASSERT_NEAR(normals[3 * i], outside < 0 ? -1 / std::sqrt(5) : 0, 1e-4);
            covered += outside < 0 ? 1 : 0;
        }
        EXPECT_GT(covered, 1500);
        EXPECT_LE(differing_pixels(render("a.obj --camera-in c.json"), picture("a.png"), 1), 3);
    }
    refuse("render --orthographic -o b.png --camera-out b.json", 2, {"parallel", "no K"});
    EXPECT_FALSE(exists(folder / "b.png"));
}

TEST_F(Capture, AnObliqueViewsNormalsFaceItsRays) {
    // The side and the top of a box are edge on to the view axis, and the far side of a ring faces away from it.
    write("box.obj", box_obj(dvec3(-1), dvec3(1)));
    write("ring.obj", torus_obj(3, 1, 150));
    for (const std::string model : {"box.obj", "ring.obj"}) {
        succeed("render " + model +
                " --view front --oblique 1,30 --shading flat --size 160x120 -o a.png --normals n.npy");
        const auto normals = floats_in(folder / "n.npy", "(120, 160, 3)");
        int aside = 0;
        for (std::size_t i = 0; i < normals.size(); i += 3) {
            const dvec3 normal(normals[i], normals[i + 1], normals[i + 2]);
            ASSERT_GT(dot(normal, {std::sqrt(0.75), 0.5, 1}), -0.01) << model << ' ' << i / 3;
            aside += normal != dvec3(0) && normal.z < 1e-3 ? 1 : 0;
        }
        EXPECT_GT(aside, 100) << model;
    }
}

TEST_F(Capture, AnImportedCameraKeepsItsSkewAndPrincipalPoint) {
    write("c.json", R"({"width": 200, "height": 100, "K": [[150, 20, 80.25], [0, 130, 60], [0, 0, 1]],
                        "R": [1, 0, 0, 0, 1, 0, 0, 0, 1], "t": [[0], [0], [5]], "dist": [0.1, 0]})");
    EXPECT_TRUE(near(dvec2(as<dvec3>(json("trace --camera-in c.json --point 1,-1,0")["points"][0]["window"])),
                     {80.25 + 26 + 0.5, 99.5 - 34}, 1e-9));
    EXPECT_CONTAINS(run("trace --camera-in c.json").err, "distortion is ignored");
    write("bad.json",
          R"({"width": 2, "height": 2, "K": [[1,0,0],[0,1,0],[0,0,1]], "R": [[2,0,0],[0,1,0],[0,0,1]], "t": [0,0,0]})");
    refuse("trace --camera-in bad.json", 1, {"bad.json", "not a rotation"});

    write("sparse/cameras.txt", "# one camera\n7 SIMPLE_PINHOLE 200 100 150 100 50\n");
    write("sparse/images.txt", "1 1 0 0 0 0 0 9 7 a.jpg\n\n2 0 1 0 0 0 0 5 7 my b.jpg\n1.5 2.5 -1\n");
    EXPECT_TRUE(
        near(dvec2(as<dvec3>(json("trace --camera-in sparse --image 'my b.jpg' --point 1,1,0")["points"][0]["window"])),
             {130, 80}, 1e-9));
    const Image over = render("builtin:cube --camera-in sparse --photo " +
                              (source_folder / "tests/cases/mtl-texture/tile.png").string());
    EXPECT_EQ(pixel(over, 10, 90), glm::ivec4(255, 0, 0, 255));
}

TEST_F(Capture, ABatchReportsABadFileAndRendersTheRest) {
    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    write("b.obj", "v 1 oops 0\n");
    write("c.obj", torus_obj(3, 1, 12));
    refuse("render a.obj b.obj c.obj --size 64x64 -o 'out/{name}.png'", 1, {"b.obj: line 1", "[3/3]"});
    EXPECT_EQ(differing_pixels(picture("out/c.png"), render("c.obj --size 64x64")), 0);
    EXPECT_TRUE(exists(folder / "out/a.png") && !exists(folder / "out/b.png"));
}

TEST_F(Capture, TurntablesAndNamedViews) {
    succeed("render builtin:house --size 80x60 --eye 0,0,4 --center 0,0,0 --turntable 4 -o turn.png");
    EXPECT_LE(
        differing_pixels(picture("turn-0002.png"), render("builtin:house --size 80x60 --eye 0,0,-4 --center 0,0,0"), 2),
        2);
    succeed("render builtin:house --size 81x61 --turntable 5 -o turn.mp4");
    EXPECT_EQ(shell("ffprobe -v error -count_frames -show_entries stream=nb_read_frames -of csv=p=0 turn.mp4").out,
              "5\n");
    const Outcome without = shell("PATH=$(dirname $(command -v frusta)) frusta render --turntable 2 -o a.gif");
    EXPECT_EQ(without.status, 1);
    EXPECT_CONTAINS(without.err, "ffmpeg");

    succeed("trace builtin:house --size 80x60 --view top --name-view ../plan --save-scene one.frusta");
    succeed("trace one.frusta --view left --name-view side --save-scene two.frusta");
    succeed("render two.frusta -o '{view}.png'");
    EXPECT_EQ(differing_pixels(picture("_.._plan.png"), render("one.frusta")), 0);
    EXPECT_EQ(differing_pixels(picture("side.png"), render("two.frusta --named-view side")), 0);
}

TEST_F(Capture, NothingIsOverwrittenOrLeftHalfDone) {
    succeed("render --size 40x40 -o old.png");
    const std::string before = contents(folder / "old.png");
    refuse("render old.png -o ./old.png", 2, {"is an input"});
    refuse("render -o a.png --mask a.png", 2, {"twice"});
    ASSERT_EQ(shell("cp -r '" + (source_folder / "tests/cases/mtl-texture").string() + "' m").status, 0);
    refuse("render m/mtl-texture.obj -o m/tile.png", 2, {"is an input"});

    const Outcome full = shell("ulimit -f 8; MESA_SHADER_CACHE_DISABLE=true frusta render -o old.png");
    EXPECT_EQ(full.status, 1);
    EXPECT_CONTAINS(full.err, "old.png: cannot be written");
    Process slow(prelude() + "exec frusta render --size 30000x30000 -o old.png", folder);
    ASSERT_TRUE(eventually([&] { return shell("ls .frusta-*").status == 0; }));
    kill(slow.id(), SIGTERM);
    EXPECT_EQ(slow.wait().status, 128 + SIGTERM);
    EXPECT_EQ(contents(folder / "old.png"), before);
    EXPECT_EQ(shell("ls -A").out, "m\nold.png\n");
}

TEST_F(Capture, AFramedViewIsTheMiddleOfTheWholeOne) {
    for (const char* lens :
         {"", "--aspect 2", "--orthographic", "--frustum -1,2,-1,1,1,9", "--viewport 10,20,300,200"}) {
        succeed(std::string("trace --size 400x300 --save-scene a.frusta ") + lens);
        const Scene scene = open_scene(folder / "a.frusta");
        const dvec3 point(0.3, 0.2, 0.1);
        EXPECT_TRUE(
            near(on_screen(framed_as(scene, {800, 200}), point), 2.0 * on_screen(scene, point) - dvec2(0, 200), 1e-9))
            << lens;
        EXPECT_TRUE(near(on_screen(framed_as(scene, {100, 300}), point), on_screen(scene, point) - dvec2(150, 0), 1e-9))
            << lens;
    }
}

TEST_F(Capture, TheRecipesInTheManualWork) {
    write("model.obj", torus_obj(3, 1, 24));
    write("other.gltf", gltf_triangle());
    write("colmap/cameras.txt", "1 PINHOLE 320 240 300 300 160 120\n");
    write("colmap/images.txt", "1 1 0 0 0 0 0 12 1 photo.jpg\n\n");
    succeed("render --size 320x240 -o photo.jpg");
    const std::string page =
        contents(source_folder / "docs/capturing.md") + contents(source_folder / "docs/figures.md");
    int count = 0;
    for (const std::string_view line : split(page, '\n')) {
        if (!line.starts_with("    frusta ")) continue;
        const Outcome outcome = shell(std::string(line));
        EXPECT_EQ(outcome.status, 0) << line << '\n' << outcome.err;
        ++count;
    }
    EXPECT_GE(count, 19);
}

TEST_F(CaptureWindow, AScreenshotRestoresItsViewAndTheWindowCapturesItself) {
    open("builtin:house --size 1280x720");
    drag({400, 300}, {520, 340});
    const Path shot = screenshot();
    EXPECT_EQ(picture(screenshot("shift+F12")).size, ivec2(1280, 720));
    send("key ctrl+c 7 ctrl+v");
    const View view = close().view;
    EXPECT_EQ(view, open_scene(shot).view) << "the pasted view is the copied one";
    EXPECT_EQ(differing_pixels(render(shot), picture(shot)), 0);

    open("--size 1280x720");
    answer_dialog("ctrl+o", shot);
    EXPECT_EQ(close().view, view);
}

} // namespace
} // namespace frusta::test
