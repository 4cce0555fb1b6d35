#pragma once

#include "viewing/pipeline.h"

#include <string>
#include <vector>

namespace frusta {

enum class MatrixKind { perspective, orthographic, view, model, view_projection };
[[nodiscard]] Spellings<MatrixKind> spellings_of(MatrixKind);

/// How the numbers were listed, of the matrix that multiplies column vectors.
enum class NumberOrder { rows, columns };
[[nodiscard]] Spellings<NumberOrder> spellings_of(NumberOrder);

/// What a projection says of itself. A number that cannot be told is NaN.
struct Lens {
    bool parallel = false;
    int near_depth = -1, far_depth = 1;
    bool left_handed = false, y_flipped = false;

    /// Left, right, bottom and top; in perspective, at distance 1.
    dvec4 window{-1, 1, -1, 1};
    double near_distance = 0, far_distance = 0; ///< far may be infinite

    [[nodiscard]] bool centred() const;
    [[nodiscard]] double fovy() const;
    [[nodiscard]] double aspect() const { return (window[1] - window[0]) / (window[3] - window[2]); }

    /// Those whose own conventions these are.
    [[nodiscard]] std::vector<Api> apis() const;
};

/// One thing that a matrix or a call can mean.
struct Reading {
    MatrixKind kind = MatrixKind::model;
    std::optional<NumberOrder> order; ///< a call has none
    std::optional<Lens> lens;
    std::optional<Camera> camera;
    std::optional<dmat4> model;
    std::vector<std::string> faults, notes; ///< sentences
    double likelihood = 1;                  ///< beside the other readings
};

/// Its kind and whose it is, in a line.
[[nodiscard]] std::string headline_of(const Reading& reading);

/// Its conventions and its numbers, a line each.
[[nodiscard]] std::vector<std::string> details_of(const Reading& reading);

/// Gives a view what the reading says, as far as that is possible, and leaves the rest.
[[nodiscard]] View view_by(const Reading& reading, View view);

/// The nearest that Frusta has.
[[nodiscard]] Convention convention_by(const Lens& lens);

} // namespace frusta
