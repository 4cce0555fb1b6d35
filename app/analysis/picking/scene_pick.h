#pragma once

#include "analysis/measure/features.h"
#include "analysis/picking/pick.h"
#include "analysis/section/cut.h"
#include "scene/scene.h"

namespace frusta {

struct ScenePick : Hit {
    std::shared_ptr<const Cut>
        cut;       ///< set if the point is on a section's cap or outline, and then there is no triangle
    dmat4 move{1}; ///< what an explosion and a placement have done to the point

    [[nodiscard]] dvec3 in_file(dvec3 shown) const { return transformed(inverse(move), shown); }
    [[nodiscard]] dvec3 in_file() const { return in_file(point); }

    [[nodiscard]] Anchor anchor() const {
        return {static_cast<Index>(target), part == no_index ? std::nullopt : std::optional(part), !cut};
    }
};

/// What the scene shows at a window position when it is seen through `pipeline`. The hit's target is an index into
/// the scene's models. A see-through part is only hit where nothing is behind it.
[[nodiscard]] std::optional<ScenePick> pick_in_scene(const Scene& scene, const Pipeline& pipeline, dvec2 window,
                                                     double reach, bool snap);

/// The distance straight through the material from a picked point to the surface behind it. On a cap it is taken
/// across the cut, from the nearest point of the outline. Nothing if no surface is behind it.
[[nodiscard]] std::optional<Measurement> thickness_at(const Scene& scene, const ScenePick& picked);

/// The outline of the picked part's cut, where it would be with the parts together.
[[nodiscard]] std::vector<Segment3> outline_at(const ScenePick& picked);

/// Finds the features at picked points. It keeps what it has learnt of the last mesh, since the next is usually the
/// same.
class FeaturePicker {
public:
    /// What at() would have to wait for.
    [[nodiscard]] static Task<Array<Index>> groundwork(const Scene& scene, const ScenePick& picked);
    /// See feature_at(). What it gives is where it would be with the parts together.
    [[nodiscard]] FoundFeature at(const Scene& scene, const ScenePick& picked, double reach);

    /// One of the last feature's triangles.
    [[nodiscard]] Triangle corners(Index triangle) const { return faces_->corners(triangle); }

private:
    std::shared_ptr<const Model> model_;
    Index placement_ = 0;
    std::unique_ptr<Faces> faces_;
};

} // namespace frusta
