#include "formats/scans/laz.h"

#include "base/parallel.h"
#include "base/strings.h"

#include <bytestreamin_array.hpp>
#include <bytestreamout_array.hpp>
#include <fmt/format.h>
#include <lasreadpoint.hpp>
#include <laswritepoint.hpp>

/// LASzip gives each point as a list of items, which its own writer of plain points turns back into the file's record.
namespace frusta {
namespace {

constexpr std::uint32_t chunks_vary = 0xFFFFFFFF;

/// From version 3 an item is packed in layers, and LASzip crashes on one whose compressor has none.
bool has_misplaced_layers(const LASzip& scheme) {
    bool layered = false;
    for (const LASitem& item : std::span(scheme.items, scheme.num_items))
        layered = layered || item.version >= 3;
    return layered && scheme.compressor != LASZIP_COMPRESSOR_LAYERED_CHUNKED;
}

void read_scheme(const Source& source, const LasPoints& points, LASzip& scheme) {
    constexpr std::size_t head = 34, each = 6;
    std::string record(points.compression);
    // The library laz-rs numbers its waveforms 2, though it packs them as LASzip packs its 1.
    for (std::size_t item = head; item + each <= record.size(); item += each)
        if (record[item] == LASitem::WAVEPACKET13) record[item + 4] = 1;
    if (record.size() < head + each || record.size() != head + each * stored_at<std::uint16_t>(&record[head - 2]) ||
        !scheme.unpack(reinterpret_cast<const U8*>(record.data()), static_cast<I32>(record.size())) ||
        !scheme.check(static_cast<U16>(points.record_size)) || scheme.compressor == LASZIP_COMPRESSOR_NONE ||
        (scheme.chunk_size == 0 && scheme.compressor != LASZIP_COMPRESSOR_POINTWISE) || has_misplaced_layers(scheme))
        throw byte_error(source.path, points.compression.data() - source.bytes.data(),
                         std::string("LASzip cannot read this kind of compression: ") +
                             (scheme.get_error() != nullptr ? printable(scheme.get_error()) : "its record is damaged"));
}

/// The number of chunks, or nothing if the file has no table of them.
std::optional<std::size_t> chunks_in(const Source& source, const LasPoints& points, const LASzip& scheme) {
    const std::string_view bytes = source.bytes;
    if (scheme.compressor == LASZIP_COMPRESSOR_POINTWISE) return std::nullopt;
    const auto cut_short = [&] {
        return byte_error(source.path, bytes.size(), "the file is truncated: it ends before its table of chunks");
    };
    if (bytes.size() - points.start < 16) throw cut_short();
    auto table = stored_at<std::uint64_t>(&bytes[points.start]);
    if (table == points.start) return std::nullopt; // its writer was interrupted
    if (table == ~std::uint64_t{0}) table = stored_at<std::uint64_t>(&bytes[bytes.size() - 8]);
    if (table > bytes.size() - 8) throw cut_short();
    const std::size_t count = stored_at<std::uint32_t>(&bytes[table + 4]);
    if (table < points.start || stored_at<std::uint32_t>(&bytes[table]) != 0 ||
        count > (table - points.start) / points.record_size + 1)
        throw byte_error(source.path, table, "its table of chunks is damaged");
    return count;
}

void decompress_stretch(const Source& source, const LasPoints& points, std::size_t first, std::size_t end,
                        const TakeRecords& take) {
    constexpr std::size_t at_once = 4096, room_of_an_item = 256;
    LASzip scheme;
    read_scheme(source, points, scheme);
    ByteStreamInArrayLE input(reinterpret_cast<const U8*>(source.bytes.data()), std::ssize(source.bytes));
    ByteStreamOutArrayLE output(static_cast<I64>(at_once * points.record_size));
    LASreadPoint reader;
    LASwritePoint writer;
    std::vector<std::vector<std::uint64_t>> storage;
    std::vector<U8*> items;
    for (const LASitem& item : std::span(scheme.items, scheme.num_items))
        items.push_back(reinterpret_cast<U8*>(storage.emplace_back((item.size + room_of_an_item) / 8).data()));
    const auto damaged = [&](std::size_t point) {
        return byte_error(source.path, static_cast<std::size_t>(input.tell()),
                          fmt::format("the file is truncated or damaged at point {} of {}: {}", grouped(point + 1),
                                      grouped(points.count),
                                      reader.error() != nullptr ? reader.error() : "it cannot be decompressed"));
    };
    if (input.seek(static_cast<I64>(points.start)) == 0 || reader.setup(scheme.num_items, scheme.items, &scheme) == 0 ||
        reader.init(&input) == 0 || writer.setup(scheme.num_items, scheme.items) == 0 || writer.init(&output) == 0 ||
        (first > 0 && reader.seek(0, static_cast<U32>(first)) == 0))
        throw damaged(first);
    const auto start = static_cast<std::size_t>(input.tell());
    for (; first < end; first += at_once) {
        source.progress.check();
        const std::size_t count = std::min(at_once, end - first);
        output.seek(0);
        for (std::size_t i = 0; i < count; ++i) {
            if (reader.read(items.data()) == 0) throw damaged(first + i);
            if (scheme.items[0].type == LASitem::POINT14) items[0][22] |= 1; // LASzip's mark for the newer layout
            writer.write(items.data());
        }
        take(first, {reinterpret_cast<const char*>(output.getData()), count * points.record_size});
    }
    if (end == points.count && reader.check_end() == 0) throw damaged(end - 1);
    source.done_with(source.bytes.substr(start, static_cast<std::size_t>(input.tell()) - start));
}

} // namespace

void check_laz(const Source& source, const LasPoints& points) {
    constexpr double most_in_a_byte = 1000; // even if they are all alike
    LASzip scheme;
    read_scheme(source, points, scheme);
    const auto chunks = chunks_in(source, points, scheme);
    double room = most_in_a_byte * static_cast<double>(source.bytes.size() - points.start);
    if (chunks) room = std::min(room, static_cast<double>(*chunks) * scheme.chunk_size);
    if (static_cast<double>(points.count) > room)
        throw byte_error(
            source.path, source.bytes.size(),
            fmt::format("the file is truncated: the header promises {} points, but there is room for at most {}",
                        grouped(points.count), grouped(static_cast<std::size_t>(room))));
}

void decompress_laz(const Source& source, const LasPoints& points, const TakeRecords& take) {
    constexpr std::size_t wanted = 400'000;
    LASzip scheme;
    read_scheme(source, points, scheme);
    // Decompressing can only begin where a chunk does, so where their sizes vary, some points are passed over twice.
    const std::size_t chunk = scheme.chunk_size,
                      length = !chunks_in(source, points, scheme) ? points.count + 1
                               : chunk == chunks_vary             ? 4 * wanted
                                                                  : std::max(wanted / chunk * chunk, chunk),
                      stretches = points.count / length + (points.count % length > 0 ? 1 : 0);
    share_out(stretches, most_threads(), [&](std::size_t i) {
        source.progress.report(0.8 * static_cast<double>(i) / static_cast<double>(stretches));
        try {
            decompress_stretch(source, points, i * length, i * length + std::min(length, points.count - i * length),
                               take);
        } catch (int) { // LASzip's own kind of failure
            throw byte_error(source.path, points.start,
                             "the file is truncated or damaged: its points cannot be decompressed");
        }
    });
}

} // namespace frusta
