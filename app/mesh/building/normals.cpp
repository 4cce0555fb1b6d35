#include "mesh/building/normals.h"

#include "base/parallel.h"
#include "mesh/building/weld.h"

#include <algorithm>
#include <numeric>

namespace frusta {
namespace {

vec3 unit_or_zero(vec3 vector) {
    const float size = length(vector);
    return size > 0 && std::isfinite(size) ? vector / size : vec3(0);
}

/// The triangles of a mesh as seen from their vertices, with equal positions joined.
struct Surface {
    Mesh& mesh;
    Array<Index> joined; ///< empty where every vertex stands for itself
    double scale;        ///< keeps areas within the range of a float
    double crease;       ///< in degrees

    [[nodiscard]] Index site(Index vertex) const { return joined.empty() ? vertex : joined[vertex]; }
    [[nodiscard]] Index site_of_corner(std::size_t corner) const { return site(mesh.triangles.indices[corner]); }

    /// Waiting for memory is most of the work, so what a later triangle will need is sent for.
    template <class Value>
    [[gnu::always_inline]] void prefetch(const Array<Value>& values, std::size_t triangle) const {
        const Index* corner = &mesh.triangles.indices[std::min(3 * (triangle + 24), mesh.triangles.indices.size() - 3)];
        __builtin_prefetch(&values[corner[0]]); // GCC would take a loop of these for an idle one
        __builtin_prefetch(&values[corner[1]]);
        __builtin_prefetch(&values[corner[2]]);
    }

    /// Its length is proportional to the area, so a large flat face is not bent by its small neighbours.
    [[nodiscard]] vec3 face_normal(std::size_t triangle) const {
        const Index* corner = &mesh.triangles.indices[3 * triangle];
        const dvec3 &a = mesh.positions[corner[0]], &b = mesh.positions[corner[1]], &c = mesh.positions[corner[2]];
        return cross(b - a, c - a) * scale;
    }
};

[[gnu::flatten]] Array<vec3> mean_normals(const Surface& surface, const Array<vec3>& face_normals) {
    Array<vec3> sums(surface.mesh.positions.size(), vec3(0));
    for (std::size_t triangle = 0; triangle < face_normals.size(); ++triangle) {
        surface.prefetch(sums, triangle);
        for (int k = 0; k < 3; ++k)
            sums[surface.site_of_corner(3 * triangle + k)] += face_normals[triangle];
    }
    in_parallel(sums.size(), [&](std::size_t begin, std::size_t end) {
        std::transform(sums.begin() + begin, sums.begin() + end, sums.begin() + begin, unit_or_zero);
    });
    return sums;
}

/// The corners, sorted by site, of the sites where some face leans too far from the mean for all to be smooth.
std::vector<std::pair<Index, Index>> corners_near_creases(const Surface& surface, const Array<vec3>& face_normals,
                                                          const Array<vec3>& means) {
    const auto least_cosine = static_cast<float>(std::cos(glm::radians(surface.crease / 2)));
    std::vector<std::atomic<bool>> creased(means.size());
    in_parallel(face_normals.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t triangle = begin; triangle < end; ++triangle) {
            surface.prefetch(means, triangle);
            const vec3 normal = face_normals[triangle];
            const float least = least_cosine * length(normal);
            for (int k = 0; k < 3; ++k)
                if (const Index site = surface.site_of_corner(3 * triangle + k); dot(normal, means[site]) < least)
                    creased[site].store(true, std::memory_order_relaxed);
        }
    });

    const std::size_t count = 3 * face_normals.size();
    const std::size_t threads = threads_for(count);
    std::vector<std::vector<std::pair<Index, Index>>> found(threads);
    on_threads(threads, [&](std::size_t thread) {
        auto& corners = found[thread];
        for (std::size_t corner = count * thread / threads, end = count * (thread + 1) / threads; corner < end;
             ++corner)
            if (const Index site = surface.site_of_corner(corner); creased[site].load(std::memory_order_relaxed))
                corners.emplace_back(site, static_cast<Index>(corner));
        std::ranges::sort(corners);
    });
    auto all = std::move(found[0]);
    for (std::size_t thread = 1; thread < threads; ++thread) {
        const auto middle = all.insert(all.end(), found[thread].begin(), found[thread].end());
        std::inplace_merge(all.begin(), middle, all.end());
    }
    return all;
}

