#include "formats/three_mf/lattice.h"

#include <fmt/format.h>

namespace frusta::three_mf {
namespace {

using Cap = Lattice::Cap;

/// A circle of a surface of revolution. With radius 0 it is a single point on the axis.
struct Ring {
    double along, radius;
    dvec2 normal; ///< outward from the axis, and along it
    Index entry;  ///< of the paint
};

/// Where the line from a through b crosses a mesh, counted in lengths of that segment; sorted. The line is moved by a
/// hair, so that it passes through no edge of a mesh that is as regular as the lattice.
std::vector<double> crossings(const Object& mesh, dvec3 a, dvec3 b) {
    const dvec3 direction = b - a, start = a + dvec3(0.5377, 0.3188, 0.7805) * (1e-7 * length(direction));
    std::vector<double> places;
    for (std::size_t i = 0; i < mesh.corners.size(); i += 3) {
        const dvec3 p = mesh.vertices[mesh.corners[i]] - start, q = mesh.vertices[mesh.corners[i + 1]] - start,
                    r = mesh.vertices[mesh.corners[i + 2]] - start;
        const dvec3 sides(dot(direction, cross(p, q)), dot(direction, cross(q, r)), dot(direction, cross(r, p)));
        if (all(greaterThan(sides, dvec3(0))) || all(lessThan(sides, dvec3(0))))
            if (const double place = dot(p, cross(q, r)) / (sides.x + sides.y + sides.z); std::isfinite(place))
                places.push_back(place);
    }
    std::ranges::sort(places);
    return places;
}

class Builder {
public:
    Builder(const Object& object, Budget& budget, Mesh& mesh,
            const std::function<void(std::array<Index, 3>, const Paint&)>& add)
        : object_(object), budget_(budget), mesh_(mesh), add_triangle_(add) {
        // The more beams there are, the smaller each is in the picture.
        const std::size_t count = object.lattice.beams.size() + object.lattice.balls.size();
        sides_ = count <= 100 ? 48 : count <= 2'000 ? 24 : count <= 20'000 ? 12 : 8;
        budget.check_mesh(0, static_cast<double>(count * sides_ * sides_));
    }

    void run(const Object* clipping) {
        clipping_ = clipping;
        for (const Lattice::Beam& beam : object_.lattice.beams) {
            const dvec3 a = object_.vertices[beam.ends[0]], b = object_.vertices[beam.ends[1]];
            std::vector<double> stops = clipping_ == nullptr ? std::vector<double>() : crossings(*clipping_, a, b);
            stops.insert(stops.begin(), -infinity);
            stops.push_back(infinity);
            for (std::size_t i = clipping_ != nullptr && object_.lattice.keeps_inside ? 1 : 0; i + 1 < stops.size();
                 i += 2)
                add_beam(beam, std::max(stops[i], 0.0), std::min(stops[i + 1], 1.0));
        }
        std::map<Index, Lattice::Ball> balls = object_.lattice.balls;
        for (const auto& [vertex, cap] : sphere_caps_)
            if (!balls.contains(vertex) || balls[vertex].radius < cap.radius) balls[vertex] = cap;
        for (const auto& [vertex, ball] : balls)
            if (ball.radius > 0 && is_kept(object_.vertices[vertex])) add_ball(object_.vertices[vertex], ball);
    }

private:
    [[nodiscard]] bool is_kept(dvec3 point) const {
        if (clipping_ == nullptr) return true;
        const std::vector<double> places = crossings(*clipping_, point, point + dvec3(0.31, 0.57, 0.76));
        return (std::ranges::count_if(places, [](double t) { return t < 0; }) % 2 == 1) == object_.lattice.keeps_inside;
    }

    /// From the pole toward the equator if `side` is -1, and on from the equator if it is 1.
    void add_cap(std::vector<Ring>& rings, Cap cap, double along, double radius, double side, Index entry) const {
        const std::size_t start = rings.size(), steps = sides_ / 4;
        if (cap == Cap::butt)
            rings.insert(rings.end(), {{along, radius, {0, side}, entry}, {along, 0, {0, side}, entry}});
        for (std::size_t i = 1; i <= steps && cap != Cap::butt; ++i) {
            const double angle = pi / 2 * static_cast<double>(i) / static_cast<double>(steps);
            const dvec2 normal(i == steps ? 0 : std::cos(angle), side * std::sin(angle));
            rings.push_back({along + radius * normal.y, radius * normal.x, normal, entry});
        }
        if (side < 0) std::reverse(rings.begin() + static_cast<std::ptrdiff_t>(start), rings.end());
    }

