#include "cli/values.h"

#include "formats/text/text.h"
#include "scene/scene.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {

Error bad_value(std::string_view name, std::string_view value, std::string_view wanted) {
    const OptionSpec& spec = *std::ranges::find(option_specs(), name, &OptionSpec::name);
    std::vector<std::string> forms = spec.choices;
    forms.push_back(spec.value.find(',') == std::string::npos ? "a number"
                                                              : spec.value + " (numbers, with commas and no spaces)");
    return usage_error(
        fmt::format("{} takes {}, not {}", name, wanted.empty() ? listed(forms) : wanted, excerpt(value)));
}

std::vector<double> numbers_in(const Arguments::Given& option, std::size_t least, std::size_t most) {
    std::vector<double> values;
    for (const std::string_view piece : split(option.value, ',')) {
        const auto value = parse_number(trimmed(piece));
        if (!value || !std::isfinite(*value)) throw bad_value(option.name, option.value);
        values.push_back(*value);
    }
    if (values.size() < least || values.size() > most) throw bad_value(option.name, option.value);
    return values;
}

std::optional<std::vector<double>> numbers(const Arguments& arguments, const char* name, std::size_t count) {
    const auto text = arguments.value(name);
    return text ? std::optional(numbers_in({name, *text}, count, count)) : std::nullopt;
}

std::optional<double> number(const Arguments& arguments, const char* name) {
    const auto values = numbers(arguments, name, 1);
    return values ? std::optional(values->front()) : std::nullopt;
}

std::optional<int> whole_number(const Arguments& arguments, const char* name, int least, int most) {
    const auto text = arguments.value(name);
    if (!text) return std::nullopt;
    const auto value = parse_integer(*text);
    if (!value || *value < least || *value > most)
        throw bad_value(name, *text, fmt::format("a whole number from {} to {}", least, most));
    return static_cast<int>(*value);
}

std::optional<dvec3> vector(const Arguments& arguments, const char* name) {
    const auto v = numbers(arguments, name, 3);
    return v ? std::optional(dvec3((*v)[0], (*v)[1], (*v)[2])) : std::nullopt;
}

std::optional<dvec4> section_plane(const Arguments& arguments) {
    std::optional<dvec4> plane;
    if (const auto v = numbers(arguments, "--section", 4)) plane = {(*v)[0], (*v)[1], (*v)[2], (*v)[3]};
    if (plane && !(length(dvec3(*plane)) > 0 && std::isfinite(length(*plane))))
        throw usage_error(
            "--section's A, B and C are the plane's normal, which needs a length; use one such as 0,0,1,0");
    return plane;
}

std::optional<ivec2> picture_size(const Arguments& arguments) {
    const auto given = arguments.value("--size");
    if (!given) return std::nullopt;
    const std::string text = lower_case(*given);
    const auto sides = split(text, 'x');
    ivec2 size;
    for (int i = 0; i < 2; ++i) {
        const auto side = sides.size() == 2 ? parse_integer(sides[i]) : std::nullopt;
        if (!side || *side < 1) throw bad_value("--size", *given, "WxH in pixels, such as 1920x1080");
        if (*side > largest_picture_side)
            throw usage_error(
                fmt::format("--size {} is past the limit of {} pixels a side", *given, largest_picture_side));
        size[i] = static_cast<int>(*side);
    }
    return size;
}

std::optional<std::size_t> choice_among(const Arguments& arguments, const char* name, Names names) {
    const auto text = arguments.value(name);
    if (!text) return std::nullopt;
    const auto found = std::ranges::find(names, lower_case(*text));
    if (found == names.end()) throw bad_value(name, *text, listed(names));
    return found - names.begin();
}

std::size_t place_of_name(const std::vector<std::string>& names, const std::string& wanted, const std::string& kind) {
    if (const auto found = std::ranges::find(names, wanted); found != names.end()) return found - names.begin();
    if (const auto number = parse_integer(wanted); number && *number >= 1 && *number <= std::ssize(names))
        return *number - 1;
    constexpr std::size_t most_listed = 20;
    throw usage_error("there is no " + kind + ' ' + excerpt(wanted) +
                      (names.empty()
                           ? ", nor any other"
                           : "; it may be " + listed(std::span(names).first(std::min(names.size(), most_listed)))));
}

void refuse_together(const Arguments& arguments, std::initializer_list<const char*> first,
                     std::initializer_list<const char*> second) {
    for (const char* a : first)
        for (const char* b : second)
            if (arguments.has(a) && arguments.has(b))
                throw usage_error(fmt::format("{} and {} contradict each other; give only one", a, b));
}

} // namespace frusta::cli
