#include "support/fixture.h"
#include "support/samples.h"

#include <csignal>

namespace frusta::test {
namespace {

using Imported = InFolder;

struct Sample {
    const char* format;
    std::string (*bytes)();
    int triangles;
    double right;
    const char* unit;
    const char* up_axis;
};

std::ostream& operator<<(std::ostream& out, const Sample& sample) {
    return out << sample.format;
}

class EachFormat : public InFolder, public testing::WithParamInterface<Sample> {};

TEST_P(EachFormat, KeepsItsOwnCoordinatesUnitAndUpAxis) {
    const Sample& sample = GetParam();
    write("misnamed.obj", sample.bytes());
    const Json facts = json("info misnamed.obj");
    EXPECT_EQ(facts["format"], sample.format);
    EXPECT_EQ(facts["triangles"], sample.triangles);
    EXPECT_TRUE(near(as<dvec3>(facts["bounds"]["max"]), {sample.right, 2, 0}, 1e-6));
    EXPECT_EQ(facts["unit"].is_null() ? "" : facts["unit"].get<std::string>(), sample.unit);
    EXPECT_EQ(facts["up_axis"], sample.up_axis);
    EXPECT_GT(coverage(render("misnamed.obj --size 100x100")).count, 50);
}

TEST_P(EachFormat, EveryTruncationEndsInAResultOrAnError) {
    const std::string whole = GetParam().bytes();
    for (std::size_t size = 0; size < whole.size(); ++size)
        write(fmt::format("cut-{}.{}", size, GetParam().format), whole.substr(0, size));
    const Outcome outcome = run("info --json cut-*");
    EXPECT_EQ(outcome.status, 1);
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const std::string name = fmt::format("cut-{}.{}", size, GetParam().format);
        EXPECT_TRUE(outcome.err.find("frusta: " + name + ": ") != std::string::npos ||
                    outcome.out.find('"' + name + '"') != std::string::npos)
            << name;
    }
    EXPECT_CONTAINS(outcome.err, "truncated");
}

INSTANTIATE_TEST_SUITE_P(WithNodes, EachFormat,
                         testing::Values(Sample{"gltf", [] { return gltf_triangle(); }, 1, 1, "m", "y"},
                                         Sample{"glb", glb_triangle, 1, 1, "m", "y"},
                                         Sample{"dae", collada_triangle, 2, 6, "cm", "z"},
                                         Sample{"3mf", three_mf_triangle, 2, 6, "in", "z"},
                                         Sample{"3ds", three_ds_triangle, 1, 1, "", "z"},
                                         Sample{"fbx", fbx_triangle, 1, 6, "mm", "z"}));

TEST_F(Imported, NodesNestAndInstance) {
    write(
        "a.gltf",
        "\xEF\xBB\xBF" +
            gltf_triangle(
                R"([{"translation": [500000, 0, 0], "children": [1, 2]}, {"mesh": 0, "translation": [0.001, 0, 0]}, {"mesh": 0, "scale": [3, 1, 1]}])"));
    const Json facts = json("info a.gltf");
    EXPECT_EQ(facts["parts"], 2);
    EXPECT_NEAR(facts["area"].get<double>(), 4, 1e-9);
    EXPECT_EQ(facts["vertices"], 6) << "a millimetre still tells the two apart";
}

TEST_F(Imported, GltfKeepsQuantizedPositionsInstancesAndAMapOffset) {
    const std::string buffer = bytes_of(short{0}, short{0}, short{0}, short{0}, short{3}, short{0}, short{0}, short{0},
                                        short{0}, short{-2}, short{0}, short{0}) +
                               bytes_of(0.F, 0.F, 0.F, 0.F, 0.F, 7.F);
    write(
        "a.gltf",
        R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "nodes": [{"mesh": 0, "translation": [0, 4649776.224, 0], "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 1}}}}],
        "accessors": [{"bufferView": 0, "componentType": 5122, "count": 3.0, "type": "VEC3"}, {"bufferView": 1, "componentType": 5126, "count": 2, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 24, "byteStride": 8}, {"buffer": 0, "byteOffset": 24, "byteLength": 24}],
        "buffers": [{"byteLength": 48, "uri": "a.bin"}]})");
    refuse("info a.gltf", 1, {"a.bin", "not found"});
    write("a.bin", buffer);
    const Json facts = json("info a.gltf");
    EXPECT_NEAR(facts["area"].get<double>(), 6, 1e-6);
    EXPECT_TRUE(near(as<dvec3>(facts["bounds"]["max"]), {3, 4649776.224, 7}, 1e-6));
}

TEST_F(Imported, AFilesOwnCameraCanBeChosen) {
    write(
        "a.gltf",
        gltf_triangle(
            R"([{"mesh": 0, "children": [1]}, {"name": "lens", "camera": 0, "translation": [1, 2, 9]}])",
            R"("materials": [{}], "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5235988, "aspectRatio": 2, "znear": 1}}])"));
    write("a.dae", collada_triangle());
    for (const std::string file : {"a.gltf", "a.dae"}) {
        const Json result = json("trace --file-camera lens " + file);
        EXPECT_TRUE(near(as<dmat4>(result["view"]), translation({-1, -2, -9}), 1e-6)) << file;
        EXPECT_NEAR(result["projection"][1][1].get<double>(), 1 / std::tan(pi / 12), 1e-4) << file;
    }
    refuse("trace a.gltf --file-camera 2", 2, {"lens"});
}

