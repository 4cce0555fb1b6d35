#include "analysis/topology/analysis.h"
#include "formats/store/store.h"
#include "formats/text/text.h"
#include "mesh/building/triangulate.h"
#include "support/fixture.h"
#include "support/samples.h"

#include <set>

namespace frusta::test {
namespace {

using Readers = InFolder;

std::optional<double> volume_of(const std::string& name, std::string_view bytes) {
    Progress progress;
    return analysis_of({std::make_shared<const Model>(model_from(name, bytes))}).get(progress)->volume;
}

std::string widened(const std::string& text, int size, bool big_endian) {
    std::string wide;
    for (const char c : text)
        wide += big_endian ? std::string(size - 1, '\0') + c : c + std::string(size - 1, '\0');
    return wide;
}

TEST(Numbers, EverySpellingIsReadAndNothingElse) {
    for (const char* word : {"1.5", "+1.5", "15e-1", ".15E+1", "1,5", "0.15D1", "1.5f", "0x1.8p0", "1.5,"})
        EXPECT_EQ(parse_number(word), 1.5) << word;
    EXPECT_EQ(parse_number("−2."), -2);
    EXPECT_TRUE(std::isnan(parse_number("-1.#IND00").value()));
    for (const char* word : {"", "oops", "1.5.2", "1,234.5", "1,2,3", "--1", "+-1", "1e", "e5", ".", "f", "0x", "1 2"})
        EXPECT_EQ(parse_number(word), std::nullopt) << word;
}

TEST_F(Readers, OneTextLayerServesEveryFormat) {
    for (const char* name : {"obj-plain.obj", "stl-ascii.stl", "ply-ascii.ply", "off-plain.off"}) {
        const std::string text = contents(cases / name);
        std::string capitals = text;
        std::ranges::transform(text, capitals.begin(), [](unsigned char c) { return std::toupper(c); });
        const std::vector<std::string> variants{"\xEF\xBB\xBF" + text,
                                                "\xFF\xFE" + widened(text, 2, false),
                                                "\xFE\xFF" + widened(text, 2, true),
                                                widened(text, 2, false),
                                                std::string("\xFF\xFE\0\0", 4) + widened(text, 4, false),
                                                replaced(text, "\n", "\r\n"),
                                                replaced(text, "\n", "\r"),
                                                replaced(text, "\n", " \t\n\n"),
                                                replaced(text, " ", "\t "),
                                                replaced(text, ".", ","),
                                                replaced(text, ".5 ", ".5 \\\n "),
                                                replaced(text, ".5\n", ".5 # caf\xE9\n"),
                                                capitals,
                                                text.substr(0, text.size() - 1),
                                                text + "\x1A"};
        for (std::size_t i = 0; i < variants.size(); ++i)
            for (const char* called : {name, "no-extension", "wrong.glb"})
                EXPECT_EQ(error_from([&] { EXPECT_NEAR(volume_of(called, variants[i]).value_or(0), 24, 1e-12); }), "")
                    << name << ", variant " << i;
    }
}

TEST_F(Readers, EveryTruncationEndsInAModelOrAnErrorThatNamesTheFile) {
    write("cloud.xyz", "x y z r g b\n0 0 0 255 0 0\n1.5 2 3 0 255 0\n");
    for (const Path& file :
         {cases / "obj-plain.obj", cases / "obj-utf16le.obj", cases / "stl-ascii.stl", cases / "stl-binary.stl",
          cases / "ply-ascii.ply", cases / "ply-big-endian.ply", cases / "ply-triangle-strips.ply",
          cases / "off-plain.off", cases / "everyday/off-binary.off", cases / "everyday/stl-big-endian.stl",
          folder / "cloud.xyz"}) {
        const std::string whole = contents(file), name = file.filename();
        const std::size_t triangles = model_from(name, whole).totals.triangles;
        for (std::size_t size = 0; size < whole.size(); ++size) {
            const std::vector<char> exact(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(size));
            const std::string fault = error_from([&] {
                const Model model = model_from(name, {exact.data(), size});
                EXPECT_FALSE(model.extent.box.empty());
                // Only OBJ and XYZ have no count or closing word by which a cut could be seen.
                EXPECT_TRUE(name.starts_with("obj") || model.totals.triangles == triangles) << name << " at " << size;
            });
            EXPECT_TRUE(fault.empty() || fault.starts_with(name)) << fault;
        }
    }
}

TEST_F(Readers, DamageIsNamedWithItsPlace) {
    EXPECT_CONTAINS(fault_in("a.obj", "v 0 0 0\r\n\r\nv 1 nan 0\r\n"), "a.obj: line 3");
    EXPECT_CONTAINS(fault_in("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 -4\n"), "line 4: vertex index -4");
    EXPECT_CONTAINS(fault_in("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/2\n"),
                    "line 5: texture coordinate index 2");
    EXPECT_CONTAINS(fault_in("a.obj", "# nothing\n"), "empty");
    EXPECT_CONTAINS(fault_in("a.glb", "\n<!DOCTYPE html><html>Not found"), "web page");
    EXPECT_CONTAINS(fault_in("a.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 3\n"), "line 6: vertex index 3");
    EXPECT_CONTAINS(fault_in("a.off", "OFF\n4000000000 1 0\n0 0 0\n"), "truncated");
    EXPECT_CONTAINS(fault_in("a.xyz", "0 0 0\n1 1 1\n2 x 2\n"), "line 3");
    EXPECT_CONTAINS(fault_in("a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 O 0\n"), "line 4");
    EXPECT_CONTAINS(fault_in("a.xyz", "1.O 2 3\n1 1 1\n"), "line 1");
    EXPECT_CONTAINS(fault_in("a.pts", "1000\n1 2 3\n"), "truncated");
    EXPECT_CONTAINS(fault_in("a.obj", "v 0 0 0\nv1 0 0\n"), "line 2");
    EXPECT_CONTAINS(fault_in("a.obj", contents(cases / "obj-plain.obj") + "f 1 2 3" + std::string(99, '\0')),
                    "truncated");
    std::string stl = contents(cases / "stl-binary.stl");
    EXPECT_CONTAINS(fault_in("a.stl", stl.substr(0, 84 + 50 * 7)), "truncated");
    EXPECT_CONTAINS(fault_in("a.stl", stl.replace(96, 4, bytes_of(NAN))), "byte 96");
}

TEST_F(Readers, ANameMayEndInABackslash) {
    EXPECT_NEAR(volume_of("a.obj", "g C:\\models\\\n" + box_obj(dvec3(0), dvec3(2))).value_or(0), 8, 1e-12);
}

TEST_F(Readers, WrongCountsAreMendedWhereTheDataIsWhole) {
    const std::string off = contents(cases / "off-plain.off"), ply = contents(cases / "ply-ascii.ply"),
                      binary = contents(cases / "ply-big-endian.ply");
    for (const std::string& bytes :
         {replaced(off, "8 6 12", "8 5 0"), replaced(off, "8 6 12", "8 9 0"), replaced(off, "8 6 12", "9 6 0"),
          replaced(off, "8 6 12", "0 0 0"), replaced(ply, "face 6", "face 12"), replaced(ply, "vertex 8", "vertex 7"),
          replaced(binary, "face 6", "face 0"), replaced(binary, "face 6", "face 7"),
          contents(cases / "stl-binary.stl").replace(80, 4, bytes_of(20))}) {
        EXPECT_NEAR(volume_of("box", bytes).value_or(0), 24, 1e-12);
        EXPECT_CONTAINS(model_from("box", bytes).warnings.at(0), "count");
    }
}

TEST_F(Readers, PlyHasEveryPropertyTypeInBothByteOrders) {
    for (const bool big : {false, true}) {
        const auto value = [&](auto number) {
            const std::string bytes = bytes_of(number);
            return big ? std::string(bytes.rbegin(), bytes.rend()) : bytes;
        };
        std::string file =
            fmt::format("ply\nformat binary_{}_endian 1.0\ncomment from C:\\scans\\\nelement vertex 3\nproperty char "
                        "x\nproperty ushort y\n"
                        "property list uint8 float junk\nproperty double z\nelement face 1\nproperty int16 flags\n"
                        "property list uint short vertex_index\nproperty float red\nproperty float green\nproperty "
                        "float blue\nend_header\n",
                        big ? "big" : "little");
        for (int i = 0; i < 3; ++i)
            file += value(static_cast<std::int8_t>(-i)) + value(static_cast<std::uint16_t>(20000 * i * i / 2)) +
                    value(std::uint8_t{1}) + value(9.F) + value(5400000.001);
        file += value(short{7}) + value(3U) + value(short{0}) + value(short{1}) + value(short{2}) + value(1.F) +
                value(0.5F) + value(0.F);
        const Model model = model_from("a.ply", file);
        EXPECT_EQ(model.extent.box, (Box{{-2, 0, 5400000.001}, {0, 40000, 5400000.001}}));
        EXPECT_EQ(model.meshes[0].colours.at(2), Rgba8(255, 128, 0, 255));
    }
}

TEST_F(Readers, PointListsComeInManyShapes) {
    for (const char* text :
         {"1.5 2 3\n4 5 6\n", "1.5,2,3\n4,5,6\n", "1.5, 2, 3\n4, 5, 6", "1,5;2;3\n4;5;6\n", "1,5\t2\t3\n4\t5\t6\n",
          "2\n1.5 2 3 7\n4 5 6 7\n", "My scan\n\n\"id\",\"Z\",\"Y\",\"X\"\nA,3,2,1.5\nB,6,5,4\n",
          "ID;X [m];Y [m];Z [m]\n7;1,5;2;3\n8;4;5;6\n",
          "Point,Easting,Northing,Elevation,Note\n7,1.5,2,3,tree\n8,4,5,6,post\n", "1\n1.5 2 3\n1\n4 5 6\n",
          "Scan 2024 01 02\n1.5 2 3\n4 5 6\n", "2\nwater\nO 1.5 2 3\nH 4 5 6\n", "1.5 2 3\nnan nan nan\n4 5 6\n"})
        EXPECT_EQ(model_from("a.xyz", text).extent.box, (Box{{1.5, 2, 3}, {4, 5, 6}})) << text;
    EXPECT_EQ(model_from("a.xyz", "0 0 0 255 128 0\n").meshes[0].colours.at(0), Rgba8(255, 128, 0, 255));
    EXPECT_EQ(model_from("a.pts", "1\n0 0 0 -900 255 128 0\n").meshes[0].colours.at(0), Rgba8(255, 128, 0, 255));
    EXPECT_EQ(model_from("a.xyz", "0 0 0 0.6 -0.8 0\n").meshes[0].normals.size(), 1U);
}

TEST(Triangulation, KeepsTheAreaOfAnyStarShapedPolygon) {
    Random random(8);
    for (int round = 0; round < 300; ++round) {
        const int count = 4 + random.below(round == 0 ? 2000 : 30);
        const dquat turn = angleAxis(random.between(0, 7), normalize(random.vector(1)));
        std::vector<dvec3> polygon;
        polygon.reserve(count);
        for (int i = 0; i < count; ++i)
            polygon.push_back(turn * dvec3(std::cos(2 * pi * i / count), std::sin(2 * pi * i / count), 0) *
                              random.between(0.1, 1));
        std::vector<FaceTriangle> triangles;
        triangulate(polygon, {}, triangles);
        ASSERT_EQ(triangles.size(), count - 2U);
        double fan = 0, cut = 0;
        for (int i = 0; i < count; ++i)
            fan += length(cross(polygon[i], polygon[(i + 1) % count]));
        for (const auto& [c, diagonals] : triangles)
            cut += dot(turn * dvec3(0, 0, 1), cross(polygon[c[1]] - polygon[c[0]], polygon[c[2]] - polygon[c[0]]));
        EXPECT_NEAR(cut, fan, 1e-9);
    }
}

TEST(Normals, AreSmoothOnCurvesAndSharpAtEdges) {
    const Mesh ball = model_from("a.obj", torus_obj(0, 1, 32)).meshes[0];
    for (const Index vertex : ball.triangles.indices)
        EXPECT_TRUE(near(dvec3(ball.normals[vertex]), ball.positions[vertex], 0.05));
    const Mesh box =
        model_from("a.obj", "vn nan 0 0\nvn 0 0 0\n" + box_obj(dvec3(0), dvec3(1)) + "f 1//1 3//2 4//1\n").meshes[0];
    for (std::size_t corner = 0; corner < box.triangles.indices.size(); ++corner) {
        const auto [a, b, c] = box.triangle(corner / 3);
        EXPECT_TRUE(near(dvec3(box.normals[box.triangles.indices[corner]]), normalize(cross(b - a, c - a)), 1e-6));
    }
}

TEST(Normals, FollowSmoothingGroups) {
    const auto normals_at_origin = [](const std::string& obj) {
        const Mesh mesh = model_from("a.obj", obj).meshes[0];
        std::set<std::array<long, 3>> found;
        for (const Index vertex : mesh.triangles.indices)
            if (const vec3 n = mesh.normals[vertex] * 100.0F; mesh.positions[vertex] == dvec3(0))
                found.insert({std::lround(n.x), std::lround(n.y), std::lround(n.z)});
        return found;
    };
    using Set = std::set<std::array<long, 3>>;
    const std::string square = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n",
                      shallow = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv -1 0 0.1\n";
    EXPECT_EQ(normals_at_origin(square + "s 1\nf 1 2 3\nf 1 3 4\n"), (Set{{71, 0, 71}}));
    EXPECT_EQ(normals_at_origin(square + "f 1 2 3\nf 1 3 4\n"), (Set{{0, 0, 100}, {100, 0, 0}}));
    EXPECT_EQ(normals_at_origin(shallow + "f 1 2 3\nf 1 3 4\n"), (Set{{5, 0, 100}}));
    for (const char* faces : {"s 1\nf 1 2 3\ns 2\nf 1 3 4\n", "s off\nf 1 2 3\nf 1 3 4\n"})
        EXPECT_EQ(normals_at_origin(shallow + faces), (Set{{0, 0, 100}, {10, 0, 100}}));
}

TEST(Triangulation, LeavesAnyHolesOpen) {
    Random random(21);
    for (int round = 0; round < 100; ++round) {
        PolygonMesh polygons;
        std::vector<std::vector<Index>> loops;
        const bool in_rows = round % 2 == 0;
        const dquat turn =
            round % 3 == 0 ? dquat(1, 0, 0, 0) : angleAxis(random.between(0, 7), normalize(random.vector(1)));
        double area = 0;
        const auto add_square = [&](dvec2 low, double side) {
            loops.emplace_back();
            for (const dvec2 corner : {dvec2(0, 0), dvec2(1, 0), dvec2(1, 1), dvec2(0, 1)}) {
                loops.back().push_back(static_cast<Index>(polygons.mesh.positions.size()));
                polygons.mesh.positions.push_back(turn * dvec3(low + corner * side, 0));
            }
            if (random.below(2) == 0) std::ranges::reverse(loops.back());
            area += loops.size() == 1 ? side * side : -side * side;
        };
        add_square({0, 0}, 4);
        for (int x = 0; x < 4; ++x)
            for (int y = 0; y < 4; ++y)
                if (round == 0 || random.below(2) == 0)
                    add_square(dvec2(x, y) + (in_rows ? 0.25 : random.between(0.1, 0.3)),
                               in_rows ? 0.5 : random.between(0.2, 0.6));
        polygons.add_face_with_holes(loops);
        const Mesh mesh = finish_mesh(polygons);
        Progress progress;
        const Topology topology = analyse(mesh, progress);
        EXPECT_NEAR(topology.area, area, 1e-9) << round;
        int borders = 0;
        for (const std::uint8_t sides : mesh.diagonals)
            borders += 3 - std::popcount(sides);
        EXPECT_EQ(borders, 4 * std::ssize(loops)) << "no bridge is drawn as an edge";
    }
}

TEST_F(Readers, StrayPointsLeaveTheViewToTheRest) {
    Random random(22);
    std::string cloud;
    for (int i = 0; i < 500; ++i)
        cloud += option(random.vector(1)) + '\n';
    write("plain.xyz", cloud);
    write("stray.xyz", cloud + "900000,0,0\n0,-50,0\n0,0,-7000\n");
    const Json facts = json("info stray.xyz");
    EXPECT_EQ(facts["bounds"]["max"][0], 900000);
    EXPECT_CONTAINS(facts["warnings"].dump(), "far from");
    EXPECT_NEAR(coverage(render("stray.xyz --size 200x200")).count, coverage(render("plain.xyz --size 200x200")).count,
                150);
    EXPECT_TRUE(json("trace stray.xyz --view front --point 0,0,-7000")["points"][0]["inside"].get<bool>());

    write("floor.obj", torus_obj(3, 1, 30) + "v -900 -900 0\nv 900 -900 0\nv 0 900 0\nf -3 -2 -1\n");
    EXPECT_EQ(json("info floor.obj")["warnings"].size(), 0U) << "a floor is no stray";
}

TEST_F(Readers, WhatIsNotReadIsNamedWithWhatToExport) {
    const std::string binary_fbx = std::string("Kaydara FBX Binary  \0\x1A\0", 23) + bytes_of(6100, 0, 0);
    for (const auto& [name, bytes, phrase] : std::vector<std::array<std::string, 3>>{
             {"a.fbx", binary_fbx, "FBX 6"},
             {"a.fbx", "; FBX 6.1.0 project file\nFBXHeaderExtension:  {\nFBXVersion: 6100\n}\n", "FBX 6"},
             {"a.obj", "BLENDER-v304REND", "Blender"},
             {"a.blend", "\x28\xB5\x2F\xFD\1\2\3", "Blender"},
             {"a.SLDPRT", std::string(134, '\1'), "SolidWorks"},
             {"a.usdz", zip_of({{"a.usdc", "PXR-USDC"}}), "USD"},
             {"a", "#usda 1.0\n", "USD"},
             {"a.txt", "DBRep_DrawableShape\n\nCASCADE Topology V1\n1 2 3\n1 2 3\n1 2 3\n", "BREP"},
             {"a.wrl", "#VRML V1.0 ascii\nSeparator {}", "VRML 1"},
             {"a.gltf", R"({"asset": {"version": "1.0"}, "meshes": {}})", "glTF 1"}}) {
        const Outcome outcome = run("info " + write(name, bytes).string());
        EXPECT_EQ(outcome.status, 1);
        EXPECT_CONTAINS(outcome.err, phrase);
        EXPECT_CONTAINS(outcome.err, "export it as");
        EXPECT_EQ(outcome.err.find("damaged"), std::string::npos) << outcome.err;
    }
    write("a.mtl", "newmtl paint\nmap_Kd a.ktx2\n");
    write("a.ktx2", "\xABKTX 20\xBB\r\n\x1A\n");
    write("a.obj", "mtllib a.mtl\nusemtl paint\n" + box_obj(dvec3(0), dvec3(1)));
    EXPECT_CONTAINS(json("info a.obj")["warnings"].dump(), "KTX texture, which is not read");
}

TEST_F(Readers, SideFilesAreFoundHoweverTheyAreSpelled) {
    Budget budget(folder);
    Disk disk(budget);
    const Path wanted = write("Maps/Caf\xC3\xA9 1.png", "x"), russian = write("\xD0\xB4\xD0\xBE\xD0\xBC.png", "x");
    for (const char* spelling :
         {"Maps/Café 1.png", "maps\\CAFÉ 1.PNG", "C:\\Users\\me\\Maps\\Caf\xE9 1.png", "/home/other/Café 1.png",
          "file:///x/Maps/Caf%C3%A9%201.png", "\"Café 1.png\"", "..\\old\\Café 1.png", "MAPS/CAFE\xCC\x81 1.png"})
        EXPECT_EQ(disk.find(folder, spelling), wanted) << spelling;
    EXPECT_EQ(disk.find(folder, "\xE4\xEE\xEC.png"), russian);
    ASSERT_EQ(shell("mkfifo pipe.png").status, 0);
    for (const char* spelling : {"pipe.png", "/dev/zero", "Maps", "", "gone.png"})
        EXPECT_EQ(disk.find(folder, spelling), std::nullopt) << spelling;
}

TEST_F(Readers, AnExportersSlipStillShowsTheModel) {
    write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nusemtl Material #1\nf 1 2 3 4\n");
    for (const auto& [body, red] :
         {std::pair("KD 1,0 0,5 0\nd 0", 255), {"Kd 255 128 0\nTr 1", 255}, {"Kd 0 0 0", 199}, {"Kd oops", 199}}) {
        write("a.mtl", std::string("newmtl Material #1\n") + body);
        EXPECT_EQ(pixel(render(std::string("a.obj") + facing_unit_square), 16, 16).r, red) << body;
        EXPECT_EQ(json("info a.obj")["warnings"].size(), 1U) << body;
    }
}

TEST_F(Readers, GlassIsBlendedFromBackToFront) {
    write("a.mtl", "newmtl front\nKd 1 0 0\nd 0.5\nnewmtl back\nKd 0 1 0\nd 0.5\n");
    write("a.obj", "mtllib a.mtl\nv 0 0 .1\nv 3 0 .1\nv 0 3 .1\nv 0 0 0\nv 3 0 0\nv 0 3 0\nusemtl front\nf 1 2 "
                   "3\nusemtl back\nf 4 5 6\n");
    EXPECT_TRUE(near(dvec3(pixel(render(std::string("a.obj") + facing_unit_square), 16, 16)),
                     dvec3(127.5, 63.75, 0) + dvec3(32, 64, 96) / 4.0, 1.5));
}

TEST_F(Readers, SeveralFilesMakeOneSceneWithPointsAndLines) {
    write("dot.xyz", "0.25 0.75 0 255 0 0\n");
    write("line.obj", "v 0 0.25 0 0 1 0\nv 1 0.25 0 0 1 0\nl 1 2\n");
    const Image image = render(std::string("dot.xyz line.obj") + facing_unit_square);
    EXPECT_EQ(pixel(image, 8, 24), glm::ivec4(255, 0, 0, 255));
    EXPECT_EQ(pixel(image, 20, 8), glm::ivec4(0, 255, 0, 255));
    const Outcome outcome = run("info --json dot.xyz gone.obj line.obj");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(std::ranges::count(outcome.out, '\n'), 2);
}

} // namespace
} // namespace frusta::test
