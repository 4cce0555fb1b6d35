#include "scene/loaded_model.h"

#include "mesh/deform.h"
#include "mesh/placing.h"
#include "scene/defects.h"

#include <algorithm>

namespace frusta {
namespace {

Model shape_of(const Section& section, dvec3 normal) {
    Model model{.meshes = {{}},
                .nodes = {{.name = "cut", .mesh = 0}},
                .materials = {{.name = "cap", .colour = {0.93F, 0.47F, 0.3F, 1}, .roughness = 0.9F},
                              {.name = "outline", .colour = {0.5F, 0.14F, 0.05F, 1}}}};
    Mesh& shape = model.meshes[0];
    for (const auto& corners : section.cap) {
        const auto first = static_cast<Index>(shape.positions.size());
        shape.positions.insert(shape.positions.end(), corners.begin(), corners.end());
        shape.triangles.indices.insert(shape.triangles.indices.end(),
                                       {first, first + 2, first + 1, first, first + 3, first + 2});
    }
    for (const auto& ends : section.outline)
        for (const dvec3 end : ends) {
            shape.lines.indices.push_back(static_cast<Index>(shape.positions.size()));
            shape.positions.push_back(end);
        }
    if (section.cap.empty()) model.materials[1].colour = model.materials[0].colour;
    shape.normals.assign(shape.positions.size(), -normalize(normal));
    if (!shape.triangles.empty()) shape.triangles.runs = {{0, 0, 0}};
    if (!shape.lines.empty()) shape.lines.runs = {{0, 0, 1}};
    shape.extent = measure_extent(shape);
    place_meshes(model);
    return model;
}

} // namespace

const Analysis& LoadedModel::analysis(Progress& progress) const {
    const std::lock_guard lock(analysis_mutex_);
    if (!analysed_) analysis_ = analyse(model, progress);
    analysed_ = true;
    return analysis_;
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
    for (const Batch& batch : batches())
        coarse_.push_back(
            simplify(*batch.mesh, (size_of(batch.mesh->triangles) + size_of(batch.mesh->points) + 1) / all, progress));
    simplified_ = true;
}

const std::vector<Batch>& LoadedModel::batches() const {
    std::call_once(batched_, [&] { batches_ = batches_of(model); });
    return batches_;
}

std::shared_ptr<const LoadedModel> LoadedModel::marks(Defect defect, std::optional<Index> place) const {
    const std::lock_guard lock(marks_mutex_);
    if (!marks_ || marked_ != std::pair(defect, place)) {
        marks_ = std::make_shared<const LoadedModel>(marks_of(model, analysis(), defect, place));
        marked_ = {defect, place};
    }
    return marks_;
}

std::shared_ptr<const LoadedModel> LoadedModel::posed_if_made(Index animation, double time) const {
    const std::lock_guard lock(poses_mutex_);
    for (const auto& [moment, shape] : poses_)
        if (moment == std::pair(animation, time)) return shape;
    return nullptr;
}

std::shared_ptr<const LoadedModel> LoadedModel::posed(Index animation, double time) const {
    constexpr std::size_t most_kept = 2;
    if (auto known = posed_if_made(animation, time)) return known;
    auto shape = std::make_shared<const LoadedModel>(
        posed_model(model, pose_of(model.bones, &model.animations.at(animation), time)));
    const std::lock_guard lock(poses_mutex_);
    poses_.emplace_front(std::pair(animation, time), shape);
    if (poses_.size() > most_kept) poses_.pop_back();
    return shape;
}

const Sweep& LoadedModel::sweep(Index animation) const {
    const std::lock_guard lock(poses_mutex_);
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

std::shared_ptr<const Cut> LoadedModel::cut(dvec4 plane, const std::vector<Index>& hidden_parts) const {
    constexpr std::size_t most_kept = 12;
    const std::lock_guard lock(cuts_mutex_);
    const auto known = std::ranges::find_if(
        cuts_, [&](const auto& cut) { return cut->plane == plane && cut->hidden_parts == hidden_parts; });
    if (known != cuts_.end()) {
        cuts_.splice(cuts_.begin(), cuts_, known);
        return cuts_.front();
    }
    // A model matrix that flattens the model can leave the plane with no normal.
    Section section = length(dvec3(plane)) > 0 ? section_of(model, analysis(), plane, hidden_parts) : Section();
    auto shape = std::make_shared<const LoadedModel>(shape_of(section, plane));
    cuts_.push_front(std::make_shared<const Cut>(Cut{plane, hidden_parts, std::move(section), std::move(shape)}));
    if (cuts_.size() > most_kept) cuts_.pop_back();
    return cuts_.front();
}

} // namespace frusta
