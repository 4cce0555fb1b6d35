#pragma once

#include "lessons/lesson.h"
#include "ui/classroom/exercise_panel.h"
#include "ui/classroom/shader_panel.h"
#include "ui/shell/action.h"
#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The words of the step on show, for those who cannot read them off the window.
struct Transcript {
    std::string lesson;
    Caption caption;
    int place = 0, places = 0;
    std::vector<Readout> readouts;
    std::optional<Questions> questions;
    std::string language;
    LessonLabels labels;
    bool from_right = false;
};

/// Enters the classroom, and moves through lessons.
class Teaching {
public:
    Teaching(Workspace& workspace, ShaderPanel& shader);

    [[nodiscard]] Actions actions();

    /// Takes in a lesson that has been read.
    void poll();

    /// At a step or an exercise, counted from 1. One that the lesson lacks is reported.
    void open_lesson(const Path& name, int step = 1, int exercise_number = 0);
    [[nodiscard]] bool loading() const { return loading_.running(); }

    /// The steps and then the exercises are counted from 1. A place that the lesson does not have is ignored.
    void go_to_step(int place);

    /// One place on or back, which in a derivation is its next line.
    void advance(int by);
    void leave_lesson();

    /// Nothing outside a lesson.
    [[nodiscard]] std::optional<Transcript> transcript();
    /// As if it had been given in the panel.
    void answer(std::vector<std::string> typed, std::optional<Cause> cause);

    void show_classroom(bool shown);
    void draw_lesson_panel();
    void draw_pane_choice();

    /// For presenting: the step's title and sliders, or an exercise. Its height is what it last needed.
    void draw_band(Area area);
    [[nodiscard]] float band_height() const { return band_height_; }

private:
    /// What to do when the lesson that is being read arrives.
    enum class Arrival { begin, stay, refresh, again };

    /// Reads the lesson that the current scene is a step of, if any.
    void fetch_lesson(Arrival arrival);
    void begin(Lesson lesson);
    void refresh(const std::optional<Lesson>& old);

    [[nodiscard]] int place() const;
    [[nodiscard]] int places() const;
    [[nodiscard]] const Exercise* exercise() const;

    /// Opens a scene with the work that was last done on it.
    void return_to(const Scene& scene);

    /// Has the lesson read again when the user has chosen another convention.
    void follow_convention();
    [[nodiscard]] bool withholds_solution() const;

    void draw_assignment();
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
    int wanted_step_ = 1, wanted_exercise_ = 0; ///< at which to begin
    bool stepping_ = false, on_own_model_ = true;
    float controls_top_ = 0, band_height_ = 0;
    Convention last_seen_;                 ///< the scene's
    std::optional<Assignment> assignment_; ///< the last one opened
    Path assignment_file_;
};

} // namespace frusta::ui
