#include "support/window.h"
#include "ui/panes/pace.h"

namespace frusta::test {
namespace {

using Dragging = InWindow;

TEST(Pace, AFastDriverIsNeverGivenLess) {
    const Scene scene{
        .models = {{.data = std::make_shared<const LoadedModel>(model_from("a.obj", torus_obj(3, 1, 500)))}}};
    const Pane pane{.shots = {shot_of(scene, pipeline_of(scene))}};
    ui::Pace pace;
    pace.note_full(pane, 0.01);
    EXPECT_FALSE(pace.slow());
    pace.note_full(pane, 0.15);
    EXPECT_EQ(pace.roughened(pane).shots[0].coarseness, 2);
    pace.note_rough(0.1);
    EXPECT_EQ(pace.roughened(pane).shots[0].coarseness, 3);
}

using SmallTriangleCulling = InFolder;

TEST_F(SmallTriangleCulling, ChangesNoPixel) {
    // The same triangles in two files are each too few to be culled.
    const std::string all = torus_obj(3, 1, 370);
    const std::size_t faces = all.find("f "), half = all.find("f ", (faces + all.size()) / 2);
    write("all.obj", all);
    write("one.obj", all.substr(0, half));
    write("two.obj", all.substr(0, faces) + all.substr(half));
    for (const char* view :
         {"--eye 5,4,9 --samples 1", "--eye 5,4,9", "--eye 3.5,0,1.2 --samples 1 --viewport -20,10,333,222",
          "--eye 1,2,9 --ortho -5,5,-4,4,1,20"}) {
        const std::string options =
            std::string(" --center 0,0,0 --size 300x220 --shading unlit --background transparent ") + view;
        EXPECT_LE(differing_pixels(render("all.obj" + options), render("one.obj two.obj" + options)), 3) << view;
    }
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
