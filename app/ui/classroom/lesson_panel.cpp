#include "ui/classroom/teaching.h"

#include "base/strings.h"
#include "ui/shell/sliders.h"

#include <fmt/format.h>

namespace frusta::ui {

void Teaching::draw_lesson_list() {
    ImGui::Spacing();
    ImGui::Checkbox("Teach on my model where a lesson can", &on_own_model_);
    ImGui::Spacing();
    for (const LessonEntry& entry : bundled_lessons())
        if (ImGui::Selectable(entry.title.c_str())) open_lesson(entry.name);
}

void Teaching::draw_step_buttons() {
    const int step = ui.scene().classroom.step, count = lesson_ ? static_cast<int>(lesson_->steps.size()) : step;
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    ImGui::BeginDisabled(step <= 1 || !lesson_);
    if (ImGui::Button("◀ Back", {width, 0})) ui.later([this, step] { go_to_step(step - 1); });
    ImGui::EndDisabled();
    hint(ui, "Page Up");
    ImGui::SameLine();
    if (ImGui::Button("Leave", {width, 0})) ui.later([this] { leave_lesson(); });
    hint(ui, "Leave the lesson, and see the list of lessons");
    ImGui::SameLine();
    ImGui::BeginDisabled(step >= count);
    if (toggle_button("Next ▶", step < count, width)) ui.later([this, step] { go_to_step(step + 1); });
    ImGui::EndDisabled();
    hint(ui, "Page Down");
}

void Teaching::draw_step() {
    const Classroom classroom = ui.scene().classroom;
    const Palette& palette = ui.palette();
    const auto paragraph = [&](const std::string& source, Typeface face, Colour colour) {
        const UsingFont font(ui, face, colour != palette.faint);
        const std::string content = printable(with_figures(source, ui.composition));
        ui.theme.will_show(content);
        wrapped_text(content, colour);
        ImGui::Spacing();
    };
    ImGui::Spacing();
    if (lesson_)
        paragraph(fmt::format("{}  ·  {} of {}", lesson_->title, classroom.step, lesson_->steps.size()),
                  Typeface::regular, palette.faint);
    paragraph(classroom.caption.title, Typeface::bold, palette.text);
    paragraph(classroom.caption.text, Typeface::regular, palette.text);
    if (!classroom.caption.task.empty()) paragraph("Try: " + classroom.caption.task, Typeface::regular, palette.accent);

    // The text may change its length as its figures do; the controls must not move under the pointer.
    if (!ImGui::IsAnyItemActive()) controls_top_ = ImGui::GetCursorPosY();
    ImGui::SetCursorPosY(controls_top_);
    for (const std::string& control : classroom.caption.controls) {
        ImGui::PushID(static_cast<int>(&control - classroom.caption.controls.data()));
        slider_rows(ui, parameters_named(ui.composition, control));
        ImGui::PopID();
    }
    ImGui::Spacing();
    for (const Readout& readout : ui.composition.readouts) {
        ui.theme.will_show(readout.name + readout.value);
        value_row(ui, readout.name, readout.value);
    }
}

void Teaching::draw_lesson_panel() {
    if (ui.scene().classroom.lesson.empty()) return draw_lesson_list();
    ImGui::BeginChild("step", {0, -ImGui::GetFrameHeightWithSpacing()});
    draw_step();
    ImGui::EndChild();
    draw_step_buttons();
}

} // namespace frusta::ui
