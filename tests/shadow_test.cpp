#include "support/fixture.h"
#include "support/gltf_builder.h"
#include "support/window.h"

#include "capture/tiles.h"
#include "gl/headless.h"
#include "lessons/slides/slide.h"

#include <glm/gtc/color_space.hpp>

/// Cast shadows, the key light and named materials, against closed forms.
namespace frusta::test {
namespace {

class Shadows : public InFolder {
public:
    /// A unit ball on the plane y = 0, and skies that are white and black.
    void SetUp() override {
        const std::string ball = moved_obj(torus_obj(0, 1, 64), translation({0, 1, 0}));
        write("ball.obj", ball);
        for (const int side : {5, 200})
            write(fmt::format("floor{}.obj", side),
                  fmt::format("v -{0} 0 {0}\nv {0} 0 {0}\nv {0} 0 -{0}\nv -{0} 0 -{0}\nf 1 2 3 4\n", side));
        write("white.hdr", hdr_of([](dvec2) { return dvec3(1); }));
        write("black.hdr", hdr_of([](dvec2) { return dvec3(0); }));
    }

    static constexpr const char* from_above = " --eye 0,9,0 --center 0,0,0 --up 0,0,-1 --ortho -4,4,-4,4,1,20 --size "
                                              "160x160 --material matt --model-colour '#ffffff' --tone-map none ";

