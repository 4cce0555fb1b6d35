#include "formats/cells/vtk_arrays.h"

#include "base/strings.h"
#include "formats/text/base64.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <utility>

namespace frusta::vtk {

/// Bytes as they are, or in base 64. That may be padded anywhere, since a header is often encoded on its own.
class XmlFile::Stream {
public:
    Stream(std::string_view data, bool encoded) : rest_(data), encoded_(encoded) {}

    /// Nothing if there are not so many. They last until the next call.
    std::optional<std::string_view> take(double count) {
        if (count > static_cast<double>(rest_.size() + decoded_.size())) return std::nullopt;
        const auto size = static_cast<std::size_t>(count);
        if (!encoded_) return std::exchange(rest_, rest_.substr(size)).substr(0, size);
        decoded_.erase(0, std::exchange(given_, 0));
        while (decoded_.size() < size) {
            std::size_t end = 0;
            for (std::size_t digits = 0, wanted = (size - decoded_.size() + 2) / 3 * 4;
                 end < rest_.size() && digits < wanted; ++end) {
                digits += rest_[end] > ' ' ? 1 : 0;
                if (rest_[end] == '=') wanted = (digits + 3) / 4 * 4;
            }
            const auto more = from_base64(rest_.substr(0, end));
            if (!more || more->empty()) return std::nullopt;
            decoded_ += *more;
            rest_.remove_prefix(end);
        }
        return std::string_view(decoded_).substr(0, given_ = size);
    }

private:
    std::string_view rest_;
    bool encoded_;
    std::string decoded_;
    std::size_t given_ = 0;
};

XmlFile::XmlFile(const Source& source) : source_(source) {
    // What is appended may be any bytes, and so is no XML.
    const std::string_view text = source.text;
    const std::size_t tag = text.find("<AppendedData"), end = text.find('>', tag);
    if (end == std::string_view::npos || text[end - 1] == '/') {
        root = parse_xml(source.path, {text}, source.budget);
    } else {
        root = parse_xml(source.path, {text.substr(0, end + 1), "</AppendedData></VTKFile>"}, source.budget);
        appended_ = text.substr(std::min(text.find('_', end), text.size() - 1) + 1);
    }
    if (root.name != "VTKFile") throw error(root, "this is not a VTK file");
    big_endian_ = root.attribute("byte_order") == "BigEndian";
    if (root.attribute("header_type") == "UInt64") size_type_ = NumberType::uint64;
    const std::string_view compressor = root.attribute("compressor");
    for (const auto& [name, packing] : {std::pair("ZLib", Packing::zlib), {"LZ4", Packing::lz4}, {"LZMA", Packing::xz}})
        if (compressor == fmt::format("vtk{}DataCompressor", name)) packing_ = packing;
    if (!packing_ && !compressor.empty())
        throw error(root, fmt::format("the compressor {} is not known", excerpt(compressor)));
}

Error XmlFile::error(const XmlNode& node, const std::string& cause) const {
    const std::string_view name = node.attribute("Name");
    return line_error(source_.path, node.line,
                      name.empty() ? cause : fmt::format("in the array {}, {}", excerpt(name), cause));
}

std::optional<NumberType> XmlFile::type_of(const XmlNode& array) {
    const std::string_view type = array.attribute("type");
    const auto bits = parse_integer(type.substr(std::min(type.find_first_of("1368"), type.size())));
    return bits ? number_type(type[0], static_cast<std::size_t>(*bits / 8)) : std::nullopt;
}

Array<char> XmlFile::bytes_of(const XmlNode& array, Stream stream) const {
    const auto take = [&](double count) {
        const auto bytes = stream.take(count);
        if (!bytes) throw error(array, "the file is truncated or damaged: the data ends early");
        return *bytes;
    };
    const auto step = static_cast<double>(size_of(size_type_));
    const auto next_size = [&] { return number_at(take(step).data(), size_type_, big_endian_); };
    if (!packing_) {
        const std::string_view bytes = take(next_size());
        source_.budget.spend(static_cast<double>(bytes.size()));
        return {bytes.begin(), bytes.end()};
    }
    const double blocks = next_size(), block = next_size(), last = next_size();
    const std::string sizes(take(blocks * step));
    const double total = blocks == 0 ? 0 : (blocks - 1) * block + (last == 0 ? block : last); // 0 is for a full one
    source_.budget.check_unpacking(source_.path, static_cast<double>(source_.bytes.size()), total);
    source_.budget.spend(total);
    Array<char> content(static_cast<std::size_t>(total));
    for (std::size_t at = 0, done = 0; at < sizes.size(); at += size_of(size_type_)) {
        source_.progress.check();
        const std::size_t size =
            at + size_of(size_type_) < sizes.size() ? static_cast<std::size_t>(block) : content.size() - done;
        if (!unpack_block(*packing_, take(number_at(&sizes[at], size_type_, big_endian_)),
                          std::span(content).subspan(done, size)))
            throw error(array, "the packed data is damaged");
        done += size;
    }
    return content;
}

Field XmlFile::numbers(const XmlNode& array, double least) const {
    const auto type = type_of(array);
    if (!type) throw error(array, fmt::format("{} is no type of number", excerpt(array.attribute("type"))));
    Field field{.type = *type};
    const std::string_view format = array.attribute("format");
    if (format == "binary") {
        field.packed = bytes_of(array, {array.text, true});
    } else if (format == "appended") {
        const auto offset = static_cast<std::uint64_t>(parse_integer(trimmed(array.attribute("offset"))).value_or(-1));
        if (offset > appended_.size()) throw error(array, "the file is truncated: it ends before the data begins");
        field.packed = bytes_of(array, {appended_.substr(static_cast<std::size_t>(offset)),
                                        root["AppendedData"].attribute("encoding") == "base64"});
    } else if (!for_each_number(array.text, [&](double value) { field.push_back(value); })) {
        throw error(array, fmt::format("value {} is not a number", field.size() + 1));
    }
    const std::size_t step = size_of(*type);
    for (std::size_t i = 0; big_endian_ && format != "ascii" && i < field.size(); ++i)
        std::ranges::reverse(std::span(field.packed).subspan(i * step, step));
    if (static_cast<double>(field.size()) < least)
        throw error(array,
                    fmt::format("the file is truncated: it promises {} numbers, but holds {}", least, field.size()));
    return field;
}

bool for_each_number(std::string_view text, const std::function<void(double)>& take) {
    for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
        while (end < text.size() && static_cast<unsigned char>(text[end]) > ' ')
            ++end;
        if (end == start) continue;
        const auto value = parse_number(text.substr(start, end - start));
        if (!value) return false;
        take(*value);
    }
    return true;
}

} // namespace frusta::vtk
