#include "gl/headless.h"

#include "base/error.h"
#include "base/names.h"
#include "base/strings.h"

#include <fmt/format.h>

namespace frusta::gl {

std::size_t device_called(const std::string& wanted, const std::vector<std::string>& names) {
    std::vector<std::size_t> matches;
    std::vector<std::string> numbered;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (wanted == std::to_string(i + 1)) return i;
        numbered.push_back(fmt::format("{} for {}", i + 1, names[i]));
        // A short number is a place in the list, and not a part of "LLVM 15".
        const bool place = wanted.size() < 3 && wanted.find_first_not_of("0123456789") == std::string::npos;
        if (!place && lower_case(names[i]).find(lower_case(wanted)) != std::string::npos) matches.push_back(i);
    }
    if (matches.size() == 1) return matches[0];
    throw usage_error(fmt::format("--gpu {} names {}; give {}", excerpt(wanted),
                                  matches.empty() ? "no device here" : "several devices", listed(numbered)));
}

} // namespace frusta::gl
