#include "vector/lines.h"

#include "analysis/checks.h"
#include "analysis/section/cut.h"
#include "analysis/solid/seams.h"
#include "analysis/topology/edges.h"
#include "draw/materials.h"
#include "draw/styles.h"
#include "vector/chains.h"

#include <bit>
#include <utility>

#include <glm/gtc/color_space.hpp>

namespace frusta {
namespace {

/// Gathers one shot's lines in eye coordinates, by the pen that they are drawn with.
class LineCollector {
public:
    LineCollector(const Shot& shot, const Occluders& occluders, double pixel_ratio, Progress& progress)
        : shot_(shot), occluders_(occluders), pixel_ratio_(pixel_ratio), progress_(progress),
          to_eye_(shot.pipeline.view * shot.pipeline.model), palette_(palette_on(shot.look.background)),
          outline_(shot.look.shading == Shading::outline), planes_(occluders.cutting_planes(shot)) {
        std::ranges::copy(occluders.volume_planes(), std::back_inserter(planes_));
    }

    void add_model(const DrawnModel& entry);
    void add_cut(const DrawnModel& entry, std::size_t plane);
    void add_seams();
    [[nodiscard]] std::vector<Ink> inks() const;

private:
    static constexpr double hatch_width = 0.6, outline_width = 1.4;

    /// In the outline look, all but hatching has one pen.
    void draw(dvec3 from, dvec3 to, Colour colour = {}, double width = 1);
    void add_sides(const Shape& shape, const Model& model, const Placement& placement, const Styles& styles);
    [[nodiscard]] bool is_feature(const Triangle& own, int side, const Triangle& other) const;
    [[nodiscard]] Colour colour_of(const Paint& paint, const Mesh& mesh, Index vertex) const;
    [[nodiscard]] dvec3 thinned(dvec3 hatch, dvec3 normal, dvec3 place) const;

