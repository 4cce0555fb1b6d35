#include "analysis/picking/scene_pick.h"
#include "capture/still.h"
#include "capture/tiles.h"
#include "gl/headless.h"
#include "support/samples.h"
#include "support/window.h"

#include <glm/gtc/matrix_transform.hpp>

namespace frusta::test {
namespace {

using GaussianSplats = InFolder;
using SplatsInWindow = InWindow;

/// As the paper's program saves it.
struct SavedSplat {
    vec3 center, base;
    std::array<float, 45> rest; ///< all the reds, then the greens, then the blues
    float logit;
    vec3 log_scale;
    vec4 turn;
};

std::vector<SavedSplat> random_splats(int count) {
    Random random(21);
    std::vector<SavedSplat> splats(count);
    for (SavedSplat& splat : splats) {
        splat = {random.vector(1),
                 random.vector(2),
                 {},
                 static_cast<float>(random.between(-4, 5)),
                 random.vector(1.8) - 3.0,
                 dvec4(random.vector(2), random.between(-2, 2))};
        for (float& each : splat.rest)
            each = static_cast<float>(random.between(-0.25, 0.25));
    }
    return splats;
}

std::string ply_of(const std::vector<SavedSplat>& splats) {
    std::string text = fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float "
                                   "x\nproperty float y\nproperty float z\n",
                                   splats.size());
    for (const auto& [name, count] :
         {std::pair("f_dc_", 3), {"f_rest_", 45}, {"opacity", 1}, {"scale_", 3}, {"rot_", 4}})
        for (int i = 0; i < count; ++i)
            text += fmt::format("property float {}{}\n", name, count > 1 ? std::to_string(i) : "");
    text += "end_header\n";
    for (const SavedSplat& splat : splats)
        text += bytes_of(splat);
    return text;
}

/// The associated Legendre function by its recurrences, with Condon and Shortley's sign. libc++ has none.
double legendre(int l, int m, double x) {
    if (l < m) return 0;
    if (l == m) return m == 0 ? 1 : (1 - 2 * m) * std::sqrt(1 - x * x) * legendre(m - 1, m - 1, x);
    return ((2 * l - 1) * x * legendre(l - 1, m, x) - (l + m - 1) * legendre(l - 2, m, x)) / (l - m);
}

double real_harmonic(int degree, int order, dvec3 way) {
    const int m = std::abs(order);
    const double scale = (2 * degree + 1) / (4 * pi) * std::tgamma(degree - m + 1) / std::tgamma(degree + m + 1),
                 own = std::sqrt(scale) * legendre(degree, m, way.z), angle = m * std::atan2(way.y, way.x);
    return order == 0 ? own : std::sqrt(2.0) * own * (order > 0 ? std::cos(angle) : std::sin(angle));
}

/// Equations 3, 5 and 6 of Kerbl and others, from the front. `focal` is in pixels, or for a parallel view pixels to a
/// unit.
Image by_the_formulas(std::vector<SavedSplat> splats, dvec3 eye, double focal, bool parallel, ivec2 size,
                      double wall = infinity) {
    const dmat4 view = lookAt(eye, dvec3(0), dvec3(0, 1, 0));
    const auto seen = [&](const SavedSplat& splat) { return dvec3(view * dvec4(splat.center, 1)); };
    std::ranges::stable_sort(splats, {}, [&](const SavedSplat& splat) { return -seen(splat).z; });
    std::vector<dvec4> sums(1UL * size.x * size.y, {0, 0, 0, 1});
    for (const SavedSplat& splat : splats) {
        const dvec3 t = seen(splat), way = normalize(parallel ? -eye : dvec3(splat.center) - eye);
        if (-t.z > wall) break;
        const double scale = parallel ? focal : focal / -t.z;
        const dvec2 limit = 1.3 * dvec2(size) / 2.0 / focal,
                    slope = parallel ? dvec2(0) : clamp(dvec2(t) / -t.z, -limit, limit);
        const dmat3 jacobian(scale, 0, 0, 0, scale, 0, scale * slope.x, scale * slope.y, 0);
        const dvec4 q = normalize(dvec4(splat.turn));
        const dmat3 shape = jacobian * dmat3(view) *
                            dmat3(glm::scale(rotate(dmat4(1), 2 * std::acos(q[0]), dvec3(q[1], q[2], q[3])),
                                             exp(dvec3(splat.log_scale))));
        const glm::dmat2 conic = inverse(glm::dmat2(shape * transpose(shape)) + glm::dmat2(0.3));
        dvec3 colour = 0.5 + real_harmonic(0, 0, way) * dvec3(splat.base);
        for (int degree = 1, k = 0; degree <= 3; ++degree)
            for (int order = -degree; order <= degree; ++order, ++k)
                colour +=
                    real_harmonic(degree, order, way) * dvec3(splat.rest[k], splat.rest[15 + k], splat.rest[30 + k]);
        for (int i = 0; i < size.x * size.y; ++i) {
            const int row = i / size.x;
            const double x = i % size.x + 0.5 - size.x / 2.0 - scale * t.x, y = size.y / 2.0 - row - 0.5 - scale * t.y;
            const double alpha =
                std::min(0.99, std::exp(-(conic[0][0] * x * x + conic[1][1] * y * y) / 2 - conic[0][1] * x * y) /
                                   (1 + std::exp(-splat.logit)));
            if (alpha >= 1.0 / 255)
                sums[i] = {dvec3(sums[i]) + sums[i].w * alpha * max(colour, 0.0), sums[i].w * (1 - alpha)};
        }
    }
    Image image{size};
    for (const dvec4 sum : sums)
        image.pixels.push_back(to_rgba8({dvec3(sum), 1}));
    return image;
}

const std::string on_black = " --center 0,0,0 --up 0,1,0 --size 120x90 --background '#000000' ";

TEST_F(GaussianSplats, AreWithinOneStepOfThePapersFormulas) {
    const std::vector<SavedSplat> splats = random_splats(300);
    write("a.ply", ply_of(splats));
    const auto off = [&](const std::string& words, const Image& wanted) {
        return differing_pixels(render("a.ply" + on_black + words), wanted, 1);
    };
    const Image wide = by_the_formulas(splats, {1, 0.8, 1.9}, 45 / std::tan(glm::radians(25.0)), false, {120, 90});
    EXPECT_GT(coverage(wide).count, 5000);
    EXPECT_EQ(off("--eye 1,0.8,1.9 --fovy 50 --near 0.2 --far 9", wide), 0);
    EXPECT_EQ(
        off("--eye=-3,1,-2 --ortho=-2,2,-1.5,1.5,0.2,9", by_the_formulas(splats, {-3, 1, -2}, 30, true, {120, 90})), 0);

    write("wall.obj", "v -9 -9 0.1\nv 9 -9 0.1\nv 9 9 0.1\nv -9 9 0.1\nf 1 2 3 4\n");
    const Image in_front = by_the_formulas(splats, {0, 0, 4}, 30, true, {120, 90}, 3.9);
    EXPECT_EQ(off("wall.obj --exposure -30 --eye 0,0,4 --ortho=-2,2,-1.5,1.5,0.2,9", in_front), 0);
    std::vector<SavedSplat> kept = splats;
    std::erase_if(kept, [](const SavedSplat& splat) { return splat.center.x < 0.2; });
    EXPECT_EQ(off("--clip-plane 1,0,0,-0.2 --eye 0,0,4 --ortho=-2,2,-1.5,1.5,0.2,9",
                  by_the_formulas(kept, {0, 0, 4}, 30, true, {120, 90})),
              0);
}

TEST_F(GaussianSplats, EveryFormatGivesThePictureOfThePlainFile) {
    copy(cases / "splats", folder);
    const auto picture_of = [&](const std::string& name) { return render(name + on_black + "--eye 2,1,3"); };
    const Image plain = picture_of("plain.ply"), without = picture_of("without-harmonics.ply");
    EXPECT_GT(differing_pixels(plain, without, 8), 300);
    for (const std::string name : {"compressed.ply", "version-2.spz", "version-3.spz", "version-4.spz", "a.splat"}) {
        EXPECT_LT(differing_pixels(picture_of(name), name == "a.splat" ? without : plain, 8), 20) << name;
        EXPECT_EQ(json("info " + name)["splats"], 12);
    }
}

TEST_F(GaussianSplats, TilesAgreeWithOnePictureAsThoseOfACloudDo) {
    Scene scene = open_scene(write("a.ply", ply_of(random_splats(600))));
    scene.size = {301, 203};
    const gl::HeadlessContext context;
    Renderer renderer;
    for (const bool gaussians : {true, false}) {
        scene.look.gaussians = gaussians;
        scene.look.eye_dome = scene.look.spaced_points = !gaussians;
        EXPECT_LT(
            differing_pixels(capture_image(renderer, still_of(scene), 64), capture_image(renderer, still_of(scene)), 1),
            gaussians ? 1 : 60);
    }
}

TEST_F(GaussianSplats, OldScenesKeepTheirPoints) {
    write("a.ply", ply_of(random_splats(50)));
    const auto saved_by = [&](int version) {
        write("a.frusta", fmt::format(R"({{"version": {}, "models": [{{"file": "a.ply"}}]}})", version));
        return render("a.frusta");
    };
    EXPECT_EQ(differing_pixels(saved_by(6), render("a.ply --shading unlit")), 0);
    EXPECT_EQ(differing_pixels(saved_by(7), render("a.ply")), 0);
    EXPECT_GT(differing_pixels(saved_by(6), saved_by(7)), 5000);
}

TEST_F(GaussianSplats, APickPassesThroughAFaintOneToWhatIsSeen) {
    const auto at = [](vec3 center, float logit) {
        return SavedSplat{center, vec3(1), {}, logit, vec3(-1), {1, 0, 0, 0}};
    };
    Scene scene = open_scene(write("a.ply", ply_of({at({0, 0, 1}, -3), at({0.25, 0, 0}, 4), at({0, 0, -1}, 4)})));
    scene.view.camera = {{0, 0, 5}, {0, 0, 0}};
    EXPECT_EQ(pick_in_scene(scene, pipeline_of(scene), {640, 360}, 4, false).value().point, dvec3(0.25, 0, 0));
    EXPECT_FALSE(pick_in_scene(scene, pipeline_of(scene), {10, 10}, 4, false));
}

TEST_F(SplatsInWindow, AfterADragTheyAreInTheOrderOfTheNewView) {
    write("a.ply", ply_of(random_splats(2000)));
    open("a.ply --no-ui --size 400x300");
    drag({100, 150}, {330, 150});
    const Image seen = screen({0, 0, 400, 200});
    std::ignore = close();
    Image wanted = render("last.frusta");
    wanted.size.y = 200;
    wanted.pixels.resize(400UL * 200);
    EXPECT_EQ(differing_pixels(seen, wanted, 1), 0);
}

} // namespace
} // namespace frusta::test
