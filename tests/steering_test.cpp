#include "lessons/formula.h"
#include "pane/outside_view.h"
#include "scene/settings/parameters.h"
#include "support/window.h"

/// How the sliders, the trackball and the screenshot key feel in the hand.
namespace frusta::test {
namespace {

class Steering : public InWindow {
public:
    [[nodiscard]] Scene current() const { return open_scene(screenshot()); }

    /// Of the unit ball's diameter.
    [[nodiscard]] static double drawn_height(const Scene& scene) {
        const dvec3 up = axes_of(scene.view.camera).v;
        return distance(on_screen(scene, up), on_screen(scene, -up));
    }

    Path ball = write("ball.obj", torus_obj(0, 1, 32));
};

TEST(TypedNumbers, AreArithmeticWithEitherDecimalMark) {
    for (const auto& [text, value] : {std::pair("16/9", 16.0 / 9),
                                      {"2,5", 2.5},
                                      {"2*tan(22,5)", 2 * std::tan(pi / 8)},
                                      {"(1,5+2)×2", 7},
                                      {"max(1,5)", 5},
                                      {" −3° ", -3},
                                      {"1e-3", 1e-3}})
        EXPECT_NEAR(typed_number(text), value, 1e-12) << text;
    for (const char* text : {"", "16:9", "12 mm", "1.000,5", "1,2,3", "4 5", "2*", "1/0", "sqrt(-1)"})
        EXPECT_NE(error_from([&] { std::ignore = typed_number(text); }), "") << text;
}

TEST_F(Steering, NumberBoxesTakeArithmeticAndRefuseTheRest) {
    open("ball.obj --size 1280x720");
    type_into("aspect", "16/9");
    type_into("fovy", "2*30");
    type_into("fovy", "45 deg");
    EXPECT_CONTAINS(shown(), "fovy stays as it was: '45 deg' cannot be worked out");
    press("Escape");
    type_into("eye.x", "0,5\t1+1\t3^2");
    const View view = current().view;
    EXPECT_EQ(view.projection.aspect, 16.0 / 9);
    EXPECT_EQ(view.projection.fovy, 60);
    EXPECT_EQ(view.camera.eye, dvec3(0.5, 2, 9));

    use("Capture");
    type_into("width", "3*100");
    type_into("height", "1e6");
    EXPECT_CONTAINS(shown(), "height cannot be");
    type_into("height", "400/2");
    EXPECT_EQ(picture(screenshot()).size, ivec2(300, 200));
}

TEST_F(Steering, NearAndFarSpendHalfTheirTravelOnAnyModel) {
    Random random(22);
    for (int round = 0; round < 24; ++round) {
        // A tilted rod of any size, seen from near or very far.
        const double size = std::pow(10.0, random.between(-4, 5)), away = size * std::pow(10.0, random.between(0.5, 4));
        const dmat4 turn = rotate(dmat4(1), random.between(0, 6), normalize(random.vector(1)));
        const Box rod{size * dvec3(-1, -0.05, -0.05), size * dvec3(1, 0.05, 0.05)};
        Scene scene = open_scene(write("rod.obj", moved_obj(box_obj(rod.min, rod.max), turn)));
        scene.view = {{{0, 0, away}},
                      {.kind = round % 3 == 0 ? ProjectionKind::orthographic : ProjectionKind::perspective}};
        double reach = 0;
        for (const dvec3 corner : rod.corners())
            reach = std::max(reach, transformed(turn, corner).z);
        for (const Parameter& each : projection_parameters(scene, pipeline_of(scene))) {
            if (each.id != "near" && each.id != "far") continue;
            EXPECT_NEAR(share_of(each, away + reach) - share_of(each, away - reach), 0.48, 0.03) << round;
            EXPECT_LT(value_at(each, 0), size / 50) << round;
            EXPECT_GT(value_at(each, 1), away + 2 * size) << round;
            const double share = random.between(-0.5, 1.5);
            EXPECT_NEAR(share_of(each, value_at(each, share)), share, 1e-6) << round;
        }
    }
}

TEST_F(Steering, NearSlicesSlowlyAndShiftIsFine) {
    open("ball.obj --size 1280x720 --eye 0,0,50 --center 0,0,0 --fovy 3 --near 49");
    const int travel = control("near").width;
    slide("near", travel / 4);
    const double sliced = current().view.projection.near_distance.value();
    EXPECT_NEAR(sliced, 50, 0.1) << "half way through the ball";
    send("keydown shift");
    slide("near", travel / 4);
    send("keyup shift");
    EXPECT_NEAR(current().view.projection.near_distance.value() - sliced, 0.1, 0.02);
}

TEST_F(Steering, TheLockMakesADollyZoom) {
    open("ball.obj --size 1280x720 --eye 0,0,5 --center 0,0,0 --near 4.5");
    type_into("distance", "10/2+1");
    const Scene before = current();
    EXPECT_EQ(before.view.camera.eye, dvec3(0, 0, 6));
    EXPECT_EQ(before.view.projection.fovy, 40);
    use("lock");
    slide("fovy", -40);
    const Scene narrow = current();
    EXPECT_GT(narrow.view.camera.distance(), 12);
    EXPECT_NEAR(drawn_height(narrow), drawn_height(before), 1e-6);
    EXPECT_NEAR(narrow.view.camera.distance() - narrow.view.projection.near_distance.value(), 1.5, 1e-9);
    type_into("distance", "3");
    const Scene wide = close();
    EXPECT_NEAR(std::tan(glm::radians(wide.view.projection.fovy / 2)), 2 * std::tan(glm::radians(20.0)), 1e-9);
}

TEST_F(Steering, ThereAndBackGivesTheSameCameraForEveryPairOfProjections) {
    Random random(4);
    Scene scene = open_scene(ball);
    for (const auto [from, name] : spellings_of(ProjectionKind{}))
        for (const auto [to, other_name] : spellings_of(ProjectionKind{})) {
            const View view{{random.vector(9), random.vector(1)},
                            {from, 0.5, 40, 55, 1.3, random.between(-1, 0), 0.7, -0.1, random.between(0.2, 1), false}};
            scene.view = view;
            switch_projection(scene, to);
            switch_projection(scene, from);
            EXPECT_EQ(scene.view, view) << name << " and " << other_name;
        }

    open("ball.obj --size 1280x720 --eye 0,0,5 --center 0,0,0 --frustum -0.2,0.6,-0.3,0.4,1,10");
    const View before = current().view;
    use("Perspective");
    EXPECT_CONTAINS(shown(), "eye and center have stepped aside");
    use("Oblique");
    use("Frustum");
    EXPECT_EQ(current().view, before);
    press("5 5");
    EXPECT_EQ(close().view, before);
}

TEST_F(Steering, ATipCoversNoSliderAndABlankViewIsExplainedRightly) {
    open("ball.obj --size 1280x720 --eye 0,0,5 --center 0,0,0 --near 7");
    EXPECT_CONTAINS(shown(), "the model is wholly nearer than the near plane");
    const Rect slider = control("fovy"), pane = control("camera pane");
    send(fmt::format("mousemove {} {} sleep 1", slider.x + 9, slider.y + 9));
    const Rect tip = control("The angle from the bottom of the picture to its top, in degrees.\n"
                             "Shift+drag for fine steps. Click to type a number, or arithmetic.");
    EXPECT_EQ(intersection(tip, pane), tip);
    EXPECT_CONTAINS(run("render ball.obj --eye 0,0,5 --center 0,0,0 --far 2 -o a.png").err, "beyond the far plane");
}

TEST_F(Steering, TheWorldViewHoldsAWideFrustumAndFollowsARecalledView) {
    succeed("trace ball.obj --eye 0,0,5 --center 0,0,0 --name-view close --save-scene a.frusta");
    open("a.frusta --size 1280x720 --eye 40,0,0 --fovy 5");
    press("c");
    const auto filled = [&] {
        const Scene scene = current();
        const Pipeline observer = make_pipeline(dmat4(1), scene.classroom.observer.value(), whole(scene.size), {});
        double most = 0;
        for (const dvec3 corner : volume_corners(pipeline_of(scene))) {
            const dvec3 ndc = trace(observer, {corner, 1}).ndc.value();
            most = std::max({most, std::abs(ndc.x), std::abs(ndc.y)});
        }
        return most;
    };
    press("Next");
    EXPECT_NEAR(filled(), 0.8, 0.2);
    type_into("fovy", "120");
    EXPECT_NEAR(filled(), 0.8, 0.2);
    type_into("fovy", "30");
    EXPECT_NEAR(filled(), 0.8, 0.2);
}

TEST_F(Steering, TheWheelClosesInOnTheSurfaceAndShiftPassesThrough) {
    write("deep.obj", box_obj({-1, -1, -8}, {1, 1, 2}));
    open("deep.obj --no-ui --size 800x600 --eye 0,0,6 --center 0,0,-3");
    const auto gap_after = [&](int notches) {
        send(fmt::format("mousemove 470 260 click --repeat {} --delay 5 4", notches));
        settle();
        return current().view.camera.eye.z - 2;
    };
    EXPECT_NEAR(gap_after(10), 1, 1e-9) << "five notches halve the way";
    const Scene near_it = current();
    EXPECT_NEAR(near_it.view.camera.pivot_point().z, 2, 1e-9);
    EXPECT_TRUE(near(on_screen(near_it, near_it.view.camera.pivot_point()), {470.5, 260.5}, 1e-6));
    EXPECT_GT(gap_after(150), 0);
    EXPECT_GT(pixel(picture(screenshot()), 400, 300).r, 100) << "near has not cut the surface away";
    send("keydown shift");
    send("click 4 keyup shift");
    settle();
    EXPECT_LT(close().view.camera.eye.z, 1.9);
}

TEST_F(Steering, ADoubleClickGoesByItsOwnTimesAndLeavesTheSelection) {
    write("two.obj",
          "o left\n" + box_obj({-2, -1, -1}, {-0.1, 1, 1}) + "o right\n" + box_obj({0.1, -1, -1}, {2, 1, 1}));
    open("two.obj --size 1280x720 --eye 0,0,9 --center 0,0,0");
    const auto while_stopped = [&](const std::string& events) {
        send(fmt::format("exec --sync --args 3 kill -STOP {0} {1} exec --sync kill -CONT {0}", process_id(), events));
        settle();
    };
    send("mousemove 350 360");
    while_stopped("click 1 sleep 0.8 click 1");
    const Scene apart = current();
    EXPECT_FALSE(apart.view.camera.pivot) << "two clicks that arrive together";
    ASSERT_EQ(apart.models[0].selected_parts.size(), 1U);

    // The second click waits a second, as it does behind a slow frame.
    send("mousemove 560 360 click 1 sleep 0.1 " +
         fmt::format("exec --sync --args 3 kill -STOP {0} click 1 sleep 1 exec --sync kill -CONT {0}", process_id()));
    settle();
    const Scene doubled = close();
    EXPECT_GT(doubled.view.camera.pivot_point().x, 0.1);
    EXPECT_EQ(doubled.models[0].selected_parts, apart.models[0].selected_parts);
}

TEST_F(Steering, AClickerStepsThroughTheNamedViewsAndAMenuListsThem) {
    open("ball.obj --size 1280x720");
    press("1 v 3 v 7 v");
    const auto direction = [&] { return axes_of(current().view.camera).n; };
    press("Next");
    EXPECT_TRUE(near(direction(), {0, 0, 1}, 1e-12));
    drag({100, 100}, {200, 150});
    press("Next");
    EXPECT_TRUE(near(direction(), {1, 0, 0}, 1e-12));
    press("Prior Prior");
    EXPECT_TRUE(near(direction(), {0, 1, 0}, 1e-12));
    for (const char* name : {"View", "Go to a named view", "view 2"})
        use(name);
    settle();
    EXPECT_TRUE(near(axes_of(close().view.camera).n, {1, 0, 0}, 1e-12));
}

TEST_F(Steering, FittingAndF12KeepToTheFrame) {
    write("tall.obj", box_obj({-0.1, -1, -0.1}, {0.1, 1, 0.1}));
    open("tall.obj --size 1000x900 --view front");
    press("g x ctrl+p");
    use("size menu");
    use("Full HD, 1920×1080");
    use("Camera");
    for (const char* keys : {"Return", "5 Return"}) {
        press(keys);
        const Image shot = picture(screenshot());
        ASSERT_EQ(shot.size, ivec2(1920, 1080));
        EXPECT_NEAR(coverage(shot).box.size().y, 900, 100) << keys;

        const Rect pane = control("camera pane");
        const int frame = pane.width * 1080 / 1920;
        const Image seen = screen({pane.x + 9, pane.y + (pane.height - frame) / 2 + 4, pane.width - 18, frame - 8});
        EXPECT_NEAR(coverage(seen).box.size().y / frame, coverage(shot).box.size().y / 1080, 0.01) << keys;
    }
}

TEST_F(Steering, TheNextModelCanKeepTheViewExactlyOrRefitted) {
    write("c.obj", moved_obj(torus_obj(0, 3, 32), translation({7, 0, 0})));
    write("d.obj", torus_obj(0, 2, 32));
    open("ball.obj --size 1280x720 --view right --fovy 20");
    const Scene first = current();
    use("Capture");
    use("This, refitted");
    press("Right");
    const Scene second = current();
    EXPECT_EQ(second.view.projection.fovy, 20);
    EXPECT_TRUE(near(second.view.camera.eye, dvec3(7, 0, 0) + 3.0 * first.view.camera.eye, 1e-4));
    for (const char* name : {"File", "Keep the view for the next", "Exactly"})
        use(name);
    settle();
    press("Right");
    const Scene third = close();
    EXPECT_EQ(third.models[0].file.filename(), "d.obj");
    EXPECT_EQ(third.view, second.view);
}

TEST_F(Steering, FoldersAreRememberedAndCanBeShown) {
    create_directory(folder / "shots");
    create_directory(folder / "figures");
    permissions(write("bin/xdg-open", "#!/bin/sh\necho \"$1\" >opened\n"), std::filesystem::perms::owner_all);
    open("ball.obj --size 1280x720");
    press("ctrl+p");
    use("Save 910 × 666…");
    answer_dialog("ctrl+a", "figures/first.png");
    use("Change…");
    answer_dialog("ctrl+a", "shots");
    close();

    start("env PATH=$PWD/bin:$PATH frusta ball.obj --size 1280x720");
    EXPECT_EQ(screenshot(), folder / "shots/ball-001.png");
    use("Show the folder");
    EXPECT_TRUE(eventually([&] { return contents(folder / "opened") == (folder / "shots").string() + '\n'; }));
    press("ctrl+p");
    use("Save 910 × 666…");
    answer_dialog("ctrl+a", "second.png");
    EXPECT_TRUE(eventually([&] { return exists(folder / "figures/second.png"); }));
}

} // namespace
} // namespace frusta::test
