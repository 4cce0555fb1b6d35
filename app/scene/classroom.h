#pragma once

#include "base/files.h"
#include "viewing/pipeline.h"

#include <map>
#include <vector>

namespace frusta {

enum class PaneKind { camera, world, clip, figure, all };
[[nodiscard]] Spellings<PaneKind> spellings_of(PaneKind);

/// Which matrices stand under the panes: the whole product, the factors of one of its three, or none.
enum class MatrixStrip { product, projection, view, model, none };
[[nodiscard]] Spellings<MatrixStrip> spellings_of(MatrixStrip);

/// The words of a lesson's step. "{name}" in them stands for a live figure.
struct Caption {
    std::string title, text, task;
    std::vector<std::string> controls; ///< the parameters that get sliders
    bool operator==(const Caption&) const = default;
};

/// The part of a scene that shows the camera itself.
struct Classroom {
    std::vector<PaneKind> panes{PaneKind::world, PaneKind::camera}; ///< what `all` means, from the left
    ivec2 slide_size{1280, 720};                                    ///< of a picture that is not just the camera's

    std::optional<View> observer;               ///< the world view's own camera; placed automatically unless set
    dvec3 observer_direction{0.76, 0.36, 0.54}; ///< for that placing, in the camera's u, v, n
    bool camera_axes = true, volume = true, film = true; ///< what the world view draws

    double morph = 3; ///< the clip view's stage: 0 object, 1 world, 2 eye, 3 normalized coordinates

    /// The clip view's camera. It looks at a scene that has been fitted into the unit sphere.
    View clip_observer{{{4.2, 1.7, 1.9}, {0, 0, 0}}, {.kind = ProjectionKind::orthographic}};

    std::optional<dvec3> traced; ///< in object coordinates
    MatrixStrip matrices = MatrixStrip::product;
    bool symbols = false;

    Path lesson; ///< a bundled lesson's name, or a file
    int step = 1;
    std::size_t fitting_transforms = 0; ///< how many of the last model transforms only fit a model to the lesson
    Caption caption;
    bool captioned = true;               ///< a slide includes the caption
    std::string figure;                  ///< the lesson's drawing
    std::map<std::string, double> knobs; ///< the drawing's own numbers

    [[nodiscard]] bool lesson_is_file() const { return lesson.has_extension() || lesson.has_parent_path(); }
    bool operator==(const Classroom&) const = default;
};

} // namespace frusta
