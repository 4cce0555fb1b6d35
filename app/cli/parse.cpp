#include "base/error.h"
#include "base/strings.h"
#include "cli/options.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

// On Windows, CLI11 brings in windows.h and its macros.
#undef near
#undef far

#include <algorithm>
#include <numeric>
#include <utility>

namespace frusta::cli {
namespace {

/// Levenshtein's distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j)
            diagonal =
                std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)}));
    }
    return row.back();
}

Error unknown_option(const std::string& word, const CommandSpec& command, const std::string& see_help) {
    const std::string name = word.substr(0, word.find('='));
    const auto specs = option_specs();
    const OptionSpec& nearest =
        *std::ranges::min_element(specs, {}, [&](const OptionSpec& spec) { return edit_distance(name, spec.name); });
    if (name == nearest.name || name == "-o") {
        const unsigned commands = name == "-o" ? render : nearest.commands;
        const auto owner = std::ranges::find_if(
            command_specs(), [&](const CommandSpec& spec) { return (commands & spec.command) != 0; });
        return usage_error(fmt::format("{} belongs to '{}', not to {}; {}", name,
                                       trimmed(std::string("frusta ") + owner->name),
                                       command.command == window ? "the window" : command.name, see_help));
    }
    if (edit_distance(name, nearest.name) <= 2)
        return usage_error(fmt::format("unknown option {}; did you mean {}?", name, nearest.name));
    return usage_error(fmt::format("unknown option {}; {}", name, see_help));
}

} // namespace

Arguments parse_arguments(std::vector<std::string> words) {
    const CommandSpec* command = command_specs().data();
    for (const CommandSpec& spec : command_specs().subspan(1))
        if (!words.empty() && words[0] == spec.name) command = &spec;
    if (command->command != window) words.erase(words.begin());
    const std::string see_help = fmt::format("see '{} --help'", trimmed(std::string("frusta ") + command->name));

    Arguments arguments{command->command};
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras();
    parser.allow_windows_style_options(false);
    parser
        .add_option_function<std::vector<std::string>>(
            "FILE", [&](const auto& names) { arguments.files.assign(names.begin(), names.end()); })
        ->allow_extra_args(true)
        ->take_all();
    for (const OptionSpec& spec : option_specs()) {
        if ((spec.commands & command->command) == 0) continue;
        const std::string name = spec.name;
        const std::string spellings = name == "--output" || name == "--help" ? name.substr(1, 2) + ',' + name : name;
        const auto keep = [&arguments, name](const std::string& value) { arguments.options.push_back({name, value}); };
        if (spec.value.empty())
            parser.add_flag_callback(spellings, [keep] { keep(""); })->disable_flag_override();
        else
            parser.add_option_function<std::string>(spellings, keep)->type_name(spec.value)->trigger_on_parse();
    }
    try {
        std::ranges::reverse(words);
        parser.parse(words);
    } catch (const CLI::ParseError& error) {
        throw usage_error(fmt::format("{}; {}", error.what(), see_help));
    }
    for (const std::string& word : parser.remaining())
        if (word != "--") throw unknown_option(word, *command, see_help);

    // A mistyped command would otherwise be reported as a missing file.
    std::error_code ignored;
    if (command->command == window && !arguments.files.empty() && !exists(arguments.files[0], ignored))
        for (const CommandSpec& spec : command_specs().subspan(1))
            if (edit_distance(arguments.files[0].string(), spec.name) <= 2 && !arguments.files[0].has_extension())
                throw usage_error(fmt::format("{} is neither a file nor a command; did you mean 'frusta {}'?",
                                              arguments.files[0].string(), spec.name));
    return arguments;
}

} // namespace frusta::cli
