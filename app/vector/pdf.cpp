#include "base/error.h"
#include "base/strings.h"
#include "draw/pane.h"
#include "vector/page.h"

#include <cairo-ft.h>
#include <cairo-pdf.h>

#include <map>
#include <mutex>

namespace frusta {
namespace {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

/// Cairo keeps fonts in caches of its own, so these last as long as the program.
cairo_font_face_t* for_cairo(const Font& font) {
    static std::mutex mutex;
    static FT_Library library = nullptr;
    static auto& made = *new std::map<const Font*, cairo_font_face_t*>;
    const std::lock_guard lock(mutex);
    cairo_font_face_t*& result = made[&font];
    if (result != nullptr) return result;
    FT_Face face = nullptr;
    if ((library == nullptr && FT_Init_FreeType(&library) != 0) ||
        FT_New_Memory_Face(library, reinterpret_cast<const FT_Byte*>(font.file().data()),
                           static_cast<FT_Long>(font.file().size()), font.face(), &face) != 0)
        throw driver_error("FreeType cannot read a font");
    return result = cairo_ft_font_face_create_for_ft_face(face, FT_LOAD_NO_HINTING);
}

/// Cairo gives up the whole file for what Unicode calls a noncharacter.
std::string fit_for_cairo(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const char32_t c = take_code_point(text);
        const bool unfit =
            c < ' ' || (c & 0xFFFE) == 0xFFFE || (c >= 0xD800 && c < 0xE000) || (c >= 0xFDD0 && c < 0xFDF0);
        append_utf8(result, unfit ? U'\uFFFD' : c);
    }
    return result;
}

/// Draws a panel's items, with the origin at its top left corner.
struct PdfPanel {
    cairo_t* cairo;
    dvec2 size;

    void use(Colour colour) const { cairo_set_source_rgba(cairo, colour.r, colour.g, colour.b, colour.a); }

    void operator()(const Ink& ink) const {
        for (const Polyline& path : ink.paths) {
            cairo_new_sub_path(cairo);
            for (const dvec2 point : path) // Cairo's numbers have 24 bits before the point
                cairo_line_to(cairo, std::clamp(point.x, -1e6, 1e6), std::clamp(size.y - point.y, -1e6, 1e6));
            if (ink.filled) cairo_close_path(cairo);
        }
        use(ink.colour);
        const std::array dashes{ink.dash, ink.dash * 2 / 3};
        cairo_set_dash(cairo, dashes.data(), ink.dash > 0 ? 2 : 0, 0);
        cairo_set_line_width(cairo, ink.width);
        if (ink.filled) cairo_fill_preserve(cairo);
        ink.width > 0 ? cairo_stroke(cairo) : cairo_new_path(cairo);
    }

    void operator()(const Letters& letters) const {
        const std::vector<PlacedGlyph> all =
            shaped(fit_for_cairo(letters.text), letters.style.face, letters.style.size).glyphs;
        const dvec2 pen = letters.pen();
        cairo_set_font_size(cairo, letters.style.size);
        use(letters.style.colour);
        for (auto next = all.begin(); next != all.end();) {
            const Font* font = next->name.font;
            std::vector<cairo_glyph_t> glyphs;
            std::vector<cairo_text_cluster_t> clusters;
            std::string text;
            for (; next != all.end() && next->name.font == font; ++next) {
                glyphs.push_back({next->name.number, pen.x + next->pen.x, size.y - pen.y - next->pen.y});
                if (!next->text.empty()) clusters.push_back({static_cast<int>(next->text.size()), 0});
                ++clusters.back().num_glyphs;
                text += next->text;
            }
            cairo_set_font_face(cairo, for_cairo(*font));
            cairo_show_text_glyphs(cairo, text.data(), static_cast<int>(text.size()), glyphs.data(),
                                   static_cast<int>(glyphs.size()), clusters.data(), static_cast<int>(clusters.size()),
                                   cairo_text_cluster_flags_t{});
        }
    }

