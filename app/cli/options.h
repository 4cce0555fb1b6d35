#pragma once

#include "base/files.h"
#include "base/names.h"

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

/// The command line's options, as one table. Parsing, --help, the man page and the shells' completions are all made
/// from it.
namespace frusta {
struct ImportedCamera;
}

namespace frusta::cli {

/// Each is a bit, so that an option can list the commands that take it.
enum Command : unsigned {
    window = 1,
    render = 2,
    trace = 4,
    info = 8,
    lessons = 16,
    compare = 32,
    solve = 64,
    page = 128,
    explain = 256,
    convert = 512,
    report = 1024
};

inline constexpr std::array theme_names{"dark", "light"};

struct CommandSpec {
    Command command;
    const char* name; ///< empty for the window
    const char* usage;
    const char* summary;
    const char* examples;
};

struct OptionSpec {
    const char* name; ///< with its dashes
    unsigned commands;
    const char* group;
    std::string value; ///< what follows it, such as "X,Y,Z"; empty for a flag
    std::string help;
    std::vector<std::string> choices = {}; ///< words that the shell can offer
    bool repeats = false;
};

[[nodiscard]] std::span<const CommandSpec> command_specs();
[[nodiscard]] std::span<const OptionSpec> option_specs();

/// The help, followed by the choices and whether the option repeats.
[[nodiscard]] std::string description_of(const OptionSpec& spec);

/// The words that the user gave, not yet interpreted.
struct Arguments {
    struct Given {
        std::string name, value;
    };
    Command command = window;
    std::vector<Path> files;
    std::vector<Given> options;                   ///< in the order written
    std::shared_ptr<const ImportedCamera> camera; ///< in place of the one that --camera-in and --image would choose

    [[nodiscard]] bool has(std::string_view name) const { return value(name).has_value(); }

    /// The last value given.
    [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
};

/// Throws a usage error for wrong words.
[[nodiscard]] Arguments parse_arguments(std::vector<std::string> words);

} // namespace frusta::cli
