#include "scene/settings/parameters.h"

#include "base/error.h"
#include "base/strings.h"
#include "scene/settings/settings.h"
#include "scene/subject.h"
#include "viewing/framing.h"
#include "viewing/trackball.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {
namespace {

/// A number that the option does not take is a rare one, and gets a slider only while it is in use.
void add_own_numbers(std::vector<Parameter>& list, const Projection& projection) {
    for (const ProjectionOption& option : projection_options())
        for (const ProjectionNumber& number : option.numbers) {
            const double value = projection.*number.member;
            if (option.kind != projection.kind || (option.takes_volume && value == Projection().*number.member))
                continue;
            list.push_back({.id = number.id,
                            .label = number.id,
                            .explanation = number.help,
                            .value = value,
                            .least = number.least,
                            .most = number.most,
                            .bounded = number.bounded,
                            .set = [member = number.member](Scene& s, double v) { s.view.projection.*member = v; }});
        }
}

void add_perspective(std::vector<Parameter>& list, const Scene& scene) {
    const Projection& projection = scene.view.projection;
    add_own_numbers(list, projection);
    list.push_back({.id = "aspect",
                    .label = "aspect",
                    .explanation = "Width over height. If it differs from the viewport's, the picture stretches",
                    .value = projection.aspect.value_or(scene.viewport_rect().aspect()),
                    .least = 0.2,
                    .most = 5,
                    .logarithmic = true,
                    .set = [](Scene& s, double v) { s.view.projection.aspect = v; },
                    .make_automatic = [](Scene& s) { s.view.projection.aspect.reset(); },
                    .automatic = !projection.aspect});
}

void add_window(std::vector<Parameter>& list, const Scene& scene, const Pipeline& pipeline, double radius) {
    // The sides are shown as the call takes them: on the near plane, and with an automatic width filled in.
    Projection shown = scene.view.projection;
    const bool frustum = !is_parallel(shown.kind);
    const double stored_per_shown = frustum && !shown.near_distance ? 1 / pipeline.volume.near_distance : 1;
    scale_window(shown, 1 / stored_per_shown);
    if (shown.automatic_width) {
        shown.left = pipeline.volume.left;
        shown.right = pipeline.volume.right;
    }
    const double reach = frustum ? 2 * std::abs(pipeline.volume.near_distance) : 3 * radius;
    const std::array sides{std::pair("left", &Projection::left), std::pair("right", &Projection::right),
                           std::pair("bottom", &Projection::bottom), std::pair("top", &Projection::top)};
    for (const auto& [name, member] : sides) {
        const bool horizontal = member == &Projection::left || member == &Projection::right;
        Parameter side{.id = name,
                       .label = name,
                       .explanation = fmt::format("The {} edge of the {}, in eye coordinates", name,
                                                  frustum ? "window on the near plane" : "box"),
                       .value = shown.*member,
                       .least = -reach,
                       .most = reach};
        side.set = [=, member = member](Scene& s, double v) {
            Projection& projection = s.view.projection;
            if (horizontal && std::exchange(projection.automatic_width, false)) {
                projection.left = shown.left * stored_per_shown;
                projection.right = shown.right * stored_per_shown;
            }
            projection.*member = v * stored_per_shown;
        };
        if (horizontal) side.make_automatic = [](Scene& s) { s.view.projection.automatic_width = true; };
        side.automatic = horizontal && shown.automatic_width;
        list.push_back(side);
    }
}

/// The depths at which a plane cuts the models, with a little to spare. Nothing if no plane can lie there.
std::optional<dvec2> models_stretch(const Scene& scene, const Pipeline& pipeline, double radius, bool perspective) {
    const auto [nearest, farthest] = depths_of(scene, pipeline);
    const double spare = std::max(0.03 * (farthest - nearest), radius / 500), last = farthest + spare;
    const dvec2 stretch(std::max(nearest - spare, perspective ? last / 1000 : -infinity), last);
    return stretch[0] < stretch[1] ? std::optional(stretch) : std::nullopt;
}

/// A part of a slider, over which the values change by equal steps or by equal factors.
struct Leg {
    dvec2 shares, values;
    bool logarithmic;
};

/// `side` is -1 before the focus, 0 within it and 1 after it.
Leg leg_of(const Parameter& parameter, int side) {
    if (!parameter.focus) return {{0, 1}, {parameter.least, parameter.most}, parameter.logarithmic};
    const dvec2 focus = *parameter.focus;
    if (side == 0) return {{0.25, 0.75}, focus, false};
    return side < 0 ? Leg{{0, 0.25}, {parameter.least, focus[0]}, parameter.logarithmic}
                    : Leg{{0.75, 1}, {focus[1], parameter.most}, parameter.logarithmic};
}

int side_of(double value, dvec2 stretch) {
    return value < stretch[0] ? -1 : value > stretch[1] ? 1 : 0;
}

} // namespace

