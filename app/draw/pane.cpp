#include "draw/pane.h"

#include "mesh/bounds.h"

#include <algorithm>

namespace frusta {

Extent Shot::extent() const {
    std::vector<Extent> extents(models.size());
    std::ranges::transform(models, extents.begin(), &DrawnModel::extent);
    return extent_around(extents, pipeline.model);
}

bool Shot::lit_by_environment() const {
    if (look.lighting.source != "auto") return look.lighting.source != "headlight";
    return std::ranges::any_of(models, [](const DrawnModel& entry) {
        return std::ranges::any_of(entry.model().materials, &Material::physical);
    });
}

} // namespace frusta
