#include "render/surface_pass.h"

#include "base/job.h"
#include "base/parallel.h"
#include "draw/materials.h"
#include "gl/target.h"
#include "mesh/placing.h"
#include "render/feedback.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace frusta {
namespace {

/// A software driver holds every triangle until it is flushed. In pieces it needs far less memory, and its other
/// threads can fill in one piece while this one prepares the next.
constexpr std::size_t software_piece = 6 * 8192; // indices

/// A GPU that is kept at one submission for some seconds is reset. These take it a fraction of one, the second even if
/// every vertex runs edited lines' loops to their end.
constexpr std::size_t hardware_piece = 6 << 21, looping_piece = 6 * 512; // indices

/// Fewer than these are quicker to draw than another call is to make.
constexpr std::size_t worth_skipping = 3000; // indices

/// A software driver needs a second or more for this many, and the window would not answer meanwhile.
constexpr std::size_t most_points_in_a_window = 3'000'000;

void set_enabled(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

/// The share of the light that it stops. Glass stops some by bending it, where it is drawn as glass.
float opacity_of(const Material& material, const Shot& shot) {
    constexpr float all_but = 0.9999F, bent_away = 0.35F;
    if (material.finish.transmission > 0 && Drawn{shot}.is_glass(material))
        return std::min(std::lerp(1.0F, bent_away, material.finish.transmission), all_but);
    return material.opacity == Opacity::blended && Drawn{shot}.is_translucent(material)
               ? std::min(material.colour.a, all_but)
               : 1;
}

void step_back(vec2 offset) {
    set_enabled(GL_POLYGON_OFFSET_FILL, offset != vec2(0));
    glPolygonOffset(offset.x, offset.y);
}

} // namespace

SurfacePass::SurfacePass(const PassSetting& setting, const DrawnModel& entry, const Geometry& geometry,
                         const Styles& styles, bool placed)
    : setting_(setting), shot_(setting.shot), pipeline_(shot_.pipeline), entry_(entry), geometry_(geometry),
      model_(*geometry.model), styles_(styles), sent_(setting.models), batches_(sent_.batches(geometry)),
      shader_(setting, pipeline_, entry.model(), geometry), piece_(has_loops(shot_.vertex_lines) ? looping_piece
                                                                   : software_                   ? software_piece
                                                                                                 : hardware_piece) {
    if (placed && entry.shape.placement.moves()) pipeline_.model *= entry.shape.placement.matrix();

    // The view is widened for wide lines, whose ends may lie just outside.
    const dvec2 widened =
        1.0 + std::max(8.0, shot_.look.line_width) * setting_.pixel_ratio / dvec2(setting_.viewport_size);
    to_clip_ = scaling({1.0 / widened, 1}) * setting_.crop * pipeline_.world_to_clip() * pipeline_.model;
    for (std::size_t i = 0; i < shot_.clip_planes.size() && gl::features().clip_distances; ++i)
        glEnable(GL_CLIP_DISTANCE0 + i);
}

SurfacePass::~SurfacePass() {
    for (std::size_t i = 0; i < shot_.clip_planes.size() && gl::features().clip_distances; ++i)
        glDisable(GL_CLIP_DISTANCE0 + i);
    glDisable(GL_CULL_FACE);
    step_back(vec2(0));
}

bool SurfacePass::draws_lines() const {
    return setting_.output != Output::colour || (!shot_.without_lines && shot_.look.shading != Shading::outline);
}

Capsule SurfacePass::capsule_of(Role role) const {
    return cap_normal_ ? Capsule() : capsule_for(setting_, entry_.model(), role);
}

bool SurfacePass::is_predictable(const GpuBatch& gpu) const {
    return !gpu.rigged() && !styles_.exploded() && shot_.vertex_lines.empty() &&
           bulge_of(entry_.model(), shot_.look) == 0;
}

bool SurfacePass::is_mirrored(const Instances& instances) const {
    return (determinant(dmat3(pipeline_.model)) < 0) != instances.front().mirrored;
}

void SurfacePass::gather_instances() {
    if (!instances_.empty()) return;
    const ViewCuller view(to_clip_);
    const bool alike = styles_.all_alike();
    // A software driver spends most of a coarse assembly's time on lighting what is then covered, unless the nearest
    // parts come first.
    const bool sorted = software_ && geometry_.coarse;
    for (std::size_t number = 0; number < batches_.size(); ++number) {
        GpuBatch& gpu = batches_[number];
        const std::vector<Placement>& placements = gpu.placements;
        const auto look_alike = [&](const Placement& a, const Placement& b) {
            return a.mirrored == b.mirrored &&
                   (alike || (gpu.mesh.pieces.empty() && styles_.of(a.part) == styles_.of(b.part)));
        };

        const std::size_t size = geometry_.triangles(number).indices.size() + geometry_.points(number).size() +
                                 gpu.mesh.lines.indices.size();
        const bool predictable = is_predictable(gpu);
        const std::size_t longest = sorted ? placements.size() / 100 + 1 : placements.size();
        for (std::size_t i = 0, next = 0, alike_from = 0; i < placements.size(); ++i) {
            if (i > 0 && !look_alike(placements[i], placements[i - 1])) alike_from = i;
            if (predictable && view.misses(placements[i].box)) continue;
            if (next <= alike_from || (i - next) * size > worth_skipping || i - instances_.back().first >= longest)
                instances_.push_back({gpu, number, i, 0});
            next = i + 1;
            instances_.back().count = next - instances_.back().first;
        }
    }
    if (!sorted) return;
    const dmat4 to_eye = pipeline_.view * pipeline_.model;
    std::multimap<double, Instances> by_depth;
    for (const Instances& each : std::exchange(instances_, {}))
        by_depth.emplace(-transformed(to_eye, each.front().box.center()).z, each);
    for (const auto& [depth, each] : by_depth)
        instances_.push_back(each);
}

/// Small gaps are left in, so that the ranges beside them can still be drawn in one call.
std::span<const IndexList::Range> SurfacePass::ranges_in_view(const Instances& instances, const IndexList& list) {
    if (list.ranges.size() < 2 || instances.count > 1 || !is_predictable(instances.gpu)) return list.ranges;
    const ViewCuller view(to_clip_ * instances.front().matrix);
    if (view.holds(instances.gpu.mesh.extent.box)) return list.ranges;
    const std::vector<Box>& boxes = instances.gpu.piece_boxes();
    in_view_.clear();
    for (auto range = list.ranges.begin(), gap = range; range != list.ranges.end(); ++range) {
        if (view.misses(boxes[range->part])) continue;
        const bool small_gap = !in_view_.empty() && range->first - gap->first <= worth_skipping &&
                               in_view_.back().material == range->material;
        in_view_.insert(in_view_.end(), small_gap ? gap : range, range + 1);
        gap = range + 1;
    }
    return in_view_;
}

PartStyle SurfacePass::style_of(Index part, Role role) const {
    const PartStyle own = styles_.of(part);
    if (is_mark(role)) return {.shown = own.shown, .offset = own.offset};
    if (!cap_normal_) return own;
    // A cut has been made where the parts are drawn. What is see-through keeps only its outline.
    return role == Role::faces
               ? PartStyle{.shown = own.shown && !own.see_through, .selected = own.selected, .label = own.label}
               : PartStyle();
}

Paint SurfacePass::paint_of(Index material, Index part, Role role) const {
    if (cap_normal_ && cap_paint_ != CapPaint::field)
        return role == Role::faces ? styles_.cap_paint(model_.materials[material], part, *cap_normal_)
                                   : Paint{model_.materials[material]};
    if (!is_mark(role)) return styles_.paint(model_.materials[material], styles_.of(part));
    const Palette palette = palette_on(shot_.look.background);
    const std::array<Colour, mark_colour_count> colours{
        Colour(1, 0.16F, 0.42F, 1), palette.blue(), palette.gold, palette.green(), palette.violet, palette.accent};
    return {{.colour = faded(colours[material], mark_opacity_)}};
}

bool SurfacePass::leaves_out_backs(const Paint& material) const {
    // A volume's far side is in its thickness already.
    const bool solid = setting_.is_glass(material) && material.finish.thickness > 0;
    return shot_.look.cull_back_faces || solid || (material.single_sided && !shot_.look.shows_all_backs());
}

void SurfacePass::draw(const Instances& instances, const IndexList& list, Role role, Sides sides) {
    if (list.ranges.empty()) return;
    const Placement& placement = instances.front();
    const auto style_in = [&](const IndexList::Range& range) { return style_of(placement.part + range.part, role); };
    const Capsule capsule = capsule_of(role);
    // What has no body takes no shade, and an edge that is a mere line casts none.
    if (shot_.least_opacity && role != Role::faces && capsule.ends == 0 &&
        (setting_.output == Output::data || role == Role::edges))
        return;
    const bool mirrored = capsule.ends > 0 ? determinant(dmat3(pipeline_.model)) < 0 : is_mirrored(instances);
    glFrontFace(mirrored ? GL_CW : GL_CCW);
    glCullFace(sides == Sides::backs ? GL_FRONT : GL_BACK);

    const bool alike = styles_.all_alike();
    const std::span<const IndexList::Range> ranges = ranges_in_view(instances, list);
    for (auto range = ranges.begin(); range != ranges.end();) {
        const IndexList::Range first = *range++;
        const PartStyle style = style_in(first);
        if (!style.shown) continue;
        std::size_t count = first.count;
        for (; range != ranges.end() && range->material == first.material && range->first == first.first + count &&
               !cap_normal_ && (alike || style_in(*range) == style);
             ++range)
            count += range->count;
        const Paint material = paint_of(first.material, placement.part + first.part, role);
        bool no_backs = capsule.ends > 0 && shot_.clip_planes.empty();
        if (role == Role::faces) {
            if (shot_.least_opacity > opacity_of(material, setting_.shot)) continue;
            no_backs = leaves_out_backs(material);
            if (setting_.is_translucent(material) != blending_ || (no_backs && sides == Sides::backs)) continue;
            if (blending_) set_enabled(GL_BLEND, !setting_.is_glass(material) && setting_.peeler == nullptr);
        }
        SurfaceShader::PaintName name;
        if (!cap_normal_ && !is_mark(role))
            name = {first.material, style.see_through,
                    style.colour ? std::optional(std::bit_cast<std::uint32_t>(*style.colour)) : std::nullopt,
                    style.material};
        shader_.use(instances.gpu, material, name, role, capsule, mirrored);
        shader_.apply(style);
        set_enabled(GL_CULL_FACE, no_backs || sides != Sides::both);
        send(instances, list, role, capsule, first.first, count);
    }
}

/// Lines and capsules are copies of one pattern of triangles, whose vertices look the elements up.
void SurfacePass::send(const Instances& instances, const IndexList& list, Role role, const Capsule& capsule,
                       std::size_t first, std::size_t count) {
    const GpuModels::Pattern* pattern = capsule.ends > 0 ? &sent_.capsules(capsule.ends, capsule.sides, capsule.steps)
                                        : primitive_of(role) == GL_LINES ? &sent_.rectangles()
                                                                         : nullptr;
    const std::size_t ends = capsule.ends == 1 ? 1 : 2, weight = capsule.ends > 0 ? pattern->indices / ends : 1;
    const std::size_t at_once = piece_ / std::max<std::size_t>(count * weight, 1) + 1,
                      piece = pattern != nullptr
                                  ? ends * std::clamp<std::size_t>(piece_ / weight / ends, 1, pattern->copies)
                                  : piece_;
    const GLuint buffer = (pattern != nullptr ? pattern->buffer : list.buffer).name();
    if (pattern != nullptr) gl::bind_to_unit(segments_unit, list.table.name());
    for (std::size_t instance = instances.first, end = instance + instances.count; instance < end;
         instance += at_once) {
        pattern != nullptr ? instances.gpu.bind_for_lines(instance, shader_.program()) : instances.gpu.bind(instance);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer);
        for (std::size_t done = 0; done < count; done += piece) {
            const std::size_t indices = std::min(piece, count - done), copies = std::min(at_once, end - instance);
            if (pattern != nullptr) {
                shader_.program().set("first_segment", static_cast<int>((first + done) / ends));
                glDrawElementsInstanced(GL_TRIANGLES, indices / ends * pattern->indices, GL_UNSIGNED_INT, nullptr,
                                        copies);
            } else {
                glDrawElementsInstanced(primitive_of(role), indices, GL_UNSIGNED_INT,
                                        gl::offset((first + done) * sizeof(Index)), copies);
            }
            unflushed_ += indices * copies * weight;
            if (unflushed_ < piece_) continue;
            throttle_.flush();
            unflushed_ = 0;
        }
    }
}

