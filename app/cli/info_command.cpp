#include "analysis/assembly/clashes.h"
#include "analysis/facts.h"
#include "analysis/verdict.h"
#include "base/system.h"
#include "cli/commands.h"
#include "cli/look_options.h"
#include "cli/progress_bar.h"
#include "cli/scene_options.h"
#include "cli/values.h"
#include "document/open.h"
#include "formats/text/json.h"
#include "mesh/model_fields.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {
namespace {

/// A model, with the work that was asked for done.
struct Described {
    const SceneModel& entry;
    std::string unit;
    std::shared_ptr<const Model> posed;
    std::shared_ptr<const Analysis> analysis;
    std::optional<Section> section;
    std::vector<CheckResult> checks; ///< all the solid checks, run or not
    std::shared_ptr<const Clashes> fit;
};

const char* option_for(Defect defect) {
    return defect == Defect::thin_walls ? "--thinner-than" : defect == Defect::overhangs ? "--overhang" : "--crossings";
}

void add_checks(Json& json, const Described& described) {
    for (const auto& [check, found] : described.checks) {
        if (found && check.defect == Defect::crossings) {
            json["crossing_triangles"] = found->facets.size();
            json["overlaps"] = described.analysis->boundary_edges == 0 ? to_json(found->overlap) : Json();
        }
        if (found && check.defect == Defect::floating_shells) json["floating_shells"] = found->places;
        if (found && check.defect == Defect::thin_walls) json["thin_area"] = found->area;
        if (found && check.defect == Defect::overhangs) json["overhang_area"] = found->area;
    }
}

void add_fit(Json& json, const Clashes& found) {
    const auto pair_json = [](const PartPair& pair, const char* size) {
        return Json{{"a", pair.names[0]}, {"b", pair.names[1]}, {size, pair.size()}, {"point", to_json(pair.ends[0])}};
    };
    json["clashes"] = Json::array();
    for (const PartPair& clash : found.clashes)
        json["clashes"].push_back(pair_json(clash, "depth"));
    json["touching"] = found.touching;
    json["clearance"] = found.clearance ? pair_json(*found.clearance, "distance") : Json();
}

Json as_json(const Described& described) {
    const auto& [entry, unit, posed, analysed, section, checks, fit] = described;

    const Model& model = entry.model();
    const Analysis& analysis = *analysed;
    Json animations = Json::array();
    for (const Animation& animation : model.animations)
        animations.push_back({{"name", animation.name}, {"duration", animation.duration}});
    Json cameras = Json::array();
    for (const FileCamera& camera : model.cameras)
        cameras.push_back(camera.name);
    Json fields = Json::array(), part_names = Json::array();
    for (const auto& [name, on, range] : summarize_fields(model))
        fields.push_back({{"name", name},
                          {"on", name_of(on)},
                          {"min", range.empty() ? Json() : Json(range.min)},
                          {"max", range.empty() ? Json() : Json(range.max)}});
    for (const Index part : parts_that_show(model))
        part_names.push_back(model.parts[part].name);
    Json json{{"file", entry.file.string()},
              {"format", model.format},
              {"triangles", model.totals.triangles},
              {"vertices", analysis.vertices},
              {"points", model.totals.points},
              {"lines", model.totals.lines},
              {"parts", count_parts(model)},
              {"materials", count_materials(model)},
              {"bounds", {{"min", to_json(posed->bounds.min)}, {"max", to_json(posed->bounds.max)}}},
              {"area", analysis.area},
              {"volume", to_json(analysis.volume)},
              {"centroid", to_json(analysis.centroid)},
              {"watertight", analysis.watertight},
              {"boundary_edges", analysis.boundary_edges},
              {"non_manifold_edges", analysis.non_manifold_edges},
              {"holes", analysis.holes},
              {"components", analysis.components},
              {"degenerate_triangles", analysis.degenerate},
              {"wrongly_wound_triangles", analysis.wrongly_wound},
              {"unit", unit.empty() ? Json() : Json(unit)},
              {"up_axis", to_json(model.up_axis)},
              {"cameras", cameras},
              {"members", model.members},
              {"animations", animations},
              {"variants", model.variants},
              {"part_names", part_names},
              {"splats", model.totals.splats},
              {"fields", fields},
              {"warnings", warnings_of(model, &analysis)}};
    if (section)
        json["section"] = {{"area", model.totals.triangles == 0 ? Json() : to_json(section->area)},
                           {"perimeter", section->perimeter}};
    add_checks(json, described);
    if (fit) add_fit(json, *fit);
    return json;
}

std::string as_text(const Described& described) {
    const auto& [entry, unit, posed, analysed, section, checks, fit] = described;
    const Model& model = entry.model();

    std::vector<Fact> facts = facts_of(*posed, analysed.get(), unit);
    const std::size_t unasked = facts.size();
    for (const CheckResult& result : checks)
        if (result.finding) facts.push_back(fact_of(result, unit));
    if (facts.size() > unasked && model.totals.triangles > 0) {
        const Verdict verdict = verdict_on(analysed.get(), checks, unit);
        facts.push_back({"Verdict", verdict.headline()});
        std::ranges::move(verdict.lines(), std::back_inserter(facts));
    }
    if (fit) std::ranges::move(facts_of(*fit, unit), std::back_inserter(facts));
    if (section) std::ranges::move(facts_of(*section, unit), std::back_inserter(facts));
    for (const auto& [name, on, range] : summarize_fields(model))
        facts.push_back(
            {"Field", fmt::format("{}, on {}: {}", name, on == FieldOn::vertex ? "vertices" : "faces",
                                  range.empty() ? "no values"
                                                : short_number(range.min, 7) + " to " + short_number(range.max, 7))});
    for (const FileCamera& camera : model.cameras)
        facts.push_back({"Camera", camera.name});
    for (const Animation& animation : model.animations)
        facts.push_back({"Animation", fmt::format("{}, {} s", animation.name, short_number(animation.duration))});
    for (const std::string& variant : model.variants)
        facts.push_back({"Variant", variant});
    if (model.members.size() > 1)
        for (const std::string& member : model.members)
            facts.push_back({"Member", member});
    for (const std::string& warning : warnings_of(model, analysed.get()))
        facts.push_back({"Warning", warning});
    std::string text = entry.file.string();
    for (const Fact& fact : facts)
        text += fmt::format("\n  {:22}{}", fact.name, fact.value);
    return printable(text);
}

} // namespace

