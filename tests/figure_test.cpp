#include "base/strings.h"
#include "support/window.h"

#include <sstream>

/// SVG and PDF are judged by what other programs draw of them, and by the lengths of their paths.
namespace frusta::test {
namespace {

class Figures : public InFolder {
public:
    struct Lines {
        double seen = 0, hidden = 0;
        int paths = 0;
        Box box;
    };

    /// Of the paths in a.svg that are drawn with a pen at least this wide, or dashed.
    [[nodiscard]] Lines lines(const std::string& arguments, double least_width = 1) const {
        succeed("render -o a.svg --shading outline --hidden-lines dashed " + arguments);
        Lines found;
        const std::string svg = contents(folder / "a.svg");
        for (const std::string_view element : split(svg, '\n')) {
            if (!element.starts_with("<path fill=\"none\"")) continue;
            const bool dashed = element.find("dasharray") != std::string::npos;
            if (!dashed && std::stod(std::string(element.substr(element.find("stroke-width=") + 14))) < least_width)
                continue;
            std::istringstream data(std::string(element.substr(element.find(" d=") + 4)));
            char command = 0;
            for (dvec2 at, last(0); data >> command >> at.x >> at.y; last = at) {
                (dashed ? found.hidden : found.seen) += command == 'L' ? distance(at, last) : 0;
                found.paths += command == 'M' ? 1 : 0;
                found.box.add({at, 0});
            }
        }
        return found;
    }

