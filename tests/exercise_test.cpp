#include "base/strings.h"
#include "lessons/exercises/record.h"
#include "lessons/formula.h"
#include "lessons/lesson.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Exercises = InFolder;
using ExerciseWindow = InWindow;

std::vector<Exercise> exercises_of(const Path& lesson, const std::string& student) {
    Progress progress;
    return load_lesson(lesson, progress, {}, student).exercises;
}

Answer right_answer(const Exercise& exercise) {
    Answer answer{.cause = exercise.cause};
    for (const Question& question : exercise.questions)
        answer.numbers.push_back(std::stod(fmt::format("{:.{}g}", question.value, exercise.within ? 9 : 3)));
    if (answer.numbers.empty()) answer.arrangement = arrangement_of(exercise.solved);
    return answer;
}

void expect_wrong_answers_refused(const Exercise& exercise) {
    for (std::size_t i = 0; i < exercise.questions.size(); ++i) {
        Answer wrong = right_answer(exercise);
        wrong.numbers[i] += exercise.within ? 1 : 0.011 + 0.03 * std::abs(wrong.numbers[i]);
        EXPECT_FALSE(mark(exercise, wrong).right());
    }
    if (!exercise.questions.empty()) return;
    EXPECT_FALSE(mark(exercise, {.cause = exercise.cause, .arrangement = arrangement_of(exercise.asked)}).right());
    for (const Named<Cause>& cause : spellings_of(Cause{}))
        if (exercise.cause && cause.value != exercise.cause) {
            EXPECT_FALSE(
                mark(exercise, {.cause = cause.value, .arrangement = arrangement_of(exercise.solved)}).right());
        }
}

TEST_F(Exercises, EveryOneIsSolvedUnderSeveralSeedsAndRefusesAWrongAnswer) {
    std::set<ExerciseKind> kinds;
    for (const LessonEntry& entry : bundled_lessons()) {
        std::vector<std::vector<Scene>> variants(entry.exercises);
        for (const char* student : {"", "a", "b", "s1024", "s1025", "模型", "x y", "7"})
            for (const Exercise& exercise : exercises_of(entry.name, student)) {
                const int number = exercise.asked.classroom.exercise;
                SCOPED_TRACE(fmt::format("{} {} for '{}'", entry.name, number, student));
                kinds.insert(exercise.kind);
                const Mark verdict = mark(exercise, right_answer(exercise));
                EXPECT_TRUE(verdict.right()) << verdict.words;
                expect_wrong_answers_refused(exercise);
                EXPECT_EQ(fmt::format("{}{}{}{}{}", exercise.asked.classroom.caption.text, exercise.hint,
                                      exercise.because, fmt::join(exercise.solution, ""),
                                      fmt::join(exercise.choices, ""))
                              .find('{'),
                          std::string::npos);

                Scene seen = exercise.asked;
                seen.classroom.student.clear();
                seen.models.clear();
                variants[number - 1].push_back(seen);
            }
        for (const std::vector<Scene>& each : variants)
            EXPECT_LT(std::ranges::count(each, each[0]), 8) << entry.name;
    }
    EXPECT_EQ(kinds.size(), 5U);
}

TEST_F(Exercises, ABlankScreenIsBlankForEveryCause) {
    std::set<Cause> seen;
    for (int student = 0; student < 60 && seen.size() < 6; ++student) {
        if (!seen.insert(*exercises_of("pipeline", std::to_string(student))[1].cause).second) continue;
        EXPECT_EQ(
            coverage(render(fmt::format("--lesson pipeline --exercise 2 --student {} --pane camera", student))).count,
            0);
    }
    EXPECT_EQ(seen.size(), 6U);
}

TEST_F(Exercises, AHintFitsTheMistake) {
    write("mine.json", R"json({"version": 4, "title": "Mine", "steps": [{"text": "x"}],
        "scene": {"camera": {"eye": [0, 0, 5], "center": [0, 0, 0]}, "projection": {"fovy": 60, "near": 1, "far": 9}},
        "exercises": [
          {"text": "top", "given": {"a": [60, 60, 1]}, "predict": "2 * tan(a / 2)", "hint": "Think of {a}.", "mistakes": {"a": "That is the angle."}},
          {"text": "order", "predict": "in_world.x", "scene": {"transforms": [{"translate": [3, 0, 0]}, {"rotate": [60, 0, 0, 1]}], "classroom": {"traced": [1, 0, 0]}}},
          {"text": "divide", "predict": "in_ndc.y", "scene": {"classroom": {"traced": [0, 1, 0]}}},
          {"text": "fill", "fill": ["P22", "P34"]},
          {"text": "match", "match": {"fovy": 30}}]})json");
    const std::vector<Exercise> list = exercises_of(folder / "mine.json", "");
    const auto says = [&](int which, std::vector<double> numbers) {
        return mark(list[which], {std::move(numbers)}).words;
    };
    const double root_3 = std::sqrt(3.0);
    EXPECT_TRUE(mark(list[0], {{2 / root_3}}).right());
    EXPECT_CONTAINS(says(0, {2 * std::tan(30.0)}), "radians");
    EXPECT_CONTAINS(says(0, {-2 / root_3}), "sign");
    EXPECT_CONTAINS(says(0, {60}), "That is the angle.");
    EXPECT_CONTAINS(says(0, {17}), "Think of 60.");
    EXPECT_TRUE(mark(list[1], {{3.5}}).right());
    EXPECT_CONTAINS(says(1, {2}), "order");
    EXPECT_TRUE(mark(list[2], {{root_3 / 5}}).right());
    EXPECT_CONTAINS(says(2, {root_3}), "divide");
    EXPECT_TRUE(mark(list[3], {{root_3, -2.25}}).right());
    EXPECT_CONTAINS(says(3, {1 / root_3, -2.25}), "half of fovy");
    EXPECT_CONTAINS(says(3, {root_3, -1}), "P34 is not right. Rows and columns");

    Arrangement own = arrangement_of(list[4].asked);
    for (const auto& [fovy, words] :
         {std::pair(60.0, "too small"), {20, "too large"}, {0.52, "radians"}, {0, "impossible"}}) {
        own.view.projection.fovy = fovy;
        EXPECT_CONTAINS(mark(list[4], {.arrangement = own}).words, words);
    }
}

