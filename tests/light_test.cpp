#include "capture/still.h"
#include "formats/images/image_reader.h"
#include "formats/images/radiance.h"
#include "gl/headless.h"
#include "support/gltf_builder.h"
#include "support/window.h"

/// Environments, materials and translucency, against closed forms.
namespace frusta::test {
namespace {

const std::array<dvec3, 4> facing{{{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}};
const std::string lambertian = R"({"pbrMetallicRoughness": {"metallicFactor": 0},
                                   "extensions": {"KHR_materials_specular": {"specularFactor": 0}}})";

dvec3 encoded(dvec3 light) {
    return 255.0 * mix(12.92 * light, 1.055 * pow(light, dvec3(1 / 2.4)) - 0.055, greaterThan(light, dvec3(0.0031308)));
}

std::string lambertian_with(const std::string& patch) {
    Json material = Json::parse(lambertian);
    material.merge_patch(Json::parse(patch));
    return material.dump();
}

class Light : public InFolder {
public:
    Light() {
        write("even.hdr", hdr_of([](dvec2) { return dvec3(0.5); }));
        write("sky.hdr", hdr_of([](dvec2 at) { return dvec3(at.y < 0.5 ? 0.75 : 0); }));
        write("dark.hdr", hdr_of([](dvec2) { return dvec3(0); }));
    }

    /// The square from -1 to 1, from the front, with no tone mapping.
    [[nodiscard]] Image seen(const GltfBuilder& gltf, const std::string& options) const {
        write("a.gltf", gltf.text());
        return render(
            "a.gltf --eye 0,0,5 --center 0,0,0 --up 0,1,0 --ortho -1,1,-1,1,1,9 --size 101x101 --tone-map none " +
            options);
    }
    [[nodiscard]] Image sphere(const std::string& material, const std::string& options) const {
        GltfBuilder gltf;
        gltf.sphere(material);
        return seen(gltf, options);
    }
    static dvec3 at(const Image& image, double x = 0, double y = 0) {
        return pixel(image, static_cast<int>(50.5 * (x + 1)), static_cast<int>(50.5 * (y + 1)));
    }
};

TEST_F(Light, WhiteOfAnyFinishVanishesInAnEvenEnvironment) {
    std::vector<std::string> materials{
        R"({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.4}})",
        R"({"extensions": {"KHR_materials_clearcoat": {"clearcoatFactor": 1, "clearcoatRoughnessFactor": 0.3},
            "KHR_materials_sheen": {"sheenColorFactor": [1, 1, 1], "sheenRoughnessFactor": 0.5}}})",
        R"({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.2}, "extensions": {
            "KHR_materials_transmission": {"transmissionFactor": 1}, "KHR_materials_volume": {"thicknessFactor": 1}}})"};
    for (const double roughness : {0.0, 0.25, 0.5, 0.75, 1.0})
        materials.push_back(fmt::format(R"({{"pbrMetallicRoughness": {{"roughnessFactor": {}}}}})", roughness));
    const Image even{{101, 101}, Array<Rgba8>(101 * 101, Rgba8(188, 188, 188, 255))};
    for (const std::string& material : materials)
        EXPECT_EQ(differing_pixels(sphere(material, "--lighting even.hdr --show-environment"), even, 1), 0) << material;
    EXPECT_GT(differing_pixels(sphere("{}", "--lighting even.hdr"), even, 1), 2000)
        << "it is drawn only when asked for";
}

TEST_F(Light, AMattSphereGetsTheShareOfTheSkyThatItFaces) {
    const Image image = sphere(lambertian, "--lighting sky.hdr");
    for (int row = 8; row < 95; row += 6) {
        const double y = (row + 0.5) / 50.5 - 1;
        EXPECT_TRUE(near(at(image, 0.2, y), encoded(dvec3(0.75 * (1 + y) / 2)), 2.5)) << y;
    }
}

TEST_F(Light, AMirrorShowsTheSkyAboveItsEquatorWhicheverAxisIsUp) {
    GltfBuilder gltf;
    gltf.sphere(R"({"pbrMetallicRoughness": {"roughnessFactor": 0}})");
    for (const char* options : {"", " --up-axis z --eye 0,-5,0 --up 0,0,1"}) {
        const Image image = seen(gltf, std::string("--lighting sky.hdr") + options);
        for (const double x : {-0.5, 0.0, 0.4})
            for (const double y : {0.15, 0.4, 0.7}) {
                EXPECT_TRUE(near(at(image, x, y), encoded(dvec3(0.75)), 2)) << x << ' ' << y << options;
                EXPECT_LT(at(image, x, -y).g, 10) << x << ' ' << y << options;
            }
    }
}