bool SurfacePass::has_varied_faces(const Mesh& mesh) const {
    constexpr std::size_t largest_painted_by_hand = 500'000; // triangles
    return setting_.output == Output::colour &&
           (model_.materials.size() > 1 ||
            ((!mesh.colours.empty() || !mesh.texcoords.empty()) && mesh.triangles.size() <= largest_painted_by_hand));
}

/// Some programs give a wall two faces, back to back, each with its own paint. Backs step a hair away from the camera,
/// so that the one which faces it wins. That takes a second pass, which is spared where no two faces differ in paint.
void SurfacePass::draw_fronts_over_backs(const Instances& instances, const IndexList& list) {
    step_back(step_back_);
    if (!has_varied_faces(instances.gpu.mesh)) return draw(instances, list, Role::faces);
    draw(instances, list, Role::faces, Sides::fronts);
    step_back(step_back_ + vec2(0.05, 4));
    draw(instances, list, Role::faces, Sides::backs);
}

SampleGrid SurfacePass::grid_for(const Instances& one) const {
    const Pipeline& pipeline = pipeline_;
    const double detour =
        one.gpu.placed ? 2 * std::max(model_.extent.radius, entry_.extent.radius) * greatest_stretch(pipeline.model)
                       : 0;
    return {pipeline.view * pipeline.model * one.front().matrix, setting_.crop * pipeline.projection,
            setting_.viewport_size, gl::sample_offsets(), detour};
}

