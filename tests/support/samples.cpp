#include "support/samples.h"

#include <zlib.h>

#include <cstdint>
#include <vector>

namespace frusta::test {
namespace {

using std::uint16_t, std::uint32_t;

const std::string positions = bytes_of(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 0.F);
const std::string buffer = positions + bytes_of(0.F, 1.F, 1.F, 1.F, 0.F, -1.F); // u = x, v = 1 - y

std::string gltf_text(const std::string& uri, const std::string& nodes, const std::string& members) {
    return R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": )" + nodes + R"(,
"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
"accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
{"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
"bufferViews": [{"buffer": 0, "byteLength": 60}], "buffers": [{"byteLength": 60)" +
           uri + "}], " + members + "}";
}

uint32_t size_of(const std::string& bytes) {
    return static_cast<uint32_t>(bytes.size());
}

} // namespace

std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files) {
    std::string body, directory;
    for (const auto& [name, data] : files) {
        const auto crc = static_cast<uint32_t>(crc32(0, reinterpret_cast<const Bytef*>(data.data()), size_of(data)));
        const std::string common =
            bytes_of(uint16_t{20}, uint32_t{0}, uint32_t{0}, crc, size_of(data), size_of(data), size_of(name));
        directory.append("PK\1\2")
            .append(bytes_of(uint16_t{20}))
            .append(common)
            .append(bytes_of(uint16_t{0}, uint32_t{0}, uint32_t{0}, size_of(body)))
            .append(name);
        body.append("PK\3\4").append(common).append(name).append(data);
    }
    const auto count = static_cast<uint16_t>(files.size());
    return body + directory + "PK\5\6" +
           bytes_of(uint32_t{0}, count, count, size_of(directory), size_of(body), uint16_t{0});
}

namespace {

std::string chunk(uint16_t id, const std::string& body) {
    return bytes_of(id, size_of(body) + 6) + body;
}

} // namespace

std::string base64(std::string_view bytes) {
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        uint32_t group = 0;
        for (std::size_t i = 0; i < 3; ++i)
            group = group << 8 | (at + i < bytes.size() ? static_cast<unsigned char>(bytes[at + i]) : 0);
        for (std::size_t i = 0; i < 4; ++i)
            text += at + i <= bytes.size()
                        ? "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[group >> (18 - 6 * i) & 63]
                        : '=';
    }
    return text;
}

std::string gltf_triangle(const std::string& nodes, const std::string& members) {
    return gltf_text(R"(, "uri": "data:application/octet-stream;base64,)" + base64(buffer) + '"', nodes, members);
}

std::string glb_triangle() {
    std::string text = gltf_text("", R"([{"mesh": 0}])", R"("materials": [{}])");
    text.resize((text.size() + 3) / 4 * 4, ' ');
    const std::string chunks =
        bytes_of(size_of(text)) + "JSON" + text + bytes_of(size_of(buffer), uint32_t{0x004E4942}) + buffer;
    return "glTF" + bytes_of(uint32_t{2}, size_of(chunks) + 12) + chunks;
}

std::string collada_triangle() {
    return R"(<?xml version="1.0"?>
<COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_cameras><camera id="c" name="c"><optics><technique_common><perspective><yfov>30</yfov><aspect_ratio>2</aspect_ratio>
</perspective></technique_common></optics></camera></library_cameras>
<library_geometries><geometry id="g"><mesh><source id="p"><float_array id="a" count="9">0 0 0 1 0 0 0 2 0</float_array>
<technique_common><accessor source="#a" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/>
</accessor></technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>
</library_geometries><library_visual_scenes><visual_scene id="s"><node name="one"><instance_geometry url="#g"/></node>
<node name="two"><translate>5 0 0</translate><instance_geometry url="#g"/></node>
<node name="lens"><translate>1 2 9</translate><instance_camera url="#c"/></node></visual_scene>
</library_visual_scenes><scene><instance_visual_scene url="#s"/></scene></COLLADA>)";
}

std::string three_mf_triangle() {
    return zip_of(
        {{"_rels/.rels", R"(<Relationships><Relationship Target="/3D/3dmodel.model" Id="r" )"
                         R"(Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)"},
         {"3D/3dmodel.model", R"(<model unit="inch"><resources><object id="1" type="model"><mesh><vertices>
<vertex x="0" y="0" z="0"/><vertex x="1" y="0" z="0"/><vertex x="0" y="2" z="0"/></vertices>
<triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh></object></resources>
<build><item objectid="1"/><item objectid="1" transform="1 0 0 0 1 0 0 0 1 5 0 0"/></build></model>)"}});
}

std::string three_ds_triangle() {
    const std::string mesh = chunk(0x4110, bytes_of(uint16_t{3}) + positions) +
                             chunk(0x4120, bytes_of(uint16_t{1}, uint16_t{0}, uint16_t{1}, uint16_t{2}, uint16_t{0}));
    return chunk(0x4D4D, chunk(0x0002, bytes_of(uint32_t{3})) +
                             chunk(0x3D3D, chunk(0x4000, std::string("one\0", 4) + chunk(0x4100, mesh))));
}

std::string fbx_triangle() {
    return R"(; FBX 7.4.0 project file
FBXHeaderExtension:  {
FBXVersion: 7400
}
GlobalSettings:  {
Properties70:  {
P: "UpAxis", "int", "Integer", "",2
P: "UnitScaleFactor", "double", "Number", "",0.1
}
}
Objects:  {
Geometry: 1, "Geometry::", "Mesh" {
Vertices: *9 {
a: 0,0,0,1,0,0,0,2,0
}
PolygonVertexIndex: *3 {
a: 0,1,-3
}
}
Model: 2, "Model::one", "Mesh" {
Properties70:  {
P: "Lcl Translation", "Lcl Translation", "", "A",5,0,0
}
}
}
Connections:  {
C: "OO",2,0
C: "OO",1,2
}
)";
}

} // namespace frusta::test
