#include "scene/fields.h"

#include "base/error.h"
#include "base/strings.h"
#include "mesh/model_fields.h"

#include <fmt/format.h>

namespace frusta {
namespace {

constexpr std::array<Named<FieldKind>, 4> worked_out_fields{{{FieldKind::height, "height"},
                                                             {FieldKind::thickness, "thickness"},
                                                             {FieldKind::overhang, "overhang"},
                                                             {FieldKind::deviation, "deviation"}}};

std::vector<std::string> stored_names(const Scene& scene) {
    std::vector<std::string> names;
    for (const SceneModel& entry : scene.models)
        for (std::string& name : field_names(entry.model()))
            if (&entry == scene.models.data() || std::ranges::count(names, name) == 0) names.push_back(std::move(name));
    return names;
}

/// So that "intensity" finds CloudCompare's scalar_Intensity, and "velocity_x" finds velocity.x.
std::string loosely(const std::string& name) {
    std::string key = lower_case(name);
    if (key.starts_with("scalar_")) key.erase(0, 7);
    std::erase_if(key, [](char c) { return std::string_view("_. []:").find(c) != std::string_view::npos; });
    return key;
}

std::optional<FieldQuery> query_for(FieldKind kind, const Scene& scene) {
    if (kind != FieldKind::deviation)
        return FieldQuery{.kind = kind, .up = kind == FieldKind::thickness ? UpAxis::y : scene.up_axis};
    if (!scene.has_reference()) return std::nullopt;
    return FieldQuery{.kind = kind, .matrix = model_matrix(scene.transforms), .reference = scene.reference->data};
}

std::optional<FieldQuery> chosen_field(const Scene& scene) {
    const FieldChoice& field = scene.look.field;
    const auto fits = [&](const SceneModel& entry) { return !shares_of(entry.model(), *field.values).empty(); };
    if (field.values && std::ranges::any_of(scene.models, fits))
        return FieldQuery{.name = field.values->name, .given = field.values};
    if (field.name.empty()) return std::nullopt;
    const std::vector<std::string> names = stored_names(scene);
    if (std::ranges::count(names, field.name) > 0) return FieldQuery{.name = field.name};
    if (const auto found = std::ranges::find(worked_out_fields, field.name, &Named<FieldKind>::name);
        found != worked_out_fields.end())
        return query_for(found->value, scene);
    const auto found = std::ranges::find(names, loosely(field.name), loosely);
    return found == names.end() ? std::nullopt : std::optional(FieldQuery{.name = *found});
}

} // namespace

std::vector<std::string> field_names(const Scene& scene) {
    std::vector<std::string> names = stored_names(scene);
    for (const auto& [kind, name] : worked_out_fields)
        if (query_for(kind, scene) && std::ranges::count(names, name) == 0) names.emplace_back(name);
    return names;
}

std::optional<FieldQuery> field_shown_by(const Scene& scene) {
    if (scene.models.empty()) return std::nullopt;
    switch (scene.look.shading) {
    case Shading::thickness: return query_for(FieldKind::thickness, scene);
    case Shading::overhang: return query_for(FieldKind::overhang, scene);
    case Shading::deviation: return query_for(FieldKind::deviation, scene);
    case Shading::lit:
    case Shading::flat:
    case Shading::unlit:
    case Shading::wireframe:
    case Shading::points: return chosen_field(scene);
    default: return std::nullopt;
    }
}

bool has_field(const Scene& scene) {
    return scene.look.field.empty() || chosen_field(scene);
}

void require_field(const Scene& scene) {
    const FieldChoice& field = scene.look.field;
    if (scene.models.empty() || has_field(scene)) return;
    if (field.values) {
        const auto [vertices, faces] = counts_in_file(scene.models[0].model());
        throw file_error(field.file,
                         fmt::format("it has {}, but {} has {} vertices and {}; a field has one for each of either",
                                     counted(field.values->size(), "value"), scene.models[0].file.filename().string(),
                                     grouped(vertices), counted(faces, "face")));
    }
    if (field.name == "deviation")
        throw usage_error("the field deviation needs a model to compare with; add --compare FILE");
    throw usage_error(
        fmt::format("there is no field called {}; it may be {}", excerpt(field.name), listed(field_names(scene))));
}

bool shows_gaussians(const Scene& scene) {
    const Look& look = scene.look;
    return look.gaussians && !look.spheres && (look.shading == Shading::lit || look.shading == Shading::flat) &&
           std::ranges::any_of(scene.models, [](const SceneModel& entry) { return entry.model().totals.splats > 0; }) &&
           !field_shown_by(scene);
}

bool is_bare_cloud(const Scene& scene) {
    std::size_t bare = 0, others = 0;
    for (const SceneModel& entry : scene.models)
        for (const Mesh& mesh : entry.model().meshes) {
            (mesh.normals.empty() && mesh.splats.empty() ? bare : others) += mesh.points.size();
            others += mesh.triangles.size() + mesh.lines.size();
        }
    return bare > others;
}

} // namespace frusta
