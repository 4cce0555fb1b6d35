#include "pane/panels.h"

#include "draw/palette.h"
#include "pane/camera_pane.h"
#include "pane/shot.h"
#include "scene/fields.h"
#include "scene/panels.h"

namespace frusta {
namespace {

constexpr double caption_size = 12; // as a drawing counts points, like the legend's numbers

/// They stay apart for the colour-blind, and from the usual colour maps.
constexpr std::array<Colour, most_insets> frame_colours{
    {{0.84F, 0.25F, 0.1F, 1}, {0, 0.45F, 0.7F, 1}, {0.9F, 0.62F, 0, 1}, {0.8F, 0.47F, 0.65F, 1}}};

/// The scene with one of its models, and what has been measured on that.
Scene scene_in_panel(Scene scene, Index model, const PanelLayout& layout) {
    scene.models = {scene.models[model]};
    std::erase_if(scene.measurements, [&](const Measurement& each) {
        return std::ranges::any_of(each.anchors, [&](const Anchor& anchor) { return anchor.model != model; });
    });
    for (Measurement& each : scene.measurements)
        for (Anchor& anchor : each.anchors)
            anchor.model = 0;
    scene.look.panels = 0;
    scene.look.legend = false;
    scene.size = layout.cell;
    scene.viewport = layout.view;
    return scene;
}

/// The same camera, with a viewport so large that only the region falls in the frame.
Scene magnified(Scene scene, const InsetPlace& place) {
    const Rect view = scene.viewport_rect();
    const dvec2 sizes = dvec2(place.frame.size()) / (place.high - place.low);
    const double zoom = std::min(std::min(sizes.x, sizes.y), 1e6 / std::max(view.width, view.height));
    const ivec2 origin = round((dvec2(view.origin()) - place.low) * zoom), size = round(dvec2(view.size()) * zoom);
    scene.viewport = {origin.x, origin.y, size.x, size.y};
    scene.size = place.frame.size();
    scene.look.axes = scene.look.legend = scene.look.transparent = false;
    return scene;
}

/// The two lines between like corners that run outside both rectangles.
void join_frames(Drawing& drawing, const InsetPlace& place, const Pen& pen) {
    const dvec2 low = place.frame.origin(), high = low + dvec2(place.frame.size());
    for (const dvec2 corner : {dvec2(0, 0), {1, 0}, {0, 1}, {1, 1}}) {
        const dvec2 from = mix(place.low, place.high, corner), to = mix(low, high, corner),
                    inward = (to - from) * (0.5 - corner);
        if (inward.x * inward.y < 0) drawing.line(from, to, pen);
    }
}

void add_view(Picture& picture, ivec2 corner, const Scene& scene, double pixel_ratio,
              const std::vector<InsetPlace>& places, const std::vector<Shape>& scaled_with) {
    const std::size_t own = picture.panes.size();
    const auto add = [&](ivec2 place, const Scene& shown) -> Pane& {
        Pane& pane = picture.panes.emplace_back(Picture::Placed{place, camera_pane(shown, pixel_ratio)}).pane;
        with_pinholes(pane, [&](Pane& each) { each.shots[0].scaled_with = scaled_with; });
        return pane;
    };
    add(corner, scene);

    for (std::size_t i = 0; i < places.size(); ++i) {
        const InsetPlace& place = places[i];
        const Pen pen{frame_colours[i], 1.3};
        const dvec2 inward(pen.width * pixel_ratio / 2);
        add(corner + place.frame.origin(), magnified(scene, place))
            .overlay.rectangle(inward, dvec2(place.frame.size()) - inward, pen);
        Drawing& overlay = picture.panes[own].pane.overlay;
        overlay.rectangle(place.low, place.high, pen);
        join_frames(overlay, place, {pen.colour, 0.6});
    }
}

Picture panels_of(Scene scene) {
    const PanelLayout layout = panel_layout(scene);
    const double pixel_ratio = layout.point * scene.look.text_size / caption_size;

    // What would follow from each model alone is decided for them all.
    const Shot all = camera_shot_of(scene);
    scene.look.lighting = all.settled_lighting();
    const bool ranged = scene.look.shading == Shading::depth;
    std::vector<Shape> with_field;
    Pane legend = blank_pane(layout.legend.size(), scene.look, pixel_ratio);
    legend.shots = {all};
    legend.shots[0].models.clear();
    std::vector<Scene> panels;
    for (Index i = 0; i < scene.models.size(); ++i) {
        if (!field_shown_by(panels.emplace_back(scene_in_panel(scene, i, layout)))) continue;
        with_field.push_back(all.models[i].shape);
        legend.shots[0].models.push_back(all.models[i]);
    }

    Picture picture{.size = scene.size, .look = scene.look, .millimetres = layout.millimetres};
    const std::vector<InsetPlace> places = inset_places(scene, layout.view);
    for (std::size_t i = 0; i < panels.size(); ++i) {
        const std::size_t own = picture.panes.size();
        add_view(picture, layout.corner_of(i), panels[i], pixel_ratio, places, with_field);
        Pane& pane = picture.panes[own].pane;
        if (ranged) pane.shots[0].among = all.extent();
        const std::string caption = caption_of(scene.models[i]);
        const double size = std::min(caption_size, 0.96 * layout.cell.x / pixel_ratio /
                                                       std::max(text_width(caption, Typeface::regular, 1), 1e-9));
        pane.overlay.text({layout.cell.x / 2.0, layout.view.y - 0.1 * caption_size * pixel_ratio}, caption,
                          {palette_on(scene.look.background).text, {0.5, 1}, size});
    }
    legend.legend = whole(legend.size);
    legend.legend_alone = true;
    if (!layout.legend.empty()) picture.panes.push_back({layout.legend.origin(), legend});
    set_printers_point(picture, layout.point);
    return picture;
}

} // namespace

bool is_figure(const Scene& scene) {
    return scene.has_panels() || (!scene.insets.empty() && scene.pane == PaneKind::camera && !scene.contact_sheet &&
                                  !intersection(scene.viewport_rect(), whole(scene.size)).empty());
}

Picture figure_of(const Scene& scene, double pixel_ratio) {
    if (scene.has_panels()) return panels_of(scene);
    Picture picture{scene.size, scene.look};
    add_view(picture, {0, 0}, scene, pixel_ratio,
             inset_places(scene, intersection(scene.viewport_rect(), whole(scene.size))), {});
    return picture;
}

} // namespace frusta
