#include "gl/target.h"

#include "base/error.h"

#include <fmt/format.h>

namespace frusta::gl {

void Target::bind(const TargetFormat& format) {
    if (format != format_) {
        *this = {};
        format_ = format;
        allocate();
    }
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer());
}

void Target::allocate() {
    const ivec2 size = format_.size;
    const auto attach = [&](const char* label, GLenum attachment, GLenum format) {
        Renderbuffer buffer(label);
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, format_.samples > 1 ? format_.samples : 0, format, size.x,
                                         size.y);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
        return buffer;
    };
    texture_ = Texture("picture");
    allocate_image(format_.colour, size);
    set_plain_sampling(format_.colour == GL_RGBA32F || format_.colour == GL_RGBA32UI ? GL_NEAREST : GL_LINEAR);
    resolved_ = Framebuffer("picture");
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_.name(), 0);
    if (format_.samples > 1) {
        multisampled_ = Framebuffer("samples");
        if (is_software() && features().sample_reading) {
            samples_ = Texture("colour samples", GL_TEXTURE_2D_MULTISAMPLE);
            allocate_samples(format_.samples, format_.colour, size);
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE, samples_.name(), 0);
        } else {
            colour_ = attach("colour samples", GL_COLOR_ATTACHMENT0, format_.colour);
        }
    }
    depth_ = attach("depth", GL_DEPTH_ATTACHMENT, format_.depth);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) return;
    const std::string wanted = fmt::format("{}×{} pixels with {} samples", size.x, size.y, format_.samples);
    format_ = {};
    throw driver_error("the graphics driver cannot draw " + wanted + "; try fewer samples or a smaller window");
}

void Target::resolve() const {
    if (!multisampled_) return;
    const ivec2 size = format_.size;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, multisampled_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_.name());
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

void Target::resolve(Programs& programs, Quad& quad) const {
    if (!samples_) return resolve();
    glBindFramebuffer(GL_FRAMEBUFFER, multisampled_.name());
    const int samples = limit(GL_SAMPLES); // it may have given more than were asked for
    glBindFramebuffer(GL_FRAMEBUFFER, resolved_.name());
    draw_plainly(format_.size);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, samples_.name());
    quad.draw(programs.get({"picture.vert", "resolve.frag"},
                           fmt::format("#define MULTISAMPLED 1\n#define SAMPLES {}\n", samples)));
}

Texture Target::copy() const {
    const ivec2 size = format_.size;
    Texture texture("copy");
    allocate_image(format_.colour, size);
    set_plain_sampling(GL_LINEAR);
    const Framebuffer into("copy");
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture.name(), 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer());
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer());
    return texture;
}

void Target::copy_into_texture(ivec2 corner) const {
    resolve();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved_.name());
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, corner.x, corner.y, 0, 0, format_.size.x, format_.size.y);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer());
}

void Target::paste(const Target& other, Rect area) const {
    const ivec2 size = other.format_.size, corner = area.origin(), end = corner + area.size();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, other.resolved_.name());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_.name());
    glBlitFramebuffer(0, 0, size.x, size.y, corner.x, corner.y, end.x, end.y, GL_COLOR_BUFFER_BIT,
                      size == area.size() ? GL_NEAREST : GL_LINEAR);
}

void Target::read(Rect area, GLenum type, void* pixels) const {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved_.name());
    glReadPixels(area.x, area.y, area.width, area.height, GL_RGBA, type, pixels);
}

} // namespace frusta::gl
