#include "ui/classroom/pipeline_strip.h"

#include "base/strings.h"
#include "lessons/slides/matrices.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/sliders.h"
#include "viewing/notation.h"

#include <fmt/format.h>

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
    const std::string number = number_text(parameter);
    return ImGui::CalcTextSize((number.starts_with('-') ? number : '-' + number).c_str()).x + points(2);
}

void draw_calls(Workspace& ui, Dialect dialect) {
    const UsingFont font(ui, Typeface::mono);
    std::vector<Parameter> parameters = all_parameters(ui.scene(), ui.pipeline());
    if (ui.layout.size_locked) lock_size(parameters, ui.good(), ui.pipeline());
    const auto named = [&](std::string_view id) -> const Parameter& {
        return *std::ranges::find(parameters, id, &Parameter::id);
    };
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, {0, points(2)});
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0, points(2)});
    bool first = true;
    for (const Call& call : calls_of(ui.scene(), ui.pipeline(), dialect)) {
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
                widths[i] > ImGui::GetContentRegionAvail().x ? wrapped_text(pieces[i]) : text(pieces[i]);
                continue;
            }
            const Parameter& parameter = named(pieces[i]);
            const Palette& palette = ui.palette();
            ImGui::PushStyleColor(ImGuiCol_Text,
                                  im(parameter.axis < 0 ? palette.accent : palette.axis[parameter.axis]));
            slider(ui, parameter, widths[i], true);
            ImGui::PopStyleColor();
        }
    }
    ImGui::PopStyleVar(2);
}

void draw_toolbar(Workspace& ui, Dialect& dialect) {
    const Classroom& classroom = ui.scene().classroom;
    const Convention convention = ui.scene().convention;
    std::vector<const char*> apis;
    for (const Named<Api>& api : spellings_of(Api{}))
        apis.push_back(title_of(api.value));
    if (int chosen = static_cast<int>(place_of(convention.api)); choice_menu("api", apis, chosen, points(98)))
        ui.edit([chosen](Scene& scene) { scene.convention.api = spellings_of(Api{})[chosen].value; });
    hint(ui,
         title_of(convention) + ": " + rules_of(convention) + ". The Camera tab has reversed z, and far at infinity");
    ImGui::SameLine();
    if (int chosen = static_cast<int>(place_of(dialect)); choice_menu("calls", names_of(dialect), chosen, points(98)))
        dialect = spellings_of(dialect)[chosen].value;
    hint(ui, "Whose calls are shown and copied");
    flow(points(130), points(14));
    if (const auto symbols = pick_button<bool>({{false, "Numbers"}, {true, "Symbols"}}, classroom.symbols, points(150)))
        ui.edit([symbols](Scene& scene) { scene.classroom.symbols = *symbols; });
    flow(points(290), points(14));
    using enum MatrixStrip;
    if (const auto strip = pick_button<MatrixStrip>(
            {{product, "Product"}, {projection, "Factors of P"}, {view, "of V"}, {model, "of M"}}, classroom.matrices,
            points(270)))
        ui.edit([strip](Scene& scene) { scene.classroom.matrices = *strip; });
    flow(points(64), points(14));
    if (button("Copy…")) ImGui::OpenPopup("copy");
    if (!ImGui::BeginPopup("copy")) return;
    const std::vector<Factor> strip = strip_of(ui.good(), classroom.matrices);
    if (ImGui::MenuItem("The calls")) ui.copy(program_of(ui.good(), dialect), "the calls");
    if (ImGui::MenuItem("The matrices as code")) ui.copy(as_code(strip), "the matrices as code");
    if (ImGui::MenuItem("The matrices as LaTeX")) ui.copy(as_latex(strip, classroom.symbols), "the matrices as LaTeX");
    ImGui::EndPopup();
}

bool traces_on_gpu(const Workspace& ui) {
    const Classroom& classroom = ui.good().classroom;
    return classroom.edited() || classroom.caption.shows_shader() || ui.layout.tab == SideTab::shader;
}

std::optional<Trace> marked_point(Workspace& ui) {
    const Classroom& classroom = ui.good().classroom;
    const Pipeline pipeline = stated_pipeline_of(ui.good());
    if (!classroom.traced) return std::nullopt;
    if (!traces_on_gpu(ui)) return trace(pipeline, {*classroom.traced, 1});
    // Text that does not compile is reported where it is drawn with.
    if (ui.renderer.feedback.check(classroom.shader.in_use())) return std::nullopt;
    return ui.renderer.feedback.trace(pipeline, classroom.shader.in_use(), {*classroom.traced, 1});
}

