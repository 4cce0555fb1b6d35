#include "cli/outputs.h"

#include "base/error.h"
#include "document/open.h"
#include "formats/detect.h"
#include "scene/files/camera_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace frusta::cli {
namespace {

/// The extensions of what an option writes.
std::vector<std::string> kinds_of(std::string_view option) {
    if (option == "--save-scene") return {".frusta", ".json"};
    if (option == "--camera-out" || option == "--poses-out") return {".json"};
    if (option == "--mask" || option == "--labels") return {".png"};
    if (option == "--output") return {".png", ".jpg", ".jpeg", ".svg", ".pdf", ".gif", ".mp4"};
    return {".npy"};
}

} // namespace

OutputNames::OutputNames(const Arguments& arguments) : arguments_(arguments) {
    for (const Path& file : arguments.files)
        inputs_.insert(identity_of(file));
    for (const char* option : {"--photo", "--lesson", "--compare", "--lighting"})
        if (const auto file = arguments.value(option)) inputs_.insert(identity_of(*file));
    if (const auto cameras = arguments.value("--camera-in"))
        for (const Path& file : camera_files(*cameras))
            inputs_.insert(identity_of(file));
}

void OutputNames::add_inputs(const Scene& scene) {
    for (const Path& file : inputs_of(scene))
        if (spelled_.insert(file).second) inputs_.insert(identity_of(file));
}

void OutputNames::add_unread_inputs() {
    for (const Path& file : std::exchange(unread_, {})) {
        try {
            Progress progress;
            if (may_have_side_files(file))
                add_inputs(open_files({&file, 1}, progress, {.decoding = Decoding::later}).scene);
        } catch (const Error&) {
            continue; // it is reported when its turn comes
        }
    }
}

std::optional<Path> OutputNames::name_for(const char* option, const Placeholders& values) const {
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
    return name;
}

std::optional<Path> OutputNames::claim(const char* option, const Placeholders& values) {
    auto name = name_for(option, values);
    if (name) claim_file(option, name->string());
    return name;
}

void OutputNames::claim_file(const char* option, const std::string& name) {
    const Path identity = name == "-" ? Path(name) : identity_of(name);
    if (std::error_code ignored; is_regular_file(identity, ignored)) add_unread_inputs();
    if (inputs_.contains(identity))
        throw usage_error(fmt::format("{} is an input, and {} would overwrite it; choose another name", name, option));
    if ((arguments_.command != page && arguments_.command != report) || option != std::string_view("--output"))
        refuse_foreign_extension(name, kinds_of(option));
    if (!outputs_.insert(identity).second && !is_device(identity))
        throw usage_error(fmt::format("{} would be written twice; give each output a name of its own",
                                      name == "-" ? "standard output" : name));
}

void check_extensions(const Arguments& arguments) {
    for (const char* option :
         {"--save-scene", "--camera-out", "--depth", "--normals", "--mask", "--labels", "--poses-out"})
        if (const auto file = arguments.value(option)) refuse_foreign_extension(*file, kinds_of(option));
}

} // namespace frusta::cli
