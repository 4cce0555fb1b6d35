#include "analysis/picking/scene_pick.h"
#include "mesh/building/tangents.h"
#include "support/gltf_builder.h"
#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

const std::array<dvec3, 4> unit_square{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
const std::string both_sides = R"({"doubleSided": true, "pbrMetallicRoughness": {"roughnessFactor": 0.5}})";
const double root_half = std::sqrt(0.5);

/// Adds a channel to the animation of that name, with keys at 1 s and 3 s.
void animate(GltfBuilder& gltf, int node, const std::string& path, const char* interpolation,
             const std::vector<double>& values, const char* name = "move") {
    Json& clips = gltf.file["animations"];
    if (clips.empty() || clips.back()["name"] != name) clips.push_back({{"name", name}});
    const char* type = path == "weights" ? "SCALAR" : path == "rotation" ? "VEC4" : "VEC3";
    Json& clip = clips.back();
    clip["channels"].push_back({{"sampler", clip["channels"].size()}, {"target", {{"node", node}, {"path", path}}}});
    const Json sampler{{"input", gltf.accessor("SCALAR", {1, 3})},
                       {"output", gltf.accessor(type, values)},
                       {"interpolation", interpolation}};
    gltf.file["animations"].back()["samplers"].push_back(sampler);
}

GltfBuilder moving_square(const std::string& path, const char* interpolation, const std::vector<double>& values) {
    GltfBuilder gltf;
    gltf.add("nodes", {{"mesh", gltf.quad(unit_square, both_sides)}});
    animate(gltf, 0, path, interpolation, values);
    return gltf;
}

/// The square's top follows an elbow at (0, 1, 0), which turns a quarter about z: its left corner wholly, its right
/// one by half. A morph target first pulls the right corner 2 along x. The skin's root stands 10 along z.
GltfBuilder bending_square() {
    GltfBuilder gltf;
    gltf.add("nodes", {{"mesh", gltf.quad(unit_square, both_sides)}, {"skin", 0}, {"translation", {50, 50, 50}}});
    gltf.add("nodes", {{"translation", {0, 0, 10}}, {"children", {2}}});
    gltf.add("nodes", {{"translation", {0, 1, 0}}});
    const int inverses = gltf.accessor("MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0,  0, 1, //
                                                1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1});
    gltf.add("skins", {{"joints", {1, 2}}, {"inverseBindMatrices", inverses}});
    const int joints = gltf.accessor("VEC4", {0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0}, true),
              weights = gltf.accessor("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0}),
              pull = gltf.accessor("VEC3", {0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0});
    gltf.primitive(0)["attributes"].update({{"JOINTS_0", joints}, {"WEIGHTS_0", weights}});
    gltf.primitive(0)["targets"] = {{{"POSITION", pull}}};
    animate(gltf, 2, "rotation", "LINEAR", {0, 0, 0, 1, 0, 0, root_half, root_half});
    animate(gltf, 0, "weights", "LINEAR", {0, 1});
    return gltf;
}

class Moving : public InWindow {
public:
    [[nodiscard]] Box bounds(const std::string& arguments) const {
        const Json found = json("info " + arguments)["bounds"];
        return {as<dvec3>(found["min"]), as<dvec3>(found["max"])};
    }
};

TEST_F(Moving, EachInterpolationFollowsItsFormula) {
    write("step.gltf", moving_square("translation", "STEP", {1, 0, 0, 5, 0, 0}).text());
    write("linear.gltf", moving_square("translation", "LINEAR", {1, 0, 0, 5, 0, 0}).text());
    write("cubic.gltf",
          moving_square("translation", "CUBICSPLINE", {9, 9, 9, 1, 0, 0, 0, 3, 0, 0, 0, 4, 5, 0, 0, 9, 9, 9}).text());
    EXPECT_EQ(bounds("linear.gltf").min.x, 0) << "the stored pose";
    EXPECT_EQ(bounds("linear.gltf --time 0").min.x, 1);
    EXPECT_EQ(bounds("linear.gltf --time 1.5").min.x, 2);
    EXPECT_EQ(bounds("linear.gltf --time 7").min.x, 5);
    EXPECT_EQ(bounds("step.gltf --time 2.99").min.x, 1);
    EXPECT_EQ(bounds("step.gltf --time 3").min.x, 5);
    // Hermite's basis at a quarter is 27/32, 9/64, 5/32 and -3/64, and the slopes count for the 2 s between the keys.
    EXPECT_TRUE(
        near(bounds("cubic.gltf --time 1.5").min, {27.0 / 32 + 25.0 / 32, 2 * 3 * 9.0 / 64, 2 * 4 * -3.0 / 64}, 1e-9));
}

TEST_F(Moving, ATurnIsEvenAndTakesTheShortWay) {
    write("a.gltf", moving_square("rotation", "LINEAR", {0, 0, 0, 1, 0, 0, -root_half, -root_half}).text());
    const Box box = bounds("a.gltf --time 1.5");
    EXPECT_NEAR(box.min.x, -std::sin(pi / 8), 1e-6);
    EXPECT_NEAR(box.max.x, std::cos(pi / 8), 1e-6);
}

/// Where the bending square's top right corner is at 2 s: pulled to (2, 1), and half way to that turned by 45°.
const dvec3 bent_corner(1 + root_half, 1 + root_half, 10);

TEST_F(Moving, MorphTargetsComeBeforeTheSkinWhoseOwnNodeDoesNotCount) {
    write("a.gltf", bending_square().text());
    EXPECT_TRUE(near(bounds("a.gltf --time 2").min, {0, 0, 10}, 1e-6));
    EXPECT_TRUE(near(bounds("a.gltf --time 2").max, bent_corner, 1e-6));
    EXPECT_NEAR(json("info a.gltf --time 2")["area"], bent_corner.x, 1e-6);
}

TEST_F(Moving, TheGpuDrawsThePoseThatIsPickedAndCut) {
    write("a.gltf", bending_square().text());
    GltfBuilder still;
    still.quad({{{0, 0, 10}, {1, 0, 10}, bent_corner, {0, 1, 10}}}, both_sides);
    write("still.gltf", still.text());
    const std::string view = " --eye 1,0,14 --center 1,1,10 --size 200x200 ";
    for (const char* look : {"", "--edges --lighting headlight", "--clip-plane -1,0,0,1.2"})
        EXPECT_LT(differing_pixels(render("a.gltf --time 2 --save-scene a.frusta" + view + look),
                                   render("still.gltf" + view + look), 8),
                  5)
            << look;

    Scene scene = open_scene(folder / "a.frusta");
    scene.clip_planes.clear();
    const auto picked = [&] {
        const Pipeline pipeline = pipeline_of(scene);
        const dvec2 from_top = on_screen(scene, {1.4, 1.4, 10});
        return pick_in_scene(scene, pipeline, {from_top.x, 200 - from_top.y}, 0, false).has_value();
    };
    EXPECT_TRUE(picked());
    set_time(scene, 0);
    EXPECT_FALSE(picked());
}

TEST_F(Moving, ClipsAreListedAndChosenByNameOrNumber) {
    GltfBuilder gltf = moving_square("translation", "LINEAR", {0, 0, 0, 4, 0, 0});
    animate(gltf, 0, "scale", "LINEAR", {1, 1, 1, 1, 7, 1}, "grow");
    write("a.gltf", gltf.text());
    EXPECT_EQ(json("info a.gltf")["animations"],
              Json::parse(R"([{"name": "move", "duration": 3}, {"name": "grow", "duration": 3}])"));
    EXPECT_EQ(bounds("a.gltf --time 2").max, dvec3(3, 1, 0));
    EXPECT_EQ(bounds("a.gltf --time 2 --animation grow").max, dvec3(1, 4, 0));
    EXPECT_EQ(bounds("a.gltf --time 2 --animation 2").max, dvec3(1, 4, 0));
    refuse("info a.gltf --animation run", 2, {"run", "move", "grow"});
    refuse("render builtin:cube --animate -o a.gif", 2, {"animation"});
}

TEST_F(Moving, TheFittedCameraHoldsEveryFrame) {
    write("a.gltf", moving_square("translation", "LINEAR", {0, 0, 0, 9, 3, 0}).text());
    succeed("render a.gltf --animate --fps 2 --size 160x120 --shading unlit --view front -o 'frame-{frame}.png'");
    std::set<Path> files;
    for (const auto& file : std::filesystem::directory_iterator(folder))
        if (file.path().extension() == ".png") files.insert(file);
    double before = -1;
    int frames = 0;
    for (const Path& file : files) {
        const Coverage seen = coverage(picture(file));
        EXPECT_GT(seen.count, 100);
        EXPECT_TRUE(seen.box.min.x > 0 && seen.box.max.x < 159) << frames;
        EXPECT_TRUE(frames <= 2 ? seen.box.min.x >= before : seen.box.min.x > before + 20) << frames;
        before = seen.box.min.x;
        ++frames;
    }
    EXPECT_EQ(frames, 6);
    succeed("render a.gltf --animate --fps 2 --size 64x48 -o a.gif");
    EXPECT_TRUE(contents(folder / "a.gif").starts_with("GIF89a"));
}

TEST_F(Moving, ColladaAndFbxMoveToo) {
    write("a.dae", replaced(replaced(collada_triangle(), R"(<node name="two"><translate>)",
                                     R"(<node id="two" name="two"><translate sid="t">)"),
                            "<library_visual_scenes>", R"(<library_animations><animation>
<source id="in"><float_array id="ina" count="2">0 2</float_array><technique_common><accessor source="#ina" count="2"><param name="TIME" type="float"/></accessor></technique_common></source>
<source id="out"><float_array id="outa" count="2">5 9</float_array><technique_common><accessor source="#outa" count="2"><param name="X" type="float"/></accessor></technique_common></source>
<sampler id="sa"><input semantic="INPUT" source="#in"/><input semantic="OUTPUT" source="#out"/></sampler>
<channel source="#sa" target="two/t.X"/></animation></library_animations><library_visual_scenes>)"));
    EXPECT_NEAR(bounds("a.dae --time 0.5").max.x, 7, 1e-5);

    // FBX counts 46,186,158,000 ticks to the second.
    write("a.fbx", replaced(fbx_triangle(), "}\nConnections:  {\n", R"(AnimationStack: 3, "AnimStack::slide", "" {
}
AnimationLayer: 4, "AnimLayer::", "" {
}
AnimationCurveNode: 5, "AnimCurveNode::T", "" {
}
AnimationCurve: 6, "AnimCurve::", "" {
KeyTime: *2 {
a: 0,92372316000
}
KeyValueFloat: *2 {
a: 5,9
}
}
}
Connections:  {
C: "OO",4,3
C: "OO",5,4
C: "OP",5,2, "Lcl Translation"
C: "OP",6,5, "d|X"
)"));
    EXPECT_NEAR(bounds("a.fbx --time 0.5").max.x, 7, 1e-5);
    EXPECT_NEAR(json("info a.fbx")["animations"][0]["duration"], 2, 1e-6);
}

TEST_F(Moving, TheTimelinePlaysAndScrubsAndIsNoUnsavedWork) {
    write("a.gltf", moving_square("translation", "LINEAR", {0, 0, 0, 4, 0, 0}).text());
    open("a.gltf --size 1280x720 --lighting headlight");
    send("key space sleep 0.5 key space");
    settle();
    EXPECT_EQ(title().find('*'), std::string::npos);
    const Scene played = open_scene(screenshot());
    EXPECT_EQ(played.models[0].animation, 0U);
    EXPECT_GT(played.models[0].time, 0);
    drag({400, 676}, {1200, 676});
    EXPECT_EQ(close().models[0].time, 3);
}

TEST(Tangents, FollowTheTextureAndKeepEachSideOfAMirroredSeam) {
    // Two triangles share the side from vertex 0 to vertex 1, and u grows away from it on both.
    Mesh mesh{.positions = {{0, 0, 0}, {0, 1, 0}, {1, 0, 1}, {-1, 0, 0}},
              .normals = Array<vec3>(4, vec3(0, 0, 1)),
              .texcoords = {{0, 0}, {0, 1}, {1, 0}, {1, 0}}};
    mesh.triangles.indices = {0, 2, 1, 0, 1, 3};
    mesh.triangles.runs = {{}};
    const auto found = tangents_of(mesh.positions, mesh.normals, mesh, std::array{Material{}});
    // Each is as long as the degrees that went into it.
    EXPECT_TRUE(near(dvec4(found.at(0).plain), {90, 0, 0, 1}, 1e-4));
    EXPECT_TRUE(near(dvec4(found.at(1).mirrored), {-45, 0, 0, -1}, 1e-4));
}

} // namespace
} // namespace frusta::test
