#pragma once

#include "formats/text/text.h"

#include <vector>

namespace frusta {

/// Rows of numbers, as spreadsheets and instruments save them: parted by commas, semicolons, bars, tabs or spaces,
/// perhaps in quotes, perhaps with decimal commas, and under a sep= line, titles, headings and units.
class RowReader {
public:
    /// `text` comes from decode_text(), and must outlive the reader.
    RowReader(Path file, std::string_view text, Progress* progress = nullptr);

    /// Moves to the next row that has a cell. A comment is none, but an error such as #DIV/0! is.
    bool next_row();

    /// Without quotes, and without the empty ones at the end.
    std::vector<std::string_view> cells;

    [[nodiscard]] bool has_number(int column) const;
    [[nodiscard]] bool has_error() const;

    /// Throws an error that names the line and the column.
    [[nodiscard]] double number(int column, const char* what) const;

    struct Heading {
        std::string written, word; ///< the first word, in lower case, so "X [m]" and "x_m" are both x
    };

    /// This row, taken as headings.
    [[nodiscard]] std::vector<Heading> headings() const;

    /// Says that they were, so that the rows below are parted as this one is.
    void accept_headings();

    [[nodiscard]] const TextReader& place() const { return text_; }

private:
    void split_row();

    TextReader text_;
    std::string_view line_;
    char separator_ = 0; ///< unless each row is to tell
};

/// The first column whose heading is one of the words, or -1.
[[nodiscard]] int column_called(const std::vector<RowReader::Heading>& headings,
                                std::initializer_list<std::string_view> words);

/// Rows above the numbers that may be titles, headings and units.
inline constexpr int most_heading_rows = 12;

} // namespace frusta
