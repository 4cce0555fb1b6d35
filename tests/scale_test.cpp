// What makes large models quick must change no result. The times themselves are the benchmark's business.
#include "analysis/picking/scene_pick.h"
#include "base/strings.h"
#include "capture/still.h"
#include "document/open.h"
#include "formats/images/image_writer.h"
#include "gl/headless.h"
#include "mesh/triangle.h"
#include "pane/camera_pane.h"
#include "support/counting.h"
#include "support/gltf_builder.h"
#include "support/samples.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Scale = InFolder;
using ScaleWindow = InWindow;

Scene fitted_scene(const std::string& name, const std::string& bytes, ivec2 size) {
    Scene scene{.models = {{.data = std::make_shared<const Model>(model_from(name, bytes))}}, .size = size};
    fit(scene);
    return scene;
}

TEST_F(Scale, CullingChangesNoPixel) {
    // An exploded model is not culled, and a model of one part has nowhere to go. Tinted backs keep it from patches.
    write("a.obj", torus_obj(3, 1, 370));
    for (const char* view :
         {"--eye 5,4,9 --samples 1", "--eye 5,4,9", "--eye 3.5,0,1.2 --samples 1 --viewport -20,10,333,222",
          "--eye 1,2,9 --ortho -5,5,-4,4,1,20", "--eye 9,1,2 --near 6 --far 11", "--eye 9,1,2 --scale 1,-1,1",
          "--eye 9,1,2 --clip-plane -1,0,0,3 --no-caps", "--eye 9,1,2 --near 0.0001 --far 100"}) {
        const std::string options =
            std::string(" --center 0,0,0 --size 300x220 --background transparent --tint-back-faces ") + view;
        EXPECT_EQ(differing_pixels(render("a.obj" + options), render("a.obj --explode 1e-9" + options)), 0) << view;
    }
}

TEST_F(Scale, PatchesGiveTheDriversPicture) {
    const auto expect_alike = [&](const std::string& options) {
        const std::string command = "render --center 0,0,0 --size 301x223 " + options;
        for (const char* driver : {"software", "hardware"})
            ASSERT_EQ(
                shell(fmt::format("FRUSTA_DRIVER={0} frusta {1} -o {0}.png --normals {0}.npy", driver, command)).status,
                0);
        const Image ours = picture("software.png"), drivers = picture("hardware.png");
        EXPECT_GT(coverage(ours).count, 3000) << options;
        // The driver's floats snap a few corners to the next subpixel.
        EXPECT_LT(differing_pixels(ours, drivers, 2), 25) << options;
        EXPECT_TRUE(contents(folder / "software.npy") != contents(folder / "hardware.npy"))
            << options << " takes no patches";
    };
    // Some triangles are long and thin, and the vertices have colours.
    std::string coloured;
    Random random(3);
    const std::string plain =
        torus_obj(3, 1, 150) + "v -4 -3 -1\nv 4 3.1 1\nv 4 3 1.4\nv 0 4 -2\nf -4 -3 -2\nf -4 -2 -1\n";
    for (const std::string_view line : split(plain, '\n'))
        coloured +=
            fmt::format("{}{}\n", line,
                        line.starts_with("v ") ? fmt::format(" {:.2f} 0.5 0.2", 0.5 + 0.2 * random.vector(1).x) : "");
    write("a.obj", plain);
    write("b.obj", coloured);
    for (const char* options :
         {"a.obj --eye 5,4,11", "a.obj --eye 5,4,11 --samples 1 --viewport -20,10,333,222",
          "a.obj --eye 1,2,9 --ortho -5,5,-4,4,1,20 --grid", "a.obj --eye 1,2,9 --oblique cavalier",
          "a.obj --eye 12,1,2 --near 9 --far 14 --shading flat", "a.obj --eye 12,1,2 --scale 1,-1,1.4 --cull",
          "a.obj --eye 5,4,11 --lighting studio --material gold", "b.obj --eye 5,4,11",
          "b.obj --eye 5,4,11 --shading unlit --samples 16"})
        expect_alike(options);

    const gl::HeadlessContext context;
    Renderer renderer;
    const Scene scene = fitted_scene("a.obj", plain, {300, 200});
    EXPECT_LT(
        differing_pixels(capture_image(renderer, still_of(scene)), capture_image(renderer, still_of(scene), 70), 1), 3);
}

