#pragma once

#include "mesh/solid/shells.h"
#include "scene/colour_map.h"
#include "scene/loaded_model.h"

/// Work on a model that may take seconds. Each function does it unless the model has kept the answer. The window asks
/// the memos first, and leaves the work to another thread.
namespace frusta {

/// A defect, with what decides it.
struct Check {
    Defect defect = Defect::none;
    double limit = 0; ///< a length, or degrees
    UpAxis up = UpAxis::y;
    bool operator==(const Check&) const = default;
};

inline constexpr std::array solid_checks{Defect::crossings, Defect::floating_shells, Defect::thin_walls,
                                         Defect::overhangs};

/// The look's, or else what suits the model.
[[nodiscard]] double thin_limit(const Look& look, const Model& model);
[[nodiscard]] Check check_for(Defect defect, const Look& look, UpAxis up, const Model& model);

struct Studies {
    Memo<int, Surface> surface;
    Memo<int, Meetings> meetings;
    Memo<Check, Finding, 8> findings;
    Memo<std::pair<Check, std::optional<Index>>, LoadedModel> marks;
    Memo<Gauge, Field> fields;
    Memo<int, std::vector<Segment3>> seams;
};

[[nodiscard]] const Surface& surface_of(const LoadedModel& shape, Progress& progress);

/// For one of the solid checks.
std::shared_ptr<const Finding> finding_of(const LoadedModel& shape, const Check& check, Progress& progress);

/// How many places there are to step through, for any defect; nothing until that has been worked out.
[[nodiscard]] std::optional<std::size_t> places_if_known(const LoadedModel& shape, const Check& check);
void work_out(const LoadedModel& shape, const Check& check, Progress& progress);

/// See scene/defects.h.
[[nodiscard]] std::shared_ptr<const LoadedModel> marks_of(const LoadedModel& shape, const Check& check,
                                                          std::optional<Index> place);

std::shared_ptr<const Field> field_of(const LoadedModel& shape, const Gauge& gauge, Progress& progress);

} // namespace frusta
