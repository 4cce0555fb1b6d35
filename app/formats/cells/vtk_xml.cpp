#include "base/strings.h"
#include "formats/cells/vtk.h"
#include "formats/cells/vtk_arrays.h"
#include "formats/common/fields.h"
#include "formats/readers.h"
#include "formats/text/text.h"
#include "viewing/transform.h"

#include <fmt/format.h>
#include <utility>

namespace frusta::vtk {
namespace {

class PieceReader {
public:
    PieceReader(const XmlFile& file, const XmlNode& dataset, const XmlNode& piece, const Source& source, Model& model)
        : file_(file), dataset_(dataset), piece_(piece), source_(source), model_(model) {}

    PolygonMesh read() {
        if (dataset_.name == "UnstructuredGrid" || dataset_.name == "PolyData") {
            read_points(count(piece_, "NumberOfPoints"));
            read_cells(piece_["Cells"], count(piece_, "NumberOfCells"), CellKind::empty);
            for (std::size_t i = 0; const std::string name : {"Verts", "Lines", "Polys", "Strips"})
                read_cells(piece_[name], count(piece_, "NumberOf" + name), polygonal_kinds[i++]);
        } else {
            read_lattice();
        }
        read_arrays(piece_["PointData"], FieldOn::vertex, grid_.mesh.positions.size());
        read_arrays(piece_["CellData"], FieldOn::face, grid_.cells.size());
        return surface_of(std::move(grid_), source_, model_);
    }

private:
    [[nodiscard]] std::vector<double> numbers_in(const XmlNode& node, const std::string& key,
                                                 std::vector<double> fallback) const {
        std::vector<double> found;
        const std::string_view text = node.attribute(key);
        if (text.empty()) return fallback;
        if (!for_each_number(text, [&](double value) { found.push_back(value); }) || found.size() != fallback.size())
            throw file_.error(node, fmt::format("{} should be {}", key, counted(fallback.size(), "number")));
        return found;
    }

    [[nodiscard]] double count(const XmlNode& node, const std::string& key, double fallback = 0) const {
        const double value = numbers_in(node, key, {fallback})[0];
        if (!(value >= 0 && value < no_index)) throw file_.error(node, key + " is no count");
        return std::floor(value);
    }

    static const XmlNode* find(const XmlNode& holder, std::string_view name) {
        const auto found =
            std::ranges::find(holder.children, name, [](const XmlNode& array) { return array.attribute("Name"); });
        return found == holder.children.end() ? nullptr : &*found;
    }

    [[nodiscard]] Field exactly(const XmlNode& array, double size) const {
        Field field = file_.numbers(array, size);
        field.resize(static_cast<std::size_t>(size));
        return field;
    }

    [[nodiscard]] Field named(const XmlNode& holder, const char* name, std::optional<double> size = {}) const {
        const XmlNode* array = find(holder, name);
        if (array == nullptr) throw file_.error(holder ? holder : piece_, fmt::format("the cells have no {}", name));
        return size ? exactly(*array, *size) : file_.numbers(*array, 0);
    }

    void read_points(double size) {
        if (size == 0) return;
        const XmlNode& array = piece_["Points"]["DataArray"];
        if (!array || count(array, "NumberOfComponents", 3) != 3)
            throw file_.error(piece_, "this piece has no points of three coordinates");
        grid_.mesh.positions = points_in(exactly(array, 3 * size));
    }

    void read_cells(const XmlNode& holder, double size, CellKind kind) {
        if (size == 0) return;
        add_cells(grid_, named(holder, "connectivity"), named(holder, "offsets", size), 0, kind);
        if (kind != CellKind::empty) return;
        const Field types = named(holder, "types", size);
        for (std::size_t i = 0; i < types.size(); ++i)
            grid_.cells[i].kind = static_cast<CellKind>(std::min<Index>(as_index(types[i]), 255));
        if (std::ranges::count(grid_.cells, CellKind::polyhedron, &Grid::Cell::kind) > 0)
            list_faces_of_polyhedra(holder);
    }

