#include "analysis/picking/scene_pick.h"
#include "document/open.h"
#include "pane/camera_pane.h"
#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Measuring = InFolder;
using MeasureWindow = InWindow;

const dmat4 tilt = translation({30, -20, 10}) * rotate(dmat4(1), 0.5, dvec3(1, 2, 3));

/// Layers of equally many corners, each joined to the next, and the last to the first if it is a ring.
std::string lofted_obj(const std::vector<std::vector<dvec3>>& layers, bool ring) {
    std::string obj;
    const std::size_t n = layers[0].size();
    for (const auto& layer : layers)
        for (const dvec3 p : layer)
            obj += fmt::format("v {} {} {}\n", p.x, p.y, p.z);
    for (std::size_t k = 0; k < layers.size() - (ring ? 0 : 1); ++k)
        for (std::size_t i = 0, low = k * n + 1, high = (k + 1) % layers.size() * n + 1; i < n; ++i)
            obj += fmt::format("f {} {} {} {}\n", low + i, low + (i + 1) % n, high + (i + 1) % n, high + i);
    for (std::size_t end = 0; end < 2 && !ring; ++end) {
        obj += 'f';
        for (std::size_t i = 0; i < n; ++i)
            obj += fmt::format(" {}", end == 0 ? n - i : (layers.size() - 1) * n + i + 1);
        obj += '\n';
    }
    return obj;
}

std::string extruded_obj(const std::vector<dvec2>& outline, double depth) {
    std::vector<std::vector<dvec3>> layers(2);
    for (const dvec2 p : outline) {
        layers[0].emplace_back(p, 0);
        layers[1].emplace_back(p, depth);
    }
    return lofted_obj(layers, false);
}

/// Its treads are at y = 10 and `step` above that, and one corner is chamfered.
std::string step_obj(double step) {
    return extruded_obj({{0, 0}, {40, 0}, {40, 7}, {37, 10}, {20, 10}, {20, 10 + step}, {0, 10 + step}}, 30);
}

/// A washer about the z axis, 20 across and 8 high, whose bore has a chamfer at the top.
std::string washer_obj(double bore, int sides, double twist = 0) {
    std::vector<std::vector<dvec3>> layers;
    for (const dvec2 p : {dvec2(10, 0), {10, 8}, {bore / 2 + 1, 8}, {bore / 2, 7}, {bore / 2, 3.5}, {bore / 2, 0}}) {
        layers.emplace_back();
        for (int i = 0; i < sides; ++i) {
            const double angle = 2 * pi * (i + (p.y == 3.5 ? twist : 0)) / sides;
            layers.back().emplace_back(p.x * std::cos(angle), p.x * std::sin(angle), p.y);
        }
    }
    return lofted_obj(layers, true);
}

/// Tilted, and rounded to floats.
std::string tilted_stl(const std::string& obj) {
    const Model model = model_from("a.obj", moved_obj(obj, tilt));
    std::string stl = std::string(80, ' ') + bytes_of(static_cast<int>(model.totals.triangles));
    for (std::size_t i = 0; i < model.totals.triangles; ++i) {
        const auto [a, b, c] = model.meshes[0].triangle(i);
        stl += bytes_of(vec3(0), vec3(a), vec3(b), vec3(c), short{0});
    }
    return stl;
}

/// What clicks measure, each at a point of the untilted model and looking from a direction.
Measurement clicked(Scene scene, const std::vector<std::pair<dvec3, dvec3>>& clicks) {
    Measurement measurement{MeasureKind::feature};
    for (const auto& [point, toward_eye] : clicks) {
        scene.view = {{transformed(tilt, point + toward_eye), transformed(tilt, point)}, {.near_distance = 0.01}};
        const ScenePick picked = pick_in_scene(scene, pipeline_of(scene), dvec2(scene.size) / 2.0, 1, false).value();
        const FoundFeature found = FeaturePicker().at(scene, picked, 0.2);
        measurement.points.push_back(found.point);
        measurement.features.push_back(found.feature);
        measurement.anchors.push_back(picked.anchor());
    }
    return measurement;
}

Scene tilted_scene(const std::string& obj) {
    return {.models = {{.data = std::make_shared<const Model>(model_from("a.stl", tilted_stl(obj)))}}};
}

constexpr dvec3 above(0, 1, 0), in_front(0, 0, 1), beside(1, 0, 0);

