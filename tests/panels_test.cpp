#include "support/fixture.h"
#include "support/window.h"

#include "scene/panels.h"

#include <regex>

/// Several models in a scene, panels with insets, chosen lines, and what a drawing writes on its views.
namespace frusta::test {
namespace {

class Panels : public InFolder {
public:
    void SetUp() override {
        write("low.obj", box_obj({0, 0, 0}, {1, 1, 1}));
        write("tall.obj", box_obj({10, 20, 30}, {14, 24, 32}));
    }

    [[nodiscard]] std::string page(const std::string& arguments) const {
        succeed("render -o page.svg " + arguments);
        return contents(folder / "page.svg");
    }
};

/// A tube about the z axis with so many sides, or with no bore a shaft, turned by a share of a side.
std::string bushing_obj(double bore, double outside, double half_length, int sides, double turn) {
    std::string text;
    const std::array<dvec2, 4> profile{
        {{bore, -half_length}, {outside, -half_length}, {outside, half_length}, {bore, half_length}}};
    for (int i = 0; i < sides; ++i)
        for (int k = 0; k < (bore > 0 ? 4 : 3); ++k) {
            for (const auto& [step, corner] : {std::pair(0, k), {1, k}, {1, (k + 1) % 4}, {0, (k + 1) % 4}}) {
                const double angle = 2 * pi * ((i + step) % sides + turn) / sides;
                text += fmt::format("v {} {} {}\n", profile[corner].x * std::cos(angle) + 0.0,
                                    profile[corner].x * std::sin(angle) + 0.0, profile[corner].y);
            }
            text += bore > 0 || k == 1 ? "f -4 -3 -2 -1\n" : k == 0 ? "f -4 -2 -1\n" : "f -4 -3 -2\n";
        }
    return text;
}

TEST_F(Panels, APlacementActsBeforeTheModelMatrixAndChangesNoFact) {
    const ModelPlacement placement{{1, 2, 3}, {20, -35, 50}, 1.5};
    const dmat4 by_hand =
        glm::scale(glm::rotate(glm::rotate(glm::rotate(translation({1, 2, 3}), glm::radians(50.0), dvec3(0, 0, 1)),
                                           glm::radians(-35.0), dvec3(0, 1, 0)),
                               glm::radians(20.0), dvec3(1, 0, 0)),
                   dvec3(1.5));
    EXPECT_TRUE(near(placement.matrix(), by_hand, 1e-14));
    write("moved.obj", moved_obj(box_obj({0, 0, 0}, {1, 1, 1}), by_hand));
    const std::string
        placed = "low.obj --place low=1,2,3,20,-35,50,1.5",
        view = " --rotate 15,0,1,0 --eye 5,6,9 --center 2,3,3 --size 120x120 --clip-plane 1,0.2,0,-2.6 --plain-caps ";
    for (const std::string look : {"--shading flat", "--shading outline"})
        EXPECT_LT(differing_pixels(render(fmt::format("{}{}{}", placed, view, look)),
                                   render(fmt::format("moved.obj{}{}", view, look)), 3),
                  10)
            << look;
    EXPECT_EQ(json("trace --json " + placed + view)["model"], json("trace --json low.obj" + view)["model"]);
    succeed("convert " + placed + " -o out.obj");
    EXPECT_NEAR(json("info --json out.obj")["volume"].get<double>(), 1.5 * 1.5 * 1.5, 1e-5);
    refuse("render low.obj --place other=0,0,0 -o a.png", 2, {"other", "low.obj"});
}

TEST_F(Panels, ArrangedModelsAreEquallyTallOnTheGroundAndApart) {
    for (const std::string formation : {"row", "grid", "row --up-axis z --place tall=0,0,0,30,40,0"}) {
        succeed("render low.obj tall.obj builtin:knot -o a.png --size 64x64 --arrange " + formation);
        const Scene scene = open_scene(folder / "a.png");
        const int up = scene.up_axis == UpAxis::y ? 1 : 2;
        std::vector<Box> boxes;
        for (const SceneModel& entry : scene.models) {
            const Box box = model_of(entry.shown()).get()->bounds;
            EXPECT_NEAR(box.min[up], 0, 1e-9) << formation;
            EXPECT_NEAR(box.max[up], 1, 1e-9) << formation;
            for (const Box& other : boxes)
                EXPECT_TRUE(any(greaterThan(box.min, other.max))) << formation;
            boxes.push_back(box);
        }
    }
}

TEST_F(Panels, EachModelHasItsOwnLookAndIsKnownByItsFile) {
    const std::string both =
        "low.obj tall.obj --arrange row --view front --orthographic --size 200x100 --shading unlit ";
    const Image image = render(both + "--colour-part low.obj=#ff0000 --model-look 'tall:model-colour=#00ff00'");
    EXPECT_EQ(pixel(image, 60, 50), glm::ivec4(255, 0, 0, 255));
    EXPECT_EQ(pixel(image, 140, 50), glm::ivec4(0, 255, 0, 255));
    const Image wires = render(both + "--model-look 2:shading=wireframe");
    EXPECT_EQ(pixel(wires, 60, 50), glm::ivec4(plain_grey));
    EXPECT_EQ(pixel(wires, 140, 50), glm::ivec4(dark_background));
    refuse("render low.obj --model-look low:exposure=2 -o a.png", 2, {"shading", "material"});
}

TEST_F(Panels, PanelsShareOneCameraAndOneScale) {
    write("half.obj", box_obj({0, 0, 0}, {1, 0.5, 1}));
    const std::string camera = " --eye 0.5,0.5,5 --center 0.5,0.5,0 --ortho -1,1,-1,1,1,9 --shading unlit --field "
                               "height --no-legend --background '#ffffff' --samples 1";
    const Image figure = render("low.obj half.obj --panels 2 --caption '' --caption '' --size 200x100" + camera);
    const Image alone = render("half.obj --size 100x100 --field-range 0,1" + camera);
    for (int i = 0; i < 100 * 100; ++i)
        ASSERT_EQ(pixel(figure, 100 + i % 100, i / 100), pixel(alone, i % 100, i / 100)) << i;
    EXPECT_EQ(pixel(figure, 50, 40), pixel(figure, 150, 40));
}

TEST_F(Panels, AnInsetIsTheRegionDrawnAgainLarger) {
    const std::string view = "builtin:knot --eye 0,0,6 --center 0,0,0 --samples 1 ";
    const Image figure = render(view + "--size 300x300 --inset 150,150,30,30 --save-scene a.frusta");
    EXPECT_EQ(differing_pixels(figure, render(view + "--size 300x300 --inset 0.5,0.5,0.1,0.1")), 0);
    const Rect frame = inset_places(open_scene(folder / "a.frusta"), {0, 0, 300, 300})[0].frame;
    ASSERT_EQ(frame.size(), ivec2(120));
    const Image large = render(view + "--size 1200x1200");
    int wrong = 0;
    for (int i = 0; i < 110 * 110; ++i) {
        const ivec2 at(5 + i % 110, 5 + i / 110);
        wrong += static_cast<int>(
            std::abs(pixel(figure, frame.x + at.x, frame.y + at.y).g - pixel(large, 600 + at.x, 600 + at.y).g) > 2);
    }
    EXPECT_LT(wrong, 10);
    refuse("render --inset 0.9,0,0.2,0.2 -o a.png", 2, {"inside"});
}

TEST_F(Panels, OnAPageTheWordsAreTextOfTheStatedSize) {
    const std::string figure = "low.obj tall.obj --panels 2 --arrange row --field height --caption '<Ours> & %s' "
                               "--inset 0.4,0.4,0.2,0.2 --size 800x500 ";
    const std::string svg = page(figure + "--column-width 100 --text-size 9");
    EXPECT_NE(svg.find(R"(width="100mm")"), std::string::npos);
    std::smatch match;
    ASSERT_TRUE(std::regex_search(svg, match, std::regex(R"re(font-size="([0-9.]+)"[^>]*>&lt;Ours&gt; &amp; %s<)re")));
    EXPECT_NEAR(std::stod(match[1]) / 8 * 72 / 25.4, 9, 0.01);
    EXPECT_EQ(svg.find(">Height<"), svg.rfind(">Height<"));
    succeed("render -o a.pdf " + figure);
    const std::string words = shell("pdftotext a.pdf - && pdfinfo a.pdf").out;
    for (const char* wanted : {"<Ours> & %s", "tall", "Height", "240.945 x"})
        EXPECT_NE(words.find(wanted), std::string::npos) << words;
}

TEST_F(Panels, LinesHaveTheChosenWidthAndColour) {
    const std::string lines = "low.obj --line-width 6 --line-colour '#ff0000' --view front --orthographic ";
    for (const std::string look : {"--shading outline", "--shading wireframe"}) {
        const Image image = render(fmt::format("{}--size 200x200 --samples 1 {}", lines, look));
        int red = 0;
        for (int x = 0; x < 200; ++x)
            red += static_cast<int>(pixel(image, x, 100).r > 200 && pixel(image, x, 100).g < 128);
        EXPECT_NEAR(red, 12, 1) << look;
    }
    EXPECT_NE(page(lines + "--edges --size 3000x2000").find(R"(stroke="#ff0000" stroke-width="6")"), std::string::npos);
    EXPECT_NE(page(lines + "--shading outline --paper a4").find(R"(stroke="#ff0000" stroke-width="21.167")"),
              std::string::npos);
}

TEST_F(Panels, AShaftThatFillsItsHoleAddsNoLines) {
    write("hub.obj", bushing_obj(5, 12, 10, 48, 0));
    write("shaft.obj", bushing_obj(0, 5, 10, 37, 0.3));
    const std::string view = " --view right --orthographic --shading outline --hidden-lines dashed --size 400x400";
    const int alone = coverage(render("hub.obj" + view)).count;
    EXPECT_NEAR(coverage(render("hub.obj shaft.obj" + view)).count, alone, 0.08 * alone);
}

TEST_F(Panels, AFacetSeenEdgeOnKeepsItsOutline) {
    // A side is edge on to within the file's rounding, either way.
    for (const double off : {-3e-5, -8e-6, 0.0, 8e-6, 3e-5}) {
        write("head.obj", bushing_obj(0, 5, 1.5, 36, 0.5 + off));
        const Image image = render("head.obj --eye 0,-20,20 --center 0,0,0 --up 0,0,1 --ortho -6,6,-6,6,1,50 --shading "
                                   "outline --size 240x240");
        for (const int x : {20, 219})
            EXPECT_LT(pixel(image, x, 120).g, 128) << off;
    }
}

TEST_F(Panels, ASheetHasCentreLinesDiametersAndTheUsersDimensions) {
    write("hub.obj", bushing_obj(5, 20, 10, 48, 0));
    write(
        "a.frusta",
        R"({"version": 8, "models": [{"file": "hub.obj"}], "measurements": [{"points": [[5, 0, 10], [20, 0, 10]], "name": "wall"}]})");
    const std::string sheet = " --sheet --paper a4", full = page("a.frusta" + sheet),
                      bare = page("hub.obj --no-centre-lines" + sheet);
    for (const char* words : {">Ø10<", "wall"}) {
        EXPECT_NE(full.find(words), std::string::npos) << words;
        EXPECT_EQ(bare.find(words), std::string::npos) << words;
    }
    EXPECT_EQ(full.find("Ø40"), std::string::npos);
    EXPECT_NE(full.find(R"(stroke-width="1.75")"), std::string::npos);
    EXPECT_EQ(bare.find(R"(stroke-width="1.75")"), std::string::npos);
    EXPECT_NE(page("hub.obj --rotate 25,1,1,0" + sheet).find(">Ø10<"), std::string::npos);
}

TEST_F(Panels, AVeryWidePdfIsWritten) {
    succeed("render --size 65500x10 -o wide.pdf");
    EXPECT_NE(shell("pdfinfo wide.pdf").out.find("65500 x 10"), std::string::npos);
}

class PanelsInWindow : public InWindow {};

TEST_F(PanelsInWindow, AFigureIsMadeWithTheMouse) {
    write("low.obj", box_obj({0, 0, 0}, {1, 1, 1}));
    open("low.obj builtin:knot --size 1280x900");
    for (const char* name :
         {"Look", "Surface", "Light", "Surroundings", "Picture", "Panels and insets", "Each model", "In a row"})
        use(name);
    type_into("turn.y", "30");
    use("Each model");
    use("2");
    use("Add a magnified inset");
    const Image saved = picture(screenshot().string());
    const Scene scene = close();
    EXPECT_EQ(scene.models[0].placement.rotate.y, 30);
    EXPECT_TRUE(scene.models[1].placement.moves());
    EXPECT_EQ(scene.look.panels, 2);
    EXPECT_EQ(scene.insets.size(), 1U);
    EXPECT_EQ(pixel(saved, 0, 0), glm::ivec4(255));
}

} // namespace
} // namespace frusta::test
