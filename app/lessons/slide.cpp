#include "lessons/slide.h"

#include "render/camera_pane.h"

namespace frusta {
namespace {

int caption_width(const Scene& scene) {
    const Classroom& classroom = scene.classroom;
    return scene.pane == PaneKind::all && classroom.captioned && !classroom.caption.text.empty()
               ? classroom.slide_size.x * 27 / 100
               : 0;
}

/// Writes the caption from the top, and gives the height that is left.
double write_caption(Drawing& drawing, const Scene& scene, const Board& board, dvec2 size) {
    const Palette palette = palette_on(scene.look.background);
    const double margin = 22 * drawing.ink, width = size.x - 2 * margin;
    double y = size.y - margin;
    const auto paragraph = [&](const std::string& text, Colour colour, double points, Typeface face) {
        for (const std::string& line : wrapped(with_figures(text, board), face, points * drawing.ink, width)) {
            drawing.text({margin, y}, line, {colour, {0, 1}, points, face});
            y -= 1.45 * points * drawing.ink;
        }
        y -= 12 * drawing.ink;
    };
    const Caption& caption = scene.classroom.caption;
    paragraph(caption.title, palette.text, 21, Typeface::bold);
    paragraph(caption.text, palette.text, 16, Typeface::regular);
    for (const Readout& readout : board.readouts) {
        drawing.text({margin, y}, readout.name, {palette.faint, {0, 1}, 14});
        drawing.text({margin + width, y}, readout.value, {palette.gold, {1, 1}, 14});
        y -= 22 * drawing.ink;
    }
    return y;
}

Pane caption_pane(const Scene& scene, const Board& board, ivec2 size, Look look) {
    // As large as the column's width allows, and smaller if the text would run out of the bottom.
    Pane pane = blank_pane(size, look, size.x / 345.0);
    for (int tries = 0; tries < 20 && write_caption(pane.overlay, scene, board, size) < 0; ++tries)
        pane.overlay = {0.9 * pane.overlay.ink};
    return pane;
}

} // namespace

ivec2 cell_size(ivec2 area, std::size_t count) {
    return max(ivec2((area.x + pane_gap) / static_cast<int>(count) - pane_gap, area.y), 1);
}

ivec2 slide_cell_size(const Scene& scene) {
    return cell_size(scene.classroom.slide_size - ivec2(caption_width(scene), 0), shown_panes(scene).size());
}

ivec2 fitted_size(ivec2 picture, ivec2 cell) {
    const dvec2 factors = dvec2(cell) / dvec2(picture);
    return max(round(dvec2(picture) * std::min(factors.x, factors.y)), 1.0);
}

Board titled_board(const Scene& scene, ivec2 cell, double ink) {
    // Figures speak of the scene's own pixels, so they are computed at its size; only the picture is fitted.
    Board board = compose_board(scene.fixed_size ? scene : resized(scene, cell), cell, ink);
    if (scene.fixed_size)
        board.panes[PaneKind::camera] =
            compose_board(resized(scene, fitted_size(scene.size, cell)), cell, ink).panes[PaneKind::camera];

    const Palette palette = palette_on(scene.look.background);
    Pane& camera = board.panes[PaneKind::camera].pane;
    if (const Rect viewport = camera.shots[0].pipeline.viewport; scene.viewport)
        camera.overlay.rectangle(viewport.origin(), viewport.origin() + viewport.size(), {palette.accent, 1});
    for (auto& [kind, entry] : board.panes)
        entry.pane.overlay.text({12 * ink, entry.pane.size.y - 16 * ink}, title_of(kind, scene),
                                {palette.faint, {0, 0.5}, 13, Typeface::bold});
    return board;
}

Pane lone_camera_pane(const Scene& scene, double ink) {
    if (scene.classroom.figure.empty() && !scene.classroom.traced) return camera_pane(scene, ink);
    return compose_board(scene, scene.size, ink).panes[PaneKind::camera].pane;
}

Picture picture_of(const Scene& scene) {
    if (scene.pane == PaneKind::camera) return picture_of(lone_camera_pane(scene, ink_for(scene.size)));
    const ivec2 size = scene.classroom.slide_size, cell = slide_cell_size(scene);
    Board board = titled_board(scene, cell, ink_for(size));
    Picture picture{size, scene.look};
    const Palette palette = palette_on(scene.look.background);
    picture.look.background = to_rgba8(mix(palette.paper, Colour(0, 0, 0, 1), palette.dark ? 0.28F : 0.05F));

    int x = 0;
    for (const PaneKind kind : shown_panes(scene)) {
        const Pane& pane = board.panes[kind].pane;
        picture.panes.push_back({ivec2(x, 0) + (cell - pane.size) / 2, pane});
        x += cell.x + pane_gap;
    }
    if (const int width = caption_width(scene); width > 0)
        picture.panes.push_back({{size.x - width, 0}, caption_pane(scene, board, {width, size.y}, picture.look)});
    return picture;
}

} // namespace frusta