/// Gives each corner around one site the mean of the faces that lie within the crease angle of its own.
[[gnu::flatten]] void split_site(const Surface& surface, std::span<const std::pair<Index, Index>> corners,
                                 const Array<vec3>& face_normals, const std::vector<bool>& given) {
    Mesh& mesh = surface.mesh;
    const auto least_cosine = static_cast<float>(std::cos(glm::radians(surface.crease)));
    constexpr std::size_t most_neighbours = 64; // the hub of a huge fan is sampled, to stay linear
    const std::size_t stride = 1 + corners.size() / most_neighbours;

    struct Variant {
        Index original, vertex;
    };
    thread_local std::vector<Variant> variants;
    thread_local std::vector<vec3> units;
    variants.clear();
    units.clear();
    for (const auto& corner : corners)
        units.push_back(unit_or_zero(face_normals[corner.second / 3]));

    for (std::size_t i = 0; i < corners.size(); ++i) {
        Index& vertex = mesh.triangles.indices[corners[i].second];
        if ((!given.empty() && given[vertex]) || units[i] == vec3(0)) continue;
        vec3 sum(0);
        for (std::size_t j = i % stride; j < corners.size(); j += stride)
            if (dot(units[i], units[j]) >= least_cosine) sum += face_normals[corners[j].second / 3];
        const vec3 normal = unit_or_zero(sum);

        const auto recent = std::span(variants).last(std::min(variants.size(), most_neighbours));
        const auto same = std::ranges::find_if(
            recent, [&](Variant v) { return v.original == vertex && mesh.normals[v.vertex] == normal; });
        if (same != recent.end()) {
            vertex = same->vertex;
            continue;
        }
        const bool taken = recent.size() < variants.size() ||
                           std::ranges::any_of(recent, [&](Variant v) { return v.original == vertex; });
        variants.push_back({vertex, taken ? mesh.duplicate_vertex(vertex) : vertex});
        vertex = variants.back().vertex;
        mesh.normals[vertex] = normal;
    }
}

Array<Index> joins_in(const Mesh& mesh) {
    Array<Index> joined = weld(mesh.positions);
    for (std::size_t i = 0; i < joined.size(); ++i)
        if (joined[i] != i) return joined;
    return {};
}

} // namespace

void complete_normals(Mesh& mesh, bool positions_distinct, double crease) {
    std::vector<bool> given(mesh.normals.size());
    for (std::size_t i = 0; i < given.size(); ++i) {
        mesh.normals[i] = unit_or_zero(mesh.normals[i]);
        given[i] = mesh.normals[i] != vec3(0);
    }
    if (mesh.triangles.empty()) return;
    if (!given.empty() && std::ranges::all_of(mesh.triangles.indices, [&](Index i) { return given[i]; })) return;

    const double radius = mesh.extent.radius > 0 ? mesh.extent.radius : 1;
    const Surface surface{mesh, positions_distinct ? Array<Index>() : joins_in(mesh), 1e8 / (radius * radius), crease};
    Array<vec3> face_normals(mesh.triangles.size());
    in_parallel(face_normals.size(), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            surface.prefetch(mesh.positions, i);
            face_normals[i] = surface.face_normal(i);
        }
    });

    Array<vec3> means = mean_normals(surface, face_normals);
    const auto corners = corners_near_creases(surface, face_normals, means);
    for (std::size_t i = 0; i < surface.joined.size(); ++i)
        means[i] = means[surface.joined[i]];
    for (std::size_t i = 0; i < given.size(); ++i)
        if (given[i]) means[i] = mesh.normals[i];
    mesh.normals = std::move(means);

    for (auto first = corners.begin(); first != corners.end();) {
        const auto last = std::find_if(first, corners.end(), [&](const auto& c) { return c.first != first->first; });
        split_site(surface, {first, last}, face_normals, given);
        first = last;
    }
}

} // namespace frusta
