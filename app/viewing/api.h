#pragma once

#include "base/math.h"
#include "base/names.h"

/// How the graphics APIs differ between the eye and the window. Each is OpenGL's way with a change of coordinates.
namespace frusta {

enum class Api { opengl, vulkan, metal, webgpu, direct3d };
[[nodiscard]] Spellings<Api> spellings_of(Api);

/// As its makers write it: "WebGPU".
[[nodiscard]] const char* title_of(Api api);

struct Convention {
    Api api = Api::opengl;
    bool reversed_z = false;

    [[nodiscard]] bool left_handed() const { return api == Api::direct3d; } ///< the eye looks down +z
    [[nodiscard]] bool y_down() const { return api == Api::vulkan; }        ///< in clip coordinates
    [[nodiscard]] bool depth_from_zero() const { return api != Api::opengl; }
    [[nodiscard]] bool origin_at_top() const { return api != Api::opengl; } ///< of the window

    /// z after the divide, on the two planes.
    [[nodiscard]] int near_depth() const { return reversed_z ? 1 : depth_from_zero() ? 0 : -1; }
    [[nodiscard]] int far_depth() const { return Convention{api, !reversed_z}.near_depth(); }

    /// From OpenGL's eye coordinates to these, and back.
    [[nodiscard]] dmat4 eye_change() const;

    /// From OpenGL's clip coordinates to these.
    [[nodiscard]] dmat4 clip_change() const;

    /// What becomes of one of OpenGL's projection matrices.
    [[nodiscard]] dmat4 projection(const dmat4& opengl) const { return clip_change() * opengl * eye_change(); }

    bool operator==(const Convention&) const = default;
};

/// "Vulkan", or "Vulkan with reversed z".
[[nodiscard]] std::string title_of(Convention convention);

/// "the eye looks down −z, clip y points down, and depth runs from 0 at near to 1 at far".
[[nodiscard]] std::string rules_of(Convention convention);

} // namespace frusta
