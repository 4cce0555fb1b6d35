#include "ui/measure/measuring.h"

#include "analysis/fields/probe.h"
#include "analysis/measure/fitting.h"
#include "base/strings.h"
#include "mesh/placing.h"
#include "pane/measurements.h"
#include "scene/fields.h"
#include "ui/widgets/widgets.h"

#include <utility>

namespace frusta::ui {

Measuring::Measuring(Workspace& workspace) : ui(workspace) {
    const auto forget = [this] {
        pending_ = {pending_.kind};
        picked_.reset();
        hovered_.reset();
        first_.reset();
        feature_.reset();
        features_ = {};
    };
    ui.on_open.emplace_back(forget);
    ui.on_reload.emplace_back(forget);
}

void Measuring::choose(Tool tool) {
    tool_ = tool == tool_ ? Tool::select : tool;
    pending_ = {tool == Tool::angle    ? MeasureKind::angle
                : tool == Tool::radius ? MeasureKind::radius
                                       : MeasureKind::distance};
    first_.reset();
    feature_.reset();
    if (active()) ui.show_tab(SideTab::measure);
}

void Measuring::measure_at(const ScenePick& picked) {
    const auto add = [this](const Measurement& measurement) {
        ui.edit([measurement](Scene& scene) { scene.measurements.push_back(measurement); });
    };
    if (tool_ == Tool::fit) return measure_fit(picked);
    if (tool_ == Tool::pin) return pin_at(picked);
    if (tool_ == Tool::note) {
        list_.open_last(true);
        return add({MeasureKind::note, {picked.in_file()}, {}, {picked.anchor()}});
    }
    if (tool_ == Tool::thickness) {
        const auto thickness = thickness_at(ui.good(), picked);
        if (!thickness) return ui.tell("No surface lies behind that point, so it has no thickness");
        const auto analysis = analysis_of(ui.good().models[picked.target].posed()).known();
        if (analysis && !analysis->watertight)
            ui.tell("This model is not closed, so that is the distance to the next surface, which may not be a wall");
        return add(*thickness);
    }
    pending_.points.push_back(picked.in_file());
    pending_.anchors.push_back(picked.anchor());
    if (pending_.points.size() < points_needed(pending_.kind)) return;
    add(pending_);
    pending_ = {pending_.kind};
}

double Measuring::patch_radius() const {
    return patch_share_ * world_extent(ui.good().models, dmat4(1)).radius;
}

void Measuring::measure_fit(const ScenePick& picked) {
    const auto fitted = fit_around(ui.good(), picked, fitted_kind_, patch_radius() / greatest_stretch(picked.move));
    if (!fitted)
        return ui.tell(
            "The points there do not decide that shape; make the patch larger, or use Feature on a CAD part");
    measure_feature(picked, {*fitted, picked.in_file()});
}

void Measuring::pin_at(const ScenePick& picked) {
    const Scene& scene = ui.good();
    Measurement pin{MeasureKind::deviation, {picked.in_file()}, {}, {picked.anchor()}};
    if (const auto field = field_shown_by(scene);
        field ? field->kind != FieldKind::deviation : !scene.has_reference()) {
        const auto value = field ? field_at(scene, *field, picked) : std::nullopt;
        if (!value || !std::isfinite(*value))
            return ui.tell("There is no value to pin; compare with another model, or colour by a field");
        pin.kind = MeasureKind::note;
        pin.name = (!field->name.empty()                ? field->name
                    : is_colour_map(scene.look.shading) ? name_of(scene.look.shading)
                                                        : scene.look.field.name) +
                   ": " + short_number(*value, 5);
    }
    ui.edit([pin](Scene& changed) { changed.measurements.push_back(pin); });
}

void Measuring::measure_feature(const ScenePick& picked, const FoundFeature& found) {
    const Measurement alone{MeasureKind::feature, {found.point}, {found.feature}, {picked.anchor()}};
    const std::vector<Measurement>& all = ui.scene().measurements;
    std::optional<Measurement> pair = std::exchange(first_, {});
    if (!pair || all.empty() || all.back() != *pair) {
        first_ = alone;
        return ui.edit([alone](Scene& scene) { scene.measurements.push_back(alone); });
    }
    if (pair->features[0] == found.feature) return; // a second click on it keeps it as it is
    pair->points.push_back(found.point);
    pair->features.push_back(found.feature);
    pair->anchors.push_back(picked.anchor());
    ui.edit([pair](Scene& scene) { scene.measurements.back() = *pair; });
}

void Measuring::follow(const PanePointer& pointer) {
    if ((!pointer.hovered || pointer.held) && !(waiting_ && click_waits_)) hovered_.reset();
    if (active() && pointer.hovered)
        ui.pointing.help =
            keyed(tool_ >= Tool::fit       ? "Click the model  ·  Esc stops"
                  : tool_ != Tool::feature ? "Click a point to measure  ·  Ctrl+click does not snap  ·  Esc stops"
                  : first_                 ? "Click another for the gap  ·  Click beside the model to start afresh"
                           : "Click a face, an edge or a hole  ·  Ctrl passes over edges  ·  Esc stops");

    const bool moved = std::exchange(last_position_, pointer.position) != pointer.position;
    const bool tracking = pointer.hovered && !pointer.held && moved && !(waiting_ && click_waits_) &&
                          (active() || ui.layout.tab == SideTab::measure);
    // A large mesh takes a while to get ready for its first feature. A click waits for that too.
    const auto ready = [this] {
        return tool_ != Tool::feature || !hovered_ || hovered_->triangle == no_index ||
               ui.requests.ask(FeaturePicker::groundwork(ui.good(), *hovered_));
    };
    if (pointer.clicked || pointer.right_clicked || tracking) {
        const bool free = ui.input.ctrl() || tool_ >= Tool::thickness || tool_ == Tool::feature;
        hovered_ = pick_in_scene(ui.good(), ui.pipeline(), pointer.pixel_center(),
                                 points(free ? 3 : 9) * pointer.pixels_per_unit, !free);
        if (hovered_) picked_ = hovered_;
        feature_.reset();
        click_waits_ = pointer.clicked;
    } else if (!waiting_) {
        return;
    }
    waiting_ = !ready();
    if (waiting_) return;
    if (hovered_ && tool_ == Tool::feature) {
        const double pixel = pixel_size(ui.pipeline(), hovered_->depth) / greatest_stretch(ui.pipeline().model);
        feature_ =
            features_.at(ui.good(), *hovered_, ui.input.ctrl() ? 0 : points(6) * pointer.pixels_per_unit * pixel);
    }
    if (pointer.clicked && !hovered_) first_.reset();
    if (std::exchange(click_waits_, false) && active() && hovered_)
        feature_ ? measure_feature(*hovered_, *feature_) : measure_at(*hovered_);
}

void Measuring::draw_pending(Sketch& sketch) const {
    draw_measurements(sketch, ui.good(), {&pending_, 1});
}

void Measuring::draw_feature(const std::function<std::optional<ImVec2>(dvec3)>& on_screen) const {
    constexpr std::size_t most_drawn = 10'000;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Colour gold(1, 0.72F, 0.1F, 1);
    const auto at = [&](dvec3 point) { return on_screen(transformed(hovered_->move, point)); };
    const ImDrawListFlags flags =
        std::exchange(list.Flags, list.Flags & ~ImDrawListFlags_AntiAliasedFill); // or seams show
    for (std::size_t i = 0; i < feature_->triangles.size() && feature_->triangles.size() <= most_drawn; ++i) {
        const Triangle triangle = features_.corners(feature_->triangles[i]);
        if (const auto a = at(triangle[0]), b = at(triangle[1]), c = at(triangle[2]); a && b && c)
            list.AddTriangleFilled(*a, *b, *c, packed(faded(gold, 0.35)));
    }
    list.Flags = flags;
    for (const Segment3& line : std::span(feature_->lines).first(std::min(feature_->lines.size(), most_drawn)))
        if (const auto a = at(line[0]), b = at(line[1]); a && b)
            list.AddLine(*a, *b, packed(gold), points(feature_->triangles.empty() ? 4 : 2));
}

void Measuring::draw_hover_mark(Area pane) const {
    if (!hovered_ || (!active() && ui.layout.tab != SideTab::measure)) return;
    const auto on_screen = [&](dvec3 point) -> std::optional<ImVec2> {
        const Trace traced = trace(ui.pipeline(), {point, 1});
        if (!(traced.clip.w > 0)) return std::nullopt;
        const ivec2 size = ui.good().size;
        return im(pane.position + dvec2(traced.window->x, size.y - traced.window->y) * (pane.size.y / size.y));
    };
    if (feature_) draw_feature(on_screen);
    const auto at = on_screen(feature_ ? transformed(hovered_->move, feature_->point) : hovered_->point);
    const bool snapped = hovered_->on_vertex || (feature_ && feature_->feature.kind == FeatureKind::point);
    const Palette palette = palette_on(ui.good().look.background);
    if (const double pixel = pixel_size(ui.pipeline(), hovered_->depth) / greatest_stretch(ui.pipeline().model);
        at && tool_ == Tool::fit)
        ImGui::GetWindowDrawList()->AddCircle(
            *at, static_cast<float>(std::min(patch_radius() / pixel * pane.size.y / ui.good().size.y, 1e4)),
            packed(palette.gold), 96, points(1.5F));
    for (const auto& [colour, width] : {std::pair(palette.background, 4.0F), {palette.gold, 2.0F}})
        if (at) ImGui::GetWindowDrawList()->AddCircle(*at, points(snapped ? 7 : 3), packed(colour), 0, points(width));
}

Actions Measuring::actions() {
    const auto use = [this](const char* label, const char* key, Tool tool) {
        return Action{"Inspect", label, key, [=, this] { choose(tool); }, [=, this] { return tool_ == tool; }};
    };
    return {
        {"Inspect"},
        use("Measure a face, an edge or a hole", "D", Tool::feature),
        use("Measure a distance", "M", Tool::distance),
        use("Measure an angle", "A", Tool::angle),
        use("Measure a radius", "Shift+R", Tool::radius),
        use("Measure a wall", "Shift+W", Tool::thickness),
        use("Fit a shape to a scan", "", Tool::fit),
        use("Pin a deviation or a value", "", Tool::pin),
        use("Pin a note", "", Tool::note),
        {"Edit",
         "Copy the measurements as a table",
         "",
         [this] { list_.copy_table(); },
         {},
         [this] { return !ui.scene().measurements.empty(); }},
        {"Inspect", "Stop measuring", "Esc", [this] { choose(Tool::select); }, {}, [this] { return active(); }},
    };
}

} // namespace frusta::ui
