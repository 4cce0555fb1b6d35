#include "support/samples.h"
#include "support/window.h"

/// 3MF, and AMF beside it.
namespace frusta::test {
namespace {

using ThreeMf = InFolder;

std::string package(const std::string& resources, const std::string& build = R"(<item objectid="9"/>)",
                    std::vector<std::pair<std::string, std::string>> more = {}, const std::string& attributes = "") {
    more.emplace_back("3D/3dmodel.model", R"(<model xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
        xmlns:q="http://schemas.microsoft.com/3dmanufacturing/material/2015/02"
        xmlns:l="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02" )" +
                                              attributes + "><resources>" + resources + "</resources><build>" + build +
                                              "</build></model>");
    return zip_of(more);
}

/// Boxes, as the content of one <mesh>.
std::string boxes(const std::vector<Box>& all) {
    std::string vertices, triangles;
    for (std::size_t i = 0; i < all.size(); ++i) {
        for (const dvec3 p : all[i].corners())
            vertices += fmt::format(R"(<vertex x="{}" y="{}" z="{}"/>)", p.x, p.y, p.z);
        for (const auto [a, b, c, d] :
             {std::array{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}})
            triangles += fmt::format(R"(<triangle v1="{0}" v2="{1}" v3="{2}"/><triangle v1="{0}" v2="{2}" v3="{3}"/>)",
                                     8 * i + a, 8 * i + b, 8 * i + c, 8 * i + d);
    }
    return "<mesh><vertices>" + vertices + "</vertices><triangles>" + triangles + "</triangles></mesh>";
}

TEST(PlainMeshes, AreReadAsExpatReadsThem) {
    Random random(23);
    for (int round = 0; round < 100; ++round) {
        std::string mesh = "<mesh><vertices>";
        const int count = 3 + random.below(40);
        const auto gap = [&] {
            return std::array{"", "\n", " \r\n\t", "<!-- a -->", "\r"}[random.below(round % 2 == 0 ? 3 : 5)];
        };
        for (int i = 0; i < count; ++i) {
            const dvec3 p = random.vector(std::pow(10, random.below(9) - 3));
            mesh +=
                fmt::format(R"({}<vertex x="{}" y="{:e}" z="{:.3f}"{}/>)", gap(), p.x, p.y, p.z, i % 3 == 0 ? " " : "");
        }
        mesh += "</vertices><triangles>";
        for (int i = 0; i < count; ++i) // now and then, an index is one too many
            mesh += fmt::format(R"({}<triangle v1="{}" v2="{}" v3="{}"/>)", gap(), i, (i + 1) % count,
                                random.below(count + (round % 5 == 0 ? 1 : 0)));
        mesh += "</triangles></mesh>";
        std::string quoted = mesh; // the shortcut knows only double quotes
        std::ranges::replace(quoted, '"', '\'');
        const std::string fast = package(R"(<object id="9">)" + mesh + "</object>"),
                          general = package(R"(<object id="9">)" + quoted + "</object>");
        ASSERT_EQ(fault_in("a.3mf", fast), fault_in("a.3mf", general));
        if (!fault_in("a.3mf", fast).empty()) continue;
        const Model a = model_from("a.3mf", fast), b = model_from("a.3mf", general);
        EXPECT_TRUE(a.meshes.at(0).positions == b.meshes.at(0).positions) << round;
        EXPECT_TRUE(a.meshes[0].triangles.indices == b.meshes[0].triangles.indices) << round;
    }
}

std::vector<std::string> names_of_parts(const Model& model) {
    std::vector<std::string> names(model.parts.size());
    std::ranges::transform(model.parts, names.begin(), &Part::name);
    return names;
}

const Box unit_box{dvec3(0), dvec3(1)};

const std::string prusa_project = package(
    R"(<object id="1">)" + boxes({unit_box, {dvec3(2), dvec3(3)}, {dvec3(-9), dvec3(9)}}) +
        R"(</object><object id="2">)" + boxes({{dvec3(4), dvec3(5)}}) + "</object>",
    R"(<item objectid="1"/><item objectid="2"/>)",
    {{"Metadata/Slic3r_PE_model.config", R"(<config><object id="1"><metadata type="object" key="name" value="Geh)"
                                         "\xC3\xA4"
                                         R"(use"/>
        <volume firstid="0" lastid="11"><metadata type="volume" key="name" value="lid"/></volume>
        <volume firstid="12" lastid="23"><metadata type="volume" key="name" value="base"/></volume>
        <volume firstid="24" lastid="35"><metadata key="name" value="no trees"/><metadata key="volume_type" value="SupportBlocker"/></volume></object></config>)"}});

TEST_F(ThreeMf, APrusaProjectNamesItsVolumesAndLeavesOutTheHelpers) {
    const Model model = model_from("a.3mf", prusa_project);
    EXPECT_EQ(names_of_parts(model), (std::vector<std::string>{"Gehäuse", "lid", "base", "Object_2"}));
    EXPECT_EQ(model.bounds, (Box{dvec3(0), dvec3(5)}));
    EXPECT_CONTAINS(model.warnings.at(0), "1 support volume left out");
    EXPECT_CONTAINS(model.warnings.at(0), "no trees");
}

TEST_F(ThreeMf, WhatVersionOneHidStaysHidden) {
    write("a.3mf", prusa_project);
    const auto hidden = [&](int version, int part) {
        return open_scene(
                   write("a.frusta",
                         fmt::format(R"({{"version": {}, "models": [{{"file": "a.3mf", "hidden_parts": [{}]}}]}})",
                                     version, part)))
            .models[0]
            .hidden_parts;
    };
    EXPECT_EQ(hidden(1, 0), (std::vector<Index>{0, 1, 2}));
    EXPECT_EQ(hidden(1, 1), std::vector<Index>{3});
    EXPECT_EQ(hidden(2, 1), std::vector<Index>{1});
    succeed("trace a.3mf --hide Object_1 --save-scene b.frusta");
    EXPECT_EQ(open_scene(folder / "b.frusta").models[0].hidden_parts, (std::vector<Index>{0, 1, 2}));
}

TEST_F(ThreeMf, ABambuProjectMayUseOneMeshAsAPartAndAsAHole) {
    const Model model = model_from(
        "a.3mf",
        package(R"(<object id="1">)" + boxes({unit_box}) + R"(</object><object id="9"><components>
        <component objectid="1" transform="5 0 0 0 5 0 0 0 5 0 0 0"/><component objectid="1"/></components></object>)",
                R"(<item objectid="9"/>)",
                {{"Metadata/model_settings.config", R"(<config><object id="9"><metadata key="name" value="clip"/>
        <part id="1" subtype="negative_part"><metadata key="name" value="hole"/></part>
        <part id="1" subtype="normal_part"><metadata key="name" value="body"/></part></object><plate><metadata key="name" value="x"/></plate></config>)"}}));
    EXPECT_EQ(names_of_parts(model), (std::vector<std::string>{"clip", "hole (negative, left out)", "body"}));
    EXPECT_EQ(model.bounds, unit_box);
}

TEST_F(ThreeMf, LayersBlendInLinearLight) {
    const auto seen = [&](const std::string& layers, const std::string& choices, double x, double y) {
        write(
            "a.3mf",
            package(
                R"(<basematerials id="1"><base name="a" displaycolor="#FFFFFF"/><base name="b" displaycolor="#000000"/></basematerials>
            <q:colorgroup id="2"><q:color color="#00FF0080"/></q:colorgroup><q:texture2d id="3" path="/3D/T%20a.png" tilestyleu="none"/>
            <q:texture2dgroup id="4" texid="3"><q:tex2coord u="0" v="0"/><q:tex2coord u="4" v="0"/><q:tex2coord u="0" v="2"/></q:texture2dgroup>
            <q:multiproperties id="5" )" +
                    layers + ">" +
                    fmt::format(R"(<q:multi pindices="{0} 0"/><q:multi pindices="{0} 1"/><q:multi pindices="{0} 2"/>)",
                                choices) +
                    R"(</q:multiproperties><object id="9"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="2" y="0" z="0"/><vertex x="0" y="2" z="0"/></vertices>
            <triangles><triangle v1="0" v2="1" v3="2" pid="5" p1="0" p2="1" p3="2"/></triangles></mesh></object>)",
                R"(<item objectid="9"/>)",
                {{"3D/t a.png", contents(source_folder / "tests/cases/mtl-texture/tile.png")}}));
        return colour_at("a.3mf", x, y);
    };
    // The tile covers the left half, with yellow at its bottom right. Half of linear light is 188 in sRGB.
    EXPECT_TRUE(near(seen(R"(pids="1 2 4")", "1 0", 0.375, 0.25), {255, 255, 0}, 2));
    EXPECT_TRUE(near(seen(R"(pids="1 2 4")", "1 0", 0.75, 0.25), {0, 188, 0}, 2));
    EXPECT_TRUE(near(seen(R"(pids="1 2 4")", "0 0", 0.75, 0.25), {187, 255, 187}, 2));
    EXPECT_TRUE(near(seen(R"(pids="2 4" blendmethods="multiply")", "0", 0.375, 0.25), {0, 255, 0}, 2));
}

TEST_F(ThreeMf, BeamsAreClosedSolidsOfTheRightVolume) {
    const auto volume = [&](const std::string& lattice, const std::string& beam) {
        write("a.3mf", package(R"(<object id="1">)" + boxes({{dvec3(-3), dvec3(3)}}) +
                                   R"(</object><object id="9"><mesh><vertices><vertex x="0" y="0" z="0"/>
            <vertex x="10" y="0" z="0"/></vertices><l:beamlattice radius="1" minlength="0.1" )" +
                                   lattice + R"(><l:beams><l:beam v1="0" v2="1" )" + beam +
                                   "/></l:beams></l:beamlattice></mesh></object>",
                               R"(<item objectid="9"/>)", {}, R"(requiredextensions="l")"));
        const Json facts = json("info a.3mf");
        EXPECT_EQ(facts["wrongly_wound_triangles"], 0);
        return facts["volume"].get<double>() / pi;
    };
    EXPECT_NEAR(volume(R"(cap="butt")", ""), 10, 0.05);
    EXPECT_NEAR(volume("", ""), 10 + 4.0 / 3, 0.06);
    EXPECT_NEAR(volume(R"(cap="butt")", R"(r1="2" r2="1" cap2="hemisphere")"), 70.0 / 3 + 2.0 / 3, 0.1);
    EXPECT_NEAR(volume(R"(cap="butt" ballmode="all" ballradius="2")", ""), 10 + 2 * 32.0 / 3, 0.25);
    EXPECT_NEAR(volume(R"(cap="butt" clippingmode="inside" clippingmesh="1")", ""), 3, 0.02);
    EXPECT_NEAR(volume(R"(cap="butt" clippingmode="outside" clippingmesh="1")", ""), 7, 0.04);
}

TEST_F(ThreeMf, MapCoordinatesAndOldCodePagesSurvive) {
    const Box far{{500000.001, 5400000.002, 0}, {500001, 5400001, 1}};
    const Model model = model_from("a.3mf", package("<object id=\"9\" name=\"Caf\xE9\">" + boxes({far}) + "</object>"));
    EXPECT_EQ(model.bounds, far);
    EXPECT_EQ(model.parts.at(0).name, "Café");
}

TEST_F(ThreeMf, AFaultNamesItsPartAndLine) {
    const std::string object = R"(<object id="9">)" + boxes({unit_box}) + "</object>";
    EXPECT_CONTAINS(fault_in("a.3mf", package(replaced(object, R"(v3="7")", R"(v3="8")"))),
                    "a.3mf/3D/3dmodel.model: line 3: vertex index 8");
    EXPECT_CONTAINS(fault_in("a.3mf", package(object, R"(<item objectid="4"/>)")), "there is no object 4");
    EXPECT_CONTAINS(
        fault_in("a.3mf", package(R"(<object id="9"><components><component objectid="9"/></components></object>)")),
        "contains itself");
    EXPECT_CONTAINS(fault_in("a.3mf", package(object, R"(<item objectid="9"/>)", {},
                                              R"(xmlns:v="urn:volumetric" requiredextensions="v")")),
                    "extension urn:volumetric");
}

TEST_F(ThreeMf, AmfHasConstellationsColoursAndModifiers) {
    const std::string text = contents(source_folder / "tests/fuzz/seeds/placed.amf");
    const Model model = model_from("a.amf", text);
    EXPECT_EQ(model.totals.triangles, 2U);
    EXPECT_EQ(model.unit, "in");
    EXPECT_TRUE(near(model.placements.at(0).box.min, {3, 0, 0}, 1e-12));
    EXPECT_CONTAINS(model.warnings.at(0), "modifier");
    write("a.amf", text);
    EXPECT_TRUE(near(colour_at("a.amf", 0.5, 0), {255 * 0.523, 255 * 0.477, 0}, 3))
        << "from the vertex's green to the material's red";
}

} // namespace
} // namespace frusta::test