double share_of(const Parameter& parameter, double value) {
    const auto [shares, values, logarithmic] = leg_of(parameter, side_of(value, parameter.focus.value_or(dvec2(0))));
    if (logarithmic && !(value > 0)) return 0;
    if (value == infinity) return 1;
    return std::lerp(shares[0], shares[1],
                     logarithmic ? std::log(value / values[0]) / std::log(values[1] / values[0])
                                 : (value - values[0]) / (values[1] - values[0]));
}

double value_at(const Parameter& parameter, double share) {
    const auto [shares, values, logarithmic] = leg_of(parameter, side_of(share, leg_of(parameter, 0).shares));
    const double t = (share - shares[0]) / (shares[1] - shares[0]);
    return logarithmic ? values[0] * std::pow(values[1] / values[0], t) : std::lerp(values[0], values[1], t);
}

std::vector<Parameter> projection_parameters(const Scene& scene, const Pipeline& pipeline) {
    const Projection& projection = scene.view.projection;
    const double radius = world_extent(scene.models, pipeline.model).radius;
    std::vector<Parameter> list;
    if (!has_window(projection.kind))
        add_perspective(list, scene);
    else
        add_window(list, scene, pipeline, radius);

    // A parallel projection's planes may lie behind the eye, which a logarithmic scale cannot reach.
    const bool perspective = !is_parallel(projection.kind);
    const auto focus = models_stretch(scene, pipeline, radius, perspective);
    const dvec2 held = focus.value_or(dvec2(radius));
    const double least =
                     perspective ? std::min(radius / 100, held[0] / 10) : std::min(-2 * radius, held[0] - 2 * radius),
                 most = perspective ? std::max(100 * radius, 10 * held[1]) : std::max(8 * radius, held[1] + 2 * radius);
    const double near = projection.near_distance.value_or(pipeline.volume.near_distance);
    const double far = projection.far_distance.value_or(pipeline.volume.far_distance);
    const double gap = std::min(perspective ? std::abs(near) : infinity, focus ? held[1] - held[0] : radius) / 100;
    list.push_back({.id = "near",
                    .label = "near",
                    .explanation = "The distance to the near plane. Anything nearer is cut away",
                    .value = near,
                    .least = least,
                    .most = most,
                    .logarithmic = perspective,
                    .focus = focus,
                    .stops = {-infinity, projection.far_distance && near < far ? std::max(far - gap, near) : infinity},
                    .set =
                        [near](Scene& s, double v) {
                            if (!s.view.projection.near_distance) set_near_keeping_angle(s.view.projection, near);
                            s.view.projection.near_distance = v;
                        },
                    .make_automatic = [](Scene& s) { set_near_keeping_angle(s.view.projection, std::nullopt); },
                    .automatic = !projection.near_distance});
    list.push_back({.id = "far",
                    .label = "far",
                    .explanation = "The distance to the far plane. Anything farther is cut away",
                    .value = far,
                    .least = least,
                    .most = most,
                    .logarithmic = perspective,
                    .focus = focus,
                    .stops = {projection.near_distance && near < far ? std::min(near + gap, far) : -infinity, infinity},
                    .set = [](Scene& s, double v) { s.view.projection.far_distance = v; },
                    .make_automatic = [](Scene& s) { s.view.projection.far_distance.reset(); },
                    .automatic = !projection.far_distance});

    if (has_window(projection.kind)) add_own_numbers(list, projection);
    return list;
}

Parameter projection_kind_parameter(const Scene& scene) {
    Parameter kind{
        .id = "projection",
        .explanation =
            "The kind of projection. Switching keeps the apparent size, and switching back restores the camera",
        .value = static_cast<double>(place_of(scene.view.projection.kind)),
        .set = [](Scene& s, double v) {
            switch_projection(s, spellings_of(ProjectionKind{})[static_cast<std::size_t>(v)].value);
        }};
    for (const char* name : names_of(ProjectionKind{}))
        kind.choices.push_back(capitalized(name));
    return kind;
}

