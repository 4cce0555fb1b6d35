#include "analysis/measure/fitting.h"
#include "analysis/solid/surface.h"
#include "base/sha256.h"
#include "base/strings.h"
#include "scene/files/scene_file.h"
#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

const dmat4 tilt = rotate(dmat4(1), 0.9, normalize(dvec3(1, 2, 0.6)));

/// A closed profile of radii and heights, turned about z. A radius of 0 is on the axis.
std::string turned_obj(const std::vector<dvec2>& profile, int sides, double phase = 0) {
    std::string obj;
    for (std::size_t k = 0; k < profile.size(); ++k)
        for (int i = 0; i < sides; ++i) {
            const dvec2 a = profile[k], b = profile[(k + 1) % profile.size()];
            for (const auto& [at, step] : {std::pair(a, i), {a, i + 1}, {b, i + 1}, {b, i}}) {
                const double turn = 2 * pi * (step % sides + phase) / sides;
                obj += fmt::format("v {} {} {}\n", at.x * std::cos(turn), at.x * std::sin(turn), at.y);
            }
            obj += std::string(a.x > 0 ? "f -4 -3 -2\n" : "") + (b.x > 0 ? "f -4 -2 -1\n" : "");
        }
    return obj;
}

/// The upper rims are turned against the lower ones, as CAD programs often mesh a hole.
std::string staggered(const std::string& obj, double turn) {
    std::string twisted;
    for (const std::string_view line : split(obj, '\n'))
        twisted += line.ends_with(" 10") ? moved_obj(std::string(line) + '\n', rotate(dmat4(1), -turn, unit_axis(2)))
                                         : std::string(line) + '\n';
    return twisted;
}

std::string part(const std::string& name, const std::string& obj) {
    return "o " + name + '\n' + obj;
}

using Tolerances = InFolder;

TEST_F(Tolerances, TheShareAndTheExtremesOfARampAreExact) {
    write("design.obj", moved_obj("v -9 -9 0\nv 19 -9 0\nv 19 19 0\nv -9 19 0\nf 1 2 3 4\n", tilt));
    write("ramp.obj", moved_obj("v 0 0 -0.1\nv 10 0 0.4\nv 10 10 0.4\nv 0 10 -0.1\nf 1 2 3 4\n", tilt));
    const Json found = json("compare ramp.obj design.obj --within 0.063");
    EXPECT_NEAR(found["within"], 2 * 0.063 / 0.5, 2e-4);
    EXPECT_NEAR(found["lowest"], -0.1, 1e-6);
    EXPECT_NEAR(found["highest"], 0.4, 1e-6);
    EXPECT_FALSE(json("compare ramp.obj design.obj").contains("within"));

    write("cube.obj", box_obj(dvec3(0), dvec3(10), true));
    write("cloud.xyz", "5 5 10.05\n5 5 9.8\n5 10.3 5\n5 5 0.01\n");
    const Json points = json("compare cloud.xyz cube.obj --within 0.1");
    EXPECT_EQ(points["within"], 0.5);
    EXPECT_NEAR(points["lowest"], -0.2, 1e-9) << "inside, though the cube is wound inward";
    EXPECT_NEAR(points["highest"], 0.3, 1e-9);
}

