#include "lessons/slides/matrices.h"

#include "base/error.h"
#include "base/strings.h"
#include "scene/settings/entries.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace frusta {
namespace {

std::string latex_of_symbol(std::string text) {
    static const std::vector<std::pair<std::string, std::string>> spellings{
        {"cos", "\\cos"},           {"sin", "\\sin"},
        {"cot", "\\cot"},           {"θ", "\\theta "},
        {"·", "\\cdot "},           {".", "_"},
        {"fovy", "\\mathrm{fovy}"}, {"aspect", "\\mathrm{aspect}"},
        {"skew", "\\mathrm{skew}"}, {"eye", "\\mathbf{eye}"}};
    for (const auto& [plain, latex] : spellings)
        text = with_replaced(text, plain, latex);
    return text;
}

} // namespace

Cells cells_of(const Factor& factor, bool symbols) {
    Cells cells;
    const auto rows = split(factor.symbols, ';');
    for (int row = 0; row < 4; ++row)
        for (int column = 0; column < 4; ++column)
            cells[row][column] = symbols && rows.size() == 4 ? std::string(split(rows[row], ' ').at(column))
                                                             : entry_text(factor.matrix, row, column);
    return cells;
}

std::vector<Factor> strip_of(const Scene& scene, MatrixStrip which) {
    // The factors are those of the calls, which know nothing of entries that are set by hand.
    const Pipeline pipeline = which == MatrixStrip::product ? stated_pipeline_of(scene) : called_pipeline_of(scene);
    Factor model{"M", pipeline.model};
    if (scene.transforms.size() == 1) model.symbols = transform_factor(scene.transforms[0]).symbols;
    const Factor projection = projection_factor(scene.view.projection, pipeline), view = view_factor(pipeline);
    const auto whole_then = [](const Factor& whole, std::vector<Factor> factors) {
        factors.insert(factors.begin(), whole);
        return factors;
    };
    switch (which) {
    case MatrixStrip::projection: return whole_then(projection, factors_of_projection(scene.view, pipeline));
    case MatrixStrip::view: return whole_then(view, factors_of_view(scene.view.camera, scene.convention));
    case MatrixStrip::model: return whole_then(model, factors_of_model(scene.transforms));
    case MatrixStrip::product:
    case MatrixStrip::none: break;
    }
    return {projection, view, model, {"P × V × M", pipeline.world_to_clip() * pipeline.model}};
}

std::vector<dmat4> entries_affected(const Scene& scene, MatrixStrip which, const std::string& parameter) {
    const std::vector<Factor> before = strip_of(scene, which);
    std::vector<dmat4> affected(before.size(), dmat4(0));
    if (const auto entry = entry_named(parameter); entry && which == MatrixStrip::product)
        affected[std::string_view("PVM").find(entry->matrix)][entry->column][entry->row] = 1;
    for (const Parameter& each : all_parameters(scene, pipeline_of(scene))) {
        if (each.id != parameter) continue;
        Scene nudged = scene;
        if (parameter == "near" || parameter == "far") {
            // The other plane is held, or an automatic one could follow and hide the effect.
            const ViewVolume volume = pipeline_of(scene).volume;
            set_near_keeping_angle(nudged.view.projection, volume.near_distance);
            if (!scene.view.projection.endless()) nudged.view.projection.far_distance = volume.far_distance;
        }
        each.set(nudged, value_at(each, share_of(each, each.value) + 1e-3));
        try {
            const std::vector<Factor> after = strip_of(nudged, which);
            for (std::size_t i = 0; i < std::min(before.size(), after.size()); ++i)
                for (int column = 0; column < 4; ++column)
                    affected[i][column] = greaterThan(abs(after[i].matrix[column] - before[i].matrix[column]),
                                                      1e-12 + 1e-12 * abs(before[i].matrix[column]));
        } catch (const Error&) {
            break; // the nudge made the camera impossible, so there is nothing to compare
        }
    }
    return affected;
}

std::string as_latex(std::span<const Factor> factors, bool symbols) {
    std::string text;
    for (const Factor& factor : factors) {
        text += fmt::format("% {}\n\\begin{{pmatrix}}\n", factor.name);
        const Cells cells = cells_of(factor, symbols);
        for (int row = 0; row < 4; ++row) {
            std::array<std::string, 4> entries;
            for (int column = 0; column < 4; ++column) {
                const std::string& cell = cells[row][column];
                entries[column] = symbols && !factor.symbols.empty() ? latex_of_symbol(cell)
                                  : cell == "0"                      ? cell
                                                                     : short_number(factor.matrix[column][row], 6);
            }
            text += fmt::format("  {}{}\n", fmt::join(entries, " & "), row < 3 ? " \\\\" : "");
        }
        text += "\\end{pmatrix}\n";
    }
    return text;
}

std::string as_code(std::span<const Factor> factors) {
    std::string text = "// Each line is a column, as GLM and OpenGL store them.\n";
    for (const Factor& factor : factors) {
        const std::string name =
            factor.name.size() == 1 ? factor.name : fmt::format("matrix{}", &factor - factors.data());
        text += fmt::format("const glm::dmat4 {}( // {}\n", name, factor.name);
        for (int column = 0; column < 4; ++column) {
            const dvec4 c = factor.matrix[column] + 0.0;
            text += fmt::format("    {}, {}, {}, {}{}\n", c.x, c.y, c.z, c.w, column < 3 ? "," : ");");
        }
    }
    return text;
}

} // namespace frusta
