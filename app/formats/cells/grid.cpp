#include "formats/cells/grid.h"

#include "base/strings.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {
namespace {

using CellCorners = std::span<const Index>;

/// The plain kind that has the first corners of one with more nodes, or nothing if VTK's number is not known.
std::optional<CellKind> straightened(CellKind kind) {
    using enum CellKind;
    static const std::vector<std::pair<CellKind, std::vector<int>>> families{
        {line, {35, 68, 75}},       {triangle, {34, 69, 76}},           {quad, {23, 28, 30, 70, 77}},
        {tetrahedron, {71, 78}},    {hexahedron, {25, 29, 33, 72, 79}}, {wedge, {26, 31, 32, 73, 80}},
        {pyramid, {27, 37, 74, 81}}};
    for (const auto& [plain, numbers] : families)
        if (std::ranges::count(numbers, static_cast<int>(kind)) > 0) return plain;
    return std::nullopt;
}

/// 0 if it may have any number.
std::size_t corners_of_kind(CellKind kind) {
    constexpr std::array<std::size_t, 25> counts{0, 1, 0,  2,  0, 3, 0, 0, 4, 4, 4, 8, 8,
                                                 6, 5, 10, 12, 0, 0, 0, 0, 3, 6, 0, 10};
    return static_cast<std::size_t>(kind) < counts.size() ? counts[static_cast<std::size_t>(kind)] : 0;
}

class SurfaceFinder {
public:
    SurfaceFinder(Grid grid, const Source& source, Model& model)
        : grid_(std::move(grid)), source_(source), model_(model), polygons_{std::move(grid_.mesh)} {}

    PolygonMesh run() {
        if (const auto bad = std::ranges::find_if(mesh_.positions, [](dvec3 p) { return !finite(p); });
            bad != mesh_.positions.end())
            throw file_error(source_.path, fmt::format("point {} has a coordinate that is not a finite number",
                                                       bad - mesh_.positions.begin()));
        constexpr double bytes_for_a_corner = 70;
        source_.budget.spend(bytes_for_a_corner * static_cast<double>(grid_.corners.size()));
        source_.budget.spend_on_mesh(static_cast<double>(mesh_.positions.size()),
                                     static_cast<double>(grid_.cells.size()));
        for (std::size_t start = 0; cell_ < grid_.cells.size(); start = grid_.cells[cell_++].end) {
            source_.progress.check();
            if (grid_.cells[cell_].end < start || grid_.cells[cell_].end > grid_.corners.size())
                throw fault("its offset is out of order");
            add_cell(grid_.cells[cell_].kind,
                     CellCorners(grid_.corners).subspan(start, grid_.cells[cell_].end - start));
        }
        keep_outer_sides();
        if (grid_.marks_edges) drop_marks_of_edges();
        if (grid_.cells.empty()) use_vertices_as_points(mesh_);
        mesh_.numbering.faces = static_cast<Index>(grid_.cells.size());
        return std::move(polygons_);
    }

private:
    /// A face of a solid, or one that stands alone.
    struct Side {
        std::array<Index, 4> key; ///< its lowest corners
        Index cell, size;
        std::size_t first; ///< in `side_corners_`
        bool of_solid;
    };

    [[nodiscard]] Error fault(const std::string& cause) const {
        return file_error(source_.path, fmt::format("cell {}, counted from 0: {}", cell_, cause));
    }

    void check(CellCorners corners) const {
        for (const Index corner : corners)
            if (corner >= mesh_.positions.size())
                throw fault(fmt::format("point {} is out of range: there are {}", corner, mesh_.positions.size()));
    }

