#pragma once

#include "formats/reader.h"

#include <functional>

namespace frusta {

/// The points of a LAS file.
struct LasPoints {
    std::size_t start = 0, count = 0, record_size = 0;
    std::string_view compression; ///< LASzip's own record, if they are compressed
};

/// Takes whole records, from the one of that number on. It is called on several threads at once.
using TakeRecords = std::function<void(std::size_t first, std::string_view records)>;

/// Throws unless the file's chunks can hold that many points, so that it is worth making room for them.
void check_laz(const Source& source, const LasPoints& points);

void decompress_laz(const Source& source, const LasPoints& points, const TakeRecords& take);

} // namespace frusta
