#include "ui/matrix_view.h"

#include "ui/app.h"
#include "ui/widgets.h"
#include "viewing/notation.h"

namespace frusta::ui {

MatrixCells cells_of(const dmat4& matrix) {
    MatrixCells cells;
    for (int row = 0; row < 4; ++row)
        for (int column = 0; column < 4; ++column)
            cells.rows[row][column] = entry_text(matrix, row, column);
    return cells;
}

void draw_matrix(App& app, const std::string& title, const MatrixCells& cells, float most_width) {
    const Palette& palette = app.theme.palette();
    ImFont* font = app.theme.font(Typeface::mono);
    const float natural = points(14);
    const auto width_of = [&](const std::string& entry) {
        return font->CalcTextSizeA(natural, FLT_MAX, 0, entry.c_str()).x;
    };
    std::array<float, 4> columns{};
    float width = points(10);
    for (int column = 0; column < 4; ++column) {
        for (const auto& row : cells.rows)
            columns[column] = std::max({columns[column], width_of(row[column]), width_of("0")});
        width += columns[column] + points(8);
    }
    const float shrink = std::clamp(most_width / width, 0.3F, 1.0F), line = points(16);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const dvec2 corner = vec(ImGui::GetCursorScreenPos());
    list.AddText(im(corner), packed(palette.faint), title.c_str());
    const dvec2 low = corner + dvec2(0.5, points(19)),
                high = low + dvec2(std::floor(width * shrink) - 1, 4 * line + points(3));
    for (const auto& [x, tick] : {std::pair(low.x, points(4)), std::pair(high.x, -points(4))}) {
        const std::array bracket{im({x + tick, low.y}), im({x, low.y}), im({x, high.y}), im({x + tick, high.y})};
        list.AddPolyline(bracket.data(), 4, packed(palette.faint), 0, points(1));
    }
    for (int row = 0; row < 4; ++row) {
        dvec2 right = low + dvec2(points(1) * shrink, points(3) + static_cast<float>(row) * line);
        for (int column = 0; column < 4; ++column) {
            const std::string& entry = cells.rows[row][column];
            right.x += (columns[column] + points(8)) * shrink;
            if (cells.lit[row][column])
                list.AddRectFilled(im(right - dvec2((columns[column] + points(3)) * shrink, points(1))),
                                   im(right + dvec2(points(3), line - points(2))), packed(faded(palette.gold, 0.3)),
                                   points(3));
            list.AddText(font, natural * shrink, im(right - dvec2(width_of(entry) * shrink, 0)),
                         packed(entry == "0" ? faded(palette.faint, 0.7) : palette.text), entry.c_str());
        }
    }
    ImGui::Dummy(
        im({std::max<double>(high.x - corner.x + 1, ImGui::CalcTextSize(title.c_str()).x), high.y - corner.y + 1}));
}

} // namespace frusta::ui
