#pragma once

#include "draw/font.h"
#include "gl/handle.h"

#include <functional>
#include <map>

namespace frusta {

/// A texture of the glyphs that have been drawn lately.
class GlyphAtlas {
public:
    static constexpr int side = 2048;

    /// GL_R8 holds the coverage alone, and GL_RGBA8 holds it as the alpha of white.
    explicit GlyphAtlas(GLenum format) : format_(format) {}

    struct Entry {
        ivec2 size;
        ivec2 corner; ///< the top left one, in pixels, with y down from the baseline
        ivec2 place;  ///< in the texture
    };

    /// Binds the texture, and gives its name.
    GLuint bind();

    /// For a pen at `x`. The texture must be bound. When it is full, `before_emptying` is called first.
    [[nodiscard]] Entry find(GlyphName name, double size, double x, const std::function<void()>& before_emptying);

private:
    GLenum format_;
    gl::Texture texture_;
    std::map<std::tuple<GlyphName, double, int>, Entry> entries_;
    ivec2 cursor_{};
    int shelf_height_ = 0;
};

} // namespace frusta
