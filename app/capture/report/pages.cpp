#include "base/strings.h"
#include "capture/report/report.h"
#include "vector/page.h"

#include <fmt/format.h>
#include <numeric>

namespace frusta {
namespace {

/// Lays things down A4 pages, at 96 pixels to the inch.
class ReportPages {
public:
    std::vector<Page> pages;

    void paragraph(const std::string& text, double size, Typeface face, Colour colour) {
        for (const std::string& line : lines_of(text, face, size, width)) {
            need(leading * size);
            put(line, 0, used_, {colour, {0, 1}, size, face});
            used_ += leading * size;
        }
    }

    void figure(const ReportFigure& figure) {
        const ivec2 size = round(frame_size({width, 440}, figure.image.size));
        used_ += 14;
        need(size.y + 20);
        const int top = static_cast<int>(used_);
        pages.back().panels.push_back(
            {{(sheet.x - size.x) / 2, sheet.y - top - size.y, size.x, size.y}, {}, {Bitmap{figure.image}}});
        used_ += size.y + 4;
        if (!figure.caption.empty()) paragraph(figure.caption, body, Typeface::regular, grey);
    }

    void table(const ReportTable& table) {
        if (table.rows.empty()) return;
        used_ += 16;
        need(80);
        paragraph(table.heading, 15, Typeface::bold, black);
        const std::vector<double> widths = widths_for(table.rows);
        for (const std::vector<std::string>& row : table.rows) {
            std::vector<std::vector<std::string>> cells;
            std::size_t lines = 1;
            for (std::size_t i = 0; i < row.size(); ++i)
                lines = std::max(
                    lines, cells.emplace_back(lines_of(row[i], Typeface::bold, body, widths[i] - gap + 0.5)).size());
            used_ += 3;
            for (std::size_t line = 0; line < lines; ++line, used_ += leading * body) {
                need(leading * body);
                double x = 0;
                for (std::size_t i = 0; i < row.size(); x += widths[i++]) {
                    const auto verdict = i == 0 ? std::nullopt : verdict_colour(row[i]);
                    const bool bold = verdict || (table.headed && &row == table.rows.data());
                    if (line < cells[i].size())
                        put(cells[i][line], x, used_,
                            {verdict ? vec4(*verdict) / 255.0F : black,
                             {0, 1},
                             body,
                             bold ? Typeface::bold : Typeface::regular});
                }
            }
            used_ += 2;
            pages.back().panels[0].add(
                Stroke{{margin, sheet.y - used_, 0}, {margin + width, sheet.y - used_, 0}, rule, rule, 0.7});
        }
    }

    void number_pages() {
        for (Page& page : pages)
            page.panels[0].add(Letters{{sheet.x / 2.0, margin / 2},
                                       fmt::format("{} of {}", &page - pages.data() + 1, pages.size()),
                                       {grey, {0.5, 0.5}, body}});
    }

    static constexpr Colour black{0.11F, 0.12F, 0.13F, 1}, grey{0.4F, 0.4F, 0.4F, 1}, rule{0.85F, 0.85F, 0.85F, 1};
    static constexpr double body = 11;

private:
    static constexpr ivec2 sheet{794, 1123};
    static constexpr double margin = 60, width = sheet.x - 2 * margin, leading = 1.35, gap = 12;

    /// A word that is too wide, such as a checksum, is broken too.
    static std::vector<std::string> lines_of(const std::string& text, Typeface face, double size, double room) {
        std::vector<std::string> lines;
        for (const std::string& line : wrapped(text, face, size, room)) {
            lines.emplace_back();
            const bool fits = text_width(line, face, size) <= room;
            for (std::string_view rest = line; !rest.empty();) {
                std::string letter;
                append_utf8(letter, take_code_point(rest));
                if (!fits && text_width(lines.back() + letter, face, size) > room) lines.emplace_back();
                lines.back() += letter;
            }
        }
        return lines;
    }

    /// Each column is as wide as its cells, but the widest share what the others leave.
    static std::vector<double> widths_for(const Table& rows) {
        std::vector<double> widths(rows[0].size());
        for (const std::vector<std::string>& row : rows)
            for (std::size_t i = 0; i < row.size(); ++i)
                widths[i] = std::max(widths[i], text_width(row[i], Typeface::bold, body) + gap);
        for (int most = static_cast<int>(width); std::reduce(widths.begin(), widths.end()) > width; most -= 2)
            for (double& each : widths)
                each = std::min<double>(each, most);
        return widths;
    }

    void need(double height) {
        if (!pages.empty() && used_ + height <= sheet.y - margin) return;
        pages.push_back({sheet, Colour(1), {{whole(sheet), Colour(1)}}, dvec2(210, 297)});
        used_ = margin;
    }

    void put(const std::string& text, double x, double down, const TextStyle& style) {
        pages.back().panels[0].add(Letters{{margin + x, sheet.y - down}, text, style});
    }

    double used_ = 0; ///< of the last page, from its top
};

} // namespace

void write_pdf_report(const Findings& findings, OutputFile& file) {
    ReportPages report;
    report.paragraph(findings.title, 24, Typeface::bold, ReportPages::black);
    report.paragraph(findings.byline, ReportPages::body, Typeface::regular, ReportPages::grey);
    report.table(findings.verdicts);
    for (const ReportFigure& figure : findings.figures)
        report.figure(figure);
    for (const ReportTable& table : findings.tables)
        report.table(table);
    report.number_pages();
    auto next = report.pages.begin();
    write_pdf([&] { return next == report.pages.end() ? std::nullopt : std::optional(std::move(*next++)); }, file);
}

} // namespace frusta