std::vector<Grid> trace_columns(const Trace& t, double noise) {
    std::vector<Grid> columns;
    const auto add = [&](const char* name, const char* sign, auto vector) {
        Grid& grid = columns.emplace_back(name, sign);
        for (int i = 0; i < vector.length(); ++i)
            grid.rows.push_back({short_number(std::abs(vector[i]) < noise * length(vector) ? 0 : vector[i])});
    };
    add("object", "×", t.object);
    add("world", "→", t.world);
    add("eye", "→", t.eye);
    add("clip", "→", t.clip);
    if (t.ndc) add("NDC", "→", *t.ndc);
    if (t.window) add("window", "→", *t.window);
    return columns;
}

void draw_factors(Workspace& ui, const std::optional<Trace>& traced) {
    const Classroom& classroom = ui.good().classroom;
    std::vector<Grid> grids = grids_of(ui, classroom.matrices, classroom.symbols);
    const bool product = classroom.matrices == MatrixStrip::product;
    for (std::size_t i = 1; i < grids.size(); ++i)
        grids[i].sign = i == (product ? grids.size() - 1 : 1) ? "=" : "×";
    const float room = ImGui::GetContentRegionAvail().x;
    if (product && (traced || classroom.symbols || width_of_grids(ui, grids) > room)) grids.pop_back();
    // The traced point follows the product on its line, if there is one and it has room.
    std::vector<Grid> columns = traced ? trace_columns(*traced, traces_on_gpu(ui) ? 1e-7 : 1e-13) : std::vector<Grid>();
    if (product && width_of_grids(ui, grids) + width_of_grids(ui, columns) <= room)
        std::ranges::move(std::exchange(columns, {}), std::back_inserter(grids));
    // Otherwise it comes first, being what the user has just asked for.
    if (!columns.empty()) {
        columns[0].sign = "";
        draw_grids(ui, columns, room);
    }
    draw_grids(ui, grids, room);
    if (product && ImGui::IsItemClicked()) ui.layout.tab = SideTab::shader;
    if (product && ImGui::IsItemHovered()) ui.pointing.help = "Click to edit the entries";
}

} // namespace

void PipelineStrip::draw_large(Area area) {
    const Scene& scene = ui.good();
    const Classroom& classroom = scene.classroom;
    // It is the matrix of the slider under the pointer, and at first that of the step's first.
    std::string parameter = ui.pointing.lit_parameter;
    if (std::exchange(large_for_, classroom.caption) != classroom.caption && !classroom.caption.controls.empty())
        if (const auto first = parameters_named(ui.composition, classroom.caption.controls[0]); !first.empty())
            parameter = first[0].id;
    const auto is_about = [&](std::initializer_list<const char*> names) {
        return std::ranges::any_of(names, [&](const char* name) { return parameter.starts_with(name); });
    };
    if (!parameter.empty()) large_ = is_about({"transform", "M"}) ? 2 : is_about({"eye", "center", "up", "V"}) ? 1 : 0;

    begin_region("pipeline", area.position, area.size, ImGuiWindowFlags_NoScrollbar);
    Grid grid =
        grids_of(ui, classroom.matrices, classroom.symbols)[classroom.matrices == MatrixStrip::product ? large_ : 0];
    if (scene.convention != Convention()) grid.title += " for " + title_of(scene.convention);
    draw_large_grid(ui, grid, vec(ImGui::GetContentRegionAvail()));
    ImGui::End();
}

void PipelineStrip::draw(Area area) {
    begin_region("pipeline", area.position, area.size);
    if (const Api api = ui.scene().convention.api; std::exchange(api_, api) != api) dialect_ = dialect_for({api});
    // Where the buttons would take several rows, the numbers come first.
    const bool narrow = area.size.x < points(760);
    if (!narrow) draw_toolbar(ui, dialect_);
    draw_calls(ui, dialect_);
    std::optional<Trace> traced;
    ui.attempt([&] { traced = marked_point(ui); });
    if (traced)
        wrapped_text((traces_on_gpu(ui) ? "As the GPU computed it, the marked point is " : "The marked point is ") +
                         verdict_on(*traced) + '.',
                     ui.palette().faint);
    else if (traces_on_gpu(ui))
        wrapped_text("Click the model to see what the GPU computes for that point.", ui.palette().faint);
    draw_factors(ui, traced);
    if (narrow) draw_toolbar(ui, dialect_);
    if (!ImGui::IsAnyItemActive()) height_ = ImGui::GetCursorPosY() + points(6);
    ImGui::End();
}

} // namespace frusta::ui
