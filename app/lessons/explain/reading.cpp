#include "lessons/explain/reading.h"

#include "base/strings.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {
namespace {

std::string told(double value) {
    return std::isnan(value) ? "unknown" : std::isinf(value) ? "infinite" : short_number(value, 5);
}

std::string numbers_line(const Lens& lens) {
    const std::string planes = fmt::format("near {}, far {}", told(lens.near_distance), told(lens.far_distance));
    if (!lens.parallel && lens.centred())
        return fmt::format("fovy {}°, aspect {}, {}", told(lens.fovy()), told(lens.aspect()), planes);
    const dvec4 sides = lens.window * (lens.parallel ? 1 : lens.near_distance);
    return fmt::format("left {}, right {}, bottom {}, top {}, {}", told(sides[0]), told(sides[1]), told(sides[2]),
                       told(sides[3]), planes);
}

} // namespace

Spellings<MatrixKind> spellings_of(MatrixKind) {
    using enum MatrixKind;
    static constexpr auto names = std::to_array<Named<MatrixKind>>({{perspective, "perspective"},
                                                                    {orthographic, "orthographic"},
                                                                    {view, "view"},
                                                                    {model, "model"},
                                                                    {view_projection, "view-projection"}});
    return names;
}

Spellings<NumberOrder> spellings_of(NumberOrder) {
    static constexpr auto names =
        std::to_array<Named<NumberOrder>>({{NumberOrder::rows, "rows"}, {NumberOrder::columns, "columns"}});
    return names;
}

bool Lens::centred() const {
    const auto off = [](double low, double high) { return std::abs(low + high) > 1e-9 * std::abs(high - low); };
    return !off(window[0], window[1]) && !off(window[2], window[3]);
}

double Lens::fovy() const {
    return glm::degrees(std::atan(window[3]) - std::atan(window[2]));
}

std::vector<Api> Lens::apis() const {
    std::vector<Api> found;
    for (const Named<Api>& api : spellings_of(Api{})) {
        const Convention own{api.value, near_depth > far_depth};
        if (own.near_depth() == near_depth && own.far_depth() == far_depth && own.left_handed() == left_handed &&
            own.y_down() == y_flipped)
            found.push_back(api.value);
    }
    return found;
}

Convention convention_by(const Lens& lens) {
    const std::vector<Api> apis = lens.apis();
    const Api nearest = lens.near_depth + lens.far_depth == 0 ? Api::opengl : Api::direct3d;
    return {apis.empty() ? nearest : apis.back(), lens.near_depth > lens.far_depth};
}

std::string headline_of(const Reading& reading) {
    std::string line = reading.kind == MatrixKind::perspective    ? "A perspective projection"
                       : reading.kind == MatrixKind::orthographic ? "An orthographic projection"
                       : reading.kind == MatrixKind::view         ? "A view matrix"
                       : reading.kind == MatrixKind::model        ? "A model matrix"
                                                                  : "A projection and a view, multiplied";
    if (!reading.lens) return line;
    Lens plain = *reading.lens;
    const bool foreign = plain.apis().empty();
    if (foreign) plain.y_flipped = false;
    if (plain.apis().empty()) plain.left_handed = false;
    std::vector<const char*> titles;
    for (const Api api : plain.apis())
        titles.push_back(title_of(api));
    line += " for " + listed(titles);
    if (plain.near_depth > plain.far_depth) line += ", with reversed z";
    if (plain.y_flipped != reading.lens->y_flipped) line += ", with y flipped";
    if (plain.left_handed != reading.lens->left_handed) line += ", but looking down +z";
    return line;
}

std::vector<std::string> details_of(const Reading& reading) {
    std::vector<std::string> lines;
    if (const auto& lens = reading.lens) {
        lines.push_back(numbers_line(*lens));
        lines.push_back(fmt::format("looks down {}z, y {}, depth {} at near and {} at far",
                                    lens->left_handed ? '+' : '-', lens->y_flipped ? "down" : "up", lens->near_depth,
                                    lens->far_depth));
    }
    if (const auto& camera = reading.camera)
        lines.push_back(
            fmt::format("eye {}, looking along {}, up {}", tuple_text(camera->eye),
                        tuple_text((camera->center - camera->eye) / std::max(camera->distance(), 1e-300), 3),
                        tuple_text(camera->up, 3)));
    if (const auto& model = reading.model)
        lines.push_back(fmt::format("moves the origin to {}, and scales the axes by {}{}",
                                    tuple_text(dvec3((*model)[3])),
                                    tuple_text(dvec3(length((*model)[0]), length((*model)[1]), length((*model)[2]))),
                                    determinant(*model) < 0 ? "; it mirrors" : ""));
    if (reading.order) lines.push_back(fmt::format("the numbers are listed by {}", name_of(*reading.order)));
    return lines;
}

View view_by(const Reading& reading, View view) {
    if (const auto& camera = reading.camera; camera && camera->distance() > 0) {
        // A matrix does not say how far away its center is.
        const dvec3 back = normalize(camera->eye - camera->center);
        view.camera = {camera->eye, reading.order ? camera->eye - back * view.camera.distance() : camera->center,
                       length(camera->up) > 0 ? usable_up(back, camera->up) : usable_up(back, {0, 1, 0})};
    }
    if (!reading.lens || !std::isfinite(reading.lens->fovy()) || reading.lens->fovy() == 0) return view;
    const Lens& lens = *reading.lens;
    Projection& projection = view.projection = {};
    if (lens.parallel ? std::isfinite(lens.near_distance) : lens.near_distance > 0)
        projection.near_distance = lens.near_distance;
    if ((lens.parallel ? std::isfinite(lens.far_distance) : lens.far_distance > 0) &&
        lens.far_distance != lens.near_distance)
        projection.far_distance = lens.far_distance;
    const bool wide = std::isfinite(lens.aspect()) && lens.aspect() != 0;
    if (!lens.parallel && lens.centred() && lens.fovy() > 0 && !(lens.aspect() < 0)) {
        projection.fovy = lens.fovy();
        if (wide) projection.aspect = lens.aspect();
        return view;
    }
    projection.kind = lens.parallel ? ProjectionKind::orthographic : ProjectionKind::frustum;
    const dvec4 sides = lens.window * (lens.parallel ? 1 : projection.near_distance.value_or(1));
    if (wide) std::tie(projection.left, projection.right) = std::pair(sides[0], sides[1]);
    std::tie(projection.bottom, projection.top, projection.automatic_width) = std::tuple(sides[2], sides[3], !wide);
    return view;
}

} // namespace frusta
