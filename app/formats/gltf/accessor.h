#pragma once

#include "formats/gltf/document.h"

namespace frusta::gltf {

enum class Component {
    int8 = 5120,
    uint8 = 5121,
    int16 = 5122,
    uint16 = 5123,
    int32 = 5124,
    uint32 = 5125,
    float32 = 5126
};

/// A list of vectors, where they lie in a buffer. All of it has been checked to be within that.
struct Accessor {
    Bytes bytes; ///< from the first element on
    std::size_t count = 0, stride = 0;
    Component component = Component::float32;
    int width = 0;
    bool normalized = false;

    /// Component k of element i; 0 if the elements are narrower than that.
    [[nodiscard]] double at(std::size_t i, int k) const {
        if (k >= width) return 0;
        const char* element = bytes.view.data() + i * stride;
        switch (component) {
        case Component::int8: return scaled<std::int8_t>(element, k);
        case Component::uint8: return scaled<std::uint8_t>(element, k);
        case Component::int16: return scaled<std::int16_t>(element, k);
        case Component::uint16: return scaled<std::uint16_t>(element, k);
        case Component::int32: return scaled<std::int32_t>(element, k);
        case Component::uint32: return scaled<std::uint32_t>(element, k);
        case Component::float32: break;
        }
        return stored_at<float>(element + k * sizeof(float));
    }

    template <int Size>
    [[nodiscard]] glm::vec<Size, double> vector(std::size_t i) const {
        if (component == Component::float32 && width >= Size)
            return stored_at<glm::vec<Size, float>>(bytes.view.data() + i * stride);
        glm::vec<Size, double> value;
        for (int k = 0; k < Size; ++k)
            value[k] = at(i, k);
        return value;
    }

private:
    template <class T>
    [[nodiscard]] double scaled(const char* element, int k) const {
        const double value = stored_at<T>(element + k * sizeof(T));
        return normalized ? std::max(value / std::numeric_limits<T>::max(), -1.0) : value;
    }
};

/// With its sparse values put in. Throws if it is narrower than `least_width`.
[[nodiscard]] Accessor accessor_of(Document& document, const Value& reference, int least_width);

} // namespace frusta::gltf
