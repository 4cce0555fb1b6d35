#pragma once

#include "draw/pane.h"
#include "gl/quad.h"
#include "gl/target.h"

namespace frusta {

/// Texture units after those of a material's maps.
enum Unit : int {
    shade_unit = map_count,
    environment_unit = map_count + 1,
    albedo_unit = map_count + 2,
    backdrop_unit = map_count + 3,
    peel_unit = map_count + 4,
    rig_unit = map_count + 5,
    pose_unit = map_count + 6,
    segments_unit = map_count + 7,
    vertices_unit = map_count + 8
};

[[nodiscard]] bool is_tone_mapped(const Shot& shot);

/// An environment on the GPU, blurred ahead of time for every roughness.
class Environment {
public:
    /// Makes the studio, or the lighting's file, unless that is what it holds. It changes the framebuffer.
    void prepare(const Lighting& lighting, gl::Programs& programs);

    /// Binds it, and sets the uniforms of environment.glsl.
    void use(const gl::Program& program, const Shot& shot) const;

    /// Fills the current viewport, which `crop` has made of the shot's own.
    void draw(const Shot& shot, const dmat4& crop, gl::Programs& programs);

    /// The light of the shot's environment, or of the headlight, as shaders/sky_table.frag lays it out. It changes the
    /// framebuffer.
    [[nodiscard]] std::vector<vec4> table(const Shot& shot, gl::Programs& programs);
    static constexpr ivec2 table_size{256, 128};

private:
    void draw_level(const gl::Texture& cube, int level, const gl::Program& program);

    std::shared_ptr<const RadianceMap> map_;
    gl::Texture panorama_, blurred_;
    gl::Target albedo_table_;
    int side_ = 0;
    gl::Quad quad_;
};

} // namespace frusta
