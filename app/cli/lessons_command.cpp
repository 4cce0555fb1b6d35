#include "base/strings.h"
#include "base/system.h"
#include "cli/commands.h"
#include "cli/values.h"
#include "formats/text/json.h"
#include "lessons/exercises/marking.h"
#include "lessons/lesson.h"

#include <fmt/format.h>

namespace frusta::cli {
namespace {

Json marks_json(const HandIn& hand_in) {
    Json marks = Json::array();
    for (const Marked& each : hand_in.marks) {
        marks.push_back({{"lesson", to_json(each.lesson)},
                         {"exercise", each.exercise},
                         {"right", each.right},
                         {"tries", each.tries}});
        if (each.helped) marks.back()["helped"] = true;
        if (each.nameless) marks.back()["nameless"] = true;
    }
    return {{"file", to_json(hand_in.file)}, {"student", hand_in.student}, {"marks", marks}};
}

void print_marks(const HandIn& hand_in) {
    print_result(fmt::format("{}: {} right, of {} tried", printable(hand_in.student),
                             std::ranges::count(hand_in.marks, true, &Marked::right), hand_in.marks.size()));
    for (const Marked& each : hand_in.marks)
        print_result(fmt::format("  {:18}{:3}  {}  at try {}{}", printable(each.lesson.string()), each.exercise,
                                 each.right ? "right" : "wrong", each.tries,
                                 each.helped ? ", after the solution was shown" : ""));
}

void warn_of_missing(const std::vector<HandIn>& hand_ins, const Assignment& assignment) {
    for (const std::string& student : assignment.students)
        if (std::ranges::none_of(hand_ins,
                                 [&](const HandIn& each) { return equal_ignoring_case(each.student, student); }))
            print_message("warning: missing: nothing was handed in by " + excerpt(student));
}

int run_marking(const Arguments& arguments) {
    if (arguments.files.empty()) throw usage_error("--mark needs the files that were handed in");
    refuse_together(arguments, {"--csv"}, {"--json"});
    std::optional<Assignment> assignment;
    if (const auto file = arguments.value("--assignment"))
        assignment = parse_assignment(*file, parse_json(*file, InputFile(*file).bytes()));
    const Assignment* set = assignment ? &*assignment : nullptr;
    std::vector<HandIn> hand_ins;
    int status = 0;
    for (const Path& file : arguments.files) {
        try {
            const HandIn hand_in = marked_hand_in(file, set);
            for (const std::string& why : hand_in.uncounted)
                print_message(printable("warning: " + file.string() + ": " + why));
            const auto twin = std::ranges::find_if(
                hand_ins, [&](const HandIn& each) { return equal_ignoring_case(each.student, hand_in.student); });
            if (twin != hand_ins.end() && !hand_in.student.empty())
                print_message(printable(fmt::format("warning: {}: duplicate: {} also handed in {}", file.string(),
                                                    excerpt(hand_in.student), twin->file.string())));
            hand_ins.push_back(hand_in);
        } catch (const NotAnswers& other) {
            print_message(std::string("warning: ") + other.what());
        } catch (const Error& error) {
            print_message(error.what());
            status = 1;
        }
    }
    if (assignment) warn_of_missing(hand_ins, *assignment);
    Json results = Json::array();
    for (const HandIn& hand_in : hand_ins)
        results.push_back(marks_json(hand_in));
    if (arguments.has("--csv"))
        print_text(stdout, gradebook_of(hand_ins, set));
    else if (arguments.has("--json"))
        print_result(one_line_text(results));
    else
        std::ranges::for_each(hand_ins, print_marks);
    return hand_ins.empty() ? 1 : status;
}

} // namespace

int run_lessons(const Arguments& arguments) {
    if (arguments.has("--mark")) return run_marking(arguments);
    if (arguments.has("--csv") || arguments.has("--assignment"))
        throw usage_error("--csv and --assignment are for marking; add --mark and the files that were handed in");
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
