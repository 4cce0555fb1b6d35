#pragma once

#include "base/math.h"
#include "gl/api.h"

#include <string>
#include <vector>

/// Where OpenGL 4.1 and WebGL 2 differ. The folder `desktop` defines this for the one, and app/web for the other.
namespace frusta::gl {

/// OpenGL has them all.
struct Features {
    bool clip_distances = true, depth_clamp = true;
    bool sample_reading = true;  ///< a shader can read the samples of a multisampled texture
    bool float_filtering = true; ///< textures of 32-bit floats can be filtered
    bool waiting = true;         ///< a query or a fence can be waited for within a frame
    bool conversions = true;     ///< a shader may have an integer where a float is wanted
    bool anisotropy = true;      ///< this one is an extension in OpenGL too
};
[[nodiscard]] const Features& features();

/// The #version line, and what must follow it.
[[nodiscard]] std::string shader_heading();

enum class Kind { buffer, vertex_array, texture, renderbuffer, framebuffer, program };
void label_object(Kind kind, GLuint name, const char* label);

/// Turns on what WebGL always has: points that the shader sizes, and cube maps without seams.
void enable_basics();

/// For the bound texture. Only with `sample_reading`.
void allocate_samples(int samples, GLenum format, ivec2 size);

/// From the buffer that is bound to `target`.
void read_buffer(GLenum target, std::size_t bytes, void* place);

/// Waits until all that has been asked for is drawn.
void finish();

/// Where the bound framebuffer takes its samples within a pixel. Only a driver that is_software() is asked.
[[nodiscard]] std::vector<vec2> sample_offsets();

[[nodiscard]] std::string renderer_name();

} // namespace frusta::gl
