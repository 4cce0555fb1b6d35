#include "formats/scans/e57_pages.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {
namespace {

constexpr std::size_t checksum_size = 4;

/// Castagnoli's CRC, four bytes at a time. A page's size is a multiple of that.
std::uint32_t crc32c(std::string_view bytes) {
    static const auto tables = [] {
        std::array<std::array<std::uint32_t, 256>, 4> all{};
        for (std::uint32_t byte = 0; byte < 256; ++byte)
            for (std::uint32_t crc = byte; auto& table : all) {
                for (int bit = 0; bit < 8; ++bit)
                    crc = crc >> 1 ^ ((crc & 1) != 0 ? 0x82F63B78 : 0);
                table[byte] = crc;
            }
        return all;
    }();
    std::uint32_t crc = 0xFFFFFFFF;
    for (std::size_t at = 0; at < bytes.size(); at += 4) {
        crc ^= stored_at<std::uint32_t>(&bytes[at]);
        crc = tables[3][crc & 255] ^ tables[2][crc >> 8 & 255] ^ tables[1][crc >> 16 & 255] ^ tables[0][crc >> 24];
    }
    return ~crc;
}

} // namespace

E57Pages::E57Pages(const Source& source) : source_(source) {
    constexpr std::size_t header_size = 48;
    const std::string_view bytes = source.bytes;
    if (!bytes.starts_with("ASTM-E57")) throw byte_error(source.path, 0, "this does not begin as an E57 file does");
    const std::uint64_t length = bytes.size() < header_size ? header_size : stored_at<std::uint64_t>(&bytes[16]);
    if (length > bytes.size())
        throw byte_error(source.path, bytes.size(),
                         fmt::format("the file is truncated: it should have {} bytes", length));
    const auto size = stored_at<std::uint64_t>(&bytes[40]);
    if (size < 2 * header_size || size > bytes.size() || size % 4 != 0)
        throw byte_error(source.path, 40, fmt::format("its pages cannot have {} bytes", size));
    page_size_ = static_cast<std::size_t>(size);
}

void E57Pages::check_page(std::size_t page) {
    if (std::exchange(last_checked_, page) == page) return;
    const std::string_view bytes = source_.bytes.substr(page * page_size_, page_size_);
    const std::size_t content = page_size_ - checksum_size;
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION // a fuzzer cannot keep checksums right
    if (crc32c(bytes.substr(0, content)) != big_endian_at<std::uint32_t>(&bytes[content]))
        throw byte_error(source_.path, page * page_size_,
                         "the page that begins here is damaged: its checksum is wrong");
#else
    std::ignore = crc32c(bytes.substr(0, content));
#endif
}

std::string E57Pages::read(std::uint64_t& place, std::uint64_t size, const char* what) {
    const std::size_t content = page_size_ - checksum_size, pages = source_.bytes.size() / page_size_;
    std::string bytes;
    while (bytes.size() < size) {
        if (place / page_size_ >= pages || place % page_size_ >= content || size > source_.bytes.size())
            throw byte_error(source_.path,
                             static_cast<std::size_t>(std::min<std::uint64_t>(place, source_.bytes.size())),
                             fmt::format("the file is truncated or damaged: {} should be here", what));
        const auto at = static_cast<std::size_t>(place);
        check_page(at / page_size_);
        const std::size_t piece = std::min(static_cast<std::size_t>(size) - bytes.size(), content - at % page_size_);
        bytes += source_.bytes.substr(at, piece);
        place += piece + ((at + piece) % page_size_ == content ? checksum_size : 0);
    }
    return bytes;
}

std::string E57Pages::xml() {
    auto place = stored_at<std::uint64_t>(&source_.bytes[24]);
    return read(place, stored_at<std::uint64_t>(&source_.bytes[32]), "its description in XML");
}

} // namespace frusta
