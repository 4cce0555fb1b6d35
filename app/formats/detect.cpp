#include "formats/detect.h"

#include "base/strings.h"
#include "formats/encoding.h"
#include "formats/readers.h"
#include "formats/text.h"

#include <algorithm>

namespace frusta {
namespace {

using namespace std::string_view_literals;

bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

void refuse_impostors(const Source& source, const std::string& start) {
    const auto refuse = [&](bool is, const char* what) {
        if (is) throw file_error(source.path, what);
    };
    const std::string_view bytes = source.bytes;
    refuse(start.empty() && trimmed(source.text).empty(), "the file is empty");
    refuse(start.starts_with("version https://git-lfs"),
           "this is a Git LFS pointer, not the model itself; run 'git lfs pull' to fetch it");
    refuse(start.starts_with('<') && (holds(start, "<!doctype html") || holds(start, "<html") ||
                                      holds(start, "<body") || holds(start, "<head>")),
           "this is a web page (HTML), not a model; download the raw file instead");
    // A download that was given its full size first and then stopped ends in zeros, in the middle of a line.
    const std::size_t last = source.text.find_last_not_of('\0');
    if (last != std::string_view::npos && source.text.size() - last > 8 && source.text[last] != '\n' &&
        format_by_extension(source.path) == Format::obj && looks_like_text(source.text))
        throw byte_error(source.path, last + 1, "the file is truncated: from here on it holds only zeros");
    refuse(bytes.starts_with("\x1F\x8B\x08"), "this is a gzip archive; unpack it first");
    refuse(bytes.starts_with("\x89PNG") || bytes.starts_with("\xFF\xD8\xFF"), "this is an image, not a model");
}

/// By the first lines that say anything.
std::optional<Format> text_format(const Source& source) {
    TextReader text(source.path, source.text.substr(0, 1 << 16));
    int rows_of_numbers = 0;
    for (int line = 0; line < 200 && text.next_line(); ++line) {
        const std::string word = lower_case(text.word());
        if (line == 0 && word == "ply") return Format::ply;
        if (const auto at = word.find("off"); line == 0 && at <= 5 && word.find_first_not_of("stcn4") == at &&
                                              word.find_first_not_of("0123456789", at + 3) == std::string::npos)
            return Format::off;
        if ((line == 0 && word == "solid") || (word == "facet" && text.holds("normal"))) return Format::stl;
        if (word == "mtllib" || ((word == "v" || word == "vn" || word == "vt") && parse_number(text.peek())))
            return Format::obj;
        if (word.find_first_not_of("0123456789+-.,;e\"") == std::string::npos) ++rows_of_numbers;
    }
    const auto named = format_by_extension(source.path);
    return rows_of_numbers > 0 && named != Format::off && (!named || rows_of_numbers >= 3) ? std::optional(Format::xyz)
                                                                                           : std::nullopt;
}

std::optional<Format> format_by_content(const Source& source, const std::string& start) {
    const std::string_view bytes = source.bytes;
    if (bytes.starts_with("glTF")) return Format::glb;
    if (bytes.starts_with("Kaydara FBX Binary") || start.starts_with("; fbx") || holds(start, "fbxheaderextension"))
        return Format::fbx;
    if (bytes.starts_with("PK\3\4")) return Format::three_mf;
    if (bytes.size() > 8 && bytes.starts_with("MM") && (bytes.substr(6, 2) == "\2\0"sv || bytes.substr(6, 2) == "=="))
        return Format::three_ds;
    if (start.starts_with("ply\n") || start.starts_with("ply\r")) return Format::ply;
    if (start.starts_with('<') && holds(start, "<collada")) return Format::dae;
    if (start.starts_with('{') && holds(source.text, "\"asset\"")) return Format::gltf;
    if (looks_like_text(source.text)) return text_format(source);
    const bool whole_records = bytes.size() > 84 && (bytes.size() - 84) % 50 == 0;
    return whole_records && !format_by_extension(source.path) ? std::optional(Format::stl) : std::nullopt;
}

} // namespace

Names names_of(Format) {
    static constexpr std::array names{"obj", "stl", "ply", "off", "xyz", "gltf", "glb", "fbx", "dae", "3ds", "3mf"};
    return names;
}

std::optional<Format> format_by_extension(const Path& file) {
    const std::string extension = extension_of(file);
    if (extension == ".coff" || extension == ".noff") return Format::off;
    if (extension == ".pts" || extension == ".xyzrgb" || extension == ".xyzn") return Format::xyz;
    return extension.empty() ? std::nullopt : named<Format>(extension.substr(1));
}

Format detect_format(const Source& source) {
    if (has_binary_stl_size(source.bytes)) return Format::stl;
    const std::string start = lower_case(trimmed(source.text.substr(0, 4096)));
    refuse_impostors(source, start);
    if (const auto format = format_by_content(source, start)) return *format;
    const auto format = extension_of(source.path) == ".csv" ? Format::xyz : format_by_extension(source.path);
    if (!format)
        throw file_error(source.path, "this is not a model that Frusta knows; it reads " + listed(names_of(Format{})));
    if (!looks_like_text(source.text) && (format == Format::obj || format == Format::xyz)) {
        const auto place =
            std::ranges::find_if(source.bytes, [](unsigned char c) { return c < '\t'; }) - source.bytes.begin();
        throw byte_error(source.path, place,
                         std::string("binary data stands where the text of an ") + name_of(*format) + " file should");
    }
    return *format;
}

} // namespace frusta
