#pragma once

#include "lessons/exercises/exercise.h"

/// What students have answered. The window keeps one file of it, and a student hands in their own part as another.
namespace frusta {

inline constexpr int record_version = 1;

struct Attempt {
    std::string student;
    Path lesson; ///< a bundled lesson's name, or a file's without its folder
    int exercise = 0;
    std::string question;
    int tries = 0;
    bool solved = false;
    Answer answer; ///< the latest
};

struct Record {
    std::string student; ///< who was last at work
    std::vector<Attempt> attempts;

    /// An attempt at a question whose words have changed since does not count.
    [[nodiscard]] const Attempt* find(const Exercise& exercise) const;

    /// What is solved stays solved.
    void note(const Exercise& exercise, const Answer& answer, bool right);

    [[nodiscard]] int solved_in(const Path& lesson) const;
    [[nodiscard]] Record own_part() const;
};

[[nodiscard]] Record read_record(const Path& file);
void write_record(const Record& record, const Path& file);

} // namespace frusta
