#pragma once

#include <optional>
#include <string>

namespace frusta {

/// When a model's images are decoded.
enum class Decoding {
    together, ///< in parallel, once the rest has been read
    later,    ///< unless they are small, they are left for resolve_materials(), so that the shape can be shown
    never,    ///< they are all left for it
    in_turn   ///< each where the reader meets it, which can then do without a damaged one
};

/// The choices that a file may leave open. A format that has no such choice pays no heed to it.
struct ReadOptions {
    std::string member;              ///< which model of an archive; all that are not copies if it is empty
    std::optional<double> tolerance; ///< how far a CAD surface's triangles may lie from it, in the file's unit
    std::string variant;             ///< which of a glTF file's sets of materials; its default if it is empty
    bool still = false;              ///< leave the animations out
    Decoding decoding = Decoding::together;

    /// Tells apart the models that one file can give.
    [[nodiscard]] std::string choices() const;
    bool operator==(const ReadOptions&) const = default;
};

} // namespace frusta
