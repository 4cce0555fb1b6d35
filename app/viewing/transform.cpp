#include "viewing/transform.h"

#include "base/error.h"

#include <algorithm>

namespace frusta {

Spellings<TransformKind> spellings_of(TransformKind) {
    using enum TransformKind;
    static constexpr auto names = std::to_array<Named<TransformKind>>(
        {{translate, "translate"}, {rotate, "rotate"}, {scale, "scale"}, {shear, "shear"}});
    return names;
}

Names value_names(TransformKind kind) {
    static constexpr std::array rotate{"angle", "x", "y", "z"};
    static constexpr std::array shear{"xy", "xz", "yx", "yz", "zx", "zy"};
    if (kind == TransformKind::shear) return shear;
    return Names(rotate).subspan(kind == TransformKind::rotate ? 0 : 1);
}

Transform neutral(TransformKind kind) {
    if (kind == TransformKind::rotate) return {kind, {0, 0, 1, 0}};
    if (kind == TransformKind::scale) return {kind, {1, 1, 1}};
    return {kind, {}};
}

/// Each column says where an axis goes, and the last where the origin goes. A point has w = 1 and so gets that column
/// added; a direction has w = 0 and does not.
dmat4 matrix_of(const Transform& transform) {
    const auto& v = transform.values;
    switch (transform.kind) {
    case TransformKind::translate: return translation({v[0], v[1], v[2]});
    case TransformKind::scale: return scaling({v[0], v[1], v[2]});
    case TransformKind::shear:
        return from_rows({1, v[0], v[1], 0}, //
                         {v[2], 1, v[3], 0}, //
                         {v[4], v[5], 1, 0}, //
                         {0, 0, 0, 1});
    case TransformKind::rotate: break;
    }
    const dvec3 axis(v[1], v[2], v[3]);
    if (length(axis) == 0)
        throw usage_error("the rotation's axis is (0, 0, 0), which has no direction; use an axis such as 0,1,0");
    // Rodrigues: the part of p along the unit axis a stays, and the rest turns in the plane that it spans with a × p.
    // So p goes to p cos θ + (a × p) sin θ + a (a · p) (1 − cos θ). factors.cpp has that written out as a matrix.
    return rotate(dmat4(1), glm::radians(v[0]), axis);
}

dmat4 model_matrix(std::span<const Transform> transforms) {
    dmat4 product(1);
    for (const Transform& transform : transforms)
        product *= matrix_of(transform);
    if (!finite(product)) throw usage_error("the model transforms overflow; use smaller numbers");
    return product;
}

/// A normal n is at right angles to every tangent t: nᵀ t = 0. Tangents go to M t, so normals must go to N n with
/// Nᵀ M = I, which makes N the inverse transpose of M.
dmat3 normal_matrix(const dmat4& model_view) {
    // The cofactors are the inverse transpose times the determinant, and need no divide.
    const dmat3 m(model_view);
    const dmat3 cofactors(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    const double size = std::max({length(cofactors[0]), length(cofactors[1]), length(cofactors[2])});
    if (size == 0) return dmat3(1);
    return cofactors / (determinant(m) < 0 ? -size : size);
}

} // namespace frusta
