#include "scene/loaded_model.h"

#include <algorithm>

namespace frusta {
namespace {

Model shape_of(const Section& section, dvec3 normal) {
    Model shape{.parts = {{"cut"}},
                .materials = {{.name = "cap", .colour = {0.93F, 0.47F, 0.3F, 1}, .roughness = 0.9F},
                              {.name = "outline", .colour = {0.5F, 0.14F, 0.05F, 1}}}};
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
    if (section.cap.empty()) shape.materials[1].colour = shape.materials[0].colour;
    shape.normals.assign(shape.positions.size(), -normalize(normal));
    if (!shape.triangles.empty()) shape.triangles.runs = {{0, 0, 0}};
    if (!shape.lines.empty()) shape.lines.runs = {{0, 0, 1}};
    shape.extent = measure_extent(shape);
    return shape;
}

} // namespace

const Topology& LoadedModel::topology(Progress& progress) const {
    const std::lock_guard lock(analysis_mutex_);
    if (!analysed_) topology_ = analyse(model, progress);
    analysed_ = true;
    return topology_;
}

const Topology& LoadedModel::topology() const {
    Progress unwatched;
    return topology(unwatched);
}

void LoadedModel::make_coarse(Progress& progress) const {
    const std::lock_guard lock(coarse_mutex_);
    if (!simplified_) coarse_ = simplify(model, progress);
    simplified_ = true;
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
    Section section = length(dvec3(plane)) > 0 ? section_of(model, topology(), plane, hidden_parts) : Section();
    auto shape = std::make_shared<const LoadedModel>(shape_of(section, plane));
    cuts_.push_front(std::make_shared<const Cut>(Cut{plane, hidden_parts, std::move(section), std::move(shape)}));
    if (cuts_.size() > most_kept) cuts_.pop_back();
    return cuts_.front();
}

} // namespace frusta
