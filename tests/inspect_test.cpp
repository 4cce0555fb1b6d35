#include "analysis/picking/scene_pick.h"
#include "pane/annotations.h"
#include "pane/measurements.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Inspecting = InFolder;
using InspectWindow = InWindow;

const std::string hollow = box_obj(dvec3(0), dvec3(4)) + box_obj({0.5, 1, 1}, dvec3(3), true);
const std::string two_parts =
    "o front\n" + box_obj({0, 0, 2}, {1, 1, 3}) + "o back %s ##1\n" + box_obj({-1, -1, -1}, {2, 2, 0});

Scene scene_of(const std::string& obj, const View& view) {
    return {.models = {{.file = "a.obj", .data = std::make_shared<const Model>(model_from("a.obj", obj))}},
            .view = view,
            .size = {400, 400}};
}

std::optional<ScenePick> pick_at(const Scene& scene, dvec3 point, dvec2 miss = {0, 0}, bool snap = false) {
    const Pipeline pipeline = pipeline_of(scene);
    return pick_in_scene(scene, pipeline, dvec2(*trace(pipeline, {point, 1}).window) + miss, 8, snap);
}

TEST(Pick, FindsTheExactPointTriangleAndNormal) {
    Random random(10);
    for (int i = 0; i < 60; ++i) {
        Scene scene = scene_of(box_obj(dvec3(0), dvec3(1)), {{dvec3(0, 0, 6) + random.vector(1.5)},
                                                             {.kind = spellings_of(ProjectionKind{})[i % 4].value}});
        scene.transforms = {{TransformKind::shear, {0.3}}, {TransformKind::scale, {-0.5, 0.7, 0.5}}};
        const dvec3 point(random.between(0.05, 0.95), random.between(0.05, 0.95), 1);
        const ScenePick hit = pick_at(scene, point).value();
        EXPECT_TRUE(near(hit.point, point, 1e-12));
        EXPECT_TRUE(near(hit.normal, {0, 0, 1}, 0));
        EXPECT_EQ(hit.triangle, point.x > point.y ? 2U : 3U);
    }
}

TEST(Pick, SnapsOnlyToVerticesThatShow) {
    const Scene scene = scene_of(box_obj(dvec3(0), dvec3(1)), {{{3, 2.5, 4}, dvec3(0.5)}});
    EXPECT_EQ(pick_at(scene, {0, 1, 1}, {-4, 4}, true).value().point, dvec3(0, 1, 1))
        << "even from just outside the outline";
    EXPECT_FALSE(pick_at(scene, {0, 1, 1}, {-4, 4}, false));
    EXPECT_FALSE(pick_at(scene, dvec3(0), {1, 1}, true).value().on_vertex);
}

TEST(Pick, RespectsHiddenPartsAndClipPlanes) {
    Scene scene = scene_of(two_parts, {{{0.5, 0.5, 9}, {0.5, 0.5, 0}}});
    const auto z = [&] { return pick_at(scene, {0.5, 0.5, 0}, {1, 2}).value().point.z; };
    analysis_of(scene.models[0].posed()).get();
    EXPECT_NEAR(z(), 3, 1e-12);
    scene.clip_planes = {{0, 0, -1, 2.5}};
    EXPECT_NEAR(z(), 2.5, 1e-12) << "the cap";
    scene.look.caps = false;
    EXPECT_NEAR(z(), 2, 1e-12);
    scene.models[0].hidden_parts = {0};
    EXPECT_NEAR(z(), 0, 1e-12);
}

TEST(Measure, AWallFromItsSurfaceOrFromACap) {
    Scene scene = scene_of(hollow, {{{-9, 2, 9}, dvec3(2)}});
    analysis_of(scene.models[0].posed()).get();
    EXPECT_NEAR(value_of(thickness_at(scene, pick_at(scene, {0, 2.2, 2.1}).value()).value()).value(), 0.5, 1e-9);
    scene.clip_planes = {{0, 0, -1, 2}};
    scene.view.camera.eye = {2, 2, 9};
    EXPECT_NEAR(value_of(thickness_at(scene, pick_at(scene, {2.1, 3.4, 2}).value()).value()).value(), 1, 1e-9);
}

