#include "viewing/api.h"

#include <fmt/format.h>

namespace frusta {

Spellings<Api> spellings_of(Api) {
    using enum Api;
    static constexpr auto names = std::to_array<Named<Api>>(
        {{opengl, "opengl"}, {vulkan, "vulkan"}, {metal, "metal"}, {webgpu, "webgpu"}, {direct3d, "direct3d"}});
    return names;
}

const char* title_of(Api api) {
    switch (api) {
    case Api::vulkan: return "Vulkan";
    case Api::metal: return "Metal";
    case Api::webgpu: return "WebGPU";
    case Api::direct3d: return "Direct3D";
    case Api::opengl: break;
    }
    return "OpenGL";
}

dmat4 Convention::eye_change() const {
    return scaling({1, 1, left_handed() ? -1 : 1});
}

/// OpenGL has near at −1 and far at 1. Half the difference of the new depths scales z, and their mean moves it.
dmat4 Convention::clip_change() const {
    return translation({0, 0, (far_depth() + near_depth()) / 2.0}) *
           scaling({1, y_down() ? -1 : 1, (far_depth() - near_depth()) / 2.0});
}

std::string title_of(Convention convention) {
    return title_of(convention.api) + std::string(convention.reversed_z ? " with reversed z" : "");
}

std::string rules_of(Convention convention) {
    const auto depth = [](int value) { return value < 0 ? "−1" : value > 0 ? "1" : "0"; };
    return fmt::format("the eye looks down {}z, clip y points {}, and depth runs from {} at near to {} at far",
                       convention.left_handed() ? "+" : "−", convention.y_down() ? "down" : "up",
                       depth(convention.near_depth()), depth(convention.far_depth()));
}

} // namespace frusta
