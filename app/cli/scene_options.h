#pragma once

#include "cli/options.h"
#include "document/open.h"
#include "lessons/lesson.h"

namespace frusta::cli {

[[nodiscard]] ReadOptions read_options(const Arguments& arguments);

/// For --animation, --time and --animate.
void apply_pose(const Arguments& arguments, Scene& scene);

/// Reads the files that the arguments name.
[[nodiscard]] ParsedScene load(const Arguments& arguments, Progress& progress, Decoding decoding = Decoding::together);

/// Its two halves: the files or the lesson, and then mending those and reading what they are compared with.
[[nodiscard]] ParsedScene load_subject(const Arguments& arguments, Progress& progress, Decoding decoding);
[[nodiscard]] ParsedScene finish_loading(const Arguments& arguments, ParsedScene parsed, Progress& progress);

/// Prints its warnings, and what mending has changed.
void tell_about(const Scene& loaded);

/// Gives a scene the environment, the field and the photograph that configuring it has read, so that doing so again
/// reads none.
void keep_files(Scene& loaded, const Scene& configured, const Arguments& arguments);

/// Applies the options to a scene. What is given is used exactly; what neither they nor the scene give is fitted to
/// the models. Throws a usage error if the camera is impossible.
[[nodiscard]] Scene configure(const Arguments& arguments, ParsedScene parsed);

/// Finds the faults in the options' values before any file is read.
void check_values(const Arguments& arguments);

/// With a progress bar, and then its warnings.
[[nodiscard]] ParsedScene load_and_tell(const Arguments& arguments, Decoding decoding = Decoding::together);

/// The scene for a command without a window: loaded, configured, and its warnings printed.
[[nodiscard]] Scene scene_from(const Arguments& arguments, Decoding decoding = Decoding::together);

/// Nothing if --theme is not given.
[[nodiscard]] std::optional<bool> light_theme(const Arguments& arguments);

/// The lesson with the options applied to every step, and those about the page to its exercises.
[[nodiscard]] Lesson configured_lesson(const Arguments& arguments);

/// `scene` is for --camera-out, and `to_save`, if there is one, for --save-scene.
void write_scene_and_camera(const Arguments& arguments, const Scene& scene, const Scene* to_save);

} // namespace frusta::cli
