#include "analysis/fields/mapping.h"
#include "analysis/fields/probe.h"
#include "scene/fields.h"
#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Fields = InFolder;
using FieldsInWindow = InWindow;

/// Matplotlib's viridis at 0.05, 0.15 and so on.
const std::array<dvec3, 10> viridis{{{71, 19, 101},
                                     {70, 52, 128},
                                     {59, 82, 139},
                                     {47, 108, 142},
                                     {37, 132, 142},
                                     {30, 156, 137},
                                     {47, 180, 124},
                                     {94, 201, 98},
                                     {155, 217, 60},
                                     {223, 227, 24}}};

const std::string tenths = std::string(
    " --eye 0,0,1 --center 0,0,0 --up 0,1,0 --ortho 0,1,0,1,0.1,1.9 --shading unlit --samples 1 --size 10x10");

/// The unit square as one face, whose vertices have these values.
std::string square_with(double left, double right) {
    return fmt::format("ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float "
                       "z\nproperty double scalar_Error\n"
                       "element face 1\nproperty list uchar int vertex_indices\nproperty int zone\nend_header\n"
                       "0 0 0 {0}\n1 0 0 {1}\n1 1 0 {1}\n0 1 0 {0}\n4 0 1 2 3 7\n",
                       left, right);
}

/// The unit cube below z = 0.5 as eight bricks, with the field x + 10 z on its points, and the bricks' numbers.
std::string bricks() {
    std::string text = "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 3 3 3\nORIGIN 0 0 "
                       "-0.5\nSPACING 0.5 0.5 0.5\n"
                       "CELL_DATA 8\nSCALARS brick int\nLOOKUP_TABLE default\n0 1 2 3 4 5 6 7\nPOINT_DATA 27\nSCALARS "
                       "heat double\nLOOKUP_TABLE default\n";
    for (int i = 0; i < 27; ++i)
        text += fmt::format("{}\n", i % 3 / 2.0 + 5 * (std::floor(i / 9.0) - 1));
    return text;
}

std::string npy_of(const std::string& type, const std::string& shape, const std::string& data) {
    const std::string header = fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}), }}\n", type, shape);
    return "\x93NUMPY" + bytes_of(std::uint16_t{1}, static_cast<std::uint16_t>(header.size())) + header + data;
}

void expect_viridis(const Image& image, const std::string& what) {
    for (int x = 0; x < 10; ++x)
        EXPECT_TRUE(near(dvec3(pixel(image, x, 4)), viridis[x], 4)) << what << " at " << x;
}

TEST_F(Fields, ALinearOneGivesViridisFromAFileAnArrayOrACut) {
    write("a.ply", square_with(-3, 5));
    write("times.ply", square_with(3e8, 3e8 + 0.01));
    write("a.npy", npy_of("<i8", "4,", bytes_of(2L, 9L, 9L, 2L)));
    write("bricks.vtk", bricks());
    for (const std::string words : {"a.ply --field scalar_Error", "times.ply --field error", "a.ply --field a.npy",
                                    "bricks.vtk --field heat --clip-plane 0,0,-1,0.2 --field-range 2,3",
                                    "bricks.vtk --field heat --clip-plane 0,0,-1,0 --field-range 0,1"}) {
        const Image image = render(words + tenths);
        for (int x = words.starts_with("bricks") ? 1 : 0; x < (words.starts_with("bricks") ? 9 : 10);
             ++x) // the outline is at the rim
            EXPECT_TRUE(near(dvec3(pixel(image, x, 4)), viridis[x], 4)) << words << " at " << x;
    }
    expect_viridis(render("a.ply --field height --rotate=-90,0,0,1 --translate=-1,0,0" + tenths), "height");
    EXPECT_EQ(json("info a.ply")["fields"],
              Json::parse(R"([{"name": "scalar_Error", "on": "vertex", "min": -3, "max": 5},
                                                            {"name": "zone", "on": "face", "min": 7, "max": 7}])"));
}

TEST_F(Fields, AnArrayCountsAsTheFileDoesThoughVerticesAreSplitAndFacesCutUp) {
    write("box.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 -1\nv 1 0 -1\nf 5 6 2 1\nf 1 2 3 4\n");
    write("vertices.npy", npy_of("<f4", "6, 1", bytes_of(0.F, 1.F, 1.F, 0.F, 0.F, 1.F)));
    write("faces.npy", npy_of("|u1", "2,", "\x01\x13"));
    write("short.npy", npy_of("<f4", "3,", bytes_of(0.F, 1.F, 1.F)));
    expect_viridis(render("box.obj --field vertices.npy" + tenths), "vertices");
    EXPECT_TRUE(near(colour_at("box.obj --field faces.npy --field-range 0,20", 0.2, 0.7), viridis[9], 4));
    refuse("render box.obj --field short.npy -o a.png", 1, {"short.npy", "3 values", "6 vertices and 2 faces"});
    refuse("render box.obj --field stress -o a.png", 2, {"'stress'", "height"});

    succeed("render box.obj --field vertices.npy -o shot.png" + tenths);
    ASSERT_EQ(shell("mkdir moved && mv box.obj vertices.npy shot.png moved").status, 0);
    expect_viridis(render("moved/shot.png"), "from its picture");
}

