#include "lessons/slides/tex.h"
#include "support/fixture.h"

namespace frusta::test {
namespace {

using TexLessons = InFolder;

TypeBox set_evenly(std::string_view text, double width = infinity) {
    return typeset(
        text, [](const std::string& letters) { return 0.5 * static_cast<double>(letters.size()); }, width);
}

TEST(Tex, PutsScriptsAndFractionsInTheirPlaces) {
    const TypeBox scripts = set_evenly("$x_i^2$");
    ASSERT_EQ(scripts.runs.size(), 3U);
    EXPECT_EQ(scripts.runs[1].pen.x, scripts.runs[2].pen.x);
    EXPECT_TRUE(scripts.runs[1].pen.y < 0 && scripts.runs[2].pen.y > 0 && scripts.runs[1].size < 1);

    const TypeBox fraction = set_evenly(R"(so $\frac{a}{bcd}$ and on)", 4);
    ASSERT_EQ(fraction.rules.size(), 1U);
    const TypeBox::Run &top = fraction.runs[1], &middle = fraction.runs[3], &next_line = fraction.runs[5];
    EXPECT_NEAR(top.pen.x, middle.pen.x, 1e-12);
    EXPECT_TRUE(top.pen.y > fraction.rules[0].from.y && middle.pen.y + 0.6 < fraction.rules[0].from.y);
    EXPECT_TRUE(next_line.pen.x == 0 && next_line.pen.y + 0.75 < middle.pen.y);
}

TEST(Tex, IsReadOutOnOneLineAndLeavesOtherTextAlone) {
    for (const auto& [source, read] : {std::pair(R"(\(P_{33} = -\frac{f+n}{f-n}\))", "P_33 = −(f + n)/(f − n)"),
                                       {R"($\tan\theta \le 90^\circ$)", "tan θ ≤ 90°"},
                                       {R"($\begin{pmatrix} 1 & 0 \\ a & b \end{pmatrix}$)", "(1, 0; a, b)"},
                                       {R"($\nonesuch x}$)", R"(\nonesuchx})"},
                                       {"from $5 to $6, a_b", "from $5 to $6, a_b"}})
        EXPECT_EQ(without_tex(source), read);
    EXPECT_FALSE(without_tex('$' + std::string(100'000, '{') + '$').empty());
}

TEST_F(TexLessons, BracesInAFormulaAreNotNamesOfNumbers) {
    write("mine.json", R"({"version": 6, "title": "Mine", "scene": {"projection": {"near": 1.25}},
        "steps": [{"text": "P_{33} is $\\frac{near}{\\val{near}}$ at 2^{near}."}]})");
    const std::string words =
        shell("frusta render --lesson mine.json --step 1 -o a.pdf && pdftotext -raw a.pdf - | tr -d ' \\n'").out;
    for (const char* part : {"P33", "near1.25", "at2^1.25."})
        EXPECT_CONTAINS(words, part);
}

} // namespace
} // namespace frusta::test
