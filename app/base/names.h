#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>

/// An enumeration that users can spell has a function `names_of(Enum)` that lists its names in order. Scene files,
/// options and menus all take their words from there.
namespace frusta {

using Names = std::span<const char* const>;

template <class Enum>
concept NamedEnum = requires(Enum value) {
    names_of(value);
};

template <NamedEnum Enum>
[[nodiscard]] const char* name_of(Enum value) {
    return names_of(value)[static_cast<std::size_t>(value)];
}

template <NamedEnum Enum>
[[nodiscard]] std::optional<Enum> named(std::string_view name) {
    const Names names = names_of(Enum{});
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) return std::nullopt;
    return static_cast<Enum>(found - names.begin());
}

/// "a, b or c".
template <class Range>
[[nodiscard]] std::string listed(const Range& names) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i)
        text += std::string(i == 0 ? "" : i + 1 == names.size() ? " or " : ", ") + names[i];
    return text;
}

} // namespace frusta
