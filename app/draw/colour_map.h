#pragma once

#include "draw/look.h"
#include "mesh/model.h"

/// The shadings that colour a surface by a figure: thickness, overhang and deviation.
namespace frusta {

/// What is measured at each point.
struct FieldQuery {
    Shading shading = Shading::thickness;
    UpAxis up = UpAxis::y;
    dmat4 matrix{1}; ///< takes the model to where the reference is
    std::shared_ptr<const Model> reference;

    [[nodiscard]] auto inputs() const { return std::tie(shading, up, matrix, reference); }
    bool operator==(const FieldQuery&) const = default;
};

/// The colours that the fields of a shot's models share.
struct ColourMap {
    static constexpr std::size_t bins = 31; ///< odd, so that no deviation has a bin of its own

    std::string title;
    std::vector<vec4> stops; ///< sRGB, and in w the value; they rise. Beyond the ends, the colour stays
    std::vector<double> ticks;
    std::array<double, bins> shares{}; ///< of the surface, in equal stretches from the first stop to the last

    bool operator==(const ColourMap&) const = default;
};

} // namespace frusta
