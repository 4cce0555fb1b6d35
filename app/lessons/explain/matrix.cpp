#include "lessons/explain/explain.h"

#include <fmt/format.h>

/// The same 16 numbers fit several cameras. People choose round numbers, so the reading that has them is the likeliest.
namespace frusta {
namespace {

constexpr double untold = std::numeric_limits<double>::quiet_NaN();

/// A number that was worked out from rounded ones.
struct Estimate {
    double value, error;
    double evidence = 1; ///< how much likelier it is for being round
};

/// The roundest number within the error, if chance would seldom have put one there.
Estimate rounded(double value, double error) {
    if (!std::isfinite(value)) return {value, error};
    if (std::abs(value) <= error) return {0, error, 30};
    double share = 0.5; // of the numbers that people choose, with so many digits
    for (int digits = 1; digits <= 4; ++digits, share /= 2) {
        const double power = digits - 1 - std::floor(std::log10(std::abs(value))),
                     scale = std::pow(10.0, std::abs(power));
        const double spacing = std::pow(10.0, -power),
                     near = power >= 0 ? std::round(value * scale) / scale : std::round(value / scale) * scale;
        const double odds = spacing / (2 * std::max(error, 1e-7 * std::abs(value)));
        if (std::abs(near - value) <= error) return {odds > 10 ? near : value, error, 1 + 8 * share * odds};
    }
    return {value, error};
}

struct DepthEnds {
    int at_near, at_far;
};
constexpr std::array<DepthEnds, 4> depth_ends{{{-1, 1}, {0, 1}, {1, 0}, {1, -1}}};

double usualness(const Lens& lens) {
    const bool reversed = lens.near_depth > lens.far_depth, from_zero = lens.near_depth + lens.far_depth != 0;
    return (lens.apis().empty() ? 0.05 : 1) *
           (!reversed   ? 1
            : from_zero ? 0.3
                        : 0.03) *
           (from_zero ? 0.8 : 1) * (lens.left_handed || lens.y_flipped ? 0.8 : 1);
}

class MatrixReader {
public:
    MatrixReader(const PrintedMatrix& printed, NumberOrder order, std::vector<Reading>& readings)
        : order_(order), readings_(readings) {
        for (int i = 0; i < 16; ++i) {
            const auto [row, column] = order == NumberOrder::rows ? std::pair(i / 4, i % 4) : std::pair(i % 4, i / 4);
            rows_[row][column] = printed.numbers[i];
            errors_[row][column] = printed.errors[i];
            if (std::isfinite(printed.errors[i]) && row < 3 && column < 3)
                slack_ = std::max(slack_, 4 * printed.errors[i]);
        }
        if (!finite(rows_))
            read_broken();
        else if (length(axis(3)) == 0)
            read_affine();
        else if (has_shape_of_perspective())
            read_perspective();
        else if (length(cross(axis(2), axis(3))) <= 2 * slack_ * (length(axis(2)) + length(axis(3))))
            read_product();
        else
            read_wrong_order();
    }

private:
    [[nodiscard]] dvec3 axis(int row) const { return rows_[row]; }
    [[nodiscard]] bool are_zero(std::initializer_list<int> entries) const {
        return std::ranges::all_of(entries,
                                   [&](int entry) { return std::abs(rows_[entry / 10 - 1][entry % 10 - 1]) < 1e-12; });
    }
    [[nodiscard]] bool has_shape_of_perspective() const {
        return are_zero({14, 21, 24, 31, 32, 41, 42, 44}) && !are_zero({43}) && !are_zero({22});
    }
    [[nodiscard]] bool are_square(dvec3 a, dvec3 b) const {
        return std::abs(dot(a, b)) <= slack_ * (length(a) + length(b));
    }

    Reading& add(MatrixKind kind, double likelihood) {
        return readings_.emplace_back(Reading{.kind = kind, .order = order_, .likelihood = likelihood});
    }

    /// A row (s, 0, c) takes the sides to −1 and 1.
    static dvec2 sides_of(double scale, double shift) { return dvec2(shift - 1, shift + 1) / scale; }

