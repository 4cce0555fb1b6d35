#pragma once

#include "draw/pane.h"

namespace frusta {

inline constexpr Colour edge_colour{0.1F, 0.11F, 0.13F, 1};

/// What the user has done to a part. Parts of one style can be drawn in one call.
struct PartStyle {
    bool shown = true, selected = false, see_through = false;
    std::optional<Rgba8> colour;
    dvec3 offset{0};
    MaterialName material = MaterialName::own;
    Index label = 0;
    bool operator==(const PartStyle&) const = default;
};

/// A material as it is drawn.
struct Paint : Material {
    bool plain = false;    ///< vertex colours are left out
    bool by_value = false; ///< the shot's colour map colours it
    dvec3 hatch{0};        ///< in the file's coordinates: across its stripes, and as many as there are to a unit
};

/// The styles of the parts of one of a shot's models. They also hold for its marks, caps and colour map.
class Styles {
public:
    Styles(const Shot& shot, const DrawnModel& entry);

    [[nodiscard]] PartStyle of(Index part) const;
    [[nodiscard]] bool all_alike() const;
    /// Whether some part may let light through, whatever its own material is.
    [[nodiscard]] bool any_see_through() const { return any_see_through_; }
    [[nodiscard]] bool exploded() const { return !entry_.offsets.empty(); }

    [[nodiscard]] Paint paint(const Material& material, const PartStyle& style) const;

    /// For the filling of a cut that faces along `normal`.
    [[nodiscard]] Paint cap_paint(const Material& material, Index part, dvec3 normal) const;

private:
    const Shot& shot_;
    const DrawnModel& entry_;
    bool any_see_through_;
};

/// Whether enough is selected to be worth showing. Tinting the only part there is would just spoil the model's colours.
[[nodiscard]] bool shows_selection(const Shot& shot, const DrawnModel& entry);

} // namespace frusta
