#include "render/surface_pass.h"

#include "gl/target.h"
#include "mesh/placing.h"
#include "render/blend_order.h"
#include "render/small_triangles.h"
#include "scene/defects.h"
#include "viewing/clipping.h"

#include <algorithm>
#include <utility>

namespace frusta {
namespace {

/// A software driver holds every triangle until it is flushed. In pieces it needs far less memory, and its other
/// threads can fill in one piece while this one prepares the next.
constexpr std::size_t software_piece = 6 * 8192; // indices

void set_enabled(GLenum capability, bool on) {
    (on ? glEnable : glDisable)(capability);
}

void step_back(vec2 offset) {
    set_enabled(GL_POLYGON_OFFSET_FILL, offset != vec2(0));
    glPolygonOffset(offset.x, offset.y);
}

} // namespace

SurfacePass::SurfacePass(const PassSetting& setting, const SceneModel& entry, GpuModel& gpu, const Styles& styles)
    : setting_(setting), shot_(setting.shot), entry_(entry), model_(entry.model()), styles_(styles),
      batches_(gpu.batches_for(entry)), shader_(setting, entry, gpu) {
    for (std::size_t i = 0; i < shot_.clip_planes.size(); ++i)
        glEnable(GL_CLIP_DISTANCE0 + i);
}

SurfacePass::~SurfacePass() {
    for (std::size_t i = 0; i < shot_.clip_planes.size(); ++i)
        glDisable(GL_CLIP_DISTANCE0 + i);
    glDisable(GL_CULL_FACE);
    step_back(vec2(0));
}

bool SurfacePass::draws_lines() const {
    return setting_.output == Output::data || (!shot_.without_lines && shot_.look.shading != Shading::outline);
}

void SurfacePass::gather_instances() {
    if (!instances_.empty()) return;
    // It is widened for wide lines, whose ends may lie just outside.
    const dvec2 widened = 1.0 + 8 * setting_.pixel_ratio / dvec2(setting_.viewport_size);
    const dmat4 to_clip =
        scaling({1.0 / widened, 1}) * setting_.crop * shot_.pipeline.world_to_clip() * shot_.pipeline.model;
    const auto out_of_view = [&](const Box& box) {
        unsigned beyond = ~0U;
        for (const dvec3 corner : box.corners())
            beyond &= outcode(to_clip * dvec4(corner, 1), side_planes());
        return beyond != 0;
    };
    for (std::size_t number = 0; number < batches_.size(); ++number) {
        GpuBatch& gpu = batches_[number];
        const std::vector<Placement>& placements = gpu.placements;
        const auto look_of = [&](const Placement& placement) {
            const bool varied = !gpu.mesh.pieces.empty() && !styles_.all_alike();
            return std::tuple(placement.mirrored, styles_.of(placement.part), varied ? &placement : nullptr);
        };
        GpuElements& elements = gpu.elements(entry_.data->coarse(number, shot_.coarseness));
        for (std::size_t i = 0; i < placements.size(); ++i) {
            if (!gpu.rigged() && !styles_.exploded() && shot_.vertex_lines.empty() && out_of_view(placements[i].box))
                continue;
            if (instances_.empty() || &instances_.back().gpu != &gpu ||
                instances_.back().first + instances_.back().count != i ||
                look_of(placements[i]) != look_of(placements[i - 1]))
                instances_.push_back({gpu, elements, i, 0});
            ++instances_.back().count;
        }
    }
}

PartStyle SurfacePass::style_of(Index part, Role role) const {
    const PartStyle own = styles_.of(part);
    if (is_mark(role)) return {.shown = own.shown, .offset = own.offset};
    if (!cap_normal_) return own;
    // A cut has been made where the parts are drawn. What is see-through keeps only its outline.
    return role == Role::faces ? PartStyle{.shown = !own.see_through, .selected = own.selected} : PartStyle();
}

Paint SurfacePass::paint_of(Index material, Index part, Role role) const {
    if (cap_normal_)
        return role == Role::faces ? styles_.cap_paint(model_.materials[material], part, *cap_normal_)
                                   : Paint{model_.materials[material]};
    if (!is_mark(role)) return styles_.paint(model_.materials[material], styles_.of(part));
    const Palette palette = palette_on(shot_.look.background);
    const std::array<Colour, mark_colour_count> colours{
        Colour(1, 0.16F, 0.42F, 1), palette.blue(), palette.gold, palette.green(), palette.violet, palette.accent};
    return {{.colour = faded(colours[material], mark_opacity_)}};
}

void SurfacePass::draw(const Instances& instances, const IndexList& list, Role role, Sides sides) {
    const Placement& placement = instances.front();
    const auto style_in = [&](const IndexList::Range& range) { return style_of(placement.part + range.part, role); };
    const bool mirrored = (determinant(dmat3(shot_.pipeline.model)) < 0) != placement.mirrored;
    glFrontFace(mirrored ? GL_CW : GL_CCW);
    glCullFace(sides == Sides::backs ? GL_FRONT : GL_BACK);

    std::optional<std::tuple<Index, bool, std::optional<Rgba8>>> in_use;
    for (auto range = list.ranges.begin(); range != list.ranges.end();) {
        const IndexList::Range first = *range++;
        const PartStyle style = style_in(first);
        if (!style.shown) continue;
        std::size_t count = first.count;
        for (; range != list.ranges.end() && range->material == first.material && !cap_normal_ &&
               style_in(*range) == style;
             ++range)
            count += range->count;
        const Paint material = paint_of(first.material, placement.part + first.part, role);
        bool no_backs = false;
        if (role == Role::faces) {
            // A volume's far side is in its thickness already.
            const bool glass = setting_.is_glass(material), solid = glass && material.finish.thickness > 0;
            no_backs = shot_.look.cull_back_faces || solid || (material.single_sided && !shot_.look.shows_all_backs());
            if (setting_.is_translucent(material) != blending_ || (no_backs && sides == Sides::backs)) continue;
            if (blending_) set_enabled(GL_BLEND, !glass && setting_.peeler == nullptr);
        }
        if (const std::tuple key(first.material, style.see_through, style.colour);
            std::exchange(in_use, key) != key || cap_normal_)
            shader_.use(instances.gpu, material, role, mirrored);
        shader_.apply(style);
        set_enabled(GL_CULL_FACE, no_backs || sides != Sides::both);

        const std::size_t piece = gl::is_software() ? software_piece : count,
                          at_once = gl::is_software() ? software_piece / count + 1 : instances.count;
        for (std::size_t instance = 0; instance < instances.count; instance += at_once) {
            instances.gpu.bind(instances.first + instance);
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, list.buffer.name());
            for (std::size_t done = 0; done < count; done += piece) {
                if (done + instance > 0) glFlush();
                glDrawElementsInstanced(primitive_of(role), std::min(piece, count - done), GL_UNSIGNED_INT,
                                        gl::offset((first.first + done) * sizeof(Index)),
                                        std::min(at_once, instances.count - instance));
            }
        }
    }
}

