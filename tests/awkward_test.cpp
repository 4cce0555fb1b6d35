#include "analysis/topology/topology.h"
#include "base/strings.h"
#include "formats/assimp/import.h"
#include "formats/helper/channel.h"
#include "formats/images/image_writer.h"
#include "formats/load.h"
#include "render/feedback.h"
#include "support/gltf_builder.h"
#include "support/samples.h"
#include "support/window.h"

#include <glm/gtc/color_space.hpp>

/// Ordinary files of the kinds that are easily got wrong.
namespace frusta::test {
namespace {

using Awkward = InWindow;

std::string polygon_obj(const std::vector<dvec2>& corners, const dmat4& matrix = dmat4(1)) {
    std::string text, face = "f";
    for (const dvec2& corner : corners) {
        text += fmt::format("v {} {} 0\n", corner.x, corner.y);
        face += fmt::format(" {}", &corner - corners.data() + 1);
    }
    return moved_obj(text + face + '\n', matrix);
}

Topology topology_of(const std::string& obj) {
    Progress progress;
    return analyse(model_from("a.obj", obj).meshes.at(0), progress);
}

TEST_F(Awkward, AMaterialOrAPartMayHaveNoCreases) {
    write("a.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0\n");
    write("a.obj", "mtllib a.mtl\no ring\nusemtl b\n" + torus_obj(3, 1, 48) + "o box\nusemtl a\n" +
                       box_obj(dvec3(-1), dvec3(1)));
    for (const std::string options : {"", "--part-colours", "--hide box"})
        EXPECT_EQ(differing_pixels(render("a.obj --size 200x200 --shading unlit --creases " + options),
                                   render("a.obj --size 200x200 --shading unlit " + options), 30) > 20,
                  options != "--hide box")
            << options;
}

TEST_F(Awkward, LargeConcavePolygonsAreFilledExactly) {
    std::vector<dvec2> spiral, river, gear;
    for (int i = 0; i < 6000; ++i) {
        const double along = std::min(i, 5999 - i) / 25.0, back = i < 3000 ? 0 : 3;
        spiral.push_back((along + 8 - back) * dvec2(std::cos(along), std::sin(along)));
        river.emplace_back(along, 20 * std::sin(along / 5) + back);
    }
    gear.reserve(20000);
    for (int i = 0; i < 20000; ++i)
        gear.push_back((50.0 + (i & 2)) * dvec2(std::cos(i * pi / 10000), std::sin(i * pi / 10000)));
    for (const std::vector<dvec2>& corners : {spiral, river, gear}) {
        double area = 0;
        for (std::size_t i = 0; i < corners.size(); ++i)
            area += cross(dvec3(corners[i], 0), dvec3(corners[(i + 1) % corners.size()], 0)).z / 2;
        for (const dmat4& matrix : {dmat4(1), rotate(translation({5e5, 5e6, 0}), 2.0, dvec3(1, 2, 3))}) {
            const Topology filled = topology_of(polygon_obj(corners, matrix));
            EXPECT_NEAR(filled.area / area, area > 0 ? 1 : -1, 1e-7);
            EXPECT_EQ(filled.boundary_edges.size(), corners.size());
            EXPECT_TRUE(filled.wrongly_wound.empty());
        }
    }
}

TEST_F(Awkward, CornersInALineAreKeptWithoutSlivers) {
    Random random(4);
    for (int round = 0; round < 300; ++round) { // skylines, with a corner at every step
        std::vector<dvec2> corners;
        const int width = 2 + random.below(12);
        double area = 0;
        for (int x = 0; x <= width; ++x)
            corners.emplace_back(x, 0);
        for (int x = width, y = 0; x >= 0; --x) {
            const int height = x == 0 ? 1 : 1 + random.below(3);
            while (y != height)
                corners.emplace_back(x, y += y < height ? 1 : -1);
            if (x > 0) corners.emplace_back(x - 1, y);
            area += x > 0 ? y : 0;
        }
        const Topology filled = topology_of(polygon_obj(corners, rotate(dmat4(1), round % 2 * 0.7, dvec3(1, 2, 3))));
        EXPECT_NEAR(filled.area, area, 1e-9) << round;
        EXPECT_EQ(filled.boundary_edges.size(), corners.size()) << round;
        EXPECT_TRUE(filled.degenerate.empty()) << round;
    }
}

TEST_F(Awkward, AScribbleOfAPolygonStillOpens) {
    Random random(5);
    std::vector<dvec2> corners(50'000);
    std::ranges::generate(corners, [&] { return random.vector(1); });
    write("a.obj", polygon_obj(corners));
    EXPECT_EQ(Json::parse(shell("timeout 300 frusta info a.obj --json").out)["triangles"], corners.size() - 2);
}

TEST_F(Awkward, AMappedFileThatIsShortenedGivesAnError) {
    std::string points;
    while (points.size() < 20'000'000)
        points += "0.125 0.25 0.375\n";
    const Path file = write("a.xyz", points);
    last_write_time(file, last_write_time(file) - std::chrono::hours(24));
    Progress shortening([&](double) { resize_file(file, 100); });
    EXPECT_CONTAINS(error_from([&] { std::ignore = load_model(file, shortening); }), "another program wrote it");

    // One that has just been written is likely to be written again, so it is copied.
    write("a.xyz", points);
    EXPECT_EQ(load_model(file, shortening).totals.points, points.size() / 17);
}

TEST_F(Awkward, ReloadingOutlivesItsFolderAndWaitsForASlowWriter) {
    write("out/a.obj", box_obj(dvec3(0), dvec3(1)));
    open("out/a.obj --size 900x500");
    for (const int side : {2, 3}) {
        write("next.obj", box_obj(dvec3(0), dvec3(side)));
        ASSERT_EQ(
            shell("rm -r out; sleep 1; mkdir out; (head -c 20 next.obj; sleep 1; tail -c +21 next.obj) >out/a.obj")
                .status,
            0);
        EXPECT_TRUE(
            eventually([&] { return shown().find(fmt::format("{0} × {0} × {0}", side)) != std::string::npos; }));
    }
    EXPECT_EQ(output(), "");
    close();
}

TEST_F(Awkward, SolidsThatLieFlushInOneAnotherOverlap) {
    const std::string cube = box_obj(dvec3(0), dvec3(10));
    const dmat4 askew = rotate(dmat4(1), 0.7, dvec3(1, 2, 3));
    for (const auto& [other, overlaps] : {std::pair(box_obj(dvec3(0), {10, 10, 20}), true),
                                          {cube, true},
                                          {box_obj({0, 0, 5}, {10, 10, 20}), true},
                                          {box_obj({0, 0, 10}, {10, 10, 20}), false},
                                          {box_obj({10, 10, 0}, {20, 20, 10}), false}})
        for (const dmat4& matrix : {dmat4(1), askew}) {
            write("a.obj", moved_obj(cube + other, matrix));
            EXPECT_EQ(json("info a.obj --crossings")["overlaps"], overlaps) << other;
        }
}

TEST_F(Awkward, ASheetIsThinAndASolidWithAHoleIsNot) {
    const std::string cubes = box_obj(dvec3(0), dvec3(10)) + box_obj(dvec3(5), dvec3(15)),
                      sheet = "v 0 0 20\nv 10 0 20\nv 10 10 20\nv 0 10 20\nf -4 -3 -2 -1\n",
                      fin = "v 0 0 0\nv 0 0 10\nv -3 -4 10\nv -3 -4 0\nf -4 -3 -2 -1\n";
    for (const auto& [obj, thin] :
         {std::pair(cubes + sheet, 100), {cubes + fin, 50}, {sheet, 100}, {cubes.substr(0, cubes.rfind("f ")), 0}})
        for (const double angle : {0.0, 0.7}) {
            write("a.obj", moved_obj(obj, rotate(dmat4(1), angle, dvec3(1, 2, 3))));
            EXPECT_NEAR(json("info a.obj --thinner-than 1")["thin_area"].get<double>(), thin, 1e-6) << obj;
        }
}

std::string collada_with(const std::string& libraries, const std::string& nodes) {
    const std::string plain = collada_triangle();
    return plain.substr(0, plain.find("<library_visual_scenes")) + libraries +
           R"(<library_visual_scenes><visual_scene id="S">)" + nodes +
           R"(</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#S"/></scene></COLLADA>)";
}

std::string collada_shape() {
    const std::string plain = collada_triangle(), rest = plain.substr(plain.find("<geometry id=\"") + 14);
    return "<instance_geometry url=\"#" + rest.substr(0, rest.find('"')) + "\"/>";
}

/// As the helper process reads it, and sends it back.
Model through_assimp(const Path& file, Format format) {
    const std::string bytes = contents(file);
    InMemory input(file, bytes);
    Model read = import_with_assimp(input.source, format), received;
    std::string channel;
    helper::transfer([&](void* place, std::size_t size) { channel.append(static_cast<char*>(place), size); }, read);
    std::size_t at = 0;
    helper::transfer([&](void* place, std::size_t size) { at += channel.copy(static_cast<char*>(place), size, at); },
                     received);
    return received;
}

TEST_F(Awkward, ColladaNodesMoveWhateverTheyAreCalled) {
    const auto source = [](const char* id, const char* values, const char* name) {
        return fmt::format(
            R"(<source id="{0}"><float_array id="{0}s" count="2">{1}</float_array><technique_common><accessor source="#{0}s" count="2"><param name="{2}" type="float"/></accessor></technique_common></source>)",
            id, values, name);
    };
    const std::string animation =
        "<library_animations><animation>" + source("when", "0 1", "TIME") + source("where", "0 8", "X") +
        R"(<sampler id="move"><input semantic="INPUT" source="#when"/><input semantic="OUTPUT" source="#where"/></sampler><channel source="#move" target="second/t.X"/></animation></library_animations>)";
    for (const auto& [first, second] :
         {std::pair("", ""), {R"(name="A")", R"(name="A")"}, {R"(name="B")", R"(name="first")"}}) {
        write(
            "a.dae",
            collada_with(
                animation,
                fmt::format(
                    R"(<node id="first" {0}><translate sid="t">20 0 0</translate>{2}</node><node id="second" {1}><translate sid="t">0 0 0</translate>{2}</node>)",
                    first, second, collada_shape())));
        const Json bounds = json("info a.dae --time 0.5")["bounds"];
        EXPECT_EQ(bounds["min"][0], 4) << second;
        EXPECT_EQ(bounds["max"][0], 21) << second;
        for (const Node& node : through_assimp(folder / "a.dae", Format::dae).nodes)
            EXPECT_EQ(node.name.find('$'), std::string::npos);
    }
}

TEST_F(Awkward, NamesakesInAnArchiveAreCopiesOnlyIfTheyHaveOneShape) {
    const std::string obj = "v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n";
    const auto triangles_with = [&](const char* folder_name, const char* corners) {
        return model_from("a.zip", zip_of({{"left/part.obj", obj},
                                           {std::string(folder_name) + "/part.off",
                                            fmt::format("OFF\n3 1 0\n{}\n3 0 1 2\n", corners)}}))
            .totals.triangles;
    };
    EXPECT_EQ(triangles_with("right", "0 0 0\n5 0 0\n0 2 0"), 2U);
    EXPECT_EQ(triangles_with("right", "3 0 0\n4 0 0\n3 2 0"), 2U);
    EXPECT_EQ(triangles_with("in mm with z up", "0 0 0\n1000 0 0\n0 0 2000"), 1U);
    EXPECT_EQ(triangles_with("left/OFF", "0 0 0\n5 0 0\n0 2 0"), 1U);
}

TEST_F(Awkward, FbxKeepsItsFinishMapsTangentsAndLights) {
    write("t.png", png_bytes({{1, 1}, {Rgba8(128, 128, 255, 255)}}));
    const auto layer = [](const char* kind, const char* list, int size, const char* values) {
        return fmt::format("LayerElement{}: 0 {{\nMappingInformationType: "
                           "\"ByPolygonVertex\"\nReferenceInformationType: \"Direct\"\n{}: *{} {{\na: {}\n}}\n}}\n",
                           kind, list, size, values);
    };
    std::string layers =
        layer("Normal", "Normals", 9, "0,0,1,0,0,1,0,0,1") + layer("Tangent", "Tangents", 9, "0,1,0,0,1,0,0,1,0") +
        layer("Binormal", "Binormals", 9, "1,0,0,1,0,0,1,0,0") + layer("UV", "UV", 6, "0,0,1,0,0,1") + "Layer: 0 {\n";
    for (const char* kind : {"Normal", "Tangent", "Binormal", "UV"})
        layers += fmt::format("LayerElement: {{\nType: \"LayerElement{}\"\nTypedIndex: 0\n}}\n", kind);
    layers += "LayerElement: {\nType: \"LayerElementMaterial\"\nTypedIndex: 0\n}\n}\nLayerElementMaterial: 0 "
              "{\nMappingInformationType: \"AllSame\"\nReferenceInformationType: \"IndexToDirect\"\nMaterials: *1 "
              "{\na: 0\n}\n}\n";
    using Names = std::array<const char*, 5>;
    for (const Names& names :
         {Names{"Maya|coat", "Maya|transmission", "Maya|normalCamera", "Maya|emissionColor", "Maya|specularRoughness"},
          Names{"3dsMax|Parameters|coating", "3dsMax|Parameters|transparency", "3dsMax|Parameters|bump_map",
                "3dsMax|Parameters|emission_map", "3dsMax|Parameters|roughness_map"}}) {
        const std::string objects = fmt::format(R"(Material: 3, "Material::paint", "" {{
ShadingModel: "unknown"
Properties70: {{
P: "{}", "Float", "", "A",0.75
P: "{}", "Float", "", "A",0.25
}}
}}
Texture: 4, "Texture::t", "" {{
RelativeFilename: "t.png"
}}
NodeAttribute: 5, "NodeAttribute::", "Light" {{
Properties70: {{
P: "LightType", "enum", "", "",1
P: "Color", "Color", "", "A",1,0.5,0
P: "Intensity", "Number", "", "A",100
}}
}}
Model: 6, "Model::sun", "Light" {{
}}
Model: 2,)",
                                                names[0], names[1]);
        std::string links = "C: \"OO\",3,2\nC: \"OO\",6,0\nC: \"OO\",5,6\n";
        for (const char* name : std::span(names).subspan(2))
            links += fmt::format("C: \"OP\",4,3,\"{}\"\n", name);
        const Path file = write(
            "a.fbx", replaced(replaced(replaced(fbx_triangle(), "PolygonVertexIndex", layers + "PolygonVertexIndex"),
                                       "Model: 2,", objects),
                              "C: \"OO\",2,0", links + "C: \"OO\",2,0"));
        const Model model = through_assimp(file, Format::fbx);
        const Material& material = model.materials.at(0);
        EXPECT_EQ(material.finish.coat, 0.75F);
        EXPECT_EQ(material.finish.transmission, 0.25F);
        for (const Map map : {Map::normal, Map::emission, Map::roughness})
            EXPECT_GE(material.map(map).image, 0) << names[0] << static_cast<int>(map);
        EXPECT_EQ(model.meshes.at(0).tangents.at(0), vec4(0, 1, 0, -1));
        const Light& sun = model.lights.at(0);
        EXPECT_TRUE(sun.directional);
        EXPECT_TRUE(near(dvec3(sun.intensity), {pi, pi / 2, 0}, 1e-5));
        EXPECT_TRUE(near(dvec3(pose_of(model.bones).world[sun.bone][2]), {0, 1, 0}, 1e-9))
            << "FBX's lights shine along −y";
    }
}

