#include "lessons/composition.h"

#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "lessons/slides/tex.h"
#include "pane/camera_pane.h"
#include "pane/outside_view.h"
#include "viewing/notation.h"

#include <algorithm>

namespace frusta {
namespace {

std::vector<Parameter> classroom_parameters(const Scene& scene) {
    return {{.id = "morph",
             .label = "stage",
             .explanation = "0 is object, 1 world, 2 eye and 3 normalized device coordinates",
             .value = scene.classroom.morph,
             .least = 0,
             .most = 3,
             .bounded = true,
             .set = [](Scene& s, double v) { s.classroom.morph = std::clamp(v, 0.0, 3.0); }},
            projection_kind_parameter(scene),
            {.id = "cull",
             .explanation = "Whether triangles that face away are drawn",
             .value = scene.look.cull_back_faces ? 1.0 : 0.0,
             .choices = {"Draw back faces", "Cull them"},
             .set = [](Scene& s, double v) { s.look.cull_back_faces = v != 0; }}};
}

void add_camera_handles(Composition::Entry& world, const Scene& scene, const Pipeline& pipeline) {
    const Pipeline observer = world.pane.shots[0].pipeline;
    const auto add = [&](dvec3 point, const char* name, std::function<void(Scene&, dvec2)> move) {
        if (const auto at = Sketch(world.pane.overlay, observer, {}).project(point))
            world.handles.push_back({*at, name, std::move(move)});
    };
    for (const auto& [member, name] : {std::pair(&Camera::eye, "the eye"), {&Camera::center, "the center"}})
        add(scene.view.camera.*member, name,
            [=, member = member, depth = depth_of(observer, scene.view.camera.*member)](Scene& s, dvec2 to) {
                s.view.camera.*member = unproject(observer, to, depth);
                if (member == &Camera::center) s.view.camera.pivot.reset();
            });
    if (!scene.classroom.volume || scene.classroom.edits_volume()) return;

    // A plane's grip slides along the top of the volume, to where that line passes closest to the pointer's ray.
    const dvec3 start = plane_grip(pipeline, false), along = plane_grip(pipeline, true) - start;
    for (const bool far : {false, true})
        add(plane_grip(pipeline, far), far ? "the far plane" : "the near plane", [=](Scene& s, dvec2 to) {
            const dvec3 origin = unproject(observer, to, 0), ray = unproject(observer, to, 1) - origin;
            const dvec3 across = cross(ray, cross(along, ray));
            const auto [near_distance, far_distance] =
                std::pair(pipeline.volume.near_distance, pipeline.volume.far_distance);
            const double depth =
                std::lerp(near_distance, far_distance, dot(origin - start, across) / dot(along, across));
            const double gap = std::abs(far_distance - near_distance) / 100;
            if (!std::isfinite(depth)) return;
            if (far) {
                s.view.projection.far_distance = std::max(depth, near_distance + gap);
            } else {
                const double least = pipeline.parallel ? -infinity : std::min(near_distance, gap);
                set_near_keeping_angle(s.view.projection, std::max(std::min(depth, far_distance - gap), least));
            }
        });
}

/// The picture to be matched: as an outline over the camera's, and whole beside it.
void draw_target(Composition& composition, const Scene& scene) {
    Scene wanted = arranged(scene, *scene.classroom.target);
    Shot outline = shot_of(wanted, pipeline_of(wanted));
    outline.look.shading = Shading::wireframe;
    for (DrawnModel& entry : outline.models)
        entry.colour = Rgba8(255, 60, 220, 255);
    outline.pipeline.projection =
        translation({0, 0, -0.999}) * scaling({1, 1, 1e-3}) * outline.pipeline.projection; // in front
    composition.panes[PaneKind::camera].pane.shots.push_back(outline);

    Pane& beside = composition.panes[PaneKind::figure].pane;
    wanted = resized(wanted, fitted_size(scene.size, beside.size));
    Rect& viewport = beside.shots.emplace_back(shot_of(wanted, pipeline_of(wanted))).pipeline.viewport;
    viewport.x += (beside.size.x - wanted.size.x) / 2;
    viewport.y += (beside.size.y - wanted.size.y) / 2;
}

void draw_trace(Composition& composition, const Scene& scene) {
    const Pipeline pipeline = edited_pipeline_of(scene);
    const Trace traced = trace(pipeline, {*scene.classroom.traced, 1});
    const Palette palette = palette_on(scene.look.background);
    for (auto& [kind, entry] : composition.panes) {
        if (kind == PaneKind::camera && scene.classroom.shader.runs())
            entry.pane.shots[0].marked = scene.classroom.traced;
        if (kind == PaneKind::figure || entry.pane.shots[0].marked) continue;
        Sketch sketch(entry.pane.overlay, entry.pane.shots[0].pipeline, palette);
        if (kind != PaneKind::camera && traced.window && traced.clip.w > 0 && !scene.classroom.edited()) {
            sketch.line(unproject(pipeline, *traced.window, 0), traced.world, {palette.gold});
            sketch.marker(unproject(pipeline, *traced.window, pipeline.volume.near_distance), palette.gold);
        }
        // A figure may give the camera another matrix, which clips the point.
        const Pipeline& drawn = entry.pane.shots[0].pipeline;
        const bool lost = kind == PaneKind::camera && traced.inside && !trace(drawn, traced.object).inside;
        sketch.marker(traced.world, lost ? palette.faint : palette.gold, lost ? "clipped" : "");
    }
}

} // namespace

Composition compose_classroom(const Scene& scene, const PaneSizes& sizes, double pixel_ratio) {
    const Pipeline pipeline = pipeline_of(scene);
    Composition composition;
    composition.panes[PaneKind::camera].pane = camera_pane(scene, pixel_ratio);
    composition.panes[PaneKind::figure].pane = blank_pane(sizes.of(PaneKind::figure), scene.look, pixel_ratio);
    const auto shown = [&](PaneKind kind) { return std::ranges::count(shown_panes(scene), kind) > 0; };
    const Figure* figure = find_figure(scene.classroom.figure);
    // A figure draws into the other views whether they show or not.
    if (shown(PaneKind::world) || figure != nullptr) {
        composition.panes[PaneKind::world].pane = world_pane(scene, sizes.of(PaneKind::world), pixel_ratio);
        add_camera_handles(composition.panes[PaneKind::world], scene, pipeline);
    }
    if (shown(PaneKind::clip) || figure != nullptr)
        composition.panes[PaneKind::clip].pane = clip_pane(scene, sizes.of(PaneKind::clip), pixel_ratio);

    composition.lens = projection_parameters(scene, pipeline);
    composition.parameters = all_parameters(scene, pipeline);
    std::ranges::move(classroom_parameters(scene), std::back_inserter(composition.parameters));
    std::ranges::move(convention_parameters(scene), std::back_inserter(composition.parameters));
    for (const char matrix : {'M', 'V', 'P'})
        std::ranges::move(entry_parameters(scene, matrix), std::back_inserter(composition.entries));
    if (figure != nullptr) {
        Stage stage(composition, scene, pipeline);
        figure->draw(stage);
        stage.finish();
    }
    if (scene.classroom.target) draw_target(composition, scene);
    if (scene.classroom.traced) draw_trace(composition, scene);
    return composition;
}

std::vector<Parameter> parameters_named(const Composition& composition, const std::string& name) {
    if (name == "lens") return composition.lens;
    std::vector<Parameter> found;
    std::ranges::copy_if(composition.entries, std::back_inserter(found),
                         [&](const Parameter& p) { return p.id == name || p.id.substr(0, 1) == name; });
    std::ranges::copy_if(composition.parameters, std::back_inserter(found),
                         [&](const Parameter& p) { return p.id == name || p.id.starts_with(name + '.'); });
    return found;
}

std::string with_figures(std::string_view text, const Composition& composition, std::vector<std::string>* unknown) {
    return with_placeholders(text, [&](const std::string& name, bool certain) -> std::optional<std::string> {
        for (const std::vector<Readout>* list : {&composition.readouts, &composition.asides})
            if (const auto found = std::ranges::find(*list, name, &Readout::name); found != list->end())
                return found->value;
        std::vector<double> values;
        for (const Parameter& parameter : parameters_named(composition, name))
            values.push_back(parameter.value);
        if (!values.empty()) return values.size() == 1 ? short_number(values[0], 3) : tuple_text(values, 3);
        if (!certain) return std::nullopt;
        if (unknown != nullptr) unknown->push_back(name);
        return "–";
    });
}

std::vector<PaneKind> shown_panes(const Scene& scene) {
    return scene.pane == PaneKind::all ? scene.classroom.panes : std::vector{scene.pane};
}

ivec2 fitted_size(ivec2 picture, ivec2 cell) {
    const dvec2 factors = dvec2(cell) / dvec2(picture);
    return max(round(dvec2(picture) * std::min(factors.x, factors.y)), 1.0);
}

std::string title_of(PaneKind kind, const Scene& scene) {
    if (kind == PaneKind::figure && scene.classroom.target) return "The picture to match";
    if (kind != PaneKind::clip)
        return kind == PaneKind::camera ? "Camera's view" : kind == PaneKind::world ? "World view" : "";
    constexpr std::array stages{"Object", "World", "Eye", "Normalized"};
    const auto stage = static_cast<int>(scene.classroom.morph);
    return stage == scene.classroom.morph ? std::string(stages[stage]) + " coordinates"
                                          : std::string(stages[stage]) + " → " + lower_case(stages[stage + 1]);
}

} // namespace frusta
