#include "base/strings.h"
#include "lessons/lesson.h"
#include "lessons/slides/slide.h"
#include "pane/outside_view.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Projector = InFolder;

/// Where its glyphs really put ink.
Box ink_of(const Letters& letters) {
    static std::map<GlyphName, std::pair<ivec2, ivec2>> at_size_100;
    Box box;
    for (const PlacedGlyph& placed : shaped(letters.text, letters.style.face, letters.style.size).glyphs) {
        const auto [known, fresh] = at_size_100.try_emplace(placed.name);
        if (fresh) {
            const Glyph glyph = rasterize(placed.name, 100, 0);
            known->second = {glyph.offset, glyph.size};
        }
        const auto [offset, size] = known->second;
        const dvec2 pen = letters.pen() + placed.pen;
        for (const ivec2 corner : {offset, offset + size})
            if (size.x > 0) box.add(dvec3(pen + dvec2(corner.x, -corner.y) * (letters.style.size / 100), 0));
    }
    return box;
}

std::vector<Letters> letters_in(const Pane& pane) {
    std::vector<Letters> found;
    for (const Drawing* drawing : {&pane.guides, &pane.overlay})
        for (const auto& mark : drawing->marks)
            if (const auto* letters = std::get_if<Letters>(&mark)) found.push_back(*letters);
    return found;
}

/// The first of each kind.
std::string faults_in(const Pane& pane) {
    std::map<std::string, std::string> faults;
    std::vector<std::pair<Box, std::string>> earlier;
    for (const Letters& letters : letters_in(pane)) {
        const Box ink = ink_of(letters);
        if (letters.style.size < 14) faults.emplace("small", fmt::format("{} at {}", letters.text, letters.style.size));
        if (ink.min.x < 0 || ink.min.y < 0 || ink.max.x > pane.size.x || ink.max.y > pane.size.y)
            faults.emplace("cut off", letters.text);
        for (const auto& [other, text] : earlier)
            if (ink.min.x < other.max.x && other.min.x < ink.max.x && ink.min.y < other.max.y &&
                other.min.y < ink.max.y)
                faults.emplace("overlap", fmt::format("{} and {}", letters.text, text));
        earlier.emplace_back(ink, letters.text);
    }
    std::string all;
    for (const auto& [kind, example] : faults)
        all += fmt::format("{}: {}; ", kind, example);
    return all;
}

/// Every step, every line of a derivation, and every exercise before and after it is solved.
std::vector<Scene> everything_taught() {
    std::vector<Scene> scenes;
    for (const LessonEntry& entry : bundled_lessons()) {
        Progress progress;
        const Lesson lesson = load_lesson(entry.name, progress);
        for (const Scene& step : lesson.steps) {
            scenes.push_back(step);
            for (int line = 1; line < 5 && step.classroom.figure.starts_with("derive"); ++line)
                scenes.emplace_back(step).classroom.knobs["line"] = line;
        }
        for (const Exercise& exercise : lesson.exercises)
            scenes.insert(scenes.end(), {exercise.asked, exercise.solved});
    }
    return scenes;
}

std::string name_of_step(const Scene& scene) {
    const Classroom& room = scene.classroom;
    return fmt::format("{} {} {}", room.lesson.string(), room.exercise > 0 ? "exercise" : "step",
                       room.exercise > 0 ? room.exercise : room.step);
}

TEST_F(Projector, NoLabelOnASlideOverlapsIsCutOffOrIsSmall) {
    for (Scene scene : everything_taught())
        for (const ivec2 size : {ivec2(1280, 720), ivec2(1024, 768)}) {
            scene.classroom.slide_size = size;
            for (const Picture::Placed& placed : picture_of(scene).panes)
                EXPECT_EQ(faults_in(placed.pane), "") << name_of_step(scene) << " at " << size.x;
        }
}