/// Some programs give a wall two faces, back to back, each with its own paint. Backs step a hair away from the camera,
/// so that the one which faces it wins. That takes a second pass, which is spared where no two faces differ in paint.
void SurfacePass::draw_fronts_over_backs(const Instances& instances, const IndexList& list) {
    constexpr std::size_t largest_painted_by_hand = 500'000; // triangles
    const Mesh& mesh = instances.gpu.mesh;
    const bool varied = model_.materials.size() > 1 || ((!mesh.colours.empty() || !mesh.texcoords.empty()) &&
                                                        mesh.triangles.size() <= largest_painted_by_hand);
    step_back(step_back_);
    if (!varied || setting_.output == Output::data) return draw(instances, list, Role::faces);
    draw(instances, list, Role::faces, Sides::fronts);
    step_back(step_back_ + vec2(0.05, 4));
    draw(instances, list, Role::faces, Sides::backs);
}

void SurfacePass::draw_faces(const Instances& instances) {
    constexpr std::size_t worth_culling = 150'000, worth_a_call = 5'000; // triangles
    const Mesh& mesh = instances.gpu.mesh;
    const Elements<3>& triangles = instances.elements.source;
    // Culling's time also goes with the number of vertices, all of which a coarse version keeps.
    if (!gl::is_software() || instances.gpu.rigged() || styles_.exploded() || !shot_.vertex_lines.empty() ||
        triangles.size() * instances.count < worth_culling ||
        triangles.size() < std::max(worth_a_call, mesh.positions.size() / 2))
        return draw_fronts_over_backs(instances, instances.elements.triangles());

    const Pipeline& pipeline = shot_.pipeline;
    const double detour = instances.gpu.placed ? 2 * std::max(model_.extent.radius, entry_.extent().radius) *
                                                     greatest_stretch(pipeline.model)
                                               : 0;
    for (std::size_t i = 0; i < instances.count; ++i) {
        const Instances one{instances.gpu, instances.elements, instances.first + i, 1};
        if (instances.gpu.placed && mesh.pieces.empty() && !styles_.of(one.front().part).shown) return;
        const Elements<3> kept = without_small_triangles(mesh, triangles,
                                                         {pipeline.view * pipeline.model * one.front().matrix,
                                                          setting_.crop * pipeline.projection, setting_.viewport_size,
                                                          gl::sample_offsets(), detour});
        draw_fronts_over_backs(one, upload_indices(kept.indices, kept.runs, 3));
        if (instances.count > 1) glFlush();
    }
}

