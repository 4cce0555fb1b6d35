#pragma once

#include "base/math.h"
#include "gl/quad.h"

#include <vector>

namespace frusta::gl {

struct TargetFormat {
    ivec2 size{};
    int samples = 1; ///< no more than the driver has
    GLenum colour = GL_RGBA8;
    GLenum depth = GL_DEPTH_COMPONENT24;
    bool operator==(const TargetFormat&) const = default;
};

/// An off-screen picture: drawn into with multisampling, then read as a texture or as pixels.
class Target {
public:
    /// Makes this the framebuffer that is drawn into, allocating it anew if the format has changed.
    void bind(const TargetFormat& format);

    /// Averages the samples into the texture.
    void resolve() const;

    /// The same, sooner: for a software driver, Mesa would compile a shader of its own anew in every run. It turns off
    /// the depth test and blending.
    void resolve(Programs& programs, Quad& quad) const;

    /// Reads RGBA pixels of a resolved target, bottom row first.
    void read(Rect area, GLenum type, void* pixels) const;

    /// These copy what has been drawn so far: into a new texture, which is left bound, or into a place in the bound
    /// one. This stays the framebuffer that is drawn into.
    [[nodiscard]] Texture copy() const;
    void copy_into_texture(ivec2 corner) const;

    /// Lays one resolved picture over part of another. It has that size, or twice it.
    void paste(const Target& other, Rect area) const;

    [[nodiscard]] const TargetFormat& format() const { return format_; }
    [[nodiscard]] GLuint framebuffer() const { return (multisampled_ ? multisampled_ : resolved_).name(); }
    [[nodiscard]] GLuint depth_buffer() const { return depth_.name(); }
    [[nodiscard]] GLuint texture() const { return texture_.name(); }

private:
    void allocate();

    TargetFormat format_;
    Framebuffer resolved_, multisampled_;
    Texture texture_;
    Texture samples_; ///< in place of `colour_`, on a software driver
    Renderbuffer colour_, depth_;
};

} // namespace frusta::gl
