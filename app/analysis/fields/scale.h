#pragma once

#include "analysis/fields/mapping.h"
#include "draw/pane.h"

namespace frusta {

using MappedFields = std::vector<std::shared_ptr<const MappedField>>;

/// The range and the colours that a shot's look gives its models' fields.
[[nodiscard]] ColourMap colour_map_for(const MappedFields& fields, const Shot& shot);

/// The share of the surface in each of so many equal stretches. The first and the last also have what lies beyond.
[[nodiscard]] std::vector<double> histogram_of(const MappedFields& fields, double low, double high, std::size_t bins);

} // namespace frusta