void SurfacePass::draw_opaque(bool with_edges) {
    gather_instances();
    const Look& look = shot_.look;
    const bool coloured = setting_.output == Output::colour;
    // Faces step back by the slope across a line's width, so that lines on them win the depth test.
    if (coloured && (look.edges || look.creases || model_.totals.lines > 0 || !shot_.clip_planes.empty() ||
                     (entry_.defect != Defect::none && entry_.defect != Defect::wrongly_wound &&
                      entry_.defect != Defect::components)))
        step_back_ = {setting_.pixel_ratio, 8};

    const bool wires = coloured && look.shading == Shading::wireframe,
               corners = coloured && look.shading == Shading::points;
    // Under an outline, faces only hide the guides that are behind them.
    const auto painted = static_cast<GLboolean>(!coloured || look.shading != Shading::outline);
    glColorMask(painted, painted, painted, painted);
    for (const Instances& each : instances_) {
        if (wires && draws_lines()) draw(each, each.elements.edges(each.gpu.mesh.curved_faces), Role::wires);
        if (corners) draw(each, each.elements.corners(), Role::points);
        if (!wires && !corners) draw_faces(each);
    }
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    step_back(vec2(0));
    if (with_edges && !wires && !corners) draw_edges();
    for (const Instances& each : instances_) {
        if (draws_lines()) draw(each, each.gpu.lines, Role::lines);
        draw(each, each.elements.points, Role::points);
    }
}

void SurfacePass::draw_edges() {
    if (setting_.output != Output::colour || !draws_lines()) return;
    gather_instances();
    for (const Instances& each : instances_) {
        if (shot_.look.edges) draw(each, each.elements.edges(), Role::edges);
        if (shot_.look.creases) draw(each, each.elements.creases(each.gpu.mesh.positions), Role::edges);
    }
}

void SurfacePass::draw_cap(dvec3 normal) {
    cap_normal_ = normal;
    gather_instances();
    const Shading shading = shot_.look.shading;
    for (const Instances& each : instances_) {
        // It steps back less than the model's faces do, so it covers one that lies in the plane.
        step_back({0.9 * setting_.pixel_ratio, 2});
        if (setting_.output == Output::data || (shading != Shading::wireframe && shading != Shading::points))
            // Where parts overlap, the later one covers the earlier. Depths are written afterwards, or they would
            // fight.
            for (const bool depths : {false, true}) {
                const auto colours =
                    static_cast<GLboolean>(!depths && (setting_.output == Output::data || shading != Shading::outline));
                glDepthMask(static_cast<GLboolean>(depths));
                glColorMask(colours, colours, colours, colours);
                draw(each, each.elements.triangles(), Role::faces);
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
            if (in_front || !everything) draw(each, each.elements.triangles(), Role::marked_faces);
            step_back(vec2(0));
            mark_opacity_ = in_front ? 1 : 0.4;
            draw(each, each.gpu.lines, Role::marked_edges);
            if (entry_.defect == Defect::degenerate_triangles) draw(each, each.gpu.lines, Role::marked_points);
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
        if (std::ranges::any_of(each.elements.source.runs, translucent))
            draw(each, each.elements.triangles(), Role::faces);
}

void SurfacePass::draw_sorted() {
    std::vector<bool> blends;
    blends.reserve(model_.materials.size());
    for (const Material& material : model_.materials)
        blends.push_back(setting_.is_translucent(material, styles_.any_see_through()));
    if (std::ranges::find(blends, true) == blends.end()) return;
    blending_ = true;

    const BlendOrder order =
        blend_order(entry_, styles_, batches_, shot_.coarseness, blends, shot_.pipeline.view * shot_.pipeline.model);
    IndexList list{gl::Buffer("sorted triangles")};
    glBufferData(GL_ARRAY_BUFFER, order.indices.size() * sizeof(Index), order.indices.data(), GL_STREAM_DRAW);
    for (const BlendOrder::Step& step : order.steps) {
        GpuBatch& gpu = batches_[step.batch];
        const Instances one{gpu, gpu.elements(entry_.data->coarse(step.batch, shot_.coarseness)), step.placement, 1};
        list.ranges = {{step.material, step.part, step.first, step.count}};
        draw(one, step.count > 0 ? list : one.elements.triangles(), Role::faces);
    }
}

} // namespace frusta
