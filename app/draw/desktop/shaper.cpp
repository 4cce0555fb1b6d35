#include "draw/shaper.h"

#include "base/strings.h"
#include "base/system.h"

#include <fmt/format.h>
#include <hb.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>
#include <span>

namespace frusta {
namespace {

hb_font_t* for_harfbuzz(const Font& font) {
    static std::mutex mutex;
    static auto& made = *new std::map<const Font*, hb_font_t*>;
    const std::lock_guard lock(mutex);
    hb_font_t*& result = made[&font];
    if (result != nullptr) return result;
    hb_blob_t* blob = hb_blob_create(font.file().data(), static_cast<unsigned>(font.file().size()),
                                     HB_MEMORY_MODE_READONLY, nullptr, nullptr);
    hb_face_t* face = hb_face_create(blob, font.face());
    result = hb_font_create(face);
    hb_face_destroy(face);
    hb_blob_destroy(blob);
    return result;
}

void warn_of_missing_letter(std::string_view letter) {
    static std::once_flag once;
    std::call_once(once, [&] {
        print_message(fmt::format("warning: no installed font has '{}', so such letters are drawn as boxes; Noto's "
                                  "fonts have every script",
                                  letter));
    });
}

/// Marks and signs stay in the font of the letter before them, if it has them.
const Font& font_in_run(std::string_view letter, const TextRun& run, const Font* before) {
    std::string_view rest = letter;
    const char32_t character = take_code_point(rest);
    const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
    const bool shared = script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN,
               unseen = (character >= 0x200B && character <= 0x200D) || (character >= 0xFE00 && character <= 0xFE0F);
    if (before != nullptr && (unseen || (shared && before->glyph_for(character) != 0))) return *before;
    const Font& own = compiled_in_font(character, run.face);
    if (is_plain(character) || unseen) return own;
    if (const Font* installed = installed_font(character, run.face, run.language)) return *installed;
    if (!shared && own.glyph_for(character) == 0) warn_of_missing_letter(letter);
    return own;
}

struct FontStretch {
    const Font* font;
    std::size_t start, end;
};

void append_shaped(ShapedText& shaped, const TextRun& run, const FontStretch& stretch) {
    const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> buffer(hb_buffer_create(), hb_buffer_destroy);
    hb_buffer_add_utf8(buffer.get(), run.text.data(), static_cast<int>(run.text.size()),
                       static_cast<unsigned>(stretch.start), static_cast<int>(stretch.end - stretch.start));
    hb_buffer_set_direction(buffer.get(), run.from_right ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    const std::string_view language = run.language.empty() ? "und" : run.language; // never the locale's
    hb_buffer_set_language(buffer.get(), hb_language_from_string(language.data(), static_cast<int>(language.size())));
    hb_buffer_guess_segment_properties(buffer.get());
    hb_font_t* font = for_harfbuzz(*stretch.font);
    hb_shape(font, buffer.get(), nullptr, 0);

    const double em = hb_face_get_upem(hb_font_get_face(font));
    const std::span glyphs(hb_buffer_get_glyph_infos(buffer.get(), nullptr), hb_buffer_get_length(buffer.get()));
    const hb_glyph_position_t* places = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    std::set<std::size_t> starts{stretch.end};
    for (const hb_glyph_info_t& glyph : glyphs)
        starts.insert(glyph.cluster);
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const std::size_t start = glyphs[i].cluster;
        const bool first = i == 0 || glyphs[i - 1].cluster != start;
        shaped.glyphs.push_back({{stretch.font, glyphs[i].codepoint},
                                 {shaped.width + places[i].x_offset / em, places[i].y_offset / em},
                                 first ? run.text.substr(start, *starts.upper_bound(start) - start) : ""});
        shaped.width += places[i].x_advance / em;
    }
}

} // namespace

ShapedText shape_run(const TextRun& run) {
    std::vector<FontStretch> stretches;
    for (std::string_view rest = run.text; !rest.empty();) {
        const std::size_t start = run.text.size() - rest.size();
        take_code_point(rest);
        const std::size_t end = run.text.size() - rest.size();
        const Font* before = stretches.empty() ? nullptr : stretches.back().font;
        const Font& font = font_in_run(std::string_view(run.text).substr(start, end - start), run, before);
        if (&font != before) stretches.push_back({&font, start, end});
        stretches.back().end = end;
    }
    if (run.from_right) std::ranges::reverse(stretches);
    ShapedText shaped;
    for (const FontStretch& stretch : stretches)
        append_shaped(shaped, run, stretch);
    return shaped;
}

} // namespace frusta
