#include "ui/facts/facts_panel.h"

#include "analysis/verdict.h"
#include "base/strings.h"
#include "lessons/formula.h"
#include "ui/facts/defect_tour.h"
#include "ui/facts/mend_panel.h"
#include "ui/shell/reading.h"
#include "ui/widgets/sliders.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

Parameter thin_parameter(const Look& look, const Model& model) {
    const double size = model.extent.radius;
    return {.id = "thinner_than",
            .label = "wall",
            .explanation = "A wall thinner than this is a fault",
            .value = thin_limit(look, model),
            .least = size / 2000,
            .most = size,
            .logarithmic = true,
            .set = [](Scene& scene, double v) { scene.look.thinner_than = std::clamp(v, 0.0, 1e12); },
            .make_automatic = [](Scene& scene) { scene.look.thinner_than = 0; },
            .automatic = look.thinner_than == 0};
}

void draw_limits(Workspace& ui) {
    const Parameter thin = thin_parameter(ui.scene().look, ui.scene().models[0].model());
    slider_rows(ui, {&thin, 1});
    setting_rows(ui, "Checks");
    row_label("up");
    if (const auto axis = pick_button<UpAxis>({{UpAxis::y, "Y"}, {UpAxis::z, "Z"}}, ui.scene().up_axis))
        ui.animate([axis](Scene& scene) { set_up_axis(scene, *axis); });
    row_label("map");
    if (const auto map = pick_button<Shading>(
            {{Shading::lit, "None"}, {Shading::thickness, "Thickness"}, {Shading::overhang, "Overhang"}},
            ui.scene().look.shading))
        ui.edit([map](Scene& scene) { scene.look.shading = *map; });
}

void draw_checks(Workspace& ui, const SceneModel& entry, const std::string& unit) {
    const Shape shape = entry.inspected();
    const auto analysis = ui.requests.ask(analysis_of(shape));
    std::vector<CheckResult> results;
    bool asking = analysis && shape.is_small(most_checked_unasked) && !ui.playing;
    for (const Defect defect : solid_checks) {
        const Check check = check_for(defect, ui.scene().look, ui.scene().up_axis, entry.model());
        results.push_back(
            {check, asking ? ui.requests.ask(finding_of(shape, check)) : finding_of(shape, check).known()});
        asking = asking && results.back().finding; // one at a time
    }
    const Verdict verdict = verdict_on(analysis.get(), results, unit);
    const Palette& palette = ui.palette();
    wrapped_text(verdict.headline(), verdict.green()         ? palette.green()
                                     : verdict.found.empty() ? palette.text
                                                             : palette.gold);
    for (const CheckResult& result : results)
        draw_defect_row(ui, entry, fact_of(result, unit));
    if (&entry == ui.scene().models.data()) draw_limits(ui);
    // Last, since its length changes while a slider is held.
    for (const Fact& line : verdict.lines())
        wrapped_text(line.name + ": " + line.value + '.', line.name == "Found" ? palette.gold : palette.faint);
}

void draw_facts(Workspace& ui, const SceneModel& entry, const Model& shown, const std::string& unit) {
    const auto analysis = ui.requests.ask(analysis_of(entry.inspected()));
    for (const Fact& fact : facts_of(shown, analysis.get(), unit)) {
        if (fact.defect == Defect::none)
            value_row(ui, fact.name, fact.value);
        else
            draw_defect_row(ui, entry, fact);
    }
    if (!analysis) faint_text("Analysing the surface…");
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
            try {
                const auto value = trimmed(typed).empty() ? std::nullopt : std::optional(typed_number(typed));
                if (value) require_within("it", *value, 1e-12, 1e12);
                reading.tolerance = value;
            } catch (const Error& error) {
                ui.refuse(std::string("The tolerance stays as it was: ") + error.what());
            }
        }
        hint(ui, "How far the triangles may lie from the true surface. Enter reads the file again");
    }
    if (reading != entry.reading) read_again(ui, entry, reading, entry.mending);
}

} // namespace

void draw_facts_panel(Workspace& ui) {
    if (ui.scene().models.empty())
        return wrapped_text(keyed("No model is open. Press Ctrl+O, or drop a file on the window."));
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
        const std::string unit = ui.scene().unit.empty() ? entry.model().unit : ui.scene().unit;
        const auto shape = ui.requests.ask(model_of(entry.inspected()));
        if (!shape) faint_text("Working out what is shown…");
        if (shape && !entry.hidden_parts.empty())
            wrapped_text(fmt::format("Of what is shown: {} of {}.", grouped(count_parts(*shape)),
                                     counted(count_parts(entry.model()), "part")),
                         ui.palette().accent);
        if (shape && shape->totals.triangles > 0 && section(ui, "Will it print?")) draw_checks(ui, entry, unit);
        if (entry.model().totals.triangles > 0 && section(ui, "Mend")) draw_mending(ui, entry);
        if (shape && !shape->placements.empty() && section(ui, "Figures")) draw_facts(ui, entry, *shape, unit);
        for (const std::string& warning : warnings_of(entry.model(), analysis_of(entry.inspected()).known().get())) {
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
            {"Inspect",
             "Repair the model",
             "",
             [&ui, show] {
                 show();
                 repair(ui, ui.scene().models.at(0));
             },
             {},
             [&ui] { return !ui.scene().models.empty(); }},
            {"Inspect", "Next defect", ".", [&ui] { step_defect(ui, 1); }},
            {"Inspect", "Previous defect", ",", [&ui] { step_defect(ui, -1); }}};
}

} // namespace frusta::ui
