#pragma once

#include "formats/reader.h"
#include "formats/store/blocks.h"
#include "formats/text/xml_tree.h"

#include <functional>

namespace frusta::vtk {

/// One of VTK's XML files. An array's numbers are its text, or base 64 there, or lie after the XML as bytes or as base
/// 64. Bytes may be packed, in blocks.
class XmlFile {
public:
    explicit XmlFile(const Source& source);

    XmlNode root;

    [[nodiscard]] static std::optional<NumberType> type_of(const XmlNode& array);

    /// It throws if there are fewer than `least` numbers.
    [[nodiscard]] Field numbers(const XmlNode& array, double least) const;

    [[nodiscard]] Error error(const XmlNode& node, const std::string& cause) const;

private:
    class Stream;
    [[nodiscard]] Array<char> bytes_of(const XmlNode& array, Stream stream) const;

    const Source& source_;
    std::string_view appended_;
    bool big_endian_ = false;
    NumberType size_type_ = NumberType::uint32;
    std::optional<Packing> packing_;
};

/// Calls take(number) for each word. False at one that is no number.
bool for_each_number(std::string_view text, const std::function<void(double)>& take);

} // namespace frusta::vtk
