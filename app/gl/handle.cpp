#include "gl/handle.h"

#include "base/error.h"
#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

namespace frusta::gl {
namespace {

/// How pixels of a format are handed over. WebGL wants these to match it even when there are none.
std::pair<GLenum, GLenum> layout_of(GLenum format) {
    switch (format) {
    case GL_RGBA16F:
    case GL_RGBA32F: return {GL_RGBA, GL_FLOAT};
    case GL_R8: return {GL_RED, GL_UNSIGNED_BYTE};
    case GL_R32F: return {GL_RED, GL_FLOAT};
    case GL_R32UI: return {GL_RED_INTEGER, GL_UNSIGNED_INT};
    case GL_RGBA32UI: return {GL_RGBA_INTEGER, GL_UNSIGNED_INT};
    case GL_DEPTH_COMPONENT16:
    case GL_DEPTH_COMPONENT24: return {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    case GL_DEPTH_COMPONENT32F: return {GL_DEPTH_COMPONENT, GL_FLOAT};
    default: return {GL_RGBA, GL_UNSIGNED_BYTE};
    }
}

} // namespace

GLuint create(Kind kind, const char* label, GLenum target) {
    GLuint name = 0;
    switch (kind) {
    case Kind::buffer:
        glGenBuffers(1, &name);
        glBindBuffer(target, name);
        break;
    case Kind::vertex_array:
        glGenVertexArrays(1, &name);
        glBindVertexArray(name);
        break;
    case Kind::texture:
        glGenTextures(1, &name);
        glBindTexture(target, name);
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
    label_object(kind, name, label);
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

void allocate_image(GLenum format, ivec2 size, GLenum target, int level) {
    const auto [channels, type] = layout_of(format);
    glTexImage2D(target, level, format, size.x, size.y, 0, channels, type, nullptr);
}

int table_width_bits() {
    return std::bit_width(static_cast<unsigned>(limit(GL_MAX_TEXTURE_SIZE))) - 1;
}

Texture upload_table(const char* label, int unit, GLenum format, std::size_t texels, const void* values) {
    const std::size_t width = std::size_t{1} << table_width_bits(), rows = texels / width, rest = texels % width;
    if (rows >= width)
        throw driver_error(fmt::format("the model's {} are more than the graphics driver can hold", label));
    glActiveTexture(GL_TEXTURE0 + unit);
    Texture table(label);
    allocate_image(format, {std::clamp<std::size_t>(texels, 1, width), rows + 1});
    set_plain_sampling(GL_NEAREST);
    const auto [channels, type] = layout_of(format);
    const char* last_row = static_cast<const char*>(values) + rows * width * (format == GL_R32UI ? 4 : 16);
    if (rows > 0) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, width, rows, channels, type, values);
    if (rest > 0) glTexSubImage2D(GL_TEXTURE_2D, 0, 0, rows, rest, 1, channels, type, last_row);
    glActiveTexture(GL_TEXTURE0);
    return table;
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

bool is_software() {
    const std::string stated = environment("FRUSTA_DRIVER");
    if (stated.empty()) return !in_browser && names_a_software_driver();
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
    constexpr GLenum context_lost_in_webgl = 0x9242;
    if (error == context_lost_in_webgl)
        throw driver_error(fmt::format("the graphics context was lost while {}", activity));
    if (error != GL_NO_ERROR) throw driver_error(fmt::format("OpenGL error 0x{:04X} while {}", error, activity));
}

} // namespace frusta::gl
