#pragma once

#include "lessons/composition.h"
#include "lessons/slides/sheet.h"

/// A scene as a picture: the camera's view alone, or the classroom's panes under a caption and beside its matrices.
namespace frusta {

/// `beside` takes the place of the matrices.
[[nodiscard]] Picture picture_of(const Scene& scene, const Sheet* beside = nullptr);

/// A slide with nothing but a sheet on it.
[[nodiscard]] Picture picture_of(const Sheet& sheet, ivec2 size, const Look& look);

/// The camera's view alone, with the lesson's drawing and the traced point.
[[nodiscard]] Pane lone_camera_pane(const Scene& scene, double pixel_ratio);

inline constexpr int pane_gap = 2; ///< in pixels

/// The size of each pane when `count` of them share an area: side by side, or one under another if it is tall.
[[nodiscard]] ivec2 cell_size(ivec2 area, std::size_t count);

/// Where one of them begins, from the top left.
[[nodiscard]] ivec2 cell_corner(ivec2 area, std::size_t count, std::size_t place);

/// The size that each pane has in the scene's slide.
[[nodiscard]] ivec2 slide_cell_size(const Scene& scene);

/// The composition with their titles and their labels arranged. A camera of fixed size is
/// fitted inside its cell.
[[nodiscard]] Composition titled_classroom(const Scene& scene, const PaneSizes& sizes, double pixel_ratio);

} // namespace frusta
