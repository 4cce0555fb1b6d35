#pragma once

#include "lessons/exercises/record.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// What an exercise asks, and how the last answer fared.
struct Questions {
    std::vector<std::string> names; ///< of the numbers
    bool cause = false;             ///< one is to be chosen
    std::string verdict;
};

/// Takes a student's answers, has them marked, and keeps the record.
class ExercisePanel {
public:
    explicit ExercisePanel(Workspace& workspace) : ui(workspace) {}

    /// It is read when it is first wanted.
    [[nodiscard]] const Record& record();
    void set_student(const std::string& name);

    [[nodiscard]] bool is_solved(const Exercise& exercise);

    /// As it was left: solved, or as it is asked.
    [[nodiscard]] Scene scene_of(const Exercise& exercise);

    /// True when a right answer has just been given.
    bool draw(const Exercise& exercise, bool with_solution);

    /// The same without the panel.
    bool answer(const Exercise& exercise, std::vector<std::string> typed, std::optional<Cause> cause);
    [[nodiscard]] Questions questions_of(const Exercise& exercise);

    /// It gives a new name, once that has been typed.
    [[nodiscard]] std::optional<std::string> draw_name();
    void hand_in();

private:
    /// Unless it has been.
    void take_up(const Exercise& exercise);
    [[nodiscard]] std::string verdict(const Exercise& exercise) const;
    void keep(const std::function<void(Record&)>& change);
    void check(const Exercise& exercise);

    /// Each is true if Enter was pressed.
    bool draw_box(std::size_t question, float width);
    bool draw_matrix(const Exercise& exercise);
    void draw_causes();
    void draw_choices(const Exercise& exercise);
    void draw_solution(const Exercise& exercise);

    Workspace& ui;
    std::optional<Record> record_;
    std::string name_;

    Classroom asked_; ///< which exercise the rest is about
    std::vector<std::string> typed_;
    std::optional<Cause> cause_;
    std::optional<Mark> mark_;
    bool scroll_to_mark_ = false, solution_shown_ = false;
    std::optional<std::size_t> focus_; ///< the box that is to get the keyboard
};

} // namespace frusta::ui
