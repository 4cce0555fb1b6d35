#pragma once

#include "cli/options.h"

#include <frusta/frusta.h>

/// The command line's table of options, as a library takes them: a few at a time, the later in place of the earlier.
namespace frusta::library {

/// Whether the library's counterpart of a command takes it. Where results go is the caller's affair.
[[nodiscard]] bool takes(cli::Command command, const cli::OptionSpec& spec);

/// An option also takes back those that it would clash with, as a standard view does the eye.
[[nodiscard]] cli::Arguments with_options(cli::Arguments arguments, const v1::Options& options,
                                          const std::optional<v1::Camera>& camera = {});

/// Whether a fitted camera may have to move for it.
[[nodiscard]] bool moves_camera(const v1::Option& option);

[[nodiscard]] bool agree_on(const cli::Arguments& a, const cli::Arguments& b, std::initializer_list<const char*> names);

} // namespace frusta::library