std::vector<Parameter> convention_parameters(const Scene& scene) {
    std::vector<Parameter> list{
        {.id = "api",
         .label = "api",
         .explanation =
             "Whose conventions the matrices, the trace and the clip view follow. The picture stays the same",
         .value = static_cast<double>(place_of(scene.convention.api)),
         .set = [](Scene& s, double v) { s.convention.api = spellings_of(Api{})[static_cast<std::size_t>(v)].value; }},
        {.id = "reversed",
         .label = "reversed",
         .explanation = "Reversed z swaps the depths of near and far, which suits a depth buffer of floats",
         .value = scene.convention.reversed_z ? 1.0 : 0.0,
         .choices = {"Usual z", "Reversed z"},
         .set = [](Scene& s, double v) { s.convention.reversed_z = v != 0; }}};
    for (const Named<Api>& api : spellings_of(Api{}))
        list[0].choices.emplace_back(title_of(api.value));
    if (is_parallel(scene.view.projection.kind)) return list;
    list.push_back({.id = "infinite",
                    .label = "infinite",
                    .explanation = "With the far plane at infinity, nothing is too far to be drawn",
                    .value = scene.view.projection.endless() ? 1.0 : 0.0,
                    .choices = {"A far plane", "Far at infinity"},
                    .set = [](Scene& s, double v) {
                        Projection& projection = s.view.projection;
                        if (v != 0) projection.far_distance = infinity;
                        if (v == 0 && projection.endless()) projection.far_distance.reset();
                    }});
    return list;
}

std::vector<Parameter> camera_parameters(const Scene& scene, const Pipeline& pipeline) {
    struct Vector {
        const char* name;
        const char* explanation;
        dvec3 Camera::*member;
        double radii;
    };
    const Extent extent = world_extent(scene.models, pipeline.model);
    std::vector<Parameter> list;
    for (const Vector& vector : {Vector{"eye", "Where the camera stands", &Camera::eye, 5},
                                 Vector{"center", "The point that the camera looks at", &Camera::center, 2},
                                 Vector{"up", "The direction that appears upright", &Camera::up, 0}})
        for (int axis = 0; axis < 3; ++axis) {
            const bool direction = vector.member == &Camera::up;
            const double middle = direction ? 0 : extent.box.center()[axis],
                         reach = direction ? 1 : vector.radii * extent.radius;
            list.push_back(
                {.id = fmt::format("{}.{}", vector.name, "xyz"[axis]),
                 .label = vector.name,
                 .explanation = fmt::format("{}: its {} in world coordinates", vector.explanation, "xyz"[axis]),
                 .value = (scene.view.camera.*vector.member)[axis],
                 .least = middle - reach,
                 .most = middle + reach,
                 .axis = axis,
                 .set = [member = vector.member, axis](Scene& s, double v) {
                     (s.view.camera.*member)[axis] = v;
                     if (member == &Camera::center) s.view.camera.pivot.reset();
                 }});
        }
    return list;
}

std::vector<Parameter> transform_parameters(const Scene& scene, std::size_t transform) {
    const auto [kind, values] = scene.transforms[transform];
    const double radius = world_extent(scene.models, dmat4(1)).radius;
    std::vector<Parameter> list;
    for (const std::string name : value_names(kind)) {
        const std::size_t i = list.size();
        Parameter parameter{.id = fmt::format("transform{}.{}", transform + 1, name),
                            .label = kind == TransformKind::shear || name == "angle" ? name
                                     : kind == TransformKind::rotate                 ? "axis"
                                                                                     : name_of(kind),
                            .value = values[i],
                            .axis = name == "angle" ? -1 : name[0] - 'x',
                            .set = [transform, i](Scene& s, double v) { s.transforms.at(transform).values[i] = v; }};
        const auto describe = [&](double reach, const std::string& explanation) {
            parameter.least = -reach;
            parameter.most = reach;
            parameter.explanation = explanation;
        };
        if (kind == TransformKind::translate) describe(2 * radius, "How far the model moves along " + name);
        if (kind == TransformKind::scale) describe(2, "The factor along " + name + ". A negative one mirrors");
        if (kind == TransformKind::shear) describe(1.5, fmt::format("How much of {} is added to {}", name[1], name[0]));
        if (kind == TransformKind::rotate && i == 0)
            describe(180, "The angle in degrees, counter-clockwise as seen from the axis's tip");
        if (kind == TransformKind::rotate && i > 0)
            describe(1, "The " + name + " of the axis, which passes through the origin");
        list.push_back(parameter);
    }
    return list;
}

