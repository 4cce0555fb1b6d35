#pragma once

#include "draw/look.h"
#include "mesh/model.h"

/// Colouring by a field, whether a file, an array or a check gave it.
namespace frusta {

enum class FieldKind { stored, height, thickness, overhang, deviation };

/// Which number each point of a model has.
struct FieldQuery {
    FieldKind kind = FieldKind::stored;
    std::string name;                   ///< of one that is stored
    std::shared_ptr<const Field> given; ///< in place of the model's own
    UpAxis up = UpAxis::y;
    dmat4 matrix{1}; ///< takes the model to where the reference is
    std::shared_ptr<const Model> reference;

    [[nodiscard]] bool is_measured() const { return kind != FieldKind::stored && kind != FieldKind::height; }
    [[nodiscard]] auto inputs() const { return std::tie(kind, name, given, up, matrix, reference); }
    bool operator==(const FieldQuery&) const = default;
};

/// The colours that the fields of a shot's models share.
struct ColourMap {
    static constexpr std::size_t bins = 31; ///< odd, so that no deviation has a bin of its own

    std::string title;
    double low = 0, high = 1; ///< either may be the greater. Beyond them, the colour stays
    std::vector<vec4> stops;  ///< sRGB, and in w how far from `low` to `high` it lies; they rise
    bool categories = false;  ///< whole numbers take the stops in turn
    vec3 missing{0.6F};
    double isoline_step = 0;

    // These are for the legend.
    std::vector<double> ticks;  ///< the first matter most
    std::vector<double> shares; ///< of the surface, in `bins` equal stretches, or for each tick of categories
    bool any_missing = false;

    [[nodiscard]] vec3 colour_of(double value) const;

    /// With the digits that it takes to tell values in the range apart.
    [[nodiscard]] std::string text_of(double value) const;
    bool operator==(const ColourMap&) const = default;
};

/// Sets the stops and the colour of what is missing.
void use_colours(ColourMap& map, Colouring colouring);

} // namespace frusta
