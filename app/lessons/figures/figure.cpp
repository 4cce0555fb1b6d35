#include "lessons/figures/figure.h"

#include "base/strings.h"
#include "pane/labels.h"

#include <algorithm>

namespace frusta {
namespace {

Sketch sketch_on(Pane& pane, const Palette& palette) {
    return {pane.overlay, pane.shots[0].pipeline, palette};
}

} // namespace

Stage::Stage(Composition& target, const Scene& shown, const Pipeline& shown_pipeline)
    : composition(target), scene(shown), pipeline(shown_pipeline), palette(palette_on(shown.look.background)),
      camera(sketch_on(pane(PaneKind::camera), palette)), world(sketch_on(pane(PaneKind::world), palette)) {}

double Stage::knob(const std::string& name, double initial, double least, double most, const char* explanation) {
    const auto stored = scene.classroom.knobs.find(name);
    const double value = std::clamp(stored == scene.classroom.knobs.end() ? initial : stored->second, least, most);
    composition.parameters.push_back(
        {.id = name,
         .label = name.substr(0, name.find('.')),
         .explanation = explanation,
         .value = value,
         .least = least,
         .most = most,
         .bounded = true,
         .set = [=](Scene& s, double v) { s.classroom.knobs[name] = std::clamp(v, least, most); }});
    return value;
}

int Stage::choice(const std::string& name, const std::vector<const char*>& choices, const char* explanation) {
    const double value = std::round(knob(name, 0, 0, static_cast<double>(choices.size() - 1), explanation));
    composition.parameters.back().value = value;
    composition.parameters.back().choices.assign(choices.begin(), choices.end());
    return static_cast<int>(value);
}

void Stage::also_set(const std::function<void(Scene&, double)>& set) {
    Parameter& latest = composition.parameters.back();
    latest.set = [set, store = latest.set, least = latest.least, most = latest.most](Scene& s, double v) {
        store(s, v);
        set(s, std::clamp(v, least, most));
    };
}

dvec2 Stage::draggable(const std::string& name, dvec2 initial, const Plot& plot, dvec2 low, dvec2 high, Colour colour) {
    const double x = knob(name + ".x", initial.x, low.x, high.x, "Across. The point can also be dragged");
    const dvec2 point(x, knob(name + ".y", initial.y, low.y, high.y, "Upward. The point can also be dragged"));
    const auto move = [=](Scene& s, dvec2 to) {
        const dvec2 place = clamp(round(plot.back(to) * 20.0) / 20.0, low, high);
        s.classroom.knobs[name + ".x"] = place.x;
        s.classroom.knobs[name + ".y"] = place.y;
    };
    grips_.push_back({{plot(point), name, move}, colour});
    return point;
}

dvec2 Stage::draggable_pixel(const std::string& name, dvec2 initial) {
    const Rect viewport = pipeline.viewport;
    const Plot plot{dvec2(viewport.origin()) + dvec2(viewport.size()) / 2.0, dvec2(viewport.size()) / 2.0};
    const double x = knob(name + ".x", initial.x, -1, 1, "Across the picture. The point can also be dragged");
    const dvec2 at = plot(x, knob(name + ".y", initial.y, -1, 1, "Up the picture. The point can also be dragged"));
    composition.panes[PaneKind::camera].handles.push_back({at, "the " + name, [=](Scene& s, dvec2 to) {
                                                               s.classroom.knobs[name + ".x"] = plot.back(to).x;
                                                               s.classroom.knobs[name + ".y"] = plot.back(to).y;
                                                           }});
    camera.drawing.dot(at, 11, faded(palette.gold, 0.4));
    camera.drawing.dot(at, 5, palette.gold);
    return at;
}

dvec3 Stage::point(const std::string& name, dvec3 initial, double reach, const char* explanation) {
    for (int axis = 0; axis < 3; ++axis) {
        initial[axis] = knob(name + '.' + "xyz"[axis], initial[axis], -reach, reach, explanation);
        composition.parameters.back().axis = axis;
    }
    return initial;
}

void Stage::readout(const std::string& name, double value, const char* unit) {
    readout(name, std::isnan(value) ? "undefined" : short_number(std::abs(value) < 1e-11 ? 0 : value) + unit);
}

void Stage::write(dvec2 at, const std::string& text, Colour colour, dvec2 anchor, double size) {
    diagram.text(at, text, {colour, anchor, size});
}

void Stage::tick(dvec2 at, const std::string& text, dvec2 anchor) {
    diagram.text(at, text, {.colour = palette.faint, .anchor = anchor, .size = 12, .yield = Yield::vanishes});
}

double Stage::widen() {
    const double factor =
        std::clamp(whole(pane(PaneKind::figure).size).aspect() * diagram_size.y / diagram_size.x, 1.0, 2.0);
    diagram_size.x *= factor;
    return factor;
}

Shot& Stage::second_view(const Pipeline& through) {
    Pane& target = pane(PaneKind::figure);
    Shot& shot = target.shots.emplace_back(shot_of(scene, through));
    if (through.viewport == whole(scene.size) && target.size != scene.size) {
        const ivec2 size = fitted_size(scene.size, target.size), corner = (target.size - size) / 2;
        shot.pipeline.viewport = {corner.x, corner.y, size.x, size.y};
    }
    return shot;
}

void Stage::subtitle(PaneKind kind, const std::string& text, Colour colour) {
    Pane& target = pane(kind);
    target.overlay.text(
        {target.size.x / 2.0, 22 * target.overlay.pixel_ratio}, text,
        {.colour = colour, .size = 16, .face = Typeface::bold, .plate = faded(palette.background, 0.85)});
}

std::pair<dvec2, dvec2> Stage::place_sheet(Pane& target) const {
    const double ratio = target.overlay.pixel_ratio, margin = std::min(10 * ratio, target.size.x / 40.0);
    const dvec2 all = target.size, inner = all - 2 * margin;
    const auto fill = [&](dvec2 corner, dvec2 room, double most) {
        sheet.draw(target.overlay, corner, room, sheet.fitting_size(room, most));
    };
    if (diagram.marks.empty()) {
        fill(dvec2(margin), inner, 24 * ratio);
        return {{}, all};
    }

    // Each way is judged by the diagram's scale, and by whether the words can still be read.
    const auto merit = [&](dvec2 left, dvec2 room) {
        return std::min(left.x / diagram_size.x, left.y / diagram_size.y) *
               std::pow(sheet.fitting_size(room, least_text_size * ratio), 8);
    };
    const dvec2 under(inner.x, std::min(sheet.extent(17 * ratio, inner.x).y, 0.62 * inner.y));
    const dvec2 beside(std::min(sheet.extent(17 * ratio, 0.5 * inner.x).x, 0.62 * inner.x), inner.y);
    const dvec2 above(all.x, inner.y - under.y), before(inner.x - beside.x, all.y);
    if (merit(before, beside) > merit(above, under)) {
        fill({before.x + margin, margin}, beside, 17 * ratio);
        return {{}, before};
    }
    const double spare = std::max(above.y - all.x * diagram_size.y / diagram_size.x, 0.0);
    fill({margin, margin + spare / 2}, under, 17 * ratio);
    return {{0, all.y - above.y + spare / 2}, {all.x, above.y - spare}};
}

void Stage::finish() {
    Composition::Entry& entry = composition.panes[PaneKind::figure];
    const auto [corner, room] = sheet.empty() ? std::pair<dvec2, dvec2>({}, entry.pane.size) : place_sheet(entry.pane);
    const double scale = std::min(room.x / diagram_size.x, room.y / diagram_size.y);
    const Plot place{corner + (room - diagram_size * scale) / 2.0, dvec2(scale)};
    for (const auto& [handle, colour] : grips_) {
        diagram.dot(handle.position, 11, faded(colour, 0.3));
        diagram.dot(handle.position, 6, colour);
        entry.handles.push_back({place(handle.position), handle.name,
                                 [move = handle.move, place](Scene& s, dvec2 to) { move(s, place.back(to)); }});
    }
    entry.pane.overlay.add(diagram, place.origin, scale);
}

const std::vector<Figure>& figures() {
    static const std::vector<Figure> all = [] {
        std::vector<Figure> list;
        for (const auto& topic :
             {transform_figures(), camera_figures(), perspective_figures(), parallel_figures(), depth_figures(),
              clipping_figures(), pipeline_figures(), derivation_figures(), ray_figures(), stack_figures(),
              raster_figures(), buffer_figures(), shadow_figures(), stereo_figures(), vision_figures()})
            list.insert(list.end(), topic.begin(), topic.end());
        return list;
    }();
    return all;
}

const Figure* find_figure(std::string_view name) {
    const auto found = std::ranges::find(figures(), name, &Figure::name);
    return found == figures().end() ? nullptr : &*found;
}

} // namespace frusta