TEST_F(Exercises, AnAnswerMayBeArithmetic) {
    for (const auto& [typed, value] :
         {std::pair("1,5", 1.5), {"−2", -2}, {" 2*sin(30) ", 1}, {"45°", 45}, {"atan2(1, 1)", 45}, {"1e-3", 1e-3}})
        EXPECT_NEAR(typed_number(typed), value, 1e-12) << typed;
    for (const char* typed : {"", "two", "1/0", "(1, 2)", "%s%n"})
        EXPECT_NE(error_from([&] { std::ignore = typed_number(typed); }), "") << typed;
}

TEST_F(Exercises, ABrokenOneNamesItselfAndItsField) {
    const auto broken = [&](const std::string& fields, std::vector<std::string> phrases) {
        write("mine.json", R"({"version": 4, "title": "Mine", "steps": [{"text": "x"}], "exercises": [{"text": "x", )" +
                               fields + "}]}");
        phrases.emplace_back("exercise 1");
        refuse("render --lesson mine.json -o a.png", 1, phrases);
    };
    broken(R"("hint": "x")", {"predict, match, blank, fill and choose"});
    broken(R"("predict": "2 * q")", {"predict", "2 * q"});
    broken(R"("predict": "1 / 0")", {"predict", "no value"});
    broken(R"("predict": "a", "given": {"a": [3, 1, 1]})", {"given.a"});
    broken(R"("predict": 1, "scene": {"projection": {"fovy": "=b"}})", {"scene.projection.fovy"});
    broken(R"("fill": ["P11", "V22"])", {"fill", "V22"});
    broken(R"("match": {"zoom": 2})", {"match.zoom"});
    broken(R"("blank": ["lens cap"])", {"blank", "behind"});
    broken(R"("predict": 1, "anwser": 2)", {"anwser"});
    refuse("render --lesson barn --exercise 3 -o a.png", 2, {"--exercise", "1 to 2"});
    refuse("render --student a -o a.png", 2, {"--lesson"});
}

TEST_F(Exercises, WhatIsHandedInIsMarkedAfresh) {
    copy(source_folder / "tests/samples/lesson-4.json", folder);
    const std::string sample = contents(source_folder / "tests/samples/answers-1.json");
    const auto rights = [&](const std::string& text) {
        write("a.json", text);
        std::string all;
        const Json results = json("lessons --mark a.json");
        for (const Json& each : results[0]["marks"])
            all += each["right"] == true ? 'y' : 'n';
        return all;
    };
    EXPECT_EQ(rights(sample), "ynyy");
    EXPECT_EQ(rights(with_replaced(sample, "\"solved\": false", "\"solved\": true")), "ynyy");
    EXPECT_EQ(std::ranges::count(rights(with_replaced(sample, "s1024", "s2048")).substr(0, 1), 'y'), 0);
    write("b.json", "{\"version\": 3, \"attempts\": []}");
    refuse("lessons --mark b.json", 1, {"b.json", "version"});
}

TEST_F(ExerciseWindow, AnAnswerIsCheckedKeptAndHandedIn) {
    const Exercise exercise = exercises_of("barn", "s1024")[0];
    const auto answer = [&](double value) {
        settle();
        send(fmt::format("sleep 0.3 type {:.3f}", value));
        send("key Return");
        settle();
    };
    open("--lesson barn --step 3 --student s1024 --size 1280x720");
    send("key Next");
    settle();
    answer(0.5);
    EXPECT_EQ(close().classroom.figure, "");

    open("--lesson barn --exercise 1 --size 1280x720");
    answer(exercise.questions[0].value);
    answer_dialog("ctrl+h", "mine.json");
    settle();
    EXPECT_EQ(close().view, exercise.solved.view);
    EXPECT_EQ(
        json("lessons --mark mine.json")[0],
        Json::parse(
            R"({"file": "mine.json", "student": "s1024", "marks": [{"lesson": "barn", "exercise": 1, "right": true, "tries": 2}]})"));

    open("--lesson barn --exercise 1 --size 1280x720");
    EXPECT_EQ(close().classroom.figure, "barn");
}

} // namespace
} // namespace frusta::test
