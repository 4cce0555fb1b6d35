#include "base/strings.h"
#include "lessons/explain/explain.h"
#include "support/window.h"

#include <glm/ext.hpp>
#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/string_cast.hpp>

namespace frusta::test {
namespace {

using Explaining = InFolder;
using ExplainWindow = InWindow;

/// As one of seven programs prints it.
std::pair<std::string, NumberOrder> printed_by(int program, const dmat4& matrix) {
    const auto joined = [&](bool rows, const std::function<std::string(int, float)>& entry, const char* within,
                            const char* between) {
        std::string text;
        for (int i = 0; i < 16; ++i)
            text += (i == 0       ? ""
                     : i % 4 == 0 ? between
                                  : within) +
                    entry(i, static_cast<float>(rows ? matrix[i % 4][i / 4] : matrix[i / 4][i % 4]));
        return text;
    };
    const auto as = [](const char* form) {
        return [form](int i, float x) {
            return fmt::format(fmt::runtime(form), x, i, "xyzw"[i % 4], "rgba"[i % 4], "stpq"[i % 4]);
        };
    };
    using enum NumberOrder;
    switch (program) {
    case 0: return {glm::to_string(glm::mat4(matrix)), columns};
    case 1: return {"array([[" + joined(true, as("{0: .8f}"), ", ", "],\n       [") + "]], dtype=float32)", rows};
    case 2:
        return {"Float32Array(16) [" + joined(false, as("{0}"), ", ", ", ") +
                    ", buffer: ArrayBuffer(64), byteLength: 64, byteOffset: 0, length: 16]",
                columns};
    case 3: return {"const GLfloat m[16] = { // 4 by 4\n" + joined(false, as("{0:.7f}f"), ", ", ",\n") + "};", columns};
    case 4:
        return {"$1 = {value = {{" + joined(false, as("{{{2} = {0}, {3} = {0}, {4} = {0}}}"), ", ", "}, {") + "}}}",
                columns};
    case 5: return {joined(false, as("\t[{1}]\t{0:.9g}\tfloat"), "\n", "\n"), columns};
    default: return {joined(true, as("{0:.6e}"), " ", "\n"), rows};
    }
}

TEST(Explain, FindsARandomCameraInARandomSpellingAndMostlyFirst) {
    Random random(7);
    constexpr int rounds = 1400;
    int first = 0;
    for (int round = 0; round < rounds; ++round) {
        const auto among = [&](std::initializer_list<double> values) {
            return values.begin()[random.below(static_cast<int>(values.size()))];
        };
        const bool parallel = random.below(4) == 0, product = !parallel && random.below(4) == 0;
        const Convention convention{spellings_of(Api{})[random.below(5)].value, !parallel && random.below(4) == 0};
        const double near_plane = among({0.01, 0.05, 0.1, 0.25, 0.3, 0.5, 1, 1.5}),
                     far_plane = !parallel && random.below(6) == 0 ? infinity : among({8, 10, 25, 50, 100, 120, 500});
        const View view{{random.vector(9), random.vector(1)},
                        {parallel               ? ProjectionKind::orthographic
                         : random.below(4) == 0 ? ProjectionKind::frustum
                                                : ProjectionKind::perspective,
                         near_plane, far_plane, 20.0 + random.below(90), random.between(0.5, 2.4),
                         -random.between(0.1, 2), random.between(0.1, 2), -random.between(0.1, 2),
                         random.between(0.1, 2), false}};
        const Pipeline pipeline = in_convention(make_pipeline(dmat4(1), view, {0, 0, 1, 1}, {}), convention);
        const auto [text, order] = printed_by(round % 7, product ? pipeline.world_to_clip() : pipeline.projection);
        const ViewVolume v = pipeline.volume;
        const std::vector<Reading> readings = explain("a", text);
        const auto found = std::ranges::find_if(readings, [&, order = order](const Reading& each) {
            if (!each.lens || each.order != order || each.camera.has_value() != product) return false;
            const Lens& lens = *each.lens;
            const dvec4 window = dvec4(v.left, v.right, v.bottom, v.top) / (parallel ? 1 : near_plane);
            return lens.parallel == parallel && lens.near_depth == convention.near_depth() &&
                   lens.far_depth == convention.far_depth() && lens.left_handed == convention.left_handed() &&
                   lens.y_flipped == convention.y_down() && distance(lens.window, window) < 1e-3 * length(window) &&
                   std::abs(lens.near_distance / near_plane - 1) < 0.01 &&
                   std::abs(near_plane / lens.far_distance - near_plane / far_plane) <
                       0.01 * near_plane / far_plane + 2e-6 &&
                   (!product || distance(each.camera->eye, view.camera.eye) < 0.01);
        });
        ASSERT_NE(found, readings.end()) << title_of(convention) << ' ' << near_plane << ' ' << far_plane << '\n'
                                         << text;
        EXPECT_EQ(found->faults, std::vector<std::string>()) << text;
        first += found == readings.begin() ? 1 : 0;
    }
    RecordProperty("first", first);
    EXPECT_GE(first, 0.9 * rounds);
}

TEST(Explain, NamesEachSlipInAMatrixAndInACall) {
    const auto faults = [](const std::string& text) {
        std::string all;
        for (const Reading& reading : explain("a", text))
            if (all.empty() || !reading.order) all += fmt::format("{} ", fmt::join(reading.faults, " "));
        return all;
    };
    const glm::mat4 good = glm::perspective(glm::radians(50.0F), 1.5F, 0.1F, 100.0F),
                    view = glm::lookAt(vec3(3, 2, 4), vec3(0), vec3(0, 1, 0));
    for (const auto& [matrix, words] :
         {std::pair(transpose(good), "transposed"),
          {transpose(view), "transposed"},
          {glm::perspective(45.0F, 1.5F, 0.1F, 100.0F), "For 45°"},
          {glm::perspective(60.0F, 1.5F, 0.1F, 100.0F), "For 60°"},
          {glm::perspective(glm::radians(glm::radians(60.0F)), 1.5F, 0.1F, 100.0F), "Radians were given"},
          {glm::perspective(1.0F, 1.5F, 0.0F, 100.0F), "near is 0"},
          {view * good, "wrong order"},
          {glm::lookAt(vec3(0, 5, 0), vec3(0), vec3(0, 1, 0)), "up is parallel"}})
        EXPECT_CONTAINS(faults(glm::to_string(matrix)), words);
    EXPECT_CONTAINS(faults("inf 0 0 0  0 2.414 0 0  0 0 -1.002 -0.2  0 0 -1 0"), "integer division");
    for (const auto& [call, words] :
         {std::pair("glm::perspective(45.0f, 1.5f, 0.1f, 100.f)", "Degrees were given"),
          {"gluPerspective(M_PI / 3, 1.5, 1, 10);", "Radians were given"},
          {"gluPerspective(60, 800/600, 1, 10);", "integer division"},
          {"new THREE.PerspectiveCamera(75, w / h, 0, 1000)", "near is 0"},
          {"glm::lookAt(glm::vec3(0, 5, 0), glm::vec3(0.0f), glm::vec3(0, 1, 0))", "up is parallel"},
          {"gl_Position = model * view * projection * vec4(p, 1.0);", "wrong order"}})
        EXPECT_CONTAINS(faults(call), words);
    for (const char* sound :
         {"mat4.perspective(out, Math.PI / 4, 800 / 600, 0.1, 100)", "glFrustum(-1, 1, -1, 1, 1, 10)",
          "XMMatrixPerspectiveFovLH(XM_PIDIV4, (float)800 / 600, 0.1f, 100.0f)",
          "gluLookAt(0, 1, 5, 0, 0, 0, 0, 1, 0)"})
        EXPECT_EQ(faults(sound), " ") << sound;
}

TEST_F(Explaining, TheCommandReadsAFileOrStandardInputAndItsCommandShowsThatCamera) {
    write("p.txt", glm::to_string(scaling({1, -1, 1}) * glm::perspectiveRH_ZO(glm::radians(60.0), 2.0, 0.5, 40.0)));
    const Json reading = json("explain p.txt")["readings"][0];
    for (const auto& [key, value] : {std::pair("kind", Json("perspective")),
                                     {"order", "columns"},
                                     {"near_depth", 0},
                                     {"far_depth", 1},
                                     {"looks_down", "-z"},
                                     {"y_flipped", true},
                                     {"near", 0.5},
                                     {"far", 40},
                                     {"faults", Json::array()}})
        EXPECT_EQ(reading[key], value) << key;
    EXPECT_NEAR(reading["fovy"].get<double>(), 60, 1e-4);
    const std::string told = shell("frusta explain < p.txt").out;
    EXPECT_CONTAINS(told, "1. A perspective projection for Vulkan");
    const std::size_t start = told.find("--pane all");
    EXPECT_NEAR(json("trace " + told.substr(start, told.find('\n', start) - start))["projection"][2][3].get<double>(),
                -20 / 39.5, 1e-6);

    write("v.txt", glm::to_string(glm::lookAt(dvec3(3, 2, 4), dvec3(0), dvec3(0, 1, 0))));
    EXPECT_TRUE(near(as<dvec3>(json("explain v.txt")["readings"][0]["eye"]), {3, 2, 4}, 1e-4));
    write("short.txt", "1 2 3");
    refuse("explain short.txt", 1, {"short.txt", "3 numbers"});
    write("call.txt", "\ngluPerspective(60, 1)");
    refuse("explain call.txt", 1, {"call.txt", "line 2"});
}

TEST_F(ExplainWindow, APastedMatrixIsExplainedAndGivenToTheCamera) {
    open("builtin:house --size 1280x720");
    write("p.txt", glm::to_string(glm::perspectiveLH_ZO(glm::radians(70.0), 1.5, 0.5, 40.0)));
    ASSERT_EQ(shell(on_display() + "xclip -selection clipboard < p.txt > /dev/null 2>&1").status, 0);
    press("ctrl+v");
    EXPECT_CONTAINS(shown(), "Direct3D");
    const Scene scene = close();
    EXPECT_NEAR(scene.view.projection.fovy, 70, 1e-3);
    EXPECT_EQ(scene.view.projection.far_distance, 40);
    EXPECT_EQ(scene.convention.api, Api::direct3d);
}

} // namespace
} // namespace frusta::test
