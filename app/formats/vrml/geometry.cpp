#include "formats/vrml/geometry.h"

#include <fmt/format.h>

namespace frusta::vrml {
namespace {

template <int Size>
Array<glm::vec<Size, double>> vectors_in(const Element& holder, const char* field) {
    const std::vector<double>& numbers = holder[field].numbers;
    if (numbers.size() % Size != 0)
        throw holder.error(fmt::format("{} does not hold its numbers in groups of {}", field, Size));
    Array<glm::vec<Size, double>> vectors(numbers.size() / Size);
    for (std::size_t i = 0; i < numbers.size(); ++i)
        vectors[i / Size][static_cast<int>(i % Size)] = numbers[i];
    return vectors;
}

Index checked(const Element& set, const char* what, double index, std::size_t count) {
    if (index >= 0 && index < static_cast<double>(count)) return static_cast<Index>(index);
    throw set.error(fmt::format("{} index {} is out of range: there are {}, numbered from 0", what, index, count));
}

/// How an indexed set chooses its colours, normals or texture coordinates.
class Chooser {
public:
    Chooser(const Element& set, const std::string& what, std::size_t count)
        : set_(set), what_(what), indices_(set[what + "Index"].numbers), count_(count),
          per_vertex_(set.number(what + "PerVertex", 1) != 0) {}

    explicit operator bool() const { return count_ > 0; }

