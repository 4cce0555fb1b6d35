#include "analysis/verdict.h"

#include "base/strings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta {
namespace {

/// What a check looks for.
std::string sought_by(const Check& check, const std::string& unit) {
    if (check.defect == Defect::thin_walls) return "walls under " + quantity(check.limit, unit);
    if (check.defect == Defect::overhangs)
        return fmt::format("overhangs past {}° with {} up", short_number(check.limit), name_of(check.up));
    return check.defect == Defect::crossings ? "crossing triangles" : "floating shells";
}

void judge_closure(Verdict& verdict, const Analysis& analysis) {
    if (analysis.boundary_edges > 0) verdict.found.push_back(counted(std::max<std::size_t>(analysis.holes, 1), "hole"));
    if (analysis.non_manifold_edges > 0)
        verdict.found.push_back(counted(analysis.non_manifold_edges, "non-manifold edge"));
    if (analysis.watertight && !analysis.volume) verdict.found.emplace_back("a one-sided surface");
    if (analysis.components == 0 || (analysis.volume && !analysis.centroid)) verdict.found.emplace_back("no volume");
    if (analysis.wrongly_wound > 0) verdict.found.push_back(counted(analysis.wrongly_wound, "wrongly wound triangle"));
    if (analysis.volume) verdict.passed.emplace_back("closed");
    if (analysis.wrongly_wound == 0) verdict.passed.emplace_back("wound one way");
}

} // namespace

Fact fact_of(const CheckResult& result, const std::string& unit) {
    const Check& check = result.check;
    const Finding* finding = result.finding.get();
    const auto fact = [&](const char* name, const auto& value) {
        return Fact{name, finding != nullptr ? value() : "not checked", check.defect};
    };
    const auto area = [&] { return finding->places == 0 ? "none" : quantity(finding->area, unit, 2); };
    if (check.defect == Defect::thin_walls) return fact("Thin walls", area);
    if (check.defect == Defect::overhangs) return fact("Overhangs", area);
    if (check.defect == Defect::crossings)
        return fact("Crossing triangles", [&] { return grouped(finding->facets.size()); });
    return fact("Floating shells", [&] { return grouped(finding->places); });
}

std::string Verdict::headline() const {
    return green()         ? "✓ A sound solid, as a 3D printer needs"
           : found.empty() ? "Not fully checked"
                           : "It may not print as it is";
}

std::vector<Fact> Verdict::lines() const {
    std::vector<Fact> all;
    for (const auto& [name, list] : {std::pair("Found", &found), {"Passed", &passed}, {"Not checked", &unchecked}})
        if (!list->empty()) all.push_back({name, fmt::format("{}", fmt::join(*list, "; "))});
    return all;
}

Verdict verdict_on(const Analysis* analysis, std::span<const CheckResult> results, const std::string& unit) {
    Verdict verdict;
    std::optional<bool> overlap;
    if (analysis != nullptr)
        judge_closure(verdict, *analysis);
    else
        verdict.unchecked.emplace_back("holes");
    for (const auto& [check, finding] : results) {
        if (finding && finding->overlap) overlap = finding->overlap;
        const std::string sought = sought_by(check, unit);
        if (!finding)
            verdict.unchecked.push_back(sought);
        else if (finding->places == 0)
            verdict.passed.push_back("no " + sought);
        else
            verdict.found.push_back(
                check.defect == Defect::crossings         ? counted(finding->facets.size(), "crossing triangle")
                : check.defect == Defect::floating_shells ? counted(finding->places, "floating shell")
                                                          : sought);
    }
    const bool has_volume = analysis != nullptr && analysis->volume;
    if (overlap == true)
        verdict.found.emplace_back(has_volume ? "overlaps, which the volume counts twice" : "overlaps");
    if (overlap == false && has_volume) verdict.passed.emplace_back("no overlaps");
    return verdict;
}

} // namespace frusta