TEST(Fits, FindANoisyShapeBesideAnotherSurface) {
    Random random(5);
    const dvec3 axis = tilt[2], far(4e5, -2e5, 30);
    const auto scanned = [&](const std::function<dvec3(double, double, double)>& place) {
        std::vector<dvec3> points(3000);
        for (dvec3& point : points) {
            const dvec3 at = random.vector(1);
            point = far + transformed(tilt, place(pi * (at.x + 1), (at.y + 1) / 2, 0.02 * at.z));
        }
        return points;
    };
    const auto ring = [](double turn, double radius, double z) {
        return dvec3(radius * std::cos(turn), radius * std::sin(turn), z);
    };
    std::vector<dvec3> bore =
        scanned([&](double turn, double t, double noise) { return ring(turn, 5 + noise, -8 * t); });
    const std::vector<dvec3> top =
        scanned([&](double turn, double t, double noise) { return ring(turn, 5.2 + 4 * t, noise); });
    bore.insert(bore.end(), top.begin(), top.end());
    const double rms = 0.02 / std::sqrt(3);

    const Feature hole = fit_feature(FeatureKind::cylinder, bore, far + transformed(tilt, {5, 0, -4})).value();
    EXPECT_NEAR(hole.size, 10, 0.003);
    EXPECT_NEAR(std::abs(dot(hole.direction, axis)), 1, 1e-6);
    EXPECT_NEAR(*hole.residual, rms, rms / 10);
    const Feature plane = fit_feature(FeatureKind::face, bore, far + transformed(tilt, {8, 0, 0})).value();
    EXPECT_NEAR(std::abs(dot(plane.direction, axis)), 1, 1e-6);
    EXPECT_NEAR(*plane.residual, rms, rms / 10);
    const Feature ball = fit_feature(FeatureKind::sphere, scanned([&](double turn, double t, double noise) {
                                         return (3 + noise) * ring(turn, std::sqrt(1 - t * t), t);
                                     }),
                                     far + 3.0 * axis)
                             .value();
    EXPECT_NEAR(ball.size, 6, 0.003);
    EXPECT_TRUE(near(ball.center, far, 0.003));
    const Feature arc =
        fit_feature(FeatureKind::circle,
                    scanned([&](double turn, double, double noise) { return ring(turn / 2, 7 + noise, 0); }),
                    far + transformed(tilt, {0, 7, 0}))
            .value();
    EXPECT_NEAR(arc.size, 14, 0.005);
    EXPECT_FALSE(fit_feature(FeatureKind::sphere, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {}));
}

TEST(TurnedBoxes, GiveTheNearestPointThatAllTrianglesGiveForLittleWork) {
    const Model tube =
        model_from("a.obj", moved_obj(turned_obj({{10, 0}, {10, 200}, {9.5, 200}, {9.5, 0}}, 500), tilt));
    Random random(2);
    for (const dmat4& matrix : {dmat4(1), rotate(scaling({1, -2, 0.7}), 1.0, unit_axis(0))}) {
        const Surface surface(tube, matrix);
        for (int i = 0; i < 40; ++i) {
            const dvec3 point = transformed(matrix * tilt, dvec3(9.7, 0, 100) + random.vector(1));
            double least = infinity;
            for (std::size_t k = 0; k < surface.size(); ++k)
                least = std::min(least, distance(point, nearest_on(surface.corners(surface.facet(k)), point)));
            EXPECT_NEAR(surface.nearest(point).distance, least, 1e-9);
            EXPECT_LT(surface.nearest(point).work, 200U);
        }
    }
}

using Assemblies = InFolder;

TEST_F(Assemblies, ClashesHaveTheirDepthsAndTouchingIsNone) {
    const std::string block = part("block", box_obj(dvec3(0), dvec3(10))),
                      bush = part("bush", turned_obj({{9, 0}, {9, 10}, {5, 10}, {5, 0}}, 48));
    const auto peg = [](double radius) {
        return part("peg", turned_obj({{0, -3}, {radius, -3}, {radius, 13}, {0, 13}}, 36, 0.3));
    };
    for (const dmat4& matrix : {dmat4(1), tilt}) {
        const auto fit = [&](const std::string& obj) {
            write("a.obj", moved_obj(obj, matrix));
            return json("info a.obj --clashes");
        };
        const Json mixed =
            fit(block + part("in line", box_obj({9, 0, 0}, {19, 10, 10})) +
                part("on top", box_obj({1, 1, 10}, {6, 7, 12})) + part("beside", box_obj({-5, 2, 2}, {-0.25, 5, 5})));
        ASSERT_EQ(mixed["clashes"].size(), 1U);
        EXPECT_EQ(mixed["clashes"][0]["a"], "block");
        EXPECT_EQ(mixed["clashes"][0]["b"], "in line");
        EXPECT_NEAR(mixed["clashes"][0]["depth"], 1, 1e-3);
        EXPECT_EQ(mixed["touching"], 1);
        EXPECT_NEAR(mixed["clearance"]["distance"], 0.25, 1e-6);
        EXPECT_NEAR(fit(block + part("rod", box_obj({1, 1, -50}, {1.5, 1.5, 90})))["clashes"][0]["depth"], 1.5, 1e-3)
            << "no vertex is inside";
        EXPECT_GT(fit(block + part("twin", box_obj(dvec3(0), dvec3(10))))["clashes"][0]["depth"], 3);
        EXPECT_EQ(fit(bush + peg(5))["clashes"].size(), 0U);
        EXPECT_EQ(fit(part("bush", staggered(turned_obj({{9, 0}, {9, 10}, {5, 10}, {5, 0}}, 48), pi / 48)) +
                      peg(5))["clashes"]
                      .size(),
                  0U);
        EXPECT_NEAR(fit(bush + peg(5.1))["clashes"][0]["depth"], 0.1, 0.012);
        EXPECT_NEAR(fit(bush + peg(4.8))["clearance"]["distance"], 0.2, 0.012);
    }
    write("points.xyz", "0 0 0\n1 1 1\n");
    EXPECT_EQ(json("info points.xyz --clashes")["clashes"], Json::array());
}

