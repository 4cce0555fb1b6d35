#pragma once

#include "base/math.h"
#include "base/names.h"

#include <optional>

namespace frusta {

/// A viewing volume in eye space, as glFrustum and glOrtho take it.
struct ViewVolume {
    double left, right, bottom, top, near_distance, far_distance;
    bool operator==(const ViewVolume&) const = default;
};

/// glFrustum's and glOrtho's matrices. Each takes its volume to the cube from −1 to 1, with near at z = −1.
[[nodiscard]] dmat4 frustum_matrix(const ViewVolume& volume);
[[nodiscard]] dmat4 orthographic_matrix(const ViewVolume& volume);

/// Moves a point that lies d behind the plane at `plane_distance` by d · length · (cos angle, sin angle).
[[nodiscard]] dmat4 oblique_shear(double length, double angle_degrees, double plane_distance);

enum class ProjectionKind { perspective, frustum, orthographic, oblique };
[[nodiscard]] Spellings<ProjectionKind> spellings_of(ProjectionKind);

[[nodiscard]] inline bool is_parallel(ProjectionKind kind) {
    return kind == ProjectionKind::orthographic || kind == ProjectionKind::oblique;
}

/// Whether it is given by left, right, bottom and top, and not by an angle.
[[nodiscard]] inline bool has_window(ProjectionKind kind) {
    return kind != ProjectionKind::perspective;
}

/// What the user has set. An empty value is automatic.
struct Projection {
    ProjectionKind kind = ProjectionKind::perspective;
    std::optional<double> near_distance, far_distance; ///< in perspective, far may be infinite

    double fovy = 40;             ///< perspective only
    std::optional<double> aspect; ///< perspective only

    /// The window of the other kinds. A frustum's lies on the near plane, or at distance 1 while near is automatic.
    double left = -1, right = 1, bottom = -1, top = 1;
    bool automatic_width = true; ///< the window keeps its centre and height and takes the viewport's shape

    double skew = 0; ///< frustum only: how much of y/z is added to x/z, as in a calibrated camera
    double oblique_length = 0.5, oblique_angle = 45;

    [[nodiscard]] bool endless() const { return far_distance == infinity; }
    bool operator==(const Projection&) const = default;
};

/// Distances from the eye, along the view direction, between which the scene lies.
struct DepthRange {
    double nearest, farthest;
};

/// With the eye inside the scene, an automatic near is this share of far: as close as a 24-bit depth buffer serves
/// well.
inline constexpr double least_near_over_far = 1e-4;

/// Fills in the automatic values, and takes an infinite far as automatic. Throws a usage error that explains an
/// impossible projection.
[[nodiscard]] ViewVolume volume_of(const Projection& projection, double viewport_aspect, DepthRange scene);

[[nodiscard]] dmat4 projection_matrix(const Projection& projection, ViewVolume volume, double center_distance);

/// Sets the window and both planes, so that none of them is automatic.
void set_volume(Projection& projection, const ViewVolume& volume);

/// Sets near, or makes it automatic, without changing the angle of a frustum.
void set_near_keeping_angle(Projection& projection, std::optional<double> near_distance);

void scale_window(Projection& projection, double factor);

} // namespace frusta