TEST(Measure, AnglesAndRadiiOrWhyThereAreNone) {
    const dvec3 far(500000, 5400000, 0);
    EXPECT_NEAR(value_of({MeasureKind::angle, {far + dvec3(2, 0, 0), far, far + dvec3(-1, 1, 0)}}).value(), 135, 1e-9);
    EXPECT_NEAR(
        value_of({MeasureKind::radius, {far + dvec3(3, 4, 0), far + dvec3(-5, 0, 0), far + dvec3(4, -3, 0)}}).value(),
        5, 1e-9);
    EXPECT_CONTAINS(label_of({MeasureKind::radius, {dvec3(0), dvec3(1), dvec3(3)}}, "mm"), "in a line");
    EXPECT_EQ(label_of({MeasureKind::distance, {dvec3(0), {3, 4, 0}}}, "mm"), "5 mm");
    EXPECT_EQ(details_of({MeasureKind::distance, {{1, 1, 1}, {4, -3, 1}}}, "mm"), "Δx 3   Δy 4   Δz 0");
    EXPECT_CONTAINS(details_of({MeasureKind::radius, {{3, 4, 0}, {-5, 0, 0}, {4, -3, 0}}}, "mm"), "Ø 10 mm");
}

TEST(Annotations, FollowTheModelsTransforms) {
    Scene scene =
        scene_of("v 1 0 0\nv 0 1 0\nv 0 1 -1\nf 1 3 2\n", {{{0, 0, 9}}, {.kind = ProjectionKind::orthographic}});
    scene.transforms = {{TransformKind::scale, {0.5, 0.25, 1}}};
    const Pipeline pipeline = pipeline_of(scene);
    Drawing normals, measured;
    Sketch guides(normals, pipeline, palette_on(scene.look.background)), overlay(measured, pipeline, guides.palette);

    draw_normals(guides, scene, pipeline);
    ASSERT_EQ(normals.marks.size(), 3U);
    const Stroke& normal = std::get<Stroke>(normals.marks[0]);
    EXPECT_TRUE(near(normalize(dvec2(normal.to - normal.from)), normalize(dvec2(1, 2)), 1e-6));

    // Of one point so far, there is only its dot.
    draw_measurements(overlay, scene, std::array{Measurement{MeasureKind::distance, {{1, 0, 0}}}});
    ASSERT_FALSE(measured.marks.empty());
    const auto* dot = std::get_if<Fill>(&measured.marks.back());
    EXPECT_TRUE(near(dvec2(dot != nullptr ? dot->corners[0] : std::get<Stroke>(measured.marks.back()).from),
                     dvec2(*trace(pipeline, {1, 0, 0, 1}).window), 8));
}

TEST_F(Inspecting, ACapFillsTheCutAndLeavesItsHole) {
    write("a.obj", hollow);
    const std::string view = "a.obj --clip-plane 0,0,-1,2 --view front --ortho -2.5,2.5,-2.5,2.5,0.1,20 --size 100x100 "
                             "--shading unlit --samples 1 ";
    const Image capped = render(view), open = render(view + "--no-caps");
    EXPECT_NE(pixel(capped, 80, 50), pixel(open, 80, 50));
    EXPECT_EQ(pixel(capped, 50, 50), pixel(open, 50, 50));
    EXPECT_NEAR(differing_pixels(capped, open), 82 * 82 - 48 * 38, 20) << "the cut, and a pixel of outline";
    const Image corner = render(view + "--clip-plane 1,0,0,-2");
    EXPECT_EQ(pixel(corner, 15, 50), pixel(corner, 0, 0)) << "another plane cuts the cap too";
}