TEST_F(Assemblies, OverhangsLeaveOutWhatIsBuriedOrRestsOnAnother) {
    for (const double underside : {9.0, 10.0}) {
        write("a.obj", box_obj(dvec3(0), dvec3(10)) + box_obj({6, 2, underside}, {16, 7, 12}));
        EXPECT_NEAR(json("info a.obj --overhang 45 --up-axis z")["overhang_area"], 6 * 5, 0.01);
    }
}

using Converting = InFolder;

TEST_F(Converting, AssimpReadsEachFormatWithTheSameVolumeAlsoInAMirror) {
    write("a.obj", part("<b>&\"one", box_obj(dvec3(0), {1, 2, 3})) + part("two", box_obj(dvec3(4), dvec3(5))));
    for (const std::string kind : {"stl", "obj", "ply", "3mf", "glb"})
        for (const char* transform : {"", "--rotate 30,1,2,3 --scale -1,1,1"}) {
            succeed(fmt::format("convert a.obj -o b.{} {}", kind, transform));
            ASSERT_EQ(shell("assimp export b." + kind + " back.stl -ptv -tri").status, 0) << kind;
            for (const std::string& name : {"b." + kind, std::string("back.stl")}) {
                const Json facts = json("info " + name);
                EXPECT_NEAR(facts["volume"], 7, 1e-4) << kind;
                EXPECT_EQ(facts["wrongly_wound_triangles"], 0) << kind;
            }
            if (kind != "stl" && kind != "ply") {
                EXPECT_EQ(json("info b." + kind)["part_names"], Json::array({"<b>&\"one", "two"})) << kind;
            }
        }
    EXPECT_CONTAINS(run("convert a.obj -o b.stl").err, "not kept in STL: the parts' names");
    succeed("convert a.obj --hide two --unit in --to-unit mm -o c.3mf");
    EXPECT_NEAR(json("info c.3mf")["volume"], 6 * std::pow(25.4, 3), 1e-6);
    succeed("convert c.3mf -o c.glb");
    EXPECT_NEAR(json("info c.glb")["volume"], 6 * std::pow(0.0254, 3), 1e-9);
    refuse("convert a.obj --to-unit mm -o c.stl", 2, {"states no unit", "--unit"});
    refuse("convert a.obj -o c.step", 2, {"c.step", ".3mf"});
}

