#pragma once

#include "gl/program.h"

namespace frusta::gl {

/// For covering a target of that size with a quadrilateral that nothing tests or blends.
inline void draw_plainly(ivec2 size) {
    for (const GLenum capability : {GL_DEPTH_TEST, GL_BLEND, GL_SCISSOR_TEST, GL_CULL_FACE})
        glDisable(capability);
    glViewport(0, 0, size.x, size.y);
}

/// Draws a quadrilateral with a program whose vertex shader is picture.vert.
class Quad {
public:
    static constexpr std::array<vec4, 4> whole_viewport{vec4(-1, -1, 0, 1), vec4(1, -1, 0, 1), vec4(-1, 1, 0, 1),
                                                        vec4(1, 1, 0, 1)};

    void draw(const Program& program, const std::array<vec4, 4>& corners = whole_viewport) {
        program.use();
        program.set("corners", corners);
        if (!no_vertices_) no_vertices_ = VertexArray("no vertices");
        glBindVertexArray(no_vertices_.name());
        glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
    }

private:
    VertexArray no_vertices_;
};

} // namespace frusta::gl
