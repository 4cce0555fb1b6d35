#include "scene/classroom.h"

namespace frusta {

Spellings<PaneKind> spellings_of(PaneKind) {
    using enum PaneKind;
    static constexpr auto names = std::to_array<Named<PaneKind>>(
        {{camera, "camera"}, {world, "world"}, {clip, "clip"}, {figure, "figure"}, {all, "all"}});
    return names;
}

Spellings<MatrixStrip> spellings_of(MatrixStrip) {
    using enum MatrixStrip;
    static constexpr auto names = std::to_array<Named<MatrixStrip>>(
        {{product, "product"}, {projection, "projection"}, {view, "view"}, {model, "model"}, {none, "none"}});
    return names;
}

} // namespace frusta