std::vector<Parameter> viewport_parameters(const Scene& scene) {
    const std::array members{&Rect::x, &Rect::y, &Rect::width, &Rect::height};
    constexpr std::array names{"x", "y", "width", "height"};
    constexpr std::array meanings{"left edge", "bottom edge", "width", "height"};
    std::vector<Parameter> list;
    list.reserve(members.size());
    for (int i = 0; i < 4; ++i)
        list.push_back(
            {.id = fmt::format("viewport.{}", names[i]),
             .label = names[i],
             .explanation = fmt::format("The {} of the part of the picture that is drawn into, in pixels", meanings[i]),
             .value = static_cast<double>(scene.viewport_rect().*members[i]),
             .least = i < 2 ? 0.0 : 1.0,
             .most = static_cast<double>(scene.size[i % 2]),
             .bounded = true,
             .whole = true,
             .set =
                 [member = members[i], least = i < 2 ? -1e5 : 1.0](Scene& s, double v) {
                     s.viewport = s.viewport_rect();
                     s.fixed_size = true;
                     (*s.viewport).*member = static_cast<int>(std::clamp(std::round(v), least, 1e5));
                 },
             .make_automatic =
                 [](Scene& s) {
                     s.viewport.reset();
                     s.fixed_size = false;
                 },
             .automatic = !scene.viewport});
    return list;
}

std::vector<Parameter> all_parameters(const Scene& scene, const Pipeline& pipeline) {
    std::vector<Parameter> list = projection_parameters(scene, pipeline);
    const auto append = [&](const std::vector<Parameter>& more) { list.insert(list.end(), more.begin(), more.end()); };
    append(camera_parameters(scene, pipeline));
    for (std::size_t i = 0; i < scene.transforms.size(); ++i)
        append(transform_parameters(scene, i));
    append(viewport_parameters(scene));
    return list;
}

Parameter distance_parameter(const Scene& scene, const Pipeline& pipeline) {
    const double radius = world_extent(scene.models, pipeline.model).radius;
    return {.id = "distance",
            .label = "distance",
            .explanation = "How far the eye is from the center. It moves along its line of sight",
            .value = scene.view.camera.distance(),
            .least = radius / 2,
            .most = 100 * radius,
            .logarithmic = true,
            .set = [n = transpose(dmat3(pipeline.view))[2]](Scene& s, double v) {
                if (!(v > 0)) throw usage_error("the distance must be greater than 0");
                s.view.camera.eye = s.view.camera.center + n * v;
            }};
}

void lock_size(std::span<Parameter> parameters, const Scene& scene, const Pipeline& pipeline) {
    if (pipeline.parallel) return;
    // The size is held at the pivot, unless that is nowhere near the models.
    const Extent extent = world_extent(scene.models, pipeline.model);
    const double middle = depth_of(pipeline, extent.box.center());
    const bool astray = distance(scene.view.camera.pivot_point(), extent.box.center()) > extent.radius && middle > 0;
    const double depth = astray ? middle : working_depth(scene.view, pipeline);
    const double half_height = depth * pipeline.volume.top / pipeline.volume.near_distance;
    for (Parameter& parameter : parameters) {
        if (parameter.id == "fovy")
            parameter.set = [=, view = scene.view](Scene& s, double v) {
                if (v > 0 && v < 180) s.view = dolly_zoomed(view, depth, half_height / std::tan(glm::radians(v) / 2));
                s.view.projection.fovy = v;
            };
        if (parameter.id != "distance") continue;
        const double beyond_center = depth - parameter.value;
        parameter.stops[0] = std::min(std::max(-beyond_center, 0.0) + extent.radius / 100, parameter.value);
        parameter.set = [=, view = scene.view](Scene& s, double v) {
            if (!(v > 0 && v + beyond_center > 0))
                throw usage_error("from that distance no fovy keeps the size; choose a greater one");
            s.view = dolly_zoomed(view, depth, v + beyond_center);
        };
    }
}

} // namespace frusta
