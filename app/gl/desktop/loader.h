#pragma once

#include "gl/api.h"

namespace frusta::gl {

/// Loads the functions of the current context, and throws if it is older than OpenGL 4.1.
void load_functions(GLADloadfunc loader);

#if defined(_WIN32)
inline constexpr const char* driver_advice =
    "install the graphics card's own driver, or put Mesa's opengl32.dll beside frusta.exe";
#elif defined(__APPLE__)
inline constexpr const char* driver_advice = "run Frusta in a desktop session";
#else
inline constexpr const char* driver_advice =
    "update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1 to use Mesa's software renderer";
#endif

} // namespace frusta::gl
