#include "support/window.h"

namespace frusta::test {
namespace {

/// Weston runs in an X window, so that the same tools drive it and look at it.
class Wayland : public InWindow, public testing::WithParamInterface<int> {
public:
    void start_weston(const std::string& options) {
        write("weston.ini",
              "[shell]\nbackground-color=0xff008000\npanel-position=none\nstartup-animation=none\nanimation=none\n");
        launch("env XDG_RUNTIME_DIR=$PWD weston --backend=x11 --renderer=pixman --config=$PWD/weston.ini --socket=w " +
                   options,
               "Weston");
    }

    void start_frusta(const std::string& arguments) {
        frusta.emplace(in_session() + "WAYLAND_DEBUG=client exec frusta --save-scene last.frusta " + arguments, folder);
        ASSERT_TRUE(eventually([&] { return frusta->output_so_far().find(".enter(") != std::string::npos; }));
        send("sleep 3");
    }

    [[nodiscard]] std::string in_session() const {
        return prelude() + "export XDG_RUNTIME_DIR=$PWD WAYLAND_DISPLAY=w; ";
    }

    Scene quit() {
        send("key ctrl+q");
        EXPECT_EQ(frusta->wait().status, 0);
        return open_scene(folder / "last.frusta");
    }

    std::optional<Process> frusta;
};

TEST_P(Wayland, TheWindowHasItsSizeInPointsAndItsPictureInPixels) {
    const int scale = GetParam();
    start_weston(fmt::format("--width 990 --height 640 --scale {}", scale));
    start_frusta("builtin:house --size 900x540 --background '#ff00ff'");
    EXPECT_CONTAINS(frusta->output_so_far(), "set_app_id(\"frusta\")");

    // The camera's pane is what the side panel, 370 points wide, leaves.
    Image seen = screen({0, 0, 990 * scale, 640 * scale});
    for (Rgba8& colour : seen.pixels)
        colour = Rgba8(colour == Rgba8(255, 0, 255, 255) ? 255 : 0);
    const Box pane = coverage(seen).box;
    EXPECT_EQ(pane.size().x, (900 - 370) * scale);

    const ivec2 middle(pane.center().x, seen.size.y - pane.center().y);
    send(fmt::format("mousemove {} {} sleep 0.2", middle.x, middle.y + 1)); // coming in tells GLFW no position
    drag(middle, middle + ivec2(100 * scale, 0));
    send("sleep 1 key ctrl+shift+p sleep 2");
    EXPECT_TRUE(shell(in_session() + "timeout 20 wl-paste --type image/png").out.starts_with("\x89PNG"));
    const Scene scene = quit();
    EXPECT_EQ(scene.size.x, (900 - 370) * scale);
    EXPECT_GT(distance(normalize(scene.view.camera.eye), normalize(as<dvec3>(json("trace builtin:house")["eye"]))),
              0.2);
}

TEST_P(Wayland, AWindowOfNoGivenSizeFitsTheScreen) {
    const int scale = GetParam();
    start_weston(fmt::format("--width 990 --height 640 --scale {}", scale));
    start_frusta("--no-ui");
    EXPECT_EQ(quit().size, ivec2(891, 576) * scale);
}

TEST_F(Wayland, FullScreenAsksWhichOfSeveralScreens) {
    start_weston("--width 800 --height 600 --output-count 2");
    start_frusta("--no-ui --size 500x400");
    send("key F11 sleep 1");
    EXPECT_EQ(frusta->output_so_far().find("set_fullscreen"), std::string::npos);
    send("key 2 sleep 2");
    EXPECT_EQ(quit().size, ivec2(800, 600));
}

TEST_F(Wayland, AWindowOutOfSightGoesOnWorking) {
    // Once idle, Weston locks the screen and shows no more of the window's frames. Each reload draws a few.
    start_weston("--width 800 --height 600 --idle-time 2");
    write("m.obj", box_obj(dvec3(0), dvec3(1)));
    start_frusta("m.obj --size 600x400");
    const auto frames = [&] {
        const std::string log = frusta->output_so_far();
        return log.size() - replaced(log, ".commit()", "commit()").size();
    };
    for (const int side : {2, 3, 4}) {
        send("sleep 2");
        const auto before = frames();
        write("m.obj", box_obj(dvec3(0), dvec3(side)));
        ASSERT_TRUE(eventually([&] { return frames() >= before + 3; }));
    }
}

INSTANTIATE_TEST_SUITE_P(Scale, Wayland, testing::Values(1, 2));

} // namespace
} // namespace frusta::test