    void add_cell(CellKind kind, CellCorners c) {
        using enum CellKind;
        if (const auto plain = straightened(kind)) {
            model_.warn("cells of a higher order are drawn by their corners, with straight edges");
            kind = *plain;
        }
        if (const std::size_t needed = corners_of_kind(kind); c.size() < needed)
            throw fault(fmt::format("it has {}, but its kind has {}", counted(c.size(), "point"), needed));
        if (kind != polyhedron) check(c);
        switch (kind) {
        case empty: return;
        case vertex:
        case vertices:
            mesh_.points.indices.insert(mesh_.points.indices.end(), c.begin(), c.end());
            return mesh_.numbering.face_of_point.resize(mesh_.points.size(), cell_);
        case line: return add_lines(c.first(2));
        case polyline: return add_lines(c);
        case quadratic_line: return add_lines(std::array{c[0], c[2], c[1]});
        case triangle:
        case quad: return add_side(c.first(corners_of_kind(kind)), false);
        case polygon: return add_side(c, false);
        case pixel: return add_side(std::array{c[0], c[1], c[3], c[2]}, false);
        case strip:
            for (std::size_t i = 0; i + 2 < c.size(); ++i)
                add_side(std::array{c[i], c[i + 1 + i % 2], c[i + 2 - i % 2]}, false);
            return;
        case quadratic_triangle:
            for (const auto [i, j, k] : {std::array{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}})
                add_side(std::array{c[i], c[j], c[k]}, false);
            return;
        case tetrahedron: return add_cone(c.first(4));
        case pyramid: return add_cone(c.first(5));
        case quadratic_tetrahedron:
            for (const auto [i, j, k, l] : {std::array{0, 4, 6, 7},
                                            {4, 1, 5, 8},
                                            {6, 5, 2, 9},
                                            {7, 8, 9, 3},
                                            {6, 4, 5, 8},
                                            {6, 5, 9, 8},
                                            {6, 9, 7, 8},
                                            {6, 7, 4, 8}})
                add_cone(std::array{c[i], c[j], c[k], c[l]});
            return;
        case voxel: return add_prism(std::array{c[0], c[1], c[3], c[2], c[4], c[5], c[7], c[6]});
        case hexahedron:
        case wedge:
        case five_sided_prism:
        case six_sided_prism: return add_prism(c.first(corners_of_kind(kind)));
        case polyhedron: return add_polyhedron(c);
        }
        model_.warn(fmt::format("cells of VTK's type {} are not read, and are left out", static_cast<int>(kind)));
    }

    void add_lines(CellCorners corners) {
        for (std::size_t i = 1; i < corners.size(); ++i)
            mesh_.lines.indices.insert(mesh_.lines.indices.end(), {corners[i - 1], corners[i]});
        mesh_.numbering.face_of_line.resize(mesh_.lines.size(), cell_);
    }

    /// Solvers make a wedge or a tetrahedron of a brick by repeating corners.
    void add_side(CellCorners corners, bool of_solid) {
        const std::size_t first = side_corners_.size();
        for (std::size_t i = 0; i < corners.size(); ++i)
            if (!of_solid || corners[i] != corners[(i + 1) % corners.size()]) side_corners_.push_back(corners[i]);
        Side side{{no_index, no_index, no_index, no_index},
                  cell_,
                  static_cast<Index>(side_corners_.size() - first),
                  first,
                  of_solid};
        if (side.size < 3) return side_corners_.resize(first);
        std::ranges::partial_sort_copy(corners_in(side), side.key);
        sides_.push_back(side);
    }

    [[nodiscard]] std::span<Index> corners_in(const Side& side) {
        return std::span(side_corners_).subspan(side.first, side.size);
    }

    /// The last corner is the tip.
    void add_cone(CellCorners c) {
        const std::size_t first = sides_.size(), base = c.size() - 1;
        add_side(c.first(base), true);
        for (std::size_t i = 0; i < base; ++i)
            add_side(std::array{c[i], c[(i + 1) % base], c[base]}, true);
        end_solid(first);
    }

    void add_prism(CellCorners c) {
        const std::size_t first = sides_.size(), base = c.size() / 2;
        add_side(c.first(base), true);
        add_side(c.last(base), true);
        for (std::size_t i = 0; i < base; ++i)
            add_side(std::array{c[i], c[(i + 1) % base], c[base + (i + 1) % base], c[base + i]}, true);
        end_solid(first);
    }

    void add_polyhedron(CellCorners list) {
        const std::size_t first = sides_.size();
        for (std::size_t at = 1; at < list.size(); at += list[at] + 1) {
            if (list[at] >= list.size() - at) throw fault("a face of this polyhedron has too few points");
            check(list.subspan(at + 1, list[at]));
            add_side(list.subspan(at + 1, list[at]), true);
        }
        end_solid(first);
    }

    /// Turns its sides outward, whichever way the file has them. Each side is cut from its lowest corner and joined to
    /// the solid's lowest, so that neighbours cut the side between them alike (Dompierre and others, 1999).
    void end_solid(std::size_t first_side) {
        if (first_side == sides_.size()) return;
        const CellCorners all = CellCorners(side_corners_).subspan(sides_[first_side].first);
        const Index tip = std::ranges::min(all);
        const auto at = [&](Index corner) { return mesh_.positions[corner] - mesh_.positions[tip]; };
        dvec3 middle(0);
        for (const Index corner : all)
            middle += at(corner) / static_cast<double>(all.size());
        for (const Side& side : std::span(sides_).subspan(first_side)) {
            const std::span<Index> c = corners_in(side);
            std::ranges::rotate(c, std::ranges::min_element(c));
            double volume = 0;
            for (std::size_t i = 2; i < c.size(); ++i) {
                volume += dot(at(c[0]) - middle, cross(at(c[i - 1]) - middle, at(c[i]) - middle));
                if (c[0] != tip) mesh_.tetrahedra.push_back({{tip, c[0], c[i - 1], c[i]}, cell_});
            }
            if (volume < 0) std::ranges::reverse(c.subspan(1));
        }
    }

