#include "mesh/building/builtin.h"

#include "mesh/building/polygon_mesh.h"

#include <functional>

namespace frusta {
namespace {

constexpr dvec3 red(0.84, 0.29, 0.25), green(0.36, 0.69, 0.40), blue(0.26, 0.50, 0.86), gold(0.96, 0.73, 0.26),
    cream(0.93, 0.89, 0.80), slate(0.42, 0.48, 0.56), teal(0.16, 0.66, 0.68), violet(0.58, 0.42, 0.82);

class Maker {
public:
    PolygonModel polygons;

    void part(const char* name) {
        continue_run(polygons.face_runs, polygons.face_count(), static_cast<Index>(polygons.mesh.pieces.size()), 0);
        polygons.mesh.pieces.emplace_back(name);
    }

    Index vertex(dvec3 position, dvec3 colour) {
        polygons.mesh.positions.push_back(position);
        polygons.mesh.colours.push_back(to_rgba8({colour, 1}));
        return static_cast<Index>(polygons.mesh.positions.size() - 1);
    }

    void face(const std::vector<Index>& corners) {
        polygons.corners.insert(polygons.corners.end(), corners.begin(), corners.end());
        polygons.end_face(corners.size());
    }

    void polygon(const std::vector<dvec3>& corners, dvec3 colour) {
        std::vector<Index> indices;
        indices.reserve(corners.size());
        for (const dvec3 corner : corners)
            indices.push_back(vertex(corner, colour));
        face(indices);
    }

    /// A counter-clockwise outline drawn out along z. The colours are the front's, the back's, then each side's.
    void prism(const std::vector<dvec2>& outline, double front, double back, const std::vector<dvec3>& colours) {
        const auto colour = [&](std::size_t i) { return colours[i % colours.size()]; };
        std::vector<dvec3> front_face, back_face;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const dvec2 a = outline[i], b = outline[(i + 1) % outline.size()];
            front_face.emplace_back(a, front);
            back_face.insert(back_face.begin(), {a, back});
            polygon({{a, front}, {a, back}, {b, back}, {b, front}}, colour(2 + i));
        }
        polygon(front_face, colour(0));
        polygon(back_face, colour(1));
    }

    void box(dvec3 low, dvec3 high, const std::vector<dvec3>& colours) {
        prism({{low.x, low.y}, {high.x, low.y}, {high.x, high.y}, {low.x, high.y}}, high.z, low.z, colours);
    }

    /// A surface of quads that closes on itself in both directions.
    void ring(Index along, Index around, const std::function<std::pair<dvec3, dvec3>(double, double)>& sample) {
        const auto first = static_cast<Index>(polygons.mesh.positions.size());
        const auto at = [&](Index i, Index j) { return first + i % along * around + j % around; };
        for (Index i = 0; i < along; ++i)
            for (Index j = 0; j < around; ++j) {
                const auto [position, colour] = sample(2 * pi * i / along, 2 * pi * j / around);
                vertex(position, colour);
                face({at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)});
            }
    }

    void ball(dvec3 center, double radius, dvec3 colour) {
        constexpr int rows = 24, columns = 48;
        const auto at = [&](int row, int column) {
            const double down = pi * row / rows, round = 2 * pi * (column % columns) / columns;
            const double width = row % rows == 0 ? 0 : std::sin(down);
            return center + radius * dvec3(width * std::sin(round), std::cos(down), width * std::cos(round));
        };
        for (int row = 0; row < rows; ++row)
            for (int column = 0; column < columns; ++column) {
                std::vector<dvec3> corners{at(row, column), at(row + 1, column)};
                if (row + 1 < rows) corners.push_back(at(row + 1, column + 1));
                if (row > 0) corners.push_back(at(row, column + 1));
                polygon(corners, colour);
            }
    }
};

/// A fluted tube along a trefoil knot.
void knot(Maker& maker) {
    const auto path = [](double t) {
        const double reach = 0.62 + 0.29 * std::cos(3 * t);
        return dvec3(reach * std::sin(2 * t), reach * std::cos(2 * t), 0.34 * std::sin(3 * t));
    };
    maker.ring(240, 40, [&](double t, double angle) {
        const dvec3 tangent = normalize(path(t + 1e-4) - path(t - 1e-4));
        const dvec3 side = normalize(cross(tangent, dvec3(0, 0, 1)));
        const double twisted = angle + 2 * t;
        const dvec3 outward = side * std::cos(twisted) + cross(tangent, side) * std::sin(twisted);
        const std::array palette{teal, blue, violet, red, gold, teal};
        const double place = t / (2 * pi) * 5;
        const auto stop = static_cast<std::size_t>(place);
        const dmat3 facing_the_first_view = rotate(rotate(dmat4(1), 0.4, {0, 1, 0}), -0.15, {1, 0, 0});
        return std::pair(facing_the_first_view * (path(t) + outward * (0.165 + 0.012 * std::cos(4 * angle))),
                         mix(palette[stop], palette[stop + 1], place - static_cast<double>(stop)));
    });
    maker.polygons.model.materials[0].roughness = 0.3F;
}

