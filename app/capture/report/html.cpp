#include "base/strings.h"
#include "capture/report/report.h"
#include "formats/images/image_writer.h"
#include "formats/text/base64.h"

#include <fmt/format.h>

namespace frusta {
namespace {

std::string html_of(const ReportTable& table) {
    if (table.rows.empty()) return "";
    std::string html = fmt::format("<h2>{}</h2>\n<table>\n", as_markup_text(table.heading));
    for (const std::vector<std::string>& row : table.rows) {
        const char* tag = table.headed && &row == table.rows.data() ? "th" : "td";
        html += "<tr>";
        for (const std::string& cell : row) {
            const auto colour = &cell == row.data() ? std::nullopt : verdict_colour(cell);
            html += fmt::format("<{0} dir=\"auto\"{1}>{2}</{0}>", tag,
                                colour ? fmt::format(R"( style="color:{};font-weight:600")", colour_text(*colour)) : "",
                                as_markup_text(cell));
        }
        html += "</tr>\n";
    }
    return html + "</table>\n";
}

} // namespace

void write_html_report(const Findings& findings, OutputFile& file) {
    file.write(fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{0}</title>
<style>
body {{ font: 15px/1.4 Inter, Arial, sans-serif; color: #1c1e22; background: #fff; max-width: 56em; margin: 2em auto; padding: 0 1em }}
h1 {{ margin-bottom: 0; overflow-wrap: anywhere }} h2 {{ font-size: 1.15em; margin: 1.6em 0 .4em }} p, figcaption {{ color: #666 }}
table {{ border-collapse: collapse; width: 100% }}
th, td {{ text-align: start; vertical-align: top; padding: .25em 1em .25em 0; border-bottom: 1px solid #ddd }}
td:last-child {{ overflow-wrap: anywhere }}
figure {{ margin: 1.5em 0; break-inside: avoid }} img {{ max-width: 100%; border: 1px solid #ddd }}
</style>
<h1>{0}</h1>
<p>{1}</p>
)",
                           as_markup_text(findings.title), as_markup_text(findings.byline)));
    file.write(html_of(findings.verdicts));
    for (const ReportFigure& figure : findings.figures)
        file.write(fmt::format("<figure><img alt=\"A view of the model\" "
                               "src=\"data:image/png;base64,{}\"><figcaption>{}</figcaption></figure>\n",
                               to_base64(png_bytes(figure.image), Base64::usual), as_markup_text(figure.caption)));
    for (const ReportTable& table : findings.tables)
        file.write(html_of(table));
    file.write("</html>\n");
}

} // namespace frusta
