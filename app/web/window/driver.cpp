#include "gl/driver.h"

#include "web/host.h"

#include <fmt/format.h>

extern "C" void glGetBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size,
                                   void* place); // WebGL has it; ES has not

namespace frusta::gl {

const Features& features() {
    static const Features found = [] {
        const auto has = [](const char* extension) { return web::ask("has extension", extension) == true; };
        return Features{.clip_distances = has("WEBGL_clip_cull_distance"),
                        .depth_clamp = has("EXT_depth_clamp"),
                        .sample_reading = false,
                        .float_filtering = has("OES_texture_float_linear"),
                        .waiting = false,
                        .conversions = false,
                        .anisotropy = has("EXT_texture_filter_anisotropic")};
    }();
    return found;
}

std::string shader_heading() {
    std::string heading = "#version 300 es\n";
    if (features().clip_distances) heading += "#extension GL_ANGLE_clip_cull_distance : require\n";
    for (const char* type : {"float", "int", "sampler2D", "usampler2D", "sampler2DArray", "samplerCube"})
        heading += fmt::format("precision highp {};\n", type);
    return heading;
}

void label_object(Kind /*kind*/, GLuint /*name*/, const char* /*label*/) {}

void enable_basics() {}

void allocate_samples(int /*samples*/, GLenum /*format*/, ivec2 /*size*/) {}

void read_buffer(GLenum target, std::size_t bytes, void* place) {
    glGetBufferSubData(target, 0, static_cast<GLsizeiptr>(bytes), place);
}

/// A browser's glFinish() does not wait. Reading a pixel does.
void finish() {
    GLint drawn = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &drawn);
    if (drawn == 0) return;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, drawn);
    GLint type = 0;
    glGetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, &type);
    std::array<GLfloat, 4> pixel{};
    glReadPixels(0, 0, 1, 1, type == GL_UNSIGNED_INT ? GL_RGBA_INTEGER : GL_RGBA,
                 type == GL_UNSIGNED_INT || type == GL_FLOAT ? type : GL_UNSIGNED_BYTE, pixel.data());
    glGetError(); // it may have been one that cannot be read so
}

std::vector<vec2> sample_offsets() {
    return {vec2(0.5F)};
}

std::string renderer_name() {
    return web::ask("renderer");
}

} // namespace frusta::gl
