#pragma once

#include "mesh/posing/shape.h"

#include <set>

/// Finding a model's parts again after its file has been written anew, when their numbers may have changed.
namespace frusta {

/// What a part's number stood for.
struct PartName {
    Index part = 0;
    std::string name;
    // The rest tells apart the parts of one name.
    std::string within;             ///< the names of the parts above it
    std::optional<dvec3> center;    ///< of its box
    Index place = 0, namesakes = 1; ///< among all of its name, from 0, and how many those are

    bool operator==(const PartName&) const = default;
};

[[nodiscard]] std::vector<PartName> names_of_parts(const std::shared_ptr<const Model>& model,
                                                   const std::set<Index>& parts);

/// The numbers that each has now: none if it has gone, and several if it has been divided.
[[nodiscard]] std::map<Index, std::vector<Index>> find_parts(const std::shared_ptr<const Model>& model,
                                                             const std::vector<PartName>& names);

} // namespace frusta
