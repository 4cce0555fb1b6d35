#pragma once

#include "mesh/mesh.h"
#include "render/lanes.h"

#include <optional>

namespace frusta {

/// Copies of a mesh, and the samples at which they are to be seen.
struct Sampling {
    const Mesh& mesh;
    const Elements<3>& triangles;

    struct Copy {
        dmat4 to_eye;
        bool mirrored; ///< its fronts run clockwise
    };
    std::vector<Copy> copies;

    dmat4 to_window;           ///< from eye space to the target's pixels and depths, before the division by w
    std::vector<vec2> offsets; ///< of the samples within a pixel: one or four

    enum class Backs { drawn, a_hair_behind, left_out } backs = Backs::drawn;
    bool exact_depths = false; ///< otherwise they are told apart in 24 bits, as the depth buffer does

    /// The window coordinates that the copies reach. Nothing if they come so near the eye that they must be clipped.
    [[nodiscard]] std::optional<Box> bounds() const;
};

/// Which triangle is nearest at each sample of an area, by OpenGL's rules of rasterization. A software driver takes ten
/// times as long to find that out for triangles of a pixel or less, since it shades 16 pixels for each.
class VisibilityBuffer {
public:
    /// `bounds` are the sampling's.
    VisibilityBuffer(const Sampling& sampling, const Box& bounds, Rect area);

    [[nodiscard]] Rect area() const { return area_; }

    /// For each sample, the number of the triangle, counted from 1 through all the copies, or 0. The pixel is counted
    /// from the area's corner.
    [[nodiscard]] Masks at(ivec2 pixel) const {
        if (!single_) return cells_[place_of(pixel)].triangles;
        return Masks{cells_[place_of(pixel >> 1)].triangles[(pixel.x & 1) + 2 * (pixel.y & 1)]};
    }

private:
    class Rasterizer;

    /// Four samples: a pixel with antialiasing, and otherwise two by two.
    struct Cell {
        Floats nearness;
        Masks triangles;
    };
    [[nodiscard]] std::size_t place_of(ivec2 cell) const { return static_cast<std::size_t>(cell.y) * size_.x + cell.x; }

    Rect area_;
    bool single_;
    ivec2 size_; ///< in cells
    Array<Cell> cells_;
};

} // namespace frusta
