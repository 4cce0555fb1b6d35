#pragma once

#include "analysis/section/section.h"
#include "draw/look.h"
#include "scene/quantity.h"

#include <string>
#include <vector>

/// What is known about a model, in the words that both the window and `frusta info` use.
namespace frusta {

struct Fact {
    std::string name, value;
    Defect defect = Defect::none; ///< set if the value counts something that can be shown
};

/// Without an analysis, only what needs none. Where a figure does not apply, the value says why.
[[nodiscard]] std::vector<Fact> facts_of(const Model& model, const Analysis* analysis, const std::string& unit);
[[nodiscard]] std::vector<Fact> facts_of(const Section& section, const std::string& unit);

/// The model's own, and the analysis's if it is given.
[[nodiscard]] std::vector<std::string> warnings_of(const Model& model, const Analysis* analysis);

/// Those that do more than hold others.
[[nodiscard]] std::vector<Index> parts_that_show(const Model& model);
[[nodiscard]] inline std::size_t count_parts(const Model& model) {
    return parts_that_show(model).size();
}
[[nodiscard]] std::size_t count_materials(const Model& model);

/// How many the analysis found.
[[nodiscard]] std::size_t count_of(const Analysis& analysis, Defect defect);

} // namespace frusta
