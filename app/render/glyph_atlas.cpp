#include "render/glyph_atlas.h"

#include <utility>

namespace frusta {

GLuint GlyphAtlas::bind() {
    if (!texture_) {
        texture_ = gl::Texture("glyphs");
        gl::allocate_image(format_, ivec2(side));
        gl::set_plain_sampling(GL_NEAREST);
    }
    glBindTexture(GL_TEXTURE_2D, texture_.name());
    return texture_.name();
}

GlyphAtlas::Entry GlyphAtlas::find(GlyphName name, double size, double x,
                                   const std::function<void()>& before_emptying) {
    const auto quarter = static_cast<int>(4 * (x - std::floor(x)));
    const auto at_pen = [&](Entry entry) {
        entry.corner.x += static_cast<int>(std::floor(x));
        return entry;
    };
    const std::tuple key(name, size, quarter);
    if (const auto found = entries_.find(key); found != entries_.end()) return at_pen(found->second);
    Glyph fresh = rasterize(name, size, quarter / 4.0);
    const ivec2 extent = min(fresh.size, ivec2(side));
    if (cursor_.x + extent.x > side) cursor_ = {0, cursor_.y + std::exchange(shelf_height_, 0)};
    if (cursor_.y + extent.y > side) {
        before_emptying();
        entries_.clear();
        cursor_ = {};
        shelf_height_ = 0;
    }
    if (format_ == GL_RGBA8) {
        std::vector<std::uint8_t> white(4 * fresh.coverage.size(), 255);
        for (std::size_t i = 0; i < fresh.coverage.size(); ++i)
            white[4 * i + 3] = fresh.coverage[i];
        fresh.coverage = std::move(white);
    }
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, fresh.size.x);
    if (!fresh.coverage.empty())
        glTexSubImage2D(GL_TEXTURE_2D, 0, cursor_.x, cursor_.y, extent.x, extent.y,
                        format_ == GL_RGBA8 ? GL_RGBA : GL_RED, GL_UNSIGNED_BYTE, fresh.coverage.data());
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    const Entry entry{extent, fresh.offset, cursor_};
    cursor_.x += extent.x;
    shelf_height_ = std::max(shelf_height_, extent.y);
    return at_pen(entries_[key] = entry);
}

} // namespace frusta
