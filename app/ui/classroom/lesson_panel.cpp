#include "ui/classroom/teaching.h"

#include "base/strings.h"
#include "ui/widgets/sliders.h"

#include <fmt/format.h>

namespace frusta::ui {

void Teaching::draw_lesson_list() {
    ImGui::Spacing();
    std::ignore = exercises_.draw_name();
    checkbox("Teach on my model where a lesson can", on_own_model_);
    ImGui::Spacing();
    for (const LessonEntry& entry : bundled_lessons()) {
        if (ImGui::Selectable(entry.title.c_str())) open_lesson(entry.name);
        const auto solved = static_cast<std::size_t>(exercises_.record().solved_in(entry.name));
        if (solved == 0) continue;
        const std::string score = solved >= entry.exercises ? "✓" : fmt::format("{} of {}", solved, entry.exercises);
        align_right(ImGui::CalcTextSize(score.c_str()).x);
        text(score, ui.palette().green());
    }
}

void Teaching::draw_step_buttons() {
    const int here = place();
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    ImGui::BeginDisabled(here <= 1 || !lesson_);
    if (button("◀ Back", width)) ui.later([this, here] { go_to_step(here - 1); });
    ImGui::EndDisabled();
    hint(ui, "Page Up");
    ImGui::SameLine();
    if (button("Leave", width)) ui.later([this] { leave_lesson(); });
    hint(ui, "Leave the lesson, and see the list of lessons");
    ImGui::SameLine();
    ImGui::BeginDisabled(here >= places());
    const bool exercises_next = here < places() && here == std::ssize(lesson_->steps);
    if (toggle_button(exercises_next ? "Exercises ▶" : "Next ▶", here < places(), width))
        ui.later([this, here] { go_to_step(here + 1); });
    ImGui::EndDisabled();
    hint(ui, "Page Down");
}

void Teaching::draw_controls() {
    // The text may change its length as its figures do; the controls must not move under the pointer.
    if (!ImGui::IsAnyItemActive()) controls_top_ = ImGui::GetCursorPosY();
    ImGui::SetCursorPosY(controls_top_);
    const std::vector<std::string>& controls = ui.scene().classroom.caption.controls;
    for (const std::string& control : controls) {
        ImGui::PushID(static_cast<int>(&control - controls.data()));
        control == "shader" ? shader_.draw_editor() : slider_rows(ui, parameters_named(ui.composition, control));
        ImGui::PopID();
    }
    ImGui::Spacing();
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
    const Exercise* current = exercise();
    if (current != nullptr) {
        if (exercises_.draw_name()) fetch_lesson(Arrival::again);
        paragraph(fmt::format("Exercise {} of {}  ·  {} solved", classroom.exercise, lesson_->exercises.size(),
                              exercises_.record().solved_in(classroom.lesson)),
                  Typeface::regular, palette.faint);
    } else if (lesson_) {
        paragraph(fmt::format("{}  ·  {} of {}", lesson_->title, classroom.step, lesson_->steps.size()),
                  Typeface::regular, palette.faint);
    }
    if (!classroom.caption.title.empty()) paragraph(classroom.caption.title, Typeface::bold, palette.text);
    paragraph(classroom.caption.text, Typeface::regular, palette.text);
    if (!classroom.caption.task.empty()) paragraph("Try: " + classroom.caption.task, Typeface::regular, palette.accent);

    const bool answer_first = current != nullptr && !current->questions.empty();
    if (!answer_first) draw_controls();
    if (current != nullptr && exercises_.draw(*current) && answer_first) ui.later([this] { go_to_step(place()); });
    if (answer_first) draw_controls();
    if (classroom.exercise > 0 && (current == nullptr || !exercises_.is_solved(*current))) return;
    for (const Readout& readout : ui.composition.readouts) {
        ui.theme.will_show(readout.name + readout.value);
        value_row(ui, readout.name, readout.value);
    }
}

void Teaching::draw_lesson_panel() {
    if (ui.scene().classroom.lesson.empty()) return draw_lesson_list();
    ImGui::PushID(place()); // each step begins at its top
    ImGui::BeginChild("step", {0, -ImGui::GetFrameHeightWithSpacing()});
    draw_step();
    ImGui::EndChild();
    ImGui::PopID();
    draw_step_buttons();
}

} // namespace frusta::ui
