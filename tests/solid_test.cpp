#include "analysis/solid/deviation.h"
#include "analysis/verdict.h"
#include "support/fixture.h"
#include "support/gltf_builder.h"
#include "support/samples.h"

namespace frusta::test {
namespace {

using Solid = InFolder;

const dmat4 askew = translation({30, -20, 10}) * rotate(dmat4(1), 0.9, dvec3(1, 2, 3));

using Whole = glm::vec<3, long long>;
long long volume_of(Whole a, Whole b, Whole c, Whole d) {
    const Whole p = b - a, q = c - a, r = d - a;
    return p.x * (q.y * r.z - q.z * r.y) + p.y * (q.z * r.x - q.x * r.z) + p.z * (q.x * r.y - q.y * r.x);
}

/// In whole numbers and fractions: each triangle's stretch of the common line is worked out, and the two are compared.
bool cross_exactly(const std::array<Whole, 3>& a, const std::array<Whole, 3>& b) {
    const auto normal = [](const std::array<Whole, 3>& t) { return cross(dvec3(t[1] - t[0]), dvec3(t[2] - t[0])); };
    const Whole line(cross(normal(a), normal(b)));
    using Fraction = std::pair<long long, long long>;
    const auto less = [](Fraction p, Fraction q) { return p.first * q.second < q.first * p.second; };
    const auto stretch = [&](const std::array<Whole, 3>& own, const std::array<Whole, 3>& plane) {
        std::vector<Fraction> ends;
        bool below = false;
        for (const Whole& p : own)
            for (const Whole& q : own) {
                const long long up = volume_of(plane[0], plane[1], plane[2], p),
                                down = -volume_of(plane[0], plane[1], plane[2], q);
                const Whole point = p * down + q * up;
                if (up > 0 && down >= 0)
                    ends.emplace_back(point.x * line.x + point.y * line.y + point.z * line.z, up + down);
                below = below || down > 0;
            }
        std::ranges::sort(ends, less);
        return below ? ends : std::vector<Fraction>();
    };
    const auto p = stretch(a, b), q = stretch(b, a);
    return !p.empty() && !q.empty() && less(p.front(), q.back()) && less(q.front(), p.back());
}

TEST(Crossings, AgreeWithBruteForceWhereMuchMerelyTouches) {
    std::size_t crossing = 0, clear = 0;
    for (unsigned seed = 0; seed < 40; ++seed) {
        Random random(seed);
        std::vector<std::array<Whole, 3>> triangles(60);
        std::string obj;
        for (auto& triangle : triangles) {
            const Whole base(random.below(5), random.below(5), random.below(4));
            for (Whole& corner : triangle) {
                corner = base + Whole(random.below(3), random.below(3), random.below(3));
                obj += fmt::format("v {} {} {}\n", corner.x, corner.y, corner.z);
            }
            obj += "f -3 -2 -1\n";
        }
        std::vector<Facet> wanted;
        for (Index i = 0; i < triangles.size(); ++i)
            if (std::ranges::any_of(triangles, [&](const auto& other) { return cross_exactly(triangles[i], other); }))
                wanted.push_back({0, i});
        crossing += wanted.size();
        clear += triangles.size() - wanted.size();
        Progress progress;
        for (const dmat4& matrix : {dmat4(1), askew, translation({500000, 5400000, 0})})
            EXPECT_EQ(finding_of({std::make_shared<const Model>(model_from("a.obj", moved_obj(obj, matrix)))},
                                 {Defect::crossings})
                          .get(progress)
                          ->facets,
                      wanted)
                << seed;
    }
    EXPECT_GT(std::min(crossing, clear), 500U);
}

TEST_F(Solid, TouchingIsNotCrossingButTheSlightestPokeIs) {
    const std::string stack = box_obj(dvec3(0), dvec3(4)) + box_obj({1, 4, 1}, {2, 5, 3});
    const Model tilted = model_from("a.obj", moved_obj(stack, askew));
    std::string stl = std::string(80, ' ') + bytes_of(24);
    for (std::size_t i = 0; i < 24; ++i) {
        const auto [a, b, c] = tilted.meshes[0].triangle(i);
        stl += bytes_of(vec3(0), vec3(a), vec3(b), vec3(c), short{0});
    }
    write("floats.stl", stl);
    const Json touching = json("info floats.stl --crossings");
    EXPECT_EQ(touching["crossing_triangles"], 0);
    EXPECT_EQ(touching["overlaps"], false);
    EXPECT_EQ(touching["floating_shells"], 0);
    write("poke.obj", box_obj(dvec3(0), dvec3(4)) + box_obj({1, 4 - 1e-11, 1}, {2, 5, 3}));
    EXPECT_GT(json("info poke.obj --crossings")["crossing_triangles"], 0);
    write("torus.obj", torus_obj(3, 1, 40));
    EXPECT_EQ(json("info torus.obj --crossings")["crossing_triangles"], 0);
}

TEST_F(Solid, OverlapsAndFloatingShellsAreFoundWithoutACrossing) {
    const std::string cube = box_obj(dvec3(0), dvec3(6)), cavity = box_obj(dvec3(1), dvec3(5), true),
                      ball = box_obj(dvec3(2), dvec3(3));
    for (const auto& [obj, overlap, floating] : std::vector<std::tuple<std::string, bool, int>>{
             {cube + box_obj({3, 0, 0}, {9, 6, 6}), true, 0},
             {cube + ball, true, 0},
             {cube + cavity, false, 0},
             {fmt::format("{}{}{}", cube, cavity, ball), false, 1},
             {cube + box_obj({7, 0, 0}, {8, 1, 1}), false, 0},
             {cube + box_obj({1, 7, 1}, {2, 8, 2}) + box_obj({1.5, 8, 1.5}, {3, 9, 3}), false, 1}}) {
        write("a.obj", obj);
        const Json found = json("info a.obj --crossings");
        EXPECT_EQ(found["crossing_triangles"], 0) << obj;
        EXPECT_EQ(found["overlaps"], overlap) << obj;
        EXPECT_EQ(found["floating_shells"], floating) << obj;
    }

    // Where each solid is a mesh of its own, only those whose box holds a point are asked about it.
    write("a.obj", "o cube\n" + cube + "o inside\n" + ball + "o above\n" + box_obj({1, 7, 1}, {2, 8, 2}));
    succeed("convert a.obj -o a.glb");
    const Json placed = json("info a.glb --crossings");
    EXPECT_EQ(placed["overlaps"], true);
    EXPECT_EQ(placed["floating_shells"], 1);
}

TEST_F(Solid, PlacedMeshesAreCheckedWhereTheyAre) {
    GltfBuilder gltf;
    const int ball = gltf.sphere("{}");
    gltf.add("nodes", {{"mesh", ball}, {"scale", {-2, 2, 2}}});
    gltf.add("nodes", {{"mesh", ball}, {"translation", {9, 0, 0}}});
    write("apart.gltf", gltf.text());
    const Json apart = json("info apart.gltf --crossings --thinner-than 3 --overhang 30");
    EXPECT_EQ(apart["crossing_triangles"], 0);
    EXPECT_EQ(apart["floating_shells"], 1);
    EXPECT_NEAR(apart["thin_area"].get<double>(), apart["area"].get<double>() / 5, 1e-6);
    EXPECT_NEAR(apart["overhang_area"].get<double>(), 5 * pi, 0.8) << "a quarter of each";
    gltf.add("nodes", {{"mesh", ball}, {"translation", {9.5, 0.2, 0}}});
    write("crossing.gltf", gltf.text());
    EXPECT_GT(json("info crossing.gltf --crossings")["crossing_triangles"], 50);
}

TEST_F(Solid, ThinWallsHaveTheirClosedForms) {
    const std::string wedge =
        "v 0 0 0\nv 10 0 0\nv 10 2 0\nv 0 0 5\nv 10 0 5\nv 10 2 5\nf 1 3 2\nf 4 5 6\nf 1 2 5 4\nf 2 3 6 5\nf 1 4 6 3\n";
    const std::string block = box_obj(dvec3(0), dvec3(10));
    for (const auto& [obj, area] :
         std::vector<std::pair<std::string, double>>{{block, 0},
                                                     {box_obj(dvec3(0), {8, 0.3, 5}), 2 * 40},
                                                     {box_obj(dvec3(0), {8, 0.5, 5}), 0},
                                                     {wedge, 2 * (2.5 + 0.1) * 5},
                                                     {block + box_obj({4, 0.2, 4}, {4.7, 5, 6}, true), 2 * 1.4},
                                                     {block + box_obj({8, 4, 2}, {13, 4.2, 6}), 2 * 3 * 4},
                                                     {block + box_obj({8, 10, 2}, {13, 10.2, 6}), (3 + 5) * 4}})
        for (const dmat4& matrix : {dmat4(1), askew, translation({500000, 5400000, 0})}) {
            write("a.obj", moved_obj(obj, matrix));
            EXPECT_NEAR(json("info a.obj --thinner-than 0.5")["thin_area"].get<double>(), area, 1e-4 * area) << obj;
        }
    write("fine.obj", torus_obj(3, 1, 330));
    const Json fine = json("info fine.obj --thinner-than 2.01");
    EXPECT_NEAR(fine["thin_area"].get<double>(), fine["area"].get<double>(), 1e-6);
    EXPECT_EQ(json("info fine.obj --thinner-than 1.99")["thin_area"], 0);
    refuse("info a.obj --thinner-than 0", 2, {"--thinner-than", "above 0"});
}

TEST_F(Solid, OverhangsAndTheCentroidHaveTheirClosedForms) {
    write("ball.obj", torus_obj(0, 2, 180));
    EXPECT_NEAR(json("info ball.obj --overhang 60 --up-axis z")["overhang_area"].get<double>(),
                8 * pi * (1 - std::sqrt(0.75)), 0.01);
    write("a.obj", box_obj(dvec3(0), {1, 5, 1}) + box_obj({2, 3, 0}, {5, 4, 2}));
    EXPECT_NEAR(json("info a.obj --overhang 45")["overhang_area"].get<double>(), 6, 1e-12);
    EXPECT_EQ(json("info a.obj --overhang 45 --up-axis z")["overhang_area"], 0);
    EXPECT_FALSE(json("info a.obj").contains("overhang_area"));

    const dmat4 far = translation({500000, 5400000, 0}) * askew * scaling({-1, 1, 1});
    write("a.obj", moved_obj(box_obj(dvec3(0), dvec3(4)) + box_obj(dvec3(1), dvec3(2), true), far));
    EXPECT_TRUE(near(as<dvec3>(json("info a.obj")["centroid"]), transformed(far, dvec3((64 * 2 - 1.5) / 63)), 1e-7));
    write("open.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    EXPECT_TRUE(json("info open.obj")["centroid"].is_null());
}

TEST_F(Solid, TheVerdictIsGreenOnlyWhenEverythingWasCheckedAndPassed) {
    const std::string all = " --crossings --thinner-than 0.8 --overhang 45";
    write("good.obj", box_obj(dvec3(0), dvec3(10)));
    EXPECT_CONTAINS(run("info good.obj" + all).out, "✓");
    EXPECT_CONTAINS(run("info good.obj --crossings").out, "Not fully checked");
    write("bad.obj",
          box_obj(dvec3(0), dvec3(10)) + box_obj(dvec3(5), dvec3(15)) + box_obj({0, 20, 0}, {10, 20.01, 10}));
    const std::string verdict = run("info bad.obj" + all).out;
    for (const char* phrase :
         {"may not print", "12 crossing triangles", "1 floating shell", "walls under 0.8", "counts twice"})
        EXPECT_CONTAINS(verdict, phrase);
}

TEST_F(Solid, DistancesHaveTheirClosedForms) {
    write("small.obj", box_obj(dvec3(-1), dvec3(1)));
    write("large.obj", box_obj(dvec3(-2), dvec3(2)));
    const Json boxes = json("compare small.obj large.obj");
    for (const char* figure : {"max", "mean", "rms"})
        EXPECT_NEAR(boxes["a_to_b"][figure].get<double>(), 1, 1e-9);
    EXPECT_NEAR(boxes["b_to_a"]["max"].get<double>(), std::sqrt(3), 1e-8);
    EXPECT_NEAR(boxes["b_to_a"]["rms"].get<double>(), std::sqrt(1 + 2.0 / 6), 1e-4);

    // The farthest points of the sheet are in the middle of the gap, where it has no vertex.
    const auto sheet = [](double from, double to) {
        return fmt::format("v {0} 0 0\nv {1} 0 0\nv {1} 1 0\nv {0} 1 0\nf -4 -3 -2 -1\n", from, to);
    };
    write("sheet.obj", sheet(0, 10));
    write("gap.obj", sheet(0, 3) + sheet(4, 10));
    const Json gap = json("compare sheet.obj gap.obj");
    EXPECT_NEAR(gap["a_to_b"]["max"].get<double>(), 0.5, 1e-6);
    EXPECT_NEAR(gap["a_to_b"]["mean"].get<double>(), 0.025, 1e-4);
    EXPECT_NEAR(gap["b_to_a"]["max"].get<double>(), 0, 1e-12);

    write("cloud.xyz", "5 0.5 3\n6 0.5 -4\n");
    EXPECT_NEAR(json("compare cloud.xyz sheet.obj")["a_to_b"]["rms"].get<double>(), std::sqrt(12.5), 1e-12);
    write("lines.obj", "v 0 0 0\nv 1 0 0\nl 1 2\n");
    refuse("compare lines.obj sheet.obj", 1, {"lines.obj", "no surface"});
    refuse("compare sheet.obj", 2, {"two models"});
    refuse("render sheet.obj -o a.png --shading deviation", 2, {"--compare"});
}

TEST_F(Solid, AligningUndoesATurnAndAShift) {
    const std::string part = box_obj(dvec3(0), {8, 2, 5}) + box_obj({0.5, 2.1, 0.5}, {3, 6, 2});
    write("design.obj", part);
    Random random(4);
    for (int i = 0; i < 4; ++i) {
        const dmat4 away = translation(random.vector(50)) * rotate(dmat4(1), random.between(0, 6), random.vector(1));
        write("scan.obj", moved_obj(part, away));
        const Json found = json("compare scan.obj design.obj --align");
        EXPECT_TRUE(near(as<dmat4>(found["model"]) * away, dmat4(1), 1e-5)) << i;
        EXPECT_LT(found["a_to_b"]["max"].get<double>(), 1e-5);
    }
}

TEST_F(Solid, MapsAndMarksColourTheRightPlaces) {
    // A thick post, and beside it a thin plate that hangs in the air.
    write("a.obj", box_obj({0, 0, -1}, {0.4, 1, -0.5}) + box_obj({0.6, 0.2, -0.6}, {1, 1, -0.59}));
    write("b.obj", box_obj({0, 0, -1}, {0.5, 1, -0.45}) + box_obj({0.55, 0, -1}, {1, 1, -0.64}));
    const auto colours = [&](const std::string& options, const char* eye = "0,0,1") {
        const Image image = render(fmt::format(
            "a.obj --eye {} --center 0,0,-0.6 --up 0,1,0 --ortho 0,1,0,1,0.5,3 --size 100x100 {}", eye, options));
        return std::pair(dvec3(pixel(image, 20, 60)), dvec3(pixel(image, 80, 60)));
    };
    const auto red = [](dvec3 colour) { return colour.r > 1.5 * colour.b; };
    const auto blue = [](dvec3 colour) { return colour.b > 1.5 * colour.r; };
    const auto [post, plate] = colours("--shading thickness --thinner-than 0.05");
    EXPECT_TRUE(blue(post) && red(plate));
    const auto [inside, outside] = colours("--compare b.obj --deviation-range 0.05");
    EXPECT_TRUE(blue(inside) && red(outside));
    std::filesystem::rename(folder / "rendered.png", folder / "map.png");
    EXPECT_EQ(differing_pixels(picture("map.png"), render("map.png")), 0) << "the reference is in the scene";
    for (const char* kind : {"thin-walls --thinner-than 0.05", "floating-shells"})
        EXPECT_TRUE(!red(colours(std::string("--defects ") + kind).first) &&
                    red(colours(std::string("--defects ") + kind).second))
            << kind;

    const auto reddish = [&](const std::string& options) {
        return std::ranges::count_if(render("--size 200x200 " + options).pixels,
                                     [](Rgba8 each) { return each.r > 1.5 * each.b + 20; });
    };
    EXPECT_GT(reddish("builtin:knot --view bottom --shading overhang"),
              10 * reddish("builtin:knot --view top --shading overhang") + 500);
    EXPECT_GT(reddish("a.obj --shading overhang --size 400x300"), 200) << "the legend";
    write("c.obj", box_obj(dvec3(0), dvec3(2)) + box_obj(dvec3(1), dvec3(3)));
    EXPECT_GT(reddish("c.obj --defects crossings"), 500);
    EXPECT_EQ(reddish("a.obj --defects crossings"), 0);
}

} // namespace
} // namespace frusta::test
