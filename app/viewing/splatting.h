#pragma once

#include "viewing/pipeline.h"

#include <glm/gtc/quaternion.hpp>

/// How a Gaussian in space becomes one in the picture: Zwicker and others (2001), as Kerbl and others (2023) use it.
/// shaders/splat.vert does the same for every splat.
namespace frusta {

/// So that none is thinner than about a pixel. In square pixels.
inline constexpr double splat_blur = 0.3;

/// Σ = R S Sᵀ Rᵀ: a ball is stretched by the standard deviations, and then turned.
[[nodiscard]] dmat3 covariance_of(dvec3 scale, const glm::dquat& turn);

/// The perspective divide is not linear, and would not leave a Gaussian one. So near each splat it is replaced by its
/// derivative: how far the pixel moves for a step along each of the eye's axes.
[[nodiscard]] glm::dmat3x2 jacobian_at(const Pipeline& pipeline, dvec3 eye_point);

struct Ellipse {
    dvec2 center;
    glm::dmat2 covariance;

    /// From 1 at the centre.
    [[nodiscard]] double weight_at(dvec2 pixel) const;
};

/// Σ′ = J W Σ Wᵀ Jᵀ, where W is the 3 × 3 part of view · model, and then the blur. The centre is in front of the eye.
[[nodiscard]] Ellipse ellipse_of(const Pipeline& pipeline, dvec3 center, const dmat3& covariance);

} // namespace frusta
