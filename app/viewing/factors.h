#pragma once

#include "viewing/pipeline.h"
#include "viewing/transform.h"

#include <string>
#include <vector>

/// The pipeline's matrices taken apart, in numbers and in symbols.
namespace frusta {

struct Factor {
    std::string name;
    dmat4 matrix;
    std::string symbols; ///< rows separated by ';' and entries by spaces; empty if it has no general form
};

/// These two follow the pipeline's convention.
[[nodiscard]] Factor projection_factor(const Projection& projection, const Pipeline& pipeline);
[[nodiscard]] Factor view_factor(const Pipeline& pipeline);

[[nodiscard]] Factor transform_factor(const Transform& transform);

/// In each list the product, in order, is the whole matrix.
[[nodiscard]] std::vector<Factor> factors_of_projection(const View& view, const Pipeline& pipeline);
[[nodiscard]] std::vector<Factor> factors_of_view(const Camera& camera, Convention convention = {});
[[nodiscard]] std::vector<Factor> factors_of_model(std::span<const Transform> transforms);

} // namespace frusta
