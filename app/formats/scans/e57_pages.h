#pragma once

#include "formats/reader.h"

namespace frusta {

/// An E57 file is cut into pages, each of which ends in a checksum. This reads across them.
class E57Pages {
public:
    /// Checks the file's header.
    explicit E57Pages(const Source& source);

    /// Places are physical: they count the checksums too. Reading moves `place` on.
    [[nodiscard]] std::string read(std::uint64_t& place, std::uint64_t size, const char* what);

    [[nodiscard]] std::string xml();

private:
    void check_page(std::size_t page);

    const Source& source_;
    std::size_t page_size_ = 0;
    std::optional<std::size_t> last_checked_;
};

} // namespace frusta
