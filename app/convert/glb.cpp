#include "base/error.h"
#include "base/strings.h"
#include "convert/glb_file.h"
#include "mesh/assembly.h"

#include <glm/gtc/color_space.hpp>

namespace frusta {
namespace {

constexpr int array_buffer = 34962, element_buffer = 34963, unsigned_int = 5125, floats = 5126;

template <class Value>
std::string_view bytes_of(const std::vector<Value>& values) {
    return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)};
}

/// Of floats, one to four for each vertex.
template <class ValueAt>
std::size_t add_attribute(GlbFile& file, std::size_t count, const ValueAt& value_at) {
    std::vector<decltype(value_at(0))> values(count);
    for (Index i = 0; i < count; ++i)
        values[i] = value_at(i);
    constexpr std::array types{"SCALAR", "VEC2", "VEC3", "VEC4"};
    return file.add("accessors", {{"bufferView", file.add_view(bytes_of(values), array_buffer)},
                                  {"componentType", floats},
                                  {"count", count},
                                  {"type", types[sizeof values[0] / 4 - 1]}});
}

Json attributes_of(GlbFile& file, const Target& target, const Mesh& mesh, dvec3 origin, const GlbMaterial& material) {
    const std::size_t count = mesh.positions.size();
    Json attributes{
        {"POSITION", add_attribute(file, count, [&](Index i) { return vec3(mesh.positions[i] - origin); })}};
    const vec3 low = mesh.extent.box.min - origin, high = mesh.extent.box.max - origin;
    file.json["accessors"].back().update({{"min", {low.x, low.y, low.z}}, {"max", {high.x, high.y, high.z}}});
    const auto has_length = [](const auto& vector) { return length(vec3(vector)) > 1e-20F; };
    if (!mesh.normals.empty() && std::ranges::all_of(mesh.normals, has_length)) {
        attributes["NORMAL"] = add_attribute(file, count, [&](Index i) { return normalize(mesh.normals[i]); });
        if (!mesh.tangents.empty() && std::ranges::all_of(mesh.tangents, has_length))
            attributes["TANGENT"] = add_attribute(file, count, [&](Index i) {
                return vec4(normalize(vec3(mesh.tangents[i])), mesh.tangents[i].w < 0 ? -1 : 1);
            });
    }
    const std::vector<TextureUse> sets =
        material.sets.empty() && !mesh.texcoords.empty() ? std::vector<TextureUse>(1) : material.sets;
    for (const TextureUse& use : sets)
        attributes[fmt::format("TEXCOORD_{}", &use - sets.data())] =
            add_attribute(file, count, [&](Index i) { return place_in(use, mesh, i) * vec2(1, -1) + vec2(0, 1); });
    if (!mesh.colours.empty())
        attributes["COLOR_0"] = add_attribute(file, count, [&](Index i) {
            return clamp(convertSRGBToLinear(vec4(mesh.colours[i]) / 255.0F), 0.0F, 1.0F);
        });
    for (const Field& field : mesh.fields) {
        bool finite = field.on == FieldOn::vertex;
        for (Index i = 0; finite && i < count; ++i)
            finite = std::abs(field[i]) < std::numeric_limits<float>::max();
        if (finite)
            attributes['_' + printable(field.name)] =
                add_attribute(file, count, [&](Index i) { return static_cast<float>(field[i]); });
        if (finite && field.type == NumberType::float64)
            target.say("GLB holds fields as floats, which keep seven digits");
        if (!finite && field.on == FieldOn::vertex)
            target.say("not kept in GLB: the field " + excerpt(field.name) + ", which has missing values");
    }
    return attributes;
}

std::size_t add_mesh(GlbFile& file, const Target& target, const Mesh& mesh, dvec3 origin,
                     const std::map<Index, GlbMaterial>& materials) {
    std::vector<Index> used;
    for_each_kind(mesh, [&](const auto& elements) {
        std::ranges::transform(elements.runs, std::back_inserter(used), &Run::material);
    });
    std::ranges::sort(used);
    used.erase(std::unique(used.begin(), used.end()), used.end());
    const std::vector<Mesh> pieces = split_mesh(mesh, used.size(), [&](const Run& run) {
        return static_cast<Index>(std::ranges::lower_bound(used, run.material) - used.begin());
    });
    Json primitives;
    for (const Mesh& piece : pieces) {
        target.progress.check();
        const GlbMaterial& material = materials.at(used[&piece - pieces.data()]);
        const Json attributes = attributes_of(file, target, piece, origin, material);
        for_each_kind(piece, [&](const auto& elements) {
            if (elements.empty()) return;
            const std::size_t view = file.add_view(
                {reinterpret_cast<const char*>(elements.indices.data()), elements.indices.size() * sizeof(Index)},
                element_buffer);
            primitives.push_back({{"attributes", attributes},
                                  {"material", material.number},
                                  {"mode", elements.corners == 3 ? 4 : elements.corners - 1},
                                  {"indices", file.add("accessors", {{"bufferView", view},
                                                                     {"componentType", unsigned_int},
                                                                     {"count", elements.indices.size()},
                                                                     {"type", "SCALAR"}})}});
        });
    }
    return file.add("meshes", {{"primitives", primitives}});
}

