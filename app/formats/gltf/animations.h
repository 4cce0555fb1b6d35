#pragma once

#include "formats/gltf/document.h"

namespace frusta::gltf {

/// The model's bones are the file's nodes. An animation with a fault is left out with a warning.
void read_animations(Document& document);

} // namespace frusta::gltf
