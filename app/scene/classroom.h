#pragma once

#include "base/files.h"
#include "viewing/pipeline.h"
#include "viewing/transform.h"

#include <algorithm>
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

    /// One control is no parameter, but the editor.
    [[nodiscard]] bool shows_shader() const { return std::ranges::count(controls, "shader") > 0; }
    bool operator==(const Caption&) const = default;
};

/// All that decides where the models fall in the picture.
struct Arrangement {
    View view;
    std::vector<Transform> transforms;
    std::optional<Rect> viewport;
    bool operator==(const Arrangement&) const = default;
};

inline constexpr std::size_t longest_shader_text = 4000;
inline constexpr const char* standard_vertex_lines = "world = model * position;\n"
                                                     "eye = view * world;\n"
                                                     "gl_Position = projection * eye;";

/// What the user has put in the place of the vertex shader's own lines.
struct ShaderText {
    std::string lines;   ///< empty while they are unedited
    bool agreed = false; ///< the user wrote them, or has said that they may run. It is never saved

    [[nodiscard]] bool waiting() const { return !lines.empty() && !agreed; }
    [[nodiscard]] bool runs() const { return !lines.empty() && agreed; }
    [[nodiscard]] std::string in_use() const { return runs() ? lines : standard_vertex_lines; }
    bool operator==(const ShaderText&) const = default;
};

/// The part of a scene that shows the camera itself.
struct Classroom {
    std::vector<PaneKind> panes{PaneKind::world, PaneKind::camera}; ///< what `all` means, from the left
    ivec2 slide_size{1280, 720};                                    ///< of a picture that is not just the camera's

    std::optional<View> observer;               ///< the world view's own camera; placed automatically unless set
    dvec3 observer_direction{0.76, 0.36, 0.54}; ///< for that placing, in the camera's u, v, n
    std::vector<dvec3> landmarks;               ///< more world points that the placing keeps in sight
    bool camera_axes = true, volume = true, film = true; ///< what the world view draws

    double morph = 3; ///< the clip view's stage: 0 object, 1 world, 2 eye, 3 normalized coordinates

    /// The clip view's camera. It looks at a scene that has been fitted into the unit sphere.
    View clip_observer{{{4.2, 1.7, 1.9}, {0, 0, 0}}, {.kind = ProjectionKind::orthographic}};

    std::optional<dvec3> traced; ///< in object coordinates
    MatrixStrip matrices = MatrixStrip::product;
    bool symbols = false;

    ShaderText shader;
    std::map<std::string, double>
        entries; ///< those of M, V and P that have been set by hand; see scene/settings/entries.h

    Path lesson; ///< a bundled lesson's name, or a file
    int step = 1;
    int exercise = 0;                   ///< from 1, if this is one of the lesson's exercises and not a step
    std::string student;                ///< the seed of the exercise's numbers
    std::optional<Arrangement> target;  ///< a picture to be matched
    std::size_t fitting_transforms = 0; ///< how many of the last model transforms only fit a model to the lesson
    Caption caption;
    bool captioned = true;               ///< a slide includes the caption
    std::string figure;                  ///< the lesson's drawing
    std::map<std::string, double> knobs; ///< the drawing's own numbers

    [[nodiscard]] bool edited() const { return shader.runs() || !entries.empty(); }
    [[nodiscard]] bool edits_volume() const {
        return std::ranges::any_of(entries, [](const auto& entry) { return !entry.first.starts_with('M'); });
    }
    [[nodiscard]] bool lesson_is_file() const { return lesson.has_extension() || lesson.has_parent_path(); }
    bool operator==(const Classroom&) const = default;
};

} // namespace frusta
