#include "render/peeler.h"

#include "render/environment.h"

#include <fmt/format.h>

#include <utility>

namespace frusta {
namespace {

bool any_samples_pass(const std::function<void()>& draw) {
    GLuint query = 0, any = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
    draw();
    glEndQuery(GL_ANY_SAMPLES_PASSED);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &any);
    glDeleteQueries(1, &query);
    return any != 0;
}

} // namespace

gl::Texture Peeler::blank(GLenum format) const {
    gl::Texture texture("depth peeling", kind());
    const ivec2 size = format_.size;
    if (format_.samples > 1) {
        gl::allocate_samples(format_.samples, format, size);
    } else {
        gl::allocate_image(format, size);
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
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, kind(), found_[0].name(), 0);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, kind(), opaque_.name(), 0);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, target.framebuffer());
    glBlitFramebuffer(0, 0, format_.size.x, format_.size.y, 0, 0, format_.size.x, format_.size.y, GL_DEPTH_BUFFER_BIT,
                      GL_NEAREST);
    for (const GLuint each : {framebuffer_.name(), target.framebuffer()}) {
        glBindFramebuffer(GL_FRAMEBUFFER, each);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, kind(), depth_.name(), 0);
    }
}

bool Peeler::any_found_by(const std::function<void()>& draw, gl::Programs& programs) {
    constexpr int block = 16;
    draw();
    const ivec2 size = (format_.size + block - 1) / block;
    blocks_.bind({size});
    glViewport(0, 0, size.x, size.y);
    glDisable(GL_DEPTH_TEST);
    const gl::Program& program = programs.get({"picture.vert", "any_found.frag"});
    program.set("block", block);
    glBindTexture(GL_TEXTURE_2D, found_[layer_ % 2].name());
    quad_.draw(program);
    glBindTexture(GL_TEXTURE_2D, 0);
    glEnable(GL_DEPTH_TEST);
    glViewport(0, 0, format_.size.x, format_.size.y);
    std::vector<Rgba8> marks(static_cast<std::size_t>(size.x) * size.y);
    blocks_.read(whole(size), GL_UNSIGNED_BYTE, marks.data());
    return std::ranges::any_of(marks, [](Rgba8 mark) { return mark.r != 0; });
}

bool Peeler::find_next(const std::function<void()>& draw, gl::Programs& programs) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_.name());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, kind(), found_[layer_ % 2].name(), 0);
    glDepthMask(GL_TRUE);
    const vec4 nothing(0);
    glClearBufferfv(GL_COLOR, 0, &nothing.x);
    glClearBufferfv(GL_DEPTH, 0, &nothing.x);
    glDepthFunc(GL_GREATER);
    glDisable(GL_BLEND);

    const bool any = gl::features().waiting ? any_samples_pass(draw) : any_found_by(draw, programs);
    glDepthMask(GL_FALSE);
    glBindFramebuffer(GL_FRAMEBUFFER, target_->framebuffer());
    ++layer_;
    return any;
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