    [[nodiscard]] Image drawn(const std::string& name, const std::string& resolution = "72") const {
        const Outcome outcome =
            shell(name.ends_with(".svg") ? fmt::format("rsvg-convert -d {0} -p {0} -o drawn.png {1}", resolution, name)
                                         : fmt::format("pdftoppm -r {} -png -singlefile {} drawn", resolution, name));
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return picture("drawn.png");
    }
};
using FigureWindow = InWindow;

/// How many pixels of one are not within the range of the other's pixel and its eight neighbours.
int strays(const Image& one, const Image& other) {
    int count = 0;
    for (int y = 1; y < one.size.y - 1; ++y)
        for (int x = 1; x < one.size.x - 1; ++x) {
            glm::ivec3 low(255), high(0);
            for (int k = 0; k < 9; ++k) {
                const glm::ivec3 neighbour = pixel(other, x + k % 3 - 1, y + k / 3 - 1);
                low = min(low, neighbour);
                high = max(high, neighbour);
            }
            const glm::ivec3 own = pixel(one, x, y);
            count += own == clamp(own, low - 90, high + 90) ? 0 : 1;
        }
    return count;
}

TEST_F(Figures, LieOnThePngsEdges) {
    write("two.obj", box_obj(dvec3(0), dvec3(2)) + moved_obj(box_obj(dvec3(0), {3, 0.5, 0.5}),
                                                             rotate(translation({-0.4, 1, 0.3}), 0.5, {1, -1, 1})));
    write("ring.obj", torus_obj(2, 0.7, 24));
    for (const auto& [options, bitmap] : {std::pair("builtin:house", false),
                                          {"builtin:house --edges --oblique cabinet --viewport 20,10,250,200", false},
                                          {"two.obj --shading flat --grid", false},
                                          {"ring.obj --shading flat --near 6 --eye 0,1,6.2", false},
                                          {"two.obj --shading wireframe --background '#ffffff'", false},
                                          {"builtin:knot --grid", true},
                                          {"ring.obj --shading outline --clip-plane 0,-1,-1,0.2", false},
                                          {"two.obj --shading outline --frustum -0.2,0.5,-0.3,0.3,1,20", false}}) {
        const std::string arguments = std::string(options) + " --size 320x240";
        const Image png = render(arguments);
        for (const std::string name : {"a.svg", "a.pdf"}) {
            succeed(fmt::format("render {} -o {}", arguments, name));
            const Image figure = drawn(name);
            ASSERT_EQ(figure.size, png.size);
            EXPECT_LE(strays(png, figure) + strays(figure, png), 6) << options << ' ' << name;
            EXPECT_LT(differing_pixels(png, figure, 25),
                      coverage(png).count * (std::string_view(options).find("line") != std::string::npos ? 1.5 : 0.5))
                << options << ' ' << name;
        }
        EXPECT_EQ(contents(folder / "a.svg").find("<image") != std::string::npos, bitmap) << options;
    }
}

TEST_F(Figures, ABoxsVisibleAndHiddenLengthsAreTheClosedForms) {
    write("a.obj", box_obj({-1, -0.5, -0.7}, {1, 0.5, 0.7}));
    const auto corners = Box{{-1, -0.5, -0.7}, {1, 0.5, 0.7}}.corners();
    Random random(16);
    for (int i = 0; i < 12; ++i) {
        const bool parallel = i % 2 == 1;
        const dvec3 eye = normalize(random.vector(1)) * 5.0;
        const Lines found = lines(fmt::format("a.obj --size 600x600 --eye {} --center 0,0,0 --up 0,1,0 {}", option(eye),
                                              parallel ? "--ortho -2,2,-2,2,1,9" : "--fovy 40"));
        const dmat4 to_clip = (parallel ? glm::ortho(-2.0, 2.0, -2.0, 2.0, 1.0, 9.0)
                                        : glm::perspective(glm::radians(40.0), 1.0, 1.0, 9.0)) *
                              lookAt(eye, dvec3(0), unit_axis(1));
        // An edge of a convex solid shows if either of its faces does.
        dvec2 wanted(0);
        for (int corner = 0; corner < 8; ++corner)
            for (int axis = 0; axis < 3; ++axis) {
                const dvec3 from = corners[corner], to = corners[corner | 1 << axis],
                            toward = parallel ? eye : eye - from;
                const auto faces = [&](int other) { return toward[other % 3] * from[other % 3] > 0; };
                wanted[faces(axis + 1) || faces(axis + 2) ? 0 : 1] +=
                    300 * distance(dvec2(transformed(to_clip, from)), dvec2(transformed(to_clip, to)));
            }
        EXPECT_TRUE(near(dvec2(found.seen, found.hidden), wanted, 0.02)) << option(eye);
        EXPECT_LE(found.paths, 7);
    }
}

TEST_F(Figures, AlsoWhereBoxesHideOneAnotherCrossOrPassTheNearPlane) {
    const std::string ahead = " --size 400x400 --eye 0,0,10 --center 0,0,0 --up 0,1,0 ";
    // From the front, at 50 pixels to a unit: a bar 6 by 1, behind a square of 2.
    write("a.obj", box_obj({-1, -1, 1}, {1, 1, 2}) + box_obj({-3, -0.5, -1}, {3, 0.5, 0}));
    Lines found = lines("a.obj" + ahead + "--ortho -4,4,-4,4,1,20");
    EXPECT_TRUE(near(dvec2(found.seen, found.hidden), 50.0 * dvec2(8 + 8 + 2, 4), 0.01));

    // The eye looks down a tube whose front the near plane has cut off. Its corners run from 4 deep to 8 deep.
    write("a.obj", box_obj({-1, -1, 2}, {1, 1, 12}));
    found = lines("a.obj" + ahead + "--fovy 90 --near 4 --far 20");
    EXPECT_TRUE(near(dvec2(found.seen, found.hidden), {8 * 25 + 4 * 25 * std::sqrt(2.0), 0}, 0.01));

    // A bar that slants through a plate's front meets it in a line that neither has as an edge.
    const std::string plate = box_obj({-3, -3, -5}, {3, 3, 0}),
                      bar = moved_obj(box_obj({-2, -0.5, -0.1}, {2, 0.5, 0}),
                                      rotate(dmat4(1), glm::radians(-60.0), unit_axis(1)));
    write("both.obj", plate + bar);
    write("plate.obj", plate);
    write("bar.obj", bar);
    const double reach = 1 + 0.1 * std::sqrt(0.75); // of its tip's far edge
    for (const char* files : {"both.obj", "plate.obj bar.obj"})
        EXPECT_NEAR(lines(files + ahead + "--ortho -4,4,-4,4,1,20").seen, 50 * (24 + 2 * reach + 3), 0.02) << files;
}

TEST_F(Figures, ACutIsOutlinedAndHatchedAndARingIsOnePath) {
    write("a.obj", box_obj(dvec3(-1), dvec3(1)));
    const std::string cut =
        "a.obj --size 400x400 --eye 0,0,10 --center 0,0,0 --ortho -2,2,-2,2,1,20 --clip-plane 0,0,-1,0";
    EXPECT_NEAR(lines(cut).seen, 800, 0.01);
    // Stripes lie 1/55 of the radius apart, which is so fine here that every other one is drawn.
    EXPECT_NEAR(lines(cut, 0).seen - 800, 100 * 4 * 55 / std::sqrt(3.0) / 2, 150);
    write("ring.obj", torus_obj(2, 0.7, 40));
    EXPECT_EQ(lines("ring.obj --view front --orthographic").paths, 2);
}

TEST_F(Figures, ATwentyMillimetreCubeMeasuresTwentyOnThePage) {
    write("mm.obj", box_obj(dvec3(5), dvec3(25)));
    write("m.obj", box_obj(dvec3(0), dvec3(0.04)));
    for (const auto& [options, paper] : {std::pair("mm.obj --paper a4 --drawing-scale 1:1", ivec2(2970, 2100)),
                                         {"m.obj --unit m --paper letter --drawing-scale 1:2", {2794, 2159}}})
        for (const std::string name : {"a.svg", "a.pdf"}) {
            succeed(fmt::format("render {} --view front --orthographic --shading outline -o {}", options, name));
            const Image page = drawn(name, "254");
            EXPECT_TRUE(near(dvec2(page.size), dvec2(paper), 1));
            EXPECT_TRUE(near(dvec2(coverage(page).box.size()), dvec2(200 + 4.9), 1.5))
                << options << name; // with the pen's width
        }
    refuse("render mm.obj --drawing-scale 1:1 -o a.pdf", 2, {"parallel"});
    refuse("render mm.obj --drawing-scale half --orthographic -o a.pdf", 2, {"1:2"});
    refuse("render mm.obj --sheet --drawing-scale 50:1 -o a.pdf", 2, {"do not fit", "2:1"});
    refuse("render mm.obj --sheet --paper a3 --unit cubit -o a.pdf", 2, {"cubit"});
    EXPECT_CONTAINS(run("render mm.obj --orthographic --drawing-scale 50:1 -o a.pdf").err, "off the page");
}

TEST_F(Figures, ASheetHasAlignedViewsAndItsDimensions) {
    write("a <b> & 模型.obj", box_obj({100, 0, 0}, {160, 25, 40}));
    const std::string sheet = "render a*.obj --sheet --paper a4 --drawing-scale 1:1 -o ";
    succeed(sheet + "a.pdf");
    succeed(sheet + "a.svg");
    const std::string words = shell("pdftotext a.pdf -").out, svg = contents(folder / "a.svg");
    for (const char* phrase : {"60\n", "25\n", "40\n", "Scale 1:1", "a <b> &", "模型"})
        EXPECT_CONTAINS(words, phrase);
    EXPECT_CONTAINS(svg, ">a &lt;b&gt; &amp; 模型</text>");
    EXPECT_GT(coverage(drawn("a.svg")).count, 1000);

    succeed(sheet + "cut.pdf --clip-plane 0,0,-1,17");
    EXPECT_CONTAINS(shell("pdftotext cut.pdf -").out, "17\n");

    std::vector<Box> views; // front, top, right
    for (const std::string_view element : split(svg, '\n')) {
        if (!element.starts_with("<path") || views.size() == 3) continue;
        std::istringstream data(std::string(element.substr(element.find(" d=") + 4)));
        char command = 0;
        Box& box = views.emplace_back();
        for (dvec3 at(0); data >> command >> at.x >> at.y;)
            box.add(at);
    }
    EXPECT_TRUE(near(dvec4(dvec2(views[0].size()), views[1].size().y, views[2].size().x), {600, 250, 400, 400}, 0.01));
    EXPECT_TRUE(near(dvec4(views[1].min.x, views[1].max.x, views[2].min.y, views[2].max.y),
                     {views[0].min.x, views[0].max.x, views[0].min.y, views[0].max.y}, 0.01));
    EXPECT_TRUE(views[1].max.y < views[0].min.y && views[2].min.x > views[0].max.x);
}

TEST_F(Figures, BrokenTextStillGivesAWholeFile) {
    for (const std::string name : {"a.svg", "a.pdf"}) {
        succeed("render --box --size 300x200 --unit \"$(printf ']]>\\1\\377\\357\\277\\276(\\\\')\" -o " + name);
        EXPECT_GT(coverage(drawn(name)).count, 1000);
    }
}

TEST_F(Figures, AHandoutHasEveryStepAndTheAnswersLast) {
    succeed("render --lesson projection --student s1024 -o a.pdf");
    const std::string words = shell("pdftotext a.pdf -").out;
    const auto pages = split(words, '\f');
    ASSERT_EQ(pages.size(), 4 + 4 + 1 + 1U);
    EXPECT_CONTAINS(std::string(pages[0]), "-2.22");
    EXPECT_CONTAINS(std::string(pages[7]), "gluLookAt");
    EXPECT_CONTAINS(std::string(pages[8]), "P34 = ");
    EXPECT_GT(pixel(drawn("a.pdf"), 3, 700).r, 230);
    EXPECT_LT(file_size(folder / "a.pdf"), 400'000U);
    succeed("render --lesson pinhole --step 2 --pane figure -o a.pdf");
    EXPECT_CONTAINS(shell("pdftotext a.pdf -").out, "film");
    EXPECT_EQ(split(shell("pdfimages -list a.pdf").out, '\n').size(), 3U) << "a heading, and no image";
}

TEST_F(Figures, AnMp4IsBt709) {
    succeed("render --turntable 2 --size 64x64 --background '#20c040' -o a.mp4");
    EXPECT_EQ(
        shell("ffprobe -v error -show_entries stream=color_space,color_primaries,color_transfer -of csv=p=0 a.mp4").out,
        "bt709,bt709,bt709\n");
    const std::string planes = shell("ffmpeg -v error -i a.mp4 -frames:v 1 -f rawvideo -pix_fmt yuv420p -").out;
    EXPECT_NEAR(static_cast<unsigned char>(planes.at(0)),
                16 + 219 * (0.2126 * 0x20 + 0.7152 * 0xC0 + 0.0722 * 0x40) / 255, 1.5);
}

TEST_F(FigureWindow, SavesAFigureAndCopiesAPicture) {
    open("builtin:house --shading outline --size 1280x720");
    send("key ctrl+p");
    settle();
    EXPECT_EQ(pixel(screen({400, 40, 4, 4}), 0, 0), glm::ivec4(255));
    use("Save 910 × 666…");
    answer_dialog("ctrl+a", "a.svg");
    ASSERT_TRUE(eventually([&] { return exists(folder / "a.svg"); }));
    EXPECT_CONTAINS(contents(folder / "a.svg"), "viewBox=\"0 0 910 666\"");
    const Image saved = picture(screenshot());
    send("key ctrl+shift+p");
    settle();
    write("copied.png", clipboard("image/png"));
    EXPECT_EQ(differing_pixels(picture("copied.png"), saved), 0);
    close();
}

TEST_F(FigureWindow, ALongCaptureLeavesTheWindowAliveAndCanBeCancelled) {
    write("a.frusta", R"({"version": 4, "models": [{"file": "builtin:knot"}], "size": [60000, 44000]})");
    open("a.frusta --size 1280x720");
    send("key ctrl+p");
    settle();
    use("Save 60000 × 44000…");
    settle();
    send("key ctrl+a type huge.png");
    send("key Return sleep 1 key e sleep 1 key Escape");
    settle();
    EXPECT_TRUE(close().look.edges);
    for (const auto& file : std::filesystem::directory_iterator(folder))
        EXPECT_EQ(file.path().filename().string().find("huge"), std::string::npos);
}

} // namespace
} // namespace frusta::test
