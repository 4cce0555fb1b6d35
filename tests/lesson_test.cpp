#include "capture/tiles.h"
#include "gl/headless.h"
#include "lessons/lesson.h"
#include "lessons/slides/calls.h"
#include "lessons/slides/matrices.h"
#include "lessons/slides/slide.h"
#include "pane/outside_view.h"
#include "scene/blend.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Lessons = InFolder;
using ClassroomWindow = InWindow;

Lesson lesson_named(const std::string& name) {
    Progress progress;
    return load_lesson(name, progress);
}

std::string readout(const Scene& scene, const std::string& name) {
    return with_figures('{' + name + '}', compose_classroom(scene, {460, 460}, 1));
}

TEST_F(Lessons, AllAreListed) {
    std::string names;
    for (const Json& entry : json("lessons")) {
        names += entry["name"].get<std::string>() + ' ';
        EXPECT_FALSE(entry["title"].get<std::string>().empty());
        EXPECT_GE(entry["exercises"], 2);
    }
    EXPECT_EQ(names, "transforms homogeneous rotations normals look-at pinhole projection barn frustum orthographic "
                     "oblique dolly-zoom "
                     "vanishing-points invariants normalization depth line-clipping polygon-clipping viewport pipeline "
                     "trackball conventions derivations shader picking matrix-stack clipping-3d fisheye rasterization "
                     "texturing depth-buffer shadow-map stereo intrinsics opencv homography epipolar apis splats "
                     "distortion ");
}

TEST_F(Lessons, EveryStepAndEveryMoveBetweenStepsRenders) {
    const gl::HeadlessContext context;
    Renderer renderer;
    for (const LessonEntry& entry : bundled_lessons()) {
        const std::vector<Scene> steps = lesson_named(entry.name).steps;
        EXPECT_GE(steps.size(), 2U);
        for (std::size_t i = 0; i < steps.size(); ++i) {
            SCOPED_TRACE(fmt::format("{}, step {}", entry.name, i + 1));
            EXPECT_FALSE(steps[i].classroom.caption.task.empty());
            for (Scene scene : {steps[i], blend(steps[i == 0 ? 0 : i - 1], steps[i], 0.5)}) {
                scene.classroom.slide_size = {400, 240};
                const Picture picture = picture_of(scene);
                for (const Picture::Placed& placed : picture.panes)
                    EXPECT_GT(coverage(capture_image(renderer, picture_of(placed.pane))).count, 100);
            }
        }
    }
}

TEST_F(Lessons, NoSliderBreaksAFigure) {
    for (const LessonEntry& entry : bundled_lessons())
        for (const Scene& step : lesson_named(entry.name).steps) {
            const Composition composition = compose_classroom(step, {460, 460}, 1);
            for (const std::string& control : step.classroom.caption.controls)
                for (const Parameter& parameter : parameters_named(composition, control))
                    for (const double value :
                         {parameter.least, 0.0,
                          parameter.choices.empty() ? parameter.most : parameter.choices.size() - 1.0}) {
                        Scene scene = step;
                        parameter.set(scene, value);
                        if (!error_from([&] { std::ignore = pipeline_of(scene); }).empty()) continue;
                        EXPECT_EQ(error_from([&] {
                                      const Composition moved = titled_classroom(scene, {300, 400}, 1);
                                      std::vector<std::string> unknown;
                                      std::string words = with_figures(scene.classroom.caption.text, moved, &unknown);
                                      for (const Readout& each : moved.readouts)
                                          words += ' ' + each.value;
                                      EXPECT_TRUE(words.find(" nan") == std::string::npos &&
                                                  words.find("-nan") == std::string::npos &&
                                                  (unknown.empty() || parameter.id == "projection"))
                                          << entry.name << ' ' << parameter.id << ' ' << value << ": " << words;
                                  }),
                                  "")
                            << entry.name << ' ' << parameter.id << ' ' << value;
                    }
        }
}

TEST_F(Lessons, FiguresComeFromTheLiveScene) {
    const Lesson depth = lesson_named("depth");
    EXPECT_EQ(readout(depth.steps[0], "bits lost"), "4.17");
    EXPECT_EQ(readout(depth.steps[1], "bits lost"), "4.32");
    EXPECT_EQ(readout(depth.steps[2], "bits lost"), "14.29");

    Scene barn = lesson_named("barn").steps[0];
    EXPECT_EQ(readout(barn, "ratio"), "0.5");
    barn.view.camera.eye.z = 2;
    EXPECT_EQ(readout(barn, "ratio"), "0.75");

    const Scene clipped = lesson_named("pipeline").steps[4];
    EXPECT_EQ(readout(clipped, "t before"), "0.912");
    EXPECT_EQ(readout(clipped, "t after"), "0.925");

    const auto readouts = [](const char* lesson, const char* name) {
        std::string all;
        for (const Scene& step : lesson_named(lesson).steps)
            all += readout(step, name) + ' ';
        return all;
    };
    Scene behind = lesson_named("normalization").steps[0];
    behind.classroom.figure = "where-depths-go";
    behind.classroom.knobs["distance"] = -2;
    EXPECT_EQ(readout(behind, "w"), "-2");
    EXPECT_EQ(readouts("vanishing-points", "vanishing points"), "1 2 3 – – ");
    EXPECT_EQ(readouts("invariants", "cross-ratio"), "1.6 1.6 ");
    EXPECT_CONTAINS(readouts("orthographic", "kind"), "isometric dimetric trimetric");
    EXPECT_CONTAINS(readouts("oblique", "projectors"), "45° 63.43°");
}

