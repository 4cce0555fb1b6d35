#pragma once

#include "formats/reader.h"
#include "formats/text/text.h"

#include <functional>

/// The counts in a header may be wrong while the data is whole, or right while the data is cut short.
namespace frusta {

/// Throws unless `count` things of at least `bytes_each` can be in the bytes that are left, and are within the limit.
void check_count(const Source& source, std::int64_t count, const std::string& what, std::size_t bytes_each,
                 std::size_t bytes_left);

/// A closed surface has lost none of its faces, so it is plainly whole whatever a header says.
[[nodiscard]] bool is_closed(const PolygonModel& polygons);

struct Counts {
    std::int64_t vertices, faces;
    bool operator==(const Counts&) const = default;
};

/// Reads a text body of vertex lines and then face lines. If that fails or leaves lines over, and the lines
/// themselves tell other counts, it reads again with those and warns.
[[nodiscard]] PolygonModel read_counted(const TextReader& body, Counts declared,
                                        const std::function<PolygonModel(TextReader&, Counts)>& read);

} // namespace frusta
