#include "base/strings.h"
#include "formats/reader.h"
#include "support/fixture.h"
#include "support/samples.h"

/// Scans, simulation meshes and drawings. The files that are right are among the cases.
namespace frusta::test {
namespace {

using Scans = InFolder;

std::vector<Path> samples_of_scans() {
    std::vector<Path> files;
    for (const char* group : {"field", "peers", "splats"})
        for (const auto& entry : std::filesystem::directory_iterator(cases / group))
            if (std::ranges::count(
                    split(".las .laz .e57 .pcd .ptx .vtk .vtp .vtu .vti .msh .dxf .x3d .spz .splat", ' '),
                    extension_of(entry)) > 0)
                files.push_back(entry);
    return files;
}

TEST_F(Scans, EachIsTheSameInAnArchiveAndIsRefusedAtItsPlaceWhenCutShort) {
    const std::vector<Path> files = samples_of_scans();
    ASSERT_GT(files.size(), 30U);
    for (const Path& file : files) {
        const std::string name = file.filename(), bytes = contents(file);
        EXPECT_EQ(model_from("a.zip", zip_of({{"in/" + name, bytes}})).bounds, model_from(name, bytes).bounds) << name;
        for (const std::size_t size : {bytes.size() / 2 + 1, bytes.size() * 3 / 4 + 1}) {
            const std::string fault = fault_in(name, bytes.substr(0, size));
            EXPECT_TRUE(fault.starts_with(name + ": line ") || fault.starts_with(name + ": byte "))
                << name << ": " << fault;
        }
    }
}

TEST_F(Scans, ABillionPointsAreRefusedBeforeRoomIsMadeForThem) {
    const auto with_count = [&](const char* name, std::size_t place) {
        return contents(cases / name).replace(place, 4, bytes_of(1'000'000'000));
    };
    for (const auto& [name, bytes] : std::map<std::string, std::string>{
             {"a.las", with_count("peers/laspy-format-1.las", 107)},
             {"a.laz", with_count("peers/laspy-format-8.laz", 247)},
             {"a.spz", with_count("splats/version-4.spz", 8)},
             {"a.pcd", replaced(contents(cases / "field/pcd-compressed.pcd"), "POINTS 36", "POINTS 1000000000")},
             {"a.ptx", replaced(contents(cases / "field/ptx-two-registered-scans.ptx"), "5", "250000000")},
             {"a.vtk", "# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 1000000000 float\n0 0 0\n"},
             {"a.vtu", replaced(contents(cases / "field/vtu-appended-raw-full-last-block.vtu"), "Points=\"12",
                                "Points=\"1000000000")},
             {"a.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n1000000000\n1 0 0 0\n"}}) {
        write(name, bytes);
        const Outcome outcome = run_within(2000, "info " + name);
        EXPECT_EQ(outcome.status, 1);
        EXPECT_CONTAINS(outcome.err, "promises") << name;
        EXPECT_TRUE(outcome.err.find(name + ": line") != std::string::npos ||
                    outcome.err.find(name + ": byte") != std::string::npos)
            << outcome.err;
    }
}

TEST_F(Scans, ALazLayerThatIsLongerThanItsFileIsCalledDamage) {
    // The first chunk follows the place of the table. It has one plain point, a count, and the sizes of its layers.
    const std::string bytes = contents(cases / "peers/laspy-format-8.laz");
    const std::size_t sizes = stored_at<std::uint32_t>(&bytes[96]) + 8 + stored_at<std::uint16_t>(&bytes[105]) + 4;
    constexpr std::size_t positions = 0, colours = 9, infrared = 10;
    for (const std::size_t layer : {positions, colours, infrared}) {
        write("a.laz", std::string(bytes).replace(sizes + 4 * layer, 4, bytes_of(2'100'000'000)));
        const Outcome outcome = run_within(2000, "info a.laz");
        EXPECT_EQ(outcome.status, 1);
        EXPECT_CONTAINS(outcome.err, "truncated or damaged at point 1 ") << layer;
    }
}

TEST_F(Scans, DamageAndFormatsThatAreNotReadAreNamed) {
    std::string scan = contents(cases / "peers/two-scans.e57");
    scan[100] ^= 1;
    EXPECT_CONTAINS(fault_in("a.e57", scan), "byte 0: the page that begins here is damaged");
    EXPECT_CONTAINS(fault_in("a.usda", "#usda 1.0\n1 2 3\n4 5 6\n7 8 9\n"), "USD");
    EXPECT_CONTAINS(fault_in("a.inp", "*Node\n1, 0, 0, 0\n2, 1, 0, 0\n3, 0, 1, 0\n"), "Abaqus");
    EXPECT_CONTAINS(fault_in("a.msh", "(0 \"grid\")\n1 2 3\n4 5 6\n7 8 9\n"), "Fluent");
    EXPECT_EQ(model_from("a.txt", contents(cases / "field/ptx-two-registered-scans.ptx")).format, "ptx");
}

TEST_F(Scans, ClassesAndScansArePartsThatCanBeHidden) {
    copy(cases / "peers", folder);
    EXPECT_EQ(json("info two-scans.e57")["part_names"], Json({"station 0", "station 1"}));
    EXPECT_EQ(json("info laspy-format-8.laz")["part_names"],
              Json({"unclassified", "ground", "building", "bridge deck", "class 64"}));
    const std::string view = " --view top --orthographic --field classification --field-range 2,3 --colour-map grey "
                             "--no-legend --samples 1 --size 200x200";
    const auto black = [&](const std::string& more) {
        return std::ranges::count(render("laspy-format-8.laz --hide unclassified" + more + view).pixels,
                                  Rgba8(0, 0, 0, 255));
    };
    EXPECT_GT(black(""), 0);
    EXPECT_EQ(black(" --hide ground"), 0);
}

TEST_F(Scans, X3dHasAHeadAndSetsOfItsOwn) {
    const std::string points = R"(<Coordinate point="0 0 0, 1 0 0, 0 1 0, 1 1 0"/>)";
    write("a.x3d", R"(<X3D><head><unit category="length" name="mm" conversionFactor="0.001"/></head><Scene><Shape>
        <IndexedTriangleSet index="0 1 2 2 1 3">)" +
                       points + R"(<ColorRGBA color="0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1"/></IndexedTriangleSet></Shape>
        <Transform translation="0 0 -1"><Shape><TriangleStripSet stripCount="4">)" +
                       points + R"(</TriangleStripSet></Shape></Transform></Scene></X3D>)");
    const Json facts = json("info a.x3d");
    EXPECT_EQ(Json({facts["area"], facts["unit"], facts["wrongly_wound_triangles"]}), Json({2, "mm", 0}));
    EXPECT_EQ(colour_at("a.x3d", 0.7, 0.7), dvec3(0, 255, 0));
    EXPECT_EQ(model_from("a.x3dv", "#X3D V3.3 utf8\nPROFILE Interchange\nMETA \"a\" \"b\"\nShape{geometry Box{}}")
                  .totals.triangles,
              12U);
}

TEST_F(Scans, EyeDomeLightingShowsAStepAndSpacedPointsCloseTheirGaps) {
    std::string points;
    for (int y = 0; y < 40; ++y)
        for (int x = 0; x < 40; ++x)
            points += fmt::format("{} {} {}\n", (x + 0.5) / 40, (y + 0.5) / 40, x < 20 ? 0 : 0.2);
    write("step.xyz", points);
    const std::string view =
        "step.xyz --eye 0,0,1 --center 0,0,0 --up 0,1,0 --ortho 0,1,0,1,0.5,1.5 --size 320x320 --samples 1";
    const Image open = render(view), closed = render(view + " --spaced-points"),
                shaded = render(view + " --spaced-points --eye-dome");
    const auto covered = [](const Image& image) {
        return std::ranges::count(image.pixels, plain_grey) / (320.0 * 320);
    };
    EXPECT_LT(covered(open), 0.2);
    EXPECT_GT(covered(closed), 0.95);
    EXPECT_EQ(pixel(shaded, 84, 164), pixel(closed, 84, 164));
    int darkest = 255;
    for (int x = 148; x < 160; ++x)
        darkest = std::min(darkest, pixel(shaded, x, 164).r);
    EXPECT_LT(darkest, 0.6 * plain_grey.r) << "at the foot of the step";
    EXPECT_EQ(pixel(shaded, 164, 164), pixel(closed, 164, 164)) << "on top of it";
}

TEST_F(Scans, ACloudKeepsItsColourOnWhiteAndShowsUnderAnyMap) {
    write("a.mtl", "newmtl red\nKd 1 0 0\n");
    write("a.obj", "mtllib a.mtl\nusemtl red\nv 0 0 0\nv 1 0 0\nv 0 1 0\np 1 2 3\n");
    write("a.xyz", "0 0 0 255 0 0\n1 0 0 255 0 0\n0 1 0 255 0 0\n");
    for (const std::string name : {"a.obj", "a.xyz"}) {
        EXPECT_GT(std::ranges::count(render(name + " --background '#ffffff'").pixels, Rgba8(255, 0, 0, 255)), 3)
            << name;
        EXPECT_GT(coverage(render(name + " --shading thickness --no-legend")).count, 9) << name;
    }
}

} // namespace
} // namespace frusta::test
