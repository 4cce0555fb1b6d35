#include "base/strings.h"
#include "lessons/exercises/record.h"
#include "lessons/lesson.h"
#include "support/window.h"

namespace frusta::test {
namespace {

using Marking = InFolder;
using AssignmentWindow = InWindow;

/// Bit i of `right` says whether the barn's exercise i + 1 is answered rightly.
Record barn_answers(const std::string& student, int right) {
    Progress progress;
    Record record;
    for (const Exercise& exercise : load_lesson("barn", progress, {}, student).exercises) {
        Answer answer;
        for (const Question& question : exercise.questions)
            answer.numbers.push_back(question.value +
                                     ((right >> (exercise.asked.classroom.exercise - 1) & 1) != 0 ? 0 : 7));
        record.note(exercise, answer, true); // whatever the file claims, it is marked afresh
    }
    return record;
}

TEST_F(Marking, TwoHundredHandInsGiveTheRightGradebook) {
    Json assignment = Json::parse(R"({"version": 1, "exercises": [{"lesson": "barn", "exercise": 1, "points": 2},
                                                                  {"lesson": "barn", "exercise": 2, "points": 0.5}]})");
    std::map<std::string, std::string> wanted;
    for (int i = 0; i < 200; ++i) {
        const std::string student = fmt::format("s{}", i), file = fmt::format("{}.json", i * 37 % 200);
        assignment["students"].push_back(student);
        write_record(barn_answers(student, i % 4), folder / file);
        const int best = i % 10 == 5 ? i % 4 | 2 : i % 4;
        wanted[student] = fmt::format("{},{},2.5,{},{},", student, 2 * (best & 1) + 0.25 * (best & 2), 2 * (best & 1),
                                      0.25 * (best & 2));
        if (i % 10 == 5) write_record(barn_answers(upper_case(student), 2), folder / ("again-" + file));
        if (i % 25 != 3) continue;
        write(file, contents(folder / file).substr(0, 3 * static_cast<std::size_t>(i)) + '{');
        wanted[student] = student + ",0,2.5,,,,missing";
    }
    write("week.json", assignment.dump());
    const Outcome outcome = run("lessons --mark *.json --assignment week.json --csv");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_CONTAINS(outcome.err, "111.json");
    const auto rows = split(trimmed(outcome.out), '\n');
    ASSERT_EQ(rows.size(), 201U);
    EXPECT_EQ(rows[0], "student,total,out of,barn 1,barn 2,files,notes\r");
    for (int i = 0; i < 200; ++i) {
        EXPECT_TRUE(rows[i + 1].starts_with(wanted[fmt::format("s{}", i)])) << rows[i + 1];
        EXPECT_EQ(rows[i + 1].find("duplicate") != std::string::npos, i % 10 == 5) << rows[i + 1];
    }
}

TEST_F(Marking, NamesStayTextAndOtherFilesArePassedOver) {
    int number = 0;
    for (const char* name : {"=1+1", "007", "a, \"b\"", "模型", "1024"})
        write_record(barn_answers(name, 3), folder / fmt::format("{}.json", ++number));
    write("copied.json", with_replaced(contents(folder / "5.json"), "1024", "zz"));
    copy(source_folder / "tests/samples/lesson-5.json", folder);
    const Outcome outcome = run("lessons --mark *.json --csv");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_CONTAINS(outcome.err, "lesson-5.json: is a lesson");
    for (const char* row :
         {"\n'=1+1,2,", "\n'007,2,", "\n\"a, \"\"b\"\"\",2,", "\n模型,2,", "\n1024,2,", "another student's numbers"})
        EXPECT_CONTAINS(outcome.out, row);
    write("week.txt", R"({"version": 1, "exercises": [{"lesson": "barn", "exercise": 9}]})");
    refuse("lessons --mark 1.json --assignment week.txt", 1, {"week.txt", "exercises[0].exercise", "1 to 2"});
}

