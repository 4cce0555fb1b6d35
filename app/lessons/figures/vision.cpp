#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/conventions.h"
#include "viewing/notation.h"
#include "viewing/splatting.h"

#include <fmt/format.h>

/// The camera as computer vision writes it.
namespace frusta {
namespace {

/// Nothing for a parallel projection, which the sheet then says.
std::optional<CalibratedCamera> calibrated(Stage& stage) {
    if (!stage.pipeline.parallel) return calibrated_camera(stage.pipeline, stage.scene.size);
    stage.sheet.line("A parallel camera has no K. Switch to a perspective projection", stage.palette.gold);
    return std::nullopt;
}

/// From OpenCV's pixels to window coordinates, and back.
dvec2 in_window(const CalibratedCamera& camera, dvec2 pixel) {
    return {pixel.x + 0.5, camera.size.y - 0.5 - pixel.y};
}
dvec2 in_pixels(const CalibratedCamera& camera, dvec2 window) {
    return {window.x - 0.5, camera.size.y - 0.5 - window.y};
}

/// Sliders for K's entries. They make the scene's projection a frustum.
void add_intrinsics(Stage& stage, const CalibratedCamera& camera) {
    const dvec2 size = camera.size;
    for (const auto& [name, column, row, words] : {std::tuple("fx", 0, 0, "The focal length, in widths of a pixel"),
                                                   {"fy", 1, 1, "The focal length, in heights of a pixel"},
                                                   {"cx", 2, 0, "The principal point's column"},
                                                   {"cy", 2, 1, "The principal point's row, from the top"}}) {
        const dvec2 range = column < 2 ? dvec2(0.3, 3) * size.y : dvec2(0, size[row]);
        stage.composition.parameters.push_back({.id = name,
                                                .label = name,
                                                .explanation = words,
                                                .value = camera.K[column][row],
                                                .least = range[0],
                                                .most = range[1],
                                                .bounded = true,
                                                .set = [range, at = ivec2(column, row)](Scene& s, double v) {
                                                    const Pipeline before = pipeline_of(s);
                                                    CalibratedCamera changed = calibrated_camera(before, s.size);
                                                    changed.K[at.x][at.y] = std::clamp(v, range[0], range[1]);
                                                    Projection projection = view_from(changed, 1).projection;
                                                    set_near_keeping_angle(projection, s.view.projection.near_distance);
                                                    projection.far_distance = s.view.projection.far_distance;
                                                    s.view.projection = projection;
                                                }});
    }
}

dvec3 marked_in_world(const Stage& stage) {
    return transformed(stage.pipeline.model, stage.scene.classroom.traced.value_or(dvec3(0)));
}

void intrinsics(Stage& stage) {
    const auto camera = calibrated(stage);
    if (!camera) return;
    const Palette& p = stage.palette;
    add_intrinsics(stage, *camera);
    const dvec2 principal = in_window(*camera, camera->K[2]), size = camera->size;
    Drawing& picture = stage.camera.drawing;
    picture.line(dvec2(principal.x, 0), dvec2(principal.x, size.y), {p.accent, 1, true});
    picture.line(dvec2(0, principal.y), dvec2(size.x, principal.y), {p.accent, 1, true});
    picture.dot(principal, 5, p.accent);

    const dvec3 point = camera->R * marked_in_world(stage) + camera->t;
    stage.sheet.matrix({"K", dmat4(camera->K), "fx s cx 0;0 fy cy 0;0 0 1 0;0 0 0 1"}, p.accent, 3, dmat4(0), true);
    stage.sheet.matrix({"K", dmat4(camera->K)}, p.accent, 3);
    stage.sheet.line("(X, Y, Z) = " + tuple_text(point, 3), p.text);
    stage.sheet.line("u = fx X / Z + cx,   v = fy Y / Z + cy", p.text);
    stage.sheet.line("(u, v) = " + tuple_text(pixel_of(*camera, marked_in_world(stage))), p.gold);
    stage.readout("principal point", tuple_text(dvec2(camera->K[2])));
    stage.readout("pixel", tuple_text(pixel_of(*camera, marked_in_world(stage))));
}

void opencv_and_opengl(Stage& stage) {
    const int shown =
        stage.choice("show", {"The pose", "The lens", "The pixel"}, "Which part of the camera is compared");
    const auto camera = calibrated(stage);
    if (!camera) return;
    const Palette& p = stage.palette;
    add_intrinsics(stage, *camera);
    const dvec2 pixel = pixel_of(*camera, marked_in_world(stage));
    const dvec2 window =
        trace(stage.pipeline, {stage.scene.classroom.traced.value_or(dvec3(0)), 1}).window.value_or(dvec3(0));
    if (shown == 0) {
        const dmat4 lit = from_rows(dvec4(0), dvec4(1), dvec4(1), dvec4(0));
        stage.sheet.matrix({"R and t", translation(camera->t) * dmat4(camera->R)}, p.accent, 4, lit);
        stage.sheet.matrix({"V", stage.pipeline.view}, p.accent, 4, lit);
        stage.sheet.line("eye = −Rᵀ t = " + tuple_text(-(transpose(camera->R) * camera->t), 3), p.gold);
    } else if (shown == 1) {
        stage.sheet.matrix({"K", dmat4(camera->K)}, p.accent, 3);
        stage.sheet.matrix({"P", stage.pipeline.projection}, p.accent, 4,
                           from_rows({1, 0, 1, 0}, {0, 1, 1, 0}, dvec4(0), dvec4(0)));
        stage.sheet.line("P11 = 2 fx / w,   P13 = 1 − (2 cx + 1) / w", p.text);
        stage.sheet.line("P22 = 2 fy / h,   P23 = (2 cy + 1) / h − 1", p.text);
    } else {
        stage.sheet.line("OpenCV: (u, v) = " + tuple_text(pixel), p.gold);
        stage.sheet.line("OpenGL: (x, y) = " + tuple_text(window), p.gold);
        stage.sheet.gap();
        stage.sheet.line("x = u + ½,   y = h − (v + ½)", p.text);
    }
    stage.aside("t", tuple_text(camera->t, 3));
    stage.readout("OpenCV's pixel", tuple_text(pixel));
    stage.readout("OpenGL's", tuple_text(window));
}

/// Of the ground, y = 0.
void homography(Stage& stage) {
    const double x = stage.knob("X", 1, -1.5, 1.5, "The point's x, on the ground"),
                 z = stage.knob("Z", 1, -1.5, 1.5, "The point's z, on the ground");
    const double lift = stage.knob("height", 0, 0, 1, "How far the point is off the ground");
    const auto camera = calibrated(stage);
    if (!camera) return;
    const Palette& p = stage.palette;
    const dmat3 map = camera->K * dmat3(camera->R[0], camera->R[2], camera->t);
    const dvec3 scaled = map * dvec3(x, z, 1), point(x, lift, z);
    const dvec2 pixel = dvec2(scaled) / (scaled.z == 0 ? 1e-300 : scaled.z);
    for (Sketch* sketch : {&stage.camera, &stage.world}) {
        for (int i = -3; i <= 3; ++i) {
            sketch->line({i / 2.0, 0, -1.5}, {i / 2.0, 0, 1.5}, {faded(p.accent, 0.6), 1});
            sketch->line({-1.5, 0, i / 2.0}, {1.5, 0, i / 2.0}, {faded(p.accent, 0.6), 1});
        }
        sketch->line({x, 0, z}, point, {p.gold, 1.5, true});
        sketch->marker({x, 0, z}, p.accent);
        sketch->marker(point, p.gold);
    }
    stage.sheet.matrix({"H = K (r1  r3  t)", dmat4(map)}, p.accent, 3);
    stage.sheet.line("H × " + tuple_text(dvec3(x, z, 1), 3) + " = " + tuple_text(scaled), p.text);
    stage.sheet.line("divided: " + tuple_text(pixel), p.gold);
    stage.readout("pixel", tuple_text(pixel));
    stage.readout("miss", fmt::format("{:.1f} pixels", std::min(distance(pixel, pixel_of(*camera, point)), 1e6)));
}

void epipolar(Stage& stage) {
    const double turn = stage.knob("turn", 35, -80, 80, "How far round the second camera stands, in degrees");
    const double baseline = stage.knob("baseline", 0, 0, 1.5, "How far it has also stepped to its right");
    const double depth = stage.knob("depth", 3, 1.5, 6, "How far along the first camera's ray the point lies");
    const dvec2 picked = stage.draggable_pixel("pixel", {0.1, 0.25});
    const auto first = calibrated(stage);
    if (!first) return;
    const Palette& p = stage.palette;
    const Camera& camera = stage.scene.view.camera;
    Pipeline other = stage.pipeline;
    other.view = translation({-baseline, 0, 0}) * other.view * translation(camera.center) *
                 rotate(dmat4(1), glm::radians(-turn), unit_axis(1)) * translation(-camera.center);
    const CalibratedCamera second = calibrated_camera(other, stage.scene.size);
    const dvec3 other_eye = inverse(other.view)[3], point = unproject(stage.pipeline, picked, depth);

    Sketch picture(stage.pane(PaneKind::figure).overlay, stage.second_view(other).pipeline, p);
    for (Sketch* sketch : {&picture, &stage.world}) {
        sketch->line(camera.eye, unproject(stage.pipeline, picked, sketch == &picture ? 1e4 : 6), {p.gold, 2});
        sketch->marker(point, p.gold);
    }
    picture.marker(camera.eye, p.red(), "epipole");
    stage.world.fill(std::array{camera.eye, other_eye, point}, faded(p.gold, 0.2));
    stage.world.line(other_eye, point, {p.accent, 1.5});
    stage.world.marker(other_eye, p.accent, "second eye");
    stage.subtitle(PaneKind::camera, "The first picture", p.text);
    stage.subtitle(PaneKind::figure, "The second picture", p.text);

    // With R and t from the first camera's coordinates to the second's, F x is K⁻ᵀ (t × R K⁻¹ x).
    const dmat3 turned = second.R * transpose(first->R);
    const dvec3 moved = second.t - turned * first->t;
    const dvec3 line =
        transpose(inverse(second.K)) * cross(moved, turned * (inverse(first->K) * dvec3(in_pixels(*first, picked), 1)));
    const double size = length(dvec2(line));
    const dvec2 match = pixel_of(second, point);
    stage.readout("line", size > 1e-12 ? tuple_text(line / size, 3) : "none");
    stage.readout("match", tuple_text(match));
    stage.readout("off the line", size > 1e-12 ? std::round(1e6 * dot(line / size, dvec3(match, 1))) / 1e6 : 0,
                  " pixels");
    stage.aside("disparity", short_number(in_pixels(*first, picked).x - match.x));
}

void lens_distortion(Stage& stage) {
    const auto camera = calibrated(stage);
    if (!camera) return;
    const Palette& p = stage.palette;
    const bool fisheye = stage.scene.lens.kind == LensKind::fisheye;
    Distortion lens = stage.scene.lens;
    lens.coefficients.resize(std::max<std::size_t>(lens.coefficients.size(), 4));
    for (const auto& [name, place, reach, words] :
         {std::tuple("k1", 0, 0.4, "How much of r² is added to the radial factor"),
          {"k2", 1, 0.2, "How much of r⁴ is"},
          {"p1", 2, 0.1, "The tangential term, mostly along y"},
          {"p2", 3, 0.1, "The same along x"}})
        stage.composition.parameters.push_back({.id = name,
                                                .label = name,
                                                .explanation = words,
                                                .value = lens.coefficients[place],
                                                .least = -reach,
                                                .most = reach,
                                                .bounded = true,
                                                .set = [at = place, most = reach](Scene& s, double v) {
                                                    s.lens.coefficients.resize(
                                                        std::max<std::size_t>(s.lens.coefficients.size(), 4));
                                                    s.lens.coefficients[at] = std::clamp(v, -most, most);
                                                }});

    // A square grid of rays, faintly where a pinhole would draw it, and then through the lens.
    Pipeline straight = stage.pipeline;
    straight.lens = {};
    Sketch pinhole(stage.camera.drawing, straight, p);
    const auto world = [&](double x, double y) {
        return transpose(camera->R) * (dvec3(x, y, 1) * stage.scene.view.camera.distance() - camera->t);
    };
    for (int i = -4; i <= 4; ++i)
        for (const auto& [from, to] :
             {std::pair(world(i / 5.0, -0.8), world(i / 5.0, 0.8)), {world(-0.8, i / 5.0), world(0.8, i / 5.0)}}) {
            pinhole.line(from, to, {faded(p.faint, 0.35), 1});
            stage.camera.line(from, to, {faded(p.accent, 0.8), 1.2});
        }

    const dvec3 own = camera->R * marked_in_world(stage) + camera->t;
    const dvec2 ray = dvec2(own) / (own.z == 0 ? 1e-300 : own.z), bent = distorted(lens, ray),
                pixel = pixel_of(*camera, marked_in_world(stage));
    stage.sheet.line("(x, y) = (X / Z, Y / Z) = " + tuple_text(ray, 3), p.text);
    stage.sheet.line(fisheye ? "θ = atan r = " + short_number(std::atan(length(ray)), 3)
                             : "r² = x² + y² = " + short_number(dot(ray, ray), 3),
                     p.text);
    stage.sheet.gap();
    stage.sheet.line(fisheye ? "r′ = θ (1 + k1 θ² + k2 θ⁴ + …)" : "x′ = x (1 + k1 r² + k2 r⁴)", p.accent);
    if (!fisheye) stage.sheet.line("    + 2 p1 x y + p2 (r² + 2 x²)", p.accent);
    stage.sheet.line("(x′, y′) = " + tuple_text(bent, 3), p.text);
    stage.sheet.gap();
    stage.sheet.line("(u, v) = K (x′, y′, 1) = " + tuple_text(pixel), p.gold);
    stage.readout("pixel", tuple_text(pixel));
    stage.readout("moved",
                  fmt::format("{:.1f} pixels", std::min(distance(pixel, dvec2(camera->K * dvec3(ray, 1))), 1e6)));
}

void five_apis(Stage& stage) {
    const Palette& p = stage.palette;
    Sheet::Rows rows{
        {{"", p.faint}, {"eye z", p.faint}, {"NDC y", p.faint}, {"NDC z", p.faint}, {"window y", p.faint}}};
    for (const Named<Api>& api : spellings_of(Api{})) {
        const Trace t =
            trace(in_convention(stage.pipeline, {api.value, stage.scene.convention.reversed_z}, stage.scene.size.y),
                  {stage.scene.classroom.traced.value_or(dvec3(0)), 1});
        const Colour colour = api.value == stage.scene.convention.api ? p.gold : p.text;
        rows.push_back({{title_of(api.value), colour}});
        for (const double value :
             {t.eye.z, t.ndc.value_or(dvec3(0)).y, t.ndc.value_or(dvec3(0)).z, t.window.value_or(dvec3(0)).y})
            rows.back().push_back({short_number(value, 3), colour});
    }
    stage.sheet.table(rows);
    stage.aside("system", title_of(stage.scene.convention));
    stage.aside("rules", rules_of(stage.scene.convention));
}

/// The model is a ball, which M makes an ellipsoid: the surface at one standard deviation.
void splat(Stage& stage) {
    const int rings =
        static_cast<int>(std::lround(stage.knob("rings", 1, 1, 3, "How many standard deviations are drawn")));
    if (stage.scene.models.empty()) return;
    const Pipeline& pipeline = stage.pipeline;
    const Extent ball = stage.scene.models[0].model().extent;
    const dmat3 shape = dmat3(pipeline.model) * (ball.box.size().y / 2), own(std::pow(ball.box.size().y / 2, 2));
    const dvec3 center = transformed(pipeline.model, ball.box.center()), eye_point = transformed(pipeline.view, center);
    const Palette& p = stage.palette;
    const bool seen = (pipeline.projection * dvec4(eye_point, 1)).w > 1e-6;
    const Ellipse ellipse = seen ? ellipse_of(pipeline, ball.box.center(), own) : Ellipse{};
    const glm::dmat2& c = ellipse.covariance;
    const double gap = std::hypot((c[0][0] - c[1][1]) / 2, c[0][1]), mean = (c[0][0] + c[1][1]) / 2,
                 turn = std::atan2(2 * c[0][1], c[0][0] - c[1][1]) / 2;
    const dvec2 axes = sqrt(max(dvec2(mean + gap, mean - gap), 0.0));
    stage.readout("deviations", seen ? tuple_text(axes, 3) + " pixels" : "none: it is behind the eye");
    if (!seen) return;
    for (int ring = 1; ring <= rings; ++ring) {
        std::vector<dvec3> outline;
        for (int step = 0; step < 96; ++step) {
            const dvec3 offset = rotate(dmat4(1), turn, unit_axis(2)) *
                                 dvec4(axes * dvec2(std::cos(step * pi / 48), std::sin(step * pi / 48)), 0, 0);
            outline.push_back(unproject(pipeline, ellipse.center + dvec2(offset) * (1.0 * ring), -eye_point.z));
        }
        for (Sketch* sketch : {&stage.camera, &stage.world})
            sketch->outline(outline, {faded(p.gold, 1.0 / ring), 2.5});
    }
    const auto add = [&](const char* name, const auto& matrix, Colour colour) {
        Sheet::Rows rows(matrix[0].length());
        for (int row = 0; row < matrix[0].length(); ++row)
            for (int column = 0; column < matrix.length(); ++column)
                rows[row].push_back(
                    {short_number(std::abs(matrix[column][row]) < 1e-9 ? 0 : matrix[column][row], 3), p.text});
        stage.sheet.matrix(name, rows, colour);
    };
    add("Σ", shape * transpose(shape), p.accent);
    add("J", jacobian_at(pipeline, eye_point), p.violet);
    add("Σ′ = J W Σ Wᵀ Jᵀ + 0.3 I", c, p.gold);
}

} // namespace

std::vector<Figure> vision_figures() {
    return {{"intrinsics", intrinsics},     {"opencv-and-opengl", opencv_and_opengl},
            {"homography", homography},     {"epipolar", epipolar},
            {"five-apis", five_apis},       {"splat", splat},
            {"distortion", lens_distortion}};
}

} // namespace frusta
