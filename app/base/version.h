#pragma once

namespace frusta {

inline constexpr const char* version = FRUSTA_VERSION; // from the project() call in CMakeLists.txt

} // namespace frusta
