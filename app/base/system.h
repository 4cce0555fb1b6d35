#pragma once

#include "base/files.h"

namespace frusta {

/// The variable's value, or nothing if it is unset or empty.
[[nodiscard]] std::string environment(const char* name);

[[nodiscard]] Path home_folder();
[[nodiscard]] Path program_folder();
[[nodiscard]] bool is_writable(const Path& folder);

/// In bytes: the machine's, or less if this process or its container has a limit.
[[nodiscard]] std::size_t usable_memory();

[[nodiscard]] bool results_go_to_terminal();
[[nodiscard]] bool messages_go_to_terminal();

/// Lowers the calling thread's priority for the rest of its life.
void give_way_to_other_threads();

/// Writes a line of results to standard output.
void print_result(std::string_view text);

/// Writes "frusta: " and a message to standard error.
void print_message(std::string_view text);

} // namespace frusta
