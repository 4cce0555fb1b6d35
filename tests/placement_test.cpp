#include "analysis/picking/scene_pick.h"
#include "analysis/topology/analysis.h"
#include "support/samples.h"
#include "support/window.h"

/// Placed meshes are checked against the same triangles copied out into one OBJ file.
namespace frusta::test {
namespace {

struct Assembly {
    std::string gltf, obj;
};

/// A node for each matrix, called "part 0" and so on, that places one of the shapes in turn.
Assembly assembly_of(const std::vector<std::string>& shapes, const std::vector<dmat4>& matrices,
                     const std::string& material = "{}") {
    Json file =
        Json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": []}], "materials": [)" + material + "]}");
    std::vector<Mesh> meshes;
    std::string buffer, obj;
    for (const std::string& shape : shapes) {
        const Mesh& mesh = meshes.emplace_back(model_from("a.obj", shape).meshes[0]);
        const std::size_t start = buffer.size(), number = meshes.size() - 1;
        for (const Index vertex : mesh.triangles.indices)
            buffer += bytes_of(vec3(mesh.positions[vertex]), mesh.normals[vertex]);
        for (const int offset : {0, 12})
            file["accessors"].push_back({{"bufferView", 0},
                                         {"byteOffset", start + offset},
                                         {"componentType", 5126},
                                         {"type", "VEC3"},
                                         {"count", mesh.triangles.indices.size()}});
        file["meshes"][number]["primitives"][0] = {
            {"attributes", {{"POSITION", 2 * number}, {"NORMAL", 2 * number + 1}}}, {"material", 0}};
    }
    file["bufferViews"][0] = {{"buffer", 0}, {"byteLength", buffer.size()}, {"byteStride", 24}};
    file["buffers"][0] = {{"byteLength", buffer.size()}, {"uri", "data:;base64," + base64(buffer)}};
    for (std::size_t i = 0; i < matrices.size(); ++i) {
        const dmat4& matrix = matrices[i];
        const Mesh& mesh = meshes[i % meshes.size()];
        file["scenes"][0]["nodes"].push_back(i);
        file["nodes"].push_back({{"name", fmt::format("part {}", i)},
                                 {"mesh", i % meshes.size()},
                                 {"matrix", std::bit_cast<std::array<double, 16>>(matrix)}});
        obj += fmt::format("o part {}\n", i);
        for (std::size_t corner = 0; corner < mesh.triangles.indices.size(); ++corner) {
            const Index vertex = mesh.triangles.indices[corner];
            const dvec3 p = matrix * dvec4(vec3(mesh.positions[vertex]), 1),
                        n = transpose(inverse(dmat3(matrix))) * dvec3(mesh.normals[vertex]);
            obj += fmt::format("v {} {} {}\nvn {} {} {}\n", p.x, p.y, p.z, n.x, n.y, n.z);
            if (corner % 3 == 2)
                obj += determinant(matrix) < 0 ? "f -1//-1 -2//-2 -3//-3\n" : "f -3//-3 -2//-2 -1//-1\n";
        }
    }
    return {file.dump(), obj};
}

dmat4 random_matrix(Random& random, dvec3 place) {
    const auto factor = [&] { return random.between(0.5, 1.2) * (random.below(3) == 0 ? -1 : 1); };
    const dvec3 scale = random.below(2) == 0 ? dvec3(factor()) : dvec3{factor(), factor(), factor()};
    return translation(place) * mat4_cast(angleAxis(random.between(0, 7), normalize(random.vector(1)))) *
           scaling(scale);
}

const std::string cube = box_obj(dvec3(0), dvec3(1)), open_cube = cube.substr(0, cube.rfind("f "));

class Placements : public InFolder {
public:
    void save(const Assembly& assembly) const {
        write("a.gltf", assembly.gltf);
        write("a.obj", assembly.obj);
    }