TEST_F(Scale, CullingPointsChangesNoPixel) {
    constexpr std::size_t count = 1'100'000;
    std::string ply =
        fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\nproperty float y\n"
                    "property float z\nproperty uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n",
                    count);
    Random random(5);
    for (std::size_t i = 0; i < count; ++i) {
        const vec3 point = normalize(random.vector(1)) + random.vector(0.02);
        ply.append(reinterpret_cast<const char*>(&point), sizeof point)
            .append({static_cast<char>(i), static_cast<char>(i >> 8), 99});
    }
    write("a.ply", ply);
    for (const char* view :
         {"--eye 1,2,3 --point-size 6", "--eye 0,1,1.8 --samples 1 --point-size 2 --clip-plane 1,0,0,0.3"}) {
        const std::string options = std::string("a.ply --center 0,0,0 --size 200x150 --no-eye-dome ") + view;
        ASSERT_EQ(shell("FRUSTA_DRIVER=hardware frusta render -o whole.png " + options).status, 0);
        EXPECT_EQ(differing_pixels(render(options), picture("whole.png")), 0) << view;
    }
    const gl::HeadlessContext context;
    Renderer renderer;
    Scene scene = fitted_scene("a.ply", ply, {200, 150});
    scene.look.eye_dome = false;
    const CallCounter counter;
    (void)capture_image(renderer, still_of(scene));
    EXPECT_LT(CallCounter::take().indices, gl::is_software() ? count / 4 : count + 1);
}

TEST_F(Scale, AStackOfPlatesIsBlendedInOnePassInItsTrueOrder) {
    // Each plate lets half the light through, so the last few decide the colour. They are of uneven lengths, so that
    // the order of their middles is wrong, and there are more than depth peeling takes.
    constexpr int count = 100;
    write("a.mtl", "newmtl m0\nKd 1 0 0\nd 0.5\nnewmtl m1\nKd 0 0 1\nd 0.5\n");
    std::string obj = "mtllib a.mtl\n";
    for (int i = 0; i < count; ++i)
        obj += fmt::format("usemtl m{0}\nv -1 -1 {1}\nv {2} -1 {1}\nv {2} 1 {1}\nv -1 1 {1}\nf -4 -3 -2 -1\n", i % 2,
                           i * 0.002, 1 + i % 2);
    write("a.obj", obj);
    for (const auto& [eye, expected] :
         {std::pair("-3,1,4", dvec3(85, 0, 170)), {"3,1,4", {85, 0, 170}}, {"3,1,-4", {170, 0, 85}}})
        EXPECT_TRUE(
            near(dvec3(pixel(render(fmt::format("a.obj --shading unlit --size 64x64 --center 0,0,0.1 --eye {}", eye)),
                             32, 32)),
                 expected, 2))
            << eye;

    const gl::HeadlessContext context;
    Renderer renderer;
    Scene scene = fitted_scene("a.obj", obj, {100, 100});
    scene.models[0].see_through_parts = {0};
    const CallCounter counter;
    (void)capture_image(renderer, still_of(scene));
    EXPECT_EQ(CallCounter::take().indices, 6U * count);
}

TEST_F(Scale, ASoftwareDriverIsSparedTheHiddenSide) {
    const gl::HeadlessContext context;
    Renderer renderer;
    Scene scene = fitted_scene("a.obj", torus_obj(0, 1, 370), {900, 900});
    scene.look.tint_back_faces = true;
    const CallCounter counter;
    (void)capture_image(renderer, still_of(scene));
    const std::size_t sent = CallCounter::take().indices / 3, all = scene.models[0].model().totals.triangles;
    EXPECT_GT(sent, all / 4);
    EXPECT_LT(sent, gl::is_software() ? all * 7 / 10 : all + 1);
}

