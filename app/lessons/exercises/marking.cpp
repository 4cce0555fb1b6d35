#include "lessons/exercises/marking.h"

#include "base/strings.h"
#include "lessons/lesson.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// A lesson of the lecturer's own may lie in the current folder, or beside the hand-in.
Path lesson_file(const Attempt& attempt, const Path& hand_in) {
    const Path name = attempt.lesson.filename(), beside = hand_in.parent_path() / name;
    std::error_code ignored;
    return name.has_extension() && !exists(name, ignored) && exists(beside, ignored) ? beside : name;
}

Assignment all_that_was_tried(const std::vector<HandIn>& hand_ins) {
    Assignment all;
    for (const HandIn& hand_in : hand_ins)
        for (const Marked& each : hand_in.marks)
            if (all.find(each.lesson, each.exercise) == nullptr) all.exercises.push_back({each.lesson, each.exercise});
    std::ranges::sort(all.exercises, naturally_before, &SetExercise::name);
    return all;
}

struct GradebookRow {
    std::string student;
    std::vector<const HandIn*> hand_ins;
    bool expected = false;
};

/// Names that differ only in case get the same numbers, and are one student. Files without a name are not.
std::vector<GradebookRow> rows_of(const std::vector<HandIn>& hand_ins, const Assignment& assignment) {
    std::map<std::pair<std::string, Path>, GradebookRow> by_name;
    for (const std::string& student : assignment.students)
        by_name[{lower_case(student), {}}] = {student, {}, true};
    for (const HandIn& hand_in : hand_ins) {
        GradebookRow& row = by_name[{lower_case(hand_in.student), hand_in.student.empty() ? hand_in.file : Path()}];
        if (row.student.empty()) row.student = hand_in.student;
        row.hand_ins.push_back(&hand_in);
    }
    std::vector<GradebookRow> rows;
    rows.reserve(by_name.size());
    for (const auto& entry : by_name)
        rows.push_back(entry.second);
    std::ranges::stable_sort(rows, naturally_before, &GradebookRow::student);
    return rows;
}

/// Of several hand-ins, the best answer counts.
std::optional<Marked> best_mark(const GradebookRow& row, const SetExercise& set) {
    std::optional<Marked> best;
    const auto merit = [](const Marked& each) { return std::tuple(each.right, !each.helped, !each.nameless); };
    for (const HandIn* hand_in : row.hand_ins)
        for (const Marked& each : hand_in->marks)
            if (set.is(each.lesson, each.exercise) && (!best || merit(each) > merit(*best))) best = each;
    return best;
}

std::string line_of(const GradebookRow& row, const Assignment& assignment) {
    std::string cells, files, notes;
    const auto note = [&](const std::string& words) { notes += (notes.empty() ? "" : "; ") + words; };
    if (row.hand_ins.empty()) note("missing: nothing was handed in");
    if (row.hand_ins.size() > 1)
        note(fmt::format("duplicate: {} hand-ins, of which the best answers count", row.hand_ins.size()));
    if (row.student.empty())
        note("no name");
    else if (!row.expected && !assignment.students.empty())
        note("not in the class list");
    for (const HandIn* hand_in : row.hand_ins) {
        files += (files.empty() ? "" : "; ") + hand_in->file.string();
        std::ranges::for_each(hand_in->uncounted, note);
    }
    double total = 0, possible = 0;
    for (const SetExercise& set : assignment.exercises) {
        const auto best = best_mark(row, set);
        const double points = best && best->right && !best->helped ? set.points : 0;
        total += points;
        possible += set.points;
        cells += ',' + (best ? fmt::format("{:.10g}", points) : "");
        if (best && best->right && best->helped) note(set.name() + " was answered after its solution was shown");
        if (best && best->right && best->nameless) note(set.name() + " was solved before the name was given");
    }
    return fmt::format("{},{:.10g},{:.10g}{},{},{}\r\n", spreadsheet_cell(row.student), total, possible, cells,
                       spreadsheet_cell(files), spreadsheet_cell(notes));
}

} // namespace

HandIn marked_hand_in(const Path& file, const Assignment* assignment) {
    const Record record = read_record(file).own_part();
    HandIn hand_in{file, record.student};
    std::map<std::tuple<Path, bool, Api, bool>, Lesson> read;
    for (const Attempt& attempt : record.attempts) {
        const Path name = attempt.lesson.filename();
        const SetExercise* set = assignment != nullptr ? assignment->find(name, attempt.exercise) : nullptr;
        if (assignment != nullptr && set == nullptr) continue;
        const std::tuple key(name, attempt.nameless, attempt.convention.api, attempt.convention.reversed_z);
        try {
            Progress progress;
            if (!read.contains(key))
                read[key] = load_lesson(set != nullptr ? set->lesson : lesson_file(attempt, file), progress, {},
                                        attempt.nameless ? "" : record.student, attempt.convention);
        } catch (const Error& error) {
            throw file_error(
                file, fmt::format("its lesson must be a bundled one, or lie beside it or in the current folder: {}",
                                  error.what()));
        }
        const std::vector<Exercise>& exercises = read[key].exercises;
        if (attempt.exercise < 1 || attempt.exercise > std::ssize(exercises))
            throw file_error(file,
                             fmt::format("the lesson {} has no exercise {}", excerpt(name.string()), attempt.exercise));
        const Exercise& exercise = exercises[attempt.exercise - 1];
        const bool again = std::ranges::any_of(hand_in.marks, [&](const Marked& each) {
            return each.lesson == name && each.exercise == attempt.exercise;
        });
        if (again || attempt.question != exercise.asked.classroom.caption.text)
            hand_in.uncounted.push_back(
                fmt::format("the answer to exercise {} of {} is {}, and is not counted", attempt.exercise,
                            name.string(), again ? "there twice" : "to another question or another student's numbers"));
        else
            hand_in.marks.push_back({name, attempt.exercise, attempt.tries, mark(exercise, attempt.answer).right(),
                                     attempt.helped, attempt.nameless});
    }
    return hand_in;
}

std::string gradebook_of(const std::vector<HandIn>& hand_ins, const Assignment* assignment) {
    const Assignment set = assignment != nullptr ? *assignment : all_that_was_tried(hand_ins);
    std::string text = "student,total,out of";
    for (const SetExercise& each : set.exercises)
        text += ',' + spreadsheet_cell(each.name());
    text += ",files,notes\r\n";
    for (const GradebookRow& row : rows_of(hand_ins, set))
        text += line_of(row, set);
    // Excel takes a file as UTF-8 only if it begins with the mark.
    return std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }) ? "\xEF\xBB\xBF" + text : text;
}

} // namespace frusta
