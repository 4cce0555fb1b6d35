#pragma once

#include "mesh/model.h"

/// The fields of a model, whose meshes may each have some of them.
namespace frusta {

struct FieldSummary {
    std::string name;
    FieldOn on;
    ValueRange range;
};

/// In the file's order.
[[nodiscard]] std::vector<std::string> field_names(const Model& model);
[[nodiscard]] std::vector<FieldSummary> summarize_fields(const Model& model);

/// A mesh's share of a field. Without one, every value is missing.
struct FieldShare {
    const Field* field = nullptr;
    FieldOn on = FieldOn::vertex;
    std::size_t first = 0;

    [[nodiscard]] double operator[](Index place) const {
        return field == nullptr || place == no_index ? missing_value : (*field)[first + place];
    }
};

/// One for each mesh.
[[nodiscard]] std::vector<FieldShare> shares_of(const Model& model, const std::string& name);

/// For values from outside, one for each of the file's vertices or else for each of its faces, mesh after mesh. It is
/// empty if their number is neither.
[[nodiscard]] std::vector<FieldShare> shares_of(const Model& model, const Field& given);

/// Vertices and faces, as the file counts them.
[[nodiscard]] std::pair<std::size_t, std::size_t> counts_in_file(const Model& model);

} // namespace frusta
