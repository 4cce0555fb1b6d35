#pragma once

#include "draw/pane.h"
#include "gl/program.h"
#include "render/glyph_atlas.h"

namespace frusta {

/// For shaders/depth_clamp.glsl.
[[nodiscard]] inline const char* depth_clamp_defines() {
    return gl::features().depth_clamp ? "" : "#define CLAMP_DEPTH_HERE\n";
}

/// Turns Drawings into triangles and draws them.
class Painter {
public:
    void paint(const Drawing& drawing, const Tile& tile, gl::Programs& programs);

private:
    struct Vertex {
        vec3 ndc;
        vec4 shape;
        vec2 texel;
        Rgba8 colour;
    };

    void prepare();
    void add(const Stroke& stroke);
    void add(const Fill& fill);
    void add(const Letters& letters);
    void add_quad(const std::array<Vertex, 4>& corners);
    [[nodiscard]] Vertex vertex(dvec3 position, Colour colour, vec4 shape = {0, 0, 0, 1}, vec2 texel = vec2(-1)) const;

    void flush();

    Tile tile_;
    std::vector<Vertex> vertices_;
    gl::VertexArray array_;
    gl::Buffer buffer_;

    GlyphAtlas atlas_{GL_R8};
};

} // namespace frusta