TEST_F(Converting, ColoursTexturesAndFieldsComeBack) {
    succeed("render builtin:knot -o skin.png --size 32x32 --no-scene");
    write("a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd -o 0.25 0 0 skin.png\n");
    write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 "
                   "2/2 3/3 4/4\n");
    write("a.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float "
                   "z\nproperty uchar red\n"
                   "property uchar green\nproperty uchar blue\nproperty float heat\nelement face 1\nproperty list "
                   "uchar int vertex_indices\n"
                   "end_header\n0 0 0 200 90 10 1.5\n2 0 0 200 90 10 -2\n0 2 0 200 90 10 7\n3 0 1 2\n");
    for (const std::string source : {"a.obj", "a.ply"})
        for (const std::string kind : {"obj", "ply", "3mf", "glb"}) {
            succeed(fmt::format("convert {} -o 'b c.{}'", source, kind));
            // Unlit, a glTF file would show its colours as linear light.
            succeed(fmt::format("convert 'b c.{}' -o back.obj", kind));
            EXPECT_LT(differing_pixels(render((kind == "glb" ? "back.obj --lighting headlight" : "'b c." + kind + "'") +
                                              facing_unit_square),
                                       render(source + facing_unit_square), 3),
                      10)
                << source << kind;
            if (source == "a.ply" && (kind == "ply" || kind == "glb")) {
                EXPECT_EQ(json("info 'b c." + kind + "'")["fields"], json("info a.ply")["fields"]);
            }
        }
}

TEST_F(Converting, NoFileIsLost) {
    const std::string obj = box_obj(dvec3(0), dvec3(1));
    write("a.obj", obj);
    refuse("convert a.obj --repair -o a.obj", 2, {"is an input", "--overwrite"});
    write("old.stl", "old");
    EXPECT_NE(shell("trap '' XFSZ; ulimit -f 8; frusta convert builtin:knot -o old.stl").status, 0);
    EXPECT_EQ(contents(folder / "old.stl"), "old");
    EXPECT_EQ(contents(folder / "a.obj"), obj);
    succeed("convert a.obj --scale 2,2,2 --overwrite -o a.obj");
    EXPECT_EQ(json("info a.obj")["volume"], 8);
}

TEST_F(Converting, ASectionIsTrueToScale) {
    write("a.obj", part("li;d*", box_obj({1, 2, 0}, {3, 5, 1})));
    succeed("convert a.obj --unit cm --section 0,0,1,-0.5 -o cut.dxf");
    const std::string dxf = contents(folder / "cut.dxf");
    EXPECT_CONTAINS(dxf, "$INSUNITS\n70\n5\n");
    for (const char* corner : {"1\n20\n2", "3\n20\n2", "3\n20\n5", "1\n20\n5"})
        EXPECT_CONTAINS(dxf, fmt::format("VERTEX\n8\nli_d_\n10\n{}\n", corner));
    EXPECT_EQ(std::ranges::count(split(dxf, '\n'), "VERTEX"), 4);
    succeed("convert a.obj --unit cm --section 0,0,1,-0.5 -o cut.svg");
    EXPECT_CONTAINS(contents(folder / "cut.svg"), R"(width="30mm" height="40mm" viewBox="0 0 30 40")");
    refuse("convert a.obj --section 0,0,1,-7 -o cut.svg", 2, {"does not cut"});
}

