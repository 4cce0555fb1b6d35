#pragma once

#include "formats/reader.h"
#include "formats/store/zip.h"

namespace frusta {

/// The models in an archive as one: the member that the options name, or else all that are neither another's side
/// file nor a copy of another in a second format. `read_member` reads one of the archive's files.
[[nodiscard]] Model read_archive(const Source& source, Zip& zip,
                                 const std::function<Model(const Path&, const ReadOptions&)>& read_member);

} // namespace frusta
