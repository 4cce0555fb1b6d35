#include "mesh/model_fields.h"

#include <map>
#include <set>

namespace frusta {

std::vector<std::string> field_names(const Model& model) {
    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (const Mesh& mesh : model.meshes)
        for (const Field& field : mesh.fields)
            if (seen.insert(field.name).second) names.push_back(field.name);
    return names;
}

std::vector<FieldSummary> summarize_fields(const Model& model) {
    std::vector<FieldSummary> summaries;
    std::map<std::string_view, std::size_t> places;
    for (const Mesh& mesh : model.meshes)
        for (const Field& field : mesh.fields) {
            const auto [place, fresh] = places.try_emplace(field.name, summaries.size());
            if (fresh) summaries.push_back({field.name, field.on});
            summaries[place->second].range.add(range_of(field));
        }
    return summaries;
}

std::vector<FieldShare> shares_of(const Model& model, const std::string& name) {
    std::vector<FieldShare> shares;
    for (const Mesh& mesh : model.meshes) {
        const auto found = std::ranges::find(mesh.fields, name, &Field::name);
        shares.push_back(found == mesh.fields.end() ? FieldShare() : FieldShare{&*found, found->on});
    }
    return shares;
}

std::vector<FieldShare> shares_of(const Model& model, const Field& given) {
    const auto [vertices, faces] = counts_in_file(model);
    std::vector<FieldShare> shares;
    if (given.size() != vertices && given.size() != faces) return shares;
    const FieldOn on = given.size() == vertices ? FieldOn::vertex : FieldOn::face;
    std::size_t first = 0;
    for (const Mesh& mesh : model.meshes) {
        shares.push_back({&given, on, first});
        first += on == FieldOn::vertex ? mesh.vertices_in_file() : mesh.numbering.faces;
    }
    return shares;
}

std::pair<std::size_t, std::size_t> counts_in_file(const Model& model) {
    std::pair<std::size_t, std::size_t> counts;
    for (const Mesh& mesh : model.meshes) {
        counts.first += mesh.vertices_in_file();
        counts.second += mesh.numbering.faces;
    }
    return counts;
}

} // namespace frusta
