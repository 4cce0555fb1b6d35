#include "scene/loaded_model.h"

#include "mesh/deform.h"
#include "mesh/parts.h"
#include "mesh/placing.h"
#include "scene/studies.h"

#include <algorithm>

namespace frusta {
namespace {

Model shape_of(const Section& section, dvec3 normal, const Model& whole) {
    Model model{.meshes = {{}}, .nodes = {{.name = "cut", .mesh = 0}}, .materials = whole.materials};
    const vec4 outline = section.cap.empty() ? vec4(plain_cap_colour, 1) : vec4(0.5F, 0.14F, 0.05F, 1);
    model.materials.push_back({.name = "outline", .colour = outline});
    Mesh& shape = model.meshes[0];
    for (std::size_t i = 0; i < section.cap.size(); ++i) {
        const auto first = static_cast<Index>(shape.positions.size());
        const Origin& origin = section.cap_origins[i];
        continue_run(shape.triangles.runs, shape.triangles.size(), origin.part, origin.material);
        shape.positions.insert(shape.positions.end(), section.cap[i].begin(), section.cap[i].end());
        shape.colours.resize(shape.positions.size(), origin.colour);
        shape.triangles.indices.insert(shape.triangles.indices.end(),
                                       {first, first + 2, first + 1, first, first + 3, first + 2});
    }
    for (const auto& ends : section.outline)
        for (const dvec3 end : ends) {
            shape.lines.indices.push_back(static_cast<Index>(shape.positions.size()));
            shape.positions.push_back(end);
        }
    shape.colours.resize(shape.positions.size(), Rgba8(255));
    shape.normals.assign(shape.positions.size(), -normalize(normal));
    if (!shape.lines.empty()) shape.lines.runs = {{0, 0, static_cast<Index>(whole.materials.size())}};
    shape.extent = measure_extent(shape);
    place_meshes(model);
    return model;
}

} // namespace

LoadedModel::LoadedModel(Model loaded) : model(std::move(loaded)), studies(std::make_shared<const Studies>()) {}

const Analysis& LoadedModel::analysis(Progress& progress) const {
    return *analysis_.get(0, [&] { return analyse(model, progress); });
}

const Analysis& LoadedModel::analysis() const {
    Progress unwatched;
    return analysis(unwatched);
}

void LoadedModel::make_coarse(Progress& progress) const {
    const std::lock_guard lock(coarse_mutex_);
    if (simplified_) return;
    // Every batch is thinned by the same factor.
    const auto size_of = [](const auto& counts) { return static_cast<double>(counts.size()); };
    const auto all = static_cast<double>(model.totals.triangles + model.totals.points) + 1;
    coarse_.clear();
    constexpr std::size_t many_calls = 100;
    if (batches().size() > many_calls) fewer_batches_ = batches_of(model, true);
    for (const Batch& batch : fewer_batches_.empty() ? batches() : fewer_batches_)
        coarse_.push_back(
            simplify(*batch.mesh, (size_of(batch.mesh->triangles) + size_of(batch.mesh->points) + 1) / all, progress));
    simplified_ = true;
}

std::size_t LoadedModel::images_ready() const {
    return std::ranges::count_if(model.images, [](const auto& texture) { return texture->image() != nullptr; });
}

const std::vector<Batch>& LoadedModel::batches(int level) const {
    if (level > 0 && simplified_ && !fewer_batches_.empty()) return fewer_batches_;
    return *batches_.get(0, [&] { return batches_of(model); });
}

std::shared_ptr<const LoadedModel> LoadedModel::posed_if_made(Index animation, double time) const {
    return poses_.known({animation, time});
}

std::shared_ptr<const LoadedModel> LoadedModel::posed(Index animation, double time) const {
    return poses_.get({animation, time},
                      [&] { return posed_model(model, pose_of(model.bones, &model.animations.at(animation), time)); });
}

const Sweep& LoadedModel::sweep(Index animation) const {
    const std::lock_guard lock(sweeps_mutex_);
    const auto [known, fresh] = sweeps_.try_emplace(animation);
    Sweep& found = known->second;
    if (!fresh) return found;
    found.points = sweep_of(model, model.animations.at(animation));
    Box box;
    for (const dvec3 point : found.points)
        box.add(point);
    found.extent = extent_of(box);
    constexpr double allowance = 1.08; // for what lies between those points and moments
    double radius = 0;
    for (const dvec3 point : found.points)
        radius = std::max(radius, allowance * distance(point, box.center()));
    if (radius > 0) found.extent.radius = std::min(found.extent.radius, radius);
    return found;
}

const std::vector<Box>& LoadedModel::part_boxes() const {
    return *part_boxes_.get(0, [&] { return part_boxes_of(model); });
}

std::shared_ptr<const LoadedModel> LoadedModel::without(const std::vector<Index>& parts) const {
    return subsets_.get(parts, [&] {
        return rearranged(model, [&](Index part) {
            return std::ranges::binary_search(parts, part) ? std::nullopt : std::optional(dvec3(0));
        });
    });
}

std::shared_ptr<const LoadedModel> LoadedModel::moved(const std::vector<dvec3>& offsets) const {
    return moved_.get(offsets, [&] { return rearranged(model, [&](Index part) { return offsets[part]; }); });
}

std::shared_ptr<const Cut> LoadedModel::cut(dvec4 plane, const std::vector<Index>& hidden_parts,
                                            const std::vector<dvec3>& offsets) const {
    return cuts_.get({plane, hidden_parts, offsets}, [&] {
        const auto apart = offsets.empty() ? nullptr : moved(offsets);
        // A model matrix that flattens the model can leave the plane with no normal.
        Section section = length(dvec3(plane)) > 0
                              ? section_of(apart ? apart->model : model, analysis(), plane, hidden_parts)
                              : Section();
        auto shape = std::make_shared<const LoadedModel>(shape_of(section, plane, model));
        return Cut{std::move(section), std::move(shape)};
    });
}

std::shared_ptr<const Array<Index>> LoadedModel::neighbours(Index mesh) const {
    return neighbours_.get(mesh,
                           [&] { return neighbours_of(model.meshes[mesh].positions, model.meshes[mesh].triangles); });
}

} // namespace frusta
