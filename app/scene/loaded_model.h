#pragma once

#include "base/memo.h"
#include "mesh/batches.h"
#include "mesh/element_tree.h"
#include "mesh/simplify.h"
#include "scene/facts.h"

#include <map>

namespace frusta {

class LoadedModel;
struct Studies;

/// Each part moves away from a centre, by `amount` times as far as its own middle is from there.
struct Explosion {
    double amount = 0;
    dvec3 center{0};
    bool operator==(const Explosion&) const = default;
};

inline constexpr vec3 plain_cap_colour{0.93F, 0.47F, 0.3F};

/// A section, and the same as a model that can be drawn and picked: its cap as triangles, with the parts and materials
/// that they were cut from, and its outline as lines.
struct Cut {
    Section section;
    std::shared_ptr<const LoadedModel> shape;
};

/// The room that a model takes over a whole animation.
struct Sweep {
    std::vector<dvec3> points;
    Extent extent;
};

/// A model in memory, with what has been worked out about it. Scenes share it, so copying a scene is cheap, and any
/// thread may use it. Of what depends on a question, the latest few answers are kept.
class LoadedModel {
public:
    explicit LoadedModel(Model loaded);

    const Model model;
    const PickTrees pick_trees{model};

    /// Analyses the model the first time; other callers wait for that.
    const Analysis& analysis(Progress& progress) const;
    const Analysis& analysis() const;

    /// Never waits.
    [[nodiscard]] const Analysis* analysis_if_ready() const { return analysis_.known(0).get(); }

    /// How many of its images have been decoded.
    [[nodiscard]] std::size_t images_ready() const;

    /// How it is drawn, whole or at a level of coarse(). They are made when first asked for.
    [[nodiscard]] const std::vector<Batch>& batches(int level = 0) const;

    /// Makes the coarse versions. It does nothing the second time.
    void make_coarse(Progress& progress) const;

    [[nodiscard]] bool has_coarse() const { return simplified_; }

    /// `level` counts from 1. Nothing until they have been made.
    [[nodiscard]] const Coarse* coarse(std::size_t batch, int level) const {
        return simplified_ && level > 0 ? &coarse_[batch][level - 1] : nullptr;
    }

    /// The model standing still at a moment of an animation.
    [[nodiscard]] std::shared_ptr<const LoadedModel> posed(Index animation, double time) const;
    [[nodiscard]] std::shared_ptr<const LoadedModel> posed_if_made(Index animation, double time) const;
    [[nodiscard]] const Sweep& sweep(Index animation) const;

    /// See part_boxes_of().
    [[nodiscard]] const std::vector<Box>& part_boxes() const;

    /// See rearranged(). The parts are sorted, and there is an offset for every part.
    [[nodiscard]] std::shared_ptr<const LoadedModel> without(const std::vector<Index>& parts) const;
    [[nodiscard]] std::shared_ptr<const LoadedModel> moved(const std::vector<dvec3>& offsets) const;

    /// The plane is in the file's coordinates, and cuts the parts where any offsets put them. It needs the analysis.
    [[nodiscard]] std::shared_ptr<const Cut> cut(dvec4 plane, const std::vector<Index>& hidden_parts,
                                                 const std::vector<dvec3>& offsets = {}) const;

    /// See neighbours_of().
    [[nodiscard]] std::shared_ptr<const Array<Index>> neighbours(Index mesh) const;

    /// The long work of scene/studies.h.
    const std::shared_ptr<const Studies> studies;

private:
    mutable std::mutex coarse_mutex_, sweeps_mutex_;
    mutable std::atomic<bool> simplified_ = false;
    mutable std::vector<Batch> fewer_batches_; ///< for the coarse versions, if there would be too many calls
    mutable std::vector<std::vector<Coarse>> coarse_;
    mutable std::map<Index, Sweep> sweeps_;
    Memo<int, Analysis> analysis_;
    Memo<int, std::vector<Batch>> batches_;
    Memo<int, std::vector<Box>> part_boxes_;
    Memo<std::pair<Index, double>, LoadedModel> poses_;
    Memo<std::vector<Index>, LoadedModel, 3> subsets_;
    Memo<std::vector<dvec3>, LoadedModel, 1> moved_;
    Memo<std::tuple<dvec4, std::vector<Index>, std::vector<dvec3>>, Cut, 12> cuts_;
    Memo<Index, Array<Index>, 4> neighbours_;
};

} // namespace frusta
