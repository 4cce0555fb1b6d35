#pragma once

#include <optional>
#include <string>

namespace frusta {

/// The choices that a file may leave open. A format that has no such choice pays no heed to it.
struct ReadOptions {
    std::string member;              ///< which model of an archive; all that are not copies if it is empty
    std::optional<double> tolerance; ///< how far a CAD surface's triangles may lie from it, in the file's unit
    std::string variant;             ///< which of a glTF file's sets of materials; its default if it is empty
    bool still = false;              ///< leave the animations out
    bool operator==(const ReadOptions&) const = default;
};

} // namespace frusta
