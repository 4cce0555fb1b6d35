#pragma once

#include "cli/options.h"
#include "scene/scene.h"

#include <map>
#include <set>

namespace frusta::cli {

/// What "{name}", "{view}" and "{frame}" stand for in the names of one picture's files.
using Placeholders = std::map<std::string, std::string>;

/// Hands out the names of a run's output files, and sees that none is an input or is used twice.
class OutputNames {
public:
    explicit OutputNames(const Arguments& arguments);

    /// Protects the files that a scene was read from.
    void add_inputs(const Scene& scene);

    /// The file for an option, if it was given. A placeholder that the name lacks is added before its extension.
    [[nodiscard]] std::optional<Path> claim(const char* option, const Placeholders& values = {});

private:
    const Arguments& arguments_;
    std::set<Path> inputs_, outputs_;
};

} // namespace frusta::cli