TEST_F(Converting, RepairMendsEachKindOfFaultAndSaysSo) {
    write(
        "a.obj",
        "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\nv 1.00001 0 0\nv 0.5 0 0\n"
        "f 1 4 3 2\nf 1 10 5\nf 10 2 6 5\nf 1 2 10\nf 9 3 7 6\nf 8 3 7\nf 8 4 3\nf 4 1 5\nf 4 1 5\nf 4 5 8\nf 1 1 2\n");
    const Outcome done = run("convert a.obj --repair -o b.ply");
    for (const char* phrase :
         {"joined 1 vertex", "2 degenerate", "1 doubled", "outward", "filled 1 hole", "is watertight"})
        EXPECT_CONTAINS(done.err, phrase);
    const Json facts = json("info b.ply");
    EXPECT_NEAR(facts["volume"], 1, 1e-9);
    EXPECT_EQ(facts["degenerate_triangles"], 0);
    EXPECT_EQ(facts["wrongly_wound_triangles"], 0);

    // The end of a tube is a ring, and a sheet has no hole.
    const std::string tube = turned_obj({{2, 0}, {2, 5}, {1, 5}, {1, 0}}, 16);
    write("tube.obj", moved_obj(tube, tilt));
    std::string open;
    const std::vector<std::string_view> lines = split(tube, '\n');
    for (const std::string_view line : std::span(lines).first(3 * 16 * 6))
        open += std::string(line) + '\n';
    write("open.obj", moved_obj(open, tilt));
    succeed("convert open.obj --fill-holes -o closed.obj");
    EXPECT_NEAR(json("info closed.obj")["area"], json("info tube.obj")["area"], 1e-6);
    write("sheet.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
    EXPECT_CONTAINS(run("convert sheet.obj --repair -o same.obj").err, "left 1 outer rim open");
}

TEST_F(Converting, SimplifyingTellsTheErrorThatCompareFinds) {
    write("a.obj", torus_obj(3, 1, 64));
    const std::string said = run("convert a.obj --simplify 800 -o b.obj").err;
    const Json facts = json("info b.obj"), apart = json("compare a.obj b.obj");
    EXPECT_LE(facts["triangles"], 800);
    EXPECT_GT(facts["triangles"], 700);
    EXPECT_TRUE(facts["watertight"]);
    const double error = std::max(as<double>(apart["a_to_b"]["max"]), as<double>(apart["b_to_a"]["max"]));
    EXPECT_NEAR(std::stod(said.substr(said.find("at most ") + 8)), error, error / 50);
    EXPECT_LT(error, 0.15);
}

using Reports = InFolder;

TEST_F(Reports, HaveTheVerdictsAndTheChecksumsAndKeepNamesAsText) {
    write("design.obj", box_obj(dvec3(0), dvec3(10)));
    Scene scene = open_scene(
        write("a.obj", part("<script>", box_obj(dvec3(0), {10, 10, 10.2})) + part("pin", box_obj(dvec3(2), dvec3(3)))));
    scene.measurements = {
        {.points = {{0, 0, 0}, {10, 0, 0}}, .name = "=Width", .lower_limit = 9.9, .upper_limit = 10.1},
        {.points = {{0, 0, 0}, {0, 0, 10.2}}, .name = "<b>Height", .upper_limit = 10.1},
        {.kind = MeasureKind::deviation, .points = {{5, 5, 10.2}}},
        {.kind = MeasureKind::note, .points = {{0, 0, 0}}, .name = "Burr & dent"}};
    fit(scene);
    save_scene(scene, folder / "a.frusta");
    succeed("report a.frusta --compare design.obj --within 0.1 -o r.html");
    succeed("report a.frusta --compare design.obj --within 0.1 -o r.pdf");
    const std::string html = contents(folder / "r.html"), pdf = shell("pdftotext -layout r.pdf -").out;
    for (const std::string& phrase :
         std::vector<std::string>{"1 of 2 within their limits", "FAIL", "Within 0.1", "+0.2", "3 deep",
                                  shell("sha256sum a.obj").out.substr(0, 64)}) {
        EXPECT_CONTAINS(html, phrase);
        EXPECT_CONTAINS(pdf, phrase);
    }
    EXPECT_CONTAINS(pdf, "Burr & dent");
    EXPECT_CONTAINS(html, "&lt;b&gt;Height");
    EXPECT_EQ(html.find("<script"), std::string::npos);
    EXPECT_EQ(html.find(folder.string()), std::string::npos);
    EXPECT_CONTAINS(pasted_table_of(scene.measurements, "mm"), "\n'=Width\tdistance\t10\tmm\t9.9\t10.1\tpass\t");
    refuse("report a.obj -o r.png", 2, {".pdf or .html"});

    Progress progress;
    for (const std::size_t size : {0, 55, 56, 64, 1000}) {
        write("bytes", std::string(size, '\xE9'));
        EXPECT_EQ(sha256_of(std::string(size, '\xE9'), progress), shell("sha256sum bytes").out.substr(0, 64)) << size;
    }
}

using HandoverWindow = InWindow;

TEST_F(HandoverWindow, ARepairIsUndoneAndExportedAndLeavesTheFile) {
    const std::string box = box_obj(dvec3(0), dvec3(10)), holed = box.substr(0, box.rfind("f "));
    write("holed.obj", holed);
    succeed("convert holed.obj -o a.stl");
    const std::string before = contents(folder / "a.stl");
    open("a.stl");
    use("check tool");
    use("Will it print?");
    use("Repair");
    settle();
    EXPECT_CONTAINS(shown(), "The surface is watertight.");
    answer_dialog("ctrl+shift+e", "whole.3mf");
    settle();
    EXPECT_CONTAINS(shown(), "3MF needs a unit");
    EXPECT_NEAR(json("info whole.3mf")["volume"], 1000, 1e-9);
    press("ctrl+z");
    use("search tool");
    send("type 'top view'");
    press("Return");
    use("Look");
    use("shading menu");
    press("Escape");
    EXPECT_EQ(shown().find("wireframe"), std::string::npos);
    const Scene last = close();
    EXPECT_FALSE(last.models[0].mending.repair);
    EXPECT_TRUE(last.look.creases);
    EXPECT_TRUE(near(axes_of(last.view.camera).n, unit_axis(1), 1e-6));
    EXPECT_EQ(contents(folder / "a.stl"), before);
}

TEST_F(HandoverWindow, AClickShowsAClashAndAnAlignmentIsAskedAbout) {
    write("a.obj", part("block", box_obj(dvec3(0), dvec3(10))) + part("pin", box_obj({4, 4, 9}, {6, 6, 15})));
    open("a.obj");
    use("check tool");
    use("Look for clashes");
    settle();
    use("1 deep: block and pin");
    const Scene last = close();
    ASSERT_EQ(last.measurements.size(), 1U);
    EXPECT_NEAR(*value_of(last.measurements[0]), 1, 1e-3);

    write("b.obj", moved_obj(contents(folder / "a.obj"), tilt));
    start("frusta b.obj --compare a.obj");
    use("Measure");
    use("Align");
    settle();
    press("ctrl+q");
    EXPECT_CONTAINS(shown(), "an alignment");
}

TEST_F(HandoverWindow, TheNextDefectIsSeenThroughTheGapThatItLiesIn) {
    write("a.obj", box_obj(dvec3(0), dvec3(10)) + box_obj({0, 0, -12}, {10, 10, -2}) +
                       "v 5 4.7 -1.3\nv 5.3 5.3 -1\nv 4.7 5 -0.7\nf -3 -2 -1\n");
    open("a.obj --defects holes");
    press("period");
    const Scene last = close();
    const Pipeline pipeline = pipeline_of(last);
    EXPECT_TRUE(near(pick_in_scene(last, pipeline, *trace(pipeline, {5, 5, -1, 1}).window, 0, false).value().point,
                     {5, 5, -1}, 0.01));
}

TEST(OnACut, ARimIsACircleOfItsOwnPartAlsoWhenExploded) {
    Scene scene{.models = {{.data = std::make_shared<const Model>(model_from(
                                "a.obj", part("block", box_obj({20, -5, 0}, {30, 5, 10})) +
                                             part("bush", turned_obj({{9, 0}, {9, 10}, {5, 10}, {5, 0}}, 48))))}},
                .clip_planes = {{0, 0, -1, 4}}};
    set_explosion(scene, 1);
    scene.view.camera = {{0, 0, 90}, dvec3(0), {0, 1, 0}};
    const Pipeline pipeline = pipeline_of(scene);
    const dvec3 rim = dvec3(0, 4.97, 4) + dvec3(scene.models[0].shown().move_of(1)[3]);
    const ScenePick picked = pick_in_scene(scene, pipeline, *trace(pipeline, {rim, 1}).window, 4, false).value();
    EXPECT_EQ(picked.anchor().part, 1U);
    const Feature circle = FeaturePicker().at(scene, picked, 0.5).feature;
    EXPECT_EQ(circle.kind, FeatureKind::circle);
    EXPECT_NEAR(circle.size, 10, 1e-6);
    EXPECT_TRUE(near(circle.center, {0, 0, 4}, 1e-6));
}

} // namespace
} // namespace frusta::test
