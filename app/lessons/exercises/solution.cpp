#include "lessons/exercises/solution.h"

#include "base/strings.h"
#include "lessons/slides/matrices.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <utility>

namespace frusta {

std::string worked_line(const std::string& name, const std::string& formula, const Values& values,
                        const std::string& answer) {
    constexpr const char* word_characters = "0123456789_.abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    std::string filled;
    for (std::size_t at = 0; at < formula.size();) {
        const std::size_t end =
            std::max(std::min(formula.find_first_not_of(word_characters, at), formula.size()), at + 1);
        const std::string word = formula.substr(at, end - at);
        const auto known = values.find(word);
        filled += known == values.end()                  ? word
                  : known->second < 0 && word != formula ? '(' + short_number(known->second) + ')'
                                                         : short_number(known->second);
        at = end;
    }
    std::string line = name, last = name;
    for (const std::string& stage : {formula, filled, answer})
        if (std::exchange(last, stage) != stage) line += " = " + stage;
    return with_replaced(line, "*", "×");
}

std::string entry_form(const Scene& scene, const MatrixEntry& entry) {
    const std::size_t place = std::string_view("PVM").find(entry.matrix);
    if (place == std::string_view::npos) return entry.name();
    const Factor factor = strip_of(scene, MatrixStrip::product)[place];
    return factor.symbols.empty() ? entry.name() : cells_of(factor, true)[entry.row][entry.column];
}

std::vector<std::string> groundwork_for(const Exercise& exercise, const std::string& formulas) {
    const Scene& scene = exercise.solved;
    const Pipeline pipeline = called_pipeline_of(scene);
    std::vector<std::string> lines;
    if (exercise.matrix.name == "P") {
        std::string given;
        for (const Parameter& each : projection_parameters(scene, pipeline_of(scene)))
            given += fmt::format("{}{} = {}", given.empty() ? "" : ",  ",
                                 each.id == "fovy" || each.id == "aspect" ? each.id : each.id.substr(0, 1),
                                 short_number(each.value));
        lines.push_back(given);
    } else if (exercise.matrix.name == "V") {
        const auto [u, v, n] = axes_of(scene.view.camera);
        lines = {"n = unit(eye − center) = " + tuple_text(n), "u = unit(up × n) = " + tuple_text(u),
                 "v = n × u = " + tuple_text(v)};
    } else if (exercise.matrix.name == "N") {
        lines = {"N is the transpose of the inverse of M's upper left 3 × 3."};
    }
    if (!scene.classroom.traced) return lines;
    const Trace t = trace(pipeline, {*scene.classroom.traced, 1});
    const std::array stages{
        std::pair("in_world", "in_world = M × " + tuple_text(t.object) + " = " + tuple_text(t.world)),
        std::pair("in_eye", "in_eye = V × in_world = " + tuple_text(t.eye)),
        std::pair("in_clip", "in_clip = P × in_eye = " + tuple_text(t.clip)),
        std::pair("in_ndc", "in_ndc = in_clip / w = " + tuple_text(t.ndc.value_or(dvec3(0)))),
        std::pair("in_window", "in_window = " + tuple_text(t.window.value_or(dvec3(0))))};
    std::size_t count = 0;
    for (std::size_t i = 0; i < stages.size(); ++i)
        if (formulas.find(stages[i].first) != std::string::npos) count = i + 1;
    for (std::size_t i = 0; i < count; ++i)
        lines.push_back(stages[i].second);
    return lines;
}

} // namespace frusta
