#include "lessons/slide.h"

#include "pane/camera_pane.h"

namespace frusta {
namespace {

int caption_width(const Scene& scene) {
    const Classroom& classroom = scene.classroom;
    return scene.pane == PaneKind::all && classroom.captioned && !classroom.caption.text.empty()
               ? classroom.slide_size.x * 27 / 100
               : 0;
}

/// Writes the caption from the top, and gives the height that is left.
double write_caption(Drawing& drawing, const Scene& scene, const Composition& composition, dvec2 size) {
    const Palette palette = palette_on(scene.look.background);
    const double margin = 22 * drawing.pixel_ratio, width = size.x - 2 * margin;
    double y = size.y - margin;
    const auto paragraph = [&](const std::string& text, Colour colour, double points, Typeface face) {
        for (const std::string& line :
             wrapped(with_figures(text, composition), face, points * drawing.pixel_ratio, width)) {
            drawing.text({margin, y}, line, {colour, {0, 1}, points, face});
            y -= 1.45 * points * drawing.pixel_ratio;
        }
        y -= 12 * drawing.pixel_ratio;
    };
    const Caption& caption = scene.classroom.caption;
    paragraph(caption.title, palette.text, 21, Typeface::bold);
    paragraph(caption.text, palette.text, 16, Typeface::regular);
    for (const Readout& readout : composition.readouts) {
        drawing.text({margin, y}, readout.name, {palette.faint, {0, 1}, 14});
        drawing.text({margin + width, y}, readout.value, {palette.gold, {1, 1}, 14});
        y -= 22 * drawing.pixel_ratio;
    }
    return y;
}

Pane caption_pane(const Scene& scene, const Composition& composition, ivec2 size, const Look& look) {
    // As large as the column's width allows, and smaller if the text would run out of the bottom.
    Pane pane = blank_pane(size, look, size.x / 345.0);
    for (int tries = 0; tries < 20 && write_caption(pane.overlay, scene, composition, size) < 0; ++tries)
        pane.overlay = {0.9 * pane.overlay.pixel_ratio};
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

Composition titled_classroom(const Scene& scene, ivec2 cell, double pixel_ratio) {
    // Figures speak of the scene's own pixels, so they are computed at its size; only the picture is fitted.
    Composition composition = compose_classroom(scene.fixed_size ? scene : resized(scene, cell), cell, pixel_ratio);
    if (scene.fixed_size)
        composition.panes[PaneKind::camera].pane =
            lone_camera_pane(resized(scene, fitted_size(scene.size, cell)), pixel_ratio);

    const Palette palette = palette_on(scene.look.background);
    Pane& camera = composition.panes[PaneKind::camera].pane;
    if (const Rect viewport = camera.shots[0].pipeline.viewport; scene.viewport)
        camera.overlay.rectangle(viewport.origin(), viewport.origin() + viewport.size(), {palette.accent, 1});
    for (auto& [kind, entry] : composition.panes)
        entry.pane.overlay.text({12 * pixel_ratio, entry.pane.size.y - 16 * pixel_ratio}, title_of(kind, scene),
                                {palette.faint, {0, 0.5}, 13, Typeface::bold});
    return composition;
}

Pane lone_camera_pane(const Scene& scene, double pixel_ratio) {
    if (scene.classroom.figure.empty() && !scene.classroom.traced) return camera_pane(scene, pixel_ratio);
    Scene alone = scene;
    alone.pane = PaneKind::camera;
    return compose_classroom(alone, scene.size, pixel_ratio).panes[PaneKind::camera].pane;
}

Picture picture_of(const Scene& scene) {
    if (scene.pane == PaneKind::camera) return picture_of(lone_camera_pane(scene, pixel_ratio_for(scene.size)));
    const ivec2 size = scene.classroom.slide_size, cell = slide_cell_size(scene);
    Composition composition = titled_classroom(scene, cell, pixel_ratio_for(size));
    Picture picture{size, scene.look};
    const Palette palette = palette_on(scene.look.background);
    picture.look.background = to_rgba8(mix(palette.background, Colour(0, 0, 0, 1), palette.dark ? 0.28F : 0.05F));

    int x = 0;
    for (const PaneKind kind : shown_panes(scene)) {
        const Pane& pane = composition.panes[kind].pane;
        picture.panes.push_back({ivec2(x, 0) + (cell - pane.size) / 2, pane});
        x += cell.x + pane_gap;
    }
    if (const int width = caption_width(scene); width > 0)
        picture.panes.push_back({{size.x - width, 0}, caption_pane(scene, composition, {width, size.y}, picture.look)});
    return picture;
}

} // namespace frusta
