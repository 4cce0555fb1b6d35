#include "draw/pane.h"

#include "mesh/bounds.h"

#include <algorithm>

namespace frusta {

void set_printers_point(Picture& picture, double pixels) {
    for (Picture::Placed& placed : picture.panes)
        for (Shot& shot : placed.pane.shots) {
            const double factor = pixels / placed.pane.overlay.pixel_ratio;
            shot.look.line_width *= factor;
            for (DrawnModel& entry : shot.models)
                if (entry.look) entry.look->line_width *= factor;
        }
}

bool Shot::shares_camera_with(const Shot& other) const {
    return pipeline.view == other.pipeline.view && pipeline.projection == other.pipeline.projection &&
           pipeline.viewport == other.pipeline.viewport;
}

Extent Shot::extent() const {
    if (among) return *among;
    std::vector<Extent> extents(models.size());
    std::ranges::transform(models, extents.begin(), &DrawnModel::extent);
    return extent_around(extents, pipeline.model);
}

Lighting Shot::settled_lighting() const {
    Lighting lighting = look.lighting;
    if (!lighting.is_file()) lighting.source = lit_by_environment() ? "studio" : "headlight";
    return lighting;
}

bool Shot::lit_by_environment() const {
    if (look.lighting.source != "auto") return look.lighting.source != "headlight";
    return look.key_light || std::ranges::any_of(models, [this](const DrawnModel& entry) {
               return (entry.look ? *entry.look : look).material != MaterialName::own ||
                      !entry.part_materials.empty() ||
                      std::ranges::any_of(entry.model().materials, &Material::physical);
           });
}

} // namespace frusta