/// Floats are kept near 0, and the node takes the rest, which is text and loses no digit.
dvec3 origin_for(const Mesh& mesh) {
    return length(mesh.extent.box.center()) > 100 * mesh.extent.radius ? mesh.extent.box.center() : dvec3(0);
}

void place_node(Json& node, const dmat4& matrix) {
    const dvec3 scale(length(matrix[0]), length(matrix[1]), length(matrix[2]));
    const dquat turn = normalize(quat_cast(dmat3(matrix * scaling(1.0 / scale))));
    if (dvec3(matrix[3]) != dvec3(0)) node["translation"] = to_json(dvec3(matrix[3]));
    if (dmat3(matrix) != dmat3(1))
        node.update({{"rotation", {turn.x, turn.y, turn.z, turn.w}}, {"scale", to_json(scale)}});
}

} // namespace

std::size_t GlbFile::add(const char* list, Json entry) {
    json[list].push_back(std::move(entry));
    return json[list].size() - 1;
}

std::size_t GlbFile::add_view(std::string_view bytes, int use) {
    Json view{{"buffer", 0}, {"byteOffset", buffer_.size()}, {"byteLength", bytes.size()}};
    if (use != 0) view["target"] = use;
    buffer_.append(bytes).append((4 - bytes.size() % 4) % 4, '\0');
    return add("bufferViews", view);
}

void GlbFile::write(const Target& target) {
    add("buffers", {{"byteLength", buffer_.size()}});
    std::string text = one_line_text(json);
    text.append((4 - text.size() % 4) % 4, ' ');
    const std::uint64_t size = std::uint64_t{28} + text.size() + buffer_.size();
    if (size > 0xFFFF'FFFF)
        throw file_error(target.file.path(), "would hold more than GLB's 4 GB; simplify the model, or write PLY");
    Spool out(target.file, target.progress);
    out.print("glTF");
    out.put(std::array{std::uint32_t{2}, static_cast<std::uint32_t>(size), static_cast<std::uint32_t>(text.size())});
    out.print("JSON{}", text);
    out.put(static_cast<std::uint32_t>(buffer_.size()));
    out.put_bytes({"BIN\0", 4});
    target.file.write(buffer_);
}

void write_glb(const Target& target) {
    const Model& model = target.model;
    if (model.unit != "m")
        target.say(model.unit.empty() ? "the model states no unit, and glTF's is the metre"
                                      : "the numbers are in " + model.unit + ", but glTF's unit is the metre");
    GlbFile file;
    const std::map<Index, GlbMaterial> materials = add_materials(file, target);
    std::vector<std::vector<const Placement*>> placements(model.parts.size());
    std::vector<bool> needed(model.parts.size()), holder(model.parts.size());
    for (const Placement& placement : model.placements) {
        placements[placement.part].push_back(&placement);
        for (Index part = placement.part; part != no_index && !needed[part]; part = model.parts[part].parent) {
            needed[part] = true;
            if (model.parts[part].parent != no_index) holder[model.parts[part].parent] = true;
        }
    }
    Json nodes, roots;
    std::vector<std::size_t> node_of(model.parts.size());
    const auto add_node = [&](Index parent, const std::string& name) {
        (parent == no_index ? roots : nodes[node_of[parent]]["children"]).push_back(nodes.size());
        nodes.push_back({{"name", printable(name)}});
        return nodes.size() - 1;
    };
    std::map<Index, std::size_t> meshes;
    for (Index part = 0; part < model.parts.size(); ++part) {
        if (!needed[part]) continue;
        node_of[part] = add_node(model.parts[part].parent, model.parts[part].name);
        for (const Placement* placement : placements[part]) {
            const Mesh& mesh = model.mesh_of(*placement);
            if (!meshes.contains(placement->mesh))
                meshes[placement->mesh] = add_mesh(file, target, mesh, origin_for(mesh), materials);
            const std::size_t own =
                holder[part] || placements[part].size() > 1 ? add_node(part, model.parts[part].name) : node_of[part];
            nodes[own]["mesh"] = meshes[placement->mesh];
            place_node(nodes[own], placement->matrix * translation(origin_for(mesh)));
        }
    }
    file.json["nodes"] = nodes;
    file.add("scenes", {{"nodes", roots}});
    file.json["scene"] = 0;
    file.write(target);
}

} // namespace frusta
