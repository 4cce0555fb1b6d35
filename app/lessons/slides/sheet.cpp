#include "lessons/slides/sheet.h"

#include "lessons/slides/matrices.h"
#include "lessons/slides/tex.h"

#include <numeric>

namespace frusta {
namespace {

constexpr double sheet_leading = 1.4; // lines, in text sizes

void put(Drawing& drawing, dvec2 at, const Sheet::Cell& cell, double across, double size, Typeface face) {
    if (cell.colour.a == 0) return;
    const dvec2 extent(text_width(cell.text, face, size), sheet_leading * size), pad(0.3 * size, 0);
    const dvec2 low = at - dvec2(across, 1) * extent;
    if (cell.plate.a > 0) drawing.fill_rectangle(low - pad, low + extent + pad, cell.plate);
    drawing.text(at - dvec2(0, extent.y / 2), cell.text,
                 {.colour = cell.colour, .anchor = {across, 0.5}, .size = size, .face = face, .yield = Yield::never});
}

} // namespace

void Sheet::add(Block block) {
    block.concealed = concealed_;
    blocks_.push_back(std::move(block));
}

void Sheet::line(std::string text, Colour colour, Typeface face, double scale) {
    // Smaller letters read better than an equation on two lines.
    constexpr std::size_t longest_whole = 64;
    const bool unbroken =
        !text.ends_with('.') && text.size() <= longest_whole && text.find_first_of("=(") != std::string::npos;
    add({.kind = Kind::paragraph, .words = {std::move(text), colour}, .face = face, .scale = scale});
    blocks_.back().unbroken = unbroken;
}

void Sheet::prose(std::string text, Colour colour, Typeface face, double scale) {
    line(std::move(text), colour, face, scale);
    Block& block = blocks_.back();
    block.unbroken = false;
    block.formulas = has_formulas(block.words.text);
    block.from_right = prose_reads_from_right(block.words.text);
}

void Sheet::gap() {
    line("", {}, Typeface::regular, 0.4);
}

void Sheet::word(std::string text, Colour colour) {
    add({Kind::word, {std::move(text), colour}});
}

void Sheet::table(Rows rows) {
    add({Kind::table, {}, std::move(rows)});
}

void Sheet::matrix(const std::string& name, Rows rows, Colour colour) {
    add({Kind::matrix, {name, colour}, std::move(rows)});
}

void Sheet::matrix(const Factor& factor, Colour colour, int size, const dmat4& lit, bool symbols) {
    const Cells cells = cells_of(factor, symbols);
    Rows rows(size);
    for (int row = 0; row < size; ++row)
        for (int column = 0; column < size; ++column)
            rows[row].push_back({cells[row][column], cells[row][column] == "0" ? palette_.faint : palette_.text,
                                 faded(palette_.gold, lit[column][row] != 0 ? 0.3 : 0)});
    matrix(factor.name, std::move(rows), colour);
}

dvec2 Sheet::lay_out_words(Drawing& drawing, const Block& block, double size, double width) {
    dvec2 extent(0);
    size *= block.scale;
    if (block.formulas) {
        const TypeBox box = typeset(
            block.words.text, [&](const std::string& text) { return text_width(text, block.face, 1); }, width / size,
            sheet_leading);
        const dvec2 origin(0, -0.25 - box.above);
        for (const auto& [pen, text, scale] : box.runs)
            drawing.text((origin + pen - dvec2(0, 0.27 * scale)) * size, text,
                         {.colour = block.words.colour,
                          .anchor = {0, 0},
                          .size = size * scale,
                          .face = block.face,
                          .yield = Yield::never});
        for (const auto& [from, to] : box.rules)
            drawing.line((origin + from) * size, (origin + to) * size, {block.words.colour, size / 14});
        return dvec2(box.width, box.above + box.below + sheet_leading - 1) * size;
    }
    const std::vector<std::string> lines =
        wrapped(block.words.text, block.face, size, block.face == Typeface::mono || block.unbroken ? infinity : width);
    for (const std::string& line : lines)
        extent.x = std::max(extent.x, text_width(line, block.face, size));
    for (const std::string& line : lines) {
        const double across = reads_from_right(line) ? 1 : 0;
        put(drawing, {across * extent.x, -extent.y}, {line, block.words.colour}, across, size, block.face);
        extent.y += sheet_leading * size;
    }
    return extent;
}

dvec2 Sheet::lay_out_rows(Drawing& drawing, const Block& block, double size) {
    const bool matrix = block.kind == Kind::matrix;
    const auto face_of = [&](std::size_t column) { return matrix || column > 0 ? Typeface::mono : Typeface::regular; };
    std::vector<double> widths;
    for (const std::vector<Cell>& row : block.rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], text_width(row[i].text, face_of(i), size) + (matrix ? 0.7 : 0.9) * size);
    }
    const double own = std::reduce(widths.begin(), widths.end()) - (matrix ? 0 : 0.9 * size);
    const double width = std::max(own, text_width(block.words.text, Typeface::regular, size)), left = (width - own) / 2;
    put(drawing, {width / 2, 0}, block.words, 0.5, size, Typeface::regular);

    const double top = matrix ? -sheet_leading * size : 0;
    double y = top;
    for (const std::vector<Cell>& row : block.rows) {
        double right = left - (matrix ? 0.35 : 0.9) * size;
        for (std::size_t i = 0; i < row.size(); ++i) {
            right += widths[i];
            const bool words = face_of(i) == Typeface::regular;
            put(drawing, {words ? left : right, y}, row[i], words ? 0 : 1, size, face_of(i));
        }
        y -= (matrix ? 1.3 : 1.6) * size;
    }
    y -= 0.1 * size;
    for (const auto& [x, tick] : {std::pair(left, 0.3 * size), {left + own, -0.3 * size}}) {
        const std::array<dvec2, 4> bracket{{{x + tick, top}, {x, top}, {x, y}, {x + tick, y}}};
        for (int i = 0; i < 3 && matrix; ++i)
            drawing.line(bracket[i], bracket[i + 1], {block.words.colour, size / 12});
    }
    return {width, 0.3 * size - y};
}

