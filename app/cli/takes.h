#pragma once

#include "cli/outputs.h"

namespace frusta::cli {

/// One picture that `frusta render` is to make.
struct Take {
    Scene scene;
    Placeholders names;
};

[[nodiscard]] bool has_placeholder(const Arguments& arguments, const char* key);
[[nodiscard]] bool has_frames(const Arguments& arguments);
[[nodiscard]] int frame_rate(const Arguments& arguments);

/// The pictures that one set of input files gives: each image or named view, and each frame of those.
[[nodiscard]] std::vector<Take> takes_of(const Arguments& arguments, const Placeholders& names);

} // namespace frusta::cli