TEST_F(Awkward, AColladaLightLights) {
    write(
        "a.dae",
        collada_with(
            R"(<library_lights><light id="L"><technique_common><point><color>1 0 0</color></point></technique_common></light></library_lights>)",
            "<node>" + collada_shape() +
                R"(</node><node><translate>0 0 3</translate><instance_light url="#L"/></node>)"));
    const std::string options =
        "a.dae --lighting studio --exposure -2 --size 64x64 --eye 0.3,0.5,4 --center 0.3,0.5,0 --up 0,1,0 ";
    const glm::ivec4 gain = pixel(render(options), 32, 32) - pixel(render(options + "--no-file-lights"), 32, 32);
    EXPECT_GT(gain.r, 20);
    EXPECT_LT(gain.b, 5);
}

TEST_F(Awkward, WhatAStepFileHidesIsLeftOut) {
    const std::string step = contents(source_folder / "tests/cases/cad/fixture.step");
    std::vector<std::string> solids;
    for (const std::string_view line : split(step, '\n'))
        if (line.find("MANIFOLD_SOLID_BREP") != std::string_view::npos)
            solids.emplace_back(trimmed(line.substr(0, line.find('='))));
    ASSERT_EQ(solids.size(), 2U);
    const auto facts_hiding = [&](const std::string& items) {
        const std::size_t end = step.rfind("ENDSEC;");
        write("a.step", step.substr(0, end) + "#9001 = PRESENTATION_LAYER_ASSIGNMENT('off','',(" + items +
                            "));\n#9002 = INVISIBILITY((#9001));\n" + step.substr(end));
        return json("info a.step");
    };
    const Json some = facts_hiding(solids[1]);
    EXPECT_EQ(some["parts"], 2);
    EXPECT_CONTAINS(some["warnings"].dump(), "that the file hides");
    EXPECT_EQ(facts_hiding(solids[0] + ',' + solids[1])["parts"], 4);
}

constexpr std::array<dvec3, 4> square_corners{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}};
constexpr const char* unlit_material = R"({"extensions": {"KHR_materials_unlit": {}}})";

TEST_F(Awkward, GltfWithoutNormalsIsFlat) {
    GltfBuilder gltf;
    const int mesh = gltf.sphere("{}");
    gltf.primitive(mesh)["attributes"].erase("NORMAL");
    write("a.gltf", gltf.text());
    const std::string options = "a.gltf --size 300x300 --lighting headlight --shading ";
    EXPECT_EQ(differing_pixels(render(options + "lit"), render(options + "flat")), 0);
    EXPECT_GT(coverage(render(options + "lit")).count, 10'000);
}

TEST_F(Awkward, GltfTexelsAreMixedAsLight) {
    GltfBuilder gltf;
    gltf.texture({0, 0, 0});
    gltf.file["images"][0]["uri"] =
        "data:image/png;base64," + base64(png_bytes({{2, 1}, {Rgba8(0, 0, 0, 255), Rgba8(255)}}));
    gltf.quad(
        square_corners,
        R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "extensions": {"KHR_materials_unlit": {}}})");
    write("a.gltf", gltf.text());
    // The pixel's centre is 17/32 of the way from the black texel to the white one.
    for (const char* shading : {"unlit", "lit"})
        EXPECT_NEAR(colour_at(std::string("a.gltf --shading ") + shading, 0.5, 0.5).r,
                    255 * (1.055 * std::pow(17 / 32.0, 1 / 2.4) - 0.055), 1.5);
}

TEST_F(Awkward, DarkGltfVertexColoursDoNotBand) {
    for (const int wanted : {3, 6, 9, 17}) {
        const double linear = convertSRGBToLinear(dvec3(wanted / 255.0)).r;
        GltfBuilder gltf;
        const int mesh = gltf.quad(square_corners, unlit_material),
                  colours = gltf.accessor("VEC3", std::vector<double>(12, linear));
        gltf.primitive(mesh)["attributes"]["COLOR_0"] = colours;
        write("a.gltf", gltf.text());
        EXPECT_EQ(colour_at("a.gltf --shading lit", 0.5, 0.5).g, wanted);
    }
}

TEST_F(Awkward, LoopsInTheLiveShaderComeToAnEnd) {
    EXPECT_FALSE(has_loops("float before(1.0); // for (;;)"));
    for (const std::string loop :
         {"for (;;) turns += 1.0;", "while (true) { turns += 1.0; }", "do { turns += 1.0; } while (true);",
          "for (int i = 0; i < 9999; ++i) for (int k = 0; k < max(9999, i); ++k) turns += 1.0;"}) {
        EXPECT_TRUE(has_loops(loop));
        EXPECT_CONTAINS(shader_around(loop), "--turns_left");
        write("a.frusta",
              Json({{"version", 4},
                    {"models", {{{"file", "builtin:cube"}}}},
                    {"classroom",
                     {{"shader", "float turns = 0.0;" + loop + "world = vec4(turns); gl_Position = position;"}}}})
                  .dump());
        const double turns = json("trace a.frusta --run-shader --point 0,0,0")["points"][0]["world"][0];
        EXPECT_NEAR(turns, 65535, 20) << loop;
    }
}

TEST_F(Awkward, TheDriverMayBeStated) {
    refuse("render -o a.png; FRUSTA_DRIVER=quick frusta render -o a.png", 2, {"FRUSTA_DRIVER", "quick"});
}

} // namespace
} // namespace frusta::test
