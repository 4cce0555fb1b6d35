#include "draw/shaper.h"

#include "web/host.h"

// The page measures and draws whole words; see page/lettering.js.
namespace frusta {

ShapedText shape_run(const TextRun& run) {
    const Json word = web::ask("word", {{"text", run.text},
                                        {"bold", run.face == Typeface::bold},
                                        {"fromRight", run.from_right},
                                        {"language", run.language}});
    return {{{{nullptr, word["number"]}, {0, 0}, run.text}}, word["width"]};
}

const Font* installed_font(char32_t /*character*/, Typeface /*face*/, std::string_view /*language*/) {
    return nullptr;
}

Glyph rasterize_in_page(unsigned word, double size, double shift) {
    const Json box = web::ask("draw word", {{"number", word}, {"size", size}, {"shift", shift}});
    Glyph glyph{{box["width"].get<int>(), box["height"].get<int>()}, {box["x"].get<int>(), box["y"].get<int>()}};
    glyph.coverage.resize(static_cast<std::size_t>(glyph.size.x) * glyph.size.y);
    web::take(glyph.coverage.data(), glyph.coverage.size());
    return glyph;
}

} // namespace frusta
