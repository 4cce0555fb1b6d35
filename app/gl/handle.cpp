#include "gl/handle.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace frusta::gl {

GLuint create(Kind kind, const char* label, GLenum texture_target) {
    GLuint name = 0;
    switch (kind) {
    case Kind::buffer:
        glGenBuffers(1, &name);
        glBindBuffer(GL_ARRAY_BUFFER, name);
        break;
    case Kind::vertex_array:
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
        break;
    case Kind::texture:
        glGenTextures(1, &name);
        glBindTexture(texture_target, name);
        break;
    case Kind::renderbuffer:
        glGenRenderbuffers(1, &name);
        glBindRenderbuffer(GL_RENDERBUFFER, name);
        break;
    case Kind::framebuffer:
        glGenFramebuffers(1, &name);
        glBindFramebuffer(GL_FRAMEBUFFER, name);
        break;
    case Kind::program: name = glCreateProgram(); break;
    }
    if (GLAD_GL_KHR_debug != 0) glObjectLabel(static_cast<GLenum>(kind), name, -1, label);
    return name;
}

void destroy(Kind kind, GLuint name) {
    switch (kind) {
    case Kind::buffer: return glDeleteBuffers(1, &name);
    case Kind::vertex_array: return glDeleteVertexArrays(1, &name);
    case Kind::texture: return glDeleteTextures(1, &name);
    case Kind::renderbuffer: return glDeleteRenderbuffers(1, &name);
    case Kind::framebuffer: return glDeleteFramebuffers(1, &name);
    case Kind::program: return glDeleteProgram(name);
    }
}

void set_plain_sampling(GLint filter) {
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void bind_to_unit(int unit, GLuint texture, GLenum target) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
    glActiveTexture(GL_TEXTURE0);
}

int limit(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

int most_samples() {
    return std::clamp(limit(GL_MAX_SAMPLES), 1, 8);
}

std::string renderer_name() {
    return reinterpret_cast<const char*>(glGetString(GL_RENDERER));
}

bool is_software() {
    const std::string stated = environment("FRUSTA_DRIVER");
    if (stated.empty()) return names_a_software_driver();
    if (stated != "hardware" && stated != "software")
        throw usage_error("FRUSTA_DRIVER may be hardware or software, not " + excerpt(stated));
    return stated == "software";
}

bool names_a_software_driver() {
    const std::string name = renderer_name();
    return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "Software Renderer", "Basic Render Driver"},
                               [&](const char* word) { return name.find(word) != std::string::npos; });
}

void check_errors(const char* activity) {
    const GLenum error = glGetError();
    if (error == GL_OUT_OF_MEMORY)
        throw driver_error(fmt::format(
            "the graphics driver ran out of memory while {}; try a smaller model or fewer samples", activity));
    if (error != GL_NO_ERROR) throw driver_error(fmt::format("OpenGL error 0x{:04X} while {}", error, activity));
}

void load_functions(GLADloadfunc loader) {
    const int version = gladLoadGL(loader);
    if (version < GLAD_MAKE_VERSION(4, 1))
        throw driver_error(fmt::format("Frusta needs OpenGL 4.1, but the driver gives {}.{}; {}",
                                       GLAD_VERSION_MAJOR(version), GLAD_VERSION_MINOR(version), driver_advice));
}

} // namespace frusta::gl