TEST_F(Projector, NorInTheWindow) {
    // What the panels leave, and the most that the matrices take of that. The next test holds these to the real window.
    for (Scene scene : everything_taught())
        for (const auto& [area, ratio] : {std::pair(ivec2(910, 666), 1.0), {{654, 714}, 1.0}, {{563, 687}, 1.5}}) {
            scene.classroom.captioned = false;
            scene.look.grid = scene.look.axes = scene.classroom.step % 2 == 0;
            const ivec2 left(area.x, scene.classroom.matrices == MatrixStrip::none ? area.y : area.y * 55 / 100);
            Composition composition = titled_classroom(scene, cell_size(left, shown_panes(scene).size()), ratio);
            for (const PaneKind kind : shown_panes(scene))
                EXPECT_EQ(faults_in(composition.panes[kind].pane), "") << name_of_step(scene) << " in " << area.x;
        }
}

using ProjectorWindow = InWindow;

TEST_F(ProjectorWindow, ThePanesHaveThatRoom) {
    for (const auto& [size, keys, area] : {std::tuple("1280x720", "Escape", ivec2(910, 666)),
                                           {"1024x768", "Escape", {654, 714}},
                                           {"1024x768", "ctrl+equal ctrl+equal", {563, 687}}}) {
        open(std::string("--lesson pinhole --size ") + size);
        send(std::string("key ") + keys);
        settle();
        EXPECT_TRUE(near(dvec2(close().classroom.slide_size), dvec2(area), 1)) << size;
    }
}

TEST_F(ProjectorWindow, EveryReasonOfADerivationShowsUnderPageDownAndOnPaper) {
    open("--lesson derivations --step 2 --size 1280x720");
    press("Next");
    press("Next");
    const Classroom room = close().classroom;
    EXPECT_EQ(std::pair(room.step, room.knobs.at("line")), std::pair(2, 2.0));
    const std::string words = shell("frusta render --lesson derivations --step 2 -o a.pdf && pdftotext a.pdf -").out;
    for (const char* reason : {"1. Depth must not", "2. The near plane", "5. Put"})
        EXPECT_CONTAINS(words, reason);
}

TEST_F(Projector, LabelsGrowWithTheInterface) {
    Progress progress;
    const Scene scene = load_lesson("depth", progress).steps[0];
    for (const Letters& letters : letters_in(titled_classroom(scene, {563, 687}, 1.5).panes[PaneKind::figure].pane))
        EXPECT_GE(letters.style.size, 21) << letters.text;
}

TEST_F(Projector, TheWorldViewFramesTheEyeAndTheModel) {
    for (const Scene& scene : everything_taught())
        for (const ivec2 size : {ivec2(454, 672), ivec2(654, 359)}) {
            if (std::ranges::count(shown_panes(scene), PaneKind::world) == 0) continue;
            const Pipeline observer = world_pane(scene, size, 1).shots[0].pipeline;
            Box drawn;
            drawn.add(transformed(observer.world_to_clip(), scene.view.camera.eye));
            for (const dvec3 corner : world_extent(scene).box.corners())
                drawn.add(transformed(observer.world_to_clip(), corner));
            EXPECT_TRUE(near(dvec4(dvec2(drawn.min), dvec2(drawn.max)), dvec4(0), 0.9)) << name_of_step(scene);
            EXPECT_GT(length(dvec2(drawn.size() / 2.0) * dvec2(size)), 90) << name_of_step(scene);
        }
}

TEST_F(Projector, ASlideHasItsMatricesAndEitherTheme) {
    Progress progress;
    std::string words;
    for (const Picture::Placed& placed : picture_of(load_lesson("projection", progress).steps[0]).panes)
        for (const Letters& letters : letters_in(placed.pane))
            words += letters.text + '|';
    EXPECT_CONTAINS(words, "P|1.73|0|0|0|0|1.73|0|0|0|0|-1.22|-2.22|0|0|-1|0|");
    EXPECT_GT(pixel(render("--lesson barn --theme light"), 3, 3).r, 200);
    EXPECT_LT(pixel(render("--lesson barn --theme dark"), 3, 3).r, 60);
}

} // namespace
} // namespace frusta::test
