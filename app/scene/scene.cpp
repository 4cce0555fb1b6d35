#include "scene/scene.h"

#include "base/error.h"
#include "base/strings.h"
#include "draw/materials.h"
#include "draw/pane.h"
#include "formats/load.h"
#include "mesh/bounds.h"
#include "scene/panels.h"
#include "scene/reconstruction.h"
#include "scene/settings/entries.h"
#include "scene/settings/settings.h"
#include "scene/subject.h"
#include "viewing/clipping.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace frusta {

namespace {

std::set<Index> listed_parts(const SceneModel& entry) {
    std::set<Index> parts;
    for (const auto* list : {&entry.hidden_parts, &entry.selected_parts, &entry.see_through_parts})
        parts.insert(list->begin(), list->end());
    for (const PartColour& each : entry.part_colours)
        parts.insert(each.part);
    for (const PartMaterial& each : entry.part_materials)
        parts.insert(each.part);
    return parts;
}

template <class Entry, class Value>
void set_for_parts(std::vector<Entry>& list, const std::vector<Index>& parts, std::optional<Value> value) {
    std::erase_if(list, [&](const Entry& each) { return std::ranges::binary_search(parts, each.part); });
    for (const Index part : value ? parts : std::vector<Index>())
        list.push_back({part, *value});
    std::ranges::sort(list, {}, &Entry::part);
}

template <class Entry>
void renumber(std::vector<Entry>& list, const std::function<std::vector<Index>(Index)>& numbers_for) {
    std::map<Index, Entry> by_part;
    for (const Entry& old : std::exchange(list, {}))
        for (const Index part : numbers_for(old.part))
            (by_part[part] = old).part = part;
    for (const auto& [part, entry] : by_part)
        list.push_back(entry);
}

void for_each_anchored_part(std::span<Measurement> measurements, Index model,
                            const std::function<void(std::optional<Index>&)>& visit) {
    for (Measurement& measurement : measurements)
        for (Anchor& anchor : measurement.anchors)
            if (anchor.model == model && anchor.part) visit(anchor.part);
}

} // namespace

void set_listed(std::vector<Index>& list, const std::vector<Index>& parts, bool listed) {
    std::vector<Index> result;
    if (listed)
        std::ranges::set_union(list, parts, std::back_inserter(result));
    else
        std::ranges::set_difference(list, parts, std::back_inserter(result));
    list = std::move(result);
}

void set_colour(SceneModel& entry, const std::vector<Index>& parts, std::optional<Rgba8> colour) {
    set_for_parts(entry.part_colours, parts, colour);
}

void set_material(SceneModel& entry, const std::vector<Index>& parts, std::optional<MaterialName> material) {
    set_for_parts(entry.part_materials, parts, material);
}

std::vector<Index> all_parts(const Model& model) {
    std::vector<Index> all(model.parts.size());
    std::iota(all.begin(), all.end(), 0);
    return all;
}

void renumber_parts(SceneModel& entry, const std::function<std::vector<Index>(Index)>& numbers_for) {
    for (auto* list : {&entry.hidden_parts, &entry.selected_parts, &entry.see_through_parts}) {
        std::set<Index> parts;
        for (const Index part : *list)
            std::ranges::copy(numbers_for(part), std::inserter(parts, parts.end()));
        list->assign(parts.begin(), parts.end());
    }
    renumber(entry.part_colours, numbers_for);
    renumber(entry.part_materials, numbers_for);
}

void name_parts(Scene& scene) {
    for (Index model = 0; model < scene.models.size(); ++model) {
        SceneModel& entry = scene.models[model];
        std::set<Index> parts = listed_parts(entry);
        for_each_anchored_part(scene.measurements, model, [&](std::optional<Index>& part) { parts.insert(*part); });
        if (entry.data) entry.part_names = names_of_parts(entry.data, parts);
    }
}

