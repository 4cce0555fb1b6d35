#pragma once

#include "base/error.h"
#include "base/math.h"
#include "base/strings.h"
#include "cli/options.h"

/// Interpreting the values of options. A wrong one is a usage error that shows the right form.
namespace frusta::cli {

[[nodiscard]] Error bad_value(std::string_view name, std::string_view value, std::string_view wanted = {});

/// From `least` to `most` finite numbers, separated by commas.
[[nodiscard]] std::vector<double> numbers_in(const Arguments::Given& option, std::size_t least, std::size_t most);

[[nodiscard]] std::optional<std::vector<double>> numbers(const Arguments& arguments, const char* name,
                                                         std::size_t count);
[[nodiscard]] std::optional<double> number(const Arguments& arguments, const char* name);
[[nodiscard]] std::optional<int> whole_number(const Arguments& arguments, const char* name, int least, int most);
[[nodiscard]] std::optional<dvec3> vector(const Arguments& arguments, const char* name);
[[nodiscard]] std::optional<ivec2> picture_size(const Arguments& arguments);

/// That of --section.
[[nodiscard]] std::optional<dvec4> section_plane(const Arguments& arguments);

/// Which of the names is given.
[[nodiscard]] std::optional<std::size_t> choice_among(const Arguments& arguments, const char* name, Names names);

template <NamedEnum Enum>
[[nodiscard]] std::optional<Enum> choice(const Arguments& arguments, const char* name) {
    const auto place = choice_among(arguments, name, names_of(Enum{}));
    return place ? std::optional(spellings_of(Enum{})[*place].value) : std::nullopt;
}

/// By name, or counted from 1. `kind` says what they are, for the error.
[[nodiscard]] std::size_t place_of_name(const std::vector<std::string>& names, const std::string& wanted,
                                        const std::string& kind);

template <class Item>
[[nodiscard]] const Item& choose(const std::vector<Item>& candidates, const std::string& wanted,
                                 const std::string& kind) {
    std::vector<std::string> names(candidates.size());
    std::ranges::transform(candidates, names.begin(), &Item::name);
    return candidates[place_of_name(names, wanted, kind)];
}

/// Throws if one of `first` and one of `second` were both given.
void refuse_together(const Arguments& arguments, std::initializer_list<const char*> first,
                     std::initializer_list<const char*> second);

} // namespace frusta::cli
