#include "formats/store/gzip.h"

#include <zlib.h>

namespace frusta {

Array<char> gunzip(const Source& source) {
    constexpr int gzip_only = 16;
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