TEST_F(Light, AnEnvironmentTurnsAndBlurs) {
    write("sides.hdr", hdr_of([](dvec2 at) { return std::abs(at.x - 0.5) < 0.25 ? dvec3(1, 0, 0) : dvec3(0, 0, 1); }));
    const auto light_toward = [](double cosine) { return encoded({(1 + cosine) / 2, 0, (1 - cosine) / 2}); };
    EXPECT_TRUE(near(at(sphere(lambertian, "--lighting sides.hdr"), 0.6), light_toward(0.6), 3)) << "its middle is +x";
    EXPECT_TRUE(near(at(sphere(lambertian, "--lighting sides.hdr --environment-turn -90"), 0.8), light_toward(0.6), 4));

    const std::string behind =
        "a.gltf --translate 0,99,0 --eye 0,0,5 --center 0,0,0 --size 101x101 --lighting sides.hdr "
        "--show-environment --tone-map none ";
    EXPECT_TRUE(near(at(render(behind), 0.5), {255, 0, 0}, 1));
    EXPECT_GT(at(render(behind + "--environment-blur 0.7"), 0.5).b, 100);
}

TEST_F(Light, HeadOnADielectricMirrorsWhatFresnelSays) {
    const auto mirrored = [&](const std::string& extensions) {
        return at(sphere(R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1], "metallicFactor": 0,
                             "roughnessFactor": 0}, "extensions": {)" +
                             extensions + "}}",
                         "--lighting even.hdr --exposure 2"));
    };
    EXPECT_TRUE(near(mirrored(""), encoded(dvec3(2 * 0.04)), 1.5));
    EXPECT_TRUE(near(mirrored(R"("KHR_materials_ior": {"ior": 3})"), encoded(dvec3(2 * 0.25)), 1.5));
    EXPECT_TRUE(near(mirrored(R"("KHR_materials_specular": {"specularFactor": 0.5, "specularColorFactor": [4, 1, 0]})"),
                     encoded(0.04 * dvec3(4, 1, 0)), 1.5));
    EXPECT_TRUE(near(mirrored(R"("KHR_materials_clearcoat": {"clearcoatFactor": 1})"),
                     encoded(dvec3(2 * (0.04 + 0.96 * 0.04))), 1.5));
}

TEST_F(Light, EmissionIsExposedAndToneMapped) {
    const std::string lamp =
        R"({"emissiveFactor": [1, 0.5, 0.125], "extensions": {"KHR_materials_emissive_strength": {"emissiveStrength": 4}}})";
    EXPECT_TRUE(near(at(sphere(lamp, "--lighting dark.hdr --exposure -3")), encoded({0.5, 0.25, 0.0625}), 1));
    // By the equations of Khronos PBR Neutral: take off 0.04, compress the peak, and desaturate.
    const dvec3 offset = dvec3(4, 2, 0.5) - 0.04;
    const double peak = 1 - 0.24 * 0.24 / (offset.r + 0.24 - 0.76), kept = 1 / (0.15 * (offset.r - peak) + 1);
    EXPECT_TRUE(near(at(sphere(lamp, "--lighting dark.hdr --tone-map neutral")),
                     encoded(offset * peak / offset.r * kept + peak * (1 - kept)), 1));
}

