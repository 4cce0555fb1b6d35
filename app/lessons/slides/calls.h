#pragma once

#include "scene/settings/parameters.h"

/// The scene's camera and transforms as a program would set them.
namespace frusta {

enum class Dialect { opengl, glm, three_js };
[[nodiscard]] Spellings<Dialect> spellings_of(Dialect);

struct Call {
    std::string text;         ///< "$fovy$" stands for that parameter's value
    bool boilerplate = false; ///< copied, but not worth showing
};

[[nodiscard]] std::vector<Call> calls_of(const Scene& scene, Dialect dialect);

/// OpenGL's calls that are worth showing, with short numbers.
[[nodiscard]] std::vector<std::string> calls_in_brief(const Scene& scene);

/// All the calls with their numbers at full precision.
[[nodiscard]] std::string program_of(const Scene& scene, Dialect dialect);

} // namespace frusta
