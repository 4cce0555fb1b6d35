#pragma once

#include "base/names.h"
#include "mesh/model.h"

namespace frusta {

/// The models that Frusta makes itself. A file name such as "builtin:barn" asks for one.
enum class Builtin { knot, house, barn, cube, sphere, triangle, poles, dart, slabs, avenue };
[[nodiscard]] Spellings<Builtin> spellings_of(Builtin);

inline constexpr std::string_view builtin_prefix = "builtin:";

[[nodiscard]] Model make_builtin(Builtin which);

} // namespace frusta
