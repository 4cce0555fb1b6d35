#pragma once

#include "base/task.h"
#include "mesh/model.h"

#include <memory>

namespace frusta {

/// One mesh, and all the places where it is drawn.
struct Batch {
    const Mesh* mesh;
    std::vector<Placement> placements; ///< the mirrored ones last
    std::vector<Index> uses;           ///< which of the model's they are, unless it has been merged
    std::unique_ptr<const Mesh> owned; ///< the mesh, if it is not one of the model's

    [[nodiscard]] std::size_t bytes() const { return bytes_in(placements, owned); }
};

using Batches = std::vector<Batch>;

/// A model as it is best drawn. A mesh that is large or placed more than once is a batch. The small ones that are
/// placed only once are merged, since each would cost more as a call of its own than its triangles do. That would
/// lose their placements, so it is not done where those move, or scale the thickness of glass.
/// With `repeats`, the small ones that are placed several times are merged too, which takes more memory.
[[nodiscard]] Task<Batches> batches_of(const std::shared_ptr<const Model>& model, bool repeats = false);

} // namespace frusta
