#include "viewing/splatting.h"

#include "viewing/transform.h"

namespace frusta {

dmat3 covariance_of(dvec3 scale, const glm::dquat& turn) {
    const dmat3 shape = mat3_cast(normalize(turn)) * dmat3(scaling(scale));
    return shape * transpose(shape);
}

glm::dmat3x2 jacobian_at(const Pipeline& pipeline, dvec3 eye_point) {
    // Far outside the picture the derivative grows without bound, and would smear a splat all across it.
    constexpr double farthest_out = 1.3;
    const dvec4 clip = pipeline.projection * dvec4(eye_point, 1);
    const dvec2 ndc = clamp(dvec2(clip) / clip.w, -farthest_out, farthest_out);
    glm::dmat3x2 jacobian;
    // The quotient rule on x / w. Column k of the projection is the derivative of the clip coordinates along axis k.
    for (int k = 0; k < 3; ++k)
        jacobian[k] = (dvec2(pipeline.projection[k]) - ndc * pipeline.projection[k].w) / clip.w *
                      dvec2(pipeline.viewport.size()) / 2.0;
    return jacobian;
}

double Ellipse::weight_at(dvec2 pixel) const {
    return std::exp(-dot(pixel - center, inverse(covariance) * (pixel - center)) / 2);
}

Ellipse ellipse_of(const Pipeline& pipeline, dvec3 center, const dmat3& covariance) {
    const dmat4 model_view = pipeline.view * pipeline.model;
    const dvec3 eye_point = transformed(model_view, center);
    const glm::dmat3x2 to_pixels = jacobian_at(pipeline, eye_point) * dmat3(model_view);
    return {transformed(viewport_matrix(pipeline.viewport) * pipeline.projection, eye_point),
            to_pixels * covariance * transpose(to_pixels) + glm::dmat2(splat_blur)};
}

} // namespace frusta
