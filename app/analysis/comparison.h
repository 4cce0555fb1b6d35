#pragma once

#include "analysis/solid/deviation.h"

#include "analysis/facts.h"
#include "scene/scene.h"

/// A scene's models, where the model transforms put them, against its reference.
namespace frusta {

struct Comparison {
    Distances to_reference, from_reference;
};

/// These need a reference, and a model that shows triangles or points.
[[nodiscard]] Task<Comparison> comparison_of(const Scene& scene);
/// Within the look's tolerance. Its points are in world coordinates.
[[nodiscard]] Task<Tolerance> tolerance_of(const Scene& scene);
/// The model transforms, with a turn and a shift that lay the models on the reference.
[[nodiscard]] Task<std::vector<Transform>> alignment_of(const Scene& scene);

[[nodiscard]] bool is_met(const Tolerance& found, double limit);
/// The share that is within the limit, unless that is 0, and the extremes.
[[nodiscard]] std::vector<Fact> facts_of(const Tolerance& found, double limit, const std::string& unit);

/// Gives each pinned deviation the value that it has now. It may wait for the reference's surface.
void update_deviations(Scene& scene);

} // namespace frusta
