#pragma once

/// The functions of OpenGL 4.1 core, or in a browser those of WebGL 2. Outside driver.h, only what both have is used.

#ifdef __EMSCRIPTEN__
#include <GLES3/gl3.h>

// These come from extensions; see Features.
inline constexpr GLenum GL_CLIP_DISTANCE0 = 0x3000, GL_DEPTH_CLAMP = 0x864F, GL_TEXTURE_2D_MULTISAMPLE = 0x9100,
                        GL_TEXTURE_MAX_ANISOTROPY_EXT = 0x84FE, GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT = 0x84FF;
#else
#include <glad/gl.h>
#endif
