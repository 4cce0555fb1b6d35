#pragma once

#include "scene/scene.h"

namespace frusta {

/// What a user has put into a scene, and would be sorry to lose. The view and the look are not.
struct Work {
    std::vector<Measurement> measurements;
    std::vector<dvec4> cuts;
    std::vector<NamedView> named_views;
    std::vector<PhotoPair> pairs;
    std::vector<Transform> alignment; ///< the model transforms, beside a reference

    [[nodiscard]] bool empty() const { return *this == Work(); }
    bool operator==(const Work&) const = default;
};

[[nodiscard]] Work work_in(const Scene& scene);
[[nodiscard]] Scene with_work(Scene scene, const Work& work);

/// What is in `work` and not in `saved`.
[[nodiscard]] Work without(Work work, const Work& saved);

/// "2 measurements and 1 cut".
[[nodiscard]] std::string summary_of(const Work& work);

} // namespace frusta
