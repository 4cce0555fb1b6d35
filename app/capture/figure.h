#pragma once

#include "render/renderer.h"
#include "scene/paper.h"
#include "vector/page.h"

namespace frusta {

/// The same picture in lines, polygons and text. What those cannot show is a bitmap beneath them.
[[nodiscard]] Page page_of(Renderer& renderer, const Picture& picture, const std::optional<Paper>& paper);

} // namespace frusta
