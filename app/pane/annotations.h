#pragma once

#include "pane/sketch.h"
#include "scene/scene.h"

/// What inspecting adds to a picture. The sketches take world coordinates.
namespace frusta {

/// The box around all the models, with its sides' lengths in the files' own units.
void draw_bounding_box(Sketch& guides, Sketch& overlay, const Scene& scene, const Pipeline& pipeline);

struct VertexNormal {
    dvec3 position, normal; ///< in the file's coordinates
};

/// The shown vertices that have a normal, or on a large model an even sample of about `most` of them.
[[nodiscard]] std::vector<VertexNormal> sample_normals(const SceneModel& entry, std::size_t most);

/// A line along the normal at each vertex, or at an even sample of them on a large model.
void draw_normals(Sketch& guides, const Scene& scene, const Pipeline& pipeline);

} // namespace frusta
