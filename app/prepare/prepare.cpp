#include "prepare/prepare.h"

#include "analysis/checks.h"
#include "analysis/section/cut.h"
#include "analysis/spacing.h"
#include "analysis/topology/edges.h"
#include "pane/labels.h"
#include "prepare/legend.h"
#include "scene/settings/settings.h"
#include "vector/lines.h"

#include <algorithm>

namespace frusta {
namespace {

void for_each_shot(Pane& pane, const std::function<void(Shot&)>& visit) {
    std::ranges::for_each(pane.shots, visit);
    if (pane.film) visit(pane.film->shot);
    if (pane.shadow) visit(pane.shadow->shot);
}

/// What checks are about. Their results move with the parts.
Shape inspected(const DrawnModel& entry) {
    return {entry.shape.source, entry.shape.moment, {}, entry.shape.hidden_parts};
}

/// Nothing can be drawn without its batches, so they are waited for. Opening a file makes them.
Geometry geometry_of(const std::shared_ptr<const Model>& model, int coarseness, Requests& requests) {
    if (!model) return {};
    const auto coarse = coarseness > 0 && requests.prefetch(simplified(model)) ? simplified(model).known() : nullptr;
    if (!coarse) return {.model = model, .batches = batches_of(model).get()};
    return {.model = model, .batches = coarse->batches, .coarse = {coarse, &coarse->levels[coarseness - 1]}};
}

void add_colour_map(Shot& shot, Requests& requests) {
    if (!shot.field || shot.colour_map || shot.models.empty()) return;
    const MappedFields fields = fields_of(shot, requests);
    MappedFields scaled;
    for (const Shape& shape : shot.scaled_with)
        scaled.push_back(requests.ask(field_of(shape, *shot.field)));
    if (fields.empty() || std::ranges::count(scaled, nullptr) > 0) return;
    shot.colour_map = colour_map_for(scaled.empty() ? fields : scaled, shot);
    for (std::size_t i = 0; i < fields.size(); ++i)
        shot.models[i].field = {.model = fields[i]->surface, .field_base = fields[i]->base};
}

/// Moves each model that has a look of its own into a shot of its own, under the same light.
void part_by_look(Pane& pane) {
    for (std::size_t i = 0, count = pane.shots.size(); i < count; ++i) {
        if (std::ranges::none_of(pane.shots[i].models, [](const DrawnModel& entry) { return entry.look.has_value(); }))
            continue;
        Shot common = pane.shots[i];
        common.among = common.extent();
        common.look.lighting = common.settled_lighting();
        const std::vector<DrawnModel> models = std::exchange(common.models, {});
        pane.shots[i] = common;
        for (DrawnModel entry : models) {
            Shot& shot = entry.look ? pane.shots.emplace_back(common) : pane.shots[i];
            if (const auto own = std::exchange(entry.look, {})) {
                for (const Setting& setting : look_settings())
                    if (setting.per_model) setting.copy(*own, shot.look);
                shot.look.show_environment = false;
                shot.gaussians = shot.gaussians && entry.model().totals.splats > 0;
            }
            shot.models.push_back(std::move(entry));
        }
    }
}

void add_splats(Shot& shot, Requests& requests) {
    if (!shot.gaussians || !shot.vertex_lines.empty() || shot.models.empty()) return;
    std::vector<Shape> shapes(shot.models.size());
    std::ranges::transform(shot.models, shapes.begin(), &DrawnModel::shape);
    shot.splats = requests.ask(splats_of(shapes));
    if (shot.splats && !shot.thinned) shot.splat_order = requests.ask(order_of(shot.splats, toward_eye(shot.pipeline)));
}

void add_caps(const Shot& shot, DrawnModel& entry, Requests& requests) {
    entry.caps.resize(shot.look.caps ? shot.clip_planes.size() : 0);
    entry.insides.resize(entry.caps.size());
    for (std::size_t i = 0; i < entry.caps.size(); ++i) {
        const dvec4 plane = shot.clip_planes[i] * shot.pipeline.model;
        if (const auto cut = requests.ask(cut_of(entry.shape, plane)))
            entry.caps[i] = geometry_of(cut->model, 0, requests);
        if (!shot.colour_map || !has_field_on_cuts(entry.model(), *shot.field)) continue;
        if (const auto inside = requests.ask(field_on_cut(entry.shape, plane, *shot.field))) {
            entry.insides[i] = geometry_of(inside->surface, 0, requests);
            entry.insides[i].field_base = inside->base;
        }
    }
}

void add_outlines(Pane& pane, Requests& requests) {
    for (const std::vector<const Shot*>& group : shots_by_camera(pane)) {
        if (std::ranges::none_of(group, needs_outline)) continue;
        const auto own = [&](const Shot* shot) -> Shot& { return pane.shots[shot - pane.shots.data()]; };
        own(group[0]).outline = requests.ask(outline_of(group, pane.overlay.pixel_ratio));
        for (const Shot* shot : group)
            if (!group[0]->outline && needs_outline(shot))
                std::tie(own(shot).look.shading, own(shot).look.creases) = std::pair(Shading::lit, true);
    }
}

/// False if what takes the place of the faces is pending.
bool add_edges(const Shot& shot, DrawnModel& entry, Requests& requests) {
    Geometry& surface = entry.field.model ? entry.field : entry.own;
    const Look& look = shot.look;
    if (look.shading == Shading::points) return (surface.corners = requests.ask(corners_of(surface))) != nullptr;
    if (shot.without_lines || look.shading == Shading::outline) return true;
    if (look.shading == Shading::wireframe) return (surface.edges = requests.ask(edges_of(surface, true))) != nullptr;
    if (look.edges) entry.own.edges = requests.ask(edges_of(entry.own, false));
    if (look.creases) entry.own.creases = requests.ask(creases_of(entry.own));
    return true;
}

void add_geometry(Shot& shot, Requests& requests) {
    bool complete = true;
    for (DrawnModel& entry : shot.models) {
        entry.images_ready = images_ready(entry.model());
        entry.own = geometry_of(entry.shape.source, shot.coarseness, requests);
        entry.own.moment = entry.shape.moment;
        entry.field.field_base =
            std::exchange(entry.field, geometry_of(entry.field.model, shot.coarseness, requests)).field_base;
        if (Geometry& surface = entry.field.model ? entry.field : entry.own;
            shot.look.spaced_points && surface.model->totals.points > 0)
            surface.spacings = requests.ask(spacings_of(surface));
        complete = add_edges(shot, entry, requests) && complete;
        if (entry.defect != Defect::none) {
            const Check check = check_for(entry.defect, shot.look, shot.up_axis, entry.model());
            entry.marks = geometry_of(requests.ask(marks_of(inspected(entry), check, entry.defect_place)), 0, requests);
        }
        add_caps(shot, entry, requests);
    }
    if (!complete) shot.look.shading = Shading::lit;
}

/// All of a look that a pane as a whole has a use for.
Look blank_look(const Look& whole) {
    Look look;
    std::tie(look.background, look.transparent, look.samples, look.depth_bits) =
        std::tie(whole.background, whole.transparent, whole.samples, whole.depth_bits);
    return look;
}

/// Takes out what only said which tasks to ask for. Lists that draw the same are then equal, so the window does not
/// draw a large model again when a check is begun, or its limit is changed.
void drop_requests(Shot& shot) {
    Look& look = shot.look;
    look.thinner_than = look.overhang = look.deviation_range = look.within = 0;
    if (!shot.lit_by_environment()) {
        look.lighting = {"headlight"};
        if (look.tone_map == ToneMap::automatic) look.tone_map = ToneMap::none;
    }
    shot.field.reset();
    shot.marks_limit = false;
    shot.unit.clear();
    shot.scaled_with.clear();
    look.field = {};
    look.legend = true;
    for (DrawnModel& entry : shot.models)
        if (!entry.marks.model) std::tie(entry.defect, entry.defect_place) = std::pair(Defect::none, std::nullopt);
}

} // namespace

MappedFields fields_of(const Shot& shot, Requests& requests) {
    MappedFields fields;
    for (const DrawnModel& entry : shot.models)
        if (shot.field) fields.push_back(requests.ask(field_of(entry.shape, *shot.field)));
    return std::ranges::count(fields, nullptr) > 0 ? MappedFields() : fields;
}

Pane with_colour_maps(Pane pane, Requests& requests) {
    for_each_shot(pane, [&](Shot& shot) { add_colour_map(shot, requests); });
    if (const auto area = std::exchange(pane.legend, {}); area && pane.shots[0].colour_map) {
        Pane legend = blank_pane(pane.size, pane.look, pane.overlay.pixel_ratio);
        (pane.legend_alone ? draw_legend_across : draw_legend)(legend.overlay, *pane.shots[0].colour_map, *area,
                                                               palette_on(pane.look.background));
        if (pane.labels_arranged) arrange_labels(legend);
        pane.overlay.add(legend.overlay, {0, 0}, 1);
    }
    if (pane.legend_alone) pane.shots.clear();
    part_by_look(pane);
    return pane;
}

DrawList prepare(Pane pane, Requests& requests) {
    DrawList list{with_colour_maps(std::move(pane), requests)};
    for (Pane& pinhole : list.pinholes)
        pinhole = prepare(std::move(pinhole), requests);
    add_outlines(list, requests);
    if (list.film) {
        Pane film{.shots = {list.film->shot}};
        add_outlines(film, requests);
        list.film->shot = film.shots[0];
    }
    for_each_shot(list, [&](Shot& shot) {
        add_geometry(shot, requests);
        add_splats(shot, requests);
        drop_requests(shot);
    });
    list.look = blank_look(list.look);
    return list;
}

} // namespace frusta
