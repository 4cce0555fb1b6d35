#include "ui/capture/pairing.h"

#include "analysis/picking/scene_pick.h"
#include "base/strings.h"
#include "scene/files/camera_file.h"
#include "ui/widgets/widgets.h"
#include "viewing/notation.h"
#include "viewing/resection.h"

#include <fmt/format.h>

namespace frusta::ui {
namespace {

/// From the photograph's pixels to the window coordinates of a viewport that it fills.
dmat4 photo_to_window(const Scene& scene, Rect viewport) {
    const dvec2 size = scene.photograph.image->size;
    return viewport_matrix(viewport) * translation({-1, 1, 0}) * scaling({2 / size.x, -2 / size.y, 1}) *
           translation({0.5, 0.5, 0});
}

dvec2 photo_pixel_at(const Scene& scene, dvec2 window) {
    return transformed(inverse(photo_to_window(scene, scene.viewport_rect())), {window, 0});
}

std::optional<dvec3> model_point_at(const Scene& scene, dvec2 window, double reach) {
    const auto hit = pick_in_scene(scene, pipeline_of(scene), window, reach, true);
    return hit ? std::optional(hit->point) : std::nullopt;
}

/// In the photograph's pixels, under the camera as it is now.
double error_of(const PhotoPair& pair, const Scene& scene, const Pipeline& pipeline) {
    const Trace traced = trace(pipeline, {pair.point, 1});
    return traced.window && traced.clip.w > 0 ? distance(photo_pixel_at(scene, *traced.window), pair.pixel) : infinity;
}

} // namespace

Pairing::Pairing(Workspace& workspace) : ui(workspace) {
    ui.on_open.emplace_back([this] {
        adding_ = false;
        point_.reset();
        advice_.clear();
    });
}

bool Pairing::shown() const {
    return ui.layout.panels && ui.layout.tab == SideTab::capture && !ui.in_classroom() && ui.good().photograph.image;
}

void Pairing::preview(Scene& scene) const {
    if (active() && point_) scene.photograph.over_model = 1;
}

void Pairing::follow(const PanePointer& pointer) {
    if (!active()) return;
    if (pointer.hovered)
        ui.pointing.help =
            point_ ? "Click the same point in the photograph" : "Click a point of the model; dragging still turns it";
    if (!pointer.clicked) return;
    if (!point_) {
        point_ = model_point_at(ui.good(), pointer.pixel_center(), points(8) * pointer.pixels_per_unit);
        return;
    }
    const dvec2 window = pointer.position + dvec2(0.5, -0.5) * pointer.pixels_per_unit;
    ui.edit([pair = PhotoPair{*std::exchange(point_, {}), photo_pixel_at(ui.good(), window)}](Scene& scene) {
        scene.photograph.pairs.push_back(pair);
    });
    changed_ = true;
}

void Pairing::mark(Sketch& sketch, Composition::Entry& pane) {
    if (!shown()) return;
    const Scene& scene = ui.good();
    const Pipeline& drawn = pane.pane.shots[0].pipeline;
    const Palette& palette = sketch.palette;
    Drawing& drawing = sketch.drawing;
    const dvec2 to_scene = dvec2(scene.size) / dvec2(pane.pane.size);
    for (std::size_t i = 0; i < scene.photograph.pairs.size(); ++i) {
        const PhotoPair& pair = scene.photograph.pairs[i];
        const dvec2 place = transformed(photo_to_window(scene, drawn.viewport), {pair.pixel, 0});
        const auto point = sketch.project(transformed(drawn.model, pair.point));
        if (point) drawing.line(dvec2(*point), place, {palette.red(), 1.5});
        drawing.circle(place, 8 * drawing.pixel_ratio, {palette.background, 4});
        drawing.circle(place, 8 * drawing.pixel_ratio, {palette.gold, 2});
        if (point) drawing.dot(*point, 2.5, palette.accent);
        drawing.text(place + 16 * drawing.pixel_ratio, std::to_string(i + 1),
                     {.colour = palette.gold, .plate = palette.background});

        const auto handle = [&](dvec2 at, const char* name,
                                const std::function<void(Scene&, PhotoPair&, dvec2)>& move) {
            pane.handles.push_back({at * to_scene, name, [=, this](Scene& changed, dvec2 to) {
                                        if (i < changed.photograph.pairs.size())
                                            move(changed, changed.photograph.pairs[i], to);
                                        changed_ = true;
                                    }});
        };
        if (point_) continue;
        handle(place, "this place in the photograph",
               [](Scene& changed, PhotoPair& own, dvec2 to) { own.pixel = photo_pixel_at(changed, to); });
        if (point && distance(dvec2(*point), place) > 10 * drawing.pixel_ratio)
            handle(*point, "this point over the model",
                   [reach = 8 * drawing.pixel_ratio * to_scene.y](Scene& changed, PhotoPair& own, dvec2 to) {
                       own.point = model_point_at(changed, to, reach).value_or(own.point);
                   });
    }
    if (active() && point_) sketch.marker(transformed(drawn.model, *point_), palette.accent);
}

void Pairing::solve() {
    const Photograph& photograph = ui.good().photograph;
    std::vector<Sighting> sightings;
    sightings.reserve(photograph.pairs.size());
    for (const auto& [point, pixel] : photograph.pairs)
        sightings.push_back({transformed(ui.pipeline().model, point), pixel});
    try {
        const Resection found = resect(sightings, photograph.image->size, fovy_);
        advice_ = doubt_about(found).value_or("");
        ui.edit([camera = found.camera](Scene& scene) {
            look_through(scene, camera);
            if (scene.photograph.over_model == 0) scene.photograph.over_model = 0.5;
        });
    } catch (const Error& error) {
        advice_ = error.what();
    }
}

void Pairing::draw_list() {
    const std::vector<PhotoPair>& pairs = ui.good().photograph.pairs;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
        ImGui::PushID(static_cast<int>(i));
        const double error = error_of(pairs[i], ui.good(), ui.pipeline());
        text(fmt::format("{}", i + 1), ui.palette().gold);
        ImGui::SameLine(points(28));
        faint_text(elided(tuple_text(pairs[i].point, 3), points(170)));
        ImGui::SameLine(points(205));
        text(error < 1e6 ? fmt::format("{:.1f} px off", error) : "behind");
        align_right(points(24));
        if (ImGui::SmallButton("×")) {
            ui.edit([i](Scene& scene) {
                scene.photograph.pairs.erase(scene.photograph.pairs.begin() + static_cast<std::ptrdiff_t>(i));
            });
            changed_ = true;
        }
        ImGui::PopID();
    }
}

