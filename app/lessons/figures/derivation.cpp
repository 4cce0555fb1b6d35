#include "base/strings.h"
#include "lessons/figures/figure.h"
#include "viewing/notation.h"

#include <fmt/format.h>

namespace frusta {
namespace {

/// An argument that is revealed a line at a time. Each line is a reason, and then what follows from it.
class Derivation {
public:
    Derivation(Stage& stage, int lines)
        : sheet_(stage.sheet), palette_(stage.palette), on_slide_(stage.scene.classroom.captioned) {
        const std::vector numbers{"1", "2", "3", "4", "5", "6"};
        shown_ = stage.choice("line", {numbers.begin(), numbers.begin() + lines}, "How far the derivation has come");
        // A slide has no buttons, so it has the whole, unless a line was chosen.
        if (on_slide_ && !stage.scene.classroom.knobs.contains("line")) shown_ = lines - 1;
    }

    /// The latest line stands out, and only its numbers are given. In the window, which steps through the lines and has
    /// less room, so is only its reason.
    void because(const char* reason) {
        if (++line_ > shown_ || (line_ < shown_ && !on_slide_)) return;
        if (line_ > 0) sheet_.gap();
        sheet_.line(fmt::format("{}. {}", line_ + 1, reason), line_ == shown_ ? palette_.accent : palette_.faint);
    }
    void so(const std::string& symbols, const std::string& numbers = {}) {
        if (line_ > shown_) return;
        sheet_.line(symbols, palette_.text, line_ == shown_ ? Typeface::bold : Typeface::regular);
        if (line_ == shown_ && !numbers.empty()) sheet_.line(numbers, palette_.gold);
    }

    /// Matrices may follow.
    void finish() { sheet_.gap(); }

    [[nodiscard]] int shown() const { return shown_; }

private:
    Sheet& sheet_;
    const Palette& palette_;
    bool on_slide_;

