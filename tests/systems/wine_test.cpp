#include "base/system.h"
#include "support/window.h"

namespace frusta::test {
namespace {

/// The unpacked zip is in WINEPATH, and each test's Wine ends with its X server.
class Wine : public InWindow {
public:
    Wine() { EXPECT_NE(environment("WINEPREFIX"), "") << "scripts/test-systems runs these, in a Wine of their own"; }
    ~Wine() override {
        if (!environment("WINEPREFIX").empty()) std::ignore = shell("wineserver --kill; wineserver --wait");
    }
};

TEST_F(Wine, RenderGivesLinuxsPictureFromAFolderOfAnyName) {
    succeed("render --size 16x16 --shading normals -o texture.png");
    write("Würfel 模型/纹理.png", contents(folder / "texture.png"));
    write("Würfel 模型/ü.mtl", "newmtl a\nKd 1 1 1\nmap_Kd 纹理.png\n");
    write("Würfel 模型/ü.obj",
          "mtllib ü.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n");
    for (const std::string arguments : {"ü.obj --grid", "--lesson depth", "--shadow"}) {
        const Outcome outcome = shell(fmt::format("{0} cd 'Würfel 模型' && frusta render {1} -o ../linux.png && "
                                                  "wine frusta.com render {1} -o 图.png",
                                                  on_display(), arguments));
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        EXPECT_LT(differing_pixels(picture("Würfel 模型/图.png"), picture("linux.png"), 1), 10) << arguments;
    }
}

TEST_F(Wine, ItPrintsToTheConsoleThatStartedItAndTheShellWaits) {
    write("a.bat", "@frusta info no.obj\r\n@echo status %errorlevel%\r\n@frusta.exe --version\r\n");
    const std::string screen = shell(on_display() + "script --quiet --command 'wine cmd /c a.bat' /dev/null").out;
    for (const char* word : {"no.obj", "status 1", FRUSTA_VERSION})
        EXPECT_CONTAINS(screen, word);
}

TEST_F(Wine, ItSaysThatItReadsNoStep) {
    const Outcome outcome = shell(on_display() + "wine frusta.com info '" + (cases / "cad/ball.step").string() + "'");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_CONTAINS(outcome.err, "OpenCASCADE");
}

TEST_F(Wine, TheWindowOpensAFileTurnsItAndKeepsItsSettings) {
    write("cube.obj", box_obj(dvec3(-1), dvec3(1)));
    const std::string settings = "\"$WINEPREFIX\"/drive_c/users/*/AppData/Roaming/frusta/settings.json";
    EXPECT_EQ(shell("rm -f " + settings).status, 0);
    start("env -u XDG_CONFIG_HOME -u XDG_STATE_HOME wine frusta.exe --size 1000x600 --save-scene last.frusta");
    send("sleep 3 key ctrl+o search --sync --onlyvisible --name 'Open a model' windowfocus --sync sleep 1 type "
         "cube.obj");
    send("key Return sleep 2 search --onlyvisible --name Frusta windowfocus --sync sleep 1");
    drag({300, 330}, {420, 330});
    send("sleep 1 key t ctrl+shift+p sleep 4");
    EXPECT_TRUE(clipboard("image/png").starts_with("\x89PNG"));
    const Scene scene = close();
    EXPECT_EQ(scene.models.at(0).file, folder / "cube.obj");
    EXPECT_GT(distance(normalize(scene.view.camera.eye), normalize(as<dvec3>(json("trace cube.obj")["eye"]))), 0.2);
    EXPECT_EQ(Json::parse(shell("cat " + settings).out)["light_theme"], true);
}

} // namespace
} // namespace frusta::test
