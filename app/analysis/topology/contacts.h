#pragma once

#include "base/progress.h"
#include "mesh/model.h"

#include <functional>

namespace frusta {

struct Contacts {
    std::vector<std::vector<Index>> clusters; ///< every placement is in one, and each is sorted
    bool complete = true;                     ///< false if there was too much overlap to search it all
};

/// Gathers the placements that have a vertex at the same position. One whose box lies in another's is also put with
/// it if either mesh `faces_inward` anywhere, since it may then be the other's cavity.
[[nodiscard]] Contacts find_contacts(const Model& model, const std::function<bool(Index mesh)>& faces_inward,
                                     Progress& progress);

} // namespace frusta
