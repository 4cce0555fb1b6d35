#include "formats/dxf/entities.h"

#include <fmt/format.h>
#include <utility>

namespace frusta::dxf {
namespace {

/// A vertex of a flat outline. The bulge is the tangent of a quarter of the arc to the next.
struct Bend {
    dvec3 point;
    double bulge = 0;
};

class EntityReader {
public:
    EntityReader(PolygonMesh& polygons, const Record& entity, Records& records, Budget& budget)
        : polygons_(polygons), mesh_(polygons.mesh), entity_(entity), records_(records), budget_(budget),
          first_(mesh_.positions.size()) {}

    bool read() {
        const std::string_view type = entity_.type;
        if (type == "3DFACE")
            add_quad({10, 11, 12, 13}, dmat4(1));
        else if (type == "SOLID" || type == "TRACE")
            add_quad({10, 11, 13, 12}, plane_of(entity_));
        else if (type == "POLYLINE")
            read_polyline();
        else if (type == "MESH")
            read_mesh();
        else if (type == "LINE")
            add_outline({{entity_.point(10)}, {entity_.point(11)}}, false, dmat4(1));
        else if (type == "LWPOLYLINE")
            read_light_polyline();
        else if (type == "CIRCLE" || type == "ARC")
            read_arc();
        else if (type == "POINT")
            mesh_.points.indices.push_back(add_vertex(entity_.point(10)));
        else
            return false;
        return true;
    }

private:
    Index add_vertex(dvec3 position) {
        budget_.spend_on_mesh(1, 1);
        if (!finite(position))
            throw records_.error("the entity that ends here has a coordinate that is not a finite number");
        mesh_.positions.push_back(position);
        return static_cast<Index>(mesh_.positions.size() - 1);
    }

    /// The corners count from the entity's first vertex.
    void add_face(std::vector<double> corners) {
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
        if (corners.size() < 3) return;
        for (const double corner : corners) {
            if (const std::size_t count = mesh_.positions.size() - first_;
                !(corner >= 0 && corner < static_cast<double>(count)))
                throw records_.error(fmt::format(
                    "a face of the {} that ends here has a vertex that is not among its {}", entity_.type, count));
            polygons_.corners.push_back(static_cast<Index>(first_ + static_cast<std::size_t>(corner)));
        }
        polygons_.end_face(corners.size());
    }

    /// A triangle repeats its third corner, or leaves the fourth out.
    void add_quad(std::array<int, 4> codes, const dmat4& matrix) {
        std::vector<double> corners;
        for (const int code : codes) {
            const dvec3 point =
                matrix * dvec4(entity_.point(entity_.number(code, infinity) == infinity ? 12 : code), 1);
            const auto same =
                std::find(mesh_.positions.begin() + static_cast<std::ptrdiff_t>(first_), mesh_.positions.end(), point);
            corners.push_back(static_cast<double>(
                (same == mesh_.positions.end() ? add_vertex(point) : same - mesh_.positions.begin()) - first_));
        }
        add_face(corners);
    }

    void add_outline(std::vector<Bend> bends, bool closed, const dmat4& matrix) {
        constexpr double step = pi / 32;
        if (closed && !bends.empty()) bends.push_back(bends[0]);
        const auto go_to = [&](dvec3 point) {
            if (const Index own = add_vertex(matrix * dvec4(point, 1)); own > first_)
                mesh_.lines.indices.insert(mesh_.lines.indices.end(), {own - 1, own});
        };
        for (std::size_t i = 0; i < bends.size(); ++i) {
            const auto [from, bulge] = bends[i];
            go_to(from);
            if (i + 1 == bends.size()) break;
            // A chord to a point part of the way is shorter than the whole one, and turned from it by half the arc
            // left.
            const double angle = 4 * std::atan(bulge), steps = std::ceil(std::abs(angle) / step);
            for (int k = 1; k < steps; ++k)
                go_to(from + dmat3(rotate(dmat4(1), angle * (k / steps - 1) / 2, unit_axis(2))) *
                                 (bends[i + 1].point - from) * (std::sin(angle * k / steps / 2) / std::sin(angle / 2)));
        }
    }

    void read_arc() {
        const double start = glm::radians(entity_.number(50)),
                     turn = glm::mod(glm::radians(entity_.number(51)) - start, 2 * pi),
                     sweep = turn == 0 ? 2 * pi : turn;
        std::vector<Bend> bends;
        for (const double angle : {start, start + sweep / 2, start + sweep})
            bends.push_back({entity_.point(10) + entity_.number(40) * dvec3(std::cos(angle), std::sin(angle), 0),
                             std::tan(sweep / 8)});
        add_outline(bends, false, plane_of(entity_));
    }

