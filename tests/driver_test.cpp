#include "capture/tiles.h"
#include "gl/headless.h"
#include "support/glslang.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Driver = InWindow;
using Keyboard = InWindow;

TEST_F(Driver, DevicesAreListedAndChosen) {
    const std::string list = run("--gpu list").out;
    EXPECT_TRUE(list.starts_with("1  ")) << list;
    EXPECT_CONTAINS(list, "llvmpipe");
    EXPECT_EQ(run("render --gpu list").out, list);
    EXPECT_GT(coverage(render("--size 64x64 --gpu LLVMpipe")).count, 100);
    EXPECT_GT(coverage(render("--size 64x64 --gpu 1")).count, 100);
    refuse("render --gpu voodoo -o a.png", 2, {"voodoo", "names no device", "llvmpipe"});
    open("--gpu llvmpipe --size 300x200");
    EXPECT_EQ(output(), "");
    close();
}

TEST_F(Driver, ATileShrinksAsItsSamplesGrow) {
    const gl::HeadlessContext context;
    EXPECT_EQ(tile_size_for({3840, 2160}, 1, default_tile_side, 4), ivec2(3840, 2160));
    for (const int samples : {8, 16, 32})
        for (const int zoom : {1, 2}) {
            const dvec2 drawn = tile_size_for({8000, 8000}, zoom, default_tile_side, samples) * zoom;
            EXPECT_LT(drawn.x * drawn.y * samples * 8, 300e6) << "bytes of colour and depth";
            EXPECT_GT(drawn.y, 100);
        }
}

TEST_F(Driver, GlslangReadsWhatWasLinked) {
    succeed("render --gpu llvmpipe --size 32x32 --edges --grid -o a.png");
    EXPECT_EQ(glslang_complaints(shaders), "");
    bool widened = false;
    for (const auto& entry : std::filesystem::directory_iterator(shaders)) {
        const std::string program = contents(entry);
        if (entry.path().extension() != ".shader_test" || program.find("#define LINES 1") == std::string::npos)
            continue;
        widened = true;
        write("spoiled/1.shader_test", replaced(program, "own_end() == 0 ? own", "own_end(1) == 0 ? own"));
        EXPECT_CONTAINS(glslang_complaints(folder / "spoiled"), "own_end");
        write("desktop-only/1.shader_test", replaced(program, "size == 0.0", "size == 0"));
        EXPECT_CONTAINS(glslang_complaints(folder / "desktop-only"), "as GLSL ES");
    }
    EXPECT_TRUE(widened);
}

TEST_F(Keyboard, ShortcutsFollowTheLayout) {
    const auto with_layout = [&](const std::string& layout, const std::string& keys) {
        EXPECT_EQ(shell(on_display() + "rm -rf .config; xdotool key Shift_L; setxkbmap " + layout).status, 0);
        open("builtin:house --size 1280x720");
        send(keys);
        settle();
        return close();
    };
    const auto panel = [](const Scene& scene) { return 1280 - scene.size.x; };
    EXPECT_EQ(panel(with_layout("de", "key ctrl+plus ctrl+plus ctrl+minus ctrl+ssharp")), 463);
    EXPECT_TRUE(with_layout("us dvorak", "key ctrl+apostrophe sleep 1 key e").look.edges);

    // The comma is where a US keyboard has M, which measures. Here it steps back to the last defect.
    write("open.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nv 9 0 0\nv 9 1 0\nv 8 0 0\nf 4 5 6\n");
    const auto centre_after = [&](const std::string& layout, const std::string& keys) {
        EXPECT_EQ(shell(on_display() + "rm -rf .config; setxkbmap " + layout).status, 0);
        open("open.obj --size 900x600 --defects holes");
        send("key i");
        settle();
        send(keys);
        settle();
        return close().view.camera.center;
    };
    const dvec3 last = centre_after("us", "key comma");
    EXPECT_GT(std::abs(last.x - 4.5), 3);
    EXPECT_EQ(centre_after("fr", "key comma"), last);
}

} // namespace
} // namespace frusta::test
