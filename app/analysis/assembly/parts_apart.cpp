#include "analysis/assembly/parts_apart.h"

#include "mesh/placing.h"

namespace frusta {
namespace {

/// A chord of width w, between neighbours that turn by an angle a, lies w · a / 8 from its arc. The narrower of two
/// facets gives the width, since the other may be a flat face.
Array<PartsApart::Sag> sags_of(const Surface& surface, Index placement) {
    constexpr double coarsest_degrees = 31; // a chamfer of 45° is meant
    constexpr double allowance = 1.5;       // for facets of uneven widths
    const Placement& placed = surface.model.placements[placement];
    const Mesh& mesh = surface.model.mesh_of(placed);
    const Array<Index> neighbours = find_neighbours(mesh.positions, mesh.triangles);
    const auto outward = [&](Index triangle) {
        return area_vector(mesh.triangle(triangle)) *
               (surface.analysis.is_wrongly_wound(placement, triangle) ? -1.0 : 1.0);
    };
    Array<PartsApart::Sag> sags(mesh.triangles.size(), PartsApart::Sag());
    std::vector<std::pair<Index, Index>> smooth;
    for (Index i = 0; i < sags.size(); ++i) {
        const Triangle own = mesh.triangle(i);
        for (int k = 0; k < 3; ++k) {
            const Index other = neighbours[3 * std::size_t{i} + k];
            if (other == no_index) continue;
            const double degrees = angle_between(outward(i), outward(other)), side = distance(own[k], own[(k + 1) % 3]);
            if (!(degrees < coarsest_degrees && side > 0)) continue;
            smooth.emplace_back(i, other);
            const double width = 2 * std::min(area_of(own), length(outward(other))) / side;
            const auto sag = static_cast<float>(allowance * width * glm::radians(degrees) / 8);
            sags[i].any += sag;
            if (dot(outward(i), centroid_of(mesh.triangle(other)) - own[k]) > 0) sags[i].hollow += sag;
        }
    }
    // A wide facet between two slivers learns from the wide ones beyond them.
    for (int step = 0; step < 8; ++step) {
        const Array<PartsApart::Sag> before = sags;
        for (const auto& [own, other] : smooth)
            sags[own] = {std::max(sags[own].hollow, before[other].hollow), std::max(sags[own].any, before[other].any)};
    }
    return sags;
}

} // namespace

PartsApart::PartsApart(Model assembly, Progress& progress)
    : model(std::make_shared<const Model>(std::move(assembly))), analysis(analysis_of({model}).get(progress)),
      surface(*model, *analysis), sags_(model->meshes.size()) {
    std::vector<float> greatest(sags_.size());
    for (Index i = 0; i < model->placements.size(); ++i) {
        progress.check();
        const Placement& placement = model->placements[i];
        stretches_.push_back(static_cast<float>(greatest_stretch(placement.matrix)));
        if (model->mesh_of(placement).triangles.empty()) continue;
        if (Array<Sag>& sags = sags_[placement.mesh]; sags.empty()) {
            sags = sags_of(surface, i);
            greatest[placement.mesh] = std::ranges::max(sags, {}, &Sag::hollow).hollow;
        }
        if (solids.empty() || solids.back().part != placement.part) solids.push_back({placement.part});
        Solid& solid = solids.back();
        solid.placements.push_back(i);
        solid.box.add(placement.box);
        solid.greatest_sag = std::max<double>(solid.greatest_sag, greatest[placement.mesh] * stretches_[i]);
    }
    tree = {solids.size(), surface.box().center(), [&](Index i) { return solids[i].box; }};
}

PartsApart::Sag PartsApart::sag_of(Facet facet) const {
    const Sag own = sags_[model->placements[facet.placement].mesh][facet.triangle];
    return {own.hollow * stretches_[facet.placement], own.any * stretches_[facet.placement]};
}

bool PartsApart::holds(const Solid& solid, dvec3 point) const {
    return surface.winding_along(point, odd_direction, {}, solid.placements) > 0 &&
           surface.winding_along(point, -odd_direction, {}, solid.placements) > 0;
}

} // namespace frusta
