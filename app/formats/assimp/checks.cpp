#include "base/strings.h"
#include "formats/assimp/import.h"
#include "formats/text/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta {
namespace {

void require_length(const Source& source, std::size_t at) {
    const std::string_view bytes = source.bytes;
    if (bytes.size() < at + 4) throw byte_error(source.path, bytes.size(), "the file is truncated inside its header");
    if (const std::size_t length = stored_at<std::uint32_t>(bytes.data() + at); length > bytes.size())
        throw byte_error(source.path, bytes.size(),
                         fmt::format("the file is truncated: its header promises {} bytes", grouped(length)));
}

void require_fbx_7(const Source& source, std::int64_t version) {
    if (version > 0 && version < 7000)
        throw file_error(source.path,
                         fmt::format("this is FBX {}, which is not read; export it as FBX 7 (2011 or later) or as glTF",
                                     version / 1000));
}

void check_text_fbx(const Source& source) {
    const std::string_view text = source.text;
    constexpr std::string_view key = "FBXVersion:";
    if (const std::size_t at = text.find(key); at != std::string_view::npos)
        require_fbx_7(source,
                      parse_integer(TextReader({}, text.substr(at + key.size(), 20)).word_on_any_line()).value_or(0));
    if (text.starts_with("; FBX 6")) require_fbx_7(source, 6000);
    if (std::ranges::count(text, '{') > std::ranges::count(text, '}'))
        throw line_error(source.path, 1 + std::ranges::count(text, '\n'),
                         "the file is truncated: a block is not closed");
}

} // namespace

void check_container(const Source& source, Format format) {
    if (format == Format::three_ds) return require_length(source, 2);
    if (!source.bytes.starts_with("Kaydara")) return check_text_fbx(source);
    constexpr std::size_t version_place = 23, first_record = 27;
    if (source.bytes.size() >= first_record)
        require_fbx_7(source, stored_at<std::uint32_t>(source.bytes.data() + version_place));
    // Each top-level record begins with the place of its end, and the list ends with a zero.
    for (std::size_t at = first_record, end = 0;; at = end) {
        require_length(source, at);
        end = stored_at<std::uint32_t>(source.bytes.data() + at);
        if (end <= at) return;
    }
}

} // namespace frusta
