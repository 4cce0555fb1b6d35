#include "support/fixture.h"

#include <regex>

/// Each folder of cases has an expected.json, which says what must hold for each file in it: figures as `info` gives
/// them, the colours of the unit square's quarters, the ranges of fields, a pattern for a warning, or a pattern for an
/// error. The files in peers were written by the programs that they are named after, which also gave their figures.
namespace frusta::test {
namespace {

/// By the file's path from `cases`.
Json expectations() {
    Json all = Json::parse(contents(cases / "expected.json"));
    for (const std::string name : {"everyday", "field", "peers"}) {
        const Json more = Json::parse(contents(cases / name / "expected.json"));
        for (const auto& item : more.items())
            all[name + '/' + item.key()] = item.value();
    }
    return all;
}

std::vector<std::string> case_names() {
    const Json all = expectations();
    std::vector<std::string> names;
    for (const auto& item : all.items())
        names.push_back(item.key());
    return names;
}

bool matches(const std::string& text, const Json& pattern) {
    return std::regex_search(text, std::regex(pattern.get<std::string>(), std::regex::icase));
}

class Case : public InFolder, public testing::WithParamInterface<std::string> {};

TEST_P(Case, IsReadRightly) {
    const Json expected = expectations()[GetParam()];
    const std::string path = (cases / GetParam()).string(), file = "'" + path + "'";
    if (expected.contains("error")) {
        const Outcome outcome = run("info --json " + file);
        EXPECT_EQ(outcome.status, 1);
        ASSERT_CONTAINS(outcome.err, path);
        EXPECT_TRUE(matches(outcome.err.substr(outcome.err.find(path) + path.size()), expected["error"]))
            << outcome.err;
        return;
    }
    const Json facts = json("info " + file);
    const double tolerance =
        GetParam().starts_with("everyday") || GetParam().starts_with("field") ? 1e-4 : 1e-6; // some are quantized
    for (const auto& item : expected.items()) {
        if (item.value().is_number()) {
            EXPECT_NEAR(facts.at(item.key()).get<double>(), item.value().get<double>(), tolerance) << item.key();
        } else if (item.key() == "min" || item.key() == "max") {
            EXPECT_TRUE(
                near(as<dvec3>(facts["bounds"][item.key()]), as<dvec3>(item.value()), std::max(tolerance, 1e-5)));
        } else if (item.key() == "fields") {
            Json ranges;
            for (const Json& field : facts["fields"])
                ranges[field["name"].get<std::string>()] = {field["min"], field["max"]};
            for (const auto& field : item.value().items())
                EXPECT_TRUE(near(as<dvec2>(ranges.at(field.key())), as<dvec2>(field.value()), tolerance))
                    << field.key();
        } else if (item.key() == "warning") {
            EXPECT_TRUE(matches(facts["warnings"].dump(), item.value())) << facts["warnings"];
        } else {
            const Image image = render(file + facing_unit_square);
            for (int i = 0; i < 4; ++i)
                EXPECT_TRUE(
                    near(dvec3(pixel(image, i % 2 == 0 ? 8 : 24, i < 2 ? 23 : 7)), as<dvec3>(item.value()[i]), 4));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Samples, Case, testing::ValuesIn(case_names()));

} // namespace
} // namespace frusta::test
