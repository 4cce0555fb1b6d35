#pragma once

#include "scene/files/camera_file.h"

/// A COLMAP model or a NeRF set, opened as a model. Its points are the model, and its cameras stand beside that, so
/// they are in no fact, depth or export.
namespace frusta {

struct Reconstruction {
    std::vector<ImportedCamera> cameras;
    std::shared_ptr<const Model> frusta; ///< each with its photograph
    double depth = 1;                    ///< of those
};

/// Those frusta, as models, unless the look leaves them out or one is looked through.
[[nodiscard]] std::vector<SceneModel> frusta_shown_by(const Scene& scene);

/// Those of the first model that is a reconstruction, where its placement and the model matrix put them.
[[nodiscard]] std::vector<ImportedCamera> reconstructed_cameras(const Scene& scene);

/// The one of them that the scene is seen through, if any. It is in the file's coordinates.
[[nodiscard]] const ImportedCamera* camera_in_use(const Scene& scene);

/// The number of the one whose frustum is drawn at a window position.
[[nodiscard]] std::optional<std::size_t> camera_at(const Scene& scene, const Pipeline& pipeline, dvec2 window);

/// The corners of a camera's picture at a depth, from the top left and clockwise.
[[nodiscard]] std::array<dvec3, 4> picture_corners(const CalibratedCamera& camera, double depth);

[[nodiscard]] inline dvec3 eye_of(const CalibratedCamera& camera) {
    return -(camera.t * camera.R);
}

/// A reconstruction's axes mean nothing, so it is first seen from behind and above its cameras. Otherwise `usual`
/// stays.
[[nodiscard]] Camera overlooking(const Scene& scene, const Camera& usual);

} // namespace frusta
