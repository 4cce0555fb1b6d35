#include "formats/text/rows.h"

#include "base/strings.h"
#include "formats/text/encoding.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// What a spreadsheet saves where a formula failed, in any language: #DIV/0!, #NAME?, #N/A, #NV, Err:502, or hashes for
/// a column that was too narrow.
bool is_error_cell(std::string_view cell) {
    if (cell.starts_with("Err:")) return true;
    if (cell.size() < 3 || cell[0] != '#' ||
        cell.find_first_of("abcdefghijklmnopqrstuvwxyz ") != std::string_view::npos)
        return false;
    return cell.ends_with('!') || cell.ends_with('?') || cell.starts_with("#N/") || cell == "#NV" ||
           cell.find_first_not_of('#') == std::string_view::npos;
}

std::string_view unquoted(std::string_view cell) {
    return cell.size() >= 2 && cell.front() == '"' && cell.back() == '"' ? trimmed(cell.substr(1, cell.size() - 2))
                                                                         : cell;
}

/// A separator inside quotes parts nothing, and a run of spaces is one.
void split_at(std::string_view line, const char* separators, std::vector<std::string_view>& cells) {
    cells.clear();
    for (std::size_t at = 0; at < line.size();) {
        const std::size_t start =
            line[at] == ' ' && at + 1 < line.size() && line[at + 1] == '"' && *separators != ' ' ? at + 1 : at;
        std::size_t close = line[start] == '"' ? line.find('"', start + 1) : at;
        while (close < line.size() - 1 && line[close] == '"' && line[close + 1] == '"')
            close = line.find('"', close + 2);
        const std::size_t end =
            std::min(line.find_first_of(separators, close == std::string_view::npos ? at : close), line.size());
        std::string_view cell = trimmed(line.substr(at, end - at));
        if (cell.ends_with(',')) cell.remove_suffix(1);
        const bool gap = end < line.size() && (separators[1] == 0 || line[end] == ';' ||
                                               (line[end] == ',' && (at == 0 || line[at - 1] == ',')));
        if (!cell.empty() || gap) cells.push_back(unquoted(cell));
        at = end + 1;
    }
    while (!cells.empty() && cells.back().empty())
        cells.pop_back();
}

} // namespace

RowReader::RowReader(Path file, std::string_view text, Progress* progress) : text_(std::move(file), text, progress) {
    text_.keep_comments();
}

/// Semicolons, or else spaces, are the separators wherever they give three cells. Commas are then decimal points.
void RowReader::split_row() {
    std::string_view line = line_;
    for (std::size_t at = line.find(" #"); at != std::string_view::npos; at = line.find(" #", at + 1))
        if (!is_error_cell(line.substr(at + 1, line.find_first_of(",;|\t ", at + 1) - at - 1)) &&
            std::count(line.begin(), line.begin() + at, '"') % 2 == 0)
            line = line.substr(0, at);
    if (const std::array own{separator_, '\0'}; separator_ != 0) {
        split_at(line, own.data(), cells);
        if (cells.size() >= 3) return;
    }
    for (const char* separators : {";|", " \t", ", \t"}) {
        split_at(line, separators, cells);
        // Spaces may only be those of a remark in the last of several columns.
        if (cells.size() >= 3 && (*separators != ' ' || std::ranges::count(cells[0], ',') < 2)) return;
    }
}

bool RowReader::next_row() {
    while (text_.next_line()) {
        line_ = text_.rest();
        if (const std::string_view bare = unquoted(line_);
            text_.line_number() == 1 && bare.size() >= 4 && equal_ignoring_case(bare.substr(0, 4), "sep=")) {
            separator_ = bare.size() == 4 ? '\t' : bare[4];
            continue;
        }
        split_row();
        if (cells.empty()) continue;
        // A comment may be headings, or a rule of hashes; a failed cell has numbers beside it.
        if (!line_.starts_with('#') ||
            (is_error_cell(cells[0]) && cells.size() >= 3 && (has_number(1) || is_error_cell(cells[1])) &&
             (has_number(1) || cells[0].back() != '#')))
            return true;
    }
    return false;
}

bool RowReader::has_number(int column) const {
    return column >= 0 && column < std::ssize(cells) && parse_number(cells[column]);
}

bool RowReader::has_error() const {
    return std::ranges::any_of(cells, is_error_cell);
}

double RowReader::number(int column, const char* what) const {
    if (column >= std::ssize(cells)) throw text_.expected(fmt::format("column {}", cells.size() + 1).c_str(), "");
    if (const auto value = parse_number(cells[column])) return *value;
    if (is_error_cell(cells[column]))
        throw text_.error(fmt::format("column {} holds the spreadsheet's error {}; mend that cell, or delete its row",
                                      column + 1, excerpt(cells[column])));
    return text_.to_number(cells[column], what);
}

std::vector<RowReader::Heading> RowReader::headings() const {
    const std::size_t found = line_.find_first_of(",;|\t");
    const std::array separator{separator_ != 0                   ? separator_
                               : found != std::string_view::npos ? line_[found]
                                                                 : ' ',
                               found == std::string_view::npos ? '\t' : '\0', '\0'};
    std::vector<std::string_view> pieces;
    split_at(line_, separator.data(), pieces);
    std::vector<Heading> all;
    for (std::string_view piece : pieces) {
        piece.remove_prefix(std::min(piece.find_first_not_of(" /\""), piece.size()));
        const std::string lower = lower_case(piece);
        all.push_back({name_in_utf8(piece), lower.substr(0, lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz"))});
    }
    return all;
}

void RowReader::accept_headings() {
    if (const std::size_t found = line_.find_first_of(",;|\t"); separator_ == 0 && found != std::string_view::npos)
        separator_ = line_[found];
}

int column_called(const std::vector<RowReader::Heading>& headings, std::initializer_list<std::string_view> words) {
    const auto found = std::ranges::find_first_of(headings, words, {}, &RowReader::Heading::word);
    return found == headings.end() ? -1 : static_cast<int>(found - headings.begin());
}

} // namespace frusta
