#pragma once

#include "viewing/api.h"
#include "viewing/camera.h"
#include "viewing/distortion.h"
#include "viewing/projection.h"

#include <array>
#include <optional>

namespace frusta {

/// A camera with its lens: all that the trackball edits.
struct View {
    Camera camera;
    Projection projection;
    bool operator==(const View&) const = default;
};

/// Where the things on show are, in world coordinates. They lie inside both the box and the sphere about its centre.
struct Extent {
    Box box{dvec3(-1), dvec3(1)};
    double radius = std::sqrt(3.0);
    bool operator==(const Extent&) const = default;
};

[[nodiscard]] Extent extent_of(const Box& box);

/// Every number between a vertex and its pixel:
///
///     object —model→ world —view→ eye —projection→ clip —÷w→ NDC —viewport→ window
struct Pipeline {
    dmat4 model{1}, view{1}, projection{1};
    Rect viewport; ///< from the bottom left of the picture
    ViewVolume volume{};
    bool parallel = false;
    bool endless = false; ///< the far plane is at infinity, and the volume's own only lies beyond the models

    /// Whose matrices these are. Only trace() takes any but OpenGL's; see in_convention().
    Convention convention{};
    int picture_height = 0; ///< for a window whose origin is at the top

    Distortion lens; ///< it moves window coordinates alone, after all the matrices

    [[nodiscard]] dmat4 world_to_clip() const { return projection * view; }
    bool operator==(const Pipeline&) const = default;
};

/// Throws a usage error that explains an impossible camera.
[[nodiscard]] Pipeline make_pipeline(const dmat4& model, const View& view, Rect viewport, const Extent& extent);

[[nodiscard]] DepthRange depth_range(const dmat4& view, const Extent& extent);

[[nodiscard]] dmat4 viewport_matrix(Rect viewport);

/// OpenGL's pipeline as another API has it, and back. Both draw the same picture.
[[nodiscard]] Pipeline in_convention(Pipeline opengl, Convention convention, int picture_height = 0);
[[nodiscard]] Pipeline in_opengl(Pipeline pipeline);

/// One point at every stage.
struct Trace {
    dvec4 object, world, eye, clip;
    std::optional<dvec3> ndc, window; ///< empty where w = 0
    bool inside;
    bool behind;     ///< the eye
    unsigned beyond; ///< the outcode, for the planes of clip_cube_plane_names
};

[[nodiscard]] Trace trace(const Pipeline& pipeline, dvec4 point);

/// Fills in what follows from a trace's eye and clip coordinates.
[[nodiscard]] Trace completed(Trace begun, const Pipeline& pipeline);

/// The world point that lies `depth` in front of the eye and is drawn at a window position.
[[nodiscard]] dvec3 unproject(const Pipeline& pipeline, dvec2 window, double depth);

/// Where the rays meet, in eye coordinates: the eye, or a unit direction with w = 0. An oblique view's is not along z.
[[nodiscard]] dvec4 centre_of_projection(const Pipeline& pipeline);

/// From OpenCV's (X / Z, Y / Z, 1) to where a pinhole draws it, in window coordinates. It is K by another convention.
[[nodiscard]] dmat3 rays_to_window(const Pipeline& opengl);

/// Where the lens draws what a pinhole would draw at a window position, and back.
[[nodiscard]] dvec2 through_lens(const Pipeline& opengl, dvec2 window);
[[nodiscard]] std::optional<dvec2> without_lens(const Pipeline& opengl, dvec2 window);

/// Around the (X / Z, Y / Z) of all that the lens draws in an area of the window.
[[nodiscard]] Box rays_into(const Pipeline& opengl, Rect area);

/// How far a world point lies in front of the eye, along the view direction.
[[nodiscard]] double depth_of(const Pipeline& pipeline, dvec3 world);

/// The height of one pixel, in world units, at a depth.
[[nodiscard]] double pixel_size(const Pipeline& pipeline, double depth);

/// The viewing volume in world coordinates. Bits 0, 1 and 2 of the index choose right, top and far.
[[nodiscard]] std::array<dvec3, 8> volume_corners(const Pipeline& pipeline);

/// Applied after the projection, it makes `part` of the viewport fill the clip cube: a sub-frustum.
[[nodiscard]] dmat4 crop_matrix(Rect viewport, Rect part);

} // namespace frusta
