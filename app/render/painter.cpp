#include "render/painter.h"

namespace frusta {

void Painter::prepare() {
    array_ = gl::VertexArray("drawing");
    buffer_ = gl::Buffer("drawing");
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(Vertex), gl::offset(offsetof(Vertex, ndc)));
    glVertexAttribPointer(1, 4, GL_FLOAT, GL_FALSE, sizeof(Vertex), gl::offset(offsetof(Vertex, shape)));
    glVertexAttribPointer(2, 2, GL_FLOAT, GL_FALSE, sizeof(Vertex), gl::offset(offsetof(Vertex, texel)));
    glVertexAttribPointer(3, 4, GL_UNSIGNED_BYTE, GL_TRUE, sizeof(Vertex), gl::offset(offsetof(Vertex, colour)));
    for (int attribute = 0; attribute < 4; ++attribute)
        glEnableVertexAttribArray(attribute);
}

void Painter::paint(const Drawing& drawing, const Tile& tile, gl::Programs& programs) {
    if (drawing.marks.empty()) return;
    glActiveTexture(GL_TEXTURE0);
    if (!array_) prepare();
    tile_ = tile;
    programs.get({"drawing.vert", "drawing.frag"}, depth_clamp_defines()).use();
    glBindVertexArray(array_.name());
    glBindBuffer(GL_ARRAY_BUFFER, buffer_.name());
    atlas_.bind();
    glBindSampler(0, 0);
    for (const auto& mark : drawing.marks)
        std::visit([this](const auto& each) { add(each); }, mark);
    flush();
}

void Painter::flush() {
    glBufferData(GL_ARRAY_BUFFER, vertices_.size() * sizeof(Vertex), vertices_.data(), GL_STREAM_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, vertices_.size());
    vertices_.clear();
}

Painter::Vertex Painter::vertex(dvec3 position, Colour colour, vec4 shape, vec2 texel) const {
    const dvec2 within = (dvec2(position) - dvec2(tile_.area.origin())) / dvec2(tile_.area.size());
    return {2.0 * dvec3(within, std::clamp(position.z, -1e4, 1e4)) - 1.0, shape, texel, to_rgba8(colour)};
}

void Painter::add_quad(const std::array<Vertex, 4>& corners) {
    for (const int i : {0, 1, 2, 2, 1, 3})
        vertices_.push_back(corners[i]);
}

void Painter::add(const Stroke& stroke) {
    const dvec3 zoom(tile_.zoom, tile_.zoom, 1);
    const dvec3 from = stroke.from * zoom, to = stroke.to * zoom;
    const double half_length = length(dvec2(to - from)) / 2;
    const double radius = stroke.width * tile_.zoom / 2, reach = radius + 1;
    const dvec3 along = half_length > 0 ? dvec3(normalize(dvec2(to - from)), 0) : dvec3(1, 0, 0);
    const dvec3 across(-along.y, along.x, 0);
    const auto corner = [&](double end, double side) {
        return vertex((end < 0 ? from : to) + (along * end + across * side) * reach,
                      end < 0 ? stroke.from_colour : stroke.to_colour,
                      dvec4(end * (half_length + reach), side * reach, half_length, radius));
    };
    add_quad({corner(-1, -1), corner(1, -1), corner(-1, 1), corner(1, 1)});
}

void Painter::add(const Fill& fill) {
    for (int i = 0; i < 3; ++i)
        vertices_.push_back(vertex(fill.corners[i] * dvec3(tile_.zoom, tile_.zoom, 1), fill.colours[i]));
}

void Painter::add(const Letters& letters) {
    const TextStyle& style = letters.style;
    if (style.plate.a > 0) add(letters.plate());
    const double size = style.size * tile_.zoom;
    const Rect area = tile_.area;
    dvec2 pen = letters.pen() * static_cast<double>(tile_.zoom);
    pen.y = std::round(pen.y);
    if (pen.y + 2 * size < area.y || pen.y - size > area.y + area.height) return;
    for (const PlacedGlyph& glyph : shaped(letters.text, style.face, size).glyphs) {
        const double x = pen.x + glyph.pen.x, baseline = pen.y + std::round(glyph.pen.y);
        const auto reach = static_cast<double>(glyph.text.size() + 2) * size;
        if (x + reach < area.x || x - 2 * size > area.x + area.width) continue;
        const GlyphAtlas::Entry entry = atlas_.find(glyph.name, size, x, [this] { flush(); });
        const auto corner = [&](int right, int down) {
            const ivec2 step = entry.size * ivec2(right, down);
            return vertex({entry.corner.x + step.x, baseline - entry.corner.y - step.y, 0}, style.colour, vec4(0),
                          entry.place + step);
        };
        add_quad({corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)});
    }
}

} // namespace frusta
