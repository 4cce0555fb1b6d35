#include "analysis/comparison.h"
#include "base/system.h"
#include "cli/commands.h"
#include "cli/progress_bar.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "formats/text/json.h"
#include "scene/quantity.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta::cli {
namespace {

/// The options that give these transforms.
std::string as_options(const std::vector<Transform>& transforms) {
    std::vector<std::string> words;
    words.reserve(transforms.size());
    for (const auto& [kind, values] : transforms)
        words.push_back(
            fmt::format("--{} {}", name_of(kind), fmt::join(std::span(values).first(value_names(kind).size()), ",")));
    return fmt::format("{}", fmt::join(words, " "));
}

} // namespace

int run_compare(const Arguments& arguments) {
    if (arguments.files.size() != 2) throw usage_error("compare needs two models: frusta compare scan.ply design.stl");
    Scene scene{.models = {{}}, .unit = arguments.value("--unit").value_or("")};
    Comparison found;
    std::shared_ptr<const Tolerance> tolerance;
    {
        ProgressBar bar("Comparing");
        on_threads(2, [&](std::size_t i) {
            (i == 0 ? scene.models[0] : scene.reference.emplace()) =
                read_reference(arguments.files[i], bar.watched(), read_options(arguments));
        });
        scene = configure(arguments, {scene, true});
        found = *comparison_of(scene).get(bar.watched());
        if (arguments.has("--within")) tolerance = tolerance_of(scene).get(bar.watched());
    }
    const std::vector<std::string> warnings = warnings_of(scene);
    for (const std::string& warning : warnings)
        print_message("warning: " + warning);
    const std::string unit = unit_of(scene).empty() ? scene.reference->model().unit : unit_of(scene);
    if (arguments.has("--json")) {
        const auto figures = [](const Distances& d) { return Json{{"max", d.max}, {"mean", d.mean}, {"rms", d.rms}}; };
        Json json{{"a", arguments.files[0].string()},
                  {"b", arguments.files[1].string()},
                  {"a_to_b", figures(found.to_reference)},
                  {"b_to_a", figures(found.from_reference)},
                  {"model", to_json(model_matrix(scene.transforms))},
                  {"unit", unit.empty() ? Json() : Json(unit)},
                  {"warnings", warnings}};
        if (tolerance)
            json.update({{"within", tolerance->within},
                         {"lowest", tolerance->lowest.value},
                         {"highest", tolerance->highest.value}});
        print_result(one_line_text(json));
        return 0;
    }
    for (const int i : {0, 1}) {
        const Distances& d = i == 0 ? found.to_reference : found.from_reference;
        print_result(printable(fmt::format("From {} to {}\n  Greatest  {}\n  Mean      {}\n  RMS       {}",
                                           arguments.files[i].string(), arguments.files[1 - i].string(),
                                           quantity(d.max, unit), quantity(d.mean, unit), quantity(d.rms, unit))));
    }
    for (const Fact& fact : tolerance ? facts_of(*tolerance, scene.look.within, unit) : std::vector<Fact>())
        print_result(printable(fact.name + ": " + fact.value));
    if (arguments.has("--align")) print_result("Aligned by " + as_options(scene.transforms));
    return 0;
}

} // namespace frusta::cli
