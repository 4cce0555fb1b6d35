#pragma once

#include "analysis/facts.h"
#include "mesh/triangle.h"
#include "scene/scene.h"

/// Whether the parts of an assembly fit.
namespace frusta {

/// One of several shapes, and a part of that.
struct PartOf {
    Index shape = 0, part = 0;
    [[nodiscard]] auto inputs() const { return std::tie(shape, part); }
    bool operator==(const PartOf&) const = default;
};

/// A depth or a clearance.
struct PartPair {
    std::array<PartOf, 2> parts;
    std::array<std::string, 2> names;
    Segment3 ends; ///< a point of each

    [[nodiscard]] double size() const { return distance(ends[0], ends[1]); }
    [[nodiscard]] std::string title() const;
};

struct Clashes {
    std::vector<PartPair> clashes;     ///< the deepest first. The first part's point is inside the second
    std::size_t touching = 0;          ///< pairs that touch, as far as their facets can tell
    std::optional<PartPair> clearance; ///< the smallest between two that do neither

    [[nodiscard]] std::size_t bytes() const { return bytes_in(clashes); }
};

/// Its time goes with the number of pairs whose boxes meet. With `only`, just those two parts are looked at.
[[nodiscard]] Task<Clashes> clashes_of(const std::vector<Shape>& shapes, const std::vector<PartOf>& only = {});

[[nodiscard]] std::vector<Shape> inspected_shapes(const Scene& scene);

/// Whether it has triangles, and more than one part.
[[nodiscard]] bool is_assembly(const Scene& scene);

[[nodiscard]] std::vector<Fact> facts_of(const Clashes& found, const std::string& unit);

} // namespace frusta
