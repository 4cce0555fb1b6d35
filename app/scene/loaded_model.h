#pragma once

#include "mesh/topology.h"

#include <memory>
#include <mutex>

namespace frusta {

/// A model in memory, with what has been worked out about it. Scenes share it, so copying a scene is cheap, and any
/// thread may use it.
class LoadedModel {
public:
    explicit LoadedModel(Model loaded) : model(std::move(loaded)) {}

    const Model model;

    /// Analyses the model the first time; other callers wait for that.
    const Topology& topology(Progress& progress) const;
    const Topology& topology() const;

    /// Never waits.
    [[nodiscard]] const Topology* topology_if_ready() const { return analysed_ ? &topology_ : nullptr; }

private:
    mutable std::mutex analysis_mutex_;
    mutable std::atomic<bool> analysed_ = false;
    mutable Topology topology_;
};

} // namespace frusta
