#include "base/system.h"
#include "gl/handle.h"
#include "gl/headless.h"
#include "lessons/lesson.h"
#include "support/fixture.h"

/// The main looks and every lesson's drawing, against the pictures in tests/pictures. After a change that is meant, run
/// these with FRUSTA_STORE_PICTURES=1, and look at what changed.
namespace frusta::test {
namespace {

/// The mean of each block of 16 × 16 pixels, in which a letter's place no longer shows.
Image coarse(const Image& image) {
    Image blocks{image.size / 16};
    for (int block = 0; block < blocks.size.x * blocks.size.y; ++block) {
        glm::ivec4 sum(0);
        for (int i = 0; i < 256; ++i)
            sum += pixel(image, block % blocks.size.x * 16 + i % 16, block / blocks.size.x * 16 + i / 16);
        blocks.pixels.emplace_back(sum / 256);
    }
    return blocks;
}

bool is_drawn_by_a_gpu() {
    const gl::HeadlessContext context;
    return !gl::names_a_software_driver();
}

class StoredPictures : public InFolder {
public:
    void expect_as_stored(const std::string& name, const std::string& options) const {
        const Path stored = source_folder / "tests/pictures" / (name + ".png");
        const Image image = render(options + " --no-scene");
        if (!environment("FRUSTA_STORE_PICTURES").empty() &&
            !(exists(stored) && differing_pixels(image, picture(stored), 1) == 0))
            copy_file(folder / "rendered.png", stored, std::filesystem::copy_options::overwrite_existing);
        // Another driver may shade a little otherwise, and put some edges a sample away.
        const Image wanted = picture(stored);
        if (!has_stored_font()) {
            EXPECT_LE(differing_pixels(coarse(image), coarse(wanted), 20), std::ssize(image.pixels) / 256 / 20) << name;
            return;
        }
        EXPECT_LE(differing_pixels(image, wanted, 3), std::ssize(image.pixels) / 100) << name;
        // Which of two sheets wins a fight is down to the driver's rounding.
        EXPECT_LE(differing_pixels(image, wanted, 40), name == "figure-z-fighting" && is_drawn_by_a_gpu() ? 400 : 6)
            << name;
    }
};

TEST_F(StoredPictures, OfTheLooks) {
    const std::string knot = "builtin:knot --size 160x120 ", house = "builtin:house --size 240x180 ";
    // The rest are channels of a material, which light_test.cpp checks.
    for (const char* shading : std::span(names_of(Shading{})).first(8))
        expect_as_stored(fmt::format("shading-{}", shading), knot + "--shading " + shading);
    for (const auto& [name, options] : std::vector<std::pair<const char*, const char*>>{
             {"edges", "--edges --show-normals"},
             {"guides", "--grid --axes --box"},
             {"parallel", "--orthographic --axes --grid --background '#ffffff' --unit mm"},
             {"soft-light", "--occlusion --shadow --background '#e0e0e0'"},
             {"cut", "--clip-plane 0,0,-1,0.1 --clip-plane -1,0,0,0.2"},
             {"backs", "--clip-plane 0,0,-1,0.1 --no-caps --tint-back-faces"},
             {"components", "--defects components"},
             {"sheet", "--sheet"}})
        expect_as_stored(name, house + options);
    write("shiny.mtl", "newmtl gold\nKd 1 0.77 0.34\nPm 1\nPr 0.3\nKe 0.1 0 0\n");
    write("shiny.obj", "mtllib shiny.mtl\nusemtl gold\n" + torus_obj(3, 1, 32));
    expect_as_stored("metal", "shiny.obj --size 160x120 --lighting headlight");
    expect_as_stored("studio", "shiny.obj --size 160x120 --show-environment");
}

TEST_F(StoredPictures, OfEachLessonsDrawings) {
    std::set<std::string> seen;
    for (const LessonEntry& entry : bundled_lessons()) {
        Progress progress;
        for (const Scene& step : load_lesson(entry.name, progress).steps)
            if (const std::string& figure = step.classroom.figure; seen.insert(figure).second)
                expect_as_stored(
                    "figure-" + (figure.empty() ? "none" : figure),
                    fmt::format("--lesson {} --step {} --size 512x288 --samples 1", entry.name, step.classroom.step));
    }
    EXPECT_GT(seen.size(), 25U);
}

} // namespace
} // namespace frusta::test
