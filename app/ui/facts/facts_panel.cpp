#include "ui/facts/facts_panel.h"

#include "base/strings.h"
#include "formats/text/text.h"
#include "mesh/placing.h"
#include "scene/defects.h"
#include "scene/subject.h"
#include "ui/shell/reading.h"
#include "ui/shell/widgets.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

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
    case Defect::none: break;
    }
    return "";
}

/// Moves to the next or previous place of the defect that is lit.
void step_defect(Workspace& ui, int step) {
    const auto& models = ui.scene().models;
    const auto entry = std::ranges::find_if(models, [](const SceneModel& each) { return each.defect != Defect::none; });
    const Analysis* analysis = entry == models.end() ? nullptr : entry->analysis_if_ready();
    const std::size_t count = analysis == nullptr ? 0 : places_of(*analysis, entry->defect);
    if (count == 0) return ui.tell("No defect is lit; click a count that is not zero in the Facts tab");
    const auto place = static_cast<Index>(entry->defect_place ? (*entry->defect_place + count + step) % count
                                          : step > 0          ? 0
                                                              : count - 1);

    const Box box = box_around(entry->posed()->marks(entry->defect, place)->model.bounds, ui.pipeline().model);
    // Some of the surroundings stay in the picture, and the camera comes from the defect's side of the model.
    const Extent all = world_extent(ui.good());
    const dvec3 room(std::max(0.7 * length(box.size()), all.radius / 25)), outward = box.center() - all.box.center();
    const bool turn =
        dot(outward, axes_of(ui.good().view.camera).n) < 0.3 * length(outward) && length(outward) > all.radius / 100;
    ui.animate([=, model = entry - models.begin()](Scene& scene) {
        scene.models.at(model).defect_place = place;
        if (turn) scene.view.camera = {outward, dvec3(0), usable_up(outward, upright(scene.up_axis)[1])};
        scene.view =
            fitted(scene.view, scene.viewport_rect().aspect(), subject_of({box.center() - room, box.center() + room}));
    });
}

void draw_defect_row(Workspace& ui, const SceneModel& entry, const Fact& fact) {
    const auto shape = entry.posed();
    const Analysis& analysis = shape->analysis();
    const Palette& palette = ui.palette();
    const bool any = count_of(analysis, fact.defect) > 0, lit = entry.defect == fact.defect;
    const float start = ImGui::GetCursorPosX();
    const auto light = [model = &entry - ui.scene().models.data()](Scene& scene, Defect defect) {
        for (SceneModel& each : scene.models) {
            each.defect = &each - scene.models.data() == model ? defect : Defect::none;
            each.defect_place.reset();
        }
    };
    if (ImGui::Selectable(fact.name.c_str(), lit, any ? 0 : ImGuiSelectableFlags_Disabled))
        ui.edit([light, defect = lit ? Defect::none : fact.defect](Scene& scene) { light(scene, defect); });
    hint(ui, std::string(explanation_of(fact.defect)) + (any ? ". Click to light them up" : ""));
    ImGui::SameLine(start + points(value_column));
    text(fact.value, any && fact.defect != Defect::components ? palette.gold : palette.text);
    if (!lit) return;

    if (ImGui::Button("◀", {points(40), 0})) ui.later([&ui] { step_defect(ui, -1); });
    ImGui::SameLine();
    if (ImGui::Button("▶", {points(40), 0})) ui.later([&ui] { step_defect(ui, 1); });
    ImGui::SameLine();
    if (entry.defect_place && ImGui::Button("All"))
        ui.animate([light, defect = fact.defect](Scene& scene) {
            light(scene, defect);
            fit(scene);
        });
    if (entry.defect_place) ImGui::SameLine();
    faint_text(entry.defect_place ? fmt::format("{} of {}", grouped(*entry.defect_place + 1),
                                                grouped(places_of(analysis, fact.defect)))
                                  : "Go to each in turn");
}

void draw_verdict(Workspace& ui, const Analysis& analysis) {
    const bool sound = analysis.volume && analysis.wrongly_wound == 0;
    const Palette& palette = ui.palette();
    wrapped_text(sound                 ? "✓ A closed solid, as a 3D printer needs"
                 : analysis.watertight ? "Closed, but some triangles face the wrong way"
                                       : "Not a closed solid, so it may not print. Click a count below to see where.",
                 sound ? palette.green() : palette.gold);
}

/// The choices that a file leaves open: which model of an archive, and how finely CAD surfaces are cut up.
void draw_reading(Workspace& ui, const SceneModel& entry) {
    const Model& model = entry.model();
    ReadOptions reading = entry.reading;
    if (model.members.size() > 1) name_menu(ui, "member", "All, without copies", model.members, reading.member);
    if (std::ranges::any_of(model.meshes, &Mesh::curved_faces)) {
        row_label("tolerance");
        ImGui::SetNextItemWidth(-FLT_MIN);
        std::string typed = reading.tolerance ? fmt::format("{}", *reading.tolerance) : "";
        if (ImGui::InputTextWithHint("##tolerance", "Automatic; or type a length", &typed,
                                     ImGuiInputTextFlags_EnterReturnsTrue)) {
            const auto value = parse_number(trimmed(typed));
            if (trimmed(typed).empty() || (value >= 1e-12 && value <= 1e12))
                reading.tolerance = value;
            else
                ui.tell("The tolerance is a length above 0, in the file's unit");
        }
        hint(ui, "How far the triangles may lie from the true surface. Enter reads the file again");
    }
    if (reading != entry.reading) read_again(ui, entry, reading);
}

} // namespace

void draw_facts_panel(Workspace& ui) {
    if (ui.scene().models.empty()) return wrapped_text("No model is open. Press Ctrl+O, or drop a file on the window.");
    for (const SceneModel& entry : ui.scene().models) {
        ImGui::PushID(static_cast<int>(&entry - ui.scene().models.data()));
        ImGui::Spacing();
        {
            const UsingFont font(ui, Typeface::bold);
            const std::string name = printable(entry.file.filename().string());
            ui.theme.will_show(name);
            text(elided(name, ImGui::GetContentRegionAvail().x));
        }
        draw_reading(ui, entry);
        const auto shape = entry.posed();
        const Analysis* analysis = shape->analysis_if_ready();
        if (analysis != nullptr && entry.model().totals.triangles > 0) draw_verdict(ui, *analysis);
        for (const Fact& fact :
             facts_of(shape->model, analysis, ui.scene().unit.empty() ? entry.model().unit : ui.scene().unit)) {
            if (fact.defect == Defect::none)
                value_row(ui, fact.name, fact.value);
            else
                draw_defect_row(ui, entry, fact);
        }
        if (analysis == nullptr) faint_text("Analysing the surface…");
        for (const std::string& warning : warnings_of(entry.model(), analysis)) {
            ui.theme.will_show(warning);
            wrapped_text("Warning: " + printable(warning), ui.palette().gold);
        }
        ImGui::PopID();
    }
}

Actions facts_actions(Workspace& ui) {
    const auto show = [&ui] {
        ui.layout.panels = true;
        ui.show_tab(SideTab::facts);
    };
    return {{"Inspect", "Facts and defects", "I", show},
            {"Inspect", "Next defect", ".", [&ui] { step_defect(ui, 1); }},
            {"Inspect", "Previous defect", ",", [&ui] { step_defect(ui, -1); }}};
}

} // namespace frusta::ui
