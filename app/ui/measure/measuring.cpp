#include "ui/measure/measuring.h"

#include "pane/annotations.h"
#include "ui/shell/widgets.h"

#include <utility>

namespace frusta::ui {

Measuring::Measuring(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] {
        pending_.points.clear();
        picked_.reset();
        hovered_.reset();
    });
}

void Measuring::choose(Tool tool) {
    tool_ = tool == tool_ ? Tool::select : tool;
    pending_ = {tool == Tool::angle    ? MeasureKind::angle
                : tool == Tool::radius ? MeasureKind::radius
                                       : MeasureKind::distance};
    if (active()) ui.show_tab(SideTab::measure);
}

void Measuring::measure_at(const ScenePick& picked) {
    const auto add = [this](const Measurement& measurement) {
        ui.edit([measurement](Scene& scene) { scene.measurements.push_back(measurement); });
    };
    if (tool_ == Tool::thickness) {
        const auto thickness = thickness_at(ui.good(), picked);
        if (!thickness) return ui.tell("No surface lies behind that point, so it has no thickness");
        const Analysis* analysis = ui.good().models[picked.target].analysis_if_ready();
        if (analysis != nullptr && !analysis->watertight)
            ui.tell("This model is not closed, so that is the distance to the next surface, which may not be a wall");
        return add(*thickness);
    }
    pending_.points.push_back(picked.point);
    if (pending_.points.size() < points_needed(pending_.kind)) return;
    add(pending_);
    pending_.points.clear();
}

void Measuring::follow(const PanePointer& pointer) {
    if (!pointer.hovered || pointer.held) hovered_.reset();
    if (active() && pointer.hovered)
        ui.pointing.help = "Click a point to measure  ·  Ctrl+click does not snap  ·  Esc stops";

    const bool moved = std::exchange(last_position_, pointer.position) != pointer.position;
    const bool tracking = pointer.hovered && !pointer.held && moved && (active() || ui.layout.tab == SideTab::measure);
    if (!pointer.clicked && !tracking) return;
    const bool free = ImGui::GetIO().KeyCtrl || tool_ == Tool::thickness;
    hovered_ = pick_in_scene(ui.good(), ui.pipeline(), pointer.pixel_center(),
                             points(free ? 3 : 9) * pointer.pixels_per_unit, !free);
    if (hovered_) picked_ = hovered_;
    if (pointer.clicked && active() && hovered_) measure_at(*hovered_);
}

void Measuring::draw_pending(Sketch& sketch) const {
    if (!pending_.points.empty()) draw_measurement(sketch, pending_, ui.pipeline().model, {});
}

void Measuring::draw_hover_mark(Area pane) const {
    if (!hovered_ || (!active() && ui.layout.tab != SideTab::measure)) return;
    const auto window = trace(ui.pipeline(), {hovered_->point, 1}).window;
    if (!window) return;
    const ivec2 size = ui.good().size;
    const dvec2 at = pane.position + dvec2(window->x, size.y - window->y) * (pane.size.y / size.y);
    const Palette palette = palette_on(ui.good().look.background);
    for (const auto& [colour, width] : {std::pair(palette.background, 4.0F), {palette.gold, 2.0F}})
        ImGui::GetWindowDrawList()->AddCircle(im(at), points(hovered_->on_vertex ? 7 : 3), packed(colour), 0,
                                              points(width));
}

Actions Measuring::actions() {
    const auto use = [this](const char* label, const char* key, Tool tool) {
        return Action{"Inspect", label, key, [=, this] { choose(tool); }, [=, this] { return tool_ == tool; }};
    };
    return {
        {"Inspect"},
        use("Measure a distance", "M", Tool::distance),
        use("Measure an angle", "A", Tool::angle),
        use("Measure a radius", "Shift+R", Tool::radius),
        use("Measure a wall", "Shift+W", Tool::thickness),
        {"Inspect", "Stop measuring", "Esc", [this] { choose(Tool::select); }, {}, [this] { return active(); }},
    };
}

} // namespace frusta::ui
