#include "base/strings.h"
#include "formats/cells/vtk.h"
#include "formats/common/cursor.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/text/text.h"
#include "viewing/transform.h"

#include <fmt/format.h>

#include <map>
#include <utility>

/// VTK's legacy files: lines of keywords, each followed by its numbers, as text or in big-endian bytes.
namespace frusta::vtk {
namespace {

class LegacyReader {
public:
    explicit LegacyReader(const Source& source) : source_(source), cursor_(source) {}

    Model read() {
        if (!holds(lower_case(cursor_.line()), "vtk")) throw cursor_.error("this does not begin as a VTK file does");
        cursor_.line(); // the title
        const std::string encoding = lower_case(cursor_.word());
        if (encoding != "ascii" && encoding != "binary") throw cursor_.expected("ASCII or BINARY", encoding);
        cursor_.binary = cursor_.big_endian = encoding == "binary";
        for (std::string_view word; !(word = cursor_.word()).empty();)
            if (const std::string keyword = lower_case(word); !read_geometry(keyword) && !read_values(keyword))
                throw cursor_.expected("a keyword such as POINTS or CELL_DATA", word);
        end_geometry();
        PolygonMesh polygons = surface_of(std::move(grid_), source_, model_);
        add_part(model_, std::move(polygons), "grid");
        return std::move(model_);
    }

private:
    NumberType type_named(std::string_view word) const {
        using enum NumberType;
        static const std::map<std::string, NumberType> types{{"char", int8},
                                                             {"signed_char", int8},
                                                             {"unsigned_char", uint8},
                                                             {"short", int16},
                                                             {"unsigned_short", uint16},
                                                             {"int", int32},
                                                             {"unsigned_int", uint32},
                                                             {"long", int64},
                                                             {"unsigned_long", uint64},
                                                             {"vtkidtype", int32},
                                                             {"float", float32},
                                                             {"double", float64},
                                                             {"vtktypeint8", int8},
                                                             {"vtktypeuint8", uint8},
                                                             {"vtktypeint16", int16},
                                                             {"vtktypeuint16", uint16},
                                                             {"vtktypeint32", int32},
                                                             {"vtktypeuint32", uint32},
                                                             {"vtktypeint64", int64},
                                                             {"vtktypeuint64", uint64},
                                                             {"vtktypefloat32", float32},
                                                             {"vtktypefloat64", float64}};
        const auto found = types.find(lower_case(word));
        if (found == types.end()) throw cursor_.expected("a type such as float", word);
        return found->second;
    }

    Field bits(double count) {
        if (!cursor_.binary) return cursor_.values(NumberType::uint8, count, "bits");
        const Field bytes = cursor_.values(NumberType::uint8, std::ceil(count / 8), "bytes");
        Field field{.type = NumberType::uint8};
        for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i)
            field.packed.push_back(static_cast<char>(bytes.packed[i / 8] >> (7 - i % 8) & 1));
        return field;
    }

    /// In binary, a text's length has 1, 2, 4 or 8 bytes, as its first two bits tell.
    void skip_texts(double count) {
        cursor_.require_room(count, 1, "texts");
        for (std::size_t i = 0; i < static_cast<std::size_t>(count); ++i) {
            if (!cursor_.binary) {
                cursor_.line();
                continue;
            }
            const auto first = static_cast<unsigned>(cursor_.value(NumberType::uint8, "a text"));
            std::uint64_t size = first & 63;
            for (const char byte : cursor_.take((8U >> (first >> 6)) - 1, "a text"))
                size = size << 8 | static_cast<unsigned char>(byte);
            cursor_.take(static_cast<std::size_t>(size), "a text");
        }
    }

    /// The numbers begin on the next line.
    Field array(std::string_view type, double count, const char* what = "numbers") {
        if (cursor_.binary) cursor_.line();
        Field field = equal_ignoring_case(type, "bit") ? bits(count) : cursor_.values(type_named(type), count, what);
        field.on = on_.value_or(FieldOn::vertex);
        return field;
    }

    /// It gives the names of an array's components, which may be in a block that follows it and ends in a blank line.
    std::vector<std::string> read_metadata(std::size_t components) {
        source_.budget.spend(static_cast<double>(components * sizeof(std::string)));
        std::vector<std::string> names(components);
        if (!equal_ignoring_case(cursor_.peek(), "METADATA")) return names;
        cursor_.word();
        cursor_.line();
        for (std::string_view line; !(line = cursor_.line()).empty();)
            for (std::size_t k = 0; k < components && line == "COMPONENT_NAMES"; ++k)
                names[k] = unescaped(cursor_.line());
        return names;
    }

