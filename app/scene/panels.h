#pragma once

#include "scene/scene.h"

/// Where the parts of a figure lie: a panel for each model with a caption under it, and one legend under them all.
namespace frusta {

inline constexpr std::size_t most_insets = 4;
inline constexpr double smallest_inset = 0.01;

/// In pixels.
struct PanelLayout {
    int columns;
    ivec2 cell; ///< with its caption
    Rect view;  ///< within a cell
    Rect legend;
    dvec2 millimetres; ///< of the whole, in print
    double point;      ///< a printer's
    ivec2 top_left;

    [[nodiscard]] ivec2 corner_of(std::size_t panel) const;
    [[nodiscard]] Rect viewport_of(std::size_t panel) const;
};

[[nodiscard]] PanelLayout panel_layout(const Scene& scene);

/// Each inset's region, and the corner of the view in which it is shown enlarged.
struct InsetPlace {
    dvec2 low, high;
    Rect frame;
};
[[nodiscard]] std::vector<InsetPlace> inset_places(const Scene& scene, Rect view);

[[nodiscard]] std::string caption_of(const SceneModel& entry);

} // namespace frusta