    /// Gives the figures.
    Json expect_same_figures(const Assembly& assembly, const std::string& plane = "0.1,0.2,1,-0.4") const {
        save(assembly);
        Json placed = json("info a.gltf --section " + plane);
        const Json got = placed.flatten(), wanted = json("info a.obj --section " + plane).flatten();
        for (const auto& item : wanted.items()) {
            if (item.key() == "/materials" || item.key() == "/unit" || item.key() == "/up_axis" ||
                item.value().is_string())
                continue;
            if (item.value().is_number() && got[item.key()].is_number())
                EXPECT_NEAR(got[item.key()].get<double>(), item.value().get<double>(), 1e-9) << item.key();
            else
                EXPECT_EQ(got[item.key()], item.value()) << item.key();
        }
        return placed;
    }
};

TEST_F(Placements, GiveTheFiguresOfTheirCopies) {
    Random random(30);
    const std::vector<std::string> shapes{cube, torus_obj(1, 0.3, 12), box_obj(dvec3(0), dvec3(1), true),
                                          open_cube + "f 1 1 2\n"};
    for (int round = 0; round < 16; ++round) {
        std::vector<dmat4> matrices(7);
        std::ranges::generate(matrices, [&] { return random_matrix(random, random.vector(round % 2 == 0 ? 1 : 6)); });
        expect_same_figures(assembly_of({shapes.begin(), shapes.begin() + 1 + round / 4}, matrices));
    }
}

TEST_F(Placements, AreJoinedWhereTheyTouch) {
    const Json halves =
        expect_same_figures(assembly_of({open_cube}, {dmat4(1), translation({2, 0, 0}) * scaling({-1, 1, 1})}));
    EXPECT_EQ(halves["volume"], 2) << "two open boxes, mouth to mouth";
    EXPECT_EQ(expect_same_figures(assembly_of(
                  {cube}, {dmat4(1), translation({1, 1, 0}), translation({5, 0, 0})}))["non_manifold_edges"],
              1);
    const Json hollow =
        expect_same_figures(assembly_of({cube, box_obj(dvec3(1), dvec3(2), true)}, {scaling(dvec3(3)), dmat4(1)}));
    EXPECT_EQ(hollow["volume"], 26) << "one is the other's cavity";
}

TEST_F(Placements, AreDrawnAsTheirCopies) {
    Random random(31);
    // With 30 of the fine torus, there is enough for a software driver to be given only the triangles that show.
    for (const auto& [shapes, count] :
         {std::pair(std::vector{cube, torus_obj(1, 0.3, 12), open_cube}, 8), {{torus_obj(1, 0.3, 52)}, 30}}) {
        std::vector<dmat4> matrices(count);
        std::ranges::generate(matrices, [&] { return random_matrix(random, random.vector(3)); });
        save(assembly_of(shapes, matrices));
        const auto view = [&](const char* file, const std::string& aid) {
            return render(fmt::format("{} --size 200x200 --shading normals {}", file, aid));
        };
        const std::vector<std::string> aids{"--cull", "--cull --hide 'part 1' --hide 'part 3' --scale -1,1,1",
                                            "--clip-plane 1,0,0,0 --two-sided", "--defects holes --tint-back-faces",
                                            "--defects components --two-sided"};
        for (const std::string& aid : std::span(aids).first(count == 8 ? aids.size() : 2)) {
            const Image placed = view("a.gltf", aid);
            EXPECT_GT(coverage(placed).count, 400);
            EXPECT_LT(differing_pixels(placed, view("a.obj", aid), 30), 25) << aid;
        }
    }
}

TEST_F(Placements, ArePickedWhereTheirCopiesAre) {
    Random random(32);
    std::vector<dmat4> matrices(9);
    std::ranges::generate(matrices, [&] { return random_matrix(random, random.vector(2)); });
    save(assembly_of({cube, torus_obj(1, 0.3, 12)}, matrices));
    Scene placed = open_scene(folder / "a.gltf"), copied = open_scene(folder / "a.obj");
    placed.models[0].hidden_parts = copied.models[0].hidden_parts = {2};
    place_camera(placed);
    int hits = 0;
    for (int i = 0; i < 300; ++i) {
        const dvec2 at(random.between(400, 880), random.between(150, 570));
        const auto got = pick_in_scene(placed, pipeline_of(placed), at, 8, false),
                   wanted = pick_in_scene(copied, pipeline_of(placed), at, 8, false);
        ASSERT_EQ(got.has_value(), wanted.has_value());
        if (!got) continue;
        ++hits;
        EXPECT_TRUE(near(got->point, wanted->point, 1e-9));
        EXPECT_TRUE(near(got->normal, wanted->normal, 1e-9));
        EXPECT_EQ(got->part, wanted->part);
        EXPECT_EQ(placed.models[0].model().placements[got->placement].first_triangle + got->triangle, wanted->triangle);
    }
    EXPECT_GT(hits, 50);
}

TEST_F(Placements, ShareOneMeshAndOneAnalysis) {
    std::vector<dmat4> matrices(50);
    for (int i = 0; i < 50; ++i)
        matrices[i] = translation({3 * i, 0, 0});
    const auto loaded = std::make_shared<const Model>(model_from("a.gltf", assembly_of({cube}, matrices).gltf));
    EXPECT_EQ(loaded->meshes.size(), 1U);
    EXPECT_EQ(batches_of(loaded).get()->size(), 1U);
    const auto analysis = analysis_of({loaded}).get();
    EXPECT_EQ(analysis->bodies.at(49).topology, analysis->bodies[0].topology);
}

TEST_F(Placements, AreBlendedFromBackToFront) {
    Json file =
        Json::parse(assembly_of({"v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n", "v -9 -9 0\nv 9 -9 0\nv 0 9 0\nf 1 2 3\n"},
                                {translation({0, 0, 0.3}), translation({0, 0, 0.2}), translation({0, 0, 0.1})})
                        .gltf);
    for (int i = 0; i < 2; ++i) {
        file["materials"][i] = {{"alphaMode", "BLEND"},
                                {"pbrMetallicRoughness", {{"baseColorFactor", {1 - i, i, 0, 0.5}}}}};
        file["meshes"][i]["primitives"][0]["material"] = i;
    }
    write("a.gltf", file.dump());
    EXPECT_TRUE(near(colour_at("a.gltf", 0.5, 0.5), dvec3(255 * 0.625, 255 * 0.25, 0) + dvec3(32, 64, 96) / 8.0, 2));
}

} // namespace
} // namespace frusta::test
