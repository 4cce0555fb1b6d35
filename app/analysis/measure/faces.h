#pragma once

#include "analysis/measure/round.h"
#include "mesh/model.h"
#include "mesh/triangle.h"

#include <deque>
#include <memory>
#include <unordered_map>

namespace frusta {

/// The facets of something round meet at no more than this, so an octagon is round and a hexagon is not.
inline constexpr double coarsest_facet_degrees = 46;

/// Triangles that hang together in one plane, or on one cylinder.
struct Face {
    std::vector<Index> triangles;
    dvec3 center{0}, normal{0}; ///< both weighted by area
    double area = 0;
    std::optional<Circle> cylinder;

    struct Side {
        Segment3 ends;
        Index beyond; ///< the triangle on the other side, if there is one
    };
    std::vector<Side> border;
};

/// Finds the faces of one placed mesh, in the file's coordinates, and keeps those that it has found.
class Faces {
public:
    /// The mesh must outlive it.
    Faces(const Mesh& mesh, const Placement& placement, std::shared_ptr<const Array<Index>> neighbours);

    [[nodiscard]] Triangle corners(Index triangle) const;

    /// Lengths below this may be the file's rounding.
    [[nodiscard]] double slack() const { return slack_; }

    /// The cylinder that a triangle lies on, or else its flat face.
    const Face& face_at(Index triangle);

    /// Whether a flat face is only one facet of a curved surface.
    [[nodiscard]] bool is_facet(const Face& face) const;

private:
    [[nodiscard]] dvec3 outward(Index triangle) const;
    void find_border(Face& face) const;
    const Face& flat_at(Index triangle);

    /// The flat faces that one meets at a gentle angle, by the length that they share.
    std::vector<const Face*> gently_beside(const Face& flat);
    std::vector<const Face*> turning_from(const Face& seed, const Face& next, dvec3 axis);
    std::vector<const Face*> lying_on(const Circle& cylinder, const Face& seed);
    [[nodiscard]] bool lies_on(const Circle& cylinder, const Face& flat) const;
    std::optional<Face> cylinder_through(const Face& seed, const Face& next);

    const Mesh& mesh_;
    Placement placement_;
    std::shared_ptr<const Array<Index>> neighbours_;
    double slack_;
    std::deque<Face> faces_;
    std::unordered_map<Index, const Face*> flats_, found_;
};

} // namespace frusta
