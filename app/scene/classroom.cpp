#include "scene/classroom.h"

namespace frusta {

Names names_of(PaneKind) {
    static constexpr std::array names{"camera", "world", "clip", "figure", "all"};
    return names;
}

Names names_of(MatrixStrip) {
    static constexpr std::array names{"product", "projection", "view", "model", "none"};
    return names;
}

} // namespace frusta
