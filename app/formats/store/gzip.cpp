#include "formats/store/gzip.h"

#include <zlib.h>

namespace frusta {

namespace {

constexpr int gzip_only = 16;

} // namespace

std::string gzipped(std::string_view bytes) {
    constexpr int usual_memory = 8;
    constexpr std::size_t piece = 1 << 20;
    z_stream stream{};
    if (deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, MAX_WBITS + gzip_only, usual_memory,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
    std::string packed;
    for (int status = Z_OK; status != Z_STREAM_END;) {
        const std::size_t size = packed.size(), offered = std::min(piece, bytes.size());
        packed.resize(size + piece);
        stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        stream.avail_in = static_cast<uInt>(offered);
        stream.next_out = reinterpret_cast<Bytef*>(packed.data() + size);
        stream.avail_out = piece;
        status = deflate(&stream, offered == bytes.size() ? Z_FINISH : Z_NO_FLUSH);
        bytes.remove_prefix(offered - stream.avail_in);
        packed.resize(size + piece - stream.avail_out);
    }
    return packed;
}

std::optional<std::string> gunzipped(std::string_view packed, std::size_t most) {
    std::string content(most + 1, '\0');
    z_stream stream{.next_in = reinterpret_cast<const Bytef*>(packed.data()),
                    .avail_in = static_cast<uInt>(packed.size()),
                    .next_out = reinterpret_cast<Bytef*>(content.data()),
                    .avail_out = static_cast<uInt>(content.size())};
    if (inflateInit2(&stream, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
    const int status = inflate(&stream, Z_FINISH);
    inflateEnd(&stream);
    content.erase(content.size() - stream.avail_out);
    return status == Z_STREAM_END || content.size() > most ? std::optional(std::move(content)) : std::nullopt;
}

Array<char> gunzip(const Source& source) {
    constexpr std::size_t piece = 1 << 20;
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + gzip_only) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);

    const std::string_view packed = source.bytes;
    Array<char> content;
    for (std::size_t at = 0;;) {
        const std::size_t size = content.size(), offered = std::min(piece, packed.size() - at);
        source.budget.check_unpacking(source.path, static_cast<double>(at), static_cast<double>(size));
        source.progress.report(0.3 * static_cast<double>(at) / static_cast<double>(packed.size()));
        content.resize(size + piece);
        stream.next_in = reinterpret_cast<const Bytef*>(packed.data() + at);
        stream.avail_in = static_cast<uInt>(offered);
        stream.next_out = reinterpret_cast<Bytef*>(content.data() + size);
        stream.avail_out = piece;
        const int status = inflate(&stream, Z_NO_FLUSH);
        at += offered - stream.avail_in;
        content.resize(size + piece - stream.avail_out);
        source.budget.spend(static_cast<double>(content.size() - size));
        if (status == Z_STREAM_END && !is_gzip(packed.substr(at))) return content;
        if (status == Z_STREAM_END)
            inflateReset(&stream);
        else if (status == Z_MEM_ERROR)
            throw std::bad_alloc();
        else if (status == Z_BUF_ERROR)
            throw byte_error(source.path, packed.size(), "the file is truncated: its gzip data has no end");
        else if (status != Z_OK)
            throw byte_error(source.path, at,
                             std::string("its gzip data is damaged: ") +
                                 (stream.msg != nullptr ? stream.msg : "no cause given"));
    }
}

} // namespace frusta
