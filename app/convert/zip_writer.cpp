#include "convert/zip_writer.h"

#include "base/error.h"

#include <zlib.h>

namespace frusta {
namespace {

/// Each number in so many bytes, the lowest first.
std::string zip_numbers(std::initializer_list<std::pair<std::size_t, int>> numbers) {
    std::string bytes;
    for (const auto& [number, size] : numbers)
        for (int i = 0; i < size; ++i)
            bytes += static_cast<char>(number >> 8 * i);
    return bytes;
}

} // namespace

void ZipWriter::add(const std::string& name, const std::function<void(Spool&)>& fill) {
    z_stream stream{};
    if (deflateInit2(&stream, 4, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> ending(&stream, deflateEnd);
    std::string packed;
    uLong checksum = 0;
    std::uint64_t size = 0;
    const auto pack = [&](std::string_view bytes, int mode) {
        stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
        stream.avail_in = static_cast<uInt>(bytes.size());
        if (!bytes.empty()) checksum = crc32(checksum, stream.next_in, stream.avail_in);
        size += bytes.size();
        std::array<char, 1 << 14> room{};
        do {
            stream.next_out = reinterpret_cast<Bytef*>(room.data());
            stream.avail_out = room.size();
            deflate(&stream, mode);
            packed.append(room.data(), room.size() - stream.avail_out);
        } while (stream.avail_out == 0);
        if (std::max<std::uint64_t>(size, std::uint64_t{offset_} + packed.size()) > 0xFFFF'0000 || count_ >= 0xFFFF)
            throw file_error(file_.path(), "would hold more than 4 GB; simplify the model, or write PLY");
    };
    Spool out([&](std::string_view bytes) { pack(bytes, Z_NO_FLUSH); }, progress_);
    fill(out);
    out.flush();
    pack({}, Z_FINISH);

    constexpr int version = 20, deflated = 8, first_of_1980 = 0x21;
    const std::string facts = zip_numbers({{version, 2},
                                           {0, 2},
                                           {deflated, 2},
                                           {0, 2},
                                           {first_of_1980, 2},
                                           {checksum, 4},
                                           {packed.size(), 4},
                                           {static_cast<std::size_t>(size), 4},
                                           {name.size(), 2},
                                           {0, 2}});
    const std::string header = "PK\3\4" + facts + name;
    directory_ += "PK\1\2" + zip_numbers({{version, 2}}) + facts +
                  zip_numbers({{0, 2}, {0, 2}, {0, 2}, {0, 4}, {offset_, 4}}) + name;
    file_.write(header);
    file_.write(packed);
    offset_ += header.size() + packed.size();
    ++count_;
}

void ZipWriter::finish() {
    file_.write(directory_ + "PK\5\6" +
                zip_numbers({{0, 4}, {count_, 2}, {count_, 2}, {directory_.size(), 4}, {offset_, 4}, {0, 2}}));
}

} // namespace frusta
