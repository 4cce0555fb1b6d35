#include "base/error.h"
#include "base/strings.h"
#include "lessons/explain/explain.h"
#include "lessons/formula.h"

#include <fmt/format.h>

/// Reads the calls that make a camera, in the libraries that courses use.
namespace frusta {
namespace {

constexpr std::string_view name_characters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/// What a call's numbers are.
enum class Takes {
    angle,
    angle_and_size,
    angle_and_near,
    window,
    three_js_window,
    size,
    flat_window,
    look_at,
    look_to
};

struct KnownCall {
    std::string_view name; ///< in lower case, without a suffix such as RH_ZO
    Takes takes;
    bool parallel = false, degrees = false;
};

constexpr auto known_calls = std::to_array<KnownCall>({{"gluperspective", Takes::angle, false, true},
                                                       {"perspectivecamera", Takes::angle, false, true},
                                                       {"perspective", Takes::angle},
                                                       {"perspectivefov", Takes::angle_and_size},
                                                       {"infiniteperspective", Takes::angle_and_near},
                                                       {"xmmatrixperspectivefov", Takes::angle},
                                                       {"xmmatrixperspective", Takes::size},
                                                       {"glfrustum", Takes::window},
                                                       {"frustum", Takes::window},
                                                       {"xmmatrixperspectiveoffcenter", Takes::window},
                                                       {"makeperspective", Takes::three_js_window},
                                                       {"glortho", Takes::window, true},
                                                       {"ortho", Takes::window, true},
                                                       {"gluortho2d", Takes::flat_window, true},
                                                       {"xmmatrixorthographicoffcenter", Takes::window, true},
                                                       {"xmmatrixorthographic", Takes::size, true},
                                                       {"orthographiccamera", Takes::three_js_window, true},
                                                       {"glulookat", Takes::look_at},
                                                       {"lookat", Takes::look_at},
                                                       {"xmmatrixlookat", Takes::look_at},
                                                       {"xmmatrixlookto", Takes::look_to}});

/// Splits at the commas that are in no brackets, up to the bracket that closes the list.
std::vector<std::string> arguments_in(std::string_view text) {
    std::vector<std::string> list(1);
    int depth = 0;
    for (const char c : text) {
        depth += c == '(' || c == '[' || c == '{' ? 1 : c == ')' || c == ']' || c == '}' ? -1 : 0;
        if (depth < 0) break;
        if (c == ',' && depth == 0)
            list.emplace_back();
        else
            list.back() += c;
    }
    for (std::string& argument : list)
        argument = trimmed(argument);
    return list;
}

/// As the formulas of exercises spell it.
std::string as_formula(std::string text) {
    for (const char* noise : {"glm::", "std::", "DirectX::", "THREE.MathUtils.", "glMatrix.", "Mathf.", "Math.",
                              "math.", "np.", "static_cast", "<float>", "<double>", "(float)", "(double)", "(GLfloat)",
                              "(GLdouble)", "GLfloat", "float", "double"})
        text = with_replaced(text, noise, "");
    for (const auto& [theirs, ours] : {std::pair("XM_PIDIV", "pi/"),
                                       {"XM_PI", "pi"},
                                       {"M_PI_", "pi/"},
                                       {"M_PI", "pi"},
                                       {"PI", "pi"},
                                       {"pi()", "pi"},
                                       {"Deg2Rad", "(pi/180)"},
                                       {"XMConvertToRadians", "radians"},
                                       {"degToRad", "radians"},
                                       {"toRadian", "radians"},
                                       {"deg2rad", "radians"},
                                       {"Infinity", "(1/0)"},
                                       {"INFINITY", "(1/0)"}})
        text = with_replaced(text, theirs, ours);
    for (std::size_t i = text.size(); i-- > 1;)
        if ((text[i] | 32) == 'f' && (text[i - 1] == '.' || (text[i - 1] >= '0' && text[i - 1] <= '9')))
            text.erase(i, 1);
    return text;
}

class CallReader {
public:
    /// `prefix` is what stands before the name, such as "glm::".
    CallReader(const KnownCall& call, std::string_view prefix, const std::string& name, std::string_view rest)
        : call_(call), script_(prefix.ends_with('.') && !prefix.ends_with("Matrix4x4.")),
          degrees_(call.degrees || prefix.ends_with("Matrix4x4.")) {
        std::vector<std::string> arguments = arguments_in(rest);
        // gl-matrix takes the result first, and is OpenGL's. wgpu-matrix does not, and is WebGPU's.
        const bool matrix_library = prefix.ends_with("mat4."),
                   result_first = matrix_library &&
                                  arguments.size() == (call.takes == Takes::angle    ? 5U
                                                       : call.takes == Takes::window ? 7U
                                                                                     : 4U) &&
                                  arguments[0].find_first_of("0123456789[") != 0;
        if (result_first) arguments.erase(arguments.begin());
        lens_ = {.parallel = call.parallel, .left_handed = name.find("lh") != std::string::npos};
        if (name.ends_with("zo") || name.starts_with("xm") || (matrix_library && !result_first)) lens_.near_depth = 0;
        for (const std::string& argument : arguments)
            take(argument);
    }

