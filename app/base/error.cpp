#include "base/error.h"
#include "base/browser.h"

#include <fmt/format.h>

namespace frusta {

Error usage_error(const std::string& cause) {
    return {Fault::usage, cause};
}

Error driver_error(const std::string& cause) {
    return {Fault::file_or_driver, cause};
}

Error file_error(const std::filesystem::path& file, const std::string& cause) {
    return {Fault::file_or_driver, fmt::format("{}: {}", known_as(file), cause)};
}

Error line_error(const std::filesystem::path& file, std::size_t line, const std::string& cause) {
    return file_error(file, fmt::format("line {}: {}", line, cause));
}

Error byte_error(const std::filesystem::path& file, std::size_t byte, const std::string& cause) {
    return file_error(file, fmt::format("byte {}: {}", byte, cause));
}

std::string message_of(const std::exception& error) {
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr)
        return "there is not enough memory; close other programs or use a smaller model or picture";
    return error.what();
}

void require_within(const char* name, double value, double least, double most) {
    if (!(value >= least && value <= most))
        throw usage_error(fmt::format("{} is {}, past the limit; it must be from {} to {}", name, value, least, most));
}

} // namespace frusta
