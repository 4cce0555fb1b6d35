#include "ui/panes/splat_sorter.h"

#include <utility>

namespace frusta::ui {

void SplatSorter::serve(Shot& shot) {
    if (std::exchange(cloud_, shot.splats).lock() != shot.splats || !shot.splats) {
        job_.cancel();
        direction_.reset();
        order_.reset();
    }
    if (!shot.splats) return;
    if (auto fresh = job_.take()) order_ = std::make_shared<const SplatOrder>(std::move(*fresh));
    if (const vec3 wanted = toward_eye(shot.pipeline); !job_.running() && std::exchange(direction_, wanted) != wanted)
        job_.start(
            [cloud = shot.splats, wanted](Progress& progress) { return sorted_splats(*cloud, wanted, progress); });
    shot.splat_order = order_;
}

} // namespace frusta::ui