bool SurfacePass::keeps_the_nearest() const {
    // Data keeps the nearest surface even where the depth buffer would keep the farthest.
    return (setting_.output != Output::data || pipeline_.volume.near_distance < pipeline_.volume.far_distance) &&
           shot_.look.depth_bits > 16;
}

/// Whether every triangle that faces the camera is sure to be drawn whole, at its own depth.
bool SurfacePass::hides_what_is_behind(const Instances& one) const {
    return keeps_the_nearest() && shot_.clip_planes.empty() && step_back_ == vec2(0) &&
           std::ranges::all_of(geometry_.triangles(one.batch).runs, [&](const Run& run) {
               const PartStyle style = styles_.of(one.front().part + run.part);
               const Material& material = model_.materials[run.material];
               return style.shown && !style.see_through && style.material != MaterialName::glass &&
                      material.opacity == Opacity::opaque &&
                      (shot_.least_opacity ? material.finish.transmission == 0 : !setting_.is_glass(material));
           });
}

void SurfacePass::draw_faces(const Instances& instances) {
    // In triangles. A shadow map has far fewer samples than a picture.
    const std::size_t worth_culling = setting_.output == Output::depth ? 20'000 : 150'000, worth_a_call = 5'000;
    const Mesh& mesh = instances.gpu.mesh;
    const Elements<3>& triangles = geometry_.triangles(instances.batch);
    // Patches and culling also take time for each vertex, all of which a coarse version keeps.
    const bool may_spare = software_ && is_predictable(instances.gpu) && triangles.size() >= mesh.positions.size() / 2;
    if (may_spare && !in_browser && draw_in_patches(instances)) return;
    if (!may_spare || triangles.size() * instances.count < worth_culling || triangles.size() < worth_a_call)
        return draw_fronts_over_backs(instances, sent_.triangles(geometry_, instances.batch));

    if (instances.gpu.placed && mesh.pieces.empty() && !styles_.of(instances.front().part).shown) return;
    // The next few are culled while one is drawn, unless each is work enough for all the threads.
    const std::size_t ahead = most_threads() / threads_for(triangles.size());
    std::deque<Job<Elements<3>>> culling;
    for (std::size_t i = 0; i < instances.count; ++i) {
        for (std::size_t next = i + culling.size(); next < std::min(i + 1 + ahead, instances.count); ++next) {
            const Instances one = instances.only(next);
            SampleGrid grid = grid_for(one);
            if (hides_what_is_behind(one)) grid.front = is_mirrored(one) ? -1 : 1;
            culling.emplace_back().start(
                [&, grid](Progress&) { return triangles_that_may_show(mesh, triangles, grid); });
        }
        const Elements<3> kept = culling.front().wait();
        culling.pop_front();
        draw_fronts_over_backs(instances.only(i), upload_indices(kept.indices, kept.runs, 3));
    }
}

