#pragma once

#include "base/files.h"
#include "mesh/material.h"

namespace frusta {

/// A Radiance .hdr or an OpenEXR picture. One that is wider than 4096 pixels is averaged down.
[[nodiscard]] RadianceMap decode_radiance(const Path& name, std::string_view bytes);

/// A whole Radiance file.
[[nodiscard]] std::string hdr_bytes(const RadianceMap& map);

} // namespace frusta
