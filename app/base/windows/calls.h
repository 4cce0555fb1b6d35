#pragma once

#include <windows.h>

#include <memory>
#include <string>

// Relics of 16-bit Windows, and the names of a frustum's planes.
#undef near
#undef far

namespace frusta::windows {

struct Closer {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, Closer>;

/// Empty for either of the values by which Windows tells of a failure.
[[nodiscard]] inline Handle owned(HANDLE handle) {
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

[[nodiscard]] std::wstring widened(std::string_view text, UINT code_page = CP_UTF8);
[[nodiscard]] std::string narrowed(std::wstring_view text);

/// Sets errno to what is nearest to the last error, so that messages are the same on every system. Gives false.
bool failed();

} // namespace frusta::windows
