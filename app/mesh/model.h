#pragma once

#include "mesh/material.h"
#include "viewing/pipeline.h"

#include <optional>
#include <string>
#include <vector>

namespace frusta {

using Index = std::uint32_t;
inline constexpr Index no_index = 0xFFFFFFFF;

/// The most triangles, segments, points or vertices that one file may hold.
inline constexpr std::size_t element_limit = 500'000'000;

/// Squares of lengths up to this still fit the floats of a shader.
inline constexpr double largest_coordinate = 1e17;

struct Part {
    std::string name;
    Index parent = no_index; ///< always an earlier part
};

/// Consecutive elements that share a part and a material. It ends where the next run begins.
struct Run {
    Index first, part, material;
    bool operator==(const Run&) const = default;
};

/// Triangles, segments or points, in the file's order.
template <int Corners>
struct Elements {
    static constexpr int corners = Corners;
    Array<Index> indices;
    std::vector<Run> runs;

    [[nodiscard]] std::size_t size() const { return indices.size() / Corners; }
    [[nodiscard]] bool empty() const { return indices.empty(); }
    [[nodiscard]] std::size_t end_of_run(std::size_t run) const {
        return run + 1 < runs.size() ? runs[run + 1].first : size();
    }
};

/// Starts a new run at `first`, unless the last one already has this part and material.
void continue_run(std::vector<Run>& runs, std::size_t first, Index part, Index material);

/// The run that holds an element.
[[nodiscard]] const Run& run_of(const std::vector<Run>& runs, std::size_t element);

struct FileCamera {
    std::string name;
    View view;
};

/// What a file holds, in the file's own coordinates.
struct Model {
    std::string format;

    /// One entry a vertex. Texture coordinates and colours may be absent; a point's normal may be zero.
    Array<dvec3> positions;
    Array<vec3> normals;
    Array<vec2> texcoords;
    Array<Rgba8> colours;

    Elements<3> triangles;
    Elements<2> lines;
    Elements<1> points;

    /// For each triangle, bit k is set if the side from corner k is only a cut through a polygon. May be absent.
    Array<std::uint8_t> diagonals;

    std::vector<Part> parts;
    std::vector<Material> materials;
    std::vector<Image> images;
    std::vector<FileCamera> cameras;
    std::optional<UpAxis> up_axis;
    std::string unit;

    std::vector<std::string> side_files; ///< the other files that it was read from
    Extent extent;                       ///< the box is exact, and so may be flat
    std::vector<std::string> warnings;

    /// Adds a warning unless it is already there.
    void warn(const std::string& warning);

    [[nodiscard]] std::array<dvec3, 3> triangle(std::size_t i) const {
        const Index* corner = &triangles.indices[3 * i];
        return {positions[corner[0]], positions[corner[1]], positions[corner[2]]};
    }

    /// Appends a copy of a vertex and gives its index.
    Index duplicate_vertex(Index vertex);
};

/// Of the vertices that are used.
[[nodiscard]] Extent measure_extent(const Model& model);

/// A part and those below it, which follow it in the list.
[[nodiscard]] std::vector<Index> family_of(const Model& model, Index part);

} // namespace frusta
