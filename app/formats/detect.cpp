#include "formats/detect.h"

#include "base/strings.h"
#include "formats/images/png_text.h"
#include "formats/readers.h"
#include "formats/store/gzip.h"
#include "formats/store/zip.h"
#include "formats/text/encoding.h"
#include "formats/text/text.h"
#include "formats/unread.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

namespace frusta {
namespace {

void refuse_impostors(const Source& source, const std::string& start) {
    const auto refuse = [&](bool is, const char* what) {
        if (is) throw file_error(source.path, what);
    };
    const std::string_view bytes = source.bytes;
    refuse(start.empty() && trimmed(source.text).empty(), "the file is empty");
    refuse(start.starts_with("version https://git-lfs"),
           "this is a Git LFS pointer, not the model itself; run 'git lfs pull' to fetch it");
    const bool x3d = holds(start, "<x3d") && !holds(start, "<html"); // which has a head too
    refuse(start.starts_with('<') && !x3d &&
               (holds(start, "<!doctype html") || holds(start, "<html") || holds(start, "<body") ||
                holds(start, "<head>")),
           "this is a web page (HTML), not a model; download the raw file instead");
    // A download that was given its full size first and then stopped ends in zeros, in the middle of a line.
    const std::size_t last = source.text.find_last_not_of('\0');
    if (last != std::string_view::npos && source.text.size() - last > 8 && source.text[last] != '\n' &&
        format_by_extension(source.path) == Format::obj && looks_like_text(source.text))
        throw byte_error(source.path, last + 1, "the file is truncated: from here on it holds only zeros");
    if (const auto kind = unread_kind_in(bytes)) throw file_error(source.path, *kind);
    refuse(!is_zip(bytes) && holds(start, "file_schema") && holds(start, "'ifc"), unread_kind_of("a.ifc")->c_str());
    refuse(start.starts_with("# 3d point list") || start.starts_with("# image list with") ||
               start.starts_with("# camera list with") || without_gz(source.path).filename() == "points3D.bin" ||
               without_gz(source.path).filename() == "points3D.txt",
           "this is one file of a COLMAP model, which is opened from a folder that has its cameras, images and "
           "points3D under those names");
    refuse(bytes.starts_with("\xABKTX"),
           "this is a KTX texture, which is neither a model nor read; open the model that uses it");
    refuse(is_png(bytes) || bytes.starts_with("\xFF\xD8\xFF"), "this is an image, not a model");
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
    const auto named = format_by_extension(without_gz(source.path));
    // Rows of numbers are part of many formats, whose own readers can say what is wrong.
    using enum Format;
    if (named && std::ranges::count(std::array{step, iges, vrml, x3d, dxf, pcd, ptx, vtk, vtp, vtu, msh}, *named) > 0)
        return std::nullopt;
    return rows_of_numbers > 0 && named != Format::off && (!named || rows_of_numbers >= 3) ? std::optional(Format::xyz)
                                                                                           : std::nullopt;
}

std::optional<Format> format_by_content(const Source& source, const std::string& start) {
    const std::string_view bytes = source.bytes;
    if (is_zip(bytes)) return Format::zip;
    if (is_gzip(bytes)) return Format::gz;
    for (const FormatRow& row : format_table())
        if (!row.magic.empty() && bytes.starts_with(row.magic)) return row.format;
    for (const FormatRow& row : format_table())
        if (row.recognises != nullptr && row.recognises(source, start)) return row.format;
    if (looks_like_text(source.text)) return text_format(source);
    const bool whole_records = bytes.size() > 84 && (bytes.size() - 84) % 50 == 0;
    return whole_records && !format_by_extension(source.path) ? std::optional(Format::stl) : std::nullopt;
}

} // namespace

std::optional<Format> format_by_extension(const Path& file) {
    const std::string extension = extension_of(file);
    for (const FormatRow& row : format_table())
        if (!extension.empty() && std::ranges::count(split(row.other_extensions, ' '), extension) > 0)
            return row.format;
    return extension.empty() ? std::nullopt : named<Format>(extension.substr(1));
}

Path without_gz(const Path& file) {
    return extension_of(file) == ".gz" ? file.parent_path() / file.stem() : file;
}

std::vector<std::string> model_extensions() {
    std::vector<std::string> all;
    for (const FormatRow& row : format_table()) {
        all.push_back(std::string(".") + row.name);
        for (const std::string_view other : split(row.other_extensions, ' '))
            if (!other.empty()) all.emplace_back(other);
    }
    return all;
}

bool has_model_extension(const Path& file) {
    return format_by_extension(without_gz(file)).has_value();
}

Format detect_format(const Source& source) {
    if (has_binary_stl_size(source.bytes)) return Format::stl;
    // Nothing but its name tells it, and it may begin with any bytes.
    if (format_by_extension(without_gz(source.path)) == Format::splat && !looks_like_text(source.bytes) &&
        !source.bytes.starts_with("ply") && !is_gzip(source.bytes))
        return Format::splat;
    const std::string start = lower_case(trimmed(source.text.substr(0, 4096)));
    refuse_impostors(source, start);
    const Path name = without_gz(source.path);
    const auto by_content = format_by_content(source, start);
    // Many formats are a zip archive or rows of numbers inside, so those two say less than the name does.
    if (const auto kind = unread_kind_of(name);
        kind && (!by_content || by_content == Format::zip || by_content == Format::xyz || by_content == Format::stl))
        throw file_error(source.path, *kind);
    if (by_content) return *by_content;
    const auto format = extension_of(name) == ".csv" ? Format::xyz : format_by_extension(name);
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

void refuse_foreign_extension(const Path& file, const std::vector<std::string>& kinds) {
    constexpr std::string_view others =
        ".frusta .json .npy .npz .mtl .png .jpg .jpeg .gif .bmp .tga .tif .tiff .webp .psd .exr .hdr .ktx .ktx2 .dds "
        ".ppm .pgm .pfm .svg .pdf .eps .mp4 .mov .mkv .webm .avi .csv .html .xml .yaml .yml";
    // A link is written through, so the name at its end counts too.
    for (const Path& name : {file, identity_of(file)}) {
        const std::string extension = extension_of(name);
        const bool known =
            format_by_extension(name) || unread_kind_of(name) || std::ranges::count(split(others, ' '), extension) > 0;
        if (known && std::ranges::count(kinds, extension) == 0)
            throw usage_error(fmt::format("{}: {} is another format's extension; end the name in {}", name.string(),
                                          extension, listed(kinds)));
    }
}

bool may_have_side_files(const Path& file) {
    const auto format = format_by_extension(without_gz(file));
    return !format || row_of(*format).side_files;
}

} // namespace frusta
