#include "gl/driver.h"

#include "base/error.h"
#include "gl/desktop/loader.h"
#include "gl/handle.h"

#include <fmt/format.h>

namespace frusta::gl {
namespace {

Features loaded_features;

} // namespace

void load_functions(GLADloadfunc loader) {
    const int version = gladLoadGL(loader);
    if (version < GLAD_MAKE_VERSION(4, 1))
        throw driver_error(fmt::format("Frusta needs OpenGL 4.1, but the driver gives {}.{}; {}",
                                       GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version), driver_advice));
    loaded_features.anisotropy = GLAD_GL_EXT_texture_filter_anisotropic != 0;
}

const Features& features() {
    return loaded_features;
}

std::string shader_heading() {
    return "#version 410 core\n";
}

void label_object(Kind kind, GLuint name, const char* label) {
    if (GLAD_GL_KHR_debug == 0) return;
    glObjectLabel(kind == Kind::buffer         ? GL_BUFFER
                  : kind == Kind::vertex_array ? GL_VERTEX_ARRAY
                  : kind == Kind::texture      ? GL_TEXTURE
                  : kind == Kind::renderbuffer ? GL_RENDERBUFFER
                  : kind == Kind::framebuffer  ? GL_FRAMEBUFFER
                                               : GL_PROGRAM,
                  name, -1, label);
}

void enable_basics() {
    glEnable(GL_PROGRAM_POINT_SIZE);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
}

void allocate_samples(int samples, GLenum format, ivec2 size) {
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, samples, format, size.x, size.y, GL_TRUE);
}

void read_buffer(GLenum target, std::size_t bytes, void* place) {
    glGetBufferSubData(target, 0, bytes, place);
}

void finish() {
    glFinish();
}

std::vector<vec2> sample_offsets() {
    const int count = limit(GL_SAMPLES);
    std::vector<vec2> offsets(std::max(count, 1), vec2(0.5F));
    for (int i = 0; i < count; ++i)
        glGetMultisamplefv(GL_SAMPLE_POSITION, i, &offsets[i].x);
    return offsets;
}

std::string renderer_name() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

} // namespace frusta::gl
