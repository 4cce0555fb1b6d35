#include "document/open.h"
#include "support/samples.h"
#include "support/window.h"

#include <cstring>

/// That nothing of the user's is overwritten or dropped, and that a saved scene comes back.
namespace frusta::test {
namespace {

class Keeping : public InWindow {
public:
    Keeping() {
        write("a.obj", box_obj(dvec3(0), dvec3(1)));
        write("b.obj", torus_obj(3, 1, 12));
    }

    /// Cubes in a row, each at its own x.
    void export_parts(const std::vector<std::pair<std::string, double>>& parts) const {
        std::string text;
        for (const auto& [name, x] : parts)
            text += "o " + name + '\n' + box_obj({x, 0, 0}, {x + 1, 1, 1});
        write("parts.obj", text);
    }

    [[nodiscard]] std::string hidden_in(const std::string& scene_file) const {
        const SceneModel entry = open_scene(folder / scene_file).models.at(0);
        std::string names;
        for (const Index part : entry.hidden_parts)
            names += entry.model().parts.at(part).name;
        return names;
    }
};

TEST_F(Keeping, ResetPutsBackTheCameraAndTheLookAndLeavesWork) {
    open("a.obj --size 1280x720 --view front");
    const Scene before = open_scene(screenshot());
    send("key m mousemove 400 300 click 1 mousemove 500 400 click 1 key Escape");
    press("k 7 v e 5 r");
    const Scene after = close();
    EXPECT_EQ(after.view, before.view);
    EXPECT_EQ(after.look, before.look);
    EXPECT_EQ(after.measurements.size(), 1U);
    EXPECT_EQ(after.clip_planes.size(), 1U);
    EXPECT_EQ(after.named_views.size(), 1U);
}

TEST_F(Keeping, ASceneThatIsSavedOnQuittingStaysThatScene) {
    succeed("trace a.obj --name-view mine --save-scene s.frusta");
    const std::string saved = contents(folder / "s.frusta"),
                      command = "frusta s.frusta --stay-open --save-scene s.frusta";
    rename(folder / "a.obj", folder / "a.away");
    start(command);
    press("Escape");
    send("key ctrl+q");
    EXPECT_CONTAINS(wait().err, "s.frusta is left as it is");
    EXPECT_EQ(contents(folder / "s.frusta"), saved);

    rename(folder / "a.away", folder / "a.obj");
    start(command);
    press("e Right");
    EXPECT_EQ(title(), "b.obj - Frusta");
    send("key ctrl+q");
    EXPECT_EQ(wait().status, 0);
    const Scene scene = open_scene(folder / "s.frusta");
    EXPECT_EQ(scene.models.at(0).file.filename(), "a.obj");
    EXPECT_EQ(scene.named_views.size(), 1U);
    EXPECT_TRUE(scene.look.edges);
}

TEST_F(Keeping, ASceneThatHasChangedIsNotSavedOverUnasked) {
    succeed("trace a.obj --save-scene s.frusta");
    start("frusta s.frusta --save-scene s.frusta --size 1280x720");
    press("k ctrl+s k ctrl+s");
    EXPECT_EQ(open_scene(folder / "s.frusta").clip_planes.size(), 2U) << "its own saves are no change";
    succeed("trace a.obj --name-view theirs --save-scene s.frusta");
    const std::string theirs = contents(folder / "s.frusta");
    press("ctrl+s");
    EXPECT_CONTAINS(shown(), "s.frusta has been saved by another window");
    use("Cancel (Esc)");
    settle();
    EXPECT_EQ(contents(folder / "s.frusta"), theirs);
    press("ctrl+s");
    use("Replace (R)");
    settle();
    EXPECT_EQ(open_scene(folder / "s.frusta").clip_planes.size(), 2U);

    write("s.frusta", theirs);
    press("ctrl+q");
    use("Don't save (D)");
    EXPECT_EQ(wait().status, 0);
    EXPECT_EQ(contents(folder / "s.frusta"), theirs);
}

TEST_F(Keeping, SettingsFromAnotherWindowOrWithASlipAreKept) {
    const Path settings = folder / ".config/frusta/settings.json", state = folder / ".state/frusta/state.json";
    open("a.obj --size 1280x720");
    write(settings, R"({"version": 3, "orbit": "upright"})");
    write(state, R"({"version": 3, "recent_files": ["/theirs.obj"]})");
    press("t");
    answer_dialog("ctrl+o", "b.obj");
    close();
    EXPECT_EQ(Json::parse(contents(settings))["orbit"], "upright");
    EXPECT_EQ(Json::parse(contents(settings))["light_theme"], true);
    EXPECT_EQ(Json::parse(contents(state))["recent_files"], Json({(folder / "b.obj").string(), "/theirs.obj"}));

    const std::string slip = R"({"version": 2, "orbit": "upright",})";
    write(settings, slip);
    open("a.obj --size 1280x720");
    EXPECT_CONTAINS(shown(), "settings.json: line 1");
    press("t");
    close();
    EXPECT_EQ(contents(settings), slip);
}

TEST_F(Keeping, NoInputIsOverwritten) {
    succeed("render b.obj --size 8x8 -o a.png");
    write("z.mtl", "newmtl m\nmap_Kd a.png\n");
    write("z.obj", "mtllib z.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    write("colmap/sparse/cameras.txt", "1 PINHOLE 32 24 30 30 16 12\n");
    write("colmap/sparse/images.txt", "1 1 0 0 0 0 0 12 1 photo.jpg\n\n");
    create_symlink("b.obj", folder / "link");
    const auto checksums = [&] { return shell("md5sum *.obj a.png colmap/*/*").out; };
    const std::string before = checksums();

    refuse("render a.obj z.obj -o '{name}.png'", 1, {"a.png is an input"});
    EXPECT_TRUE(exists(folder / "z.png"));
    refuse("render a.obj --compare z.obj -o a.png", 2, {"a.png is an input"});
    for (const char* from : {"colmap", "colmap/sparse/cameras.txt"})
        refuse(fmt::format("render a.obj -o x.png --camera-in {} --camera-out colmap/sparse/images.txt", from), 2,
               {"is an input"});
    for (const char* words :
         {"trace --save-scene *.obj", "--save-scene *.obj", "trace a.obj --save-scene link",
          "render -o x.png --mask q.obj", "render -o x.png --depth d.png", "render -o x.png --normals n.exr",
          "render -o b.obj --format png", "trace --camera-out c.frusta", "trace --save-scene s.blend"})
        refuse(words, 2, {"is another format's extension"});
    succeed("render --size 8x8 -o x.jpg --format png --depth depth.raw --camera-out camera.txt --save-scene s.json");

    open("a.obj --size 1280x720");
    answer_dialog("ctrl+s", "b.obj");
    EXPECT_CONTAINS(shown(), "End the name in .frusta");
    EXPECT_EQ(checksums(), before);
}

TEST_F(Keeping, AVideoThatIsCutShortLeavesTheOldOne) {
    for (const std::string name : {"spin.gif", "spin.mp4"}) {
        const std::string command = "frusta render --turntable 6 --size 64x64 -o " + name;
        ASSERT_EQ(shell(command).status, 0);
        const std::size_t size = file_size(folder / name);
        write(name, "precious");
        for (const std::size_t limit : {std::size_t{1024}, size - 1}) {
            const Outcome outcome = shell(fmt::format("prlimit --fsize={} {}", limit, command));
            EXPECT_EQ(outcome.status, 1) << name << limit;
            EXPECT_CONTAINS(outcome.err, "could not write it whole");
            EXPECT_EQ(contents(folder / name), "precious");
        }
    }
}

TEST_F(Keeping, TheWindowSaysWhenWorkCannotBeKeptForACrash) {
    write(".state/frusta/unsaved", "a file in the folder's way");
    open("a.obj --size 1280x720");
    press("k");
    EXPECT_CONTAINS(shown(), "unsaved work will not survive a crash");
}

TEST_F(Keeping, ScenesFindTheirPartsByName) {
    export_parts({{"lid", 0}, {"base", 2}, {"knob", 4}});
    succeed("trace parts.obj --hide lid --colour-part 'knob=#ff0000' --save-scene s.frusta");
    const Image before = render("s.frusta --size 96x64");
    export_parts({{"knob", 4}, {"lid", 0}, {"base", 2}});
    EXPECT_EQ(hidden_in("s.frusta"), "lid");
    EXPECT_EQ(differing_pixels(render("s.frusta --size 96x64"), before), 0);

    export_parts({{"base", 2}, {"knob", 4}});
    EXPECT_EQ(hidden_in("s.frusta"), "");
    EXPECT_CONTAINS(run("trace s.frusta").err, "parts.obj: it no longer has the part 'lid'");
}

TEST_F(Keeping, PartsOfOneNameAreToldApartByWhereTheyStand) {
    const auto export_bolts = [&](const std::vector<double>& places) {
        Json gltf = Json::parse(gltf_triangle());
        gltf["nodes"] = gltf["scenes"][0]["nodes"] = Json::array();
        for (const double x : places) {
            gltf["scenes"][0]["nodes"].push_back(gltf["nodes"].size());
            gltf["nodes"].push_back({{"name", "bolt"}, {"mesh", 0}, {"translation", {x, 0, 0}}});
        }
        return write("bolts.gltf", gltf.dump());
    };
    const auto hidden = [&] { return open_scene(folder / "s.frusta").models[0].hidden_parts; };
    Scene scene = open_scene(export_bolts({0, 5, 10}));
    scene.models[0].hidden_parts = {0};
    save_scene(scene, folder / "s.frusta");
    export_bolts({5, 10, 0});
    EXPECT_EQ(hidden(), std::vector<Index>{2});
    export_bolts({1, 6, 11});
    EXPECT_EQ(hidden(), std::vector<Index>{0}) << "all have moved, so their order decides";
    export_bolts({5, 10});
    EXPECT_TRUE(hidden().empty());
}

TEST_F(Keeping, ASceneOpensWithoutItsPhotographReferenceOrEnvironment) {
    succeed("render --size 64x48 -o photo.png");
    copy_file(source_folder / "tests/samples/dusk.hdr", folder / "sky.hdr");
    const Image whole_picture =
        render("a.obj --photo photo.png --compare b.obj --lighting sky.hdr --save-scene s.frusta");
    ASSERT_EQ(shell("mv photo.png p.png && mv b.obj c.obj && mv sky.hdr s.hdr").status, 0);

    const Outcome bare = run("render s.frusta -o bare.png --save-scene again.frusta");
    EXPECT_EQ(bare.status, 0);
    for (const char* name : {"photo.png", "b.obj", "sky.hdr"}) {
        EXPECT_CONTAINS(bare.err, fmt::format("is left out: {}", name));
        EXPECT_CONTAINS(contents(folder / "again.frusta"), name);
    }
    EXPECT_EQ(run("render s.frusta --photo p.png --compare c.obj --lighting s.hdr -o mended.png").err, "");
    EXPECT_EQ(differing_pixels(picture("mended.png"), whole_picture), 0);

    open("s.frusta --size 1280x720");
    EXPECT_CONTAINS(shown(), "the scene's photograph is left out");
    for (const char* tab : {"Measure", "Look", "Capture"})
        use(tab);
    EXPECT_EQ(close().reference->file.filename(), "b.obj");
}

TEST_F(Keeping, ASceneFindsItsModelThroughALinkOrAfterAMove) {
    const auto finds = [&](const std::string& preparation, const std::string& scene) {
        const Outcome outcome = shell("set -e; " + preparation + "; frusta trace " + scene);
        EXPECT_EQ(outcome.status, 0) << preparation << '\n' << outcome.err;
    };
    finds("mkdir -p job/scenes job/models desk; mv a.obj job/models; "
          "frusta trace job/models/a.obj --save-scene job/scenes/s.frusta; ln -s ../job/scenes/s.frusta desk",
          "desk/s.frusta");
    finds("ln -s job/scenes short", "short/s.frusta");
    finds("frusta trace job/models/a.obj --save-scene desk/s.frusta", "job/scenes/s.frusta");
    finds("mkdir flat; mv job/scenes/s.frusta job/models/a.obj flat", "flat/s.frusta");
    finds("mkdir -p home/m out moved; cp b.obj home/m; HOME=$PWD/home frusta trace home/m/b.obj --save-scene "
          "out/s.frusta; "
          "mv home/m out/s.frusta moved",
          "moved/s.frusta");
    finds("mkdir p deep; ln -s $PWD/flat p/linked; frusta trace p/linked/a.obj --save-scene p/s.frusta; mv p deep",
          "deep/p/s.frusta");
}

TEST_F(Keeping, WhatCannotBeKeptIsSaid) {
    succeed("trace a.obj --rotate 30,0,1,0 --camera-out camera.json");
    EXPECT_CONTAINS(run("trace a.obj --camera-in camera.json").err, "its model matrix is not applied");
    EXPECT_EQ(run("trace a.obj --camera-in camera.json --rotate 30,0,1,0").err, "");
}

TEST_F(Keeping, AVideoSaysWhenItsRateIsRoundedAndMakesItsFolder) {
    const std::string spin = "render a.obj --turntable 2 --size 16x16 ";
    EXPECT_CONTAINS(run(spin + "--fps 30 -o a.gif").err, "30 a second is rounded");
    EXPECT_EQ(run(spin + "--fps 20 -o a.gif").err, "");
    succeed(spin + "-o 'vids/{name}.mp4'");
    EXPECT_TRUE(exists(folder / "vids/a.mp4"));
}

TEST_F(Keeping, TheDepthIsThatOfThePicturesSurfaceWhenNearIsBeyondFar) {
    for (const auto& [lens, depth] :
         {std::pair("--ortho -1,1,-1,1,9,1", 5.0F), {"--ortho -1,1,-1,1,1,9", 4.0F}, {"--near 9 --far 1", 5.0F}}) {
        succeed(
            fmt::format("render a.obj --eye 0.5,0.5,5 --center 0.5,0.5,0 --size 3x3 {} -o a.png --depth d.npy", lens));
        float middle = 0;
        std::memcpy(&middle, &contents(folder / "d.npy").at(128 + 4 * sizeof middle), sizeof middle);
        EXPECT_NEAR(middle, depth, 1e-5) << lens;
    }
}

} // namespace
} // namespace frusta::test
