#include "base/strings.h"
#include "ui/panels.h"
#include "ui/teaching.h"
#include "ui/widgets.h"

#include <fmt/format.h>

namespace frusta::ui {
namespace {

void draw_lesson_list(App& app) {
    ImGui::Spacing();
    ImGui::Checkbox("Teach on my model where a lesson can", &app.teach_on_own_model);
    ImGui::Spacing();
    for (const LessonEntry& entry : bundled_lessons())
        if (ImGui::Selectable(entry.title.c_str())) app.later([&app, &entry] { open_lesson(app, entry.name); });
}

void draw_steps(App& app) {
    const int step = app.scene.classroom.step, count = app.lesson ? static_cast<int>(app.lesson->steps.size()) : step;
    const float width = (ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3;
    ImGui::BeginDisabled(step <= 1 || !app.lesson);
    if (ImGui::Button("◀ Back", {width, 0})) app.later([&app, step] { go_to_step(app, step - 1); });
    ImGui::EndDisabled();
    hint(app, "Page Up");
    ImGui::SameLine();
    if (ImGui::Button("Leave", {width, 0})) app.later([&app] { leave_lesson(app); });
    hint(app, "Leave the lesson, and see the list of lessons");
    ImGui::SameLine();
    ImGui::BeginDisabled(step >= count);
    if (toggle_button("Next ▶", step < count, width)) app.later([&app, step] { go_to_step(app, step + 1); });
    ImGui::EndDisabled();
    hint(app, "Page Down");
}

void draw_step(App& app) {
    const Classroom classroom = app.scene.classroom;
    const Palette& palette = app.theme.palette();
    const auto paragraph = [&](const std::string& source, Typeface face, Colour colour) {
        const UsingFont font(app, face, colour != palette.faint);
        const std::string content = printable(with_figures(source, app.board));
        app.theme.will_show(content);
        wrapped_text(content, colour);
        ImGui::Spacing();
    };
    ImGui::Spacing();
    if (app.lesson)
        paragraph(fmt::format("{}  ·  {} of {}", app.lesson->title, classroom.step, app.lesson->steps.size()),
                  Typeface::regular, palette.faint);
    paragraph(classroom.caption.title, Typeface::bold, palette.text);
    paragraph(classroom.caption.text, Typeface::regular, palette.text);
    if (!classroom.caption.task.empty()) paragraph("Try: " + classroom.caption.task, Typeface::regular, palette.accent);

    // The text may change its length as its figures do; the controls must not move under the pointer.
    if (!ImGui::IsAnyItemActive()) app.lesson_controls_top = ImGui::GetCursorPosY();
    ImGui::SetCursorPosY(app.lesson_controls_top);
    for (const std::string& control : classroom.caption.controls) {
        ImGui::PushID(static_cast<int>(&control - classroom.caption.controls.data()));
        slider_rows(app, parameters_named(app.board, control));
        ImGui::PopID();
    }
    ImGui::Spacing();
    for (const Readout& readout : app.board.readouts) {
        app.theme.will_show(readout.name + readout.value);
        value_row(app, readout.name, readout.value);
    }
}

} // namespace

void draw_lesson_panel(App& app) {
    if (app.scene.classroom.lesson.empty()) return draw_lesson_list(app);
    ImGui::BeginChild("step", {0, -ImGui::GetFrameHeightWithSpacing()});
    draw_step(app);
    ImGui::EndChild();
    draw_steps(app);
}

} // namespace frusta::ui
