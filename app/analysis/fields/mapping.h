#pragma once

#include "draw/colour_map.h"
#include "mesh/posing/shape.h"

namespace frusta {

/// A field all over a model, as it is drawn.
struct MappedField {
    /// The same shape and parts, cut finer where the field is measured. A vertex's first texture coordinate is its
    /// value less `base`, so that times and map coordinates survive as floats. Its second is 1 if that is missing.
    std::shared_ptr<const Model> surface;
    double base = 0;

    ValueRange range;
    bool any_missing = false;
    std::vector<double> samples; ///< rising values, each of which stands for an equal share of the weight
    double weight = 0;           ///< the area that has values, or the number of points
    std::vector<double> classes; ///< the first few whole numbers that values round to

    [[nodiscard]] std::size_t bytes() const { return bytes_in(surface, samples); }
};

/// Its results move with the parts, so neither an explosion nor a placement counts.
[[nodiscard]] Task<MappedField> field_of(Shape shape, const FieldQuery& query);

/// Where a plane cuts the cells of a volume mesh, and the height on any cap. The plane is in the file's coordinates.
[[nodiscard]] Task<MappedField> field_on_cut(const Shape& shape, dvec4 plane, const FieldQuery& query);
[[nodiscard]] bool has_field_on_cuts(const Model& model, const FieldQuery& query);

} // namespace frusta
