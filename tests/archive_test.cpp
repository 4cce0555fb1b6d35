#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Archives = InFolder;
using ArchiveWindow = InWindow;

const std::string download = zip_of({{"readme.txt", "1 2 3\n4 5 6\n7 8 9\n"},
                                     {"obj/box.obj", box_obj(dvec3(0), dvec3(1))},
                                     {"stl/Box.STL", contents(cases / "stl-binary.stl")},
                                     {"stl/lid.stl", contents(cases / "stl-ascii.stl")}});

TEST_F(Archives, ShowEachModelOnceUnlessOneIsChosen) {
    write("a.zip", download);
    const Json all = json("info a.zip");
    EXPECT_EQ(all["parts"], 2);
    EXPECT_NEAR(all["volume"].get<double>(), 1 + 24, 1e-9);
    EXPECT_EQ(all["members"], Json({"obj/box.obj", "stl/Box.STL", "stl/lid.stl"}));
    EXPECT_CONTAINS(all["warnings"].dump(), "stl/Box.STL");
    for (const char* name : {"stl/Box.STL", "box.stl"})
        EXPECT_NEAR(json(std::string("info a.zip --member ") + name)["volume"].get<double>(), 24, 1e-9);
    refuse("info a.zip --member roof.stl", 2, {"a.zip", "roof.stl", "stl/lid.stl"});

    const Image chosen = render("a.zip --member box.obj --size 64x64 --save-scene a.frusta");
    EXPECT_EQ(differing_pixels(render("a.frusta"), chosen), 0);
    EXPECT_GT(differing_pixels(render("a.zip --size 64x64"), chosen), 100);
}

TEST_F(Archives, OneBadMemberDoesNotStopTheOthers) {
    const Model model =
        model_from("a.zip", zip_of({{"bad.obj", "v 0 0 oops\n"}, {"good.obj", box_obj(dvec3(0), dvec3(1))}}));
    EXPECT_CONTAINS(model.warnings.at(0), "bad.obj: line 1");
    EXPECT_CONTAINS(fault_in("a.zip", zip_of({{"in/bad.obj", "v 0 0 oops\n"}})), "a.zip/in/bad.obj: line 1");
    EXPECT_CONTAINS(fault_in("a.zip", zip_of({{"notes.txt", "hello"}})), "no model that Frusta reads, only notes.txt");
    EXPECT_CONTAINS(fault_in("a.zip", replaced(zip_of({{"a.obj", box_obj(dvec3(0), dvec3(1))}}), "v 1 1 1", "v 1 1 2")),
                    "damaged");
}

TEST_F(Archives, SideFilesAreFoundInsideAndNeverOutside) {
    const std::string tile = contents(cases / "mtl-texture/tile.png"),
                      obj = contents(cases / "mtl-texture/mtl-texture.obj");
    const Path outside = write("secret.png", tile);
    for (const std::string& reference :
         {outside.string(), std::string("../secret.png"), std::string("x/../../secret.png")}) {
        write("a.zip", zip_of({{"../../a.obj", obj}, {"paint.mtl", "newmtl paint\nmap_Kd " + reference}}));
        const Outcome outcome = shell("strace -f -e trace=file -o calls frusta info a.zip");
        EXPECT_CONTAINS(outcome.out, "was not found");
        EXPECT_EQ(contents(folder / "calls").find("secret"), std::string::npos);
        EXPECT_EQ(shell("grep O_CREAT calls | grep -v tsan.rodata").out, "") << "nothing is unpacked";
    }
    write("b.zip", zip_of({{"source/upload.zip",
                            zip_of({{"a.obj", obj}, {"paint.mtl", "newmtl paint\nmap_Kd C:\\maps\\Tile.png"}})},
                           {"textures/tile.png", tile}}));
    EXPECT_EQ(colour_at("b.zip", 0.25, 0.75), dvec3(255, 0, 0));
}

TEST_F(Archives, HelperProgramsReadFromThemToo) {
    const Path split = cases / "cad/split";
    std::vector<std::pair<std::string, std::string>> files{{"a.fbx", fbx_triangle()}};
    for (const auto& file : std::filesystem::directory_iterator(split))
        files.emplace_back("cad/" + file.path().filename().string(), contents(file));
    write("a.zip", zip_of(files));
    const Json facts = json("info a.zip");
    EXPECT_EQ(facts["members"], Json({"a.fbx", "cad/fixture.step"}));
    EXPECT_EQ(facts["parts"], 1 + 4);
}

TEST_F(Archives, GzipKeepsItsSideFilesBesideIt) {
    copy(cases / "mtl-texture", folder);
    ASSERT_EQ(shell("(head -n 4 mtl-texture.obj | gzip; tail -n +5 mtl-texture.obj | gzip) > a.obj.gz").status, 0);
    EXPECT_EQ(colour_at("a.obj.gz", 0.75, 0.75), dvec3(0, 255, 0));
}

TEST_F(ArchiveWindow, ArrowsReachArchivesAndTheFactsTabChoosesAMember) {
    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    write("b.zip", download);
    open("a.obj --size 1280x720");
    send("key Right i");
    settle();
    use("member menu");
    use("obj/box.obj");
    settle();
    const Scene scene = close();
    EXPECT_EQ(scene.models.at(0).file.filename(), "b.zip");
    EXPECT_EQ(scene.models.at(0).reading.member, "obj/box.obj");
}

} // namespace
} // namespace frusta::test
