#include "analysis/mending/holes.h"

#include "analysis/topology/disjoint_sets.h"
#include "mesh/building/triangulate.h"

#include <map>
#include <unordered_map>

namespace frusta {
namespace {

/// It runs as its patch is to be wound, and meets no vertex twice.
struct Rim {
    std::vector<Index> corners;
    Index beside; ///< one of the faces at it
    std::vector<dvec3> points;
    dvec3 area{0};
    Box box;
};

Rim rim_through(const Facing& facing, std::vector<Index> corners, Index beside) {
    Rim rim{std::move(corners), beside};
    for (const Index corner : rim.corners)
        rim.box.add(rim.points.emplace_back(facing.mesh.positions[corner]));
    for (std::size_t i = 2; i < rim.points.size(); ++i)
        rim.area += area_vector({rim.points[0], rim.points[i - 1], rim.points[i]});
    return rim;
}

std::vector<Rim> rims_of(const Facing& facing) {
    struct Step {
        Index from, to, face;
    };
    std::multimap<Index, Step> onward;
    for (const auto& [face, k] : facing.open_sides()) {
        const std::array<Index, 3>& corners = facing.faces[face].corners;
        onward.insert({facing.joined[corners[(k + 1) % 3]], {corners[(k + 1) % 3], corners[k], face}});
    }
    std::vector<Rim> rims;
    while (!onward.empty()) {
        std::vector<Index> path;
        std::unordered_map<Index, std::size_t> places;
        for (auto next = onward.begin(); next != onward.end();) {
            const Step step = next->second;
            places[next->first] = path.size();
            path.push_back(step.from);
            onward.erase(next);
            // Where it comes back to itself, that much is a hole.
            if (const auto met = places.find(facing.joined[step.to]); met != places.end()) {
                const std::vector<Index> loop(path.begin() + static_cast<std::ptrdiff_t>(met->second), path.end());
                path.resize(met->second);
                for (const Index corner : loop)
                    places.erase(facing.joined[corner]);
                if (loop.size() >= 3) rims.push_back(rim_through(facing, loop, step.face));
            }
            next = onward.find(facing.joined[step.to]);
        }
    }
    return rims;
}

/// Whether a rim lies in the plane of another and inside it, and runs the other way: the inner edge of a missing ring.
bool is_island_in(const Rim& inner, const Rim& outer) {
    const dvec3 normal = normalize(outer.area);
    const double slack = 1e-4 * length(outer.box.size());
    const auto in_plane = [&](dvec3 point) { return std::abs(dot(point - outer.points[0], normal)) < slack; };
    if (!(dot(inner.area, normal) < 0) || length(inner.area) >= length(outer.area) ||
        !std::ranges::all_of(inner.points, in_plane) || !std::ranges::all_of(outer.points, in_plane))
        return false;
    double turned = 0;
    for (std::size_t i = 0; i < outer.points.size(); ++i) {
        const dvec3 a = outer.points[i] - inner.points[0],
                    b = outer.points[(i + 1) % outer.points.size()] - inner.points[0];
        turned += std::atan2(dot(cross(a, b), normal), dot(a, b));
    }
    return turned > pi;
}

/// The triangles of least area, by dynamic programming (Barequet and Sharir, "Filling gaps in the boundary of a
/// polyhedron", 1995). Short sides are preferred; slivers, and sides that the mesh has already, are avoided.
std::vector<FaceTriangle> least_patch(const Facing& facing, const Facing::Uses& uses, const Rim& rim) {
    const std::size_t count = rim.corners.size();
    const double dear = 1000 * dot(rim.box.size(), rim.box.size());
    std::vector<std::pair<double, Index>> best(count * count); // for each chord: the cost, and the corner opposite
    for (Index gap = 2; gap < count; ++gap)
        for (Index i = 0, k = gap; k < count; ++i, ++k) {
            auto& [cost, apex] = best[i * count + k] = {infinity, i + 1};
            const double square = dot(rim.points[k] - rim.points[i], rim.points[k] - rim.points[i]);
            for (Index j = i + 1; j < k; ++j) {
                const double area = area_of({rim.points[i], rim.points[j], rim.points[k]});
                const double own =
                    best[i * count + j].first + best[j * count + k].first + (area < 1e-7 * square ? dear / 1000 : area);
                if (own < cost) std::tie(cost, apex) = std::pair(own, j);
            }
            const bool taken =
                gap + 1 < count &&
                uses[Facing::side_between(facing.joined[rim.corners[i]], facing.joined[rim.corners[k]])] > 0;
            cost += taken ? dear : 1e-3 * square;
        }
    std::vector<FaceTriangle> triangles;
    for (std::vector<std::array<Index, 2>> chords{{0, static_cast<Index>(count - 1)}}; !chords.empty();) {
        const auto [i, k] = chords.back();
        chords.pop_back();
        if (k - i < 2) continue;
        const Index j = best[i * count + k].second;
        triangles.push_back({{i, j, k}});
        chords.insert(chords.end(), {{i, j}, {j, k}});
    }
    return triangles;
}

/// For each face, the area of all that hang together with it.
std::vector<double> areas_around(const Facing& facing) {
    DisjointSets sets(facing.joined.size());
    for (const Facing::Face& face : facing.faces)
        for (int k = 1; k < 3; ++k)
            sets.join(facing.joined[face.corners[0]], facing.joined[face.corners[k]]);
    std::vector<double> sums(facing.joined.size()), areas;
    for (const Facing::Face& face : facing.faces)
        sums[sets.find(facing.joined[face.corners[0]]).root] += area_of(facing.corners_of(face));
    areas.reserve(facing.faces.size());
    for (const Facing::Face& face : facing.faces)
        areas.push_back(sums[sets.find(facing.joined[face.corners[0]]).root]);
    return areas;
}

} // namespace

FilledHoles fill_holes(Facing& facing, Progress& progress) {
    constexpr std::size_t most_by_area = 400, most_with_islands = 2000;
    std::vector<Rim> rims = rims_of(facing);
    if (rims.empty()) return {};
    FilledHoles filled;
    // A patch that is nearly as large as the surface would only lie on its back.
    const std::vector<double> areas = areas_around(facing);
    filled.sheets = std::erase_if(rims, [&](const Rim& rim) { return length(rim.area) > 0.9 * areas[rim.beside]; });
    std::ranges::stable_sort(rims, std::greater(), [](const Rim& rim) { return length(rim.area); });

    const Facing::Uses uses(facing);
    for (auto rim = rims.begin(); rim != rims.end(); ++rim) {
        progress.check();
        if (rim->corners.empty()) continue;
        Rim whole = *rim;
        std::vector<Index> island_starts;
        for (auto other = rim + 1; other != rims.end() && rims.size() <= most_with_islands; ++other) {
            if (other->corners.empty() || !is_island_in(*other, *rim)) continue;
            island_starts.push_back(static_cast<Index>(whole.corners.size()));
            whole.corners.insert(whole.corners.end(), other->corners.begin(), other->corners.end());
            whole.points.insert(whole.points.end(), other->points.begin(), other->points.end());
            other->corners.clear();
        }
        std::vector<FaceTriangle> patch;
        if (island_starts.empty() && whole.corners.size() <= most_by_area)
            patch = least_patch(facing, uses, whole);
        else
            triangulate(whole.points, island_starts, patch);
        for (const auto& [corners, diagonals] : patch)
            facing.faces.push_back({{whole.corners[corners[0]], whole.corners[corners[1]], whole.corners[corners[2]]},
                                    facing.faces[rim->beside].source,
                                    true});
        filled.holes += 1 + island_starts.size();
        filled.triangles += patch.size();
    }
    return filled;
}

} // namespace frusta
