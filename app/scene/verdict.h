#pragma once

#include "scene/studies.h"

/// The checks of a solid, in the words that both the window and `frusta info` use. Nothing here starts a check.
namespace frusta {

[[nodiscard]] Fact fact_of(const LoadedModel& shape, const Check& check, const std::string& unit);

/// Nothing until the crossings have been looked for.
[[nodiscard]] std::optional<bool> overlaps(const LoadedModel& shape);

struct Verdict {
    std::vector<std::string> found, passed, unchecked;

    [[nodiscard]] bool green() const { return found.empty() && unchecked.empty(); }
    [[nodiscard]] std::string headline() const;

    /// "Found: …", "Passed: …" and "Not checked: …", as far as they have anything to name.
    [[nodiscard]] std::vector<Fact> lines() const;
};

/// `checks` are the solid checks, with their limits.
[[nodiscard]] Verdict verdict_on(const LoadedModel& shape, std::span<const Check> checks, const std::string& unit);

} // namespace frusta
