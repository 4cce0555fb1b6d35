#include "base/strings.h"
#include "formats/store/gzip.h"
#include "formats/text/base64.h"
#include "render/conversions.h"
#include "render/feedback.h"
#include "scene/files/link.h"
#include "support/window.h"

/// The desktop's side of the browser. tests/web has the browser's own.
namespace frusta::test {
namespace {

class Links : public InWindow {};

std::string link_of_text(const std::string& text) {
    return "index.html#scene=1." + to_base64(gzipped(text), Base64::for_addresses);
}

TEST_F(Links, AreWhatTheUsualToolsMakeAndRead) {
    Random random(5);
    for (const int size : {0, 1, 2, 3, 100, 3'000'000}) {
        std::string bytes;
        while (std::ssize(bytes) < size)
            bytes += static_cast<char>(random.below(256));
        write("bytes", bytes);
        write("packed", to_base64(gzipped(bytes), Base64::usual));
        EXPECT_EQ(shell("base64 -d packed | gunzip | cmp - bytes").status, 0) << size;
        EXPECT_TRUE(gunzipped(from_base64(shell("gzip -c bytes | basenc --base64url").out).value(), size) == bytes)
            << size;
    }
}

TEST_F(Links, OneOfEachVersionStillOpens) {
    const std::string link(trimmed(contents(source_folder / "tests/samples/link-1.txt")));
    const Json traced = json("trace '" + link + "' --save-scene s.frusta");
    EXPECT_EQ(traced["eye"], Json({1, 2, 5}));
    const Scene scene = open_scene(folder / "s.frusta");
    EXPECT_EQ(scene.models.at(0).file, "builtin:house");
    EXPECT_EQ(scene.clip_planes, std::vector{dvec4(0, 0, -1, 0.25)});
    EXPECT_TRUE(scene.look.edges);
}

TEST_F(Links, AStrangersIsRefusedWithTheCause) {
    const std::string good = link_to({.models = {{"builtin:knot"}}}, "");
    const auto fault = [](const std::string& link) { return error_from([&] { std::ignore = parse_link(link); }); };
    EXPECT_EQ(fault(good + "&embed=1"), "");
    for (std::size_t size = good.find('=') + 1; size < good.size(); size += 7)
        EXPECT_CONTAINS(fault(good.substr(0, size)), "cut short");
    EXPECT_CONTAINS(fault(replaced(good, "=1.", "=2.")), "newer Frusta");
    // NOLINTNEXTLINE(bugprone-string-constructor): it is meant to be that long
    EXPECT_CONTAINS(fault(link_of_text(std::string(50'000'000, ' '))), "unfolds to more than");
    EXPECT_CONTAINS(fault(link_of_text(std::string(1'000'000, '['))), "the link");
    EXPECT_CONTAINS(fault(link_of_text(R"({"version": 5, "models": [{"file": "/etc/passwd"}]})")), "names the file");
    EXPECT_CONTAINS(fault(link_of_text(R"({"version": 5, "classroom": {"lesson": "/etc/passwd"}})")), "names the file");
    EXPECT_TRUE(parse_link(link_of_text(R"({"version": 5, "classroom": {"shader": "gl_Position = eye;"}})"))
                    .scene.classroom.shader.waiting());
}

TEST_F(Links, TheWindowCopiesOneOnceItKnowsTheSite) {
    open("--lesson projection --step 2 --student Ada");
    press("shift+k");
    EXPECT_TRUE(clipboard().starts_with("index.html#scene=1."));
    send("type https://example.org/course");
    press("Return");
    const std::string link = clipboard();
    EXPECT_TRUE(link.starts_with("https://example.org/course/index.html#scene=1.")) << link;
    const Scene last = close(), linked = parse_link(link).scene;
    EXPECT_EQ(linked.view, last.view);
    EXPECT_EQ(linked.classroom.step, 2);
    EXPECT_EQ(linked.classroom.student, "");

    write("a.obj", box_obj(dvec3(0), dvec3(1)));
    open("a.obj");
    press("shift+k");
    EXPECT_CONTAINS(shown(), "a link cannot carry a.obj");
    close();
}

TEST_F(Links, APageSaysHowToGetTheWebPart) {
    create_directories(folder / "bin");
    copy_file(FRUSTA_PROGRAM, folder / "bin/frusta");
    EXPECT_CONTAINS(shell("bin/frusta page -o a.html").err, "scripts/web");
    write("bin/web/index.html", "<!DOCTYPE html>");
    EXPECT_CONTAINS(shell("bin/frusta page -o a.html").err, "another version");
    EXPECT_FALSE(exists(folder / "a.html"));
    refuse("page -o a.png", 2, {".html"});
}

TEST_F(Links, ShaderLinesWithIntegersForFloatsMeanTheSameInEs) {
    for (const char* statement :
         {"eye = 2 * eye;", "eye.x += 1; eye.y = -1;", "const float k = 3; eye /= k - 1 / 2;",
          "int n = 3, m = n / 2; for (int i = 0; i < n; ++i) eye.x += i * m + sin(i);",
          "ivec2 v = ivec2(1, 2); eye.xy *= v; eye.z -= v.y + v[0];", "eye.y = eye.x > 0 ? 1 : eye.z;",
          "eye.x = clamp(eye.x, 0, 1) + max(1, 2) + pow(2, 3) + mix(0, 1, 0.5);",
          "float a[2] = float[2](1, 2); int b[2] = int[](1, 0); eye.x = a[b[0]] * b[0] * a.length();",
          "{ int eye = 1; world.x = eye << 2; } if (eye.w == 1) eye.x = 1e-1 + 0x1F + .5; else eye.x = 2u;",
          "float t = 0; while (t < 3) t++; do { t *= 2; } while (t <= 9 && !(t == 0)); eye = (mat4(t) * 2) * eye;"}) {
        const std::string lines = fmt::format("{} gl_Position = projection * eye;", statement),
                          spelled = with_conversions(lines);
        const auto valid_in_es = [&](const std::string& text) {
            write("lines.vert", "#version 300 es\n" + shader_around(text) + "void main() {}\n");
            return shell("glslangValidator lines.vert").status == 0;
        };
        EXPECT_FALSE(valid_in_es(lines)) << lines;
        EXPECT_TRUE(valid_in_es(spelled)) << spelled;
        const auto clip_of = [&](const std::string& text) {
            write("s.frusta",
                  Json{{"version", 5}, {"models", {{{"file", "builtin:house"}}}}, {"classroom", {{"shader", text}}}}
                      .dump());
            return json("trace s.frusta --run-shader --point 0.3,0.2,0.1")["points"][0]["clip"];
        };
        EXPECT_EQ(clip_of(spelled), clip_of(lines)) << spelled;
    }
    // Whatever is typed, only constructors are added.
    Random random(3);
    const auto words = split("1 2.0 int float x y ( ) [ ] { } ; , = + ? : . vec2 ivec3 min for if - ++ \n", ' ');
    for (int trial = 0; trial < 3000; ++trial) {
        std::string code;
        for (int left = random.below(25); left > 0; --left)
            code += ' ' + std::string(words[random.below(static_cast<int>(words.size()))]);
        const std::string spelled = with_conversions(code);
        auto next = spelled.begin();
        EXPECT_TRUE(std::ranges::all_of(trimmed(code), [&](char c) {
            return (next = std::find(next, spelled.end(), c)) != spelled.end();
        })) << code;
    }
}

} // namespace
} // namespace frusta::test
