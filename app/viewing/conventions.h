#pragma once

#include "viewing/pipeline.h"

/// The same camera as other books and libraries write it.
namespace frusta {

/// OpenCV's: x right, y down, z forward, and integer pixel centres counted from the top left. A world point X is at
/// the pixel K (R X + t), divided by its last number.
struct CalibratedCamera {
    ivec2 size{};
    dmat3 K{1}, R{1};
    dvec3 t{0};
    Distortion lens;
};

/// Throws a usage error for a parallel projection, which has no K.
[[nodiscard]] CalibratedCamera calibrated_camera(const Pipeline& pipeline, ivec2 picture_size);

[[nodiscard]] dvec2 pixel_of(const CalibratedCamera& camera, dvec3 world);

/// The view that draws the same picture into a whole viewport, with its centre `distance` ahead.
[[nodiscard]] View view_from(const CalibratedCamera& camera, double distance);

/// The focal length of the lens that takes this picture on film 36 mm across its longer side.
[[nodiscard]] double focal_length_in_millimetres(const CalibratedCamera& camera);

/// Shirley's M_vp · M_orth · P: n and f are negative z values, near maps to +1, and pixel centres are integers.
struct ShirleyMatrices {
    dmat4 viewport, orthographic, perspective;
};
[[nodiscard]] ShirleyMatrices shirley_matrices(const ViewVolume& volume, ivec2 pixels);

} // namespace frusta
