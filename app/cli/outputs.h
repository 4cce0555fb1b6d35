#pragma once

#include "cli/options.h"
#include "scene/scene.h"

#include <map>
#include <set>

namespace frusta::cli {

/// What "{name}", "{view}", "{image}" and "{frame}" stand for in the names of one picture's files.
using Placeholders = std::map<std::string, std::string>;

/// Hands out the names of a run's output files, and sees that none is an input or is used twice.
class OutputNames {
public:
    explicit OutputNames(const Arguments& arguments);

    /// Protects the files that a scene was read from.
    void add_inputs(const Scene& scene);

    /// Inputs of a batch that will be read later. Before any file is replaced, they are read to see if it is one of
    /// theirs.
    void expect_inputs(std::span<const Path> files) { unread_.assign(files.begin(), files.end()); }

    /// The file for an option, if it was given. A placeholder that the name lacks is added before its extension.
    [[nodiscard]] std::optional<Path> claim(const char* option, const Placeholders& values = {});

    /// Its two halves.
    [[nodiscard]] std::optional<Path> name_for(const char* option, const Placeholders& values = {}) const;
    void claim_file(const char* option, const std::string& name);

private:
    void add_unread_inputs();

    const Arguments& arguments_;
    std::set<Path> inputs_, outputs_; ///< as identities
    std::set<Path> spelled_;          ///< the inputs as scenes name them
    std::vector<Path> unread_;
};

/// Finds, before any work is done, an output that is named like another format.
void check_extensions(const Arguments& arguments);

} // namespace frusta::cli
