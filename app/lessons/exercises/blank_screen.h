#pragma once

#include "scene/scene.h"

/// The usual reasons for which a program draws nothing, to be put into a scene and found again.
namespace frusta {

enum class Cause { near_plane, far_plane, behind, aside, viewport, tiny };
[[nodiscard]] Spellings<Cause> spellings_of(Cause);

/// As a student is offered it.
[[nodiscard]] const char* words_for(Cause cause);

/// `chance`, from 0 to 1, varies the numbers.
[[nodiscard]] Scene with_fault(Scene scene, Cause cause, double chance);

/// The numbers by which one can tell whether this is the cause.
[[nodiscard]] std::string evidence_about(Cause cause, const Scene& scene);

/// Whether they are in the picture, between near and far, and large enough to make out.
[[nodiscard]] bool shows_models(const Scene& scene);

} // namespace frusta
