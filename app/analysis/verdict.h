#pragma once

#include "analysis/checks.h"
#include "analysis/facts.h"

/// The checks of a solid, in the words that both the window and `frusta info` use. Nothing here starts a check.
namespace frusta {

struct CheckResult {
    Check check;
    std::shared_ptr<const Finding> finding; ///< null if it has not been run
};

[[nodiscard]] Fact fact_of(const CheckResult& result, const std::string& unit);

struct Verdict {
    std::vector<std::string> found, passed, unchecked;

    [[nodiscard]] bool green() const { return found.empty() && unchecked.empty(); }
    [[nodiscard]] std::string headline() const;

    /// "Found: …", "Passed: …" and "Not checked: …", as far as they have anything to name.
    [[nodiscard]] std::vector<Fact> lines() const;
};

/// It takes a result for each of the solid checks. The analysis may be null.
[[nodiscard]] Verdict verdict_on(const Analysis* analysis, std::span<const CheckResult> results,
                                 const std::string& unit);

} // namespace frusta