TEST_F(Light, TheFilesLampsFallOffAsTheSpecificationSays) {
    const auto lit_by = [&](const std::string& lamp, const std::string& options = "") {
        GltfBuilder gltf;
        gltf.add("nodes", {{"mesh", gltf.quad(facing, lambertian)}});
        gltf.add("nodes",
                 Json::parse(R"({"translation": [0, 0, 2], "extensions": {"KHR_lights_punctual": {"light": 0}}})"));
        gltf.file["extensions"]["KHR_lights_punctual"]["lights"].push_back(Json::parse(lamp));
        return seen(gltf, "--lighting dark.hdr " + options);
    };
    const std::string sun = R"({"type": "directional", "intensity": 2, "color": [1, 0.5, 0]})";
    EXPECT_TRUE(near(at(lit_by(sun), 0.5), encoded(dvec3(2, 1, 0) / pi), 1));
    EXPECT_EQ(at(lit_by(sun, "--no-file-lights")), dvec3(0));
    EXPECT_TRUE(near(at(lit_by(R"({"type": "point", "intensity": 8})"), 0.9),
                     encoded(dvec3(8 * 2 / std::pow(4.81, 1.5) / pi)), 1.5));
    EXPECT_TRUE(near(at(lit_by(R"({"type": "point", "intensity": 8, "range": 3})")),
                     encoded(dvec3(2 * (1 - 16 / 81.0) / pi)), 1));
    const Image spot =
        lit_by(R"({"type": "spot", "intensity": 8, "spot": {"innerConeAngle": 0.1, "outerConeAngle": 0.3}})");
    EXPECT_TRUE(near(at(spot), encoded(dvec3(2 / pi)), 1));
    EXPECT_EQ(at(spot, 0.7), dvec3(0));
}

TEST_F(Light, MapsOfOcclusionAndNormalsHaveTheirStrengths) {
    const auto mapped = [&](glm::ivec3 texel, const std::string& map, const std::string& options,
                            const std::vector<double>& tangent = {}) {
        GltfBuilder gltf;
        gltf.texture(texel);
        gltf.quad(facing, lambertian_with(map));
        std::vector<double> tangents;
        for (int i = 0; i < 4; ++i)
            tangents.insert(tangents.end(), tangent.begin(), tangent.end());
        if (!tangents.empty()) gltf.primitive(0)["attributes"]["TANGENT"] = gltf.accessor("VEC4", tangents);
        return at(seen(gltf, options));
    };
    EXPECT_TRUE(
        near(mapped({51, 255, 255}, R"({"occlusionTexture": {"index": 0, "strength": 0.5}})", "--lighting even.hdr"),
             encoded(dvec3(0.5 * 0.6)), 1));

    // Under the half-lit sky, the light tells the normal's y. The texel is (0, 0.6, 0.8).
    const auto leaning = [](double y) { return encoded(dvec3(0.75 * (1 + y) / 2)); };
    const glm::ivec3 texel(128, 204, 230);
    const std::string plain = R"({"normalTexture": {"index": 0}})", sky = "--lighting sky.hdr";
    EXPECT_TRUE(near(mapped(texel, plain, sky), leaning(0.6), 2));
    EXPECT_TRUE(near(mapped(texel, R"({"normalTexture": {"index": 0, "scale": 0.5}})", sky),
                     leaning(0.3 / std::hypot(0.3, 0.8)), 2));
    EXPECT_TRUE(near(mapped(texel, plain, sky, {1, 0, 0, -1}), leaning(-0.6), 2)) << "the file's tangents win";
    EXPECT_TRUE(near(mapped(texel, plain, sky + " --scale 1,-1,1"), leaning(-0.6), 2)) << "mirrored with the model";
}

TEST_F(Light, EachChannelShowsAlone) {
    const std::string material =
        R"({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 0.25, 1, 1], "metallicFactor": 0.2, "roughnessFactor": 0.6}})";
    EXPECT_TRUE(near(at(sphere(material, "--shading base-colour")), encoded({0.5, 0.25, 1}), 1));
    EXPECT_EQ(at(sphere(material, "--shading metal")), dvec3(51));
    EXPECT_EQ(at(sphere(material, "--shading roughness")), dvec3(153));
}

TEST_F(Light, AVariantIsChosenByNameAndSaved) {
    GltfBuilder gltf;
    gltf.quad(facing, R"({"pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 1]}})");
    gltf.add("materials", Json::parse(R"({"pbrMetallicRoughness": {"baseColorFactor": [0, 0, 1, 1]}})"));
    gltf.file["extensions"] =
        Json::parse(R"({"KHR_materials_variants": {"variants": [{"name": "day"}, {"name": "%s night"}]}})");
    gltf.primitive(0)["extensions"] =
        Json::parse(R"({"KHR_materials_variants": {"mappings": [{"material": 1, "variants": [1]}]}})");
    EXPECT_EQ(at(seen(gltf, "--shading unlit --variant day")), dvec3(255, 0, 0));
    EXPECT_EQ(at(seen(gltf, "--shading unlit --variant '%s night' --save-scene a.frusta")), dvec3(0, 0, 255));
    EXPECT_EQ(at(render("a.frusta")), dvec3(0, 0, 255));
    refuse("render a.gltf --variant dusk -o a.png", 2, {"dusk", "day"});
}

