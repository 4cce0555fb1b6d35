#include "render/gpu_textures.h"

#if __has_include(<stb_image_resize2.h>)
#include <stb_image_resize2.h>
#else
#include <stb_image_resize.h>
#endif

namespace frusta {
namespace {

/// What leaves a surface plain and matt.
Rgba8 stand_in_for(Map map) {
    switch (map) {
    case Map::colour:
    case Map::decal: return {190, 190, 190, 255};
    case Map::normal:
    case Map::coat_normal: return {128, 128, 255, 255};
    case Map::emission:
    case Map::metal: return {0, 0, 0, 255};
    default: return Rgba8(255);
    }
}

} // namespace

gl::Texture upload_image(const Image& image, GLint format) {
    gl::Texture texture("material");
    const ivec2 size = min(image.size, gl::limit(GL_MAX_TEXTURE_SIZE));
    Array<Rgba8> smaller;
    if (size != image.size) {
        smaller.resize(static_cast<std::size_t>(size.x) * size.y);
#if __has_include(<stb_image_resize2.h>)
        stbir_resize_uint8_linear(&image.pixels[0].r, image.size.x, image.size.y, 0, &smaller[0].r, size.x, size.y, 0,
                                  STBIR_4CHANNEL);
#else
        stbir_resize_uint8(&image.pixels[0].r, image.size.x, image.size.y, 0, &smaller[0].r, size.x, size.y, 0, 4);
#endif
    }
    glTexImage2D(GL_TEXTURE_2D, 0, format, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 smaller.empty() ? image.pixels.data() : smaller.data());
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    return texture;
}

void GpuTextures::forget_unused() {
    std::erase_if(sent_, [](const auto& entry) { return entry.first.expired(); });
}

void GpuTextures::bind(const Model& model, const Material& material, Map map, bool anisotropic) {
    const TextureUse& use = material.map(map);
    const Image* image = model.images[use.image]->image();
    const GLint format = material.linear && is_colour(map) ? GL_SRGB8_ALPHA8 : GL_RGBA8;
    gl::Texture& texture = (image != nullptr ? sent_[model.images[use.image]] : stand_ins_[map])[format];
    if (!texture)
        texture = image != nullptr ? upload_image(*image, format) : upload_image({{1, 1}, {stand_in_for(map)}}, format);
    glBindTexture(GL_TEXTURE_2D, texture.name());
    const auto mode_of = [](Wrap wrap) {
        return wrap == Wrap::repeat ? GL_REPEAT : wrap == Wrap::mirror ? GL_MIRRORED_REPEAT : GL_CLAMP_TO_EDGE;
    };
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, mode_of(use.wrap[0]));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, mode_of(use.wrap[1]));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, use.nearest ? GL_NEAREST : GL_LINEAR);
    constexpr int most_taps = 8;
    if (gl::features().anisotropy)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT,
                        anisotropic && !use.nearest ? std::min(gl::limit(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT), most_taps)
                                                    : 1);
}

} // namespace frusta
