#include "base/strings.h"
#include "formats/text/text.h"
#include "scene/defects.h"
#include "ui/documents.h"
#include "ui/inspecting.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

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
    const Analysis& analysis = entry.data->analysis();
    const Palette& palette = app.theme.palette();
    const bool any = count_of(analysis, fact.defect) > 0, lit = entry.defect == fact.defect;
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
                                                grouped(places_of(analysis, fact.defect)))
                                  : "Go to each in turn");
}

void draw_verdict(App& app, const Analysis& analysis) {
    const bool sound = analysis.volume && analysis.wrongly_wound == 0;
    const Palette& palette = app.theme.palette();
    wrapped_text(sound                 ? "✓ A closed solid, as a 3D printer needs"
                 : analysis.watertight ? "Closed, but some triangles face the wrong way"
                                       : "Not a closed solid, so it may not print. Click a count below to see where.",
                 sound ? palette.green() : palette.gold);
}

/// The choices that a file leaves open: which model of an archive, and how finely CAD surfaces are cut up.
void draw_reading(App& app, const SceneModel& entry) {
    const Model& model = entry.model();
    ReadOptions reading = entry.reading;
    if (model.members.size() > 1) {
        constexpr const char* all = "All, without copies";
        row_label("member");
        ImGui::SetNextItemWidth(-FLT_MIN);
        app.theme.will_show(reading.member);
        const ImVec2 corner = ImGui::GetCursorScreenPos(), padding = ImGui::GetStyle().FramePadding;
        const std::string shown =
            elided(reading.member.empty() ? all : reading.member, ImGui::GetContentRegionAvail().x - points(30));
        if (ImGui::BeginCombo("##member", "")) {
            if (ImGui::Selectable(all, reading.member.empty())) reading.member.clear();
            for (const std::string& member : model.members) {
                ImGui::PushID(&member);
                app.theme.will_show(member);
                if (selectable_text(member, member == entry.reading.member)) reading.member = member;
                ImGui::PopID();
            }
            ImGui::EndCombo();
        }
        ImGui::GetWindowDrawList()->AddText({corner.x + padding.x, corner.y + padding.y},
                                            ImGui::GetColorU32(ImGuiCol_Text), shown.c_str());
    }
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
                app.tell("The tolerance is a length above 0, in the file's unit");
        }
        hint(app, "How far the triangles may lie from the true surface. Enter reads the file again");
    }
    if (reading != entry.reading)
        app.later([&app, model = &entry - app.scene.models.data(), reading] { read_again(app, model, reading); });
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
        draw_reading(app, entry);
        const Analysis* analysis = entry.data->analysis_if_ready();
        if (analysis != nullptr && entry.model().totals.triangles > 0) draw_verdict(app, *analysis);
        for (const Fact& fact :
             facts_of(entry.model(), analysis, app.scene.unit.empty() ? entry.model().unit : app.scene.unit)) {
            if (fact.defect == Defect::none)
                value_row(app, fact.name, fact.value);
            else
                draw_defect_row(app, entry, fact);
        }
        if (analysis == nullptr) faint_text("Analysing the surface…");
        for (const std::string& warning : warnings_of(entry.model(), analysis)) {
            app.theme.will_show(warning);
            wrapped_text("Warning: " + printable(warning), app.theme.palette().gold);
        }
        ImGui::PopID();
    }
}

} // namespace frusta::ui
