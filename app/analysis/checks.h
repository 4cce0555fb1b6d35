#pragma once

#include "analysis/solid/finding.h"
#include "draw/look.h"

namespace frusta {

/// A defect, with what decides it.
struct Check {
    Defect defect = Defect::none;
    double limit = 0; ///< a length, or degrees
    UpAxis up = UpAxis::y;
    [[nodiscard]] auto inputs() const { return std::tie(defect, limit, up); }
    [[nodiscard]] bool is_of_solid() const;
};

inline constexpr std::array solid_checks{Defect::crossings, Defect::floating_shells, Defect::thin_walls,
                                         Defect::overhangs};

/// Above so many triangles, a check waits until it is asked for.
inline constexpr std::size_t most_checked_unasked = 10'000'000;

/// The look's, or else what suits the model.
[[nodiscard]] double thin_limit(const Look& look, const Model& model);
[[nodiscard]] Check check_for(Defect defect, const Look& look, UpAxis up, const Model& model);

/// For one of the solid checks.
[[nodiscard]] Task<Finding> finding_of(const Shape& shape, const Check& check);

/// How many places there are to step through, for any defect; nothing until that has been worked out.
[[nodiscard]] std::optional<std::size_t> places_if_known(const Shape& shape, const Check& check);

/// What to light up for one place, counted from 0, or for all; see marks.h.
[[nodiscard]] Task<Model> marks_of(const Shape& shape, const Check& check, std::optional<Index> place);

} // namespace frusta
