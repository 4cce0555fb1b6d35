#pragma once

#include <glad/gl.h>

#include <string>
#include <utility>

namespace frusta::gl {

enum class Kind : GLenum {
    buffer = GL_BUFFER,
    vertex_array = GL_VERTEX_ARRAY,
    texture = GL_TEXTURE,
    renderbuffer = GL_RENDERBUFFER,
    framebuffer = GL_FRAMEBUFFER,
    program = GL_PROGRAM
};

[[nodiscard]] GLuint create(Kind kind, const char* label, GLenum texture_target);
void destroy(Kind kind, GLuint name);

/// Owns one OpenGL object. It must not outlive its context.
template <Kind ObjectKind>
class Handle {
public:
    Handle() = default;

    /// Creates the object, binds it, and gives it a label that debuggers show.
    explicit Handle(const char* label, GLenum texture_target = GL_TEXTURE_2D)
        : name_(create(ObjectKind, label, texture_target)) {}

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

/// Sets the bound texture's filter and wrap for use without mipmaps.
void set_plain_sampling(GLint filter);

/// It leaves unit 0 active.
void bind_to_unit(int unit, GLuint texture, GLenum target = GL_TEXTURE_2D);

[[nodiscard]] int limit(GLenum name);

/// At most 8. Some drivers offer more by shading several times, at a cost and with patterns of their own.
[[nodiscard]] int most_samples();

/// Whether the current context draws with the processor.
/// FRUSTA_DRIVER overrides it, so that either way of drawing can be tried on any driver.
[[nodiscard]] bool is_software();
[[nodiscard]] bool names_a_software_driver();

/// Throws if OpenGL has recorded an error. `activity` completes "while ...".
void check_errors(const char* activity);

/// Loads the functions of the current context, and throws if it is older than OpenGL 4.1.
void load_functions(GLADloadfunc loader);

[[nodiscard]] std::string renderer_name();

#if defined(_WIN32)
inline constexpr const char* driver_advice =
    "install the graphics card's own driver, or put Mesa's opengl32.dll beside frusta.exe";
#elif defined(__APPLE__)
inline constexpr const char* driver_advice = "run Frusta in a desktop session";
#else
inline constexpr const char* driver_advice =
    "update the graphics driver, or set LIBGL_ALWAYS_SOFTWARE=1 to use Mesa's software renderer";
#endif

} // namespace frusta::gl