    /// Cairo's images have at most 32,767 pixels a side, so a larger one is drawn in pieces.
    void operator()(const Bitmap& bitmap) const {
        constexpr int side = 32'000;
        const Image& image = bitmap.image;
        cairo_save(cairo);
        cairo_scale(cairo, size.x / image.size.x, size.y / image.size.y);
        for (int y = 0; y < image.size.y; y += side)
            for (int x = 0; x < image.size.x; x += side)
                paint(image, intersection({x, y, side, side}, whole(image.size)));
        cairo_restore(cairo);
    }

    void paint(const Image& image, Rect piece) const {
        const Owned<cairo_surface_t> surface(cairo_image_surface_create(CAIRO_FORMAT_ARGB32, piece.width, piece.height),
                                             cairo_surface_destroy);
        if (cairo_surface_status(surface.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
        auto* next = reinterpret_cast<std::uint32_t*>(cairo_image_surface_get_data(surface.get()));
        for (std::size_t y = piece.y; y < static_cast<std::size_t>(piece.y) + piece.height; ++y)
            for (const Rgba8 pixel : std::span(image.pixels).subspan(y * image.size.x + piece.x, piece.width)) {
                const glm::uvec3 weighted = (glm::uvec3(pixel) * unsigned{pixel.a} + 127U) / 255U;
                *next++ = unsigned{pixel.a} << 24 | weighted.r << 16 | weighted.g << 8 | weighted.b;
            }
        cairo_surface_mark_dirty(surface.get());
        cairo_set_source_surface(cairo, surface.get(), piece.x, piece.y);
        cairo_paint(cairo);
    }
};

void draw_pdf_page(cairo_surface_t* surface, const Page& page) {

    const dvec2 size = page.size, outer = page.paper ? *page.paper * points_to_a_millimetre : size;
    // A picture that was not made for the paper gets a margin.
    const bool foreign = page.paper && std::abs(outer.x / outer.y - size.x / size.y) > 1e-3;
    const double scale = std::min(outer.x / size.x, outer.y / size.y) * (foreign ? 0.93 : 1);
    cairo_pdf_surface_set_size(surface, outer.x, outer.y);
    const Owned<cairo_t> owner(cairo_create(surface), cairo_destroy);
    cairo_t* cairo = owner.get();
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_translate(cairo, (outer.x - scale * size.x) / 2, (outer.y - scale * size.y) / 2);
    cairo_scale(cairo, scale, scale);
    const auto fill = [&](dvec2 area, Colour colour) {
        if (colour.a > 0) PdfPanel{cairo, area}(Ink{{{{0, 0}, {area.x, 0}, area, {0, area.y}}}, colour, 0, true});
    };
    fill(size, page.background);
    for (const Panel& panel : page.panels) {
        const Rect area = panel.area;
        cairo_save(cairo);
        cairo_translate(cairo, area.x, page.size.y - area.y - area.height);
        cairo_rectangle(cairo, 0, 0, area.width, area.height);
        cairo_clip(cairo);
        if (panel.area != whole(page.size) || panel.background != page.background) fill(area.size(), panel.background);
        for (const auto& item : panel.items)
            std::visit(PdfPanel{cairo, area.size()}, item);
        cairo_restore(cairo);
    }
    cairo_show_page(cairo);
    if (cairo_status(cairo) != CAIRO_STATUS_SUCCESS)
        throw driver_error(std::string("Cairo could not draw the page: ") +
                           cairo_status_to_string(cairo_status(cairo)));
}

} // namespace

void write_pdf(const std::function<std::optional<Page>()>& next, OutputFile& file) {
    std::string bytes;
    const auto keep = [](void* all, const unsigned char* data, unsigned length) {
        static_cast<std::string*>(all)->append(reinterpret_cast<const char*>(data), length);
        return CAIRO_STATUS_SUCCESS;
    };
    const Owned<cairo_surface_t> surface(cairo_pdf_surface_create_for_stream(keep, &bytes, 1, 1),
                                         cairo_surface_destroy);
    while (const std::optional<Page> page = next())
        draw_pdf_page(surface.get(), *page);
    cairo_surface_finish(surface.get());
    if (const cairo_status_t status = cairo_surface_status(surface.get()); status != CAIRO_STATUS_SUCCESS)
        throw driver_error(std::string("Cairo could not finish the PDF: ") + cairo_status_to_string(status));
    file.write(bytes);
}

} // namespace frusta