TEST_F(Scale, AnAssemblyTakesFewCallsAndPartsOutOfViewAreSkipped) {
    const auto boxes = [](int from, int to) {
        std::string obj;
        for (int x = from; x < to; ++x)
            for (int y = from; y < to; ++y)
                obj += fmt::format("o box_{}_{}\n", x, y) + box_obj({x, y, 0}, {x + 0.7, y + 0.6, 0.5});
        return obj;
    };
    const gl::HeadlessContext context;
    Renderer renderer;
    Scene scene = fitted_scene("a.obj", boxes(-200, -60), {200, 200});
    ASSERT_EQ(scene.models[0].model().parts.size(), 19'600U);
    const CallCounter counter;
    const auto frame = [&](const Scene& shown) {
        CallCounter::take();
        return capture_image(renderer, still_of(shown));
    };
    scene.look.shading = Shading::normals;
    scene.view.camera = {{-130, -131, 6}, {-130, -130, 0}};
    scene.view.projection.near_distance = 1;
    scene.view.projection.far_distance = 20;
    Scene few = scene;
    few.models = fitted_scene("b.obj", boxes(-180, -80), scene.size).models;
    const Image first = frame(few);
    EXPECT_EQ(differing_pixels(frame(few), first), 0);
    const Calls calls = CallCounter::take();
    EXPECT_LT(calls.draws, 15U);
    EXPECT_LT(calls.indices, 36U * 1000);
    EXPECT_LT(calls.bytes, 10'000U);
    EXPECT_GT(coverage(first).count, 10'000);
    // The larger one is culled instead.
    EXPECT_LE(differing_pixels(frame(scene), first, 1), 3);
}

TEST_F(Scale, ADraggedAssemblyOfManyShapesTakesFewCallsAndNoneVanishes) {
    GltfBuilder gltf;
    for (int i = 0; i < 120; ++i) {
        const int mesh = gltf.quad({{{0, 0, 0}, {0.5, 0, 0}, {0.5, 0.5, 0}, {0, 0.5, 0}}}, "{}");
        gltf.primitive(mesh)["material"] = 0;
        for (const int copy : {0, 1})
            gltf.add("nodes", {{"mesh", mesh}, {"translation", {i % 12, i / 12, copy}}});
    }
    const Scene scene = fitted_scene("a.gltf", gltf.text(), {200, 200});
    simplified(scene.models[0].data).get();
    const gl::HeadlessContext context;
    Renderer renderer;
    Pane pane = camera_pane(scene, 1);
    const CallCounter counter;
    const Image whole = capture_image(renderer, picture_of(pane));
    EXPECT_GE(CallCounter::take().draws, 120U);
    pane.shots[0].coarseness = 1;
    EXPECT_LT(differing_pixels(capture_image(renderer, picture_of(pane)), whole, 2), 20);
    EXPECT_LT(CallCounter::take().draws, 15U);

    const auto torus = std::make_shared<const Model>(model_from("a.obj", torus_obj(1, 0.42, 180)));
    for (const auto& level : simplified(torus).get()->levels)
        EXPECT_FALSE(level.at(0).triangles.empty());
}

TEST(Picking, AgreesWithTryingEveryTriangleAndVertex) {
    Random random(18);
    std::string obj;
    for (int i = 0; i < 3000; ++i) {
        const dvec3 center = random.vector(i % 3 == 0 ? 0.05 : 1);
        for (int k = 0; k < 3; ++k)
            obj += "v " +
                   replaced(replaced(option(center + random.vector(i % 100 == 0 ? 0.5 : 0.04)), ",", " "), ",", " ") +
                   "\n";
        obj += "f -3 -2 -1\n";
    }
    Scene scene = fitted_scene("a.obj", obj, {300, 300});
    const Pipeline pipeline = pipeline_of(scene);
    const Mesh& mesh = scene.models[0].model().meshes[0];
    const dvec3 eye = scene.view.camera.eye;
    const auto first_along = [&](dvec3 direction) {
        double least = infinity;
        for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
            least = std::min(least, distance_along(eye, direction, mesh.triangle(i)));
        return least;
    };
    int hits = 0;
    for (int i = 0; i < 150; ++i) {
        const dvec3 aim = random.vector(i % 2 == 0 ? 0.1 : 1);
        const dvec2 at = *trace(pipeline, {aim, 1}).window;
        const double along = first_along(aim - eye);
        const auto hit = pick_in_scene(scene, pipeline, at, 0, false);
        ASSERT_EQ(hit.has_value(), along < infinity) << i;
        if (!hit) continue;
        ++hits;
        EXPECT_TRUE(near(hit->point, eye + along * (aim - eye), 1e-9)) << i;

        const auto pixels_to = [&](dvec3 point) { return distance(dvec2(*trace(pipeline, {point, 1}).window), at); };
        const ScenePick snapped = pick_in_scene(scene, pipeline, at, 2, true).value();
        const double found = snapped.on_vertex ? pixels_to(snapped.point) : 2;
        EXPECT_GT(first_along(snapped.point - eye), 0.995) << i;
        for (const dvec3 vertex : i < 20 ? std::span(mesh.positions) : std::span<const dvec3>())
            EXPECT_FALSE(pixels_to(vertex) < found - 1e-9 && first_along(vertex - eye) > 1 - 1e-9) << i;
    }
    EXPECT_GT(hits, 80);
}

/// Two sheets of points, a red one in front of a green one.
std::string sheets_ply(int side) {
    std::string ply = fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float x\n"
                                  "property float y\nproperty float z\nproperty uchar red\nproperty uchar green\n"
                                  "property uchar blue\nend_header\n",
                                  2 * side * side);
    for (const bool front : {false, true})
        for (int i = 0; i < side * side; ++i) {
            const int column = i % side, row = i / side;
            const vec3 point(dvec2(column, row) / (side - 1.0), front ? 0.25 : 0);
            ply.append(reinterpret_cast<const char*>(&point), sizeof point).append(front ? "\xFF\0\0" : "\0\xFF\0", 3);
        }
    return ply;
}

TEST_F(Scale, AThinnedCloudShowsItsNearestPointsAndCanBePicked) {
    write("a.ply", sheets_ply(1230));
    succeed("trace a.ply --save-scene a.frusta --eye 0.5,0.5,2 --center 0.5,0.5,0 --up 0,1,0 --size 64x64");
    Scene scene = open_scene(folder / "a.frusta");
    scene.look.shading = Shading::unlit;
    const gl::HeadlessContext context;
    Renderer renderer;
    const CallCounter counter;
    for (const glm::ivec4 colour : {glm::ivec4(255, 0, 0, 255), glm::ivec4(0, 255, 0, 255)}) {
        Pane pane = camera_pane(scene, 1);
        pane.shots[0].thinned = true;
        const Image image = capture_image(renderer, picture_of(pane));
        EXPECT_TRUE(!gl::is_software() || CallCounter::take().indices <= 64UL * 64);
        for (int x = 20; x < 44; ++x)
            EXPECT_EQ(pixel(image, x, 30), colour);
        EXPECT_EQ(pick_in_scene(scene, pipeline_of(scene), {30, 30}, 4, true).value().point.z, colour.r > 0 ? 0.25 : 0);
        scene.clip_planes = {{0, 0, -1, 0.1}};
    }
}

/// A unit square whose texture is too large to wait for. Its left half is clear.
void write_textured_square(const InFolder& test, std::size_t bytes_kept) {
    constexpr int side = 4600;
    Image image{{side, side}, Array<Rgba8>(1UL * side * side, Rgba8(0, 0, 255, 255))};
    for (std::size_t row = 0; row < side; ++row)
        std::memset(&image.pixels[row * side].r, 0, 2UL * side);
    test.write("a.png", png_bytes(image).substr(0, bytes_kept));
    test.write("a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd a.png\n");
    test.write("a.obj", "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf "
                        "1/1 2/2 3/3 4/4\n");
}

TEST_F(Scale, AModelIsShownBeforeItsLargeTexturesAndIsTheSameAfterwards) {
    const gl::HeadlessContext context;
    Renderer renderer;
    for (const bool damaged : {false, true}) {
        write_textured_square(*this, damaged ? 5000 : std::string::npos);
        const Image whole = render(std::string("a.obj --save-scene a.frusta") + facing_unit_square);
        Progress progress;
        const Path file = folder / "a.frusta";
        const Scene early = open_files({&file, 1}, progress, {.decoding = Decoding::later}).scene;
        EXPECT_EQ(images_ready(early.models[0].model()), 0U);
        EXPECT_EQ(pixel(capture_image(renderer, still_of(early)), 4, 16), glm::ivec4(190, 190, 190, 255));
        const Scene late = with_images_decoded(early, progress);
        EXPECT_EQ(differing_pixels(capture_image(renderer, still_of(late)), whole), 0);
        EXPECT_EQ(late.models[0].model().warnings.size(), damaged ? 1U : 0U);
        EXPECT_EQ(pixel(whole, 4, 16) == glm::ivec4(0x20, 0x40, 0x60, 255), !damaged);
    }
}

TEST_F(ScaleWindow, TexturesArriveWithNoInputAndLeaveNothingToUndo) {
    write_textured_square(*this, std::string::npos);
    open(std::string("a.obj --no-ui") + facing_unit_square + " --size 400x400");
    send("key ctrl+z");
    const Image shown = screen({0, 0, 400, 400});
    EXPECT_EQ(pixel(shown, 100, 200), glm::ivec4(0x20, 0x40, 0x60, 255));
    EXPECT_EQ(pixel(shown, 300, 200), glm::ivec4(0, 0, 255, 255));
    close();
}

TEST(ThreeMfShortcut, ReadsWhatExpatReadsAndKeepsCountOfLines) {
    Random random(3);
    const auto package = [](const std::string& mesh) {
        return zip_of(
            {{"3D/3dmodel.model", "<model><resources><object id=\"1\"><mesh>" + mesh +
                                      "</mesh></object></resources><build><item objectid=\"1\"/></build></model>"}});
    };
    constexpr int count = 20'000; // so that it is unpacked in several pieces
    std::string mesh = "<vertices>";
    const std::array<std::string, 7> fillers{
        "\r\n",
        "\r",
        "",
        "\n\t ",
        "<!-- > <vertex x=\"9\" y=\"9\" z=\"9\"/> -->\n",
        "<![CDATA[> <triangle v1=\"0\" v2=\"1\" v3=\"2\"/>]]>",
        "<a:b xmlns:a=\"c\"><vertices><vertex x=\"9\" y=\"9\" z=\"9\"/></vertices></a:b>"};
    const auto filler = [&] { return random.below(50) == 0 ? fillers[random.below(fillers.size())] : "\n"; };
    for (int i = 0; i < count; ++i)
        mesh += fmt::format(R"(<vertex x="{}" y="{:e}" z="{}" />)", random.between(-1, 1), random.between(-1, 1),
                            i % 999 == 0 ? "+.5" : "0") +
                filler();
    mesh += "</vertices><triangles>";
    for (int i = 0; i < count; ++i)
        mesh +=
            fmt::format(R"(<triangle v1="{}" v2="{}" v3="{}"/>)", i, (i + 1) % count, random.below(count)) + filler();
    const auto for_expat = [](std::string text) {
        std::ranges::replace(text, '"', '\'');
        return text;
    };
    const Model quick = model_from("a.3mf", package(mesh + "</triangles>")),
                slow = model_from("a.3mf", package(for_expat(mesh) + "</triangles>"));
    EXPECT_EQ(quick.totals.triangles, std::size_t{count});
    EXPECT_TRUE(quick.meshes[0].positions == slow.meshes[0].positions);
    EXPECT_TRUE(quick.meshes[0].triangles.indices == slow.meshes[0].triangles.indices);

    mesh += R"(<triangle v1="0" v2="1" v3="20000"/></triangles>)";
    EXPECT_CONTAINS(fault_in("a.3mf", package(mesh)), "20000 is out of range");
    EXPECT_EQ(fault_in("a.3mf", package(mesh)), fault_in("a.3mf", package(for_expat(mesh))));
}

} // namespace
} // namespace frusta::test
