#include "base/strings.h"
#include "scene/defects.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <fmt/format.h>

namespace frusta::ui {
namespace {

const char* explanation_of(Defect defect) {
    constexpr std::array texts{"",
                               "Loops of boundary edges. A slicer has to guess how to close them",
                               "Edges with only one triangle",
                               "Edges with more than two triangles, where inside and outside are unclear",
                               "Triangles without area",
                               "Triangles that face into the solid, or against their neighbours",
                               "Pieces that share no edge with one another"};
    return texts[static_cast<int>(defect)];
}

void draw_defect_row(App& app, SceneModel& entry, const Fact& fact) {
    const Topology& topology = entry.data->topology();
    const Palette& palette = app.theme.palette();
    const bool any = count_of(topology, fact.defect) > 0, lit = entry.defect == fact.defect;
    const float start = ImGui::GetCursorPosX();
    if (ImGui::Selectable(fact.name.c_str(), lit, any ? 0 : ImGuiSelectableFlags_Disabled)) {
        for (SceneModel& each : app.scene.models) {
            each.defect = &each == &entry && !lit ? fact.defect : Defect::none;
            each.defect_place.reset();
        }
    }
    hint(app, std::string(explanation_of(fact.defect)) + (any ? ". Click to light them up" : ""));
    ImGui::SameLine(start + points(value_column));
    text(fact.value, any && fact.defect != Defect::components ? palette.gold : palette.text);
    if (!lit) return;

    if (ImGui::Button("◀", {points(40), 0})) app.later([&app] { step_defect(app, -1); });
    ImGui::SameLine();
    if (ImGui::Button("▶", {points(40), 0})) app.later([&app] { step_defect(app, 1); });
    ImGui::SameLine();
    if (entry.defect_place && ImGui::Button("All")) {
        entry.defect_place.reset();
        app.later([&app] { app.animate(fit); });
    }
    if (entry.defect_place) ImGui::SameLine();
    faint_text(entry.defect_place ? fmt::format("{} of {}", grouped(*entry.defect_place + 1),
                                                grouped(places_of(topology, fact.defect)))
                                  : "Go to each in turn");
}

void draw_verdict(App& app, const Topology& topology) {
    const bool sound = topology.volume && topology.wrongly_wound.empty();
    const Palette& palette = app.theme.palette();
    wrapped_text(sound                 ? "✓ A closed solid, as a 3D printer needs"
                 : topology.watertight ? "Closed, but some triangles face the wrong way"
                                       : "Not a closed solid, so it may not print. Click a count below to see where.",
                 sound ? palette.green() : palette.gold);
}

} // namespace

void draw_facts_panel(App& app) {
    if (app.scene.models.empty()) return wrapped_text("No model is open. Press Ctrl+O, or drop a file on the window.");
    for (SceneModel& entry : app.scene.models) {
        ImGui::PushID(static_cast<int>(&entry - app.scene.models.data()));
        ImGui::Spacing();
        {
            const UsingFont font(app, Typeface::bold);
            const std::string name = printable(entry.file.filename().string());
            app.theme.will_show(name);
            text(elided(name, ImGui::GetContentRegionAvail().x));
        }
        const Topology* topology = entry.data->topology_if_ready();
        if (topology != nullptr && !entry.model().triangles.empty()) draw_verdict(app, *topology);
        for (const Fact& fact :
             facts_of(entry.model(), topology, app.scene.unit.empty() ? entry.model().unit : app.scene.unit)) {
            if (fact.defect == Defect::none)
                value_row(app, fact.name, fact.value);
            else
                draw_defect_row(app, entry, fact);
        }
        if (topology == nullptr) faint_text("Analysing the surface…");
        for (const std::string& warning : entry.model().warnings) {
            app.theme.will_show(warning);
            wrapped_text("Warning: " + printable(warning), app.theme.palette().gold);
        }
        ImGui::PopID();
    }
}

} // namespace frusta::ui