TEST(Features, FacesAndEdgesGiveTheirSizesDistancesAndAngles) {
    const Scene scene = tilted_scene(step_obj(5));
    const std::pair<dvec3, dvec3> low({30, 10, 12}, above), high({7, 15, 20}, above), chamfer({38.5, 8.5, 9}, beside),
        front_edge({10, 14.9, 30}, in_front), upright_edge({0.1, 5, 30}, in_front),
        sloping_edge({38.45, 8.45, 30}, in_front), floor_edge({25, 0.1, 30}, in_front),
        corner({19.9, 14.9, 30}, in_front);
    for (const auto& [clicks, label] :
         std::vector<std::pair<std::vector<std::pair<dvec3, dvec3>>, std::string>>{{{low}, "510 mm²"},
                                                                                   {{chamfer}, "127.28 mm²"},
                                                                                   {{front_edge}, "20 mm"},
                                                                                   {{low, high}, "5 mm"},
                                                                                   {{low, chamfer}, "135°"},
                                                                                   {{front_edge, floor_edge}, "15 mm"},
                                                                                   {{front_edge, upright_edge}, "90°"},
                                                                                   {{sloping_edge, floor_edge}, "45°"},
                                                                                   {{low, front_edge}, "5 mm"},
                                                                                   {{upright_edge, low}, "90°"},
                                                                                   {{corner, low}, "5 mm"}})
        EXPECT_EQ(label_of(clicked(scene, clicks), "mm"), label);
}

TEST(Features, HolesGiveTheirDiametersHoweverTheyAreCutUp) {
    for (const auto& [sides, twist] : {std::pair(8, 0.0), {13, 0}, {32, 0}, {32, 0.5}, {200, 0.3}, {1000, 0}}) {
        const Scene scene = tilted_scene(washer_obj(6, sides, twist));
        const std::pair<dvec3, dvec3> wall({0, 0.1, 2}, -beside), outside({9, 0.3, 4}, 3.0 * beside),
            rim({3.1, 0.02, 0}, -in_front), mouth({4.05, 0.02, 8}, in_front);
        const Measurement bore = clicked(scene, {wall});
        EXPECT_EQ(bore.features[0].kind, FeatureKind::cylinder) << sides;
        EXPECT_EQ(label_of(bore, ""), "Ø 6") << sides;
        EXPECT_EQ(label_of(clicked(scene, {outside}), ""), "Ø 20") << sides;
        EXPECT_EQ(label_of(clicked(scene, {rim}), ""), "Ø 6") << sides;
        EXPECT_EQ(label_of(clicked(scene, {rim, mouth}), ""), "8") << sides;
        EXPECT_EQ(label_of(clicked(scene, {wall, outside}), ""), "0") << sides;
    }
    EXPECT_EQ(clicked(tilted_scene(washer_obj(6, 6)), {{{0, 1.3, 2}, -beside}}).features[0].kind, FeatureKind::face)
        << "a nut has flats";
}

TEST(Features, AFilletIsRoundAndTheFacesBesideItAreFlat) {
    std::vector<dvec2> outline{{0, 0}, {40, 0}};
    for (const dvec2 center : {dvec2(38, 8), {2, 8}})
        for (int i = 0; i <= 6; ++i)
            outline.push_back(center + 2.0 * dvec2(std::cos(pi * i / 12 + (center.x < 9 ? pi / 2 : 0)),
                                                   std::sin(pi * i / 12 + (center.x < 9 ? pi / 2 : 0))));
    const Scene scene = tilted_scene(extruded_obj(outline, 30));
    EXPECT_EQ(label_of(clicked(scene, {{{20, 10, 9}, above}}), ""), "1080");
    for (const double x : {38.3, 38.8, 39.3, 39.7})
        EXPECT_EQ(label_of(clicked(scene, {{{x, 10, 9}, above}}), ""), "Ø 4") << x;
    EXPECT_EQ(label_of(clicked(scene, {{{39.35, 9.35, 30}, in_front}}), ""), "Ø 4");
    EXPECT_EQ(label_of(clicked(scene, {{{20, 9.9, 30}, in_front}}), ""), "36");
    EXPECT_EQ(clicked(tilted_scene(torus_obj(3, 1, 40)), {{{3.3, 0.2, 1}, in_front}}).features[0].kind,
              FeatureKind::point);
}

