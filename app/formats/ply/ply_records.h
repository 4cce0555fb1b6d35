#pragma once

#include "formats/ply/ply_header.h"

#include <algorithm>

/// The two ways in which a PLY file spells its records. Both give the same thing, so one reader serves.
namespace frusta::ply {

/// Indexed by property.
struct Record {
    std::vector<double> values;
    std::vector<std::vector<double>> lists;
};

class TextRecords {
public:
    explicit TextRecords(TextReader& text) : text_(text) {}

    void begin(const Element& element);
    void read(const Element& element, Record& record);
    [[nodiscard]] Error error(const std::string& cause) const { return text_.error(cause); }

private:
    TextReader& text_;
    std::optional<bool> one_to_a_line_;
};

class BinaryRecords {
public:
    BinaryRecords(const Source& source, const Header& header)
        : source_(source), swapped_(header.encoding == Encoding::big_endian), at_(header.body) {}

    /// Checks the element's count against the bytes that are left.
    void begin(const Element& element) const;
    void read(const Element& element, Record& record);
    [[nodiscard]] Error error(const std::string& cause) const { return byte_error(source_.path, at_, cause); }

    [[nodiscard]] std::string_view rest() const { return source_.bytes.substr(at_); }
    void skip(std::size_t bytes);

    [[nodiscard]] double value_at(const char* bytes, Type type) const { return number_at(bytes, type, swapped_); }

private:
    double take(Type type);

    const Source& source_;
    bool swapped_;
    std::size_t at_;
};

} // namespace frusta::ply
