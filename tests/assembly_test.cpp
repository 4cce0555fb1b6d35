#include "analysis/picking/scene_pick.h"
#include "analysis/topology/analysis.h"
#include "base/strings.h"
#include "scene/quantity.h"
#include "support/gltf_builder.h"
#include "support/window.h"
#include "viewing/trackball.h"

namespace frusta::test {
namespace {

using Assembly = InFolder;
using AssemblyWindow = InWindow;

const std::string paints = "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\nnewmtl cyan\nKd 0.3 0.76 0.81\n";
const std::string side_by_side = "mtllib a.mtl\no left\nusemtl red\n" + box_obj({0.3, 0.3, -0.2}, {0.5, 0.7, 0}) +
                                 "o right\nusemtl blue\n" + box_obj({0.5, 0.3, -0.2}, {0.7, 0.7, 0});
constexpr dvec3 pure_red(255, 0, 0), pure_blue(0, 0, 255), backdrop(0x20, 0x40, 0x60);

TEST_F(Assembly, EachPartsCutIsFilledInItsColourWhateverIsOpenBesideIt) {
    write("a.mtl", paints);
    // The right one has a crack, and an open sheet is joined to the left one's edge.
    write("a.obj", "mtllib a.mtl\no left\nusemtl red\n" + box_obj({0.1, 0.1, -0.2}, {0.4, 0.9, 0.2}) +

                       "o fin\nusemtl blue\nv 0.4 0.1 -0.2\nv 0.4 0.1 0.2\nv 0.5 0 0\nf -3 -2 -1\n"
                       "o right\nv 0.6 0.1 -0.2\nv 0.9 0.1 -0.2\nv 0.75 0.9 -0.2\nv 0.75 0.4 9\nv 0.601 0.1 -0.2\n"
                       "f -1 -4 -2\nf -4 -3 -2\nf -3 -5 -2\n");
    const std::string cut = "a.obj --clip-plane 0,0,-1,0 --cull";
    EXPECT_EQ(colour_at(cut, 0.25, 0.3), pure_red);
    EXPECT_EQ(colour_at(cut + " --near 0.99 --far 1.01", 0.75, 0.3), pure_blue);
    EXPECT_EQ(colour_at(cut + " --colour-part 'left=#00ff00'", 0.25, 0.3), dvec3(0, 255, 0));
    EXPECT_EQ(colour_at(cut + " --plain-caps", 0.25, 0.3), colour_at(cut + " --plain-caps", 0.75, 0.3));
    EXPECT_CONTAINS(run("info a.obj --section 0,0,1,0").out, "gaps in the surface");
    write("a.obj", "o shell\n" + box_obj(dvec3(-1), dvec3(1)) + "o cavity\n" + box_obj(dvec3(-0.5), dvec3(0.5), true));
    EXPECT_EQ(colour_at(cut + " --near 0.99 --far 1.01", 0.25, 0.25), backdrop) << "a hole may be a part of its own";
    EXPECT_NE(colour_at(cut + " --near 0.99 --far 1.01", 0.75, 0.25), backdrop);
}

TEST_F(Assembly, ExplodingMovesPartsForDrawingCuttingAndPicking) {
    write("a.mtl", paints);
    write("a.obj", side_by_side);
    for (const std::string options : {"a.obj --explode 2", "a.obj --explode 2 --clip-plane 0,0,-1,-0.1 --cull"}) {
        EXPECT_EQ(colour_at(options, 0.45, 0.5), backdrop) << options;
        EXPECT_EQ(colour_at(options, 0.2, 0.5), pure_red) << options;
        EXPECT_EQ(colour_at(options, 0.8, 0.5), pure_blue) << options;
    }
    succeed("trace a.obj --explode 2 --view front --save-scene a.frusta");
    const Scene scene = open_scene(folder / "a.frusta");
    const Pipeline pipeline = pipeline_of(scene);
    const ScenePick picked =
        pick_in_scene(scene, pipeline, *trace(pipeline, {0.8, 0.5, 0, 1}).window, 1, false).value();
    EXPECT_TRUE(near(picked.in_file(), {0.6, 0.5, 0}, 1e-9));
    EXPECT_TRUE(trace(pipeline, {0.9, 0.7, 0, 1}).inside) << "the view is fitted to it";
}

TEST_F(Assembly, PartsCanBeSeeThroughOrColoured) {
    write("a.mtl", paints);
    write("a.obj", side_by_side + "o lid\nv 0 0 0.2\nv 1 0 0.2\nv 1 1 0.2\nv 0 1 0.2\nf -4 -3 -2 -1\n");
    EXPECT_EQ(colour_at("a.obj", 0.4, 0.5), pure_blue);
    EXPECT_TRUE(near(colour_at("a.obj --see-through lid", 0.4, 0.5), mix(pure_red, pure_blue, 0.2), 1));
    EXPECT_EQ(colour_at("a.obj --see-through lid", 0.6, 0.5), pure_blue);
    write("plain.obj", "o a\n" + box_obj(dvec3(0), {0.5, 1, 0.1}) + "o b\n" + box_obj({0.5, 0, 0}, {1, 1, 0.1}));
    EXPECT_GT(
        distance(colour_at("plain.obj --part-colours", 0.2, 0.5), colour_at("plain.obj --part-colours", 0.8, 0.5)), 80);
    EXPECT_EQ(colour_at("plain.obj --model-colour '#ff0000'", 0.2, 0.5), pure_red);
    EXPECT_EQ(colour_at("a.obj --model-colour '#ff0000'", 0.2, 0.5), pure_blue) << "it has a colour of its own";
    refuse("render a.obj -o a.png --colour-part lid", 2, {"--colour-part"});
}

TEST_F(Assembly, CreasesPartAStepFromTheFaceBelowAndLeaveDiagonalsOut) {
    write("a.obj", box_obj({0, 0, -0.3}, {1, 1, -0.1}) + box_obj({0.255, 0.2, -0.2}, {0.8, 0.8, 0}));
    const std::string view = std::string("a.obj") + facing_unit_square + " --size 100x100";
    const Image plain = render(view), creased = render(view + " --creases");
    EXPECT_EQ(pixel(plain, 25, 50), pixel(plain, 15, 50));
    EXPECT_LT(pixel(creased, 25, 50).r, 60);
    EXPECT_EQ(pixel(creased, 52, 50), pixel(plain, 52, 50));
}

TEST_F(Assembly, AModelWhoseTexturesAreMissingIsShadedGrey) {
    write("a.mtl", "newmtl scan\nKd 1 1 1\nKe 1 1 1\nmap_Kd gone.png\n");
    write("a.obj", "mtllib a.mtl\nusemtl scan\n" + torus_obj(0, 1, 30));
    GltfBuilder gltf;
    gltf.add("textures", {{"source", gltf.add("images", {{"uri", "gone.png"}})}});
    gltf.add(
        "nodes",
        {{"mesh",
          gltf.sphere(
              R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "extensions": {"KHR_materials_unlit": {}}})")}});
    write("a.gltf", gltf.text());
    for (const std::string file : {"a.obj", "a.gltf"}) {
        const Image image = render(file + " --size 100x100");
        EXPECT_LT(pixel(image, 50, 50).r, 210) << file;
        EXPECT_GT(pixel(image, 40, 65).r - pixel(image, 60, 22).r, 15) << file;
    }
}

TEST_F(Assembly, FactsAreOfWhatIsShown) {
    write("a.mtl", paints);
    write("a.obj", side_by_side);
    succeed("trace a.obj --hide left --save-scene a.frusta");
    const auto shape = open_scene(folder / "a.frusta").models[0].inspected();
    EXPECT_NEAR(analysis_of(shape).get()->volume.value(), 0.016, 1e-12);
    EXPECT_EQ(size_text(model_of(shape).get()->bounds, "mm"), "0.2 × 0.4 × 0.2 mm");
    EXPECT_EQ(quantity(2663488.591, "m", 2), "2,663,489 m²");
}

TEST(Orbit, UprightKeepsTheHorizonLevelAndStopsAtThePoles) {
    Random random(3);
    for (const dvec3 up : {unit_axis(1), unit_axis(2)}) {
        View view{{{3, 4, 5}, dvec3(1), {1, 1, 0}}};
        for (int i = 0; i < 200; ++i) {
            view = rotated_upright(view, make_pipeline(dmat4(1), view, {0, 0, 800, 600}, {}), {400, 300},
                                   dvec2(random.vector(500)) + dvec2(400, 300), up);
            ASSERT_NEAR(dot(axes_of(view.camera).u, up), 0, 1e-9);
            ASSERT_GT(dot(axes_of(view.camera).v, up), -1e-9);
        }
        EXPECT_NEAR(view.camera.distance(), std::sqrt(29), 1e-9);
    }
}

TEST_F(AssemblyWindow, TheOrbitIsRememberedAndOneKeyLevelsTheView) {
    const auto tilt_after = [&](const std::string& options, const std::string& keys) {
        open("builtin:cube --no-ui --size 800x600 --eye 0,0,5 --center 0,0,0 " + options);
        drag({400, 300}, {400, 420});
        drag({400, 300}, {600, 300});
        if (!keys.empty()) send("key " + keys);
        return std::abs(axes_of(close().view.camera).u.y);
    };
    EXPECT_GT(tilt_after("", ""), 0.2);
    EXPECT_LT(tilt_after("", "l"), 1e-9);
    EXPECT_LT(tilt_after("--orbit upright", ""), 1e-9);
    EXPECT_LT(tilt_after("", "shift+u"), 1e-9);
    EXPECT_GT(tilt_after("", ""), 0.2);
}

TEST_F(AssemblyWindow, TheSelectionShowsOnItsOwnColourAndStaysOutOfCaptures) {
    write("a.mtl", paints);
    write("a.obj",
          replaced(side_by_side, "usemtl red", "usemtl cyan") + "o third\n" + box_obj({0.8, 0.3, -0.2}, {0.9, 0.7, 0}));
    const std::string view = "a.obj --no-ui --size 400x400 --eye 0,0,1 --center 0,0,0 --ortho 0,1,0,1,0.5,1.5 "
                             "--shading unlit --background '#4cc2ce'";
    open(view);
    const Image before = screen({0, 0, 400, 400}), captured = picture(screenshot());
    click({160, 200});
    EXPECT_GT(differing_pixels(screen({0, 0, 400, 400}), before, 60), 600);
    EXPECT_EQ(differing_pixels(picture(screenshot()), captured), 0);
    send("key Escape");
    EXPECT_EQ(differing_pixels(screen({0, 0, 400, 400}), before), 0);

    click({160, 200});
    send("keydown ctrl");
    click({340, 200});
    send("keyup ctrl click 3");
    settle();
    const Scene scene = close();
    EXPECT_EQ(scene.models[0].selected_parts, (std::vector<Index>{0, 2}));
    open(view);
    send("mousemove 130 150 click 3");
    settle();
    click({180, 170});
    EXPECT_EQ(close().models[0].hidden_parts, std::vector<Index>{0}) << "the menu's first item";
}

TEST_F(AssemblyWindow, AChecksPlacesAreToured) {
    write("a.obj", box_obj(dvec3(0), dvec3(4)) + box_obj({9, 2, 0}, {10, 3, 1}) + box_obj({-9, 2, 0}, {-8, 3, 1}));
    open("a.obj --size 1280x720 --defects floating-shells");
    settle();
    send("key i period period");
    EXPECT_TRUE(near(close().view.camera.center, {-8.5, 2.5, 0.5}, 1e-9));
}

TEST_F(AssemblyWindow, AFolderOpensInNaturalOrderWithThumbnails) {
    EXPECT_TRUE(naturally_before("Part2", "part10") && naturally_before("a09b", "a10a") &&
                !naturally_before("b1", "A2"));
    write("parts/a.mtl", paints);
    for (const char* name : {"part10.obj", "part2.obj", "part1.obj"})
        write(std::string("parts/") + name,
              (name[4] == '2' ? "mtllib a.mtl\nusemtl red\n" : "") + box_obj(dvec3(0), dvec3(1)));
    open("parts --size 1280x720");
    EXPECT_TRUE(eventually([&] { return title() == "part1.obj, 1 of 3 - Frusta"; })) << title();
    EXPECT_TRUE(eventually([&] {
        return std::ranges::count_if(screen({130, 590, 110, 70}).pixels,
                                     [](Rgba8 each) { return each.r > 2 * each.g + 40; }) > 500;
    }));
    click({310, 620});
    EXPECT_TRUE(eventually([&] { return title() == "part10.obj, 3 of 3 - Frusta"; })) << title();
    send("key Left");
    settle();
    EXPECT_EQ(close().models[0].file.filename(), "part2.obj");
    refuse("parts/..", 1, {"no model"});
}

TEST_F(AssemblyWindow, ATransparentCaptureLeavesTheWindowsGridOut) {
    open("builtin:cube --size 1280x720");
    const Scene captured = open_scene(folder / screenshot("ctrl+F12"));
    EXPECT_TRUE(captured.look.transparent && !captured.look.grid && !captured.look.axes);
    EXPECT_TRUE(close().look.grid);
}

} // namespace
} // namespace frusta::test
