#include "viewing/factors.h"

#include <algorithm>

namespace frusta {

namespace {

const char* general_form(ProjectionKind kind) {
    switch (kind) {
    case ProjectionKind::perspective:
        return "cot(fovy/2)/aspect 0 0 0;0 cot(fovy/2) 0 0;0 0 -(f+n)/(f-n) -2fn/(f-n);0 0 -1 0";
    case ProjectionKind::frustum:
        return "2n/(r-l) 0 (r+l)/(r-l) 0;0 2n/(t-b) (t+b)/(t-b) 0;0 0 -(f+n)/(f-n) -2fn/(f-n);0 0 -1 0";
    case ProjectionKind::orthographic:
        return "2/(r-l) 0 0 -(r+l)/(r-l);0 2/(t-b) 0 -(t+b)/(t-b);0 0 -2/(f-n) -(f+n)/(f-n);0 0 0 1";
    case ProjectionKind::oblique: break;
    }
    return "2/(r-l) 0 -2L·cosθ/(r-l) -(r+l+2dL·cosθ)/(r-l);0 2/(t-b) -2L·sinθ/(t-b) -(t+b+2dL·sinθ)/(t-b);"
           "0 0 -2/(f-n) -(f+n)/(f-n);0 0 0 1";
}

} // namespace

Factor projection_factor(const Projection& projection, const Pipeline& pipeline) {
    std::string symbols = general_form(projection.kind);
    if (projection.kind == ProjectionKind::frustum && projection.skew != 0)
        symbols.replace(symbols.find(" 0 "), 3, " 2n·skew/(r-l) ");
    return {"P", pipeline.projection, symbols};
}

Factor view_factor(const Pipeline& pipeline) {
    return {"V", pipeline.view, "u.x u.y u.z -u·eye;v.x v.y v.z -v·eye;n.x n.y n.z -n·eye;0 0 0 1"};
}

Factor transform_factor(const Transform& transform) {
    std::string symbols;
    switch (transform.kind) {
    case TransformKind::translate: symbols = "1 0 0 x;0 1 0 y;0 0 1 z;0 0 0 1"; break;
    case TransformKind::scale: symbols = "x 0 0 0;0 y 0 0;0 0 z 0;0 0 0 1"; break;
    case TransformKind::shear: symbols = "1 xy xz 0;yx 1 yz 0;zx zy 1 0;0 0 0 1"; break;
    case TransformKind::rotate:
        const dvec3 axis = normalize(dvec3(transform.values[1], transform.values[2], transform.values[3]));
        symbols = axis == unit_axis(0)   ? "1 0 0 0;0 cosθ -sinθ 0;0 sinθ cosθ 0;0 0 0 1"
                  : axis == unit_axis(1) ? "cosθ 0 sinθ 0;0 1 0 0;-sinθ 0 cosθ 0;0 0 0 1"
                  : axis == unit_axis(2) ? "cosθ -sinθ 0 0;sinθ cosθ 0 0;0 0 1 0;0 0 0 1"
                                         : "xx(1-cosθ)+cosθ xy(1-cosθ)-z·sinθ xz(1-cosθ)+y·sinθ 0;"
                                           "yx(1-cosθ)+z·sinθ yy(1-cosθ)+cosθ yz(1-cosθ)-x·sinθ 0;"
                                           "zx(1-cosθ)-y·sinθ zy(1-cosθ)+x·sinθ zz(1-cosθ)+cosθ 0;0 0 0 1";
    }
    return {name_of(transform.kind), matrix_of(transform), symbols};
}

/// Read each list from its end, as a vertex meets it. A parallel volume is sheared upright, centred and scaled. A
/// frustum is sheared until its window is centred, scaled until its sides are x = ±z and y = ±z, and only then divided.
std::vector<Factor> factors_of_projection(const View& view, const Pipeline& pipeline) {
    const auto [l, r, b, t, n, f] = pipeline.volume;
    const Projection& projection = view.projection;
    std::vector<Factor> factors;
    if (pipeline.parallel) {
        factors = {{"scale to the cube", scaling({2 / (r - l), 2 / (t - b), -2 / (f - n)}),
                    "2/(r-l) 0 0 0;0 2/(t-b) 0 0;0 0 -2/(f-n) 0;0 0 0 1"},
                   {"centre the box", translation({-(r + l) / 2, -(t + b) / 2, (f + n) / 2}),
                    "1 0 0 -(r+l)/2;0 1 0 -(t+b)/2;0 0 1 (f+n)/2;0 0 0 1"}};
        if (projection.kind == ProjectionKind::oblique)
            factors.push_back(
                {"shear", oblique_shear(projection.oblique_length, projection.oblique_angle, view.camera.distance()),
                 "1 0 -L·cosθ -dL·cosθ;0 1 -L·sinθ -dL·sinθ;0 0 1 0;0 0 0 1"});
        return factors;
    }
    factors = {
        {"normalize", frustum_matrix({-n, n, -n, n, n, f}), "1 0 0 0;0 1 0 0;0 0 -(f+n)/(f-n) -2fn/(f-n);0 0 -1 0"},
        {"scale", scaling({2 * n / (r - l), 2 * n / (t - b), 1}), "2n/(r-l) 0 0 0;0 2n/(t-b) 0 0;0 0 1 0;0 0 0 1"}};
    if (projection.kind == ProjectionKind::frustum)
        factors.push_back(
            {"shear", matrix_of({TransformKind::shear, {projection.skew, (r + l) / (2 * n), 0, (t + b) / (2 * n)}}),
             std::string(projection.skew != 0 ? "1 skew" : "1 0") + " (r+l)/(2n) 0;0 1 (t+b)/(2n) 0;0 0 1 0;0 0 0 1"});
    return factors;
}

std::vector<Factor> factors_of_view(const Camera& camera) {
    return {{"turn u, v, n to x, y, z", dmat4(dmat3(view_matrix(camera))),
             "u.x u.y u.z 0;v.x v.y v.z 0;n.x n.y n.z 0;0 0 0 1"},
            {"eye to the origin", translation(-camera.eye), "1 0 0 -eye.x;0 1 0 -eye.y;0 0 1 -eye.z;0 0 0 1"}};
}

std::vector<Factor> factors_of_model(std::span<const Transform> transforms) {
    std::vector<Factor> factors(transforms.size());
    std::ranges::transform(transforms, factors.begin(), transform_factor);
    return factors;
}

} // namespace frusta