    void read_cells(Grid& grid, CellKind kind) {
        const auto count = static_cast<double>(cursor_.count("a number of cells")),
                   size = static_cast<double>(cursor_.count("the size of their list"));
        if (equal_ignoring_case(cursor_.peek(), "OFFSETS")) {
            cursor_.word();
            const Field offsets = array(cursor_.word(), count, "offsets");
            read_metadata(1);
            if (const std::string_view word = cursor_.word(); !equal_ignoring_case(word, "CONNECTIVITY"))
                throw cursor_.expected("CONNECTIVITY", word);
            return add_cells(grid, array(cursor_.word(), size, "corners"), offsets, 1, kind);
        }
        const Field list = array("int", size);
        for (std::size_t at = 0, left = static_cast<std::size_t>(count); left > 0; --left) {
            const std::size_t corners = as_index(list[at++]);
            if (at > list.size() || corners > list.size() - at)
                throw cursor_.error("the list of cells that ends here is too short for them");
            for (const std::size_t end = at + corners; at < end; ++at)
                grid.corners.push_back(as_index(list[at]));
            grid.end_cell(kind);
        }
    }

    dvec3 triple() { return {cursor_.number("a number"), cursor_.number("a number"), cursor_.number("a number")}; }

    bool read_geometry(const std::string& keyword) {
        constexpr std::array<std::string_view, 4> polygonal{"vertices", "lines", "polygons", "triangle_strips"};
        if (keyword == "dataset") {
            dataset_ = lower_case(cursor_.word());
        } else if (keyword == "points") {
            const auto count = static_cast<double>(cursor_.count("a number of points"));
            grid_.mesh.positions = points_in(array(cursor_.word(), 3 * count, "coordinates"));
        } else if (keyword == "cells") {
            read_cells(grid_, CellKind::empty);
            untyped_ = !grid_.cells.empty();
        } else if (keyword == "cell_types") {
            const Field types = array("int", static_cast<double>(cursor_.count("a number of cells")), "types");
            if (types.size() != grid_.cells.size())
                throw cursor_.error(
                    fmt::format("there are {} types for {}", types.size(), counted(grid_.cells.size(), "cell")));
            for (std::size_t i = 0; i < types.size(); ++i)
                grid_.cells[i].kind = static_cast<CellKind>(std::min<Index>(as_index(types[i]), 255));
            untyped_ = false;
        } else if (const auto found = std::ranges::find(polygonal, keyword); found != polygonal.end()) {
            read_cells(polygonal_[found - polygonal.begin()], polygonal_kinds[found - polygonal.begin()]);
        } else if (keyword == "dimensions") {
            for (int axis = 0; axis < 3; ++axis)
                size_[axis] =
                    static_cast<int>(std::min<std::size_t>(cursor_.count("a number of points"), element_limit));
        } else if (keyword == "origin") {
            origin_ = triple();
        } else if (keyword == "spacing" || keyword == "aspect_ratio") {
            spacing_ = triple();
        } else if (keyword.ends_with("_coordinates") && keyword.size() == 13 && keyword[0] >= 'x' &&
                   keyword[0] <= 'z') {
            const auto count = static_cast<double>(cursor_.count("a number of coordinates"));
            coordinates_[keyword[0] - 'x'] = array(cursor_.word(), count, "coordinates");
        } else {
            return false;
        }
        const bool described = equal_ignoring_case(cursor_.peek(), "METADATA");
        read_metadata(3);
        if (described && cursor_.peek().empty() && !source_.bytes.ends_with("\n\n") &&
            !source_.bytes.ends_with("\n\r\n"))
            throw cursor_.error("the file is truncated: it ends inside its METADATA");
        return true;
    }

    void end_geometry() {
        if (untyped_) throw cursor_.error("the file is truncated: its cells have no CELL_TYPES");
        Array<dvec3>& points = grid_.mesh.positions;
        const std::string dataset = std::exchange(dataset_, {});
        if (dataset == "structured_points")
            points = lattice_of(size_, translation(origin_) * scaling(spacing_), source_.budget);
        if (dataset == "rectilinear_grid") points = lattice_of(coordinates_, source_.budget);
        if (dataset.starts_with("structured") || dataset == "rectilinear_grid") {
            if (1.0 * size_.x * size_.y * size_.z != static_cast<double>(points.size()))
                throw cursor_.error(
                    fmt::format("its DIMENSIONS do not come to its {}", counted(points.size(), "point")));
            grid_.fill_lattice(size_, source_.budget);
        }
        for (const Grid& own : std::exchange(polygonal_, {})) {
            for (const auto& [kind, end] : own.cells)
                grid_.cells.push_back({kind, grid_.corners.size() + end});
            grid_.corners.insert(grid_.corners.end(), own.corners.begin(), own.corners.end());
        }
    }

