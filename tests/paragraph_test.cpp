#include "base/strings.h"
#include "draw/paragraph.h"
#include "lessons/slides/tex.h"
#include "support/fixture.h"

#include <fribidi.h>

#include <random>

namespace frusta::test {
namespace {

using Translations = InFolder;

std::string from_left(std::string_view line) {
    std::string text;
    for (const PlacedGlyph& glyph : shaped(line, Typeface::regular, 10).glyphs)
        text += glyph.text;
    return text;
}

TEST(Paragraph, MixedDirectionsStandAsFriBidiItselfPutsThem) {
    const std::array words{"אבג", "דה", "near", "x", "12", "0.5", "(ו)", "(up)", "ז,", "-", "="};
    std::mt19937 random(8);
    for (int round = 0; round < 300; ++round) {
        std::string line = words[random() % words.size()];
        for (int i = 0; i < 6; ++i)
            line += std::string(" ") + words[random() % words.size()];
        std::vector<FriBidiChar> logical;
        for (std::string_view rest = line; !rest.empty();)
            logical.push_back(take_code_point(rest));
        std::vector<FriBidiChar> visual(logical.size());
        FriBidiParType direction = reads_from_right(line) ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
        ASSERT_NE(fribidi_log2vis(logical.data(), static_cast<int>(logical.size()), &direction, visual.data(), nullptr,
                                  nullptr, nullptr),
                  0);
        std::string expected;
        for (const FriBidiChar character : visual)
            append_utf8(expected, character);
        EXPECT_EQ(from_left(line), expected) << line;
    }
}

TEST(Paragraph, LettersJoinAndChangePlacesAsTheirScriptWants) {
    const auto glyphs = [](std::string_view text) { return shaped(text, Typeface::regular, 10).glyphs; };
    std::set<GlyphName> forms{glyphs("ع")[0].name};
    for (const PlacedGlyph& glyph : glyphs("ععع"))
        forms.insert(glyph.name);
    EXPECT_EQ(forms.size(), 4U);                              // alone, first, middle and last
    EXPECT_EQ(glyphs("कि").back().name, glyphs("क")[0].name); // the vowel is written before its consonant
    for (const char* text : {"視野角", "はじめ", "시야각", "มุม", "זווית", "கோணம்"})
        for (const PlacedGlyph& glyph : glyphs(text))
            EXPECT_NE(glyph.name.number, 0U) << text;
    EXPECT_NE(glyphs("直す")[0].name, glyphs("直线")[0].name); // Japanese and Chinese write it differently
}

TEST(Paragraph, LinesFitAndKeepTheirDirectionAndTheirPunctuation) {
    const std::string japanese =
        "角度を大きくすると、家は小さく写ります。「ズーム」とは、この角度を0.25変えることです。";
    for (int width = 40; width < 200; width += 7) {
        std::string again;
        for (const std::string& line : wrapped(japanese, Typeface::regular, 10, width)) {
            EXPECT_LE(text_width(line, Typeface::regular, 10), width + 1e-6);
            EXPECT_FALSE(line.starts_with("。") || line.starts_with("、") || line.ends_with("「") ||
                         line.ends_with("0."));
            again += line;
        }
        EXPECT_EQ(again, japanese);
    }
    const auto lines = wrapped("fovy هي الزاوية near far", Typeface::regular, 10, 1);
    ASSERT_EQ(lines.size(), 5U);
    EXPECT_TRUE(std::ranges::all_of(lines, reads_from_right));
    EXPECT_EQ(wrapped("a/b-c 0.5", Typeface::regular, 10, 1), (std::vector<std::string>{"a/b-c", "0.5"}));
}

TEST(Paragraph, AFormulaTakesItsPlaceInEitherDirectionAndIsNeverMirrored) {
    const TypeBox box =
        typeset("אב $a<b$ גד P_{3}", [](const std::string& text) { return text_width(text, Typeface::regular, 1); });
    std::string read;
    for (const TypeBox::Run& run : box.runs)
        read += from_left(run.text);
    EXPECT_EQ(read, "P3 דג a<b בא");
}

TEST_F(Translations, AHandoutHoldsTheScriptAsTextInsideItsPage) {
    std::string text;
    for (int i = 0; i < 12; ++i)
        text += "视野角是画面上边与下边之间的夹角。";
    write("zh.json", R"({"version": 7, "title": "投影", "language": "zh", "labels": {"try": "试一试"},
        "steps": [{"text": ")" +
                         text + R"(", "try": "拖动"}]})");
    succeed("render --lesson zh.json -o zh.pdf");
    std::string read = shell("pdftotext -raw zh.pdf -").out;
    std::erase_if(read, [](char c) { return c == '\n' || c == ' '; });
    EXPECT_NE(read.find(text + "试一试:拖动"), std::string::npos) << read; // it leaves out what is off the page
}

} // namespace
} // namespace frusta::test
