#include "base/system.h"
#include "cli/commands.h"
#include "cli/progress_bar.h"
#include "cli/values.h"
#include "scene/facts.h"
#include "scene/json.h"
#include "scene/open.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {
namespace {

Json as_json(const SceneModel& entry, const std::string& unit, const std::optional<Section>& section) {
    const Model& model = entry.model();
    const Topology& topology = entry.data->topology();
    Json cameras = Json::array();
    for (const FileCamera& camera : model.cameras)
        cameras.push_back(camera.name);
    Json json{{"file", entry.file.string()},
              {"format", model.format},
              {"triangles", model.triangles.size()},
              {"vertices", topology.vertices},
              {"points", model.points.size()},
              {"lines", model.lines.size()},
              {"parts", count_parts(model)},
              {"materials", count_materials(model)},
              {"bounds", {{"min", to_json(model.extent.box.min)}, {"max", to_json(model.extent.box.max)}}},
              {"area", topology.area},
              {"volume", to_json(topology.volume)},
              {"watertight", topology.watertight},
              {"boundary_edges", topology.boundary_edges.size()},
              {"non_manifold_edges", topology.non_manifold_edges.size()},
              {"holes", topology.holes},
              {"components", topology.components},
              {"degenerate_triangles", topology.degenerate.size()},
              {"wrongly_wound_triangles", topology.wrongly_wound.size()},
              {"unit", unit.empty() ? Json() : Json(unit)},
              {"up_axis", to_json(model.up_axis)},
              {"cameras", cameras},
              {"warnings", model.warnings}};
    if (section)
        json["section"] = {{"area", model.triangles.empty() ? Json() : to_json(section->area)},
                           {"perimeter", section->perimeter}};
    return json;
}

std::string as_text(const SceneModel& entry, const std::string& unit, const std::optional<Section>& section) {
    const Model& model = entry.model();
    std::vector<Fact> facts = facts_of(model, &entry.data->topology(), unit);
    if (section) std::ranges::move(facts_of(*section, unit), std::back_inserter(facts));
    for (const FileCamera& camera : model.cameras)
        facts.push_back({"Camera", camera.name});
    for (const std::string& warning : model.warnings)
        facts.push_back({"Warning", warning});
    std::string text = entry.file.string();
    for (const Fact& fact : facts)
        text += fmt::format("\n  {:22}{}", fact.name, fact.value);
    return printable(text);
}

void describe(const Arguments& arguments, const Path& file, std::optional<dvec4> plane) {
    Scene scene;
    {
        ProgressBar bar("Reading " + file.filename().string());
        scene = open_files({&file, 1}, bar.watched()).scene;
        for (const SceneModel& entry : scene.models)
            entry.data->topology(bar.watched());
    }
    for (const SceneModel& entry : scene.models) {
        std::optional<Section> section;
        if (plane) section = section_of(entry.model(), entry.data->topology(), *plane);
        const std::string unit = arguments.value("--unit").value_or(entry.model().unit);
        print_result(arguments.has("--json") ? one_line_text(as_json(entry, unit, section))
                                             : as_text(entry, unit, section));
    }
}

} // namespace

int run_info(const Arguments& arguments) {
    if (arguments.files.empty()) throw usage_error("info needs a file: frusta info model.obj");
    std::optional<dvec4> plane;
    if (const auto v = numbers(arguments, "--section", 4)) plane = {(*v)[0], (*v)[1], (*v)[2], (*v)[3]};
    if (plane && !(length(dvec3(*plane)) > 0 && std::isfinite(length(*plane))))
        throw usage_error(
            "--section's A, B and C are the plane's normal, which needs a length; use one such as 0,0,1,0");
    int status = 0;
    for (const Path& file : arguments.files) {
        try {
            describe(arguments, file, plane);
        } catch (const std::exception& error) {
            print_message(message_of(error));
            status = static_cast<int>(Fault::file_or_driver);
        }
    }
    return status;
}

} // namespace frusta::cli
