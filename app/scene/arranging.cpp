#include "scene/arranging.h"

#include "scene/subject.h"

namespace frusta {
namespace {

/// Along the right, the up and the front.
Box upright_box(const SceneModel& entry, const Scene& scene) {
    const Subject subject = subject_of({.models = {entry}, .look = scene.look});
    const dmat3 axes = upright(scene.up_axis);
    const dvec3 middle = subject.extent.box.center() * axes;
    Box box;
    for (int k = 0; k < 3; ++k) {
        box.min[k] = middle[k] - subject.reach(-axes[k]);
        box.max[k] = middle[k] + subject.reach(axes[k]);
    }
    return box;
}

/// What lies flat goes by its longest side, and a single point by nothing.
double height_of(dvec3 size) {
    const double longest = std::max({size.x, size.y, size.z});
    return size.y > longest / 100 ? size.y : longest;
}

} // namespace

Spellings<Formation> spellings_of(Formation) {
    static constexpr auto names = std::to_array<Named<Formation>>({{Formation::row, "row"}, {Formation::grid, "grid"}});
    return names;
}

void arrange(Scene& scene, Formation formation) {
    constexpr double gap_in_heights = 0.2;
    std::vector<Box> boxes;
    double height = 0;
    dvec3 largest(0);
    for (SceneModel& entry : scene.models) {
        ModelPlacement& placement = entry.placement = {.rotate = entry.placement.rotate};
        if (placement.rotate == dvec3(0) && entry.model().up_axis.value_or(scene.up_axis) != scene.up_axis)
            placement.rotate.x = scene.up_axis == UpAxis::z ? 90 : -90;
        const Box box = upright_box(entry, scene);
        const double own = height_of(box.size());
        if (height == 0) height = own;
        if (own > 0) placement.scale = std::clamp(height / own, 1e-12, 1e12);
        boxes.push_back({box.min * placement.scale, box.max * placement.scale});
        largest = max(largest, boxes.back().size());
    }
    const double gap = gap_in_heights * (height > 0 ? height : 1);
    const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(boxes.size()))));
    double along = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        if (i > 0) along += gap + (boxes[i - 1].size().x + boxes[i].size().x) / 2;
        const std::size_t row = i / columns;
        // Rows stand well apart, so that those in front hide little.
        const dvec3 cell = dvec3(i % columns, 0, row) * (largest + dvec3(gap, 0, 6 * gap));
        const dvec3 foot = scene.has_panels() ? dvec3(0) : formation == Formation::row ? dvec3(along, 0, 0) : cell;
        scene.models[i].placement.translate =
            upright(scene.up_axis) * (foot - dvec3(boxes[i].center().x, boxes[i].min.y, boxes[i].center().z)) + 0.0;
    }
}

Camera facing_arrangement(Camera camera, UpAxis up_axis) {
    const dmat3 axes = upright(up_axis);
    return {camera.center + axes * normalize(dvec3(0, 0.5, 1)) * camera.distance(), camera.center, axes[1]};
}

void place_about_middle(SceneModel& entry, ModelPlacement placement) {
    const dvec3 middle = entry.model().extent.box.center();
    placement.translate += transformed(entry.placement.matrix(), middle) - transformed(placement.matrix(), middle);
    entry.placement = placement;
}

} // namespace frusta
