#include "base/strings.h"
#include "lessons/lesson.h"
#include "lessons/slides/calls.h"
#include "lessons/slides/matrices.h"
#include "pane/outside_view.h"
#include "support/window.h"

#include <glm/ext.hpp>

namespace frusta::test {
namespace {

using Apis = InFolder;
using ApiWindow = InWindow;

dmat4 glm_perspective(Convention convention, double fovy, double aspect, double near_plane, double far_plane) {
    if (convention.reversed_z) std::swap(near_plane, far_plane);
    const auto make = convention.api == Api::opengl     ? glm::perspectiveRH_NO<double>
                      : convention.api == Api::direct3d ? glm::perspectiveLH_ZO<double>
                                                        : glm::perspectiveRH_ZO<double>;
    return scaling({1, convention.api == Api::vulkan ? -1 : 1, 1}) *
           make(glm::radians(fovy), aspect, near_plane, far_plane);
}

dmat4 glm_box(Convention convention, ViewVolume v) {
    if (convention.reversed_z) std::swap(v.near_distance, v.far_distance);
    const auto make = convention.api == Api::opengl     ? glm::orthoRH_NO<double>
                      : convention.api == Api::direct3d ? glm::orthoLH_ZO<double>
                                                        : glm::orthoRH_ZO<double>;
    return scaling({1, convention.api == Api::vulkan ? -1 : 1, 1}) *
           make(v.left, v.right, v.bottom, v.top, v.near_distance, v.far_distance);
}

std::vector<Convention> every_convention() {
    std::vector<Convention> all;
    for (const Named<Api>& api : spellings_of(Api{}))
        all.insert(all.end(), {{api.value, false}, {api.value, true}});
    return all;
}

TEST(ApiMatrices, AreGlmsAndKeepEveryPointOnItsPixel) {
    Random random(25);
    for (int round = 0; round < 30; ++round)
        for (const Convention convention : every_convention()) {
            SCOPED_TRACE(title_of(convention));
            const double fovy = random.between(10, 130), aspect = random.between(0.4, 3);
            const ViewVolume v{random.between(-3, 0),  random.between(0.1, 3), random.between(-3, 0),
                               random.between(0.1, 3), random.between(0.1, 2), random.between(4, 90)};
            Scene scene{.view = {{random.vector(5), random.vector(1)},
                                 {.near_distance = v.near_distance,
                                  .far_distance = v.far_distance,
                                  .fovy = fovy,
                                  .aspect = aspect}},
                        .convention = convention,
                        .viewport = Rect{10, 30, 200, 100}};
            EXPECT_TRUE(near(stated_pipeline_of(scene).projection,
                             glm_perspective(convention, fovy, aspect, v.near_distance, v.far_distance), 1e-11));

            const dvec4 point(random.vector(3), 1);
            const Trace own = trace(stated_pipeline_of(scene), point), plain = trace(pipeline_of(scene), point);
            EXPECT_EQ(own.inside, plain.inside);
            EXPECT_NEAR(own.eye.z, convention.api == Api::direct3d ? -plain.eye.z : plain.eye.z, 1e-12);
            EXPECT_TRUE(near(*own.window,
                             {plain.window->x, convention.api == Api::opengl ? plain.window->y : 720 - plain.window->y,
                              convention.reversed_z ? 1 - plain.window->z : plain.window->z},
                             1e-6));

            scene.view.projection.far_distance = infinity;
            EXPECT_TRUE(near(stated_pipeline_of(scene).projection,
                             glm_perspective(convention, fovy, aspect, v.near_distance, 1e12), 1e-9));
            scene.view.projection.kind = ProjectionKind::orthographic;
            set_volume(scene.view.projection, v);
            EXPECT_TRUE(near(stated_pipeline_of(scene).projection, glm_box(convention, v), 1e-12));
        }
}

TEST_F(Apis, ThePictureIsTheSameUnderEach) {
    const std::string camera = "builtin:house --eye 2,1,2 --center 0,0,0 --near 2.6 --size 120x90 --grid ";
    for (const char* options : {"--api vulkan", "--api direct3d --reversed-z", "--api metal --far infinite"})
        for (const char* look : {"", "--shading outline ", "--edges --occlusion --shadow "})
            EXPECT_LE(differing_pixels(render(camera + look + options), render(camera + look), 2), 20)
                << options << look;

    // An edited shader is given the API's own matrices, and what it makes of them is clipped as that API would.
    const auto edited = [&](const char* api, const char* lines) {
        write("a.frusta", Json{{"version", 6},
                               {"api", api},
                               {"models", {{{"file", "builtin:house"}}}},
                               {"classroom", {{"shader", lines}}}}
                              .dump());
        return render("a.frusta --run-shader --size 120x90 --far 20");
    };
    const Image away = edited("opengl", "eye.z -= 1.0; gl_Position = projection * eye;");
    EXPECT_GT(coverage(away).count, 200);
    EXPECT_LE(differing_pixels(edited("direct3d", "eye.z += 1.0; gl_Position = projection * eye;"), away, 2), 5);
}

TEST_F(Apis, AnInfiniteFarIsSavedAsAWordAndNeedsPerspective) {
    const std::string camera = "--eye 0,0,0 --center 0,0,-1 --near 0.5 --far infinite --api webgpu --reversed-z";
    const Json traced = json("trace --point 0,0,-1e9 --save-scene a.frusta " + camera);
    EXPECT_EQ(traced["projection"][2], Json({0, 0, 0, 0.5}));
    EXPECT_EQ(traced["points"][0]["inside"], true);
    EXPECT_EQ(Json::parse(contents(folder / "a.frusta"))["projection"]["far"], "infinite");
    EXPECT_EQ(json("trace a.frusta --point 0,0,-1e9"), traced);
    refuse("trace --orthographic --far infinite", 2, {"infinite", "perspective"});
    refuse("trace --api glide", 2, {"vulkan"});
    for (const char* lesson :
         {"normalization --step 2", "normalization --step 3", "depth", "depth-buffer --step 3", "projection"})
        EXPECT_GT(
            coverage(render(fmt::format("--lesson {} --size 400x240 --api vulkan --reversed-z --far infinite", lesson)))
                .count,
            1000);
}

TEST_F(Apis, TheCopiedGlmCodeGivesEachApisMatrices) {
    std::string program = "#include <glm/ext.hpp>\n#include <cstdio>\nvoid glViewport(int, int, int, int) {}\n"
                          "struct VkViewport { float x, y, width, height, minDepth, maxDepth; };\nint main() {\n";
    std::vector<dvec4> wanted;
    for (const Convention convention : every_convention())
        for (const Projection& projection : {Projection{.fovy = 50}, Projection{.far_distance = infinity},
                                             Projection{.kind = ProjectionKind::frustum, .top = 2, .skew = 0.1},
                                             Projection{.kind = ProjectionKind::orthographic, .top = 2},
                                             Projection{.kind = ProjectionKind::oblique}}) {
            const Scene scene{.transforms = {{TransformKind::rotate, {30, 1, 2, 3}}},
                              .view = {{{3, 2, 4}}, projection},
                              .convention = convention};
            program += '{' + program_of(scene, convention.api == Api::vulkan ? Dialect::vulkan : Dialect::glm) +
                       "auto c = P * V * M * glm::dvec4(1, 2, 3, 1); printf(\"[%.17g,%.17g,%.17g,%.17g],\", c.x, c.y, "
                       "c.z, c.w); }\n";
            wanted.push_back(trace(stated_pipeline_of(scene), {1, 2, 3, 1}).clip);
        }
    write("calls.cpp", program + "}\n");
    const Outcome outcome = shell("c++ calls.cpp -o calls && ./calls");
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    const Json got = Json::parse('[' + outcome.out + "0]");
    for (std::size_t i = 0; i < wanted.size(); ++i)
        EXPECT_TRUE(near(as<dvec4>(got[i]), wanted[i], 1e-9)) << i;
    EXPECT_CONTAINS(program_of({}, Dialect::direct3d), "LookAtLH alone would mirror");
}

TEST_F(Apis, AnExerciseFollowsWhereItsAnswerDiffers) {
    Progress progress;
    const Lesson plain = load_lesson("projection", progress),
                 vulkan = load_lesson("projection", progress, {}, "", {Api::vulkan});
    EXPECT_EQ(vulkan.exercises[0].asked.classroom, plain.exercises[0].asked.classroom);
    const Exercise& fill = vulkan.exercises[1];
    const Projection& lens = fill.solved.view.projection;
    const dmat4 wanted = glm_perspective({Api::vulkan}, lens.fovy, *lens.aspect, 1, *lens.far_distance);
    EXPECT_CONTAINS(fill.asked.classroom.caption.text, "Vulkan");
    EXPECT_TRUE(mark(fill, {{wanted[0][0], wanted[1][1], wanted[2][2], wanted[3][2]}}).right());
    EXPECT_CONTAINS(mark(fill, {{wanted[0][0], -wanted[1][1], wanted[2][2], wanted[3][2]}}).words, "OpenGL's answer");
}

TEST_F(Apis, VulkanClipsWhatOpenGlsMatrixPutsBelowZero) {
    const std::string step = "--lesson conventions --step 4 --pane camera --size 200x200 ";
    // OpenGL's z is then 0 at a depth of 3.5, which only the house's back corner reaches.
    EXPECT_LT(coverage(render(step + "--near 2.15")).count, coverage(render(step)).count / 2);
}

TEST_F(Apis, AnEditedLastRowIsNamedAndShapesTheFrustum) {
    Scene scene{.models = {{"builtin:house"}}, .view = {.projection = {.near_distance = 2, .far_distance = 8}}};
    scene.classroom.entries["P43"] = 1;
    write("a.frusta", R"({"version": 6, "models": [{"file": "builtin:house"}], "classroom": {"entries": {"P43": 1}}})");
    EXPECT_CONTAINS(run("trace a.frusta --point 0,0,0").out, "in front of the eye, but its w is negative");
    EXPECT_CONTAINS(run("render a.frusta -o a.png").err, "row 4, column 3");

    scene.models.clear();
    scene.classroom.observer = observer_of(scene, {300, 300});
    const auto strokes = [](const Scene& shown) {
        std::vector<dvec2> ends;
        for (const auto& each : world_pane(shown, {300, 300}, 1).guides.marks)
            if (const auto* stroke = std::get_if<Stroke>(&each)) ends.emplace_back(stroke->to);
        return ends;
    };
    scene.classroom.entries = {{"P22", 1 / std::tan(glm::radians(10.0))}};
    Scene narrow = scene;
    narrow.classroom.entries.clear();
    narrow.view.projection.fovy = 20;
    narrow.view.projection.aspect = 16.0 / 9 * std::tan(glm::radians(20.0)) / std::tan(glm::radians(10.0));
    const std::vector<dvec2> wanted = strokes(narrow);
    for (const dvec2 end : strokes(scene))
        EXPECT_TRUE(std::ranges::any_of(wanted, [&](dvec2 other) { return distance(end, other) < 1e-6; }));
}

TEST_F(ApiWindow, TheChoiceLastsThroughALesson) {
    open("--lesson projection --size 1280x720");
    use("api menu");
    use("Direct3D");
    EXPECT_CONTAINS(shown(), "XMMatrixPerspectiveFovLH");
    press("Next");
    EXPECT_EQ(close().convention.api, Api::direct3d);
}

TEST_F(ApiWindow, PresentingShowsTheStepsSlidersAndItsMatrixAndEdgesMove) {
    open("--lesson projection --size 1024x768");
    const int usual = control("fovy").height;
    press("shift+z");
    EXPECT_GE(control("fovy").height, 1.4 * usual);
    EXPECT_GT(control("large P").width, 400);
    EXPECT_EQ(shown().find("Capture"), std::string::npos);
    const Rect divider = control("first divider");
    drag({divider.x + 3, 300}, {300, 300});
    EXPECT_NEAR(control("first divider").x, 300, 8);
    send("mousemove 700 300 sleep 0.3");
    press("shift+m");
    EXPECT_EQ(shown().find("first divider"), std::string::npos);
    close();
}

} // namespace
} // namespace frusta::test
