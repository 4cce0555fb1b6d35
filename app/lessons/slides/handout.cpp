#include "lessons/slides/handout.h"

#include "base/strings.h"
#include "lessons/slides/calls.h"
#include "lessons/slides/slide.h"
#include "viewing/notation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta {
namespace {

Scene for_print(Scene scene) {
    scene.paper.emplace();
    return on_its_ground(scene);
}

/// What the window's panel and its calls would give the student.
Sheet question_sheet(const Exercise& exercise, const Palette& palette) {
    Sheet sheet(palette);
    if (exercise.kind == ExerciseKind::fill) {
        const int size = exercise.matrix.name == "N" ? 3 : 4;
        Sheet::Rows rows(size);
        for (const MatrixEntry& entry : entries_of(exercise.matrix.name[0]))
            if (entry.row < size && entry.column < size)
                rows[entry.row].push_back({std::ranges::count(exercise.questions, entry.name(), &Question::name) > 0
                                               ? "_____"
                                               : entry_text(exercise.matrix.matrix, entry.row, entry.column),
                                           palette.text});
        sheet.matrix(exercise.matrix.name, rows, palette.accent);
    } else if (exercise.kind == ExerciseKind::blank) {
        for (const std::string& call : calls_in_brief(exercise.asked))
            sheet.line(call, palette.accent);
        sheet.gap();
        for (const Named<Cause>& cause : spellings_of(Cause{}))
            sheet.line(std::string("○ ") + words_for(cause.value), palette.text);
    } else {
        std::vector<std::string> names = exercise.asked.classroom.caption.controls;
        for (const Question& question : exercise.questions)
            names.push_back(question.name);
        for (const std::string& name : names) {
            sheet.line(name + " = __________", palette.text);
            sheet.gap();
        }
    }
    return sheet;
}

std::string answer_to(const Exercise& exercise) {
    if (exercise.cause)
        return std::string(words_for(*exercise.cause)) + ". " + evidence_about(*exercise.cause, exercise.asked);
    std::vector<std::string> parts;
    parts.reserve(exercise.questions.size());
    for (const Question& question : exercise.questions)
        parts.push_back(question.name + " = " + short_number(question.value, exercise.within ? 6 : 4));
    if (exercise.kind == ExerciseKind::match)
        for (const std::string& control : exercise.asked.classroom.caption.controls)
            parts.push_back(
                control + " = " +
                with_figures('{' + control + '}', compose_classroom(exercise.solved, exercise.solved.size, 1)));
    return fmt::format("{}. {}", fmt::join(parts, ",  "), exercise.because);
}

} // namespace

std::vector<Picture> handout_of(const Lesson& lesson) {
    std::vector<Picture> pages;
    for (const Scene& step : lesson.steps) {
        Scene scene = for_print(step);
        Caption& caption = scene.classroom.caption;
        caption.title = fmt::format("{}. {}", scene.classroom.step, caption.title);
        if (!caption.task.empty()) caption.text += " Try: " + caption.task;
        pages.push_back(picture_of(scene));
    }
    const Scene first = for_print(lesson.steps[0]);
    if (first.pane != PaneKind::all) return pages;
    const Palette palette = palette_on(first.look.background);
    for (const Exercise& exercise : lesson.exercises) {
        Scene scene = for_print(exercise.asked);
        scene.classroom.caption.title =
            fmt::format("Exercise {}. {}", scene.classroom.exercise, scene.classroom.caption.title);
        scene.classroom.matrices = MatrixStrip::product; // which leaves room at the side
        const Sheet question = question_sheet(exercise, palette);
        pages.push_back(picture_of(scene, &question));
    }

    constexpr std::size_t to_a_page = 8;
    for (std::size_t start = 0; start < lesson.exercises.size(); start += to_a_page) {
        Sheet answers(palette);
        const std::string& student = first.classroom.student;
        answers.line(fmt::format("Answers: {}{}", lesson.title, student.empty() ? "" : ", for " + student),
                     palette.text, Typeface::bold, 1.35);
        for (std::size_t i = start; i < std::min(start + to_a_page, lesson.exercises.size()); ++i) {
            answers.gap();
            answers.line(fmt::format("Exercise {}:  {}", i + 1, answer_to(lesson.exercises[i])), palette.text);
        }
        pages.push_back(picture_of(answers, first.classroom.slide_size, first.look));
    }
    return pages;
}

} // namespace frusta