    static void check_angle(Reading& reading, double cotangent, double error) {
        const double fovy = std::abs(reading.lens->fovy()), slope = 2 / (1 + cotangent * cotangent);
        const Estimate angle = rounded(fovy, glm::degrees(slope * error));
        reading.likelihood *= std::min(angle.evidence, 100.0);
        const Estimate meant = rounded(glm::degrees(fovy), glm::degrees(angle.error) + 0.02);
        if (angle.evidence < 100 && fovy < 2.2 && meant.evidence > 4)
            reading.faults.push_back(slip::radians_for_degrees(fovy));
        for (int degrees = 10; degrees <= 120 && angle.evidence < 100; ++degrees)
            if (error < (degrees % 5 == 0 ? 1e-3 : 1e-5) &&
                std::abs(1 / std::tan(degrees / 2.0) - cotangent) <= 2 * error) {
                reading.faults.push_back(slip::degrees_for_radians(degrees));
                reading.likelihood *= 100;
            }
    }

    /// After the divide, z is β / d − α for a point d in front of the eye.
    void add_depths(const Reading& base, Estimate alpha, Estimate beta) {
        const auto distance = [&](int depth) {
            const double gap = depth + alpha.value, value = beta.value / gap;
            if (std::abs(gap) <= alpha.error) return Estimate{infinity, 0, 300};
            return rounded(value, std::abs(value) * (beta.error / std::abs(beta.value) + alpha.error / std::abs(gap)));
        };
        const std::size_t before = readings_.size();
        for (const auto [at_near, at_far] : depth_ends) {
            Reading reading = base;
            Lens& lens = *reading.lens;
            std::tie(lens.near_depth, lens.far_depth) = std::pair(at_near, at_far);
            if (beta.value == 0) {
                if (std::abs(at_far + alpha.value) > alpha.error) continue;
                std::tie(lens.near_distance, lens.far_distance) = std::pair(0, untold);
                reading.faults.emplace_back(slip::near_at_zero);
            } else {
                const Estimate near = distance(at_near), far = distance(at_far);
                if (!(near.value > 0 && near.value < far.value) || beta.value * (at_near - at_far) < 0) continue;
                std::tie(lens.near_distance, lens.far_distance) = std::pair(near.value, far.value);
                reading.likelihood *= near.evidence * far.evidence;
            }
            reading.likelihood *= usualness(lens);
            readings_.push_back(reading);
        }
        if (readings_.size() > before) return;
        Reading& reading = readings_.emplace_back(base);
        reading.likelihood *= 1e-3;
        reading.lens->near_distance = reading.lens->far_distance = untold;
        reading.faults.emplace_back(
            "The third row gives no point in front of the eye a depth between near and far. Check "
            "its signs, and that the matrices were not multiplied in the wrong order.");
    }

    void read_perspective() {
        // Only ratios count, but hardly anyone scales a projection. Its transpose often looks like one that was.
        const double scale = std::abs(rows_[3][2]), forward = rows_[3][2] / scale;
        const dmat4 p = rows_ / scale;
        for (const bool flipped : {p[1][1] < 0, false}) {
            Reading reading{MatrixKind::perspective, order_, Lens{.left_handed = forward > 0, .y_flipped = flipped}};
            const double y = flipped ? -1 : 1;
            reading.likelihood = std::abs(scale - 1) <= errors_[3][2] ? 1 : 1e-30;
            reading.lens->window = {sides_of(p[0][0], -forward * p[0][2]),
                                    sides_of(y * p[1][1], -forward * y * p[1][2])};
            if (reading.lens->centred()) check_angle(reading, y * p[1][1], errors_[1][1] / scale);
            if (reading.lens->aspect() < 0) reading.likelihood *= 1e-4;
            if (reading.lens->aspect() < 0)
                reading.notes.emplace_back("The aspect is negative, so the picture is mirrored.");
            if (reading.lens->aspect() == 1)
                reading.notes.emplace_back(
                    "The aspect is exactly 1. Unless the window is square, that comes of integer "
                    "division, such as 800 / 600.");
            add_depths(reading, {-forward * p[2][2], errors_[2][2] / scale}, {p[2][3], errors_[2][3] / scale});
            if (!flipped || p[0][0] > 0) break;
        }
    }

    void add_boxes(MatrixKind kind, Lens lens, std::optional<Camera> camera, double slope, double likelihood) {
        for (const auto [at_near, at_far] : depth_ends) {
            const auto distance = [&](int depth) {
                const double value = (depth - rows_[2][3]) / slope;
                return rounded(value, (errors_[2][3] + std::abs(value) * errors_[2][2]) / std::abs(slope));
            };
            const Estimate near = distance(at_near), far = distance(at_far);
            if (!(near.value < far.value)) continue;
            std::tie(lens.near_depth, lens.far_depth, lens.near_distance, lens.far_distance) =
                std::tuple(at_near, at_far, near.value, far.value);
            const double in_front = near.value >= 0 ? 1 : far.value == -near.value ? 0.5 : far.value > 0 ? 0.02 : 1e-4;
            // Round planes that are twice as far apart fit the other range of depths just as well.
            Reading& reading = add(kind, likelihood * usualness(lens) * in_front * std::min(near.evidence, 3e3) *
                                             std::min(far.evidence, 3e3));
            std::tie(reading.lens, reading.camera) = std::pair(lens, camera);
        }
    }

