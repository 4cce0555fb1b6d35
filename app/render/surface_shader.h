#pragma once

#include "render/environment.h"
#include "render/feedback.h"
#include "render/gpu_textures.h"
#include "render/peeler.h"
#include "render/shade.h"
#include "render/surface_variant.h"

namespace frusta {

/// A copy of what has been drawn behind a layer of glass.
struct Backdrop {
    GLuint texture = 0;
    Rect area;                ///< the part of the pane that it shows, as a tile has it
    int height = area.height; ///< in texels
};

/// Whether glass shows more than the pixel straight behind it.
[[nodiscard]] inline bool bends_light(const Material& material) {
    return material.finish.thickness > 0 || material.roughness > 0;
}

/// `crop` is applied after the projection; `viewport_size` is that of the current OpenGL viewport.
struct PassSetting : Drawn {
    gl::Programs& programs;
    Feedback& feedback;
    GpuModels& models;
    GpuTextures& textures;
    const Environment& surroundings;
    Tile tile;
    dmat4 crop;
    ivec2 viewport_size;
    double pixel_ratio;

    const Peeler* peeler = nullptr; ///< set while a layer is looked for
    Backdrop straight, bent;
};

/// Chooses the variants of surface.vert and surface.frag for one model, and sets their uniforms.
class SurfaceShader {
public:
    /// `pipeline` has the model's placement in its model matrix, and must outlive it.
    SurfaceShader(const PassSetting& setting, const Pipeline& pipeline, const Model& source, const Geometry& geometry)
        : setting_(setting), shot_(setting.shot), pipeline_(pipeline), source_(source), geometry_(geometry),
          model_(*geometry.model) {}

    /// Paints that have the same name must be the same. With none, nothing is remembered.
    using PaintName = std::optional<std::tuple<Index, bool, std::optional<std::uint32_t>, MaterialName>>;

    /// It costs next to nothing if the batch and the paint are like the last.
    void use(GpuBatch& batch, const Paint& material, const PaintName& name, Role role, const Capsule& capsule,
             bool mirrored);

    /// Likewise for faces that come as patches of fragments. Null if their paint needs more than those hold.
    const Variant* use_for_patches(const GpuBatch& batch, const Paint& material, bool multisampled);

    /// The one in use.
    [[nodiscard]] const gl::Program& program() const { return *current_; }

    /// The tint of what is selected, and the offset of an exploded part. Call it after use().
    void apply(const PartStyle& style);

private:
    struct Choice {
        Variant variant;
        const gl::Program* program;
    };

    [[nodiscard]] Choice choose(const GpuBatch& batch, const Paint& material, Role role, const Capsule& capsule) const;
    void switch_to(const gl::Program& program);
    void set_paint(const Variant& variant, const GpuBatch& batch, const Paint& material, Role role) const;
    void set_geometry_uniforms(const gl::Program& program) const;
    void set_lights(const gl::Program& program) const;
    void set_finish(const gl::Program& program, const Finish& finish) const;
    void set_colour_map(const gl::Program& program) const;
    void set_spacing(const gl::Program& program) const;
    void set_backdrop(const gl::Program& program, const Backdrop& backdrop) const;

    const PassSetting& setting_;
    const Shot& shot_;
    const Pipeline& pipeline_;
    const Model& source_;
    const Geometry& geometry_;
    const Model& model_;

    const gl::Program* current_ = nullptr;
    std::map<std::tuple<PaintName, Role, VertexKind>, Choice> choices_;
    Variant for_patches_;
    const Choice* chosen_ = nullptr;
    std::optional<bool> mirrored_;
    std::optional<std::pair<bool, dvec3>> applied_;
};

} // namespace frusta
