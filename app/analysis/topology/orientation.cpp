#include "analysis/topology/orientation.h"

#include <algorithm>

namespace frusta {
namespace {

struct Shell {
    Index first;
    Box box;
    long double volume = 0; ///< with every triangle wound like the first
    dvec3 moment{0};        ///< of that volume, about the first one's first corner
    double agreement = 0;   ///< the area wound like the first, less the area wound against it
    bool closed = true;
    bool cavity = false;
    std::vector<Index> triangles;

    /// As most of it is wound in the file.
    [[nodiscard]] bool faces_inward() const { return (volume < 0) == (agreement >= 0); }
};

/// Counts the crossings of a ray in a direction that no modeller would choose.
bool encloses(const Mesh& mesh, const Shell& shell, dvec3 point) {
    const dvec3 ray(0.5377, 0.3188, 0.7805);
    bool inside = false;
    for (const Index triangle : shell.triangles) {
        const auto corners = mesh.triangle(triangle);
        const dvec3 a = corners[0] - point, b = corners[1] - point, c = corners[2] - point;
        const double side = dot(a, cross(b, c));
        if (dot(ray, cross(a, b)) * side > 0 && dot(ray, cross(b, c)) * side > 0 && dot(ray, cross(c, a)) * side > 0)
            inside = !inside;
    }
    return inside;
}

void find_cavities(const Mesh& mesh, std::vector<Shell>& shells, const Array<Index>& shell_of) {
    std::vector<Shell*> closed;
    for (Shell& shell : shells)
        if (shell.closed) closed.push_back(&shell);
    if (const auto inward = std::ranges::count_if(closed, &Shell::faces_inward);
        inward == 0 || inward == std::ssize(closed))
        return;
    for (Index triangle = 0; triangle < shell_of.size(); ++triangle)
        if (shell_of[triangle] != no_index) shells[shell_of[triangle]].triangles.push_back(triangle);

    // Past the budget, one box lying in another has to do, so that a foam of cavities stays linear.
    std::size_t budget = 100'000'000;
    std::ranges::stable_sort(closed, std::greater(), [](const Shell* shell) { return std::abs(shell->volume); });
    std::vector<const Shell*> outermost;
    for (Shell* shell : closed) {
        const auto [a, b, c] = mesh.triangle(shell->first);
        const auto holds = [&, point = (a + b + c) / 3.0](const Shell* outer) {
            if (any(lessThan(shell->box.min, outer->box.min)) || any(greaterThan(shell->box.max, outer->box.max)))
                return false;
            budget -= std::min(budget, outer->triangles.size());
            return budget == 0 || encloses(mesh, *outer, point);
        };
        const auto outer = std::ranges::find_if(outermost, holds);
        constexpr std::size_t most_outermost = 4096;
        if (outer != outermost.end())
            shell->cavity = shell->faces_inward() != (*outer)->faces_inward();
        else if (outermost.size() < most_outermost)
            outermost.push_back(shell);
    }
}

} // namespace

Orientation orient(const Mesh& mesh, Patches& patches) {
    std::vector<Shell> shells;
    Array<Index> shell_of(mesh.triangles.size(), no_index);
    for (Index triangle = 0; triangle < shell_of.size(); ++triangle) {
        if (patches.collapsed[triangle]) continue;
        const auto [root, reversed] = patches.sets.find(triangle);
        if (root == triangle) shells.push_back({root});
        Shell& shell =
            shells[shell_of[triangle] = root == triangle ? static_cast<Index>(shells.size() - 1) : shell_of[root]];

        // Measuring from one of the shell's own vertices keeps map coordinates from swamping the sum.
        const auto [a, b, c] = mesh.triangle(triangle);
        const dvec3 normal = cross(b - a, c - a) * (reversed ? -1.0 : 1.0);
        const dvec3 apex = mesh.triangle(root)[0];
        const double volume = dot(a - apex, normal) / 6;
        shell.volume += volume;
        shell.moment += volume * (a - apex + (b - apex) + (c - apex)) / 4.0;
        shell.agreement += reversed ? -length(normal) : length(normal);
        for (const dvec3 corner : {a, b, c})
            shell.box.add(corner);
    }
    for (const auto* list : {&patches.open, &patches.one_sided})
        for (const Index triangle : *list)
            shells[shell_of[triangle]].closed = false;
    find_cavities(mesh, shells, shell_of);

    Orientation result;
    for (const Shell& shell : shells) {
        if (!shell.closed) continue;
        const double sign = (shell.volume < 0) == shell.cavity ? 1 : -1, volume = static_cast<double>(shell.volume);
        result.volume += sign * volume;
        result.moment += sign * (shell.moment + volume * (mesh.triangle(shell.first)[0] - mesh.extent.box.center()));
    }
    for (Index triangle = 0; triangle < shell_of.size(); ++triangle) {
        if (shell_of[triangle] == no_index) continue;
        const Shell& shell = shells[shell_of[triangle]];
        const bool first_is_wrong = shell.closed ? (shell.volume < 0) != shell.cavity : shell.agreement < 0;
        if (patches.sets.find(triangle).reversed != first_is_wrong) result.wrongly_wound.push_back(triangle);
    }
    return result;
}

} // namespace frusta
