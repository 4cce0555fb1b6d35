#include "cli/outputs.h"

#include "base/error.h"
#include "scene/open.h"

#include <fmt/format.h>

#include <algorithm>

namespace frusta::cli {
namespace {

/// One spelling for all the names of a file.
Path identity_of(const Path& file) {
    std::error_code error;
    const Path real = weakly_canonical(absolute(file, error), error);
    return error ? file : real;
}

} // namespace

OutputNames::OutputNames(const Arguments& arguments) : arguments_(arguments) {
    for (const Path& file : arguments.files)
        inputs_.insert(identity_of(file));
    for (const char* option : {"--camera-in", "--photo", "--lesson"})
        if (const auto file = arguments.value(option)) inputs_.insert(identity_of(*file));
}

void OutputNames::add_inputs(const Scene& scene) {
    for (const Path& file : inputs_of(scene))
        inputs_.insert(identity_of(file));
}

std::optional<Path> OutputNames::claim(const char* option, const Placeholders& values) {
    auto pattern = arguments_.value(option);
    if (!pattern) return std::nullopt;
    if (pattern->empty()) throw usage_error(fmt::format("{} needs a file's name", option));
    for (const auto& [key, value] : values)
        if (*pattern != "-" && pattern->find(key) == std::string::npos)
            pattern->insert(pattern->size() - extension_of(*pattern).size(), '-' + key);

    // One pass, so that a model called "{frame}" is only a name.
    std::string name;
    for (std::string_view rest = *pattern; !rest.empty();) {
        const auto match = std::ranges::find_if(values, [&](const auto& each) { return rest.starts_with(each.first); });
        name += match == values.end() ? rest.substr(0, 1) : match->second;
        rest.remove_prefix(match == values.end() ? 1 : match->first.size());
    }
    const Path identity = name == "-" ? Path(name) : identity_of(name);
    if (inputs_.contains(identity))
        throw usage_error(fmt::format("{} is an input, and {} would overwrite it; choose another name", name, option));
    if (!outputs_.insert(identity).second && !is_device(identity))
        throw usage_error(fmt::format("{} would be written twice; give each output a name of its own",
                                      name == "-" ? "standard output" : name));
    return name;
}

} // namespace frusta::cli
