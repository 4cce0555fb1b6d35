#include "support/glslang.h"

#include "support/process.h"

#include <fmt/format.h>

#include <fstream>
#include <sstream>

namespace frusta::test {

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
        if (outcome.status == 0)
            std::ofstream{mark} << program;
        else
            complaints += outcome.out + outcome.err;
    }
    return complaints;
}

} // namespace frusta::test
