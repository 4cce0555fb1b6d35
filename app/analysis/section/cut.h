#pragma once

#include "analysis/section/section.h"

namespace frusta {

/// A section, and the same as a model that can be drawn and picked: its cap as triangles, with the parts and materials
/// that they were cut from, and its outline as lines.
struct Cut {
    Section section;
    std::shared_ptr<const Model> model;

    [[nodiscard]] std::size_t bytes() const { return bytes_in(section.outline, section.cap, model); }
};

/// The plane is in the file's coordinates.
[[nodiscard]] Task<Cut> cut_of(const Shape& shape, dvec4 plane);

} // namespace frusta
