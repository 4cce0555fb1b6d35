#pragma once

#include "gl/handle.h"
#include "mesh/simplify.h"
#include "scene/defects.h"

#include <map>
#include <span>

namespace frusta {

/// With mipmaps, and shrunk if it is larger than the driver allows.
[[nodiscard]] gl::Texture upload_image(const Image& image);

/// Indices on the GPU, sorted so that each material, and within it each part, is one range.
struct IndexList {
    struct Range {
        Index material, part;
        std::size_t first, count; ///< in indices
    };
    gl::Buffer buffer;
    std::vector<Range> ranges;
};

[[nodiscard]] IndexList upload_indices(std::span<const Index> indices, const std::vector<Run>& runs, int corners);

/// Triangles and points on the GPU. The elements must outlive it.
class GpuElements {
public:
    GpuElements(const Elements<3>& source_triangles, const Elements<1>& source_points,
                std::span<const std::uint8_t> diagonals);

    const Elements<3>& source;
    IndexList points;

    const IndexList& triangles();

    /// The sides of the polygons, each once.
    const IndexList& edges();

    /// The corners of the triangles, each once.
    const IndexList& corners();

private:
    std::span<const std::uint8_t> diagonals_;
    std::optional<IndexList> triangles_, edges_, corners_;
};

/// A range's material is the number of its colour.
struct DefectMarks {
    Defect defect = Defect::none;
    std::optional<Index> place;
    IndexList faces, edges;
};

/// A model's vertices, indices and textures on the GPU. What is not always needed is sent when first asked for.
/// The model must outlive it.
class GpuModel {
public:
    explicit GpuModel(const Model& model);

    /// Binds the vertices. Their positions are relative to origin().
    void bind() const { glBindVertexArray(array_.name()); }
    [[nodiscard]] dvec3 origin() const { return model_.extent.box.center(); }

    IndexList lines;

    /// The whole model's, or those of a coarse version of it.
    GpuElements& elements(const Coarse* coarse);

    const DefectMarks& defect_marks(const Topology& topology, Defect defect, std::optional<Index> place);

    /// Binds an image to the active texture unit.
    void bind_texture(const TextureUse& use);

private:
    const Model& model_;
    gl::VertexArray array_;
    std::vector<gl::Buffer> attributes_;
    std::map<const Coarse*, GpuElements> elements_;
    DefectMarks marks_;
    std::map<int, gl::Texture> textures_;
};

} // namespace frusta