void follow_part_names(SceneModel& entry, Index model, std::span<Measurement> measurements) {
    const std::vector<PartName> names = std::exchange(entry.part_names, {});
    const auto found = find_parts(entry.data, names);
    // A number without a name, as older scenes have them, stands if the file still has so many parts.
    const auto numbers_for = [&](Index part) {
        return found.contains(part) ? found.at(part) : std::vector(part < entry.model().parts.size() ? 1 : 0, part);
    };
    const std::vector<Index> selection = std::exchange(entry.selected_parts, {});
    const std::set<Index> styled = listed_parts(entry);
    entry.selected_parts = selection;
    std::vector<std::string> gone;
    for (const Index part : styled)
        if (numbers_for(part).empty() && !found.contains(part)) gone.push_back("number " + std::to_string(part));
    for (const PartName& was : names)
        if (numbers_for(was.part).empty() && styled.contains(was.part)) gone.push_back(excerpt(was.name));

    renumber_parts(entry, numbers_for);
    for_each_anchored_part(measurements, model, [&](std::optional<Index>& part) {
        const std::vector<Index> now = numbers_for(*part);
        part = now.empty() ? std::nullopt : std::optional(now[0]);
    });
    if (gone.empty()) return;
    constexpr std::size_t most_listed = 5;
    const std::size_t count = gone.size();
    gone.resize(std::min(count, most_listed));
    if (count > most_listed) gone.push_back(counted(count - most_listed, "other"));
    entry.warnings.push_back(fmt::format("it no longer has the part{} {}, which the scene hid or coloured",
                                         count == 1 ? "" : "s", listed(gone, "and")));
}

std::vector<Index> other_parts(const SceneModel& entry) {
    std::vector<Index> others;
    for (Index part = 0; part < entry.model().parts.size(); ++part)
        if (!std::ranges::binary_search(entry.selected_parts, part)) others.push_back(part);
    return others;
}

Rect Scene::viewport_rect() const {
    return has_panels() ? panel_layout(*this).viewport_of(0) : viewport.value_or(whole(size));
}

Extent shown_extent(const SceneModel& entry, const Look& look) {
    const Extent extent = entry.shown().extent();
    const double bulge = entry.placement.scale * bulge_of(entry.model(), entry.look.over(look));
    return {{extent.box.min - bulge, extent.box.max + bulge}, extent.radius + bulge};
}

dmat4 move_of(const Scene& scene, const Measurement& measurement, std::size_t point) {
    if (measurement.anchors.empty() || measurement.anchors[point].model >= scene.models.size()) return dmat4(1);
    const Anchor& anchor = measurement.anchors[point];
    return scene.models[anchor.model].shown().move_of(anchor.part.value_or(no_index));
}

std::vector<dmat4> moves_of(const Scene& scene, const Measurement& measurement) {
    const double slack = scene.clip_planes.empty() ? 0 : 1e-5 * world_extent(scene).radius;
    std::vector<dmat4> moves;
    for (std::size_t i = 0; i < measurement.points.size(); ++i) {
        const Anchor anchor = measurement.anchors.empty() ? Anchor() : measurement.anchors[i];
        if (anchor.part && anchor.model < scene.models.size() && !scene.models[anchor.model].shows(*anchor.part))
            return {};
        moves.push_back(move_of(scene, measurement, i));
        const dvec4 world = model_matrix(scene.transforms) * moves[i] * dvec4(measurement.points[i], 1);
        for (const dvec4 plane : scene.clip_planes)
            if (dot(plane, world) < -slack * length(dvec3(plane))) return {};
    }
    return moves;
}

Extent world_extent(std::span<const SceneModel> models, const dmat4& model_matrix, const Look& look) {
    std::vector<Extent> extents(models.size());
    std::ranges::transform(models, extents.begin(), [&](const SceneModel& entry) { return shown_extent(entry, look); });
    return extent_around(extents, model_matrix);
}

Extent world_extent(const Scene& scene) {
    Extent own = world_extent(scene.models, model_matrix(scene.transforms), scene.look);
    for (const SceneModel& entry : frusta_shown_by(scene))
        own = extent_around(std::array{own, world_extent({&entry, 1}, model_matrix(scene.transforms))}, dmat4(1));
    return scene.shows_reference() ? extent_around(std::array{own, scene.reference->model().extent}, dmat4(1)) : own;
}

namespace {

Pipeline pinhole_pipeline_of(const Scene& scene) {
    const dmat4 model = model_matrix(scene.transforms);
    const Extent extent = world_extent(scene);
    Pipeline pipeline = make_pipeline(model, scene.view, scene.viewport_rect(), extent);
    if ((scene.view.projection.far_distance && !pipeline.endless) || pipeline.parallel) return pipeline;

    // Stray points do not count in fitting, but an automatic far plane reaches them: it costs depth next to nothing.
    double farthest = 0;
    for (const SceneModel& entry : scene.models)
        if (entry.model().bounds != entry.model().extent.box)
            for (const dvec3 corner : entry.model().bounds.corners())
                farthest = std::max(farthest,
                                    1.01 * depth_of(pipeline, transformed(model * entry.placement.matrix(), corner)));
    if (farthest <= pipeline.volume.far_distance) return pipeline;
    if (pipeline.endless) {
        pipeline.volume.far_distance = farthest;
        return pipeline;
    }
    View view = scene.view;
    set_near_keeping_angle(view.projection, pipeline.volume.near_distance);
    view.projection.far_distance = farthest;
    return make_pipeline(model, view, scene.viewport_rect(), extent);
}

} // namespace

