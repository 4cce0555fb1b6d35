#include "lessons/slides/slide.h"

#include "lessons/slides/calls.h"
#include "lessons/slides/matrices.h"
#include "lessons/slides/sheet.h"
#include "pane/camera_pane.h"
#include "pane/labels.h"
#include "pane/panels.h"

namespace frusta {
namespace {

bool is_captioned(const Scene& scene) {
    return scene.pane == PaneKind::all && scene.classroom.captioned && !scene.classroom.caption.text.empty();
}

/// What the words above and the matrices on the right leave to the panes.
ivec2 panes_area(const Scene& scene) {
    const ivec2 size = scene.classroom.slide_size;
    if (!is_captioned(scene)) return size;
    const bool matrices = scene.classroom.matrices != MatrixStrip::none || scene.classroom.caption.shows_shader();
    return max(ivec2(matrices ? size.x * 72 / 100 : size.x, size.y * 76 / 100), 1);
}

Sheet caption_sheet(const Scene& scene, const Composition& composition) {
    const Palette palette = palette_on(scene.look.background);
    const Caption& caption = scene.classroom.caption;
    Sheet sheet(palette);
    if (!caption.title.empty())
        sheet.prose(with_figures(caption.title, composition), palette.text, Typeface::bold, 1.35);
    sheet.prose(with_figures(caption.text, composition), palette.text);
    for (const Readout& readout : composition.readouts)
        if (scene.classroom.exercise == 0 && caption.text.find('{' + readout.name + '}') == std::string::npos)
            sheet.word(readout.name + ": " + readout.value, palette.gold);
    return sheet;
}

Sheet matrices_sheet(const Scene& scene) {
    const Palette palette = palette_on(scene.look.background);
    const Classroom& classroom = scene.classroom;
    Sheet sheet(palette);
    if (classroom.caption.shows_shader()) {
        sheet.code(classroom.shader.in_use(), palette.text);
        sheet.gap();
    }
    if (classroom.matrices == MatrixStrip::none) return sheet;
    if (classroom.exercise > 0 && classroom.figure.empty()) { // the question is what is wrong with them
        for (const std::string& call : calls_in_brief(scene))
            sheet.line(call, palette.accent);
        return sheet;
    }
    std::vector<Factor> factors = strip_of(scene, classroom.matrices);
    const bool product = classroom.matrices == MatrixStrip::product;
    if (product) factors.pop_back();
    for (std::size_t i = 0; i < factors.size(); ++i) {
        if (!product && i > 0) factors[i].name.insert(0, i == 1 ? "= " : "× ");
        sheet.matrix(factors[i], product || i == 0 ? palette.accent : palette.gold, 4, dmat4(0), classroom.symbols);
        sheet.gap();
    }
    return sheet;
}

Pane sheet_pane(const Sheet& sheet, ivec2 size, const Look& look, double unit, dvec2 anchor) {
    Pane pane = blank_pane(max(size, 1), look, 1);
    const dvec2 margin = dvec2(anchor.x == 0 ? 20 : 8, 8) * unit, room = dvec2(size) - 2.0 * margin;
    sheet.draw(pane.overlay, margin, room, sheet.fitting_size(room, 26 * unit), anchor);
    return pane;
}

/// The camera's pane with the lesson's drawing, whose labels are yet to be arranged.
Pane drawn_camera_pane(Scene scene, double pixel_ratio) {
    const Classroom& classroom = scene.classroom;
    if (classroom.figure.empty() && !classroom.traced && !classroom.target) return camera_pane(scene, pixel_ratio);
    scene.pane = PaneKind::camera;
    return compose_classroom(scene, scene.size, pixel_ratio).panes[PaneKind::camera].pane;
}

ivec2 cell_step(ivec2 area) {
    return area.y > area.x ? ivec2(0, 1) : ivec2(1, 0);
}

} // namespace

ivec2 cell_size(ivec2 area, std::size_t count) {
    const ivec2 counts = 1 + cell_step(area) * (static_cast<int>(count) - 1);
    return max((area + pane_gap) / counts - pane_gap, 1);
}

ivec2 cell_corner(ivec2 area, std::size_t count, std::size_t place) {
    return cell_step(area) * (cell_size(area, count) + pane_gap) * static_cast<int>(place);
}

ivec2 slide_cell_size(const Scene& scene) {
    return cell_size(panes_area(scene), shown_panes(scene).size());
}

Composition titled_classroom(const Scene& scene, const PaneSizes& sizes, double pixel_ratio) {
    const ivec2 cell = sizes.of(PaneKind::camera);
    // Figures speak of the scene's own pixels, so they are computed at its size; only the picture is fitted.
    Composition composition = compose_classroom(scene.fixed_size ? scene : resized(scene, cell), sizes, pixel_ratio);
    if (scene.fixed_size)
        composition.panes[PaneKind::camera].pane =
            drawn_camera_pane(resized(scene, fitted_size(scene.size, cell)), pixel_ratio);

    const Palette palette = palette_on(scene.look.background);
    Pane& camera = composition.panes[PaneKind::camera].pane;
    if (const Rect viewport = camera.shots[0].pipeline.viewport; scene.viewport)
        camera.overlay.rectangle(viewport.origin(), viewport.origin() + viewport.size(), {palette.accent, 1});
    for (const PaneKind kind : shown_panes(scene)) {
        Pane& pane = composition.panes[kind].pane;
        pane.overlay.text({12 * pixel_ratio, pane.size.y - 16 * pixel_ratio}, title_of(kind, scene),
                          {palette.faint, {0, 0.5}, least_text_size, Typeface::bold, {}, Yield::never});
        arrange_labels(pane);
    }
    return composition;
}

Pane lone_camera_pane(const Scene& scene, double pixel_ratio) {
    Pane pane = drawn_camera_pane(scene, pixel_ratio);
    if (!scene.classroom.figure.empty()) arrange_labels(pane);
    return pane;
}

Picture picture_of(const Sheet& sheet, ivec2 size, const Look& look) {
    return picture_of(sheet_pane(sheet, size, look, size.y / 720.0, {0, 0.9}));
}

Picture picture_of(const Scene& scene, const Sheet* beside) {
    if (is_figure(scene)) return figure_of(scene, pixel_ratio_for(scene.size));
    if (scene.pane == PaneKind::camera) return picture_of(lone_camera_pane(scene, pixel_ratio_for(scene.size)));
    const ivec2 size = scene.classroom.slide_size, area = panes_area(scene), cell = slide_cell_size(scene);
    const double unit = std::min(size.x / 1024.0, size.y / 720.0);
    Composition composition =
        titled_classroom(scene, cell, is_captioned(scene) ? std::max(1.0, 1.15 * unit) : pixel_ratio_for(size));
    Picture picture{size, scene.look};
    const Palette palette = palette_on(scene.look.background);
    picture.look.background = to_rgba8(mix(palette.background, Colour(0, 0, 0, 1), palette.dark ? 0.28F : 0.05F));

    const std::vector<PaneKind> kinds = shown_panes(scene);
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        const Pane& pane = composition.panes[kinds[i]].pane;
        const ivec2 corner = cell_corner(area, kinds.size(), i);
        picture.panes.push_back({ivec2(corner.x, area.y - corner.y - cell.y) + (cell - pane.size) / 2, pane});
    }
    if (area.y < size.y)
        picture.panes.push_back(
            {{0, area.y},
             sheet_pane(caption_sheet(scene, composition), {size.x, size.y - area.y}, picture.look, unit, {0, 0.5})});
    if (area.x < size.x)
        picture.panes.push_back({{area.x, 0},
                                 sheet_pane(beside != nullptr ? *beside : matrices_sheet(scene),
                                            {size.x - area.x, area.y}, picture.look, unit, {0.5, 0.5})});
    return picture;
}

} // namespace frusta
