#pragma once

#include "capture/still.h"

#include <frusta/frusta.h>

namespace frusta::library {

/// All that a picture is made from.
struct Sitting {
    Scene scene;
    StillOptions options;
    std::optional<std::string> device;

    /// Only within a turn. Without `rgba`, or for a page, it is drawn.
    void save(const Path& file, ivec2 size = {}, std::span<const std::uint8_t> rgba = {}) const;
};

} // namespace frusta::library

struct frusta::v1::Picture::State {
    library::Sitting sitting;
    ivec2 size{};
    std::vector<std::uint8_t> rgba;
};
