#include "base/version.h"
#include "cli/commands.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

/// The man page and the shells' completions, made from the table of options.
namespace frusta::cli {
namespace {

std::string escaped(std::string_view text, std::initializer_list<std::pair<char, const char*>> replacements) {
    std::string result;
    for (const char c : text) {
        const auto* found = std::ranges::find(replacements, c, &std::pair<char, const char*>::first);
        result += found == replacements.end() ? std::string(1, c) : found->second;
    }
    return result;
}

std::string roff(std::string_view text) {
    return escaped(text, {{'-', "\\-"}, {'\\', "\\e"}, {'\'', "\\(aq"}});
}

bool takes_file(const OptionSpec& spec) {
    return spec.value.find("FILE") != std::string::npos && spec.choices.empty();
}

std::string command_names(unsigned commands, const char* separator) {
    std::vector<const char*> names;
    for (const CommandSpec& spec : command_specs())
        if ((commands & spec.command) != 0) names.push_back(spec.command == window ? "window" : spec.name);
    return fmt::format("{}", fmt::join(names, separator));
}

std::string man_page() {
    std::string page = fmt::format(".TH FRUSTA 1 \"\" \"Frusta {}\"\n.SH NAME\nfrusta \\- 3D model viewer that shows "
                                   "the whole viewing pipeline\n.SH SYNOPSIS\n",
                                   version);
    for (const CommandSpec& spec : command_specs())
        page += fmt::format(".TP\n\\fBfrusta {}\\fR {}\n{}\n", spec.name, roff(spec.usage), spec.summary);
    page += ".SH DESCRIPTION\nFILE is a model, a scene, or a PNG that Frusta wrote. Angles are degrees, and "
            "coordinates are the file's own.\n"
            "What is left out is fitted to the model; what is given is used exactly. In the window, H lists the mouse "
            "and keys.\n.SH OPTIONS\n";
    std::string_view group;
    for (const OptionSpec& spec : option_specs()) {
        if (std::exchange(group, spec.group) != spec.group) page += fmt::format(".SS {}\n", group);
        page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}. For: {}.\n", roff(spec.name), roff(spec.value),
                            roff(description_of(spec)), command_names(spec.commands, ", "));
    }
    page += ".SH EXAMPLES\n.nf\n";
    for (const CommandSpec& spec : command_specs())
        page += roff(spec.examples) + '\n';
    return page + ".fi\n.SH EXIT STATUS\n" + exit_status_text +
           "\n.SH FILES\n$XDG_CONFIG_HOME/frusta/settings.json and $XDG_STATE_HOME/frusta/state.json, for the window "
           "only.";
}

std::string bash_completion() {
    std::string script = "_frusta() {\n    local word=${COMP_WORDS[COMP_CWORD]} options\n    case "
                         "${COMP_WORDS[COMP_CWORD - 1]} in\n        -o) return ;;\n";
    for (const OptionSpec& spec : option_specs()) {
        if (!spec.choices.empty())
            script += fmt::format("        {}) mapfile -t COMPREPLY < <(compgen -W '{}' -- \"$word\"); return ;;\n",
                                  spec.name, fmt::join(spec.choices, " "));
        else if (!spec.value.empty())
            script +=
                fmt::format("        {}) {}return ;;\n", spec.name, takes_file(spec) ? "" : "compopt +o default; ");
    }
    script += "    esac\n    case ${COMP_WORDS[1]} in\n";
    for (auto command = command_specs().rbegin(); command != command_specs().rend(); ++command) {
        script += fmt::format("        {}) options='", command->command == window ? "*" : command->name);
        for (const OptionSpec& spec : option_specs())
            if ((spec.commands & command->command) != 0) script += std::string(spec.name) + ' ';
        script += "' ;;\n";
    }
    return script +
           "    esac\n    if [[ $word == -* ]]; then\n        mapfile -t COMPREPLY < <(compgen -W \"$options\" -- "
           "\"$word\")\n"
           "    elif ((COMP_CWORD == 1)); then\n        mapfile -t COMPREPLY < <(compgen -W '" +
           command_names(~unsigned{window}, " ") +
           "' -- \"$word\"; compgen -f -- \"$word\")\n    fi\n}\ncomplete -o default -o filenames -F _frusta frusta";
}

std::string zsh_completion() {
    std::string script = "#compdef frusta\ncase $words[2] in\n";
    for (auto command = command_specs().rbegin(); command != command_specs().rend(); ++command) {
        script += command->command == window
                      ? "*)\n    (( CURRENT == 2 )) && compadd " + command_names(~unsigned{window}, " ") + '\n'
                      : std::string(command->name) + ")\n";
        script += "    _arguments \\\n";
        for (const OptionSpec& spec : option_specs()) {
            if ((spec.commands & command->command) == 0) continue;
            const std::string action = takes_file(spec)       ? "_files"
                                       : spec.choices.empty() ? " "
                                                              : fmt::format("({})", fmt::join(spec.choices, " "));
            script += fmt::format("        '{}{}[{}]{}' \\\n", spec.repeats ? "*" : "", spec.name,
                                  escaped(spec.help, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}}),
                                  spec.value.empty() ? "" : ':' + spec.value + ':' + action);
        }
        script += "        '*:file:_files' ;;\n";
    }
    return script + "esac";
}

} // namespace

Spellings<Generated> spellings_of(Generated) {
    using enum Generated;
    static constexpr auto names = std::to_array<Named<Generated>>({{man, "man"}, {bash, "bash"}, {zsh, "zsh"}});
    return names;
}

std::string generated_text(Generated what) {
    return what == Generated::man ? man_page() : what == Generated::bash ? bash_completion() : zsh_completion();
}

} // namespace frusta::cli