    void read_affine() {
        if (std::abs(rows_[3][3] - 1) > slack_) return;
        const dvec3 sizes(length(axis(0)), length(axis(1)), length(axis(2))),
            move(rows_[0][3], rows_[1][3], rows_[2][3]);
        const bool square =
                       are_square(axis(0), axis(1)) && are_square(axis(1), axis(2)) && are_square(axis(0), axis(2)),
                   rigid = square && all(lessThanEqual(abs(sizes - 1.0), dvec3(slack_))),
                   diagonal = are_zero({12, 13, 21, 23, 31, 32}),
                   even = std::abs(sizes.x - sizes.z) + std::abs(sizes.y - sizes.z) <= slack_;
        if (sizes.x == 0 && sizes.y == 0 && std::abs(sizes.z - 1) <= slack_) {
            add(MatrixKind::view, 1e20).faults.emplace_back(slip::up_along_view);
            return;
        }
        if (rigid) {
            // A mirror is a right-handed world seen by an eye that looks down +z. Otherwise both are of one hand.
            const bool mirror = determinant(dmat3(rows_)) < 0;
            const dvec3 eye = -(inverse(transpose(dmat3(rows_))) * move);
            for (const bool ahead : {mirror, !mirror}) {
                Reading& reading =
                    add(MatrixKind::view, (ahead == mirror ? 1e12 : 1e10) * (move == dvec3(0) ? 0.1 : 1));
                reading.camera = {eye, eye + axis(2) * (ahead ? 1.0 : -1.0), axis(1)};
                if (ahead)
                    reading.notes.emplace_back(
                        mirror ? "The eye looks down +z, as in Direct3D, at a right-handed world."
                               : "The eye looks down +z, as by lookAtLH, or in OpenCV, where up is the other way.");
            }
        }
        if (diagonal && sizes.x * sizes.y * sizes.z > 0 && !(even && rows_[2][2] > 0)) {
            const double y = rows_[1][1] < 0 ? -1 : 1;
            for (const double forward : {-1, 1})
                add_boxes(MatrixKind::orthographic,
                          {.parallel = true,
                           .left_handed = forward > 0,
                           .y_flipped = y < 0,
                           .window = {sides_of(rows_[0][0], -move.x), sides_of(y * rows_[1][1], -y * move.y)}},
                          {}, forward * rows_[2][2], sizes.z < 1 || rows_[2][2] < 0 ? 1 : 1e-12);
        }
        Reading& model = add(MatrixKind::model, even && determinant(rows_) > 0 ? 5e11 : diagonal ? 1e-6 : 1);
        model.model = transpose(rows_);
        if (!(std::abs(determinant(rows_)) > 0)) model.faults.emplace_back("It flattens space, and has no inverse.");
        if (square && !even && !diagonal)
            model.notes.emplace_back(
                "It scales after it turns, which stretches a model along the world's axes. Either it is an "
                "orthographic projection times a view, or its factors are in the wrong order.");
    }

