#include "lessons/exercises/assignment.h"

#include "base/strings.h"
#include "lessons/lesson.h"
#include "scene/files/scene_file.h"

#include <fmt/format.h>
#include <utility>

namespace frusta {

void fields(auto& visit, SetExercise& set) {
    visit("lesson", set.lesson);
    visit("exercise", set.exercise);
    visit("points", set.points);
}

void fields(auto& visit, Assignment& assignment) {
    int version = assignment_version;
    visit("version", version);
    visit("title", assignment.title);
    visit("text", assignment.text);
    visit("exercises", assignment.exercises);
    visit("students", assignment.students);
    visit("solutions", assignment.solutions);
}

const SetExercise* Assignment::find(const Path& lesson, int number) const {
    const auto found = std::ranges::find_if(exercises, [&](const SetExercise& set) { return set.is(lesson, number); });
    return found == exercises.end() ? nullptr : &*found;
}

bool is_assignment(const Json& json) {
    return json.is_object() && !json.contains("steps") && json.contains("exercises") && json["exercises"].is_array() &&
           !json["exercises"].empty() && json["exercises"][0].contains("lesson");
}

Assignment parse_assignment(const Path& file, const Json& json) {
    constexpr std::size_t most_exercises = 500;
    if (!is_assignment(json))
        throw file_error(file, R"(is no assignment: it needs "exercises": [{"lesson": NAME, "exercise": N}, …])");
    check_version(file, json, "assignment", assignment_version);
    Assignment assignment;
    from_json(json, assignment, {file});
    const std::vector<SetExercise> listed = std::exchange(assignment.exercises, {});
    std::map<Path, int> counts;
    for (std::size_t i = 0; i < listed.size(); ++i) {
        const JsonPlace place = (JsonPlace(file) / "exercises")[i];
        SetExercise set = listed[i];
        if (set.lesson.has_extension()) set.lesson = usable_path(set.lesson, file);
        try {
            if (!counts.contains(set.lesson)) counts[set.lesson] = exercises_in(set.lesson);
        } catch (const Error& error) {
            throw(place / "lesson").error(error.what());
        }
        const int count = counts[set.lesson];
        (place / "exercise")
            .expect(set.exercise >= 0 && set.exercise <= count, fmt::format("a number from 1 to {}", count),
                    set.exercise);
        (place / "points").expect(set.points >= 0 && set.points < 1e9, "a number that is not negative", set.points);
        for (int number = std::max(set.exercise, 1); number <= (set.exercise > 0 ? set.exercise : count); ++number) {
            if (assignment.find(set.lesson, number) != nullptr) throw place.error("sets an exercise a second time");
            assignment.exercises.push_back({set.lesson, number, set.points});
        }
        if (assignment.exercises.size() > most_exercises)
            throw place.error(fmt::format("an assignment has at most {} exercises", most_exercises));
    }
    for (std::string& name : assignment.students)
        name = printable(trimmed(name));
    if (assignment.title.empty()) assignment.title = file.stem().string();
    return assignment;
}

} // namespace frusta