TEST_F(Measuring, AfterTheFileChangesAMeasurementFollowsOrIsMarked) {
    Scene scene = tilted_scene(step_obj(5));
    scene.models[0].file = write("a.stl", tilted_stl(step_obj(5)));
    scene.measurements = {clicked(scene, {{{30, 10, 12}, above}, {{7, 15, 20}, above}})};
    for (const double y : {0, 15})
        scene.measurements.push_back({.points = {transformed(tilt, dvec3(0)), transformed(tilt, {20, y, 0})},
                                      .anchors = {{0, 0, true}, {0, 0, true}}});
    save_scene(scene, folder / "a.frusta");
    EXPECT_EQ(open_scene(folder / "a.frusta").measurements, scene.measurements);
    const auto labels = [&](const std::string& obj) {
        write("a.stl", tilted_stl(obj));
        std::vector<std::string> all;
        for (const Measurement& each : open_scene(folder / "a.frusta").measurements)
            all.push_back(label_of(each, ""));
        return all;
    };
    EXPECT_EQ(labels(step_obj(3)), (std::vector<std::string>{"3", "20", "25, out of date"}));
    EXPECT_EQ(labels(washer_obj(6, 20))[0], "5, out of date");
}

TEST_F(Measuring, LabelsStayOffTheirLinesAndGoWithTheirParts) {
    write("a.obj", "o a\n" + box_obj(dvec3(0), dvec3(1)) + "o b\n" + box_obj({3, 0, 0}, {4, 1, 1}));
    write(
        "a.frusta",
        R"({"version": 1, "models": [{"file": "a.obj"}], "measurements": [{"kind": "distance", "points": [[4, 0, 1], [4, 1, 1]]}]})");
    const auto label = [&](const std::string& options) -> std::optional<std::pair<Letters, dvec2>> {
        succeed("trace a.frusta --view front --save-scene b.frusta " + options);
        const Scene scene = open_scene(folder / "b.frusta");
        const Pane pane = camera_pane(scene, 1);
        if (pane.overlay.marks.empty()) return std::nullopt;
        return std::pair(
            std::get<Letters>(pane.overlay.marks.back()),
            *trace(pipeline_of(scene), {dvec3(4, 0.5, 1) + dvec3(scene.models[0].shown().move_of(1)[3]), 1}).window);
    };
    for (const char* options : {"", "--hide a", "--explode 1", "--clip-plane 1,0,0,-2"}) {
        const auto [letters, line] = label(options).value();
        EXPECT_EQ(letters.text, "1") << options;
        EXPECT_GT(std::abs(letters.pen().x + 4 - line.x), 9) << options;
        EXPECT_LT(distance(letters.pen(), line), 40) << options;
    }
    EXPECT_FALSE(label("--hide b"));
    EXPECT_FALSE(label("--clip-plane -1,0,0,2"));
}

TEST_F(MeasureWindow, TheTiltedStepMeasuresFiveInTwoClicksAndFollowsAReload) {
    write("a.stl", tilted_stl(step_obj(5)));
    succeed("trace a.stl --size 800x600 --save-scene view.frusta");
    const Scene view = open_scene(folder / "view.frusta");
    for (const double step : {5, 7}) {
        open("view.frusta --no-ui --size 800x600");
        send("key d");
        click(on_screen(view, transformed(tilt, {31, 10, 12})));
        click(on_screen(view, transformed(tilt, {7, 15, 20})));
        settle();
        if (step != 5) {
            write("a.stl", tilted_stl(step_obj(step)));
            send("key F5");
            settle();
        }
        const Scene scene = close();
        ASSERT_EQ(scene.measurements.size(), 1U);
        EXPECT_NEAR(value_of(scene.measurements[0]).value(), step, 1e-5);
        EXPECT_NEAR(as<dvec3>(Json::parse(contents(folder / "last.frusta"))["measurements"][0]["points"][1]).y,
                    transformed(tilt, {7, 10 + step, 20}).y, 0.3)
            << "it followed in the window, and not only now";
    }
}

TEST_F(MeasureWindow, ATiltedHoleGivesItsDiameterInOneClick) {
    write("a.stl", tilted_stl(washer_obj(6.5, 28)));
    succeed("trace a.stl --size 800x600 --save-scene view.frusta --center 30,-20,10 --eye " +
            option(transformed(tilt, {18, 0, 45})));
    open("view.frusta --no-ui --size 800x600");
    send("key d");
    click(on_screen(open_scene(folder / "view.frusta"), transformed(tilt, {-3.25, 0, 4.5})));
    EXPECT_EQ(label_of(close().measurements.at(0), ""), "Ø 6.5");
}

} // namespace
} // namespace frusta::test
