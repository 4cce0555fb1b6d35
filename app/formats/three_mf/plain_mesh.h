#pragma once

#include "formats/three_mf/document.h"

namespace frusta::three_mf {

/// Nearly all of a large model part is <vertex x="1" y="2" z="3"/> and <triangle v1="0" v2="1" v3="2"/>. This reads
/// them for as long as they are spelled just so and are sound, as an XmlReader's shortcut.
[[nodiscard]] std::size_t read_plain_mesh(std::string_view inside, std::string_view text, Object& object);

} // namespace frusta::three_mf
