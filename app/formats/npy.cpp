#include "base/strings.h"
#include "formats/common/fields.h"
#include "formats/text/text.h"

#include <fmt/format.h>
#include <glm/gtc/packing.hpp>

/// After its version, a file has the length of a Python dictionary, that dictionary, and then the numbers.
namespace frusta {
namespace {

/// What follows a key of the dictionary.
std::string_view npy_entry(std::string_view header, std::string_view key) {
    const std::size_t at = header.find(key), colon = header.find(':', at);
    return colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
}

} // namespace

Field read_npy(const Path& file, std::string_view bytes) {
    if (bytes.starts_with("PK")) throw file_error(file, "this is an .npz archive; save the one array with numpy.save");
    if (!bytes.starts_with("\x93NUMPY") || bytes.size() < 12)
        throw byte_error(file, 0, "this does not begin as a NumPy file does");
    const std::size_t start = bytes[6] == 1 ? 10 : 12, length = bytes[6] == 1 ? stored_at<std::uint16_t>(&bytes[8])
                                                                              : stored_at<std::uint32_t>(&bytes[8]);
    if (length > bytes.size() - start)
        throw byte_error(file, bytes.size(), "the file is truncated: its header has no end");
    const std::string_view header = bytes.substr(start, length), data = bytes.substr(start + length),
                           descr = npy_entry(header, "descr"), shape = npy_entry(header, "shape");
    const std::size_t step = descr.size() > 4 && descr[4] == descr[0] ? static_cast<std::size_t>(descr[3] - '0') : 0;
    const bool half = step == 2 && descr[2] == 'f';
    const auto type = step == 0 ? std::nullopt : number_type(descr[2] == 'b' || half ? 'u' : descr[2], step);
    if (!type)
        throw file_error(file, fmt::format("its dtype {} is not one of plain numbers; convert it with astype(float)",
                                           excerpt(descr.substr(0, descr.find(',')))));
    if (!shape.starts_with('(')) throw byte_error(file, start, "its header gives no shape");
    std::vector<double> sides;
    for (const std::string_view side : split(shape.substr(1, shape.find(')') - 1), ','))
        if (const auto size = parse_integer(trimmed(side.substr(0, side.find('L')))); size && *size != 1)
            sides.push_back(std::max(static_cast<double>(*size), 0.0));
    if (sides.size() > 2)
        throw file_error(file, "its array has more than two dimensions, and a field has a row for each value");
    sides.resize(2, 1);
    if (sides[0] * sides[1] == 0) throw file_error(file, "its array is empty");
    if (sides[0] * sides[1] * static_cast<double>(step) > static_cast<double>(data.size()))
        throw byte_error(file, bytes.size(),
                         fmt::format("the file is truncated: it promises {} numbers, but holds {}", sides[0] * sides[1],
                                     data.size() / step));

    const auto rows = static_cast<std::size_t>(sides[0]), columns = static_cast<std::size_t>(sides[1]);
    const bool by_columns = npy_entry(header, "fortran_order").starts_with("True");
    const auto at = [&](std::size_t row, std::size_t column) -> double {
        const double value = number_at(&data[(by_columns ? column * rows + row : row * columns + column) * step], *type,
                                       descr[1] == '>');
        return half ? glm::unpackHalf1x16(static_cast<std::uint16_t>(value)) : value;
    };
    Field field{file.stem().string(), FieldOn::vertex, half || columns > 1 ? NumberType::float64 : *type};
    field.resize(rows);
    for (std::size_t row = 0; row < rows; ++row) {
        double squares = 0;
        for (std::size_t column = 0; column < columns; ++column)
            squares += at(row, column) * at(row, column);
        field.set(row, columns == 1 ? at(row, 0) : std::sqrt(squares));
    }
    return field;
}

} // namespace frusta