void Pairing::draw() {
    if (!shown()) return;
    // The camera waits until a drag has ended, or the picture would move under the pointer.
    if (changed_ && !ImGui::IsAnyMouseDown()) {
        changed_ = false;
        solve();
    }
    if (ui.input.escaped()) adding_ = adding_ && point_;
    const float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
    if (toggle_button("Add pairs", adding_, half)) adding_ = !adding_;
    if (ui.input.escaped() || !adding_) point_.reset();
    ImGui::SameLine();
    changed_ = button("Find the camera", half) || changed_;
    hint(ui, "It is found after each change. This brings it back when you have turned the model");
    if (adding_)
        wrapped_text(point_ ? "Now click the same point in the photograph. Esc takes it back."
                            : "Click a point of the model. It takes six pairs, or four on a plane.",
                     ui.palette().accent);
    bool known = fovy_.has_value();
    double degrees = fovy_.value_or(40);
    changed_ = checkbox("fovy is known", known) || changed_;
    if (known) {
        ImGui::SameLine();
        const auto typed = ui.number_boxes.draw(ui, {"known fovy", degrees, short_number(degrees, 6), -FLT_MIN});
        degrees = typed.value_or(degrees);
        changed_ = typed || changed_;
    }
    fovy_ = known ? std::optional(std::clamp(degrees, 0.01, 179.0)) : std::nullopt;
    draw_list();
    if (!advice_.empty()) wrapped_text(capitalized(advice_) + '.', ui.palette().gold);
}

} // namespace frusta::ui
