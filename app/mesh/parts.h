#pragma once

#include "mesh/model.h"

#include <functional>

namespace frusta {

/// Around what a mesh's runs give to each part, once a matrix has moved it.
[[nodiscard]] std::vector<Box> piece_boxes_of(const Mesh& mesh, const dmat4& matrix);

/// Around what each part shows itself, in the file's coordinates. It is empty for one that only holds others.
[[nodiscard]] std::vector<Box> measure_parts(const Model& model);

/// The shape of a model with each part moved by an offset, or left out if it is given none, and `then` by a matrix.
/// Parts and materials keep their numbers; so do placements and triangles, if nothing is left out. It has no nodes or
/// images.
[[nodiscard]] Model rearranged(const Model& model, const std::function<std::optional<dvec3>(Index part)>& offset_of,
                               const dmat4& then = dmat4(1));

} // namespace frusta
