#include "ui/section/section_panel.h"

namespace frusta::ui {
namespace {

void add_plane_handle(Sketch& sketch, Composition::Entry& camera, const Workspace& ui, std::size_t i) {
    const dvec4 plane = ui.good().clip_planes[i];
    const Extent extent = world_extent(ui.good());
    const double size = length(dvec3(plane));
    const dvec3 normal = dvec3(plane) / size, u = perpendicular(normal), v = cross(normal, u);
    const dvec3 middle = extent.box.center() - normal * (dot(plane, dvec4(extent.box.center(), 1)) / size);
    const auto side = [&](dvec3 along) {
        return along * (0.55 * dot(abs(along), extent.box.size()) + extent.radius / 50);
    };
    const std::array corners{middle - side(u) - side(v), middle + side(u) - side(v), middle + side(u) + side(v),
                             middle - side(u) + side(v)};
    sketch.outline(corners, {faded(sketch.palette.accent, 0.7), 1});

    const dvec3 grip = sketch.project(middle + side(v)) ? middle + side(v) : middle;
    const auto at = sketch.project(grip);
    if (!at) return;
    const Pipeline& shown = camera.pane.shots[0].pipeline;
    const double pixel = pixel_size(shown, depth_of(shown, grip));
    // Pixels on the screen for a pixel's length along the normal. Seen face on, dragging up moves the plane away.
    dvec2 along =
        dvec2(transformed(viewport_matrix(shown.viewport) * shown.world_to_clip(), grip + normal * pixel) - *at);
    if (!(length(along) > 0.15)) along = {0, 1};
    for (const double sign : {-1.0, 1.0})
        sketch.drawing.arrow(*at, dvec2(*at) + normalize(along) * (sign * 26 * sketch.drawing.pixel_ratio),
                             {sketch.palette.accent, 2});
    sketch.marker(grip, sketch.palette.accent);
    const dvec2 to_scene = dvec2(ui.good().size) / dvec2(camera.pane.size);
    camera.handles.push_back({dvec2(*at) * to_scene, "the clip plane", [=](Scene& scene, dvec2 to) {
                                  if (i < scene.clip_planes.size())
                                      scene.clip_planes[i].w = plane.w - size * pixel *
                                                                             dot(to / to_scene - dvec2(*at), along) /
                                                                             dot(along, along);
                              }});
}

} // namespace

void add_plane_handles(const Workspace& ui, Sketch& sketch, Composition::Entry& camera) {
    for (std::size_t i = 0; i < ui.good().clip_planes.size(); ++i)
        add_plane_handle(sketch, camera, ui, i);
}

} // namespace frusta::ui
