#include "scene/settings/entries.h"

#include <fmt/format.h>

namespace frusta {

double& MatrixEntry::in(Pipeline& pipeline) const {
    return (matrix == 'M' ? pipeline.model : matrix == 'V' ? pipeline.view : pipeline.projection)[column][row];
}

std::vector<MatrixEntry> entries_of(char matrix) {
    std::vector<MatrixEntry> entries(16);
    for (int i = 0; i < 16; ++i)
        entries[i] = {matrix, i / 4, i % 4};
    return entries;
}

std::optional<MatrixEntry> entry_named(std::string_view name) {
    for (const char matrix : {'M', 'V', 'P'})
        for (const MatrixEntry& entry : entries_of(matrix))
            if (entry.name() == name) return entry;
    return std::nullopt;
}

Pipeline called_pipeline_of(const Scene& scene) {
    return in_convention(pipeline_of(scene), scene.convention, scene.size.y);
}

Pipeline stated_pipeline_of(const Scene& scene) {
    Pipeline pipeline = called_pipeline_of(scene);
    for (const auto& [name, value] : scene.classroom.entries)
        if (const auto entry = entry_named(name)) entry->in(pipeline) = value;
    return pipeline;
}

Pipeline edited_pipeline_of(const Scene& scene) {
    return scene.classroom.entries.empty() ? pipeline_of(scene) : in_opengl(stated_pipeline_of(scene));
}

std::vector<Parameter> entry_parameters(const Scene& scene, char matrix) {
    Pipeline own = called_pipeline_of(scene), edited = stated_pipeline_of(scene);
    std::vector<Parameter> list;
    for (const MatrixEntry& entry : entries_of(matrix)) {
        const double reach = std::max(2.0, std::abs(entry.in(own)));
        list.push_back(
            {.id = entry.name(),
             .label = fmt::format("{} row {}", matrix, entry.row + 1),
             .explanation = fmt::format("How much of {} goes into the new {}", "xyzw"[entry.column], "xyzw"[entry.row]),
             .value = entry.in(edited),
             .least = entry.in(own)-reach,
             .most = entry.in(own) + reach,
             .set = [name = entry.name()](Scene& s,
                                          double v) { s.classroom.entries[name] = std::clamp(v, -1e30, 1e30); },
             .automatic = !scene.classroom.entries.contains(entry.name())});
    }
    return list;
}

} // namespace frusta