    void read_array(const std::string& name, std::string_view type, std::size_t components, Meaning meaning) {
        Field values = array(type, static_cast<double>(components) * count_);
        add_array(grid_, name, std::move(values), read_metadata(components), meaning, source_.budget);
    }

    void read_field() {
        cursor_.word();
        for (std::size_t left = cursor_.count("a number of arrays"); left > 0; --left) {
            const std::string name = unescaped(cursor_.word());
            if (name == "NULL_ARRAY") continue;
            const std::size_t components = cursor_.count("a number of components");
            const auto count = static_cast<double>(cursor_.count("a number of values"));
            const std::string_view type = cursor_.word();
            const bool texts = lower_case(type).ends_with("string");
            if (on_ && count == count_ && !texts) {
                read_array(name, type, components, Meaning::values);
                continue;
            }
            // Before any POINT_DATA, it is about the whole file, as its time is.
            if (on_)
                model_.warn(
                    fmt::format("the array {} has no number for each point or cell, and is left out", excerpt(name)));
            if (texts) cursor_.line();
            texts ? skip_texts(count * static_cast<double>(components))
                  : void(array(type, count * static_cast<double>(components)));
            read_metadata(components);
        }
    }

    void read_scalars(const std::string& name) {
        const std::string_view type = cursor_.word();
        const std::size_t components =
            equal_ignoring_case(cursor_.peek(), "LOOKUP_TABLE") || Cursor(cursor_).line().empty()
                ? 1
                : cursor_.count("a number of components");
        if (equal_ignoring_case(cursor_.peek(), "LOOKUP_TABLE")) {
            cursor_.word();
            cursor_.word();
        }
        read_array(name, type, components, Meaning::scalars);
    }

    /// They are bytes in binary, and from 0 to 1 in text.
    Field colour_array(double count) {
        Field given = array(cursor_.binary ? "unsigned_char" : "float", count), bytes{"", given.on, NumberType::uint8};
        if (cursor_.binary) return given;
        bytes.resize(given.size());
        for (std::size_t i = 0; i < given.size(); ++i)
            bytes.set(i, std::round(255 * given[i]));
        return bytes;
    }

    bool read_values(const std::string& keyword) {
        static const std::map<std::string, std::size_t> widths{{"vectors", 3},   {"normals", 3},    {"tensors", 9},
                                                               {"tensors6", 6},  {"global_ids", 1}, {"pedigree_ids", 1},
                                                               {"edge_flags", 1}};
        if (keyword == "point_data" || keyword == "cell_data") {
            end_geometry();
            on_ = keyword == "point_data" ? FieldOn::vertex : FieldOn::face;
            count_ = static_cast<double>(cursor_.count("a number of values"));
            if (const std::size_t wanted = on_ == FieldOn::vertex ? grid_.mesh.positions.size() : grid_.cells.size();
                count_ != static_cast<double>(wanted))
                throw cursor_.error(fmt::format("{} counts {}, but there are {}", upper_case(keyword), count_, wanted));
            return true;
        }
        if (keyword == "field") read_field();
        if (keyword == "field" || !on_) return keyword == "field";
        const std::string name = unescaped(cursor_.word());
        if (keyword == "scalars") {
            read_scalars(name);
        } else if (keyword == "color_scalars") {
            const std::size_t components = cursor_.count("a number of components");
            Field colours = colour_array(static_cast<double>(components) * count_);
            add_array(grid_, name, std::move(colours), read_metadata(components), Meaning::scalars, source_.budget);
        } else if (keyword == "lookup_table") {
            colour_array(4 * static_cast<double>(cursor_.count("a number of colours")));
        } else if (keyword == "texture_coordinates") {
            const std::size_t components = cursor_.count("a number of components");
            read_array(name, cursor_.word(), components, Meaning::texcoords);
        } else if (widths.contains(keyword)) {
            read_array(name, cursor_.word(), widths.at(keyword),
                       keyword == "normals" ? Meaning::normals : Meaning::values);
        } else {
            return false;
        }
        return true;
    }

    const Source& source_;
    Cursor cursor_;
    Model model_;
    Grid grid_;
    std::array<Grid, 4> polygonal_;
    std::string dataset_;
    bool untyped_ = false;
    glm::ivec3 size_{0};
    dvec3 origin_{0}, spacing_{1};
    std::array<Field, 3> coordinates_;
    std::optional<FieldOn> on_; ///< what the arrays that follow are on
    double count_ = 0;
};

} // namespace
} // namespace frusta::vtk

namespace frusta {

Model read_legacy_vtk(const Source& source) {
    return vtk::LegacyReader(source).read();
}

} // namespace frusta
