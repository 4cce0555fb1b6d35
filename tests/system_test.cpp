#include "base/child.h"
#include "base/system.h"
#include "gl/headless.h"
#include "support/fixture.h"
#include "ui/platform/keys.h"
#include "viewing/trackball.h"

#include <GLFW/glfw3.h>

// These need no shell and no X11, and run on every system.
namespace frusta::test {
namespace {

class System : public testing::Test {
public:
    System() { create_directories(folder); }
    ~System() override {
        std::error_code ignored;
        remove_all(folder, ignored);
    }

    /// Its standard output. It must succeed.
    [[nodiscard]] static std::string frusta(std::vector<std::string> words) {
        words.insert(words.begin(), (program_folder() / "frusta").string());
        Child child(words, Child::Pipe::both_ways);
        std::string out = child.read_all({});
        EXPECT_EQ(child.wait(), 0) << words[1];
        return out;
    }

    const Path folder = std::filesystem::temp_directory_path() / fmt::format("Würfel 模型 😀 {}", process_id());
};

TEST_F(System, AFileAppearsWholeOrNotAtAll) {
    const Path file = folder / "модель.txt";
    write_file(file, "old\r\n\x1A\n");
    OutputFile(file).write("never committed");
    EXPECT_EQ(InputFile(file).bytes(), "old\r\n\x1A\n");
    write_file(file, std::string(20 << 20, 'x')); // large enough to be mapped
    EXPECT_EQ(InputFile(file).bytes().find_first_not_of('x'), std::string_view::npos);
    EXPECT_EQ(InputFile(file).bytes().size(), 20 << 20);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
    EXPECT_CONTAINS(error_from([&] { InputFile(folder / "模型.obj"); }), "模型.obj");
}

TEST_F(System, ALockIsHeldByOneAtATime) {
    {
        const FileLock first(folder / "lock");
        EXPECT_TRUE(first.held());
        EXPECT_FALSE(FileLock(folder / "lock").held());
    }
    EXPECT_TRUE(FileLock(folder / "lock").held());
}

TEST_F(System, WordsReachAnotherProgramAsTheyAre) {
    const std::string file = (folder / "a&b %PATH% $x '^.obj").string();
    write_file(file, box_obj(dvec3(0), dvec3(1, 2, 3)));
    EXPECT_EQ(Json::parse(frusta({"info", file, "--json"}))["volume"], 6);
    for (const std::string unit : {R"(a"b)", R"(a\"b)", R"(a b\)", "µ 米"})
        EXPECT_EQ(Json::parse(frusta({"info", file, "--unit", unit, "--json"}))["unit"], unit);
    EXPECT_CONTAINS(error_from([] { Child({"no-such-program"}, Child::Pipe::both_ways); }), "cannot be started");
}

TEST_F(System, TheSecondProcessReadsAModel) {
    const Path model = folder / "模型.dae";
    write_file(model, R"(<COLLADA version="1.4.1"><library_geometries><geometry id="g"><mesh><source id="p">
        <float_array id="a" count="9">0 0 0 4 0 0 0 3 0</float_array><technique_common>
        <accessor source="#a" count="3" stride="3"><param name="X" type="float"/><param name="Y" type="float"/>
        <param name="Z" type="float"/></accessor></technique_common></source><vertices id="v">
        <input semantic="POSITION" source="#p"/></vertices><triangles count="1">
        <input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry></library_geometries>
        <library_visual_scenes><visual_scene id="s"><node><instance_geometry url="#g"/></node></visual_scene>
        </library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)");
    EXPECT_EQ(Json::parse(frusta({"info", model.string(), "--json"}))["area"], 6);
}

TEST_F(System, OldCodePagesAreRead) {
    EXPECT_EQ(from_code_page("W\xFCrfel \x80", 1252), "Würfel €");
    EXPECT_EQ(from_code_page("\xC4\xA3\xD0\xCD", 936), "模型");
    EXPECT_EQ(from_code_page("\x9F", mac_roman_page), "ü");
    EXPECT_EQ(from_code_page("a", 4), std::nullopt);
}

TEST(Devices, OneIsChosenByItsNumberOrAPartOfItsName) {
    const std::vector<std::string> names{"Mesa Intel(R) UHD 620", "NVIDIA RTX 3060",
                                         "llvmpipe (LLVM 15.0.6, 256 bits)"};
    EXPECT_EQ(gl::device_called("2", names), 1);
    EXPECT_EQ(gl::device_called("intel", names), 0);
    EXPECT_EQ(gl::device_called("3060", names), 1);
    for (const char* wrong : {"0", "4", "15", "i", "radeon"})
        EXPECT_CONTAINS(error_from([&] { std::ignore = gl::device_called(wrong, names); }), "2 for NVIDIA RTX 3060");
}

TEST(Keys, AShortcutIsWhatTheKeyTypes) {
    constexpr int ctrl = GLFW_MOD_CONTROL, shift = GLFW_MOD_SHIFT;
    for (const auto& [layout, place, typed, held, shortcut] :
         {std::tuple("US", GLFW_KEY_Z, "z", ctrl | shift, "Ctrl+Shift+Z"),
          {"US", GLFW_KEY_EQUAL, "=", ctrl | shift, "Ctrl+="},
          {"US", GLFW_KEY_1, "1", shift, "Shift+1"},
          {"any", GLFW_KEY_KP_ADD, "+", ctrl, "Ctrl+="},
          {"any", GLFW_KEY_KP_7, "", ctrl, "Ctrl+7"},
          {"German", GLFW_KEY_Y, "z", ctrl, "Ctrl+Z"},
          {"German", GLFW_KEY_RIGHT_BRACKET, "+", ctrl, "Ctrl+="},
          {"German", GLFW_KEY_SLASH, "-", ctrl, "Ctrl+-"},
          {"German", GLFW_KEY_MINUS, "ß", ctrl, ""},
          {"French", GLFW_KEY_M, ",", 0, ""},
          {"French", GLFW_KEY_SEMICOLON, "m", 0, "M"},
          {"French", GLFW_KEY_1, "&", shift, "1"},
          {"French", GLFW_KEY_3, "\"", ctrl, "Ctrl+3"},
          {"French", GLFW_KEY_6, "-", ctrl, "Ctrl+-"},
          {"Dvorak", GLFW_KEY_Q, "'", ctrl, ""},
          {"Dvorak", GLFW_KEY_X, "q", ctrl, "Ctrl+Q"},
          {"Russian", GLFW_KEY_S, "ы", ctrl, "Ctrl+S"},
          {"Bépo", GLFW_KEY_W, "é", 0, ""}})
        EXPECT_EQ(ui::shortcut_of(place, typed, held), shortcut) << layout << ' ' << typed;
}

TEST(Trackpad, ManySmallScrollsZoomAsFarAsOneLarge) {
    Scene scene;
    scene.view.camera.eye = {1, 2, 6};
    const dvec2 pointer(200, 300);
    const View once = zoomed(scene.view, pipeline_of(scene), zoom_factor(-40), pointer);
    for (int step = 0; step < 50; ++step)
        scene.view = zoomed(scene.view, pipeline_of(scene), zoom_factor(-40.0 / 50), pointer);
    EXPECT_TRUE(near(scene.view.camera.eye, once.camera.eye, 1e-9));
    EXPECT_LT(length(once.camera.eye), 6.2);
}

} // namespace
} // namespace frusta::test