Pipeline pipeline_of(const Scene& scene) {
    Pipeline pipeline = pinhole_pipeline_of(scene);
    if (!pipeline.parallel && scene.lens.bends()) pipeline.lens = scene.lens;
    return pipeline;
}

std::optional<std::string> why_blank(const Scene& scene) {
    if (scene.models.empty() || scene.lens.bends()) return std::nullopt;
    const Pipeline pipeline = edited_pipeline_of(scene);
    if (intersection(pipeline.viewport, whole(scene.size)).empty()) return "the viewport lies outside the picture";
    unsigned beyond = ~0U;
    bool behind = true, negative = true;
    for (const dvec3 corner : world_extent(scene.models, pipeline.model).box.corners()) {
        const dvec4 clip = pipeline.world_to_clip() * dvec4(corner, 1);
        beyond &= outcode(clip, clip_cube_planes());
        negative = negative && clip.w < 0;
        behind = behind && depth_of(pipeline, corner) < 0;
    }
    if (negative && behind) return "the model is behind the eye";
    if (negative)
        return fmt::format(
            "P's last row makes w negative in front of the eye, and such points are clipped; {} has {} in "
            "row 4, column 3",
            title_of(scene.convention.api),
            pipeline.parallel                ? "0"
            : scene.convention.left_handed() ? "1"
                                             : "−1");
    if (beyond == 0) return std::nullopt;
    const std::string plane = clip_cube_plane_names[std::countr_zero(beyond)];
    if (plane != "near" && plane != "far") return "the model is wholly outside the " + plane + " plane";
    const bool reversed = pipeline.volume.near_distance > pipeline.volume.far_distance;
    return fmt::format("the model is wholly {} the {} plane", (plane == "near") != reversed ? "nearer than" : "beyond",
                       plane);
}

void check_limits(const Scene& scene) {
    require_within("the picture's width", scene.size.x, 1, largest_picture_side);
    require_within("the picture's height", scene.size.y, 1, largest_picture_side);
    const Rect viewport = scene.viewport.value_or(whole(scene.size));
    for (const int value : {viewport.x, viewport.y})
        require_within("the viewport's corner", value, -1e6, 1e6);
    for (const int value : {viewport.width, viewport.height})
        require_within("the viewport's size", value, 1, 1e6);
    check_limits(scene.look);
    if (const auto fault = fault_of(scene.lens)) throw usage_error(*fault);
    require_within("the number of clip planes", static_cast<double>(scene.clip_planes.size()), 0, most_clip_planes);
    for (const SceneModel& entry : scene.models) {
        if (entry.reading.tolerance) require_within("the tolerance", *entry.reading.tolerance, 1e-12, 1e12);
        if (entry.mending.triangles) require_within("the triangles to simplify to", *entry.mending.triangles, 1, 2e9);
        require_within("the explosion", entry.explosion.amount, 0, 100);
        require_within("a placement's scale", entry.placement.scale, 1e-12, 1e12);
        require_within("a placement's distance", length(entry.placement.translate), 0, largest_coordinate);
        check_limits(entry.look.values);
    }
    require_within("the number of insets", static_cast<double>(scene.insets.size()), 0, most_insets);
    for (const dvec4 inset : scene.insets)
        if (!(inset.x >= 0 && inset.y >= 0 && std::min(inset.z, inset.w) >= smallest_inset &&
              std::max(inset.x + inset.z, inset.y + inset.w) <= 1 + 1e-9))
            throw usage_error("an inset must lie inside its view, and be at least a hundredth as wide and as high");
    std::ranges::for_each(scene.measurements, check_shape);
    const Classroom& classroom = scene.classroom;
    for (const int value : {classroom.slide_size.x, classroom.slide_size.y})
        require_within("the slide's size", value, 1, largest_picture_side);
    require_within("the photograph's strength", scene.photograph.over_model, 0, 1);
    if (scene.paper && scene.paper->scale) require_within("the drawing's scale", *scene.paper->scale, 1e-12, 1e12);
    require_within("morph", classroom.morph, 0, 3);
    require_within("the number of panes", static_cast<double>(classroom.panes.size()), 1, 4);
    for (const PaneKind pane : classroom.panes)
        if (pane == PaneKind::all || std::ranges::count(classroom.panes, pane) > 1)
            throw usage_error("the panes are camera, world, clip and figure, each at most once");
    require_within("the length of the observer's direction", length(classroom.observer_direction), 1e-9, 1e9);
    for (const View& observer : {classroom.observer.value_or(View()), classroom.clip_observer})
        std::ignore = make_pipeline(dmat4(1), observer, {0, 0, 1, 1}, {});
    require_within("the length of the shader's text", static_cast<double>(classroom.shader.lines.size()), 0,
                   longest_shader_text);
    for (const auto& entry : classroom.entries)
        if (!entry_named(entry.first))
            throw usage_error("there is no entry " + excerpt(entry.first) +
                              "; P34 is row 3, column 4 of P, and M and V are alike");
    for (const dvec4 plane : scene.clip_planes)
        if (!(length(dvec3(plane)) > 0) || !std::isfinite(length(plane)))
            throw usage_error(
                "a clip plane's A, B and C are its normal, which needs a length; use one such as 1,0,0,0");
}

