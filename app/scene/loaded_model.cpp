#include "scene/loaded_model.h"

namespace frusta {

const Topology& LoadedModel::topology(Progress& progress) const {
    const std::lock_guard lock(analysis_mutex_);
    if (!analysed_) topology_ = analyse(model, progress);
    analysed_ = true;
    return topology_;
}

const Topology& LoadedModel::topology() const {
    Progress unwatched;
    return topology(unwatched);
}

} // namespace frusta