    /// The stretch of a beam between two shares of its length. An end that has been clipped is flat.
    void add_beam(const Lattice::Beam& beam, double from, double to) {
        if (to - from < 1e-5) return;
        const dvec3 a = object_.vertices[beam.ends[0]], b = object_.vertices[beam.ends[1]];
        const double size = distance(a, b);
        const dvec2 slope = normalize(dvec2(size, beam.radii[0] - beam.radii[1]));
        std::vector<Ring> rings;
        for (const int end : {0, 1}) {
            const double t = end == 0 ? from : to, radius = std::lerp(beam.radii[0], beam.radii[1], t);
            const Cap cap = t == end ? beam.caps[end] : Cap::butt;
            const Index entry = beam.paint.entries[end];
            if (end == 0) add_cap(rings, cap, t * size, radius, -1, entry);
            rings.push_back({t * size, radius, slope, entry});
            if (end == 1) add_cap(rings, cap, t * size, radius, 1, entry);
            // Only at the wide end of a cone does a whole sphere show more than its outer half.
            if (Lattice::Ball* ball = cap == Cap::sphere && beam.radii[end] > beam.radii[1 - end]
                                          ? &sphere_caps_[beam.ends[end]]
                                          : nullptr;
                ball != nullptr && radius > ball->radius)
                *ball = {radius, {beam.paint.group, {entry, entry, entry}}};
        }
        revolve(a, (b - a) / size, rings, beam.paint.group);
    }

    void add_ball(dvec3 center, const Lattice::Ball& ball) {
        std::vector<Ring> rings;
        const Index entry = ball.paint.entries[0];
        add_cap(rings, Cap::sphere, 0, ball.radius, -1, entry);
        rings.push_back({0, ball.radius, {1, 0}, entry});
        add_cap(rings, Cap::sphere, 0, ball.radius, 1, entry);
        revolve(center, {0, 0, 1}, rings, ball.paint.group);
    }

    void revolve(dvec3 origin, dvec3 axis, const std::vector<Ring>& rings, Index group) {
        budget_.spend_on_mesh(static_cast<double>(rings.size() * sides_),
                              static_cast<double>(2 * rings.size() * sides_));
        // Each shell is turned by its own angle, or two in line would share edges and seem not to be closed.
        const double twist = ++shells_;
        const dvec3 u = perpendicular(axis), v = cross(axis, u);
        std::vector<Index> firsts;
        for (const Ring& ring : rings) {
            firsts.push_back(static_cast<Index>(mesh_.positions.size()));
            for (std::size_t i = 0; i < (ring.radius == 0 ? 1 : sides_); ++i) {
                const double angle = twist + 2 * pi * static_cast<double>(i) / static_cast<double>(sides_);
                const dvec3 outward = u * std::cos(angle) + v * std::sin(angle);
                mesh_.positions.push_back(origin + axis * ring.along + outward * ring.radius);
                mesh_.normals.emplace_back(outward * ring.normal.x + axis * ring.normal.y);
            }
        }
        for (std::size_t k = 0; k + 1 < rings.size(); ++k) {
            const Ring &low = rings[k], &high = rings[k + 1];
            if (low.along == high.along && low.radius == high.radius) continue;
            const auto at = [&](std::size_t ring, std::size_t i) {
                return firsts[ring] + static_cast<Index>(rings[ring].radius == 0 ? 0 : i % sides_);
            };
            for (std::size_t i = 0; i < sides_; ++i) {
                if (low.radius > 0)
                    add_triangle_({at(k, i), at(k, i + 1), at(k + 1, i + 1)},
                                  {group, {low.entry, low.entry, high.entry}});
                if (high.radius > 0)
                    add_triangle_({at(k, i), at(k + 1, i + 1), at(k + 1, i)},
                                  {group, {low.entry, high.entry, high.entry}});
            }
        }
    }

    const Object& object_;
    Budget& budget_;
    Mesh& mesh_;
    const std::function<void(std::array<Index, 3>, const Paint&)>& add_triangle_;
    const Object* clipping_ = nullptr;
    std::size_t sides_;
    int shells_ = 0;
    std::map<Index, Lattice::Ball> sphere_caps_;
};

} // namespace

void build_lattice(const Object& object, const Document& document, Budget& budget, Model& model, Mesh& mesh,
                   const std::function<void(std::array<Index, 3>, const Paint&)>& add_triangle) {
    const Lattice& lattice = object.lattice;
    if (lattice.beams.empty()) return;
    const Object* clipping = nullptr;
    if (lattice.clipping_object) {
        const auto found = document.objects.find(*lattice.clipping_object);
        if (found == document.objects.end())
            throw line_error(
                document.path, object.line,
                fmt::format("this lattice is clipped by the object {}, which is not there", *lattice.clipping_object));
        constexpr std::size_t most_tests = 1'000'000'000;
        if (lattice.beams.size() * found->second.corners.size() <= most_tests) clipping = &found->second;
        model.warn(
            clipping != nullptr
                ? "a lattice's beams are cut square where their axes leave the clipping mesh, not along its surface"
                : "a lattice is too large to be clipped, and is shown whole");
    }
    if (lattice.beams.size() > 1)
        model.warn("a lattice's beams overlap where they meet, and its area and volume count each in full");
    mesh.normals.resize(mesh.positions.size(), vec3(0));
    Builder(object, budget, mesh, add_triangle).run(clipping);
}

} // namespace frusta::three_mf
