/// See cmake/FirstUse.cmake.

#include "base/error.h"

#include <dlfcn.h>
#include <fmt/format.h>

extern "C" [[gnu::used]] void* frusta_find_function(const char* library, const char* name) {
    void* const handle = dlopen(library, RTLD_LAZY);
    void* const function = handle != nullptr ? dlsym(handle, name) : nullptr;
    if (function != nullptr) return function;
    const char* const cause = dlerror();
    throw frusta::driver_error(
        fmt::format("a library that Frusta needs for this cannot be loaded: {}", cause != nullptr ? cause : library));
}
