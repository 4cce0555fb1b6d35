#include "base/files.h"

#include <algorithm>
#include <locale>

namespace frusta {

/// GCC 12.2 writes a path out as UTF-8, but reads one in through the C locale, which on Windows cannot be UTF-8. So the
/// linker puts this in place of std::codecvt<wchar_t, char>::do_in; see app/CMakeLists.txt.
std::codecvt_base::result widen_path(const void* facet, std::mbstate_t& state, const char* from, const char* from_end,
                                     const char*& from_next, wchar_t* to, const wchar_t* to_end,
                                     wchar_t*& to_next) asm("__wrap_" FRUSTA_WIDENING_SYMBOL);

std::codecvt_base::result widen_path(const void* /*facet*/, std::mbstate_t& /*state*/, const char* from,
                                     const char* from_end, const char*& from_next, wchar_t* to, const wchar_t* to_end,
                                     wchar_t*& to_next) {
    const Path path = path_from({from, from_end});
    const bool fits = std::ssize(path.native()) <= to_end - to;
    from_next = fits ? from_end : from;
    to_next = fits ? std::ranges::copy(path.native(), to).out : to;
    return fits ? std::codecvt_base::ok : std::codecvt_base::error;
}

} // namespace frusta
