#pragma once

#include "render/capture.h"

namespace frusta {

/// Draws a picture and writes it, whole or not at all.
void save_picture(Renderer& renderer, const Picture& picture, OutputFile& file);

} // namespace frusta
