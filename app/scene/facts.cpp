#include "scene/facts.h"

#include "base/strings.h"
#include "viewing/notation.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

void add_surface_facts(std::vector<Fact>& facts, const Topology& topology, const std::string& unit) {
    facts.push_back({"Area", quantity(topology.area, unit, 2)});
    facts.push_back({"Volume", topology.volume       ? quantity(*topology.volume, unit, 3)
                               : topology.watertight ? "none: the surface is one-sided"
                                                     : "none: the surface is not watertight"});
    facts.push_back({"Watertight", topology.watertight ? "yes" : "no"});
    for (const auto& [name, defect] : {std::pair("Components", Defect::components),
                                       {"Holes", Defect::holes},
                                       {"Boundary edges", Defect::boundary_edges},
                                       {"Non-manifold edges", Defect::non_manifold_edges},
                                       {"Degenerate triangles", Defect::degenerate_triangles},
                                       {"Wrongly wound", Defect::wrongly_wound}})
        facts.push_back({name, grouped(count_of(topology, defect)), defect});
}

} // namespace

Names names_of(Defect) {
    static constexpr std::array names{
        "none", "holes", "boundary-edges", "non-manifold-edges", "degenerate-triangles", "wrongly-wound", "components"};
    return names;
}

std::string quantity(double value, const std::string& unit, int power) {
    std::string number = short_number(value, 6);
    if (unit.empty()) return number;
    const bool compound = unit.find(' ') != std::string::npos && power > 1;
    return fmt::format("{} {}{}", number, compound ? '(' + unit + ')' : unit, power == 1 ? "" : power == 2 ? "²" : "³");
}

std::size_t count_parts(const Model& model) {
    std::vector<bool> used(model.parts.size());
    for (const auto* runs : {&model.triangles.runs, &model.lines.runs, &model.points.runs})
        for (const Run& run : *runs)
            used[run.part] = true;
    return std::count(used.begin(), used.end(), true);
}

std::size_t count_materials(const Model& model) {
    return std::ranges::count_if(model.materials, &Material::from_file);
}

std::size_t count_of(const Topology& topology, Defect defect) {
    const std::array counts{std::size_t{0},
                            topology.holes,
                            topology.boundary_edges.size(),
                            topology.non_manifold_edges.size(),
                            topology.degenerate.size(),
                            topology.wrongly_wound.size(),
                            topology.components};
    return counts[static_cast<int>(defect)];
}

std::vector<Fact> facts_of(const Model& model, const Topology* topology, const std::string& unit) {
    const Box& box = model.extent.box;
    std::vector<Fact> facts{{"Format", model.format},
                            {"Size", fmt::format("{} × {} × {}", short_number(box.size().x, 6),
                                                 short_number(box.size().y, 6), quantity(box.size().z, unit))},
                            {"From", tuple_text(box.min, 6)},
                            {"To", tuple_text(box.max, 6)},
                            {"Triangles", grouped(model.triangles.size())}};
    if (!model.lines.empty()) facts.push_back({"Lines", grouped(model.lines.size())});
    if (!model.points.empty()) facts.push_back({"Points", grouped(model.points.size())});
    facts.push_back({"Parts", grouped(count_parts(model))});
    facts.push_back({"Materials", grouped(count_materials(model))});
    if (topology != nullptr) facts.push_back({"Vertices", grouped(topology->vertices)});
    if (model.triangles.empty())
        facts.push_back({"Area and volume", "none: points and lines have no surface"});
    else if (topology != nullptr)
        add_surface_facts(facts, *topology, unit);
    return facts;
}

std::vector<Fact> facts_of(const Section& section, const std::string& unit) {
    if (section.outline.empty()) return {{"Cut", "none: the plane meets no surface"}};
    return {{"Cut's area",
             section.area ? quantity(*section.area, unit, 2) : "none: the outline is open, because the surface is"},
            {"Cut's perimeter", quantity(section.perimeter, unit)}};
}

} // namespace frusta
