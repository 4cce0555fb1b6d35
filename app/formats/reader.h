#pragma once

#include "base/files.h"
#include "base/progress.h"
#include "formats/read_options.h"
#include "formats/store/store.h"
#include "mesh/building/polygon_mesh.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace frusta {

/// What every reader is given.
struct Source {
    Path path;
    std::string_view bytes; ///< as stored
    std::string_view text;  ///< the same after decode_text()
    Progress& progress;
    Store& store; ///< has its side files
    Budget& budget;
    ReadOptions options;
    const InputFile* file = nullptr;

    [[nodiscard]] Path folder() const { return path.parent_path(); }

    /// Lets the pages of a large file go once they have been read.
    void done_with(std::string_view range) const {
        if (file != nullptr) file->done_with(range);
    }
};

/// Vertex or face colours as a file spells them, which may be from 0 to 1 or from 0 to 255.
class ColourList {
public:
    /// `alpha` is negative where the file gives none.
    void add(dvec3 colour, double alpha = -1);

    /// Fills up with the default colour, for vertices that have none.
    void pad_to(std::size_t count) { values_.resize(std::max(count, values_.size()), vec4(-1)); }

    [[nodiscard]] bool empty() const { return values_.empty(); }
    [[nodiscard]] std::size_t size() const { return values_.size(); }
    void append(const ColourList& other) { values_.insert(values_.end(), other.values_.begin(), other.values_.end()); }

    /// `full` is the value of full intensity where the file's types tell it; otherwise the largest value does.
    [[nodiscard]] Array<Rgba8> resolved(std::optional<float> full = {}) const;

private:
    Array<vec4> values_;
};

/// A normal or texture coordinate with NaN in it becomes zero, which for a normal means "make one".
template <int Size>
[[nodiscard]] glm::vec<Size, float> finite_or_zero(glm::vec<Size, double> value) {
    for (int i = 0; i < Size; ++i)
        if (!(std::abs(value[i]) < 1e30)) return glm::vec<Size, float>(0);
    return value;
}

/// A little-endian value at any alignment.
template <class T>
[[nodiscard]] T stored_at(const char* bytes) {
    static_assert(std::endian::native == std::endian::little);
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
}

template <class T>
[[nodiscard]] T big_endian_at(const char* bytes) {
    std::array<char, sizeof(T)> reversed{};
    std::reverse_copy(bytes, bytes + sizeof(T), reversed.begin());
    return stored_at<T>(reversed.data());
}

/// Makes every vertex a point.
void use_vertices_as_points(Mesh& mesh);

} // namespace frusta