TEST_F(Imported, MaterialsHaveTexturesCutOutsAndColourSpaces) {
    const std::string tile = base64(contents(source_folder / "tests/cases/mtl-texture/tile.png"));
    const auto seen = [&](const std::string& material, const std::string& options = "") {
        write("a.gltf",
              gltf_triangle(R"([{"mesh": 0}])",
                            R"("extensionsUsed": ["KHR_texture_transform"], "materials": [)" + material +
                                R"(], "textures": [{"source": 0}], "images": [{"uri": "data:image/png;base64,)" + tile +
                                "\"}]"));
        return dvec3(pixel(render(std::string("a.gltf") + facing_unit_square + options), 8, 8));
    };
    const auto textured = [](const std::string& transform) {
        return R"({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": {)" +
               transform + "}}}}}";
    };
    EXPECT_TRUE(near(seen(textured("")), {0, 0, 255}, 4));
    EXPECT_TRUE(near(seen(textured(R"("offset": [0.5, 0])")), {255, 255, 0}, 4));
    EXPECT_TRUE(near(seen(textured(R"("scale": [3, 0.333])")), {0, 255, 0}, 4));
    EXPECT_TRUE(near(seen(textured(R"("rotation": 1.5708)")), {255, 255, 0}, 4));

    const std::string faint = R"("pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0, 0.4]}})";
    EXPECT_TRUE(near(seen('{' + faint), {255, 0, 0}, 1));
    EXPECT_TRUE(near(seen(R"({"alphaMode": "MASK", )" + faint), {32, 64, 96}, 1));
    EXPECT_TRUE(near(seen(R"({"alphaMode": "BLEND", )" + faint), mix(dvec3(32, 64, 96), dvec3(255, 0, 0), 0.4), 1));

    // A black metal reflects nothing head on, so only its glow is seen: linear 0.5 is 188 in sRGB.
    const std::string lit = " --shading lit";
    EXPECT_TRUE(
        near(seen(R"({"emissiveFactor": [0.5, 0, 0], "pbrMetallicRoughness": {"baseColorFactor": [0, 0, 0, 1]}})", lit),
             {188, 0, 0}, 1));
    const dvec3 plain = seen(R"({"pbrMetallicRoughness": {"metallicFactor": 0}})", lit);
    EXPECT_FALSE(near(seen(R"({"pbrMetallicRoughness": {"roughnessFactor": 0.2}})", lit), plain, 10));
    EXPECT_FALSE(near(seen(R"({"normalTexture": {"index": 0}, "pbrMetallicRoughness": {"metallicFactor": 0}})", lit),
                      plain, 10));
}

TEST_F(Imported, ColladaSaysWhenMapCoordinatesLoseDigits) {
    write("near.dae", collada_triangle());
    write("far.dae",
          replaced(collada_triangle(), "0 0 0 1 0 0 0 2 0", "500000.01 5400000 0 500001 5400000 0 500000 5400002 0"));
    EXPECT_EQ(json("info near.dae")["warnings"].size(), 0U);
    EXPECT_CONTAINS(json("info far.dae")["warnings"].dump(), "precision is lost");
}

TEST_F(Imported, ACrashOrAHangInAssimpIsAnErrorMessage) {
    // Enough nodes to keep the reader busy while it is sent the signal of a crash, or of its time limit.
    std::string nodes;
    for (int i = 0; i < 100'000; ++i)
        nodes += fmt::format(R"(<node id="n{}"><instance_geometry url="#g"/></node>)", i);
    write("a.dae", replaced(collada_triangle(), "</visual_scene>", nodes + "</visual_scene>"));
    for (const auto& [signal, word] : {std::pair(SIGABRT, "crashed"), {SIGPROF, "hung"}}) {
        Process reading(prelude() + "exec frusta info a.dae", folder);
        std::string child;
        ASSERT_TRUE(eventually(
            [&] { return !(child = contents(fmt::format("/proc/{0}/task/{0}/children", reading.id()))).empty(); }));
        kill(std::stoi(child), signal);
        const Outcome outcome = reading.wait();
        EXPECT_EQ(outcome.status, 1);
        EXPECT_CONTAINS(outcome.err, "a.dae");
        EXPECT_EQ(outcome.err.find("damaged"), std::string::npos);
        EXPECT_CONTAINS(outcome.err, word);
    }
}

} // namespace
} // namespace frusta::test
