#pragma once

#include "analysis/box_tree.h"
#include "draw/pane.h"
#include "mesh/triangle.h"
#include "viewing/clipping.h"
#include "viewing/viewer.h"

namespace frusta {

/// The opaque triangles of some shots that share a camera, in its eye coordinates and cut as OpenGL would cut them.
/// It tells what they hide, on the geometry itself and so at any magnification.
class Occluders {
public:
    Occluders(const std::vector<const Shot*>& shots, Progress& progress);

    const Pipeline pipeline;
    Array<Triangle> triangles;

    /// Lengths below this are a file's rounding.
    [[nodiscard]] double slack() const { return slack_; }

    /// Not of length 1. In a parallel projection it is the same everywhere.
    [[nodiscard]] dvec3 toward_viewer(dvec3 from) const { return viewer_.direction_from(from); }

    [[nodiscard]] dvec3 to_window(dvec3 eye) const { return transformed(eye_to_window_, eye); }
    [[nodiscard]] dvec3 to_eye(dvec3 window) const { return transformed(inverse(eye_to_window_), window); }

    /// The planes of the viewing volume, and those of a shot, in eye coordinates.
    [[nodiscard]] std::vector<dvec4> volume_planes() const;
    [[nodiscard]] std::vector<dvec4> cutting_planes(const Shot& shot) const;

    /// The stretches of a segment that something is in front of, in order and apart from one another.
    [[nodiscard]] std::vector<Interval> hidden_on(const Segment3& segment) const;

private:
    void add(const Shot& shot, const DrawnModel& entry, const Model& model, std::span<const dvec4> planes, bool cap);
    /// Window coordinates, with the depth on the scale of the others.
    [[nodiscard]] dvec3 in_tree(dvec3 eye) const;
    [[nodiscard]] Interval hidden_by(const Triangle& triangle, const Segment3& segment) const;

    dmat4 eye_to_window_;
    Viewer viewer_;
    double slack_ = 0;
    BoxTree tree_;
};

/// The shots of a pane, gathered by their cameras. Those with edited shaders are left out: only the GPU knows them.
[[nodiscard]] std::vector<std::vector<const Shot*>> shots_by_camera(const Pane& pane);

} // namespace frusta
