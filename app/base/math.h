#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include <array>
#include <cmath>
#include <limits>

/// GLM indexes a matrix as [column][row].
namespace frusta {

using glm::dmat3, glm::dmat4, glm::dquat, glm::dvec2, glm::dvec3, glm::dvec4;
using glm::ivec2, glm::vec2, glm::vec3, glm::vec4;

inline constexpr double pi = 3.14159265358979323846;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A matrix written as a textbook prints it.
[[nodiscard]] inline dmat4 from_rows(dvec4 first, dvec4 second, dvec4 third, dvec4 fourth) {
    return transpose(dmat4(first, second, third, fourth));
}

[[nodiscard]] inline dmat4 translation(dvec3 offset) {
    return translate(dmat4(1), offset);
}
[[nodiscard]] inline dmat4 scaling(dvec3 factors) {
    return scale(dmat4(1), factors);
}

/// A matrix's row, or a plane, times (point, 1).
[[nodiscard]] inline double row_times(const dvec4& row, const dvec3& point) {
    return row.x * point.x + row.y * point.y + row.z * point.z + row.w;
}

/// Transforms a point and divides by w.
[[nodiscard]] inline dvec3 transformed(const dmat4& matrix, dvec3 point) {
    const dvec4 result = matrix * dvec4(point, 1);
    return dvec3(result) / result.w;
}

[[nodiscard]] inline dvec3 unit_axis(int axis) {
    return dmat3(1)[axis];
}

/// In degrees.
[[nodiscard]] inline double angle_between(dvec3 a, dvec3 b) {
    return glm::degrees(std::atan2(length(cross(a, b)), dot(a, b)));
}

/// Some unit vector at right angles to a unit vector.
[[nodiscard]] inline dvec3 perpendicular(dvec3 unit) {
    return normalize(cross(std::abs(unit.y) < 0.9 ? dvec3(0, 1, 0) : dvec3(0, 0, -1), unit));
}

template <int Size, class T>
[[nodiscard]] bool finite(glm::vec<Size, T> vector) {
    for (int i = 0; i < Size; ++i)
        if (!std::isfinite(vector[i])) return false;
    return true;
}

[[nodiscard]] inline bool finite(const dmat4& m) {
    return finite(m[0]) && finite(m[1]) && finite(m[2]) && finite(m[3]);
}

/// The largest of 1, 2 and 5 times a power of ten that does not exceed a positive value.
[[nodiscard]] inline double round_step(double value) {
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

/// An axis-aligned box; empty until a point is added.
struct Box {
    dvec3 min{infinity}, max{-infinity};

    void add(dvec3 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
    void add(const Box& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
    [[nodiscard]] bool empty() const { return min.x > max.x; }
    [[nodiscard]] dvec3 center() const { return (min + max) / 2.0; }
    [[nodiscard]] dvec3 size() const { return max - min; }

    /// Bits 0, 1 and 2 of a corner's index choose max over min in x, y and z.
    [[nodiscard]] std::array<dvec3, 8> corners() const {
        std::array<dvec3, 8> result{};
        for (int i = 0; i < 8; ++i)
            result[i] = {(i & 1) != 0 ? max.x : min.x, (i & 2) != 0 ? max.y : min.y, (i & 4) != 0 ? max.z : min.z};
        return result;
    }
    bool operator==(const Box&) const = default;
};

/// Whole pixels.
struct Rect {
    int x = 0, y = 0, width = 0, height = 0;

    [[nodiscard]] ivec2 origin() const { return {x, y}; }
    [[nodiscard]] ivec2 size() const { return {width, height}; }
    [[nodiscard]] double aspect() const { return static_cast<double>(width) / height; }
    [[nodiscard]] bool empty() const { return width <= 0 || height <= 0; }
    bool operator==(const Rect&) const = default;
};

[[nodiscard]] inline Rect whole(ivec2 size) {
    return {0, 0, size.x, size.y};
}

[[nodiscard]] inline Rect intersection(Rect a, Rect b) {
    const ivec2 low = max(a.origin(), b.origin());
    const ivec2 size = min(a.origin() + a.size(), b.origin() + b.size()) - low;
    return {low.x, low.y, size.x, size.y};
}

} // namespace frusta
