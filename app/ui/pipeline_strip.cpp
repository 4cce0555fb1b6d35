#include "base/strings.h"
#include "lessons/calls.h"
#include "lessons/matrices.h"
#include "ui/matrix_view.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <fmt/printf.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta::ui {
namespace {

/// Continues the line if the next item fits on it.
void flow(float width, float gap) {
    ImGui::SameLine(0, gap);
    if (ImGui::GetContentRegionAvail().x < width) ImGui::NewLine();
}

float width_of(const Parameter& parameter) {
    // Room is kept for a sign, so that the line does not shift while a number is dragged through zero.
    return ImGui::CalcTextSize(('-' + fmt::sprintf(format_of(parameter), std::abs(parameter.value))).c_str()).x +
           points(2);
}

void draw_calls(App& app) {
    const UsingFont font(app, Typeface::mono);
    const std::vector<Parameter> parameters = all_parameters(app.scene, app.pipeline);
    const auto named = [&](std::string_view id) -> const Parameter& {
        return *std::ranges::find(parameters, id, &Parameter::id);
    };
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, points(2)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, points(2)});
    bool first = true;
    for (const Call& call : calls_of(app.scene, app.dialect)) {
        if (call.boilerplate) continue;
        const auto pieces = split(call.text, '$');
        std::vector<float> widths;
        for (std::size_t i = 0; i < pieces.size(); ++i)
            widths.push_back(i % 2 == 1 ? width_of(named(pieces[i]))
                                        : ImGui::CalcTextSize(pieces[i].data(), pieces[i].data() + pieces[i].size()).x);
        if (!std::exchange(first, false)) flow(std::reduce(widths.begin(), widths.end()), points(20));
        for (std::size_t i = 0; i < pieces.size(); ++i) {
            if (i > 0) flow(widths[i], 0);
            ImGui::AlignTextToFramePadding();
            if (i % 2 == 0) {
                text(pieces[i]);
                continue;
            }
            const Parameter& parameter = named(pieces[i]);
            const Palette& palette = app.theme.palette();
            ImGui::PushStyleColor(ImGuiCol_Text,
                                  im(parameter.axis < 0 ? palette.accent : palette.axis[parameter.axis]));
            slider(app, parameter, widths[i], true);
            ImGui::PopStyleColor();
        }
    }
    ImGui::PopStyleVar(2);
}

void draw_toolbar(App& app) {
    Classroom& classroom = app.scene.classroom;
    if (int dialect = static_cast<int>(app.dialect); choice_buttons(names_of(Dialect{}), dialect, points(190)))
        app.dialect = static_cast<Dialect>(dialect);
    flow(points(130), points(14));
    static constexpr std::array forms{"Numbers", "Symbols"};
    if (int form = classroom.symbols ? 1 : 0; choice_buttons(forms, form, points(150))) classroom.symbols = form == 1;
    flow(points(290), points(14));
    static constexpr std::array strips{"Product", "Factors of P", "of V", "of M"};
    if (int strip = static_cast<int>(classroom.matrices); choice_buttons(strips, strip, points(270)))
        classroom.matrices = static_cast<MatrixStrip>(strip);
    flow(points(64), points(14));
    if (ImGui::Button("Copy…")) ImGui::OpenPopup("copy");
    if (!ImGui::BeginPopup("copy")) return;
    const std::vector<Factor> strip = strip_of(app.good, classroom.matrices);
    if (ImGui::MenuItem("The calls")) app.copy(program_of(app.good, app.dialect), "the calls");
    if (ImGui::MenuItem("The matrices as code")) app.copy(as_code(strip), "the matrices as code");
    if (ImGui::MenuItem("The matrices as LaTeX")) app.copy(as_latex(strip, classroom.symbols), "the matrices as LaTeX");
    ImGui::EndPopup();
}

std::vector<Grid> trace_columns(const App& app) {
    const Trace t = trace(app.pipeline, {*app.good.classroom.traced, 1});
    std::vector<Grid> columns;
    const auto add = [&](const char* name, const char* sign, auto vector) {
        Grid& grid = columns.emplace_back(name, sign);
        for (int i = 0; i < vector.length(); ++i)
            grid.rows.push_back({short_number(std::abs(vector[i]) < 1e-13 * length(vector) ? 0 : vector[i])});
    };
    add("object", "×", t.object);
    add("world", "→", t.world);
    add("eye", "→", t.eye);
    add("clip", "→", t.clip);
    if (t.ndc) add("NDC", "→", *t.ndc);
    if (t.window) add("window", "→", *t.window);
    return columns;
}

void draw_factors(App& app) {
    const Classroom& classroom = app.good.classroom;
    std::vector<Grid> grids = grids_of(app, classroom.matrices, classroom.symbols);
    const bool product = classroom.matrices == MatrixStrip::product;
    for (std::size_t i = 1; i < grids.size(); ++i)
        grids[i].sign = i == (product ? grids.size() - 1 : 1) ? "=" : "×";
    if (product && (classroom.traced || classroom.symbols)) grids.pop_back();
    // The traced point follows the product on its line, if there is one and it has room.
    const float room = ImGui::GetContentRegionAvail().x;
    std::vector<Grid> columns = classroom.traced ? trace_columns(app) : std::vector<Grid>();
    if (product && !classroom.symbols && room > points(780))
        std::ranges::move(std::exchange(columns, {}), std::back_inserter(grids));
    draw_grids(app, grids, room);
    if (columns.empty()) return;
    columns[0].sign = "";
    draw_grids(app, columns, room);
}

} // namespace

void draw_pipeline_strip(App& app, Area area) {
    begin_region("pipeline", area.position, area.size);
    draw_toolbar(app);
    draw_calls(app);
    draw_factors(app);
    if (const auto point = app.good.classroom.traced)
        faint_text("The marked point is " + verdict_on(trace(app.pipeline, {*point, 1})) + '.');
    if (!ImGui::IsAnyItemActive()) app.strip_height = ImGui::GetCursorPosY() + points(6);
    ImGui::End();
}

} // namespace frusta::ui
