#include "base/strings.h"
#include "support/fixture.h"

namespace frusta::test {
namespace {

using Render = InFolder;

TEST_F(Render, TheWorkedExampleIsClippedWithPerspectiveCorrectColours) {
    write("t.obj", "v 0 0 0 1 0 0\nv 5 0 0 0 1 0\nv 0 4 0 0 0 1\nf 1 2 3\n");
    const Image image =
        render(std::string("t.obj --shading unlit --samples 1 --background '#000000' ") + worked_example);
    EXPECT_EQ(coverage(image).box.max.y, 250);

    // Screen-space weights, divided by w and normalized again, are the colours.
    const dmat3 corners({40.465144, 155.049062, 1}, {14.270431, 257.714323, 1}, {149.236034, 206.903559, 1});
    int inside = 0;
    for (int y = 150; y < 250; ++y)
        for (int x = 10; x < 160; ++x) {
            const dvec3 weights = inverse(corners) * dvec3(x + 0.5, y + 0.5, 1) / dvec3(5.222330, 6.209328, 2.462084);
            if (any(lessThan(weights, dvec3(0.001)))) continue;
            ++inside;
            ASSERT_TRUE(near(dvec3(pixel(image, x, y)), 255.0 * weights / (weights.x + weights.y + weights.z), 1))
                << x << ", " << y;
        }
    EXPECT_GT(inside, 5000);
}

TEST_F(Render, CopiesOfAWireDoNotFight) {
    const std::string red = "v 0 0 0 1 0 0\nv 5 1 -3 1 0 0\nv 1 4 2 1 0 0\nf 1 2 3\n",
                      options = " --shading wireframe --samples 1 --size 300x300";
    write("one.obj", red);
    write("two.obj", red + "v 1 4 2 0 0 1\nv 5 1 -3 0 0 1\nv 0 0 0 0 0 1\nf 4 5 6\n");
    write("other.obj", with_replaced(red, " 1 0 0\n", " 0 0 1\n"));
    const Image both = render("two.obj" + options);
    EXPECT_LT(std::min(differing_pixels(both, render("one.obj" + options)),
                       differing_pixels(both, render("other.obj" + options))),
              10);
}

TEST_F(Render, PixelsLandWhereTraceSays) {
    Random random(5);
    const std::array lenses{"--fovy 50", "--frustum -0.3,0.5,-0.4,0.3,1,20", "--ortho -3,2,-2,3,0,20",
                            "--oblique cavalier --ortho -4,4,-4,4,0,20"};
    for (int i = 0; i < 8; ++i) {
        const dvec3 origin = i < 4 ? dvec3(0) : dvec3(500000, 5400000, 300), point = origin + random.vector(0.8);
        write("dot.obj", box_obj(point - 0.03, point + 0.03));
        const std::string options =
            fmt::format("dot.obj --size 320x240 --viewport 20,10,280,200 {} --eye {} --center {} ", lenses[i % 4],
                        option(origin + 7.0 * normalize(random.vector(1))), option(origin));
        const auto traced = as<dvec3>(json("trace " + options + "--point " + option(point))["points"][0]["window"]);
        EXPECT_TRUE(near(dvec2(coverage(render(options + "--shading unlit")).box.center()), dvec2(traced), 0.75))
            << options;
    }
}

TEST_F(Render, AnySizeOfModelFitsAndLooksTheSame) {
    write("unit.obj", box_obj(dvec3(0), {1, 2, 3}));
    const Image reference = render("unit.obj --size 200x150");
    const Box box = coverage(reference).box;
    EXPECT_TRUE(box.min.x > 0 && box.min.y > 0 && box.max.x < 200 && box.max.y < 150 && box.size().y > 90);
    for (const auto& [size, offset] : {std::pair(1e-6, 0.0), {1e5, 0.0}, {1.0, 5e6}}) {
        write("other.obj", box_obj(dvec3(offset), offset + dvec3(1, 2, 3) * size));
        EXPECT_LE(differing_pixels(render("other.obj --size 200x150"), reference, 2), 4) << size;
    }
}

TEST_F(Render, BackFacesAndMirroredModelsAreLit) {
    write("out.obj", box_obj(dvec3(-1), dvec3(1)));
    write("in.obj", box_obj(dvec3(-1), dvec3(1), true));
    const Image reference = render("out.obj --size 100x100");
    EXPECT_LE(differing_pixels(render("in.obj --size 100x100"), reference, 2), 4);
    EXPECT_LE(differing_pixels(render("out.obj --size 100x100 --scale -1,1,1 --cull"), reference, 2), 4);
}

TEST_F(Render, NormalsGoByTheInverseTranspose) {
    write("square.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvn 0 0 1\nf 1//1 2//1 3//1 4//1\n");
    const Image image = render("square.obj --shear 0,0,0,0,1,0 --view front --shading normals --size 64x64");
    EXPECT_TRUE(near(dvec3(pixel(image, 32, 32)), 127.5 + 127.5 * normalize(dvec3(-1, 0, 1)), 1));
}

TEST_F(Render, FlatShadingIgnoresTheFilesNormalsAndSmoothShadingDoesNot) {
    const std::string square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n",
                      view = " --eye 0,0,1 --center 0,0,0 --ortho 0,1,0,1,0.5,1.5 --size 32x32 --shading ";
    write("plain.obj", square + "f 1 2 3 4\n");
    write("bent.obj", square + "vn -1 0 1\nvn 1 0 1\nf 1//1 2//2 3//2 4//1\n");
    EXPECT_EQ(differing_pixels(render("bent.obj" + view + "flat"), render("plain.obj" + view + "lit"), 1), 0);
    const Image smooth = render("bent.obj" + view + "lit");
    EXPECT_GT(pixel(smooth, 1, 16).r, pixel(smooth, 30, 16).r + 20) << "the key light is on the left";
}

TEST_F(Render, DepthShadingIsLinearAcrossTheBoundingSphere) {
    write("ramp.obj", "v -1 -1 -1\nv 1 -1 1\nv 1 1 1\nv -1 1 -1\nf 1 2 3 4\n");
    const Image image =
        render("ramp.obj --eye 0,0,5 --center 0,0,0 --ortho -1,1,-1,1,1,9 --size 100x100 --shading depth");
    for (const int x : {5, 50, 90})
        EXPECT_NEAR(pixel(image, x, 50).r, 255 * (1 - 0.9 * (0.5 - ((x + 0.5) / 50 - 1) / (2 * std::sqrt(3)))), 1) << x;
}

TEST_F(Render, GridLinesLieAtRoundCoordinatesInTheAxesColours) {
    write("corners.xyz", "-2 0 -2\n2 0 2\n");
    const Image image = render("corners.xyz --eye 0,9,0 --center 0,0,0 --up 0,0,-1 --ortho "
                               "-1.505,1.495,-1.505,1.495,1,20 --size 300x300 --grid --background '#000000'");
    const auto at = [&](double x, double z) {
        return pixel(image, 150 + std::lround(100 * x), 150 - std::lround(100 * z));
    };
    EXPECT_GT(at(0.5, 0).r, at(0.5, 0).b + 60) << "the x axis";
    EXPECT_GT(at(0, 0.5).b, at(0, 0.5).r + 60) << "the z axis";
    EXPECT_GT(at(1, 0.5).g, 30);
    for (const double x : {0.5, 0.98, 1.02})
        EXPECT_EQ(at(x, 0.5).g, 0) << x;
}

TEST_F(Render, WireframeLeavesOutTheDiagonalsOfPolygons) {
    write("square.obj", "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n");
    const Image image =
        render("square.obj --view front --ortho -1,1,-1,1,0.1,9 --size 100x100 --shading wireframe --samples 1");
    EXPECT_NEAR(coverage(image).count, 4 * 50, 4);
}

} // namespace
} // namespace frusta::test