dvec2 Sheet::lay_out(Drawing& drawing, double size, double width) const {
    struct Piece {
        Drawing drawing;
        dvec2 extent;
        double x;
    };
    std::vector<Piece> row;
    dvec2 used(0), row_extent(0);
    const auto end_row = [&] {
        for (const Piece& piece : row)
            drawing.add(piece.drawing, {piece.x, -used.y - (row_extent.y - piece.extent.y) / 2}, 1);
        used = {std::max(used.x, row_extent.x), used.y + row_extent.y};
        row.clear();
        row_extent = {};
    };
    for (const Block& block : blocks_) {
        Piece piece{};
        piece.extent = block.rows.empty() ? lay_out_words(piece.drawing, block, size, width)
                                          : lay_out_rows(piece.drawing, block, size);
        if (block.concealed) piece.drawing = {};
        const double gap = (block.kind == Kind::word && size * 2 < piece.extent.x ? 1.5 : 1) * size;
        if (block.kind == Kind::paragraph || row_extent.x + gap + piece.extent.x > width) end_row();
        piece.x = row.empty() ? 0 : row_extent.x + gap;
        if (block.from_right && std::isfinite(width)) piece.x = std::max(width - piece.extent.x, 0.0);
        row_extent = {piece.x + piece.extent.x, std::max(row_extent.y, piece.extent.y)};
        row.push_back(std::move(piece));
        if (block.kind == Kind::paragraph) end_row();
    }
    end_row();
    return used;
}

dvec2 Sheet::extent(double text_size, double width) const {
    Drawing unused;
    return lay_out(unused, text_size, width);
}

double Sheet::fitting_size(dvec2 room, double most) const {
    double fits = 3, too_large = std::floor(most) + 1;
    for (double size = too_large - 1; size > fits; size = std::floor((fits + too_large) / 2))
        (all(lessThanEqual(extent(size, room.x), room)) ? fits : too_large) = size;
    return fits;
}

void Sheet::draw(Drawing& drawing, dvec2 corner, dvec2 room, double text_size, dvec2 anchor) const {
    Drawing own;
    const dvec2 used = lay_out(own, text_size, room.x);
    drawing.add(own, round(corner + (room - used) * anchor + dvec2(0, used.y)), 1);
}

} // namespace frusta
