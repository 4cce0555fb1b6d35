#include "gl/headless.h"
#include "lessons/lesson.h"
#include "render/feedback.h"
#include "support/window.h"

namespace frusta::test {
namespace {

class Shader : public InFolder {
public:
    /// The house from the front, with these fields in its classroom.
    void scene(const std::string& name, const Json& classroom) const {
        Json json = Json::parse(R"({"version": 4, "models": [{"file": "builtin:house"}], "size": [300, 200],
            "camera": {"eye": [1, 1, 4], "center": [0, 0, 0]}, "projection": {"near": 1, "far": 9}})");
        json["classroom"] = classroom;
        write(name, json.dump());
    }
};
using ShaderWindow = InWindow;

TEST_F(Shader, UneditedTheGpusTraceIsTheDoublePrecisionOne) {
    const gl::HeadlessContext context;
    Feedback feedback;
    Random random(15);
    for (const LessonEntry& entry : bundled_lessons()) {
        Progress progress;
        for (const Scene& step : load_lesson(entry.name, progress).steps) {
            const Pipeline pipeline = pipeline_of(step);
            const dvec4 point(random.vector(1), 1);
            const Trace exact = trace(pipeline, point), gpu = feedback.trace(pipeline, standard_vertex_lines, point);
            // A float rounds in proportion to the terms that are summed, which may be far larger than their sum.
            const double terms = length(pipeline.projection[2]) * length(exact.eye);
            for (const auto member : {&Trace::world, &Trace::eye, &Trace::clip})
                EXPECT_TRUE(near(gpu.*member, exact.*member,
                                 2e-6 * (1 + length(exact.*member)) + (member == &Trace::clip ? 4e-7 * terms : 0)))
                    << entry.name;
        }
    }
    const Json point = json("trace --lesson pipeline --point 0,0,0 --feedback")["points"][0];
    EXPECT_TRUE(near(as<dvec3>(point["window"]), {40.465144, 155.049062, 0.898350}, 1e-4));
}

TEST_F(Shader, EditedLinesMoveThePictureAndTheTrace) {
    scene("plain.frusta", Json::object());
    scene("same.frusta", {{"shader", "gl_Position = projection * view * model * position; // é"}});
    scene("moved.frusta", {{"shader", "vec4 world = position + vec4(0.5, 0, 0, 0);\neye = view * world;\nvec4 clip = "
                                      "projection * eye;\ngl_Position = clip;"}});
    EXPECT_LT(differing_pixels(render("same.frusta --run-shader"), render("plain.frusta"), 3), 10);
    EXPECT_LT(differing_pixels(render("moved.frusta --run-shader --edges"),
                               render("plain.frusta --translate 0.5,0,0 --edges"), 3),
              20);
    EXPECT_TRUE(near(as<dvec4>(json("trace moved.frusta --run-shader --point 1,2,3")["points"][0]["world"]),
                     {1.5, 2, 3, 1}, 0));

    // What the calls put out of sight, the lines may bring back.
    scene("back.frusta", {{"shader", "gl_Position = projection * view * position;"}});
    EXPECT_LT(differing_pixels(render("back.frusta --run-shader --translate 50,0,0 --shading unlit"),
                               render("plain.frusta --shading unlit"), 3),
              10);
}

TEST_F(Shader, TextFromAFileRunsOnlyAfterTheUserAgrees) {
    scene("plain.frusta", Json::object());
    scene("gone.frusta", {{"shader", "gl_Position = vec4(0);"}});
    write(
        "lesson.json",
        R"({"version": 4, "title": "x", "steps": [{"text": "x", "scene": {"classroom": {"shader": "gl_Position = vec4(0);"}}}]})");
    succeed("render gone.frusta --run-shader -o gone.png");
    for (const std::string source : {"gone.frusta", "gone.png", "--lesson lesson.json --pane camera"}) {
        EXPECT_CONTAINS(run("render -o a.png " + source).err, "--run-shader");
        EXPECT_GT(coverage(picture("a.png")).count, 1000) << source;
        EXPECT_EQ(coverage(render(source + " --run-shader")).count, 0) << source;
    }
}

TEST_F(Shader, AnEntrySetByHandIsDrawnWith) {
    scene("plain.frusta", Json::object());
    scene("moved.frusta", {{"entries", {{"M14", 0.5}}}});
    scene("halved.frusta", {{"entries", {{"M44", 2}}}});
    EXPECT_LT(differing_pixels(render("moved.frusta"), render("plain.frusta --translate 0.5,0,0"), 3), 20);
    EXPECT_LT(differing_pixels(render("halved.frusta --shading unlit"),
                               render("plain.frusta --scale 0.5,0.5,0.5 --shading unlit"), 3),
              20);
    EXPECT_EQ(json("trace moved.frusta")["model"][0][3], 0.5);
    for (const char* entry : {"M11", "M44", "V22", "V44", "P11", "P43"}) {
        scene("flat.frusta", {{"entries", {{entry, 0}}}, {"traced", {0, 0, 0}}});
        succeed("render flat.frusta --pane all --grid --axes --box --occlusion --size 300x100 -o a.png");
    }
    scene("wrong.frusta", {{"entries", {{"P55", 1}}}});
    refuse("trace wrong.frusta", 1, {"wrong.frusta", "P55"});
}

TEST_F(Shader, AnErrorNamesItsLine) {
    const gl::HeadlessContext context;
    Feedback feedback;
    for (const auto& [text, line] : {std::pair("world = position;\n/* a\nb */ eye = veiw * world;", 3),
                                     {"float a = 1;\ngl_Position = a\n\n", 2},
                                     {"\n} void main() {", 2},
                                     {"#define a b", 1}})
        EXPECT_EQ(feedback.check(text).value().line, line) << text;
    EXPECT_CONTAINS(feedback.check("gl_Position = veiw;").value().cause, "veiw");
    for (const char* log : {"0(2) : error C1503: undefined variable", "ERROR: 0:2: undefined variable"})
        EXPECT_EQ(fault_in_log(log, 9).message(), "line 2: undefined variable");
    scene("bad.frusta", {{"shader", "\nnonsense;"}});
    refuse("render bad.frusta --run-shader -o a.png", 1, {"line 2", "nonsense"});
}

TEST_F(Shader, TextsThatTakeTurnsKeepTheirPrograms) {
    const gl::HeadlessContext context;
    Feedback feedback;
    const auto program_for = [&](int x) {
        EXPECT_EQ(feedback.trace({}, fmt::format("gl_Position = vec4({}.0); // ü", x), dvec4(1)).clip.x, x);
        GLint program = 0;
        glGetIntegerv(GL_CURRENT_PROGRAM, &program);
        return program;
    };
    const GLint first = program_for(1);
    EXPECT_NE(program_for(2), first);
    EXPECT_TRUE(glIsProgram(first));
    EXPECT_EQ(program_for(1), first);
    for (int x = 3; x < 20; ++x)
        program_for(x);
    EXPECT_EQ(feedback.trace({}, "gl_Position = vec4(1.0); // ü", dvec4(1)).clip.x, 1);
}

TEST_F(ShaderWindow, TypingMovesThePictureAndAMistakeKeepsIt) {
    constexpr Rect pane{0, 300, 740, 380};
    open("--lesson shader --size 1280x720");
    const Image before = screen(pane);
    click({1240, 260});
    send("sleep 0.3 key ctrl+End");
    send("type --delay 30 'gl_Position.x += 1;'");
    const Image moved = screen(pane);
    EXPECT_GT(differing_pixels(moved, before), 5000);
    send("type --delay 30 ' nonsense'");
    EXPECT_EQ(differing_pixels(screen(pane), moved), 0);
    EXPECT_TRUE(close().classroom.shader.lines.ends_with("gl_Position.x += 1; "));
}

TEST_F(ShaderWindow, TextFromAFileWaitsForAClick) {
    write("a.frusta",
          R"({"version": 4, "models": [{"file": "builtin:cube"}], "classroom": {"shader": "gl_Position = vec4(0);"}})");
    constexpr Rect under_the_card{200, 450, 500, 150};
    open("a.frusta --size 1280x720");
    EXPECT_GT(coverage(screen(under_the_card)).count, 1000);
    click({279, 411});
    EXPECT_EQ(coverage(screen(under_the_card)).count, 0);
    close();
}

} // namespace
} // namespace frusta::test
