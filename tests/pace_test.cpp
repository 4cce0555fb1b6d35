#include "pane/shot.h"
#include "support/window.h"
#include "ui/panes/pace.h"

namespace frusta::test {
namespace {

using Dragging = InWindow;

TEST(Pace, AFastDriverIsNeverGivenLess) {
    const Scene scene{.models = {{.data = std::make_shared<const Model>(model_from("a.obj", torus_obj(3, 1, 500)))}}};
    const Pane pane{.shots = {shot_of(scene, pipeline_of(scene))}};
    ui::Pace pace;
    pace.note_full(pane, 0.01);
    EXPECT_FALSE(pace.slow());
    pace.note_full(pane, 0.15);
    EXPECT_EQ(pace.roughened(pane).shots[0].coarseness, 2);
    pace.note_rough(0.1);
    EXPECT_EQ(pace.roughened(pane).shots[0].coarseness, 3);
}

TEST_F(Dragging, FullDetailReturnsOnReleaseAndScreenshotsAlwaysHaveIt) {
    write("large.obj", torus_obj(3, 1, 600));
    open("large.obj --no-ui --size 800x600 --shading flat");
    send("mousemove 400 300 mousedown 1 mousemove 450 330");
    settle();
    const Path during = screenshot();
    send("mouseup 1 key Escape");
    const Image after = screen({0, 0, 800, 600});
    close();
    const Image exact = render("last.frusta");
    EXPECT_EQ(differing_pixels(after, exact, 1), 0);
    EXPECT_EQ(differing_pixels(picture(during), exact), 0);
}

} // namespace
} // namespace frusta::test