/// A red pane and a blue one, which cross on the y axis. On the right, the red one is in front.
GltfBuilder crossing_panes(const std::string& red, const std::string& blue, bool red_first) {
    GltfBuilder gltf;
    for (const bool is_red : {red_first, !red_first}) {
        const double z = is_red ? 1 : -1;
        gltf.quad({{{-1, -1, -z}, {1, -1, z}, {1, 1, z}, {-1, 1, -z}}}, is_red ? red : blue);
    }
    return gltf;
}

TEST_F(Light, CrossingPanesBlendInTheirOrderAtEachPixel) {
    const auto pane = [](const char* colour) {
        return fmt::format(R"({{"alphaMode": "BLEND", "pbrMetallicRoughness": {{"baseColorFactor": [{}, 0.6]}}}})",
                           colour);
    };
    for (const bool red_first : {false, true})
        for (const int samples : {1, 4, 16}) {
            const Image image = seen(crossing_panes(pane("1, 0, 0"), pane("0, 0, 1"), red_first),
                                     fmt::format("--shading unlit --background '#00ff00' --samples {}", samples));
            for (int column = 1; column <= 50; ++column)
                for (const int row : {3, 50, 50 + column}) { // the last lies on a diagonal
                    ASSERT_TRUE(near(dvec3(pixel(image, 50 + column, row)), 255.0 * dvec3(0.6, 0.16, 0.24), 1.5))
                        << column;
                    ASSERT_TRUE(near(dvec3(pixel(image, 50 - column, row)), 255.0 * dvec3(0.24, 0.16, 0.6), 1.5))
                        << column;
                }
        }
}

TEST_F(Light, CrossingPanesOfGlassFilterWhatIsBehindEach) {
    // Each glows with its own colour, and passes half of the light from behind.
    const auto pane = [](const char* glow) {
        return lambertian_with(fmt::format(
            R"({{"emissiveFactor": [{}], "extensions": {{"KHR_materials_transmission": {{"transmissionFactor": 1}}}},
            "pbrMetallicRoughness": {{"baseColorFactor": [0.5, 0.5, 0.5, 1], "roughnessFactor": 0}}}})",
            glow));
    };
    for (const bool red_first : {false, true}) {
        const Image image = seen(crossing_panes(pane("0.8, 0, 0"), pane("0, 0, 0.8"), red_first),
                                 "--lighting dark.hdr --background '#00ff00'");
        for (const double x : {0.04, 0.5}) {
            EXPECT_TRUE(near(at(image, x), encoded({0.8, 0.25, 0.4}), 1.5));
            EXPECT_TRUE(near(at(image, -x), encoded({0.4, 0.25, 0.8}), 1.5));
        }
    }
}

TEST_F(Light, AVolumeAbsorbsAlongItsThickness) {
    const Image image = sphere(lambertian_with(R"({"pbrMetallicRoughness": {"roughnessFactor": 0}, "extensions": {
        "KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_volume": {"thicknessFactor": 2, "attenuationDistance": 1, "attenuationColor": [0.5, 1, 0.25]}}})"),
                               "--lighting dark.hdr --background '#ffffff'");
    EXPECT_TRUE(near(at(image), encoded({0.25, 1, 0.0625}), 1.5));
}

