#pragma once

#include "lessons/lesson.h"
#include "ui/classroom/exercise_panel.h"
#include "ui/classroom/shader_panel.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// Enters the classroom, and moves through lessons.
class Teaching {
public:
    Teaching(Workspace& workspace, ShaderPanel& shader);

    [[nodiscard]] Actions actions();

    /// Takes in a lesson that has been read.
    void poll();

    void show_classroom(bool shown);
    void draw_lesson_panel();
    void draw_pane_choice();

private:
    /// What to do when the lesson that is being read arrives.
    enum class Arrival { begin, stay, refresh, again };

    void open_lesson(const Path& name);

    /// Reads the lesson that the current scene is a step of, if any.
    void fetch_lesson(Arrival arrival);
    void refresh(const std::optional<Lesson>& old);

    /// The steps and then the exercises are counted from 1. A place that the lesson does not have is ignored.
    void go_to_step(int place);
    [[nodiscard]] int place() const;
    [[nodiscard]] int places() const;
    [[nodiscard]] const Exercise* exercise() const;
    void leave_lesson();

    /// Opens a scene with the work that was last done on it.
    void return_to(const Scene& scene);

    void draw_lesson_list();
    void draw_step();
    void draw_controls();
    void draw_step_buttons();

    Workspace& ui;
    ShaderPanel& shader_;
    ExercisePanel exercises_{ui};
    std::optional<Lesson> lesson_;
    Job<Lesson> loading_{wake_window};
    Arrival arrival_ = Arrival::stay;
    bool stepping_ = false, on_own_model_ = true;
    float controls_top_ = 0;
};

} // namespace frusta::ui