    int line_ = -1, shown_ = 0;
};

std::string brief(double value) {
    return short_number(std::abs(value) < 1e-12 ? 0 : value, 3);
}

/// In brackets if it is negative, for use after a sign.
std::string term(double value) {
    return value < -1e-12 ? '(' + brief(value) + ')' : brief(value);
}

bool needs_perspective(Stage& stage) {
    if (stage.pipeline.parallel) stage.sheet.line("Switch to a perspective projection", stage.palette.gold);
    return stage.pipeline.parallel;
}

void derive_top(Stage& stage) {
    Derivation d(stage, 4);
    if (needs_perspective(stage)) return;
    const Palette& p = stage.palette;
    const double near = stage.pipeline.volume.near_distance, top = stage.pipeline.volume.top;
    const double half = glm::degrees(std::atan2(top, near));
    d.because("The view axis halves fovy, and meets the near plane at a right angle.");
    d.so("the angle at the eye = fovy / 2", fmt::format("{}° / 2 = {}°", brief(2 * half), brief(half)));
    d.because("A tangent is the opposite side over the adjacent one.");
    d.so("tan(fovy / 2) = top / near", fmt::format("tan {}° = {}", brief(half), brief(top / near)));
    d.because("Multiply both sides by near.");
    d.so("top = near · tan(fovy / 2)", fmt::format("{} · {} = {}", brief(near), brief(top / near), brief(top)));
    d.because("P scales y so that top becomes 1, and near cancels.");
    d.so("P22 = near / top = cot(fovy / 2)", fmt::format("{} / {} = {}", brief(near), brief(top), brief(near / top)));
    d.finish();

    // The triangle, on the camera itself.
    const Camera& camera = stage.scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    const dvec3 foot = camera.eye - n * near, tip = foot + v * top;
    stage.world.fill(std::array{camera.eye, foot, tip}, faded(p.gold, 0.3));
    stage.world.line(camera.eye, tip, {p.gold, 1.5});
    stage.world.line(camera.eye, foot, {p.blue(), 3});
    stage.world.line(foot, tip, {p.green(), 3});
    stage.world.path(arc(camera.eye, (foot - camera.eye) * 0.35, tip - camera.eye), {p.gold, 2});
    stage.world.label(mix(camera.eye, foot, 0.6), "near", p.blue(), {0, -15});
    stage.world.label(mix(foot, tip, 0.5), "top " + brief(top), p.green(), {12, 0});
    stage.world.label(mix(camera.eye, tip, 0.3), brief(half) + "°", p.gold, {-10, 14});
}

void derive_third_row(Stage& stage) {
    Derivation d(stage, 5);
    if (needs_perspective(stage)) return;
    const double n = stage.pipeline.volume.near_distance, f = stage.pipeline.volume.far_distance;
    const double alpha = stage.pipeline.projection[2][2], beta = stage.pipeline.projection[3][2];
    d.because("Depth must not depend on x or y, so the third row is (0, 0, α, β). The fourth makes w = −z.");
    d.so("after the divide: (α z + β) / (−z)");
    d.because("The near plane, z = −n, must go to −1.");
    d.so("−α n + β = −n", fmt::format("−{0} α + β = −{0}", brief(n)));
    d.because("The far plane, z = −f, must go to 1.");
    d.so("−α f + β = f", fmt::format("−{0} α + β = {0}", brief(f)));
    d.because("Subtract one from the other, and β drops out.");
    d.so("α = −(f + n) / (f − n)", fmt::format("−{} / {} = {}", brief(f + n), term(f - n), brief(alpha)));
    d.because("Put α back into either.");
    d.so("β = −2 f n / (f − n)", fmt::format("−{} / {} = {}", brief(2 * f * n), term(f - n), brief(beta)));
    d.finish();
    dmat4 lit(0);
    lit[2][2] = d.shown() == 4 ? 0 : 1;
    lit[3][2] = d.shown() == 3 ? 0 : 1;
    stage.sheet.matrix({"P", stage.pipeline.projection}, stage.palette.accent, 4, lit);
}

void derive_view(Stage& stage) {
    Derivation d(stage, 4);
    const Palette& p = stage.palette;
    const Camera& camera = stage.scene.view.camera;
    const auto [u, v, n] = axes_of(camera);
    const dmat4 turn(dmat3(u, v, n));
    d.because("C places the camera. R, with columns u, v and n, turns it, and T moves it to the eye.");
    d.so("C = T(eye) R");
    d.because("V goes the other way, so it undoes both, the last one first.");
    d.so("V = C⁻¹ = R⁻¹ T(−eye)");
    d.because("u, v and n are perpendicular and of length 1, so their dot products make the identity.");
    d.so("Rᵀ R = I, so R⁻¹ = Rᵀ",
         fmt::format("u · u = {}, u · v = {}, u · n = {}", brief(dot(u, u)), brief(dot(u, v)), brief(dot(u, n))));
    d.because("Multiply out. The rows are u, v and n, and each ends in minus its dot product with the eye.");
    d.so("V = Rᵀ T(−eye)", fmt::format("−n · eye = −{} · {} = {}", tuple_text(n, 2), tuple_text(camera.eye, 2),
                                       brief(-dot(n, camera.eye))));
    d.finish();
    if (d.shown() == 0) stage.sheet.matrix({"C", translation(camera.eye) * turn}, p.accent);
    if (d.shown() == 1) stage.sheet.matrix({"T(−eye)", translation(-camera.eye)}, p.accent);
    if (d.shown() == 2) {
        stage.sheet.matrix({"R", turn}, p.accent, 3);
        stage.sheet.matrix({"Rᵀ", transpose(turn)}, p.accent, 3);
    }
    if (d.shown() == 3) stage.sheet.matrix({"V", stage.pipeline.view}, p.accent);
}

void derive_normal_matrix(Stage& stage) {
    Derivation d(stage, 5);
    const Palette& p = stage.palette;
    const dmat3 model(stage.pipeline.model);
    if (!(std::abs(determinant(model)) > 1e-9))
        return stage.sheet.line("M flattens space, so it has no inverse", p.gold);
    const dmat3 normals = transpose(inverse(model));
    const double angle = glm::radians(stage.knob("place", 40, 0, 360, "Where on the ball's outline, in degrees"));
    const dvec3 n(std::cos(angle), std::sin(angle), 0), t(-n.y, n.x, 0), moved = model * t;
    const auto product = [](dvec3 a, dvec3 b) {
        return fmt::format("{} · {} = {}", tuple_text(a, 2), tuple_text(b, 2), brief(dot(a, b)));
    };
    d.because("A normal n is perpendicular to every tangent t.");
    d.so("nᵀ t = 0", product(n, t));
    d.because("A tangent joins two points, so it goes by M. A normal that did the same would lean.");
    d.so("(M n)ᵀ (M t) is not always 0", product(model * n, moved));
    d.because("So look for a matrix N that keeps the right angle.");
    d.so("(N n)ᵀ (M t) = nᵀ (Nᵀ M) t = 0");
    d.because("That is the first line again, if the middle is the identity.");
    d.so("Nᵀ M = I");
    d.because("Solve for N.");
    d.so("N = (M⁻¹)ᵀ", product(normals * n, moved));
    d.finish();
    stage.sheet.matrix({"M", dmat4(model)}, p.accent, 3);
    if (d.shown() == 4) stage.sheet.matrix({"N", dmat4(normals)}, p.green(), 3);

    if (d.shown() == 0) {
        stage.pane(PaneKind::camera).shots[0].pipeline.model = dmat4(1);
        stage.camera.arrow(n, n + t * 0.9, {p.gold, 2.5}, "t");
        return stage.camera.arrow(n, n * 1.8, {p.green(), 2.5}, "n");
    }
    const dvec3 foot = transformed(stage.pipeline.model, n);
    stage.camera.arrow(foot, foot + normalize(moved) * 0.9, {p.gold, 2.5}, "M t");
    stage.camera.arrow(foot, foot + normalize(model * n) * 0.6, {p.red(), 2.5}, "M n");
    if (d.shown() > 1) stage.camera.arrow(foot, foot + normalize(normals * n) * 0.6, {p.green(), 2.5}, "N n");
}

/// The traced point's way to its pixel, with every product and sum written out.
void derive_pixel(Stage& stage) {
    Derivation d(stage, 5);
    const Pipeline& pipeline = stage.pipeline;
    const Trace t = trace(pipeline, {stage.scene.classroom.traced.value_or(dvec3(0)), 1});
    const auto rows_times = [](const dmat4& matrix, dvec4 point) {
        std::string text;
        for (int row = 0; row < 4; ++row) {
            std::string sum;
            for (int column = 0; column < 4; ++column)
                if (const double entry = matrix[column][row]; std::abs(entry) > 1e-12)
                    sum += (sum.empty() ? brief(entry) : (entry < 0 ? " − " : " + ") + brief(std::abs(entry))) + "·" +
                           term(point[column]);
            text += fmt::format("{}{} = {} = {}", row > 0 ? "\n" : "", "xyzw"[row], sum, brief((matrix * point)[row]));
        }
        return text;
    };
    d.because("Each row of M, times the point, gives one world coordinate.");
    d.so("world = " + tuple_text(t.world, 3), rows_times(pipeline.model, t.object));
    d.because("The same with V. Entries that are zero are left out.");
    d.so("eye = " + tuple_text(t.eye, 3), rows_times(pipeline.view, t.world));
    d.because("The same with P.");
    d.so("clip = " + tuple_text(t.clip, 3), rows_times(pipeline.projection, t.eye));
    if (t.ndc && t.window) {
        std::string quotients, pixels;
        const dvec3 origin(pipeline.viewport.origin(), 0), size(pipeline.viewport.size(), 1);
        for (int i = 0; i < 3; ++i) {
            const char* start = i > 0 ? "\n" : "";
            quotients += fmt::format("{}{} = {} / {} = {}", start, "xyz"[i], brief(t.clip[i]), term(t.clip.w),
                                     brief((*t.ndc)[i]));
            pixels += fmt::format("{}{} = {} + {} · ({} + 1) / 2 = {}", start, "xyz"[i], origin[i], size[i],
                                  brief((*t.ndc)[i]), short_number((*t.window)[i]));
        }
        d.because("Divide by w.");
        d.so("NDC = " + tuple_text(*t.ndc, 3), quotients);
        d.because("The viewport stretches −1 to 1 over its pixels, and over the depths from 0 to 1.");
        d.so("window = " + tuple_text(*t.window, 4), pixels);
    } else {
        d.because("w is 0, so the divide has no result.");
    }
    d.finish();
}

} // namespace

std::vector<Figure> derivation_figures() {
    return {{"derive-top", derive_top},
            {"derive-third-row", derive_third_row},
            {"derive-view", derive_view},
            {"derive-normal-matrix", derive_normal_matrix},
            {"derive-pixel", derive_pixel}};
}

} // namespace frusta
