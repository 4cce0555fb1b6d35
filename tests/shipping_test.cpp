#include "base/strings.h"
#include "base/system.h"
#include "cli/options.h"
#include "fuzz/targets.h"
#include "scene/files/scene_file.h"
#include "support/window.h"
#include "ui/shell/preferences.h"

namespace frusta::test {
namespace {

using Shipping = InFolder;
using Robustness = InWindow;

const Path samples = source_folder / "tests/samples";

TEST_F(Shipping, ThePackageRunsOnItsOwn) {
    const Outcome packed =
        shell("cpack -G DEB --config '" FRUSTA_BUILD
              "/CPackConfig.cmake' -B . >&2 && dpkg-deb -x frusta_*.deb root && dpkg-deb -f frusta_*.deb Depends");
    ASSERT_EQ(packed.status, 0) << packed.err;
    for (const char* package : {"libglfw3", "libassimp", "libocct", "libegl1", "libgl1-mesa-dri"})
        EXPECT_CONTAINS(packed.out, package);
    for (const char* file : {"icons/hicolor/scalable/apps/frusta.svg", "mime/packages/frusta.xml", "man/man1/frusta.1",
                             "doc/frusta/copyright", "doc/frusta/third_party/fonts-inter.txt",
                             "bash-completion/completions/frusta", "zsh/vendor-completions/_frusta"})
        EXPECT_TRUE(exists(folder / "root/usr/share" / file)) << file;
    EXPECT_EQ(shell("desktop-file-validate root/usr/share/applications/frusta.desktop").status, 0);

    // A lesson needs the shaders, the fonts, a model and its own text, and the thumbnailer needs the CAD program.
    copy_file(source_folder / "tests/cases/cad/ball.step", folder / "a.step");
    const Outcome used = shell("export PATH=$PWD/root/usr/bin:/usr/bin; strace -f -e trace=file -o calls frusta render "
                               "--lesson barn -o lesson.png && "
                               "$(sed -n 's/%i/a.step/; s/%o/thumb.tmp/; s/%s/64/g; s/^Exec=//p' "
                               "root/usr/share/thumbnailers/frusta.thumbnailer)");
    ASSERT_EQ(used.status, 0) << used.err;
    EXPECT_CONTAINS(contents(folder / "calls"), "lesson.png");
    for (const std::string& gone : {source_folder.string() + '/', std::string("/usr/share/fonts")})
        EXPECT_EQ(contents(folder / "calls").find(gone), std::string::npos) << "it looked in " << gone;
    EXPECT_GT(coverage(picture("lesson.png")).count, 1000);
    EXPECT_EQ(picture("thumb.tmp").size, ivec2(64));
}

#if defined(FRUSTA_LINUX) && defined(__x86_64__) && !defined(FRUSTA_SANITIZED)
TEST_F(Shipping, AHeavyLibraryIsLoadedOnFirstUse) {
    const std::string bare = shell("LD_DEBUG=files frusta --version").err;
    EXPECT_CONTAINS(bare, "libstdc++");
    for (const char* name : {"assimp", "cairo", "draco", "EGL", "glfw", "harfbuzz", "OpenEXR", "tiff", "zip"})
        EXPECT_EQ(bare.find(std::string("lib") + name), std::string::npos) << name;

    copy_file(source_folder / "tests/samples/parts.zip", folder / "a.zip");
    const Outcome used = shell("LD_DEBUG=files frusta info a.zip");
    ASSERT_EQ(used.status, 0);
    const std::size_t name = used.err.find("libzip.so");
    write("damaged/" + used.err.substr(name, used.err.find(' ', name) - name), "not a library");
    const Outcome failed = shell("LD_LIBRARY_PATH=damaged frusta info a.zip");
    EXPECT_EQ(failed.status, 1);
    EXPECT_CONTAINS(failed.err, "a library that Frusta needs for this cannot be loaded: damaged/libzip");
}
#endif

TEST_F(Shipping, TheManualAndTheCompletionsKnowEveryOption) {
    const std::string man = shell("frusta --generate man | sed 's/\\\\-/-/g'").out, zsh = run("--generate zsh").out,
                      page = shell("cat '" + source_folder.string() + "'/docs/*.md").out;
    for (const cli::OptionSpec& spec : cli::option_specs())
        for (const std::string* text : {&man, &zsh, &page})
            EXPECT_NE(text->find(spec.name), std::string::npos) << spec.name;
    EXPECT_EQ(shell("frusta --generate zsh >_frusta && zsh -n _frusta").status, 0);
    const auto offered = [&](const std::string& words) {
        return shell("source <(frusta --generate bash); COMP_WORDS=(frusta " + words +
                     "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _frusta; echo \"${COMPREPLY[@]}\"")
            .out;
    };
    EXPECT_EQ(offered("ren"), "render\n");
    EXPECT_EQ(offered("info --se"), "--section\n");
    EXPECT_EQ(offered("render --shading w"), "wireframe\n");
    EXPECT_EQ(offered("--lesson dol"), "dolly-zoom\n");
}

TEST(Layers, AFolderIncludesOnlyFromThoseBeforeIt) {
    const std::vector<std::string> order{"base",    "viewing", "mesh",     "formats",  "draw",    "gl",     "render",
                                         "scene",   "pane",    "analysis", "document", "lessons", "vector", "convert",
                                         "prepare", "capture", "ui",       "cli",      "library", "cad",    "web"};
    for (auto folder = order.begin(); folder != order.end(); ++folder)
        for (const auto& file : std::filesystem::recursive_directory_iterator(source_folder / "app" / *folder)) {
            if (file.is_directory()) continue;
            const std::string text = contents(file);
            for (auto later = folder + 1; later != order.end(); ++later)
                EXPECT_EQ(text.find("#include \"" + *later + '/'), std::string::npos) << file;
            const bool window = *folder == "ui" || *folder == "web";
            EXPECT_TRUE(*folder == "web" || text.find("<emscripten") == std::string::npos) << file;
            EXPECT_TRUE(window || text.find("<imgui") == std::string::npos) << file;
            EXPECT_TRUE(window || *folder == "gl" || text.find("<GLFW") == std::string::npos) << file;
        }
}

/// The folders of all that a folder's files include, directly or through other headers.
std::set<std::string> folders_reached_from(const std::string& start) {
    const Path app = source_folder / "app";
    std::vector<Path> unread(std::filesystem::recursive_directory_iterator(app / start), {});
    std::set<std::string> seen, folders;
    while (!unread.empty()) {
        const std::string text = is_directory(unread.back()) ? "" : contents(unread.back());
        unread.pop_back();
        for (const std::string_view line : split(text, '\n'))
            if (line.starts_with("#include \""))
                if (const std::string name(split(line, '"')[1]); seen.insert(name).second) {
                    folders.insert(name.substr(0, name.find('/')));
                    unread.push_back(app / name);
                }
    }
    return folders;
}

TEST(Layers, DrawingAndComposingNeverReachAnalysis) {
    EXPECT_EQ(folders_reached_from("render"),
              (std::set<std::string>{"base", "viewing", "mesh", "draw", "gl", "render"}));
    EXPECT_FALSE(folders_reached_from("pane").contains("analysis"));
    EXPECT_TRUE(folders_reached_from("prepare").contains("analysis"));
}

TEST(Layers, OnlyThePoolStartsThreadsAndRenderAsksForNoTask) {
    for (const auto& file : std::filesystem::recursive_directory_iterator(source_folder / "app")) {
        const std::string name = file.path().string(), text = file.is_directory() ? "" : contents(file);
        for (const char* word : {"std::async", "std::thread", "std::jthread", "pthread_create"})
            EXPECT_TRUE(text.find(word) == std::string::npos || name.find("/app/base/") != std::string::npos) << name;
        for (const char* word : {"Task<", "Requests", ").get(", "model_of("})
            EXPECT_TRUE(text.find(word) == std::string::npos || name.find("/app/render/") == std::string::npos) << name;
    }
}

TEST(Layers, AFeatureOfTheWindowSeesTheShellAndNoOtherFeature) {
    const Path ui = source_folder / "app/ui";
    int features = 0;
    for (const auto& entry : std::filesystem::directory_iterator(ui)) {
        const Path& feature = entry.path();
        if (!is_directory(feature)) continue;
        ++features;
        for (const auto& file : std::filesystem::directory_iterator(feature)) {
            const std::string text = contents(file);
            for (const std::string_view line : split(text, '\n'))
                EXPECT_TRUE(!line.starts_with("#include \"ui/") || line.ends_with("window_options.h\"") ||
                            line.find("ui/shell/") != std::string::npos ||
                            line.find("ui/widgets/") != std::string::npos ||
                            line.find("ui/platform/") != std::string::npos ||
                            line.find("ui/" + feature.filename().string() + '/') != std::string::npos)
                    << file << ": " << line;
        }
    }
    EXPECT_GT(features, 10);
}

TEST(Tour, NamesWhatIsInTheFiles) {
    const std::string tour = contents(source_folder / "docs/tour.md");
    int stops = 0;
    for (std::size_t at = tour.find("[`"); at != std::string::npos; at = tour.find("[`", at + 1), ++stops) {
        const std::size_t middle = tour.find("`](", at), end = tour.find(')', middle);
        EXPECT_CONTAINS(contents(source_folder / "docs" / tour.substr(middle + 3, end - middle - 3)),
                        tour.substr(at + 2, middle - at - 2));
    }
    EXPECT_GT(stops, 10);
}

TEST_F(Shipping, WhatVersionOneSavedStillOpensWhole) {
    const Json saved = Json::parse(contents(samples / "scene-1.frusta"));
    const Json again = Json::parse(scene_text(open_scene(samples / "scene-1.frusta"), samples)).flatten(),
               fields = saved.flatten();
    for (const auto& item : fields.items())
        EXPECT_EQ(again.value(item.key(), Json("missing")),
                  item.key() == "/version" ? Json(scene_version()) : item.value())
            << item.key();
    EXPECT_EQ(again["/look/two_sided"], true) << "version 1 drew every back";
    EXPECT_LT(differing_pixels(render("'" + (samples / "screenshot-1.png").string() + "'"),
                               picture(samples / "screenshot-1.png"), 40),
              100);
    EXPECT_EQ(json("trace --step 2 --lesson '" + (samples / "lesson-1.json").string() + "'")["eye"], Json({0, 0, 8}));
    EXPECT_TRUE(near(as<dvec3>(json("trace --camera-in '" + (samples / "camera-1.json").string() + "'")["eye"]),
                     {1, 2, 3}, 1e-12));

    std::vector<std::string> warnings;
    setenv("XDG_CONFIG_HOME", (samples / "settings-1").c_str(), 1);
    setenv("XDG_STATE_HOME", (samples / "settings-1").c_str(), 1);
    EXPECT_EQ(ui::load_preferences(warnings), (ui::Preferences{true, 1.5, ivec2(1000, 700), {"/models/a.obj"}}));
    setenv("XDG_CONFIG_HOME", (samples / "settings-2").c_str(), 1);
    setenv("XDG_STATE_HOME", (samples / "settings-2").c_str(), 1);
    EXPECT_EQ(ui::load_preferences(warnings),
              (ui::Preferences{true, 1.5, ivec2(1000, 700), {"/models/a.obj"}, Orbit::upright}));
    setenv("XDG_CONFIG_HOME", (samples / "settings-3").c_str(), 1);
    setenv("XDG_STATE_HOME", (samples / "settings-3").c_str(), 1);
    EXPECT_EQ(ui::load_preferences(warnings),
              (ui::Preferences{
                  true, 1.5, ivec2(1000, 700), {"/models/a.obj"}, Orbit::upright, "/shots", {{".png", "/figures"}}}));
    ui::Preferences with_site = ui::load_preferences(warnings);
    with_site.site = "https://example.org/frusta/";
    setenv("XDG_CONFIG_HOME", (samples / "settings-4").c_str(), 1);
    setenv("XDG_STATE_HOME", (samples / "settings-4").c_str(), 1);
    EXPECT_EQ(ui::load_preferences(warnings), with_site);
    EXPECT_TRUE(warnings.empty());
}

TEST_F(Shipping, WhatLaterVersionsSavedStillOpensWhole) {
    for (int version = 2; version <= scene_version(); ++version) {
        const Path scene = samples / fmt::format("scene-{}.frusta", version),
                   screenshot = samples / fmt::format("screenshot-{}.png", version),
                   lesson = samples / fmt::format("lesson-{}.json", version);
        const Json fields = Json::parse(contents(scene)).flatten(),
                   again = Json::parse(scene_text(open_scene(scene), samples)).flatten();
        for (const auto& item : fields.items())
            EXPECT_EQ(again.value(item.key(), Json("missing")),
                      item.key() == "/version" ? Json(scene_version()) : item.value())
                << version << item.key();
        EXPECT_LT(differing_pixels(render("'" + screenshot.string() + "'"), picture(screenshot), 40),
                  has_stored_font() ? 100 : 400)
            << version;
        EXPECT_EQ(json("trace --step 2 --lesson '" + lesson.string() + "'")["eye"], Json({0, 0, 8})) << version;
    }
}

TEST(Fuzzing, SeedsAndFindingsAreHandled) {
    int count = 0;
    for (const auto& file : std::filesystem::recursive_directory_iterator(source_folder / "tests/fuzz")) {
        const std::string name = file.path().filename(), group = file.path().parent_path().filename();
        if (group != "found" && group != "seeds") continue;
        EXPECT_NO_THROW(
            fuzz_one(group == "found" ? name.substr(0, name.find('-')) : extension_of(file).substr(1), contents(file)))
            << name;
        ++count;
    }
    EXPECT_GE(count, 3);
}

TEST_F(Robustness, SettingsAreKeptAndNeverStopAStartOrChangeARender) {
    const Image plain = render("--size 64x64");
    write(".config/frusta/settings.json", "{\"version\": 1, \"interface_scale\": ");
    write(".state/frusta/state.json", R"({"version": 1, "window_size": [-5, 1e9], "recent_files": 3})");
    open("--size 1280x720");
    EXPECT_LT(pixel(screen({600, 2, 1, 1}), 0, 0).r, 60);
    send("key t ctrl+equal");
    close();
    open("--size 1280x720");
    EXPECT_GT(pixel(screen({600, 2, 1, 1}), 0, 0).r, 200);
    EXPECT_EQ(close().size.x, 1280 - std::lround(370 * 1.25));
    EXPECT_EQ(differing_pixels(render("--size 64x64"), plain), 0);
}

TEST_F(Robustness, ATinyWindowAndANameOutsideAscii) {
    write("модель 模型 é.obj", box_obj(dvec3(0), dvec3(1)));
    open("*.obj --size 40x30");
    send("key c n h Escape i ctrl+p");
    EXPECT_EQ(screenshot().filename(), "модель 模型 é-001.png");
    EXPECT_EQ(close().models.at(0).file.filename(), "модель 模型 é.obj");
}

/// FRUSTA_MONKEY="EVENTS SEED" asks for a longer or a different run.
TEST_F(Robustness, RandomEventsBreakNothing) {
    int events = 300;
    unsigned seed = 12;
    std::istringstream(environment("FRUSTA_MONKEY")) >> events >> seed;
    Random random(seed);
    // No key here can type a path, so whatever is saved lands in this folder. F11 would move the window.
    const auto keys = split("a b c e f g i k m n o p q r s t u w x 0 1 3 5 7 9 minus comma Return Escape Escape Delete "
                            "Next Next Prior Right Left F5 ctrl+r "
                            "ctrl+z ctrl+shift+z ctrl+c ctrl+v ctrl+p shift+p shift+w shift+r shift+i shift+a shift+n "
                            "shift+g shift+f shift+l d d j l shift+c shift+d shift+e shift+t shift+u shift+x",
                            ' ');
    write("a.obj", "o ring\n" + torus_obj(3, 1, 12) + "o box\n" + box_obj(dvec3(0), dvec3(2), true));
    write("b.xyz", "0 0 0\n1 2 3\n");
    succeed("render a.obj --size 90x60 --clip-plane 1,0,0,0 -o c.png --save-scene d.frusta");
    write("e.json",
          R"({"version": 2, "title": "T", "steps": [{"text": "x", "scene": {"models": [{"file": "b.xyz"}]}}]})");
    ASSERT_EQ(shell("mkdir .originals && cp * .originals").status, 0);
    const std::array files{"a.obj", "b.xyz", "c.png", "d.frusta", "e.json"};
    const std::array dialogs{"ctrl+o", "ctrl+o", "ctrl+shift+o", "ctrl+shift+o", "ctrl+b", "ctrl+l"};
    const std::array mishaps{"mv {0} moved-{0}", "rm {0}", "truncate -s 40 {0}", "cp .originals/* .",
                             "cp .originals/* ."};
    const auto any = [&](const auto& list) { return list[random.below(static_cast<int>(list.size()))]; };
    open("a.obj --size 900x600");
    for (int done = 0; done < events; done += 25) {
        std::ignore = shell(fmt::format(fmt::runtime(any(mishaps)), any(files)));
        send("key Escape Escape Escape");
        answer_dialog(any(dialogs), (folder / any(files)).string());
        // The File menu is left alone, because its dialogs could wander into other folders.
        const auto place = [&] {
            return fmt::format("mousemove {} {} ", random.below(2) == 0 ? 540 + random.below(350) : random.below(900),
                               32 + random.below(random.below(2) == 0 ? 250 : 560));
        };
        std::string commands = "key Escape Escape ";
        if (random.below(3) == 0)
            commands +=
                fmt::format("mousemove 455 14 click 1 mousemove 500 {} click 1 sleep 0.3 ", 45 + random.below(480));
        for (int i = 0; i < 25; ++i) {
            const int kind = random.below(10), button = 1 + std::max(random.below(6) - 3, 0);
            if (kind < 4) commands += fmt::format("key {} ", keys[random.below(static_cast<int>(keys.size()))]);
            if (kind >= 4) commands += place();
            if (kind >= 4 && kind < 7) commands += "click 1 ";
            if (kind == 7) commands += fmt::format("click {} ", 4 + random.below(2));
            if (kind > 7) commands += fmt::format("mousedown {0} {1}mouseup {0} ", button, place());
        }
        send(commands);
        settle();
    }
    ASSERT_EQ(shell("for f in .originals/*; do cp $f . && cp $f moved-${f##*/}; done").status, 0);
    close();
    EXPECT_GT(render("last.frusta").size.x, 0);
}

} // namespace
} // namespace frusta::test
