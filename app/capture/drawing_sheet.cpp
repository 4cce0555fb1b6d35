#include "capture/drawing_sheet.h"

#include "base/error.h"
#include "base/strings.h"
#include "capture/dimensions.h"
#include "capture/still.h"
#include "lessons/slides/slide.h"
#include "pane/measurements.h"
#include "pane/panels.h"
#include "scene/subject.h"
#include "vector/occluders.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {
namespace {

constexpr double paper_margin = 10 * millimetre;

ivec2 pixels_of(const Paper& paper) {
    return round(paper.millimetres() * millimetre);
}

/// At 1:1. A model without a unit is taken to be in millimetres.
double pixels_to_a_unit(const Scene& scene) {
    const std::string unit = unit_of(scene);
    const auto length = unit.empty() ? 1 : millimetres_in(unit);
    if (!length)
        throw usage_error("a scale needs a known unit, and " + excerpt(unit) +
                          " is none; name one such as mm, m or in");
    return *length * millimetre;
}

/// What the clip planes leave of the parts that are shown.
Subject what_is_drawn(const Scene& scene) {
    std::vector<dvec3> points;
    bool shown = false;
    for (const SceneModel& entry : scene.models) {
        const auto shape = model_of(entry.shown()).get();
        const Model& model = *shape;
        shown = shown || model.totals.triangles + model.totals.lines + model.totals.points > 0;
        for (const Placement& placement : scene.clip_planes.empty() ? std::span<const Placement>() : model.placements) {
            const Mesh& mesh = model.mesh_of(placement);
            const dmat4 to_world = model_matrix(scene.transforms) * placement.matrix;
            for_each_kind(mesh, [&](const auto& elements) {
                Polygon3 piece;
                for (const Index corner : elements.indices) {
                    piece.push_back(transformed(to_world, mesh.positions[corner]));
                    if (std::ssize(piece) < elements.corners) continue;
                    for (const dvec4 plane : scene.clip_planes)
                        piece = clip_polygon(piece, plane);
                    std::ranges::move(std::exchange(piece, {}), std::back_inserter(points));
                }
            });
        }
    }
    if (!shown || (points.empty() && !scene.clip_planes.empty()))
        throw usage_error("all of the model is hidden or cut away, so there is nothing to draw");
    return scene.clip_planes.empty() ? subject_of(scene) : subject_of(std::move(points));
}

/// What the models take up from a direction: its lowest and highest u and v, about their middle.
Box span_from(const Subject& subject, const Camera& camera) {
    const auto [u, v, n] = axes_of(camera);
    return {{-subject.reach(-u), -subject.reach(-v), 0}, {subject.reach(u), subject.reach(v), 0}};
}

/// 1, 2 and 5 times a power of ten, on either side of the colon.
double usual_scale(double largest) {
    return round_step(std::clamp(largest * (1 + 1e-9), 1e-9, 1e9));
}

double largest_for_one_view(const Scene& scene) {
    const Subject subject = subject_of(scene);
    const Pipeline pipeline = pipeline_of(scene);
    const ViewVolume& volume = pipeline.volume;
    const dvec2 window = dvec2(volume.right - volume.left, volume.top - volume.bottom) / 2.0;
    dvec2 reach(1e-30);
    for (int axis = 0; axis < 2; ++axis) {
        const dvec4 row = transpose(pipeline.world_to_clip())[axis] * std::abs(window[axis]);
        const double middle = dot(row, dvec4(subject.extent.box.center(), 1)), size = length(dvec3(row));
        for (const double side : {-1.0, 1.0})
            reach[axis] = std::max(reach[axis], side * middle + size * subject.reach(side * dvec3(row) / size));
    }
    const dvec2 most = (dvec2(pixels_of(*scene.paper)) / 2.0 - paper_margin) / reach / pixels_to_a_unit(scene);
    return std::min(most.x, most.y);
}

Picture one_view(Scene scene) {
    const ivec2 size = pixels_of(*scene.paper);
    const std::optional<double> stated = scene.paper->scale;
    if (scene.has_panels()) {
        if (stated) throw usage_error("panels have no scale; draw one model, or the sheet");
        scene.look.column_width = scene.paper->millimetres().x;
        return picture_of(framed_as(scene, size));
    }
    if (!is_parallel(scene.view.projection.kind) || scene.pane != PaneKind::camera) {
        if (stated)
            throw usage_error(
                "only the camera's own parallel view has a scale; choose the orthographic projection, or the sheet");
        return picture_of(framed_as(scene, size));
    }
    const double scale = stated.value_or(usual_scale(largest_for_one_view(scene)));
    const ViewVolume volume = pipeline_of(scene).volume;
    const dvec2 middle = dvec2(volume.left + volume.right, volume.bottom + volume.top) / 2.0,
                half = dvec2(size) / (2 * scale * pixels_to_a_unit(scene));
    Projection& projection = scene.view.projection;
    std::tie(projection.left, projection.right, projection.bottom, projection.top, projection.automatic_width) =
        std::tuple(middle.x - half.x, middle.x + half.x, middle.y - half.y, middle.y + half.y, false);
    scene.size = size;
    scene.viewport.reset();
    Picture picture =
        is_figure(scene) ? figure_of(scene, paper_ratio) : picture_of(lone_camera_pane(scene, paper_ratio));
    if (!stated)
        picture.panes[0].pane.overlay.text({paper_margin, size.y - paper_margin}, "Scale " + scale_text(scale),
                                           {palette_on(scene.look.background).text, {0, 1}, 11});
    return picture;
}

void draw_title_block(Drawing& drawing, const Scene& scene, dvec2 size, double scale, Colour colour) {
    constexpr double row = 8 * millimetre, width = 110 * millimetre;
    drawing.rectangle(dvec2(paper_margin), size - paper_margin, {colour, 1.4});
    const dvec2 corner(size.x - paper_margin - width, paper_margin);
    const std::string name = printable(stem_of(scene)), unit = unit_of(scene).empty() ? "mm" : unit_of(scene);
    for (const int i : {0, 1})
        drawing.rectangle(corner + dvec2(0, i * row), corner + dvec2(width, (i + 1) * row), {colour, 0.8});
    drawing.text(corner + dvec2(2.5 * millimetre, 1.5 * row), name,
                 {colour,
                  {0, 0.5},
                  std::min(13.0, 0.9 * width / paper_ratio / text_width(name, Typeface::bold, 1)),
                  Typeface::bold});
    drawing.text(corner + dvec2(2.5 * millimetre, 0.5 * row),
                 fmt::format("Scale {}   ·   Lengths in {}   ·   Third-angle projection", scale_text(scale), unit),
                 {colour, {0, 0.5}, 10});
}

Picture workshop_drawing(const Scene& scene) {
    using enum StandardView;
    const dvec2 size = pixels_of(*scene.paper);
    const Subject subject = what_is_drawn(scene);
    const dvec3 middle = subject.extent.box.center();
    const double radius = std::max(subject.extent.radius, world_extent(scene).radius);
    const std::array<std::pair<StandardView, ivec2>, 4> views{
        {{front, {0, 0}}, {top, {0, 1}}, {right, {1, 0}}, {isometric, {1, 1}}}};
    std::array<Camera, 4> cameras;
    std::array<Box, 4> spans;
    std::array<dvec2, 2> cells{}; // the widths of the columns, and the heights of the rows
    for (int i = 0; i < 4; ++i) {
        cameras[i] = turned_to({middle + dvec3(0, 0, 3 * radius), middle}, views[i].first, scene.up_axis);
        spans[i] = span_from(subject, cameras[i]);
        for (int axis = 0; axis < 2; ++axis)
            cells[views[i].second[axis]][axis] = std::max(cells[views[i].second[axis]][axis], spans[i].size()[axis]);
    }

    const std::vector<Cylinder> cylinders = cylinders_to_mark(scene);
    std::array<ViewNotes, 4> notes;
    for (int i = 0; i < 4; ++i)
        notes[i].axes = axes_of(cameras[i]);
    share_out(scene, cylinders, notes);
    std::array<dvec2, 2> beside{}; // what those need after each column and each row
    for (int i = 0; i < 4; ++i)
        for (int axis = 0; axis < 2; ++axis)
            beside[views[i].second[axis]][axis] = std::max(beside[views[i].second[axis]][axis], notes[i].room()[axis]);

    // The overall dimensions stand to the left and below, above the title block.
    const dvec2 start = dvec2(30, 36) * millimetre + paper_margin;
    const auto gap_for = [&] { return max(beside[0] + 8 * millimetre, 14 * millimetre); };
    const auto room_for = [&] {
        return max(size - start - gap_for() - beside[1] - paper_margin - 6 * millimetre, 10 * millimetre);
    };
    const auto largest_scale = [&] {
        const dvec2 most = room_for() / max(cells[0] + cells[1], 1e-30) / pixels_to_a_unit(scene);
        return std::min(most.x, most.y);
    };
    if (scene.paper->scale > largest_scale()) beside = {}; // a stated scale comes before their room
    const dvec2 gap = gap_for(), room = room_for();
    const double largest = largest_scale(), scale = scene.paper->scale.value_or(usual_scale(largest));
    if (scale > largest * (1 + 1e-9))
        throw usage_error(fmt::format("at {} the four views do not fit on {}; {} does", scale_text(scale),
                                      capitalized(name_of(scene.paper->size)), scale_text(usual_scale(largest))));
    const double unit = scale * pixels_to_a_unit(scene);
    const dvec2 spare = (room - (cells[0] + cells[1]) * unit) / 3.0;

    const Palette palette = palette_on(scene.look.background);
    Pane pane = blank_pane(size, scene.look, paper_ratio);
    for (int i = 0; i < 4; ++i) {
        const dvec2 second = views[i].second;
        const dvec2 center =
            start + spare + mix(cells[0] * unit / 2.0, (cells[0] + cells[1] / 2.0) * unit + gap + spare, second);
        const dvec2 low = dvec2(spans[i].center()) - center / unit, high = low + size / unit;
        const View view{cameras[i],
                        {.kind = ProjectionKind::orthographic,
                         .left = low.x,
                         .right = high.x,
                         .bottom = low.y,
                         .top = high.y,
                         .automatic_width = false}};
        Shot& shot = pane.shots.emplace_back(
            shot_of(scene, make_pipeline(model_matrix(scene.transforms), view, whole(size), world_extent(scene))));
        shot.look.show_environment = false;

        const dvec2 extent = spans[i].size(), half = extent * unit / 2.0;
        if (views[i].first == isometric)
            shot.look.hidden_lines = HiddenLines::omit;
        else
            draw_centre_lines(pane.overlay, cylinders, shot.pipeline, palette.text);
        draw_notes(pane.overlay, notes[i], shot.pipeline, center + half, palette.text);
        Sketch sketch(pane.overlay, shot.pipeline, palette);
        draw_measurements(sketch, scene, notes[i].others);
        for (const int axis : {0, 1})
            if (axis == 0 ? second.y == 0 : second == dvec2(0))
                draw_dimension(pane.overlay, center - half, center - half + extent * unit * dvec2(unit_axis(axis)),
                               -unit_axis(1 - axis), 9 * millimetre, short_number(extent[axis], 5), palette.text);
    }
    draw_title_block(pane.overlay, scene, size, scale, palette.text);
    return picture_of(pane);
}

} // namespace

Picture picture_on_paper(const Scene& scene) {
    Picture picture = scene.contact_sheet ? workshop_drawing(scene) : one_view(scene);
    if (!picture.millimetres) set_printers_point(picture, millimetre / points_to_a_millimetre);
    return picture;
}

std::optional<std::string> paper_warning(const Scene& scene) {
    if (!scene.paper || !scene.paper->scale || scene.contact_sheet || !is_parallel(scene.view.projection.kind))
        return std::nullopt;
    const double largest = largest_for_one_view(scene);
    if (*scene.paper->scale <= largest) return std::nullopt;
    return fmt::format("at {} the model runs into the margin or off the page; {} fits", scale_text(*scene.paper->scale),
                       scale_text(usual_scale(largest)));
}

} // namespace frusta
