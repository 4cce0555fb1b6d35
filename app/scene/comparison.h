#pragma once

#include "mesh/solid/deviation.h"
#include "scene/colour_map.h"
#include "scene/scene.h"

/// A scene's models, where the model transforms put them, against its reference.
namespace frusta {

struct Comparison {
    Distances to_reference, from_reference;
};

/// These need a reference, and a model that shows triangles or points.
[[nodiscard]] Comparison compare_with_reference(const Scene& scene, Progress& progress);

/// The model transforms, with a turn and a shift that lay the models on the reference.
[[nodiscard]] std::vector<Transform> aligning_transforms(const Scene& scene, Progress& progress);

/// What the scene's shading measures; nothing if it is no colour map, or lacks its reference.
[[nodiscard]] std::optional<Gauge> gauge_of(const Scene& scene);
[[nodiscard]] std::optional<ColourMap> colour_map_of(const Scene& scene);

} // namespace frusta
