#include "support/fixture.h"
#include "support/samples.h"

namespace frusta::test {
namespace {

using Gltf = InFolder;

/// The sample triangle with some of its JSON replaced, as by RFC 7386.
std::string patched(const std::string& patch) {
    Json file = Json::parse(gltf_triangle());
    file.merge_patch(Json::parse(patch));
    return file.dump();
}

/// The unit square's corners in the order of a strip, with the numbers 0, 1, 3, 2 as accessor 1.
std::string square(const std::string& primitive, const std::string& more = "{}") {
    const std::string buffer = bytes_of(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 1.F, 0.F, 1.F, 1.F, 0.F, 0x02030100);
    Json file = Json::parse(patched(R"({"meshes": [{"primitives": [)" + primitive + R"(]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 4, "type": "VEC3"},
                      {"bufferView": 0, "byteOffset": 48, "componentType": 5121, "count": 4, "type": "SCALAR"}],
        "bufferViews": [{"buffer": 0, "byteLength": 52}], "buffers": [{"byteLength": 52, "uri": "data:;base64,)" +
                                    base64(buffer) + "\"}]}"));
    file.merge_patch(Json::parse(more));
    return file.dump();
}

TEST_F(Gltf, EveryPrimitiveModeIsRead) {
    const auto mode = [](int number, bool indexed) {
        return model_from("a.gltf", square(fmt::format(R"({{"attributes": {{"POSITION": 0}}, "mode": {}{}}})", number,
                                                       indexed ? R"(, "indices": 1)" : "")));
    };
    EXPECT_EQ(mode(0, false).totals.points, 4U);
    EXPECT_EQ(mode(1, true).meshes[0].lines.indices, (Array<Index>{0, 1, 3, 2}));
    EXPECT_EQ(mode(2, true).meshes[0].lines.indices, (Array<Index>{0, 1, 1, 3, 3, 2, 2, 0}));
    EXPECT_EQ(mode(3, true).totals.lines, 3U);
    EXPECT_CONTAINS(mode(4, false).warnings.at(0), "middle of a triangle");
    for (const Model& model : {mode(5, false), mode(6, true)}) {
        ASSERT_EQ(model.totals.triangles, 2U);
        for (int i = 0; i < 2; ++i) {
            const auto [a, b, c] = model.meshes[0].triangle(i);
            EXPECT_EQ(cross(b - a, c - a), dvec3(0, 0, 1));
        }
    }
}

TEST_F(Gltf, ANodesWeightsWinOverItsMeshs) {
    const Model model = model_from(
        "a.gltf", patched(R"({"scenes": [{"nodes": [0, 1]}], "nodes": [{"mesh": 0}, {"mesh": 0, "weights": [2]}],
        "meshes": [{"weights": [0.5], "primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 0}]}]}]})"));
    EXPECT_EQ(model.placements.at(0).box.max, dvec3(1.5, 3, 0));
    EXPECT_EQ(model.placements.at(1).box.max, dvec3(3, 6, 0));
}

TEST_F(Gltf, BacksShowOnlyWhereTheMaterialOrTheUserSays) {
    const dvec3 background(32, 64, 96), white(255);
    const std::string from_behind = " --rotate 180,1,1,0";
    write("one.gltf", gltf_triangle());
    write("both.gltf", patched(R"({"materials": [{"doubleSided": true}]})"));
    write("mirrored.gltf", patched(R"({"nodes": [{"mesh": 0, "scale": [-1, 1, 1], "translation": [1, 0, 0]}]})"));
    EXPECT_EQ(colour_at("one.gltf" + from_behind, 0.2, 0.2), background);
    EXPECT_EQ(colour_at("one.gltf --two-sided" + from_behind, 0.2, 0.2), white);
    EXPECT_EQ(colour_at("both.gltf" + from_behind, 0.2, 0.2), white);
    EXPECT_EQ(colour_at("mirrored.gltf", 0.8, 0.2), white);
    write("old.frusta", R"({"version": 1, "models": [{"file": "one.gltf"}]})");
    EXPECT_EQ(colour_at("old.frusta" + from_behind, 0.2, 0.2), white) << "as it was drawn when it was saved";
}

TEST_F(Gltf, EachMapFollowsItsOwnSetOfCoordinates) {
    // The first set puts the probe in the tile's blue quarter, and the second in its red one.
    const std::string tile = base64(contents(source_folder / "tests/cases/mtl-texture/tile.png"));
    Json file =
        Json::parse(patched(R"({"textures": [{"source": 0}], "images": [{"uri": "data:;base64,)" + tile + R"("}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0, "texCoord": 1}}]})"));
    file["meshes"][0]["primitives"][0]["attributes"]["TEXCOORD_1"] = 0;
    write("a.gltf", file.dump());
    const dvec3 seen = colour_at("a.gltf --shading lit --lighting headlight", 0.25, 0.25);
    EXPECT_EQ(seen.r, 255);
    EXPECT_EQ(seen.g, 0);
    EXPECT_GT(seen.b, 100);
}

TEST_F(Gltf, AnUnlitMaterialIsItsColour) {
    write(
        "a.gltf",
        patched(
            R"({"extensionsRequired": ["KHR_materials_unlit"], "materials": [{"extensions": {"KHR_materials_unlit": {}},
        "pbrMetallicRoughness": {"baseColorFactor": [0.5, 0, 1, 1]}}]})"));
    EXPECT_TRUE(near(colour_at("a.gltf --shading lit", 0.2, 0.2), {188, 0, 255}, 1));
}

TEST_F(Gltf, ExtensionsThatAreNotReadAreNamed) {
    EXPECT_CONTAINS(fault_in("a.gltf", patched(R"({"extensionsRequired": ["ACME_holograms"]})")),
                    "requires the extension ACME_holograms");
    EXPECT_CONTAINS(fault_in("a.gltf", patched(R"({"extensionsRequired": ["KHR_texture_basisu"]})")), "KTX");
    const Model model = model_from(
        "a.gltf",
        patched(R"({"extensionsUsed": ["KHR_xmp_json_ld", "KHR_materials_iridescence", "KHR_texture_transform"]})"));
    ASSERT_EQ(model.warnings.size(), 1U);
    EXPECT_CONTAINS(model.warnings[0], "KHR_materials_iridescence");
}

TEST_F(Gltf, AFaultNamesItsPlaceInTheJson) {
    EXPECT_CONTAINS(fault_in("a.gltf", patched(R"({"nodes": [{"mesh": 3}]})")),
                    "nodes[0].mesh: index 3 is out of range");
    EXPECT_CONTAINS(fault_in("a.gltf", patched(R"({"nodes": [{"mesh": 0, "scale": [1, "2", 3]}]})")),
                    "nodes[0].scale[1]: expected a number");
    EXPECT_CONTAINS(fault_in("a.gltf", replaced(gltf_triangle(), R"("count": 3)", R"("count": 30)")),
                    "accessors[0]: it reaches past the end");
    EXPECT_CONTAINS(fault_in("a.gltf", patched(R"({"nodes": [{"name": "loop", "mesh": 0, "children": [0]}]})")),
                    "'loop' contains itself");
}

} // namespace
} // namespace frusta::test
