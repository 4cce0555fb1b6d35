#include "render/peeler.h"

#include "render/environment.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {

gl::Texture Peeler::blank(GLenum format) const {
    gl::Texture texture("depth peeling", kind());
    const ivec2 size = format_.size;
    if (format_.samples > 1) {
        glTexImage2DMultisample(kind(), format_.samples, format, size.x, size.y, GL_TRUE);
    } else {
        glTexImage2D(kind(), 0, format, size.x, size.y, 0, format == GL_R32F ? GL_RED : GL_DEPTH_COMPONENT, GL_FLOAT,
                     nullptr);
        gl::set_plain_sampling(GL_NEAREST);
    }
    return texture;
}

void Peeler::start(const gl::Target& target) {
    target_ = &target;
    layer_ = 0;
    if (std::exchange(format_, target.format()) != target.format()) {
        framebuffer_ = gl::Framebuffer("depth peeling");
        opaque_ = blank(format_.depth);
        depth_ = blank(GL_DEPTH_COMPONENT32F);
        found_ = {blank(GL_R32F), blank(GL_R32F)};
    }
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, found_[0].name(), 0);
    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, opaque_.name(), 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer());
    glBlitFramebuffer(0, 0, format_.size.x, format_.size.y, 0, 0, format_.size.x, format_.size.y, GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    for (const GLuint each : {framebuffer_.name(), target.framebuffer()}) {
        glBindFramebuffer(GL_FRAMEBUFFER, each);
        glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, depth_.name(), 0);
    }
}

bool Peeler::find_next(const std::function<void()>& draw) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTexture(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, found_[layer_ % 2].name(), 0);
    glDepthMask(GL_TRUE);
    const vec4 nothing(0);
    glClearBufferfv(GL_COLOR, 0, &nothing.x);
    glClearBufferfv(GL_DEPTH, 0, &nothing.x);
    glDepthFunc(GL_GREATER);

    GLuint query = 0, any = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    draw();
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &any);
    glDeleteQueries(1, &query);

    glDepthMask(GL_FALSE);
    glBindFramebuffer(GL_FRAMEBUFFER, target_->framebuffer());
    ++layer_;
    return any != 0;
}

void Peeler::finish() {
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, target_->depth_buffer());
    glDepthFunc(GL_LEQUAL);
}

std::string Peeler::defines() const {
    return fmt::format("#define MULTISAMPLED {:d}\n", format_.samples > 1);
}

void Peeler::use(const gl::Program& program) const {
    constexpr double steps = 2; // of the opaque depths, which have been rounded
    program.set("slack", layer_ > 0 ? 0.0 : std::ldexp(steps, format_.depth == GL_DEPTH_COMPONENT16 ? -16 : -24));
    program.set("previous", peel_unit);
    gl::bind_to_unit(peel_unit, (layer_ == 0 ? opaque_ : found_[(layer_ + 1) % 2]).name(), kind());
}

} // namespace frusta
