#pragma once

#include "analysis/solid/surface.h"

namespace frusta {

/// A model from assembled(), ready for one part to be held against another.
class PartsApart {
public:
    PartsApart(Model assembly, Progress& progress);

    struct Solid {
        Index part;
        std::vector<Index> placements;
        Box box;
        double greatest_sag = 0; ///< of its hollow facets
    };

    /// How far a facet may lie from the curved surface that it stands for. Where that is hollow, as in a hole, the
    /// facet takes up room that the true part leaves free.
    struct Sag {
        float hollow = 0, any = 0;
    };
    [[nodiscard]] Sag sag_of(Facet facet) const;

    /// Two opposite rays must agree, so a sheet has no inside.
    [[nodiscard]] bool holds(const Solid& solid, dvec3 point) const;

    const std::shared_ptr<const Model> model;
    const std::shared_ptr<const Analysis> analysis;
    const Surface surface;
    std::vector<Solid> solids; ///< the parts that have triangles
    BoxTree tree;              ///< over those

    [[nodiscard]] std::size_t bytes() const { return bytes_in(model, surface, sags_); }

private:
    std::vector<Array<Sag>> sags_; ///< for each mesh
    std::vector<float> stretches_; ///< for each placement
};

} // namespace frusta
