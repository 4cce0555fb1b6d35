#pragma once

#include "scene/loaded_model.h"
#include "scene/look.h"

/// The shadings that colour a surface by a figure: thickness, overhang and deviation.
namespace frusta {

/// What is measured at each point.
struct Gauge {
    Shading shading = Shading::thickness;
    UpAxis up = UpAxis::y;
    dmat4 matrix{1}; ///< takes the model to where the reference is
    std::shared_ptr<const LoadedModel> reference;
    bool operator==(const Gauge&) const = default;
};

/// The figure all over a model.
struct Field {
    /// The same shape and parts, cut finer. Each vertex has its value as its first texture coordinate.
    std::shared_ptr<const LoadedModel> surface;

    /// Rising values, each of which stands for an equal share of the weight.
    std::vector<double> quantiles;
    double weight = 0; ///< the area, or the number of points
};

[[nodiscard]] Field measure_field(const LoadedModel& shape, const Gauge& gauge, Progress& progress);

/// The fields of a scene's models, and the colours that they share.
struct ColourMap {
    std::vector<std::shared_ptr<const Field>> fields;
    std::string title;
    std::vector<vec4> stops; ///< sRGB, and in w the value; they rise. Beyond the ends, the colour stays
    std::vector<double> ticks;

    /// The share of the weight in each of some equal stretches from the first stop to the last.
    [[nodiscard]] std::vector<double> histogram(std::size_t bins) const;
    [[nodiscard]] vec3 colour_of(double value) const;
    bool operator==(const ColourMap&) const = default;
};

/// `limit` is the least thickness, the steepest overhang, or the range of the deviation; that may be 0, for automatic.
[[nodiscard]] ColourMap colour_map_for(std::vector<std::shared_ptr<const Field>> fields, Shading shading, double limit,
                                       const std::string& unit);

} // namespace frusta