void SurfacePass::draw_points(const Instances& instances) {
    constexpr std::size_t worth_culling = 1'000'000;
    const Elements<1>& points = geometry_.points(instances.batch);
    if (capsule_of(Role::points).ends > 0)
        return draw(instances, sent_.points(geometry_, instances.batch, true), Role::points);
    if (shot_.splat_order && setting_.output == Output::colour && !instances.gpu.mesh.splats.empty()) return;
    if (geometry_.spacings) instances.gpu.send_spacings((*geometry_.spacings)[instances.batch]);
    const double side = shot_.look.point_size * setting_.pixel_ratio;
    const bool thinned = shot_.thinned && points.size() >= most_points_in_a_window,
               alike = !shot_.look.spaced_points && side <= largest_culled_point && keeps_the_nearest();
    if (!software_ || !is_predictable(instances.gpu) || points.size() < worth_culling || !(thinned || alike))
        return draw(instances, sent_.points(geometry_, instances.batch), Role::points);
    for (std::size_t i = 0; i < instances.count; ++i) {
        const Instances one = instances.only(i);
        PointFilter filter{shot_.clip_planes, [&](Index part) { return styles_.of(one.front().part + part).shown; }};
        for (dvec4& plane : filter.clip_planes)
            plane = plane * pipeline_.model * one.front().matrix;
        SampleGrid grid = grid_for(one);
        grid.front = 1;
        const Elements<1> kept = thinned ? nearest_points(one.gpu.mesh, points, grid, filter)
                                         : points_that_may_show(one.gpu.mesh, points, side, grid, filter);
        draw(one, upload_indices(kept.indices, kept.runs, 1), Role::points);
    }
}