    /// Nothing if it has too few numbers to be that call.
    std::optional<Reading> read() {
        const auto& v = values_;
        const auto has = [&](std::size_t count) { return v.size() == count; };
        const Takes takes = call_.takes;
        if ((takes == Takes::look_at || takes == Takes::look_to) && has(9)) return with_camera();
        if (takes == Takes::angle && has(4)) return with_angle(v[1], v[2], v[3]);
        if (takes == Takes::angle_and_size && has(5)) return with_angle(v[1] / v[2], v[3], v[4]);
        if (takes == Takes::angle_and_near && has(3)) return with_angle(v[1], v[2], infinity);
        if (takes == Takes::window && has(6)) return with_window({v[0], v[1], v[2], v[3]}, v[4], v[5]);
        if (takes == Takes::three_js_window && has(6)) return with_window({v[0], v[1], v[3], v[2]}, v[4], v[5]);
        if (takes == Takes::size && has(4)) return with_window(dvec4(-v[0], v[0], -v[1], v[1]) / 2.0, v[2], v[3]);
        if (call_.parallel && has(4)) return with_window({v[0], v[1], v[2], v[3]}, -1, 1);
        return std::nullopt;
    }

private:
    double value_of(const std::string& argument) {
        const auto sides = split(argument, '/');
        const auto is_whole = [](std::string_view side) {
            return trimmed(side).find_first_not_of("0123456789()") == std::string_view::npos;
        };
        try {
            const double value = evaluate(as_formula(argument), {}, Angles::radians);
            if (script_ || sides.size() != 2 || !std::ranges::all_of(sides, is_whole) || value == std::trunc(value))
                return value;
            reading_.faults.push_back(
                fmt::format("{} is an integer division, which gives {} and not {}. Make one side a float.",
                            excerpt(argument), std::trunc(value), short_number(value)));
            return std::trunc(value);
        } catch (const Error&) {
            const bool bare = sides.size() == 2 && argument.find_first_of(".(") == std::string::npos && !script_;
            reading_.notes.push_back(excerpt(argument) + " cannot be worked out from what was given." +
                                     (bare ? " If both are integers, so is their quotient: make one a float." : ""));
            return std::nan("");
        }
    }

    void take(const std::string& argument) {
        if (call_.takes != Takes::look_at && call_.takes != Takes::look_to)
            return values_.push_back(value_of(argument));
        const std::size_t open = argument.find_first_of("([{");
        const bool vector =
            open != std::string::npos &&
            (argument[open] != '(' || lower_case(argument.substr(0, open)).find("vec") != std::string::npos ||
             argument.find(',') != std::string::npos);
        std::vector<std::string> parts =
            vector ? arguments_in(std::string_view(argument).substr(open + 1)) : std::vector{argument};
        if (call_.name != "glulookat") parts.resize(3, std::string(parts.back()));
        for (const std::string& part : parts)
            values_.push_back(value_of(part));
        reading_.notes.erase(std::unique(reading_.notes.begin(), reading_.notes.end()), reading_.notes.end());
    }

    Reading with_camera() {
        const auto& v = values_;
        Camera camera{{v[0], v[1], v[2]}, {v[3], v[4], v[5]}, {v[6], v[7], v[8]}};
        if (call_.takes == Takes::look_to) camera.center += camera.eye;
        reading_.kind = MatrixKind::view;
        if (!finite(camera.eye + camera.center + camera.up)) return reading_;
        reading_.camera = camera;
        if (camera.distance() == 0)
            reading_.faults.emplace_back(
                "The eye and the center are the same point, so there is no direction to look in.");
        else if (!(length(cross(normalize(camera.up), normalize(camera.center - camera.eye))) > 1e-6))
            reading_.faults.emplace_back(slip::up_along_view);
        if (lens_.left_handed)
            reading_.notes.emplace_back("It takes the world as left-handed, so it mirrors a right-handed model.");
        return reading_;
    }

