#include "lessons/slides/handout.h"

#include "base/strings.h"
#include "lessons/slides/calls.h"
#include "lessons/slides/slide.h"
#include "viewing/notation.h"

#include <fmt/format.h>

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
    } else if (exercise.kind == ExerciseKind::choose) {
        for (std::size_t i = 0; i < exercise.choices.size(); ++i) {
            sheet.prose(fmt::format("○ {}. {}", i + 1, exercise.choices[i]), palette.text);
            sheet.gap();
        }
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

} // namespace

std::vector<Picture> handout_of(const Lesson& lesson, bool with_answers) {
    std::vector<Picture> pages;
    for (const Scene& step : lesson.steps) {
        Scene scene = for_print(step);
        Caption& caption = scene.classroom.caption;
        caption.title = fmt::format("{}. {}", scene.classroom.step, caption.title);
        if (!caption.task.empty()) caption.text += fmt::format(" {}: {}", lesson.labels.task, caption.task);
        pages.push_back(picture_of(scene));
    }
    const Scene first = for_print(lesson.steps[0]);
    if (first.pane != PaneKind::all) return pages;
    const Palette palette = palette_on(first.look.background);
    for (const Exercise& exercise : lesson.exercises) {
        Scene scene = for_print(exercise.asked);
        scene.classroom.caption.title =
            fmt::format("{} {}. {}", lesson.labels.exercise, scene.classroom.exercise, scene.classroom.caption.title);
        scene.classroom.matrices = MatrixStrip::product; // which leaves room at the side
        const Sheet question = question_sheet(exercise, palette);
        pages.push_back(picture_of(scene, &question));
    }

    constexpr std::size_t to_a_page = 4;
    for (std::size_t start = 0; with_answers && start < lesson.exercises.size(); start += to_a_page) {
        Sheet answers(palette);
        const std::string& student = first.classroom.student;
        answers.prose(fmt::format("{}: {}{}", lesson.labels.answers, lesson.title,
                                  student.empty() ? "" : (lesson.language.empty() ? ", for " : ", ") + student),
                      palette.text, Typeface::bold, 1.35);
        for (std::size_t i = start; i < std::min(start + to_a_page, lesson.exercises.size()); ++i) {
            answers.gap();
            answers.prose(fmt::format("{} {}:  {}", lesson.labels.exercise, i + 1, lesson.exercises[i].because),
                          palette.accent);
            for (const std::string& line : lesson.exercises[i].solution)
                answers.prose(line, palette.text);
        }
        pages.push_back(picture_of(answers, first.classroom.slide_size, first.look));
    }
    return pages;
}

} // namespace frusta