    /// Up to version 2.2 of the format, each has a list as a legacy file's. From then on, they share a list of faces.
    void list_faces_of_polyhedra(const XmlNode& holder) {
        const bool shared = find(holder, "faces") == nullptr;
        const Field lists = named(holder, shared ? "polyhedron_to_faces" : "faces"),
                    ends = named(holder, shared ? "polyhedron_offsets" : "faceoffsets"),
                    corners = shared ? named(holder, "face_connectivity") : Field(),
                    face_ends = shared ? named(holder, "face_offsets") : Field();
        const Array<Index> plain = std::exchange(grid_.corners, {});
        const auto append = [&](const auto& from, std::size_t first, std::size_t end) {
            if (first > end || end > from.size())
                throw file_.error(holder, "the offsets of the cells are out of order");
            source_.budget.spend(static_cast<double>((end - first + 1) * sizeof(Index)));
            for (; first < end; ++first)
                grid_.corners.push_back(as_index(from[first]));
        };
        for (std::size_t i = 0, start = 0, next = 0; i < grid_.cells.size(); ++i) {
            Grid::Cell& cell = grid_.cells[i];
            const std::size_t first = std::exchange(start, cell.end), end = as_index(ends[i]);
            if (cell.kind != CellKind::polyhedron) append(plain, first, cell.end);
            if (cell.kind == CellKind::polyhedron && !shared) append(lists, std::exchange(next, end), end);
            if (cell.kind == CellKind::polyhedron && shared)
                for (grid_.corners.push_back(static_cast<Index>(end - next)); next < end; ++next) {
                    const std::size_t face = as_index(lists[next]),
                                      from = face == 0 ? 0 : as_index(face_ends[face - 1]),
                                      to = as_index(face_ends[face]);
                    grid_.corners.push_back(static_cast<Index>(to - from));
                    append(corners, from, to);
                }
            cell.end = grid_.corners.size();
        }
    }

    void read_lattice() {
        const std::vector<double> extent = numbers_in(piece_, "Extent", std::vector<double>(6));
        const dvec3 first(extent[0], extent[2], extent[4]),
            sides = dvec3(extent[1], extent[3], extent[5]) - first + 1.0;
        if (!all(greaterThanEqual(sides, dvec3(0)) && lessThan(sides, dvec3(element_limit))))
            throw file_.error(piece_, "its Extent is impossible");
        const glm::ivec3 size(sides);
        if (dataset_.name == "StructuredGrid") {
            read_points(1.0 * size.x * size.y * size.z);
        } else if (dataset_.name == "RectilinearGrid") {
            const std::vector<XmlNode>& axes = piece_["Coordinates"].children;
            if (axes.size() != 3) throw file_.error(piece_, "this piece lacks its three lists of coordinates");
            grid_.mesh.positions = lattice_of(
                {exactly(axes[0], size.x), exactly(axes[1], size.y), exactly(axes[2], size.z)}, source_.budget);
        } else {
            const std::vector<double> o = numbers_in(dataset_, "Origin", {0, 0, 0}),
                                      s = numbers_in(dataset_, "Spacing", {1, 1, 1}),
                                      d = numbers_in(dataset_, "Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1});
            const dmat4 turn(dmat3(d[0], d[3], d[6], d[1], d[4], d[7], d[2], d[5], d[8]));
            grid_.mesh.positions = lattice_of(
                size, translation({o[0], o[1], o[2]}) * turn * scaling({s[0], s[1], s[2]}) * translation(first),
                source_.budget);
        }
        grid_.fill_lattice(size, source_.budget);
    }

    void read_arrays(const XmlNode& holder, FieldOn on, std::size_t size) {
        for (const XmlNode& array : holder.children) {
            const std::string name(array.attribute("Name"));
            if (!XmlFile::type_of(array)) {
                model_.warn(fmt::format("the array {} is not of numbers, and is left out", excerpt(name)));
                continue;
            }
            if (size == 0) continue;
            const double width = count(array, "NumberOfComponents", 1);
            Field values = exactly(array, width * static_cast<double>(size));
            values.on = on;
            std::vector<std::string> components;
            while (static_cast<double>(components.size()) < width)
                components.emplace_back(array.attribute("ComponentName" + std::to_string(components.size())));
            const bool colours = holder.attribute("Scalars") == name || holds(lower_case(name), "rgb") ||
                                 holds(lower_case(name), "colo");
            add_array(grid_, name, std::move(values), std::move(components),
                      holder.attribute("Normals") == name   ? Meaning::normals
                      : holder.attribute("TCoords") == name ? Meaning::texcoords
                      : colours                             ? Meaning::scalars
                                                            : Meaning::values,
                      source_.budget);
        }
    }

    const XmlFile& file_;
    const XmlNode &dataset_, &piece_;
    const Source& source_;
    Model& model_;
    Grid grid_;
};

} // namespace
} // namespace frusta::vtk

namespace frusta {

Model read_xml_vtk(const Source& source) {
    const vtk::XmlFile file(source);
    const std::string_view type = file.root.attribute("type");
    if (std::ranges::count(split("PolyData UnstructuredGrid StructuredGrid RectilinearGrid ImageData", ' '), type) == 0)
        throw file.error(file.root, fmt::format("a VTK file of the type {} is not read; open the files that it lists",
                                                excerpt(type)));
    const XmlNode& dataset = file.root[type];
    Model model;
    for (const XmlNode& piece : dataset.children)
        if (piece.name == "Piece")
            add_part(model, vtk::PieceReader(file, dataset, piece, source, model).read(),
                     fmt::format("piece {}", model.nodes.size() + 1));
    if (model.nodes.size() == 1) model.nodes[0].name = "grid";
    return model;
}

} // namespace frusta
