#pragma once

#include <cstddef>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace frusta {

/// The values are the command line's exit statuses.
enum class Fault { file_or_driver = 1, usage = 2 };

/// The one error type. Its message is complete: it names the file, the place and the cause.
class Error : public std::runtime_error {
public:
    Error(Fault fault, const std::string& message) : std::runtime_error(message), fault_(fault) {}
    [[nodiscard]] Fault fault() const { return fault_; }

private:
    Fault fault_;
};

[[nodiscard]] Error usage_error(const std::string& cause);
[[nodiscard]] Error driver_error(const std::string& cause);
[[nodiscard]] Error file_error(const std::filesystem::path& file, const std::string& cause);
[[nodiscard]] Error line_error(const std::filesystem::path& file, std::size_t line, const std::string& cause);
[[nodiscard]] Error byte_error(const std::filesystem::path& file, std::size_t byte, const std::string& cause);

/// What to tell the user about any exception.
[[nodiscard]] std::string message_of(const std::exception& error);

/// Throws a usage error that names a value outside its range.
void require_within(const char* name, double value, double least, double most);

} // namespace frusta
