#pragma once

#include "render/renderer.h"
#include "scene/scene.h"

/// What has been found about a scene, for someone who does not have Frusta.
namespace frusta {

struct ReportTable {
    std::string heading;
    Table rows;
    bool headed = false; ///< the first row names the columns
};

struct ReportFigure {
    std::string caption;
    Image image;
};

struct Findings {
    std::string title, byline;
    ReportTable verdicts;
    std::vector<ReportFigure> figures;
    std::vector<ReportTable> tables;
};

/// By the extension: .pdf, or .html. Throws a usage error for any other.
[[nodiscard]] bool is_pdf_report(const Path& file);

/// It runs the checks, and draws the scene's own view and each named one.
void write_report(Renderer& renderer, const Scene& scene, OutputFile& file);

void write_html_report(const Findings& findings, OutputFile& file);
void write_pdf_report(const Findings& findings, OutputFile& file);

/// For a cell that is a verdict.
[[nodiscard]] std::optional<Rgba8> verdict_colour(std::string_view cell);

} // namespace frusta
