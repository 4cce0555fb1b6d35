#include "ui/classroom/explain_panel.h"

#include "base/strings.h"
#include "scene/settings/entries.h"
#include "ui/widgets/widgets.h"

#include <fmt/format.h>
#include <imgui_stdlib.h>

namespace frusta::ui {
namespace {

Scene with_reading(Scene scene, const Reading& reading) {
    scene.view = view_by(reading, scene.view);
    if (reading.lens) scene.convention = convention_by(*reading.lens);
    scene.classroom.entries.clear();
    for (const MatrixEntry& entry : entries_of('M'))
        if (reading.model) scene.classroom.entries[entry.name()] = (*reading.model)[entry.column][entry.row];
    scene.classroom.observer.reset();
    return scene;
}

} // namespace

ExplainPanel::ExplainPanel(Workspace& workspace) : ui(workspace) {
    ui.explain = [this](const std::string& pasted) {
        try {
            std::ignore = explain("the pasted text", pasted);
        } catch (const Error& error) {
            return ui.refuse(error.what() + std::string(". Nor is it a view, which Ctrl+C copies"));
        }
        text_ = pasted;
        ui.layout.tab = SideTab::explain;
        ui.edit([](Scene& scene) { scene.pane = PaneKind::all; });
        read();
    };
}

void ExplainPanel::read() {
    readings_.clear();
    problem_.clear();
    try {
        if (!trimmed(text_).empty()) readings_ = explain("The text", text_);
    } catch (const Error& error) {
        problem_ = error.what();
    }
    // Calls add up to one camera, where a matrix's readings exclude one another.
    for (std::size_t i = readings_.size(); i-- > 0;)
        if (i == 0 || !readings_[i].order) show(i);
}

void ExplainPanel::show(std::size_t place) {
    shown_ = place;
    try {
        std::ignore = pipeline_of(with_reading(ui.good(), readings_[place]));
        ui.edit([reading = readings_[place]](Scene& scene) { scene = with_reading(scene, reading); });
    } catch (const Error& error) {
        problem_ = std::string("It cannot be drawn: ") + error.what();
    }
}

void ExplainPanel::draw_reading(std::size_t place) {
    const Reading& reading = readings_[place];
    const Palette& palette = ui.palette();
    ImGui::Spacing();
    ImGui::PushID(static_cast<int>(place));
    if (ImGui::RadioButton("##reading", place == shown_)) show(place);
    name_item(fmt::format("reading {}", place + 1));
    ImGui::PopID();
    ImGui::SameLine();
    ImGui::BeginGroup();
    wrapped_text(headline_of(reading), palette.text);
    for (const std::string& line : details_of(reading))
        wrapped_text(line, palette.faint);
    for (const auto& [sentences, colour] : {std::pair(&reading.faults, palette.gold), {&reading.notes, palette.accent}})
        for (const std::string& sentence : *sentences) {
            ui.theme.will_show(sentence);
            wrapped_text(sentence, colour);
        }
    ImGui::EndGroup();
}

void ExplainPanel::draw() {
    ImGui::Spacing();
    wrapped_text("Paste a matrix as any program prints it, or calls such as gluPerspective(…).", ui.palette().faint);
    ui.theme.will_show(text_);
    {
        const UsingFont font(ui, Typeface::mono);
        const bool changed = ImGui::InputTextMultiline("##pasted", &text_, {-1, 6 * ImGui::GetTextLineHeight()});
        note_text_box({.text = text_, .multiline = true});
        name_item("pasted matrix");
        if (changed) read();
    }
    if (!problem_.empty()) wrapped_text(problem_ + '.', ui.palette().gold);
    if (readings_.size() > 1 && readings_[0].order)
        wrapped_text("These numbers fit several readings. The likeliest comes first.");
    for (std::size_t i = 0; i < readings_.size(); ++i)
        draw_reading(i);
}

} // namespace frusta::ui