TEST_F(Lessons, TheBarnsBackWallIsHalfSize) {
    const Json points = json("trace --lesson barn --point 1,1,-1 --point 1,1,-2")["points"];
    EXPECT_TRUE(near(dvec2(as<dvec3>(points[1]["ndc"])), dvec2(as<dvec3>(points[0]["ndc"])) / 2.0, 1e-15));
}

TEST_F(Lessons, SixteenBitsFightWhereTwentyFourDoNot) {
    const auto blue_in_the_middle = [&](const std::string& pane) {
        const Image image = render("--lesson depth --step 4 --size 300x300 --shading unlit --pane " + pane);
        int count = 0;
        for (int y = 120; y < 180; ++y)
            for (int x = 120; x < 180; ++x)
                count += pixel(image, x, y).b > pixel(image, x, y).r ? 1 : 0;
        return count;
    };
    EXPECT_EQ(blue_in_the_middle("camera"), 0);
    EXPECT_GT(blue_in_the_middle("figure"), 500);
}

TEST_F(Lessons, ALessonTakesAnyModel) {
    write("far.obj", box_obj(dvec3(5000), dvec3(5100)));
    const Json result = json("trace far.obj --lesson projection --point 5050,5050,5050");
    EXPECT_EQ(result["points"][0]["inside"], true);
    EXPECT_GT(coverage(render("far.obj --lesson projection --pane camera")).count, 20000);
}

TEST_F(Lessons, ABrokenLessonNamesTheStepAndTheField) {
    const auto broken = [&](const std::string& step, const std::vector<std::string>& phrases) {
        write("mine.json", R"({"version": 1, "title": "Mine", "steps": [{"text": "Fine."}, )" + step + "]}");
        refuse("render --lesson mine.json -o a.png", 1, phrases);
    };
    broken(R"({"text": "x", "scene": {"projection": {"fovy": "wide"}}})",
           {"mine.json", "step 2", "scene.projection.fovy"});
    broken(R"({"title": "No text"})", {"step 2", "text"});
    broken(R"({"text": "x", "figur": "barn"})", {"step 2", "figur"});
    broken(R"({"text": "x", "figure": "shed"})", {"step 2", "figure", "barn"});
    broken(R"({"text": "x", "controls": ["zoom"]})", {"step 2", "controls", "fovy"});
    broken(R"({"text": "It is {focal}."})", {"step 2", "text", "focal"});
    broken(R"({"text": "x", "scene": {"projection": {"near": 0}}})", {"step 2", "near is 0"});
    broken(R"({"text": "x", "scene": {"models": [{"file": "gone.obj"}]}})", {"step 2", "models", "gone.obj"});
    refuse("render --lesson nonesuch -o a.png", 2, {"frusta lessons"});
    refuse("render --lesson barn --step 9 -o a.png", 2, {"--step", "1 to 3"});
}

TEST(ClipView, EndsOnTheCubeAndDropsWhatIsBehindTheEye) {
    Scene scene = lesson_named("normalization").steps[1];
    const Pipeline pipeline = pipeline_of(scene);
    const auto corners = volume_corners(pipeline), cube = Box{{-1, -1, 1}, {1, 1, -1}}.corners();
    for (int i = 0; i < 8; ++i)
        EXPECT_TRUE(near(transformed(morph_matrix(scene, pipeline, 3), corners[i]), cube[i], 1e-12));
    EXPECT_TRUE(near(morph_matrix(scene, pipeline, 2), pipeline.view, 1e-12));

    const gl::HeadlessContext context;
    Renderer renderer;
    scene.view.camera = {{0, 0, 2}, {0, 0, 9}};
    Pane pane = clip_pane(scene, {200, 200}, 1);
    pane.guides = pane.overlay = {};
    EXPECT_EQ(coverage(capture_image(renderer, picture_of(pane))).count, 0);
}

