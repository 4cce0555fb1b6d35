#include "analysis/section/section.h"

#include "base/parallel.h"

#include <algorithm>

namespace frusta {
namespace {

class Cutter {
public:
    Cutter(const Model& model, const Analysis& analysis, dvec4 plane, std::span<const Index> hidden_parts)
        : model_(model), analysis_(analysis), hidden_parts_(hidden_parts), normal_(normalize(dvec3(plane))) {
        const dvec3 center = model.extent.box.center();
        origin_ = center - normal_ * (dot(plane, dvec4(center, 1)) / length(dvec3(plane)));
        // A vertex this close is on the plane: a face that was flat before it was stored as floats still counts.
        const double size = length(center) + model.extent.radius;
        tolerance_ = std::max(std::min(1.2e-7 * size, 1e-6 * model.extent.radius), 1e-15 * size);
    }

    Section run() {
        // With vertices on the plane, the cut is the union of the cuts just below it and just above it.
        Section section;
        std::vector<std::vector<OutlineSegment>> outlines;
        std::vector<Segment2> closed;
        double open_length = 0;
        for (const int least_above : {0, 1}) {
            if (least_above == 1 && !met_vertex_) break;
            std::vector<OutlineSegment> segments;
            for (Index placement = 0; placement < model_.placements.size(); ++placement)
                if (take_sides(model_.placements[placement])) cut(placement, least_above, segments);
            for (const OutlineSegment& segment : outlines.emplace_back(segments)) {
                section.outline.push_back({lifted(segment.from), lifted(segment.to)});
                section.outline_parts.push_back(segment.origin.part);
            }
            for (const auto& loop : take_loops(segments))
                closed.insert(closed.end(), loop.begin(), loop.end());
            double length_here = 0;
            for (const OutlineSegment& loose : segments)
                length_here += distance(loose.from, loose.to);
            open_length = std::max(open_length, length_here);
        }

        const double tolerance = 1e-11 * model_.extent.radius;
        for (const auto& [origin, own] : fill_part_by_part(outlines, tolerance)) {
            for (const auto& [a, b, c, d] : own.pieces)
                section.cap.push_back({lifted(a), lifted(b), lifted(c), lifted(d)});
            section.cap_origins.resize(section.cap.size(), origin);
            section.filled_area += own.area;
        }
        const Region region = region_inside(closed, tolerance);
        if (open_length == 0) section.area = region.area;
        section.perimeter = region.perimeter + open_length;
        return section;
    }

private:
    [[nodiscard]] dvec3 lifted(dvec2 point) const { return origin_ + (u_ * point.x + v_ * point.y); }
    [[nodiscard]] double height_of(dvec3 point) const { return dot(normal_, point - origin_); }

    /// Finds the side of the plane that each vertex is on. False if the whole placement is on one.
    bool take_sides(const Placement& placement) {
        if (std::abs(height_of(placement.box.center())) > dot(abs(normal_), placement.box.size()) / 2 + 2 * tolerance_)
            return false;
        const Array<dvec3>& positions = model_.mesh_of(placement).positions;
        sides_.resize(positions.size());
        in_parallel(sides_.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const double height = height_of(placement.placed(positions[i]));
                sides_[i] = static_cast<std::int8_t>(height > tolerance_ ? 1 : height < -tolerance_ ? -1 : 0);
            }
        });
        met_vertex_ = met_vertex_ || std::ranges::find(sides_, 0) != sides_.end();
        return true;
    }

    /// From the origin. It depends only on the edge, so both of an edge's triangles get the same bits.
    [[nodiscard]] dvec3 crossing(const Placement& placement, Index below, Index above) const {
        const Array<dvec3>& positions = model_.mesh_of(placement).positions;
        const dvec3 a = placement.placed(positions[below]) - origin_, b = placement.placed(positions[above]) - origin_;
        if (sides_[below] == 0 || sides_[above] == 0) {
            const dvec3 on = sides_[below] == 0 ? a : b;
            return on - normal_ * dot(normal_, on);
        }
        return a + (b - a) * (dot(normal_, a) / dot(normal_, a - b));
    }

    void cut(Index index, int least_above, std::vector<OutlineSegment>& segments) const {
        const Placement& placement = model_.placements[index];
        const Mesh& mesh = model_.mesh_of(placement);
        const Elements<3>& triangles = mesh.triangles;
        for (Index triangle = 0; triangle < triangles.size(); ++triangle) {
            const Index* corner = &triangles.indices[3 * std::size_t{triangle}];
            const std::array above{sides_[corner[0]] >= least_above, sides_[corner[1]] >= least_above,
                                   sides_[corner[2]] >= least_above};
            if (above[0] == above[1] && above[1] == above[2]) continue;
            const Run& run = run_of(triangles.runs, triangle);
            if (std::ranges::binary_search(hidden_parts_, placement.part + run.part)) continue;
            std::array<dvec3, 2> segment{};
            for (int k = 0, next = 1; k < 3; ++k, next = (next + 1) % 3)
                if (above[k] != above[next])
                    segment[above[k] ? 0 : 1] = above[k] ? crossing(placement, corner[next], corner[k])
                                                         : crossing(placement, corner[k], corner[next]);
            if (analysis_.is_wrongly_wound(index, triangle) != placement.mirrored) std::swap(segment[0], segment[1]);
            const dvec2 from(dot(segment[0], u_), dot(segment[0], v_)), to(dot(segment[1], u_), dot(segment[1], v_));
            if (from == to) continue;
            segments.push_back({{from, to},
                                {placement.part + run.part, run.material,
                                 mesh.colours.empty() ? Rgba8(255) : mesh.colours[corner[0]]}});
        }
    }

    const Model& model_;
    const Analysis& analysis_;
    std::span<const Index> hidden_parts_;
    dvec3 normal_, u_ = perpendicular(normal_), v_ = cross(normal_, u_), origin_{};
    double tolerance_ = 0;
    Array<std::int8_t> sides_; ///< of the placement that is being cut
    bool met_vertex_ = false;
};

} // namespace

Section section_of(const Model& model, const Analysis& analysis, dvec4 plane, std::span<const Index> hidden_parts) {
    return Cutter(model, analysis, plane, hidden_parts).run();
}

} // namespace frusta