    const Shot& shot_;
    const Occluders& occluders_;
    double pixel_ratio_;
    Progress& progress_;
    dmat4 to_eye_;
    Palette palette_;
    bool outline_;
    std::vector<dvec4> planes_;
    std::map<std::pair<double, std::uint32_t>, std::vector<Segment3>> by_pen_;
};

void LineCollector::draw(dvec3 from, dvec3 to, Colour colour, double width) {
    const Interval kept = liang_barsky({from, 1}, {to, 1}, planes_);
    if (kept.empty()) return;
    const Look& look = shot_.look;
    by_pen_[{width == hatch_width ? width : look.line_width_or(outline_ ? outline_width : width),
             std::bit_cast<std::uint32_t>(to_rgba8(outline_ ? look.line_colour_or(palette_.text) : colour))}]
        .push_back({mix(from, to, kept.enter), mix(from, to, kept.leave)});
}

Colour LineCollector::colour_of(const Paint& paint, const Mesh& mesh, Index vertex) const {
    const bool painted = !mesh.colours.empty();
    if (shot_.look.line_colour && !painted && !paint.from_file) return shot_.look.line_colour_or({});
    const vec3 own = painted && !paint.plain ? vec3(mesh.colours[vertex]) / 255.0F : vec3(1);
    const vec3 colour = vec3(paint.colour) * (paint.linear ? convertSRGBToLinear(own) : own);
    // As on the GPU, pale wires are darkened on a pale background.
    return {colour * (palette_.dark || painted || shot_.look.shading == Shading::unlit ? 1 : 0.4F), 1};
}

/// Neither test needs the triangles to be wound alike.
bool LineCollector::is_feature(const Triangle& own, int side, const Triangle& other) const {
    static const double least_cosine = std::cos(glm::radians(sharp_degrees));
    const dvec3 from = own[side], to = own[(side + 1) % 3];
    const auto apex = std::ranges::find_if(other, [&](dvec3 corner) { return corner != from && corner != to; });
    if (apex == other.end()) return false;
    const dvec3 along = to - from, mine = own[(side + 2) % 3] - from, theirs = *apex - from;
    const dvec3 a = cross(along, mine), b = cross(theirs, along);
    const double needle = 1e-12 * std::pow(dot(along, along), 2);
    if (dot(a, a) < needle || dot(b, b) < needle) return false;
    if (dot(a, b) < least_cosine * std::sqrt(dot(a, a) * dot(b, b))) return true;
    if (!outline_) return false;

    // At a silhouette the surface folds back: seen from the viewer, both triangles lie on the same side of the edge.
    const dvec3 across = normalize(cross(along, occluders_.toward_viewer(from)));
    const auto side_of_edge = [&](dvec3 offset) {
        const double distance = dot(across, offset);
        // Of a facet that is seen edge on both edges count, since the nearer hides whatever is within the slack of it.
        return std::abs(distance) < 2 * occluders_.slack() ? 0 : distance > 0 ? 1 : -1;
    };
    return side_of_edge(mine) + side_of_edge(theirs) != 0;
}

void LineCollector::add_sides(const Shape& shape, const Model& model, const Placement& placement,
                              const Styles& styles) {
    const Look& look = shot_.look;
    const bool wires = look.shading == Shading::wireframe, all_edges = wires || look.edges;
    if (!all_edges && !outline_ && !look.creases) return;
    const Mesh& mesh = model.mesh_of(placement);
    const auto neighbours = neighbours_of(shape, placement.mesh).get(progress_);
    const dmat4 to_eye = to_eye_ * placement.matrix;
    Array<dvec3> points(mesh.positions.size());
    std::ranges::transform(mesh.positions, points.begin(), [&](dvec3 point) { return to_eye * dvec4(point, 1); });
    const Array<Index>& corners = mesh.triangles.indices;
    const auto triangle = [&](std::size_t i) {
        return Triangle{points[corners[3 * i]], points[corners[3 * i + 1]], points[corners[3 * i + 2]]};
    };

    const std::vector<Run>& runs = mesh.triangles.runs;
    for (std::size_t run = 0; run < runs.size(); ++run) {
        const PartStyle style = styles.of(placement.part + runs[run].part);
        const Paint paint = styles.paint(model.materials[runs[run].material], style);
        for (std::size_t side = 3 * std::size_t{runs[run].first};
             side < 3 * mesh.triangles.end_of_run(run) && style.shown; ++side) {
            const Index other = (*neighbours)[side];
            const bool border = other == no_index ||
                                (!styles.all_alike() && !styles.of(placement.part + run_of(runs, other).part).shown);
            if (!border && other > side / 3) continue; // the later one paints a wire, as on the GPU
            const int k = static_cast<int>(side % 3);
            const Triangle own = triangle(side / 3);
            const bool diagonal =
                !mesh.diagonals.empty() && (mesh.diagonals[side / 3] >> k & 1) != 0 && !(wires && mesh.curved_faces);
            if ((all_edges && !diagonal) || (!wires && (outline_ || look.creases) &&
                                             (border ? area_of(own) > 0 : is_feature(own, k, triangle(other)))))
                draw(own[k], own[(k + 1) % 3],
                     look.line_colour_or(wires ? colour_of(paint, mesh, corners[side]) : edge_colour));
        }
    }
}

void LineCollector::add_model(const DrawnModel& entry) {
    const auto model = model_of(entry.shape.whole()).get(progress_);
    const Styles styles(shot_, entry);
    for (const Placement& placement : model->placements) {
        progress_.check();
        if (shot_.look.shading != Shading::points) add_sides(entry.shape.whole(), *model, placement, styles);
        const Mesh& mesh = model->mesh_of(placement);
        for (std::size_t i = 0; i < mesh.lines.size(); ++i) {
            const Run& run = run_of(mesh.lines.runs, i);
            const PartStyle style = styles.of(placement.part + run.part);
            const auto end = [&](std::size_t which) {
                return transformed(to_eye_ * placement.matrix, mesh.positions[mesh.lines.indices[2 * i + which]]);
            };
            if (style.shown)
                draw(end(0), end(1),
                     colour_of(styles.paint(model->materials[run.material], style), mesh, mesh.lines.indices[2 * i]),
                     1.5);
        }
    }
}

/// Leaves out stripes until those that remain are drawn far enough apart not to run together.
dvec3 LineCollector::thinned(dvec3 hatch, dvec3 normal, dvec3 place) const {
    constexpr double least_gap = 4.5; // points
    const auto drawn = [&](dvec3 step) {
        return dvec2(occluders_.to_window(transformed(to_eye_, place + step)) -
                     occluders_.to_window(transformed(to_eye_, place)));
    };
    const dvec3 step = hatch / dot(hatch, hatch);
    const dvec2 along = normalize(drawn(cross(normal, step)));
    const double gap = std::abs(dot(drawn(step), dvec2(-along.y, along.x)));
    return gap > 0 ? hatch / std::ceil(least_gap * pixel_ratio_ / gap) : dvec3(0);
}

void LineCollector::add_cut(const DrawnModel& entry, std::size_t plane) {
    if (!shot_.look.caps && !outline_) return;
    const dvec4 own = shot_.clip_planes[plane] * shot_.pipeline.model;
    const auto cut = cut_of(entry.shape, own).get(progress_);
    const Section& section = cut->section;
    for (const auto& [from, to] : section.outline)
        draw(transformed(to_eye_, from), transformed(to_eye_, to), cut->model->materials.back().colour, 1.5);

    const Styles styles(shot_, entry);
    for (std::size_t i = 0; i < section.cap.size() && shot_.look.caps; ++i) {
        const Origin& origin = section.cap_origins[i];
        if (styles.of(origin.part).see_through) continue;
        const std::array<dvec3, 4>& corners = section.cap[i];
        // The line across this piece along which a value, given at its corners, is zero.
        const auto draw_level = [&](dvec4 values, Colour colour, double width) {
            std::vector<dvec3> ends;
            for (int k = 0; k < 4; ++k)
                if (const double a = values[k], b = values[(k + 1) % 4]; (a < 0) != (b < 0))
                    ends.push_back(transformed(to_eye_, mix(corners[k], corners[(k + 1) % 4], a / (a - b))));
            if (ends.size() == 2) draw(ends[0], ends[1], colour, width);
        };
        const dmat4 points(dvec4(corners[0], 1), dvec4(corners[1], 1), dvec4(corners[2], 1), dvec4(corners[3], 1));
        for (std::size_t other = 0; other < plane && outline_; ++other)
            draw_level(shot_.clip_planes[other] * shot_.pipeline.model * points, {}, 1);

        const Paint paint =
            styles.cap_paint(entry.model().materials[origin.material], origin.part, normalize(dvec3(own)));
        if (paint.hatch == dvec3(0)) continue;
        const dvec3 hatch = thinned(paint.hatch, normalize(dvec3(own)), section.cap[0][0]);
        const dvec4 stripes = dvec4(hatch, -dot(hatch, entry.model().extent.box.center()) - 0.15) * points;
        const auto [low, high] = std::minmax({stripes[0], stripes[1], stripes[2], stripes[3]});
        for (int stripe = 0; stripe < 2000 && std::ceil(low) + stripe < high; ++stripe)
            draw_level(stripes - (std::ceil(low) + stripe), {0, 0, 0, 0.6F}, hatch_width);
    }
}

void LineCollector::add_seams() {
    constexpr std::size_t scan = 100'000; // triangles in one shell, which has no parts to pass through one another
    std::vector<Shape> shapes;
    for (const DrawnModel& entry : shot_.models)
        if (model_of(entry.shape).get(progress_)->totals.triangles > 0) shapes.push_back(entry.shape);
    const auto draw_all = [&](const std::vector<Segment3>& seams) {
        for (const auto& [from, to] : seams)
            draw(transformed(to_eye_, from), transformed(to_eye_, to));
    };
    for (const Shape& shape : shapes) {
        if (model_of(shape).get(progress_)->totals.triangles < scan ||
            analysis_of(shape).get(progress_)->components > 1)
            draw_all(*Task<std::vector<Segment3>>(Key("seams", shape), {"Finding the seams"}, [&](Progress& progress) {
                          const auto surface = surface_of(shape).get(progress);
                          return seams_between(*surface, finding_of(shape, {Defect::crossings}).get(progress)->facets,
                                               *surface, progress);
                      }).get(progress_));
    }
    if (shapes.size() < 2) return;
    std::vector<std::shared_ptr<const Surface>> surfaces;
    surfaces.reserve(shapes.size());
    for (const Shape& shape : shapes)
        surfaces.push_back(surface_of(shape).get(progress_));
    const BoxTree tree(surfaces.size(), surfaces[0]->box().center(), [&](Index i) { return surfaces[i]->box(); });
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        const Surface& own = *surfaces[i];
        std::vector<Facet> facets;
        tree.search(gap_to(own.box()), own.slack(), [&](Index other) {
            if (other >= i) return;
            while (facets.size() < own.size())
                facets.push_back(own.facet(facets.size()));
            draw_all(seams_between(own, facets, *surfaces[other], progress_));
        });
    }
}

std::vector<Ink> LineCollector::inks() const {
    struct Sorted {
        std::vector<Dash> seen, hidden;
    };
    std::vector<Ink> dashed, solid;
    for (const auto& [pen, own] : by_pen_) {
        const std::vector<Segment3>& segments = own;
        const auto sort = [&](std::size_t begin, std::size_t end, Sorted& sorted) {
            for (std::size_t i = begin; i < end; ++i) {
                const auto at = [&](double t) {
                    return dvec2(occluders_.to_window(mix(segments[i][0], segments[i][1], t)));
                };
                double reached = 0;
                for (const Interval hidden : occluders_.hidden_on(segments[i])) {
                    sorted.seen.push_back({at(reached), at(hidden.enter)});
                    sorted.hidden.push_back({at(hidden.enter), at(hidden.leave)});
                    reached = hidden.leave;
                }
                sorted.seen.push_back({at(reached), at(1)});
            }
        };
        Sorted all;
        for (const Sorted& part : in_stretches<Sorted>(segments.size(), progress_, sort)) {
            all.seen.insert(all.seen.end(), part.seen.begin(), part.seen.end());
            all.hidden.insert(all.hidden.end(), part.hidden.begin(), part.hidden.end());
        }
        const Colour colour = vec4(std::bit_cast<Rgba8>(pen.second)) / 255.0F;
        solid.push_back({chained(all.seen), colour, pen.first * pixel_ratio_});
        if (!outline_ || pen.first == hatch_width || shot_.look.hidden_lines != HiddenLines::dashed) continue;
        const double width = 0.8 / outline_width * pen.first * pixel_ratio_;
        dashed.push_back({without_doubles(chained(all.hidden, all.seen), solid.back().paths, width),
                          shot_.look.line_colour_or(palette_.faint), width, false,
                          std::max(6 * pixel_ratio_, 4 * width)});
    }
    std::ranges::move(solid, std::back_inserter(dashed));
    std::erase_if(dashed, [](const Ink& ink) { return ink.paths.empty(); });
    return dashed;
}

void paint_path(Drawing& drawing, const Polyline& path, const Ink& ink) {
    const double period = ink.dash * 5 / 3;
    double walked = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        const double start = std::exchange(walked, walked + distance(path[i - 1], path[i]));
        const auto stroke = [&](double from, double to) {
            const auto at = [&](double place) {
                return dvec3(mix(path[i - 1], path[i], (place - start) / (walked - start)), 0);
            };
            if (from < to) drawing.marks.emplace_back(Stroke{at(from), at(to), ink.colour, ink.colour, ink.width});
        };
        if (period == 0) stroke(start, walked);
        for (auto dash = static_cast<std::int64_t>(period > 0 ? start / period : 0);
             period > 0 && period * static_cast<double>(dash) < walked; ++dash)
            stroke(std::max(start, period * static_cast<double>(dash)),
                   std::min(walked, period * static_cast<double>(dash) + ink.dash));
    }
}

} // namespace

