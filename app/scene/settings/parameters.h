#pragma once

#include "scene/scene.h"

#include <functional>

/// The numbers that a user can steer. Sliders, the calls shown as text and lessons all work from these lists.
namespace frusta {

struct Parameter {
    std::string id; ///< such as "fovy", "eye.x" or "transform1.angle"
    std::string label;
    std::string explanation;
    double value = 0;

    /// What a slider spans. It suits the model's size and does not move while the value does.
    double least = 0, most = 1;
    bool logarithmic = false;
    std::optional<dvec2> focus;       ///< a stretch that takes the middle half of the slider, evenly
    bool bounded = false;             ///< dragging stops at the ends; typing never does
    dvec2 stops{-infinity, infinity}; ///< where dragging stops in any case
    bool whole = false;
    int axis = -1; ///< 0, 1 or 2 for an x, y or z

    std::vector<std::string> choices; ///< if there are any, the value is an index into them

    std::function<void(Scene&, double)> set;
    std::function<void(Scene&)> make_automatic; ///< empty if it cannot be
    bool automatic = false;
};

/// Where a value lies along its slider, from 0 to 1, and back. Both go on past the ends.
[[nodiscard]] double share_of(const Parameter& parameter, double value);
[[nodiscard]] double value_at(const Parameter& parameter, double share);

/// `pipeline` supplies the automatic values. While the scene's camera is impossible, it is the last good one.
[[nodiscard]] std::vector<Parameter> projection_parameters(const Scene& scene, const Pipeline& pipeline);

[[nodiscard]] Parameter projection_kind_parameter(const Scene& scene);

/// The API, reversed z, and in perspective whether far is infinite.
[[nodiscard]] std::vector<Parameter> convention_parameters(const Scene& scene);

/// x, y and z of the eye, the centre and up.
[[nodiscard]] std::vector<Parameter> camera_parameters(const Scene& scene, const Pipeline& pipeline);
[[nodiscard]] std::vector<Parameter> transform_parameters(const Scene& scene, std::size_t transform);
[[nodiscard]] std::vector<Parameter> viewport_parameters(const Scene& scene);
[[nodiscard]] std::vector<Parameter> all_parameters(const Scene& scene, const Pipeline& pipeline);

/// From the eye to the centre.
[[nodiscard]] Parameter distance_parameter(const Scene& scene, const Pipeline& pipeline);

/// Makes fovy and the distance, if they are in the list, change each other so that the models keep their size.
void lock_size(std::span<Parameter> parameters, const Scene& scene, const Pipeline& pipeline);

} // namespace frusta
