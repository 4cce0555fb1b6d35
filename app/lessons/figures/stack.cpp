#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "pane/outside_view.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// Runs a little program of matrix calls, which draws the scene's model once for each link.
void jointed_arm(Stage& stage) {
    const Palette& p = stage.palette;
    const double shoulder = stage.knob("shoulder", 30, -180, 180, "The first joint's angle, in degrees");
    const double elbow = stage.knob("elbow", 45, -180, 180, "The second joint's angle, from the upper arm");
    const double wrist = stage.knob("wrist", -50, -180, 180, "The third joint's angle, from the forearm");
    const bool popping = stage.choice("pops", {"With pop", "Without"}, "Whether each push has its pop") == 0;

    enum class Effect { multiply, push, pop, draw };
    struct Instruction {
        std::string text;
        Effect effect;
        dmat4 matrix{1};
    };
    std::vector<Instruction> program;
    for (const auto& [angle, length] : {std::pair(shoulder, 2.0), {elbow, 1.5}, {wrist, 0.6}}) {
        program.push_back({fmt::format("rotate({})", short_number(angle, 3)), Effect::multiply,
                           matrix_of({TransformKind::rotate, {angle, 0, 0, 1}})});
        program.push_back({"push", Effect::push});
        program.push_back({fmt::format("shape({})", length), Effect::multiply,
                           translation({length / 2, 0, 0}) * scaling({length, 0.2 + length / 8, 0.2 + length / 8})});
        program.push_back({"draw", Effect::draw});
        program.push_back({"pop", Effect::pop});
        program.push_back({fmt::format("move({})", length), Effect::multiply, translation({length, 0, 0})});
    }
    const auto count = static_cast<double>(program.size());
    const auto done =
        static_cast<std::size_t>(std::round(stage.knob("calls", count, 0, count, "How many calls have run")));
    stage.composition.parameters.back().whole = true;

    std::vector<Shot>& shots = stage.pane(PaneKind::camera).shots;
    const Shot link = shots[0];
    shots[0].models.clear();
    std::vector<dmat4> stack{dmat4(1)};
    Sheet::Rows listing(6, {{"", p.text}});
    for (std::size_t i = 0; i < program.size(); ++i) {
        const Instruction& call = program[i];
        const bool skipped = call.effect == Effect::pop && !popping;
        listing[i % 6].push_back({skipped ? "" : call.text, i < done ? p.text : p.faint,
                                  faded(p.gold, i + 1 == done && !skipped ? 0.35 : 0)});
        if (i >= done || skipped) continue;
        if (call.effect == Effect::push) stack.push_back(stack.back());
        if (call.effect == Effect::pop) stack.pop_back();
        if (call.effect == Effect::draw) shots.emplace_back(link).pipeline.model = stack.back();
        stack.back() *= call.matrix;
    }
    draw_axes(stage.camera, stack.back(), 0.7);
    stage.camera.marker(dvec3(0), p.text);
    stage.sheet.table(listing);
    stage.sheet.gap();
    stage.sheet.matrix({"the top of the stack", stack.back()}, p.gold);
    stage.readout("matrices stacked", static_cast<double>(stack.size()));
    stage.readout("origin now at", tuple_text(dvec2(stack.back()[3]), 3));
}

/// The sixteen floats of M, in the order in which OpenGL reads them.
void storage(Stage& stage) {
    const Palette& p = stage.palette;
    const bool by_rows =
        stage.choice("stored", {"By columns", "By rows"}, "The order in which the array was filled") == 1;
    const dmat4 meant = stage.pipeline.model, read = by_rows ? transpose(meant) : meant;
    const std::array colours{p.red(), p.green(), p.blue(), p.gold};
    Sheet::Rows matrix(4), memory(4);
    for (int i = 0; i < 16; ++i) {
        const int row = i % 4, column = i / 4;
        matrix[row].push_back({entry_text(meant, row, column), colours[column]});
        if (row == 0) memory[column].push_back({fmt::format("m[{}…{}]", i, i + 3), p.faint});
        memory[column].push_back({entry_text(read, row, column), colours[by_rows ? row : column]});
    }
    stage.sheet.matrix("M, as it is written", matrix, p.accent);
    stage.sheet.line("float m[16], as it is stored", p.accent);
    stage.sheet.table(memory);

    Shot& shot = stage.pane(PaneKind::camera).shots[0];
    shot.pipeline.model = read;
    if (by_rows) {
        shot.vertex_lines = stage.scene.classroom.shader.in_use();
        stage.subtitle(PaneKind::camera, "OpenGL takes it for the transpose", p.red());
    }
    draw_axes(stage.camera, dmat4(1), 1.5);
    stage.readout("m[12], m[13], m[14]", tuple_text(dvec3(read[3]), 3));
}

} // namespace

std::vector<Figure> stack_figures() {
    return {{"jointed-arm", jointed_arm}, {"storage", storage}};
}

} // namespace frusta
