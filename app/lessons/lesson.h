#pragma once

#include "base/progress.h"
#include "lessons/exercises/assignment.h"
#include "lessons/exercises/exercise.h"

namespace frusta {

/// The words that are put around a lesson's own, which a translation replaces.
struct LessonLabels {
    std::string task = "Try", step = "Step", exercise = "Exercise", answers = "Answers", right = "Right.",
                wrong = "Not yet.";
};

/// Each step is a whole scene, with its words in the classroom's caption.
struct Lesson {
    std::string title;
    bool any_model = false; ///< it makes sense with a model other than its own
    std::string language;   ///< such as "ja", for screen readers
    LessonLabels labels;
    std::vector<Scene> steps;
    std::vector<Exercise> exercises;
    std::optional<Assignment> assignment; ///< an assignment opens as a lesson of one step, which lists it
};

struct LessonEntry {
    std::string name, title;
    std::size_t exercises;
};

/// In teaching order.
[[nodiscard]] const std::vector<LessonEntry>& bundled_lessons();

/// The same without the titles, which need the files to be parsed.
[[nodiscard]] std::vector<std::string> bundled_lesson_names();

/// `name` is a bundled lesson's, or a file. A fault names the step and the field. If `models` are given, they take
/// the place of the steps' own, and two more model transforms bring them to that size and place. The student's name
/// decides the numbers in the exercises. A lesson is in the given convention, unless it names its own.
[[nodiscard]] Lesson load_lesson(const Path& name, Progress& progress, const std::vector<SceneModel>& models = {},
                                 const std::string& student = {}, Convention convention = {});
[[nodiscard]] Lesson parse_lesson(const Path& name, std::string_view text, Progress& progress,
                                  const std::vector<SceneModel>& models = {}, const std::string& student = {},
                                  Convention convention = {});

/// How many exercises a lesson has, without reading its models.
[[nodiscard]] int exercises_in(const Path& name);

} // namespace frusta