    /// A solid's side is on the boundary if no other solid has it. A face that lies on a solid is only its label.
    void keep_outer_sides() {
        if (!mesh_.tetrahedra.empty()) {
            std::ranges::sort(sides_, [](const Side& a, const Side& b) { return a.key < b.key; });
            auto kept = sides_.begin();
            for (auto first = sides_.begin(), end = first; first != sides_.end(); first = end) {
                end = std::find_if(first, sides_.end(), [&](const Side& side) { return side.key != first->key; });
                const auto solids = std::ranges::count(first, end, true, &Side::of_solid);
                for (auto side = first; side != end && solids < 2; ++side)
                    if (side->of_solid || solids == 0) *kept++ = *side;
            }
            sides_.erase(kept, sides_.end());
            std::ranges::sort(sides_, {}, &Side::first);
        }
        polygons_.colours.values = grid_.cell_colours;
        for (const Side& side : sides_) {
            for (const Index corner : corners_in(side)) {
                if (side.cell < grid_.cell_colours.size())
                    polygons_.colours.choose(polygons_.corners.size(), side.cell);
                polygons_.corners.push_back(corner);
            }
            polygons_.end_face(side.size);
            mesh_.numbering.face_of_triangle.push_back(side.cell);
        }
    }

    void drop_marks_of_edges() {
        std::vector<bool> used(mesh_.positions.size());
        for (const Index corner : side_corners_)
            used[corner] = true;
        const auto drop = [&](auto& elements, Array<Index>& faces) {
            const Array<Index> indices = std::exchange(elements.indices, {}), all = std::exchange(faces, {});
            for (std::size_t i = 0; i < all.size(); ++i) {
                const CellCorners own = CellCorners(indices).subspan(i * elements.corners, elements.corners);
                // The middle node of a curved edge is no corner of a brick beside it.
                const auto is_used = [&](Index corner) { return used[corner]; };
                if (grid_.cells[all[i]].kind == CellKind::quadratic_line ? std::ranges::any_of(own, is_used)
                                                                         : std::ranges::all_of(own, is_used))
                    continue;
                elements.indices.insert(elements.indices.end(), own.begin(), own.end());
                faces.push_back(all[i]);
            }
        };
        drop(mesh_.lines, mesh_.numbering.face_of_line);
        for (const Index corner : mesh_.lines.indices)
            used[corner] = true;
        drop(mesh_.points, mesh_.numbering.face_of_point);
    }

    Grid grid_;
    const Source& source_;
    Model& model_;
    PolygonMesh polygons_;
    Mesh& mesh_ = polygons_.mesh;
    Index cell_ = 0;
    Array<Side> sides_;
    Array<Index> side_corners_;
};

} // namespace

void Grid::fill_lattice(glm::ivec3 points, Budget& budget) {
    std::vector<Index> offsets{0};
    const std::array<Index, 3> steps{1, static_cast<Index>(points.x), static_cast<Index>(points.x) * points.y};
    for (int axis = 0; axis < 3; ++axis)
        for (std::size_t i = 0, size = offsets.size(); i < size && points[axis] > 1; ++i)
            offsets.push_back(offsets[i] + steps[axis]);
    if (offsets.size() == 1 || any(lessThan(points, glm::ivec3(1)))) return;
    const glm::uvec3 size = max(points - 1, 1);
    budget.spend(50.0 * size.x * size.y * size.z);
    for (Index z = 0; z < size.z; ++z)
        for (Index y = 0; y < size.y; ++y)
            for (Index x = 0; x < size.x; ++x) {
                for (const Index offset : offsets)
                    corners.push_back(x + y * steps[1] + z * steps[2] + offset);
                end_cell(offsets.size() == 2   ? CellKind::line
                         : offsets.size() == 4 ? CellKind::pixel
                                               : CellKind::voxel);
            }
}

PolygonMesh surface_of(Grid grid, const Source& source, Model& model) {
    return SurfaceFinder(std::move(grid), source, model).run();
}

} // namespace frusta