TEST_F(Fields, MissingValuesClassesAndIsolinesHaveTheirOwnColours) {
    write("a.ply", square_with(0, 10));
    write("gap.ply", square_with(1, missing_value));
    EXPECT_EQ(colour_at("gap.ply --field error", 0.5, 0.5), dvec3(153));
    EXPECT_EQ(colour_at("a.ply --field zone --colour-map categories", 0.5, 0.5), dvec3(188, 189, 34));
    const std::string view =
        "a.ply --field error --colour-map coolwarm --no-legend" + replaced(tenths, "10x10", "400x300");
    const Image plain = render(view), lined = render(view + " --isolines 5");
    for (int x = 10; x < 390; ++x)
        EXPECT_EQ(pixel(lined, x, 100) != pixel(plain, x, 100), x % 80 == 0 || x % 80 == 79) << x;
    EXPECT_GT(differing_pixels(plain, render(replaced(view, " --no-legend", ""))), 1000);
}

TEST_F(Fields, OtherFormatsKeepTheirNumbersToo) {
    const auto names = [&](const std::string& name, const std::string& bytes) {
        const Model model = model_from(name, bytes);
        std::vector<std::string> all;
        for (const Field& field : model.meshes.at(0).fields)
            all.push_back(fmt::format("{} {}", field.name, field[1]));
        return fmt::format("{}", fmt::join(all, ", "));
    };
    EXPECT_EQ(names("a.csv", "x,y,z,vx,vy,vz\n0,0,0,0,0,0\n1,0,0,2,3,6\n"), "vx 2, vy 3, vz 6, v 7");
    EXPECT_EQ(names("a.pts", "2\n0 0 0 -9 1 2 3\n1 0 0 -5 1 2 3\n"), "intensity -5");
    EXPECT_EQ(names("a.gltf", replaced(gltf_triangle(), "\"POSITION\"", R"("_Shift": 0, "POSITION")")),
              "Shift 1, Shift.x 1, Shift.y 0, Shift.z 0");
}

TEST_F(Fields, TheValueAtAPointIsTheClosedFormsOnFacesOnCutsAndWhenMeasured) {
    Scene scene = open_scene(write("bricks.vtk", bricks()));
    scene.view.camera = {{2, 2.5, 3}, {0.5, 0.5, 0}};
    const dvec4 plane(-0.3, -0.2, -1, 0.45);
    scene.clip_planes = {plane};
    const Pipeline pipeline = pipeline_of(scene);
    int on_cut = 0, on_faces = 0;
    Random random(5);
    for (int i = 0; i < 200; ++i) {
        scene.look.field = {"heat"};
        const FieldQuery heat = *field_shown_by(scene);
        field_on_cut(scene.models[0].shown(), plane, heat).get();
        const auto hit = pick_in_scene(scene, pipeline, dvec2(640, 360) + dvec2(random.vector(150)), 0.01, false);
        if (!hit) continue;
        ++(hit->cut ? on_cut : on_faces);
        EXPECT_NEAR(field_at(scene, heat, *hit).value(), hit->point.x + 10 * hit->point.z, 1e-5);
        scene.look.field = {"thickness"};
        if (!hit->cut) {
            EXPECT_NEAR(field_at(scene, *field_shown_by(scene), *hit).value(), 1, 1e-6);
        }
    }
    EXPECT_GT(std::min(on_cut, on_faces), 20);
}

TEST_F(FieldsInWindow, AFieldIsChosenItsRangeDraggedAndItsValueShown) {
    write("a.ply", square_with(0, 10));
    open("a.ply --view front --size 1280x720");
    use("Look");
    use("field menu");
    use("scalar_Error");
    const Rect histogram = control("histogram"), pane = control("camera pane");
    const int y = histogram.y + histogram.height / 2;
    drag({histogram.x + histogram.width - 6, y}, {histogram.x + histogram.width / 2, y});
    send(fmt::format("mousemove {} {}", pane.x + pane.width / 2, pane.y + pane.height / 2));
    settle();
    const std::string texts = shown();
    const std::size_t label = texts.find("scalar_Error: ");
    ASSERT_NE(label, std::string::npos) << texts;
    EXPECT_NEAR(std::stod(texts.substr(label + 14)), 5, 0.05);
    EXPECT_TRUE(near(close().look.field_range.value(), {0, 5}, 0.1));
}

TEST_F(FieldsInWindow, ABareCloudIsLitAndASlabKeepsItsThicknessAsItMoves) {
    open("'" + (cases / "peers/two-scans.e57").string() + "'");
    use("Cut");
    use("+ Slab");
    type_into("thickness", "0.5");
    type_into("position", "3");
    const Scene scene = close();
    EXPECT_TRUE(scene.look.eye_dome);
    ASSERT_EQ(scene.clip_planes.size(), 2U);
    EXPECT_TRUE(near(abs(dvec2(std::min(scene.clip_planes[0].w, scene.clip_planes[1].w),
                               std::max(scene.clip_planes[0].w, scene.clip_planes[1].w))),
                     {2.75, 3.25}, 1e-9));
    open("--no-eye-dome '" + (cases / "peers/two-scans.e57").string() + "'");
    EXPECT_FALSE(close().look.eye_dome);
}

} // namespace
} // namespace frusta::test
