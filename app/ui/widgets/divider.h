#pragma once

#include "ui/shell/workspace.h"

namespace frusta::ui {

/// The edge between two regions, which can be dragged. A double click puts it back.
class Divider {
public:
    /// Where it has been put, as a share of the room, or else `usual`.
    [[nodiscard]] double share(double usual) const { return share_.value_or(usual); }

    /// `axis` is 0 for an upright one, which moves across `room`. It lies at the share `at`, and stays within `limits`.
    void draw(Workspace& ui, const char* name, Area room, int axis, double at, dvec2 limits);

private:
    std::optional<double> share_;
};

} // namespace frusta::ui
