#pragma once

#include "draw/colour_map.h"
#include "mesh/posing/shape.h"

namespace frusta {

/// A figure all over a model.
struct Field {
    /// The same shape and parts, cut finer. Each vertex has its value as its first texture coordinate.
    std::shared_ptr<const Model> surface;
    /// Rising values, each of which stands for an equal share of the weight.
    std::vector<double> quantiles;
    double weight = 0; ///< the area, or the number of points

    [[nodiscard]] std::size_t bytes() const { return bytes_in(surface, quantiles); }
};
using Fields = std::vector<std::shared_ptr<const Field>>;

[[nodiscard]] Task<Field> field_of(const Shape& shape, const FieldQuery& query);

/// `limit` is the least thickness, the steepest overhang, or the range of the deviation; that may be 0, for automatic.
[[nodiscard]] ColourMap colour_map_for(const Fields& fields, Shading shading, double limit, const std::string& unit);

} // namespace frusta
