#include "ui/facts/defect_tour.h"

#include "analysis/checks.h"
#include "base/strings.h"
#include "mesh/placing.h"
#include "ui/shell/visiting.h"
#include "ui/widgets/widgets.h"

#include <fmt/format.h>

namespace frusta::ui {
namespace {

const char* explanation_of(Defect defect) {
    switch (defect) {
    case Defect::holes: return "Loops of boundary edges. A slicer has to guess how to close them";
    case Defect::boundary_edges: return "Edges with only one triangle";
    case Defect::non_manifold_edges: return "Edges with more than two triangles, where inside and outside are unclear";
    case Defect::degenerate_triangles: return "Triangles without area";
    case Defect::wrongly_wound: return "Triangles that face into the solid, or against their neighbours";
    case Defect::components: return "Pieces that share no edge with one another";
    case Defect::crossings: return "Triangles that pass through another. Touching is not crossing";
    case Defect::thin_walls:
        return "The surface from which a ray straight inward leaves the solid within the length below";
    case Defect::overhangs:
        return "The surface that faces down, leans more than the angle below, and is not on the lowest level";
    case Defect::floating_shells: return "Pieces that neither reach the lowest level nor touch something that does";
    case Defect::none: break;
    }
    return "";
}

Check check_in(const Scene& scene, const SceneModel& entry, Defect defect) {
    return check_for(defect, scene.look, scene.up_axis, entry.model());
}

} // namespace

void step_defect(Workspace& ui, int step) {
    const auto& models = ui.scene().models;
    const auto entry = std::ranges::find_if(models, [](const SceneModel& each) { return each.defect != Defect::none; });
    const Check check = entry == models.end() ? Check() : check_in(ui.scene(), *entry, entry->defect);
    const std::size_t count = entry == models.end() ? 0 : places_if_known(entry->inspected(), check).value_or(0);
    if (count == 0) return ui.tell("No defect is lit; click a count that is not zero in the Facts tab");
    const auto place = static_cast<Index>(entry->defect_place ? (*entry->defect_place + count + step) % count
                                          : step > 0          ? 0
                                                              : count - 1);

    const auto marks = marks_of(entry->inspected(), check, place).get();
    const Placement& first = marks->placements.at(0);
    const Mesh& mesh = marks->mesh_of(first);
    const Index part = first.part + (mesh.triangles.empty() ? mesh.lines.runs : mesh.triangles.runs).at(0).part;
    const dmat4 move = entry->shown().move_of(part);
    std::vector<dvec3> points;
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
        points.push_back(centroid_of(first.triangle(mesh, i)));
    for (std::size_t i = 0; i < mesh.lines.indices.size(); i += 2)
        points.push_back(
            first.placed(mix(mesh.positions[mesh.lines.indices[i]], mesh.positions[mesh.lines.indices[i + 1]], 0.5)));
    for (dvec3& point : points)
        point = transformed(move, point);
    ui.animate(
        [place, model = entry - models.begin(), go = visit(ui, points, box_around(marks->bounds, move))](Scene& scene) {
            scene.models.at(model).defect_place = place;
            go(scene);
        });
}

void draw_defect_row(Workspace& ui, const SceneModel& entry, const Fact& fact) {
    const auto places = places_if_known(entry.inspected(), check_in(ui.scene(), entry, fact.defect));
    const Palette& palette = ui.palette();
    const bool any = places > 0U, lit = entry.defect == fact.defect;
    const float start = ImGui::GetCursorPosX();
    const auto light = [model = &entry - ui.scene().models.data()](Scene& scene, Defect defect) {
        for (SceneModel& each : scene.models) {
            each.defect = &each - scene.models.data() == model ? defect : Defect::none;
            each.defect_place.reset();
        }
    };
    if (ImGui::Selectable(fact.name.c_str(), lit, places != 0U || lit ? 0 : ImGuiSelectableFlags_Disabled)) {
        ui.requests.resume();
        ui.edit([light, defect = lit ? Defect::none : fact.defect](Scene& scene) { light(scene, defect); });
    }
    hint(ui, std::string(explanation_of(fact.defect)) + (any ? ". Click to light them up" : ""));
    ImGui::SameLine(start + points(value_column));
    text(fact.value, any && fact.defect != Defect::components ? palette.gold : palette.text);
    if (!lit || !any) return;

    if (button("◀", points(40))) ui.later([&ui] { step_defect(ui, -1); });
    ImGui::SameLine();
    if (button("▶", points(40))) ui.later([&ui] { step_defect(ui, 1); });
    ImGui::SameLine();
    if (entry.defect_place && button("All"))
        ui.animate([light, defect = fact.defect](Scene& scene) {
            light(scene, defect);
            fit(scene);
        });
    if (entry.defect_place) ImGui::SameLine();
    faint_text(entry.defect_place
                   ? fmt::format("{} of {}", grouped(*entry.defect_place + 1), grouped(places.value_or(0)))
                   : "Go to each in turn");
}

} // namespace frusta::ui