    Reading with_angle(double aspect, double near, double far) {
        const double given = values_[0], top = std::tan((degrees_ ? glm::radians(given) : given) / 2);
        if (!degrees_ && given > pi) reading_.faults.push_back(slip::degrees_for_radians(given));
        if (degrees_ && given > 0 && given < 2.2) reading_.faults.push_back(slip::radians_for_degrees(given));
        if (given <= 0 || (degrees_ && given >= 180))
            reading_.faults.emplace_back("The field of view must lie between 0° and 180°.");
        if (aspect <= 0) reading_.faults.emplace_back("The aspect must be greater than 0.");
        lens_.window = top * dvec4(-aspect, aspect, -1, 1);
        // Planes that are swapped reverse z.
        if (far > 0 && near > far) {
            std::swap(near, far);
            std::swap(lens_.near_depth, lens_.far_depth);
        }
        return with_planes(near, far);
    }

    Reading with_window(dvec4 window, double near, double far) {
        if (window[0] == window[1] || window[2] == window[3])
            reading_.faults.emplace_back("The window has no width, or no height.");
        lens_.y_flipped = window[2] > window[3];
        if (lens_.y_flipped) std::swap(window[2], window[3]);
        lens_.window = window / (call_.parallel ? 1 : near);
        return with_planes(near, far);
    }

    Reading with_planes(double near, double far) {
        if (!call_.parallel && near == 0) reading_.faults.emplace_back(slip::near_at_zero);
        if (!call_.parallel && (near < 0 || far <= 0))
            reading_.faults.emplace_back(
                "near and far are distances in front of the eye, not values of z. Make both positive.");
        if (near == far) reading_.faults.emplace_back("near and far are the same, so the viewing volume has no depth.");
        std::tie(lens_.near_distance, lens_.far_distance) = std::pair(near, far);
        reading_.kind = call_.parallel ? MatrixKind::orthographic : MatrixKind::perspective;
        reading_.lens = lens_;
        return reading_;
    }

    const KnownCall& call_;
    bool script_, degrees_;
    std::vector<double> values_;
    Lens lens_;
    Reading reading_;
};

/// Whether a view stands on the left of a projection, as in "model * view * projection". For rows, as in Direct3D,
/// that is right.
bool multiplies_backward(std::string_view text) {
    const std::string lower = lower_case(text);
    if (lower.find("xmmatrix") != std::string::npos || lower.find("mul(") != std::string::npos) return false;
    const auto pieces = split(lower, '*');
    for (std::size_t i = 1; i < pieces.size(); ++i) {
        std::string_view left = trimmed(pieces[i - 1]), right = trimmed(pieces[i]);
        left.remove_prefix(left.find_last_not_of(name_characters) + 1);
        right = right.substr(0, right.find_first_not_of(name_characters));
        const auto is = [](std::string_view name, std::string_view word) {
            return name.find(word) != std::string_view::npos || name == word.substr(0, 1);
        };
        if ((is(left, "view") && !is(left, "proj") && !is(left, "port") && is(right, "proj")) ||
            (is(left, "model") && !is(left, "view") && is(right, "view")))
            return true;
    }
    return false;
}

} // namespace

std::vector<Reading> readings_of_calls(const Path& name, std::string_view text) {
    constexpr std::size_t most_calls = 50;
    std::vector<Reading> readings;
    std::string misfit;
    std::size_t tried = 0;
    for (std::size_t open = text.find('('); open != std::string_view::npos && tried < most_calls;
         open = text.find('(', open + 1)) {
        std::string_view before = trimmed(text.substr(0, open));
        if (before.ends_with('>')) before = before.substr(0, before.rfind('<'));
        const std::size_t start = before.find_last_not_of(name_characters) + 1;
        const std::string called = lower_case(before.substr(start));
        std::string_view stem = called;
        for (const std::string_view suffix : {"_zo", "_no", "zo", "no", "lh", "rh"})
            if (stem.ends_with(suffix)) stem.remove_suffix(suffix.size());
        const auto known = std::ranges::find(known_calls, stem, &KnownCall::name);
        if (known == known_calls.end()) continue;
        ++tried;
        if (const auto reading = CallReader(*known, before.substr(0, start), called, text.substr(open + 1)).read())
            readings.push_back(*reading);
        else
            misfit = fmt::format("line {}: {} has too many or too few arguments",
                                 std::ranges::count(text.substr(0, open), '\n') + 1, excerpt(before.substr(start)));
    }
    if (multiplies_backward(text))
        readings.push_back({.kind = MatrixKind::view_projection, .faults = {slip::wrong_order}});
    if (!misfit.empty() && readings.empty()) throw file_error(name, misfit);
    if (!misfit.empty()) readings.back().notes.push_back("Left out: " + misfit + '.');
    return readings;
}

} // namespace frusta
