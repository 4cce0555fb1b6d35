#include "mesh/section.h"

#include "base/parallel.h"
#include "mesh/disjoint_sets.h"
#include "mesh/region.h"
#include "mesh/weld.h"

#include <algorithm>

namespace frusta {
namespace {

class Cutter {
public:
    Cutter(const Model& model, const Topology& topology, dvec4 plane, std::span<const Index> hidden_parts)
        : model_(model), topology_(topology), hidden_parts_(hidden_parts), normal_(normalize(dvec3(plane))),
          sides_(model.positions.size()) {
        const dvec3 center = model.extent.box.center();
        origin_ = center - normal_ * (dot(plane, dvec4(center, 1)) / length(dvec3(plane)));
        // A vertex this close is on the plane: a face that was flat before it was stored as floats still counts.
        const double size = length(center) + model.extent.radius;
        const double tolerance = std::max(std::min(1.2e-7 * size, 1e-6 * model.extent.radius), 1e-15 * size);
        in_parallel(sides_.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const double height = height_of(model.positions[i]);
                sides_[i] = static_cast<std::int8_t>(height > tolerance ? 1 : height < -tolerance ? -1 : 0);
            }
        });
    }

    Section run() {
        // With vertices on the plane, the cut is the union of the cuts just below it and just above it.
        Section section;
        bool open = false;
        const dvec3 u = perpendicular(normal_), v = cross(normal_, u);
        std::vector<Segment2> closed;
        double open_length = 0;
        for (const int least_above : {0, 1}) {
            if (least_above == 1 && std::ranges::find(sides_, 0) == sides_.end()) break;
            const std::vector<dvec3> ends = cut(least_above);
            const std::vector<bool> loose = loose_segments(ends);
            double length_here = 0;
            for (std::size_t i = 0; i < loose.size(); ++i) {
                const dvec3 a = ends[2 * i], b = ends[2 * i + 1];
                section.outline.push_back({origin_ + a, origin_ + b});
                open = open || loose[i];
                if (loose[i]) length_here += distance(a, b);
                if (!loose[i]) closed.push_back({{dot(a, u), dot(a, v)}, {dot(b, u), dot(b, v)}});
            }
            open_length = std::max(open_length, length_here);
        }

        const Region region = region_inside(closed, 1e-11 * model_.extent.radius);
        for (const auto& piece : region.pieces) {
            auto& corners = section.cap.emplace_back();
            for (int k = 0; k < 4; ++k)
                corners[k] = origin_ + u * piece[k].x + v * piece[k].y;
        }
        if (!open) section.area = region.area;
        section.perimeter = region.perimeter + open_length;
        return section;
    }

private:
    [[nodiscard]] double height_of(dvec3 point) const { return dot(normal_, point - origin_); }

    /// From the origin. It depends only on the edge, so both of an edge's triangles get the same bits.
    [[nodiscard]] dvec3 crossing(Index below, Index above) const {
        const dvec3 a = model_.positions[below] - origin_, b = model_.positions[above] - origin_;
        if (sides_[below] == 0 || sides_[above] == 0) {
            const dvec3 on = sides_[below] == 0 ? a : b;
            return on - normal_ * dot(normal_, on);
        }
        return a + (b - a) * (dot(normal_, a) / dot(normal_, a - b));
    }

    /// The ends of the segments, two by two, running counter-clockwise about the solid.
    [[nodiscard]] std::vector<dvec3> cut(int least_above) const {
        std::vector<dvec3> ends;
        const Elements<3>& triangles = model_.triangles;
        for (std::size_t triangle = 0; triangle < triangles.size(); ++triangle) {
            const Index* corner = &triangles.indices[3 * triangle];
            const std::array above{sides_[corner[0]] >= least_above, sides_[corner[1]] >= least_above,
                                   sides_[corner[2]] >= least_above};
            if (above[0] == above[1] && above[1] == above[2]) continue;
            if (std::ranges::binary_search(hidden_parts_, run_of(triangles.runs, triangle).part)) continue;
            std::array<dvec3, 2> segment{};
            for (int k = 0, next = 1; k < 3; ++k, next = (next + 1) % 3)
                if (above[k] != above[next])
                    segment[above[k] ? 0 : 1] =
                        above[k] ? crossing(corner[next], corner[k]) : crossing(corner[k], corner[next]);
            if (std::ranges::binary_search(topology_.wrongly_wound, triangle)) std::swap(segment[0], segment[1]);
            if (segment[0] != segment[1]) ends.insert(ends.end(), segment.begin(), segment.end());
        }
        return ends;
    }

    /// A segment is loose if its chain has a point that more segments leave than reach.
    static std::vector<bool> loose_segments(const std::vector<dvec3>& ends) {
        const Array<Index> points = weld(ends);
        DisjointSets chains(ends.size());
        std::vector<int> balance(ends.size());
        for (std::size_t i = 0; i < ends.size(); i += 2) {
            chains.join(points[i], points[i + 1]);
            ++balance[points[i]];
            --balance[points[i + 1]];
        }
        std::vector<bool> open_chain(ends.size()), loose(ends.size() / 2);
        for (Index point = 0; point < ends.size(); ++point)
            if (balance[point] != 0) open_chain[chains.find(point).root] = true;
        for (std::size_t i = 0; i < loose.size(); ++i)
            loose[i] = open_chain[chains.find(points[2 * i]).root];
        return loose;
    }

    const Model& model_;
    const Topology& topology_;
    std::span<const Index> hidden_parts_;
    dvec3 normal_, origin_{};
    Array<std::int8_t> sides_;
};

} // namespace

Section section_of(const Model& model, const Topology& topology, dvec4 plane, std::span<const Index> hidden_parts) {
    return Cutter(model, topology, plane, hidden_parts).run();
}

} // namespace frusta