    void read_light_polyline() {
        std::vector<Bend> bends;
        for (const double elevation = entity_.number(38); const Group& group : entity_.groups) {
            if (group.code == 10) bends.push_back({{group.number, 0, elevation}});
            if (group.code == 20 && !bends.empty()) bends.back().point.y = group.number;
            if (group.code == 42 && !bends.empty()) bends.back().bulge = group.number;
        }
        add_outline(bends, (entity_.whole(70) & 1) != 0, plane_of(entity_));
    }

    void add_rows(int flags) {
        const int rows = entity_.whole(71), columns = entity_.whole(72);
        if (rows < 0 || columns < 0 || 1.0 * rows * columns > static_cast<double>(mesh_.positions.size() - first_))
            throw records_.error("the mesh that ends here has fewer vertices than its rows and columns call for");
        const auto at = [&](int row, int column) { return 1.0 * (row % rows) * columns + column % columns; };
        for (int row = 0; columns > 0 && row + ((flags & 1) != 0 ? 0 : 1) < rows; ++row)
            for (int column = 0; column + ((flags & 32) != 0 ? 0 : 1) < columns; ++column)
                add_face({at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)});
    }

    /// It is a line, a mesh of rows, or a mesh whose faces are records too. Those count from 1, and are negative for
    /// an edge that is not to be drawn.
    void read_polyline() {
        const int flags = entity_.whole(70);
        const bool in_space = (flags & 8) != 0, in_rows = (flags & 16) != 0, in_faces = (flags & 64) != 0;
        std::vector<Bend> bends;
        std::vector<std::vector<double>> faces;
        for (Record vertex; (vertex = records_.next()).type != "SEQEND";) {
            if (vertex.type != "VERTEX") throw records_.error("a POLYLINE's vertices have no SEQEND");
            if (in_faces && (vertex.whole(70) & 64) == 0) {
                faces.emplace_back();
                for (int code = 71; code <= 74 && vertex.number(code) != 0; ++code)
                    faces.back().push_back(std::abs(vertex.number(code)) - 1);
            } else if (in_faces || in_rows) {
                if ((vertex.whole(70) & 8) == 0) add_vertex(vertex.point(10)); // the others are fitted to these
            } else if ((vertex.whole(70) & 16) == 0) {
                bends.push_back(
                    {{dvec2(vertex.point(10)), (in_space ? vertex : entity_).number(30)}, vertex.number(42)});
            }
        }
        for (std::vector<double>& face : faces)
            add_face(std::move(face));
        if (in_rows) add_rows(flags);
        add_outline(bends, (flags & 1) != 0, in_space ? dmat4(1) : plane_of(entity_));
    }

    /// After group 92 come the vertices, and after 93 each face's size and corners.
    void read_mesh() {
        const std::vector<Group>& groups = entity_.groups;
        auto at = std::ranges::find(groups, "AcDbSubDMesh", &Group::text);
        at = std::ranges::find(at == groups.end() ? groups.begin() : at, groups.end(), 92, &Group::code);
        for (; at != groups.end() && at->code != 93; ++at)
            if (at->code == 10 && groups.end() - at > 2) add_vertex({at[0].number, at[1].number, at[2].number});
        if (at == groups.end()) throw records_.error("the MESH that ends here has no faces");
        std::vector<double> face;
        double left = at->number, size = 0;
        for (++at; left > 0 && at != groups.end() && at->code == 90; ++at, --left) {
            size == 0 ? void(size = at->number) : face.push_back(at->number);
            if (static_cast<double>(face.size()) < size) continue;
            add_face(std::exchange(face, {}));
            size = 0;
        }
        if (size != 0) throw records_.error("the last face of the MESH that ends here lacks corners");
    }

    PolygonMesh& polygons_;
    Mesh& mesh_;
    const Record& entity_;
    Records& records_;
    Budget& budget_;
    std::size_t first_;
};

} // namespace

dmat4 plane_of(const Record& entity) {
    const dvec3 given = entity.point(210, unit_axis(2)), z = length(given) > 0 ? normalize(given) : unit_axis(2);
    // The reference's arbitrary axis algorithm.
    const dvec3 x = normalize(cross(unit_axis(std::max(std::abs(z.x), std::abs(z.y)) < 1.0 / 64 ? 1 : 2), z));
    return dmat4(dmat3(x, cross(z, x), z));
}

bool add_entity(PolygonMesh& polygons, const Record& entity, Records& records, Budget& budget) {
    return EntityReader(polygons, entity, records, budget).read();
}

} // namespace frusta::dxf
