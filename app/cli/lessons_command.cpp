#include "base/strings.h"
#include "base/system.h"
#include "cli/commands.h"
#include "formats/text/json.h"
#include "lessons/exercises/record.h"
#include "lessons/lesson.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

/// Each answer is marked afresh, by the numbers that the file's student gets. What the file says of itself is ignored.
Json marks_for(const Path& file) {
    const Record record = read_record(file).own_part();
    std::map<Path, Lesson> read;
    Json marks = Json::array();
    for (const Attempt& attempt : record.attempts) {
        const Path name = attempt.lesson.filename();
        Progress progress;
        try {
            if (!read.contains(name)) read[name] = load_lesson(name, progress, {}, record.student);
        } catch (const Error& error) {
            throw file_error(
                file, fmt::format("its lesson must be a bundled one, or lie in the current folder: {}", error.what()));
        }
        const std::vector<Exercise>& exercises = read[name].exercises;
        if (attempt.exercise < 1 || attempt.exercise > std::ssize(exercises))
            throw file_error(file,
                             fmt::format("the lesson {} has no exercise {}", excerpt(name.string()), attempt.exercise));
        const Exercise& exercise = exercises[attempt.exercise - 1];
        if (record.find(exercise) != &attempt) {
            print_message(
                printable(fmt::format("warning: {}: the answer to exercise {} of {} is to another question, or is "
                                      "there twice, and is not counted",
                                      file.string(), attempt.exercise, name.string())));
            continue;
        }
        marks.push_back({{"lesson", to_json(name)},
                         {"exercise", attempt.exercise},
                         {"right", mark(exercise, attempt.answer).right()},
                         {"tries", attempt.tries}});
    }
    return {{"file", to_json(file)}, {"student", record.student}, {"marks", marks}};
}

void print_marks(const Json& result) {
    const Json& marks = result["marks"];
    print_result(fmt::format("{}: {} right, of {} tried", printable(result["student"].get<std::string>()),
                             std::ranges::count_if(marks, [](const Json& each) { return each["right"] == true; }),
                             marks.size()));
    for (const Json& each : marks)
        print_result(fmt::format("  {:18}{:3}  {}  at try {}", printable(each["lesson"].get<std::string>()),
                                 each["exercise"].get<int>(), each["right"] == true ? "right" : "wrong",
                                 each["tries"].get<int>()));
}

int run_marking(const Arguments& arguments) {
    if (arguments.files.empty()) throw usage_error("--mark needs the files that were handed in");
    Json results = Json::array();
    int status = 0;
    for (const Path& file : arguments.files) {
        try {
            results.push_back(marks_for(file));
            if (!arguments.has("--json")) print_marks(results.back());
        } catch (const Error& error) {
            print_message(error.what());
            status = 1;
        }
    }
    if (arguments.has("--json")) print_result(one_line_text(results));
    return status;
}

} // namespace

int run_lessons(const Arguments& arguments) {
    if (arguments.has("--mark")) return run_marking(arguments);
    if (!arguments.files.empty())
        throw usage_error("'frusta lessons' only lists them; to open one, use 'frusta --lesson NAME'");
    Json list = Json::array();
    for (const auto& [name, title, exercises] : bundled_lessons()) {
        list.push_back({{"name", name}, {"title", title}, {"exercises", exercises}});
        if (!arguments.has("--json")) print_result(fmt::format("{:18}{}", name, title));
    }
    if (arguments.has("--json")) print_result(one_line_text(list));
    return 0;
}

} // namespace frusta::cli
