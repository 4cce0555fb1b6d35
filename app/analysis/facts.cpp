#include "analysis/facts.h"

#include "base/strings.h"
#include "viewing/notation.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

void add_surface_facts(std::vector<Fact>& facts, const Analysis& analysis, const Box& box, const std::string& unit) {
    facts.push_back({"Area", quantity(analysis.area, unit, 2)});
    facts.push_back({"Volume", analysis.volume       ? quantity(*analysis.volume, unit, 3)
                               : analysis.watertight ? "none: the surface is one-sided"
                                                     : "none: the surface is not watertight"});
    if (analysis.centroid) facts.push_back({"Centroid", position_text(*analysis.centroid, box)});
    facts.push_back({"Watertight", analysis.watertight ? "yes" : "no"});
    for (const auto& [name, defect] : {std::pair("Components", Defect::components),
                                       {"Holes", Defect::holes},
                                       {"Boundary edges", Defect::boundary_edges},
                                       {"Non-manifold edges", Defect::non_manifold_edges},
                                       {"Degenerate triangles", Defect::degenerate_triangles},
                                       {"Wrongly wound", Defect::wrongly_wound}})
        facts.push_back({name, grouped(count_of(analysis, defect)), defect});
}

} // namespace

std::vector<std::string> warnings_of(const Model& model, const Analysis* analysis) {
    std::vector<std::string> warnings = model.warnings;
    if (analysis != nullptr && !analysis->all_joined)
        warnings.emplace_back("too many parts overlap for all of them to be joined where they touch, so some were "
                              "analysed each on its own");
    return warnings;
}

std::vector<Index> parts_that_show(const Model& model) {
    std::vector<bool> used(model.parts.size());
    for (const Placement& placement : model.placements) {
        const Mesh& mesh = model.mesh_of(placement);
        if (mesh.pieces.empty()) {
            used[placement.part] = true;
            continue;
        }
        for_each_kind(mesh, [&](const auto& elements) {
            for (const Run& run : elements.runs)
                used[placement.part + run.part] = true;
        });
    }
    std::vector<Index> parts;
    for (Index part = 0; part < used.size(); ++part)
        if (used[part]) parts.push_back(part);
    return parts;
}

std::size_t count_materials(const Model& model) {
    return std::ranges::count_if(model.materials, &Material::from_file);
}

std::size_t count_of(const Analysis& analysis, Defect defect) {
    switch (defect) {
    case Defect::holes: return analysis.holes;
    case Defect::boundary_edges: return analysis.boundary_edges;
    case Defect::non_manifold_edges: return analysis.non_manifold_edges;
    case Defect::degenerate_triangles: return analysis.degenerate;
    case Defect::wrongly_wound: return analysis.wrongly_wound;
    case Defect::components: return analysis.components;
    default: return 0;
    }
}

std::vector<Fact> facts_of(const Model& model, const Analysis* analysis, const std::string& unit) {
    const Box& box = model.bounds;
    std::vector<Fact> facts{{"Format", model.format},
                            {"Size", size_text(box, unit)},
                            {"From", position_text(box.min, box)},
                            {"To", position_text(box.max, box)},
                            {"Triangles", grouped(model.totals.triangles)}};
    if (model.totals.lines > 0) facts.push_back({"Lines", grouped(model.totals.lines)});
    if (model.totals.points > 0) facts.push_back({"Points", grouped(model.totals.points)});
    if (model.totals.splats > 0) facts.push_back({"Splats", grouped(model.totals.splats)});
    facts.push_back({"Parts", grouped(count_parts(model))});
    facts.push_back({"Materials", grouped(count_materials(model))});
    if (analysis != nullptr) facts.push_back({"Vertices", grouped(analysis->vertices)});
    if (model.totals.triangles == 0)
        facts.push_back({"Area and volume", "none: points and lines have no surface"});
    else if (analysis != nullptr)
        add_surface_facts(facts, *analysis, box, unit);
    return facts;
}

std::vector<Fact> facts_of(const Section& section, const std::string& unit) {
    if (section.outline.empty()) return {{"Cut", "none: the plane meets no surface"}};
    std::vector<Fact> facts{{"Cut's area", section.area ? quantity(*section.area, unit, 2)
                                                        : "none: the outline is open, at gaps in the surface"},
                            {"Cut's perimeter", quantity(section.perimeter, unit)}};
    if (!section.area && section.filled_area > 0)
        facts.push_back({"Filled area", quantity(section.filled_area, unit, 2)});
    return facts;
}

} // namespace frusta
