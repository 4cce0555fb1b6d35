#include "support/window.h"

namespace frusta::test {
namespace {

using Window = InWindow;

const std::string bare = "builtin:cube --no-ui --size 800x600 --eye 0,0,5 --center 0,0,0 ";

TEST_F(Window, DraggingAQuarterOfTheHeightTurnsByThirtyDegrees) {
    open(bare);
    drag({400, 300}, {550, 300});
    EXPECT_TRUE(near(close().view.camera.eye, {-2.5, 0, 5 * std::cos(pi / 6)}, 1e-9));
}

TEST_F(Window, APanStaysUnderThePointer) {
    for (const char* lens : {"--fovy 50", "--orthographic"}) {
        open(bare + lens);
        drag({400, 300}, {470, 260}, 2);
        send("keydown shift");
        drag({100, 100}, {130, 190});
        send("keyup shift");
        EXPECT_TRUE(near(on_screen(close(), dvec3(0)), {500, 350}, 1e-6)) << lens;
    }
}

TEST_F(Window, TwoHundredPixelsDownDoublesTheDistance) {
    open(bare);
    drag({400, 200}, {400, 400}, 3);
    EXPECT_NEAR(close().view.camera.distance(), 10, 1e-9);
}

TEST_F(Window, DoubleClickSetsThePivotAndTheWheelZoomsTowardIt) {
    open(bare);
    send("mousemove 440 270 click --repeat 2 --delay 20 1 click --repeat 3 --delay 20 4");
    const Scene scene = close();
    EXPECT_NEAR(scene.view.camera.pivot_point().z, 0.5, 1e-9);
    EXPECT_LT(scene.view.camera.distance(), 4);
    EXPECT_TRUE(near(on_screen(scene, scene.view.camera.pivot_point()), {440, 270}, 1));
}

TEST_F(Window, TheFovySliderChangesThePictureAndADragIsOneUndoStep) {
    open("--size 1280x720");
    const Image before = picture(screenshot());
    slide("fovy", 60);
    const Image after = picture(screenshot());
    EXPECT_LT(coverage(after).box.size().y, coverage(before).box.size().y + 1);
    EXPECT_GT(differing_pixels(before, after), 20000);
    send("key ctrl+z");
    EXPECT_EQ(differing_pixels(picture(screenshot()), before), 0);
    send("key ctrl+shift+z");
    EXPECT_GT(close().view.projection.fovy, 70);
}

TEST_F(Window, ASliderCanBeTypedAndAnImpossibleValueKeepsThePicture) {
    open("--size 1280x720");
    type_into("fovy", "72.5");
    const Image good = screen({0, 200, 900, 400});
    type_into("fovy", "-5");
    EXPECT_EQ(differing_pixels(screen({0, 200, 900, 400}), good), 0);
    EXPECT_EQ(close().view.projection.fovy, 72.5);
}

TEST_F(Window, KeysChooseViewsAndOverlays) {
    open(bare);
    send("key 3 5 e g x");
    const Scene scene = close();
    EXPECT_TRUE(near(axes_of(scene.view.camera).n, {1, 0, 0}, 1e-12));
    EXPECT_EQ(scene.view.projection.kind, ProjectionKind::orthographic);
    EXPECT_TRUE(scene.look.edges && scene.look.grid && scene.look.axes);
}

TEST_F(Window, AScreenshotIsWhatTheWindowShowsAndOverwritesNothing) {
    write("frusta-001.png", "precious");
    open(bare + "--rotate 30,1,1,0 --grid --axes");
    const Image shown = screen({0, 0, 800, 600});
    const Path file = screenshot();
    EXPECT_EQ(file.filename(), "frusta-002.png");
    EXPECT_EQ(contents(folder / "frusta-001.png"), "precious");
    EXPECT_EQ(differing_pixels(picture(file), shown, 1), 0);
    EXPECT_EQ(pixel(picture(screenshot("ctrl+F12")), 799, 599).a, 0);
    close();
    EXPECT_EQ(differing_pixels(render("last.frusta"), picture(file)), 0);
}

TEST_F(Window, AScreenshotHasEveryPixelOfAHighDensityDisplay) {
    open("--size 1920x1200", 192);
    EXPECT_EQ(picture(screenshot()).size, ivec2(1920 - 2 * 370, 1200 - 2 * 54));
    close();
}

TEST_F(Window, TheDialogOpensAFileAndAFailedOpenKeepsTheModel) {
    write("100%s ##good.obj", box_obj(dvec3(0), dvec3(1)));
    write("bad.obj", "v 0 0 0\nv 1 oops 0\n");
    open("--size 1280x720");
    answer_dialog("ctrl+o", "100%s ##good.obj");
    answer_dialog("ctrl+o", "bad.obj");
    EXPECT_CONTAINS(output(), "bad.obj: line 2");
    answer_dialog("ctrl+s", "mine");
    EXPECT_EQ(close().models.at(0).file.filename(), "100%s ##good.obj");
    EXPECT_EQ(open_scene(folder / "mine.frusta").models.at(0).file.filename(), "100%s ##good.obj");
}

TEST_F(Window, AChangedFileIsReloadedAndTheCameraStays) {
    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    open("a.obj --no-ui --size 400x300 --eye 0,0,9 --center 0,0,0");
    const int before = coverage(picture(screenshot())).count;
    write("a.obj", box_obj(dvec3(-1), dvec3(1)));
    EXPECT_TRUE(eventually([&] { return coverage(picture(screenshot())).count > 3 * before; }));
    EXPECT_EQ(close().view.camera.eye, dvec3(0, 0, 9));
}

TEST_F(Window, ArrowKeysWalkTheFolderPastABadFile) {
    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    write("B.glb", "glTF");
    write("c.xyz", "1 2 3\n");
    open("a.obj --size 800x600");
    for (int i = 0; i < 2; ++i) {
        send("key Right");
        settle();
    }
    EXPECT_CONTAINS(output(), "B.glb: byte 4");
    EXPECT_EQ(close().models.at(0).file.filename(), "c.xyz");
    EXPECT_CONTAINS(contents(folder / ".state/frusta/state.json"), "c.xyz");
}

TEST_F(Window, AnUntouchedWindowUsesNoProcessor) {
    open("--size 1280x720");
    send("sleep 1");
    const long before = processor_ticks();
    send("sleep 1.5");
    EXPECT_LE(processor_ticks() - before, 1);
    close();
}

} // namespace
} // namespace frusta::test
