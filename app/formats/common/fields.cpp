#include "formats/common/fields.h"

#include "base/strings.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

namespace frusta {

void add_field(std::vector<Field>& fields, const std::string& name, std::vector<Field> components) {
    const std::string own = name.empty() ? "values" : name_in_utf8(name);
    if (components.size() > 1) {
        std::vector<const Field*> all;
        for (Field& component : components) {
            const std::size_t place = all.size();
            component.name = own + '.' +
                             (!component.name.empty()  ? name_in_utf8(component.name)
                              : components.size() <= 3 ? std::string(1, "xyz"[place])
                                                       : std::to_string(place));
            all.push_back(&component);
        }
        fields.push_back(length_of(own, all));
    } else if (!components.empty()) {
        components[0].name = own;
    }
    std::ranges::move(components, std::back_inserter(fields));
}

std::vector<Field> components_of(const Field& interleaved, std::size_t count, Budget& budget) {
    constexpr double bytes_of_a_field = 20'000; // it is also listed, and so must not come for nothing
    budget.spend(static_cast<double>(count) * bytes_of_a_field + 2 * static_cast<double>(interleaved.bytes()));
    std::vector<Field> components(count, Field{"", interleaved.on, interleaved.type});
    const std::size_t step = size_of(interleaved.type), size = count == 0 ? 0 : interleaved.size() / count;
    for (std::size_t k = 0; k < count; ++k) {
        components[k].resize(size);
        for (std::size_t i = 0; i < size; ++i)
            std::memcpy(&components[k].packed[i * step], &interleaved.packed[(i * count + k) * step], step);
    }
    return components;
}

void add_lengths(std::vector<Field>& fields) {
    std::map<std::pair<FieldOn, std::string>, const Field*> named;
    for (const Field& field : fields)
        named[{field.on, lower_case(field.name)}] = &field;
    std::vector<Field> lengths;
    for (const Field& field : fields) {
        if (field.name.size() < 2 || (field.name.back() | 32) != 'x') continue;
        const std::string stem = field.name.substr(0, field.name.size() - 1),
                          name = stem.substr(0, stem.find_last_not_of("_.: ") + 1);
        const auto find = [&](const std::string& wanted) {
            const auto found = named.find({field.on, lower_case(wanted)});
            return found == named.end() ? nullptr : found->second;
        };
        const std::array components{&field, find(stem + 'y'), find(stem + 'z')};
        if (!name.empty() && find(name) == nullptr && std::ranges::count(components, nullptr) == 0)
            lengths.push_back(length_of(name, components));
    }
    std::ranges::move(lengths, std::back_inserter(fields));
}

std::optional<Field> take_field(std::vector<Field>& fields, std::string_view name) {
    const auto found =
        std::ranges::find_if(fields, [&](const Field& field) { return equal_ignoring_case(field.name, name); });
    if (found == fields.end()) return std::nullopt;
    Field field = std::move(*found);
    fields.erase(found);
    return field;
}

void name_fields_apart(std::vector<Field>& fields) {
    std::ranges::stable_sort(fields, {}, &Field::on);
    std::map<std::string, int> uses;
    std::set<std::string> of_vertices;
    for (Field& field : fields) {
        if (field.on == FieldOn::vertex) of_vertices.insert(field.name);
        if (field.on == FieldOn::face && of_vertices.contains(field.name)) field.name += " (faces)";
        if (const int use = ++uses[field.name]; use > 1) field.name += fmt::format(" ({})", use);
    }
}

void use_classes_as_pieces(Mesh& mesh, std::string_view field, const std::function<std::string(int)>& name_of_class) {
    constexpr int classes = 256;
    const auto found = std::ranges::find(mesh.fields, field, &Field::name);
    const ValueRange range = found == mesh.fields.end() ? ValueRange() : range_of(*found);
    if (!(range.min < range.max && range.min >= 0 && range.max < classes && is_whole(found->type)))
        return use_vertices_as_points(mesh);
    const auto class_of = [&](std::size_t i) { return static_cast<std::size_t>((*found)[i]); };
    std::array<Index, classes> next{};
    for (std::size_t i = 0; i < mesh.positions.size(); ++i)
        ++next[class_of(i)];
    Index total = 0;
    for (int value = 0; value < classes; ++value) {
        if (next[value] == 0) continue;
        mesh.points.runs.push_back({total, static_cast<Index>(mesh.pieces.size()), no_index});
        mesh.pieces.push_back(name_of_class(value));
        total += std::exchange(next[value], total);
    }
    mesh.points.indices.resize(total);
    for (Index i = 0; i < total; ++i)
        mesh.points.indices[next[class_of(i)]++] = i;
}

void add_part(Model& model, PolygonMesh polygons, std::string name, const dmat4& pose) {
    model.nodes.push_back(
        {.name = std::move(name), .transform = pose, .mesh = static_cast<Index>(model.meshes.size())});
    model.meshes.push_back(finish_mesh(std::move(polygons)));
}

} // namespace frusta
