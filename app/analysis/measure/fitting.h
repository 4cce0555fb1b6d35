#pragma once

#include "analysis/picking/scene_pick.h"

/// Fitting a plane, a cylinder, a sphere or a circle to a patch of a scan, by least squares on the distances.
namespace frusta {

/// It starts from the points nearest to `seed`, and takes in the farther ones that lie on what it has so far, so those
/// of another surface do not pull it askew. A circle lies across `normal`, if one is given. Nothing if the points are
/// too few, or do not decide it.
[[nodiscard]] std::optional<Feature> fit_feature(FeatureKind kind, std::vector<dvec3> points, dvec3 seed,
                                                 std::optional<dvec3> normal = {});

/// To the shown points or vertices of the picked part within a radius; on a cut, a circle is fitted to its outline. A
/// round shape is then followed all the way round, if it goes on.
[[nodiscard]] std::optional<Feature> fit_around(const Scene& scene, const ScenePick& picked, FeatureKind kind,
                                                double radius);

} // namespace frusta
