#pragma once

#include "base/error.h"
#include "lessons/exercises/exercise.h"

/// What students have answered. The window keeps one file of it, and a student hands in their own part as another.
namespace frusta {

inline constexpr int record_version = 2;

struct Attempt {
    std::string student;
    Path lesson; ///< a bundled lesson's name, or a file's without its folder
    int exercise = 0;
    std::string question;
    int tries = 0;
    bool solved = false;
    Answer answer; ///< the latest

    Convention convention{}; ///< in which it was asked
    bool nameless = false;   ///< it was solved before the name was given, and so with the numbers of no name
    bool helped = false;     ///< the solution was shown before it was solved
};

struct Record {
    std::string student; ///< who was last at work
    std::vector<Attempt> attempts;

    /// An attempt at a question whose words have changed since does not count.
    [[nodiscard]] const Attempt* find(const Exercise& exercise) const;

    /// One that was solved without a name, or in another convention, and so has other numbers.
    [[nodiscard]] const Attempt* solved_otherwise(const Exercise& exercise) const;

    /// What is solved stays solved.
    void note(const Exercise& exercise, const Answer& answer, bool right);

    void note_help(const Exercise& exercise);

    /// What was solved without a name goes to the first name that is given.
    void rename(const std::string& name);

    [[nodiscard]] int solved_in(const Path& lesson) const;
    [[nodiscard]] Record own_part() const;
};

/// For another of Frusta's files, such as a lesson that lies among the hand-ins.
struct NotAnswers : Error {
    explicit NotAnswers(const Error& error) : Error(error) {}
};

[[nodiscard]] Record read_record(const Path& file);
void write_record(const Record& record, const Path& file);

} // namespace frusta
