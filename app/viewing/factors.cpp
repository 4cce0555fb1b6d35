#include "viewing/factors.h"
#include "base/strings.h"

#include <algorithm>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace frusta {

namespace {

/// The last two entries of P's third row, for an eye that looks down −z.
const char* depth_form(const Pipeline& pipeline, Convention convention) {
    using Forms = std::array<const char*, 4>; // −1 to 1, 1 to −1, 0 to 1, 1 to 0
    constexpr Forms parallel{"-2/(f-n) -(f+n)/(f-n)", "2/(f-n) (f+n)/(f-n)", "-1/(f-n) -n/(f-n)", "1/(f-n) f/(f-n)"},
        bounded{"-(f+n)/(f-n) -2fn/(f-n)", "(f+n)/(f-n) 2fn/(f-n)", "-f/(f-n) -fn/(f-n)", "n/(f-n) fn/(f-n)"},
        endless{"-1 -2n", "1 2n", "-1 -n", "0 n"};
    const Forms& forms = pipeline.parallel ? parallel : pipeline.endless ? endless : bounded;
    return forms[(convention.depth_from_zero() ? 2 : 0) + (convention.reversed_z ? 1 : 0)];
}

/// "{}" stands for the depth form.
const char* general_form(ProjectionKind kind) {
    switch (kind) {
    case ProjectionKind::perspective: return "cot(fovy/2)/aspect 0 0 0;0 cot(fovy/2) 0 0;0 0 {};0 0 -1 0";
    case ProjectionKind::frustum: return "2n/(r-l) 0 (r+l)/(r-l) 0;0 2n/(t-b) (t+b)/(t-b) 0;0 0 {};0 0 -1 0";
    case ProjectionKind::orthographic: return "2/(r-l) 0 0 -(r+l)/(r-l);0 2/(t-b) 0 -(t+b)/(t-b);0 0 {};0 0 0 1";
    case ProjectionKind::oblique: break;
    }
    return "2/(r-l) 0 -2L·cosθ/(r-l) -(r+l+2dL·cosθ)/(r-l);0 2/(t-b) -2L·sinθ/(t-b) -(t+b+2dL·sinθ)/(t-b);"
           "0 0 {};0 0 0 1";
}

/// Changes the sign of one row and of one column; −1 is neither. No entry may be a sum.
std::string with_signs_changed(std::string_view symbols, int changed_row, int changed_column) {
    std::vector<std::string> rows;
    for (const std::string_view row : split(symbols, ';')) {
        std::vector<std::string> entries;
        for (const std::string_view entry : split(row, ' ')) {
            const bool changes = (std::ssize(rows) == changed_row) != (std::ssize(entries) == changed_column);
            entries.push_back(!changes || entry == "0" ? std::string(entry)
                              : entry[0] == '-'        ? std::string(entry.substr(1))
                                                       : '-' + std::string(entry));
        }
        rows.push_back(fmt::format("{}", fmt::join(entries, " ")));
    }
    return fmt::format("{}", fmt::join(rows, ";"));
}

/// Reading from the end, the eye's z is mirrored to OpenGL's, and OpenGL's clip coordinates are changed last.
std::vector<Factor> between_changes(std::vector<Factor> factors, Convention convention) {
    if (convention == Convention()) return factors;
    factors.insert(factors.begin(), {"to " + title_of(convention), convention.clip_change()});
    if (convention.left_handed()) factors.push_back({"mirror z", convention.eye_change()});
    return factors;
}

} // namespace

Factor projection_factor(const Projection& projection, const Pipeline& pipeline) {
    const Convention convention = pipeline.convention;
    std::string symbols = with_replaced(general_form(projection.kind), "{}", depth_form(pipeline, convention));
    if (projection.kind == ProjectionKind::frustum && projection.skew != 0)
        symbols.replace(symbols.find(" 0 "), 3, " 2n·skew/(r-l) ");
    return {"P", pipeline.projection,
            with_signs_changed(symbols, convention.y_down() ? 1 : -1, convention.left_handed() ? 2 : -1)};
}

Factor view_factor(const Pipeline& pipeline) {
    return {"V", pipeline.view,
            with_signs_changed("u.x u.y u.z -u·eye;v.x v.y v.z -v·eye;n.x n.y n.z -n·eye;0 0 0 1",
                               pipeline.convention.left_handed() ? 2 : -1, -1)};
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
        return between_changes(factors, pipeline.convention);
    }
    factors = {
        {"normalize", frustum_matrix({-n, n, -n, n, n, pipeline.endless ? infinity : f}),
         fmt::format("1 0 0 0;0 1 0 0;0 0 {};0 0 -1 0", depth_form(pipeline, {}))},
        {"scale", scaling({2 * n / (r - l), 2 * n / (t - b), 1}), "2n/(r-l) 0 0 0;0 2n/(t-b) 0 0;0 0 1 0;0 0 0 1"}};
    if (projection.kind == ProjectionKind::frustum)
        factors.push_back(
            {"shear", matrix_of({TransformKind::shear, {projection.skew, (r + l) / (2 * n), 0, (t + b) / (2 * n)}}),
             std::string(projection.skew != 0 ? "1 skew" : "1 0") + " (r+l)/(2n) 0;0 1 (t+b)/(2n) 0;0 0 1 0;0 0 0 1"});
    return between_changes(factors, pipeline.convention);
}

std::vector<Factor> factors_of_view(const Camera& camera, Convention convention) {
    std::vector<Factor> factors{
        {"turn u, v, n to x, y, z", dmat4(dmat3(view_matrix(camera))),
         "u.x u.y u.z 0;v.x v.y v.z 0;n.x n.y n.z 0;0 0 0 1"},
        {"eye to the origin", translation(-camera.eye), "1 0 0 -eye.x;0 1 0 -eye.y;0 0 1 -eye.z;0 0 0 1"}};
    if (convention.left_handed()) factors.insert(factors.begin(), {"mirror z", convention.eye_change()});
    return factors;
}

std::vector<Factor> factors_of_model(std::span<const Transform> transforms) {
    std::vector<Factor> factors(transforms.size());
    std::ranges::transform(transforms, factors.begin(), transform_factor);
    return factors;
}

} // namespace frusta
