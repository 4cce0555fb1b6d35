#include "support/glslang.h"

#include "base/strings.h"
#include "support/process.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>

namespace frusta::test {
namespace {

/// What strict drivers refuse and glslang lets pass: over 16 samplers in a stage, or a value that is read from the
/// stage before and never written there. `files` are in the order of the pipeline.
std::string portability_complaints(const Path& folder, const std::string& files) {
    std::string complaints, before;
    for (const char* kind : {".vert", ".frag"}) {
        std::string text;
        for (const std::string_view file : split(files, ' '))
            if (file.ends_with(kind)) text += Process("glslangValidator -E " + std::string(file), folder).wait().out;
        if (text.empty()) continue;
        std::erase(text, ' ');
        std::size_t samplers = 0;
        for (std::size_t at = text.find("uniformsampler"); at != std::string::npos;
             at = text.find("uniformsampler", at + 1))
            samplers += 1 + std::ranges::count(text.substr(at, text.find(';', at) - at), ',');
        if (samplers > 16) complaints += fmt::format("a {} stage declares {} samplers\n", kind, samplers);
        // A patch's fragments look their values up, and take none from the stage before.
        const bool handed_on = !before.empty() && text.find("look_up_fragment") == std::string::npos;
        for (std::size_t at = text.find("surface_"); at != std::string::npos && handed_on;
             at = text.find("surface_", at + 1)) {
            const std::string value = text.substr(at, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_", at) - at);
            if (before.find(value + '=') == std::string::npos) complaints += value + " is read and never written\n";
        }
        before = text;
    }
    return complaints;
}

/// The same shaders as GLSL ES 3.00, on a driver without extensions. Edited lines are the user's own affair.
std::string es_complaints(const Path& folder, const std::string& files) {
    for (const std::string_view file : split(trimmed(files), ' ')) {
        std::string text = contents(folder / file);
        if (const std::size_t lines = text.find("#line 1\n"); lines != std::string::npos)
            text.erase(lines, text.find("    }\n}\n#define CLIP_DISTANCES") - lines);
        for (const auto& [from, to] :
             {std::pair("#version 410 core", "#version 300 es\nprecision highp float;\nprecision highp "
                                             "usampler2D;\nprecision highp sampler2DArray;\n#define CLAMP_DEPTH_HERE"),
              {"CLIP_DISTANCES 1", "CLIP_DISTANCES 0"},
              {"MULTISAMPLED 1", "MULTISAMPLED 0"}})
            text = with_replaced(text, from, to);
        std::ofstream(folder / file) << text;
    }
    const Outcome outcome = Process("glslangValidator -l" + files, folder).wait();
    return outcome.status == 0 ? "" : "as GLSL ES: " + outcome.out + outcome.err;
}

} // namespace

std::string glslang_complaints(const Path& folder) {
    const Path passed = FRUSTA_BUILD "/tests/valid-shaders";
    create_directories(passed);
    std::string complaints;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() != ".shader_test") continue;
        const std::string program = contents(entry);
        const Path mark = passed / std::to_string(std::hash<std::string>()(program));
        if (exists(mark) || !program.ends_with("}\n\n\n")) continue; // the test ended its writer

        // Each stage follows a heading such as [vertex shader], whose first letters name its extension.
        std::string files;
        std::ofstream stage;
        std::istringstream lines(program);
        for (std::string line; std::getline(lines, line);) {
            if (!line.starts_with('[') || !line.ends_with(" shader]")) {
                stage << line << '\n';
                continue;
            }
            const std::string name = fmt::format("{}.{}", files.size(), line.substr(1, 4));
            stage = std::ofstream(folder / name);
            files += ' ' + name;
        }
        stage.close();
        const Outcome outcome = Process("glslangValidator -l" + files, folder).wait();
        std::string own = outcome.status == 0 ? portability_complaints(folder, files) : outcome.out + outcome.err;
        if (own.empty()) own = es_complaints(folder, files);
        if (own.empty()) std::ofstream{mark} << program;
        complaints += own;
    }
    return complaints;
}

} // namespace frusta::test
