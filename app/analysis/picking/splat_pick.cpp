#include "analysis/picking/splat_pick.h"

#include "base/parallel.h"
#include "viewing/splatting.h"
#include "viewing/transform.h"

#include <mutex>

namespace frusta {

std::optional<Hit> pick_splat(const SplatCloud& cloud, const PickQuery& query, double depth, double least_cover) {
    const Pipeline& pipeline = query.pipeline;
    std::vector<std::pair<Hit, double>> met; // each with its alpha
    std::mutex mutex;
    for (const SplatCloud::Piece& piece : cloud.pieces) {
        Pipeline own = pipeline;
        own.model *= piece.matrix;
        const dmat4 to_eye = own.view * own.model,
                    rows = transpose(viewport_matrix(own.viewport) * own.projection * to_eye);
        // Bounds on how far, in pixels times w, one unit can reach, and how many deviations show.
        const double reach =
            3.4 * (length(dvec3(rows[0])) + length(dvec3(rows[1])) +
                   3 * length(dvec2(own.viewport.size()) + abs(dvec2(own.viewport.origin()))) * length(dvec3(rows[3])));
        const Mesh& mesh = *piece.mesh;
        in_parallel(mesh.points.size(), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i) {
                const dvec3 center = mesh.positions[mesh.points.indices[i]];
                const Splat& splat = mesh.splats.each[mesh.points.indices[i]];
                const double w = row_times(rows[3], center), z = row_times(rows[2], center);
                const dvec2 away = dvec2(row_times(rows[0], center), row_times(rows[1], center)) - query.window * w;
                if (!(z >= 0 && z <= w) ||
                    length(away) > 2 * w + reach * std::sqrt(splat.spread[0] + splat.spread[3] + splat.spread[5]))
                    continue;
                const double alpha =
                    std::min(splat.opacity * ellipse_of(own, center, splat.covariance()).weight_at(query.window), 0.99);
                const Hit hit{.target = piece.model,
                              .point = transformed(piece.matrix, center),
                              .placement = piece.placement,
                              .corners = 1,
                              .element = static_cast<Index>(i),
                              .part = piece.part,
                              .on_vertex = true,
                              .depth = -transformed(to_eye, center).z};
                const auto keeps = [&](dvec4 plane) { return dot(plane, own.model * dvec4(center, 1)) >= 0; };
                if (!(alpha >= 1.0 / 255) || hit.depth > depth || !std::ranges::all_of(query.clip_planes, keeps))
                    continue;
                const std::lock_guard lock(mutex);
                met.emplace_back(hit, alpha);
            }
        });
    }
    std::ranges::sort(met, {}, [](const auto& each) { return std::pair(each.first.depth, each.first.element); });
    double cover = 0;
    for (auto& [hit, alpha] : met)
        alpha = cover += (1 - cover) * alpha;
    if (cover < least_cover) return std::nullopt;
    return std::ranges::find_if(met, [&](const auto& each) { return each.second >= cover / 2; })->first;
}

} // namespace frusta
