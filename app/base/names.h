#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// An enumeration that users can spell has a function `spellings_of(Enum)` that pairs each value with its name. Scene
/// files, options and menus all take their words, and the order in which they offer them, from there.
namespace frusta {

using Names = std::span<const char* const>;

template <class Value>
struct Named {
    Value value;
    const char* name;
};

template <class Enum>
using Spellings = std::span<const Named<Enum>>;

template <class Enum>
concept NamedEnum = requires(Enum value) {
    spellings_of(value);
};

template <NamedEnum Enum>
[[nodiscard]] Names names_of(Enum) {
    static const std::vector<const char*> names = [] {
        std::vector<const char*> list(spellings_of(Enum{}).size());
        std::ranges::transform(spellings_of(Enum{}), list.begin(), &Named<Enum>::name);
        return list;
    }();
    return names;
}

/// Where it stands among the spellings.
template <NamedEnum Enum>
[[nodiscard]] std::size_t place_of(Enum value) {
    const Spellings<Enum> all = spellings_of(value);
    return std::ranges::find(all, value, &Named<Enum>::value) - all.begin();
}

template <NamedEnum Enum>
[[nodiscard]] const char* name_of(Enum value) {
    return spellings_of(value)[place_of(value)].name;
}

template <NamedEnum Enum>
[[nodiscard]] std::optional<Enum> named(std::string_view name) {
    for (const Named<Enum>& each : spellings_of(Enum{}))
        if (each.name == name) return each.value;
    return std::nullopt;
}

/// "a, b or c".
template <class Range>
[[nodiscard]] std::string listed(const Range& names, const std::string& last = "or") {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i)
        text += (i == 0 ? "" : i + 1 == names.size() ? ' ' + last + ' ' : ", ") + names[i];
    return text;
}

} // namespace frusta
