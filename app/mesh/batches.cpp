#include "mesh/batches.h"

#include "mesh/placing.h"

#include <algorithm>
#include <map>

namespace frusta {
namespace {

Batches make_batches(const Model& model, bool repeats) {
    constexpr std::size_t largest_merged = 20'000, most_merged = 8'000'000; // vertices
    std::vector<std::vector<Index>> uses(model.meshes.size());
    for (Index i = 0; i < model.placements.size(); ++i)
        uses[model.placements[i].mesh].push_back(i);

    std::vector<Batch> batches;
    std::map<std::array<bool, 6>, std::vector<Index>> small; // by the values that their vertices have
    const bool may_merge =
        model.placements.size() > 1 && model.animations.empty() &&
        std::ranges::none_of(model.materials, [](const Material& each) { return each.finish.thickness > 0; });
    std::size_t vertices = 0;
    std::vector<bool> merging(model.meshes.size());
    for (Index i = 0; i < model.placements.size(); ++i) {
        const Mesh& mesh = model.mesh_of(model.placements[i]);
        const std::vector<Index>& all = uses[model.placements[i].mesh];
        const std::size_t size = mesh.positions.size() * all.size();
        if (may_merge && all[0] == i && (repeats || all.size() == 1) && size <= largest_merged && mesh.splats.empty() &&
            vertices + size <= most_merged) {
            vertices += size;
            merging[model.placements[i].mesh] = true;
        }
        if (merging[model.placements[i].mesh]) {
            small[{mesh.normals.empty(), mesh.texcoords.empty(), mesh.second_texcoords.empty(), mesh.colours.empty(),
                   mesh.tangents.empty(), mesh.curved_faces}]
                .push_back(i);
        } else if (all[0] == i) {
            Batch batch{.mesh = &mesh, .uses = all};
            std::ranges::stable_partition(batch.uses, [&](Index use) { return !model.placements[use].mirrored; });
            for (const Index use : batch.uses)
                batch.placements.push_back(model.placements[use]);
            batches.push_back(std::move(batch));
        }
    }
    for (const auto& [values, placements] : small) {
        auto mesh = std::make_unique<const Mesh>(merged(model, placements, false));
        batches.push_back({mesh.get(), {{.box = mesh->extent.box}}});
        batches.back().owned = std::move(mesh);
    }
    return batches;
}

} // namespace

Task<Batches> batches_of(const std::shared_ptr<const Model>& model, bool repeats) {
    return {Key("batches", model, repeats), {"Joining small meshes"}, [=](Progress&) {
                return make_batches(*model, repeats);
            }};
}

} // namespace frusta
