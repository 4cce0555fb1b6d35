#include "base/strings.h"
#include "cli/commands.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace frusta::cli {
namespace {

std::string usage_line(const CommandSpec& spec) {
    return fmt::format("{} {}", trimmed(std::string("frusta ") + spec.name), spec.usage);
}

std::string option_line(const OptionSpec& spec) {
    constexpr std::size_t column = 30, width = 100;
    std::string line = fmt::format("  {:{}}", fmt::format("{} {}", spec.name, spec.value), column - 3);
    std::size_t used = line.size();
    const std::string description = description_of(spec);
    for (const std::string_view word : split(description, ' ')) {
        used += word.size() + 1;
        if (used > width) {
            line.append("\n").append(column - 1, ' ');
            used = column + word.size();
        }
        (line += ' ') += word;
    }
    return line + '\n';
}

} // namespace

std::string help_text(Command command) {
    const CommandSpec& own = *std::ranges::find(command_specs(), command, &CommandSpec::command);
    std::string text = command == window
                           ? "Frusta shows 3D models, and every number between a vertex and its pixel.\n\nUsage:\n"
                           : "Usage:\n";
    for (const CommandSpec& spec : command_specs())
        if (command == window || &spec == &own) text += fmt::format("  {}\n      {}\n", usage_line(spec), spec.summary);
    if (command == window)
        text += "\nFILE is a model, a scene, or a PNG that Frusta wrote.\n'frusta COMMAND --help' lists a command's "
                "own options.\n";

    std::string_view group;
    for (const OptionSpec& spec : option_specs()) {
        if ((spec.commands & command) == 0) continue;
        if (std::exchange(group, spec.group) != spec.group) text += fmt::format("\n{}:\n", group);
        text += option_line(spec);
    }
    text += "\nExamples:\n";
    for (const std::string_view example : split(own.examples, '\n'))
        text += fmt::format("  {}\n", example);
    return text + "\nExit status: " + exit_status_text;
}

} // namespace frusta::cli
