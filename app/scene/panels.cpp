#include "scene/panels.h"

#include "base/strings.h"
#include "draw/pane.h"
#include "scene/fields.h"
#include "scene/subject.h"

namespace frusta {
namespace {

std::optional<double> fixed_aspect(const Projection& projection) {
    if (!has_window(projection.kind)) return projection.aspect;
    if (projection.automatic_width) return std::nullopt;
    return std::abs((projection.right - projection.left) / (projection.top - projection.bottom));
}

} // namespace

ivec2 PanelLayout::corner_of(std::size_t panel) const {
    return top_left + cell * ivec2(static_cast<int>(panel) % columns, -1 - static_cast<int>(panel) / columns);
}

Rect PanelLayout::viewport_of(std::size_t panel) const {
    const ivec2 origin = corner_of(panel) + view.origin();
    return {origin.x, origin.y, view.width, view.height};
}

PanelLayout panel_layout(const Scene& scene) {
    constexpr double one_column = 85, two_columns = 180; // millimetres, as most journals have them
    constexpr double caption_lines = 1.7, legend_lines = 3.2;
    const int count = static_cast<int>(scene.models.size()),
              columns = std::clamp(scene.look.panels, 1, std::max(count, 1));
    const int rows = std::max((count + columns - 1) / columns, 1);
    const double width = scene.look.column_width > 0 ? scene.look.column_width
                         : columns <= 2              ? one_column
                                                     : two_columns;
    const double point = scene.size.x / (width * points_to_a_millimetre), line = point * scene.look.text_size;

    const int legend = scene.look.legend && field_shown_by(scene)
                           ? std::min(static_cast<int>(legend_lines * line), scene.size.y / 3)
                           : 0;
    const ivec2 cell = max((scene.size - ivec2(0, legend)) / ivec2(columns, rows), 1);
    const bool captioned =
        std::ranges::any_of(scene.models, [](const SceneModel& entry) { return entry.caption != ""; });
    const int caption = captioned ? std::min(static_cast<int>(caption_lines * line), cell.y / 3) : 0;
    const ivec2 room = cell - ivec2(0, caption);
    const auto aspect = fixed_aspect(scene.view.projection);
    const ivec2 view = aspect > 0 && aspect < infinity ? ivec2(max(round(frame_size(room, {*aspect, 1})), 1.0)) : room;
    return {columns,
            cell,
            {(room.x - view.x) / 2, caption + (room.y - view.y) / 2, view.x, view.y},
            {0, 0, scene.size.x, legend},
            {width, width * scene.size.y / scene.size.x},
            point,
            {(scene.size.x - columns * cell.x) / 2, scene.size.y}};
}

std::vector<InsetPlace> inset_places(const Scene& scene, Rect view) {
    constexpr double largest_share = 0.4, margin_share = 0.02;
    const dvec2 size = view.size();
    const double margin = margin_share * std::min(size.x, size.y);
    std::vector<InsetPlace> places;
    for (const dvec4 inset : scene.insets) {
        const dvec2 low = dvec2(view.origin()) + size * dvec2(inset);
        places.push_back({low, low + size * dvec2(inset.z, inset.w)});
    }
    if (places.empty()) return places;
    const Pipeline pipeline = pipeline_of(scene);
    const dmat4 to_view =
        viewport_matrix(scene.has_panels() ? view : pipeline.viewport) * pipeline.world_to_clip() * pipeline.model;
    std::vector<dvec3> drawn = sample_points(scene);
    for (dvec3& point : drawn)
        point = transformed(to_view, point);

    // Each takes the free corner in which it covers no region and least of the models, or else the nearest.
    std::vector<dvec2> corners{{1, 0}, {0, 0}, {1, 1}, {0, 1}};
    for (InsetPlace& place : places) {
        const dvec2 shown = max(round(frame_size(size * largest_share, place.high - place.low)), 1.0);
        const auto origin_at = [&](dvec2 corner) {
            return round(dvec2(view.origin()) + margin + corner * (size - shown - 2 * margin));
        };
        const auto cost = [&](dvec2 corner) {
            const dvec2 origin = origin_at(corner);
            double covered = 0;
            for (const InsetPlace& other : places) {
                const dvec2 both = max(min(origin + shown + margin, other.high) - max(origin - margin, other.low), 0.0);
                covered += both.x * both.y;
            }
            const auto hidden = std::ranges::count_if(
                drawn, [&](dvec2 point) { return point == clamp(point, origin, origin + shown); });
            return std::tuple(covered, 50 * hidden / std::max<std::ptrdiff_t>(std::ssize(drawn), 1),
                              distance(origin + shown / 2.0, (place.low + place.high) / 2.0));
        };
        const auto best = std::ranges::min_element(corners, {}, cost);
        const ivec2 origin = origin_at(*best), pixels = shown;
        place.frame = {origin.x, origin.y, pixels.x, pixels.y};
        corners.erase(best);
    }
    return places;
}

std::string caption_of(const SceneModel& entry) {
    return printable(entry.caption.value_or(stem_of(entry)));
}

} // namespace frusta