TEST_F(Inspecting, EachAidChangesThePictureWhereItShouldAndNowhereElse) {
    // A tub with one wall wound backwards, on a slab with a fin on one edge, beside a triangle with no area.
    write("a.obj", "o tub\nv 0 0 0\nv 1 0 0\nv 1 0 1\nv 0 0 1\nv 0 1 0\nv 1 1 0\nv 1 1 1\nv 0 1 1\n"
                   "f 1 2 3 4\nf 4 3 7 8\nf 7 6 2 3\nf 2 1 5 6\nf 1 4 8 5\no slab\n" +
                       box_obj({-1, -0.2, -1}, {2, 0, 2}, true) +
                       "v 0 -0.2 2.6\nf 13 14 17\nv 1.5 1 -1\nv 2 1 -1\nv 2.5 1 -1\nf 18 19 20\n");
    const std::string view = "a.obj --size 400x300 --background '#ffffff' --eye 4,4,6 --center 0.5,0,0.5 ";
    const Image plain = render(view);
    const Scene scene = open_scene(folder / "rendered.png");
    const dvec3 rim(0.5, 1, 1), wall(0.5, 0.6, 1), inner_wall(0.5, 0.85, 0), crease(0.5, 0.04, 1),
        open_floor(1.7, 0, 1.7), fin_edge(0.5, -0.2, 2), sliver(2.2, 1, -1);
    const auto expect = [&](const std::string& aid, dvec3 changed, dvec3 same) {
        const Image image = render(view + aid);
        const auto change_at = [&](dvec3 point) {
            const ivec2 at = dvec2(*trace(pipeline_of(scene), {point, 1}).window);
            return distance(dvec3(pixel(image, at.x, at.y)), dvec3(pixel(plain, at.x, at.y)));
        };
        EXPECT_GT(change_at(changed), 15) << aid;
        EXPECT_LT(change_at(same), 4) << aid;
    };
    expect("--defects holes", rim, crease + dvec3(0, 0.1, 0));
    expect("--defects boundary-edges", rim, open_floor);
    expect("--defects non-manifold-edges", fin_edge, rim);
    expect("--defects degenerate-triangles", sliver, rim);
    expect("--defects wrongly-wound", {1, 0.6, 0.5}, wall);
    expect("--tint-back-faces", inner_wall, wall);
    expect("--occlusion", crease, open_floor);
    expect("--shadow", {2.1, -0.2, 0.5}, open_floor);
    expect("--hide tub", wall, open_floor);
    refuse("render a.obj -o a.png --hide roof", 2, {"roof"});
}

TEST_F(InspectWindow, TwoClicksMeasureTheKnownDistance) {
    for (const auto& [origin, lens] :
         {std::pair(dvec3(0), ""), {dvec3(0), "--orthographic"}, {dvec3(500000.51, 5400000.27, 298.53), ""}}) {
        write("a.obj", box_obj(origin, origin + dvec3(2, 3, 6)));
        succeed(std::string("trace a.obj --size 800x600 --save-scene view.frusta ") + lens);
        const Scene view = open_scene(folder / "view.frusta");
        open("view.frusta --no-ui --size 800x600");
        send("key m");
        click(on_screen(view, origin + dvec3(0, 0, 6)) + dvec2(3, -2));
        click(on_screen(view, origin + dvec3(2, 3, 0)) + dvec2(2, -3));
        const Scene scene = close();
        ASSERT_EQ(scene.measurements.size(), 1U);
        EXPECT_NEAR(value_of(scene.measurements[0]).value(), 7, 1e-8);
        EXPECT_GT(differing_pixels(render("last.frusta"), render("view.frusta")), 500) << "it is in the picture";
    }
}

TEST_F(InspectWindow, AClickSelectsAPartAndHidingItCanBeUndone) {
    write("a.obj", two_parts);
    open("a.obj --size 1280x720 --view front");
    send("key shift+p");
    click({455, 360});
    send("key Delete");
    click({455, 360});
    send("key Delete ctrl+z");
    EXPECT_EQ(close().models[0].hidden_parts, std::vector<Index>{0});
}

TEST_F(InspectWindow, APlaneIsDraggedByItsHandle) {
    open("builtin:cube --size 1280x720 --view front --ortho -0.91,0.91,-0.666,0.666,0.1,9 --clip-plane 1,0,0,0");
    const ivec2 handle(455, 28 + 333 - std::lround(500 * (0.55 + std::sqrt(0.75) / 50)));
    drag(handle, handle + ivec2(100, 30));
    EXPECT_TRUE(near(close().clip_planes.at(0), {1, 0, 0, -0.2}, 1e-9));
}

TEST_F(InspectWindow, TheAxisIndicatorTurnsTheView) {
    open("builtin:cube --no-ui --size 800x600 --view front --axes");
    click({52 + 32, 600 - 52});
    EXPECT_TRUE(near(axes_of(close().view.camera).n, {1, 0, 0}, 1e-12));
}

TEST_F(InspectWindow, SteppingThroughHolesBringsEachToTheMiddle) {
    write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 10 0 0\nv 12 0 0\nv 10 2 0\nf 1 2 3\nf 4 5 6\n");
    open("a.obj --size 1280x720 --defects holes");
    send("key i period period");
    EXPECT_TRUE(near(close().view.camera.center, {11, 1, 0}, 1e-9));
}

} // namespace
} // namespace frusta::test
