#include "lessons/formula.h"

#include "base/error.h"
#include "base/math.h"
#include "base/strings.h"

#include <muParser.h>

#include <algorithm>
#include <array>

namespace frusta {

double evaluate(const std::string& formula, const Values& values, Angles angles) {
    try {
        mu::Parser parser;
        parser.DefineNameChars("0123456789_.abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        parser.DefineConst("pi", pi);
        parser.DefineFun(
            "floor", +[](double x) { return std::floor(x); });
        parser.DefineFun(
            "cot", +[](double x) { return 1 / std::tan(x); });
        if (angles == Angles::radians)
            parser.DefineFun(
                "radians", +[](double x) { return glm::radians(x); });
        if (angles == Angles::degrees) {
            parser.DefineFun(
                "cot", +[](double x) { return 1 / std::tan(glm::radians(x)); });
            parser.DefineFun(
                "sin", +[](double x) { return std::sin(glm::radians(x)); });
            parser.DefineFun(
                "cos", +[](double x) { return std::cos(glm::radians(x)); });
            parser.DefineFun(
                "tan", +[](double x) { return std::tan(glm::radians(x)); });
            parser.DefineFun(
                "asin", +[](double x) { return glm::degrees(std::asin(x)); });
            parser.DefineFun(
                "acos", +[](double x) { return glm::degrees(std::acos(x)); });
            parser.DefineFun(
                "atan", +[](double x) { return glm::degrees(std::atan(x)); });
            parser.DefineFun(
                "atan2", +[](double y, double x) { return glm::degrees(std::atan2(y, x)); });
        }
        for (const auto& [name, value] : values)
            if (formula.find(name) != std::string::npos) parser.DefineConst(name, value);
        parser.SetExpr(formula);
        const double result = parser.Eval();
        if (parser.GetNumResults() == 1) return result;
    } catch (const mu::ParserError& error) {
        throw usage_error(excerpt(formula) + " cannot be worked out: " + printable(error.GetMsg()));
    }
    throw usage_error(excerpt(formula) + " is several numbers, where one is wanted");
}

double typed_number(std::string_view text) {
    std::string formula;
    // A comma is a decimal one, except among the arguments of a function that takes several.
    std::vector<bool> in_list{false};
    while (!text.empty()) {
        const char32_t c = take_code_point(text);
        if (c == U'(')
            in_list.push_back(std::ranges::any_of(std::array{"atan2", "min", "max", "sum", "avg"},
                                                  [&](const char* name) { return trimmed(formula).ends_with(name); }));
        if (c == U')' && in_list.size() > 1) in_list.pop_back();
        if (c == U'°') continue;
        append_utf8(formula, c == U'−'                      ? U'-'
                             : c == U'×'                    ? U'*'
                             : c == U'÷'                    ? U'/'
                             : c == U',' && !in_list.back() ? U'.'
                                                            : c);
    }
    const double value = evaluate(formula);
    if (!std::isfinite(value)) throw usage_error(excerpt(formula) + " has no value");
    return value;
}

} // namespace frusta
