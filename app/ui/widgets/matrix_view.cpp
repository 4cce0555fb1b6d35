#include "ui/widgets/matrix_view.h"

#include "lessons/slides/matrices.h"
#include "ui/widgets/widgets.h"

namespace frusta::ui {
namespace {

/// In points.
constexpr float column_gap = 8, sign_width = 17, line_height = 16, title_height = 19;

class GridWriter {
public:
    /// What shrinks keeps its height, so that the rows of a strip stay in line.
    GridWriter(const Workspace& ui, float scale)
        : palette_(ui.palette()), font_(ui.theme.font(Typeface::mono, scale > 1)), unit_(points(scale)),
          line_(points(line_height * std::max(scale, 1.0F))) {}

    [[nodiscard]] float width(const Grid& grid) const {
        float total = 3 * unit_;
        for (std::size_t column = 0; column < grid.rows[0].size(); ++column)
            total += column_width(grid, column);
        return total;
    }

    /// With its sign, and wide enough for its title.
    [[nodiscard]] float advance(const Grid& grid) const {
        return (*grid.sign != 0 ? sign_width * unit_ : 0) +
               std::max(width(grid), ImGui::CalcTextSize(grid.title.c_str()).x * unit_ / points(1));
    }

    void write(const Grid& grid, dvec2 corner) const {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        const double line = line_;
        if (*grid.sign != 0) {
            put(corner + dvec2((sign_width * unit_ - text_width(grid.sign)) / 2, points(title_height) + 1.6 * line),
                grid.sign, palette_.faint);
            corner.x += sign_width * unit_;
        }
        list.AddText(nullptr, body_font_size * std::min(unit_, points(1)), im(corner), packed(palette_.faint),
                     grid.title.c_str());
        const dvec2 low = floor(corner + dvec2(0, points(title_height))) + 0.5;
        const dvec2 high =
            low + floor(dvec2(width(grid) - 1, static_cast<double>(grid.rows.size()) * line + points(3)));
        for (const auto& [x, tick] : {std::pair(low.x, 4 * unit_), std::pair(high.x, -4 * unit_)}) {
            const std::array bracket{im({x + tick, low.y}), im({x, low.y}), im({x, high.y}), im({x + tick, high.y})};
            list.AddPolyline(bracket.data(), 4, packed(palette_.faint), 0, points(1));
        }
        dvec2 right = low + dvec2(-3 * unit_, points(2));
        for (std::size_t column = 0; column < grid.rows[0].size(); ++column) {
            const float room = column_width(grid, column);
            right.x += room;
            for (std::size_t row = 0; row < grid.rows.size(); ++row) {
                const std::string& entry = grid.rows[row][column];
                const dvec2 at = right + dvec2(0, static_cast<double>(row) * line);
                if (grid.lit[column][row] != 0)
                    list.AddRectFilled(im(at - dvec2(room - 5 * unit_, 0)), im(at + dvec2(3 * unit_, line - 1)),
                                       packed(faded(palette_.gold, 0.35)), points(3));
                put(at + dvec2(-text_width(entry), (line - 14 * unit_) / 2), entry,
                    entry == "0" ? faded(palette_.faint, 0.75) : palette_.text);
            }
        }
    }

private:
    [[nodiscard]] float text_width(const std::string& text) const {
        return font_->CalcTextSizeA(14 * unit_, FLT_MAX, 0, text.c_str()).x;
    }

    [[nodiscard]] float column_width(const Grid& grid, std::size_t column) const {
        float widest = 0;
        for (const auto& row : grid.rows)
            widest = std::max(widest, text_width(row[column]));
        return widest + column_gap * unit_;
    }

    void put(dvec2 at, const std::string& text, Colour colour) const {
        ImGui::GetWindowDrawList()->AddText(font_, 14 * unit_, im(at), packed(colour), text.c_str());
    }

    const Palette& palette_;
    ImFont* font_;
    float unit_, line_;
};

} // namespace

std::vector<Grid> grids_of(const Workspace& ui, MatrixStrip which, bool symbols) {
    const std::vector<dmat4> lit = entries_affected(ui.good(), which, ui.pointing.lit_parameter);
    std::vector<Grid> grids;
    for (const Factor& factor : strip_of(ui.good(), which)) {
        Grid grid{.title = factor.name, .lit = lit[grids.size()]};
        for (const auto& row : cells_of(factor, symbols))
            grid.rows.emplace_back(row.begin(), row.end());
        grids.push_back(grid);
    }
    return grids;
}

float width_of_grids(const Workspace& ui, std::span<const Grid> grids) {
    float width = 0;
    for (const Grid& grid : grids)
        width += GridWriter(ui, 1).advance(grid);
    return width;
}

void draw_large_grid(Workspace& ui, const Grid& grid, dvec2 room) {
    const double scale = std::min(
        {room.x / GridWriter(ui, 1).width(grid), (room.y - points(title_height + 4)) / points(4 * line_height), 1.9});
    const GridWriter writer(ui, static_cast<float>(std::max(scale, 0.3)));
    writer.write(grid, vec(ImGui::GetCursorScreenPos()) + dvec2(std::max(room.x - writer.width(grid), 0.0) / 2, 0));
    ImGui::Dummy(im(room));
    name_item("large " + grid.title);
}

void draw_grids(Workspace& ui, std::span<const Grid> grids, float most_width) {
    float widest = 0;
    for (const Grid& grid : grids)
        widest = std::max(widest, GridWriter(ui, 1).advance(grid));
    const GridWriter writer(ui, std::clamp(most_width / widest, 0.3F, 1.0F));
    const dvec2 start = vec(ImGui::GetCursorScreenPos());
    const double height = points(title_height + static_cast<float>(grids[0].rows.size()) * line_height + 4);
    dvec2 offset(0), used(0, height);
    for (const Grid& grid : grids) {
        if (offset.x > 0 && offset.x + writer.advance(grid) > most_width) offset = {0, offset.y + height};
        writer.write(grid, start + offset);
        offset.x += writer.advance(grid);
        used = max(used, offset + dvec2(0, height));
    }
    ImGui::Dummy(im(used));
}

} // namespace frusta::ui