void SurfacePass::draw_opaque(bool with_edges) {
    gather_instances();
    const Look& look = shot_.look;
    const bool coloured = setting_.output == Output::colour;
    // Faces step back by the slope across a line's width, so that lines on them win the depth test.
    if (coloured &&
        (look.edges || look.creases || model_.totals.lines > 0 || !shot_.clip_planes.empty() ||
         (entry_.marks.model && entry_.defect != Defect::wrongly_wound && entry_.defect != Defect::components)))
        step_back_ = {setting_.pixel_ratio * std::max(look.line_width, 1.0), 8};

    const bool wires = setting_.as_pictured() && look.shading == Shading::wireframe,
               corners = setting_.as_pictured() && look.shading == Shading::points;
    // Under an outline, faces only hide the guides that are behind them.
    const auto painted = static_cast<GLboolean>(!coloured || look.shading != Shading::outline);
    glColorMask(painted, painted, painted, painted);
    for (const Instances& each : instances_) {
        if (wires && draws_lines()) draw(each, sent_.list(geometry_.edges, each.batch), Role::wires);
        if (corners)
            draw(each, sent_.list(geometry_.corners, each.batch, capsule_of(Role::points).ends > 0), Role::points);
        if (!wires && !corners) draw_faces(each);
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    step_back(vec2(0));
    if (with_edges && !wires && !corners) draw_edges();
    for (const Instances& each : instances_) {
        if (draws_lines()) draw(each, each.gpu.lines, Role::lines);
        draw_points(each);
    }
}

void SurfacePass::draw_edges() {
    if (!setting_.as_pictured() || !draws_lines()) return;
    gather_instances();
    for (const Instances& each : instances_) {
        if (shot_.look.edges) draw(each, sent_.list(geometry_.edges, each.batch), Role::edges);
        if (shot_.look.creases) draw(each, sent_.list(geometry_.creases, each.batch), Role::edges);
    }
}

void SurfacePass::draw_cap(dvec3 normal, CapPaint paint) {
    cap_normal_ = normal;
    cap_paint_ = paint;
    gather_instances();
    const Shading shading = shot_.look.shading;
    for (const Instances& each : instances_) {
        // It steps back less than the model's faces do, so it covers one that lies in the plane.
        if (setting_.output != Output::depth)
            step_back({0.9 * setting_.pixel_ratio * std::max(shot_.look.line_width, 1.0), 2});
        if (paint != CapPaint::none &&
            (!setting_.as_pictured() || (shading != Shading::wireframe && shading != Shading::points)))
            // Where parts overlap, the later one covers the earlier. Depths are written afterwards, or they would
            // fight.
            for (const bool depths : {false, true}) {
                const auto colours =
                    static_cast<GLboolean>(!depths && (setting_.output == Output::data || shading != Shading::outline));
                glDepthMask(static_cast<GLboolean>(depths));
                glColorMask(colours, colours, colours, colours);
                draw(each, sent_.triangles(geometry_, each.batch), Role::faces);
            }
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        step_back(vec2(0));
        if (setting_.output == Output::colour && draws_lines()) draw(each, each.gpu.lines, Role::lines);
    }
}

void SurfacePass::draw_marks() {
    gather_instances();
    const bool everything = entry_.defect == Defect::components && !entry_.defect_place;
    // What is hidden behind the surface still shows faintly.
    for (const bool in_front : {false, true}) {
        set_enabled(GL_DEPTH_TEST, in_front);
        for (const Instances& each : instances_) {
            step_back({-0.05, -4}); // a mark's floats may round otherwise than those of the face under it
            mark_opacity_ = in_front ? 0.9 : 0.25;
            if (in_front || !everything) draw(each, sent_.triangles(geometry_, each.batch), Role::marked_faces);
            step_back(vec2(0));
            mark_opacity_ = in_front ? 1 : 0.4;
            draw(each, each.gpu.lines, Role::marked_edges);
            if (entry_.defect == Defect::degenerate_triangles) draw(each, each.gpu.line_ends(), Role::marked_points);
        }
    }
}

void SurfacePass::draw_layer() {
    gather_instances();
    blending_ = true;
    const auto translucent = [&](const Run& run) {
        return setting_.is_translucent(model_.materials[run.material], styles_.any_see_through());
    };
    for (const Instances& each : instances_)
        if (std::ranges::any_of(geometry_.triangles(each.batch).runs, translucent))
            draw(each, sent_.triangles(geometry_, each.batch), Role::faces);
}

bool SurfacePass::draw_sorted(Sorting sorting) {
    if (sorting == Sorting::by_planes &&
        !std::ranges::all_of(batches_, [&](const GpuBatch& gpu) { return is_predictable(gpu); }))
        return false;
    std::vector<bool> blends;
    blends.reserve(model_.materials.size());
    for (const Material& material : model_.materials)
        blends.push_back(setting_.is_translucent(material, styles_.any_see_through()));
    if (std::ranges::find(blends, true) == blends.end()) return false;
    blending_ = true;

    const BlendOrder order = blend_order(geometry_, styles_, batches_, blends, pipeline_, sorting);
    IndexList list{index_buffer(order.indices)};
    for (const BlendOrder::Step& step : order.steps) {
        GpuBatch& gpu = batches_[step.batch];
        const Instances one{gpu, step.batch, step.placement, 1};
        list.ranges = {{step.material, step.part, step.first, step.count}};
        draw(one, step.count > 0 ? list : sent_.triangles(geometry_, one.batch), Role::faces);
    }
    return !order.steps.empty();
}

} // namespace frusta
