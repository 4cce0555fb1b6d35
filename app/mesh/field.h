#pragma once

#include "base/array.h"
#include "base/math.h"
#include "base/names.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <span>
#include <string>

namespace frusta {

/// How files store a number.
enum class NumberType : std::int32_t { int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64 };

/// Calls visit(zero), with a zero of that type.
template <class Visit>
auto with_type(NumberType type, const Visit& visit) {
    switch (type) {
    case NumberType::int8: return visit(std::int8_t{});
    case NumberType::uint8: return visit(std::uint8_t{});
    case NumberType::int16: return visit(std::int16_t{});
    case NumberType::uint16: return visit(std::uint16_t{});
    case NumberType::int32: return visit(std::int32_t{});
    case NumberType::uint32: return visit(std::uint32_t{});
    case NumberType::int64: return visit(std::int64_t{});
    case NumberType::uint64: return visit(std::uint64_t{});
    case NumberType::float32: return visit(float{});
    case NumberType::float64: break;
    }
    return visit(double{});
}

[[nodiscard]] inline std::size_t size_of(NumberType type) {
    return with_type(type, [](auto zero) { return sizeof zero; });
}

[[nodiscard]] inline bool is_whole(NumberType type) {
    return type != NumberType::float32 && type != NumberType::float64;
}

/// `kind` is i, u or f, in either case.
[[nodiscard]] std::optional<NumberType> number_type(char kind, std::size_t bytes);

/// At any alignment.
[[nodiscard]] inline double number_at(const char* bytes, NumberType type, bool big_endian = false) {
    return with_type(type, [&](auto value) {
        std::array<char, sizeof value> own{};
        std::memcpy(own.data(), bytes, sizeof value);
        if (big_endian) std::ranges::reverse(own);
        std::memcpy(&value, own.data(), sizeof value);
        return static_cast<double>(value);
    });
}

inline constexpr double missing_value = std::numeric_limits<double>::quiet_NaN();

enum class FieldOn : std::int32_t { vertex, face };
[[nodiscard]] Spellings<FieldOn> spellings_of(FieldOn);

/// A named number on each vertex or face, counted as the file counts them, and stored in as few bytes as it was there.
struct Field {
    std::string name;
    FieldOn on = FieldOn::vertex;
    NumberType type = NumberType::float32;
    Array<char> packed;
    double scale = 1, offset = 0;
    double no_data = missing_value; ///< a stored number that stands for a missing one

    [[nodiscard]] std::size_t size() const { return packed.size() / size_of(type); }
    [[nodiscard]] std::size_t bytes() const { return packed.size(); }

    /// It is missing past the end.
    [[nodiscard]] double operator[](std::size_t i) const {
        const std::size_t step = size_of(type);
        if (packed.size() / step <= i) return missing_value;
        const double stored = number_at(&packed[i * step], type);
        return stored == no_data ? missing_value : stored * scale + offset;
    }

    /// The new values are not written.
    void resize(std::size_t count) { packed.resize(count * size_of(type)); }

    /// These take the number as it is stored, before the scale and the offset.
    void set(std::size_t i, double stored) {
        with_type(type, [&]<class T>(T value) {
            using Limits = std::numeric_limits<T>;
            if constexpr (Limits::is_integer)
                value = stored >= static_cast<double>(Limits::max())     ? Limits::max()
                        : stored > static_cast<double>(Limits::lowest()) ? static_cast<T>(stored)
                                                                         : Limits::lowest();
            else
                value = static_cast<T>(std::abs(stored) > Limits::max() ? stored * infinity : stored);
            std::memcpy(&packed[i * sizeof value], &value, sizeof value);
        });
    }

    /// A number that its type cannot hold, as in a text file whose header is wrong, makes it one of doubles.
    void push_back(double stored);
};

/// What a list of values comes to.
struct ValueRange {
    double min = infinity, max = -infinity; ///< of the finite ones
    bool whole = true;                      ///< all of those are whole numbers

    [[nodiscard]] bool empty() const { return min > max; }
    void add(double value) {
        if (!std::isfinite(value)) return;
        min = std::min(min, value);
        max = std::max(max, value);
        whole = whole && value == std::trunc(value);
    }
    void add(const ValueRange& other) {
        *this = {std::min(min, other.min), std::max(max, other.max), whole && other.whole};
    }
    bool operator==(const ValueRange&) const = default;
};

[[nodiscard]] ValueRange range_of(const Field& field);

/// The lengths of the vectors that have these components.
[[nodiscard]] Field length_of(std::string name, std::span<const Field* const> components);

} // namespace frusta
