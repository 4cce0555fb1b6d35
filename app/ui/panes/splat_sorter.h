#pragma once

#include "base/job.h"
#include "draw/pane.h"
#include "ui/platform/wake.h"

namespace frusta::ui {

/// Keeps a view's splats in order without ever waiting: each frame has the last order that is ready, and the next is
/// begun when that one has come.
class SplatSorter {
public:
    /// Until there is an order, the splats are drawn as their centres.
    void serve(Shot& shot);

private:
    Job<SplatOrder> job_{wake_window};
    std::weak_ptr<const SplatCloud> cloud_;
    std::optional<vec3> direction_; ///< of the last that was begun
    std::shared_ptr<const SplatOrder> order_;
};

} // namespace frusta::ui
