#include "ui/classroom/teaching.h"

#include "base/strings.h"
#include "ui/widgets/prose.h"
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

void Teaching::draw_assignment() {
    if (!assignment_) return;
    std::ignore = exercises_.draw_name();
    ImGui::Spacing();
    const Record own = exercises_.record().own_part();
    for (const SetExercise& set : assignment_->exercises) {
        const bool solved = std::ranges::any_of(
            own.attempts, [&](const Attempt& each) { return each.solved && set.is(each.lesson, each.exercise); });
        const std::string worth =
            fmt::format("{}{:g} {}", solved ? "✓  " : "", set.points, set.points == 1 ? "point" : "points");
        ui.theme.will_show(set.name());
        ImGui::PushID(static_cast<int>(&set - assignment_->exercises.data()));
        if (selectable_text(printable(set.name()), false)) open_lesson(set.lesson, 1, set.exercise);
        ImGui::PopID();
        align_right(ImGui::CalcTextSize(worth.c_str()).x);
        text(worth, solved ? ui.palette().green() : ui.palette().faint);
    }
}

void Teaching::draw_step_buttons() {
    const int here = place();
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    ImGui::BeginDisabled(here <= 1 || !lesson_);
    if (button("◀ Back", width)) ui.later([this] { advance(-1); });
    ImGui::EndDisabled();
    hint(ui, "Page Up");
    ImGui::SameLine();
    if (button("Leave", width)) ui.later([this] { leave_lesson(); });
    hint(ui, "Leave the lesson, and see the list of lessons");
    ImGui::SameLine();
    ImGui::BeginDisabled(here >= places());
    const bool exercises_next = here < places() && here == std::ssize(lesson_->steps);
    if (toggle_button(exercises_next ? "Exercises ▶" : "Next ▶", here < places(), width))
        ui.later([this] { advance(1); });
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
        prose(ui, with_figures(source, ui.composition), colour);
        ImGui::Spacing();
    };
    ImGui::Spacing();
    const Exercise* current = exercise();
    const LessonLabels labels = lesson_ ? lesson_->labels : LessonLabels();
    if (current != nullptr) {
        if (!ui.layout.presenting && exercises_.draw_name()) fetch_lesson(Arrival::again);
        if (assignment_ && button("◀ The assignment")) open_lesson(assignment_file_);
        paragraph(
            fmt::format(fmt::runtime(lesson_->language.empty() ? "{} {} of {}  ·  {} solved" : "{} {}/{}  ·  ✓ {}"),
                        labels.exercise, classroom.exercise, lesson_->exercises.size(),
                        exercises_.record().solved_in(classroom.lesson)),
            Typeface::regular, palette.faint);
    } else if (lesson_) {
        paragraph(fmt::format("{}  ·  {}{}{}", lesson_->title, classroom.step, lesson_->language.empty() ? " of " : "/",
                              lesson_->steps.size()),
                  Typeface::regular, palette.faint);
    }
    if (!classroom.caption.title.empty()) paragraph(classroom.caption.title, Typeface::bold, palette.text);
    paragraph(classroom.caption.text, Typeface::regular, palette.text);
    if (!classroom.caption.task.empty())
        paragraph(labels.task + ": " + classroom.caption.task, Typeface::regular, palette.accent);

    if (lesson_ && lesson_->assignment) draw_assignment();
    if (const Convention convention = ui.scene().convention;
        current == nullptr && convention != Convention() && std::ranges::count(classroom.caption.controls, "api") == 0)
        paragraph(fmt::format("These words are about OpenGL. The matrices, the trace, the clip view and the depth "
                              "plots follow {}: {}.",
                              title_of(convention), rules_of(convention)),
                  Typeface::regular, palette.faint);

    const bool answer_first = current != nullptr && !current->questions.empty();
    if (!answer_first) draw_controls();
    if (current != nullptr && exercises_.draw(*current, !withholds_solution()) && answer_first)
        ui.later([this] { go_to_step(place()); });
    if (answer_first) draw_controls();
    if (classroom.exercise > 0 && (current == nullptr || !exercises_.is_solved(*current))) return;
    for (const Readout& readout : ui.composition.readouts) {
        ui.theme.will_show(readout.name + readout.value);
        value_row(ui, readout.name, readout.value);
    }
}

void Teaching::draw_band(Area area) {
    const Classroom classroom = ui.scene().classroom;
    begin_region("band", area.position, area.size);
    ImGui::PushID(place());
    if (classroom.lesson.empty()) {
        slider_rows(ui, ui.composition.lens);
    } else if (classroom.exercise > 0 || (lesson_ && lesson_->assignment)) {
        draw_step();
    } else {
        if (const UsingFont font(ui, Typeface::bold, true); !classroom.caption.title.empty())
            prose(ui, with_figures(classroom.caption.title, ui.composition), ui.palette().text);
        draw_controls();
        std::string figures;
        for (const Readout& readout : ui.composition.readouts)
            figures += fmt::format("{}{}: {}", figures.empty() ? "" : "  ·  ", readout.name, readout.value);
        ui.theme.will_show(figures);
        if (!figures.empty()) wrapped_text(figures, ui.palette().gold);
    }
    ImGui::PopID();
    if (!ImGui::IsAnyItemActive()) band_height_ = ImGui::GetCursorPosY() + points(7);
    ImGui::End();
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
