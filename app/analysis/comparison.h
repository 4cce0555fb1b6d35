#pragma once

#include "analysis/solid/deviation.h"

#include "scene/scene.h"

/// A scene's models, where the model transforms put them, against its reference.
namespace frusta {

struct Comparison {
    Distances to_reference, from_reference;
};

/// These need a reference, and a model that shows triangles or points.
[[nodiscard]] Task<Comparison> comparison_of(const Scene& scene);
/// The model transforms, with a turn and a shift that lay the models on the reference.
[[nodiscard]] Task<std::vector<Transform>> alignment_of(const Scene& scene);

} // namespace frusta