void describe(const Arguments& arguments, const Path& file, std::optional<dvec4> plane) {
    Scene scene;
    {
        ProgressBar bar("Reading " + file.filename().string());
        scene = open_files({&file, 1}, bar.watched(), read_options(arguments)).scene;
        apply_pose(arguments, scene);
        apply_look(arguments, scene.look);
        scene.up_axis = choice<UpAxis>(arguments, "--up-axis").value_or(scene.up_axis);
    }
    for (const SceneModel& entry : scene.models) {
        const Shape shape = entry.posed();
        Described described{entry, arguments.value("--unit").value_or(entry.model().unit), model_of(shape).get()};
        described.analysis = analysis_of(shape).get(ProgressBar("Analysing").watched());
        if (plane) described.section = section_of(*described.posed, *described.analysis, *plane);
        for (const Defect defect : solid_checks) {
            auto& [check, finding] =
                described.checks.emplace_back(CheckResult{check_for(defect, scene.look, scene.up_axis, entry.model())});
            if (arguments.has(option_for(defect)))
                finding = finding_of(shape, check).get(ProgressBar("Checking").watched());
        }
        if (arguments.has("--clashes"))
            described.fit = clashes_of({shape}).get(ProgressBar("Looking for clashes").watched());
        print_result(arguments.has("--json") ? one_line_text(as_json(described)) : as_text(described));
    }
}

int run_info(const Arguments& arguments) {
    if (arguments.files.empty()) throw usage_error("info needs a file: frusta info model.obj");
    const std::optional<dvec4> plane = section_plane(arguments);
    int status = 0;
    for (const Path& file : arguments.files) {
        try {
            describe(arguments, file, plane);
        } catch (const std::exception& error) {
            print_message(message_of(error));
            const auto* known = dynamic_cast<const Error*>(&error);
            status = std::max(status, static_cast<int>(known != nullptr ? known->fault() : Fault::file_or_driver));
        }
    }
    return status;
}

} // namespace frusta::cli