TEST_F(Marking, TheSamplesOfEachVersionAreMarked) {
    for (const char* name : {"answers-2.json", "assignment-1.json"})
        copy(source_folder / "tests/samples" / name, folder);
    const std::string marks = run("lessons --mark answers-2.json --assignment assignment-1.json --csv").out;
    EXPECT_CONTAINS(marks, "s1024,4,6,1,0,3,,");
    EXPECT_CONTAINS(marks, "before the name was given");
    EXPECT_CONTAINS(marks, "after its solution was shown");
}

TEST_F(Marking, SolutionsUseTheStudentsNumbersAndEachWrongChoiceHasItsReason) {
    write("mine.json", R"json({"version": 6, "title": "Mine", "steps": [{"text": "x"}], "exercises": [
        {"text": "top", "given": {"a": [60, 60, 1]}, "predict": "2 * cot(a / 2)"},
        {"text": "own", "given": {"a": [3, 3, 1]}, "predict": "101", "digits": 6, "solution": ["Twice {a} is {=2 * a}."]},
        {"text": "pick", "choose": [{"text": "yes", "right": true}, {"text": "no", "because": "Not no."}, {"text": "so", "because": "Not so."}]}]})json");
    std::set<std::vector<std::string>> orders;
    for (const char* student : {"a", "b", "c", "d", "e", "f"}) {
        Progress progress;
        const std::vector<Exercise> list = load_lesson(folder / "mine.json", progress, {}, student).exercises;
        EXPECT_EQ(list[0].solution, std::vector<std::string>{"answer = 2 × cot(a / 2) = 2 × cot(60 / 2) = 3.464"});
        EXPECT_EQ(list[1].solution, std::vector<std::string>{"Twice 3 is 6."});
        EXPECT_EQ(list[1].number_text(101, 4), "000101");
        orders.insert(list[2].choices);
        for (int i = 0; i < 3; ++i) {
            const Mark verdict = mark(list[2], {{i + 1.0}});
            EXPECT_EQ(verdict.right(), list[2].choices[i] == "yes");
            EXPECT_TRUE(verdict.right() || verdict.words.ends_with("Not " + list[2].choices[i] + '.'));
        }
    }
    EXPECT_GT(orders.size(), 1U);
    const auto handout = [&](const char* options) {
        return shell(fmt::format("frusta render --lesson mine.json {} -o a.pdf && pdftotext a.pdf -", options)).out;
    };
    EXPECT_CONTAINS(handout(""), "3.464");
    const std::string bare = handout("--no-answers");
    EXPECT_CONTAINS(bare, "yes");
    EXPECT_EQ(bare.find("3.464"), std::string::npos);
}

TEST_F(AssignmentWindow, TheBoxHasTheKeyboardAndWorkOutlivesGivingAName) {
    const auto type = [&](double value) {
        send(fmt::format("type {:.4f}", value));
        press("Return");
    };
    open("--lesson barn --exercise 1 --size 1280x720");
    settle();
    type(9);
    press("Right");
    press("ctrl+a");
    type(barn_answers("", 3).attempts[0].answer.numbers[0]);
    EXPECT_CONTAINS(shown(), "Right.");
    use("Show the worked solution");
    EXPECT_CONTAINS(shown(), " = ");
    type_into("student", "s7");
    EXPECT_CONTAINS(shown(), "1 solved");
    answer_dialog("ctrl+h", "mine.json");
    settle();
    EXPECT_EQ(close().classroom.lesson, "barn");
    EXPECT_CONTAINS(run("lessons --mark mine.json --csv").out, "s7,1,1,1,");
}

TEST_F(AssignmentWindow, ListsItsExercisesAndCanWithholdTheirSolutions) {
    write("week.json",
          R"({"version": 1, "title": "Week 3", "solutions": false, "exercises": [{"lesson": "intrinsics"}]})");
    Progress progress;
    const double right = load_lesson("intrinsics", progress).exercises[1].questions[0].value;
    open("--lesson week.json --size 1280x720");
    use("intrinsics 2");
    use(fmt::format("choice {}", right));
    use("Check");
    EXPECT_CONTAINS(shown(), "Right.");
    EXPECT_EQ(shown().find("solution"), std::string::npos);
    use("◀ The assignment");
    EXPECT_CONTAINS(shown(), "✓  1 point");
    close();
}

} // namespace
} // namespace frusta::test
