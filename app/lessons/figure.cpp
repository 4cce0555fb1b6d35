#include "lessons/figure.h"

#include "base/strings.h"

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

void Stage::readout(const std::string& name, double value, const char* unit) {
    readout(name, std::isnan(value) ? "undefined" : short_number(std::abs(value) < 1e-11 ? 0 : value) + unit);
}

void Stage::write(dvec2 at, const std::string& text, Colour colour, dvec2 anchor, double size) {
    diagram.text(at, text, {colour, anchor, size});
}

void Stage::write_mono(dvec2 at, const std::string& text, Colour colour, dvec2 anchor, double size) {
    diagram.text(at, text, {colour, anchor, size, Typeface::mono});
}

void Stage::write_matrix(dvec2 at, const Factor& factor, Colour colour, int size) {
    const Cells cells = cells_of(factor, false);
    std::array<double, 4> widths{};
    dvec2 half(3, 9.0 * size + 2);
    for (int column = 0; column < size; ++column) {
        for (int row = 0; row < size; ++row)
            widths[column] = std::max(widths[column], text_width(cells[row][column], Typeface::mono, 13) + 11);
        half.x += widths[column] / 2;
    }
    write(at + dvec2(0, half.y + 13), factor.name, colour);
    for (const double side : {-1.0, 1.0}) {
        diagram.line(at + dvec2(side * half.x, -half.y), at + dvec2(side * half.x, half.y), {colour, 1.2});
        for (const double y : {-half.y, half.y})
            diagram.line(at + dvec2(side * half.x, y), at + dvec2(side * (half.x - 5), y), {colour, 1.2});
    }
    for (int row = 0; row < size; ++row) {
        dvec2 right = at + dvec2(-half.x - 2, half.y - 11 - 18 * row);
        for (int column = 0; column < size; ++column) {
            right.x += widths[column];
            write_mono(right, cells[row][column], cells[row][column] == "0" ? palette.faint : palette.text,
                       right_aligned);
        }
    }
}

Shot& Stage::second_view(const Pipeline& through) {
    return pane(PaneKind::figure).shots.emplace_back(shot_of(scene, through));
}

void Stage::subtitle(PaneKind kind, const std::string& text, Colour colour) {
    Pane& target = pane(kind);
    const double size =
        std::min(15.0, 0.9 * target.size.x / (text_width(text, Typeface::bold, 1) * target.overlay.pixel_ratio));
    target.overlay.text(
        {target.size.x / 2.0, 22 * target.overlay.pixel_ratio}, text,
        {.colour = colour, .size = size, .face = Typeface::bold, .plate = faded(palette.background, 0.85)});
}

void Stage::finish() {
    Composition::Entry& entry = composition.panes[PaneKind::figure];
    const dvec2 room = entry.pane.size;
    const double scale = std::min(room.x / diagram_size.x, room.y / diagram_size.y);
    const Plot place{(room - diagram_size * scale) / 2.0, dvec2(scale)};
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
        for (const auto& topic : {transform_figures(), camera_figures(), perspective_figures(), parallel_figures(),
                                  depth_figures(), clipping_figures(), pipeline_figures()})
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
