#pragma once

#include "analysis/solid/surface.h"

#include <map>

namespace frusta {

/// The part of a surface that fails a check.
struct Finding {
    std::vector<Facet> facets;                     ///< sorted
    std::map<Facet, std::vector<Triangle>> partly; ///< those that fail only in these pieces
    double area = 0;

    /// Facets that lie together make one place to go and look at.
    std::size_t places = 0;
    std::vector<Index> place_of;

    /// Of crossings only: whether some space is inside twice, which takes no crossing if one solid lies in another.
    std::optional<bool> overlap;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(facets, place_of) + 200 * partly.size(); }

    void add(Facet facet, const Triangle& corners) {
        facets.push_back(facet);
        area += area_of(corners);
    }
    /// They may be none of it, or all.
    void add_pieces(Facet facet, const Triangle& whole, std::vector<Triangle> pieces);
};

/// Joins the stretches of a survey, and numbers the places.
[[nodiscard]] Finding gathered(const Surface& surface, std::vector<Finding> stretches);

} // namespace frusta
