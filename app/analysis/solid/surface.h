#pragma once

#include "analysis/box_tree.h"
#include "analysis/topology/analysis.h"
#include "base/parallel.h"
#include "mesh/triangle.h"

namespace frusta {

/// For a ray that is to meet no edge: no modeller would choose it.
inline constexpr dvec3 odd_direction{0.537712, 0.318877, 0.780513};

/// A triangle of a placement's mesh.
struct Facet {
    Index placement = no_index, triangle = 0;

    bool operator==(const Facet&) const = default;
    bool operator<(const Facet& other) const {
        return std::pair(placement, triangle) < std::pair(other.placement, other.triangle);
    }
};

/// A model's placed triangles, wound as the analysis says that they should be, and ready to be searched. Each mesh has
/// one tree, however often it is placed. A model without triangles gives its points, as triangles without size.
class Surface {
public:
    /// The model and the analysis must outlive it. `matrix` moves the whole.
    Surface(const Model& source, const Analysis& analysed, const dmat4& matrix = dmat4(1));

    /// With the triangles wound as they come, which is quicker and will do for distances that have no sign.
    Surface(const Model& source, const dmat4& matrix);

    const Model& model;
    const Analysis& analysis;
    std::vector<std::shared_ptr<const void>> kept_alive; ///< those two, where nothing else is sure to keep them

    [[nodiscard]] bool is_cloud() const { return model.totals.triangles == 0; }
    [[nodiscard]] std::size_t size() const { return starts_.back(); }
    [[nodiscard]] const Box& box() const { return box_; }
    [[nodiscard]] std::size_t bytes() const { return bytes_in(trees_, top_, placed_); }

    /// Lengths below this may be a file's rounding. Things so near each other touch.
    [[nodiscard]] double slack() const { return slack_; }

    [[nodiscard]] Facet facet(std::size_t number) const;

    /// The same facets in an order in which each lies near the last. Searches from them then find their boxes in the
    /// cache.
    [[nodiscard]] Facet facet_by_place(std::size_t number) const;

    [[nodiscard]] std::array<Index, 3> vertices(Facet facet) const;
    [[nodiscard]] Triangle corners(Facet facet) const;

    /// Calls work(facet, corners, result) for all of them; see in_stretches().
    template <class Result, class Work>
    std::vector<Result> survey(Progress& progress, const Work& work) const {
        return in_stretches<Result>(size(), progress, [&](std::size_t begin, std::size_t end, Result& result) {
            for (std::size_t i = begin; i < end; ++i) {
                progress.check();
                const Facet each = facet(i);
                work(each, corners(each), result);
            }
        });
    }

    /// Some placements; all if it is empty.
    using Among = std::span<const Index>;

    /// As BoxTree::search(), with visit(facet).
    template <class Cost, class Visit>
    void search(const Cost& cost, const double& limit, const Visit& visit, Among among = {}) const {
        const auto search_in = [&](Index number) {
            const Placed& placed = placed_[number];
            dmat3 axes;
            const auto moved = [&](const TreeBox& box) __attribute__((always_inline)) {
                return cost(placed.as_stored ? box : placed.around(box, axes));
            };
            trees_[placed.mesh].search(moved, limit, [&](Index triangle) { visit(Facet{number, triangle}); });
        };
        among.empty() ? top_.search(cost, limit, search_in) : void(std::ranges::for_each(among, search_in));
    }

    struct Nearest {
        Facet facet;
        dvec3 point{0};
        double distance = infinity;
        double side = 1;      ///< −1 behind the surface
        std::size_t work = 0; ///< how many boxes were looked at

        [[nodiscard]] double signed_distance() const { return side * distance + 0.0; }
    };

    /// `hint` is a facet that is likely to be near. The search ends as soon as any is found within `enough`.
    [[nodiscard]] Nearest nearest(dvec3 point, Facet hint = {}, double enough = 0, Among among = {}) const;

    /// The distance to the first facet, between two distances, that a ray meets from behind; infinite if there is none.
    [[nodiscard]] double first_exit(dvec3 origin, dvec3 direction, double from, double to, Among among = {}) const;

    /// Whether a ray meets nothing past the slack that `counts`, given the point.
    [[nodiscard]] bool is_clear(dvec3 origin, dvec3 direction, const std::function<bool(dvec3)>& counts) const;

    /// Whether the first facet that a ray meets, past the slack, is met from behind.
    [[nodiscard]] bool leaves_first(dvec3 origin, dvec3 direction) const;

    /// How many solids hold a point, less the cavities. `counts` sees the facets that tell, and may leave out solids.
    [[nodiscard]] int winding_at(dvec3 point, const std::function<bool(Facet, int winding)>& counts = {}) const;
    /// The same by a ray in a given direction, which matters if the surface is open.
    [[nodiscard]] int winding_along(dvec3 point, dvec3 direction,
                                    const std::function<bool(Facet, int winding)>& counts = {}, Among among = {}) const;

    /// Whether some of it may lie inside its own material, as where solids overlap or touch.
    [[nodiscard]] bool may_be_buried() const {
        return analysis.boundary_edges == 0 && (analysis.components > 1 || analysis.non_manifold_edges > 0);
    }

private:
    struct Placed {
        Index mesh;
        glm::dmat4x3 matrix;
        dmat3 axes;   ///< of the box around an upright box's image
        dmat3 spread; ///< takes the one's half size to the other's
        bool upright, as_stored, mirrored, any_wrongly_wound;

        /// The box around a box's image, whose axes may be kept in `room`.
        [[nodiscard]] TreeBox around(const TreeBox& box, dmat3& room) const {
            if (box.axes != nullptr) return around_turned(box, room);
            return {matrix * dvec4(box.center, 1), spread * box.half, upright ? nullptr : &axes};
        }
        [[nodiscard]] TreeBox around_turned(const TreeBox& box, dmat3& room) const;
    };

    [[nodiscard]] BoxTree::Turning turning_of_placements() const;

    std::vector<Placed> placed_;
    std::vector<std::size_t> starts_{0};
    std::vector<BoxTree> trees_;
    BoxTree top_;
    Box box_;
    double slack_ = 0;
};

/// It is good for as long as the shape's source lives.
[[nodiscard]] Task<Surface> surface_of(const Shape& shape);

/// The size of cell at which for_each_cell() cuts a surface into about that many, or as few more as it can.
[[nodiscard]] double cell_size_for(const Surface& surface, double cells);

} // namespace frusta
