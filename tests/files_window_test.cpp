#include "support/window.h"

#include <csignal>

/// Opening, reloading and saving in the window, and that no work is lost on the way.
namespace frusta::test {
namespace {

class FilesWindow : public InWindow {
public:
    FilesWindow() {
        write("a.obj", box_obj(dvec3(0), dvec3(1)));
        write("b.obj", torus_obj(3, 1, 12));
    }

    /// On a.obj as `from_the_front` shows it.
    void measure() const {
        send("key m mousemove 400 300 click 1 mousemove 500 400 click 1 key Escape");
        settle();
    }

    static constexpr const char* from_the_front = "frusta a.obj --size 1280x720 --view front";
};

TEST_F(FilesWindow, AddingASceneWhoseModelHasMovedAsksWhereItIs) {
    succeed("trace b.obj --save-scene b.frusta");
    rename(folder / "b.obj", folder / "ring.obj");
    open("a.obj --size 1280x720");
    answer_dialog("ctrl+shift+o", "b.frusta");
    EXPECT_CONTAINS(output(), "b.obj has moved");
    answer_dialog("ctrl+a", "ring.obj");
    const Scene scene = close();
    ASSERT_EQ(scene.models.size(), 2U);
    EXPECT_EQ(scene.models[1].file.filename(), "ring.obj");
}

TEST_F(FilesWindow, WorkIsFoundAgainAfterAWalkAnOpenOrALesson) {
    write("mine.json", R"({"version": 2, "title": "Mine", "steps": [{"text": "One."}]})");
    start(from_the_front);
    EXPECT_EQ(title(), "a.obj - Frusta");
    measure();
    press("k");
    EXPECT_EQ(title(), "*a.obj - Frusta");
    press("Right");
    EXPECT_EQ(title(), "b.obj - Frusta (*unsaved work on a.obj)");
    EXPECT_TRUE(open_scene(screenshot()).measurements.empty());
    press("Left");
    EXPECT_EQ(title(), "*a.obj - Frusta");
    answer_dialog("ctrl+o", "b.obj");
    answer_dialog("ctrl+o", "a.obj");
    answer_dialog("ctrl+l", "mine.json");
    EXPECT_EQ(title(), "Frusta (*unsaved work on a.obj)");
    press("shift+l");
    answer_dialog("ctrl+s", "kept");
    EXPECT_EQ(title(), "a.obj - Frusta");
    send("key ctrl+q");
    EXPECT_EQ(wait().status, 0);
    const Scene saved = open_scene(folder / "kept.frusta");
    EXPECT_EQ(saved.measurements.size(), 1U);
    EXPECT_EQ(saved.clip_planes.size(), 1U);
}

TEST_F(FilesWindow, QuittingAsksAboutWorkOnAnyModel) {
    start(from_the_front);
    measure();
    press("Right");
    press("ctrl+q");
    press("Escape");
    EXPECT_CONTAINS(title(), "b.obj - Frusta") << "it is still open";
    press("ctrl+q");
    press("Return");
    send("key Return");
    EXPECT_EQ(wait().status, 0);
    EXPECT_EQ(open_scene(folder / "a.frusta").measurements.size(), 1U);

    start(from_the_front);
    measure();
    press("ctrl+q");
    send("key d");
    EXPECT_EQ(wait().status, 0);
    EXPECT_TRUE(is_empty(folder / ".state/frusta/unsaved")) << "what was given up is not offered again";
}

TEST_F(FilesWindow, TurningAModelCausesNoQuestion) {
    start("frusta a.obj --size 1280x720 --clip-plane 1,0,0,-0.5");
    drag({100, 500}, {300, 600});
    press("e 5 7");
    EXPECT_EQ(title(), "a.obj - Frusta");
    send("key ctrl+q");
    EXPECT_EQ(wait().status, 0);
}

TEST_F(FilesWindow, AfterACrashTheNextStartOffersTheWork) {
    start(from_the_front);
    measure();
    const std::vector<Measurement> made = open_scene(screenshot()).measurements;
    ASSERT_EQ(made.size(), 1U);
    wait(SIGKILL);

    // An offer that is passed over is made again.
    start("frusta b.obj --size 1280x720");
    const Image offered = screen({250, 40, 400, 80});
    send("key ctrl+q");
    EXPECT_EQ(wait().status, 0);

    start("frusta b.obj --size 1280x720");
    press("ctrl+r");
    EXPECT_EQ(title(), "*a.obj - Frusta");
    EXPECT_EQ(open_scene(screenshot()).measurements, made);
    answer_dialog("ctrl+s", "kept");
    wait(SIGKILL);
    start("frusta b.obj --size 1280x720");
    EXPECT_GT(differing_pixels(screen({250, 40, 400, 80}), offered), 1000);
    EXPECT_TRUE(is_empty(folder / ".state/frusta/unsaved"));
}

TEST_F(FilesWindow, AChangedPhotographIsShown) {
    const auto paint = [&](const char* colour) {
        succeed(fmt::format("render a.obj --size 400x300 --background '{}' -o photo.png", colour));
    };
    paint("#ff0000");
    open("b.obj --photo photo.png --no-ui --size 400x300");
    EXPECT_EQ(pixel(screen({0, 0, 8, 8}), 4, 4), glm::ivec4(255, 0, 0, 255));
    send("key e");
    paint("#0000ff");
    EXPECT_TRUE(eventually([&] { return pixel(screen({0, 0, 8, 8}), 4, 4) == glm::ivec4(0, 0, 255, 255); }));
    send("key ctrl+z");
    EXPECT_EQ(pixel(screen({0, 0, 8, 8}), 4, 4), glm::ivec4(0, 0, 255, 255)) << "undo does not bring the old one back";
    close();
}

TEST_F(FilesWindow, AChangedLessonIsShownAtTheSameStep) {
    const auto lesson = [&](const std::string& second) {
        write("mine.json", R"({"version": 2, "title": "Mine", "steps": [{"text": "One."}, )" + second + "]}");
    };
    lesson(R"({"text": "Old."})");
    open("--lesson mine.json --step 2 --size 1280x720");
    lesson(R"({"text": "Broken.", "figure": 3})");
    EXPECT_TRUE(eventually([&] { return output().find("mine.json: step 2: figure") != std::string::npos; }));
    lesson(R"({"text": "New.", "scene": {"projection": {"fovy": 77}}})");
    EXPECT_TRUE(eventually([&] { return open_scene(screenshot()).classroom.caption.text == "New."; }));
    const Scene scene = close();
    EXPECT_EQ(scene.classroom.step, 2);
    EXPECT_EQ(scene.view.projection.fovy, 77);
}

TEST_F(FilesWindow, TheCopiedCommandDrawsTheGridAsAScreenshotDoes) {
    open("a.obj --size 1280x720");
    press("5 ctrl+shift+c");
    const std::string command = clipboard();
    const Image shot = picture(screenshot());
    close();
    EXPECT_CONTAINS(command, "--ortho ");
    ASSERT_EQ(shell(command).status, 0);
    EXPECT_EQ(differing_pixels(picture("a-view.png"), shot), 0);
}

TEST_F(FilesWindow, FromTheDesktopABadFileIsExplainedInTheWindow) {
    write("broken.glb", "glTF");
    const std::string entry = shell("sed -n 's/%F/broken.glb/; s/^Exec=//p' '" +
                                    (source_folder / "packaging/linux/frusta.desktop").string() + "'")
                                  .out;
    start(entry.substr(0, entry.size() - 1) + " --size 1280x720");
    EXPECT_CONTAINS(output(), "broken.glb: byte 4");
    const Image with_notice = screen({200, 600, 500, 80});
    press("Escape");
    EXPECT_GT(differing_pixels(screen({200, 600, 500, 80}), with_notice, 40), 1000);
    press("Left");
    EXPECT_EQ(title(), "b.obj - Frusta");
    send("key ctrl+q");
    EXPECT_EQ(wait().status, 0);

    const Outcome script = shell("DISPLAY=$(printf :%s $(cat .display)) timeout 30 frusta broken.glb");
    EXPECT_EQ(script.status, 1);
    EXPECT_CONTAINS(script.err, "broken.glb: byte 4");
}

} // namespace
} // namespace frusta::test
