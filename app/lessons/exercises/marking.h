#pragma once

#include "lessons/exercises/assignment.h"
#include "lessons/exercises/record.h"

/// Marks what a class has handed in.
namespace frusta {

struct Marked {
    Path lesson;
    int exercise = 0, tries = 0;
    bool right = false, helped = false, nameless = false;
};

struct HandIn {
    Path file;
    std::string student;
    std::vector<Marked> marks;
    std::vector<std::string> uncounted; ///< why, for each answer that is left out
};

/// Each answer is marked afresh, by the numbers that the file's student gets. What the file says of itself is ignored.
/// With an assignment, only its exercises are marked.
[[nodiscard]] HandIn marked_hand_in(const Path& file, const Assignment* assignment);

/// CSV with a row for each student, by name. Without an assignment, whatever anyone tried is worth a point.
[[nodiscard]] std::string gradebook_of(const std::vector<HandIn>& hand_ins, const Assignment* assignment);

} // namespace frusta
