#include "analysis/topology/topology.h"
#include "formats/obj/obj.h"
#include "mesh/simplify.h"
#include "support/fixture.h"

#include <tiny_obj_loader.h>

namespace frusta::test {
namespace {

using FastObj = InFolder;

std::string random_obj(Random& random) {
    const char* end = random.below(2) == 0 ? "\n" : " \r\n";
    const bool coloured = random.below(4) == 0;
    std::array<int, 3> counts{};
    std::string text = "mtllib a.mtl\n";
    for (int line = 0; line < 300; ++line) {
        const dvec3 v = random.vector(std::pow(10, random.below(8) - 3));
        const int kind = line < 5 ? std::max(line - 2, 0) : random.below(10);
        if (kind == 0)
            text += fmt::format(fmt::runtime(line % 2 == 0 ? "v {} {:.5f}\t{:e}{}" : "v {:.2f} {:.9f}\t{:.6f}{}"), v.x,
                                v.y, v.z, coloured ? " 1 0.5 0" : "");
        if (kind == 1) text += fmt::format("vt {:.4f} {:.4f}", v.x, v.y);
        if (kind == 2) text += fmt::format("vn {:.6f} {:.6f} {:.6f}", v.x, v.y, v.z);
        if (kind < 3) ++counts[kind];
        if (kind == 3)
            text += fmt::format("{} name {}", std::array{"o", "g", "usemtl", "usemtl", "s", "#"}[random.below(6)],
                                random.below(3));
        if (kind == 3 && random.below(4) == 0) text += fmt::format("{}s {}", end, random.below(3));
        if (kind > 3) {
            const auto index = [&](int of) {
                return random.below(2) == 0 ? 1 + random.below(counts[of]) : -1 - random.below(counts[of]);
            };
            const int form = random.below(4);
            text += 'f';
            for (int corners = random.below(5) == 0 ? 4 + random.below(3) : 3; corners > 0; --corners)
                text += fmt::format(" {}{}{}", index(0),
                                    form == 0   ? ""
                                    : form == 1 ? "/"
                                                : fmt::format("/{}", index(1)),
                                    form % 2 == 1 ? fmt::format("/{}", index(2)) : "");
        }
        if (line < 299 || random.below(2) == 0) text += end;
    }
    return text;
}

void expect_same(const Model& first, const Model& second) {
    const Mesh &a = first.meshes[0], &b = second.meshes[0];
    EXPECT_TRUE(a.positions == b.positions);
    EXPECT_TRUE(a.triangles.indices == b.triangles.indices);
    EXPECT_TRUE(a.triangles.runs == b.triangles.runs);
    EXPECT_TRUE(a.texcoords == b.texcoords);
    EXPECT_TRUE(a.normals == b.normals);
    EXPECT_TRUE(a.colours == b.colours);
    EXPECT_TRUE(std::ranges::equal(first.parts, second.parts, {}, &Part::name, &Part::name));
    EXPECT_TRUE(std::ranges::equal(first.materials, second.materials, {}, &Material::name, &Material::name));
    EXPECT_EQ(first.warnings, second.warnings);
}

TEST_F(FastObj, GivesTheSameModelAsTinyobjloader) {
    write("a.mtl", "newmtl name 0\nKd 1 0 0\nnewmtl name 1\nKd 0 1 0\n");
    Random random(11);
    for (int round = 0; round < 200; ++round) {
        const std::string text = random_obj(random);
        InMemory file(folder / "a.obj", text);
        const Source& source = file.source;
        auto fast = scan_obj(source, 1 + round % 5);
        ASSERT_TRUE(fast) << text;

        tinyobj::ObjReader reader;
        ASSERT_TRUE(reader.ParseFromString(text, "", [] {
            tinyobj::ObjReaderConfig config;
            config.triangulate = false;
            return config;
        }()));
        std::size_t corner = 0;
        for (const tinyobj::shape_t& shape : reader.GetShapes())
            for (const tinyobj::index_t& index : shape.mesh.indices) {
                const double* theirs = &reader.GetAttrib().vertices[3 * static_cast<std::size_t>(index.vertex_index)];
                ASSERT_TRUE(near(fast->polygons.mesh.positions.at(fast->polygons.corners.at(corner++)),
                                 {theirs[0], theirs[1], theirs[2]}, 1e-10));
            }
        EXPECT_EQ(corner, fast->polygons.corners.size());
        expect_same(finish(with_materials(std::move(*fast), source)),
                    finish(with_materials(parse_obj(source), source)));
    }
}

TEST_F(FastObj, TakesEachSampleRightlyOrLeavesIt) {
    int taken = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_folder / "tests/cases")) {
        if (extension_of(entry) != ".obj") continue;
        SCOPED_TRACE(entry.path());
        const std::string text = contents(entry);
        InMemory file(entry, text);
        const Source& source = file.source;
        if (auto fast = scan_obj(source, 2)) {
            ++taken;
            expect_same(finish(with_materials(std::move(*fast), source)),
                        finish(with_materials(parse_obj(source), source)));
        }
    }
    EXPECT_GE(taken, 18);
}

TEST_F(FastObj, ALargeDamagedFileStillNamesItsLine) {
    const std::string large = torus_obj(3, 1, 100);
    EXPECT_CONTAINS(error_from([&] { std::ignore = model_from("a.obj", large + "f 1 2 99999\n"); }),
                    fmt::format("line {}", std::ranges::count(large, '\n') + 1));
}

TEST(Coarse, KeepsToItsSizesAndToTheShape) {
    Model whole = model_from("a.obj", torus_obj(3, 1, 300));
    Mesh& model = whole.meshes[0];
    use_vertices_as_points(model);
    model.points.runs = {{0, 0, 0}};
    Progress progress;
    whole.totals.points = model.points.size();
    const auto levels = simplified(std::make_shared<const Model>(whole)).get()->levels;
    const Coarse& roughest = levels.back()[0];
    EXPECT_EQ(levels[0][0].triangles.size(), model.triangles.size());
    EXPECT_LE(roughest.triangles.size(), coarse_sizes.back());
    EXPECT_NEAR(roughest.points.size(), coarse_sizes.back(), 100);
    model.triangles = roughest.triangles;
    EXPECT_NEAR(analyse(model, progress).area / (12 * pi * pi), 1, 0.02);
}

} // namespace
} // namespace frusta::test
