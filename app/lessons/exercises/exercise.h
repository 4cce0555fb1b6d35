#pragma once

#include "lessons/exercises/blank_screen.h"
#include "scene/settings/entries.h"
#include "viewing/factors.h"

/// Exercises as one student gets them, and the marking of answers.
namespace frusta {

enum class ExerciseKind { predict, match, blank, fill, choose };

/// A wrong number, and what probably led to it.
struct Slip {
    double value;
    std::string hint;
};

struct Question {
    std::string name;
    double value = 0;
    std::vector<Slip> slips;
    std::optional<MatrixEntry> entry;
};

struct Exercise {
    ExerciseKind kind = ExerciseKind::predict;
    Scene asked;
    Scene solved; ///< what a right number reveals; for the other kinds, one right answer

    std::vector<Question> questions;
    std::optional<double> within; ///< how near a number must be, in place of one part in a hundred
    Factor matrix;                ///< whose entries are to be filled in
    std::optional<Cause> cause;
    std::string hint, because;
    std::string right, wrong; ///< what a verdict begins with

    std::vector<std::string> choices;  ///< in this student's order; the one question's value counts them from 1
    std::vector<std::string> solution; ///< its lines, with this student's numbers
    int digits = 0;                    ///< a whole answer has so many, with zeros in front

    /// An answer as it is shown.
    [[nodiscard]] std::string number_text(double value, int significant) const;
};

struct Answer {
    std::vector<double> numbers;
    std::optional<Cause> cause;
    std::optional<Arrangement> arrangement;
};

struct Mark {
    enum class Grade { wrong, on_the_way, right };
    Grade grade;
    std::string words;
    std::size_t question = 0; ///< the first that is wrong

    [[nodiscard]] bool right() const { return grade == Grade::right; }
};

[[nodiscard]] Mark mark(const Exercise& exercise, const Answer& answer);

} // namespace frusta
