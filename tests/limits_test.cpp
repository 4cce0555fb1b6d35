#include "formats/images/image_reader.h"
#include "support/fixture.h"
#include "support/samples.h"

/// Files that are cut short, and small files that unfold to too much.
namespace frusta::test {
namespace {

class Limits : public InFolder {
public:
    /// `memory` is a limit for the process, in megabytes.
    void expect_too_large(const std::string& name, int memory = 4000) const {
        const Outcome outcome = run_within(memory, "info " + name);
        EXPECT_EQ(outcome.status, 1) << name;
        EXPECT_CONTAINS(outcome.err, name);
        EXPECT_CONTAINS(outcome.err, "too large");
        EXPECT_EQ(outcome.err.find("not enough memory"), std::string::npos) << "it is counted first: " << outcome.err;
    }
};

/// The text for levels 1 to 40, each of which uses the one before twice: {0} is its number and {1} that one's.
std::string doubling(const std::string& level) {
    std::string text;
    for (int i = 1; i <= 40; ++i)
        text += replaced(replaced(level, "{0}", std::to_string(i)), "{1}", std::to_string(i - 1));
    return text;
}

TEST_F(Limits, NestingIsCountedBeforeItIsUnfolded) {
    write("a.gltf", replaced(gltf_triangle(R"([{"mesh": 0})" + doubling(R"(, {"children": [{1}, {1}]})") + ']'),
                             R"("nodes": [0])", R"("nodes": [40])"));
    write(
        "a.3mf",
        zip_of(
            {{"3D/3dmodel.model",
              R"(<model><resources><object id="0"/>)" +
                  doubling(
                      R"(<object id="{0}"><components><component objectid="{1}"/><component objectid="{1}"/></components></object>)") +
                  R"(</resources><build><item objectid="40"/></build></model>)"}}));
    write("a.amf",
          R"(<amf><object id="0"/>)" +
              doubling(
                  R"(<constellation id="{0}"><instance objectid="{1}"/><instance objectid="{1}"/></constellation>)") +
              "</amf>");
    write("a.wrl", "#VRML V2.0 utf8\nDEF n0 Shape { geometry Box {} }" +
                       doubling("DEF n{0} Group { children [ USE n{1} USE n{1} ] }"));
    write("a.dae",
          replaced(
              replaced(
                  collada_triangle(), "<library_visual_scenes>",
                  R"(<library_nodes><node id="n0"/>)" +
                      doubling(R"(<node id="n{0}"><instance_node url="#n{1}"/><instance_node url="#n{1}"/></node>)") +
                      "</library_nodes><library_visual_scenes>"),
              R"(<node name="one">)", R"(<node name="one"><instance_node url="#n40"/>)"));
    std::string deep = "#VRML V2.0 utf8\n";
    for (int i = 0; i < 5000; ++i)
        deep += "Group { children ";
    write("deep.wrl", deep);
    for (const char* name : {"a.gltf", "a.3mf", "a.amf", "a.wrl", "a.dae", "deep.wrl"})
        expect_too_large(name);
}

TEST_F(Limits, CountsAndPlacementsAreHeldToTheLimitsAndToTheMemory) {
    const auto zeros = [](int vertices, int nodes) {
        Json file = Json::parse(gltf_triangle());
        file["accessors"][0] = {{"componentType", 5126}, {"type", "VEC3"}, {"count", vertices}};
        file["meshes"][0]["primitives"][0] = {{"attributes", {{"POSITION", 0}}}, {"mode", 0}};
        for (int i = 1; i < nodes; ++i) {
            file["nodes"][i] = {{"mesh", 0}};
            file["scenes"][0]["nodes"][i] = i;
        }
        return file.dump();
    };
    expect_too_large(write("empty.gltf", zeros(300'000'000, 1)).filename());
    expect_too_large(write("herd.gltf", zeros(1'000'000, 3000)).filename());
#ifndef FRUSTA_SANITIZED
    expect_too_large(write("modest.gltf", zeros(9'000'000, 1)).filename(), 800);
#endif
}

TEST_F(Limits, CompressionIsHeldToARatio) {
    ASSERT_EQ(
        shell("head -c 50000000 /dev/zero | gzip >one.gz && for i in $(seq 200); do cat one.gz; done >a.stl.gz").status,
        0);
    expect_too_large("a.stl.gz");
    const std::string content = "solid and more";
    const std::string sizes = bytes_of(static_cast<int>(content.size()), static_cast<int>(content.size()));
    expect_too_large(
        write("a.zip", replaced(zip_of({{"a.stl", content}}), sizes, sizes.substr(0, 4) + bytes_of(2'000'000'000)))
            .filename());
    std::string nested = zip_of({{"a.obj", box_obj(dvec3(0), dvec3(1))}});
    for (int i = 0; i < 5; ++i)
        nested = zip_of({{"inner.zip", nested}});
    expect_too_large(write("nested.zip", nested).filename());
}

/// Calls check(bytes) for each start of a text, in a buffer of just that size so that a sanitizer sees a read past it.
void for_each_truncation(const std::string& whole, const std::function<void(std::string_view)>& check) {
    for (std::size_t size = 0; size < whole.size(); ++size) {
        const std::vector<char> exact(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(size));
        check({exact.data(), size});
    }
}

TEST_F(Limits, EveryTruncationIsRefusedOrLosesNothing) {
    for (const char* file :
         {"everyday/3mf-texture.3mf", "everyday/3mf-zip64.3mf", "everyday/amf-plain.amf", "everyday/amf-zipped.amf",
          "everyday/gltf-draco.glb", "everyday/gltf-meshopt.glb", "everyday/gltf-sparse.gltf", "everyday/gz-ply.ply.gz",
          "everyday/zip-obj.zip", "everyday/vrml-kicad-style.wrl", "cad/ball.step", "cad/drum.iges"}) {
        const std::string whole = contents(cases / file), name = Path(file).filename();
        const std::size_t triangles = model_from(name, whole).totals.triangles;
        for_each_truncation(whole, [&](std::string_view bytes) {
            // VRML has no closing word, so it can be cut between two shapes.
            const std::string fault = error_from([&] {
                const Model model = model_from(name, bytes);
                EXPECT_TRUE(model.totals.triangles == triangles || name.ends_with(".wrl"))
                    << name << " at " << bytes.size();
            });
            EXPECT_TRUE(fault.empty() || fault.starts_with(name)) << fault;
            if (!fault.empty() && bytes.size() > 100 && !name.ends_with(".wrl")) {
                EXPECT_CONTAINS(fault, "truncated") << bytes.size();
            }
        });
    }
}

TEST_F(Limits, EveryTruncationOfAModelPartOrAnImageIsRefused) {
    const std::string seed = contents(source_folder / "tests/fuzz/seeds/lattice.model"),
                      part = seed.substr(0, seed.find('|'));
    EXPECT_EQ(fault_in("a.3mf", zip_of({{"3D/3dmodel.model", part}})), "");
    for_each_truncation(part, [](std::string_view bytes) {
        EXPECT_CONTAINS(fault_in("a.3mf", zip_of({{"3D/3dmodel.model", std::string(bytes)}})), "truncated");
    });
    for (const char* file : {"texture-webp/tile.webp", "texture-tiff/tile.tif", "texture-exr/tile.exr"}) {
        const Image whole = read_image(cases / "everyday" / file);
        for_each_truncation(contents(cases / "everyday" / file), [&](std::string_view bytes) {
            Budget budget(file);
            const std::string fault = error_from([&] {
                EXPECT_EQ(differing_pixels(decode_image(file, bytes, budget), whole), 0) << file << bytes.size();
            });
            EXPECT_TRUE(fault.empty() || fault.starts_with(file)) << fault;
        });
    }
}

} // namespace
} // namespace frusta::test
