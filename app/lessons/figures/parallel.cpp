#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/projective.h"

#include <algorithm>

namespace frusta {
namespace {

dvec3 axis_scales(const Pipeline& pipeline) {
    return {length(projected_step(pipeline, unit_axis(0))), length(projected_step(pipeline, unit_axis(1))),
            length(projected_step(pipeline, unit_axis(2)))};
}

/// The name of the scene's projection: a leaf of the family tree.
std::string species_of(const Stage& stage) {
    const Projection& projection = stage.scene.view.projection;
    const auto equal = [](double a, double b) { return std::abs(a - b) < 0.004; };
    if (!stage.pipeline.parallel) {
        int count = 0;
        for (int axis = 0; axis < 3; ++axis)
            count += vanishing_point(stage.pipeline, unit_axis(axis)) ? 1 : 0;
        return count == 1 ? "one-point" : count == 2 ? "two-point" : "three-point";
    }
    if (projection.kind == ProjectionKind::oblique && projection.oblique_length != 0)
        return equal(projection.oblique_length, 1)     ? "cavalier"
               : equal(projection.oblique_length, 0.5) ? "cabinet"
                                                       : "general";
    const dvec3 s = axis_scales(stage.pipeline);
    if (equal(s.x, 0) || equal(s.y, 0) || equal(s.z, 0)) return "multiview";
    const int pairs = (equal(s.x, s.y) ? 1 : 0) + (equal(s.y, s.z) ? 1 : 0) + (equal(s.x, s.z) ? 1 : 0);
    return pairs >= 2 ? "isometric" : pairs == 1 ? "dimetric" : "trimetric";
}

/// A unit step along each axis, with the length at which it is drawn.
void foreshortening(Stage& stage) {
    stage.readout("kind", species_of(stage));
    if (!stage.pipeline.parallel) return;
    const dvec3 scales = axis_scales(stage.pipeline);
    const Box box = world_extent(stage.scene).box;
    const dvec3 corner(box.max.x, box.min.y, box.max.z);
    for (int axis = 0; axis < 3; ++axis) {
        const dvec3 step = unit_axis(axis) * (axis == 1 ? 1.0 : -1.0);
        stage.camera.line(corner, corner + step, {stage.palette.background, 6});
        stage.camera.line(corner, corner + step, {stage.palette.axis[axis], 3.5});
        stage.camera.label(corner + step / 2.0, short_number(std::round(scales[axis] * 1000) / 1000),
                           stage.palette.axis[axis], axis == 1 ? dvec2(-12, 0) : dvec2(axis == 0 ? -8 : 12, -15));
        stage.readout(std::string{"xyz"[axis]} + " is drawn", scales[axis] < 1e-9 ? 0 : scales[axis]);
    }
    const Projection& projection = stage.scene.view.projection;
    if (projection.kind == ProjectionKind::oblique)
        stage.readout("projectors", glm::degrees(std::atan2(1, std::abs(projection.oblique_length))), "°");
}

void family_tree(Stage& stage) {
    struct Node {
        const char* name;
        int parent;
        dvec2 at;
    };
    static const std::array<Node, 16> tree{{{"planar", -1, {38, 205}},
                                            {"parallel", 0, {112, 305}},
                                            {"perspective", 0, {122, 75}},
                                            {"orthographic", 1, {198, 378}},
                                            {"oblique", 1, {198, 215}},
                                            {"multiview", 3, {410, 425}},
                                            {"axonometric", 3, {280, 338}},
                                            {"isometric", 6, {410, 375}},
                                            {"dimetric", 6, {410, 338}},
                                            {"trimetric", 6, {410, 301}},
                                            {"cavalier", 4, {410, 250}},
                                            {"cabinet", 4, {410, 215}},
                                            {"general", 4, {410, 180}},
                                            {"one-point", 2, {410, 112}},
                                            {"two-point", 2, {410, 75}},
                                            {"three-point", 2, {410, 38}}}};
    std::array<bool, tree.size()> on_path{};
    for (auto node = std::ranges::find(tree, species_of(stage), &Node::name) - tree.begin(); node >= 0;
         node = tree[node].parent)
        on_path[node] = true;
    const Palette& p = stage.palette;
    const dvec2 stretch(stage.widen(), 1);
    for (std::size_t i = 1; i < tree.size(); ++i)
        stage.diagram.line(tree[tree[i].parent].at * stretch, tree[i].at * stretch,
                           on_path[i] ? Pen{p.gold, 2.5} : Pen{faded(p.faint, 0.5), 1});
    for (std::size_t i = 0; i < tree.size(); ++i)
        stage.diagram.text(tree[i].at * stretch, tree[i].name,
                           {.colour = on_path[i] ? p.background : p.text,
                            .plate = on_path[i] ? p.gold : mix(p.background, p.faint, 0.2F)});
    foreshortening(stage);
}

/// Third-angle layout: the top view above the front, and the right view beside it.
void multiview(Stage& stage) {
    const Extent extent = world_extent(stage.scene);
    Pane& sheet = stage.pane(PaneKind::figure);
    const int side = std::max(std::min(sheet.size.x, sheet.size.y) / 2 - 4, 1);
    const ivec2 corner = sheet.size / 2 - side;
    for (const auto& [which, cell] :
         {std::pair(StandardView::front, ivec2(0, 0)), {StandardView::top, {0, 1}}, {StandardView::right, {1, 0}}}) {
        const dvec3 middle = extent.box.center();
        const View view{
            turned_to({middle + 3 * extent.radius, middle}, which, stage.scene.up_axis),
            {.kind = ProjectionKind::orthographic, .bottom = -1.15 * extent.radius, .top = 1.15 * extent.radius}};
        const ivec2 origin = corner + cell * side;
        stage.second_view(make_pipeline(stage.pipeline.model, view, {origin.x, origin.y, side, side}, extent));
        sheet.overlay.rectangle(dvec2(origin) + 3.0, dvec2(origin + side) - 3.0, {faded(stage.palette.faint, 0.4), 1});
        sheet.overlay.text(dvec2(origin) + 8.0 * sheet.overlay.pixel_ratio, name_of(which),
                           {stage.palette.text, {0, 0}});
    }
    stage.readout("kind", species_of(stage));
}

} // namespace

std::vector<Figure> parallel_figures() {
    return {{"foreshortening", foreshortening}, {"family-tree", family_tree}, {"multiview", multiview}};
}

} // namespace frusta