bool has_few_lines(const Shot& shot) {
    constexpr std::size_t most = 200'000;
    const bool all_edges = shot.look.edges || shot.look.shading == Shading::wireframe;
    return shot.look.shading == Shading::outline || std::ranges::all_of(shot.models, [&](const DrawnModel& entry) {
               return !has_tubes(entry.model(), shot.look) &&
                      entry.model().totals.lines + (all_edges ? entry.model().totals.triangles : 0) < most;
           });
}

std::vector<Ink> lines_of(const Shot& shot, const Occluders& occluders, double pixel_ratio, Progress& progress) {
    LineCollector collector(shot, occluders, pixel_ratio, progress);
    for (const DrawnModel& entry : shot.models) {
        collector.add_model(entry);
        for (std::size_t plane = 0; plane < shot.clip_planes.size(); ++plane)
            collector.add_cut(entry, plane);
    }
    if (shot.look.shading == Shading::outline) collector.add_seams();
    return collector.inks();
}

Task<Drawing> outline_of(const std::vector<const Shot*>& group, double pixel_ratio) {
    Key key("outline", pixel_ratio);
    std::vector<Shot> shots;
    bool quick = true;
    for (const Shot* shot : group) {
        const Look& look = shots.emplace_back(*shot).look;
        const Pipeline& pipeline = shot->pipeline;
        const auto add = [&](const auto&... inputs) { (key.add(inputs), ...); };
        add(pipeline.model, pipeline.view, pipeline.projection, pipeline.viewport.origin(), pipeline.viewport.size(),
            shot->clip_planes, shot->without_lines, look.shading, look.edges, look.caps, look.hidden_lines,
            look.cull_back_faces, look.shows_all_backs(), look.background, look.line_width, look.line_colour,
            shot->models.size());
        for (const DrawnModel& entry : shot->models) {
            add(entry.shape, entry.see_through_parts);
            quick = quick && entry.shape.is_small();
        }
    }
    return {key, {"Finding the hidden lines", quick}, [=](Progress& progress) {
                std::vector<const Shot*> own(shots.size());
                std::ranges::transform(shots, own.begin(), [](const Shot& shot) { return &shot; });
                const Occluders occluders(own, progress);
                Drawing drawing{pixel_ratio};
                for (const Shot& shot : shots)
                    for (const Ink& ink :
                         needs_outline(&shot) ? lines_of(shot, occluders, pixel_ratio, progress) : std::vector<Ink>())
                        for (const Polyline& path : ink.paths)
                            paint_path(drawing, path, ink);
                return drawing;
            }};
}

} // namespace frusta
