#pragma once

#include "base/browser.h"
#include "gl/driver.h"

#include <string>
#include <utility>

namespace frusta::gl {

[[nodiscard]] GLuint create(Kind kind, const char* label, GLenum target);
void destroy(Kind kind, GLuint name);

/// Owns one OpenGL object. It must not outlive its context.
template <Kind ObjectKind>
class Handle {
public:
    Handle() = default;

    /// Creates the object, binds it, and gives it a label that debuggers show. A buffer or a texture has a `target`.
    explicit Handle(const char* label, GLenum target = ObjectKind == Kind::buffer ? GL_ARRAY_BUFFER : GL_TEXTURE_2D)
        : name_(create(ObjectKind, label, target)) {}

    Handle(Handle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }
    ~Handle() {
        if (name_ != 0) destroy(ObjectKind, name_);
    }

    [[nodiscard]] GLuint name() const { return name_; }
    explicit operator bool() const { return name_ != 0; }

private:
    GLuint name_ = 0;
};

using Buffer = Handle<Kind::buffer>;
using VertexArray = Handle<Kind::vertex_array>;
using Texture = Handle<Kind::texture>;
using Renderbuffer = Handle<Kind::renderbuffer>;
using Framebuffer = Handle<Kind::framebuffer>;

/// OpenGL takes an offset into a buffer in the guise of a pointer.
[[nodiscard]] inline void* offset(std::size_t bytes) {
    return reinterpret_cast<void*>(bytes); // NOLINT(performance-no-int-to-ptr)
}

/// WebGL wants indices in a buffer that was made for them. OpenGL wants a vertex array to be bound for that.
inline constexpr GLenum index_upload_target = in_browser ? GL_ELEMENT_ARRAY_BUFFER : GL_ARRAY_BUFFER;

/// Gives a level of the bound texture its size and format, and no content.
void allocate_image(GLenum format, ivec2 size, GLenum target = GL_TEXTURE_2D, int level = 0);

/// A long list as a texture, for shaders/table.glsl. Its format is GL_R32UI, GL_RGBA32UI or GL_RGBA32F. It is left
/// bound to `unit`, and unit 0 active.
[[nodiscard]] Texture upload_table(const char* label, int unit, GLenum format, std::size_t texels, const void* values);
[[nodiscard]] int table_width_bits();

/// Sets the bound texture's filter and wrap for use without mipmaps.
void set_plain_sampling(GLint filter);

/// It leaves unit 0 active.
void bind_to_unit(int unit, GLuint texture, GLenum target = GL_TEXTURE_2D);

[[nodiscard]] int limit(GLenum name);

/// At most 8. Some drivers offer more by shading several times, at a cost and with patterns of their own.
[[nodiscard]] int most_samples();

/// Whether the current context draws with the processor. In a browser that is not known well enough to cull for it.
/// FRUSTA_DRIVER overrides it, so that either way of drawing can be tried on any driver.
[[nodiscard]] bool is_software();
[[nodiscard]] bool names_a_software_driver();

/// Throws if OpenGL has recorded an error. `activity` completes "while ...".
void check_errors(const char* activity);

} // namespace frusta::gl