Arrangement arrangement_of(const Scene& scene) {
    return {scene.view, scene.transforms, scene.viewport};
}

Scene arranged(Scene scene, const Arrangement& arrangement) {
    scene.view = arrangement.view;
    scene.transforms = arrangement.transforms;
    scene.viewport = arrangement.viewport;
    return scene;
}

Scene on_its_ground(Scene scene) {
    Rgba8& ground = scene.look.background;
    if ((scene.look.shading == Shading::outline || scene.paper || scene.has_panels()) &&
        (ground == dark_background || ground == light_background))
        ground = Rgba8(255);
    return scene;
}

Scene resized(Scene scene, ivec2 size) {
    if (auto& target = scene.classroom.target; target && target->viewport) {
        Scene alone{.size = scene.size, .viewport = target->viewport};
        target->viewport = resized(alone, size).viewport;
    }
    if (scene.viewport) {
        const dvec2 factor = dvec2(size) / dvec2(scene.size);
        const ivec2 origin = round(dvec2(scene.viewport->origin()) * factor);
        const ivec2 extent = max(round(dvec2(scene.viewport->size()) * factor), 1.0);
        scene.viewport = {origin.x, origin.y, extent.x, extent.y};
    }
    scene.size = size;
    return scene;
}

dvec2 frame_size(dvec2 picture, dvec2 shape) {
    return shape * std::min(picture.x / shape.x, picture.y / shape.y);
}

void switch_projection(Scene& scene, ProjectionKind kind) {
    if (std::ranges::count(scene.switched, scene.view) == 0) scene.switched = {scene.view};
    scene.view = scene.switched.front();
    scene.view = with_projection(scene.view, pipeline_of(scene), kind);
    if (std::ranges::count(scene.switched, scene.view) == 0) scene.switched.push_back(scene.view);
}

void reset_view_and_look(Scene& scene, const Scene& initial) {
    scene.view = initial.view;
    scene.lens = initial.lens;
    scene.up_axis = initial.up_axis;
    scene.look = initial.look;
    scene.classroom.entries = initial.classroom.entries;
    scene.classroom.observer = initial.classroom.observer;
    scene.classroom.clip_observer = initial.classroom.clip_observer;
    // Beside a reference, the transforms are the work of aligning. A photograph decides the picture's shape.
    if (!scene.reference) scene.transforms = initial.transforms;
    if (!scene.photograph.image || initial.photograph.image)
        std::tie(scene.size, scene.fixed_size, scene.viewport) =
            std::tie(initial.size, initial.fixed_size, initial.viewport);
    set_explosion(scene, initial.models.empty() ? 0 : initial.models[0].explosion.amount);
}

void take_view(Scene& scene, const Scene& other, bool refit) {
    const auto stated_up = [](const Scene& of) {
        return of.models.empty() ? std::nullopt : of.models[0].model().up_axis;
    };
    // Where the files disagree about which way is up, a refitted view keeps each model upright.
    if (!refit || stated_up(scene) == stated_up(other)) scene.up_axis = other.up_axis;
    scene = arranged(std::move(scene), arrangement_of(other));
    scene.size = other.size;
    scene.fixed_size = other.fixed_size;
    if (!refit) return void(scene.lens = other.lens);
    const dmat3 turn = upright(scene.up_axis) * transpose(upright(other.up_axis));
    scene.view.camera = {turn * axes_of(other.view.camera).n, dvec3(0), turn * other.view.camera.up};
    fit(scene);
}

