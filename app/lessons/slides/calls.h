#pragma once

#include "lessons/slides/dialects.h"
#include "scene/settings/parameters.h"

/// The scene's camera and transforms as a program would set them.
namespace frusta {

/// The one that is usual with a convention.
[[nodiscard]] Dialect dialect_for(Convention convention);

struct Call {
    std::string text;         ///< "$fovy$" stands for that parameter's value
    bool boilerplate = false; ///< copied, but not worth showing
};

/// While the scene's camera is impossible, `pipeline` is the last good one.
[[nodiscard]] std::vector<Call> calls_of(const Scene& scene, const Pipeline& pipeline, Dialect dialect);

/// The usual dialect's calls that are worth showing, with short numbers.
[[nodiscard]] std::vector<std::string> calls_in_brief(const Scene& scene);

/// All the calls with their numbers at full precision.
[[nodiscard]] std::string program_of(const Scene& scene, Dialect dialect);

} // namespace frusta