    /// Of the floor under a pixel of that view.
    static dvec2 place_of(int x, int y) { return (dvec2(x, 159 - y) + 0.5) / 20.0 - 4.0; }
    static double light_in(const Image& image, int x, int y) {
        return glm::convertSRGBToLinear(dvec3(pixel(image, x, y)) / 255.0).g;
    }
};

/// A ball of radius r, at a height h and a distance d, hides (r / d)² · h / d of an even sky from a floor.
TEST_F(Shadows, ABallOverAFloorUnderAnEvenSkyMatchesTheClosedForm) {
    for (const auto& [floor, height] : {std::pair("floor5.obj", 1.0), {"floor200.obj", 1.0}, {"floor5.obj", 1.6}}) {
        const Image image = render(
            fmt::format("ball.obj {} --place ball=0,{},0 --cast-shadows --lighting white.hdr", floor, height - 1) +
            from_above);
        double sum = 0, worst = 0, count = 0;
        for (int i = 0; i < 160 * 160; ++i) {
            const double aside = length(place_of(i % 160, i / 160));
            if (aside < 1.1) continue;
            const double error =
                std::abs(light_in(image, i % 160, i / 160) - (1 - height / std::pow(std::hypot(aside, height), 3)));
            sum += error;
            worst = std::max(worst, error);
            ++count;
        }
        std::cout << floor << ": mean " << sum / count << ", worst " << worst << '\n';
        EXPECT_LT(sum / count, 0.008) << floor;
        EXPECT_LT(worst, 0.03) << floor;
    }
}

TEST_F(Shadows, NothingShadesAConvexBody) {
    for (const std::string light : {"--lighting headlight", "--lighting studio --key-light 30,40,25"})
        EXPECT_EQ(differing_pixels(render("ball.obj --size 120x120 --samples 1 " + light),
                                   render("ball.obj --size 120x120 --samples 1 --cast-shadows --no-ground " + light),
                                   3),
                  0)
            << light;
}

TEST_F(Shadows, TheKeyLightShinesFromItsBearingAndItsWidthMakesThePenumbra) {
    const auto lit_by = [&](const std::string& key) {
        return render("ball.obj floor5.obj --cast-shadows --lighting black.hdr --key-light " + key + from_above);
    };
    // From the right at 30 degrees, the shadow is an ellipse about x = -√3, with half axes 2 and 1.
    const Image sharp = lit_by("90,30,0");
    for (int i = 0; i < 160 * 160; ++i) {
        const dvec2 place = place_of(i % 160, i / 160);
        const double away = length((place + dvec2(std::sqrt(3.0), 0)) / dvec2(2, 1));
        if (length(place) < 1.1 || std::abs(away - 1) < 0.12) continue;
        ASSERT_NEAR(light_in(sharp, i % 160, i / 160), away < 1 ? 0 : 0.5, 0.01) << option(place);
    }
    // Seen from x = -3.73, the ball's edge runs through the middle of the lamp. A lamp of 180 degrees is an even sky.
    EXPECT_NEAR(light_in(lit_by("90,30,8"), 5, 80), 0.29, 0.04);
    EXPECT_NEAR(light_in(lit_by("0,90,180"), 110, 80), 1 - std::pow(std::hypot(place_of(110, 80).x, 1), -3), 0.03);
}

TEST_F(Shadows, OnATransparentBackgroundTheGroundsShadowIsInTheAlpha) {
    const Image image =
        render("ball.obj --cast-shadows --lighting white.hdr --background transparent" + std::string(from_above));
    const glm::ivec4 near = pixel(image, 102, 80);
    EXPECT_EQ(glm::ivec3(near), glm::ivec3(0));
    EXPECT_NEAR(near.a / 255.0, std::pow(std::hypot(place_of(102, 80).x, 1), -3), 0.03);
    EXPECT_EQ(pixel(image, 159, 80).a, 0);
}

TEST_F(Shadows, WhatIsSeeThroughCastsItsShareOfAShadow) {
    const Image image =
        render("ball.obj floor5.obj --see-through ball --cast-shadows --lighting black.hdr --key-light 90,30,5" +
               std::string(from_above));
    EXPECT_NEAR(light_in(image, 40, 80), 0.8 * 0.5, 0.04);
}

TEST_F(Shadows, TheFittedViewHoldsTheShadowAndTheBox) {
    for (const std::string look :
         {"--shadow", "--cast-shadows --shadow-maps 64", "--cast-shadows --key-light 70,25 --shadow-maps 64", "--box"})
        for (const std::string view :
             {"--size 200x120", "--size 300x400 --orthographic", "--size 160x160 --view top"}) {
            const Image image = render(fmt::format("ball.obj --background transparent {} {}", look, view));
            int rim = 0;
            for (int i = 0; i < image.size.x * image.size.y; ++i)
                if (const ivec2 at(i % image.size.x, i / image.size.x);
                    std::min({at.x, at.y, image.size.x - 1 - at.x, image.size.y - 1 - at.y}) == 0)
                    rim = std::max(rim, pixel(image, at.x, at.y).a);
            EXPECT_LE(rim, 2) << look << ' ' << view;
        }
}

TEST_F(Shadows, TilesAgreeAndAPictureComesBackFromItsPng) {
    succeed("render ball.obj builtin:knot --arrange row --cast-shadows --key-light -40,50 --shadow-maps 48 "
            "--model-look 2:material=gold --size 200x130 -o a.png");
    const Image whole = picture("a.png");
    EXPECT_EQ(differing_pixels(render("a.png"), whole), 0);
    const gl::HeadlessContext context;
    Renderer renderer;
    EXPECT_LT(differing_pixels(capture_image(renderer, picture_of(open_scene(folder / "a.png")), 76), whole, 2), 5);
}

TEST_F(Shadows, AmbientOcclusionHasNoGridAndKeepsEdgesSmooth) {
    write("corner.obj",
          box_obj({-2, -1, -2}, {2, 0, 2}) + box_obj({-2, 0, -2}, {2, 2, -1}) + box_obj({-0.4, 0, 0}, {0.4, 1.5, 0.3}));
    const std::string view = "corner.obj --size 300x300 --eye 2.5,3,5 --center 0,0.4,0";
    const Image plain = render(view), shaded = render(view + " --occlusion");
    EXPECT_GT(differing_pixels(plain, shaded, 8), 2000);
    // Within a face, the darkening bends little from one pixel to the next.
    int rough = 0;
    for (int y = 0; y < 300; ++y)
        for (int x = 3; x < 297; ++x)
            if (std::abs(pixel(plain, x - 3, y).g - pixel(plain, x + 3, y).g) +
                    std::abs(pixel(plain, x, y).g - pixel(plain, x + 3, y).g) <
                2)
                rough += static_cast<int>(
                    std::abs(pixel(shaded, x - 1, y).g - 2 * pixel(shaded, x, y).g + pixel(shaded, x + 1, y).g) > 4);
    EXPECT_LT(rough, 250);
}

TEST_F(Shadows, SpheresAndTubesHaveTheirRadius) {
    write("two.obj", "v -1 0 0\nv 1 0 0\nv 0 2 0\nl 1 2\np 3\n");
    const std::string view = "two.obj --eye 0,1,9 --center 0,1,0 --ortho -2,2,-2,2,1,20 --size 200x200 --samples 1 ";
    const double sphere = pi * 25 * 25, tube = 100 * 20 + pi * 10 * 10;
    const Image image = render(view + "--spheres --sphere-radius 0.5 --tubes --tube-radius 0.2 --depth depth.npy");
    EXPECT_NEAR(coverage(image).count, sphere + tube, 0.015 * (sphere + tube));
    float depth = 0;
    std::memcpy(&depth, contents(folder / "depth.npy").data() + 128 + 4 * std::size_t{50 * 200 + 100}, 4);
    EXPECT_NEAR(depth, 8.5, 0.01);
}

TEST_F(Shadows, AMaterialTakesAGivenColourOrAFields) {
    const std::string ball = "ball.obj --lighting white.hdr --tone-map none --size 64x64 --view front --no-legend ";
    EXPECT_TRUE(near(dvec4(pixel(render(ball + "--material matt --model-colour '#406080'"), 32, 32)),
                     dvec4(64, 96, 128, 255), 1));
    const glm::ivec4 mapped = pixel(render(ball + "--shading unlit --field height"), 32, 20);
    EXPECT_TRUE(near(dvec4(pixel(render(ball + "--material matt --field height"), 32, 20)), dvec4(mapped), 2));
    EXPECT_EQ(differing_pixels(render(ball + "--material gold"), render(ball + "--part-material ball.obj=gold")), 0);
    EXPECT_EQ(differing_pixels(render("ball.obj --size 64x64 --material gold"),
                               render("ball.obj --size 64x64 --material gold --lighting studio")),
              0);
    refuse("render ball.obj -o a.png --material cheese", 2, {"clay", "plastic", "metal"});
    refuse("render ball.obj -o a.png --key-light 0,100", 2, {"elevation"});
}

class ShadowsInWindow : public InWindow {};

TEST_F(ShadowsInWindow, TheWindowRefinesToWhatACaptureHasAndThenRests) {
    open("--no-ui --size 240x180 --cast-shadows --shadow-maps 96 --background '#ffffff'");
    const Image shown = screen({0, 0, 240, 180});
    close();
    EXPECT_LT(differing_pixels(shown, render("last.frusta"), 2), 20);
}

} // namespace
} // namespace frusta::test
