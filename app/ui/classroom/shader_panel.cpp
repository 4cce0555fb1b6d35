#include "ui/classroom/shader_panel.h"

#include "base/strings.h"
#include "ui/widgets/sliders.h"

#include <imgui_stdlib.h>

namespace frusta::ui {

void undo_shader_edits(Scene& scene) {
    scene.classroom.shader = {};
    scene.classroom.entries.clear();
}

ShaderPanel::ShaderPanel(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] { in_use_.clear(); });
}

void ShaderPanel::try_text() {
    fault_ = text_.size() >= longest_shader_text ? ShaderFault{1, "the text is too long"}
                                                 : ui.renderer.feedback.check(text_);
    if (fault_) return;
    // No text at all would mean that nothing is edited.
    const ShaderText shader{text_ == standard_vertex_lines ? "" : text_.empty() ? " " : text_, true};
    in_use_ = shader.in_use();
    ui.edit([shader](Scene& scene) { scene.classroom.shader = shader; });
}

void ShaderPanel::draw_editor() {
    if (const std::string lines = ui.scene().classroom.shader.in_use(); lines != in_use_) {
        text_ = in_use_ = lines;
        fault_.reset();
    }
    const Palette& palette = ui.palette();
    ui.theme.will_show(text_);
    {
        const UsingFont font(ui, Typeface::mono);
        const int count = static_cast<int>(std::ranges::count(text_, '\n')) + 1;
        const double line = ImGui::GetTextLineHeight(), gutter = points(20), padding = ImGui::GetStyle().FramePadding.y;
        const dvec2 corner = vec(ImGui::GetCursorScreenPos()) + dvec2(0, padding);
        const double width = ImGui::GetContentRegionAvail().x;
        ImDrawList& list = *ImGui::GetWindowDrawList();
        for (int i = 1; i <= count; ++i) {
            const dvec2 start = corner + dvec2(0, (i - 1) * line);
            const bool faulty = fault_ && fault_->line == i;
            if (faulty)
                list.AddRectFilled(im(start), im(start + dvec2(width, line)), packed(faded(palette.red(), 0.4)));
            list.AddText(im(start), packed(faulty ? palette.text : palette.faint), std::to_string(i).c_str());
        }
        ImGui::SetCursorPosX(ImGui::GetCursorPosX() + static_cast<float>(gutter));
        ImGui::PushStyleColor(ImGuiCol_FrameBg, im(faded(palette.text, 0.09)));
        const bool changed = ImGui::InputTextMultiline("##shader", &text_, im({-1, (count + 1) * line + 2 * padding}));
        note_text_box({.text = text_, .multiline = true});
        name_item("shader lines");
        ImGui::PopStyleColor();
        if (changed) ui.attempt([this] { try_text(); });
    }
    if (fault_) wrapped_text(capitalized(fault_->message()) + ". The last good picture stays.", palette.red());
}

void ShaderPanel::draw_entries(char matrix) {
    const std::vector<Parameter> entries = parameters_named(ui.composition, {matrix});
    const float gap = points(3), width = (ImGui::GetContentRegionAvail().x - 3 * gap) / 4;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        if (i % 4 != 0) ImGui::SameLine(0, gap);
        slider(ui, entries[i], width);
    }
}

void ShaderPanel::draw() {
    ImGui::Spacing();
    {
        const UsingFont font(ui, Typeface::mono);
        faint_text("uniform mat4 model, view, projection;\nin vec4 position;  in vec3 normal;\nvec4 world, eye;");
    }
    draw_editor();
    ImGui::BeginDisabled(!ui.scene().classroom.edited() && !fault_);
    if (button("Put the lines and the entries back", -FLT_MIN)) {
        in_use_.clear();
        ui.edit(undo_shader_edits);
    }
    ImGui::EndDisabled();
    for (const auto& [matrix, title] : {std::pair('P', "projection, P"), {'V', "view, V"}, {'M', "model, M"}})
        if (section(ui, title)) draw_entries(matrix);
}

void ShaderPanel::draw_question() {
    const std::string lines = ui.scene().classroom.shader.lines;
    text("This scene has shader text of its own", ui.palette().gold);
    text("It would run on your graphics card, and has been left out so far.");
    {
        const UsingFont font(ui, Typeface::mono);
        const auto rows = split(lines, '\n');
        ImGui::BeginChild("text",
                          {points(400), static_cast<float>(std::min<std::size_t>(rows.size() + 2, 10)) *
                                            ImGui::GetTextLineHeightWithSpacing()},
                          true);
        for (const std::string_view row : rows)
            wrapped_text(printable(row));
        ImGui::EndChild();
    }
    if (button("Run it")) {
        text_ = lines;
        in_use_ = standard_vertex_lines;
        ui.edit([](Scene& scene) { scene.classroom.shader = {}; });
        ui.attempt([this] { try_text(); });
        if (fault_)
            ui.report("That text does not compile, at " + fault_->message() + ". It is in the classroom's Shader tab");
    }
    ImGui::SameLine();
    if (button("Leave it out")) ui.edit([](Scene& scene) { scene.classroom.shader = {}; });
}

void ShaderPanel::draw_card(Area area) {
    const Classroom& classroom = ui.scene().classroom;
    if (classroom.shader.waiting())
        return card("shader question", area, 0.5, ui.palette().gold, true, [this] { draw_question(); });
    const bool in_sight = ui.in_classroom() && (ui.layout.tab == SideTab::shader || ui.layout.tab == SideTab::lesson);
    if (classroom.edited() && !in_sight && !ui.notice && ui.layout.panels)
        card("shader edited", area, 1, ui.palette().gold, true, [this] {
            ImGui::AlignTextToFramePadding();
            text("The shader or a matrix is edited");
            ImGui::SameLine();
            if (button("Put it back")) ui.edit(undo_shader_edits);
        });
}

} // namespace frusta::ui