    /// `place` is the corner's in coordIndex.
    [[nodiscard]] Index choose(std::size_t face, std::size_t place, Index vertex) const {
        const std::size_t at = per_vertex_ ? place : face;
        if (!indices_.empty() && at >= indices_.size()) throw set_.error(what_ + "Index is too short");
        return checked(set_, what_.c_str(),
                       !indices_.empty() ? indices_[at] : static_cast<double>(per_vertex_ ? vertex : face), count_);
    }

private:
    const Element& set_;
    std::string what_;
    const std::vector<double>& indices_;
    std::size_t count_;
    bool per_vertex_;
};

/// Calls visit(number, first, end) for each stretch of coordIndex between the marks -1.
template <class Visit>
void for_each_face(const std::vector<double>& indices, const Visit& visit) {
    for (std::size_t first = 0, number = 0; first < indices.size();) {
        std::size_t end = first;
        while (end < indices.size() && indices[end] != -1)
            ++end;
        if (end > first) visit(number++, first, end);
        first = end + 1;
    }
}

Array<Rgba8> colours_in(const Element& set) {
    Array<Rgba8> colours;
    const Element& holder = set.child("color");
    if (holder.type == "ColorRGBA")
        for (const dvec4 colour : vectors_in<4>(holder, "color"))
            colours.push_back(to_rgba8(colour));
    else
        for (const dvec3 colour : vectors_in<3>(holder, "color"))
            colours.push_back(to_rgba8({colour, 1}));
    return colours;
}

/// Without coordinates of its own, a texture spans the longest side of the box, and the next longest at that scale.
void project_texture(Mesh& mesh) {
    Box box;
    for (const dvec3 position : mesh.positions)
        box.add(position);
    std::array axes{0, 1, 2};
    std::ranges::stable_sort(axes, std::greater(), [&](int axis) { return box.size()[axis]; });
    for (const dvec3 position : mesh.positions)
        mesh.texcoords.push_back(
            finite_or_zero(dvec2((position - box.min)[axes[0]], (position - box.min)[axes[1]]) / box.size()[axes[0]]));
}

PolygonMesh face_set(const Element& set, bool textured) {
    PolygonMesh polygons{{.positions = vectors_in<3>(set.child("coord"), "point")}};
    polygons.colours.values = colours_in(set);
    for (const dvec3 normal : vectors_in<3>(set.child("normal"), "vector"))
        polygons.normals.values.push_back(finite_or_zero(normal));
    for (const dvec2 texcoord : vectors_in<2>(set.child("texCoord"), "point"))
        polygons.texcoords.values.push_back(finite_or_zero(texcoord));
    if (textured && polygons.texcoords.values.empty()) project_texture(polygons.mesh);
    polygons.crease = std::clamp(glm::degrees(set.number("creaseAngle", 0)), 0.1, 180.0);

    const Chooser colours(set, "color", polygons.colours.values.size()),
        normals(set, "normal", polygons.normals.values.size()),
        texcoords(set, "texCoord", polygons.texcoords.values.size());
    const bool clockwise = set.number("ccw", 1) == 0;
    const std::vector<double>& indices = set["coordIndex"].numbers;
    for_each_face(indices, [&](std::size_t face, std::size_t first, std::size_t end) {
        if (end - first < 3) return;
        for (std::size_t k = first; k < end; ++k) {
            const std::size_t place = clockwise ? end - 1 - (k - first) : k, corner = polygons.corners.size();
            const Index vertex = checked(set, "vertex", indices[place], polygons.mesh.positions.size());
            if (colours) polygons.colours.choose(corner, colours.choose(face, place, vertex));
            if (normals) polygons.normals.choose(corner, normals.choose(face, place, vertex));
            if (texcoords) polygons.texcoords.choose(corner, texcoords.choose(face, place, vertex));
            polygons.corners.push_back(vertex);
        }
        polygons.end_face(end - first);
    });
    return polygons;
}

PolygonMesh line_set(const Element& set) {
    const Array<dvec3> points = vectors_in<3>(set.child("coord"), "point");
    const Array<Rgba8> palette = colours_in(set);
    const Chooser colours(set, "color", palette.size());
    const std::vector<double>& indices = set["coordIndex"].numbers;
    PolygonMesh polygons;
    Mesh& mesh = polygons.mesh;
    for_each_face(indices, [&](std::size_t line, std::size_t first, std::size_t end) {
        for (std::size_t place = first; place < end; ++place) {
            const Index vertex = checked(set, "vertex", indices[place], points.size()),
                        own = static_cast<Index>(mesh.positions.size());
            if (place > first) mesh.lines.indices.insert(mesh.lines.indices.end(), {own - 1, own});
            mesh.positions.push_back(points[vertex]);
            if (colours) mesh.colours.push_back(palette[colours.choose(line, place, vertex)]);
        }
    });
    return polygons;
}

PolygonMesh point_set(const Element& set) {
    PolygonMesh polygons{{.positions = vectors_in<3>(set.child("coord"), "point"), .colours = colours_in(set)}};
    if (!polygons.mesh.colours.empty())
        polygons.mesh.colours.resize(polygons.mesh.positions.size(), polygons.missing_colour);
    use_vertices_as_points(polygons.mesh);
    return polygons;
}

/// X3D's sets of triangles, quads, strips, fans and lines, spelled as VRML's one indexed set.
Element with_faces_listed(Element set) {
    const std::string& type = set.type;
    std::vector<double> runs = set["index"].numbers, faces;
    if (!type.starts_with("Indexed")) {
        const std::size_t points = set.child("coord")["point"].numbers.size() / 3;
        const Field& counts = set[type == "LineSet"          ? "vertexCount"
                                  : type == "TriangleFanSet" ? "fanCount"
                                                             : "stripCount"];
        std::size_t next = 0;
        for (const double count : counts.numbers.empty() ? std::vector{static_cast<double>(points)} : counts.numbers) {
            if (!(count >= 0 && count <= static_cast<double>(points - next)))
                throw set.error("the counts come to more than its points");
            for (const std::size_t end = next + static_cast<std::size_t>(count); next < end; ++next)
                runs.push_back(static_cast<double>(next));
            runs.push_back(-1);
        }
    }
    const bool strips = type.ends_with("StripSet"), fans = type.ends_with("FanSet");
    const std::size_t size = type.ends_with("QuadSet") ? 4 : 3;
    for_each_face(runs, [&](std::size_t, std::size_t first, std::size_t end) {
        for (std::size_t i = first; i + size <= end; i += strips || fans ? 1 : size) {
            const std::size_t odd = strips ? (i - first) % 2 : 0;
            faces.insert(faces.end(), {runs[fans ? first : i], runs[i + 1 + odd], runs[i + 2 - odd]});
            if (size == 4) faces.push_back(runs[i + 3]);
            faces.push_back(-1);
        }
    });
    set.fields["coordIndex"].numbers = type == "LineSet" ? runs : faces;
    set.fields["creaseAngle"].numbers = {glm::radians(crease_degrees)};
    return set;
}

void add_polygon(PolygonMesh& polygons, std::vector<dvec3> corners) {
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.size() > 1 && corners.front() == corners.back()) corners.pop_back();
    if (corners.size() < 3) return;
    for (const dvec3 corner : corners) {
        polygons.corners.push_back(static_cast<Index>(polygons.mesh.positions.size()));
        polygons.mesh.positions.push_back(corner);
    }
    polygons.end_face(corners.size());
}

/// Turns an outline of radii and heights, from the bottom up, about the y axis.
void revolve(PolygonMesh& polygons, const std::vector<dvec2>& outline) {
    constexpr int sides = 48;
    const auto at = [&](std::size_t ring, int side) {
        const double angle = 2 * pi * (side % sides) / sides;
        return dvec3(outline[ring].x * std::sin(angle), outline[ring].y, outline[ring].x * std::cos(angle));
    };
    for (std::size_t ring = 1; ring < outline.size(); ++ring)
        for (int side = 0; side < sides; ++side)
            add_polygon(polygons, {at(ring - 1, side), at(ring - 1, side + 1), at(ring, side + 1), at(ring, side)});
}

std::optional<PolygonMesh> primitive(const Element& shape) {
    PolygonMesh polygons;
    if (shape.type == "Box") {
        const dvec3 half = shape.vector("size", dvec3(2)) / 2.0;
        const auto c = Box{-half, half}.corners();
        for (const auto [i, j, k, l] :
             {std::array{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}})
            add_polygon(polygons, {c[i], c[j], c[k], c[l]});
    } else if (shape.type == "Sphere") {
        constexpr int rings = 24;
        std::vector<dvec2> outline;
        for (int i = 0; i <= rings; ++i)
            outline.push_back(shape.number("radius", 1) *
                              dvec2(i == rings ? 0 : std::sin(pi * i / rings), -std::cos(pi * i / rings)));
        revolve(polygons, outline);
    } else if (shape.type == "Cylinder" || shape.type == "Cone") {
        const bool cone = shape.type == "Cone";
        const double half = shape.number("height", 2) / 2, low = shape.number(cone ? "bottomRadius" : "radius", 1),
                     high = cone ? 0 : low;
        if (shape.number("bottom", 1) != 0) revolve(polygons, {{0, -half}, {low, -half}});
        if (shape.number("side", 1) != 0) revolve(polygons, {{low, -half}, {high, half}});
        if (shape.number("top", 1) != 0) revolve(polygons, {{high, half}, {0, half}});
    } else {
        return std::nullopt;
    }
    return polygons;
}

} // namespace

std::optional<PolygonMesh> draft_of(const Element& geometry, bool textured, Budget& budget) {
    const std::string& type = geometry.type;
    const bool listed = type.find("Triangle") != std::string::npos || type.ends_with("QuadSet");
    std::optional<PolygonMesh> polygons = type == "IndexedFaceSet" ? face_set(geometry, textured)
                                          : listed && type.ends_with("Set")
                                              ? face_set(with_faces_listed(geometry), textured)
                                          : type == "IndexedLineSet" ? line_set(geometry)
                                          : type == "LineSet"        ? line_set(with_faces_listed(geometry))
                                          : type == "PointSet"       ? point_set(geometry)
                                                                     : primitive(geometry);
    if (polygons)
        budget.spend_on_mesh(static_cast<double>(polygons->mesh.positions.size()),
                             static_cast<double>(polygons->corners.size()) / 3);
    return polygons;
}

} // namespace frusta::vrml
