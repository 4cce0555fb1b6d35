#pragma once

#include "base/math.h"
#include "base/names.h"

#include <optional>

namespace frusta {

/// Where the camera stands, as gluLookAt takes it.
struct Camera {
    dvec3 eye{0, 0, 5};
    dvec3 center{0, 0, 0};
    dvec3 up{0, 1, 0};
    std::optional<dvec3> pivot; ///< what the trackball turns about; the centre unless set

    [[nodiscard]] dvec3 pivot_point() const { return pivot.value_or(center); }
    [[nodiscard]] double distance() const { return length(eye - center); }
    bool operator==(const Camera&) const = default;
};

/// The camera's own axes in world coordinates: right, up, and back toward the viewer.
struct CameraAxes {
    dvec3 u, v, n;
};

/// Throws a usage error that explains an impossible camera.
[[nodiscard]] CameraAxes axes_of(const Camera& camera);
[[nodiscard]] dmat4 view_matrix(const Camera& camera);

/// `wanted`, or another up vector if the camera looks along that one.
[[nodiscard]] dvec3 usable_up(dvec3 toward_eye, dvec3 wanted);

enum class UpAxis { y, z };
[[nodiscard]] Spellings<UpAxis> spellings_of(UpAxis);

/// Turns y-up directions into the world's. With z up, the front of a model faces -y.
[[nodiscard]] dmat3 upright(UpAxis axis);

enum class StandardView { front, back, left, right, top, bottom, isometric, three_quarter };
[[nodiscard]] Spellings<StandardView> spellings_of(StandardView);

/// The same camera looking at its centre from a standard direction.
[[nodiscard]] Camera turned_to(Camera camera, StandardView view, UpAxis up_axis);

/// A camera part of the way from one to another, swinging about the centre.
[[nodiscard]] Camera blend(const Camera& from, const Camera& to, double t);

} // namespace frusta
