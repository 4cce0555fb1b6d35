#pragma once

#include "mesh/section.h"

#include <string>
#include <vector>

/// What is known about a model, in the words that both the window and `frusta info` use.
namespace frusta {

enum class Defect {
    none,
    holes,
    boundary_edges,
    non_manifold_edges,
    degenerate_triangles,
    wrongly_wound,
    components,
    // The analysis does not find these. Each takes a check of its own.
    crossings,
    thin_walls,
    overhangs,
    floating_shells
};
[[nodiscard]] Spellings<Defect> spellings_of(Defect);

struct Fact {
    std::string name, value;
    Defect defect = Defect::none; ///< set if the value counts something that can be shown
};

/// A length, an area (`power` 2) or a volume (3), with its unit if there is one.
[[nodiscard]] std::string quantity(double value, const std::string& unit, int power = 1);

/// "40 × 20 × 5 mm".
[[nodiscard]] std::string size_text(const Box& box, const std::string& unit, int digits = 6);

/// A coordinate that is only the rounding of a model of that size is given as 0.
[[nodiscard]] std::string position_text(dvec3 point, const Box& model);

/// Without an analysis, only what needs none. Where a figure does not apply, the value says why.
[[nodiscard]] std::vector<Fact> facts_of(const Model& model, const Analysis* analysis, const std::string& unit);
[[nodiscard]] std::vector<Fact> facts_of(const Section& section, const std::string& unit);

/// The model's own, and the analysis's if it is given.
[[nodiscard]] std::vector<std::string> warnings_of(const Model& model, const Analysis* analysis);

[[nodiscard]] std::size_t count_parts(const Model& model);
[[nodiscard]] std::size_t count_materials(const Model& model);

/// How many the analysis found.
[[nodiscard]] std::size_t count_of(const Analysis& analysis, Defect defect);

} // namespace frusta
