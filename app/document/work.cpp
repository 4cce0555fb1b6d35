#include "document/work.h"

#include "base/strings.h"

namespace frusta {

Work work_in(const Scene& scene) {
    return {scene.measurements, scene.clip_planes, scene.named_views, scene.photograph.pairs,
            scene.reference ? scene.transforms : std::vector<Transform>()};
}

Scene with_work(Scene scene, const Work& work) {
    scene.measurements = work.measurements;
    scene.clip_planes = work.cuts;
    scene.named_views = work.named_views;
    scene.photograph.pairs = work.pairs;
    if (!work.alignment.empty()) scene.transforms = work.alignment;
    return scene;
}

Work without(Work work, const Work& saved) {
    const auto remove = [](auto& list, const auto& known) {
        std::erase_if(list, [&](const auto& item) { return std::ranges::find(known, item) != known.end(); });
    };
    remove(work.measurements, saved.measurements);
    remove(work.cuts, saved.cuts);
    remove(work.named_views, saved.named_views);
    remove(work.pairs, saved.pairs);
    if (work.alignment == saved.alignment) work.alignment.clear();
    return work;
}

std::string summary_of(const Work& work) {
    std::vector<std::string> counts;
    for (const auto& [count, noun] : {std::pair(work.measurements.size(), "measurement"),
                                      {work.cuts.size(), "cut"},
                                      {work.named_views.size(), "named view"},
                                      {work.pairs.size(), "point pair"}})
        if (count > 0) counts.push_back(counted(count, noun));
    if (!work.alignment.empty()) counts.emplace_back("an alignment");
    return listed(counts, "and");
}

} // namespace frusta
