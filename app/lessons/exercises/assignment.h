#pragma once

#include "formats/text/json.h"

namespace frusta {

inline constexpr int assignment_version = 1;

struct SetExercise {
    Path lesson; ///< a bundled lesson's name, or a file
    int exercise = 0;
    double points = 1;

    /// As a record of answers names it.
    [[nodiscard]] bool is(const Path& other_lesson, int number) const {
        return lesson.filename() == other_lesson.filename() && exercise == number;
    }
    [[nodiscard]] std::string name() const { return lesson.stem().string() + ' ' + std::to_string(exercise); }
};

/// The exercises that a class has been set.
struct Assignment {
    std::string title, text;
    std::vector<SetExercise> exercises;
    std::vector<std::string> students; ///< who is to hand in
    bool solutions = true;             ///< worked solutions may be shown

    [[nodiscard]] const SetExercise* find(const Path& lesson, int number) const;
};

[[nodiscard]] bool is_assignment(const Json& json);

/// It reads the lessons too, to check them, and to list the exercises of one that is set whole.
[[nodiscard]] Assignment parse_assignment(const Path& file, const Json& json);

} // namespace frusta
