#pragma once

#include "cli/options.h"

/// One file a command. Each gives its exit status, or throws.
namespace frusta::cli {

/// Runs a whole command line, and is the one place where its errors are printed.
int run(const std::vector<std::string>& words);

int run_window_command(const Arguments& arguments);
int run_render(const Arguments& arguments);
int run_trace(const Arguments& arguments);
int run_info(const Arguments& arguments);
int run_lessons(const Arguments& arguments);

[[nodiscard]] std::string help_text(Command command);

} // namespace frusta::cli