    /// P · V. Its last row is the view direction, and the others have parts along that and across it.
    void read_product() {
        const double scale = length(axis(3));
        const dmat4 m = rows_ / scale;
        const dvec3 forward = m[3];
        const dvec2 along(dot(dvec3(m[0]), forward), dot(dvec3(m[1]), forward));
        const dvec3 right = dvec3(m[0]) - along.x * forward, up = dvec3(m[1]) - along.y * forward;
        if (!(length(cross(right, up)) > 0)) return add_blind(MatrixKind::view_projection);
        const dvec3 eye = inverse(transpose(dmat3(m[0], m[1], m[3]))) * -dvec3(m[0].w, m[1].w, m[3].w);
        const double alpha = -dot(dvec3(m[2]), forward), error = slack_ / 2 / scale;
        const Estimate beta{m[2].w + alpha * m[3].w,
                            (errors_[2][3] + errors_[3][3]) / scale + error * std::abs(m[3].w)};
        const bool mirrored = dot(cross(right, up), forward) > 0;
        for (const auto& [left_handed, flipped] : {std::pair(false, mirrored), std::pair(true, false)}) {
            const double y = flipped ? -1 : 1;
            const dvec2 shift = along * dvec2(greaterThan(abs(along), dvec2(2 * error)));
            Reading reading{MatrixKind::view_projection, order_,
                            Lens{.left_handed = left_handed,
                                 .y_flipped = flipped,
                                 .window = {sides_of(length(right), -shift.x), sides_of(length(up), -y * shift.y)}},
                            Camera{eye, eye + forward, y * normalize(up)}};
            reading.likelihood = (std::abs(scale - 1) <= slack_ ? 1 : 1e-3) * (left_handed && !mirrored ? 0.5 : 1);
            reading.notes.emplace_back("If a model matrix is in it too, the eye is in the model's coordinates.");
            if (reading.lens->centred()) check_angle(reading, length(up), error);
            add_depths(reading, {alpha, error}, beta);
        }
    }

    /// V · P keeps P's last row, and its first two columns are the view's axes, scaled.
    void read_wrong_order() {
        const dmat4 columns = transpose(rows_);
        if (!are_zero({41, 42, 44}) || std::abs(std::abs(rows_[3][2]) - 1) > slack_) return;
        Reading& reading = add(MatrixKind::view_projection, are_square(columns[0], columns[1]) ? 1 : 1e-3);
        reading.lens = {.left_handed = rows_[3][2] > 0,
                        .window = {sides_of(length(columns[0]), 0), sides_of(length(columns[1]), 0)},
                        .near_distance = untold,
                        .far_distance = untold};
        reading.faults.emplace_back(slip::wrong_order);
    }

    void add_blind(MatrixKind kind) {
        add(kind, 1).faults.push_back(slip::up_along_view +
                                      std::string(" An eye that is at the center does the same."));
    }

    void read_broken() {
        if (has_shape_of_perspective() && std::abs(rows_[3][2]) == 1) {
            const bool aspect = std::isfinite(rows_[1][1]) && !std::isfinite(rows_[0][0]);
            add(MatrixKind::perspective, 10)
                .faults.emplace_back(
                    aspect ? "The aspect is 0, which comes of integer division, such as 600 / 800, or of a window with "
                             "no size yet."
                    : !std::isfinite(rows_[1][1])
                        ? "The field of view is 0, or near is 0 in a frustum whose window then has no size."
                        : "The third row is no number: near equals far, or far is infinite in a formula that cannot "
                          "take it.");
        } else if (length(axis(3)) == 0 || finite(rows_[3])) {
            add_blind(length(axis(3)) == 0 ? MatrixKind::view : MatrixKind::view_projection);
        }
    }

    NumberOrder order_;
    std::vector<Reading>& readings_;
    dmat4 rows_{}, errors_{}; ///< by row and then column
    double slack_ = 1e-6;     ///< for lengths and angles among the rows
};

} // namespace

std::vector<Reading> readings_of(const PrintedMatrix& printed) {
    std::vector<Reading> readings;
    for (const NumberOrder order : {NumberOrder::rows, NumberOrder::columns})
        std::ignore = MatrixReader(printed, order, readings);
    for (Reading& reading : readings) {
        if (!printed.usual || reading.order == printed.usual) continue;
        reading.likelihood *= 0.1;
        reading.faults.push_back(
            fmt::format("It is transposed: {}, and these are its {}. That is right only if a point is a "
                        "row, on the matrix's left.",
                        printed.printer, name_of(*reading.order)));
    }
    std::ranges::stable_sort(readings, std::greater(), &Reading::likelihood);
    if (!readings.empty()) {
        // What needs a scaled projection counts only if nothing else fits.
        std::erase_if(readings, [least = std::min(1e-20, readings[0].likelihood * 1e-9)](const Reading& each) {
            return each.likelihood < least;
        });
        return readings;
    }
    const bool numbers = std::ranges::all_of(printed.numbers, [](double x) { return std::isfinite(x); });
    return {
        {.order = printed.usual.value_or(NumberOrder::rows),
         .faults = {numbers ? "It is no usual matrix. The last row of a model or view matrix is 0 0 0 1, and that of a "
                              "projection is 0 0 ±1 0. Were its factors transposed, or multiplied in the wrong order?"
                            : std::string("It holds NaN. Most often ") + slip::up_along_view}}};
}

} // namespace frusta
