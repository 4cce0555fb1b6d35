#pragma once

#include "base/math.h"
#include "base/names.h"

#include <array>
#include <span>

namespace frusta {

enum class TransformKind { translate, rotate, scale, shear };
[[nodiscard]] Spellings<TransformKind> spellings_of(TransformKind);

/// One factor of the model matrix, with its numbers in the order of the OpenGL call.
struct Transform {
    TransformKind kind = TransformKind::translate;
    std::array<double, 6> values{};
    bool operator==(const Transform&) const = default;
};

/// translate and scale: x, y, z. rotate: angle (degrees), x, y, z. shear: xy, xz, yx, yz, zx, zy, where xy is how
/// much of y is added to x.
[[nodiscard]] Names value_names(TransformKind kind);

/// The transform of this kind that changes nothing.
[[nodiscard]] Transform neutral(TransformKind kind);

[[nodiscard]] dmat4 matrix_of(const Transform& transform);

/// The product in the order written, so the last transform acts on the vertex first.
[[nodiscard]] dmat4 model_matrix(std::span<const Transform> transforms);

/// The inverse transpose of the 3×3 part, up to a positive factor. It stays finite when the matrix flattens space.
[[nodiscard]] dmat3 normal_matrix(const dmat4& model_view);

} // namespace frusta