/// No two of its sides are alike, so any turn or mirroring shows.
void house(Maker& maker) {
    maker.prism({{-0.45, -0.5}, {0.45, -0.5}, {0.45, 0.1}, {0, 0.5}, {-0.45, 0.1}}, 0.5, -0.5,
                {cream, cream, slate, gold, red, red, teal});
    maker.box({0.16, 0.15, -0.32}, {0.32, 0.56, -0.16}, {slate});
    maker.box({-0.32, -0.5, 0.49}, {-0.06, -0.05, 0.52}, {blue});
    maker.box({0.08, -0.27, 0.49}, {0.32, -0.05, 0.52}, {teal});
    maker.box({0.44, -0.27, -0.25}, {0.47, -0.05, 0.25}, {blue});
}

/// A row of posts along -z, alternating in colour.
void posts(Maker& maker, double x, double first_z, double spacing, int count) {
    const std::array colours{red, gold, green, teal, blue, violet};
    for (int i = 0; i < count; ++i) {
        const double z = first_z - spacing * i;
        maker.box({x - 0.06, -0.5, z - 0.06}, {x + 0.06, 0.5, z + 0.06}, {colours[i % colours.size()]});
    }
}

} // namespace

Spellings<Builtin> spellings_of(Builtin) {
    using enum Builtin;
    static constexpr auto names = std::to_array<Named<Builtin>>({{knot, "knot"},
                                                                 {house, "house"},
                                                                 {barn, "barn"},
                                                                 {cube, "cube"},
                                                                 {sphere, "sphere"},
                                                                 {triangle, "triangle"},
                                                                 {poles, "poles"},
                                                                 {dart, "dart"},
                                                                 {slabs, "slabs"},
                                                                 {avenue, "avenue"}});
    return names;
}

Model make_builtin(Builtin which) {
    Maker maker;
    maker.polygons.model.format = "builtin";
    maker.polygons.model.materials.push_back({.name = "paint", .colour = vec4(1)});
    maker.part(name_of(which));
    switch (which) {
    case Builtin::knot: knot(maker); break;
    case Builtin::house: house(maker); break;
    case Builtin::barn:
        maker.prism({{0, 0}, {1, 0}, {1, 1}, {0.5, 1.5}, {0, 1}}, -1, -2, {red, blue, slate, cream, teal, teal, gold});
        break;
    case Builtin::cube: maker.box(dvec3(-0.5), dvec3(0.5), {blue, gold, violet, red, green, teal}); break;
    case Builtin::sphere: maker.ball(dvec3(0), 1, cream); break;
    case Builtin::triangle:
        maker.face({maker.vertex({0, 0, 0}, {1, 0, 0}), maker.vertex({5, 0, 0}, {0, 1, 0}),
                    maker.vertex({0, 4, 0}, {0, 0, 1})});
        break;
    case Builtin::poles:
        posts(maker, -0.5, 0, 1, 6);
        posts(maker, 0.5, 0, 1, 6);
        break;
    case Builtin::dart:
        maker.polygon({{0, 0, 1}, {0.75, 0.1, -0.7}, {0.08, 0, -0.7}}, red);
        maker.polygon({{0, 0, 1}, {-0.08, 0, -0.7}, {-0.75, 0.1, -0.7}}, green);
        maker.polygon({{0, 0, 1}, {0.08, 0, -0.7}, {0, -0.25, -0.7}}, cream);
        maker.polygon({{0, 0, 1}, {0, -0.25, -0.7}, {-0.08, 0, -0.7}}, cream);
        maker.polygon({{0, 0, -0.15}, {0, 0.45, -0.7}, {0, 0, -0.7}}, blue);
        break;
    case Builtin::slabs:
        // Two sheets so close together that a depth buffer has to work to tell them apart.
        maker.polygon({{-0.7, -0.7, 0.002}, {0.7, -0.7, 0.002}, {0.7, 0.7, 0.002}, {-0.7, 0.7, 0.002}}, gold);
        maker.part("behind");
        maker.polygon({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, blue);
        break;
    case Builtin::avenue:
        maker.ball(dvec3(0), 0.5, cream);
        maker.part("posts");
        posts(maker, -1, 0, 1, 6);
        posts(maker, 1, 0, 1, 6);
        break;
    }
    return finish(std::move(maker.polygons));
}

} // namespace frusta