void fit(Scene& scene) {
    const auto attempt = [&] {
        scene.view = fitted(scene.view, scene.viewport_rect().aspect(), subject_to_fit(scene));
    };
    try {
        attempt();
    } catch (const Error&) {
        scene.view = {turned_to({}, StandardView::three_quarter, scene.up_axis), {.kind = scene.view.projection.kind}};
        attempt();
    }
}

bool is_fitted(Scene scene) {
    const Camera before = scene.view.camera;
    fit(scene);
    return distance(scene.view.camera.eye, before.eye) < 1e-6 * before.distance();
}

void show_standard_view(Scene& scene, StandardView view) {
    scene.view.camera = turned_to({}, view, scene.up_axis);
    fit(scene);
}

void set_up_axis(Scene& scene, UpAxis axis) {
    scene.up_axis = axis;
    show_standard_view(scene, StandardView::three_quarter);
}

void place_camera(Scene& scene) {
    const Subject subject = subject_of(scene);
    const dvec3 middle = subject.extent.box.center();
    scene.view.camera = turned_to({middle + subject.extent.radius, middle}, StandardView::three_quarter, scene.up_axis);
    scene.view.camera = overlooking(scene, scene.view.camera);
    scene.view = framed(scene.view, scene.viewport_rect().aspect(), subject_to_fit(scene));
}

void replace_model(Scene& scene, const SceneModel& fresh) {
    if (scene.reference && scene.reference->file == fresh.file && scene.reference->reading == fresh.reading)
        std::tie(scene.reference->data, scene.reference->warnings) = std::tie(fresh.data, fresh.warnings);
    for (SceneModel& entry : scene.models) {
        if (entry.file != fresh.file || entry.reading != fresh.reading || entry.mending != fresh.mending) continue;
        entry.changes = fresh.changes;
        if (entry.data) entry.part_names = names_of_parts(entry.data, listed_parts(entry));
        entry.data = fresh.data;
        entry.reconstruction = fresh.reconstruction;
        follow_part_names(entry);
        if (entry.animation >= fresh.model().animations.size()) entry.animation.reset();
    }
}

void set_explosion(Scene& scene, double amount) {
    Box box;
    for (const SceneModel& entry : scene.models)
        box.add(entry.model().extent.box);
    for (SceneModel& entry : scene.models) {
        const bool alone = entry.placement.moves() || scene.has_panels();
        entry.explosion =
            amount == 0 ? Explosion() : Explosion{amount, (alone ? entry.model().extent.box : box).center()};
    }
}

std::optional<double> duration_of(const Scene& scene) {
    std::optional<double> longest;
    for (const SceneModel& entry : scene.models)
        if (entry.animation)
            longest = std::max(longest.value_or(0), entry.model().animations[*entry.animation].duration);
    return longest;
}

void set_time(Scene& scene, double seconds) {
    for (SceneModel& entry : scene.models)
        if (entry.animation) entry.time = seconds;
}

std::vector<FileCamera> file_cameras(const Scene& scene) {
    std::vector<FileCamera> cameras;
    for (const SceneModel& entry : scene.models)
        cameras.insert(cameras.end(), entry.model().cameras.begin(), entry.model().cameras.end());
    return cameras;
}

void name_view(Scene& scene, std::string name) {
    std::vector<NamedView>& views = scene.named_views;
    const auto find = [&](const std::string& wanted) { return std::ranges::find(views, wanted, &NamedView::name); };
    for (std::size_t number = views.size() + 1; name.empty(); ++number)
        if (const std::string free = "view " + std::to_string(number); find(free) == views.end()) name = free;
    if (const auto known = find(name); known != views.end())
        known->view = scene.view;
    else
        views.push_back({name, scene.view});
}

bool lit_by_environment(const Scene& scene) {
    Shot shot{.look = scene.look};
    for (const SceneModel& entry : scene.models)
        shot.models.push_back(
            {.shape = {entry.data}, .part_materials = entry.part_materials, .look = entry.look.over(scene.look)});
    return shot.lit_by_environment();
}

std::string unit_of(const Scene& scene) {
    return scene.unit.empty() && !scene.models.empty() ? scene.models[0].model().unit : scene.unit;
}

std::string stem_of(const SceneModel& entry) {
    const Path& file = entry.file;
    return is_builtin(file) ? file.string().substr(file.string().find(':') + 1)
                            : (extension_of(file) == ".gz" ? file.stem() : file).stem().string();
}

std::string stem_of(const Scene& scene) {
    return scene.models.empty() || is_builtin(scene.models[0].file) ? "frusta" : stem_of(scene.models[0]);
}

} // namespace frusta