TEST(WorldView, DimsWhatIsClippedAway) {
    Scene scene = lesson_named("projection").steps[0];
    scene.look.shading = Shading::unlit;
    scene.classroom.observer = observer_of(scene, {300, 300});
    scene.classroom.volume = scene.classroom.camera_axes = false;
    const gl::HeadlessContext context;
    Renderer renderer;
    const auto vivid = [&] {
        return std::ranges::count_if(capture_image(renderer, picture_of(world_pane(scene, {300, 300}, 1))).pixels,
                                     [](Rgba8 p) { return p.r > p.b + 60; });
    };
    EXPECT_GT(vivid(), 20);
    scene.view.projection.near_distance = 5;
    EXPECT_EQ(vivid(), 0);
}

TEST(Strip, HoveringLightsJustTheEntriesThatDepend) {
    const Scene scene = lesson_named("projection").steps[0];
    EXPECT_EQ(entries_affected(scene, MatrixStrip::product, "fovy")[0],
              from_rows({1, 0, 0, 0}, {0, 1, 0, 0}, dvec4(0), dvec4(0)));
    EXPECT_EQ(entries_affected(scene, MatrixStrip::product, "far")[0],
              from_rows(dvec4(0), dvec4(0), {0, 0, 1, 1}, dvec4(0)));
    EXPECT_EQ(entries_affected(scene, MatrixStrip::product, "far")[1], dmat4(0));
    EXPECT_CONTAINS(as_latex(strip_of(scene, MatrixStrip::projection), true), "\\cot(\\mathrm{fovy}/2)");
    EXPECT_CONTAINS(program_of(scene, Dialect::opengl), "gluPerspective(60.0, 1.0, 1.0, 10.0);");
    EXPECT_CONTAINS(program_of(scene, Dialect::three_js), "new THREE.PerspectiveCamera(60.0, 1.0, 1.0, 10.0)");
}

TEST_F(Lessons, TheCopiedGlmCodeCompilesToTheSameMatrices) {
    std::string program =
        "#include <glm/ext.hpp>\n#include <cstdio>\nvoid glViewport(int, int, int, int) {}\nint main() {\n";
    std::vector<dvec4> wanted;
    for (const auto& [name, step] : {std::pair("pipeline", 0), {"oblique", 1}, {"transforms", 3}, {"normals", 2}}) {
        const Scene scene = lesson_named(name).steps[step];
        program += '{' + program_of(scene, Dialect::glm) +
                   "auto c = P * V * M * glm::dvec4(1, 2, 3, 1); printf(\"[%.17g,%.17g,%.17g,%.17g],\", c.x, c.y, c.z, "
                   "c.w); }\n";
        wanted.push_back(trace(pipeline_of(scene), {1, 2, 3, 1}).clip);
    }
    write("calls.cpp", program + "}\n");
    const Outcome outcome = shell("c++ calls.cpp -o calls && ./calls");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Json got = Json::parse('[' + outcome.out + "0]");
    for (std::size_t i = 0; i < wanted.size(); ++i)
        EXPECT_TRUE(near(as<dvec4>(got[i]), wanted[i], 1e-12));
}

constexpr dvec2 first_pane{0, 28};

dvec2 in_world_view(const Scene& scene, dvec3 point) {
    const Pipeline observer = world_pane(scene, cell_size(scene.classroom.slide_size, 2), 1).shots[0].pipeline;
    const dvec3 window = transformed(viewport_matrix(observer.viewport) * observer.world_to_clip(), point);
    return first_pane + dvec2(window.x, observer.viewport.height - window.y);
}

TEST_F(ClassroomWindow, TheEyeAndTheFarPlaneCanBeDragged) {
    open("--lesson projection --step 2 --size 1280x720");
    const Scene before = close();
    open("--lesson projection --step 2 --size 1280x720");
    const Pipeline pipeline = pipeline_of(before);
    drag(round(in_world_view(before, plane_grip(pipeline, true))),
         round(in_world_view(before, mix(plane_grip(pipeline, false), plane_grip(pipeline, true), 0.5))));
    const ivec2 eye = round(in_world_view(before, before.view.camera.eye));
    drag(eye, eye + ivec2(0, -40));
    const Scene after = close();
    EXPECT_NEAR(*after.view.projection.far_distance, 2.875, 0.1);
    EXPECT_TRUE(near(in_world_view(after, after.view.camera.eye),
                     in_world_view(before, before.view.camera.eye) + dvec2(0, -40), 0.01));
}

TEST_F(ClassroomWindow, PageKeysStepAndAClickTracesAPoint) {
    open("--lesson projection --size 1280x720");
    send("key Next Next Prior");
    settle();
    click({698, 300});
    const Scene scene = close();
    EXPECT_EQ(scene.classroom.step, 2);
    ASSERT_TRUE(scene.classroom.traced);
    EXPECT_EQ(trace(pipeline_of(scene), {*scene.classroom.traced, 1}).inside, true);
}

} // namespace
} // namespace frusta::test
