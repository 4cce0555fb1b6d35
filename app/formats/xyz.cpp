#include "base/strings.h"
#include "formats/common/fields.h"
#include "formats/common/units.h"
#include "formats/readers.h"
#include "formats/text/encoding.h"
#include "formats/text/rows.h"
#include "formats/text/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

/// A point to a line: x, y and z, then perhaps an intensity, a colour and a normal. Headings say which is which;
/// without them, the values do.
namespace frusta {
namespace {

struct Columns {
    glm::ivec3 position{0, 1, 2};
    int colour = -1, normal = -1; ///< the first of three
    bool named = false;
    std::vector<RowReader::Heading> headings;
};

Columns columns_named(const std::vector<RowReader::Heading>& headings) {
    const auto find = [&](std::initializer_list<std::string_view> names) { return column_called(headings, names); };
    const Columns columns{{find({"x", "easting", "east", "e"}), find({"y", "northing", "north", "n"}),
                           find({"z", "elevation", "elev", "height", "altitude", "h"})},
                          find({"r", "red", "rf"}),
                          find({"nx", "normal"}),
                          true,
                          headings};
    return all(greaterThanEqual(columns.position, glm::ivec3(0))) ? columns : Columns();
}

std::string_view unbracketed(std::string_view field) {
    return field.size() > 2 && (field[0] == '[' || field[0] == '(') ? field.substr(1, field.size() - 2) : field;
}

bool starts_like_number(std::string_view field) {
    const std::size_t digit = field.find_first_of("0123456789");
    return parse_number(field) || (digit != std::string_view::npos && digit == field.find_first_not_of("+-."));
}

/// Three columns of unit length are a normal, unless they are only ever 0 or 1; three that are never negative are a
/// colour.
void infer_columns(Columns& columns, const Array<double>& table, int width) {
    const auto all_rows = [&](int column, const auto& test) {
        for (std::size_t at = column; at < table.size(); at += width)
            if (!test(dvec3(table[at], table[at + 1], table[at + 2]))) return false;
        return true;
    };
    for (int column = width - 3; column >= 3; column -= 3) {
        const bool unit = all_rows(column, [](dvec3 v) { return !(std::abs(length(v) - 1) > 0.02) || v == dvec3(0); });
        const bool primaries = all_rows(column, [](dvec3 v) { return v == floor(abs(v)); });
        const bool opaque_alpha = width == 7 && all_rows(column, [](dvec3 v) { return v.z == 255; });
        if (unit && columns.normal < 0 && !(primaries && width < 9))
            columns.normal = column;
        else if (columns.colour < 0 && all_rows(column, [](dvec3 v) { return all(greaterThanEqual(v, dvec3(0))); }))
            columns.colour = opaque_alpha ? 3 : column;
    }
}

/// Every other column that holds numbers. A PTS file has its intensity in the fourth.
void add_other_columns(Mesh& mesh, const Columns& columns, const Array<double>& table, int width, bool pts) {
    for (int column = 0; column < width; ++column) {
        const auto within = [&](int first) {
            return first >= 0 && first + 3 <= width && column >= first && column < first + 3;
        };
        if (any(equal(columns.position, glm::ivec3(column))) || within(columns.colour) || within(columns.normal))
            continue;
        Field field{column < std::ssize(columns.headings) && !columns.headings[column].written.empty()
                        ? columns.headings[column].written
                    : pts && column == 3 ? "intensity"
                                         : fmt::format("column {}", column + 1),
                    FieldOn::vertex, NumberType::float64};
        for (std::size_t at = column; at < table.size(); at += width)
            field.push_back(table[at]);
        if (!range_of(field).empty()) mesh.fields.push_back(std::move(field));
    }
    add_lengths(mesh.fields);
}

} // namespace

PolygonModel read_xyz(const Source& source) {
    RowReader rows(source.path, source.text, &source.progress);
    const TextReader& text = rows.place();
    PolygonModel polygons;
    Model& model = polygons.model;
    Mesh& mesh = polygons.mesh;
    Columns columns;
    Array<double> table;
    std::vector<std::string_view>& fields = rows.cells;
    int width = 0, heading_lines = 0;
    std::size_t unseen = 0, heading_width = 0;
    double promised = 0;
    while (rows.next_row()) {
        // A molecule's lines begin with an element's symbol.
        if (!columns.named && fields.size() >= 4 && fields[0].size() <= 2 && !parse_number(fields[0]) &&
            parse_number(fields[1]))
            fields.erase(fields.begin());
        // A PTS file puts a count before each scan.
        if (const auto count = fields.size() == 1 ? parse_integer(fields[0]) : std::nullopt;
            count && (width == 0 || promised > 0)) {
            promised += static_cast<double>(*count);
            continue;
        }
        const auto first = static_cast<std::size_t>(columns.position.x);
        const bool rest_are_numbers = rows.has_number(columns.position.y) && rows.has_number(columns.position.z);
        if (width == 0 && (fields.size() < std::max<std::size_t>(first + 1, 2) || !starts_like_number(fields[first])) &&
            !(columns.named && rest_are_numbers) && !rows.has_error() && ++heading_lines <= most_heading_rows) {
            if (rest_are_numbers)
                model.warn(fmt::format("line {} is taken for a heading, since it begins with {}", text.line_number(),
                                       excerpt(fields[0])));
            if (const auto metres =
                    columns.named && first < fields.size() ? metres_in(unbracketed(fields[first])) : std::nullopt)
                model.unit = unit_name(*metres);
            if (!columns.named) columns = columns_named(rows.headings());
            if (columns.named) rows.accept_headings();
            heading_width = fields.size();
            continue;
        }
        if (width == 0 && !columns.named && heading_width == fields.size() && fields.size() > 3)
            model.warn("the headings do not name x, y and z, so the first three columns are taken for them");
        if (width == 0)
            width = std::max({static_cast<int>(std::min<std::size_t>(fields.size(), 32)), columns.position.x + 1,
                              columns.position.y + 1, columns.position.z + 1});
        // Under headings, a row may end before its remarks do.
        if (std::ssize(fields) < width &&
            (!columns.named || std::ssize(fields) < std::max(columns.colour, columns.normal) + 3))
            throw text.expected(fmt::format("column {}", fields.size() + 1).c_str(), "");
        for (int i = 0; i < width; ++i) {
            const bool coordinate = any(equal(columns.position, glm::ivec3(i)));
            table.push_back(coordinate               ? rows.number(i, "a coordinate")
                            : i < std::ssize(fields) ? parse_number(fields[i]).value_or(missing_value)
                                                     : missing_value);
        }
        const double* row = &table[table.size() - width];
        const dvec3 position(row[columns.position.x], row[columns.position.y], row[columns.position.z]);
        if (finite(position)) {
            mesh.positions.push_back(position);
        } else {
            table.resize(table.size() - width);
            ++unseen;
        }
    }
    if (const std::size_t found = mesh.positions.size() + unseen; promised > static_cast<double>(found))
        throw text.error(fmt::format("the file is truncated: it promises {} points, but holds {}", promised, found));
    if (unseen > 0) model.warn(fmt::format("{} without a finite position left out", counted(unseen, "point")));

    const auto step_by_one = [](dvec3 a, dvec3 b) { return a.x == std::floor(a.x) && b.x == a.x + 1; };
    if (!columns.named && width > 3 && mesh.positions.size() > 1 &&
        std::ranges::adjacent_find(mesh.positions, std::not_fn(step_by_one)) == mesh.positions.end())
        model.warn("the first column counts up by one, but is taken for x; if it numbers the points, add headings such "
                   "as id,x,y,z");
    if (!columns.named) infer_columns(columns, table, width);
    ColourList colours;
    for (std::size_t at = 0; at < table.size(); at += width) {
        const auto triple = [&](int column) {
            return dvec3(table[at + column], table[at + column + 1], table[at + column + 2]);
        };
        if (columns.colour >= 0 && columns.colour + 3 <= width) colours.add(triple(columns.colour));
        if (columns.normal >= 0 && columns.normal + 3 <= width)
            mesh.normals.push_back(finite_or_zero(triple(columns.normal)));
    }
    mesh.colours = colours.resolved();
    add_other_columns(mesh, columns, table, width, promised > 0 || extension_of(source.path) == ".pts");
    use_vertices_as_points(mesh);
    return polygons;
}

} // namespace frusta
