#include "capture/report/report.h"

#include "analysis/assembly/clashes.h"
#include "analysis/comparison.h"
#include "analysis/verdict.h"
#include "base/sha256.h"
#include "base/strings.h"
#include "base/version.h"
#include "capture/still.h"
#include "document/open.h"

#include <fmt/format.h>
#include <set>

namespace frusta {
namespace {

const char* verdict_word(bool passed) {
    return passed ? "pass" : "FAIL";
}

void add_rows(Table& rows, const std::vector<Fact>& facts) {
    for (const Fact& fact : facts)
        rows.push_back({fact.name, printable(fact.value)});
}

std::string name_of_file(const SceneModel& entry) {
    return printable(entry.file.filename().string());
}

void add_measurements(Findings& findings, const Scene& scene) {
    std::vector<Measurement> measured;
    ReportTable notes{"Notes"};
    std::size_t limited = 0, failed = 0;
    for (const Measurement& each : scene.measurements) {
        each.kind == MeasureKind::note ? notes.rows.push_back({caption_of(each, ""), details_of(each, "")})
                                       : measured.push_back(each);
        limited += passes(each) ? 1 : 0;
        failed += passes(each) == false ? 1 : 0;
    }
    if (limited > 0)
        findings.verdicts.rows.push_back({"Measurements", verdict_word(failed == 0),
                                          fmt::format("{} of {} within their limits", limited - failed, limited)});
    if (!measured.empty()) findings.tables.push_back({"Measurements", table_of(measured, unit_of(scene)), true});
    if (!notes.rows.empty()) findings.tables.push_back(notes);
}

void add_comparison(Findings& findings, const Scene& scene, Progress& progress) {
    const std::string unit = unit_of(scene).empty() ? scene.reference->model().unit : unit_of(scene);
    const auto found = comparison_of(scene).get(progress);
    const auto tolerance = tolerance_of(scene).get(progress);
    ReportTable table{"Compared with " + name_of_file(*scene.reference)};
    add_rows(table.rows, facts_of(*tolerance, scene.look.within, unit));
    for (const auto& [name, figure] :
         {std::pair("Greatest distance", &Distances::max), {"Mean", &Distances::mean}, {"RMS", &Distances::rms}})
        table.rows.push_back({name, printable(quantity(found->to_reference.*figure, unit) + " to it, and " +
                                              quantity(found->from_reference.*figure, unit) + " back")});
    if (scene.look.within > 0)
        findings.verdicts.rows.push_back({"Tolerance", verdict_word(is_met(*tolerance, scene.look.within)),
                                          table.rows[0][0] + ": " + table.rows[0][1]});
    findings.tables.push_back(table);
}

void add_clashes(Findings& findings, const Scene& scene, Progress& progress) {
    const auto found = clashes_of(inspected_shapes(scene)).get(progress);
    ReportTable table{"How the parts fit"};
    add_rows(table.rows, facts_of(*found, unit_of(scene)));
    findings.verdicts.rows.push_back({"Clashes", verdict_word(found->clashes.empty()), table.rows[0][1]});
    findings.tables.push_back(table);
}

void add_model(Findings& findings, const Scene& scene, const SceneModel& entry, Progress& progress) {
    const std::string unit = scene.unit.empty() ? entry.model().unit : scene.unit;
    const Shape shape = entry.inspected();
    const auto model = model_of(shape).get(progress);
    if (model->placements.empty()) return;
    const auto analysis = analysis_of(shape).get(progress);
    ReportTable table{name_of_file(entry)};
    add_rows(table.rows, facts_of(*model, analysis.get(), unit));
    if (!entry.hidden_parts.empty())
        table.rows.push_back({"Left out", counted(count_parts(entry.model()) - count_parts(*model), "hidden part")});
    if (model->totals.triangles > 0) {
        std::vector<CheckResult> results;
        for (const Defect defect : solid_checks) {
            const Check check = check_for(defect, scene.look, scene.up_axis, entry.model());
            results.push_back(
                {check, shape.is_small(most_checked_unasked) ? finding_of(shape, check).get(progress) : nullptr});
            add_rows(table.rows, {fact_of(results.back(), unit)});
        }
        const Verdict verdict = verdict_on(analysis.get(), results, unit);
        add_rows(table.rows, verdict.lines());
        findings.verdicts.rows.push_back(
            {scene.models.size() > 1 ? "Printing " + name_of_file(entry) : "Printing",
             verdict.green() ? "pass" : "check",
             printable(verdict.green() ? verdict.headline()
                                       : verdict.lines()[0].name + ": " + verdict.lines()[0].value)});
    }
    for (const std::string& change : entry.changes)
        table.rows.push_back({"Changed", printable(change)});
    for (const std::string& warning : warnings_of(entry.model(), analysis.get()))
        table.rows.push_back({"Warning", printable(warning)});
    findings.tables.push_back(table);
}

/// Their folders are left out, which are the sender's own affair.
ReportTable files_of(const Scene& scene, Progress& progress) {
    ReportTable table{"Files", {{"Name", "Bytes", "SHA-256"}}, true};
    std::set<Path> seen;
    for (const Path& file : inputs_of(scene)) {
        if (!seen.insert(file).second) continue;
        try {
            const InputFile input(file);
            table.rows.push_back({printable(file.filename().string()), grouped(input.bytes().size()),
                                  sha256_of(input.bytes(), progress)});
        } catch (const Error&) {
            table.rows.push_back({printable(file.filename().string()), "", "it could not be read"});
        }
    }
    return table;
}

std::vector<ReportFigure> figures_of(Renderer& renderer, Scene scene) {
    scene = sized_for_still(scene, round(frame_size({1800, 1200}, scene.size)));
    if (Rgba8& ground = scene.look.background; ground == dark_background || ground == light_background)
        ground = Rgba8(255);
    scene.look.transparent = false;
    std::vector<NamedView> views = scene.named_views;
    if (std::ranges::count(views, scene.view, &NamedView::view) == 0) views.insert(views.begin(), {"", scene.view});
    std::vector<ReportFigure> figures;
    for (const auto& [name, view] : views) {
        scene.view = view;
        figures.push_back({printable(name), capture_image(renderer, still_of(scene))});
    }
    return figures;
}

} // namespace

std::optional<Rgba8> verdict_colour(std::string_view cell) {
    if (cell == "pass") return Rgba8(20, 120, 50, 255);
    if (cell == "check") return Rgba8(170, 100, 0, 255);
    return cell == "FAIL" || cell == "out of date" ? std::optional(Rgba8(200, 20, 20, 255)) : std::nullopt;
}

bool is_pdf_report(const Path& file) {
    if (extension_of(file) != ".pdf" && !extension_of(file).starts_with(".htm"))
        throw usage_error(file.string() + ": a report's name must end in .pdf or .html");
    return extension_of(file) == ".pdf";
}

void write_report(Renderer& renderer, const Scene& scene, OutputFile& file) {
    if (scene.models.empty()) throw usage_error("no model is open, so there is nothing to report");
    Progress& progress = renderer.progress();
    const bool pdf = is_pdf_report(file.path());
    Findings findings{name_of_file(scene.models[0]), std::string("A report by Frusta ") + version, {"Verdicts"}};
    add_measurements(findings, scene);
    if (scene.has_reference()) add_comparison(findings, scene, progress);
    if (is_assembly(scene)) add_clashes(findings, scene, progress);
    for (const SceneModel& entry : scene.models)
        add_model(findings, scene, entry, progress);
    if (ReportTable files = files_of(scene, progress); files.rows.size() > 1)
        findings.tables.push_back(std::move(files));
    findings.figures = figures_of(renderer, scene);
    pdf ? write_pdf_report(findings, file) : write_html_report(findings, file);
}

} // namespace frusta
