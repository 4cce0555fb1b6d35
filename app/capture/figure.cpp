#include "capture/figure.h"

#include "capture/tiles.h"
#include "prepare/prepare.h"
#include "vector/lines.h"
#include "vector/polygons.h"

#include <utility>

namespace frusta {
namespace {

bool is_all_lines(const Shot& shot) {
    return (shot.look.shading == Shading::outline || shot.look.shading == Shading::wireframe) && has_few_lines(shot);
}

bool needs_bitmap(const Pane& pane) {
    const auto has_marks = [](const DrawnModel& entry) {
        return entry.model().totals.points > 0 || entry.defect != Defect::none;
    };
    return pane.film || pane.shadow || pane.cast_shadows || pane.photograph ||
           std::ranges::any_of(pane.shots, [&](const Shot& shot) {
               return !shot.vertex_lines.empty() || !has_few_lines(shot) ||
                      std::ranges::any_of(shot.models, has_marks) ||
                      (shot.look.show_environment && shot.lit_by_environment()) ||
                      !(is_all_lines(shot) || is_flat_and_small(shot));
           });
}

/// Only the GPU knows what an edited shader's model hides of them.
bool guides_stay_in_bitmap(const Pane& pane) {
    return !pane.shots.empty() && !pane.shots[0].vertex_lines.empty();
}

/// Three times the picture's pixels across, and fewer for a large one.
double bitmap_zoom(ivec2 size, bool sharp) {
    const double pixels = 1.0 * size.x * size.y, most = sharp ? 9e6 : 4e6;
    return pixels > 4 * most ? std::sqrt(4 * most / pixels)
                             : std::clamp(std::floor(std::sqrt(most / pixels)), 1.0, 3.0);
}

/// The pane enlarged, with nothing in it that is drawn as a vector. For polygons, it only gives their colours.
Image drawn_without_lines(Renderer& renderer, Pane pane, double zoom, bool for_polygons) {
    const Drawing guides = std::exchange(pane.guides, {zoom * pane.guides.pixel_ratio});
    pane.overlay = pane.guides;
    if (!for_polygons) pane.guides.add(guides, {0, 0}, zoom);
    std::erase_if(pane.guides.marks, [&](const auto& mark) {
        return std::holds_alternative<Letters>(mark) ||
               (std::holds_alternative<Stroke>(mark) && !guides_stay_in_bitmap(pane));
    });
    const auto enlarged = [zoom](ivec2 value) { return ivec2(round(dvec2(value) * zoom)); };
    pane.size = max(enlarged(pane.size), 1);
    for (Shot& shot : pane.shots) {
        const ivec2 origin = enlarged(shot.pipeline.viewport.origin()),
                    size = max(enlarged(shot.pipeline.viewport.size()), 1);
        shot.pipeline.viewport = {origin.x, origin.y, size.x, size.y};
        shot.without_lines = shot.vertex_lines.empty() && has_few_lines(shot);
        if (for_polygons && has_many_layers(shot, false)) draw_from_the_front(shot);
    }
    if (for_polygons) std::tie(pane.look.samples, pane.look.transparent) = std::pair(1, true);
    return capture_image(renderer, picture_of(pane));
}

void add_guide(Panel& panel, const Stroke& stroke, const Occluders* occluders) {
    if (occluders == nullptr) return panel.add(stroke);
    const Segment3 segment{occluders->to_eye(stroke.from), occluders->to_eye(stroke.to)};
    const auto add = [&](double from, double to) {
        const auto at = [&](double t) {
            return t == 0 ? stroke.from : t == 1 ? stroke.to : occluders->to_window(mix(segment[0], segment[1], t));
        };
        const auto colour = [&](double t) { return mix(stroke.from_colour, stroke.to_colour, t); };
        if (from < to) panel.add(Stroke{at(from), at(to), colour(from), colour(to), stroke.width});
    };
    double reached = 0;
    for (const Interval hidden : occluders->hidden_on(segment)) {
        add(reached, hidden.enter);
        reached = hidden.leave;
    }
    add(reached, 1);
}

bool has_any_lines(const Shot& shot) {
    return is_all_lines(shot) || shot.look.edges || shot.look.creases || !shot.clip_planes.empty() ||
           std::ranges::any_of(shot.models, [](const DrawnModel& entry) { return entry.model().totals.lines > 0; });
}

Panel panel_of(Renderer& renderer, const Picture::Placed& placed, double most_zoom) {
    Progress& progress = renderer.progress();
    Requests requests(progress);
    Pane pane = with_colour_maps(placed.pane, requests);
    Panel panel{{placed.corner.x, placed.corner.y, pane.size.x, pane.size.y},
                pane.look.transparent ? vec4(0) : vec4(pane.look.background) / 255.0F};
    if (!pane.pinholes.empty()) { // a lens bends pixels only
        const Drawing overlay = std::exchange(pane.overlay, {pane.overlay.pixel_ratio});
        panel.items.emplace_back(Bitmap{capture_image(renderer, picture_of(pane))});
        for (const auto& mark : overlay.marks)
            std::visit([&](const auto& each) { panel.add(each); }, mark);
        return panel;
    }
    const bool bitmap = needs_bitmap(pane), polygons = !bitmap && !std::ranges::all_of(pane.shots, is_all_lines);
    const bool deep =
        std::ranges::any_of(pane.shots, [&](const Shot& shot) { return has_many_layers(shot, !polygons); });
    const double zoom = std::min({bitmap_zoom(pane.size, bitmap), deep ? 1 : infinity, bitmap ? most_zoom : infinity,
                                  pane.cast_shadows ? 2 : infinity});
    const Image drawn = bitmap || polygons ? drawn_without_lines(renderer, pane, zoom, polygons) : Image();
    if (bitmap) panel.items.emplace_back(Bitmap{drawn});
    // Without a bitmap there is no depth test for the guides' faint sheets, and they lie behind the models.
    for (const auto& mark : pane.guides.marks)
        if (const auto* fill = std::get_if<Fill>(&mark); fill != nullptr && !bitmap) panel.add(*fill);

    std::vector<Ink> lines;
    std::optional<Occluders> first; // which the guides are among
    for (const std::vector<const Shot*>& group : shots_by_camera(pane)) {
        if (bitmap && pane.guides.marks.empty() &&
            std::ranges::none_of(group, [](const Shot* shot) { return has_any_lines(*shot); }))
            continue;
        std::optional<Occluders> other;
        const Occluders& occluders = (group[0] == pane.shots.data() ? first : other).emplace(group, progress);
        if (polygons) std::ranges::move(polygons_of(occluders, drawn, zoom, progress), std::back_inserter(panel.items));
        for (const Shot* shot : group)
            if (has_few_lines(*shot))
                std::ranges::move(lines_of(*shot, occluders, pane.overlay.pixel_ratio, progress),
                                  std::back_inserter(lines));
    }
    for (const auto& mark : pane.guides.marks) {
        if (const auto* stroke = std::get_if<Stroke>(&mark); stroke != nullptr && !guides_stay_in_bitmap(pane))
            add_guide(panel, *stroke, first ? &*first : nullptr);
        if (const auto* letters = std::get_if<Letters>(&mark)) panel.add(*letters);
    }
    std::ranges::move(lines, std::back_inserter(panel.items));
    for (const auto& mark : pane.overlay.marks)
        std::visit([&](const auto& each) { panel.add(each); }, mark);
    return panel;
}

} // namespace

Page page_of(Renderer& renderer, const Picture& picture, const std::optional<Paper>& paper) {
    Page page{picture.size, picture.look.transparent ? vec4(0) : vec4(picture.look.background) / 255.0F};
    page.paper = paper ? paper->millimetres() : picture.millimetres;
    constexpr double dots_to_a_millimetre = 12; // 300 to an inch
    const double most_zoom =
        picture.millimetres ? std::ceil(dots_to_a_millimetre * picture.millimetres->x / picture.size.x) : infinity;
    for (const Picture::Placed& placed : picture.panes)
        page.panels.push_back(panel_of(renderer, placed, most_zoom));
    return page;
}

} // namespace frusta
