#include "lessons/exercises/record.h"

#include "formats/text/json.h"
#include "scene/files/scene_file.h"

namespace frusta {

template <>
struct JsonForm<Arrangement> {
    static Json write(const Arrangement& value) { return arrangement_json(value); }
    static void read(const Json& json, Arrangement& value, const JsonPlace& place) {
        value = parse_arrangement(json, place);
    }
};

void fields(auto& visit, Attempt& attempt) {
    visit("student", attempt.student);
    visit("lesson", attempt.lesson);
    visit("exercise", attempt.exercise);
    visit("question", attempt.question);
    visit("tries", attempt.tries);
    visit("solved", attempt.solved);
    visit("numbers", attempt.answer.numbers);
    visit("cause", attempt.answer.cause);
    visit("arrangement", attempt.answer.arrangement);
    visit("api", attempt.convention.api);
    visit("reversed_z", attempt.convention.reversed_z);
    visit("nameless", attempt.nameless);
    visit("helped", attempt.helped);
}

void fields(auto& visit, Record& record) {
    int version = record_version;
    visit("version", version);
    visit("student", record.student);
    visit("attempts", record.attempts);
}

namespace {

auto attempt_at(auto& attempts, const Classroom& asked) {
    return std::ranges::find_if(attempts, [&](const Attempt& attempt) {
        return attempt.student == asked.student && attempt.lesson == asked.lesson.filename() &&
               attempt.exercise == asked.exercise;
    });
}

const char* other_kind(const Json& json) {
    if (!json.is_object() || json.contains("attempts")) return nullptr;
    return json.contains("steps")       ? "a lesson"
           : json.contains("exercises") ? "an assignment"
           : json.contains("models")    ? "a scene"
                                        : nullptr;
}

} // namespace

const Attempt* Record::find(const Exercise& exercise) const {
    const Classroom& asked = exercise.asked.classroom;
    const auto found = attempt_at(attempts, asked);
    return found != attempts.end() && !found->nameless && found->question == asked.caption.text ? &*found : nullptr;
}

const Attempt* Record::solved_otherwise(const Exercise& exercise) const {
    const auto found = attempt_at(attempts, exercise.asked.classroom);
    return found != attempts.end() && found->solved && find(exercise) == nullptr &&
                   (found->nameless || found->convention != exercise.asked.convention)
               ? &*found
               : nullptr;
}

void Record::note(const Exercise& exercise, const Answer& answer, bool right) {
    const Classroom& asked = exercise.asked.classroom;
    student = asked.student;
    const Attempt* before = find(exercise);
    if ((before != nullptr && before->solved) || (!right && solved_otherwise(exercise) != nullptr)) return;
    const Attempt fresh{student,
                        asked.lesson.filename(),
                        asked.exercise,
                        asked.caption.text,
                        (before != nullptr ? before->tries : 0) + 1,
                        right,
                        answer,
                        exercise.asked.convention,
                        false,
                        before != nullptr && before->helped};
    const auto place = attempt_at(attempts, asked);
    (place == attempts.end() ? attempts.emplace_back() : *place) = fresh;
}

void Record::note_help(const Exercise& exercise) {
    if (const auto found = attempt_at(attempts, exercise.asked.classroom); found != attempts.end() && !found->solved)
        found->helped = true;
}

void Record::rename(const std::string& name) {
    for (Attempt& attempt : attempts) {
        if (!student.empty() || name.empty() || !attempt.student.empty() || !attempt.solved) continue;
        if (attempt_at(attempts, {.lesson = attempt.lesson, .exercise = attempt.exercise, .student = name}) ==
            attempts.end())
            std::tie(attempt.student, attempt.nameless) = std::pair(name, true);
    }
    student = name;
}

int Record::solved_in(const Path& lesson) const {
    return static_cast<int>(std::ranges::count_if(attempts, [&](const Attempt& attempt) {
        return attempt.solved && attempt.student == student && attempt.lesson == lesson.filename();
    }));
}

Record Record::own_part() const {
    Record own = *this;
    std::erase_if(own.attempts, [&](const Attempt& attempt) { return attempt.student != student; });
    std::ranges::sort(own.attempts, {},
                      [](const Attempt& attempt) { return std::tie(attempt.lesson, attempt.exercise); });
    return own;
}

Record read_record(const Path& file) {
    const Json json = parse_json(file, InputFile(file).bytes());
    if (const char* kind = other_kind(json))
        throw NotAnswers(file_error(file, std::string("is ") + kind + ", and holds no answers"));
    check_version(file, json, "record of answers", record_version);
    Record record;
    from_json(json, record, {file});
    return record;
}

void write_record(const Record& record, const Path& file) {
    write_file(file, pretty_text(to_json(record)));
}

} // namespace frusta
