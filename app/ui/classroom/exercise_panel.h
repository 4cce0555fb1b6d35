#pragma once

#include "lessons/exercises/record.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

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
    bool draw(const Exercise& exercise);

    /// It gives a new name, once that has been typed.
    [[nodiscard]] std::optional<std::string> draw_name();
    void hand_in();

private:
    void take_up(const Exercise& exercise);
    void keep(const std::function<void(Record&)>& change);
    void check(const Exercise& exercise);

    /// Each is true if Enter was pressed.
    bool draw_box(std::size_t question, float width);
    bool draw_matrix(const Exercise& exercise);
    void draw_causes();

    Workspace& ui;
    std::optional<Record> record_;
    std::string name_;

    Classroom asked_; ///< which exercise the rest is about
    std::vector<std::string> typed_;
    std::optional<Cause> cause_;
    std::optional<Mark> mark_;
    bool scroll_to_mark_ = false;
};

} // namespace frusta::ui
