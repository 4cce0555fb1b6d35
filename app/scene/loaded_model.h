#pragma once

#include "mesh/batches.h"
#include "mesh/simplify.h"
#include "scene/facts.h"

#include <list>
#include <map>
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

/// The room that a model takes over a whole animation.
struct Sweep {
    std::vector<dvec3> points;
    Extent extent;
};

/// A model in memory, with what has been worked out about it. Scenes share it, so copying a scene is cheap, and any
/// thread may use it.
class LoadedModel {
public:
    explicit LoadedModel(Model loaded) : model(std::move(loaded)) {}

    const Model model;

    /// Analyses the model the first time; other callers wait for that.
    const Analysis& analysis(Progress& progress) const;
    const Analysis& analysis() const;

    /// Never waits.
    [[nodiscard]] const Analysis* analysis_if_ready() const { return analysed_ ? &analysis_ : nullptr; }

    /// How it is drawn. They are made when first asked for.
    [[nodiscard]] const std::vector<Batch>& batches() const;

    /// Makes the coarse versions. It does nothing the second time.
    void make_coarse(Progress& progress) const;

    [[nodiscard]] bool has_coarse() const { return simplified_; }

    /// `level` counts from 1. Nothing until they have been made.
    [[nodiscard]] const Coarse* coarse(std::size_t batch, int level) const {
        return simplified_ && level > 0 ? &coarse_[batch][level - 1] : nullptr;
    }

    /// The plane is in the file's coordinates. It needs the analysis. The latest few cuts are kept.
    [[nodiscard]] std::shared_ptr<const Cut> cut(dvec4 plane, const std::vector<Index>& hidden_parts) const;

    /// See marks_of(). It needs the analysis. The latest is kept.
    [[nodiscard]] std::shared_ptr<const LoadedModel> marks(Defect defect, std::optional<Index> place) const;

    /// The model standing still at a moment of an animation. The latest few are kept.
    [[nodiscard]] std::shared_ptr<const LoadedModel> posed(Index animation, double time) const;
    [[nodiscard]] std::shared_ptr<const LoadedModel> posed_if_made(Index animation, double time) const;
    [[nodiscard]] const Sweep& sweep(Index animation) const;

private:
    mutable std::mutex analysis_mutex_, coarse_mutex_, cuts_mutex_, marks_mutex_, poses_mutex_;
    mutable std::atomic<bool> analysed_ = false, simplified_ = false;
    mutable Analysis analysis_;
    mutable std::once_flag batched_;
    mutable std::vector<Batch> batches_;
    mutable std::vector<std::vector<Coarse>> coarse_;
    mutable std::list<std::shared_ptr<const Cut>> cuts_;
    mutable std::pair<Defect, std::optional<Index>> marked_;
    mutable std::shared_ptr<const LoadedModel> marks_;
    mutable std::list<std::pair<std::pair<Index, double>, std::shared_ptr<const LoadedModel>>> poses_;
    mutable std::map<Index, Sweep> sweeps_;
};

} // namespace frusta
