#include "analysis/mending/cleaning.h"

#include "analysis/box_tree.h"
#include "analysis/topology/disjoint_sets.h"

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

namespace frusta {
namespace {

std::size_t drop_faces(Facing& facing, const std::vector<bool>& dropped) {
    const Facing::Face* first = facing.faces.data();
    std::vector<Facing::Face> kept;
    std::ranges::copy_if(facing.faces, std::back_inserter(kept),
                         [&](const Facing::Face& face) { return !dropped[&face - first]; });
    facing.faces.swap(kept);
    return kept.size() - facing.faces.size();
}

/// As the analysis has it.
bool has_no_area(const Facing& facing, const Facing::Face& face) {
    const Triangle triangle = facing.corners_of(face);
    const Extent& extent = facing.mesh.extent;
    return 2 * area_of(triangle) <= 4e-16 * (length(extent.box.center()) + extent.radius) * longest_side(triangle);
}

int longest_side_of(const Triangle& t) {
    const std::array sides{distance(t[0], t[1]), distance(t[1], t[2]), distance(t[2], t[0])};
    return static_cast<int>(std::ranges::max_element(sides) - sides.begin());
}

/// A flat face has its middle corner on its longest side. The face beyond is cut in two at that corner, and takes its
/// place.
std::size_t absorb_flat_faces(Facing& facing) {
    std::unordered_map<Facing::Side, Index> flat;
    for (Index i = 0; i < facing.faces.size(); ++i)
        if (const Facing::Face& face = facing.faces[i]; has_no_area(facing, face))
            flat.emplace(Facing::either_way(facing.side_of(face, longest_side_of(facing.corners_of(face)))), i);
    std::size_t count = 0;
    for (Facing::Face& face : facing.faces)
        for (int k = 0; k < 3 && !flat.empty(); ++k) {
            const auto found = flat.find(Facing::either_way(facing.side_of(face, k)));
            if (found == flat.end() || has_no_area(facing, face)) continue;
            Facing::Face& other = facing.faces[found->second];
            const Index middle = other.corners[(longest_side_of(facing.corners_of(other)) + 2) % 3];
            flat.erase(found);
            other = face;
            other.corners[k] = face.corners[(k + 1) % 3] = middle;
            ++count;
        }
    return count;
}

} // namespace

std::size_t join_near_vertices(Facing& facing) {
    Array<dvec3>& positions = facing.mesh.positions;
    std::map<Index, double> reaches;
    for (const auto& [face, k] : facing.open_sides()) {
        const std::array<Index, 3>& corners = facing.faces[face].corners;
        const double side = distance(positions[corners[k]], positions[corners[(k + 1) % 3]]);
        for (const Index vertex : {corners[k], corners[(k + 1) % 3]}) {
            double& reach = reaches.try_emplace(facing.joined[vertex], 2e-4 * facing.mesh.extent.radius).first->second;
            if (side > 0) reach = std::min(reach, side / 3);
        }
    }
    const std::vector<std::pair<Index, double>> open(reaches.begin(), reaches.end());
    const auto place_of = [&](Index i) { return positions[open[i].first]; };
    const BoxTree tree(open.size(), facing.mesh.extent.box.center(), [&](Index i) {
        return Box{place_of(i), place_of(i)};
    });
    DisjointSets sets(positions.size());
    std::size_t count = 0;
    for (Index i = 0; i < open.size(); ++i)
        tree.search(gap_to({place_of(i), place_of(i)}), open[i].second, [&](Index other) {
            if (distance(place_of(i), place_of(other)) < std::min(open[i].second, open[other].second) &&
                sets.join(open[i].first, open[other].first) == DisjointSets::Joined::now)
                ++count;
        });
    for (Index vertex = 0; vertex < positions.size() && count > 0; ++vertex) {
        facing.joined[vertex] = sets.find(facing.joined[vertex]).root;
        positions[vertex] = positions[facing.joined[vertex]];
    }
    return count;
}

std::size_t drop_degenerate_faces(Facing& facing) {
    std::size_t count = std::erase_if(facing.faces, [&](const Facing::Face& face) {
        const auto [a, b, c] = facing.corners_of(face);
        return a == b || b == c || c == a;
    });
    for (std::size_t round = 0, more = 1; round < 50 && more > 0; ++round, count += more)
        more = absorb_flat_faces(facing);
    return count + std::erase_if(facing.faces, [&](const Facing::Face& face) { return has_no_area(facing, face); });
}

std::size_t drop_doubled_faces(Facing& facing) {
    struct Sorted {
        std::array<Index, 4> key; ///< the corners and the part
        Index face;
        bool backward;
    };
    std::vector<Sorted> all;
    for (const Facing::Face& face : facing.faces) {
        std::array corners{facing.joined[face.corners[0]], facing.joined[face.corners[1]],
                           facing.joined[face.corners[2]]};
        std::ranges::rotate(corners, std::ranges::min_element(corners));
        const auto [low, high] = std::minmax(corners[1], corners[2]);
        all.push_back({{corners[0], low, high, run_of(facing.mesh.triangles.runs, face.source).part},
                       static_cast<Index>(all.size()),
                       corners[1] > corners[2]});
    }
    std::ranges::stable_sort(all, {}, &Sorted::key);
    std::vector<bool> dropped(all.size());
    std::set<Index> two_faced; // by their sources
    for (std::size_t i = 1, first = 0; i < all.size(); ++i) {
        if (all[i].key != all[first].key) first = i;
        dropped[all[i].face] = i != first;
        if (all[i].backward != all[first].backward) two_faced.insert(facing.faces[all[first].face].source);
    }
    const std::size_t count = drop_faces(facing, dropped);
    if (two_faced.empty()) return count;

    // A wall meets the outside at sides that then have three faces.
    const Facing::Uses uses(facing);
    DisjointSets walls(facing.faces.size() + 1); // the first stands for all that are walls
    std::unordered_map<Facing::Side, Index> first_at;
    for (Index i = 0; i < facing.faces.size(); ++i)
        for (int k = 0; k < 3 && two_faced.contains(facing.faces[i].source); ++k) {
            const Facing::Side side = Facing::either_way(facing.side_of(facing.faces[i], k));
            walls.join(i + 1, uses[side] > 2 ? 0 : first_at.try_emplace(side, i + 1).first->second);
        }
    dropped.resize(facing.faces.size());
    for (Index i = 0; i < dropped.size(); ++i)
        dropped[i] = walls.find(i + 1).root == 0;
    return count + drop_faces(facing, dropped);
}

} // namespace frusta