TEST_F(Light, TheStudioWorksInTilesAndOverATransparentBackground) {
    GltfBuilder gltf;
    gltf.add("nodes", {{"mesh", gltf.sphere(R"({"pbrMetallicRoughness": {"roughnessFactor": 0.3}})")}});
    gltf.add(
        "nodes",
        {{"translation", {0.8, 0.4, 1.5}},
         {"mesh", gltf.sphere(R"({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.1}, "extensions": {
                            "KHR_materials_transmission": {"transmissionFactor": 1}, "KHR_materials_volume": {"thicknessFactor": 1}}})")}});
    write("a.gltf", gltf.text());
    const gl::HeadlessContext context;
    Renderer renderer;
    for (const std::string options : {"--show-environment", "--background transparent"}) {
        const Image single = render("a.gltf --size 240x180 --save-scene a.frusta " + options);
        const Image tiled = capture_image(renderer, still_of(open_scene(folder / "a.frusta")), 148);
        EXPECT_LT(differing_pixels(tiled, single, 6), 300) << options;
        EXPECT_EQ(pixel(single, 0, 0).a, options == "--show-environment" ? 255 : 0);
    }
    const Image clear = picture("rendered.png");
    const auto with_alpha = [&](int least, int most) {
        return std::ranges::count_if(clear.pixels, [&](Rgba8 each) { return each.a >= least && each.a <= most; });
    };
    EXPECT_GT(with_alpha(255, 255), 3000) << "the metal";
    EXPECT_GT(with_alpha(1, 200), 1000) << "the glass";
}

TEST_F(Light, SmallGlassLooksTheSameWhenItIsDrawnAsAnInset) {
    GltfBuilder gltf;
    const int glass = gltf.sphere(R"({"pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.3,
        "baseColorFactor": [0.3, 0.6, 0.5, 1]}, "extensions": {
        "KHR_materials_transmission": {"transmissionFactor": 1}, "KHR_materials_volume": {"thicknessFactor": 2}}})");
    gltf.add("nodes", {{"translation", {3, 1, -3}}, {"scale", {2, 2, 2}}, {"mesh", gltf.sphere("{}")}});
    gltf.add("nodes", {{"translation", {2, 1, 0}}, {"mesh", glass}});
    gltf.add("nodes", {{"translation", {2.5, 1, 2}}, {"mesh", glass}});
    write("inset.gltf", gltf.text());
    gltf.add("nodes", {{"translation", {0, 0, 40}}, {"mesh", glass}}); // behind the eye, so it could be anywhere
    write("whole.gltf", gltf.text());
    const std::string view = " --size 640x480 --eye 0,0,20 --center 0,0,0 --near 1 --far 50 --show-environment";
    EXPECT_LT(differing_pixels(render("inset.gltf" + view), render("whole.gltf" + view), 6), 20);
}

TEST_F(Light, TheStudioIsTheDefaultOnlyForPhysicalMaterialsInNewScenes) {
    GltfBuilder gltf;
    gltf.sphere("{}");
    write("a.gltf", gltf.text());
    write("a.obj", torus_obj(0, 1, 12));
    write("old.frusta", R"({"version": 2, "models": [{"file": "a.gltf"}]})");
    const auto lit = [&](const std::string& options) { return render("--size 64x64 " + options); };
    EXPECT_EQ(differing_pixels(lit("a.gltf"), lit("a.gltf --lighting studio")), 0);
    EXPECT_GT(differing_pixels(lit("a.gltf"), lit("a.gltf --lighting headlight"), 10), 500);
    for (const std::string plain : {"a.obj", "old.frusta"})
        EXPECT_EQ(differing_pixels(lit(plain), lit(plain + " --lighting headlight")), 0) << plain;
}

TEST_F(Light, EnvironmentsAreReadPackedAndAsExrAndRefusedWhenCut) {
    const std::string packed =
        "#?RADIANCE\n\n-Y 1 +X 8\n" + std::string("\2\2\0\10\x88\x80\x84\x40\4\0\0\0\x20\x88\0\x88\x82", 17);
    const RadianceMap map = decode_radiance("a.hdr", packed);
    EXPECT_EQ(map.pixels.at(0), vec3(2, 1, 0));
    EXPECT_EQ(map.pixels.at(7), vec3(2, 0.5, 0));
    for (std::size_t length = 0; length < packed.size(); ++length)
        EXPECT_CONTAINS(error_from([&] { std::ignore = decode_radiance("a.hdr", packed.substr(0, length)); }), "a.hdr");

    const Path exr = cases / "everyday/texture-exr/tile.exr";
    const RadianceMap tile = decode_radiance(exr, contents(exr));
    EXPECT_TRUE(near(encoded(tile.pixels.at(0)), dvec3(read_image(exr).pixels.at(0)), 1));
    EXPECT_GT(coverage(sphere("{}", "--lighting '" + exr.string() + "'")).count, 7000);
    refuse("render --lighting lost.hdr -o a.png", 1, {"lost.hdr"});
}

} // namespace
} // namespace frusta::test
