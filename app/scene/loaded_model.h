#pragma once

#include "mesh/section.h"
#include "mesh/simplify.h"

#include <list>
#include <memory>
#include <mutex>

namespace frusta {

class LoadedModel;

/// A section, and the same as a model that can be drawn and picked: its cap as triangles, its outline as lines.
struct Cut {
    dvec4 plane;
    std::vector<Index> hidden_parts;
    Section section;
    std::shared_ptr<const LoadedModel> shape;
};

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

    /// Makes the coarse versions. It does nothing the second time.
    void make_coarse(Progress& progress) const;

    /// `level` counts from 1. Nothing until they have been made.
    [[nodiscard]] const Coarse* coarse(int level) const {
        return simplified_ && level > 0 ? &coarse_[level - 1] : nullptr;
    }

    /// The plane is in the file's coordinates. It needs the topology. The latest few cuts are kept.
    [[nodiscard]] std::shared_ptr<const Cut> cut(dvec4 plane, const std::vector<Index>& hidden_parts) const;

private:
    mutable std::mutex analysis_mutex_, coarse_mutex_, cuts_mutex_;
    mutable std::atomic<bool> analysed_ = false, simplified_ = false;
    mutable Topology topology_;
    mutable std::vector<Coarse> coarse_;
    mutable std::list<std::shared_ptr<const Cut>> cuts_;
};

} // namespace frusta
